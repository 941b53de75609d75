#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace randlat::files {

/// Whether the path is `-`, a name of standard output such as /dev/stdout, or the file or pipe that standard
/// output is redirected to.
bool is_standard_output(const std::filesystem::path& path);

/// A file that appears whole or not at all: written under a temporary name, and renamed by `commit`.
/// A symbolic link is followed, and an existing file keeps its permissions. One that has several names, or is
/// mounted in its place, is overwritten from the finished copy. A device, a pipe and an open descriptor, such
/// as standard output or /dev/fd/3, are written directly, after what they hold.
///
/// The constructor only checks that the path can be written, so make the object before a long computation.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  /// Without `commit`, removes what was written.
  ~OutputFile();

  /// `-` for any name of standard output.
  const std::filesystem::path& path() const { return path_; }

  /// Buffered: small pieces are cheap.
  void write(std::string_view bytes);
  void commit();

 private:
  void open();
  void name_temporary();
  void overwrite_target();
  void put(std::string_view bytes);
  [[noreturn]] void fail(int error_number) const;

  std::filesystem::path path_;
  /// The file to replace; empty when writing directly.
  std::filesystem::path target_;
  /// Empty while the new file has no name.
  std::filesystem::path temporary_;
  std::string buffer_;
  int descriptor_ = -1;
  /// The descriptor of the process that the path stands for, or −1.
  int shared_ = -1;
};

/// The same in one call.
void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace randlat::files
