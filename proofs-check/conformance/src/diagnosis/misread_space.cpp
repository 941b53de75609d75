#include "diagnosis/misread_space.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

namespace randlat::conformance {
namespace {

Mistake misread_space_mistake(const Space& meant, const Space& used) {
  std::vector<std::string> names;
  std::vector<std::string> causes;
  if (used.alpha() != meant.alpha()) {
    names.emplace_back("alpha");
    causes.push_back(fmt::format("alpha = {} in place of {}: the kernel decays as |h|^(-2 alpha)",
                                 to_string(used.alpha()), to_string(meant.alpha())));
  }
  if (used.weights().form() != meant.weights().form()) {
    names.emplace_back("weights");
    causes.emplace_back(meant.weights().form() == Weights::Form::plain
                            ? "gamma in place of gamma^2, as --squared-weights would read the weights"
                            : "the squared weights squared again, as --weights would read them");
  }
  return {fmt::format("{}", fmt::join(names, "-and-")),
          fmt::format("it is right for {}", fmt::join(causes, "; and for "))};
}

}  // namespace

Space in_other_form(const Space& space) {
  const auto swapped = []<class AnyWeights>(const AnyWeights& weights) {
    return AnyWeights::parse(weights.text(), weights.form() == Weights::Form::plain ? Weights::Form::squared
                                                                                    : Weights::Form::plain);
  };
  return {space.alpha(), swapped(space.weights()), space.dimension(),
          space.order_weights() ? std::optional(swapped(*space.order_weights())) : std::nullopt};
}

std::optional<Mistake> find_misread_space(const Space& space,
                                          const std::function<bool(const Space&)>& explains) {
  const Rational& alpha = space.alpha();
  const std::array<std::pair<Rational, bool>, 5> misreadings{
      {{alpha, true}, {alpha / 2, false}, {alpha * 2, false}, {alpha / 2, true}, {alpha * 2, true}}};
  for (const auto& [used_alpha, swaps] : misreadings) {
    try {
      const Space meant(used_alpha, space.weights(), space.dimension(), space.order_weights());
      const Space used = swaps ? in_other_form(meant) : meant;
      if (explains(used)) return misread_space_mistake(space, used);
    } catch (const Error&) {
      continue;  // α/2 ≤ 1/2, or past a limit
    }
  }
  return std::nullopt;
}

}  // namespace randlat::conformance
