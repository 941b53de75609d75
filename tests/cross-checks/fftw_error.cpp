// The one thing that the fast engine's error bound assumes, against transforms in interval arithmetic.

#include <set>
#include <tuple>

#include "fast/numbers/fft/transform.hpp"
#include "randlat/random_stream.hpp"
#include "reference/numbers/complex.hpp"
#include "support/catch.hpp"
#include "support/effort.hpp"

using namespace randlat;

namespace {

using Rectangles = std::vector<reference::Complex>;
constexpr reference::Bits rectangle_bits = 127;

/// X_k = Σ_j x_j·ρ^{jk}, where `roots` lists the powers of a root of unity of which ρ is a power.
Rectangles enclosed_dft(const Rectangles& x, const Rectangles& roots) {
  const std::size_t length = x.size();
  if (length == 1) return x;
  std::size_t radix = 2;
  while (length % radix != 0) ++radix;
  Rectangles result;
  for (std::size_t first = 0; first < radix; ++first) {
    Rectangles part;
    for (std::size_t j = first; j < length; j += radix) part.push_back(x[j]);
    part = enclosed_dft(part, roots);
    for (std::size_t k = 0; k < length; ++k) {
      const reference::Complex& term = part[k % part.size()];
      if (first == 0) {
        result.push_back(term);
      } else {
        result[k] = result[k] + term * roots[first * k % length * (roots.size() / length)];
      }
    }
  }
  return result;
}

Rectangles powers_of_phase(const Rational& turns, std::size_t count) {
  Rectangles powers;
  for (std::size_t k = 0; k < count; ++k) powers.push_back(reference::phase(turns * k, rectangle_bits));
  return powers;
}

reference::Complex rectangle_of(fast::Complex x) {
  return {reference::Interval(x.real(), rectangle_bits), reference::Interval(x.imag(), rectangle_bits)};
}

/// Noise, noise on a large mean, one wave, and a spike.
fast::Complex signal_entry(std::size_t kind, std::size_t j, std::size_t length, RandomStream& stream) {
  const fast::Complex noise(stream.unit() - 0.5, stream.unit() - 0.5);
  if (kind % 4 == 0) return noise;
  if (kind % 4 == 1) return noise + 1000.0;
  if (kind % 4 == 2) return std::polar(1.0, 2.4 * static_cast<double>(j));
  return j == length / 3 ? noise : 0;
}

/// ‖found − known‖₂/‖known‖₂, from above.
double relative_distance(const Rectangles& known, const std::function<fast::Complex(std::size_t)>& found) {
  reference::Interval error;
  reference::Interval size;
  for (std::size_t k = 0; k < known.size(); ++k) {
    error += norm(rectangle_of(found(k)) - known[k]);
    size += norm(known[k]);
  }
  return to_double(sqrt(error / size).upper());
}

void check_plans(std::size_t length, std::size_t width, fast::Plans::Arrays arrays, std::size_t kinds) {
  const fast::Plans plans(length, width, arrays);
  const std::size_t pitch = fast::Plans::pitch(width);
  const fast::Buffer<fast::Complex> input(length * pitch);
  const fast::Buffer<fast::Complex> second(length * pitch);
  const fast::Buffer<fast::Complex>& output = arrays == fast::Plans::Arrays::two ? second : input;
  RandomStream stream(length, width);
  for (const int sign : {-1, 1}) {
    const Rectangles roots = powers_of_phase(sign * Rational(1, length), length);
    for (std::size_t kind = 0; kind < kinds; ++kind) {
      const std::size_t column = stream.below(width);
      Rectangles signal;
      for (std::size_t j = 0; j < length; ++j) {
        std::fill_n(&input[j * pitch], width, signal_entry(kind, j, length, stream));
        signal.push_back(rectangle_of(input[j * pitch]));
      }
      sign < 0 ? plans.forward(input.data(), output.data()) : plans.backward(input.data(), output.data());
      const double error = relative_distance(enclosed_dft(signal, roots),
                                             [&](std::size_t k) { return output[k * pitch + column]; });
      CAPTURE(length, width, sign, kind, error / fast::roundoff);
      CHECK(error <= fast::Plans::assumed_error(length));
    }
  }
}

/// Where X_k lies in a spectrum.
std::size_t spectrum_position(const fast::Transform::Shape& shape, std::size_t k) {
  const std::size_t start = k % shape.rows * shape.row_pitch();
  k /= shape.rows;
  if (shape.segment == 0) return start + k;
  constexpr std::size_t group = fast::Transform::segment_group;
  const std::size_t segments = shape.columns / shape.segment;
  return start + (k % segments / group * shape.segment + k / segments) * group + k % group;
}

}  // namespace

TEST_CASE("FFTW errs by less than is assumed, in every plan that the engine makes", "[slow]") {
  const std::size_t longest = testing::effort() >= 10 ? std::size_t{3} << 30U : std::size_t{1} << 22U;
  using enum fast::Plans::Arrays;
  std::set<std::tuple<std::size_t, std::size_t, fast::Plans::Arrays>> plans;  // with a length and a width
  for (std::size_t least = 1; least <= longest; least = fast::Transform::length_for(least) + 1) {
    for (const auto& shape :
         {fast::Transform::shape_for(least), fast::Transform::segmented_shape_for(least)}) {
      plans.insert({shape.rows, shape.tile_width, two});
      if (shape.segment == 0) {
        plans.insert({shape.columns, 1, two});
      } else {
        plans.insert({{shape.columns / shape.segment, shape.segment, one},
                      {shape.segment, fast::Transform::segment_group, two}});
      }
    }
  }
  for (const auto& [length, width, arrays] : plans) {
    if (length > 1) check_plans(length, width, arrays, length <= 64 || testing::effort() > 1 ? 4 : 1);
  }
}

TEST_CASE("a twisted transform keeps its bound", "[slow]") {
  using fast::Transform;
  const std::vector<std::pair<Transform::Shape, Transform::Twist>> cases{
      {Transform::shape_for(3), {1, 4}},
      {Transform::shape_for(50), {1, 4}},
      {Transform::shape_for(700), {29, 32}},
      {Transform::shape_for(2500), {1, 4}},
      {{3, 256, 32, 32}, {5, 8}},
  };
  for (const auto& [shape, twist] : cases) {
    const Transform transform(shape, twist);
    const std::size_t length = transform.length();
    const Rectangles twists = powers_of_phase(Rational(twist.numerator, twist.denominator * length), length);
    const Rectangles roots = powers_of_phase(-Rational(1, length), length);
    RandomStream stream(length, 0);
    for (std::size_t kind = 0; kind < 4; ++kind) {
      std::vector<fast::Complex> signal;
      Rectangles twisted;
      for (std::size_t j = 0; j < length; ++j) {
        twisted.push_back(rectangle_of(signal.emplace_back(signal_entry(kind, j, length, stream))) *
                          twists[j]);
      }
      const fast::Buffer<fast::Complex> spectrum(shape.signal_size());
      transform.forward([&](std::size_t first, std::size_t count,
                            fast::Complex* entries) { std::copy_n(&signal[first], count, entries); },
                        spectrum.data(), 1);
      const auto entry = [&, &layout = shape](std::size_t k) {
        return spectrum[spectrum_position(layout, k)];
      };
      CAPTURE(length, kind);
      CHECK(relative_distance(enclosed_dft(twisted, roots), entry) <= shape.error());
    }
  }
}
