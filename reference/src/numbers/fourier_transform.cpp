// Bluestein's method. With T(k) = k(k − 1)/2 we have km = T(k + m) − T(k) − T(m). So with u_k =
// e^{2πi·T(k)/N},
//   Σ_k x_k·e^{−2πi·km/N} = u_m·Σ_k (x_k·u_k)·conj(u_{k+m}).

#include "numbers/fourier_transform.hpp"

#include "construction/correlation.hpp"

namespace randlat::reference {
namespace {

/// Both parts of an array, from blocks of a fixed length.
ComplexBalls join_complex_blocks(std::size_t size, Bits bits, int threads,
                                 const std::function<ComplexBalls(std::size_t, std::size_t)>& block) {
  std::vector<Balls> im(block_count(size));
  Balls re = join_blocks(size, bits, {threads}, [&](std::size_t begin, std::size_t end) {
    ComplexBalls both = block(begin, end);
    im[begin / block_length] = std::move(both.im);
    return std::move(both.re);
  });
  return {std::move(re), {im, bits, threads}};
}

}  // namespace

ComplexBalls fourier_transform(const Balls& values, const Phases& phases, const Execution& execution) {
  const std::size_t size = values.size();
  const std::size_t count = size / 2 + 1;
  const Bits bits = values.bits();
  const int threads = thread_count(execution);
  const RootsOfUnity roots(static_cast<Residue>(size), phases);
  const ComplexBalls u =
      join_complex_blocks(size + count - 1, bits, threads, [&](std::size_t begin, std::size_t end) {
        return roots.at(begin, end, [&](std::size_t k) { return k * (k - 1) / 2 % size; });
      });

  // With u = p + iq, the sums over k of x·p·p, x·q·q, x·q·p and x·p·q come from three correlations.
  using Combination = std::function<Balls(const ComplexBalls&)>;
  double done = 0;
  const auto sums = [&](const Combination& first, const Combination& second) {
    const Balls a = join_blocks(size, bits, {threads}, [&](std::size_t begin, std::size_t end) {
      return values.part(begin, end) * first(u.part(begin, end));
    });
    const Balls b = join_blocks(u.re.size(), bits, {threads}, [&](std::size_t begin, std::size_t end) {
      return second(u.part(begin, end));
    });
    Balls result = correlation(a, b, count, threads);
    report_progress(execution, ++done / 3);
    return result;
  };
  const Combination p = [](const ComplexBalls& z) { return z.re; };
  const Combination q = [](const ComplexBalls& z) { return z.im; };
  const Combination p_plus_q = [](const ComplexBalls& z) { return z.re + z.im; };
  const Balls common = sums(p_plus_q, p);
  const ComplexBalls other{sums(q, [](const ComplexBalls& z) { return z.im - z.re; }), sums(p, p_plus_q)};

  const Balls share(Interval(1, bits + 2) / size, bits);
  return join_complex_blocks(count, bits, threads, [&](std::size_t begin, std::size_t end) {
    const Balls both = common.part(begin, end);
    const ComplexBalls rest = other.part(begin, end);
    return u.part(begin, end) * ComplexBalls{(both + rest.re) * share, (both - rest.im) * share};
  });
}

Cost fourier_transform_cost(Residue count, Bits bits) {
  const auto size = static_cast<std::size_t>(count);
  const Cost one = correlation_cost(size, size + size / 2, size / 2 + 1, bits);
  const auto points = static_cast<double>(count);
  return {3 * one.seconds + 30 * points * ball_seconds(bits), one.bytes + 10 * points * ball_bytes(bits)};
}

}  // namespace randlat::reference
