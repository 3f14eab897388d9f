// A packet of rays in the space of one hierarchy, and their tests against its boxes and faces.
#if defined(FRUSTUM_CORE_VISIBILITY_LOCAL_RAYS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_VISIBILITY_LOCAL_RAYS_INL_H
#undef FRUSTUM_CORE_VISIBILITY_LOCAL_RAYS_INL_H
#else
#define FRUSTUM_CORE_VISIBILITY_LOCAL_RAYS_INL_H
#endif

#include <bit>
#include <limits>

#include "core/simd/vectors-inl.h"
#include "core/visibility/ray_packet.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

inline constexpr int kRays = RayPacket::kRays;
inline constexpr std::array<int, 3> kNextAxis = {1, 2, 0};

// One float for each ray. `i` is the first of a vector of them.
struct RayFloats {
  HWY_INLINE Floats operator[](int i) const { return hn::Load(kF32, &values[i]); }
  HWY_INLINE void Put(int i, Floats v) { hn::Store(v, kF32, &values[i]); }

  alignas(64) RayPacket::PerRay<float> values;
};

HWY_INLINE Vectors LoadVectors(const std::array<RayPacket::PerRay<float>, 3>& from, int i) {
  return {hn::Load(kF32, &from[0][i]), hn::Load(kF32, &from[1][i]), hn::Load(kF32, &from[2][i])};
}

// What rays must have in common to be traced together.
struct Heading {
  int IsNegative(int axis) const { return key >> axis & 1; }
  int LongestAxis() const { return key >> 3; }

  int32_t key;  // Bits 0 to 2 are set where the direction is negative. Above is its longest axis.
};

// A triangle as a vector of rays sees it: Woop, Benthin and Wald, "Watertight Ray/Triangle
// Intersection" (2013). Each vertex is sheared to where the ray is the z axis, and lands on the
// same point for every triangle that has it. Rounding can make an edge function zero, which counts
// as inside, but never turns its sign.
struct ShearedFace {
  HWY_INLINE ShearedFace(const Vectors& first, const Vectors& second, const Vectors& third,
                         Floats t_per_z)
      : a(first),
        b(second),
        c(third),
        u(c.x * b.y - c.y * b.x),
        v(a.x * c.y - a.y * c.x),
        w(b.x * a.y - b.y * a.x),
        per_z(t_per_z) {}

  // Which rays go through it from the one side, and from the other.
  HWY_INLINE auto Positive() const {
    const Floats zero = hn::Zero(kF32);
    return hn::And(hn::And(u >= zero, v >= zero), w >= zero);
  }
  HWY_INLINE auto Negative() const {
    const Floats zero = hn::Zero(kF32);
    return hn::And(hn::And(u <= zero, v <= zero), w <= zero);
  }

  // The t at which each ray meets its plane. Seen edge-on it is NaN, which passes no comparison.
  HWY_INLINE Floats Distance() const {
    return (a.z + (v * (b.z - a.z) + w * (c.z - a.z)) / (u + v + w)) * per_z;
  }

  Vectors a, b, c;
  Floats u, v, w;  // The edge functions, each of the edge that is opposite one corner.
  Floats per_z;
};

class LocalRays {
 public:
  // Takes a packet into the space of a hierarchy. `matrix` is null in the scene's own space.
  HWY_INLINE void Start(const RayPacket& packet, const Matrix4* matrix) {
    packet_ = &packet;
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

  // That of the first ray in the mask `rays`.
  Heading HeadingOf(uint32_t rays) const { return {keys_[std::countr_zero(rays)]}; }

  // Picks, from the mask `rays`, those with a heading. The rest are left out until the next call.
  // Returns those that were picked.
  HWY_INLINE uint32_t Gather(uint32_t rays, Heading heading) {
    uint32_t picked = 0;
    for (int i = 0; i < kRays; i += kLanes) {
      alignas(64) static constexpr RayPacket::PerRay<int32_t> kBit = {
          1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
      const auto wanted =
          hn::And(hn::Load(kI32, &keys_[i]) == Splat(heading.key),
                  hn::TestBit(Splat(static_cast<int32_t>(rays)), hn::Load(kI32, &kBit[i])));
      near_.Put(i, hn::IfThenElse(hn::RebindMask(kF32, wanted), hn::Load(kF32, &packet_->near[i]),
                                  Splat(std::numeric_limits<float>::infinity())));
      picked |= BitsOf(kI32, wanted) << i;
    }
    return picked;
  }

  // Where the vector of rays from `i` on starts: at infinity for those that are left out.
  HWY_INLINE Floats Near(int i) const { return near_[i]; }

  // Kay and Kajiya's slab test: one bit for each ray that is in the box before its nearest hit.
  HWY_INLINE uint32_t Entering(const BvhNode& node, Heading heading) const {
    uint32_t rays = 0;
    for (int i = 0; i < kRays; i += kLanes) {
      Floats entry = near_[i];
      Floats exit = hn::Load(kF32, &packet_->far[i]);
      for (int axis = 0; axis < 3; ++axis) {
        const int first = heading.IsNegative(axis);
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

  HWY_INLINE ShearedFace Shear(const MeshBvh::Face& face, Heading heading, int i) const {
    const int kz = heading.LongestAxis();
    const int kx = kNextAxis[kz];
    const int ky = kNextAxis[kx];
    const auto sheared = [&](const Float3& corner) HWY_ATTR {
      const Floats z = Splat(corner[kz]) - origin_[kz][i];
      return Vectors{(Splat(corner[kx]) - origin_[kx][i]) - shear_x_[i] * z,
                     (Splat(corner[ky]) - origin_[ky][i]) - shear_y_[i] * z, z};
    };
    return {sheared(face.corners[0]), sheared(face.corners[1]), sheared(face.corners[2]),
            inverse_[kz][i]};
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

  const RayPacket* packet_;
  std::array<RayFloats, 3> origin_, entry_origin_, exit_origin_, inverse_;
  RayFloats shear_x_, shear_y_, near_;
  alignas(64) RayPacket::PerRay<int32_t> keys_;
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
