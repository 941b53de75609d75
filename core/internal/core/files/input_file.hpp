#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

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
  std::string_view contents() const { return *contents_; }

  bool is_npy() const;
  /// Whether the text opens with `{`, and is no list of Mathematica's.
  bool is_json_object() const;

  /// Throws "NAME: message", or "NAME, line L: message".
  [[noreturn]] void fail(std::string_view message) const;
  [[noreturn]] void fail(std::size_t line, std::string_view message) const;

  /// Where the readers' warnings go; standard error without a handler.
  void on_warning(std::function<void(const std::string&)> handler) { handler_ = std::move(handler); }
  /// Says "NAME: message", or "NAME, line L: message".
  void warn(std::string_view message) const;
  void warn(std::size_t line, std::string_view message) const;

 private:
  void deliver(const std::string& warning) const;

  std::string name_;
  std::shared_ptr<const std::string> contents_;  // so that a copy costs nothing
  std::function<void(const std::string&)> handler_;
};

}  // namespace randlat::files
