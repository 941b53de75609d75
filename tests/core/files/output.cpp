#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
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

TEST_CASE("a path that cannot be used is refused at once") {
  const OldFile old;
  CHECK_THROWS_WITH(OutputFile(old.folder), mentions("directory"));
  CHECK_THROWS_WITH(OutputFile(old.folder / "absent/file"), mentions("absent"));
  CHECK_THROWS_WITH(InputFile::read(old.folder / "absent"), mentions("absent"));
  CHECK_THROWS_WITH(InputFile::read(old.folder), mentions("directory"));
}

}  // namespace randlat::files
