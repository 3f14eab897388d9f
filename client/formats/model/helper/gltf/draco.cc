#include "client/formats/model/helper/gltf/draco.h"

#include <draco/compression/decode.h>

#include <numeric>

#include "client/formats/model/helper/gltf/component.h"
#include "client/formats/model/mesh_builder.h"

namespace frustum::client::gltf {
namespace {

template <typename Stored>
Elements DracoElementsAs(const draco::PointAttribute& attribute, size_t points, bool normalized) {
  const size_t width = attribute.num_components();
  if (width == 0) BadInput("a Draco attribute has no components");
  Elements elements = {width, std::vector<float>(width * points)};
  for (uint32_t point = 0; point < points; ++point) {
    const draco::AttributeValueIndex value = attribute.mapped_index(draco::PointIndex(point));
    if (value.value() >= attribute.size()) BadInput("a Draco attribute lacks vertex {}", point);
    for (size_t i = 0; i < width; ++i)
      elements[point][i] =
          ComponentAt<Stored, float>(attribute.GetAddress(value) + i * sizeof(Stored), normalized);
  }
  return elements;
}

Elements DracoElements(const draco::PointAttribute& attribute, size_t points, bool normalized) {
  switch (attribute.data_type()) {
    case draco::DT_INT8:
      return DracoElementsAs<int8_t>(attribute, points, normalized);
    case draco::DT_UINT8:
      return DracoElementsAs<uint8_t>(attribute, points, normalized);
    case draco::DT_INT16:
      return DracoElementsAs<int16_t>(attribute, points, normalized);
    case draco::DT_UINT16:
      return DracoElementsAs<uint16_t>(attribute, points, normalized);
    case draco::DT_INT32:
      return DracoElementsAs<int32_t>(attribute, points, normalized);
    case draco::DT_UINT32:
      return DracoElementsAs<uint32_t>(attribute, points, normalized);
    case draco::DT_FLOAT32:
      return DracoElementsAs<float>(attribute, points, normalized);
    case draco::DT_FLOAT64:
      return DracoElementsAs<double>(attribute, points, normalized);
    default:
      BadInput("a Draco attribute has a type of number that is not read");
  }
}

// The first `width` numbers for each point, or none if there is no such attribute.
std::vector<float> DrcAttribute(const draco::PointCloud& points,
                                draco::GeometryAttribute::Type type, size_t width) {
  const draco::PointAttribute* attribute = points.GetNamedAttribute(type);
  if (attribute == nullptr || attribute->num_components() < width) return {};
  const Elements elements =
      DracoElements(*attribute, points.num_points(),
                    attribute->normalized() || type == draco::GeometryAttribute::COLOR);
  if (!elements.IsFinite())
    BadInput("its attribute {} is not finite", draco::GeometryAttribute::TypeToString(type));
  return elements.Leading(width);
}

}  // namespace

DracoGeometry::DracoGeometry(std::string_view bytes, const std::string& name) {
  const auto checked = [&](auto result) {
    if (!result.ok())
      BadInput("{} holds damaged Draco data: {}", name, result.status().error_msg_string());
    return std::move(result).value();
  };
  draco::DecoderBuffer buffer;
  buffer.Init(bytes.data(), bytes.size());
  if (checked(draco::Decoder::GetEncodedGeometryType(&buffer)) != draco::TRIANGULAR_MESH) {
    points_ = checked(draco::Decoder().DecodePointCloudFromBuffer(&buffer));
    return;
  }
  std::unique_ptr<draco::Mesh> mesh = checked(draco::Decoder().DecodeMeshFromBuffer(&buffer));
  triangles_.emplace().reserve(size_t{3} * mesh->num_faces());
  for (draco::FaceIndex face(0); face < mesh->num_faces(); ++face) {
    for (const draco::PointIndex& corner : mesh->face(face)) {
      if (corner >= mesh->num_points()) BadInput("{} has a face with a vertex out of range", name);
      triangles_->push_back(corner.value());
    }
  }
  points_ = std::move(mesh);
}

DracoGeometry::~DracoGeometry() = default;

Elements DracoGeometry::Attribute(const Json& id, bool normalized) const {
  const draco::PointAttribute* attribute =
      points_->GetAttributeByUniqueId(static_cast<uint32_t>(id.Count()));
  if (attribute == nullptr) id.Refuse("({}) is no attribute of the Draco data", id.Count());
  return DracoElements(*attribute, points_->num_points(), normalized);
}

ImportedModel ReadDrc(std::string_view bytes) {
  using Kind = draco::GeometryAttribute;
  const DracoGeometry geometry(bytes, "it");
  const draco::PointCloud& points = geometry.points();
  const std::vector<float> positions = DrcAttribute(points, Kind::POSITION, 3);
  if (positions.empty()) BadInput("it has no positions");
  RawMesh mesh;
  for (int v = 0; v < std::ssize(positions) / 3; ++v)
    mesh.positions.push_back(PointAt(positions, v));
  mesh.normals = DrcAttribute(points, Kind::NORMAL, 3);
  mesh.colors = DrcAttribute(points, Kind::COLOR, 3);
  for (float& channel : mesh.colors) channel = std::max(channel, 0.0F);
  mesh.uvs = DrcAttribute(points, Kind::TEX_COORD, 2);
  if (geometry.triangles() && !geometry.triangles()->empty()) {
    mesh.indices = *geometry.triangles();
  } else {
    mesh.primitive = v1::PRIMITIVE_POINTS;
    mesh.indices.resize(mesh.positions.size());
    std::iota(mesh.indices.begin(), mesh.indices.end(), 0);
  }
  ImportedModel model;
  const FloatFit fit(mesh.positions);
  fit.Add(std::move(mesh), std::nullopt, model);
  const std::vector<float> rgba = DrcAttribute(points, Kind::COLOR, 4);
  for (size_t i = 3; i < rgba.size() && model.warnings().empty(); i += 4) {
    if (rgba[i] < 1) model.add_warnings("the alpha of its vertex colours is left out");
  }
  return model;
}

}  // namespace frustum::client::gltf
