#pragma once

#include <stdexcept>
#include <string>

namespace randlat {

/// The one exception type of the libraries. The message names the cause and what would be right.
class Error : public std::runtime_error {
 public:
  enum class Kind {
    bad_input,  ///< invalid, or past a limit
    undecided,  ///< valid, but the precision cap came first, or FFTW broke its bound
  };

  explicit Error(const std::string& message, Kind kind = Kind::bad_input)
      : std::runtime_error(message), kind_(kind) {}

  Kind kind() const noexcept { return kind_; }

 private:
  Kind kind_;
};

}  // namespace randlat
