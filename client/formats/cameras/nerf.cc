// transforms.json, as NeRF, Instant NGP and Nerfstudio write it. A frame has the matrix from its
// camera, which looks along -z, to the world.
#include <algorithm>

#include "client/formats/cameras/nerf_frame.h"
#include "client/formats/model/point.h"

namespace frustum::client {
namespace {

// The camera's three axes and its place.
using PoseColumns = std::array<Point, 4>;

PoseColumns PoseOf(const NerfFrame& in) {
  const Value* start = EntryOf(in.frame, "transform_matrix_start");
  if (start != nullptr || EntryOf(in.frame, "transform_matrix_end") != nullptr)
    in.warnings.insert("cameras that move during the exposure are drawn where they start");
  const Value* matrix = start != nullptr ? start : EntryOf(in.frame, "transform_matrix");
  const auto is_row = [](const Value& row) { return row.items.size() == 4; };
  if (matrix == nullptr || matrix->items.size() < 3 || matrix->items.size() > 4 ||
      !std::ranges::all_of(matrix->items, is_row))
    in.Fail(in.frame, "a frame needs a transform_matrix, as rows of 4 numbers");
  // A matrix that was inverted in floats has rounding errors where its zeros belong.
  constexpr double kRounding = 1e-4;
  for (int j = 0; j < 3 && matrix->items.size() == 4; ++j) {
    const Value& entry = matrix->items[3].items[j];
    if (std::abs(in.NumberOf(entry, "each entry of transform_matrix")) > kRounding)
      in.Fail(entry,
              "transform_matrix must end with the row 0, 0, 0, 1; if the camera's place is there, "
              "transpose the matrix");
  }
  PoseColumns columns;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 4; ++j)
      columns[j][i] = in.NumberOf(matrix->items[i].items[j], "each entry of transform_matrix");
  }
  if (!(Dot(Cross(columns[0], columns[1]), columns[2]) > 0))
    in.Fail(*matrix, "transform_matrix mirrors or flattens, and so is not a camera's");
  return columns;
}

// A scale that is the same along all axes changes only how much an orthophoto shows.
void Place(const PoseColumns& pose, const NerfFrame& in, v1::Camera& camera) {
  const auto& [right, up, back, eye] = pose;
  v1::Gaze& gaze = *camera.mutable_gaze();
  *gaze.mutable_eye() = ToWire(eye);
  *gaze.mutable_direction() = ToWire(-1 * back);
  *gaze.mutable_up() = ToWire(up);
  const double square = Dot(right, right);
  constexpr double kRounding = 0.01;
  if (std::max({std::abs(Dot(up, up) - square), std::abs(Dot(back, back) - square),
                std::abs(Dot(right, up)), std::abs(Dot(up, back)), std::abs(Dot(back, right))}) >
      kRounding * square)
    in.warnings.insert("a transform_matrix stretches or shears, and only its rotation is used");
  if (!camera.has_orthographic()) return;
  const double scale = std::sqrt(square);
  v1::ViewVolume& volume = *camera.mutable_orthographic();
  volume.set_left(scale * volume.left());
  volume.set_right(scale * volume.right());
  volume.set_bottom(scale * volume.bottom());
  volume.set_top(scale * volume.top());
}

// The original NeRF states none, and takes the photograph's.
std::optional<ImageSize> SizeOf(const NerfFrame& in, const ListedCamera& listed) {
  for (const char* key : {"w", "h"}) {
    const double side = in.Number(key).value_or(1);
    if (side < 1 || side > INT32_MAX)
      in.Fail(*in.Find(key), fmt::format("{} is not a usual size in pixels", key));
  }
  if (const auto width = in.Number("w"), height = in.Number("h"); width && height)
    return ImageSize{static_cast<uint32_t>(*width), static_cast<uint32_t>(*height)};
  const std::optional<std::filesystem::path> file = listed.FindPhotograph();
  return file ? ReadImageSize(*file) : std::nullopt;
}

}  // namespace

std::vector<ListedCamera> ReadNerfCameras(const std::filesystem::path& file,
                                          const WarningSink& warn, std::optional<ImageSize> size) {
  const Value root = ReadDocument(file);
  const Value* frames = EntryOf(root, "frames");
  if (frames == nullptr)
    BadInput("{}: this is not a transforms.json, which has a list of frames", file.string());
  std::vector<ListedCamera> cameras;
  std::set<std::string> warnings;
  bool lacks_size = false;
  for (const Value& frame : frames->items) {
    const NerfFrame in = {file.native(), root, frame, warnings};
    ListedCamera& listed = cameras.emplace_back();
    listed.folder = file.parent_path();
    if (const Value* name = EntryOf(frame, "file_path")) listed.photograph = name->text;
    const PoseColumns pose = PoseOf(in);
    const std::optional<ImageSize> own_size = SizeOf(in, listed);
    listed.size = own_size ? own_size : size;
    if (!listed.size && !std::exchange(lacks_size, true))
      warnings.insert(fmt::format(
          "it has no w and h, and no PNG, JPEG or EXR file gives the size of {}; a picture of "
          "another shape shows more or less than the photograph",
          Quoted(listed.photograph)));
    ReadNerfProjection(in, own_size.has_value(), listed);
    Place(pose, in, listed.camera);
  }
  for (const std::string& warning : warnings) warn(file.string() + ": " + warning);
  return cameras;
}

}  // namespace frustum::client
