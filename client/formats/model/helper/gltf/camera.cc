#include "client/formats/model/helper/gltf/camera.h"

#include <numbers>

#include "client/formats/files/utf8.h"

namespace frustum::client::gltf {
namespace {

void ReadOrthographic(const Json& lens, v1::NamedCamera& named) {
  const double half_width = lens["xmag"].Number(0);
  const double half_height = lens["ymag"].Number(0);
  if (half_width != 0 && half_height != 0) named.set_aspect(std::abs(half_width / half_height));
  v1::ViewVolume& volume = *named.mutable_camera()->mutable_orthographic();
  volume.set_left(-half_width);
  volume.set_right(half_width);
  volume.set_bottom(-half_height);
  volume.set_top(half_height);
  volume.set_near(lens["znear"].Number(0));
  volume.set_far(lens["zfar"].Number(0));
}

void ReadPerspective(const Json& lens, const v1::Bounds& bounds, v1::NamedCamera& named) {
  if (lens["aspectRatio"].Number(0) > 0) named.set_aspect(lens["aspectRatio"].Number());
  v1::Camera& camera = *named.mutable_camera();
  v1::Perspective& perspective = *camera.mutable_perspective();
  perspective.set_fovy_degrees(180 / std::numbers::pi * lens["yfov"].Number(0));
  const double near = lens["znear"].Number(0);
  if (near <= 0) return camera.set_enclose_scene(true);
  const Point to_corner = ToPoint(bounds.min()) - ToPoint(camera.gaze().eye());
  const Point diagonal = ToPoint(bounds.max()) - ToPoint(bounds.min());
  const double reach = std::sqrt(Dot(to_corner, to_corner)) + std::sqrt(Dot(diagonal, diagonal));
  const double far = lens["zfar"].Number(0);
  perspective.set_near(near);
  perspective.set_far(far > near ? far : 2 * std::max(near, reach));
}

}  // namespace

ImportedCamera ReadCamera(const Json& camera, const Json& node, const Matrix& model_from_node,
                          const v1::Bounds& bounds) {
  ImportedCamera out;
  out.set_other_name(node.Name());
  v1::NamedCamera& named = *out.mutable_named();
  named.set_name(ValidUtf8(camera.Name().empty() ? node.Name() : camera.Name()));
  v1::Gaze& gaze = *named.mutable_camera()->mutable_gaze();
  *gaze.mutable_eye() = ToWire(model_from_node.Column(3));
  *gaze.mutable_direction() = ToWire(Point{} - model_from_node.Column(2));
  *gaze.mutable_up() = ToWire(model_from_node.Column(1));
  camera["type"].Text() == "orthographic" ? ReadOrthographic(camera["orthographic"], named)
                                          : ReadPerspective(camera["perspective"], bounds, named);
  return out;
}

}  // namespace frustum::client::gltf
