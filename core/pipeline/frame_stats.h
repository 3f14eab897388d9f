#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace frustum {

// See FrameStats in proto/frustum/v1/frame.proto.
struct FrameStats {
  uint64_t triangles_in = 0;
  uint64_t lines_in = 0;
  uint64_t points_in = 0;

  uint64_t triangles_culled_by_frustum = 0;
  uint64_t triangles_culled_by_facing = 0;
  uint64_t triangles_culled_by_occlusion = 0;
  uint64_t triangles_transformed = 0;
  uint64_t triangles_clipped = 0;
  uint64_t fragments_tested = 0;
  uint64_t fragments_painted = 0;
  uint64_t samples_covered = 0;
  uint64_t octree_cubes_skipped = 0;
  uint64_t rays = 0;
  uint64_t ray_box_tests = 0;
  uint64_t ray_triangle_tests = 0;

  uint64_t bsp_nodes = 0;
  uint64_t bsp_splits = 0;

  // Adds the counts of another part of the frame. The sizes of the scene and its tree are not sums.
  FrameStats& operator+=(const FrameStats& other);

  friend bool operator==(const FrameStats&, const FrameStats&) = default;
};

// A member of FrameStats and the name of its wire field. Work is summed over the parts of a frame,
// and any other counter is the same in each part.
struct FrameCounter {
  const char* name;
  uint64_t FrameStats::*member;
  bool is_work = true;
};

inline constexpr std::array<FrameCounter, sizeof(FrameStats) / sizeof(uint64_t)> kFrameCounters = {{
    {"triangles_in", &FrameStats::triangles_in, false},
    {"lines_in", &FrameStats::lines_in, false},
    {"points_in", &FrameStats::points_in, false},
    {"triangles_culled_by_frustum", &FrameStats::triangles_culled_by_frustum},
    {"triangles_culled_by_facing", &FrameStats::triangles_culled_by_facing},
    {"triangles_culled_by_occlusion", &FrameStats::triangles_culled_by_occlusion},
    {"triangles_transformed", &FrameStats::triangles_transformed},
    {"triangles_clipped", &FrameStats::triangles_clipped},
    {"fragments_tested", &FrameStats::fragments_tested},
    {"fragments_painted", &FrameStats::fragments_painted},
    {"samples_covered", &FrameStats::samples_covered},
    {"octree_cubes_skipped", &FrameStats::octree_cubes_skipped},
    {"rays", &FrameStats::rays},
    {"ray_box_tests", &FrameStats::ray_box_tests},
    {"ray_triangle_tests", &FrameStats::ray_triangle_tests},
    {"bsp_nodes", &FrameStats::bsp_nodes, false},
    {"bsp_splits", &FrameStats::bsp_splits, false},
}};

inline FrameStats& FrameStats::operator+=(const FrameStats& other) {
  for (const auto& [name, member, is_work] : kFrameCounters) {
    this->*member =
        is_work ? this->*member + other.*member : std::max(this->*member, other.*member);
  }
  return *this;
}

// What became of some triangles on their way to the screen.
struct SetUpCounts {
  int transformed = 0, out_of_view = 0, facing_away = 0, clipped = 0;

  void operator+=(const SetUpCounts& other) {
    transformed += other.transformed;
    out_of_view += other.out_of_view;
    facing_away += other.facing_away;
    clipped += other.clipped;
  }

  void AddTo(FrameStats& stats) const {
    stats.triangles_transformed += transformed;
    stats.triangles_culled_by_frustum += out_of_view;
    stats.triangles_culled_by_facing += facing_away;
    stats.triangles_clipped += clipped;
  }
};

}  // namespace frustum
