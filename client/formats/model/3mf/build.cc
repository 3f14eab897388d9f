// The 3D Manufacturing Format: from the items of its build, through components in any of its model
// parts, to meshes. See the Core Specification and the Production Extension at 3mf.io.
#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <sstream>

#include "client/formats/model/3mf/object_mesh.h"
#include "client/formats/model/readers.h"

namespace frustum::client::three_mf {
namespace {

constexpr size_t kMostNestedObjects = 64;
constexpr uint64_t kMostPlacedVertices = 500'000'000;
constexpr const char* kAllPlates = "all plates";

// Three rows of a matrix whose fourth is (0, 0, 0, 1).
using Affine = std::array<std::array<double, 4>, 3>;

constexpr Affine Scaling(double k) { return {{{k, 0, 0, 0}, {0, k, 0, 0}, {0, 0, k, 0}}}; }

Affine Product(const Affine& a, const Affine& b) {
  Affine product{};
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 4; ++j)
      product[i][j] =
          a[i][0] * b[0][j] + a[i][1] * b[1][j] + a[i][2] * b[2][j] + (j == 3 ? a[i][3] : 0);
  }
  return product;
}

// 3MF has points as rows, so its twelve numbers are our four columns.
Affine TransformOf(const XmlPart& part, pugi::xml_node element) {
  const std::vector<double> numbers = part.Numbers(element, "transform");
  if (!numbers.empty() && numbers.size() != 12)
    part.Fail(element, "a transform has {} numbers; it needs 12", numbers.size());
  Affine transform = Scaling(1);
  for (size_t i = 0; i < numbers.size(); ++i) transform[i % 3][i / 3] = numbers[i];
  return transform;
}

double MillimetresPerUnit(const XmlPart& part) {
  static const std::map<std::string_view, double> kUnits = {
      {"", 1},        {"micron", 0.001}, {"millimeter", 1}, {"centimeter", 10},
      {"inch", 25.4}, {"foot", 304.8},   {"meter", 1000}};
  const auto unit = kUnits.find(Text(part.root(), "unit"));
  if (unit == kUnits.end())
    part.Fail(part.root(), "the unit {} is not one of 3MF's", Quoted(Text(part.root(), "unit")));
  return unit->second;
}

void CheckRequiredExtensions(const XmlPart& part) {
  // Sliced objects have meshes too, and Properties warns of the slices.
  constexpr std::array<std::string_view, 7> kKnown = {
      "/core/",         "/material/", "/production/",        "/beamlattice/",
      "/trianglesets/", "/slice/",    "schemas.bambulab.com"};
  std::istringstream prefixes{std::string(Text(part.root(), "requiredextensions"))};
  for (std::string prefix; prefixes >> prefix;) {
    const std::string_view uri = part.root().attribute(("xmlns:" + prefix).c_str()).value();
    if (std::ranges::none_of(kKnown, [&](std::string_view word) {
          return uri.find(word) != std::string_view::npos;
        }))
      part.Fail(part.root(), "it requires the extension {}, which cannot be drawn",
                Printable((uri.empty() ? prefix : uri).substr(0, 200)));
  }
}

std::string RootPartOf(Package& package) {
  if (package.Has("_rels/.rels")) {
    const XmlPart relationships(package, "_rels/.rels");
    for (const pugi::xml_node entry : Children(relationships.root(), "Relationship")) {
      if (Text(entry, "Type").ends_with("/3dmodel")) return std::string(Text(entry, "Target"));
    }
  }
  return "3D/3dmodel.model";
}

const XmlPart& CheckedAsModel(const XmlPart& part) {
  if (LocalName(part.root().name()) != "model")
    part.Fail(part.root(), "expected <model>, but found {}", Quoted(part.root().name()));
  CheckRequiredExtensions(part);
  return part;
}

struct ModelPart {
  ModelPart(Package& package, std::string_view name, Omissions& omissions)
      : xml(package, name),
        properties(CheckedAsModel(xml), omissions),
        millimetres_per_unit(MillimetresPerUnit(xml)) {
    for (const pugi::xml_node object : Children(Child(xml.root(), "resources"), "object")) {
      if (!objects.emplace(xml.Index(object, "id"), object).second)
        xml.Fail(object, "two objects have the id {}", Text(object, "id"));
    }
  }

  XmlPart xml;
  Properties properties;
  double millimetres_per_unit;
  std::map<uint32_t, pugi::xml_node> objects;
};

