// transforms.json, as NeRF, Instant NGP and Nerfstudio write it. A frame has the matrix from its
// camera, which looks along -z, to the world. Any other key may be the frame's or the file's.
#include <algorithm>
#include <numbers>

#include "client/formats/cameras/camera_list.h"
#include "client/formats/document/document.h"
#include "client/formats/files/text_scanner.h"
#include "client/formats/model/point.h"

namespace frustum::client {
namespace {

const Value* EntryOf(const Value& map, std::string_view key) {
  const auto found =
      std::ranges::find(map.items, key, [](const Value& entry) { return SnakeCase(entry.key); });
  return found == map.items.end() || found->kind == Value::Kind::kNull ? nullptr : &*found;
}

struct NerfFrame {
  [[noreturn]] void Fail(const Value& at, const std::string& reason) const {
    BadInput("{}:{}: {}", file, at.line, reason);
  }

  double NumberOf(const Value& value, std::string_view name) const {
    const std::optional<double> number = ParseReal(value.text);
    if (!number || !std::isfinite(*number))
      Fail(value, fmt::format("{} must be a finite number", name));
    return *number;
  }

  std::optional<double> Number(std::string_view key) const {
    const Value* value = EntryOf(frame, key) != nullptr ? EntryOf(frame, key) : EntryOf(root, key);
    return value != nullptr ? std::optional(NumberOf(*value, key)) : std::nullopt;
  }

  v1::Gaze Pose() const {
    const Value* matrix = EntryOf(frame, "transform_matrix");
    const auto is_row = [](const Value& row) { return row.items.size() == 4; };
    if (matrix == nullptr || matrix->items.size() < 3 ||
        !std::ranges::all_of(matrix->items, is_row))
      Fail(frame, "a frame needs a transform_matrix, as rows of 4 numbers");
    const auto column = [&](int j) {
      const auto at = [&](int i) {
        return NumberOf(matrix->items[i].items[j], "each entry of transform_matrix");
      };
      return Point{at(0), at(1), at(2)};
    };
    if (!(Dot(Cross(column(0), column(1)), column(2)) > 0))
      Fail(*matrix, "transform_matrix mirrors or flattens, and so is not a camera's");
    v1::Gaze gaze;
    *gaze.mutable_eye() = ToWire(column(3));
    *gaze.mutable_direction() = ToWire(-1 * column(2));
    *gaze.mutable_up() = ToWire(column(1));
    return gaze;
  }

  ListedCamera Read() const {
    ListedCamera listed;
    if (const Value* name = EntryOf(frame, "file_path")) listed.photograph = name->text;
    *listed.camera.mutable_gaze() = Pose();
    for (const char* key : {"k1", "k2", "k3", "k4", "p1", "p2"})
      listed.distorted |= Number(key).value_or(0) != 0;
    const double width = Number("w").value_or(0);
    const double height = Number("h").value_or(0);
    if (std::min(width, height) >= 1 && std::max(width, height) < 1e9)
      listed.size = {static_cast<uint32_t>(width), static_cast<uint32_t>(height)};
    if (const std::optional<double> fx = Number("fl_x"); fx && listed.size) {
      listed.SetIntrinsics(*fx, Number("fl_y").value_or(*fx), Number("cx").value_or(width / 2),
                           Number("cy").value_or(height / 2));
    } else if (const std::optional<double> angle = Number("camera_angle_x")) {
      listed.camera.mutable_perspective()->set_fovx_degrees(*angle * 180 / std::numbers::pi);
    } else {
      Fail(frame, "a camera needs camera_angle_x, or else fl_x, w and h");
    }
    return listed;
  }

  const std::string& file;
  const Value& root;
  const Value& frame;
};

}  // namespace

std::vector<ListedCamera> ReadNerfCameras(const std::filesystem::path& file) {
  const Value root = ReadDocument(file);
  const Value* frames = EntryOf(root, "frames");
  if (frames == nullptr)
    BadInput("{}: this is not a transforms.json, which has a list of frames", file.string());
  std::vector<ListedCamera> cameras;
  for (const Value& frame : frames->items)
    cameras.push_back(NerfFrame{file.native(), root, frame}.Read());
  return cameras;
}

}  // namespace frustum::client
