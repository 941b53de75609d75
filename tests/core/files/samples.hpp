#pragma once

#include <ostream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "core/files/columns.hpp"
#include "randlat/error.hpp"
#include "support/catch.hpp"

namespace randlat::files {

using Reals = std::vector<double>;
using TextAndPhrase = std::pair<std::string, std::string>;

/// The points (k/N + 0.125, 2k/N + 0.5), for N ≥ 3.
inline Design sample_design(std::size_t count) {
  return {Space(2, Weights(Rational(1)), 2), Lattice(static_cast<Residue>(count), {1, 2}), {0.125, 0.5}};
}

struct Reading {
  Reals values;
  /// A line each.
  std::string warnings;

  friend bool operator==(const Reading&, const Reading&) = default;
  friend std::ostream& operator<<(std::ostream& stream, const Reading& read) {
    for (const double value : read.values) stream << value << ' ';
    return stream << read.warnings;
  }
};

/// A file that adds its warnings to a text.
inline InputFile watched_file(const std::string& text, std::string& warnings) {
  InputFile file("f", text);
  file.on_warning([&warnings](const std::string& warning) { warnings += warning + '\n'; });
  return file;
}

inline Reading reading_of(const std::string& text, const ValueOptions& options = {}, std::size_t count = 3) {
  Reading read;
  read.values = read_values(watched_file(text, read.warnings), sample_design(count), options);
  return read;
}

/// A warning is a failure.
inline Reals values_in(const std::string& text, std::size_t count = 3) {
  const Reading read = reading_of(text, {}, count);
  if (!read.warnings.empty()) throw std::logic_error(read.warnings);
  return read.values;
}

inline Reals points_in(const std::string& text, std::size_t dimension = 2) {
  std::string warnings;
  return read_points(watched_file(text, warnings), dimension);
}

/// Of ASCII text.
inline std::string as_utf16(const std::string& text, bool big_endian) {
  std::string bytes = big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : text) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

}  // namespace randlat::files
