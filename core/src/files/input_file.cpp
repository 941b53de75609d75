#include "core/files/input_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>
#include <utility>

#include "core/limits.hpp"
#include "files/text/encoding.hpp"
#include "randlat/error.hpp"

namespace randlat::files {
namespace {

constexpr std::string_view npy_start = "\x93NUMPY";

/// `expected_size` is 0 when it is not known.
std::string read_stream(std::FILE* stream, std::size_t expected_size, const std::string& name) {
  std::string bytes;
  for (std::size_t size = std::max<std::size_t>(expected_size + 1, 1 << 16);; size *= 2) {
    // The text, and the numbers read from it.
    limits::require_memory(2 * static_cast<double>(size), "reading " + name, "use a smaller file");
    const std::size_t filled = bytes.size();
    bytes.resize(size);
    bytes.resize(filled + std::fread(bytes.data() + filled, 1, size - filled, stream));
    if (std::ferror(stream) != 0) {
      throw Error(fmt::format("cannot read {}: {}", name, std::generic_category().message(errno)));
    }
    // No format starts with eight zero bytes, so there is no need to wait for the end of such a stream.
    if (bytes.size() < size || bytes.starts_with(std::string(8, '\0'))) return bytes;
  }
}

}  // namespace

InputFile InputFile::read(const std::filesystem::path& path) {
  if (path == "-") return {"standard input", read_stream(stdin, 0, "standard input")};
  if (path.empty()) throw Error("the name of the file to read is empty");
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!stream) {
    throw Error(fmt::format("cannot read {}: {}", path.string(), std::generic_category().message(errno)));
  }
  std::error_code unknown;
  const std::uintmax_t size = std::filesystem::file_size(path, unknown);
  return {path.string(), read_stream(stream.get(), unknown ? 0 : size, path.string())};
}

InputFile::InputFile(std::string name, std::string bytes) : name_(std::move(name)) {
  try {
    contents_ = std::make_shared<const std::string>(
        bytes.starts_with(npy_start) ? std::move(bytes) : decode_text(std::move(bytes)));
  } catch (const Error& error) {
    fail(error.what());
  }
}

bool InputFile::is_npy() const { return contents().starts_with(npy_start); }

bool InputFile::is_json_object() const {
  const std::string_view text = contents();
  std::size_t first = text.find_first_not_of(" \t\n");
  while (first != std::string::npos && text.compare(first, 2, "//") == 0) {
    first = text.find_first_not_of(" \t\n", text.find('\n', first));
  }
  if (first == std::string::npos || text[first] != '{') return false;
  const std::size_t inner = text.find_first_not_of(" \t\n", first + 1);
  return inner == std::string::npos ||
         std::string_view("\"'/}").find(text[inner]) != std::string_view::npos ||
         text.find(':') != std::string::npos;
}

void InputFile::fail(std::string_view message) const { throw Error(fmt::format("{}: {}", name_, message)); }

void InputFile::fail(std::size_t line, std::string_view message) const {
  throw Error(fmt::format("{}, line {}: {}", name_, line, message));
}

void InputFile::warn(std::string_view message) const { deliver(fmt::format("{}: {}", name_, message)); }

void InputFile::warn(std::size_t line, std::string_view message) const {
  deliver(fmt::format("{}, line {}: {}", name_, line, message));
}

void InputFile::deliver(const std::string& warning) const {
  if (handler_) {
    handler_(warning);
  } else {
    std::fputs(fmt::format("randlat: warning: {}\n", warning).c_str(), stderr);
  }
}

}  // namespace randlat::files