class BuildReader {
 public:
  BuildReader(std::string_view bytes, const std::string& name)
      : package_(bytes, name),
        root_(PartNamed(RootPartOf(package_))),
        project_(ReadSlicerProject(package_, omissions_)) {}

  ImportedModel Read(const std::string& plate) {
    for (const pugi::xml_node item : ItemsToDraw(plate)) Place(root_, item, Scaling(1), {});
    if (model_.parts().empty() && package_.has_gcode())
      BadInput("{}: it holds G-code for a printer and no model; save the project itself",
               package_.file_name());
    model_.set_z_is_up(true);
    omissions_.AddWarningsTo(model_);
    return std::move(model_);
  }

 private:
  const ModelPart& PartNamed(std::string_view name) {
    std::unique_ptr<ModelPart>& part = parts_[Package::KeyOf(name)];
    if (!part) part = std::make_unique<ModelPart>(package_, name, omissions_);
    return *part;
  }

  // Null for all of them. Plates lie far apart, and a slicer shows one at a time.
  const Plate* ChoosePlate(const std::string& name) {
    const std::vector<Plate>& plates = project_.plates;
    if (plates.size() > 1) {
      for (const Plate& plate : plates) model_.add_variants(plate.name);
      model_.add_variants(kAllPlates);
    }
    for (int i = 0; i < model_.variants_size(); ++i) {
      if (name == model_.variants(i) || name == std::to_string(i))
        return i < std::ssize(plates) ? &plates[i] : nullptr;
    }
    if (!name.empty())
      BadInput("{}: there is no variant {}; it has {}", package_.file_name(), Quoted(name),
               plates.size() > 1 ? fmt::format("{}", fmt::join(model_.variants(), ", "))
                                 : "no plates to choose from");
    if (plates.size() < 2) return nullptr;
    model_.add_warnings(fmt::format(
        "it has {} plates, and only the first is drawn; choose a variant such as {} or {}",
        plates.size(), Quoted(plates[1].name), Quoted(kAllPlates)));
    return plates.data();
  }

  std::vector<pugi::xml_node> ItemsToDraw(const std::string& plate_name) {
    const Plate* plate = ChoosePlate(plate_name);
    std::vector<pugi::xml_node> items;
    std::map<uint32_t, uint32_t> instances;
    for (const pugi::xml_node item : Children(Child(root_.xml.root(), "build"), "item")) {
      const uint32_t id = root_.xml.Index(item, "objectid");
      if (plate == nullptr || plate->instances.contains({id, instances[id]++}))
        items.push_back(item);
    }
    const auto is_printable = [](pugi::xml_node item) {
      return item.attribute("printable").as_bool(true);
    };
    if (std::ranges::none_of(items, is_printable)) return items;
    std::erase_if(items, [&](pugi::xml_node item) {
      if (!is_printable(item))
        omissions_.Add("objects that are set not to print are not drawn",
                       SettingsOf(root_, root_.xml.Index(item, "objectid")).name);
      return !is_printable(item);
    });
    return items;
  }

  const ObjectSettings& SettingsOf(const ModelPart& part, uint32_t id) const {
    static const ObjectSettings kNone;
    const auto found = project_.objects.find(id);
    return &part == &root_ && found != project_.objects.end() ? found->second : kNone;
  }

