#include "core/visibility/ray_packet.h"

#include <bit>
#include <limits>

#include "core/work/checkpoint.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/visibility/ray_packet.cc"
#include <hwy/foreach_target.h>

#include "core/simd/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

constexpr int kRays = RayPacket::kRays;
constexpr std::array<int, 3> kNextAxis = {1, 2, 0};

// One float for each ray. `i` is the first of a vector of them.
struct RayFloats {
  HWY_INLINE Floats operator[](int i) const { return hn::Load(kF32, &values[i]); }
  HWY_INLINE void Put(int i, Floats v) { hn::Store(v, kF32, &values[i]); }

  alignas(64) RayPacket::PerRay<float> values;
};

HWY_INLINE Vectors LoadVectors(const std::array<RayPacket::PerRay<float>, 3>& from, int i) {
  return {hn::Load(kF32, &from[0][i]), hn::Load(kF32, &from[1][i]), hn::Load(kF32, &from[2][i])};
}

// The packet in the space of one hierarchy.
class LocalRays {
 public:
  // `matrix` is null in the scene's own space.
  HWY_INLINE LocalRays(RayPacket& packet, const Matrix4* matrix) : packet_(packet) {
    const Vector3 anchor = matrix != nullptr ? Xyz(*matrix * Point(packet.anchor)) : packet.anchor;
    for (int i = 0; i < kRays; i += kLanes) {
      Vectors offset = LoadVectors(packet.offset, i);
      Vectors direction = LoadVectors(packet.direction, i);
      if (matrix != nullptr) {
        offset = Turned(*matrix, offset);
        direction = Turned(*matrix, direction);
      }
      Prepare(i, Splat(anchor) + offset, direction);
    }
  }

