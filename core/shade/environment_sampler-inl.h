// Reads an Environment and the albedo tables for a batch.
#if defined(FRUSTUM_CORE_SHADE_ENVIRONMENT_SAMPLER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_ENVIRONMENT_SAMPLER_INL_H
#undef FRUSTUM_CORE_SHADE_ENVIRONMENT_SAMPLER_INL_H
#else
#define FRUSTUM_CORE_SHADE_ENVIRONMENT_SAMPLER_INL_H
#endif

#include "core/pipeline/albedo_tables.h"
#include "core/pipeline/view.h"
#include "core/shade/texture_filter-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// Where points lie in a square grid: the index of the texel before each, and how far they are
// towards the next ones.
struct GridPlaces {
  // x and y run from 0 to 1 between the first and the last texel of a grid that starts at `first`.
  HWY_INLINE void Put(int i, Floats x, Floats y, Ints side, Ints first) {
    const Floats last = hn::ConvertTo(kF32, side) - Splat(1.0F);
    const Floats column = hn::Min(hn::Floor(x * last), last - Splat(1.0F));
    const Floats row = hn::Min(hn::Floor(y * last), last - Splat(1.0F));
    const Ints index = first + WholeToInts(row) * side + WholeToInts(column);
    hn::Store(hn::BitCast(kU32, index), kU32, &below[i]);
    hn::Store(hn::BitCast(kU32, index + side), kU32, &above[i]);
    across.Put(i, x * last - column);
    up.Put(i, y * last - row);
  }

  alignas(64) SampleBatch::PerSample<uint32_t> below, above;
  Channel across, up;
};

// AlbedoTable::At. Requires arguments from 0 to 1.
HWY_NOINLINE inline void LookUpAlbedos(const AlbedoTable& table, const Channel& view_cosine,
                                       const Channel& roughness, int lanes,
                                       std::array<Channel, 2>& out) {
  GridPlaces places;
  for (int i = 0; i < lanes; i += kLanes)
    places.Put(i, hn::Sqrt(view_cosine.Get(i)), roughness.Get(i), Splat(AlbedoTable::kSide),
               hn::Zero(kI32));
  const auto* entries = table.entries[0].data();
  for (int i = 0; i < lanes; i += kLanes) {
    const auto below =
        LoadColumns([&](int lane) { return entries + 2 * size_t{places.below[i + lane]}; });
    const auto above =
        LoadColumns([&](int lane) { return entries + 2 * size_t{places.above[i + lane]}; });
    const Floats across = places.across.Get(i);
    for (int k = 0; k < 2; ++k)
      out[k].Put(i, Mix(Mix(below[k], below[k + 2], across), Mix(above[k], above[k + 2], across),
                        places.up.Get(i)));
  }
}

// The light of a scene's environment and its ambient light together.
class EnvironmentSampler {
 public:
  EnvironmentSampler(const View& view, int lanes) : view_(view), lanes_(lanes) {}

  // As Environment::Glossy, for directions of the world. Requires roughnesses from 0 to 1.
  HWY_NOINLINE void Glossy(const VectorChannel& direction, const Channel& roughness,
                           VectorChannel& out) const {
    if (!Start(out)) return;
    std::array<GridPlaces, 2> places;
    std::array<Channel, 2> weights;
    for (int i = 0; i < lanes_; i += kLanes) {
      const auto [x, y] = PlaceOf(direction.Get(i));
      const Floats level = roughness.Get(i) * Splat(Environment::kGlossyLevels - 1.0F);
      const Floats sharper = hn::Min(hn::Floor(level), Splat(Environment::kGlossyLevels - 2.0F));
      weights[0].Put(i, Splat(1.0F) - (level - sharper));
      weights[1].Put(i, level - sharper);
      for (int k = 0; k < 2; ++k) {
        const auto [side, first] = ShapesOf(WholeToInts(sharper) + Splat(k));
        places[k].Put(i, x, y, side, first);
      }
    }
    for (int k = 0; k < 2; ++k)
      Add(
          places[k], [&](int i) HWY_ATTR { return weights[k].Get(i); }, out);
  }

  HWY_NOINLINE void Matt(const VectorChannel& normal, VectorChannel& out) const {
    if (!Start(out)) return;
    const auto [side, first] = map().levels()[Environment::kMattLevel];
    GridPlaces places;
    for (int i = 0; i < lanes_; i += kLanes) {
      const auto [x, y] = PlaceOf(normal.Get(i));
      places.Put(i, x, y, Splat(side), Splat(first));
    }
    Add(
        places, [](int /*i*/) HWY_ATTR { return Splat(1.0F); }, out);
  }

