#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "core/files/output_file.hpp"
#include "core/files/samples.hpp"

namespace randlat::files {
namespace {

namespace fs = std::filesystem;

/// A new folder with one file, which holds "old".
struct OldFile {
  OldFile() {
    std::string name = (fs::temp_directory_path() / "randlat-output-XXXXXX").string();
    REQUIRE(mkdtemp(name.data()) != nullptr);
    folder = name;
    path = folder / "file";
    write_file(path, "old");
  }
  OldFile(const OldFile&) = delete;
  OldFile& operator=(const OldFile&) = delete;
  ~OldFile() {
    std::error_code ignored;
    fs::remove_all(folder, ignored);
  }

  std::string contents() const { return std::string(InputFile::read(path).contents()); }
  auto file_count() const { return std::distance(fs::directory_iterator(folder), {}); }

  fs::path folder;
  fs::path path;
};

/// The status of a child process that exits with work().
template <class Work>
int status_of_child(const Work& work) {
  const pid_t child = fork();
  REQUIRE(child >= 0);
  if (child == 0) _exit(work());
  int status = 0;
  waitpid(child, &status, 0);
  return status;
}

}  // namespace

TEST_CASE("a file changes at the commit, and not without one") {
  const OldFile old;
  const std::string text(200000, 'x');
  OutputFile(old.path).write(text);
  OutputFile file(old.path);
  file.write(text);
  CHECK(old.contents() == "old");
  file.commit();
  CHECK((old.contents() == text));
  CHECK(old.file_count() == 1);
}

TEST_CASE("a write that fails or is killed leaves the old file") {
  const OldFile old;
  CHECK(status_of_child([&] {
          const rlimit limit{1000, 1000};
          setrlimit(RLIMIT_FSIZE, &limit);
          std::signal(SIGXFSZ, SIG_IGN);
          try {
            write_file(old.path, std::string(2000, 'x'));
          } catch (const Error&) {
            return 0;
          }
          return 1;
        }) == 0);
  CHECK(old.file_count() == 1);
  const int killed = status_of_child([&] {
    OutputFile file(old.path);
    file.write(std::string(200000, 'x'));
    return std::raise(SIGKILL);
  });
  CHECK(WIFSIGNALED(killed));
  CHECK(old.contents() == "old");
}

TEST_CASE("a replaced file keeps its permissions and the links to it") {
  const OldFile old;
  const fs::perms permissions = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(old.path, permissions);
  fs::create_symlink("file", old.folder / "link");
  write_file(old.folder / "link", "new");
  CHECK(old.contents() == "new");
  CHECK(fs::is_symlink(old.folder / "link"));
  CHECK(fs::status(old.path).permissions() == permissions);
}

TEST_CASE("a file with two names changes under both") {
  const OldFile old;
  fs::create_hard_link(old.path, old.folder / "twin");
  OutputFile(old.folder / "twin").write(std::string(200000, 'x'));
  CHECK(old.contents() == "old");
  for (const std::string& text : {std::string(200000, 'x'), std::string("y")}) {
    write_file(old.folder / "twin", text);
    CHECK((old.contents() == text));
  }
  CHECK(old.file_count() == 2);
}

TEST_CASE("a redirected stream keeps what is written before and after, under any of its names") {
  const OldFile old;
  fs::create_symlink("/dev/stdout", old.folder / "link");
  const auto [name, descriptor] = GENERATE(table<std::string, int>({{"/dev/stdout", 1},
                                                                    {"/dev/fd/1", 1},
                                                                    {"/proc/self/fd/1", 1},
                                                                    {"link", 1},
                                                                    {"file", 1},
                                                                    {"/dev/stderr", 2},
                                                                    {"file", 2},
                                                                    {"/dev/fd/77", 77}}));
  CAPTURE(name, descriptor);
  const fs::path path = old.folder / name;  // an absolute name stays as it is
  std::fflush(nullptr);
  CHECK(status_of_child([&, stream = descriptor] {
          dup2(open(old.path.c_str(), O_WRONLY | O_TRUNC), stream);
          if (write(stream, "before ", 7) != 7 || is_standard_output(path) != (stream == 1)) return 1;
          write_file(path, "new");
          return write(stream, " after", 6) == 6 ? 0 : 1;
        }) == 0);
  CHECK(old.contents() == "before new after");
}

TEST_CASE("a pipe is written in place, and one without a reader is an error") {
  const OldFile old;
  const fs::path named = old.folder / "pipe";
  REQUIRE(mkfifo(named.c_str(), 0600) == 0);
  const int reader = open(named.c_str(), O_RDONLY | O_NONBLOCK);
  write_file(named, "new");
  std::string arrived(3, ' ');
  CHECK(read(reader, arrived.data(), arrived.size()) == 3);
  CHECK(arrived == "new");
  CHECK(fs::is_fifo(named));
  close(reader);

  std::array<int, 2> ends{};
  REQUIRE(pipe(ends.data()) == 0);
  CHECK_THROWS_WITH(OutputFile("/dev/fd/" + std::to_string(ends[0])), mentions("cannot write"));
  close(ends[0]);
  CHECK_THROWS_WITH(write_file("/dev/fd/" + std::to_string(ends[1]), "lost"), mentions("pipe"));
  close(ends[1]);
}

TEST_CASE("a path that cannot be used is refused at once") {
  const OldFile old;
  CHECK_THROWS_WITH(OutputFile(old.folder), mentions("directory"));
  CHECK_THROWS_WITH(OutputFile(old.folder / "absent/file"), mentions("absent"));
  CHECK_THROWS_WITH(InputFile::read(old.folder / "absent"), mentions("absent"));
  CHECK_THROWS_WITH(InputFile::read(old.folder), mentions("directory"));
}

}  // namespace randlat::files
