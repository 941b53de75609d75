#include "approximation/least_squares/term_matrix.hpp"

#include <algorithm>

#include "approximation/least_squares/hartley.hpp"
#include "core/work.hpp"
#include "fast/approximation/index_set.hpp"
#include "fast/numbers/chunks.hpp"

namespace randlat::fast {
namespace {

double entry_count(const Domain& domain, const IndexSet& terms) {
  Unfolding unfolding(domain);
  double count = 1;
  for (std::size_t i = 0; i < terms.pair_count(); ++i) {
    check_stop_at(i);
    unfolding.start(terms.pair(i));
    count += (unfolding.has_frequency() ? 4 : 2) * unfolding.pair_count();
  }
  return count;
}

/// The means over k of kept_k·cas(2πkr/N)·cas(2πkt/N), from cas a·cas b = cos(a − b) + sin(a + b).
class MaskedProducts {
 public:
  MaskedProducts(const std::vector<bool>& kept, const RealDft& dft, int threads)
      : modulus_(kept.size()), spectrum_(dft(std::vector<double>(kept.begin(), kept.end()), threads)) {}

  double operator()(std::size_t r, std::size_t t) const {
    const std::size_t difference = std::max(r, t) - std::min(r, t);
    const std::size_t sum = r + t - (r + t >= modulus_ ? modulus_ : 0);
    const double sine = spectrum_[std::min(sum, modulus_ - sum)].imag();
    return spectrum_[std::min(difference, modulus_ - difference)].real() +
           (2 * sum <= modulus_ ? -sine : sine);
  }

