#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "randlat/design.hpp"
#include "randlat/index_set.hpp"

namespace randlat::fast {

/// A term's place in a pool. The constant has 0.
using TermId = std::uint32_t;

/// The terms that the adaptive fit may choose from: all of low order, and the neighbours of those it chose.
class TermPool {
 public:
  static constexpr TermId absent = ~TermId{0};

  /// The terms that have one entry nearer to 0, by one and by two.
  struct Parents {
    TermId by_one = absent;
    TermId by_two = absent;
  };

  explicit TermPool(const Design& design);

  std::size_t size() const { return ends_.size(); }
  std::size_t dimension() const { return dimension_; }
  FrequencyView term(TermId id) const { return std::span(entries_).first(ends_[id]).subspan(begin_of(id)); }
  /// Beside the term's entries. A parent that was ever expanded is present.
  std::span<const Parents> parents(TermId id) const {
    return std::span(parents_).first(ends_[id]).subspan(begin_of(id));
  }

  /// Adds the terms that differ from this one in one entry, by 1 or 2, as far as there is room.
  void expand(TermId id);

 private:
  using Term = std::vector<FrequencyEntry>;

  std::size_t begin_of(TermId id) const { return id == 0 ? 0 : ends_[id - 1]; }
  bool is_fourier(std::uint32_t coordinate) const;
  Term moved(FrequencyView term, std::uint32_t coordinate, std::int32_t step) const;
  TermId find(FrequencyView term) const;
  TermId insert(const Term& term);
  void link(TermId id);
  /// The first `count` terms by Σ |h_j|^power.
  void add_lowest(std::size_t count, double power);
  /// Inserts the term with its frequencies' signs in every way, and returns how many those are.
  std::size_t add_with_signs(Term term);

  Domain domain_;
  std::size_t dimension_;
  std::size_t shifts_;
  std::int32_t highest_entry_;
  std::size_t most_degrees_;
  std::size_t waves_ = 0;
  std::vector<FrequencyEntry> entries_;
  std::vector<Parents> parents_;
  std::vector<std::size_t> ends_;
  std::unordered_multimap<std::uint64_t, TermId> by_hash_;
  std::vector<bool> is_expanded_;
  std::vector<std::uint32_t> open_coordinates_;  // those in which a term has neighbours, ascending
};

}  // namespace randlat::fast
