// What the shader needs to know about an instance, prepared in doubles and rounded once.
#pragma once

#include <array>
#include <span>

#include "core/pipeline/view.h"
#include "system/precondition.h"

namespace frustum {

struct SceneBvh;

// An instance as shadow rays need it: in the unit space of the faces that cast shadows.
struct ReceiverSpace {
  Matrix4 from_model;
  Matrix4 normal_from_model;  // To a multiple of the normal that is neither huge nor tiny.
  Vector4 viewer;             // The centre of projection.
};

// One instance, ready for float arithmetic. Positions are taken from the mesh's centre and results
// from the eye, scaled to about 1, so that it matters neither how large a scene is nor where.
struct Surface {
  using Row = std::array<float, 4>;

  // `shadow_casters` may be null if no light has shadows.
  Surface(const View& view, const Instance& instance, const SceneBvh* shadow_casters);

  // A light's position in the space of `lit_from_local`. Requires a point light.
  Float3 PositionOf(const Light& light) const {
    FRUSTUM_REQUIRE(light.source.w != 0);
    return ToFloats(scale * (Xyz(light.source) - view->eye));
  }

  // A point light's attenuation, for distances in the space of `lit_from_local`.
  Float3 AttenuationOf(const Light& light) const {
    const auto [constant, linear, quadratic] = light.attenuation;
    return ToFloats({constant, linear / scale, quadratic / scale / scale});
  }

  const View* view;
  const Instance* instance;
  Shading shading;
  Interpolation interpolation;
  const SceneBvh* casters;       // Null if no shadow can fall on it.
  ReceiverSpace receiver_space;  // Set only if one can.

  // The mesh's centre. Local coordinates are model coordinates less this pivot.
  Float3 pivot;
  // To homogeneous pixels (x w, y w, w), counted from the viewport's centre with y down. Behind
  // a lens, to a multiple of OpenCV's camera space.
  std::array<Row, 3> screen_from_local;
  // To scale x (world - eye), where lighting is done. The last row matters only if `projective`.
  std::array<Row, 4> lit_from_local;
  // For Shading::kDepth: the grey is the ratio of these two.
  std::array<Row, 2> grey_from_local{};
  // From the plane (n, -n.p) to a multiple of the world normal.
  std::array<Row, 3> normal_from_plane;
  double scale;
  bool projective;

  bool physical;  // Whether ShadePhysically gives its colours.
  bool has_maps;
  // Whether a map reads the second texture coordinates, or the tangents.
  bool needs_extras;
  // Whether it is points of which nothing is needed but their vertex colours.
  bool plain_points;
  bool shiny;
  // Whether the lit colour has a term that the albedo does not multiply.
  bool adds_light;
  // Whether the light at a point depends on where it is, and not only on its normal.
  bool needs_positions;
  // Below this squared cosine, a highlight is too faint to change a level, and is left out.
  float faintest_squared_cosine;
};

}  // namespace frustum
