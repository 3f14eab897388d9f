#include "core/pipeline/curved_strokes.h"

#include "core/clip/line.h"
#include "core/viewing/optics.h"

namespace frustum {
namespace {

// The strokes of one line or point, whose ends are in eye space.
class Curve {
 public:
  Curve(const View& view, double width, PrimitiveId id, std::vector<Stroke>& strokes)
      : view_(view), optics_(*view.sight.optics()), width_(width), id_(id), strokes_(strokes) {}

  void Append(ClipVertex from, ClipVertex to) {
    // Under a projective model matrix, what has a w of 0 or less is not in the world.
    const double least_w = 1e-9 * std::max(from.position.w, to.position.w);
    if (!(least_w > 0)) return;
    if (from.position.w < least_w) std::swap(from, to);
    if (to.position.w < least_w)
      to = Between(from, to, (from.position.w - least_w) / (from.position.w - to.position.w));
    from_ = from;
    to_ = to;
    start_ = DivideByW(from.position);
    step_ = DivideByW(to.position) - start_;
    if (step_ == Vector3{}) return AppendPoint();

    const auto [first, last] = NearerThan(optics_.far());
    const auto [first_too_near, last_too_near] = NearerThan(optics_.near());
    if (first_too_near > last_too_near) return AppendPart(first, last);
    AppendPart(first, std::min(last, first_too_near));
    AppendPart(std::max(first, last_too_near), last);
  }

 private:
  // A point start_ + t step_ of the line.
  struct Knot {
    double t, range, ahead;
    Vector3 direction;             // A unit vector from the eye.
    std::optional<Vector3> image;  // In pixels from the middle of the viewport, with z = 0.
  };

  static ClipVertex Between(const ClipVertex& a, const ClipVertex& b, double t) {
    return {a.position + t * (b.position - a.position), Mix(a.barycentrics, b.barycentrics, t)};
  }

  // The range of t, within 0 to 1, where the line is less far ahead than this. It may be empty.
  std::pair<double, double> NearerThan(double limit) const {
    constexpr std::pair<double, double> kNowhere = {1, 0};
    if (!optics_.is_wide()) {
      if (step_.z == 0) return -start_.z < limit ? std::pair(0.0, 1.0) : kNowhere;
      const double t = -(limit + start_.z) / step_.z;
      return step_.z < 0 ? std::pair(0.0, std::min(t, 1.0)) : std::pair(std::max(t, 0.0), 1.0);
    }
    const double nearest = -Dot(start_, step_) / Dot(step_, step_);
    const double distance = Length(start_ + nearest * step_);
    if (!(distance < limit)) return kNowhere;
    const double half = std::sqrt((limit - distance) * (limit + distance)) / Length(step_);
    return {std::max(nearest - half, 0.0), std::min(nearest + half, 1.0)};
  }

  Knot KnotAt(double t) const {
    const Vector3 point = start_ + t * step_;
    const double range = Length(point);
    Knot knot = {t, range, optics_.Ahead(TurnedAboutX(point)), point / range};
    if (const std::optional<Vector3> ndc = view_.sight.NdcOf(point)) knot.image = HalfSize() * *ndc;
    return knot;
  }

  Vector3 HalfSize() const {
    return Vector3{view_.grid.x_scale, -view_.grid.y_scale, 0} / kSubpixelsPerPixel;
  }

  void AppendPoint() {
    const Knot knot = KnotAt(0);
    if (knot.image && optics_.near() <= knot.ahead && knot.ahead <= optics_.far())
      AppendPiece(knot, knot);
  }

  void AppendPart(double first, double last) {
    // Half a turn is then cut finer than a pixel of any image.
    constexpr int kMostHalvings = 20;
    if (first < last) Halve(KnotAt(first), KnotAt(last), kMostHalvings);
  }

  void Halve(const Knot& a, const Knot& b, int halvings_left) {
    constexpr double kMostPixelsOff = 1.0 / 32;
    constexpr double kMostRelativeDepthError = 1e-5;
    // In radians. Three points tell the shape of no longer piece.
    constexpr double kWidestPiece = 0.05;
    const bool is_short = Length(a.direction - b.direction) < kWidestPiece;
    if (halvings_left == 0) return;
    // This share of the way halves the angle between the ends.
    const double share = a.range / (a.range + b.range);
    const Knot middle = KnotAt(a.t + share * (b.t - a.t));
    if (is_short && !a.image && !middle.image && !b.image) return;
    if (is_short && a.image && middle.image && b.image) {
      // Where a straight stroke would have the middle, and how far ahead.
      const double ahead = a.ahead + share * (b.ahead - a.ahead);
      const double off = Length(Mix(*a.image, *b.image, share * b.ahead / ahead) - *middle.image);
      if (IsBesideViewport(*a.image, *b.image, 2 * off + width_ + 1)) return;
      if (off < kMostPixelsOff && ahead - middle.ahead < kMostRelativeDepthError * ahead)
        return AppendPiece(a, b);
    }
    Halve(a, middle, halvings_left - 1);
    Halve(middle, b, halvings_left - 1);
  }

  bool IsBesideViewport(Vector3 a, Vector3 b, double margin) const {
    const Vector3 limit = HalfSize() + Vector3{margin, margin, 0};
    return std::min(a.x, b.x) > limit.x || std::max(a.x, b.x) < -limit.x ||
           std::min(a.y, b.y) > limit.y || std::max(a.y, b.y) < -limit.y;
  }

  // Its z is chosen to give the depth that a Tile has behind a lens.
  ClipVertex ClipVertexOf(const Knot& knot) const {
    const Vector3 image = knot.image.value();
    const double w = std::max(knot.ahead, optics_.near());
    const double from_weight = (1 - knot.t) * to_.position.w;
    const double to_weight = knot.t * from_.position.w;
    return {{w * image.x / HalfSize().x, w * image.y / HalfSize().y, w - optics_.near(), w},
            Mix(from_.barycentrics, to_.barycentrics, to_weight / (from_weight + to_weight))};
  }

  void AppendPiece(const Knot& a, const Knot& b) {
    if (const auto ends = ClipLine(ClipVertexOf(a), ClipVertexOf(b), view_.grid.guard_band))
      strokes_.emplace_back(*ends, width_, view_.grid, id_);
  }

  const View& view_;
  const Optics& optics_;
  const double width_;
  const PrimitiveId id_;
  std::vector<Stroke>& strokes_;
  ClipVertex from_, to_;
  Vector3 start_, step_;
};

}  // namespace

SetUpCounts AppendCurvedStrokes(const std::array<Vector4, 3>& eye, const Placement& placement,
                                uint32_t number, const View& view, std::vector<Stroke>& strokes) {
  const Instance& instance = *placement.instance;
  const std::array<ClipVertex, 3> corners = Unclipped(eye);
  const bool is_point = instance.mesh->primitive() == Primitive::kPoints;
  Curve curve(view, is_point ? view.options.point_size : view.options.line_width,
              instance.first_primitive + number, strokes);
  if (!instance.HasFaces()) {
    curve.Append(corners[0], corners[1]);
    return {};
  }
  // Which side of a triangle faces the eye does not depend on the lens.
  const Matrix4& projection = view.camera.clip_from_eye;
  if (!placement.Keeps({projection * eye[0], projection * eye[1], projection * eye[2]}))
    return {.transformed = 1, .facing_away = 1};
  for (int k = 0; k < 3; ++k) curve.Append(corners[k], corners[(k + 1) % 3]);
  return {.transformed = 1};
}

}  // namespace frustum
