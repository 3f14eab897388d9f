// The cameras and images of a COLMAP model, as text or binary. Its files of rigs and frames are not
// needed, since COLMAP also writes each image's whole pose into the file of images.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <map>

#include "client/formats/cameras/camera_list.h"
#include "client/formats/files/files.h"
#include "client/formats/files/references.h"
#include "client/formats/files/text_file.h"
#include "client/formats/files/text_scanner.h"
#include "client/formats/model/point.h"

namespace frustum::client {
namespace {

// Its parameters are the focal lengths, the principal point, and then the first coefficients of a
// lens. A panorama has no focal length, and its width and height in place of the principal point.
struct ColmapModel {
  std::string_view name;
  int focal_lengths, coefficients;
  v1::LensModel lens = v1::LENS_MODEL_OPENCV;
};

// In the order of their numbers.
constexpr std::array<ColmapModel, 18> kColmapModels = {
    {{"SIMPLE_PINHOLE", 1, 0},
     {"PINHOLE", 2, 0},
     {"SIMPLE_RADIAL", 1, 1},
     {"RADIAL", 1, 2},
     {"OPENCV", 2, 4},
     {"OPENCV_FISHEYE", 2, 4, v1::LENS_MODEL_FISHEYE},
     {"FULL_OPENCV", 2, 8},
     {"FOV", 2, 1, v1::LENS_MODEL_FOV},
     {"SIMPLE_RADIAL_FISHEYE", 1, 1, v1::LENS_MODEL_FISHEYE},
     {"RADIAL_FISHEYE", 1, 2, v1::LENS_MODEL_FISHEYE},
     {"THIN_PRISM_FISHEYE", 2, 8, v1::LENS_MODEL_THIN_PRISM_FISHEYE},
     {"RAD_TAN_THIN_PRISM_FISHEYE", 2, 12, v1::LENS_MODEL_RAD_TAN_THIN_PRISM_FISHEYE},
     {"SIMPLE_DIVISION", 1, 1, v1::LENS_MODEL_DIVISION},
     {"DIVISION", 2, 1, v1::LENS_MODEL_DIVISION},
     {"SIMPLE_FISHEYE", 1, 0, v1::LENS_MODEL_FISHEYE},
     {"FISHEYE", 2, 0, v1::LENS_MODEL_FISHEYE},
     {"EUCM", 2, 2, v1::LENS_MODEL_EUCM},
     {"EQUIRECTANGULAR", 0, 0}}};

// The two forms have the same fields in the same order.
class TextRecords {
 public:
  explicit TextRecords(const std::filesystem::path& path)
      : text_(DecodeText(ReadFile(path), path)), in_(text_, path) {}

  bool Next() { return in_.NextLine(); }
  int64_t Id() { return in_.Integer("an id"); }
  int64_t Side() { return in_.Integer("a size in pixels"); }
  double Real() { return in_.Number("a number"); }
  const ColmapModel& Model() {
    const std::string_view name = in_.Word();
    const auto* model = std::ranges::find(kColmapModels, name, &ColmapModel::name);
    if (model == kColmapModels.end())
      in_.Fail("the camera's model {} is not a known one, such as PINHOLE", Quoted(name));
    return *model;
  }
  bool HasMore() { return !in_.AtEndOfLine(); }
  // A line without one has nine numbers, and could be taken for three points.
  std::string Name() {
    const std::string_view name = in_.RestOfLine();
    if (name.empty()) in_.Expected("the image's name", name);
    return std::string(name);
  }
  // Their line may be empty, or in a file written by hand, absent.
  void SkipPoints() {
    TextScanner ahead = in_;
    ahead.NextLineAsItIs();
    size_t words = 0;
    for (; !ahead.AtEndOfLine(); ++words) {
      if (!ParseReal(ahead.Word())) return;
    }
    if (words % 3 == 0) in_ = ahead;
  }
  [[noreturn]] void Fail(const std::string& reason) const { in_.Fail("{}", reason); }

