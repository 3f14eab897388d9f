#include "core/viewing/factors.h"

#include "core/viewing/transform.h"

namespace frustum {
namespace {

// The functions in this namespace give factors in OpenGL's convention, which FactorsOf then
// restates.

// Brings the centre of the window onto the view axis.
Matrix4 CenteringShear(const ViewVolume& v) {
  return ShearMatrix(
      {.dx_dz = -(v.right + v.left) / (2 * v.near), .dy_dz = -(v.top + v.bottom) / (2 * v.near)});
}

// Opens the sides of a centred pyramid to 45 degrees: cot(fovx / 2), cot(fovy / 2).
Matrix4 OpeningScale(const ViewVolume& v) {
  return Scale({2 * v.near / (v.right - v.left), 2 * v.near / (v.top - v.bottom), 1});
}

// Turns a centred pyramid whose sides are at 45 degrees into the canonical cube.
Matrix4 Normalization(double near, double far) {
  return PerspectiveClipFromEye({-near, near, -near, near, near, far});
}

std::vector<Factor> OpenGlFactors(const ViewVolume& v) {
  return {{"normalization", Normalization(v.near, v.far)},
          {"scale", OpeningScale(v)},
          {"shear", CenteringShear(v)}};
}

// Squeezes the pyramid into the box on its near face, which an orthographic matrix then takes on.
std::vector<Factor> ShirleyFactors(const ViewVolume& v) {
  const double n = -v.near;
  const double f = -v.far;
  // clang-format off
  const Matrix4 perspective = {{n, 0, 0,     0,
                                0, n, 0,     0,
                                0, 0, n + f, -f * n,
                                0, 0, 1,     0}};
  // clang-format on
  return {{"orthographic", -1 * OrthographicClipFromEye(v)}, {"perspective", perspective}};
}

// Brings the far plane to z = -1 before the pyramid is unhinged.
std::vector<Factor> VanDamFactors(const ViewVolume& v) {
  std::vector<Factor> factors = {{"unhinge", v.far * Normalization(v.near / v.far, 1)},
                                 {"scale_far", Scale({1 / v.far, 1 / v.far, 1 / v.far})},
                                 {"scale_xy", OpeningScale(v)}};
  if (CenteringShear(v) != Matrix4()) factors.push_back({"shear", CenteringShear(v)});
  return factors;
}

std::vector<Factor> ParallelFactors(const Convention& convention, const Lens& lens) {
  const ViewVolume& v = lens.volume;
  const Matrix4 orthographic = OrthographicClipFromEye(v);
  const Factor shear = {"shear", ShearMatrix(lens.shear)};
  if (convention.textbook == Textbook::kShirley) {
    if (shear.matrix == Matrix4()) return {{"orthographic", orthographic}};
    return {{"orthographic", orthographic}, shear};
  }
  // The translation takes to the origin the point whose NDC are zero, so that the rest only scales.
  const double at_zero =
      std::lerp(v.near, v.far, convention.ndc_near / (convention.ndc_near - convention.ndc_far));
  const Vector3 origin = {(v.left + v.right) / 2, (v.bottom + v.top) / 2, -at_zero};
  const double ndc_z =
      (convention.ndc_near + convention.ndc_far) / (convention.ndc_near - convention.ndc_far);
  return {{"scale", Translate({0, 0, ndc_z}) *
                        Scale({orthographic(0, 0), orthographic(1, 1), orthographic(2, 2)})},
          {"translate", Translate(-origin)},
          shear};
}

std::vector<Factor> UnrestatedFactors(const Convention& convention, const Camera& camera) {
  if (!camera.lens) return {{"projection", camera.clip_from_eye}};
  if (camera.lens->parallel) return ParallelFactors(convention, *camera.lens);
  if (convention.textbook == Textbook::kShirley) return ShirleyFactors(camera.lens->volume);
  if (convention.textbook == Textbook::kVanDam) return VanDamFactors(camera.lens->volume);
  return OpenGlFactors(camera.lens->volume);
}

}  // namespace

std::vector<Factor> FactorsOf(const Convention& convention, const Camera& camera) {
  std::vector<Factor> factors = UnrestatedFactors(convention, camera);
  // Every factor reads the convention's eye space, and all but the first write it again.
  const Matrix4 flip = EyeRestatement(convention);
  Matrix4 out = ClipRestatement(convention, camera.clip_from_eye);
  for (Factor& factor : factors) {
    factor.matrix = out * factor.matrix * flip;
    out = flip;
  }
  return factors;
}

}  // namespace frustum
