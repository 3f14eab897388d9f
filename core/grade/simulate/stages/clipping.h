// How a student clips: Sutherland and Hodgman's algorithm, one plane at a time, in clip space.
#pragma once

#include <algorithm>
#include <vector>

#include "core/clip/vertex.h"

namespace frustum::grade {

struct ClippingHabits {
  enum class Near { kClipped, kClippedAtTheEye, kNotClipped };
  // Where a vertex that clipping makes gets its attributes from.
  enum class Cut { kInterpolated, kFromInsideEnd, kFromOutsideEnd, kFromFirstEnd };
  // Of the ways in which a plane can divide a triangle's corners, those that have code.
  enum class Cases { kAll, kOneOutside, kOneInside, kFirstOutside };
  // The w that a plane is taken to have all along an edge, in finding where to cut it.
  enum class PlaneW { kInterpolated, kOne, kOfInsideEnd, kOfOutsideEnd };

  Near near = Near::kClipped;  // kNotClipped turns off the other planes too.
  bool ignores_w = false;      // Every vertex is taken to have w = 1.
  Outcode dropped_at = 0;      // A primitive with a vertex outside one of these planes is dropped.
  Cut cut = Cut::kInterpolated;
  bool clips_to_far = true;
  Cases cases = Cases::kAll;
  bool drops_other_cases = false;  // Otherwise a triangle for which there is no code is left whole.
  PlaneW plane_w = PlaneW::kInterpolated;

  // Either way is right for these two. They show only beside another habit that is wrong.
  bool clips_to_sides = false;
  // The loop over the edges starts with the one that ends at the first vertex. The result, and so
  // its fan of triangles, then starts at another corner.
  bool closing_edge_first = false;

  bool operator==(const ClippingHabits&) const = default;
};

// Whether a point of clip space is inside the view volume and on none of its planes.
inline bool IsStrictlyInView(Vector4 p) { return MaxComponent(Abs(Xyz(p))) < p.w; }

class StudentClipper {
 public:
  explicit StudentClipper(const ClippingHabits& habits) : habits_(habits) {}

  // Takes the corners of a triangle, or the ends of a line. Leaves none if nothing is left.
  void Clip(std::vector<ClipVertex>& polygon) const {
    if (habits_.ignores_w) {
      for (ClipVertex& vertex : polygon) vertex.position.w = 1;
    }
    const auto is_dropped = [&](const ClipVertex& vertex) {
      return (ClipVolume().OutcodeOf(vertex.position) & habits_.dropped_at) != 0;
    };
    if (habits_.dropped_at != 0 && std::ranges::any_of(polygon, is_dropped)) polygon.clear();
    if (habits_.near == ClippingHabits::Near::kNotClipped) return;
    if (std::ranges::all_of(polygon, IsStrictlyInView, &ClipVertex::position)) return;
    for (Outcode plane = kBeforeNear; plane <= kAboveView; plane <<= 1) {
      if (plane == kBeyondFar && !habits_.clips_to_far) continue;
      // The guard band would cut off what a missing case has left behind the eye.
      if (IsGuardBand(plane) && habits_.cases != ClippingHabits::Cases::kAll &&
          std::ranges::any_of(polygon, [](const ClipVertex& v) { return v.position.w < 0; }))
        return;
      ClipToPlane(plane, polygon);
    }
  }

 private:
  // A student who does not clip to the sides is clipped to these, in NDC, only to keep screen
  // coordinates small. Any limit far outside the picture would do.
  static constexpr ClipVolume kGuardBand = {1e4, 1e4};
  // A student who clips at the eye needs some small w above 0 to divide by. This is a typical one.
  static constexpr double kLeastW = 1e-5;

  // The guard band is not the student's, so no mistake is made at it.
  bool IsGuardBand(Outcode plane) const { return plane > kBeyondFar && !habits_.clips_to_sides; }

