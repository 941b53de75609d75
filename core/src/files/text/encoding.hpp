#pragma once

#include <string>

namespace randlat::files {

/// Text in UTF-8, without a byte-order mark, its lines ended by `\n`. Reads UTF-8, UTF-16 and UTF-32, and
/// anything else as Windows-1252: numbers are spelled alike in all code pages. Throws on a binary file,
/// saying what it is where that is known.
std::string decode_text(std::string bytes);

}  // namespace randlat::files
