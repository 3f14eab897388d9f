#include "server/mapping/lens.h"

#include <fmt/ranges.h>

#include <numbers>

#include "core/pipeline/sample_grid.h"
#include "core/viewing/optics.h"
#include "core/viewing/sight.h"
#include "server/mapping/enums.h"
#include "server/mapping/geometry.h"

namespace frustum::server {
namespace {

// How many coefficients a model may have, and their names.
struct Coefficients {
  std::vector<int> counts;
  const char* names;
};

Coefficients CoefficientsOf(LensModel model) {
  switch (model) {
    case LensModel::kOpencv:
      return {{4, 5, 8, 12, 14}, "k1, k2, p1, p2, k3, k4, k5, k6, s1, s2, s3, s4, tau_x, tau_y"};
    case LensModel::kFisheye:
      return {{4}, "k1, k2, k3, k4"};
    case LensModel::kThinPrismFisheye:
      return {{8}, "k1, k2, p1, p2, k3, k4, sx1, sy1"};
    case LensModel::kRadTanThinPrismFisheye:
      return {{12}, "k0 to k5, p0, p1, s0 to s3"};
    case LensModel::kFov:
      return {{1}, "omega"};
    case LensModel::kDivision:
      return {{1}, "k"};
    default:
      return {{2}, "alpha, beta"};
  }
}

void CheckCoefficients(LensModel model, std::span<const double> k, const Field& field) {
  // Real lenses stay far below it, and no polynomial can then overflow.
  constexpr double kLargestCoefficient = 1e9;
  constexpr int kFirstTilt = 12;
  constexpr double kSteepestTilt = 1.5;
  const auto count = static_cast<int>(k.size());
  const auto [counts, names] = CoefficientsOf(model);
  if (std::ranges::count(counts, count) == 0 && (count != 0 || model == LensModel::kEucm))
    field.Refuse("has {} numbers; this model takes {}: {}", count, fmt::join(counts, " or "),
                 names);
  for (int i = 0; i < count; ++i) {
    if (std::abs(k[i]) > kLargestCoefficient)
      field[i].Refuse("({}) is too large; the limit is {}", k[i], kLargestCoefficient);
    if (i >= kFirstTilt && std::abs(k[i]) > kSteepestTilt)
      field[i].Refuse("({}) is a tilt in radians; the limit is {}", k[i], kSteepestTilt);
  }
  if (model == LensModel::kFov && count == 1 && std::abs(k[0]) >= std::numbers::pi)
    field[0].Refuse("({}) is an angle in radians, and must be below pi", k[0]);
  if (model == LensModel::kEucm) {
    Fraction(k[0], field[0]);
    Positive(k[1], field[1]);
  }
}

}  // namespace

std::shared_ptr<const Optics> ToOptics(const v1::Intrinsics& wire, const Field& field) {
  // A smaller one moves no pixel, and would be divided by.
  constexpr double kLeastOmega = 1e-100;
  const LensModel model = FromWire(wire.model());
  const std::span<const double> k(wire.distortion().data(), wire.distortion().size());
  CheckCoefficients(model, k, field / "distortion");
  const auto is_nothing = [](double value) { return std::abs(value) < kLeastOmega; };
  if (!IsWide(model) && std::ranges::all_of(k, is_nothing)) return nullptr;
  return std::make_shared<Optics>(model, k, wire.near(), wire.far());
}

bool HasWideLens(const v1::Camera& wire) {
  return wire.has_equirectangular() || IsWide(FromWire(wire.intrinsics().model()));
}

RenderOptions OptionsBehindLens(RenderOptions options, const Scene& scene, const Optics& optics) {
  const Field field("options");
  const auto refuse = [&](const char* name, const char* what) {
    (field / name)
        .Refuse("{}, and the camera's lens needs a ray for each sample; leave it out", what);
  };
  if (options.visibility != Visibility::kAuto && options.visibility != Visibility::kRayCast)
    refuse("visibility", "draws straight edges");
  if (!options.depth_test) refuse("depth_test", "needs a z-buffer");
  if (options.snap_to_pixels) refuse("snap_to_pixels", "needs a z-buffer");
  if (IsAffine(options.interpolation)) refuse("interpolation", "is linear over straight edges");
  for (const Instance& instance : scene.instances()) {
    if (!IsAffine(instance.InterpolationUnder(options.interpolation))) continue;
    Field("scene").Refuse(
        "has a material with affine interpolation in node {}, which a lens cannot draw",
        instance.node);
  }
  if (options.shading == Shading::kDepth && optics.is_wide()) {
    (field / "shading")
        .Refuse(
            "(depth) is along the view axis, which this lens sees past; ask for outputs."
            "distance or outputs.depth_picture");
  }
  options.visibility = Visibility::kRayCast;
  return options;
}

std::string FoldWarning(const Camera& camera, const RenderOptions& options) {
  constexpr int kProbes = 32;
  const Sight sight(camera);
  const SampleGrid grid(options, camera.clip_from_eye);
  const PixelRect pixels = ViewportScissor(options);
  if (pixels.Empty()) return {};
  const auto is_empty = [&](int column, int row) {
    return !sight.RayThrough(grid.NdcX(pixels.left + column * (pixels.Width() - 1) / (kProbes - 1)),
                             grid.NdcY(pixels.top + row * (pixels.Height() - 1) / (kProbes - 1)));
  };
  // What a lens shows has no holes, so the border tells whether anything is missing.
  bool any = false;
  for (int i = 0; i < kProbes; ++i)
    any = any || is_empty(i, 0) || is_empty(i, kProbes - 1) || is_empty(0, i) ||
          is_empty(kProbes - 1, i);
  if (!any) return {};
  int empty = 0;
  for (int i = 0; i < kProbes * kProbes; ++i) empty += is_empty(i % kProbes, i / kProbes) ? 1 : 0;
  return fmt::format(
      "The lens folds over inside the picture. About {}% of the pixels have no ray, and are empty.",
      std::max(100 * empty / (kProbes * kProbes), 1));
}

}  // namespace frustum::server
