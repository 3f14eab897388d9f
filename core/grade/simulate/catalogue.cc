#include "core/grade/simulate/catalogue.h"

#include <numbers>

namespace frustum::grade {
namespace {

constexpr double kDegreesPerRadian = 180 / std::numbers::pi;

// Advice that several mistakes share.
constexpr const char* kRotateAndTranslate = "give a node a rotation and a translation";
constexpr const char* kTiltTheCamera =
    "tilt a look_at camera that is away from the origin and off the axes";
constexpr const char* kUseAnAngle = "use a perspective by angle";
constexpr const char* kUseAnOddAspect =
    "use a perspective by angle, with an image whose sides are not whole multiples";
constexpr const char* kReachBehindTheEye =
    "let a triangle with vertex colours reach behind the eye";
constexpr const char* kAddBothWindings =
    "add filled triangles that wind both ways, in a picture that is not symmetric";
constexpr const char* kOverlapTriangles =
    "let filled triangles overlap, and draw the nearer one first";
constexpr const char* kAddRecedingColors =
    "add a receding triangle with vertex colours in middle tones";
constexpr const char* kStretchALitMesh = "light a coarse, smooth mesh that is stretched unevenly";

// The forms of a mistake that varies in several independent ways: one for every choice of a form
// from each list. The last list varies fastest, as the last digit of a number does.
std::vector<Form> EveryChoiceOf(std::initializer_list<std::initializer_list<Form>> lists) {
  std::vector<Form> forms = {{[](Habits&) {}}};
  for (const std::initializer_list<Form> list : lists) {
    std::vector<Form> longer;
    for (const Form& start : forms) {
      for (const Form& choice : list) {
        const auto both = [first = start.apply, second = choice.apply](Habits& habits) {
          first(habits);
          second(habits);
        };
        longer.push_back({both, start.flags | choice.flags});
      }
    }
    forms = std::move(longer);
  }
  return forms;
}

std::vector<Mistake> AllMistakes() {
  using enum Form::Flag;
  using enum Mistake::Need;
  using enum Mistake::Reach;
  using Transposed = ModelHabits::Transposed;
  using Up = ViewHabits::Up;
  using EyeTurnedBy = ViewHabits::EyeTurnedBy;
  using In = ProjectionHabits::In;
  using Near = ClippingHabits::Near;
  using Cut = ClippingHabits::Cut;
  using Cases = ClippingHabits::Cases;
  using PlaneW = ClippingHabits::PlaneW;
  using ShrunkAbout = ScreenHabits::ShrunkAbout;
  using Truncation = ScreenHabits::Truncation;
  using Short = CoverageHabits::Short;
  using Routine = LineHabits::Routine;
  using Winner = DepthHabits::Winner;
  using Affine = InterpolationHabits::Affine;
  using Permuted = InterpolationHabits::Permuted;
  using Normals = ShadingHabits::Normals;
  using Curve = OutputHabits::Curve;

  // clang-format off
  return {
{.id = "rotation_in_degrees", .stage = "model",
 .hint = "Your rotations turn by the wrong amount. What unit do sine and cosine expect?",
 .how_to_reveal = kRotateAndTranslate,
 .reach = kMatrix,
 .forms = {{[](Habits& h) { h.model.angle_factor *= kDegreesPerRadian; }}}},

{.id = "rotation_reversed", .stage = "model",
 .hint = "Your rotations turn the wrong way. Follow the x axis through a quarter turn about z.",
 .how_to_reveal = kRotateAndTranslate,
 .reach = kMatrix,
 .forms = {{[](Habits& h) { h.model.angle_factor *= -1; }}}},

{.id = "transform_order_reversed", .stage = "model",
 .hint = "Each transform is right, but their product is not. Which factor meets the vertex first?",
 .how_to_reveal = kRotateAndTranslate,
 .reach = kMatrix,
 .forms = {
   {[](Habits& h) { h.model.steps_reversed = true; }},
   {[](Habits& h) { h.model.steps_reversed = true; h.model.parents_first = true; }},
   {[](Habits& h) { h.model.parents_first = true; }},
 }},

{.id = "model_transposed", .stage = "model",
 .hint = "Print your model matrix. Is the translation where your way of multiplying needs it?",
 .how_to_reveal = kRotateAndTranslate,
 .reach = kMatrix,
 .forms = {
   {[](Habits& h) { h.model.transposed = Transposed::kProduct; }},
   {[](Habits& h) { h.model.transposed = Transposed::kEachNode; }},
   {[](Habits& h) { h.model.transposed = Transposed::kEachStep; }},
 }},

{.id = "indices_ignored", .stage = "model",
 .hint = "Your triangles join the wrong vertices. Which three make the second triangle of a mesh?",
 .how_to_reveal = "add a mesh whose triangles share vertices",
 .reach = kOutline, .need = kSharedVertices,
 .forms = {{[](Habits& h) { h.assembly.ignores_indices = true; }}}},

{.id = "view_rotation_transposed", .stage = "view",
 .hint = "Your view matrix turns the world the wrong way. Where should it take the camera's axes?",
 .how_to_reveal = kTiltTheCamera,
 .reach = kMatrix,
 .forms = {
   {[](Habits& h) { h.view.transposed = true; }},
   {[](Habits& h) {
     h.view.transposed = true;
     h.view.eye_turned_by = EyeTurnedBy::kUntransposedRotation;
   }},
 }},

{.id = "view_translation_unrotated", .stage = "view",
 .hint = "Multiply the eye's position by your view matrix. Does it land on the origin?",
 .how_to_reveal = kTiltTheCamera,
 .reach = kMatrix,
 .forms = {{[](Habits& h) { h.view.eye_turned_by = EyeTurnedBy::kNothing; }}}},

{.id = "view_translation_sign", .stage = "view",
 .hint = "Your camera stands opposite where it should. "
         "Does a view matrix move the eye or the world?",
 .how_to_reveal = kTiltTheCamera,
 .reach = kMatrix,
 .forms = {{[](Habits& h) { h.view.eye_sign = -1; }}}},

{.id = "basis_not_normalized", .stage = "view",
 .hint = "Your view matrix stretches the world. Measure the length of each of the camera's axes.",
 .how_to_reveal = kTiltTheCamera,
 .reach = kMatrix, .zooms = true,
 .forms = {
   {[](Habits& h) { h.view.unit_w = false; h.view.unit_u = false; }},
   {[](Habits& h) { h.view.unit_u = false; }},
   {[](Habits& h) { h.view.unit_w = false; }},
 }},

{.id = "up_not_orthogonalized", .stage = "view",
 .hint = "Your view is sheared when the camera tilts. Are its three axes at right angles?",
 .how_to_reveal = kTiltTheCamera,
 .reach = kMatrix,
 .forms = {
   {[](Habits& h) { h.view.up = Up::kUnitUpVector; }},
   {[](Habits& h) { h.view.up = Up::kUpVectorAsGiven; }},
 }},

{.id = "cross_product_swapped", .stage = "view",
 .hint = "One of the camera's axes points the wrong way. Check each against the right-hand rule.",
 .how_to_reveal = kTiltTheCamera,
 .reach = kMatrix,
 .forms = {
   {[](Habits& h) { h.view.u_sign = -1; h.view.v_sign = -1; }},
   {[](Habits& h) { h.view.u_sign = -1; }},
   {[](Habits& h) { h.view.v_sign = -1; }},
 }},

{.id = "fov_in_degrees", .stage = "projection",
 .hint = "Your field of view is not the one that was asked for. What unit does the tangent expect?",
 .how_to_reveal = kUseAnAngle,
 .reach = kMatrix, .zooms = true,
 .forms = {{[](Habits& h) { h.projection.angle_factor *= kDegreesPerRadian; }}}},

{.id = "fov_not_halved", .stage = "projection",
 .hint = "Your view is too wide. "
         "Draw the frustum from the side, and mark the angle you were given.",
 .how_to_reveal = kUseAnAngle,
 .reach = kMatrix, .zooms = true,
 .forms = {{[](Habits& h) { h.projection.angle_factor *= 2; }}}},

{.id = "fov_horizontal", .stage = "projection",
 .hint = "Your view has the right shape but the wrong size. Which edges does the given angle span?",
 .how_to_reveal = "use a perspective by angle, with an image that is not square",
 .reach = kMatrix, .zooms = true,
 .forms = {{[](Habits& h) { h.projection.other_angle = true; }}}},

{.id = "tan_omitted", .stage = "projection",
 .hint = "Your picture is a little too large. How do you get from an angle to the window's height?",
 .how_to_reveal = kUseAnAngle,
 .reach = kMatrix, .zooms = true,
 .forms = {{[](Habits& h) { h.projection.takes_tangent = false; }}}},

{.id = "aspect_inverted", .stage = "projection",
 .hint = "Your picture is stretched. "
         "For a wide image, should the aspect ratio be above or below 1?",
 .how_to_reveal = kUseAnOddAspect,
 .reach = kMatrix,
 .forms = {{[](Habits& h) { h.projection.aspect_inverted = true; }}}},

{.id = "aspect_ignored", .stage = "projection",
 .hint = "Your picture is stretched with the image. "
         "Where does the image's shape enter your matrix?",
 .how_to_reveal = kUseAnOddAspect,
 .reach = kMatrix,
 .forms = {{[](Habits& h) { h.projection.aspect_ignored = true; }}}},

{.id = "aspect_integer_division", .stage = "projection",
 .hint = "Your picture is stretched. Print the aspect ratio that your program really computes.",
 .how_to_reveal = kUseAnOddAspect,
 .reach = kMatrix,
 .forms = {{[](Habits& h) { h.projection.aspect_truncated = true; }}}},

{.id = "near_far_sign", .stage = "projection",
 .hint = "Check the signs in your projection. Are near and far distances, or z coordinates?",
 .how_to_reveal = kUseAnAngle,
 .reach = kMatrix,
 .forms = {
   {[](Habits& h) { h.projection.xy_sign = -1; }, kRetouchable},
   {[](Habits& h) { h.projection.xy_sign = -1; h.projection.z_offset_sign = -1; }, kNumbersOnly},
   {[](Habits& h) { h.projection.z_offset_sign = -1; }, kNumbersOnly},
 }},

{.id = "w_keeps_one", .stage = "projection",
 .hint = "Your perspective is a little off. "
         "Work out w for a point: should it be more than its depth?",
 .how_to_reveal = kUseAnAngle,
 .reach = kMatrix, .zooms = true,
 .forms = {
   {[](Habits& h) { h.projection.added_to_w = 1; }},
   {[](Habits& h) { h.projection.added_to_w = -1; }},
   {[](Habits& h) {
     h.projection.added_to_w = 1;
     h.projection.added_to_w_in = In::kConvention;
   }, kNumbersOnly},
 }},

{.id = "no_perspective_divide", .stage = "projection",
 .hint = "Far things are no smaller than near ones. "
         "What happens between clip space and the viewport?",
 .how_to_reveal = kUseAnAngle,
 .reach = kMatrix,
 .forms = {
   {[](Habits& h) { h.screen.divides_by_w = false; }},
   {[](Habits& h) { h.screen.divides_by_w = false; h.clipping.ignores_w = true; }},
   {[](Habits& h) { h.screen.divides_by_w = false; h.clipping.near = Near::kNotClipped; }},
 }},

{.id = "wrong_depth_range", .stage = "projection",
 .hint = "Project one point on the near plane and one on the far plane. What z should each get?",
 .how_to_reveal = "let a triangle cross the near plane, or test the projection's numbers",
 .reach = kMatrix,
 .forms = {
   // From 0 to 1 in place of -1 to 1, the opposite confusion, and from 1 to -1.
   {[](Habits& h) { h.projection.z_scale = 0.5; h.projection.z_shift = 0.5; }},
   {[](Habits& h) { h.projection.z_scale = 2; h.projection.z_shift = -1; }},
   {[](Habits& h) { h.projection.z_scale = -1; }, kNumbersOnly},
 }},

{.id = "ortho_translation_unscaled", .stage = "projection",
 .hint = "An off-centre volume does not land on the cube. In which order do you move and scale it?",
 .how_to_reveal = "use an orthographic volume that is off-centre",
 .reach = kMatrix,
 .forms = {
   {[](Habits& h) { h.projection.offset_unscaled = true; }},
   {[](Habits& h) { h.projection.offset_unscaled = true; h.projection.unscaled_z_sign = 1; }},
   {[](Habits& h) { h.projection.offset_unscaled = true; h.projection.unscaled_z_sign = -1; }},
 }},

{.id = "frustum_offset_sign", .stage = "projection",
 .hint = "An off-centre volume is shifted the wrong way. Project a corner of its window by hand.",
 .how_to_reveal = "use a frustum that is off-centre",
 .reach = kMatrix,
 .forms = {{[](Habits& h) { h.projection.offset_sign = -1; }}}},

{.id = "projection_transposed", .stage = "projection",
 .hint = "Print your projection matrix. Does your library take its numbers by rows or by columns?",
 .how_to_reveal = kUseAnAngle,
 .reach = kMatrix,
 .forms = {
   {[](Habits& h) { h.projection.transposed = In::kOpenGl; }},
   {[](Habits& h) { h.projection.transposed = In::kConvention; }},
 }},

{.id = "no_near_clip", .stage = "clip",
 .hint = "Things too near the eye, or behind it, reach your picture. What is their w?",
 .how_to_reveal = kReachBehindTheEye,
 .reach = kOutline,
 .forms = {
   {[](Habits& h) { h.clipping.near = Near::kNotClipped; }},
   // Fragments are still discarded beyond the far plane, or outside both planes.
   {[](Habits& h) { h.clipping.near = Near::kNotClipped; h.depth.greatest = 1; }},
   {[](Habits& h) {
     h.clipping.near = Near::kNotClipped;
     h.depth.least = -1;
     h.depth.greatest = 1;
   }},
   {[](Habits& h) { h.clipping.near = Near::kClippedAtTheEye; }},
 }},

{.id = "no_far_clip", .stage = "clip",
 .hint = "Things that are too far away reach your picture. How many planes bound the view volume?",
 .how_to_reveal = "put one triangle beyond the far plane, and another before the near one",
 .reach = kDetail, .needs_crossed = kBeyondFar,
 .forms = {{[](Habits& h) { h.clipping.clips_to_far = false; }}}},

// In a wireframe this only loses a few lines, as countless faults do, so it is not looked for there.
{.id = "clip_case_missing", .stage = "clip",
 .hint = "Only some of your triangles are clipped rightly. "
         "In how many ways can a plane divide three corners?",
 .how_to_reveal = "let the near plane cut one corner off a triangle, and two off another",
 .reach = kDetail, .need = kFaces, .needs_crossed = kBeforeNear | kBeyondFar, .mimics = true,
 .forms = EveryChoiceOf({
   {{[](Habits& h) { h.clipping.cases = Cases::kOneOutside; }},
    {[](Habits& h) { h.clipping.cases = Cases::kOneInside; }},
    {[](Habits& h) { h.clipping.cases = Cases::kFirstOutside; }}},
   {{[](Habits& h) { h.clipping.drops_other_cases = false; }},
    {[](Habits& h) { h.clipping.drops_other_cases = true; }}},
 })},

{.id = "clip_ignores_w", .stage = "clip",
 .hint = "Your triangles are cut in the wrong place. Does w stay the same along an edge?",
 .how_to_reveal = kReachBehindTheEye,
 .reach = kDetail, .needs_crossed = kAllPlanes, .mimics = true,
 .forms = EveryChoiceOf({
   {{[](Habits& h) { h.clipping.clips_to_sides = false; }},
    {[](Habits& h) { h.clipping.clips_to_sides = true; }}},
   {{[](Habits& h) { h.clipping.plane_w = PlaneW::kOne; }},
    {[](Habits& h) { h.clipping.plane_w = PlaneW::kOfInsideEnd; }},
    {[](Habits& h) { h.clipping.plane_w = PlaneW::kOfOutsideEnd; }}},
 })},

{.id = "clipped_triangle_dropped", .stage = "clip",
 .hint = "Triangles that are partly in view are missing. What should be left of one that is cut?",
 .how_to_reveal = kReachBehindTheEye,
 .reach = kOutline,
 .forms = {
   {[](Habits& h) { h.clipping.dropped_at = kBeforeNear; }},
   {[](Habits& h) { h.clipping.dropped_at = kAllPlanes; }},
   {[](Habits& h) { h.clipping.dropped_at = kBeforeNear | kBeyondFar; }},
 }},

{.id = "clip_attributes_copied", .stage = "clip",
 .hint = "Clipped triangles have the right shape but not the right colours. "
         "What do new vertices get?",
 .how_to_reveal = kReachBehindTheEye,
 .reach = kDetail, .need = kAttributes, .needs_crossed = kAllPlanes,
 .forms = EveryChoiceOf({
   {{[](Habits& h) { h.clipping.closing_edge_first = false; }},
    {[](Habits& h) { h.clipping.closing_edge_first = true; }}},
   {{[](Habits& h) { h.clipping.clips_to_sides = false; }},
    {[](Habits& h) { h.clipping.clips_to_sides = true; }}},
   {{[](Habits& h) { h.clipping.cut = Cut::kFromInsideEnd; }},
    {[](Habits& h) { h.clipping.cut = Cut::kFromOutsideEnd; }},
    {[](Habits& h) { h.clipping.cut = Cut::kFromFirstEnd; }}},
 })},

{.id = "y_flipped", .stage = "viewport",
 .hint = "Your picture is upside down. "
         "Which way does y run in your viewport, and in the image file?",
 .how_to_reveal = kAddBothWindings,
 .reach = kOutline,
 .forms = {
   {[](Habits& h) { h.sampling.upside_down = true; }, kNumbersToo | kRetouchable},
   {[](Habits& h) { h.sampling.upside_down = true; h.culling.mirrored_first = true; }},
 }},

{.id = "row_off_by_one", .stage = "viewport",
 .hint = "Your picture is one row out of place. Which rows do the lowest and the highest y go to?",
 .how_to_reveal = kAddBothWindings,
 .reach = kDetail, .need = kFaces,
 .forms = {
   {[](Habits& h) { h.sampling.rows_down = 1; }, kRetouchable},
   {[](Habits& h) { h.sampling.rows_down = -1; }, kRetouchable},
 }},

{.id = "viewport_size_minus_one", .stage = "viewport",
 .hint = "Your picture is one pixel too small. Does the view end at a pixel's centre, or its edge?",
 .how_to_reveal = "add filled triangles with slanted edges near the sides of the picture",
 .reach = kDetail, .need = kFaces, .mimics = true,
 .forms = {
   {[](Habits& h) { h.screen.shrunk_about = ShrunkAbout::kCenter; }},
   {[](Habits& h) { h.screen.shrunk_about = ShrunkAbout::kBottomLeft; }},
   {[](Habits& h) { h.screen.shrunk_about = ShrunkAbout::kTopLeft; }},
 }},

{.id = "vertices_truncated", .stage = "viewport",
 .hint = "Each of your corners is up to a pixel off. What type holds a vertex on the screen?",
 .how_to_reveal = "add filled triangles whose corners are not at whole pixels",
 .reach = kDetail, .need = kFaces, .mimics = true,
 .forms = {
   // The samples are at whole coordinates too, and the viewport takes off half a pixel. One that
   // does not is corner_sampling as well, which would remain if the vertices were mended.
   {[](Habits& h) { h.screen.truncation = Truncation{.before = -0.5, .sample_at = 0.5}; }},
   {[](Habits& h) {
     h.screen.truncation = Truncation{.y_down = true, .before = -0.5, .sample_at = 0.5};
   }},
   // The samples are halfway between whole coordinates.
   {[](Habits& h) { h.screen.truncation = Truncation{}; }},
   {[](Habits& h) { h.screen.truncation = Truncation{.y_down = true}; }},
 }},

{.id = "corner_sampling", .stage = "coverage",
 .hint = "Your edges are half a pixel off. Which point of a pixel do you test?",
 .how_to_reveal = kAddBothWindings,
 .reach = kDetail, .need = kFaces,
 .forms = {
   // The bottom-left or the top-left corner of the pixel.
   {[](Habits& h) { h.sampling.x_offset = -0.5; h.sampling.y_offset = 0.5; }},
   {[](Habits& h) { h.sampling.x_offset = -0.5; h.sampling.y_offset = -0.5; }},
   // The same corners of each of 2 x 2 subpixels.
   {[](Habits& h) { h.sampling.x_offset = -0.25; h.sampling.y_offset = 0.25; }},
   {[](Habits& h) { h.sampling.x_offset = -0.25; h.sampling.y_offset = -0.25; }},
 }},

{.id = "half_pixel_twice", .stage = "coverage",
 .hint = "Your edges are half a pixel off. How many times do you allow for a pixel's centre?",
 .how_to_reveal = kAddBothWindings,
 .reach = kDetail, .need = kFaces,
 .forms = {
   // The top-right or the bottom-right corner of the pixel.
   {[](Habits& h) { h.sampling.x_offset = 0.5; h.sampling.y_offset = -0.5; }},
   {[](Habits& h) { h.sampling.x_offset = 0.5; h.sampling.y_offset = 0.5; }},
   // The same corners of each of 2 x 2 subpixels.
   {[](Habits& h) { h.sampling.x_offset = 0.25; h.sampling.y_offset = -0.25; }},
   {[](Habits& h) { h.sampling.x_offset = 0.25; h.sampling.y_offset = 0.25; }},
 }},

{.id = "edges_exclusive", .stage = "coverage",
 .hint = "There are cracks between your triangles. Who draws a sample that is exactly on an edge?",
 .how_to_reveal = "let an edge that two triangles share run exactly through pixel centres",
 .reach = kDetail, .need = kFaces, .only_tolerated = true,
 .forms = {{[](Habits& h) { h.coverage.edges_exclusive = true; }}}},

{.id = "one_winding_only", .stage = "coverage",
 .hint = "Some triangles are missing. Try your inside test with the corners in the other order.",
 .how_to_reveal = kAddBothWindings,
 .reach = kOutline, .need = kFaces,
 .forms = {
   {[](Habits& h) { h.culling.draws_clockwise = false; }},
   {[](Habits& h) { h.culling.draws_counter_clockwise = false; }},
 }},

{.id = "cull_reversed", .stage = "coverage",
 .hint = "You draw the faces that should be culled. Which way round does a front face appear?",
 .how_to_reveal = kAddBothWindings,
 .reach = kOutline,
 .forms = {{[](Habits& h) { h.culling.reversed = true; }}}},

{.id = "bounding_box_truncated", .stage = "coverage",
 .hint = "Your triangles lose a row or a column at their ends. How do you round their bounds?",
 .how_to_reveal = kAddBothWindings,
 .reach = kDetail, .need = kFaces,
 .forms = EveryChoiceOf({
   {{[](Habits& h) { h.coverage.short_x = Short::kHigh; }},
    {[](Habits& h) { h.coverage.short_x = Short::kLow; }}},
   {{[](Habits& h) { h.coverage.short_y = Short::kLow; }},
    {[](Habits& h) { h.coverage.short_y = Short::kHigh; }}},
 })},

{.id = "one_octant_lines", .stage = "coverage",
 .hint = "Only some of your lines are right. Draw a star of lines in every direction.",
 .how_to_reveal = "add a wireframe with lines in every direction",
 .reach = kOutline, .need = kLines,
 .forms = EveryChoiceOf({
   {{[](Habits& h) { h.lines.routine = Routine::kOthersSkipped; }},
    {[](Habits& h) { h.lines.routine = Routine::kOthersSkipped; h.lines.y_down = true; }},
    {[](Habits& h) { h.lines.routine = Routine::kSlopeClamped; }},
    {[](Habits& h) { h.lines.routine = Routine::kSlopeClamped; h.lines.y_down = true; }},
    {[](Habits& h) { h.lines.routine = Routine::kRiseClamped; }},
    {[](Habits& h) { h.lines.routine = Routine::kRiseClamped; h.lines.y_down = true; }},
    {[](Habits& h) { h.lines.routine = Routine::kSteepSkipped; }},
    {[](Habits& h) { h.lines.routine = Routine::kSteepDotted; }}},
   {{[](Habits& h) { h.lines.ends_sorted = true; }},
    {[](Habits& h) { h.lines.ends_sorted = false; }}},
 })},

{.id = "depth_reversed", .stage = "depth",
 .hint = "Far things cover near ones. In your pipeline, is the nearer depth the smaller number?",
 .how_to_reveal = kOverlapTriangles,
 .reach = kDetail, .need = kFaces,
 .forms = {{[](Habits& h) { h.depth.winner = Winner::kFarthest; }}}},

{.id = "no_depth_test", .stage = "depth",
 .hint = "Whatever you draw last is on top. When do you read the depth buffer, and when write it?",
 .how_to_reveal = kOverlapTriangles,
 .reach = kDetail, .need = kFaces,
 .forms = {{[](Habits& h) { h.depth.winner = Winner::kLastDrawn; }}}},

{.id = "depth_cleared_to_zero", .stage = "depth",
 .hint = "Fragments lose against nothing at all. What is in your depth buffer before the first?",
 .how_to_reveal = kOverlapTriangles,
 .reach = kOutline, .need = kFaces,
 .forms = {
   // Zero is the near plane in a buffer from 0 to 1, and the middle of one that holds NDC z.
   {[](Habits& h) { h.depth.greatest = -1; }},
   {[](Habits& h) { h.depth.greatest = 0; }},
 }},

{.id = "samples_share_depth", .stage = "depth",
 .hint = "There are fringes where your triangles meet. What must each sample of a pixel remember?",
 .how_to_reveal = kOverlapTriangles,
 .reach = kDetail, .need = kFaces, .only_tolerated = true,
 .forms = {{[](Habits& h) { h.depth.shared_by_samples = true; }}}},

{.id = "affine_interpolation", .stage = "colour",
 .hint = "Colours and textures bend where a surface recedes. Are they linear over the screen?",
 .how_to_reveal = kAddRecedingColors,
 .reach = kDetail, .need = kAttributes,
 .forms = EveryChoiceOf({
   {{[](Habits& h) { h.interpolation.affine = Affine::kOverTheTriangle; }},
    {[](Habits& h) { h.interpolation.affine = Affine::kOverTheClippedPiece; }}},
   {{[](Habits& h) { h.interpolation.affine_lighting = false; }},
    {[](Habits& h) { h.interpolation.affine_lighting = true; }}},
 })},

{.id = "barycentrics_permuted", .stage = "colour",
 .hint = "Attributes appear at the wrong corners. Print your three weights at each vertex.",
 .how_to_reveal = kAddRecedingColors,
 .reach = kDetail, .need = kFaces,
 .forms = EveryChoiceOf({
   {{[](Habits& h) { h.interpolation.permuted = Permuted::kAfterCorrection; }},
    {[](Habits& h) { h.interpolation.permuted = Permuted::kBeforeCorrection; }},
    {[](Habits& h) { h.interpolation.permuted = Permuted::kBeforeDepthToo; }}},
   {{[](Habits& h) { h.interpolation.permutation = {1, 2, 0}; }},
    {[](Habits& h) { h.interpolation.permutation = {2, 0, 1}; }},
    {[](Habits& h) { h.interpolation.permutation = {0, 2, 1}; }},
    {[](Habits& h) { h.interpolation.permutation = {2, 1, 0}; }},
    {[](Habits& h) { h.interpolation.permutation = {1, 0, 2}; }}},
 })},

{.id = "attributes_sampled_elsewhere", .stage = "colour",
 .hint = "Your colours sit half a pixel from your outlines. "
         "Do you interpolate at the point that you test?",
 .how_to_reveal = "add a texture with sharp contrasts",
 .reach = kDetail, .need = kAttributes,
 .forms = EveryChoiceOf({
   {{[](Habits& h) { h.interpolation.x_offset = -0.5; }},
    {[](Habits& h) { h.interpolation.x_offset = 0.5; }}},
   {{[](Habits& h) { h.interpolation.y_offset = 0.5; }},
    {[](Habits& h) { h.interpolation.y_offset = -0.5; }}},
 })},

{.id = "normals_not_inverse_transposed", .stage = "colour",
 .hint = "Stretched objects are lit wrongly. "
         "Is a transformed normal still at right angles to its face?",
 .how_to_reveal = kStretchALitMesh,
 .reach = kDetail, .need = kNormals,
 .forms = {{[](Habits& h) { h.shading.normals_by_model_matrix = true; }}}},

{.id = "normals_not_renormalized", .stage = "colour",
 .hint = "Your lighting is too dim or too bright in places. "
         "How long is the normal that you light with?",
 .how_to_reveal = kStretchALitMesh,
 .reach = kDetail, .need = kNormals,
 .forms = {
   {[](Habits& h) { h.shading.normals = Normals::kUnitOnlyAtVertices; }},
   {[](Habits& h) { h.shading.normals = Normals::kNeverUnit; }},
 }},

{.id = "half_vector_not_unit", .stage = "colour",
 .hint = "Your highlights are in the wrong place. When does a sum of two vectors halve their angle?",
 .how_to_reveal = "light a shiny, smooth mesh so that its highlight shows",
 .reach = kDetail, .need = kHighlights,
 .forms = {{[](Habits& h) { h.shading.half_vector_of_whole_ways = true; }}}},

{.id = "ambient_miscounted", .stage = "colour",
 .hint = "Even your shadowed sides are off. How many times should the ambient term be added?",
 .how_to_reveal = "light a mesh with two lights and a clear ambient light",
 .reach = kDetail, .need = kAmbientAndLights,
 .forms = {
   {[](Habits& h) { h.shading.ambient_power = 1; }},
   {[](Habits& h) { h.shading.ambient_power = -1; }},
 }},

{.id = "attenuation_ignored", .stage = "colour",
 .hint = "Your lights are too strong. How much of a light is left at a distance?",
 .how_to_reveal = "light a mesh with a point light that has an attenuation",
 .reach = kDetail, .need = kAttenuation,
 .forms = {{[](Habits& h) { h.shading.ignores_attenuation = true; }}}},

{.id = "texture_v_flipped", .stage = "colour",
 .hint = "Your textures are upside down. Which row of the image is at v = 0?",
 .how_to_reveal = "add a texture whose top and bottom differ",
 .reach = kDetail, .need = kTexture,
 .forms = {{[](Habits& h) { h.shading.v_flipped = true; }}}},

{.id = "sample_average_wrong", .stage = "colour",
 .hint = "All your surfaces are too dark by one factor. "
         "How many samples do you add up, and what do you divide by?",
 .how_to_reveal = kAddRecedingColors,
 .reach = kDetail, .need = kFaces,
 .forms = {
   {[](Habits& h) { h.shading.gain = 0.5; }},
   {[](Habits& h) { h.shading.gain = 0.25; }},
 }},

{.id = "gamma_mismatch", .stage = "colour",
 .hint = "Your middle tones are too light or too dark. Does the task ask for gamma correction?",
 .how_to_reveal = kAddRecedingColors,
 .reach = kDetail,
 .forms = {
   {[](Habits& h) { h.output.curve = Curve::kPower; }, kRetouchable},
   {[](Habits& h) { h.output.curve = Curve::kSrgb; }, kRetouchable},
   {[](Habits& h) { h.output.curve = Curve::kInversePower; }, kRetouchable},
   {[](Habits& h) { h.output.curve = Curve::kInverseSrgb; }, kRetouchable},
   {[](Habits& h) { h.output.curve = Curve::kNone; }},
 }},

{.id = "red_blue_swapped", .stage = "colour",
 .hint = "Your hues are wrong. In which order does your image library want the channels?",
 .how_to_reveal = kAddRecedingColors,
 .reach = kDetail,
 .forms = {{[](Habits& h) { h.output.red_blue_swapped = true; }, kRetouchable}}},
  };
  // clang-format on
}

}  // namespace

std::span<const Mistake> Catalogue() {
  // Never destroyed, since a thread may still be grading while the program exits.
  static const auto& catalogue = *new std::vector<Mistake>(AllMistakes());
  return catalogue;
}

const Mistake* FindMistake(std::string_view id) {
  for (const Mistake& mistake : Catalogue()) {
    if (mistake.id == id) return &mistake;
  }
  return nullptr;
}

}  // namespace frustum::grade
