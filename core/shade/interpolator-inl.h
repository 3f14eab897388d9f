// From samples to the attributes of their triangles. Weights come from the whole triangle in
// homogeneous coordinates, so no attribute is ever clipped: Olano and Greer, "Triangle Scan
// Conversion using 2D Homogeneous Coordinates" (1997).
#if defined(FRUSTUM_CORE_SHADE_INTERPOLATOR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_INTERPOLATOR_INL_H
#undef FRUSTUM_CORE_SHADE_INTERPOLATOR_INL_H
#else
#define FRUSTUM_CORE_SHADE_INTERPOLATOR_INL_H
#endif

#include <array>
#include <cstring>

#include "core/raster/tile.h"
#include "core/shade/channel-inl.h"
#include "core/shade/surface.h"
#include "core/simd/power-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// An attribute at the three corners of each sample's triangle.
template <class ChannelType>
using AtCorners = std::array<ChannelType, 3>;

// The shares of the second and third corners.
struct Weights {
  Channel second, third;
};

// Where a batch has one triangle, what belongs to triangles fills only the first vector.
class Interpolator {
 public:
  HWY_INLINE Interpolator(const Surface& surface, const SampleBatch& batch)
      : sample_lanes((batch.count + kLanes - 1) / kLanes * kLanes),
        triangle_lanes(batch.one_triangle ? kLanes : sample_lanes),
        triangle_mask_(batch.one_triangle ? 0 : ~0),
        batch_(batch),
        left_(FromCenter(batch.tile_left, surface.view->grid.x_center)),
        top_(FromCenter(batch.tile_top, surface.view->grid.y_center)) {
    if (batch.one_triangle) {
      RepeatCorners(*surface.instance->mesh, batch.triangle[0]);
    } else {
      GatherCorners(*surface.instance->mesh, batch);
    }
    if (surface.instance->material.srgb_vertex_colors && !surface.instance->mesh->colors().empty())
      DecodeColors();
    ProjectCorners(surface);
    if (batch.stroke_weights != nullptr) {
      CopyStrokeWeights(batch);
    } else {
      FindWeights();
    }
    if (surface.view->options.interpolation == Interpolation::kAffine) FindAffineWeights();
  }

  // Where the triangles of the samples from `i` on are.
  HWY_INLINE int TriangleOf(int i) const { return i & triangle_mask_; }

  // Exact where the corners agree, so that a plain colour has no noise.
  template <class ChannelType>
  HWY_INLINE auto Blend(const AtCorners<ChannelType>& attribute, const Weights& weights,
                        int i) const {
    const int t = TriangleOf(i);
    const auto first = attribute[0].Get(t);
    return first + weights.second.Get(i) * (attribute[1].Get(t) - first) +
           weights.third.Get(i) * (attribute[2].Get(t) - first);
  }

  // The square of how many texels a step of `pixels` across or down covers, whichever is more.
  HWY_NOINLINE Floats SquaredReachInTexels(const Texture& texture, float pixels, int i) const {
    if (batch_.stroke_weights != nullptr) return hn::Zero(kF32);
    const int t = TriangleOf(i);
    const auto texels_at = [&](float dx, float dy) HWY_ATTR {
      const Vectors shares = SharesAt(i, dx, dy);
      const Floats per_total = Splat(1.0F) / (shares.x + shares.y + shares.z);
      const auto along = [&](const AtCorners<Channel>& c, int size) HWY_ATTR {
        return (shares.y * (c[1].Get(t) - c[0].Get(t)) + shares.z * (c[2].Get(t) - c[0].Get(t))) *
               per_total * Splat(static_cast<float>(size));
      };
      return Vectors{along(u, texture.width()), along(v, texture.height()), hn::Zero(kF32)};
    };
    const Vectors across = texels_at(pixels / 2, 0) - texels_at(-pixels / 2, 0);
    const Vectors down = texels_at(0, pixels / 2) - texels_at(0, -pixels / 2);
    return hn::Max(PositivePart(Dot(across, across)), PositivePart(Dot(down, down)));
  }

