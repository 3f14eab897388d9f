// Takes a group through its batches, and finds the points of the surface that they show.
#if defined(FRUSTUM_CORE_SHADE_BATCH_GEOMETRY_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_BATCH_GEOMETRY_INL_H
#undef FRUSTUM_CORE_SHADE_BATCH_GEOMETRY_INL_H
#else
#define FRUSTUM_CORE_SHADE_BATCH_GEOMETRY_INL_H
#endif

#include <algorithm>
#include <optional>

#include "core/shade/group_shader.h"
#include "core/shade/interpolator-inl.h"
#include "core/shade/shadow_rays.h"
#include "core/work/checkpoint.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// Points to light: positions in the space of Surface::lit_from_local, and unit normals.
struct LitPoints {
  VectorChannel position, normal;
};

template <bool kOneTriangle>
class BatchGeometry {
 public:
  using In = Interpolator<kOneTriangle>;

  HWY_INLINE BatchGeometry(const Surface& shaded, const SampleGroup& samples)
      : surface(shaded), group(samples), in(shaded, samples.tile, batch, corners) {
    has_one_normal = kOneTriangle && corners.Repeat(surface, group.list.primitive[0] -
                                                                 surface.instance->first_primitive);
  }

  // Takes the next samples, and finds their barycentrics. Returns false if none are left.
  HWY_INLINE bool NextBatch() {
    const int step = SampleBatch::kCapacity / (group.blocks ? Tile::kBlockSamples : 1);
    if (next_ >= group.list.count) return false;
    Checkpoint();
    has_new_triangles = !kOneTriangle || next_ == 0;
    FillBatch(next_, std::min(step, group.list.count - next_));
    next_ += step;
    in.FindBarycentrics(lanes);
    return true;
  }

  // Starts the batch's shadow rays. Returns null if no shadow can fall on the surface.
  ShadowRays* StartShadowRays() {
    if (surface.casters == nullptr) return nullptr;
    return &shadow_rays_.emplace(surface, batch, in.perspective.second.values,
                                 in.perspective.third.values);
  }

  bool IsInBlocks() const { return kOneTriangle || group.blocks; }
  int TriangleLanes() const { return kOneTriangle ? kLanes : lanes; }
  int PointLanes() const { return lit_by_triangle ? TriangleLanes() : lanes; }
  // The index in `points` of the vector of samples that starts at `i`.
  int PointOf(int i) const { return lit_by_triangle ? In::TriangleOf(i) : i; }

  // The vertex alphas of the vector of samples that starts at `i`.
  HWY_INLINE Floats VertexAlphaAt(int i) const {
    return surface.instance->mesh->has_alphas() ? In::Blend(corners.alpha, in.for_colors(), i)
                                                : Splat(1.0F);
  }

  // Takes points and their normals from local coordinates to those of lighting.
  template <class PositionAt, class NormalAt>
  HWY_INLINE void PutPoints(int count, const PositionAt& position_at, const NormalAt& normal_at,
                            bool with_normals = true) {
    const auto [x, y, z, w] = surface.lit_from_local;
    for (int i = 0; surface.needs_positions && i < count; i += kLanes) {
      const Vectors p = position_at(i);
      points.position.Put(i, {TimesPoint(x, p), TimesPoint(y, p), TimesPoint(z, p)});
    }
    if (!with_normals) return;
    const auto [nx, ny, nz] = surface.normal_from_plane;
    for (int i = 0; i < count; i += kLanes) {
      const Vectors n = normal_at(i);
      points.normal.Put(i, {TimesDirection(nx, n), TimesDirection(ny, n), TimesDirection(nz, n)});
    }
    for (int i = 0; surface.projective && i < count; i += kLanes) {
      const Vectors p = position_at(i);
      points.position.Put(i, (Splat(1.0F) / TimesPoint(w, p)) * points.position.Get(i));
      points.normal.Put(
          i, points.normal.Get(i) - Dot(normal_at(i), p) * Splat(Float3{nx[3], ny[3], nz[3]}));
    }
    for (int i = 0; i < count; i += kLanes) {
      const Vectors n = points.normal.Get(i);
      points.normal.Put(i, (corners.facing.Get(In::TriangleOf(i)) * InverseLength(n)) * n);
    }
  }

