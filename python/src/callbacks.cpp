#include "callbacks.hpp"

#include <nanobind/stl/optional.h>

#include <algorithm>
#include <memory>
#include <vector>

#include "conversion.hpp"

namespace randlat::python {
namespace {

/// Another thread may make each one wait for the GIL.
constexpr double least_seconds_between_visits = 0.04;

/// From within a command.
void call_python(const std::function<void()>& work) {
  as_host([&] { run_with_gil(work); });
}

std::vector<double> entries_of(nb::handle array) {
  const auto values = nb::cast<Doubles>(array, false);
  return {values.data(), values.data() + values.size()};
}

class PythonFunction final : public api::UserFunction {
 public:
  PythonFunction(nb::handle sampler, const api::FunctionRequest& request)
      : sampler_(sampler), request_(request) {}

  std::vector<double> sample(const Design& design, const Execution& /*execution*/) const override {
    std::vector<double> values;
    call_python([&] {
      values = entries_of(sampler_.attr("on_design")(nb::cast(design, nb::rv_policy::copy), request_.seed,
                                                     request_.replicate, request_.may_fail));
    });
    return values;
  }

  std::vector<double> at(std::span<const double> points) const override {
    std::vector<double> values;
    call_python([&] {
      values = entries_of(sampler_.attr("at_test_points")(to_array<double>(
          {points.begin(), points.end()}, {points.size() / request_.dimension, request_.dimension})));
    });
    return values;
  }

  std::size_t block_size() const override {
    return std::max<std::size_t>(1, (1U << 24U) / request_.dimension);
  }

 private:
  nb::handle sampler_;
  api::FunctionRequest request_;
};

}  // namespace

void Watcher::poll() {
  if (progress_.is_none() || now() < last_visit_ + least_seconds_between_visits) return;
  run_with_gil([&] {
    progress_.attr("advice") = to_str(advice_);
    handle_signals();
    progress_(to_str(stage_), time_left_.share(), time_left_.seconds(now()));
  });
  last_visit_ = now();
}

void Watcher::begin(std::string_view stage) {
  stage_ = stage;
  time_left_.begin_stage(now());
}

void Watcher::advance(double share) {
  time_left_.advance(now(), share);
  poll();
}

void attach(api::ApproxOptions& options, nb::handle sampler) {
  if (sampler.is_none()) return;
  options.callable = [sampler](const api::FunctionRequest& request) {
    return std::make_unique<PythonFunction>(sampler, request);
  };
}

void attach(api::ExperimentOptions& options, nb::handle spreader) {
  options.is_folder_temporary = nb::cast<bool>(spreader.attr("is_folder_temporary"));
  if (spreader.attr("executor").is_none()) return;
  options.spread = [spreader](const std::vector<std::string>& shares, const api::StoreShare& store) {
    call_python([&] {
      nb::list texts;
      for (const std::string& share : shares) texts.append(to_bytes(share));
      // The spreader keeps this function no longer than its call.
      const auto keep = [&store](std::size_t index, nb::handle errors) { store(index, entries_of(errors)); };
      spreader.attr("spread")(texts, nb::cpp_function(keep));
    });
  };
}

}  // namespace randlat::python
