#include "server/jobs/transform_job.h"

#include "core/viewing/factors.h"
#include "core/viewing/optics.h"
#include "core/viewing/sight.h"
#include "core/viewing/unproject.h"
#include "core/viewing/vanishing_points.h"
#include "server/jobs/node_stages.h"
#include "server/mapping/convention.h"
#include "server/mapping/geometry.h"
#include "server/mapping/layout.h"
#include "server/mapping/options.h"
#include "server/mapping/scene.h"

namespace frustum::server {
namespace {

// A well-formed request's scene and camera, in the convention that it wants numbers in.
struct Viewing {
  template <class Request>
  Viewing(const Request& request, JobContext& context)
      : options(ToOptions(request.options(), request.scene())),
        scene(SceneOf(request, request.options(), context)),
        mapper(scene, options.ViewportOrImage(), ToConvention(request.options())),
        convention(request.convention() != v1::CONVENTION_UNSPECIFIED
                       ? ToConvention(request.convention())
                       : ToConvention(request.options())),
        camera(InWorldOf(convention, mapper.ToCamera(request.camera(), Field("camera")))),
        pipeline(convention, camera, options.ViewportOrImage(), options.height) {}

  // From pixels counted from the image's top-left corner to NDC in OpenGL's convention.
  Vector3 NdcOf(double x, double y) const {
    const Viewport viewport = options.ViewportOrImage();
    return {2 * (x - viewport.left) / viewport.width - 1,
            2 * (options.height - y - viewport.bottom) / viewport.height - 1};
  }

