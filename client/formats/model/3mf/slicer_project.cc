#include "client/formats/model/3mf/slicer_project.h"

#include <rapidjson/document.h>

#include <algorithm>
#include <sstream>

namespace frustum::client::three_mf {
namespace {

constexpr const char* kModifiers = "modifiers are not drawn";
constexpr const char* kNegativeVolumes = "negative volumes are not cut out";
constexpr const char* kSupportBlockers = "support blockers are not drawn";
constexpr const char* kSupportEnforcers = "support enforcers are not drawn";

// By each slicer's word for a kind of volume.
const char* OmissionOfKind(std::string_view kind) {
  static const std::map<std::string_view, const char*> kKinds = {
      {"ParameterModifier", kModifiers},        {"modifier_part", kModifiers},
      {"cura:infill_mesh", kModifiers},         {"cura:cutting_mesh", kModifiers},
      {"NegativeVolume", kNegativeVolumes},     {"negative_part", kNegativeVolumes},
      {"SupportBlocker", kSupportBlockers},     {"support_blocker", kSupportBlockers},
      {"SupportEnforcer", kSupportEnforcers},   {"support_enforcer", kSupportEnforcers},
      {"cura:support_mesh", kSupportEnforcers}, {"cura:anti_overhang_mesh", kSupportBlockers}};
  const auto found = kKinds.find(kind);
  return found == kKinds.end() ? nullptr : found->second;
}

// Settings are children of the form <metadata key="extruder" value="2"/>.
pugi::xml_node Setting(pugi::xml_node owner, const char* key) {
  return owner.find_child_by_attribute("metadata", "key", key);
}

Volume VolumeOf(const XmlPart& part, pugi::xml_node element) {
  Volume volume = {std::string(Text(Setting(element, "name"), "value")),
                   OmissionOfKind(Text(element, "subtype")),
                   part.Index(Setting(element, "extruder"), "value", 0)};
  if (const pugi::xml_node kind = Setting(element, "volume_type")) {
    volume.omission = OmissionOfKind(Text(kind, "value"));
  } else if (Text(Setting(element, "modifier"), "value") == "1") {
    volume.omission = kModifiers;
  }
  return volume;
}

void ReadObjectsAndPlates(const XmlPart& part, SlicerProject& project) {
  for (const pugi::xml_node element : Children(part.root(), "object")) {
    ObjectSettings& object = project.objects[part.Index(element, "id")];
    object.name = Text(Setting(element, "name"), "value");
    object.filament = part.Index(Setting(element, "extruder"), "value", 0);
    for (const pugi::xml_node volume : Children(element, "volume"))
      object.ranges.push_back(
          {part.Index(volume, "firstid"), part.Index(volume, "lastid"), VolumeOf(part, volume)});
    for (const pugi::xml_node volume : Children(element, "part"))
      object.components[part.Index(volume, "id")].push_back(VolumeOf(part, volume));
  }
  for (auto& [id, object] : project.objects)
    std::ranges::stable_sort(object.ranges, {}, &TriangleRange::first);
  uint32_t number = 0;
  for (const pugi::xml_node element : Children(part.root(), "plate")) {
    Plate plate = {
        fmt::format("plate {}", part.Index(Setting(element, "plater_id"), "value", ++number))};
    for (const pugi::xml_node instance : Children(element, "model_instance"))
      plate.instances.emplace(part.Index(Setting(instance, "object_id"), "value", 0),
                              part.Index(Setting(instance, "instance_id"), "value", 0));
    if (!plate.instances.empty()) project.plates.push_back(std::move(plate));
  }
}

// Such as the items of the line: ; filament_colour = #FF8000;"";#DB5182
std::vector<std::string> ListInPrusaConfig(std::string_view config, std::string_view key) {
  const std::string start = fmt::format("; {} = ", key);
  const size_t place = config.find(start);
  if (place == std::string_view::npos) return {};
  config.remove_prefix(place + start.size());
  std::istringstream line{std::string(config.substr(0, config.find_first_of("\r\n")))};
  constexpr size_t kMostItems = 256;
  std::vector<std::string> items;
  for (std::string item; items.size() < kMostItems && std::getline(line, item, ';');) {
    std::erase(item, '"');
    items.push_back(item);
  }
  return items;
}

// An extruder's own colour, if it has one, is shown in place of its filament's.
std::vector<std::string> PrusaColors(std::string_view config) {
  std::vector<std::string> colors = ListInPrusaConfig(config, "filament_colour");
  const std::vector<std::string> of_extruders = ListInPrusaConfig(config, "extruder_colour");
  colors.resize(std::max(colors.size(), of_extruders.size()));
  for (size_t i = 0; i < of_extruders.size(); ++i) {
    if (!of_extruders[i].empty()) colors[i] = of_extruders[i];
  }
  return colors;
}

std::vector<std::string> BambuColors(const std::string& json, Omissions& omissions) {
  rapidjson::Document settings;
  settings.Parse<rapidjson::kParseIterativeFlag>(json.c_str());
  if (settings.HasParseError() || !settings.IsObject()) {
    omissions.Add("its filaments' colours are left out, since the project's settings are damaged");
    return {};
  }
  constexpr const char* kKey = "filament_colour";
  std::vector<std::string> colors;
  if (!settings.HasMember(kKey) || !settings[kKey].IsArray()) return colors;
  for (const rapidjson::Value& color : settings[kKey].GetArray())
    colors.emplace_back(color.IsString() ? color.GetString() : "");
  return colors;
}

void NameWhatIsNotDrawn(Package& package, Omissions& omissions) {
  constexpr const char* kByHeight = "changes of filament at a height are not drawn";
  for (const char* name : {"Metadata/custom_gcode_per_layer.xml",
                           "Metadata/Prusa_Slicer_custom_gcode_per_print_z.xml"}) {
    // Types 0 and 2 are a change of colour and a change of tool. The others are pauses and macros.
    const auto changes_filament = [](pugi::xml_node code) {
      return Text(code, "type") == "0" || Text(code, "type") == "2";
    };
    if (package.Has(name) && !XmlPart(package, name).root().find_node(changes_filament).empty())
      omissions.Add(kByHeight);
  }
  for (const char* name :
       {"Metadata/layer_config_ranges.xml", "Metadata/Prusa_Slicer_layer_config_ranges.xml"}) {
    const auto sets_filament = [](pugi::xml_node option) {
      return Text(option, "opt_key") == "extruder" && option.text().as_int() > 0;
    };
    if (package.Has(name) && !XmlPart(package, name).root().find_node(sets_filament).empty())
      omissions.Add(kByHeight);
  }
  if (package.Has("Metadata/Slic3r_PE_sla_drain_holes.txt"))
    omissions.Add("drain holes are not cut out");
}

}  // namespace

SlicerProject ReadSlicerProject(Package& package, Omissions& omissions) {
  SlicerProject project;
  try {
    for (const char* name : {"Metadata/model_settings.config", "Metadata/Slic3r_PE_model.config"}) {
      if (package.Has(name)) ReadObjectsAndPlates(XmlPart(package, name), project);
    }
    NameWhatIsNotDrawn(package, omissions);
  } catch (const Failure& failure) {
    // The model is whole without these parts, which the specification does not know.
    const std::string_view cause =
        std::string_view(failure.what()).substr(package.file_name().size() + 2);
    omissions.Add(fmt::format("{}; the slicer's settings after that are left out", cause));
  }
  std::vector<std::string> colors;
  if (constexpr const char* kName = "Metadata/project_settings.config"; package.Has(kName)) {
    constexpr size_t kJsonBytesPerByte = 32;
    package.Spend(kJsonBytesPerByte * package.BytesOf(kName).size(), kName);
    colors = BambuColors(package.BytesOf(kName), omissions);
  }
  if (constexpr const char* kName = "Metadata/Slic3r_PE.config";
      colors.empty() && package.Has(kName))
    colors = PrusaColors(package.BytesOf(kName));
  for (const std::string& color : colors) {
    Swatch& swatch = project.filament_colors.emplace_back(ParseColor(color).value_or(Swatch{}));
    // Clear filament has an alpha of 0, and a print of it is far from invisible.
    if (swatch.alpha == 0) swatch = {.alpha = 0.5F};
  }
  return project;
}

const char* OmissionOf(pugi::xml_node object) {
  for (const pugi::xml_node entry : Children(Child(object, "metadatagroup"), "metadata")) {
    const char* omission = OmissionOfKind(Text(entry, "name"));
    if (omission != nullptr && entry.text().as_bool()) return omission;
  }
  return Text(object, "type") == "other" ? "objects of the type \"other\" are not drawn" : nullptr;
}

}  // namespace frustum::client::three_mf
