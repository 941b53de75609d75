#include "approximation/interpolation/evaluate.hpp"

#include <fmt/format.h>

#include "approximation/interpolation/fit.hpp"
#include "approximation/interpolation/lattice_kernel.hpp"
#include "core/model_memo.hpp"
#include "core/work.hpp"
#include "fast/numbers/chunks.hpp"
#include "randlat/error.hpp"

namespace randlat::fast {

/// A sum of kernels at the precision that its cancellation takes, which is often less than its solution took.
class KernelEvaluator {
 public:
  KernelEvaluator(const KernelSum& sum, const Design& design, int threads)
      : shifts_(exact_shifts(design)),
        kernel_(accurate_kernel(sum, design, threads)),
        sum_(sum.scaled_to(kernel_.format(), threads)) {}

  double seconds() const { return kernel_.seconds() * static_cast<double>(sum_.a.count() * sum_.a.length()); }

  /// At a point of the unit cube, or of another period.
  double operator()(std::span<const Rational> point, int threads) const {
    const FixedPoint& format = kernel_.format();
    const std::size_t packs = pack_count(sum_.a.length());
    PackSum total(format);
    for (std::size_t s = 0; s < shifts_.size(); ++s) {
      const std::vector<LatticeLine> lines = kernel_.lines(shifts_[s], point);
      std::vector<PackSum> parts(chunk_count(packs, packs_a_task), PackSum(format));
      for_chunks(packs, packs_a_task, threads, [&](std::size_t first, std::size_t last) {
        const LatticeKernel::Scratch scratch(kernel_);
        const Packs term(format, 1);
        for (std::size_t i = first; i < last; ++i) {
          kernel_.write(lines, i, term[0], scratch);
          format.multiply(term[0], term[0], sum_.a.pack(s, i));
          parts[first / packs_a_task].add(term[0]);
        }
      });
      for (const PackSum& part : parts) total.add(part);
    }
    return (total.value() * sum_.unit).to_double();
  }

 private:
  static LatticeKernel accurate_kernel(const KernelSum& sum, const Design& design, int threads) {
    const SquaredWeights weights(design.space());
    const Magnitude tolerance = sum.largest_value * 0x1p-56;
    const Magnitude sizes = sum.a.sum_of_sizes() * magnitude(sum.unit);
    // Each term is rounded twice, in units of up to twice the largest.
    const Magnitude units = sum.a.largest_entry() * magnitude(sum.unit) *
                            (4 * static_cast<double>(sum.a.count() * sum.a.length()));
    for (FixedPoint format(tolerance.is_zero() ? 0 : (units / tolerance).log2());;) {
      LatticeKernel kernel(format, weights, design.lattice(), 1, threads);
      const Magnitude error = (kernel.error() * sizes + format.rounding() * units) * bound_slack;
      if (!(tolerance < error)) return kernel;
      format = finer_than(format, error / tolerance);
    }
  }

  std::vector<std::vector<Rational>> shifts_;
  LatticeKernel kernel_;
  KernelSum::Scaled sum_;
};

std::vector<double> evaluate_interpolant(const Model& model, std::span<const double> points,
                                         const Execution& execution) {
  const Design& design = model.design();
  const std::size_t dimension = design.space().dimension();
  std::vector<double> values(points.size() / dimension);
  if (values.empty()) return values;
  const Execution sized = sized_for_kernel(
      execution, static_cast<double>(model.values().size()) * static_cast<double>(values.size()));
  const int threads = thread_count(sized);
  SolvedInterpolant solved = solved_interpolant(model, {execution.threads});
  if (!solved.evaluator) {
    solved.evaluator = std::make_shared<const KernelEvaluator>(*solved.sum, design, threads);
    ModelMemo::of(model).keep(std::make_shared<const SolvedInterpolant>(solved));
  }
  require_work("evaluating the model",
               {solved.evaluator->seconds() * static_cast<double>(values.size()), 0, threads}, {},
               "use fewer points, or a model with terms");
  parallel_for(values.size(), sized, [&](std::size_t i) {
    std::vector<Rational> point;
    for (std::size_t j = 0; j < dimension; ++j) {
      Rational& x = point.emplace_back(points[i * dimension + j]);
      if (design.domain().is_default()) continue;
      const Rational low(design.domain().variable(j).low);
      x = (x - low) / (Rational(design.domain().variable(j).high) - low);
    }
    values[i] = (*solved.evaluator)(point, threads);
    if (!std::isfinite(values[i]))
      throw Error(fmt::format("the model overflows a double at point {}: scale the function down", i + 1));
  });
  return values;
}

}  // namespace randlat::fast
