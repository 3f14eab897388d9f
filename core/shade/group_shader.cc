#include "core/shade/group_shader.h"

#include <algorithm>
#include <memory>

#include "core/work/checkpoint.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/shade/group_shader.cc"
#include <hwy/foreach_target.h>

#include "core/shade/batch_output-inl.h"
#include "core/shade/interpolator-inl.h"
#include "core/shade/lighting-inl.h"
#include "core/shade/texture_sampler-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

template <bool kOneTriangle>
class GroupShader {
 public:
  HWY_INLINE GroupShader(const Surface& surface, const SampleGroup& group,
                         const ShadeTarget& target)
      : surface_(surface),
        material_(surface.instance->material),
        group_(group),
        target_(target),
        in_(surface, group.tile, batch_, corners_) {}

  HWY_NOINLINE void Run() {
    const bool has_one_normal =
        kOneTriangle &&
        corners_.Repeat(surface_, group_.list.primitive[0] - surface_.instance->first_primitive);
    const Shading shading = surface_.shading;
    lit_by_triangle_ = shading == Shading::kFlat || (has_one_normal && !surface_.needs_positions);
    const int step = SampleBatch::kCapacity / (group_.blocks ? Tile::kBlockSamples : 1);
    for (int first = 0; first < group_.list.count; first += step) {
      Checkpoint();
      StartBatch(first, std::min(step, group_.list.count - first));
      in_.FindBarycentrics(lanes_);
      if (surface_.casters != nullptr && WantsColor())
        shadows_ = std::make_unique<ShadowRays>(surface_, batch_, in_.perspective.second.values,
                                                in_.perspective.third.values);

      // With one triangle, what depends only on it is computed in the first batch, which is the
      // longest, and kept for the others.
      const bool new_triangles = !kOneTriangle || first == 0;
      if (shading == Shading::kGouraud && new_triangles) IlluminateCorners();
      if (shading == Shading::kFlat) {
        if (new_triangles) FindFaces();
      } else if (shading == Shading::kPhong || ShowsNormals(shading) || WantsNormals()) {
        FindSurfacePoints(new_triangles || !has_one_normal || surface_.projective);
      }
      if (WantsNormals())
        WriteNormals([&](int i) HWY_ATTR { return points_.normal.Get(PointOf(i)); }, batch_,
                     target_.TileOf<Output::kNormals>());
      if (!WantsColor()) continue;
      if (HasDiffuse() && (new_triangles || !lit_by_triangle_))
        Illuminate(surface_, points_, PointLanes(), shadows_.get(), light_);
      if (material_.Has(Map::kColor)) ReadMap(Map::kColor, texel_, texel_alpha_);
      if (ShowsGeometry(shading)) {
        ShowGeometry();
      } else {
        Combine();
      }
    }
  }

 private:
  using In = Interpolator<kOneTriangle>;

  bool WantsColor() const {
    return target_.TileOf<Output::kColor>() != nullptr || target_.light != nullptr;
  }
  bool WantsNormals() const { return target_.TileOf<Output::kNormals>() != nullptr; }
  bool HasDiffuse() const {
    return surface_.shading == Shading::kFlat || surface_.shading == Shading::kPhong;
  }
  bool HasVertexColors() const { return !surface_.instance->mesh->colors().empty(); }
  // If so, the corners' colours hold the material's colour and all the light.
  bool ClampsAtVertices() const {
    return surface_.shading == Shading::kGouraud &&
           surface_.view->options.lighting.clamp_at_vertices;
  }
  int TriangleLanes() const { return kOneTriangle ? kLanes : lanes_; }
  int PointLanes() const { return lit_by_triangle_ ? TriangleLanes() : lanes_; }
  // The index in `points_` and `light_` of the vector of samples that starts at `i`.
  int PointOf(int i) const { return lit_by_triangle_ ? In::TriangleOf(i) : i; }

  // Fills the batch from `count` entries of the group's list, and fetches their triangles.
  HWY_INLINE void StartBatch(int first, int count) {
    const SampleList& list = group_.list;
    batch_.count = group_.blocks ? count * Tile::kBlockSamples : count;
    const int lanes = lanes_ = (batch_.count + kLanes - 1) / kLanes * kLanes;
    const Uints first_primitive = Splat(surface_.instance->first_primitive);
    for (int i = 0; i < lanes; i += kLanes) {
      Ints place = Splat(list.place[first]);
      Uints primitive = Splat(list.primitive[first]);
      if (kOneTriangle || group_.blocks) {
        place = Splat(list.place[first + i / Tile::kBlockSamples]) +
                hn::Load(kI32, &Tile::kPlaceInBlock[i % Tile::kBlockSamples]);
      } else {
        place = hn::IfThenElse(hn::FirstN(kI32, count - i), hn::Load(kI32, &list.place[first + i]),
                               place);
        primitive = hn::IfThenElse(hn::FirstN(kU32, count - i),
                                   hn::Load(kU32, &list.primitive[first + i]), primitive);
      }
      hn::Store(place, kI32, &batch_.place[i]);
      if (!kOneTriangle) hn::Store(primitive - first_primitive, kU32, &batch_.triangle[i]);
    }
    if (!kOneTriangle) corners_.Fetch(surface_, batch_, lanes);
  }

