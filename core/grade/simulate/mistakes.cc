#include "core/grade/simulate/mistakes.h"

#include <algorithm>
#include <numbers>

#include "core/clip/outcode.h"

namespace frustum::grade {
namespace {

constexpr double kDegreesPerRadian = 180 / std::numbers::pi;

template <class Enum>
Enum Nth(int n) {
  return static_cast<Enum>(n);
}

using enum Mistake::Reach;
using enum Mistake::Need;
using In = ProjectionHabits::In;
using Short = SampleHabits::Short;

// clang-format off
const Mistake kCatalogue[] = {
{"rotation_in_degrees", "model",
 "Your rotations turn by the wrong amount. What unit do sine and cosine expect?",
 kMatrix, kAnything, 1, [](Habits& h, int) { h.model.angle_factor *= kDegreesPerRadian; }},
{"rotation_reversed", "model",
 "Your rotations turn the wrong way. Follow the x axis through a quarter turn about z.",
 kMatrix, kAnything, 1, [](Habits& h, int) { h.model.angle_factor *= -1; }},
{"transform_order_reversed", "model",
 "Each transform is right, but their product is not. Which factor meets the vertex first?",
 kMatrix, kAnything, 3, [](Habits& h, int form) {
   h.model.steps_reversed = form != 2;
   h.model.parents_first = form != 0;
 }},
{"model_transposed", "model",
 "Print your model matrix. Is the translation where your way of multiplying needs it?",
 kMatrix, kAnything, 3,
 [](Habits& h, int form) { h.model.transposed = Nth<ModelHabits::Transposed>(form + 1); }},

{"view_rotation_transposed", "view",
 "Your view matrix turns the world the wrong way. Where should it take the camera's axes?",
 kMatrix, kAnything, 2, [](Habits& h, int form) {
   h.view.transposed = true;
   if (form == 1) h.view.translation = ViewHabits::Translation::kRotatedTheRightWay;
 }},
{"view_translation_unrotated", "view",
 "Multiply the eye's position by your view matrix. Does it land on the origin?",
 kMatrix, kAnything, 1,
 [](Habits& h, int) { h.view.translation = ViewHabits::Translation::kUnrotated; }},
{"view_translation_sign", "view",
 "Your camera stands opposite where it should. Does a view matrix move the eye or the world?",
 kMatrix, kAnything, 1, [](Habits& h, int) { h.view.eye_sign = -1; }},
{"basis_not_normalized", "view",
 "Your view matrix stretches the world. Measure the length of each of the camera's axes.",
 kMatrix, kAnything, 3, [](Habits& h, int form) {
   h.view.unit_w = form == 1;
   h.view.unit_u = form == 2;
 }},
{"up_not_orthogonalized", "view",
 "Your view is sheared when the camera tilts. Are its three axes at right angles?",
 kMatrix, kAnything, 2, [](Habits& h, int form) { h.view.up = Nth<ViewHabits::Up>(form + 1); }},
{"cross_product_swapped", "view",
 "One of the camera's axes points the wrong way. Check each against the right-hand rule.",
 kMatrix, kAnything, 3, [](Habits& h, int form) {
   h.view.u_sign = form == 2 ? 1 : -1;
   h.view.v_sign = form == 1 ? 1 : -1;
 }},

{"fov_in_degrees", "projection",
 "Your field of view is not the one that was asked for. What unit does the tangent expect?",
 kMatrix, kAnything, 1, [](Habits& h, int) { h.projection.angle_factor *= kDegreesPerRadian; }},
{"fov_not_halved", "projection",
 "Your view is too wide. Draw the frustum from the side, and mark the angle you were given.",
 kMatrix, kAnything, 1, [](Habits& h, int) { h.projection.angle_factor *= 2; }},
{"fov_horizontal", "projection",
 "Your view has the right shape but the wrong size. Which edges does the given angle span?",
 kMatrix, kAnything, 1, [](Habits& h, int) { h.projection.other_angle = true; }},
{"tan_omitted", "projection",
 "Your picture is a little too large. How do you get from an angle to the window's height?",
 kMatrix, kAnything, 1, [](Habits& h, int) { h.projection.tangent = false; }},
{"aspect_inverted", "projection",
 "Your picture is stretched. For a wide image, should the aspect ratio be above or below 1?",
 kMatrix, kAnything, 1, [](Habits& h, int) { h.projection.aspect_inverted = true; }},
{"aspect_ignored", "projection",
 "Your picture is stretched with the image. Where does the image's shape enter your matrix?",
 kMatrix, kAnything, 1, [](Habits& h, int) { h.projection.aspect_ignored = true; }},
{"aspect_integer_division", "projection",
 "Your picture is stretched. Print the aspect ratio that your program really computes.",
 kMatrix, kAnything, 1, [](Habits& h, int) { h.projection.aspect_truncated = true; }},
{"near_far_sign", "projection",
 "Check the signs in your projection. Are near and far distances, or z coordinates?",
 kMatrix, kAnything, 1, [](Habits& h, int form) {
   h.projection.xy_sign = form == 2 ? 1 : -1;
   h.projection.z_offset_sign = form == 0 ? 1 : -1;
 }, 2},
{"w_keeps_one", "projection",
 "Your perspective is a little off. Work out w for a point: should it be more than its depth?",
 kMatrix, kAnything, 2, [](Habits& h, int form) {
   h.projection.last_entry = form == 1 ? -1 : 1;
   h.projection.last_entry_in = form == 2 ? In::kConvention : In::kOpenGl;
 }, 1},
{"no_perspective_divide", "projection",
 "Far things are no smaller than near ones. What happens between clip space and the viewport?",
 kMatrix, kAnything, 3, [](Habits& h, int form) {
   h.shapes.divide = form == 1 ? ShapeHabits::Divide::kNotEvenForClipping : ShapeHabits::Divide::kNo;
   if (form == 2) h.shapes.near = ShapeHabits::Near::kNotClipped;
 }},
{"wrong_depth_range", "projection",
 "Project one point on the near plane and one on the far plane. What z should each get?",
 kMatrix, kAnything, 2, [](Habits& h, int form) {
   h.projection.z_scale = std::array{0.5, 2.0, -1.0}[form];
   h.projection.z_shift = std::array{0.5, -1.0, 0.0}[form];
 }, 1},
{"ortho_translation_unscaled", "projection",
 "An off-centre volume does not land on the cube. In which order do you move and scale it?",
 kMatrix, kAnything, 3, [](Habits& h, int form) {
   h.projection.offset_unscaled = true;
   h.projection.unscaled_z_sign = std::array{0, 1, -1}[form];
 }},
{"frustum_offset_sign", "projection",
 "An off-centre volume is shifted the wrong way. Project a corner of its window by hand.",
 kMatrix, kAnything, 1, [](Habits& h, int) { h.projection.offset_sign = -1; }},
{"projection_transposed", "projection",
 "Print your projection matrix. Does your library take its numbers by rows or by columns?",
 kMatrix, kAnything, 2,
 [](Habits& h, int form) { h.projection.transposed = Nth<In>(form + 1); }},

{"no_near_clip", "clip",
 "Things too near the eye, or behind it, reach your picture. What is their w?",
 kOutline, kAnything, 4, [](Habits& h, int form) {
   h.shapes.near = form == 3 ? ShapeHabits::Near::kAtTheEye : ShapeHabits::Near::kNotClipped;
   if (form == 1 || form == 2) h.samples.greatest_depth = std::min(h.samples.greatest_depth, 1.0);
   if (form == 2) h.samples.least_depth = -1;
 }},
{"clipped_triangle_dropped", "clip",
 "Triangles that are partly in view are missing. What should be left of one that is cut?",
 kOutline, kAnything, 3, [](Habits& h, int form) {
   h.shapes.dropped_at = std::array{kBeforeNear, kAllPlanes, kBeforeNear | kBeyondFar}[form];
 }},
{"clip_attributes_copied", "clip",
 "Clipped triangles have the right shape but not the right colours. What do new vertices get?",
 kDetail, kCuts, 12, [](Habits& h, int form) {
   h.shapes.cut = Nth<ShapeHabits::Cut>(form % 3 + 1);
   h.shapes.clips_to_sides = form / 3 % 2 == 1;
   h.shapes.cut_before_vertex = form >= 6;
 }},
{"y_flipped", "viewport",
 "Your picture is upside down. Which way does y run in your viewport, and in the image file?",
 kOutline, kAnything, 2, [](Habits& h, int form) {
   h.samples.upside_down = true;
   h.shapes.mirrored_before_culling = form == 1;
 }},
{"row_off_by_one", "viewport",
 "Your picture is one row out of place. Which rows do the lowest and the highest y go to?",
 kDetail, kFaces, 2, [](Habits& h, int form) { h.samples.rows_down = form == 0 ? 1 : -1; }},

{"corner_sampling", "coverage",
 "Your edges are half a pixel off. Which point of a pixel do you test?",
 kDetail, kFaces, 4, [](Habits& h, int form) {
   // The later forms take the corners of 2 x 2 samples.
   h.samples.x_offset = form < 2 ? -0.5 : -0.25;
   h.samples.y_offset = form % 2 == 0 ? -h.samples.x_offset : h.samples.x_offset;
 }},
{"edges_exclusive", "coverage",
 "There are cracks between your triangles. Who draws a sample that is exactly on an edge?",
 kDetail, kFaces, 1, [](Habits& h, int) { h.samples.edges_exclusive = true; }},
{"one_winding_only", "coverage",
 "Some triangles are missing. Try your inside test with the corners in the other order.",
 kOutline, kFaces, 2,
 [](Habits& h, int form) { (form == 0 ? h.shapes.clockwise : h.shapes.counter_clockwise) = false; }},
{"cull_reversed", "coverage",
 "You draw the faces that should be culled. Which way round does a front face appear?",
 kOutline, kAnything, 1, [](Habits& h, int) { h.shapes.cull_reversed = true; }},
{"bounding_box_truncated", "coverage",
 "Your triangles lose a row or a column at their ends. How do you round their bounds?",
 kDetail, kFaces, 4, [](Habits& h, int form) {
   h.samples.short_x = form < 2 ? Short::kHigh : Short::kLow;
   h.samples.short_y = form % 2 == 0 ? Short::kLow : Short::kHigh;
 }},
{"one_octant_lines", "coverage",
 "Only some of your lines are right. Draw a star of lines in every direction.",
 kOutline, kLines, 16, [](Habits& h, int form) {
   h.shapes.line_ends_sorted = form % 2 == 0;
   h.shapes.lines_y_down = form < 12 && form / 2 % 2 == 1;
   h.shapes.lines = Nth<ShapeHabits::Lines>(form < 12 ? form / 4 + 1 : form / 2 - 2);
 }},

{"depth_reversed", "depth",
 "Far things cover near ones. In your pipeline, is the nearer depth the smaller number?",
 kDetail, kFaces, 1, [](Habits& h, int) { h.samples.winner = SampleHabits::Winner::kFarthest; }},
{"no_depth_test", "depth",
 "Whatever you draw last is on top. When do you read the depth buffer, and when write it?",
 kDetail, kFaces, 1, [](Habits& h, int) { h.samples.winner = SampleHabits::Winner::kLast; }},
{"depth_cleared_to_zero", "depth",
 "Fragments lose against nothing at all. What is in your depth buffer before the first?",
 kOutline, kFaces, 2, [](Habits& h, int form) { h.samples.greatest_depth = form - 1; }},
{"samples_share_depth", "depth",
 "There are fringes where your triangles meet. What must each sample of a pixel remember?",
 kDetail, kFaces, 1, [](Habits& h, int) { h.samples.samples_share_depth = true; }},

{"affine_interpolation", "colour",
 "Colours and textures bend where a surface recedes. Are they linear over the screen?",
 kDetail, kAttributes, 4, [](Habits& h, int form) {
   h.color.affine = Nth<ColorHabits::Affine>(form / 2 + 1);
   h.color.affine_lighting = form % 2 == 1;
 }},
{"barycentrics_permuted", "colour",
 "Attributes appear at the wrong corners. Print your three weights at each vertex.",
 kDetail, kFaces, 15, [](Habits& h, int form) {
   constexpr std::array<std::array<int, 3>, 5> kOrders = {
       {{1, 2, 0}, {2, 0, 1}, {0, 2, 1}, {2, 1, 0}, {1, 0, 2}}};
   h.color.permutation = kOrders[form % 5];
   h.color.permuted = Nth<ColorHabits::Permuted>(form / 5);
 }},
{"normals_not_inverse_transposed", "colour",
 "Stretched objects are lit wrongly. Is a transformed normal still at right angles to its face?",
 kDetail, kLights, 1, [](Habits& h, int) { h.color.normals_as_points = true; }},
{"normals_not_renormalized", "colour",
 "Your lighting is too dim or too bright in places. How long is the normal that you light with?",
 kDetail, kLights, 2,
 [](Habits& h, int form) { h.color.normals = Nth<ColorHabits::Normals>(form + 1); }},
{"texture_v_flipped", "colour",
 "Your textures are upside down. Which row of the image is at v = 0?",
 kDetail, kTexture, 1, [](Habits& h, int) { h.color.v_flipped = true; }},
{"gamma_mismatch", "colour",
 "Your middle tones are too light or too dark. Does the task ask for gamma correction?",
 kDetail, kAnything, 5,
 [](Habits& h, int form) {
   using enum ColorHabits::Curve;
   h.color.curve = std::array{kPower, kSrgb, kInversePower, kInverseSrgb, kNone}[form];
 }},
{"red_blue_swapped", "colour",
 "Your hues are wrong. In which order does your image library want the channels?",
 kDetail, kAnything, 1, [](Habits& h, int) { h.color.red_blue_swapped = true; }},
};
// clang-format on

}  // namespace

std::span<const Mistake> Catalogue() { return kCatalogue; }

const Mistake* FindMistake(std::string_view id) {
  const auto* found =
      std::ranges::find_if(kCatalogue, [&](const Mistake& m) { return m.id == id; });
  return found == std::end(kCatalogue) ? nullptr : found;
}

}  // namespace frustum::grade