  const int sample_lanes;
  const int triangle_lanes;

  AtCorners<VectorChannel> position;  // In the surface's local coordinates.
  AtCorners<VectorChannel> normal;
  AtCorners<VectorChannel> color;  // Only if the mesh has colours.
  AtCorners<Channel> u, v;
  Channel facing;  // 1 for a front face, -1 for a back face.

  Weights perspective;
  Weights affine;  // Only if the options ask for it.

 private:
  HWY_INLINE void RepeatCorners(const Mesh& mesh, uint32_t triangle) {
    for (int k = 0; k < 3; ++k) {
      const uint32_t index = mesh.primitives()[triangle][k];
      const Vertex& vertex = mesh.vertices()[index];
      position[k].Put(0, Splat(vertex.position));
      normal[k].Put(0, Splat(vertex.normal));
      u[k].Put(0, Splat(vertex.uv[0]));
      v[k].Put(0, Splat(vertex.uv[1]));
      if (!mesh.colors().empty()) color[k].Put(0, Splat(mesh.colors()[index].rgb));
    }
  }

  // Copying four floats at a time and transposing them is several times faster than gathers.
  HWY_INLINE void GatherCorners(const Mesh& mesh, const SampleBatch& batch) {
    using Quad = std::array<float, 4>;
    alignas(64) std::array<SampleBatch::PerSample<Quad>, 2> quads;
    const auto transpose = [&](int quad, Channel& a, Channel& b, Channel& c, Channel& d) HWY_ATTR {
      for (int i = 0; i < triangle_lanes; i += kLanes) {
        std::array<Floats, 4> lanes;
        hn::LoadInterleaved4(kF32, quads[quad][i].data(), lanes[0], lanes[1], lanes[2], lanes[3]);
        a.Put(i, lanes[0]);
        b.Put(i, lanes[1]);
        c.Put(i, lanes[2]);
        d.Put(i, lanes[3]);
      }
    };
    const Corners* triangles = mesh.primitives().data();
    const Vertex* vertices = mesh.vertices().data();
    for (int k = 0; k < 3; ++k) {
      for (int i = 0; i < triangle_lanes; ++i) {
        const auto* vertex =
            reinterpret_cast<const char*>(&vertices[triangles[batch.triangle[i]][k]]);
        std::memcpy(&quads[0][i], vertex, sizeof(Quad));
        std::memcpy(&quads[1][i], vertex + sizeof(Quad), sizeof(Quad));
      }
      transpose(0, position[k].x, position[k].y, position[k].z, normal[k].x);
      transpose(1, normal[k].y, normal[k].z, u[k], v[k]);
      if (mesh.colors().empty()) continue;

      for (int i = 0; i < triangle_lanes; ++i) {
        std::memcpy(&quads[0][i], &mesh.colors()[triangles[batch.triangle[i]][k]], sizeof(Quad));
      }
      Channel unused;
      transpose(0, color[k].x, color[k].y, color[k].z, unused);
    }
  }

  HWY_INLINE void ProjectCorners(const Surface& surface) {
    const auto& [x, y, w] = surface.screen_from_local;
    const Cull cull = surface.view->options.cull;
    for (int t = 0; t < triangle_lanes; t += kLanes) {
      std::array<Vectors, 3> corner;
      for (int k = 0; k < 3; ++k) {
        const Vectors local = position[k].Get(t) - Splat(surface.pivot);
        corner[k] = {TimesPoint(x, local), TimesPoint(y, local), TimesPoint(w, local)};
        position[k].Put(t, local);
        screen_[k].Put(t, corner[k]);
      }
      const Floats determinant =
          Dot(corner[0], Cross(corner[1] - corner[0], corner[2] - corner[0]));
      const Floats sign = hn::IfThenElse(determinant < hn::Zero(kF32), Splat(-1.0F), Splat(1.0F));
      determinant_sign_.Put(t, sign);
      // Snapping can turn a sliver over. Where culling has let it through, that settles its side.
      if (!surface.instance->HasFaces()) {
        facing.Put(t, Splat(1.0F));
      } else if (cull != Cull::kNone) {
        facing.Put(t, Splat(cull == Cull::kBack ? 1.0F : -1.0F));
      } else {
        const bool mirrored = surface.instance->mirrored != surface.view->mirrors;
        facing.Put(t, mirrored ? sign : hn::Neg(sign));
      }
    }
  }

