#include "options/space.hpp"

#include <fmt/format.h>

#include "core/files/columns.hpp"
#include "core/limits.hpp"

namespace randlat::api {

namespace {

template <class AnyWeights>
void report_weights(Report& report, const std::string& key, const AnyWeights& weights) {
  const std::string text = weights.text();
  report.text(weights.form() == Weights::Form::squared ? "squared_" + key : key, text);
  if (text.size() > 80) report.shown_as(text.substr(0, text.rfind(',', 80)) + ",...");
}

}  // namespace

const Space& default_space() {
  static const Space space(2, Weights(Rational(1, 3)), 2);
  return space;
}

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

const Option& order_weights_option(const SpaceOptions& options) {
  return options.squared_order_weights.given() ? options.squared_order_weights : options.order_weights;
}

std::optional<OrderWeights> read_order_weights(Call& call, const SpaceOptions& options) {
  exclusive(options.order_weights, options.squared_order_weights);
  const auto form = options.squared_order_weights.given() ? Weights::Form::squared : Weights::Form::plain;
  return order_weights_option(options).parsed([&](const std::string& text) {
    return text.starts_with('@') ? files::read_order_weights(call.read(text.substr(1)), form)
                                 : OrderWeights::parse(text, form);
  });
}

Space read_space(Call& call, const SpaceOptions& options, const std::optional<ListLength>& list) {
  const Space& fallback = default_space();
  const Rational alpha = read_alpha(options).value_or(fallback.alpha());
  const Weights weights = read_weights(call, options).value_or(fallback.weights());

  const std::optional<OrderWeights> order_weights = read_order_weights(call, options);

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
    return Space(alpha, weights, dimension.value_or(weights.length().value_or(fallback.dimension())),
                 order_weights);
  });
}

void report_space(Report& report, const Space& space) {
  report.integer("dim", space.dimension()).rational("alpha", space.alpha());
  report_weights(report, "weights", space.weights());
  if (space.order_weights()) report_weights(report, "order_weights", *space.order_weights());
}

}  // namespace randlat::api
