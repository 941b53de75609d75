#include "fast/lattice/kernel.hpp"

#include <array>
#include <bit>
#include <optional>
#include <utility>

#include "core/stop.hpp"
#include "fast/numbers/chunks.hpp"
#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

constexpr std::size_t kernel_chunk = 8 * block_size;

/// The least e ≥ 1 with radius < 2^e.
int radius_bits(const KernelPiece& piece) {
  return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(piece.radius()) | 1U));
}

/// Calls body(piece's index, first residue, count) on runs of at most a block that cover first < r ≤ last.
template <class Body>
void for_piece_runs(const std::vector<KernelPiece>& pieces, std::size_t first, std::size_t last,
                    const Body& body) {
  auto residue = static_cast<Residue>(first) + 1;
  auto piece = std::ranges::lower_bound(pieces, residue, {}, &KernelPiece::last);
  while (residue <= static_cast<Residue>(last)) {
    if (residue > piece->last) ++piece;
    const Residue end =
        std::min({piece->last + 1, static_cast<Residue>(last) + 1, residue + Residue{block_size}});
    body(static_cast<std::size_t>(piece - pieces.begin()), residue, static_cast<std::size_t>(end - residue));
    residue = end;
  }
}

/// The polynomial at t = (offset + i)·unit, i < count.
RANDLAT_VECTORISED void double_double_horner(const std::vector<DoubleDouble>& coefficients, int offset,
                                             double unit, std::size_t count, double* __restrict high,
                                             double* __restrict low) {
  std::fill_n(high, count, coefficients.back().high);
  std::fill_n(low, count, coefficients.back().low);
  for (std::size_t j = coefficients.size() - 1; j-- > 0;) {
    const DoubleDouble coefficient = coefficients[j];
    for (int i = 0; i < static_cast<int>(count); ++i) {
      const DoubleDouble value =
          DoubleDouble{high[i], low[i]} * DoubleDouble{(offset + i) * unit, 0} + coefficient;
      high[i] = value.high;
      low[i] = value.low;
    }
  }
}

/// A thread keeps the last one: at a small N it costs more than all else.
const KernelSeries& double_double_series(const Rational& alpha) {
  thread_local std::optional<std::pair<Rational, KernelSeries>> last;
  if (!last || last->first != alpha) last.emplace(alpha, KernelSeries(alpha, DoubleDouble::bits + 4));
  return last->second;
}

}  // namespace

DoubleDoubleKernel::DoubleDoubleKernel(const Rational& alpha, const PointOrder& point_order, int threads)
    : order(point_order),
      series(double_double_series(alpha)),
      high(order.slot_count()),
      low(order.slot_count()) {
  const std::vector<KernelPiece> pieces = series.pieces(order.modulus(), threads);
  std::vector<std::vector<DoubleDouble>> polynomials;  // in t = δ/2^e, which is exact
  for (const KernelPiece& piece : pieces) {
    std::vector<DoubleDouble>& polynomial = polynomials.emplace_back();
    const double reach = std::ldexp(static_cast<double>(piece.radius()), -radius_bits(piece));
    double rounded_terms = 0;  // the term of degree j goes through j + 1 steps of error 6u² each
    double power = 1;
    for (const BigFloat& coefficient : piece.coefficients) {
      const auto degree = static_cast<long>(polynomial.size());
      polynomial.push_back(coefficient.times_power_of_two(degree * radius_bits(piece)).to_double_double());
      rounded_terms += static_cast<double>(degree + 1) * std::abs(polynomial.back().high) * power;
      power *= reach;
    }
    error = std::max(error, 6 * roundoff * roundoff * rounded_terms + power_of_two(-series.bits()));
  }

  const auto half = static_cast<std::size_t>(order.modulus() / 2);
  std::vector<std::array<double, 2>> statistics(chunk_count(half, kernel_chunk));
  for_chunks(half, kernel_chunk, threads, [&](std::size_t first, std::size_t last) {
    std::array<double, block_size> run_high;
    std::array<double, block_size> run_low;
    double most = 0;
    double squares = 0;
    for_piece_runs(pieces, first, last, [&](std::size_t index, Residue residue, std::size_t count) {
      double_double_horner(polynomials[index], static_cast<int>(residue - pieces[index].centre()),
                           power_of_two(-radius_bits(pieces[index])), count, run_high.data(), run_low.data());
      for (std::size_t i = 0; i < count; ++i) {
        const std::size_t slot = order.slot(residue + static_cast<Residue>(i));
        high[slot] = run_high[i];
        low[slot] = run_low[i];
        most = std::max(most, std::abs(run_high[i]));
        squares += run_high[i] * run_high[i];
      }
    });
    statistics[first / kernel_chunk] = {most, squares};
  });
  for (const auto& [most, squares] : statistics) {
    largest = std::max(largest, most);
    mean_square += squares / static_cast<double>(half);
  }

  const DoubleDouble origin = series.at_zero().to_double_double();
  high[order.slot(0)] = origin.high;
  low[order.slot(0)] = origin.low;
}

BigFloatKernel::BigFloatKernel(const Rational& alpha, const PointOrder& point_order, int precision,
                               int threads)
    : order(point_order),
      series(alpha, precision + 1),
      bits(precision),
      values(order.slot_count(), bits),
      error(1, -bits) {
  // Horner's rule in integers: δ is one word, so a step is linear in the precision, and exact.
  const std::vector<KernelPiece> pieces = series.pieces(order.modulus(), threads);
  const auto fraction_bits = [&](const KernelPiece& piece) {
    return bits + 1 + radius_bits(piece) * static_cast<long>(piece.coefficients.size() - 1);
  };
  std::vector<std::vector<Integer>> polynomials;
  for (const KernelPiece& piece : pieces) {
    std::vector<Integer>& polynomial = polynomials.emplace_back();
    for (const BigFloat& coefficient : piece.coefficients) {
      mpfr_get_z(polynomial.emplace_back().backend().data(),
                 coefficient.times_power_of_two(fraction_bits(piece)).get(), MPFR_RNDN);
    }
  }
  for_chunks(
      static_cast<std::size_t>(order.modulus() / 2), kernel_chunk, threads,
      [&](std::size_t first, std::size_t last) {
        Integer value;
        for_piece_runs(pieces, first, last, [&](std::size_t index, Residue residue, std::size_t count) {
          const std::vector<Integer>& polynomial = polynomials[index];
          for (Residue r = residue; r < residue + static_cast<Residue>(count); ++r) {
            check_stop();
            values.prefetch_number(order.slot(r));
            value = polynomial.back();
            for (std::size_t j = polynomial.size() - 1; j-- > 0;) {
              mpz_mul_si(value.backend().data(), value.backend().data(), r - pieces[index].centre());
              value += polynomial[j];
            }
            mpfr_set_z_2exp(values[order.slot(r)], value.backend().data(), -fraction_bits(pieces[index]),
                            MPFR_RNDN);
          }
        });
      });
  mpfr_set(values[order.slot(0)], series.at_zero().get(), MPFR_RNDN);
}

}  // namespace randlat::fast
