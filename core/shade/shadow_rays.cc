#include "core/shade/shadow_rays.h"

#include "core/shade/partial_shadows.h"
#include "core/visibility/occlusion_rays.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/shade/shadow_rays.cc"
#include <hwy/foreach_target.h>

#include "core/shade/shadow_receivers-inl.h"
#include "core/simd/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

constexpr int kRays = RayPacket::kRays;
static_assert(SampleBatch::kCapacity <= kRays * kMostOcclusionPackets);

// Finds where the rays of some packets start. `packets` has one bit for each.
HWY_NOINLINE void FindOrigins(uint32_t packets, ShadowRays& rays) {
  const SampleBatch& batch = rays.batch;
  std::array<Receivers, kLanes / kDoubleLanes> receivers;
  const uint32_t* set_up = nullptr;  // The triangles that `receivers` has.
  for (int i = 0; i < batch.count; i += kLanes) {
    if ((packets >> i / kRays & 1) == 0) continue;
    const uint32_t* triangles = &batch.triangle[i];
    if (set_up == nullptr ||
        !hn::AllTrue(kU32, hn::Load(kU32, triangles) == hn::Load(kU32, set_up))) {
      const FetchedCorners corners(*rays.surface.instance->mesh, set_up = triangles);
      for (int lane = 0; lane < kLanes; lane += kDoubleLanes)
        receivers[lane / kDoubleLanes].SetUp(rays.surface, corners, lane);
    }
    for (int at = i; at < i + kLanes; at += kDoubleLanes) {
      const Receivers& of = receivers[(at - i) / kDoubleLanes];
      const Points origin =
          of.RayOrigins(LoadAsDoubles(&rays.second[at]), LoadAsDoubles(&rays.third[at]));
      hn::Store(origin.x, kF64, &rays.origin[0][at]);
      hn::Store(origin.y, kF64, &rays.origin[1][at]);
      hn::Store(origin.z, kF64, &rays.origin[2][at]);
      StoreAsFloats(of.normal.x, &rays.normal[0][at]);
      StoreAsFloats(of.normal.y, &rays.normal[1][at]);
      StoreAsFloats(of.normal.z, &rays.normal[2][at]);
      StoreAsFloats(of.gap, &rays.gap[at]);
      StoreAsFloats(of.facet_size, &rays.facet_size[at]);
    }
  }
  rays.known |= packets;
}

// Which samples of the vector at `i` are in the batch and have light to lose.
HWY_INLINE auto AreLit(const ShadowRays::PerSample& strengths, int i, int count) {
  return hn::And(hn::FirstN(kF32, count - i), hn::Load(kF32, &strengths[i]) > hn::Zero(kF32));
}