 private:
  const Environment& map() const { return *view_.scene.environment.map; }

  // Fills in the ambient light, and returns whether there is an environment to add.
  HWY_INLINE bool Start(VectorChannel& out) const {
    const Vectors ambient = Splat(view_.scene.ambient);
    for (int i = 0; i < lanes_; i += kLanes) out.Put(i, ambient);
    return view_.scene.environment.map != nullptr;
  }

  // OctahedralPointOf, but from 0 to 1, and so even for a direction that is not finite.
  HWY_INLINE std::array<Floats, 2> PlaceOf(const Vectors& in_world) const {
    const Vectors d = {Dot(Splat(rows_[0]), in_world), Dot(Splat(rows_[1]), in_world),
                       Dot(Splat(rows_[2]), in_world)};
    const Floats per_size =
        Splat(1.0F) / (hn::Abs(d.x) + hn::Abs(d.y) + hn::Abs(d.z) + Splat(0x1p-100F));
    const auto coordinate = [&](Floats own, Floats other) HWY_ATTR {
      const Floats folded = hn::CopySign(Splat(1.0F) - hn::Abs(other * per_size), own);
      return Saturated(Splat(0.5F) * hn::IfThenElse(d.y < hn::Zero(kF32), folded, own * per_size) +
                       Splat(0.5F));
    };
    return {coordinate(d.x, d.z), coordinate(d.z, d.x)};
  }

  // The side and the first texel of each lane's level. They mostly agree.
  HWY_INLINE std::array<Ints, 2> ShapesOf(Ints level) const {
    const auto of_first_lane = map().levels()[hn::GetLane(level)];
    std::array<Ints, 2> shapes = {Splat(of_first_lane.side), Splat(of_first_lane.first)};
    if (hn::AllTrue(kI32, level == Splat(hn::GetLane(level)))) return shapes;
    for (int k = 0; k < Environment::kGlossyLevels; ++k) {
      const auto is_k = level == Splat(k);
      shapes = {hn::IfThenElse(is_k, Splat(map().levels()[k].side), shapes[0]),
                hn::IfThenElse(is_k, Splat(map().levels()[k].first), shapes[1])};
    }
    return shapes;
  }

  static HWY_INLINE Vectors Weighted(Uints texels, Floats weight) {
    constexpr int kBits = Environment::kMantissaBits;
    constexpr uint32_t kFloatBias = 127;
    const Uints exponent =
        hn::ShiftRight<3 * kBits>(texels) + Splat(kFloatBias - Environment::kExponentBias);
    const auto mantissa = [](Uints bits) HWY_ATTR {
      return hn::ConvertTo(kF32, hn::BitCast(kI32, hn::And(bits, Splat((1U << kBits) - 1))));
    };
    return (weight * hn::BitCast(kF32, hn::ShiftLeft<23>(exponent))) *
           Vectors{mantissa(texels), mantissa(hn::ShiftRight<kBits>(texels)),
                   mantissa(hn::ShiftRight<2 * kBits>(texels))};
  }

  template <class WeightAt>
  HWY_INLINE void Add(const GridPlaces& places, const WeightAt& weight_at,
                      VectorChannel& out) const {
    const uint32_t* texels = map().texels();
    const Floats intensity = Splat(static_cast<float>(view_.scene.environment.intensity));
    for (int i = 0; i < lanes_; i += kLanes) {
      const Floats across = places.across.Get(i);
      const auto row = [&](const uint32_t* index, Floats weight) HWY_ATTR {
        const TexelPairs pair = LoadPairs(texels, index);
        return Weighted(pair.left, weight - weight * across) +
               Weighted(pair.right, weight * across);
      };
      const Floats weight = intensity * weight_at(i);
      const Floats upper = weight * places.up.Get(i);
      out.Put(i, out.Get(i) + row(&places.below[i], weight - upper) + row(&places.above[i], upper));
    }
  }

  // Only its direction matters, so it is scaled to suit floats.
  static std::array<Float3, 3> RowsOf(const Matrix4& m) {
    const double size = MaxComponent(Abs(Xyz(m.Row(0))));
    return {ToFloats(Xyz(m.Row(0)) / size), ToFloats(Xyz(m.Row(1)) / size),
            ToFloats(Xyz(m.Row(2)) / size)};
  }

  const View& view_;
  const int lanes_;
  const std::array<Float3, 3> rows_ = RowsOf(view_.environment_from_world);
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
