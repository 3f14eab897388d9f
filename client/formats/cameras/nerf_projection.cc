// The focal lengths and camera models of Nerfstudio and Instant NGP.
#include <algorithm>
#include <array>
#include <map>
#include <numbers>

#include "client/formats/cameras/nerf_frame.h"
#include "client/formats/cameras/rational_gain.h"
#include "client/formats/document/spelling.h"
#include "client/formats/model/portable_math.h"

namespace frustum::client {
namespace {

enum class NerfModel { kPerspective, kRational, kFisheye, kFisheye624, kPanorama, kOrthophoto };

NerfModel ModelOf(const NerfFrame& in) {
  using enum NerfModel;
  static const std::map<std::string, NerfModel> kModels = {
      {"SIMPLE_PINHOLE", kPerspective}, {"PINHOLE", kPerspective},
      {"SIMPLE_RADIAL", kPerspective},  {"RADIAL", kPerspective},
      {"OPENCV", kPerspective},         {"FULL_OPENCV", kRational},
      {"OPENCV_FISHEYE", kFisheye},     {"SIMPLE_RADIAL_FISHEYE", kFisheye},
      {"RADIAL_FISHEYE", kFisheye},     {"THIN_PRISM_FISHEYE", kFisheye},
      {"FISHEYE624", kFisheye624},      {"EQUIRECTANGULAR", kPanorama},
      {"ORTHOPHOTO", kOrthophoto}};
  // Instant NGP has a key for each model. Its "equirectangular" has rows of equal area.
  for (const char* key : {"ftheta_p0", "equirectangular", "orthographic"}) {
    if (in.IsSet(key) || (key == std::string_view("ftheta_p0") && in.Find(key) != nullptr))
      in.Fail(*in.Find(key), fmt::format("Instant NGP's lens with {} cannot be drawn", key));
  }
  if (in.IsSet("latlong")) return kPanorama;
  if (in.IsSet("is_fisheye")) return kFisheye;
  const Value* name = in.Find("camera_model");
  if (name == nullptr) return kPerspective;
  if (const auto found = kModels.find(name->text); found != kModels.end()) return found->second;
  if (name->text.starts_with("OMNIDIRECTIONALSTEREO") || name->text.starts_with("VR180"))
    in.Fail(*name, fmt::format("camera_model {} is one eye of a stereo panorama, which cannot be "
                               "drawn; EQUIRECTANGULAR can",
                               Quoted(name->text)));
  std::vector<std::string> names;
  names.reserve(kModels.size());
  for (const auto& [known, model] : kModels) names.push_back(known);
  in.Fail(*name, fmt::format("camera_model {} is not known; {}", Quoted(name->text),
                             Suggest(name->text, names)));
}

// How wide the view is along one axis.
struct Zoom {
  double TangentOfHalf() const { return Sine(value / 2) / Cosine(value / 2); }
  double FocalLength(uint32_t side) const {
    return is_angle ? side / 2.0 / TangentOfHalf() : value;
  }

