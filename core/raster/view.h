#pragma once

#include <stop_token>

#include "core/raster/placement.h"
#include "core/raster/tile.h"
#include "core/viewing/camera.h"

namespace frustum {

// The tiles that cover a window of the image.
struct TileGrid {
  PixelRect window;

  int Columns() const { return (window.Width() + Tile::kSide - 1) / Tile::kSide; }
  int Rows() const { return (window.Height() + Tile::kSide - 1) / Tile::kSide; }

  // The part of the window in one tile.
  PixelRect PixelsOf(int column, int row) const {
    const int left = window.left + column * Tile::kSide;
    const int top = window.top + row * Tile::kSide;
    return Intersect(window, {left, top, left + Tile::kSide, top + Tile::kSide});
  }

  // The columns and rows of the tiles that some pixels of the window are in.
  PixelRect TilesOf(const PixelRect& pixels) const {
    const PixelRect local = pixels.Moved(-window.left, -window.top);
    return {local.left / Tile::kSide, local.top / Tile::kSide, (local.right - 1) / Tile::kSide + 1,
            (local.bottom - 1) / Tile::kSide + 1};
  }
};

// What every stage of one frame works from.
struct View {
  View(const Scene& seen, const Camera& through, const RenderOptions& how,
       std::stop_token stop_token = {})
      : scene(seen),
        camera(through),
        options(how),
        stop(std::move(stop_token)),
        grid(options, camera.clip_from_eye),
        tiles{options.WindowOrImage()},
        clip_from_world(camera.ClipFromWorld()),
        eye(camera.Eye()),
        center_of_projection(camera.CenterOfProjection()),
        mirrors(camera.Mirrors()),
        lights(scene.LightsFor(camera.eye_from_world)) {}

  Placement Place(const Instance& instance) const {
    return Placement::Of(instance, clip_from_world, mirrors, options.cull);
  }

  const Scene& scene;
  const Camera& camera;
  const RenderOptions& options;
  const std::stop_token stop;
  const SampleGrid grid;
  const TileGrid tiles;
  const Matrix4 clip_from_world;
  const Vector3 eye;
  const Vector4 center_of_projection;
  const bool mirrors;
  const std::vector<Light> lights;  // In the world.
};

}  // namespace frustum