  const RenderOptions options;
  const Scene scene;
  CameraMapper mapper;
  const Convention convention;
  const Camera camera;
  const Pipeline pipeline;
};

// Where a lens shows the end of a world axis that is in front of the eye.
std::optional<Vector3> VanishingPointBehindLens(const Viewing& viewing, int axis) {
  const Vector3 along = Xyz(viewing.camera.eye_from_world.Column(axis));
  const std::optional<Vector3> ndc = Sight(viewing.camera).NdcOf(along.z < 0 ? along : -along);
  if (!ndc) return std::nullopt;
  return DivideByW(viewing.pipeline.clip_from_opengl_clip * Point(*ndc));
}

void AddVanishingPoints(const Viewing& viewing, v1::TransformResponse& response) {
  const Pipeline& pipeline = viewing.pipeline;
  const auto straight = PrincipalVanishingPoints(pipeline.clip_from_eye * pipeline.eye_from_world);
  for (const auto& [axis, straight_ndc] : straight) {
    const std::optional<Vector3> seen =
        viewing.camera.optics ? VanishingPointBehindLens(viewing, axis) : straight_ndc;
    if (!seen) continue;
    const Vector3 ndc = *seen;
    const Vector4 screen = pipeline.screen_from_ndc * Point(ndc);
    v1::VanishingPoint& point = *response.add_vanishing_points();
    point.set_axis({"xyz"[axis]});
    for (const double value : {ndc.x, ndc.y}) point.add_ndc(value);
    for (const double value : {screen.x, screen.y}) point.add_screen(value);
  }
  constexpr std::array kKindByCount = {
      v1::PERSPECTIVE_KIND_PARALLEL, v1::PERSPECTIVE_KIND_ONE_POINT, v1::PERSPECTIVE_KIND_TWO_POINT,
      v1::PERSPECTIVE_KIND_THREE_POINT};
  response.set_perspective_kind(kKindByCount.at(straight.size()));
}

void AddTiles(const Viewing& viewing, uint32_t tile_size, JobContext& context,
              v1::TransformResponse& response) {
  constexpr int kMostTiles = 65'536;
  const Field field("tile_size");
  if (viewing.camera.optics)
    field.Refuse("needs a pinhole camera; behind a lens, draw each tile as options.region");
  const int size = InRange(tile_size, 1, kMaxImageSide, field);
  const PixelRect image = {0, 0, viewing.options.width, viewing.options.height};
  const int count = ((image.right - 1) / size + 1) * ((image.bottom - 1) / size + 1);
  if (count > kMostTiles)
    field.Refuse("({}) makes {} tiles; at most {} are listed", size, count, kMostTiles);
  constexpr size_t kBytesOfTile = 1024;
  context.Hold(kBytesOfTile * count);
  for (int top = 0; top < image.bottom; top += size) {
    for (int left = 0; left < image.right; left += size) {
      context.ThrowIfStopped();
      const PixelRect rect = Intersect(image, {left, top, left + size, top + size});
      const Vector3 low = viewing.NdcOf(rect.left, rect.bottom);
      const Vector3 high = viewing.NdcOf(rect.right, rect.top);
      v1::PosterTile& tile = *response.add_tiles();
      tile.mutable_region()->set_left(left);
      tile.mutable_region()->set_top(top);
      tile.mutable_region()->set_width(rect.Width());
      tile.mutable_region()->set_height(rect.Height());
      *tile.mutable_camera() =
          ToWire(viewing.camera.Cropped(low.x, high.x, low.y, high.y), viewing.convention);
    }
  }
}

constexpr Vector3 kNoPoint = {NAN, NAN, NAN};

// The point of OpenGL's eye space that has this value in the depth output, behind a lens. Empty if
// the depth is on the wrong side of the eye for the pixel.
std::optional<Vector3> EyePointBehindLens(const Sight& sight, Vector3 ndc, double depth) {
  const std::optional<Ray> ray = sight.RayThrough(ndc.x, ndc.y);
  if (!ray) return kNoPoint;
  const double range = sight.wraps() ? depth : depth / -ray->direction.z;
  if (!(range > 0 && std::isfinite(range))) return std::nullopt;
  return range * ray->direction;
}

template <class Visit>
void ForEachTriple(const google::protobuf::RepeatedField<double>& list, const Field& field,
                   const Visit& visit) {
  if (list.size() % 3 != 0)
    field.Refuse("has {} numbers; it needs three for each point", list.size());
  for (int i = 0; i < list.size(); i += 3) visit(Vector3{list[i], list[i + 1], list[i + 2]}, i);
}

}  // namespace

v1::TransformResponse RunTransform(const v1::TransformRequest& request, JobContext& context) {
  Viewing viewing(request, context);
  const Pipeline& pipeline = viewing.pipeline;
  v1::TransformResponse response;
  *response.mutable_view() = ToWire(pipeline.eye_from_world);
  *response.mutable_projection() = ToWire(pipeline.clip_from_eye);
  *response.mutable_viewport() = ToWire(pipeline.screen_from_ndc);
  *response.mutable_convention() = ToWire(viewing.convention);
  if (viewing.camera.lens)
    *response.mutable_frustum() = ToWire(viewing.camera, viewing.convention).frustum();
  for (const auto& [name, matrix] : FactorsOf(viewing.convention, viewing.camera)) {
    v1::Factor& factor = *response.add_factors();
    factor.set_name(name);
    *factor.mutable_matrix() = ToWire(matrix);
  }
  AddVanishingPoints(viewing, response);
  if (request.options().has_stereo()) {
    const StereoBase base =
        viewing.mapper.ToStereoBase(request.options().stereo(), request.camera(), viewing.camera);
    *response.mutable_eyes() = ToWire(SplitIntoEyes(viewing.camera, base), viewing.convention);
  }
  if (request.has_tile_size()) AddTiles(viewing, request.tile_size(), context, response);
  AddNodeStages(request, viewing.scene, viewing.camera, pipeline, viewing.options.cull, context,
                response);
  return response;
}

v1::UnprojectResponse RunUnproject(const v1::UnprojectRequest& request, JobContext& context) {
  if (request.options().has_stereo())
    Field("options.stereo")
        .Refuse("has two eyes; leave it out, and give one eye's matrices as the camera");
  const Viewing viewing(request, context);
  const Pipeline& pipeline = viewing.pipeline;
  const Matrix4 world_from_eye = Inverse(pipeline.eye_from_world).value();
  context.Hold(6 * sizeof(double) * (request.pixels().size() + request.screen().size()));
  v1::UnprojectResponse response;
  const auto add = [&](Vector4 eye) {
    context.ThrowIfStopped();
    Append(DivideByW(eye), *response.mutable_eye());
    Append(DivideByW(world_from_eye * eye), *response.mutable_world());
  };

  const Sight sight(viewing.camera);
  const Matrix4 restatement = EyeRestatement(viewing.convention);
  const std::array<double, 2> sample = PlaceInPixel(viewing.options.sample_point);
  ForEachTriple(request.pixels(), Field("pixels"), [&](Vector3 pixel, int i) {
    const Vector3 ndc = viewing.NdcOf(pixel.x + sample[0], pixel.y + sample[1]);
    const std::optional<Vector3> eye = viewing.camera.optics
                                           ? EyePointBehindLens(sight, ndc, pixel.z)
                                           : EyePointAt(viewing.camera, ndc.x, ndc.y, pixel.z);
    if (!eye) Field("pixels")[i + 2].Refuse("({}) is not a distance in front of the eye", pixel.z);
    add(restatement * Point(*eye));
  });
  const std::optional<Matrix4> eye_from_screen =
      Inverse(pipeline.screen_from_ndc * pipeline.clip_from_eye);
  ForEachTriple(request.screen(), Field("screen"), [&](Vector3 screen, int /*index*/) {
    const Vector4 eye = eye_from_screen.value() * Point(screen);
    if (!viewing.camera.optics) return add(eye);
    add(restatement * Point(sight.Straighten(DivideByW(restatement * eye)).value_or(kNoPoint)));
  });
  return response;
}

}  // namespace frustum::server
