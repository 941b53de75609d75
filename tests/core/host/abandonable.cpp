#include "core/abandonable.hpp"

#include <future>
#include <memory>
#include <stdexcept>
#include <thread>

#include "core/stop.hpp"
#include "support/catch.hpp"

namespace randlat {

TEST_CASE("a stop does not wait for an abandonable step") {
  // The step ends only once the stop has come out of the call.
  std::promise<void> stopped;
  const auto ended = std::make_shared<std::promise<void>>();
  {
    const StopScope scope([] { throw std::logic_error("stop"); });
    const auto step = [signal = stopped.get_future().share(), ended] {
      signal.wait();
      ended->set_value();
    };
    CHECK_THROWS_WITH(run_abandonable(step), "stop");
  }
  const std::future<void> end = ended->get_future();
  stopped.set_value();
  end.wait();
}

TEST_CASE("an abandonable step that nothing stops is waited for, and its exception comes out") {
  std::thread::id where;
  run_abandonable([&] { where = std::this_thread::get_id(); });
  CHECK(where == std::this_thread::get_id());

  const StopScope scope([] {});
  int result = 0;
  run_abandonable([&] { result = 7; });
  CHECK(result == 7);
  CHECK_THROWS_WITH(run_abandonable([] { throw std::logic_error("step"); }), "step");
}

}  // namespace randlat