  double value;  // In radians, or else a focal length in pixels.
  bool is_angle;
};

// In Instant NGP's order. A focal length is of no use without the size of the picture.
std::optional<Zoom> ZoomIn(const Value& map, char axis, bool has_size, const NerfFrame& in) {
  const auto angle = [&](const Value& entry, double half_turn) {
    const double value = in.NumberOf(entry, entry.key);
    if (!(value > 0 && value < half_turn))
      in.Fail(entry, fmt::format("{} must be above 0 and below {:.4g}", entry.key, half_turn));
    return Zoom{value * (std::numbers::pi / half_turn), true};
  };
  if (const Value* degrees = EntryOf(map, fmt::format("{}_fov", axis))) return angle(*degrees, 180);
  if (const Value* pixels = EntryOf(map, fmt::format("fl_{}", axis)); pixels && has_size) {
    const double value = in.NumberOf(*pixels, pixels->key);
    if (value <= 0) in.Fail(*pixels, pixels->key + " must be above 0");
    return Zoom{value, false};
  }
  if (const Value* radians = EntryOf(map, fmt::format("camera_angle_{}", axis)))
    return angle(*radians, std::numbers::pi);
  return std::nullopt;
}

// Along x and y. One that is missing has the focal length of the other.
using Zooms = std::array<std::optional<Zoom>, 2>;

// A frame that overrides one axis of the file's takes the place of both.
Zooms ZoomsOf(const NerfFrame& in, bool has_size) {
  const Zooms own = {ZoomIn(in.frame, 'x', has_size, in), ZoomIn(in.frame, 'y', has_size, in)};
  const Zooms shared = {ZoomIn(in.root, 'x', has_size, in), ZoomIn(in.root, 'y', has_size, in)};
  if ((own[0] && shared[0]) || (own[1] && shared[1])) return own;
  return {own[0] ? own[0] : shared[0], own[1] ? own[1] : shared[1]};
}

// The frame's own keys come before the file's list.
std::vector<double> CoefficientsOf(const NerfFrame& in, NerfModel model) {
  const std::vector<std::string> keys = {"k1", "k2", "k3", "k4", "p1", "p2"};
  const size_t count = model == NerfModel::kFisheye624 ? 12 : keys.size();
  const Value* list = EntryOf(in.frame, "distortion_params");
  const auto in_frame = [&](const std::string& key) { return EntryOf(in.frame, key) != nullptr; };
  if (list == nullptr && (count != keys.size() || std::ranges::none_of(keys, in_frame)))
    list = EntryOf(in.root, "distortion_params");
  if (list != nullptr ? list->items.size() != count : count != keys.size())
    in.Fail(list != nullptr ? *list : in.frame,
            count == keys.size()
                ? "distortion_params must be 6 numbers: k1, k2, k3, k4, p1, p2"
                : "FISHEYE624 needs 12 numbers as distortion_params: k0 to k5, p0, p1, s0 to s3");
  std::vector<double> values(count);
  for (size_t i = 0; i < count; ++i)
    values[i] = list != nullptr ? in.NumberOf(list->items[i], "each of distortion_params")
                                : in.Number(keys[i]).value_or(0);
  return values;
}

void SetPerspectiveLens(const std::vector<double>& c, const NerfFrame& in, ListedCamera& listed) {
  if (c[3] == 0) return listed.SetLens(v1::LENS_MODEL_OPENCV, {c[0], c[1], c[4], c[5], c[2]});
  const v1::Intrinsics& k = listed.camera.intrinsics();
  const double x = std::max(k.cx() + 1, listed.size->width - k.cx()) / k.fx();
  const double y = std::max(k.cy() + 1, listed.size->height - k.cy()) / k.fy();
  const auto [above, below, error] =
      FitRationalGain({c[0], c[1], c[2], c[3]}, std::sqrt(x * x + y * y));
  constexpr double kUnnoticedPixels = 0.01;
  if (const double pixels = error * std::max(k.fx(), k.fy()); !(pixels < kUnnoticedPixels))
    in.warnings.insert(fmt::format(
        "k4 is drawn by a fit of OpenCV's model, which is up to {:.1g} pixels off", pixels));
  listed.SetLens(v1::LENS_MODEL_OPENCV,
                 {above[0], above[1], c[4], c[5], above[2], below[0], below[1], below[2]});
}

void SetNerfLens(NerfModel model, const std::vector<double>& c, const NerfFrame& in,
                 ListedCamera& listed) {
  const auto number = [&](const char* key) { return in.Number(key).value_or(0); };
  if (model == NerfModel::kFisheye624)
    return listed.SetLens(v1::LENS_MODEL_RAD_TAN_THIN_PRISM_FISHEYE, c);
  if (model == NerfModel::kRational)
    return listed.SetLens(v1::LENS_MODEL_OPENCV,
                          {c[0], c[1], c[4], c[5], c[2], c[3], number("k5"), number("k6")});
  if (number("k5") != 0 || number("k6") != 0)
    in.warnings.insert("k5 and k6 are left out, since the camera_model is not FULL_OPENCV");
  if (model == NerfModel::kPerspective) return SetPerspectiveLens(c, in, listed);
  if (c[4] == 0 && c[5] == 0 && number("sx1") == 0 && number("sy1") == 0)
    return listed.SetLens(v1::LENS_MODEL_FISHEYE, {c[0], c[1], c[2], c[3]});
  listed.SetLens(v1::LENS_MODEL_THIN_PRISM_FISHEYE,
                 {c[0], c[1], c[4], c[5], c[2], c[3], number("sx1"), number("sy1")});
}

// Nerfstudio turns half way round in one focal length, so other values make a part of a panorama.
void CheckWholePanorama(const NerfFrame& in, ImageSize size) {
  for (const auto& [key, whole] : {std::pair("fl_x", size.width / 2.0),
                                   {"fl_y", 1.0 * size.height},
                                   {"cx", size.width / 2.0},
                                   {"cy", size.height / 2.0}}) {
    if (std::abs(in.Number(key).value_or(whole) - whole) > 0.5)
      in.Fail(*in.Find(key), fmt::format("{} is {} for a whole panorama of this size, and a part "
                                         "of one cannot be drawn",
                                         key, whole));
  }
}

// For angles of view that no perspective can state alone.
ImageSize SizeForAngles(const Zooms& zooms) {
  constexpr double kWidth = 1024;
  const auto& [x, y] = zooms;
  const double shape = x && y ? y->TangentOfHalf() / x->TangentOfHalf() : 0.75;
  return {static_cast<uint32_t>(kWidth),
          static_cast<uint32_t>(std::clamp(std::round(kWidth * shape), 1.0, 8 * kWidth))};
}

}  // namespace

void ReadNerfProjection(const NerfFrame& in, bool knows_size, ListedCamera& listed) {
  const NerfModel model = ModelOf(in);
  if (model == NerfModel::kPanorama) {
    if (knows_size && !in.IsSet("latlong")) CheckWholePanorama(in, *listed.size);
    listed.camera.mutable_equirectangular();
    return;
  }
  const Zooms zooms = ZoomsOf(in, knows_size);
  const auto& [x, y] = zooms;
  if (!x && !y)
    in.Fail(in.frame, "a camera needs camera_angle_x, or else fl_x with w and h or its photograph");
  const std::optional<double> given_cx = in.Number("cx");
  const std::optional<double> given_cy = in.Number("cy");
  if ((given_cx || given_cy) && !knows_size)
    in.Fail(in.frame, "cx and cy are in pixels, and so need w and h, or the photograph");
  const std::vector<double> coefficients = CoefficientsOf(in, model);
  const bool distorts = std::ranges::count(coefficients, 0) != std::ssize(coefficients);
  if (model == NerfModel::kPerspective && x && x->is_angle && !y && !given_cx && !given_cy &&
      !distorts)
    return listed.camera.mutable_perspective()->set_fovx_degrees(x->value * 180 / std::numbers::pi);

  if (!listed.size) listed.size = SizeForAngles(zooms);
  const auto [width, height] = *listed.size;
  const double fx = x ? x->FocalLength(width) : y->FocalLength(height);
  const double fy = y ? y->FocalLength(height) : fx;
  const double cx = given_cx.value_or(width / 2.0);
  const double cy = given_cy.value_or(height / 2.0);
  if (model != NerfModel::kOrthophoto) {
    listed.SetIntrinsics(fx, fy, cx, cy);
    return SetNerfLens(model, coefficients, in, listed);
  }
  // An orthophoto's focal lengths are the pixels in one unit of the scene.
  if (distorts) in.warnings.insert("an ORTHOPHOTO is drawn without distortion, as in Nerfstudio");
  v1::ViewVolume& volume = *listed.camera.mutable_orthographic();
  volume.set_left(-cx / fx);
  volume.set_right((width - cx) / fx);
  volume.set_bottom((cy - height) / fy);
  volume.set_top(cy / fy);
}

}  // namespace frustum::client
