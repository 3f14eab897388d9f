// From a camera and the options to the views that make up a frame.
#pragma once

#include "core/render/composition.h"
#include "frustum/v1/frame.pb.h"
#include "server/mapping/camera.h"

namespace frustum::server {

struct Layout {
  // One image, or the left and the right one of a stereo pair.
  std::vector<Composition> images;
  std::optional<v1::StereoEyes> eyes;
  std::string warning;  // Empty, or a sentence for Frame.warnings.

  // Those of the first panel. All panels find their faces by the same method.
  const RenderOptions& options() const { return images[0].panels[0].options; }
};

// The width and height of each image, which side-by-side stereo doubles.
PixelRect ImageRect(const v1::RenderOptions& wire, const RenderOptions& options);

// Places the views of one camera: one, two for stereo, or four for a sheet. `options` is what
// ToOptions made from `wire`.
Layout ToLayout(const v1::Camera& camera, const Field& field, const v1::RenderOptions& wire,
                const RenderOptions& options, CameraMapper& mapper);

v1::StereoEyes ToWire(const StereoCameras& eyes, const Convention& convention);

}  // namespace frustum::server
