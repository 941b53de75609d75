#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace randlat::files {

/// The whole of a file, read once, so that a pipe serves as well as a disk.
class InputFile {
 public:
  /// `-` is standard input.
  static InputFile read(const std::filesystem::path& path);
  /// Bytes as they would be on disk.
  InputFile(std::string name, std::string bytes);

  /// For messages.
  const std::string& name() const { return name_; }
  /// Text without a byte-order mark, with `\n` ending its lines, in UTF-8; the bytes of a `.npy` file.
  std::string_view contents() const { return contents_; }

  bool is_npy() const;
  /// Whether the text opens with `{`.
  bool is_json_object() const;

  /// Throws "NAME: message", or "NAME, line L: message".
  [[noreturn]] void fail(std::string_view message) const;
  [[noreturn]] void fail(std::size_t line, std::string_view message) const;

 private:
  std::string name_;
  std::string contents_;
};

}  // namespace randlat::files
