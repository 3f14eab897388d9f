// The cameras and images of a COLMAP model, as text or binary.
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

// Its parameters are the focal lengths, the principal point, and then those of its distortion.
struct LensModel {
  std::string_view name;
  int focal_lengths, parameters;
};

// In the order of their numbers.
constexpr std::array<LensModel, 12> kLensModels = {{{"SIMPLE_PINHOLE", 1, 3},
                                                    {"PINHOLE", 2, 4},
                                                    {"SIMPLE_RADIAL", 1, 4},
                                                    {"RADIAL", 1, 5},
                                                    {"OPENCV", 2, 8},
                                                    {"OPENCV_FISHEYE", 2, 8},
                                                    {"FULL_OPENCV", 2, 12},
                                                    {"FOV", 2, 5},
                                                    {"SIMPLE_RADIAL_FISHEYE", 1, 4},
                                                    {"RADIAL_FISHEYE", 1, 5},
                                                    {"THIN_PRISM_FISHEYE", 2, 12},
                                                    {"RAD_TAN_THIN_PRISM_FISHEYE", 2, 16}}};

// The two forms have the same fields in the same order.
class TextRecords {
 public:
  explicit TextRecords(const std::filesystem::path& path)
      : text_(DecodeText(ReadFile(path), path)), in_(text_, path) {}

  bool Next() { return in_.NextLine(); }
  int64_t Id() { return in_.Integer("an id"); }
  int64_t Side() { return in_.Integer("a size in pixels"); }
  double Real() { return in_.Number("a number"); }
  size_t Model() {
    return std::ranges::find(kLensModels, in_.Word(), &LensModel::name) - kLensModels.begin();
  }
  std::string Name() { return std::string(in_.RestOfLine()); }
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
  double Real() { return Take<double>(); }
  size_t Model() { return Take<uint32_t>(); }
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
    ListedCamera& lens = lenses[in.Id()];
    const size_t number = in.Model();
    if (number >= kLensModels.size())
      in.Fail("the camera's model is not a known one, such as PINHOLE");
    const LensModel& model = kLensModels[number];
    const std::array sides = {in.Side(), in.Side()};
    if (std::ranges::min(sides) < 1 || std::ranges::max(sides) > INT32_MAX)
      in.Fail("the camera's size is not a usual one");
    lens.size = {static_cast<uint32_t>(sides[0]), static_cast<uint32_t>(sides[1])};
    std::vector<double> p(model.parameters);
    for (double& value : p) value = in.Real();
    const int f = model.focal_lengths;
    lens.SetIntrinsics(p[0], p[f - 1], p[f], p[f + 1]);
    lens.distorted = model.name.ends_with("FISHEYE") ||
                     std::any_of(p.begin() + f + 2, p.end(), [](double k) { return k != 0; });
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

}  // namespace

std::vector<ListedCamera> ReadColmapCameras(const std::filesystem::path& folder) {
  for (const std::filesystem::path& model :
       {folder, folder / "0", folder / "sparse", folder / "sparse/0"}) {
    // In any letter case. A file that is missing is named as COLMAP names it.
    const auto find = [&](const char* name) {
      return FindReferenced(model, name).value_or(model / name);
    };
    if (std::filesystem::exists(find("images.bin")))
      return ReadPhotographs(ReadLenses(BinaryRecords(find("cameras.bin"))),
                             BinaryRecords(find("images.bin")));
    if (std::filesystem::exists(find("images.txt")))
      return ReadPhotographs(ReadLenses(TextRecords(find("cameras.txt"))),
                             TextRecords(find("images.txt")));
  }
  BadInput("{}: there is no COLMAP model there: no images.txt or images.bin",
           folder.empty() ? "." : folder.string());
}

}  // namespace frustum::client