  // `reference` is an <item> or a <component> of `from`.
  void Place(const ModelPart& from, pugi::xml_node reference, const Affine& model_from_parent,
             Volume volume) {
    constexpr size_t kBytesPerPlacing = 512;
    from.xml.Spend(kBytesPerPlacing + volume.name.size());
    const std::string_view path = Text(reference, "path");
    if (!path.empty() && !package_.Has(path))
      from.xml.Fail(reference, "the part {} is missing", Quoted(path));
    const ModelPart& part = path.empty() ? from : PartNamed(path);
    const uint32_t id = from.xml.Index(reference, "objectid");
    const auto found = part.objects.find(id);
    if (found == part.objects.end())
      from.xml.Fail(reference, "there is no object with the id {}", id);
    const pugi::xml_node object = found->second;
    if (std::ranges::count(ancestors_, object) != 0)
      from.xml.Fail(reference, "the object {} is a component of itself", id);
    if (ancestors_.size() == kMostNestedObjects)
      from.xml.Fail(reference, "components are nested more than {} deep", kMostNestedObjects);

    const ObjectSettings& settings = SettingsOf(part, id);
    if (volume.name.empty()) volume.name = Text(object, "name").substr(0, 200);
    if (volume.omission == nullptr) volume.omission = OmissionOf(object);
    if (volume.omission != nullptr) return omissions_.Add(volume.omission, volume.name);
    const uint32_t filament = settings.filament != 0 ? settings.filament : volume.filament;
    const Affine model_from_object =
        Product(Product(model_from_parent, TransformOf(from.xml, reference)),
                Scaling(part.millimetres_per_unit / from.millimetres_per_unit));

    ancestors_.push_back(object);
    for (const pugi::xml_node content : object) {
      from.xml.Spend(kBytesPerPlacing);
      const std::string_view kind = LocalName(content.name());
      if (kind == "mesh") {
        AddParts(PartsOfMesh(part, object, settings, filament), model_from_object);
      } else if (kind == "components") {
        PlaceComponents(part, content, settings, filament, model_from_object);
      } else if (!kind.empty() && kind != "metadatagroup") {
        omissions_.Add("these elements of an object are not drawn", kind);
      }
    }
    ancestors_.pop_back();
  }

  void PlaceComponents(const ModelPart& part, pugi::xml_node list, const ObjectSettings& settings,
                       uint32_t filament, const Affine& model_from_object) {
    std::map<uint32_t, size_t> uses;
    for (const pugi::xml_node component : Children(list, "component")) {
      const uint32_t id = part.xml.Index(component, "objectid");
      Volume volume;
      if (const auto found = settings.components.find(id); found != settings.components.end())
        volume = found->second[std::min(uses[id]++, found->second.size() - 1)];
      if (volume.filament == 0) volume.filament = filament;
      Place(part, component, model_from_object, std::move(volume));
    }
  }

  const std::vector<ImportedPart>& PartsOfMesh(const ModelPart& part, pugi::xml_node object,
                                               const ObjectSettings& settings, uint32_t filament) {
    const auto [entry, is_new] = parts_of_meshes_.try_emplace({object, filament});
    if (!is_new) return entry->second;
    for (const TriangleRange& range : settings.ranges) {
      if (range.volume.omission != nullptr)
        omissions_.Add(range.volume.omission, range.volume.name);
    }
    const ObjectMesh mesh =
        ReadObjectMesh(part.xml, object, part.properties,
                       {project_.filament_colors, filament, settings.ranges}, omissions_);
    return entry->second = mesh.triangles.Finish(mesh.positions, materials_, model_);
  }

  void AddParts(const std::vector<ImportedPart>& parts, const Affine& model_from_object) {
    constexpr size_t kBytesPerPart = 1024;
    root_.xml.Spend(kBytesPerPart * parts.size());
    for (const ImportedPart& part : parts) {
      placed_vertices_ += model_.meshes(static_cast<int>(part.mesh())).positions_size() / 3;
      if (placed_vertices_ > kMostPlacedVertices)
        BadInput("{}: its components have more than {} vertices, counting every instance",
                 package_.file_name(), kMostPlacedVertices);
      ImportedPart& placed = *model_.add_parts() = part;
      if (model_from_object == Scaling(1)) continue;
      auto& values = *placed.add_transform()->mutable_matrix()->mutable_values();
      for (const auto& row : model_from_object) values.Add(row.begin(), row.end());
      for (const double value : {0, 0, 0, 1}) values.Add(value);
    }
  }

  Package package_;
  Omissions omissions_;
  ImportedModel model_;
  MaterialTable materials_{package_, model_, omissions_};
  std::map<std::string, std::unique_ptr<ModelPart>> parts_;
  const ModelPart& root_;
  const SlicerProject project_;
  // By the object and the filament that it is printed in.
  std::map<std::pair<pugi::xml_node, uint32_t>, std::vector<ImportedPart>> parts_of_meshes_;
  std::vector<pugi::xml_node> ancestors_;  // The objects that are being placed.
  uint64_t placed_vertices_ = 0;
};

}  // namespace
}  // namespace frustum::client::three_mf

namespace frustum::client {

ImportedModel Read3mf(std::string_view bytes, const std::filesystem::path& path,
                      const std::string& plate) {
  return three_mf::BuildReader(bytes, path).Read(plate);
}

}  // namespace frustum::client
