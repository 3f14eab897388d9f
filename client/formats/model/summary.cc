#include "client/formats/model/summary.h"

#include <set>

#include "client/formats/files/utf8.h"
#include "client/formats/model/model_file.h"
#include "client/formats/model/point.h"
#include "system/precondition.h"

namespace frustum::client {
namespace {

// MaterialInfo names each map's file in a field with the name of the map.
const google::protobuf::FieldDescriptor& FileFieldOf(const MaterialMapField& map) {
  const auto* field = v1::MaterialInfo::descriptor()->FindFieldByName(map.name());
  FRUSTUM_REQUIRE(field != nullptr);
  return *field;
}

// The readers use only these three kinds of step.
Point Placed(Point p, const ImportedPart& part) {
  for (const v1::TransformStep& step : part.transform()) {
    if (step.has_translate()) p = p + ToPoint(step.translate());
    if (step.has_scale()) p = step.scale().x() * p;
    if (!step.has_matrix()) continue;
    const auto& m = step.matrix().values();
    const auto row = [&](int i) {
      return Dot({m[4 * i], m[4 * i + 1], m[4 * i + 2]}, p) + m[4 * i + 3];
    };
    p = 1 / row(3) * Point{row(0), row(1), row(2)};
  }
  return p;
}

struct Extent {
  void Include(const Point& p) {
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], p[axis]);
      high[axis] = std::max(high[axis], p[axis]);
    }
  }
  bool IsEmpty() const { return low[0] > high[0]; }
  v1::Bounds ToBounds() const {
    v1::Bounds bounds;
    *bounds.mutable_min() = ToWire(low);
    *bounds.mutable_max() = ToWire(high);
    return bounds;
  }

  Point low = {INFINITY, INFINITY, INFINITY};
  Point high = -1 * low;
};

// The physically based form if the file has one, with the highlight of the Blinn-Phong form.
ImportedMaterial FullestForm(const ImportedMaterial& material) {
  if (!material.has_physical()) return material;
  ImportedMaterial form = material.physical();
  form.set_name(material.name());
  if (material.material().has_specular()) {
    *form.mutable_material()->mutable_specular() = material.material().specular();
    form.mutable_material()->set_shininess(material.material().shininess());
  }
  return form;
}

void AddMaterial(const ImportedMaterial& material, const std::filesystem::path& path,
                 v1::ModelInfo& info) {
  v1::MaterialInfo& out = *info.add_materials();
  out.set_name(ValidUtf8(material.name()));
  *out.mutable_material() = material.material();
  for (const MaterialMapField& map : MaterialMapFields()) {
    if (!map.IsIn(material.material())) continue;
    const ImageReference& image = material.images().at(map.name());
    v1::MaterialInfo::GetReflection()->SetString(&out, &FileFieldOf(map), ValidUtf8(image.name()));
    if (!image.has_embedded() && !FindImage(image, path))
      info.add_warnings(ValidUtf8(MissingImageWarning(image)));
  }
}

}  // namespace

std::string FileOfMap(const v1::MaterialInfo& material, const MaterialMapField& map) {
  return v1::MaterialInfo::GetReflection()->GetString(material, &FileFieldOf(map));
}

v1::ModelInfo Summarize(const ImportedModel& model, const std::filesystem::path& path) {
  v1::ModelInfo info;
  info.set_meshes(model.meshes_size());
  info.set_instances(model.parts_size());
  Extent extent;
  std::set<uint32_t> materials;
  for (const ImportedPart& part : model.parts()) {
    const v1::Mesh& mesh = model.meshes(static_cast<int>(part.mesh()));
    if (part.has_material()) materials.insert(part.material());
    info.set_vertices(info.vertices() + mesh.positions_size() / 3);
    if (mesh.primitive() == v1::PRIMITIVE_UNSPECIFIED ||
        mesh.primitive() == v1::PRIMITIVE_TRIANGLES)
      info.set_triangles(info.triangles() + mesh.indices_size() / 3);
    if (mesh.primitive() == v1::PRIMITIVE_LINES)
      info.set_lines(info.lines() + mesh.indices_size() / 2);
    if (mesh.primitive() == v1::PRIMITIVE_POINTS)
      info.set_points(info.points() + mesh.indices_size());
    for (int v = 0; v < mesh.positions_size() / 3; ++v)
      extent.Include(Placed(PointAt(mesh.positions(), v), part));
  }
  if (!extent.IsEmpty()) *info.mutable_bounds() = extent.ToBounds();
  for (const std::string& warning : model.warnings()) info.add_warnings(ValidUtf8(warning));
  for (const uint32_t number : materials)
    AddMaterial(FullestForm(model.materials(static_cast<int>(number))), path, info);
  for (const ImportedCamera& camera : model.cameras()) *info.add_cameras() = camera.named();
  *info.mutable_lights() = model.lights();
  *info.mutable_animations() = model.animations();
  *info.mutable_variants() = model.variants();
  return info;
}

std::optional<v1::Bounds> LooseBounds(const ImportedModel& model) {
  std::vector<Extent> boxes;
  for (const v1::Mesh& mesh : model.meshes()) {
    Extent& box = boxes.emplace_back();
    for (int v = 0; v < mesh.positions_size() / 3; ++v) box.Include(PointAt(mesh.positions(), v));
  }
  Extent all;
  for (const ImportedPart& part : model.parts()) {
    const Extent& box = boxes[part.mesh()];
    for (int corner = 0; corner < 8 && !box.IsEmpty(); ++corner) {
      const auto side = [&](int axis) { return (corner >> axis & 1 ? box.high : box.low)[axis]; };
      all.Include(Placed({side(0), side(1), side(2)}, part));
    }
  }
  return all.IsEmpty() ? std::nullopt : std::optional(all.ToBounds());
}

}  // namespace frustum::client
