#pragma once

#include <span>
#include <string>
#include <string_view>

namespace randlat::files {

struct JunitCase {
  enum class Outcome { passed, failed, error, skipped };

  /// The `classname`, by which CI systems group cases.
  std::string group;
  std::string name;
  Outcome outcome = Outcome::passed;
  /// One line on why the case did not pass.
  std::string message;
  /// Any further text.
  std::string details;
};

/// A JUnit XML document of one test suite. Bytes that XML cannot hold, such as control characters and
/// invalid UTF-8, become U+FFFD.
std::string junit_xml(std::string_view suite, std::span<const JunitCase> cases);

}  // namespace randlat::files