  // Finds the point to light for each sample, by interpolation.
  HWY_NOINLINE void FindSurfacePoints(bool with_normals) {
    PutPoints(
        PointLanes(),
        [&](int i) HWY_ATTR { return In::Blend(corners.position, in.for_lighting(), i); },
        [&](int i) HWY_ATTR { return In::Blend(corners.normal, in.for_lighting(), i); },
        with_normals);
  }

  // Finds the point to light for each triangle: its centroid, with the normal of its plane.
  HWY_NOINLINE void FindFaces() {
    PutPoints(
        TriangleLanes(),
        [&](int t) HWY_ATTR {
          return corners.position[0].Get(t) + Splat(1 / 3.0F) * (Edge(1, t) + Edge(2, t));
        },
        [&](int t) HWY_ATTR { return FaceNormal(t); });
  }

  // Gives each corner the normal of its triangle's plane.
  HWY_NOINLINE void UseFaceNormals() {
    for (int t = 0; t < TriangleLanes(); t += kLanes) {
      for (VectorChannel& normal : corners.normal) normal.Put(t, FaceNormal(t));
    }
  }

  const Surface& surface;
  const SampleGroup& group;
  bool has_one_normal;
  // With one triangle, what depends only on it is computed in the first batch, which is the
  // longest, and kept for the others.
  bool has_new_triangles = true;
  // Set it for one lit point for each triangle, and not one for each sample.
  bool lit_by_triangle = false;
  int lanes = 0;  // The batch's samples, rounded up to whole vectors.
  SampleBatch batch;
  TriangleCorners corners;
  In in;
  LitPoints points;

 private:
  HWY_INLINE Vectors Edge(int k, int t) const {
    return corners.position[k].Get(t) - corners.position[0].Get(t);
  }

  HWY_INLINE Vectors FaceNormal(int t) const {
    // Edges are brought near unit length first, or a tiny mesh's areas would underflow.
    const Floats per_size = Splat(static_cast<float>(1 / surface.instance->mesh->sphere().radius));
    return Cross(per_size * Edge(1, t), per_size * Edge(2, t));
  }

  // Fills the batch from `count` entries of the group's list, and fetches their triangles.
  HWY_INLINE void FillBatch(int first, int count) {
    const SampleList& list = group.list;
    batch.count = group.blocks ? count * Tile::kBlockSamples : count;
    lanes = (batch.count + kLanes - 1) / kLanes * kLanes;
    const Uints first_primitive = Splat(surface.instance->first_primitive);
    for (int i = 0; i < lanes; i += kLanes) {
      Ints place = Splat(list.place[first]);
      Uints primitive = Splat(list.primitive[first]);
      if (kOneTriangle || group.blocks) {
        place = Splat(list.place[first + i / Tile::kBlockSamples]) +
                hn::Load(kI32, &Tile::kPlaceInBlock[i % Tile::kBlockSamples]);
      } else {
        place = hn::IfThenElse(hn::FirstN(kI32, count - i), hn::Load(kI32, &list.place[first + i]),
                               place);
        primitive = hn::IfThenElse(hn::FirstN(kU32, count - i),
                                   hn::Load(kU32, &list.primitive[first + i]), primitive);
      }
      hn::Store(place, kI32, &batch.place[i]);
      if (has_new_triangles) hn::Store(primitive - first_primitive, kU32, &batch.triangle[i]);
    }
    if (!kOneTriangle) corners.Fetch(surface, batch, lanes);
  }

  std::optional<ShadowRays> shadow_rays_;
  int next_ = 0;  // The first entry of the group's list that is in no batch yet.
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
