#include "client/formats/model/3mf/object_mesh.h"

#include <algorithm>

#include "client/formats/model/3mf/beam_lattice.h"

namespace frustum::client::three_mf {
namespace {

// For paint in a file that does not say which filaments were loaded. Okabe and Ito chose these to
// be told apart with any kind of colour vision.
constexpr std::array<std::string_view, 7> kStandInColors = {
    "#E69F00", "#56B4E9", "#009E73", "#F0E442", "#0072B2", "#D55E00", "#CC79A7"};

// A triangle's layer, from here to the finished mesh.
constexpr size_t kBytesPerLayer = 128;

class ObjectMeshReader {
 public:
  ObjectMeshReader(const XmlPart& part, pugi::xml_node object, const Properties& properties,
                   const Filaments& filaments, Omissions& omissions)
      : part_(part),
        object_(object),
        properties_(properties),
        filaments_(filaments),
        omissions_(omissions) {}

  ObjectMesh Read() {
    const pugi::xml_node mesh = Child(object_, "mesh");
    for (const pugi::xml_node vertex : Children(Child(mesh, "vertices"), "vertex"))
      out_.positions.push_back(
          {part_.Number(vertex, "x"), part_.Number(vertex, "y"), part_.Number(vertex, "z")});
    vertex_count_ = out_.positions.size();
    part_.Spend(sizeof(Point) * vertex_count_);
    if (const pugi::xml_node lattice = Child(mesh, "beamlattice")) ReadLattice(lattice);
    ReadTriangles(Child(mesh, "triangles"));
    for (const pugi::xml_node child : mesh) {
      const std::string_view kind = LocalName(child.name());
      if (!kind.empty() && kind != "vertices" && kind != "triangles" && kind != "beamlattice" &&
          kind != "trianglesets")
        omissions_.Add("these elements of a mesh are not drawn", kind);
    }
    return std::move(out_);
  }

 private:
  struct Piece {
    pugi::xml_node element;
    PaintedPiece painted;
    uint32_t filament_of_volume;
  };

  void ReadTriangles(pugi::xml_node list) {
    PaintSplitter splitter(out_.positions);
    std::vector<Piece> pieces;
    auto range = filaments_.ranges.begin();
    uint32_t number = 0;
    for (const pugi::xml_node element : Children(list, "triangle")) {
      while (range != filaments_.ranges.end() && range->last < number) ++range;
      const bool in_range = range != filaments_.ranges.end() && range->first <= number;
      ++number;
      if (in_range && range->volume.omission != nullptr) continue;
      const uint32_t filament =
          in_range && range->volume.filament != 0 ? range->volume.filament : filaments_.of_object;
      const Triangle whole = {VertexOf(element, "v1"), VertexOf(element, "v2"),
                              VertexOf(element, "v3")};
      std::string_view code = Text(element, "paint_color");
      if (code.empty()) code = Text(element, "mmu_segmentation");
      part_.Spend(sizeof(Piece) + kBytesPerLayer * code.size());
      std::vector<PaintedPiece> painted;
      if (!code.empty() && !IsGraded(element)) painted = splitter.Split(whole, code);
      if (!code.empty() && painted.empty())
        omissions_.Add("paint that is damaged, or lies on a texture or a gradient, is left out");
      if (painted.empty()) pieces.push_back({element, {whole, 0}, filament});
      for (const PaintedPiece& piece : painted) pieces.push_back({element, piece, filament});
    }
    const bool is_painted =
        std::ranges::any_of(pieces, [](const Piece& p) { return p.painted.filament != 0; });
    if (is_painted && filaments_.colors.empty())
      omissions_.Add("it does not say which colours its filaments have, so paint gets stand-ins");
    for (const Piece& piece : pieces) {
      layers_.clear();
      if (piece.painted.filament == 0) SetLayers(piece.element, {"p1", "p2", "p3"}, object_);
      if (layers_.empty())
        AddFilament(piece.painted.filament != 0 ? piece.painted.filament : piece.filament_of_volume,
                    is_painted);
      if (is_painted && !IsGraded(piece.element)) {
        splitter.Stitch(piece.painted.corners, [&](const Triangle& triangle) { Add(triangle); });
      } else {
        Add(piece.painted.corners);
      }
    }
  }

