#pragma once

#include "api/call.hpp"
#include "api/design_options.hpp"
#include "api/report.hpp"
#include "api/sample_options.hpp"

namespace randlat::api {

struct PointsOptions {
  LatticeOptions lattice{.file = lattice_file_option("DESIGN")};
  Option shift = shift_option();
  SamplingOptions sampling;
  Option range{Kind::word, "--range", "A:B", "Only the points at the positions A to B-1 of the order"};
  Option order = order_option();
  Option threads = threads_option();

  OptionList list() {
    return join({{&lattice.file, &lattice.modulus, &lattice.z, &lattice.space.dim, &shift},
                 sampling.list(),
                 {&range, &order, &threads}});
  }
};

/// Takes the points in blocks of bounded size, since all of them need not fit in memory.
class PointSink {
 public:
  virtual ~PointSink() = default;

  /// `names` is empty unless the inputs have some.
  virtual void begin(std::size_t count, std::size_t dimension, std::span<const std::string> names) = 0;
  /// The next points, row after row.
  virtual void append(std::span<const double> block) = 0;
};

/// The report has only the warnings.
Report points(const PointsOptions& options, Monitor& monitor, PointSink& sink);

}  // namespace randlat::api