 private:
  std::size_t modulus_;
  Buffer<Complex> spectrum_;
};

}  // namespace

TermMatrix::TermMatrix(const Design& design, const IndexSet& terms, std::span<const double> values,
                       int threads)
    : modulus_(static_cast<std::size_t>(design.lattice().modulus())),
      threads_(threads),
      shifts_(design.shifts().size()) {
  const auto has_value = [](double value) { return !std::isnan(value); };
  for (std::size_t s = 0; s < shifts_.size(); ++s) {
    const std::span<const double> own = values.subspan(s * modulus_, modulus_);
    const auto count = static_cast<std::size_t>(std::ranges::count_if(own, has_value));
    kept_count_ += static_cast<double>(count);
    if (count == modulus_) continue;
    ++incomplete_shifts_;
    for (const double value : own) shifts_[s].kept.push_back(has_value(value));
  }

  constexpr double usual_products = 200;
  const double entries = entry_count(design.domain(), terms);
  const auto shifts = static_cast<double>(shifts_.size());
  const double transforms = shifts + usual_products * static_cast<double>(incomplete_shifts_);
  require_work(
      "the least-squares fit",
      {transforms * hartley_seconds(modulus_) + 2e-9 * usual_products * shifts * entries,
       RealDft::bytes_for(modulus_) + 40 * static_cast<double>(values.size()) + (40 + 8 * shifts) * entries},
      {}, "use fewer points, or a smaller threshold T");

  slots_.reserve(static_cast<std::size_t>(entries));
  for (Shift& shift : shifts_) shift.entries.reserve(static_cast<std::size_t>(entries));
  add_columns(design, terms);
  for (Shift& shift : shifts_) {
    shift.first_row = rows_;
    rows_ += shift.kept.empty() ? residues_.size() : modulus_;
  }
  dft_.emplace(modulus_, threads_);
}

void TermMatrix::add_columns(const Design& design, const IndexSet& terms) {
  std::vector<std::uint32_t> slots_from_one(modulus_);
  const auto add_slot = [&](std::size_t residue) {
    if (slots_from_one[residue] == 0) {
      residues_.push_back(static_cast<std::uint32_t>(residue));
      slots_from_one[residue] = static_cast<std::uint32_t>(residues_.size());
    }
    slots_.push_back(slots_from_one[residue] - 1);
  };
  const double unit = std::sqrt(static_cast<double>(modulus_) / kept_count_);
  add_slot(0);
  for (Shift& shift : shifts_) shift.entries.push_back(unit);
  ends_.push_back(1);

  Unfolding unfolding(design.domain());
  for (std::size_t i = 0; i < terms.pair_count(); ++i) {
    check_stop_at(i);
    unfolding.start(terms.pair(i));
    const double root = std::sqrt(2 * unfolding.pair_count());
    terms_.push_back({columns(), unfolding.has_frequency(), unfolding.has_frequency() ? root / 2 : root});
    for (int part = 0; part < (unfolding.has_frequency() ? 2 : 1); ++part) {
      for_hartley_entries(design, unfolding, part == 1, unit,
                          [&](std::size_t shift, std::size_t residue, double entry) {
                            if (shift == 0) add_slot(residue);
                            shifts_[shift].entries.push_back(entry);
                          });
      ends_.push_back(slots_.size());
    }
  }
}

void TermMatrix::add_products(const Shift& shift, const double* by_slot, std::span<double> sums) const {
  for (std::size_t column = 0, e = 0; column < sums.size(); ++column) {
    double sum = 0;
    for (; e < ends_[column]; ++e) sum += shift.entries[e] * by_slot[slots_[e]];
    sums[column] += sum;
  }
}

std::vector<double> TermMatrix::right_side(std::span<const double> values) const {
  std::vector<double> result(rows_);
  std::vector<double> own(modulus_);
  const double root = std::sqrt(kept_count_);
  for (std::size_t s = 0; s < shifts_.size(); ++s) {
    check_stop();
    const Shift& shift = shifts_[s];
    for (std::size_t k = 0; k < modulus_; ++k)
      own[k] = shift.kept.empty() || shift.kept[k] ? values[s * modulus_ + k] / root : 0;
    if (shift.kept.empty()) {
      hartley(*dft_, own, threads_);
      for (std::size_t slot = 0; slot < residues_.size(); ++slot)
        result[shift.first_row + slot] = own[residues_[slot]];
    } else {
      std::ranges::copy(own, &result[shift.first_row]);
    }
  }
  return result;
}

std::vector<double> TermMatrix::times(std::span<const double> x) const {
  std::vector<double> result(rows_);
  for (const Shift& shift : shifts_) {
    check_stop();
    double* own = &result[shift.first_row];
    const bool is_complete = shift.kept.empty();
    for (std::size_t column = 0, e = 0; column < columns(); ++column) {
      for (; e < ends_[column]; ++e)
        own[is_complete ? slots_[e] : residues_[slots_[e]]] += shift.entries[e] * x[column];
    }
    if (is_complete) continue;
    hartley(*dft_, {own, modulus_}, threads_);
    for (std::size_t k = 0; k < modulus_; ++k) own[k] = shift.kept[k] ? own[k] : 0;
  }
  return result;
}

std::vector<double> TermMatrix::transposed_times(std::span<const double> y) const {
  std::vector<double> result(columns());
  for (const Shift& shift : shifts_) {
    check_stop();
    if (shift.kept.empty()) {
      add_products(shift, &y[shift.first_row], result);
      continue;
    }
    std::vector<double> own(modulus_);
    for (std::size_t k = 0; k < modulus_; ++k) own[k] = shift.kept[k] ? y[shift.first_row + k] : 0;
    hartley(*dft_, own, threads_);
    std::vector<double> by_slot(residues_.size());
    for (std::size_t slot = 0; slot < residues_.size(); ++slot) by_slot[slot] = own[residues_[slot]];
    add_products(shift, by_slot.data(), result);
  }
  return result;
}

void TermMatrix::add_gram(double* gram, const Execution& execution) const {
  Stages stages(execution, static_cast<double>(shifts_.size()));
  for (const Shift& shift : shifts_) {
    std::optional<MaskedProducts> masked;
    if (!shift.kept.empty()) masked.emplace(shift.kept, *dft_, threads_);
    for_chunks(columns(), 64, stages.next(1), [&](std::size_t first, std::size_t last) {
      const std::size_t slots_in_use = 1 + std::ranges::max(std::span(slots_).first(ends_[last - 1]));
      std::vector<double> by_slot(slots_in_use);
      for (std::size_t column = first; column < last; ++column) {
        check_stop();
        std::ranges::fill(by_slot, 0);
        for (std::size_t e = begin_of(column); e < ends_[column]; ++e) {
          if (!masked) {
            by_slot[slots_[e]] += shift.entries[e];
            continue;
          }
          check_stop();
          for (std::size_t slot = 0; slot < slots_in_use; ++slot)
            by_slot[slot] += shift.entries[e] * (*masked)(residues_[slots_[e]], residues_[slot]);
        }
        add_products(shift, by_slot.data(), {gram + column * columns(), column + 1});
      }
    });
  }
}

double TermMatrix::product_seconds() const {
  return 2e-7 + 2e-9 * static_cast<double>(shifts_.size() * slots_.size()) +
         static_cast<double>(incomplete_shifts_) * hartley_seconds(modulus_);
}

double TermMatrix::gram_seconds() const {
  const auto entries = static_cast<double>(slots_.size());
  return 1e-9 * entries * static_cast<double>(shifts_.size() * columns()) +
         static_cast<double>(incomplete_shifts_) *
             (hartley_seconds(modulus_) + 3e-9 * entries * static_cast<double>(residues_.size()));
}

std::vector<Complex> TermMatrix::coefficients(std::span<const double> x) const {
  std::vector<Complex> result;
  result.reserve(terms_.size());
  for (const Term& term : terms_) {
    result.push_back(Complex(x[term.column], term.has_frequency ? x[term.column + 1] : 0) *
                     term.coefficient_of_column);
  }
  return result;
}

}  // namespace randlat::fast
