#include "core/files/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>
#include <tuple>
#include <utility>

#include "randlat/error.hpp"

namespace randlat::files {
namespace {

constexpr std::size_t output_block_size = 1 << 16;

std::filesystem::path folder_of(const std::filesystem::path& file) {
  return file.has_parent_path() ? file.parent_path() : ".";
}

/// Where the symbolic links lead, whether or not a file is there. Empty for the name of an open descriptor,
/// such as /dev/stdout: whoever opened that file would not see one renamed into its place.
std::filesystem::path follow_links(std::filesystem::path path) {
  std::error_code error;
  for (int hops = 0; hops < 64; ++hops) {
    const std::filesystem::path folder = std::filesystem::weakly_canonical(folder_of(path), error);
    if (folder == "/dev/fd" || folder.native().starts_with("/proc/")) return {};
    const std::filesystem::path next = std::filesystem::read_symlink(path, error);
    if (error) break;
    path = folder_of(path) / next;
  }
  return path;
}

}  // namespace

OutputFile::OutputFile(std::filesystem::path path) : path_(std::move(path)) {
  if (path_ == "-") return;
  if (path_.empty()) throw Error("the name of the file to write is empty");
  struct stat status {};
  const bool exists = stat(path_.c_str(), &status) == 0;
  if (!exists && errno != ENOENT) fail(errno);
  if (exists && S_ISDIR(status.st_mode)) fail(EISDIR);
  if (exists && access(path_.c_str(), W_OK) != 0) fail(errno);
  if (exists && !S_ISREG(status.st_mode)) return;
  target_ = follow_links(path_);
  if (!target_.empty() && access(folder_of(target_).c_str(), W_OK | X_OK) != 0) {
    throw Error(fmt::format("cannot write {} in the folder {}: {}", path_.string(),
                            folder_of(target_).string(), std::generic_category().message(errno)));
  }
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::write(std::string_view bytes) {
  if (buffer_.size() + bytes.size() < output_block_size) {
    buffer_ += bytes;
    return;
  }
  put(buffer_);
  buffer_.clear();
  put(bytes);
}

void OutputFile::commit() {
  put(buffer_);
  buffer_.clear();
  if (path_ == "-") {
    if (std::fflush(stdout) != 0) fail(errno);
    return;
  }
  if (!target_.empty()) {
    if (fsync(descriptor_) != 0 && errno != EINVAL) fail(errno);
    if (temporary_.empty()) name_temporary();
  }
  if (close(std::exchange(descriptor_, -1)) != 0) fail(errno);
  if (!target_.empty() && std::rename(temporary_.c_str(), target_.c_str()) != 0) fail(errno);
  temporary_.clear();
}

void OutputFile::open() {
  if (target_.empty()) {
    descriptor_ = ::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor_ < 0) fail(errno);
    return;
  }
#ifdef O_TMPFILE
  // A file without a name vanishes even if the process is killed.
  if (access("/proc/self/fd", X_OK) == 0) {
    descriptor_ = ::open(folder_of(target_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  }
#endif
  if (descriptor_ < 0) name_temporary();
  struct stat old {};
  if (stat(target_.c_str(), &old) != 0) return;
  // Only a privileged process can keep another's ownership, and some file systems have no permissions.
  std::ignore = fchown(descriptor_, old.st_uid, old.st_gid) == 0 ||
                fchown(descriptor_, static_cast<uid_t>(-1), old.st_gid) == 0;
  fchmod(descriptor_, old.st_mode & 0777U);
}

void OutputFile::name_temporary() {
  const bool is_open = descriptor_ >= 0;
  const std::string nameless = fmt::format("/proc/self/fd/{}", descriptor_);
  for (int attempt = 0; temporary_.empty(); ++attempt) {
    const std::filesystem::path name =
        folder_of(target_) / fmt::format(".randlat-{}-{}.tmp", getpid(), attempt);
    const int result = is_open ? linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW)
                               : ::open(name.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
    if (result < 0 && errno != EEXIST) fail(errno);
    if (result < 0) continue;
    if (!is_open) descriptor_ = result;
    temporary_ = name;
  }
}

void OutputFile::put(std::string_view bytes) {
  if (path_ == "-") {
    if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size()) fail(errno);
    return;
  }
  if (descriptor_ < 0) open();
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) fail(errno);
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
}

void OutputFile::fail(int error_number) const {
  throw Error(fmt::format("cannot write {}: {}", path_ == "-" ? "standard output" : path_.string(),
                          std::generic_category().message(error_number)));
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

}  // namespace randlat::files