  // Takes points and their normals from local coordinates to those of lighting.
  template <class PositionAt, class NormalAt>
  HWY_INLINE void PutPoints(int lanes, const PositionAt& position_at, const NormalAt& normal_at,
                            bool with_normals = true) {
    const auto [x, y, z, w] = surface_.lit_from_local;
    for (int i = 0; surface_.needs_positions && i < lanes; i += kLanes) {
      const Vectors p = position_at(i);
      points_.position.Put(i, {TimesPoint(x, p), TimesPoint(y, p), TimesPoint(z, p)});
    }
    if (!with_normals) return;
    const auto [nx, ny, nz] = surface_.normal_from_plane;
    for (int i = 0; i < lanes; i += kLanes) {
      const Vectors n = normal_at(i);
      points_.normal.Put(i, {TimesDirection(nx, n), TimesDirection(ny, n), TimesDirection(nz, n)});
    }
    for (int i = 0; surface_.projective && i < lanes; i += kLanes) {
      const Vectors p = position_at(i);
      points_.position.Put(i, (Splat(1.0F) / TimesPoint(w, p)) * points_.position.Get(i));
      points_.normal.Put(
          i, points_.normal.Get(i) - Dot(normal_at(i), p) * Splat(Float3{nx[3], ny[3], nz[3]}));
    }
    for (int i = 0; i < lanes; i += kLanes) {
      const Vectors n = points_.normal.Get(i);
      points_.normal.Put(i, (corners_.facing.Get(In::TriangleOf(i)) * InverseLength(n)) * n);
    }
  }

  // Finds the point to light for each sample, by interpolation.
  HWY_NOINLINE void FindSurfacePoints(bool with_normals) {
    PutPoints(
        PointLanes(),
        [&](int i) HWY_ATTR { return In::Blend(corners_.position, in_.for_lighting(), i); },
        [&](int i) HWY_ATTR { return In::Blend(corners_.normal, in_.for_lighting(), i); },
        with_normals);
  }

  // Finds the point to light for each triangle: its centroid, with the normal of its plane.
  HWY_NOINLINE void FindFaces() {
    const auto edge = [&](int k, int t) HWY_ATTR {
      return corners_.position[k].Get(t) - corners_.position[0].Get(t);
    };
    // Edges are brought near unit length first, or a tiny mesh's areas would underflow.
    const Floats per_size = Splat(static_cast<float>(1 / surface_.instance->mesh->sphere().radius));
    PutPoints(
        TriangleLanes(),
        [&](int t) HWY_ATTR {
          return corners_.position[0].Get(t) + Splat(1 / 3.0F) * (edge(1, t) + edge(2, t));
        },
        [&](int t) HWY_ATTR { return Cross(per_size * edge(1, t), per_size * edge(2, t)); });
  }

  // Gouraud shading: vertex colours are lit where they are, and the results interpolated.
  HWY_NOINLINE void IlluminateCorners() {
    for (int k = 0; k < 3; ++k) {
      PutPoints(
          TriangleLanes(), [&](int t) HWY_ATTR { return corners_.position[k].Get(t); },
          [&](int t) HWY_ATTR { return corners_.normal[k].Get(t); });
      Illuminate(surface_, points_, TriangleLanes(), shadows_.get(), light_);
      for (int t = 0; t < TriangleLanes(); t += kLanes) {
        Vectors color = light_.diffuse.Get(t);
        if (HasVertexColors()) color = corners_.color[k].Get(t) * color;
        if (ClampsAtVertices()) {
          color = Splat(material_.color) * color;
          color = Saturated(surface_.adds_light ? color + light_.added.Get(t) : color);
        }
        corners_.color[k].Put(t, color);
        if (surface_.adds_light) added_at_corners_[k].Put(t, light_.added.Get(t));
      }
    }
  }

  // Filters a map at each sample. `alphas` is filled only if the material WeighsByAlpha(map).
  HWY_NOINLINE void ReadMap(Map map, VectorChannel& colors, Channel& alphas) {
    const Texture& texture = *material_.maps[map].texture;
    const Sampler& settings = material_.maps[map].sampler;
    const int lanes = lanes_;
    const Barycentrics& barycentrics = in_.for_colors();
    Channel u;
    Channel v;
    for (int i = 0; i < lanes; i += kLanes) {
      u.Put(i, In::Blend(corners_.u, barycentrics, i));
      v.Put(i, In::Blend(corners_.v, barycentrics, i));
    }
    if (settings == Sampler() && !material_.WeighsByAlpha(map))
      return SampleBilinear(texture, u, v, lanes, colors);
    const bool mipmapped = settings.filter == TextureFilter::kMipmap;
    const float spacing = 1 / std::sqrt(static_cast<float>(surface_.view->options.samples));
    const TextureSampler sampler(material_, map);
    for (int i = 0; i < lanes; i += kLanes) {
      const Texels texels = sampler.Sample(
          u.Get(i), v.Get(i),
          mipmapped ? in_.SquaredReachInTexels(texture, spacing, i) : hn::Zero(kF32));
      colors.Put(i, texels.color);
      alphas.Put(i, texels.alpha);
    }
  }

