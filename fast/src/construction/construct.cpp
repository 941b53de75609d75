#include "construction/candidates.hpp"
#include "construction/workspace.hpp"
#include "core/budget_plan.hpp"
#include "core/drawn_shifts.hpp"
#include "core/guard.hpp"
#include "core/prime_power.hpp"
#include "core/threads.hpp"
#include "lattice/criterion.hpp"
#include "numbers/primes.hpp"

namespace randlat::fast {
namespace {

/// Uniform on P_M, by rejection.
Residue draw_modulus(const PointCount& points, RandomStream& stream) {
  const Residue most = points.max_points();
  if (!points.is_random()) return most;
  for (;;) {
    const Residue modulus =
        (most + 1) / 2 + 1 + static_cast<Residue>(stream.below(static_cast<std::uint64_t>(most / 2)));
    if (is_prime(modulus)) return modulus;
  }
}

}  // namespace

Construction construct(const Space& space, const Recipe& recipe, Workspace& workspace,
                       const Execution& execution) {
  return guarded([&]() -> Construction {
    require_embedding(recipe.points, recipe.selection);
    limits::require_shifts(recipe.shifts, recipe.points.max_points());
    RandomStream stream(recipe.seed, recipe.replicate);
    const Residue modulus = draw_modulus(recipe.points, stream);
    const SquaredWeights weights(space);
    const MemoryPlan::Task task = CandidateSteps::task_of(weights, modulus, recipe.selection, execution);
    CandidateSteps::require_feasible(task, recipe.selection, space.dimension(), space.dimension() - 1);
    MemoryPlan memory(task);
    // Tables that an exception leaves half made must not stay in the workspace.
    std::unique_ptr<ModulusTables>& kept = WorkspaceAccess::contents(workspace).construction;
    std::unique_ptr<ModulusTables> tables = std::move(kept);
    CandidateSteps steps(weights, modulus, recipe.selection, tables, memory, execution);
    steps.append(1);
    std::vector<double> shift{stream.unit()};
    while (shift.size() < space.dimension()) {
      report_progress(execution,
                      static_cast<double>(shift.size()) / static_cast<double>(space.dimension() + 1));
      steps.append(recipe.selection.tau() ? steps.draw(stream) : steps.members().front());
      shift.push_back(stream.unit());
    }
    const WideDouble criterion = steps.criterion({sized_for(execution, modulus).threads});
    kept = std::move(tables);
    report_progress(execution, 1);
    Design design(space, Lattice(modulus, steps.z()), std::move(shift), recipe);
    return {with_drawn_shifts(std::move(design), recipe.shifts, stream), criterion, steps.effort()};
  });
}

Construction construct(const Space& space, const Recipe& recipe, const Execution& execution) {
  Workspace workspace;
  return construct(space, recipe, workspace, execution);
}

Construction construct(const Budget& budget, const Execution& execution) {
  return guarded([&] {
    const BudgetPlan plan = plan_budget(budget);
    Construction made = construct(plan.space, plan.recipe, execution);
    made.design = completed(made.design, plan);
    return made;
  });
}

}  // namespace randlat::fast
