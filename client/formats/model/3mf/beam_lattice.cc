#include "client/formats/model/3mf/beam_lattice.h"

#include <algorithm>
#include <set>

namespace frustum::client::three_mf {
namespace {

// Points evenly spaced around the unit circle in x and y, starting at +x. Halving angles needs only
// square roots, which are the same on every machine. `count` is a power of two from 4.
std::vector<Point> UnitCircle(size_t count) {
  std::vector<Point> circle = {{1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}};
  while (circle.size() < count) {
    std::vector<Point> finer;
    for (size_t i = 0; i < circle.size(); ++i)
      finer.insert(finer.end(), {circle[i], Unit(circle[i] + circle[(i + 1) % circle.size()])});
    circle = std::move(finer);
  }
  return circle;
}

class LatticeTessellator {
 public:
  LatticeTessellator(const XmlPart& part, pugi::xml_node lattice, std::vector<Point>& positions,
                     const std::function<void(pugi::xml_node, const Triangle&)>& take)
      : part_(part),
        lattice_(lattice),
        positions_(positions),
        vertex_count_(positions.size()),
        take_(take) {}

  void Run() {
    // The more beams there are, the fewer pixels each has.
    constexpr size_t kMostRoundBeams = 5'000;
    constexpr size_t kMostEightSidedBeams = 50'000;
    const std::vector<pugi::xml_node> beams = Children(Child(lattice_, "beams"), "beam");
    circle_ = UnitCircle(
        beams.size() <= kMostRoundBeams ? 16 : (beams.size() <= kMostEightSidedBeams ? 8 : 4));
    const std::string_view ball_mode = Text(lattice_, "ballmode");
    std::set<uint32_t> with_own_ball;
    for (const pugi::xml_node ball : Children(Child(lattice_, "balls"), "ball")) {
      if (ball_mode != "mixed" && ball_mode != "all") break;
      const uint32_t vertex = *with_own_ball.insert(VertexOf(ball, "vindex")).first;
      AddBall(ball, vertex, part_.Number(ball, "r", part_.Number(lattice_, "ballradius", 0)));
    }
    for (const pugi::xml_node beam : beams) {
      AddBeam(beam);
      for (const uint32_t end : {VertexOf(beam, "v1"), VertexOf(beam, "v2")}) {
        if (ball_mode == "all" && !with_own_ball.contains(end))
          AddBall(beam, end, part_.Number(lattice_, "ballradius"));
      }
    }
  }

 private:
  // A circle of a surface of revolution.
  struct Ring {
    double height, radius;
  };

  uint32_t VertexOf(pugi::xml_node element, const char* attribute) const {
    const uint32_t vertex = part_.Index(element, attribute);
    if (vertex >= vertex_count_)
      part_.Fail(element, "there is no vertex {}; there are {}, numbered from 0", vertex,
                 vertex_count_);
    return vertex;
  }

  void AddBeam(pugi::xml_node beam) {
    const std::array<uint32_t, 2> ends = {VertexOf(beam, "v1"), VertexOf(beam, "v2")};
    const Point start = positions_[ends[0]];
    const Point along = positions_[ends[1]] - start;
    const double length = std::sqrt(Dot(along, along));
    if (length == 0 || length < part_.Number(lattice_, "minlength", 0)) return;
    const double first_radius = part_.Number(beam, "r1", part_.Number(lattice_, "radius"));
    const std::array<double, 2> radii = {first_radius, part_.Number(beam, "r2", first_radius)};
    std::vector<Ring> rings;
    for (int end = 0; end < 2; ++end) {
      std::string_view cap = Text(beam, end == 0 ? "cap1" : "cap2");
      if (cap.empty()) cap = Text(lattice_, "cap");
      std::vector<Ring> outwards = {{0, radii[end]}};
      if (cap == "butt") outwards.push_back({0, 0});
      if (cap == "hemisphere") outwards = Dome(radii[end]);
      if (cap != "butt" && cap != "hemisphere") AddBall(beam, ends[end], radii[end]);
      for (Ring& ring : outwards) ring.height = end == 0 ? -ring.height : length + ring.height;
      if (end == 0) std::ranges::reverse(outwards);
      rings.insert(rings.end(), outwards.begin(), outwards.end());
    }
    Revolve(beam, start, Unit(along), rings);
  }

  // From the equator to the pole.
  std::vector<Ring> Dome(double radius) const {
    std::vector<Ring> rings;
    for (size_t i = 0; i <= circle_.size() / 4; ++i)
      rings.push_back({radius * circle_[i][1], radius * circle_[i][0]});
    return rings;
  }

  void AddBall(pugi::xml_node element, uint32_t vertex, double radius) {
    if (!balls_.emplace(vertex, radius).second) return;
    const std::vector<Ring> dome = Dome(radius);
    std::vector<Ring> rings;
    for (size_t i = dome.size() - 1; i > 0; --i) rings.push_back({-dome[i].height, dome[i].radius});
    rings.insert(rings.end(), dome.begin(), dome.end());
    Revolve(element, positions_[vertex], {0, 0, 1}, rings);
  }

  void Revolve(pugi::xml_node element, Point origin, const Point& axis,
               const std::vector<Ring>& rings) {
    const Point u = Unit(Cross(axis, std::abs(axis[0]) < 0.5 ? Point{1, 0, 0} : Point{0, 1, 0}));
    const Point v = Cross(axis, u);
    const auto sides = static_cast<uint32_t>(circle_.size());
    for (size_t r = 0; r < rings.size(); ++r) {
      const auto first = static_cast<uint32_t>(positions_.size());
      for (const Point& p : circle_)
        positions_.push_back(origin + rings[r].height * axis +
                             rings[r].radius * (p[0] * u + p[1] * v));
      for (uint32_t i = 0; r > 0 && i < sides; ++i) {
        const uint32_t here = first + i;
        const uint32_t next = first + (i + 1) % sides;
        if (rings[r - 1].radius != 0) take_(element, {here - sides, next - sides, next});
        if (rings[r].radius != 0) take_(element, {here - sides, next, here});
      }
    }
    part_.Spend(sizeof(Point) * sides * rings.size());
  }

  const XmlPart& part_;
  const pugi::xml_node lattice_;
  std::vector<Point>& positions_;
  const size_t vertex_count_;
  const std::function<void(pugi::xml_node, const Triangle&)>& take_;
  std::vector<Point> circle_;
  std::set<std::pair<uint32_t, double>> balls_;  // The vertex and the radius of each so far.
};

}  // namespace

void TessellateLattice(const XmlPart& part, pugi::xml_node lattice, std::vector<Point>& positions,
                       const std::function<void(pugi::xml_node, const Triangle&)>& take) {
  LatticeTessellator(part, lattice, positions, take).Run();
}

}  // namespace frustum::client::three_mf