 private:
  const std::string text_;
  TextScanner in_;
};

class BinaryRecords {
 public:
  explicit BinaryRecords(const std::filesystem::path& path)
      : name_(path), bytes_(ReadFile(path)), left_(Take<uint64_t>()) {}

  bool Next() { return left_-- > 0; }
  int64_t Id() { return Take<uint32_t>(); }
  int64_t Side() { return Take<int64_t>(); }
  double Real() {
    const auto value = Take<double>();
    if (!std::isfinite(value)) Fail("a number is not finite");
    return value;
  }
  const ColmapModel& Model() {
    const auto number = Take<uint32_t>();
    if (number >= kColmapModels.size())
      Fail(fmt::format("the camera's model is number {}, and only 0 to {} are known", number,
                       kColmapModels.size() - 1));
    return kColmapModels[number];
  }
  static bool HasMore() { return false; }
  std::string Name() {
    std::string name;
    while (const char c = Take<char>()) name += c;
    return name;
  }
  void SkipPoints() {
    constexpr size_t kBytesOfPoint = 24;
    Skip(kBytesOfPoint * std::min<uint64_t>(Take<uint64_t>(), bytes_.size()));
  }
  [[noreturn]] void Fail(const std::string& reason) const {
    BadInput("{}: at byte {}: {}", name_, offset_, reason);
  }

 private:
  void Skip(size_t bytes) {
    if (bytes > bytes_.size() - offset_) Fail("the file ends too soon");
    offset_ += bytes;
  }

  template <typename T>
  T Take() {
    T value;
    Skip(sizeof value);
    std::memcpy(&value, &bytes_[offset_ - sizeof value], sizeof value);
    return value;
  }

