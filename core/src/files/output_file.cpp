#include "core/files/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <csignal>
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

bool is_in_descriptor_folder(const std::filesystem::path& path, bool of_any_process) {
  std::error_code error;
  const std::filesystem::path folder = std::filesystem::weakly_canonical(folder_of(path), error);
  const std::string prefix = of_any_process ? "/proc/" : fmt::format("/proc/{}/", getpid());
  return folder == "/dev/fd" || (folder.native().starts_with(prefix) && folder.filename() == "fd");
}

/// Where the symbolic links lead, whether or not a file is there. It stops at the name of a descriptor:
/// whoever opened that file would not see one renamed into its place.
std::filesystem::path follow_links(std::filesystem::path path) {
  std::error_code error;
  for (int hops = 0; hops < 64 && !is_in_descriptor_folder(path, true); ++hops) {
    const std::filesystem::path next = std::filesystem::read_symlink(path, error);
    if (error) break;
    path = folder_of(path) / next;
  }
  return path;
}

/// The descriptor of this process that the path names, or standard output or error if they are redirected to
/// that file or pipe; else −1. Opened anew, the file would have two offsets, and two writers one place.
int shared_descriptor(const std::filesystem::path& path) {
  const std::filesystem::path end = follow_links(path);
  int named = -1;
  if (is_in_descriptor_folder(end, false)) {
    const std::string number = end.filename();
    std::from_chars(number.data(), number.data() + number.size(), named);
  }
  struct stat file {};
  if (named >= 0 || stat(path.c_str(), &file) != 0 || S_ISCHR(file.st_mode)) return named;
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat stream {};
    if (fstat(descriptor, &stream) == 0 && stream.st_dev == file.st_dev && stream.st_ino == file.st_ino)
      return descriptor;
  }
  return -1;
}

/// While it lives, a write to a pipe without a reader fails, and does not end the process.
class PipeSignalBlock {
 public:
  PipeSignalBlock() {
    sigemptyset(&pipe_);
    sigaddset(&pipe_, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &pipe_, &before_);
  }
  PipeSignalBlock(const PipeSignalBlock&) = delete;
  PipeSignalBlock& operator=(const PipeSignalBlock&) = delete;
  ~PipeSignalBlock() {
    sigset_t pending{};
    sigpending(&pending);
    int taken = 0;
    if (sigismember(&before_, SIGPIPE) == 0 && sigismember(&pending, SIGPIPE) == 1) sigwait(&pipe_, &taken);
    pthread_sigmask(SIG_SETMASK, &before_, nullptr);
  }

 private:
  sigset_t pipe_{};
  sigset_t before_{};
};

/// Returns the error number, or 0.
int write_all(int descriptor, std::string_view bytes) {
  const PipeSignalBlock block;
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EAGAIN) {  // whoever opened the pipe chose not to wait
      pollfd ready{descriptor, POLLOUT, 0};
      poll(&ready, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

/// Makes one file a copy of another, and returns the error number, or 0. A full disk shows before a byte
/// changes.
int copy_over(int from, int to) {
  struct stat source {};
  struct stat old {};
  if (fstat(from, &source) != 0 || fstat(to, &old) != 0) return errno;
  const int lack = source.st_size == 0 ? 0 : posix_fallocate(to, 0, source.st_size);
  if (lack == ENOSPC || lack == EFBIG || lack == EDQUOT)
    return ftruncate(to, old.st_size) == 0 ? lack : errno;
  std::string block(output_block_size, '\0');
  for (off_t offset = 0; offset < source.st_size;) {
    const ssize_t count = pread(from, block.data(), block.size(), offset);
    if (count <= 0) return count < 0 ? errno : EIO;
    if (const int error = write_all(to, {block.data(), static_cast<std::size_t>(count)})) return error;
    offset += count;
  }
  return ftruncate(to, source.st_size) == 0 && (fsync(to) == 0 || errno == EINVAL) ? 0 : errno;
}

}  // namespace

bool is_standard_output(const std::filesystem::path& path) {
  return path == "-" || (!path.empty() && shared_descriptor(path) == STDOUT_FILENO);
}

OutputFile::OutputFile(std::filesystem::path path) : path_(std::move(path)) {
  if (path_.empty()) throw Error("the name of the file to write is empty");
  if (is_standard_output(path_)) {
    path_ = "-";
    return;
  }
  shared_ = shared_descriptor(path_);
  if (shared_ >= 0) {
    const int flags = fcntl(shared_, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) fail(EBADF);
    return;
  }
  struct stat status {};
  const bool exists = stat(path_.c_str(), &status) == 0;
  if (!exists && errno != ENOENT) fail(errno);
  if (exists && S_ISDIR(status.st_mode)) fail(EISDIR);
  if (exists && access(path_.c_str(), W_OK) != 0) fail(errno);
  const std::filesystem::path end = follow_links(path_);
  if (exists && (!S_ISREG(status.st_mode) || is_in_descriptor_folder(end, true))) return;
  target_ = end;
  if (access(folder_of(target_).c_str(), W_OK | X_OK) != 0) {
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
  struct stat old {};
  if (!target_.empty() && stat(target_.c_str(), &old) == 0 && old.st_nlink > 1) {
    overwrite_target();
  } else if (!target_.empty()) {
    if (fsync(descriptor_) != 0 && errno != EINVAL) fail(errno);
    if (temporary_.empty()) name_temporary();
    if (std::rename(temporary_.c_str(), target_.c_str()) == 0) {
      temporary_.clear();
    } else if (errno == EBUSY) {
      overwrite_target();
    } else {
      fail(errno);
    }
  }
  if (!temporary_.empty()) unlink(std::exchange(temporary_, {}).c_str());
  if (close(std::exchange(descriptor_, -1)) != 0) fail(errno);
}

void OutputFile::overwrite_target() {
  const int target = ::open(target_.c_str(), O_WRONLY | O_CLOEXEC);
  if (target < 0) fail(errno);
  const int error = copy_over(descriptor_, target);
  close(target);
  if (error != 0) fail(error);
}

void OutputFile::open() {
  if (target_.empty()) {
    descriptor_ = shared_ >= 0 ? fcntl(shared_, F_DUPFD_CLOEXEC, 0)
                               : ::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor_ < 0) fail(errno);
    return;
  }
#ifdef O_TMPFILE
  // A file without a name vanishes even if the process is killed.
  if (access("/proc/self/fd", X_OK) == 0) {
    descriptor_ = ::open(folder_of(target_).c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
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
                               : ::open(name.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666);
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
  // A descriptor may share its file with standard output or error, whose buffers come first.
  if (shared_ >= 0) {
    std::fflush(stdout);
    std::fflush(stderr);
  }
  if (const int error = write_all(descriptor_, bytes)) fail(error);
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
