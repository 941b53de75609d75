#include "options/space.hpp"

#include <fmt/format.h>

#include "core/files/columns.hpp"
#include "core/limits.hpp"

namespace randlat::api {

Space default_space() { return {2, Weights(Rational(1, 3)), 2}; }

std::optional<std::size_t> read_dimension(const SpaceOptions& options) {
  return options.dim.integer(1, limits::max_dimension);
}

std::optional<Rational> read_alpha(const SpaceOptions& options) {
  return options.alpha.parsed([](std::string_view text) {
    return Space(parse_rational(text), default_space().weights(), 1).alpha();
  });
}

const Option& weights_option(const SpaceOptions& options) {
  return options.squared_weights.given() ? options.squared_weights : options.weights;
}

std::optional<Weights> read_weights(Call& call, const SpaceOptions& options) {
  exclusive(options.weights, options.squared_weights);
  const auto form = options.squared_weights.given() ? Weights::Form::squared : Weights::Form::plain;
  return weights_option(options).parsed([&](const std::string& text) {
    return text.starts_with('@') ? files::read_weights(call.read(text.substr(1)), form)
                                 : Weights::parse(text, form);
  });
}

Space read_space(Call& call, const SpaceOptions& options, const std::optional<ListLength>& list) {
  const Space fallback = default_space();
  const Rational alpha = read_alpha(options).value_or(fallback.alpha());
  const Weights weights = read_weights(call, options).value_or(fallback.weights());

  std::optional<std::size_t> dimension = read_dimension(options);
  if (list && dimension.value_or(list->length) != list->length) {
    throw Error(fmt::format("--dim is {}, but {} makes the dimension {}: they must agree", *dimension,
                            list->source, list->length));
  }
  if (list) {
    blame(list->source, [&] { limits::require_dimension(list->length); });
    dimension = list->length;
  }
  return blame(weights_option(options).name, [&] {
    return Space(alpha, weights, dimension.value_or(weights.length().value_or(fallback.dimension())));
  });
}

void report_space(Report& report, const Space& space) {
  const bool squared = space.weights().form() == Weights::Form::squared;
  const std::string weights = space.weights().text();
  report.integer("dim", space.dimension())
      .rational("alpha", space.alpha())
      .text(squared ? "squared_weights" : "weights", weights);
  if (weights.size() > 80) report.shown_as(weights.substr(0, weights.rfind(',', 80)) + ",...");
}

}  // namespace randlat::api
