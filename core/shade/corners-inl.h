// The corners of a batch's triangles, fetched from their mesh and projected.
#if defined(FRUSTUM_CORE_SHADE_CORNERS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_CORNERS_INL_H
#undef FRUSTUM_CORE_SHADE_CORNERS_INL_H
#else
#define FRUSTUM_CORE_SHADE_CORNERS_INL_H
#endif

#include <array>

#include "core/shade/channel-inl.h"
#include "core/shade/surface.h"
#include "core/simd/power-inl.h"
#include "core/simd/quads-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// An attribute at the three corners of each triangle.
template <class ChannelType>
using AtCorners = std::array<ChannelType, 3>;

class TriangleCorners {
 public:
  // Fetches the triangle of each of the first `lanes` samples.
  HWY_NOINLINE void Fetch(const Surface& surface, const SampleBatch& batch, int lanes) {
    if (surface.plain_points) return FetchPointColors(*surface.instance, batch, lanes);
    const Mesh& mesh = *surface.instance->mesh;
    const Corners* triangles = mesh.primitives().data();
    const Vertex* vertices = mesh.vertices().data();
    // Four times each vertex's number, which an address can then scale at no cost.
    AtCorners<SampleBatch::PerSample<uint32_t>> index;
    for (int t = 0; t < lanes; t += kLanes) {
      const auto corners = LoadColumns([&](int lane) {
        return reinterpret_cast<const float*>(&triangles[batch.triangle[t + lane]]);
      });
      for (int k = 0; k < 3; ++k)
        hn::StoreU(hn::ShiftLeft<2>(hn::BitCast(kU32, corners[k])), kU32, &index[k][t]);
    }
    const bool has_maps = surface.has_maps;
    const Vectors pivot = Splat(surface.pivot);
    for (int k = 0; k < 3; ++k) {
      for (int t = 0; t < lanes; t += kLanes) {
        const auto [x, y, z, nx, ny, nz, s, r] = LoadEightColumns([&](int lane) {
          return reinterpret_cast<const float*>(vertices) + 2 * size_t{index[k][t + lane]};
        });
        position[k].Put(t, Vectors{x, y, z} - pivot);
        normal[k].Put(t, {nx, ny, nz});
        if (!has_maps) continue;
        u[0][k].Put(t, s);
        v[0][k].Put(t, r);
      }
      for (int t = 0; surface.needs_extras && t < lanes; t += kLanes) {
        const std::array<Floats, 8> extra = LoadEightColumns([&](int lane) {
          return reinterpret_cast<const float*>(&mesh.extras()[index[k][t + lane] / 4]);
        });
        PutExtras(k, t, {extra[0], extra[1], extra[2]}, extra[3], extra[4], extra[5]);
      }
      for (int t = 0; !mesh.colors().empty() && t < lanes; t += kLanes) {
        const auto rgba = LoadColumns([&](int lane) {
          return reinterpret_cast<const float*>(&mesh.colors()[index[k][t + lane] / 4]);
        });
        color[k].Put(t, {rgba[0], rgba[1], rgba[2]});
        alpha[k].Put(t, rgba[3]);
      }
    }
    if (!mesh.face_colors().empty()) FetchFaceColors(mesh, batch, lanes);
    Project(surface, lanes, batch.triangle);
  }

  // Fetches one triangle into every lane of the first vector. Returns whether its normals are all
  // the same.
  HWY_NOINLINE bool Repeat(const Surface& surface, uint32_t triangle) {
    const Mesh& mesh = *surface.instance->mesh;
    const Corners& corners = mesh.primitives()[triangle];
    bool is_flat = true;
    for (int k = 0; k < 3; ++k) {
      const Vertex& vertex = mesh.vertices()[corners[k]];
      position[k].Put(0, Splat(vertex.position) - Splat(surface.pivot));
      normal[k].Put(0, Splat(vertex.normal));
      u[0][k].Put(0, Splat(vertex.uv[0]));
      v[0][k].Put(0, Splat(vertex.uv[1]));
      if (surface.needs_extras) {
        const auto& [along, sign, uv] = mesh.extras()[corners[k]];
        PutExtras(k, 0, Splat(along), Splat(sign), Splat(uv[0]), Splat(uv[1]));
      }
      if (mesh.has_colors()) color[k].Put(0, Splat(mesh.ColorOf(triangle, corners[k])));
      if (mesh.has_alphas()) alpha[k].Put(0, Splat(mesh.colors()[corners[k]].alpha));
      is_flat = is_flat && vertex.normal == mesh.vertices()[corners[0]].normal;
    }
    Project(surface, kLanes, std::span(&triangle, 1));
    return is_flat;
  }

  AtCorners<VectorChannel> position;  // In the surface's local coordinates.
  AtCorners<VectorChannel> screen;    // x w, y w and w.
  AtCorners<VectorChannel> normal;
  AtCorners<VectorChannel> color;  // Only if the mesh has colours.
  AtCorners<Channel> alpha;        // Only if it has alphas.
  // Each set, if the surface has maps. The second only if it needs extras.
  std::array<AtCorners<Channel>, 2> u, v;
  AtCorners<VectorChannel> tangent;  // Only if it does.
  Channel handedness;                // Likewise: the first corner's.
  Channel determinant_sign;          // Of the matrix of a triangle's `screen`.
  Channel facing;  // 1 for a front face, -1 for a back face whose normals are flipped.

