#include "approximation/interpolation/fit.hpp"

#include "core/model_access.hpp"
#include "core/model_memo.hpp"
#include "randlat/error.hpp"

namespace randlat::fast {
namespace {

std::shared_ptr<const SolvedInterpolant> solve_for_memo(const Design& design, std::span<const double> values,
                                                        const Execution& execution) {
  auto sum = std::make_shared<const KernelSum>(
      solve_interpolation(SquaredWeights(design.space()), design, values, 0x1p-56, execution));
  return std::make_shared<const SolvedInterpolant>(SolvedInterpolant{std::move(sum), nullptr});
}

}  // namespace

Model fit_interpolant(const Design& design, std::span<const double> lattice_values,
                      const Execution& execution) {
  const std::shared_ptr<const SolvedInterpolant> solved = solve_for_memo(design, lattice_values, execution);
  const double mean = solved->sum->mean(64).to_double() + 0.0;  // not −0
  if (!std::isfinite(mean))
    throw Error("the mean of the interpolant overflows a double: scale the function down");
  Model model = ModelAccess::interpolant(design, {lattice_values.begin(), lattice_values.end()}, mean);
  ModelAccess::record(model, {.unmet_conditions = solved->sum->unmet_conditions});
  ModelMemo::of(model).keep(solved);
  return model;
}

SolvedInterpolant solved_interpolant(const Model& model, const Execution& execution) {
  auto solved = std::static_pointer_cast<const SolvedInterpolant>(ModelMemo::of(model).get());
  if (!solved) {
    solved = solve_for_memo(model.design(), model.values(), execution);
    ModelMemo::of(model).keep(solved);
  }
  return *solved;
}

}  // namespace randlat::fast
