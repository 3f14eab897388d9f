#pragma once

#include <span>

#include "client/formats/model/helper/gltf/draco.h"

namespace frustum::client::gltf {

// The vertices and indices of one primitive of a mesh, wherever they are stored. Throws a Failure.
class Primitive {
 public:
  // Requires a primitive that has a POSITION.
  Primitive(Json json, std::vector<double> morph_weights, Document& document, Buffers& buffers);

  const Json& json() const { return json_; }
  const Elements& positions() const { return positions_; }

  // With an element of at least `width` numbers for each position, and with the morph targets
  // applied. Nothing if it is absent, or with a warning if it is too short.
  std::optional<Elements> Attribute(const std::string& name, size_t width,
                                    Integers integers = Integers::kAsDeclared) const;

  // Strips, fans and loops become lists of triangles or lines.
  v1::Primitive kind() const { return kind_; }
  const std::vector<uint32_t>& indices() const { return indices_; }

 private:
  Elements Stored(const std::string& name, size_t width, Integers integers) const;
  void Morph(const std::string& name, Elements& elements) const;
  void Assemble();
  // Where many primitives share one long list of vertices, each keeps only those that it uses.
  void DropUnusedVertices();

  const Json json_;
  const std::vector<double> morph_weights_;
  Document& document_;
  Buffers& buffers_;
  std::optional<DracoGeometry> draco_;
  Elements positions_;
  size_t stored_vertices_ = 0;
  std::optional<std::vector<uint32_t>> kept_vertices_;
  v1::Primitive kind_ = v1::PRIMITIVE_TRIANGLES;
  std::vector<uint32_t> indices_;
};

}  // namespace frustum::client::gltf
