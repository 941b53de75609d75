#include "fast/construction/scorer.hpp"

#include "randlat/error.hpp"

namespace randlat::fast {
namespace {

std::size_t period_of(Residue modulus) { return static_cast<std::size_t>(modulus - 1) / 2; }

/// Takes the mean out, which changes all scores alike, and makes the rest fill the leading digit.
Cut centred_cut(const Summary& summary, std::size_t count, int bits) {
  const double centre = summary.total / static_cast<double>(count);
  const double span = std::max(summary.most - centre, centre - summary.least) + 0x1p-48;
  return {summary.exponent, centre, bits - 1 - static_cast<int>(Magnitude(span).exponent()), bits};
}

template <class Block>
Correlator::Cutter product_cutter(const Product<Block>& product, const Cut& how, int threads) {
  return [&product, how, threads](std::span<double* const> digits) {
    for_blocks(product.kernel().order, threads,
               [&](std::size_t first, std::size_t /*count*/) { product.block(first).cut(how, digits); });
  };
}

/// A sequence as it enters a correlation, in the units of its leading digit.
struct CutSequence {
  Magnitude uncentred_norm;
  Magnitude error;  // in the 2-norm
};

CutSequence cut_sequence(const Summary& summary, const Cut& how, Magnitude epsilon) {
  const Magnitude scale(1, how.shift - how.exponent);
  const Magnitude norm = summary.squares.root() * scale;
  return {norm, summary.error_squares.root() * scale + norm * epsilon * 3};  // with the centring's
}

/// Adds the errors of the inputs, by Cauchy–Schwarz, to that of the correlation.
Scores bounded_scores(const Correlator::Result& result, const CutSequence& a, const CutSequence& b,
                      int bits) {
  const Magnitude last_plane(1, bits * static_cast<std::int64_t>(result.planes.size() - 1));
  const Magnitude error =
      ((a.error * (b.error + result.b_norm) + b.error * result.a_norm) * last_plane + result.error) *
      bound_slack;
  return {result.planes, power_of_two(bits), 2 * error.in_units(),
          (a.uncentred_norm * b.uncentred_norm * last_plane).log2() - error.log2()};
}

}  // namespace

int Scorer::bits_of(Residue modulus, int exact_digits) {
  return Correlator::plain_bits + exact_digits * Correlator::digit_bits(period_of(modulus), exact_digits);
}

int Scorer::digits_for(Residue modulus, double accuracy_bits) {
  int digits = 0;
  while (bits_of(modulus, digits) < accuracy_bits) ++digits;
  return digits;
}

bool Scorer::within_double_double(Residue modulus, int exact_digits) {
  return bits_of(modulus, exact_digits) <= DoubleDouble::bits;
}

void Scorer::require_memory(Residue modulus, int exact_digits) {
  std::size_t per_point = 44;  // the logarithms, and the kernel and the product in double-double
  if (!within_double_double(modulus, exact_digits)) {
    per_point += 2 * BigFloatArray::bytes_per_number(bits_of(modulus, exact_digits) + 32) + sizeof(Magnitude);
  }
  limits::require_memory(static_cast<double>(per_point * period_of(modulus)) +
                             Correlator::bytes_for(period_of(modulus), exact_digits),
                         "ranking the candidates exactly", "use fewer points or a smaller alpha");
}

const Product<DoubleDoubleBlock>& Scorer::double_double_product() {
  double_double_.catch_up(factors_, threads_);
  return double_double_;
}

// A more precise product is kept: starting afresh at every change would make the cost quadratic in d.
const Product<BigFloatBlock>& Scorer::big_float_product(int least_bits) {
  if (!big_float_ || big_float_kernel_->bits < least_bits) {
    big_float_.reset();
    big_float_kernel_.reset();
    const int bits = whole_limbs(least_bits);
    limits::require_memory(
        static_cast<double>(order().point_count() * (2 * BigFloatArray::bytes_per_number(bits) + 60)),
        "separating two candidates that nearly tie", "use fewer points or larger weights");
    big_float_kernel_ = tables_.kernel.big_float(bits, threads_);
    big_float_.emplace(*big_float_kernel_);
    precision_bits_ = std::max(precision_bits_, bits);
  }
  big_float_->catch_up(factors_, threads_);
  return *big_float_;
}

Factor Scorer::kernel_factor(Residue z, int bits) const {
  const bool squares = factors_.criterion() == Criterion::approximation;
  return {squares ? factors_.weights().value(factors_.z().size(), bits) / 2 : BigFloat(0, bits), z, 1, false,
          false};
}

Scores Scorer::all(int exact_digits) {
  if (exact_digits == 0) return plain_scores();
  require_memory(order().modulus(), exact_digits);
  const int bits = bits_of(order().modulus(), exact_digits);
  precision_bits_ = std::max(precision_bits_, DoubleDouble::bits);
  return within_double_double(order().modulus(), exact_digits)
             ? digit_scores(double_double_product(), exact_digits)
             : digit_scores(big_float_product(bits + 8), exact_digits);
}

Scores Scorer::plain_scores() {
  const Product<DoubleDoubleBlock>& product = double_double_product();
  const DoubleDoubleKernel& kernel = product.kernel();
  const Summary summary = product.summary();
  const Cut how = centred_cut(summary, order().point_count(), 1);
  const double weight = kernel_factor(1, 64).rounded_weight.high;
  const Correlator::Result result = tables_.correlator.plain(
      product_cutter(product, how, threads_), kernel.high.data(), kernel.mean_square, weight, threads_);
  // K errs through the table, and through five roundings of terms no larger than w and weight·w².
  const double root = std::sqrt(static_cast<double>(order().point_count()));
  const double norm = result.b_norm + weight * kernel.mean_square * root;
  const double error = kernel.error * root * (1 + 2 * weight * kernel.largest) + 5 * roundoff * norm;
  return bounded_scores(result, cut_sequence(summary, how, DoubleDouble::epsilon), {norm, error}, how.bits);
}

template <class Block>
Scores Scorer::digit_scores(const Product<Block>& product, int exact_digits) {
  const std::size_t count = order().point_count();
  const Summary summary = product.summary();
  const Factor factor = kernel_factor(1, Block::bits(product.kernel()));
  const DoubleDoubleKernel& rough = tables_.kernel.double_double();
  const double weight = factor.rounded_weight.high;
  const Magnitude kernel_span = bound_slack * rough.largest * (1 + weight * rough.largest);

  for (int bits = Correlator::digit_bits(count, exact_digits); bits > 1; --bits) {
    const Cut product_cut = centred_cut(summary, count, bits);
    const Cut kernel_cut{0, weight * rough.mean_square, bits - 1 - static_cast<int>(kernel_span.exponent()),
                         bits};
    std::vector<Summary> kernel_summaries(chunk_count(count, block_size));
    const auto kernel_cutter = [&](std::span<double* const> digits) {
      for_blocks(order(), threads_, [&](std::size_t first, std::size_t size) {
        Block block(product.kernel(), first, size);
        block.load(1);
        block.multiply(factor);
        block.cut(kernel_cut, digits);
        kernel_summaries[first / block_size] = block.summary();
      });
    };
    const auto result = tables_.correlator.in_digits(product_cutter(product, product_cut, threads_),
                                                     kernel_cutter, exact_digits, bits, threads_);
    if (!result) continue;
    const Magnitude truncation(std::sqrt(static_cast<double>(count)),
                               bits * std::int64_t{1 - exact_digits} - 64);
    CutSequence a = cut_sequence(summary, product_cut, Block::epsilon(product.kernel()));
    CutSequence b = cut_sequence(merge(kernel_summaries), kernel_cut, Block::epsilon(product.kernel()));
    a.error += truncation;
    b.error += truncation;
    return bounded_scores(*result, a, b, bits);
  }
  throw Error("no digits are narrow enough for an exact correlation: use fewer points",
              Error::Kind::undecided);
}

Scorer::Single Scorer::single(Residue z, int bits) {
  const Product<BigFloatBlock>& product = big_float_product(bits);
  const Factor factor = kernel_factor(z, product.kernel().bits);
  Bounded score =
      sum_over_blocks(order(), product.kernel().bits, threads_, [&](std::size_t first, std::size_t count) {
        BigFloatBlock block(product.kernel(), first, count);
        block.load(z);
        block.multiply(factor);
        return product.block(first).dot(block);
      });
  score.error = score.error * bound_slack;
  const Magnitude kernel_squares =
      tables_.kernel.double_double().mean_square * static_cast<double>(order().point_count());
  const double accuracy_bits =
      (product.summary().squares * kernel_squares).root().log2() - score.error.log2();
  return {std::move(score), accuracy_bits};
}

}  // namespace randlat::fast
