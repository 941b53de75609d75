#include "randlat/files.hpp"

#include "core/files/columns.hpp"
#include "core/files/design_file.hpp"
#include "core/files/model_file.hpp"
#include "core/guard.hpp"

namespace randlat {
namespace {

files::InputFile read_with_handler(const std::filesystem::path& path, const WarningHandler& warn) {
  files::InputFile file = files::InputFile::read(path);
  if (warn) file.on_warning([&warn](const std::string& warning) { as_host([&] { warn(warning); }); });
  return file;
}

}  // namespace

void save(const Design& design, const std::filesystem::path& path) {
  guarded([&] { files::write_file(path, files::design_text(design)); });
}

void save(const Model& model, const std::filesystem::path& path) {
  guarded([&] {
    files::OutputFile file(path);
    files::write_model(file, model);
    file.commit();
  });
}

Design load_design(const std::filesystem::path& path) {
  return guarded([&] { return files::read_design(files::InputFile::read(path)); });
}

Model load_model(const std::filesystem::path& path) {
  return guarded([&] { return files::read_model(files::InputFile::read(path)); });
}

std::vector<double> read_values(const std::filesystem::path& path, const Design& design,
                                const ValueOptions& options, const WarningHandler& warn) {
  return guarded([&] { return files::read_values(read_with_handler(path, warn), design, options); });
}

std::vector<OutputValues> read_outputs(const std::filesystem::path& path, const Design& design,
                                       const ValueOptions& options, const WarningHandler& warn) {
  return guarded([&] { return files::read_outputs(read_with_handler(path, warn), design, options).outputs; });
}

std::vector<double> read_points(const std::filesystem::path& path, const Design& design,
                                const WarningHandler& warn) {
  return guarded([&] {
    return files::read_points(read_with_handler(path, warn), design.space().dimension(), design.domain());
  });
}

std::vector<double> read_points(const std::filesystem::path& path, std::size_t dimension,
                                const WarningHandler& warn) {
  return guarded([&] { return files::read_points(read_with_handler(path, warn), dimension); });
}

}  // namespace randlat
