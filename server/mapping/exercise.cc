#include "server/mapping/exercise.h"

#include <set>

#include "core/grade/judge/reference_fit.h"
#include "server/mapping/camera.h"
#include "server/mapping/convention.h"
#include "server/mapping/enum_table.h"
#include "server/mapping/geometry.h"
#include "server/mapping/options.h"
#include "server/mapping/picture.h"
#include "server/mapping/pose.h"
#include "server/mapping/scene.h"
#include "system/precondition.h"

namespace frustum::server {
namespace {

constexpr size_t kMostGradedPixels = size_t{4096} * 4096;
constexpr size_t kMostGradedPrimitives = 1'000'000;

constexpr EnumTable<v1::NumberStage, grade::NumberStage, v1::NumberStage_ARRAYSIZE>
    kNumberStageTable({
        {v1::NUMBER_STAGE_UNSPECIFIED, std::nullopt},
        {v1::NUMBER_STAGE_MODEL, grade::NumberStage::kModel},
        {v1::NUMBER_STAGE_WORLD, grade::NumberStage::kWorld},
        {v1::NUMBER_STAGE_VIEW, grade::NumberStage::kView},
        {v1::NUMBER_STAGE_EYE, grade::NumberStage::kEye},
        {v1::NUMBER_STAGE_PROJECTION, grade::NumberStage::kProjection},
        {v1::NUMBER_STAGE_CLIP, grade::NumberStage::kClip},
        {v1::NUMBER_STAGE_NDC, grade::NumberStage::kNdc},
        {v1::NUMBER_STAGE_VIEWPORT, grade::NumberStage::kViewport},
        {v1::NUMBER_STAGE_SCREEN, grade::NumberStage::kScreen},
    });

constexpr EnumTable<v1::AntiAliasing, grade::AntiAliasing, v1::AntiAliasing_ARRAYSIZE>
    kAntiAliasingTable({
        {v1::ANTI_ALIASING_UNSPECIFIED, grade::AntiAliasing::kAllowed},
        {v1::ANTI_ALIASING_ALLOWED, grade::AntiAliasing::kAllowed},
        {v1::ANTI_ALIASING_FORBIDDEN, grade::AntiAliasing::kForbidden},
        {v1::ANTI_ALIASING_REQUIRED, grade::AntiAliasing::kRequired},
    });

// Adds a recipe for each node, in the order in which ToScene adds the nodes. Call that first: it
// refuses a bad transform by the name of its field, which this cannot.
void AddRecipes(const google::protobuf::RepeatedPtrField<v1::Node>& nodes, int parent,
                std::vector<grade::NodeRecipe>& recipes) {
  for (const v1::Node& node : nodes) {
    grade::NodeRecipe& recipe = recipes.emplace_back(grade::NodeRecipe{parent});
    for (const v1::TransformStep& wire : node.transform()) {
      grade::Step& step = recipe.steps.emplace_back(grade::Step{ToMatrix(wire, {})});
      if (wire.has_rotate())
        step = {step.matrix, wire.rotate().degrees(), ToVector(wire.rotate().axis())};
    }
    AddRecipes(node.children(), static_cast<int>(recipes.size()) - 1, recipes);
  }
}

// Right renderers differ too much in shadows, mipmaps and physically based light for a scene to
// judge them.
void CheckGradable(const Scene& scene) {
  const auto has_mipmaps = [](const Instance& instance) {
    return instance.material.maps[Map::kColor].sampler.filter == TextureFilter::kMipmap;
  };
  const auto is_physical = [](const Instance& instance) {
    return instance.material.physical != nullptr;
  };
  if (std::ranges::any_of(scene.instances(), is_physical))
    Field("scene.nodes")
        .Refuse(
            "have physically based materials, which cannot be graded from a scene; use a reference "
            "picture");
  if (scene.ground_shadow_opacity > 0)
    Field("scene.ground_shadow").Refuse("cannot be graded; leave it out");
  if (scene.HasShadows())
    Field("scene.lights")
        .Refuse("cast shadows, which cannot be graded from a scene; use a reference picture");
  if (std::ranges::any_of(scene.instances(), has_mipmaps))
    Field("scene.nodes")
        .Refuse("have mipmaps, which cannot be graded from a scene; use a reference picture");
}

template <class Result>
v1::Comparison CommonPart(const Result& result) {
  v1::Comparison wire;
  wire.set_verdict(result.passed ? v1::VERDICT_PASS : v1::VERDICT_FAIL);
  wire.set_score(result.score);
  wire.mutable_observations()->Assign(result.observations.begin(), result.observations.end());
  std::set<const grade::Mistake*> named;
  for (const grade::Explanation& explanation : result.explanations) {
    v1::Explanation& out = *wire.add_explanations();
    out.set_remaining_pixels(explanation.remaining);
    out.set_partial(explanation.partial);
    for (const grade::Mistake* mistake : explanation.mistakes) {
      out.add_mistakes(mistake->id);
      if (named.insert(mistake).second) *wire.add_hints() = ToWire(*mistake);
    }
  }
  return wire;
}

}  // namespace

grade::Exercise ToExercise(const v1::CheckTestRequest& request, JobContext& context,
                           bool has_reference) {
  const v1::RenderOptions& options = request.options();
  if (options.has_stereo() || options.has_region()) {
    (Field("options") / (options.has_stereo() ? "stereo" : "region"))
        .Refuse("cannot be graded; a test has one whole picture");
  }
  grade::Exercise exercise = {.options = ToOptions(options, request.scene())};
  if (const size_t pixels = exercise.options.WindowOrImage().Area(); pixels > kMostGradedPixels) {
    Field("options.width")
        .Refuse("x height makes {} pixels, and at most {} can be graded", pixels,
                kMostGradedPixels);
  }
  exercise.scene = ToScene(request.scene(), options, context);
  if (!has_reference) CheckGradable(exercise.scene);
  if (exercise.scene.PrimitiveCount() > kMostGradedPrimitives) {
    Field("scene").Refuse("has {} primitives, and at most {} can be graded",
                          exercise.scene.PrimitiveCount(), kMostGradedPrimitives);
  }
  AddRecipes(request.scene().nodes(), -1, exercise.nodes);
  FRUSTUM_REQUIRE(exercise.nodes.size() == exercise.scene.nodes().size());

  const v1::Camera& camera = request.camera();
  if (camera.has_photograph())
    Field("camera.photograph").Refuse("cannot be graded; use a plain background");
  exercise.convention = request.convention() != v1::CONVENTION_UNSPECIFIED
                            ? ToConvention(request.convention())
                            : ToConvention(options);
  CameraMapper mapper(exercise.scene, exercise.options.ViewportOrImage(), ToConvention(options));
  exercise.camera = InWorldOf(exercise.convention, mapper.ToCamera(camera, Field("camera")));
  if (exercise.camera.optics)
    Field("camera").Refuse("has a lens that bends straight edges; only a pinhole can be graded");
  if (camera.has_photograph()) Field("camera.photograph").Refuse("cannot be graded; leave it out");
  exercise.scene.lights = exercise.scene.LightsFor(exercise.camera.eye_from_world);
  if (!camera.has_screen()) exercise.gaze = GazeOf(camera, Field("camera"));
  if (camera.perspective().has_fovy_degrees())
    exercise.angle = {camera.perspective().fovy_degrees(), false};
  if (camera.perspective().has_fovx_degrees())
    exercise.angle = {camera.perspective().fovx_degrees(), true};
  return exercise;
}

grade::Exercise WithReference(grade::Exercise exercise, const v1::Image& reference,
                              JobContext& context) {
  const Field field("reference");
  const RenderOptions& options = exercise.options;
  const DecodedImage image = ToPixels(reference, std::max(options.width, options.height), field,
                                      context, {.as_shown = true, .srgb = options.srgb});
  if (std::cmp_not_equal(image.raw.width(), options.width) ||
      std::cmp_not_equal(image.raw.height(), options.height)) {
    field.Refuse("is {} x {} pixels, and the scene is {} x {}; give both one size",
                 image.raw.width(), image.raw.height(), options.width, options.height);
  }
  CheckFits(image, Texture::kMaxSide, field, context.limits);
  // An estimate of what fitting needs: the picture several times, and its faces and steps.
  constexpr size_t kBytesPerPixel = 64;
  constexpr size_t kBytesPerPrimitive = 8 * sizeof(grade::Face);
  context.Hold(kBytesPerPixel * options.WindowOrImage().Area() +
               kBytesPerPrimitive * exercise.scene.PrimitiveCount());
  const grade::Submission picture =
      ToSubmission(image, grade::ToLevels(exercise.scene.background, options.srgb, {}));
  auto [painted, misfit] = grade::Paint(std::move(exercise), picture);
  constexpr const char* kCure =
      "check the scene's camera and transforms, and which way up the picture is";
  if (misfit.DrawsTooMuch()) {
    field.Refuse(
        "does not fit the scene: {} of the {} pixels that it draws are outside the scene's "
        "outlines; {}",
        misfit.outside_pixels, misfit.drawn_pixels, kCure);
  }
  if (misfit.DrawsTooLittle()) {
    field.Refuse(
        "does not fit the scene: it shows only {} of the {} pixels of the scene's outlines; {}",
        misfit.shown_pixels, misfit.outline_pixels, kCure);
  }
  return std::move(painted);
}

grade::Tolerances ToTolerances(const v1::Tolerances& wire) {
  grade::Tolerances tolerances;
  const auto take = [](const char* name, bool given, double value, double most, double& into) {
    if (!given) return;
    if (value < 0 || value > most)
      (Field("tolerances") / name).Refuse("({}) must be from 0 to {}", value, most);
    into = value;
  };
  take("color_levels", wire.has_color_levels(), wire.color_levels(), 255, tolerances.color_levels);
  take("edge_pixels", wire.has_edge_pixels(), wire.edge_pixels(), 0.5, tolerances.edge_pixels);
  take("line_pixels", wire.has_line_pixels(), wire.line_pixels(), 16, tolerances.line_pixels);
  take("depth", wire.has_depth(), wire.depth(), 2, tolerances.depth);
  take("absolute", wire.has_absolute(), wire.absolute(), 1e9, tolerances.absolute);
  take("relative", wire.has_relative(), wire.relative(), 1, tolerances.relative);
  take("wrong_share", wire.has_wrong_share(), wire.wrong_share(), 1, tolerances.wrong_share);
  // An image file has whole levels, so even an exact renderer is off by up to half of one.
  tolerances.color_levels = std::max(tolerances.color_levels, 0.5);
  tolerances.wrong_pixels = wire.wrong_pixels();
  tolerances.anti_aliasing = kAntiAliasingTable.ToCore(wire.anti_aliasing());
  tolerances.exact_projection = wire.exact_projection();
  return tolerances;
}

grade::NumberSet ToNumberSet(const v1::NumberSet& wire, const grade::Exercise& exercise,
                             const Field& field) {
  if (wire.stage() == v1::NUMBER_STAGE_UNSPECIFIED)
    (field / "stage").Refuse("is missing; say which stage the numbers are of");
  grade::NumberSet set = {kNumberStageTable.ToCore(wire.stage()),
                          std::nullopt,
                          {wire.values().begin(), wire.values().end()}};
  if (wire.has_node())
    set.node = InRange(wire.node(), 0, static_cast<int>(exercise.nodes.size()) - 1, field / "node");
  return set;
}

v1::NumberStage ToWire(grade::NumberStage stage) { return kNumberStageTable.ToWire(stage); }

v1::Mistake ToWire(const grade::Mistake& mistake) {
  v1::Mistake wire;
  wire.set_id(mistake.id);
  wire.set_stage(mistake.stage);
  wire.set_hint(mistake.hint);
  return wire;
}

v1::Comparison ToWire(const grade::PictureComparison& comparison) {
  v1::Comparison wire = CommonPart(comparison);
  wire.set_wrong_pixels(comparison.wrong.size());
  return wire;
}

v1::Comparison ToWire(const grade::NumberComparison& comparison) {
  v1::Comparison wire = CommonPart(comparison);
  wire.set_wrong_numbers(comparison.wrong_numbers);
  wire.set_wrong_size(comparison.wrong_count);
  if (!comparison.first) return wire;
  const auto& [stage, node, vertex, expected, actual] = *comparison.first;
  v1::NumberDifference& first = *wire.mutable_first_difference();
  first.set_stage(ToWire(stage));
  if (node) first.set_node(*node);
  if (vertex) first.set_vertex(*vertex);
  first.mutable_expected()->Assign(expected.begin(), expected.end());
  first.mutable_actual()->Assign(actual.begin(), actual.end());
  return wire;
}

}  // namespace frustum::server
