#include "client/formats/model/polygon.h"

#include <algorithm>

namespace frustum::client {
namespace {

class EarClipper {
 public:
  explicit EarClipper(std::span<const Point> corners)
      : corners_(corners), next_(corners.size()), previous_(corners.size()) {
    const auto count = static_cast<uint32_t>(corners.size());
    Point normal{};
    for (uint32_t i = 0; i < count; ++i) {
      previous_[next_[i] = (i + 1) % count] = i;
      normal = normal + Cross(corners[i] - corners[0], corners[next_[i]] - corners[0]);
    }
    // It is seen along the axis that it faces most, from the side that makes it counter-clockwise.
    const auto axis = static_cast<int>(
        std::ranges::max_element(normal, {}, [](double n) { return std::abs(n); }) -
        normal.begin());
    u_ = (axis + 1) % 3;
    v_ = (axis + 2) % 3;
    if (normal[axis] < 0) std::swap(u_, v_);
    for (uint32_t i = 0; i < count; ++i) {
      if (TurnAt(i) <= 0) reflex_.push_back(i);
    }
  }

  void Run(std::vector<uint32_t>& triangles) {
    // Outlines that cross themselves can have no ears, and must not be searched for ever.
    size_t tests_left = 8 * corners_.size() + 1000;
    uint32_t tip = 1;
    for (size_t left = corners_.size(), tried = 0; left >= 3; tip = next_[tip]) {
      if (left > 3 && tried < left && tests_left > 0 && !IsEar(tip)) {
        ++tried;
        --tests_left;
        continue;
      }
      triangles.insert(triangles.end(), {previous_[tip], tip, next_[tip]});
      next_[previous_[tip]] = next_[tip];
      previous_[next_[tip]] = previous_[tip];
      std::erase_if(reflex_, [&](uint32_t i) {
        return i == tip || ((i == next_[tip] || i == previous_[tip]) && TurnAt(i) > 0);
      });
      // Looking at the corner before it again keeps a spiral from being walked for each ear.
      if (!reflex_.empty()) tip = previous_[previous_[tip]];
      --left;
      tried = 0;
    }
  }

 private:
  double Turn(uint32_t a, uint32_t b, uint32_t c) const {
    const Point to_b = corners_[b] - corners_[a];
    const Point to_c = corners_[c] - corners_[a];
    return to_b[u_] * to_c[v_] - to_b[v_] * to_c[u_];
  }
  double TurnAt(uint32_t i) const { return Turn(previous_[i], i, next_[i]); }

  bool IsEar(uint32_t b) const {
    const uint32_t a = previous_[b];
    const uint32_t c = next_[b];
    if (corners_[a] == corners_[b] || corners_[b] == corners_[c]) return true;
    return TurnAt(b) > 0 && std::ranges::none_of(reflex_, [&](uint32_t i) {
             const Point& p = corners_[i];
             return Turn(a, b, i) >= 0 && Turn(b, c, i) >= 0 && Turn(c, a, i) >= 0 &&
                    p != corners_[a] && p != corners_[b] && p != corners_[c];
           });
  }

  std::span<const Point> corners_;
  std::vector<uint32_t> next_, previous_, reflex_;
  int u_, v_;
};

}  // namespace

void Triangulate(std::span<const Point> corners, std::vector<uint32_t>& triangles) {
  if (corners.size() == 3) {
    triangles.insert(triangles.end(), {0, 1, 2});
  } else if (corners.size() > 3) {
    EarClipper(corners).Run(triangles);
  }
}

}  // namespace frustum::client