  double DistanceInside(Outcode plane, Vector4 position) const {
    if (habits_.near == ClippingHabits::Near::kClippedAtTheEye && plane == kBeforeNear)
      return position.w - kLeastW;
    return (habits_.clips_to_sides ? ClipVolume() : kGuardBand).DistanceInside(plane, position);
  }

  // How far along an edge the student cuts it, from 0 at the inside end to 1 at the other.
  double CutParameter(Outcode plane, Vector4 inside, Vector4 outside) const {
    using enum ClippingHabits::PlaneW;
    const ClippingHabits::PlaneW plane_w = IsGuardBand(plane) ? kInterpolated : habits_.plane_w;
    if (plane_w == kOne) inside.w = outside.w = 1;
    if (plane_w == kOfInsideEnd) outside.w = inside.w;
    if (plane_w == kOfOutsideEnd) inside.w = outside.w;
    const double distance = DistanceInside(plane, inside);
    return distance / (distance - DistanceInside(plane, outside));
  }

  // Whether the student has code for a polygon with so many corners outside a plane.
  bool HasCase(size_t corners, size_t outside, bool first_is_outside) const {
    using enum ClippingHabits::Cases;
    if (habits_.cases == kAll || outside == corners) return true;
    if (habits_.cases == kOneInside) return outside + 1 == corners;
    return outside == 1 && (habits_.cases == kOneOutside || first_is_outside);
  }

  // The vertex at which an edge crosses a plane.
  ClipVertex Cut(Outcode plane, const ClipVertex& from, const ClipVertex& to) const {
    using enum ClippingHabits::Cut;
    const bool leaves = DistanceInside(plane, from.position) >= 0;
    const ClipVertex& inside = leaves ? from : to;
    const ClipVertex& outside = leaves ? to : from;
    const double t = CutParameter(plane, inside.position, outside.position);
    const Vector4 position = inside.position + t * (outside.position - inside.position);

    switch (IsGuardBand(plane) ? kInterpolated : habits_.cut) {
      case kFromInsideEnd:
        return {position, inside.barycentrics};
      case kFromOutsideEnd:
        return {position, outside.barycentrics};
      case kFromFirstEnd:
        return {position, from.barycentrics};
      case kInterpolated:
        break;
    }
    return {position, inside.barycentrics + t * (outside.barycentrics - inside.barycentrics)};
  }

  void ClipToPlane(Outcode plane, std::vector<ClipVertex>& polygon) const {
    const auto is_inside = [&](const ClipVertex& v) {
      return DistanceInside(plane, v.position) >= 0;
    };
    if (std::ranges::all_of(polygon, is_inside)) return;
    const size_t count = polygon.size();
    const bool is_line = count == 2;
    const size_t outside = count - std::ranges::count_if(polygon, is_inside);
    if (!is_line && !IsGuardBand(plane) && !HasCase(count, outside, !is_inside(polygon[0]))) {
      if (habits_.drops_other_cases) polygon.clear();
      return;
    }
    std::vector<ClipVertex> kept;
    const auto keep_cut = [&](const ClipVertex& from, const ClipVertex& to) {
      if (is_inside(from) != is_inside(to)) kept.push_back(Cut(plane, from, to));
    };
    for (size_t i = 0; i < count; ++i) {
      const ClipVertex& vertex = polygon[i];
      // A line has only the edge that leaves its first end.
      const bool cuts_edge_before = !is_line && habits_.closing_edge_first;
      const bool cuts_edge_after = is_line ? i == 0 : !habits_.closing_edge_first;
      if (cuts_edge_before) keep_cut(polygon[(i + count - 1) % count], vertex);
      if (is_inside(vertex)) kept.push_back(vertex);
      if (cuts_edge_after) keep_cut(vertex, polygon[(i + 1) % count]);
    }
    polygon = std::move(kept);
  }

  const ClippingHabits& habits_;
};

}  // namespace frustum::grade
