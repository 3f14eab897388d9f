#include "core/shade/batch_kernel.h"

#include <algorithm>
#include <memory>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/shade/batch_kernel.cc"
#include <hwy/foreach_target.h>

#include "core/shade/interpolator-inl.h"
#include "core/shade/lighting-inl.h"
#include "core/shade/texture_sampler-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

// As PackColor, with full alpha.
HWY_INLINE Uints PackColors(const Vectors& rgb) {
  const auto level = [](Floats c) HWY_ATTR {
    return hn::BitCast(kU32, hn::ConvertTo(kI32, Saturated(c) * Splat(255.0F) + Splat(0.5F)));
  };
  return hn::Or3(hn::Or(level(rgb.x), Splat(0xFF00'0000U)), hn::ShiftLeft<8>(level(rgb.y)),
                 hn::ShiftLeft<16>(level(rgb.z)));
}

class BatchShader {
 public:
  HWY_INLINE BatchShader(const Surface& surface, SampleBatch& batch)
      : surface_(surface),
        options_(surface.view->options),
        batch_(batch),
        needs_positions_(surface.projective || LightingNeedsPositions(surface)),
        colored_(!surface.instance->mesh->colors().empty()),
        in_(surface, batch),
        color_weights_(options_.interpolation == Interpolation::kAffine ? in_.affine
                                                                        : in_.perspective) {}

  HWY_INLINE void Run() {
    const Shading shading = surface_.shading;
    if (shading == Shading::kFlat) {
      FindFaces();
    } else if (shading == Shading::kPhong || batch_.wants_normals) {
      FindSurfacePoints();
    }
    if (batch_.wants_normals) WriteNormals();
    if (batch_.wants_color == SampleBatch::Color::kNone) return;

    if (surface_.casters != nullptr)
      shadows_ = std::make_unique<ShadowRays>(surface_, batch_, in_.perspective.second.values,
                                              in_.perspective.third.values);
    if (shading == Shading::kFlat)
      Illuminate(surface_, points_, in_.triangle_lanes, shadows_.get(), light_);
    if (shading == Shading::kPhong)
      Illuminate(surface_, points_, in_.sample_lanes, shadows_.get(), light_);
    if (shading == Shading::kGouraud) IlluminateCorners();
    WriteColors();
  }

 private:
  // Takes a point and its normal from local coordinates to those of lighting.
  HWY_INLINE void PutPoint(int i, const Vectors& position, const Vectors& normal, Floats facing) {
    const auto& [nx, ny, nz] = surface_.normal_from_plane;
    Vectors n = {TimesDirection(nx, normal), TimesDirection(ny, normal),
                 TimesDirection(nz, normal)};
    if (needs_positions_) {
      const auto& [x, y, z, w] = surface_.lit_from_local;
      Vectors p = {TimesPoint(x, position), TimesPoint(y, position), TimesPoint(z, position)};
      if (surface_.projective) {
        p = (Splat(1.0F) / TimesPoint(w, position)) * p;
        n = n - Dot(normal, position) * Splat(Float3{nx[3], ny[3], nz[3]});
      }
      points_.position.Put(i, p);
    }
    points_.normal.Put(i, (facing * InverseLength(n)) * n);
  }

  // One point for each sample.
  HWY_INLINE void FindSurfacePoints() {
    for (int i = 0; i < in_.sample_lanes; i += kLanes) {
      const Vectors position =
          needs_positions_ ? in_.Blend(in_.position, in_.perspective, i) : Splat(Vector3{});
      PutPoint(i, position, in_.Blend(in_.normal, in_.perspective, i),
               in_.facing.Get(in_.TriangleOf(i)));
    }
  }

  // One point for each triangle: its centroid, with the normal of its plane.
  HWY_INLINE void FindFaces() {
    // Edges are brought near unit length first, or a tiny mesh's areas would underflow.
    const Floats per_size = Splat(static_cast<float>(1 / surface_.instance->mesh->sphere().radius));
    for (int t = 0; t < in_.triangle_lanes; t += kLanes) {
      const Vectors a = in_.position[0].Get(t);
      const Vectors to_b = in_.position[1].Get(t) - a;
      const Vectors to_c = in_.position[2].Get(t) - a;
      PutPoint(t, a + Splat(1 / 3.0F) * (to_b + to_c), Cross(per_size * to_b, per_size * to_c),
               in_.facing.Get(t));
    }
  }

  // Gouraud shading: vertex colours are lit where they are, and the results interpolated.
  HWY_INLINE void IlluminateCorners() {
    AtCorners<VectorChannel> specular;
    for (int k = 0; k < 3; ++k) {
      for (int t = 0; t < in_.triangle_lanes; t += kLanes) {
        PutPoint(t, in_.position[k].Get(t), in_.normal[k].Get(t), in_.facing.Get(t));
      }
      Illuminate(surface_, points_, in_.triangle_lanes, shadows_.get(), light_);
      for (int t = 0; t < in_.triangle_lanes; t += kLanes) {
        in_.color[k].Put(
            t, colored_ ? in_.color[k].Get(t) * light_.diffuse.Get(t) : light_.diffuse.Get(t));
        if (IsShiny(surface_)) specular[k].Put(t, light_.specular.Get(t));
      }
    }
    colored_ = true;
    for (int i = 0; IsShiny(surface_) && i < in_.sample_lanes; i += kLanes) {
      light_.specular.Put(i, in_.Blend(specular, color_weights_, i));
    }
  }

  // Where the points and the light of the samples from `i` on are.
  HWY_INLINE int PointOf(int i) const {
    return surface_.shading == Shading::kFlat ? in_.TriangleOf(i) : i;
  }

  HWY_INLINE void WriteNormals() {
    for (int i = 0; i < in_.sample_lanes; i += kLanes) {
      const Vectors n = points_.normal.Get(PointOf(i));
      // Neither a NaN, whose bits vary between processors, nor a negative zero gets out.
      const auto is_unit = Dot(n, n) < Splat(2.0F);
      const auto put = [&](Floats value, int axis) HWY_ATTR {
        hn::Store(hn::IfThenElseZero(is_unit, value) + Splat(0.0F), kF32, &batch_.normal[axis][i]);
      };
      put(n.x, 0);
      put(n.y, 1);
      put(n.z, 2);
    }
  }

  HWY_INLINE Texels TexelsAt(int i) const {
    const Material& material = surface_.instance->material;
    const Floats u = in_.Blend(in_.u, color_weights_, i);
    const Floats v = in_.Blend(in_.v, color_weights_, i);
    if (material.sampler == Sampler() && material.IsOpaque())
      return {SampleBilinear(*material.texture, u, v), Splat(1.0F)};
    if (material.sampler.filter != TextureFilter::kMipmap)
      return TextureSampler(material).Sample(u, v, hn::Zero(kF32));
    const float spacing = 1 / std::sqrt(static_cast<float>(options_.samples));
    return TextureSampler(material).Sample(u, v,
                                           in_.SquaredReachInTexels(*material.texture, spacing, i));
  }

  // Material::Opacity.
  HWY_INLINE Floats Opacity(Floats texel_alpha) const {
    const Material& material = surface_.instance->material;
    if (material.IsOpaque()) return Splat(1.0F);
    const Floats product = Splat(material.alpha) * texel_alpha;
    if (material.alpha_mode == AlphaMode::kBlend) return Saturated(product);
    return hn::IfThenElseZero(product >= Splat(material.alpha_cutoff), Splat(1.0F));
  }

  HWY_INLINE void WriteColors() {
    const Material& material = surface_.instance->material;
    const bool has_diffuse =
        surface_.shading == Shading::kFlat || surface_.shading == Shading::kPhong;
    const bool has_specular = surface_.shading != Shading::kUnlit && IsShiny(surface_);
    const Vectors base = Splat(material.color);
    for (int i = 0; i < in_.sample_lanes; i += kLanes) {
      Vectors color = base;
      Floats texel_alpha = Splat(1.0F);
      if (colored_) color = color * in_.Blend(in_.color, color_weights_, i);
      if (material.texture) {
        const Texels texels = TexelsAt(i);
        color = color * texels.color;
        texel_alpha = texels.alpha;
      }
      if (has_diffuse) color = color * light_.diffuse.Get(PointOf(i));
      if (has_specular) color = color + light_.specular.Get(PointOf(i));
      if (batch_.wants_color == SampleBatch::Color::kPacked) {
        hn::Store(PackColors(color), kU32, &batch_.color[i]);
        continue;
      }
      hn::Store(Saturated(color.x), kF32, &batch_.light[0][i]);
      hn::Store(Saturated(color.y), kF32, &batch_.light[1][i]);
      hn::Store(Saturated(color.z), kF32, &batch_.light[2][i]);
      hn::Store(Opacity(texel_alpha), kF32, &batch_.light[3][i]);
    }
  }

  const Surface& surface_;
  const RenderOptions& options_;
  SampleBatch& batch_;
  const bool needs_positions_;
  bool colored_;
  Interpolator in_;
  const Weights& color_weights_;
  LitPoints points_;
  Illumination light_;
  std::unique_ptr<ShadowRays> shadows_;
};

}  // namespace

void ShadeBatch(const Surface& surface, SampleBatch& batch) {
  // The last vector is filled up with copies of the first sample.
  for (int i = batch.count; i % kLanes != 0; ++i) {
    batch.place[i] = batch.place[0];
    batch.triangle[i] = batch.triangle[0];
  }
  BatchShader(surface, batch).Run();
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum {

HWY_EXPORT(ShadeBatch);

void ShadeBatch(const Surface& surface, SampleBatch& batch) {
  HWY_DYNAMIC_DISPATCH(ShadeBatch)(surface, batch);
}

}  // namespace frustum
#endif