  // Picks, from the mask `rays`, those whose directions have the same signs and the same longest
  // axis as the first. The rest are left out until the next call. Returns those that were picked.
  HWY_INLINE uint32_t Gather(uint32_t rays) {
    key_ = keys_[std::countr_zero(rays)];
    uint32_t picked = 0;
    for (int i = 0; i < kRays; i += kLanes) {
      alignas(64) static constexpr RayPacket::PerRay<int32_t> kBit = {
          1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
      const auto wanted =
          hn::And(hn::Load(kI32, &keys_[i]) == Splat(key_),
                  hn::TestBit(Splat(static_cast<int32_t>(rays)), hn::Load(kI32, &kBit[i])));
      near_.Put(i, hn::IfThenElse(hn::RebindMask(kF32, wanted), hn::Load(kF32, &packet_.near[i]),
                                  Splat(std::numeric_limits<float>::infinity())));
      picked |= BitsOf(kI32, wanted) << i;
    }
    return picked;
  }

  // Calls `visit(leaf, rays)` for each leaf that some rays enter, the nearer first. Returns how
  // many boxes it tested.
  template <class Visit>
  HWY_INLINE int Walk(const BvhNode* nodes, const Visit& visit) const {
    std::array<uint32_t, BvhNode::kMaxDepth + 1> stack;
    int depth = 0;
    uint32_t next = 0;
    for (int tests = 1;; ++tests) {
      const BvhNode& node = nodes[next];
      if (const uint32_t entering = Entering(node); entering != 0) {
        if (node.count == 0) {
          const uint32_t nearer = key_ >> node.axis & 1;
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

  // Woop, Benthin and Wald, "Watertight Ray/Triangle Intersection" (2013). Each vertex is sheared
  // to where the ray is the z axis, and lands on the same point for every triangle that has it.
  // Rounding can make an edge function zero, which counts as inside, but never turns its sign.
  HWY_INLINE void Intersect(const MeshBvh::Face& face, PrimitiveId primitive, Cull cull) const {
    const int kz = key_ >> 3;
    const int kx = kNextAxis[kz];
    const int ky = kNextAxis[kx];
    const Cull negative_side = (key_ >> kz & 1) != 0 ? Cull::kFront : Cull::kBack;
    for (int i = 0; i < kRays; i += kLanes) {
      const auto sheared = [&](const Float3& corner) HWY_ATTR {
        const Floats z = Splat(corner[kz]) - origin_[kz][i];
        return Vectors{(Splat(corner[kx]) - origin_[kx][i]) - shear_x_[i] * z,
                       (Splat(corner[ky]) - origin_[ky][i]) - shear_y_[i] * z, z};
      };
      const Vectors a = sheared(face.corners[0]);
      const Vectors b = sheared(face.corners[1]);
      const Vectors c = sheared(face.corners[2]);
      const Floats u = c.x * b.y - c.y * b.x;
      const Floats v = a.x * c.y - a.y * c.x;
      const Floats w = b.x * a.y - b.y * a.x;
      const Floats zero = hn::Zero(kF32);
      const auto positive = hn::And(hn::And(u >= zero, v >= zero), w >= zero);
      const auto negative = hn::And(hn::And(u <= zero, v <= zero), w <= zero);
      const auto inside = cull == Cull::kNone ? hn::Or(positive, negative)
                                              : (cull == negative_side ? positive : negative);
      if (hn::AllFalse(kF32, inside)) continue;
      // A triangle that is seen edge-on gives NaN, which passes no comparison.
      const Floats z = a.z + (v * (b.z - a.z) + w * (c.z - a.z)) / (u + v + w);
      if (packet_.every_hit == nullptr) {
        Record(i, inside, z * inverse_[kz][i], primitive);
        continue;
      }
      // The triangle beyond an edge runs along it the other way, so one of the two gets the ray.
      const auto loses = [&](Floats area, const Vectors& from, const Vectors& to) HWY_ATTR {
        const auto rises = hn::Or(to.y > from.y, hn::And(to.y == from.y, to.x > from.x));
        return hn::And(area == zero, hn::Xor(rises, positive));
      };
      const auto lost = hn::Or(hn::Or(loses(u, b, c), loses(v, c, a)), loses(w, a, b));
      Report(i, hn::AndNot(lost, inside), z * inverse_[kz][i], primitive);
    }
  }

  HWY_INLINE void EndRaysThatHit() const {
    for (int i = 0; i < kRays; i += kLanes) {
      const auto missed = hn::Load(kU32, &packet_.primitive[i]) == Splat(kNoPrimitive);
      hn::Store(hn::IfThenElse(hn::RebindMask(kF32, missed), hn::Load(kF32, &packet_.far[i]),
                               Splat(-1.0F)),
                kF32, &packet_.far[i]);
    }
  }

 private:
  static HWY_INLINE Vectors Turned(const Matrix4& matrix, const Vectors& v) {
    return {Dot(Splat(Xyz(matrix.Row(0))), v), Dot(Splat(Xyz(matrix.Row(1))), v),
            Dot(Splat(Xyz(matrix.Row(2))), v)};
  }

  HWY_INLINE void Prepare(int i, const Vectors& origin, const Vectors& direction) {
    const Vectors size = {hn::Abs(direction.x), hn::Abs(direction.y), hn::Abs(direction.z)};
    const auto along_x = hn::And(size.x >= size.y, size.x >= size.z);
    const auto along_y = size.y >= size.z;
    const auto pick = [&](Floats if_x, Floats if_y, Floats if_z) HWY_ATTR {
      return hn::IfThenElse(along_x, if_x, hn::IfThenElse(along_y, if_y, if_z));
    };
    // Boxes are grown by far more than the tests can be off, by moving the origin.
    const Floats pad =
        Splat(0x1p-20F) * (Splat(1.0F) + hn::Abs(origin.x) + hn::Abs(origin.y) + hn::Abs(origin.z));
    const Floats least = Splat(0x1p-40F) * pick(size.x, size.y, size.z);
    // Bits 0 to 2 are set where the direction is negative. Above them is its longest axis.
    Floats key = pick(Splat(0.0F), Splat(8.0F), Splat(16.0F));
    const auto prepare_axis = [&](int axis, Floats start, Floats step) HWY_ATTR {
      const auto backwards = step < hn::Zero(kF32);
      const auto with_sign = [&](Floats x)
                                 HWY_ATTR { return hn::IfThenElse(backwards, hn::Neg(x), x); };
      const Floats length = hn::IfThenElse(hn::Abs(step) > least, hn::Abs(step), least);
      origin_[axis].Put(i, start);
      entry_origin_[axis].Put(i, start + with_sign(pad));
      exit_origin_[axis].Put(i, start - with_sign(pad));
      inverse_[axis].Put(i, Splat(1.0F) / with_sign(length));
      key = key + hn::IfThenElseZero(backwards, Splat(static_cast<float>(1 << axis)));
    };
    prepare_axis(0, origin.x, direction.x);
    prepare_axis(1, origin.y, direction.y);
    prepare_axis(2, origin.z, direction.z);
    hn::Store(hn::ConvertTo(kI32, key), kI32, &keys_[i]);
    const Floats per_z = pick(inverse_[0][i], inverse_[1][i], inverse_[2][i]);
    shear_x_.Put(i, pick(direction.y, direction.z, direction.x) * per_z);
    shear_y_.Put(i, pick(direction.z, direction.x, direction.y) * per_z);
  }

  // Kay and Kajiya's slab test: one bit for each ray that is in the box before its nearest hit.
  HWY_INLINE uint32_t Entering(const BvhNode& node) const {
    uint32_t rays = 0;
    for (int i = 0; i < kRays; i += kLanes) {
      Floats entry = near_[i];
      Floats exit = hn::Load(kF32, &packet_.far[i]);
      for (int axis = 0; axis < 3; ++axis) {
        const int first = key_ >> axis & 1;
        const Floats inverse = inverse_[axis][i];
        entry =
            hn::Max(entry, (Splat(node.bounds[first][axis]) - entry_origin_[axis][i]) * inverse);
        exit =
            hn::Min(exit, (Splat(node.bounds[1 - first][axis]) - exit_origin_[axis][i]) * inverse);
      }
      rays |= BitsOf(kF32, entry <= exit) << i;
    }
    return rays;
  }

  HWY_INLINE void Record(int i, hn::Mask<decltype(kF32)> inside, Floats t, PrimitiveId id) const {
    const Floats far = hn::Load(kF32, &packet_.far[i]);
    const Uints old_id = hn::Load(kU32, &packet_.primitive[i]);
    const auto better =
        hn::Or(t < far, hn::And(t == far, hn::RebindMask(kF32, Splat(id) < old_id)));
    const auto wins = hn::And(hn::And(inside, t >= near_[i]), better);
    hn::Store(hn::IfThenElse(wins, t, far), kF32, &packet_.far[i]);
    hn::Store(hn::IfThenElse(hn::RebindMask(kU32, wins), Splat(id), old_id), kU32,
              &packet_.primitive[i]);
  }

  HWY_INLINE void Report(int i, hn::Mask<decltype(kF32)> inside, Floats t, PrimitiveId id) const {
    const auto in_range = hn::And(t >= near_[i], t <= hn::Load(kF32, &packet_.far[i]));
    RayFloats hits;
    hits.Put(i, t);
    for (uint32_t rays = BitsOf(kF32, hn::And(inside, in_range)) << i; rays != 0; rays &= rays - 1)
      (*packet_.every_hit)(std::countr_zero(rays), hits.values[std::countr_zero(rays)], id);
  }

  RayPacket& packet_;
  std::array<RayFloats, 3> origin_, entry_origin_, exit_origin_, inverse_;
  RayFloats shear_x_, shear_y_, near_;
  alignas(64) RayPacket::PerRay<int32_t> keys_;
  int32_t key_ = 0;
};

HWY_NOINLINE void TraceInstance(const SceneBvh::Placed& instance, Cull cull, uint32_t rays,
                                RayPacket& packet, FrameStats& stats) {
  const MeshBvh& tree = *instance.tree;
  LocalRays local(packet, &instance.tree_from_scene);
  while (rays != 0) {
    const uint32_t picked = local.Gather(rays);
    rays &= ~picked;
    uint64_t faces = 0;
    const uint64_t boxes =
        local.Walk(tree.nodes.data(), [&](const BvhNode& leaf, uint32_t /*entering*/) HWY_ATTR {
          for (const MeshBvh::Face& face : std::span(&tree.faces[leaf.first], leaf.count)) {
            local.Intersect(face, instance.first_primitive + face.number, cull);
          }
          if (packet.any_hit_will_do) local.EndRaysThatHit();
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
  LocalRays local(packet, nullptr);
  for (uint32_t rays = (1U << kRays) - 1; rays != 0;) {
    const uint32_t picked = local.Gather(rays);
    rays &= ~picked;
    const uint64_t boxes =
        local.Walk(scene.nodes.data(), [&](const BvhNode& leaf, uint32_t entering) HWY_ATTR {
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
