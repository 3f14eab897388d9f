#include "core/visibility/bsp_planes.h"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace frustum {
namespace {

// Planes are judged on a sample, so that choosing one takes a fixed time.
constexpr size_t kPlanesTried = 6;
constexpr size_t kPiecesSampled = 96;
constexpr size_t kFewestPiecesForAxes = 24;
// Cutting one piece costs as much as this many more pieces on one side than on the other.
constexpr int kCostOfSplit = 8;
constexpr int kUselessPlane = 1 << 30;

using PieceSample = std::vector<const BspPiece*>;

// Steps of the golden ratio do not fall in with the rows of a regular mesh.
PieceSample SampleOf(std::span<const BspPiece> pieces, size_t size) {
  PieceSample sample(std::min(size, pieces.size()));
  for (uint32_t i = 0; i < sample.size(); ++i) {
    const uint64_t fraction = (i + 1) * 0x9E37'79B9U;
    sample[i] = &pieces[size >= pieces.size() ? i : fraction * pieces.size() >> 32];
  }
  return sample;
}

int CostOfPlane(Vector4 plane, const PieceSample& sample, double thickness) {
  std::array<int, 4> counts{};
  for (const BspPiece* piece : sample) {
    ++counts[static_cast<int>(SideOfPlane(*piece, plane, thickness))];
  }
  const auto [on, front, back, both] = counts;
  if (on == 0 && (front == 0 || back == 0)) return kUselessPlane;
  return kCostOfSplit * both + std::abs(front - back) - on;
}

// The plane with this normal that halves the sample. It goes through a vertex, since a regular mesh
// has a whole row of them there and so is not cut.
Vector4 MedianPlane(Vector3 normal, const PieceSample& sample) {
  std::vector<double> offsets;
  offsets.reserve(sample.size());
  for (const BspPiece* piece : sample) offsets.push_back(Dot(normal, piece->corners[0]));
  const auto median = offsets.begin() + std::ssize(offsets) / 2;
  std::nth_element(offsets.begin(), median, offsets.end());
  return {normal.x, normal.y, normal.z, -*median};
}

}  // namespace

PlaneSide SideOfPlane(const BspPiece& piece, Vector4 plane, double thickness) {
  if (piece.plane == plane) return PlaneSide::kOn;
  bool in_front = false;
  bool behind = false;
  for (const Vector3 corner : piece.corners) {
    const double distance = Dot(plane, Point(corner));
    in_front |= distance > thickness;
    behind |= distance < -thickness;
  }
  if (in_front) return behind ? PlaneSide::kBoth : PlaneSide::kFront;
  return behind ? PlaneSide::kBack : PlaneSide::kOn;
}

std::vector<Vector3> PartInFront(std::span<const Vector3> corners, Vector4 plane,
                                 double thickness) {
  std::vector<Vector3> part;
  part.reserve(corners.size() + 1);
  for (size_t i = 0; i < corners.size(); ++i) {
    const Vector3 from = corners[i];
    const Vector3 to = corners[(i + 1) % corners.size()];
    const double from_distance = Dot(plane, Point(from));
    const double to_distance = Dot(plane, Point(to));
    if (from_distance >= -thickness) part.push_back(from);
    if (std::min(from_distance, to_distance) < -thickness &&
        std::max(from_distance, to_distance) > thickness) {
      part.push_back(from + from_distance / (from_distance - to_distance) * (to - from));
    }
  }
  return part;
}

Vector4 ChoosePlane(std::span<const BspPiece> pieces, double thickness) {
  if (pieces.size() == 1) return pieces[0].plane;
  const PieceSample sample = SampleOf(pieces, kPiecesSampled);
  Vector4 best = sample[0]->plane;
  int least_cost = kUselessPlane;
  const auto consider = [&](Vector4 plane) {
    const int cost = CostOfPlane(plane, sample, thickness);
    if (cost >= least_cost) return;
    best = plane;
    least_cost = cost;
  };
  for (const BspPiece* piece : SampleOf(pieces, kPlanesTried)) consider(piece->plane);
  if (pieces.size() >= kFewestPiecesForAxes) {
    for (const Vector3 axis : {Vector3{1, 0, 0}, Vector3{0, 1, 0}, Vector3{0, 0, 1}}) {
      consider(MedianPlane(axis, sample));
    }
  }
  return best;
}

}  // namespace frustum
