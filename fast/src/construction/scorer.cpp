#include "fast/construction/scorer.hpp"

#include <array>

#include "construction/score_sum.hpp"
#include "numbers/vectorised.hpp"
#include "randlat/error.hpp"

namespace randlat::fast {
namespace {

// A product in double-double has the orders for this many bits, which feed one exact digit, or else for all.
constexpr int usual_order_bits = 72;

std::size_t pair_count(Residue modulus) { return static_cast<std::size_t>(modulus - 1) / 2; }

/// Keeps the product if it has the orders for so many bits, and else makes one that will last some steps.
template <class Block>
Product<Block>& product_for(std::optional<Product<Block>>& product, const typename Block::Kernel& kernel,
                            const Factors& factors, const MemoryPlan& memory, int threads, int bits) {
  const std::size_t coordinates = factors.active().size();
  if (!product || product->orders() < factors.orders_for(bits, coordinates) ||
      (factors.mixes_orders() && product->wanted_bits() < bits)) {
    product.emplace(kernel, factors, threads, factors.orders_for(bits, 4 * coordinates + 3), bits);
  }
  if (!memory.keeps_orders()) product->forget_orders();
  return *product;
}

/// The kernel that a sequence is correlated with: w, times the factor if there is one, or w² for the second.
template <class Block>
Block kernel_block(const typename Block::Kernel& kernel, const PointRun& run, std::size_t sequence, Residue z,
                   const std::optional<Factor>& factor) {
  Block block(kernel, run);
  block.load(z);
  if (factor) block.multiply(*factor);
  if (sequence == 0) return block;
  Block square = block.zeros();
  square.add_product(block, block);
  return square;
}

/// linear·w + weight·(w² − centre).
RANDLAT_VECTORISED void write_plain_kernel(const double* w, double linear, double weight, double centre,
                                           std::size_t count, double* __restrict kernel) {
  for (std::size_t i = 0; i < count; ++i) kernel[i] = linear * w[i] + weight * (w[i] * w[i] - centre);
}

/// One sequence of a product on one orbit, ready to be correlated.
struct OrbitSequence {
  std::size_t sequence;
  std::size_t orbit;
  int threads;
  Correlator::Cutter cutter;
  CutSequence cut;
};

/// Its correlation with a kernel, and that kernel for the guard.
struct OrbitCorrelation {
  ScoreSum sum;
  Correlator::Cutter kernel;
};

/// Adds up what `correlate` gives for each sequence and orbit, unless it fails for one. The leading digit of
/// the kernels has the unit 2^kernel_exponent.
template <class Block, class Correlate>
std::vector<Scores> orbit_scores(Product<Block>& product, int threads, int exact_digits, int bits,
                                 std::int64_t kernel_exponent, ScoreGuard& guard,
                                 const Correlate& correlate) {
  const PointOrder& order = product.kernel().order;
  product.make_sequences();
  std::vector<Summary> wholes(product.sequence_count());
  for (std::size_t which = 0; which < wholes.size(); ++which) wholes[which] = merge(product.summaries(which));
  const std::vector<Cut> cuts = centred_cuts(wholes, order.point_count(), bits);

  std::vector<Scores> result;
  std::vector<ScoreGuard::Term> terms;
  std::optional<ScoreSum> sum;
  for (std::size_t i = 0; i < order.orbits().size(); ++i) {
    const Orbit& orbit = order.orbits()[i];
    const int team = orbit.period < 8192 ? 1 : threads;
    for (std::size_t which = 0; which < cuts.size(); ++which) {
      const Correlator::Cutter cutter = [&product, &order, &orbit, which, how = cuts[which]](
                                            std::size_t first, std::size_t, std::span<double* const> digits) {
        product.sequence(which, order.run(orbit.first_run + first / block_size)).cut(how, digits);
      };
      const Summary summary = merge(product.summaries(which).subspan(orbit.first_run, orbit.run_count()));
      std::optional<OrbitCorrelation> part = correlate(OrbitSequence{
          which, i, team, cutter,
          cut_sequence(summary, orbit.period, cuts[which], exact_digits, Block::epsilon(product.kernel()))});
      if (!part) return {};
      if (sum) part->sum.add(*sum);
      sum = std::move(part->sum);
      terms.push_back({i, team, cutter, std::move(part->kernel)});
    }
    result.push_back(sum->scores(cuts.front().exponent - cuts.front().shift + kernel_exponent));
  }
  guard = ScoreGuard(result, std::move(terms));
  return result;
}

}  // namespace

Correlator& ModulusTables::correlator(std::size_t sequence, std::size_t orbit) {
  const auto [entry, is_new] =
      correlators_.try_emplace({sequence, orbit}, kernel.order().orbits()[orbit].period);
  if (is_new) entry->second.limit_width(most_width_);
  return entry->second;
}

void ModulusTables::limit_width(double width) {
  most_width_ = width;
  for (auto& [place, correlator] : correlators_) correlator.limit_width(width);
}

Scorer::Scorer(const Factors& factors, ModulusTables& tables, MemoryPlan& memory, int threads)
    : factors_(factors), tables_(tables), memory_(memory), threads_(threads) {
  memory.share_with([&tables](double width) { tables.limit_width(width); });
}

int Scorer::bits_of(Residue modulus, int exact_digits) {
  return Correlator::plain_bits + exact_digits * Correlator::digit_bits(pair_count(modulus), exact_digits);
}

int Scorer::digits_for(Residue modulus, double accuracy_bits) {
  int digits = 0;
  while (bits_of(modulus, digits) < accuracy_bits) ++digits;
  return digits;
}

bool Scorer::within_double_double(Residue modulus, int exact_digits) {
  return bits_of(modulus, exact_digits) <= DoubleDouble::bits;
}

int Scorer::product_bits(Residue modulus, int exact_digits) {
  return bits_of(modulus, exact_digits) + (within_double_double(modulus, exact_digits) ? 0 : 8);
}

int Scorer::order_bits(int product_bits) {
  if (product_bits > DoubleDouble::bits) return whole_limbs(product_bits);
  return product_bits + order_guard_bits <= usual_order_bits ? usual_order_bits
                                                             : DoubleDouble::bits + order_guard_bits;
}

void Scorer::make_room(int bits, std::optional<int> exact_digits) {
  memory_.reserve(order().modulus(), bits, exact_digits);
  if (memory_.keeps_orders()) return;
  if (double_double_) double_double_->forget_orders();
  if (big_float_) big_float_->forget_orders();
}

void Scorer::release() {
  guard_ = {};
  double_double_.reset();
  big_float_.reset();
  big_float_kernel_.reset();
  tables_.limit_width(0);
}

Product<DoubleDoubleBlock>& Scorer::double_double_product(int bits) {
  return product_for(double_double_, tables_.kernel.double_double(), factors_, memory_, threads_,
                     order_bits(bits));
}

// A more precise product is kept: starting afresh at every change would make the cost quadratic in d.
Product<BigFloatBlock>& Scorer::big_float_product(int least_bits) {
  if (!big_float_kernel_ || big_float_kernel_->bits < least_bits) {
    big_float_.reset();
    big_float_kernel_.reset();
    const int bits = whole_limbs(least_bits);
    big_float_kernel_ = tables_.kernel.big_float(bits, threads_);
    precision_bits_ = std::max(precision_bits_, bits);
  }
  return product_for(big_float_, *big_float_kernel_, factors_, memory_, threads_, big_float_kernel_->bits);
}

CriterionSums Scorer::criterion(int bits) {
  return bits <= DoubleDouble::bits ? double_double_product(bits).criterion()
                                    : big_float_product(bits).criterion();
}

std::vector<Bounded> Scorer::pairs_with(Residue z, std::size_t orbit_count, int bits) {
  return bits <= DoubleDouble::bits ? double_double_product(bits).pairs_with(z, orbit_count)
                                    : big_float_product(bits).pairs_with(z, orbit_count);
}

std::optional<Factor> Scorer::kernel_factor(Residue z, int bits) const {
  if (factors_.power() == 1 || factors_.mixes_orders()) return std::nullopt;
  return Factor(factors_.weights().value(factors_.z().size(), bits) / 2, z, 1, false, false);
}

double Scorer::square_weight(std::size_t sequence) const {
  if (sequence == 1) return 1;
  if (factors_.power() == 1 || factors_.mixes_orders()) return 0;
  return factors_.weights().rough(factors_.z().size()).in_units(1);
}

std::vector<Scores> Scorer::all(int exact_digits) {
  const int bits = product_bits(order().modulus(), exact_digits);
  make_room(bits, exact_digits);
  tables_.limit_width(memory_.width(exact_digits));
  if (exact_digits == 0 && memory_.width(exact_digits) >= Correlator::plain_width) return plain_scores();
  if (exact_digits > 0) precision_bits_ = std::max(precision_bits_, DoubleDouble::bits);
  return bits <= DoubleDouble::bits ? digit_scores(double_double_product(bits), exact_digits)
                                    : digit_scores(big_float_product(bits), exact_digits);
}

std::vector<Scores> Scorer::plain_scores() {
  const DoubleDoubleKernel& kernel = tables_.kernel.double_double();
  const std::array<double, 2> weights{square_weight(0), square_weight(1)};
  const auto correlate = [&](const OrbitSequence& a) {
    const Orbit& orbit = order().orbits()[a.orbit];
    const double linear = a.sequence == 0 ? 1 : 0;
    const double weight = weights[a.sequence];
    const double* w = &kernel.high[orbit.first_slot];
    const Correlator::Result result =
        tables_.correlator(a.sequence, a.orbit)
            .plain(a.cutter, w, kernel.mean_square, {linear, weight}, a.threads);
    // K errs through the table, and through five roundings of terms no larger than w and weight·w².
    const double root = std::sqrt(static_cast<double>(orbit.period));
    const double norm = result.b_norm + weight * kernel.mean_square * root;
    const double error = kernel.error * root * (linear + 2 * weight * kernel.largest) + 5 * roundoff * norm;
    const auto cutter = [w, linear, weight, centre = kernel.mean_square](std::size_t first, std::size_t count,
                                                                         std::span<double* const> digits) {
      write_plain_kernel(w + first, linear, weight, centre, count, digits.front());
    };
    return std::optional(OrbitCorrelation{{result, orbit.period, a.cut, {norm, error}, 1}, cutter});
  };
  return orbit_scores(double_double_product(Correlator::plain_bits), threads_, 0, 1, 0, guard_, correlate);
}

template <class Block>
std::vector<Scores> Scorer::digit_scores(Product<Block>& product, int exact_digits) {
  const std::optional<Factor> factor = kernel_factor(1, Block::bits(product.kernel()));
  const DoubleDoubleKernel& rough = tables_.kernel.double_double();
  const std::array<double, 2> weights{square_weight(0), square_weight(1)};
  const Magnitude kernel_span =
      bound_slack * rough.largest * (1 + weights[factors_.mixes_orders() ? 1 : 0] * rough.largest);

  for (int bits = Correlator::digit_bits(order().point_count(), exact_digits); bits > 1; --bits) {
    const int shift = bits - 1 - static_cast<int>(kernel_span.exponent());
    const auto correlate = [&](const OrbitSequence& a) -> std::optional<OrbitCorrelation> {
      const Orbit& orbit = order().orbits()[a.orbit];
      const Cut how{0, weights[a.sequence] * rough.mean_square, shift, bits};
      std::vector<Summary> summaries(orbit.run_count());
      const auto cut_kernel = [&product, sequence = a.sequence, which = a.orbit, factor, how](
                                  std::size_t first, std::size_t count, std::span<double* const> digits) {
        const auto block =
            kernel_block<Block>(product.kernel(), {0, which, first, count}, sequence, 1, factor);
        block.cut(how, digits);
        return block.summary();
      };
      const auto cutter = [&](std::size_t first, std::size_t count, std::span<double* const> digits) {
        summaries[first / block_size] = cut_kernel(first, count, digits);
      };
      const auto result =
          tables_.correlator(a.sequence, a.orbit).in_digits(a.cutter, cutter, exact_digits, bits, a.threads);
      if (!result) return std::nullopt;
      const CutSequence b =
          cut_sequence(merge(summaries), orbit.period, how, exact_digits, Block::epsilon(product.kernel()));
      return OrbitCorrelation{{*result, orbit.period, a.cut, b, bits}, cut_kernel};
    };
    std::vector<Scores> scores =
        orbit_scores(product, threads_, exact_digits, bits, -shift, guard_, correlate);
    if (!scores.empty()) return scores;
  }
  throw Error("no digits are narrow enough for an exact correlation: use fewer points",
              Error::Kind::undecided);
}

Scorer::Single Scorer::single(Residue z, int bits) {
  Product<BigFloatBlock>& product = big_float_product(bits);
  product.make_sequences();
  const BigFloatKernel& kernel = product.kernel();
  const std::optional<Factor> factor = kernel_factor(z, kernel.bits);
  Bounded score{BigFloat(0, kernel.bits), {}};
  const Orbit& last = order().orbits().back();
  Magnitude squares;
  for (std::size_t which = 0; which < product.sequence_count(); ++which) {
    const auto part = [&](const PointRun& run) {
      return product.sequence(which, run).dot(kernel_block<BigFloatBlock>(kernel, run, which, z, factor));
    };
    score = score + sum_over_blocks(order(), order().orbits().size(), kernel.bits, threads_, part).back();
    squares += merge(product.summaries(which).subspan(last.first_run)).squares;
  }
  const Magnitude kernel_squares =
      tables_.kernel.double_double().mean_square * static_cast<double>(last.period);
  const double accuracy_bits = (squares * kernel_squares).root().log2() - score.error.log2();
  return {std::move(score), accuracy_bits};
}

}  // namespace randlat::fast