 private:
  // Each point of a cloud is a cache miss in every list that is read, so this reads no vertices.
  HWY_NOINLINE void FetchPointColors(const Instance& instance, const SampleBatch& batch,
                                     int lanes) {
    const Corners* points = instance.mesh->primitives().data();
    const VertexColor* colors = instance.mesh->colors().data();
    SampleBatch::PerSample<uint32_t> vertex;
    for (int t = 0; t < lanes; ++t) vertex[t] = points[batch.triangle[t]][0];
    for (int t = 0; t < lanes; ++t) __builtin_prefetch(&colors[vertex[t]]);
    for (int t = 0; t < lanes; t += kLanes) {
      const auto rgba = LoadColumns(
          [&](int lane) { return reinterpret_cast<const float*>(&colors[vertex[t + lane]]); });
      for (int k = 0; k < 3; ++k) {
        color[k].Put(t, {rgba[0], rgba[1], rgba[2]});
        alpha[k].Put(t, rgba[3]);
      }
    }
    if (instance.material.srgb_vertex_colors) DecodeColors(lanes);
  }

  HWY_NOINLINE void FetchFaceColors(const Mesh& mesh, const SampleBatch& batch, int lanes) {
    for (int t = 0; t < lanes; ++t) {
      const auto [red, green, blue] = mesh.face_colors()[batch.triangle[t]];
      color[0].x.values[t] = red;
      color[0].y.values[t] = green;
      color[0].z.values[t] = blue;
    }
    color[2] = color[1] = color[0];
  }

  HWY_INLINE void PutExtras(int k, int t, const Vectors& along, Floats sign, Floats second_u,
                            Floats second_v) {
    tangent[k].Put(t, along);
    if (k == 0) handedness.Put(t, sign);
    u[1][k].Put(t, second_u);
    v[1][k].Put(t, second_v);
  }

  // `triangles` has the number of each lane's triangle, or one for all.
  HWY_INLINE void Project(const Surface& surface, int lanes, std::span<const uint32_t> triangles) {
    const Instance& instance = *surface.instance;
    const auto [x, y, w] = surface.screen_from_local;
    const Cull cull = instance.CullUnder(surface.view->options.cull);
    // Snapping can turn a sliver over. Where culling has let it through, that settles its side.
    const bool has_sides = instance.HasFaces() && !surface.view->options.lighting.one_sided;
    const bool side_is_known = !has_sides || cull != Cull::kNone;
    const Floats known_side = Splat(has_sides && cull == Cull::kFront ? -1.0F : 1.0F);
    const bool snaps = surface.view->options.snap_to_pixels;
    const Floats side_of_positive =
        Splat(instance.mirrored != surface.view->mirrors ? 1.0F : -1.0F);
    for (int k = 0; k < 3; ++k) {
      for (int t = 0; t < lanes; t += kLanes) {
        const Vectors local = position[k].Get(t);
        screen[k].Put(t, {TimesPoint(x, local), TimesPoint(y, local), TimesPoint(w, local)});
      }
      for (int t = 0; snaps && t < lanes; t += kLanes) SnapToPixels(surface, triangles, k, t);
    }
    for (int t = 0; t < lanes; t += kLanes) {
      const std::array<Vectors, 3> corner = {screen[0].Get(t), screen[1].Get(t), screen[2].Get(t)};
      const Floats determinant =
          Dot(corner[0], Cross(corner[1] - corner[0], corner[2] - corner[0]));
      const Floats sign = hn::IfThenElse(determinant < hn::Zero(kF32), Splat(-1.0F), Splat(1.0F));
      determinant_sign.Put(t, sign);
      facing.Put(t, side_is_known ? known_side : sign * side_of_positive);
    }
    if (instance.material.srgb_vertex_colors && instance.mesh->has_colors()) DecodeColors(lanes);
  }

  // Moves corner `k` of the vector of triangles at `t` to where the rasterizer has it.
  HWY_NOINLINE void SnapToPixels(const Surface& surface, std::span<const uint32_t> triangles, int k,
                                 int t) {
    const SampleGrid& grid = surface.view->grid;
    const Matrix4 clip_from_model = surface.view->Place(*surface.instance).clip_from_model;
    for (int i = t; i < t + kLanes; ++i) {
      const uint32_t number = triangles[triangles.size() == 1 ? 0 : i];
      const Vector4 clip = clip_from_model * Point(surface.instance->mesh->CornersOf(number)[k]);
      if (!(clip.w > 0) || grid.guard_band.OutcodeOf(clip) != 0) continue;
      const ScreenVertex snapped = grid.Snap(clip);
      const float w = screen[k].z.values[i];
      screen[k].x.values[i] =
          w * static_cast<float>(snapped.x - grid.x_center) / kSubpixelsPerPixel;
      screen[k].y.values[i] =
          w * static_cast<float>(snapped.y - grid.y_center) / kSubpixelsPerPixel;
    }
  }

  HWY_NOINLINE void DecodeColors(int lanes) {
    for (VectorChannel& corner : color) {
      for (int t = 0; t < lanes; t += kLanes) {
        const Vectors encoded = corner.Get(t);
        corner.Put(t, {DecodeSrgb(encoded.x), DecodeSrgb(encoded.y), DecodeSrgb(encoded.z)});
      }
    }
  }
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
