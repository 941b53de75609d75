#pragma once

#include <optional>
#include <string>

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"
#include "randlat/space.hpp"

namespace randlat::api {

/// A list among the options, or in a file, whose length is the dimension.
struct ListLength {
  /// The option or the file, for a message.
  std::string source;
  std::size_t length;
};

/// That of a call without these options.
const Space& default_space();

std::optional<std::size_t> read_dimension(const SpaceOptions& options);
std::optional<Rational> read_alpha(const SpaceOptions& options);
/// Whichever of the two was given.
const Option& weights_option(const SpaceOptions& options);
std::optional<Weights> read_weights(Call& call, const SpaceOptions& options);
const Option& order_weights_option(const SpaceOptions& options);
std::optional<OrderWeights> read_order_weights(Call& call, const SpaceOptions& options);
/// The dimension is that of `list`, --dim and a list of weights, which must agree; without any, 2.
Space read_space(Call& call, const SpaceOptions& options, const std::optional<ListLength>& list = {});

/// Adds `dim`, `alpha`, `weights` and any `order_weights`; the last two with `squared_` if so given.
void report_space(Report& report, const Space& space);

}  // namespace randlat::api