  void ReadLattice(pugi::xml_node lattice) {
    if (const std::string_view mode = Text(lattice, "clippingmode");
        !mode.empty() && mode != "none")
      omissions_.Add("beam lattices are drawn without being clipped", Text(object_, "name"));
    pugi::xml_node last;
    TessellateLattice(
        part_, lattice, out_.positions, [&](pugi::xml_node element, const Triangle& triangle) {
          if (element != std::exchange(last, element)) {
            const char* index = LocalName(element.name()) == "ball" ? "p" : "p1";
            SetLayers(element, {index, index, index},
                      Text(lattice, "pid").empty() ? object_ : lattice);
            if (layers_.empty()) AddFilament(filaments_.of_object, false);
            if (!Text(element, "p2").empty() && Text(element, "p2") != Text(element, "p1"))
              omissions_.Add("beams of two colours are drawn in the first");
          }
          Add(triangle);
        });
  }

  uint32_t VertexOf(pugi::xml_node triangle, const char* attribute) const {
    const uint32_t vertex = part_.Index(triangle, attribute);
    if (vertex >= vertex_count_)
      part_.Fail(triangle, "there is no vertex {}; there are {}, numbered from 0", vertex,
                 vertex_count_);
    return vertex;
  }

  // Whether its corners have different properties, which a piece of it would not share.
  static bool IsGraded(pugi::xml_node triangle) {
    const auto differs = [&](const char* corner) {
      return !Text(triangle, corner).empty() && Text(triangle, corner) != Text(triangle, "p1");
    };
    return differs("p2") || differs("p3");
  }

  // `owner` has the pid and the pindex for an element without its own.
  void SetLayers(pugi::xml_node element, const std::array<const char*, 3>& corners,
                 pugi::xml_node owner) {
    layers_.clear();
    const bool has_own_index = !Text(element, corners[0]).empty();
    const bool has_own_group =
        !Text(element, "pid").empty() && (has_own_index || Text(owner, "pid").empty());
    const pugi::xml_node with_group = has_own_group ? element : owner;
    if (Text(with_group, "pid").empty()) return;
    const uint32_t first =
        has_own_index ? part_.Index(element, corners[0]) : part_.Index(owner, "pindex", 0);
    properties_.LayersOf(
        with_group, part_.Index(with_group, "pid"),
        {first, part_.Index(element, corners[1], first), part_.Index(element, corners[2], first)},
        layers_);
  }

  // As in the slicers, a filament that is not loaded stands for the first.
  void AddFilament(uint32_t filament, bool needs_color) {
    const size_t index = filament == 0 ? 0 : filament - 1;
    std::optional<Swatch> color;
    if (!filaments_.colors.empty()) {
      color = filaments_.colors[index < filaments_.colors.size() ? index : 0];
    } else if (needs_color) {
      color = ParseColor(kStandInColors[index % kStandInColors.size()]);
    }
    if (color) layers_.push_back({.corners = {*color, *color, *color}, .name = "filament"});
  }

  void Add(const Triangle& triangle) {
    part_.Spend(kBytesPerLayer * std::max<size_t>(layers_.size(), 1));
    out_.triangles.Add(triangle, layers_);
  }

  const XmlPart& part_;
  const pugi::xml_node object_;
  const Properties& properties_;
  const Filaments& filaments_;
  Omissions& omissions_;
  ObjectMesh out_;
  size_t vertex_count_ = 0;    // Those in the file.
  std::vector<Layer> layers_;  // Of the triangle that is being added.
};

}  // namespace

ObjectMesh ReadObjectMesh(const XmlPart& part, pugi::xml_node object, const Properties& properties,
                          const Filaments& filaments, Omissions& omissions) {
  return ObjectMeshReader(part, object, properties, filaments, omissions).Read();
}

}  // namespace frustum::client::three_mf