// Aims the rays of the vector of samples at `i` at a light, whose source is in the casters' space.
HWY_INLINE void Aim(const ShadowRays& rays, int i, Vector4 source, hn::Mask<decltype(kF32)> lit,
                    RayPacket& packet) {
  const auto origin_at = [&](int lane) HWY_ATTR {
    const auto along = [&](int axis)
                           HWY_ATTR { return hn::Load(kF64, &rays.origin[axis][i + lane]); };
    return Points{along(0), along(1), along(2)};
  };
  const auto rounded = [](const auto& points_at) HWY_ATTR {
    return Vectors{RoundToFloats([&](int lane) HWY_ATTR { return points_at(lane).x; }),
                   RoundToFloats([&](int lane) HWY_ATTR { return points_at(lane).y; }),
                   RoundToFloats([&](int lane) HWY_ATTR { return points_at(lane).z; })};
  };
  const Floats end = Splat(static_cast<float>(RayPacket::kEndOfRay));
  const Vectors origin = rounded(origin_at);
  Vectors direction = Splat(Xyz(source));
  Floats far = end;
  if (source.w != 0) {
    std::array<Points, kLanes / kDoubleLanes> ways;
    std::array<Doubles, kLanes / kDoubleLanes> lengths;
    for (size_t half = 0; half < ways.size(); ++half) {
      const Points way = SplatPoint(Xyz(source)) - origin_at(static_cast<int>(half) * kDoubleLanes);
      lengths[half] = hn::Sqrt(Dot(way, way));
      ways[half] = (Splat(1.0) / lengths[half]) * way;
    }
    direction = rounded([&](int lane) HWY_ATTR { return ways[lane / kDoubleLanes]; });
    far = RoundToFloats([&](int lane) HWY_ATTR { return lengths[lane / kDoubleLanes]; });
    far = hn::IfThenElse(far < end, far, end);
  }
  const auto in_reach =
      hn::And(hn::And(hn::Abs(origin.x) < end, hn::Abs(origin.y) < end), hn::Abs(origin.z) < end);
  const auto traced = hn::And(hn::And(lit, in_reach), Dot(direction, direction) > hn::Zero(kF32));

  Floats near = hn::Load(kF32, &rays.gap[i]);
  if (rays.surface.physical) {
    // Light that grazes a smooth mesh skips the nearest faces, whose corners would cast a saw's
    // teeth. It begins to at this cosine.
    constexpr float kGrazingCosine = 0.5F;
    const auto normal = [&](int axis) HWY_ATTR { return hn::Load(kF32, &rays.normal[axis][i]); };
    const Floats cosine = Dot({normal(0), normal(1), normal(2)}, direction);
    const Floats facets = PositivePart(Splat(2.0F) - Splat(2 / kGrazingCosine) * cosine);
    near = near + hn::Load(kF32, &rays.facet_size[i]) * hn::Min(facets, Splat(1.5F));
  }

  // The other rays are as RayPacket::LeaveOut makes them.
  const auto put = [&](Floats value, Floats otherwise, RayPacket::PerRay<float>& to) HWY_ATTR {
    hn::Store(hn::IfThenElse(traced, value, otherwise), kF32, &to[i % kRays]);
  };
  put(origin.x, hn::Zero(kF32), packet.offset[0]);
  put(origin.y, hn::Zero(kF32), packet.offset[1]);
  put(origin.z, hn::Zero(kF32), packet.offset[2]);
  put(direction.x, Splat(1.0F), packet.direction[0]);
  put(direction.y, Splat(1.0F), packet.direction[1]);
  put(direction.z, Splat(1.0F), packet.direction[2]);
  put(near, end, packet.near);
  put(far, hn::Neg(end), packet.far);
}

}  // namespace

void DimByShadows(ShadowRays& rays, const Light& light, ShadowRays::PerSample& strengths) {
  const int count = rays.batch.count;
  uint32_t lit = 0;  // One bit for each packet.
  for (int i = 0; i < count; i += kLanes)
    lit |= uint32_t{!hn::AllFalse(kF32, AreLit(strengths, i, count))} << i / kRays;
  if ((lit & ~rays.known) != 0) FindOrigins(lit & ~rays.known, rays);

  const SceneBvh& casters = *rays.surface.casters;
  const Vector4 source =
      light.source.w != 0 ? Point(casters.space.From(Xyz(light.source))) : light.source;
  std::array<RayPacket, kMostOcclusionPackets> packets;
  std::array<int, kMostOcclusionPackets> first_sample;
  size_t used = 0;
  for (; lit != 0; lit &= lit - 1, ++used) {
    const int first = first_sample[used] = kRays * std::countr_zero(lit);
    int i = first;
    for (; i < std::min(first + kRays, count); i += kLanes)
      Aim(rays, i, source, AreLit(strengths, i, count), packets[used]);
    for (; i < first + kRays; ++i) {
      packets[used].LeaveOut(i - first);
      for (RayPacket::PerRay<float>& axis : packets[used].offset) axis[i - first] = 0;
    }
  }

  FrameStats tests;
  const Scene& scene = rays.surface.view->scene;
  if (scene.HasTransparentFaces()) {
    for (size_t p = 0; p < used; ++p)
      DimThroughFaces(scene, casters, packets[p], &strengths[first_sample[p]], tests);
  } else {
    TraceOcclusion(casters, std::span(packets).first(used), tests);
    for (size_t p = 0; p < used; ++p) {
      for (int i = first_sample[p]; i < std::min(first_sample[p] + kRays, count); i += kLanes) {
        const auto blocked = hn::Load(kF32, &packets[p].far[i % kRays]) == Splat(kEndOfBlockedRay);
        hn::Store(hn::IfThenZeroElse(blocked, hn::Load(kF32, &strengths[i])), kF32, &strengths[i]);
      }
    }
  }
  rays.surface.view->Spend(tests.ray_box_tests + tests.ray_triangle_tests);
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum {

HWY_EXPORT(DimByShadows);

void ShadowRays::Dim(const Light& light, PerSample& strengths) {
  HWY_DYNAMIC_DISPATCH(DimByShadows)(*this, light, strengths);
}

}  // namespace frustum
#endif
