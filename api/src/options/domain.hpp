#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "api/call.hpp"
#include "api/design_options.hpp"
#include "options/space.hpp"
#include "randlat/domain.hpp"

namespace randlat::api {

/// --domain and --basis, as far as they were given. A list of one entry without a name serves all inputs.
class GivenDomain {
 public:
  GivenDomain(Call& call, const DomainOptions& options);

  /// Nothing unless a list sets the dimension.
  std::optional<ListLength> length() const;
  /// `base`, with the ranges, the names and the bases that were given in place of its own.
  Domain over(const Domain& base) const;

 private:
  std::vector<Variable> ranges_;
  /// Of the rows of a file. --basis replaces them.
  std::vector<std::optional<Basis>> listed_bases_;
  std::vector<Basis> bases_;
};

/// The first `dimension` inputs.
Domain domain_prefix(const Domain& domain, std::size_t dimension);

/// Adds `names`, `domain` and `basis`, with an entry for each input.
void report_domain(Report& report, const Design& design);

}  // namespace randlat::api
