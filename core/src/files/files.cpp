#include "randlat/files.hpp"

#include "core/files/columns.hpp"
#include "core/files/design_file.hpp"
#include "core/files/model_file.hpp"

namespace randlat {

void save(const Design& design, const std::filesystem::path& path) {
  files::write_file(path, files::design_text(design));
}

void save(const Model& model, const std::filesystem::path& path) {
  files::OutputFile file(path);
  files::write_model(file, model);
  file.commit();
}

Design load_design(const std::filesystem::path& path) {
  return files::read_design(files::InputFile::read(path));
}

Model load_model(const std::filesystem::path& path) {
  return files::read_model(files::InputFile::read(path));
}

std::vector<double> read_values(const std::filesystem::path& path, const Design& design) {
  return files::read_values(files::InputFile::read(path), design);
}

std::vector<double> read_points(const std::filesystem::path& path, std::size_t dimension) {
  return files::read_points(files::InputFile::read(path), dimension);
}

}  // namespace randlat
