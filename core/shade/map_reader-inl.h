// Reads a material's maps at the samples of a batch.
#if defined(FRUSTUM_CORE_SHADE_MAP_READER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_MAP_READER_INL_H
#undef FRUSTUM_CORE_SHADE_MAP_READER_INL_H
#else
#define FRUSTUM_CORE_SHADE_MAP_READER_INL_H
#endif

#include "core/shade/batch_geometry-inl.h"
#include "core/shade/texture_sampler-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// Make one for each batch. It keeps what consecutive maps have in common, which is usually all but
// their texels.
template <bool kOneTriangle>
class MapReader {
 public:
  explicit MapReader(const BatchGeometry<kOneTriangle>& geometry) : at_(geometry) {}

  // Fills the channels that are `wanted`, and alpha too if the material WeighsByAlpha(which).
  HWY_NOINLINE void Read(Map which, int wanted, TexelChannels& out) {
    const Material& material = at_.surface.instance->material;
    const TextureMap& map = material.maps[which];
    const bool weighs_by_alpha = material.WeighsByAlpha(which);
    if (weighs_by_alpha) wanted |= kAlphaBit;
    if (placed_ == nullptr || placed_->mapping != map.mapping) Place(map);
    const bool colors_only = (wanted & kAlphaBit) == 0;
    if (colors_only && map.sampler == Sampler())
      return SampleBilinear(*map.texture, u_, v_, at_.lanes, out.rgba);
    if (located_ == nullptr || !HaveOneLayout(*located_, map)) {
      Channel squared_reach;
      const bool is_magnified =
          map.sampler.filter == TextureFilter::kMipmap && FindReach(map, squared_reach) <= 1;
      // A magnified mipmap is its first level, of which the faster filter gives the same bits.
      if (is_magnified && colors_only && map.sampler == Sampler{TextureFilter::kMipmap})
        return SampleBilinear(*map.texture, u_, v_, at_.lanes, out.rgba);
      located_ = &map;
      loaded_ = nullptr;
      sampler_.Locate(
          map, u_, v_,
          map.sampler.filter != TextureFilter::kMipmap || is_magnified ? nullptr : &squared_reach,
          at_.lanes);
    }
    if (loaded_ != map.texture.get()) sampler_.Load(*(loaded_ = map.texture.get()));
    sampler_.Blend(map.sampler.srgb, weighs_by_alpha, wanted, out);
  }

 private:
  using In = Interpolator<kOneTriangle>;

  static bool HaveOneLayout(const TextureMap& a, const TextureMap& b) {
    return a.texture->width() == b.texture->width() && a.texture->height() == b.texture->height() &&
           a.sampler.filter == b.sampler.filter && a.sampler.wrap_u == b.sampler.wrap_u &&
           a.sampler.wrap_v == b.sampler.wrap_v;
  }

  HWY_INLINE void Place(const TextureMap& map) {
    placed_ = &map;
    located_ = nullptr;
    const Barycentrics& barycentrics = at_.in.for_colors();
    const int lanes = at_.lanes;
    const int set = map.mapping.set;
    for (int i = 0; i < lanes; i += kLanes) {
      u_.Put(i, In::Blend(at_.corners.u[set], barycentrics, i));
      v_.Put(i, In::Blend(at_.corners.v[set], barycentrics, i));
    }
    if (map.mapping.transform == UvMapping().transform) return;
    const auto [a, b, c, d, e, f] = map.mapping.transform;
    for (int i = 0; i < lanes; i += kLanes) {
      const Floats u = u_.Get(i);
      const Floats v = v_.Get(i);
      u_.Put(i, Splat(a) * u + Splat(b) * v + Splat(c));
      v_.Put(i, Splat(d) * u + Splat(e) * v + Splat(f));
    }
  }

  // The square of how many texels the step to the next sample covers: across or down, whichever is
  // more. Returns the greatest.
  HWY_NOINLINE float FindReach(const TextureMap& map, Channel& squared_reach) {
    if (!has_steps_) {
      const float spacing = 1 / std::sqrt(static_cast<float>(at_.surface.view->options.samples));
      at_.in.FindSteps(spacing, at_.lanes, across_, down_);
      has_steps_ = true;
    }
    const auto width = static_cast<float>(map.texture->width());
    const auto height = static_cast<float>(map.texture->height());
    const std::array<float, 6> m = map.mapping.transform;
    Floats greatest = hn::Zero(kF32);
    for (int i = 0; i < at_.lanes; i += kLanes) {
      const auto squared_length = [&](const Barycentrics& step) HWY_ATTR {
        const Floats du = In::Change(at_.corners.u[map.mapping.set], step, i);
        const Floats dv = In::Change(at_.corners.v[map.mapping.set], step, i);
        const Floats x = Splat(width * m[0]) * du + Splat(width * m[1]) * dv;
        const Floats y = Splat(height * m[3]) * du + Splat(height * m[4]) * dv;
        return PositivePart(x * x + y * y);
      };
      squared_reach.Put(i, hn::Max(squared_length(across_), squared_length(down_)));
      greatest = hn::Max(greatest, squared_reach.Get(i));
    }
    return hn::GetLane(hn::MaxOfLanes(kF32, greatest));
  }

  const BatchGeometry<kOneTriangle>& at_;
  // What each step was last done for.
  const TextureMap* placed_ = nullptr;
  const TextureMap* located_ = nullptr;
  const Texture* loaded_ = nullptr;
  bool has_steps_ = false;
  Channel u_, v_;
  Barycentrics across_, down_;
  TextureSampler sampler_;
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
