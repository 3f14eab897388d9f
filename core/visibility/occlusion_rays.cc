#include "core/visibility/occlusion_rays.h"

#include "core/work/checkpoint.h"
#include "system/precondition.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/visibility/occlusion_rays.cc"
#include <hwy/foreach_target.h>

#include "core/visibility/local_rays-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

// For each packet, one bit for each of its rays.
using RayMasks = std::array<uint32_t, kMostOcclusionPackets>;

// Calls `visit(p)` for each packet p that has a bit in the mask `packets`.
template <class Visit>
HWY_INLINE void ForEachPacket(uint32_t packets, const Visit& visit) {
  for (; packets != 0; packets &= packets - 1) visit(std::countr_zero(packets));
}

// Some rays of several packets, in the space of one hierarchy.
class Bundle {
 public:
  // Takes the rays in `rays` of the packets that have a bit in `chosen`.
  HWY_INLINE Bundle(RayPacket* packets, uint32_t chosen, const RayMasks& rays,
                    const Matrix4* matrix)
      : packets_(packets), waiting_(rays), with_waiting_(chosen) {
    ForEachPacket(chosen, [&](int p) HWY_ATTR { local_[p].Start(packets[p], matrix); });
  }

  // Picks the waiting rays of one heading. Returns false if none were left.
  HWY_INLINE bool NextHeading() {
    if (with_waiting_ == 0) return false;
    const int first = std::countr_zero(with_waiting_);
    heading_ = local_[first].HeadingOf(waiting_[first]);
    open_ = 0;
    ForEachPacket(with_waiting_, [&](int p) HWY_ATTR {
      const uint32_t picked = local_[p].Gather(waiting_[p], heading_);
      waiting_[p] &= ~picked;
      open_ |= uint32_t{picked != 0} << p;
      with_waiting_ ^= uint32_t{waiting_[p] == 0} << p;
    });
    return true;
  }

  // Calls `visit(leaf, packets)` for each leaf that picked rays enter before they are blocked.
  template <class Visit>
  HWY_INLINE void Walk(const BvhNode* nodes, FrameStats& stats, const Visit& visit) {
    struct Entered {
      uint32_t node, packets;
    };
    std::array<Entered, BvhNode::kMaxDepth + 2> stack;
    stack[0] = {0, 0};
    const Heading heading = heading_;
    const auto enters = [&](int p, const BvhNode& node) HWY_ATTR {
      return uint32_t{local_[p].Entering(node, heading) != 0} << p;
    };
    ForEachPacket(open_, [&](int p) HWY_ATTR { stack[0].packets |= enters(p, nodes[0]); });
    uint64_t tests = std::popcount(open_);
    for (int depth = 1; depth > 0;) {
      const BvhNode& node = nodes[stack[--depth].node];
      const uint32_t packets = stack[depth].packets & open_;
      if (packets == 0) continue;
      if (node.count != 0) {
        visit(node, packets);
        continue;
      }
      Entered nearer = {node.first + heading.IsNegative(node.axis), 0};
      Entered farther = {node.first + 1 - heading.IsNegative(node.axis), 0};
      ForEachPacket(packets, [&](int p) HWY_ATTR {
        nearer.packets |= enters(p, nodes[nearer.node]);
        farther.packets |= enters(p, nodes[farther.node]);
      });
      tests += uint64_t{2} * std::popcount(packets);
      // Both are pushed without a branch, since which children are entered cannot be foreseen.
      stack[depth] = farther;
      depth += farther.packets != 0 ? 1 : 0;
      stack[depth] = nearer;
      depth += nearer.packets != 0 ? 1 : 0;
    }
    stats.ray_box_tests += kRays * tests;
  }

  // The picked rays of a packet that enter a box.
  HWY_INLINE uint32_t Entering(int p, const BvhNode& node) const {
    return local_[p].Entering(node, heading_);
  }