  HWY_INLINE void CopyStrokeWeights(const SampleBatch& batch) {
    for (int i = 0; i < sample_lanes; ++i) {
      perspective.second.values[i] = batch.stroke_weights[batch.place[i]][0];
      perspective.third.values[i] = batch.stroke_weights[batch.place[i]][1];
    }
  }

  HWY_NOINLINE void DecodeColors() {
    for (VectorChannel& corner : color) {
      for (int t = 0; t < triangle_lanes; t += kLanes) {
        const Vectors encoded = corner.Get(t);
        corner.Put(t, {DecodeSrgb(encoded.x), DecodeSrgb(encoded.y), DecodeSrgb(encoded.z)});
      }
    }
  }

  static float FromCenter(int pixel, int32_t center) {
    return static_cast<float>(pixel * kSubpixelsPerPixel - center) / kSubpixelsPerPixel;
  }

  // The corners' shares in the point that is (dx, dy) from each sample, up to a factor. With that
  // point as the origin, each is the area that the other two corners span.
  HWY_INLINE Vectors SharesAt(int i, float dx, float dy) const {
    static_assert(Tile::kSide == 1 << 6);
    const Ints place = hn::Load(kI32, &batch_.place[i]);
    const Floats sample_x =
        Splat(left_ + dx) + hn::ConvertTo(kF32, hn::And(place, Splat(Tile::kSide - 1)));
    const Floats sample_y = Splat(top_ + dy) + hn::ConvertTo(kF32, hn::ShiftRight<6>(place));
    std::array<Floats, 3> x;
    std::array<Floats, 3> y;
    for (int k = 0; k < 3; ++k) {
      const Vectors corner = screen_[k].Get(TriangleOf(i));
      x[k] = corner.x - sample_x * corner.z;
      y[k] = corner.y - sample_y * corner.z;
    }
    return Cross({x[0], x[1], x[2]}, {y[0], y[1], y[2]});
  }

  HWY_INLINE void FindWeights() {
    for (int i = 0; i < sample_lanes; i += kLanes) {
      const Vectors shares = determinant_sign_.Get(TriangleOf(i)) * SharesAt(i, 0, 0);
      // A snapped triangle can cover a sample just outside the true one: never extrapolate.
      const auto inside = [](Floats share)
                              HWY_ATTR { return PositivePart(share) + Splat(0x1p-100F); };
      Normalize(inside(shares.x), inside(shares.y), inside(shares.z), i, perspective);
    }
  }

  // Multiplying by w undoes the perspective correction.
  HWY_INLINE void FindAffineWeights() {
    for (int i = 0; i < sample_lanes; i += kLanes) {
      const int t = TriangleOf(i);
      const Floats second = perspective.second.Get(i);
      const Floats third = perspective.third.Get(i);
      Normalize((Splat(1.0F) - second - third) * screen_[0].z.Get(t), second * screen_[1].z.Get(t),
                third * screen_[2].z.Get(t), i, affine);
    }
  }

  static HWY_INLINE void Normalize(Floats first, Floats second, Floats third, int i,
                                   Weights& weights) {
    const Floats per_total = Splat(1.0F) / (first + second + third);
    weights.second.Put(i, second * per_total);
    weights.third.Put(i, third * per_total);
  }

  const int triangle_mask_;
  const SampleBatch& batch_;
  const float left_, top_;           // Of the tile, in pixels from the viewport's centre.
  AtCorners<VectorChannel> screen_;  // x w, y w and w.
  Channel determinant_sign_;
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
