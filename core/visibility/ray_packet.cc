#include "core/visibility/ray_packet.h"

#include "core/work/checkpoint.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/visibility/ray_packet.cc"
#include <hwy/foreach_target.h>

#include "core/visibility/local_rays-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

// Calls `visit(leaf, rays)` for each leaf that some rays enter, the nearer first. Returns how many
// boxes it tested.
template <class Visit>
HWY_INLINE int Walk(const LocalRays& local, Heading heading, const BvhNode* nodes,
                    const Visit& visit) {
  std::array<uint32_t, BvhNode::kMaxDepth + 1> stack;
  int depth = 0;
  uint32_t next = 0;
  for (int tests = 1;; ++tests) {
    const BvhNode& node = nodes[next];
    if (const uint32_t entering = local.Entering(node, heading); entering != 0) {
      if (node.count == 0) {
        const uint32_t nearer = heading.IsNegative(node.axis);
        stack[depth++] = node.first + 1 - nearer;
        next = node.first + nearer;
        continue;
      }
      visit(node, entering);
    }
    if (depth == 0) return tests;
    next = stack[--depth];
  }
}

// Keeps the hits of the vector of rays from `i` on that are nearer than those so far.
HWY_INLINE void Record(int i, hn::Mask<decltype(kF32)> hit, Floats t, PrimitiveId id,
                       RayPacket& packet) {
  const Floats far = hn::Load(kF32, &packet.far[i]);
  const Uints old_id = hn::Load(kU32, &packet.primitive[i]);
  const auto better = hn::Or(t < far, hn::And(t == far, hn::RebindMask(kF32, Splat(id) < old_id)));
  const auto wins = hn::And(hit, better);
  hn::Store(hn::IfThenElse(wins, t, far), kF32, &packet.far[i]);
  hn::Store(hn::IfThenElse(hn::RebindMask(kU32, wins), Splat(id), old_id), kU32,
            &packet.primitive[i]);
}

// Passes them to the packet's visitor instead.
HWY_INLINE void Report(int i, hn::Mask<decltype(kF32)> hit, Floats t, PrimitiveId id,
                       const RayPacket& packet) {
  RayFloats hits;
  hits.Put(i, t);
  for (uint32_t rays = BitsOf(kF32, hn::And(hit, t <= hn::Load(kF32, &packet.far[i]))) << i;
       rays != 0; rays &= rays - 1)
    (*packet.every_hit)(std::countr_zero(rays), hits.values[std::countr_zero(rays)], id);
}

HWY_INLINE void Intersect(const LocalRays& local, Heading heading, const MeshBvh::Face& face,
                          PrimitiveId primitive, Cull cull, RayPacket& packet) {
  const Cull negative_side =
      heading.IsNegative(heading.LongestAxis()) != 0 ? Cull::kFront : Cull::kBack;
  for (int i = 0; i < kRays; i += kLanes) {
    const ShearedFace seen = local.Shear(face, heading, i);
    const auto positive = seen.Positive();
    const auto inside = cull == Cull::kNone ? hn::Or(positive, seen.Negative())
                                            : (cull == negative_side ? positive : seen.Negative());
    if (hn::AllFalse(kF32, inside)) continue;
    const Floats t = seen.Distance();
    const auto hit = hn::And(inside, t >= local.Near(i));
    if (packet.every_hit == nullptr) {
      Record(i, hit, t, primitive, packet);
      continue;
    }
    // The triangle beyond an edge runs along it the other way, so one of the two gets the ray.
    const auto loses = [&](Floats area, const Vectors& from, const Vectors& to) HWY_ATTR {
      const auto rises = hn::Or(to.y > from.y, hn::And(to.y == from.y, to.x > from.x));
      return hn::And(area == hn::Zero(kF32), hn::Xor(rises, positive));
    };
    const auto lost = hn::Or(hn::Or(loses(seen.u, seen.b, seen.c), loses(seen.v, seen.c, seen.a)),
                             loses(seen.w, seen.a, seen.b));
    Report(i, hn::AndNot(lost, hit), t, primitive, packet);
  }
}

HWY_NOINLINE void TraceInstance(const SceneBvh::Placed& instance, Cull cull, uint32_t rays,
                                RayPacket& packet, FrameStats& stats) {
  const MeshBvh& tree = *instance.tree;
  LocalRays local;
  local.Start(packet, &instance.tree_from_scene);
  while (rays != 0) {
    const Heading heading = local.HeadingOf(rays);
    const uint32_t picked = local.Gather(rays, heading);
    rays &= ~picked;
    uint64_t faces = 0;
    const uint64_t boxes = Walk(
        local, heading, tree.nodes.data(), [&](const BvhNode& leaf, uint32_t /*rays*/) HWY_ATTR {
          for (const MeshBvh::Face& face : std::span(&tree.faces[leaf.first], leaf.count))
            Intersect(local, heading, face, instance.first_primitive + face.number, cull, packet);
          faces += leaf.count;
          Checkpoint();
        });
    stats.ray_box_tests += boxes * std::popcount(picked);
    stats.ray_triangle_tests += faces * std::popcount(picked);
  }
}

}  // namespace

void TracePacket(const SceneBvh& scene, RayCulling cull, RayPacket& packet, FrameStats& stats) {
  packet.primitive.fill(kNoPrimitive);
  if (scene.nodes.empty()) return;
  LocalRays local;
  local.Start(packet, nullptr);
  for (uint32_t rays = (1U << kRays) - 1; rays != 0;) {
    const Heading heading = local.HeadingOf(rays);
    const uint32_t picked = local.Gather(rays, heading);
    rays &= ~picked;
    const uint64_t boxes = Walk(
        local, heading, scene.nodes.data(), [&](const BvhNode& leaf, uint32_t entering) HWY_ATTR {
          const SceneBvh::Placed& instance = scene.instances[leaf.first];
          TraceInstance(instance, cull.Of(instance), entering, packet, stats);
        });
    stats.ray_box_tests += boxes * std::popcount(picked);
  }
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum {

HWY_EXPORT(TracePacket);

void TracePacket(const SceneBvh& scene, RayCulling cull, RayPacket& rays, FrameStats& stats) {
  HWY_DYNAMIC_DISPATCH(TracePacket)(scene, cull, rays, stats);
}

}  // namespace frustum
#endif