  // Multiplies the colours, the texels and the light together, and writes the results.
  HWY_NOINLINE void Combine() {
    const bool gouraud = surface_.shading == Shading::kGouraud;
    const bool colored = gouraud || HasVertexColors();
    const bool textured = material_.Has(Map::kColor);
    const bool has_diffuse = HasDiffuse();
    const bool adds_light = surface_.adds_light && !ClampsAtVertices();
    // PointOf(i) is i & point_mask, which keeps a branch out of the loop.
    const int point_mask = PointOf(~0);
    const Barycentrics& barycentrics = in_.for_colors();
    const Vectors base = Splat(ClampsAtVertices() ? Vector3{1, 1, 1} : material_.color);
    const auto color_at = [&](int i) HWY_ATTR {
      Vectors color = base;
      if (colored) color = color * In::Blend(corners_.color, barycentrics, i);
      if (textured) color = color * texel_.Get(i);
      if (has_diffuse) color = color * light_.diffuse.Get(i & point_mask);
      if (adds_light)
        color = color + (gouraud ? In::Blend(added_at_corners_, barycentrics, i)
                                 : light_.added.Get(i & point_mask));
      return color;
    };
    Write(color_at);
  }

  // Writes depths or normals as colours.
  HWY_NOINLINE void ShowGeometry() {
    const auto [grey, per_grey] = surface_.grey_from_local;
    const Matrix4 eye_plane = PlaneTransform(surface_.view->camera.eye_from_world);
    const auto row = [&](int r) HWY_ATTR {
      return Splat(Xyz(eye_plane.Row(r)) / MaxComponent(Abs(Xyz(eye_plane.Row(2)))));
    };
    VectorChannel colors;
    for (int i = 0; i < lanes_; i += kLanes) {
      if (surface_.shading == Shading::kDepth) {
        const Vectors p = In::Blend(corners_.position, in_.perspective, i);
        const Floats level = TimesPoint(grey, p) / TimesPoint(per_grey, p);
        colors.Put(i, {level, level, level});
        continue;
      }
      Vectors n = points_.normal.Get(PointOf(i));
      if (surface_.shading == Shading::kEyeNormals)
        n = Unit({Dot(row(0), n), Dot(row(1), n), Dot(row(2), n)});
      colors.Put(i, Splat(0.5F) * (n + Splat(Vector3{1, 1, 1})));
    }
    Write([&](int i) HWY_ATTR { return colors.Get(i); });
  }

  template <class ColorAt>
  HWY_INLINE void Write(const ColorAt& color_at) {
    const auto alpha_at = [&](int i) HWY_ATTR {
      const Floats of_texel = material_.Has(Map::kColor) ? texel_alpha_.Get(i) : Splat(1.0F);
      if (!surface_.instance->mesh->has_alphas()) return of_texel;
      return of_texel * In::Blend(corners_.alpha, in_.for_colors(), i);
    };
    WriteColors(color_at, alpha_at, material_, batch_, kOneTriangle || group_.blocks, target_);
  }

  const Surface& surface_;
  const Material& material_;
  const SampleGroup& group_;
  const ShadeTarget& target_;
  // Whether there is one lit point for each triangle, and not one for each sample.
  bool lit_by_triangle_ = false;

  SampleBatch batch_;
  int lanes_ = 0;  // The batch's samples, rounded up to whole vectors.
  TriangleCorners corners_;
  In in_;
  LitPoints points_;
  Illumination light_;
  VectorChannel texel_;
  Channel texel_alpha_;
  AtCorners<VectorChannel> added_at_corners_;
  std::unique_ptr<ShadowRays> shadows_;
};

}  // namespace

void ShadeGroup(const Surface& surface, const SampleGroup& group, const ShadeTarget& target) {
  // A shadow differs from sample to sample, whatever the shading.
  if (group.blocks && surface.casters == nullptr) {
    GroupShader<true>(surface, group, target).Run();
  } else {
    GroupShader<false>(surface, group, target).Run();
  }
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum {

HWY_EXPORT(ShadeGroup);

void ShadeGroup(const Surface& surface, const SampleGroup& group, const ShadeTarget& target) {
  HWY_DYNAMIC_DISPATCH(ShadeGroup)(surface, group, target);
}

}  // namespace frustum
#endif
