#include "core/shade/group_shader.h"

#include "core/shade/physical_shader.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/shade/group_shader.cc"
#include <hwy/foreach_target.h>

#include "core/shade/batch_output-inl.h"
#include "core/shade/lighting-inl.h"
#include "core/shade/map_reader-inl.h"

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
        target_(target),
        at_(surface, group) {}

  HWY_NOINLINE void Run() {
    const Shading shading = surface_.shading;
    at_.lit_by_triangle =
        shading == Shading::kFlat ||
        (at_.has_one_normal && !surface_.needs_positions && surface_.casters == nullptr);
    while (at_.NextBatch()) {
      if (target_.WantsColor()) shadows_ = at_.StartShadowRays();
      const bool new_triangles = at_.has_new_triangles;
      if (shading == Shading::kGouraud && new_triangles) IlluminateCorners();
      if (shading == Shading::kFlat) {
        if (new_triangles) at_.FindFaces();
      } else if (shading == Shading::kPhong || ShowsNormals(shading) || WantsNormals()) {
        at_.FindSurfacePoints(new_triangles || !at_.has_one_normal || surface_.projective);
      }
      if (WantsNormals())
        WriteNormals([&](int i) HWY_ATTR { return at_.points.normal.Get(at_.PointOf(i)); },
                     at_.batch, target_.TileOf<Output::kNormals>());
      if (!target_.WantsColor()) continue;
      if (HasDiffuse() && (new_triangles || !at_.lit_by_triangle))
        Illuminate(surface_, at_.points, at_.PointLanes(), shadows_, light_);
      if (material_.Has(Map::kColor)) MapReader(at_).Read(Map::kColor, kColorBits, texels_);
      if (ShowsGeometry(shading)) {
        ShowGeometry();
      } else {
        Combine();
      }
    }
  }

 private:
  using In = Interpolator<kOneTriangle>;

  bool WantsNormals() const { return target_.TileOf<Output::kNormals>() != nullptr; }
  bool HasDiffuse() const {
    return surface_.shading == Shading::kFlat || surface_.shading == Shading::kPhong;
  }
  bool HasVertexColors() const { return surface_.instance->mesh->has_colors(); }
  // If so, the corners' colours hold the material's colour and all the light.
  bool ClampsAtVertices() const {
    return surface_.shading == Shading::kGouraud &&
           surface_.view->options.lighting.clamp_at_vertices;
  }

  // Gouraud shading: vertex colours are lit where they are, and the results interpolated.
  HWY_NOINLINE void IlluminateCorners() {
    for (int k = 0; k < 3; ++k) {
      at_.PutPoints(
          at_.TriangleLanes(), [&](int t) HWY_ATTR { return at_.corners.position[k].Get(t); },
          [&](int t) HWY_ATTR { return at_.corners.normal[k].Get(t); });
      Illuminate(surface_, at_.points, at_.TriangleLanes(), shadows_, light_);
      for (int t = 0; t < at_.TriangleLanes(); t += kLanes) {
        Vectors color = light_.diffuse.Get(t);
        if (HasVertexColors()) color = at_.corners.color[k].Get(t) * color;
        if (ClampsAtVertices()) {
          color = Splat(material_.color) * color;
          color = Saturated(surface_.adds_light ? color + light_.added.Get(t) : color);
        }
        at_.corners.color[k].Put(t, color);
        if (surface_.adds_light) added_at_corners_[k].Put(t, light_.added.Get(t));
      }
    }
  }

  // Multiplies the colours, the texels and the light together, and writes the results.
  HWY_NOINLINE void Combine() {
    const bool gouraud = surface_.shading == Shading::kGouraud;
    const bool colored = gouraud || HasVertexColors();
    const bool textured = material_.Has(Map::kColor);
    const bool has_diffuse = HasDiffuse();
    const bool adds_light = surface_.adds_light && !ClampsAtVertices();
    // at_.PointOf(i) is i & point_mask, which keeps a branch out of the loop.
    const int point_mask = at_.PointOf(~0);
    const Barycentrics& barycentrics = at_.in.for_colors();
    const Vectors base = Splat(ClampsAtVertices() ? Vector3{1, 1, 1} : material_.color);
    const auto color_at = [&](int i) HWY_ATTR {
      Vectors color = base;
      if (colored) color = color * In::Blend(at_.corners.color, barycentrics, i);
      if (textured) color = color * texels_.Color(i);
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
    for (int i = 0; i < at_.lanes; i += kLanes) {
      if (surface_.shading == Shading::kDepth) {
        const Vectors p = In::Blend(at_.corners.position, at_.in.perspective, i);
        const Floats level = TimesPoint(grey, p) / TimesPoint(per_grey, p);
        colors.Put(i, {level, level, level});
        continue;
      }
      Vectors n = at_.points.normal.Get(at_.PointOf(i));
      if (surface_.shading == Shading::kEyeNormals)
        n = Unit({Dot(row(0), n), Dot(row(1), n), Dot(row(2), n)});
      colors.Put(i, Splat(0.5F) * (n + Splat(Vector3{1, 1, 1})));
    }
    Write([&](int i) HWY_ATTR { return colors.Get(i); });
  }

  template <class ColorAt>
  HWY_INLINE void Write(const ColorAt& color_at) {
    const bool has_texel_alpha = material_.Has(Map::kColor) && material_.UsesAlpha();
    const auto alpha_at = [&](int i) HWY_ATTR {
      return at_.VertexAlphaAt(i) * (has_texel_alpha ? texels_.rgba[3].Get(i) : Splat(1.0F));
    };
    WriteColors(color_at, alpha_at, material_, at_.batch, at_.IsInBlocks(), target_);
  }

  const Surface& surface_;
  const Material& material_;
  const ShadeTarget& target_;
  BatchGeometry<kOneTriangle> at_;
  Illumination light_;
  TexelChannels texels_;
  AtCorners<VectorChannel> added_at_corners_;
  ShadowRays* shadows_ = nullptr;
};

}  // namespace

void ShadeGroup(const Surface& surface, const SampleGroup& group, const ShadeTarget& target) {
  // A shadow differs from sample to sample, even where the light is found once for a triangle.
  if (group.blocks && (surface.casters == nullptr || surface.shading == Shading::kPhong)) {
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
  if (!surface.physical) return HWY_DYNAMIC_DISPATCH(ShadeGroup)(surface, group, target);
  if (target.WantsColor()) ShadePhysically(surface, group, target);
  if (target.TileOf<Output::kNormals>() == nullptr) return;
  ShadeTarget normals;
  normals.tiles[RowOf(Output::kNormals)] = target.TileOf<Output::kNormals>();
  HWY_DYNAMIC_DISPATCH(ShadeGroup)(surface, group, normals);
}

}  // namespace frustum
#endif
