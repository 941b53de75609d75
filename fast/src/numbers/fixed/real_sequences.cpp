#include "numbers/fixed/real_sequences.hpp"

#include "fast/numbers/chunks.hpp"

namespace randlat::fast {
namespace {

/// Calls visit(an upper bound on |x|, in units of 1/R) for every entry.
template <class Visit>
void for_entry_sizes(const RealSequences& sequences, const Visit& visit) {
  const double inverse = 1 / sequences.format().radix();
  for (std::size_t s = 0; s < sequences.count(); ++s) {
    for (std::size_t i = 0; i < pack_count(sequences.length()); ++i) {
      check_stop_at(i);
      const double* const pack = sequences.pack(s, i);
      for (std::size_t lane = 0; lane < pack_width; ++lane)
        visit(std::abs(pack[lane]) + (std::abs(pack[pack_width + lane]) + 1) * inverse);
    }
  }
}

}  // namespace

RealSequences::RealSequences(const FixedPoint& format, std::size_t count, std::size_t length)
    : format_(format), count_(count), length_(length) {
  for (std::size_t s = 0; s < count; s += 2) {
    const Packs& pair = pairs_.emplace_back(format, 2 * pack_count(length));
    for_chunks(2 * pack_count(length), 4096, 1,
               [&](std::size_t first, std::size_t last) { std::fill(pair[first], pair[last], 0); });
  }
}

double RealSequences::bytes_for(const FixedPoint& format, std::size_t count, std::size_t length) {
  return 8 * static_cast<double>(count + count % 2) *
         static_cast<double>(pack_count(length) * format.pack_size());
}

Magnitude RealSequences::largest_entry() const {
  double largest = 0;
  for_entry_sizes(*this, [&](double size) { largest = std::max(largest, size); });
  return {largest, -format_.digit_bits()};
}

Magnitude RealSequences::sum_of_sizes() const {
  double sum = 0;
  for_entry_sizes(*this, [&](double size) { sum += size; });
  return {sum, -format_.digit_bits()};
}

RealSequences RealSequences::converted(const FixedPoint& format, int exponent, int threads) const {
  RealSequences result(format, count_, length_);
  for (std::size_t s = 0; s < count_; ++s) {
    for_chunks(pack_count(length_), 1024, threads, [&](std::size_t first, std::size_t last) {
      for (std::size_t i = first; i < last; ++i) {
        for (std::size_t lane = 0; lane < pack_width; ++lane)
          format.convert_lane(result.pack(s, i) + lane, format_, pack(s, i) + lane, exponent);
      }
    });
  }
  return result;
}

void RealSequences::Reader::read_sum(const double* a, double a_sign, const double* b, double b_sign,
                                     mpfr_ptr result) {
  for (std::size_t i = 0; i < digits_.size(); ++i)
    digits_[i] = a_sign * a[i * pack_width] + b_sign * b[i * pack_width];
  spectra_.format_.get(result, digits_.data(), 1, scratch_);
}

// With Z = X + iY for the spectra of two real sequences, 2X_m = Z_m + conj Z_{−m} and 2iY_m = Z_m − conj
// Z_{−m}.
void RealSequences::Reader::read(std::size_t sequence, std::size_t m, mpfr_ptr real) {
  const std::size_t mirror = m == 0 ? 0 : spectra_.length_ - m;
  read_sum(spectra_.lane(sequence, sequence % 2, m), 1, spectra_.lane(sequence, sequence % 2, mirror), 1,
           real);
}

void RealSequences::Reader::read(std::size_t sequence, std::size_t m, mpfr_ptr real, mpfr_ptr imag) {
  read(sequence, m, real);
  const std::size_t mirror = m == 0 ? 0 : spectra_.length_ - m;
  const std::size_t part = 1 - sequence % 2;
  const double sign = sequence % 2 == 0 ? 1 : -1;
  read_sum(spectra_.lane(sequence, part, m), sign, spectra_.lane(sequence, part, mirror), -sign, imag);
}

// The transform has the other sign in its exponent, so X_m goes to −m; the second of a pair goes in times i.
void RealSequences::set_coefficient(std::size_t sequence, std::size_t m, mpfr_srcptr real, mpfr_srcptr imag,
                                    std::int64_t unit, double* scratch) const {
  const std::size_t digits = format_.digits();
  format_.set(scratch, 1, real, unit);
  format_.set(scratch + digits, 1, imag, unit);
  const auto add = [&](std::size_t part, std::size_t k, double sign, const double* constant) {
    double* const number = lane(sequence, part, k);
    for (std::size_t i = 0; i < digits; ++i) number[i * pack_width] += sign * constant[i];
  };
  const std::size_t part = sequence % 2;
  add(part, m, 1, scratch);
  if (m == 0 || 2 * m == length_) return;
  const double sign = part == 0 ? 1 : -1;
  add(part, length_ - m, 1, scratch);
  add(1 - part, length_ - m, sign, scratch + digits);
  add(1 - part, m, -sign, scratch + digits);
}

}  // namespace randlat::fast
