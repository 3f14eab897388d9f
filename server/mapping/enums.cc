#include "server/mapping/enums.h"

#include "server/mapping/enum_table.h"

namespace frustum::server {
namespace {

constexpr EnumTable<v1::AlphaMode, AlphaMode, v1::AlphaMode_ARRAYSIZE> kAlphaModeTable({
    {v1::ALPHA_MODE_UNSPECIFIED, std::nullopt},
    {v1::ALPHA_MODE_OPAQUE, AlphaMode::kOpaque},
    {v1::ALPHA_MODE_CUTOUT, AlphaMode::kCutout},
    {v1::ALPHA_MODE_BLEND, AlphaMode::kBlend},
});

constexpr EnumTable<v1::ClassicalView, ClassicalView, v1::ClassicalView_ARRAYSIZE>
    kClassicalViewTable({
        {v1::CLASSICAL_VIEW_UNSPECIFIED, std::nullopt},
        {v1::CLASSICAL_VIEW_FRONT, ClassicalView::kFront},
        {v1::CLASSICAL_VIEW_BACK, ClassicalView::kBack},
        {v1::CLASSICAL_VIEW_LEFT, ClassicalView::kLeft},
        {v1::CLASSICAL_VIEW_RIGHT, ClassicalView::kRight},
        {v1::CLASSICAL_VIEW_TOP, ClassicalView::kTop},
        {v1::CLASSICAL_VIEW_BOTTOM, ClassicalView::kBottom},
        {v1::CLASSICAL_VIEW_ISOMETRIC, ClassicalView::kIsometric},
        {v1::CLASSICAL_VIEW_DIMETRIC, ClassicalView::kDimetric},
        {v1::CLASSICAL_VIEW_TRIMETRIC, ClassicalView::kTrimetric},
        {v1::CLASSICAL_VIEW_CAVALIER, ClassicalView::kCavalier},
        {v1::CLASSICAL_VIEW_CABINET, ClassicalView::kCabinet},
        {v1::CLASSICAL_VIEW_ONE_POINT, ClassicalView::kOnePoint},
        {v1::CLASSICAL_VIEW_TWO_POINT, ClassicalView::kTwoPoint},
        {v1::CLASSICAL_VIEW_THREE_POINT, ClassicalView::kThreePoint},
        {v1::CLASSICAL_VIEW_SHEET, std::nullopt},
    });

constexpr EnumTable<v1::ClipW, ClipW, v1::ClipW_ARRAYSIZE> kClipWTable({
    {v1::CLIP_W_UNSPECIFIED, std::nullopt},
    {v1::CLIP_W_DISTANCE, ClipW::kDistance},
    {v1::CLIP_W_NEGATIVE_DISTANCE, ClipW::kNegativeDistance},
    {v1::CLIP_W_DISTANCE_OVER_FAR, ClipW::kDistanceOverFar},
});

constexpr EnumTable<v1::Cull, Cull, v1::Cull_ARRAYSIZE> kCullTable({
    {v1::CULL_UNSPECIFIED, Cull::kNone},
    {v1::CULL_NONE, Cull::kNone},
    {v1::CULL_BACK, Cull::kBack},
    {v1::CULL_FRONT, Cull::kFront},
});

constexpr EnumTable<v1::Fate, Fate, v1::Fate_ARRAYSIZE> kFateTable({
    {v1::FATE_UNSPECIFIED, std::nullopt},
    {v1::FATE_KEPT, Fate::kKept},
    {v1::FATE_CULLED, Fate::kCulled},
    {v1::FATE_REJECTED, Fate::kRejected},
    {v1::FATE_CLIPPED, Fate::kClipped},
});

constexpr EnumTable<v1::Highlight, Highlight, v1::Highlight_ARRAYSIZE> kHighlightTable({
    {v1::HIGHLIGHT_UNSPECIFIED, Highlight::kBlinn},
    {v1::HIGHLIGHT_BLINN, Highlight::kBlinn},
    {v1::HIGHLIGHT_PHONG, Highlight::kPhong},
});

constexpr EnumTable<v1::Interpolation, Interpolation, v1::Interpolation_ARRAYSIZE>
    kInterpolationTable({
        {v1::INTERPOLATION_UNSPECIFIED, Interpolation::kPerspective},
        {v1::INTERPOLATION_PERSPECTIVE, Interpolation::kPerspective},
        {v1::INTERPOLATION_AFFINE, Interpolation::kAffine},
        {v1::INTERPOLATION_FULLY_AFFINE, Interpolation::kFullyAffine},
        {v1::INTERPOLATION_FLAT, Interpolation::kFlat},
    });

constexpr EnumTable<v1::LensModel, LensModel, v1::LensModel_ARRAYSIZE> kLensModelTable({
    {v1::LENS_MODEL_UNSPECIFIED, LensModel::kOpencv},
    {v1::LENS_MODEL_OPENCV, LensModel::kOpencv},
    {v1::LENS_MODEL_FISHEYE, LensModel::kFisheye},
    {v1::LENS_MODEL_THIN_PRISM_FISHEYE, LensModel::kThinPrismFisheye},
    {v1::LENS_MODEL_RAD_TAN_THIN_PRISM_FISHEYE, LensModel::kRadTanThinPrismFisheye},
    {v1::LENS_MODEL_FOV, LensModel::kFov},
    {v1::LENS_MODEL_DIVISION, LensModel::kDivision},
    {v1::LENS_MODEL_EUCM, LensModel::kEucm},
});

constexpr EnumTable<v1::PolygonMode, PolygonMode, v1::PolygonMode_ARRAYSIZE> kPolygonModeTable({
    {v1::POLYGON_MODE_UNSPECIFIED, PolygonMode::kFill},
    {v1::POLYGON_MODE_FILL, PolygonMode::kFill},
    {v1::POLYGON_MODE_WIREFRAME, PolygonMode::kWireframe},
    {v1::POLYGON_MODE_HIDDEN_LINE, PolygonMode::kHiddenLine},
});

constexpr EnumTable<v1::Primitive, Primitive, v1::Primitive_ARRAYSIZE> kPrimitiveTable({
    {v1::PRIMITIVE_UNSPECIFIED, Primitive::kTriangles},
    {v1::PRIMITIVE_TRIANGLES, Primitive::kTriangles},
    {v1::PRIMITIVE_LINES, Primitive::kLines},
    {v1::PRIMITIVE_POINTS, Primitive::kPoints},
});

constexpr EnumTable<v1::SamplePoint, SamplePoint, v1::SamplePoint_ARRAYSIZE> kSamplePointTable({
    {v1::SAMPLE_POINT_UNSPECIFIED, SamplePoint::kCenter},
    {v1::SAMPLE_POINT_CENTER, SamplePoint::kCenter},
    {v1::SAMPLE_POINT_CORNER, SamplePoint::kCorner},
    {v1::SAMPLE_POINT_TOP_LEFT, SamplePoint::kTopLeft},
});

constexpr EnumTable<v1::Shading, Shading, v1::Shading_ARRAYSIZE> kShadingTable({
    {v1::SHADING_UNSPECIFIED, std::nullopt},
    {v1::SHADING_UNLIT, Shading::kUnlit},
    {v1::SHADING_FLAT, Shading::kFlat},
    {v1::SHADING_GOURAUD, Shading::kGouraud},
    {v1::SHADING_PHONG, Shading::kPhong},
    {v1::SHADING_NORMALS, Shading::kNormals},
    {v1::SHADING_EYE_NORMALS, Shading::kEyeNormals},
    {v1::SHADING_DEPTH, Shading::kDepth},
});

constexpr EnumTable<v1::TextureFilter, TextureFilter, v1::TextureFilter_ARRAYSIZE>
    kTextureFilterTable({
        {v1::TEXTURE_FILTER_UNSPECIFIED, TextureFilter::kBilinear},
        {v1::TEXTURE_FILTER_BILINEAR, TextureFilter::kBilinear},
        {v1::TEXTURE_FILTER_NEAREST, TextureFilter::kNearest},
        {v1::TEXTURE_FILTER_MIPMAP, TextureFilter::kMipmap},
    });

constexpr EnumTable<v1::TextureWrap, TextureWrap, v1::TextureWrap_ARRAYSIZE> kTextureWrapTable({
    {v1::TEXTURE_WRAP_UNSPECIFIED, TextureWrap::kRepeat},
    {v1::TEXTURE_WRAP_REPEAT, TextureWrap::kRepeat},
    {v1::TEXTURE_WRAP_CLAMP, TextureWrap::kClamp},
    {v1::TEXTURE_WRAP_MIRROR, TextureWrap::kMirror},
});

constexpr EnumTable<v1::ToneMapping, ToneMapping, v1::ToneMapping_ARRAYSIZE> kToneMappingTable({
    {v1::TONE_MAPPING_UNSPECIFIED, ToneMapping::kPbrNeutral},
    {v1::TONE_MAPPING_PBR_NEUTRAL, ToneMapping::kPbrNeutral},
    {v1::TONE_MAPPING_NONE, ToneMapping::kNone},
});

constexpr EnumTable<v1::Visibility, Visibility, v1::Visibility_ARRAYSIZE> kVisibilityTable({
    {v1::VISIBILITY_UNSPECIFIED, Visibility::kAuto},
    {v1::VISIBILITY_AUTO, Visibility::kAuto},
    {v1::VISIBILITY_Z_BUFFER, Visibility::kZBuffer},
    {v1::VISIBILITY_HIERARCHICAL_Z, Visibility::kHierarchicalZ},
    {v1::VISIBILITY_BSP, Visibility::kBsp},
    {v1::VISIBILITY_RAY_CAST, Visibility::kRayCast},
});

}  // namespace

AlphaMode FromWire(v1::AlphaMode wire) { return kAlphaModeTable.ToCore(wire); }
ClassicalView FromWire(v1::ClassicalView wire) { return kClassicalViewTable.ToCore(wire); }
ClipW FromWire(v1::ClipW wire) { return kClipWTable.ToCore(wire); }
Cull FromWire(v1::Cull wire) { return kCullTable.ToCore(wire); }
Highlight FromWire(v1::Highlight wire) { return kHighlightTable.ToCore(wire); }
Interpolation FromWire(v1::Interpolation wire) { return kInterpolationTable.ToCore(wire); }
LensModel FromWire(v1::LensModel wire) { return kLensModelTable.ToCore(wire); }
PolygonMode FromWire(v1::PolygonMode wire) { return kPolygonModeTable.ToCore(wire); }
Primitive FromWire(v1::Primitive wire) { return kPrimitiveTable.ToCore(wire); }
SamplePoint FromWire(v1::SamplePoint wire) { return kSamplePointTable.ToCore(wire); }
Shading FromWire(v1::Shading wire) { return kShadingTable.ToCore(wire); }
TextureFilter FromWire(v1::TextureFilter wire) { return kTextureFilterTable.ToCore(wire); }
TextureWrap FromWire(v1::TextureWrap wire) { return kTextureWrapTable.ToCore(wire); }
ToneMapping FromWire(v1::ToneMapping wire) { return kToneMappingTable.ToCore(wire); }
Visibility FromWire(v1::Visibility wire) { return kVisibilityTable.ToCore(wire); }

v1::ClipW ToWire(ClipW core) { return kClipWTable.ToWire(core); }
v1::Fate ToWire(Fate core) { return kFateTable.ToWire(core); }
v1::Visibility ToWire(Visibility core) { return kVisibilityTable.ToWire(core); }

}  // namespace frustum::server
