#include "client/formats/model/model_file.h"

#include <map>

#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/formats/files/references.h"
#include "client/formats/model/import_process.h"
#include "client/formats/model/losses.h"
#include "client/formats/model/point.h"
#include "client/formats/model/readers.h"

namespace frustum::client {
namespace {

// A quarter turn that takes one of the other axes to y.
void TurnUp(char axis, ImportedModel& model) {
  const std::array<Point, 3> rows = axis == 'z'
                                        ? std::array<Point, 3>{{{1, 0, 0}, {0, 0, 1}, {0, -1, 0}}}
                                        : std::array<Point, 3>{{{0, -1, 0}, {1, 0, 0}, {0, 0, 1}}};
  v1::Matrix4 matrix;
  for (const Point& row : rows) {
    for (const double value : {row[0], row[1], row[2], 0.0}) matrix.add_values(value);
  }
  for (const double value : {0, 0, 0, 1}) matrix.add_values(value);
  for (ImportedPart& part : *model.mutable_parts())
    *part.add_transform()->mutable_matrix() = matrix;
  const auto turn = [&](v1::Vector3* v) {
    *v = ToWire({Dot(rows[0], ToPoint(*v)), Dot(rows[1], ToPoint(*v)), Dot(rows[2], ToPoint(*v))});
  };
  for (ImportedCamera& camera : *model.mutable_cameras()) {
    v1::Gaze& gaze = *camera.mutable_named()->mutable_camera()->mutable_gaze();
    for (v1::Vector3* v : {gaze.mutable_eye(), gaze.mutable_direction(), gaze.mutable_up()})
      turn(v);
  }
  for (v1::Light& light : *model.mutable_lights()) {
    turn(light.has_position() ? light.mutable_position() : light.mutable_direction());
    if (light.has_spot()) turn(light.mutable_spot()->mutable_direction());
  }
}

// The glTF reader has refused a name that the file lacks. The other readers do not look at them.
void CheckChoices(const ModelOptions& options, const std::filesystem::path& path,
                  ImportedModel& model) {
  const auto check = [&](const char* kind, const std::string& name, bool is_read) {
    if (!name.empty() && !is_read)
      BadInput("{}: the {} {} cannot be chosen; only those of glTF 2.0 are read", path.string(),
               kind, Quoted(name));
  };
  check("animation", options.animation, model.has_animation_seconds());
  check("variant", options.variant, !model.variants().empty());
  check("scene", options.scene, model.scenes() > 0);
  if (options.time && !model.has_animation_seconds())
    model.add_warnings("it has no glTF 2.0 animation, so the time changes nothing");
}

ImportedModel ReadByExtension(const std::filesystem::path& path, const ModelOptions& options) {
  static const std::map<std::string, decltype(&ReadObj)> kReaders = {{".obj", ReadObj},
                                                                     {".off", ReadOff},
                                                                     {".ply", ReadPly},
                                                                     {".stl", ReadStl},
                                                                     {".xyz", ReadXyz}};
  const std::string extension = ExtensionOf(path);
  if (extension == ".3mf") return Read3mf(ReadFile(path), path, options.variant);
  const auto reader = kReaders.find(extension);
  return reader != kReaders.end() ? reader->second(ReadFile(path), path)
                                  : ImportInHelper(path, options);
}

}  // namespace

ImportedModel ReadModel(const std::filesystem::path& path, const ModelOptions& options) {
  CheckReadable(path);
  if (std::filesystem::is_regular_file(path) && std::filesystem::is_empty(path))
    BadInput("{}: the file is empty", path.string());
  ImportedModel model = ReadByExtension(path, options);
  CheckChoices(options, path, model);
  WarnOfLosses(model);
  if (const char axis = options.up.value_or(model.z_is_up() ? 'z' : 'y'); axis != 'y')
    TurnUp(axis, model);
  return model;
}

std::optional<std::filesystem::path> FindImage(const ImageReference& image,
                                               const std::filesystem::path& model) {
  std::optional<std::filesystem::path> found;
  if (!image.folder().empty()) found = FindMoved(image.folder(), image.name());
  return found ? found : FindMoved(model.parent_path(), image.name());
}

std::string MissingImageWarning(const ImageReference& image) {
  return fmt::format("the texture {} is missing, and is left out", image.name().substr(0, 400));
}

}  // namespace frustum::client
