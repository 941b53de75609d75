#include "judging/findings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "reference/numbers/precision.hpp"

namespace randlat::proofs {
namespace {

constexpr int shown_digits = 12;

std::optional<WideDouble> ratio_of_sides(const Interval& left, const Interval& right) {
  if (contains_zero(right) || !is_finite(left) || !is_finite(right)) return std::nullopt;
  return to_wide_double(left.midpoint() / right.midpoint());
}

Observation exact_observation(bool truth, const Rational& left, const Rational& right, std::string where) {
  return {truth ? Verdict::holds : Verdict::fails, ratio_of_sides(Interval(left, 128), Interval(right, 128)),
          randlat::to_string(left), randlat::to_string(right), std::move(where)};
}

}  // namespace

Findings::Findings(std::span<const Step> steps, int digits, int threads)
    : steps_(steps), digits_(digits), threads_(threads), tightest_(steps.size()) {}

Bits Findings::rough_bits() const { return reference::bits_for(digits_); }

Bits Findings::bits() const { return reference::bits_for(digits_ + identity_digits); }

void Findings::at_most(std::string_view step, const Interval& left, const Interval& right,
                       std::string where) {
  Verdict verdict = Verdict::undecided;
  if (certainly_at_most(left, right)) verdict = Verdict::holds;
  if (certainly_less(right, left)) verdict = Verdict::fails;
  decided(step, verdict, left, right, std::move(where));
}

void Findings::at_most(std::string_view step, const Rational& left, const Rational& right,
                       std::string where) {
  record(step, exact_observation(left <= right, left, right, std::move(where)));
}

void Findings::equal(std::string_view step, const Interval& left, const Interval& right, std::string where,
                     const Interval& scale) {
  const bool narrow = has_digits(left, identity_digits, scale) && has_digits(right, identity_digits, scale);
  Verdict verdict = narrow ? Verdict::holds : Verdict::undecided;
  if (!overlap(left, right)) verdict = Verdict::fails;
  decided(step, verdict, left, right, std::move(where));
}

void Findings::equal(std::string_view step, const Rational& left, const Rational& right, std::string where) {
  record(step, exact_observation(left == right, left, right, std::move(where)));
}

void Findings::decided(std::string_view step, Verdict verdict, const Interval& left, const Interval& right,
                       std::string where) {
  record(step, {verdict, ratio_of_sides(left, right), to_string(left, shown_digits),
                to_string(right, shown_digits), std::move(where)});
}

void Findings::expect(std::string_view step, bool truth, std::string where) {
  record(step, {.verdict = truth ? Verdict::holds : Verdict::fails, .note = std::move(where)});
}

void Findings::skip(std::string_view step, std::string why) { record(step, {.note = std::move(why)}); }

void Findings::record(std::string_view step, Observation observation) {
  const auto found = std::ranges::find(steps_, step, &Step::id);
  if (found == steps_.end()) throw Error(fmt::format("the claim has no step '{}'", step));
  Observation& holder = tightest_[static_cast<std::size_t>(found - steps_.begin())];
  if (is_tighter(observation, holder)) holder = std::move(observation);
}

Outcome Findings::outcome() const {
  if (!unmet_.empty()) return {Verdict::not_applicable, unmet_, std::vector<Observation>(steps_.size()), {}};
  Outcome result{Verdict::not_applicable, tightest_.front().note, tightest_, figures_};
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const Observation& seen = tightest_[i];
    if (worse(result.verdict, seen.verdict) == result.verdict) continue;
    result.verdict = seen.verdict;
    result.reason = fmt::format("step {}{}{}", steps_[i].id, seen.note.empty() ? "" : " at ", seen.note);
    if (!seen.left.empty())
      result.reason += fmt::format(": left side {}, right side {}", seen.left, seen.right);
    if (seen.verdict == Verdict::holds) result.reason.clear();
  }
  return result;
}

std::string describe(std::string_view name, std::span<const std::int64_t> frequency) {
  constexpr std::size_t shown = 8;
  return fmt::format("{} = ({}{})", name, fmt::join(frequency.first(std::min(frequency.size(), shown)), ", "),
                     frequency.size() > shown ? ", …" : "");
}

}  // namespace randlat::proofs