  const std::string name_, bytes_;
  size_t offset_ = 0;
  uint64_t left_;
};

template <class Records>
std::map<int64_t, ListedCamera> ReadLenses(Records in) {
  std::map<int64_t, ListedCamera> lenses;
  while (in.Next()) {
    const auto [entry, is_new] = lenses.try_emplace(in.Id());
    if (!is_new) in.Fail(fmt::format("there is a camera {} already", entry->first));
    ListedCamera& lens = entry->second;
    const ColmapModel& model = in.Model();
    const std::array sides = {in.Side(), in.Side()};
    if (std::ranges::min(sides) < 1 || std::ranges::max(sides) > INT32_MAX)
      in.Fail("the camera's size is not a usual one");
    lens.size = {static_cast<uint32_t>(sides[0]), static_cast<uint32_t>(sides[1])};
    const int f = model.focal_lengths;
    std::vector<double> p(f + 2 + model.coefficients);
    for (double& value : p) value = in.Real();
    if (in.HasMore()) in.Fail(fmt::format("{} has only {} parameters", model.name, p.size()));
    if (f == 0) {
      if (std::abs(p[0] - lens.size->width) >= 1 || std::abs(p[1] - lens.size->height) >= 1)
        in.Fail("a panorama's two parameters must be its width and its height");
      lens.camera.mutable_equirectangular();
      continue;
    }
    if (std::min(p[0], p[f - 1]) <= 0) in.Fail("the camera's focal length must be above 0");
    lens.SetIntrinsics(p[0], p[f - 1], p[f], p[f + 1]);
    lens.SetLens(model.lens, {p.begin() + f + 2, p.end()});
  }
  return lenses;
}

template <class Records>
std::vector<ListedCamera> ReadPhotographs(const std::map<int64_t, ListedCamera>& lenses,
                                          Records in) {
  std::vector<ListedCamera> cameras;
  while (in.Next()) {
    in.Id();
    const auto [w, x, y, z, tx, ty, tz] =
        std::array{in.Real(), in.Real(), in.Real(), in.Real(), in.Real(), in.Real(), in.Real()};
    const auto lens = lenses.find(in.Id());
    if (lens == lenses.end()) in.Fail("the image's camera is not in the file of cameras");
    const double s = 2 / (w * w + x * x + y * y + z * z);
    if (!std::isfinite(s)) in.Fail("the image's quaternion is zero");
    if (s == 0) in.Fail("the image's quaternion is far too long for a rotation");
    ListedCamera& listed = cameras.emplace_back(lens->second);
    listed.photograph = in.Name();
    v1::OpencvPose& pose = *listed.camera.mutable_opencv_pose();
    // clang-format off
    for (const double value : {1 - s * (y * y + z * z),     s * (x * y - w * z),     s * (x * z + w * y),
                                   s * (x * y + w * z), 1 - s * (x * x + z * z),     s * (y * z - w * x),
                                   s * (x * z - w * y),     s * (y * z + w * x), 1 - s * (x * x + y * y)})
      pose.add_rotation(value);
    // clang-format on
    *pose.mutable_translation() = ToWire({tx, ty, tz});
    in.SkipPoints();
  }
  std::ranges::stable_sort(cameras, {}, &ListedCamera::photograph);
  return cameras;
}

// In any letter case. Empty if there is no file of images with this extension.
std::optional<std::vector<ListedCamera>> ReadModelIn(const std::filesystem::path& folder,
                                                     const std::string& extension) {
  const std::optional<std::filesystem::path> images = FindReferenced(folder, "images" + extension);
  if (!images) return std::nullopt;
  const std::filesystem::path lenses =
      FindReferenced(folder, "cameras" + extension).value_or(folder / ("cameras" + extension));
  if (extension == ".bin")
    return ReadPhotographs(ReadLenses(BinaryRecords(lenses)), BinaryRecords(*images));
  return ReadPhotographs(ReadLenses(TextRecords(lenses)), TextRecords(*images));
}

// A model does not say where its photographs are. They are in "images" beside its "sparse" as a
// rule, and one step further up in Nerfstudio's colmap/sparse/0.
std::filesystem::path FolderOfPhotographs(const std::filesystem::path& model,
                                          const std::string& photograph) {
  std::error_code error;
  std::optional<std::filesystem::path> nearest;
  for (const char* way : {"images", "../images", "../../images", "../../../images"}) {
    std::filesystem::path folder = (model / way).lexically_normal();
    if (FindReferenced(folder, photograph)) return folder;
    if (!nearest && std::filesystem::is_directory(folder, error)) nearest = folder;
  }
  return FindReferenced(model, photograph) ? model : nearest.value_or(model);
}

}  // namespace

std::optional<std::vector<ListedCamera>> ReadColmapCameras(const std::filesystem::path& path,
                                                           const WarningSink& warn) {
  const bool is_folder = std::filesystem::is_directory(path);
  const std::filesystem::path folder = is_folder ? path : path.parent_path();
  // COLMAP prefers the binary form, but a file that is named is meant.
  const bool text_first = !is_folder && ExtensionOf(path) == ".txt";
  for (const std::string_view way : {"", "0", "sparse", "sparse/0"}) {
    const std::filesystem::path model = way.empty() ? folder : folder / way;
    auto cameras = ReadModelIn(model, text_first ? ".txt" : ".bin");
    if (!cameras) cameras = ReadModelIn(model, text_first ? ".bin" : ".txt");
    if (!cameras) continue;
    std::error_code error;
    if (way.ends_with('0') && std::filesystem::is_directory(model.parent_path() / "1", error))
      warn(
          fmt::format("{}: only this model is read; the others beside it have their own "
                      "coordinates, so name one to use it",
                      model.string()));
    if (cameras->empty()) return cameras;
    const std::filesystem::path photographs =
        FolderOfPhotographs(model, cameras->front().photograph);
    for (ListedCamera& camera : *cameras) camera.folder = photographs;
    return cameras;
  }
  return std::nullopt;
}

}  // namespace frustum::client