  // Ends the picked rays of a packet that meet one of the faces.
  HWY_INLINE void Block(int p, std::span<const MeshBvh::Face> faces) {
    bool any_open = false;
    for (int i = 0; i < kRays; i += kLanes) {
      const Floats near = local_[p].Near(i);
      const Floats far = hn::Load(kF32, &packets_[p].far[i]);
      auto blocked = hn::FirstN(kF32, 0);
      for (const MeshBvh::Face& face : faces) {
        const ShearedFace seen = local_[p].Shear(face, heading_, i);
        const Floats t = seen.Distance();
        blocked = hn::Or(blocked, hn::And(hn::Or(seen.Positive(), seen.Negative()),
                                          hn::And(t >= near, t <= far)));
      }
      hn::Store(hn::IfThenElse(blocked, Splat(kEndOfBlockedRay), far), kF32, &packets_[p].far[i]);
      any_open |= !hn::AllFalse(kF32, hn::AndNot(blocked, near <= far));
    }
    open_ &= ~(uint32_t{!any_open} << p);
  }

 private:
  RayPacket* const packets_;
  std::array<LocalRays, kMostOcclusionPackets> local_;
  RayMasks waiting_;  // The rays that are not picked yet.
  // One bit for each packet: that it has such rays, and that it has picked ones that may go on.
  uint32_t with_waiting_, open_ = 0;
  Heading heading_ = {};
};

HWY_NOINLINE void BlockByInstance(const SceneBvh::Placed& instance, RayPacket* packets,
                                  uint32_t chosen, const RayMasks& rays, FrameStats& stats) {
  const MeshBvh& tree = *instance.tree;
  Bundle bundle(packets, chosen, rays, &instance.tree_from_scene);
  while (bundle.NextHeading()) {
    bundle.Walk(tree.nodes.data(), stats, [&](const BvhNode& leaf, uint32_t entering) HWY_ATTR {
      ForEachPacket(entering, [&](int p) HWY_ATTR {
        bundle.Block(p, std::span(&tree.faces[leaf.first], leaf.count));
      });
      stats.ray_triangle_tests += uint64_t{kRays} * leaf.count * std::popcount(entering);
      Checkpoint();
    });
  }
}

}  // namespace

void TraceOcclusion(const SceneBvh& scene, std::span<RayPacket> packets, FrameStats& stats) {
  if (scene.nodes.empty()) return;
  RayMasks rays = {};
  uint32_t chosen = 0;
  for (size_t p = 0; p < packets.size(); ++p) {
    for (int i = 0; i < kRays; i += kLanes) {
      const Floats near = hn::Load(kF32, &packets[p].near[i]);
      rays[p] |= BitsOf(kF32, near <= hn::Load(kF32, &packets[p].far[i])) << i;
    }
    chosen |= uint32_t{rays[p] != 0} << p;
  }
  Bundle bundle(packets.data(), chosen, rays, nullptr);
  while (bundle.NextHeading()) {
    bundle.Walk(scene.nodes.data(), stats, [&](const BvhNode& leaf, uint32_t entered) HWY_ATTR {
      // Some rays may have been blocked since their packet was found to enter this leaf.
      uint32_t entering = 0;
      ForEachPacket(entered, [&](int p) HWY_ATTR {
        rays[p] = bundle.Entering(p, leaf);
        entering |= uint32_t{rays[p] != 0} << p;
      });
      if (entering != 0)
        BlockByInstance(scene.instances[leaf.first], packets.data(), entering, rays, stats);
    });
  }
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum {

HWY_EXPORT(TraceOcclusion);

void TraceOcclusion(const SceneBvh& scene, std::span<RayPacket> packets, FrameStats& stats) {
  FRUSTUM_REQUIRE(packets.size() <= kMostOcclusionPackets);
  HWY_DYNAMIC_DISPATCH(TraceOcclusion)(scene, packets, stats);
}

}  // namespace frustum
#endif
