// The material libraries of Wavefront OBJ, with the keywords that Exocortex added for physically
// based materials.
#include <absl/strings/ascii.h>

#include <map>

#include "client/formats/files/text_file.h"
#include "client/formats/model/colors.h"
#include "client/formats/model/mtl_map.h"
#include "client/formats/model/physical_materials.h"
#include "client/formats/model/readers.h"

namespace frustum::client {
namespace {

// What one `newmtl` is followed by. Keywords are in lower case.
class MtlEntry {
 public:
  // Blender gives some keywords meanings of its own.
  MtlEntry(std::string_view name, bool is_from_blender) : is_from_blender_(is_from_blender) {
    out_.set_name(std::string(name));
  }

  void Read(const std::string& keyword, TextScanner& in, const std::filesystem::path& folder) {
    const auto is_any = [&](std::initializer_list<std::string_view> keywords) {
      return std::ranges::count(keywords, keyword) != 0;
    };
    if (is_any({"kd", "ks", "ke", "tf", "ps"})) {
      // One number is a grey.
      const double first = in.Number("a colour");
      colors_[keyword] = in.AtEndOfLine()
                             ? Point{first, first, first}
                             : Point{first, in.Number("a colour"), in.Number("a colour")};
    } else if (is_any({"ns", "ni", "illum", "pr", "pm", "pc", "pcr", "aniso"})) {
      numbers_[keyword] = in.Number("a number");
    } else if (is_any({"d", "tr"})) {
      if (TextScanner(in).Word() == "-halo") out_.add_left_out(std::string(in.Word()) + " option");
      numbers_[keyword] = in.Number("an opacity");
    } else if ((keyword.starts_with("map_") && keyword != "map_aat") ||
               is_any({"bump", "norm", "disp", "decal", "refl"})) {
      MtlMap map = ReadMtlMap(in, folder);
      if (!map.source.image.name().empty())
        maps_[keyword.substr(keyword.starts_with("map_") ? 4 : 0)] = std::move(map);
    }
  }

  ImportedMaterial Finish(ImportedModel& warned) {
    // Programs repeat the colour map as the ambient one.
    if (maps_.contains("kd") && maps_.contains("ka") &&
        maps_["ka"].source.image.name() == maps_["kd"].source.image.name())
      maps_.erase("ka");
    SetBlinnPhong(warned);
    if (!out_.material().unlit() || maps_.contains("ke")) SetPhysical();
    static const std::map<std::string, std::string> kNames = {
        {"bump", "height"},  {"disp", "displacement"}, {"ka", "ambient"},     {"ks", "specular"},
        {"ns", "shininess"}, {"refl", "reflection"},   {"tr", "transparency"}};
    for (const auto& [keyword, map] : maps_)
      out_.add_left_out(
          (kNames.contains(keyword) ? kNames.at(keyword) : Printable(keyword.substr(0, 20))) +
          " maps");
    if (Number("aniso").value_or(0) != 0) out_.add_left_out("anisotropy");
    return out_;
  }

 private:
  std::optional<double> Number(const std::string& keyword) const {
    return numbers_.contains(keyword) ? std::optional(numbers_.at(keyword)) : std::nullopt;
  }
  std::optional<Point> Color(const std::string& keyword) const {
    return colors_.contains(keyword) ? std::optional(colors_.at(keyword)) : std::nullopt;
  }

  // What is never taken is named as left out. Only the colour map's gain is drawn.
  std::optional<MtlMap> TakeMap(const std::string& keyword) {
    auto entry = maps_.extract(keyword);
    if (entry.empty()) return std::nullopt;
    if (entry.mapped().gain != 1 && keyword != "kd") out_.add_left_out("maps' -mm option");
    for (const std::string& option : entry.mapped().options_left_out)
      out_.add_left_out("maps' " + option + " option");
    return std::move(entry.mapped());
  }
  std::optional<MapSource> TakeSource(const std::string& keyword) {
    const std::optional<MtlMap> map = TakeMap(keyword);
    return map ? std::optional(map->source) : std::nullopt;
  }

  void SetBlinnPhong(ImportedModel& warned) {
    v1::Material& material = *out_.mutable_material();
    material.set_srgb_colors(true);
    const std::optional<Point> diffuse = Color("kd");
    const std::optional<MtlMap> texture = TakeMap("kd");
    *material.mutable_color() = ToColor(diffuse.value_or(Point{0.8, 0.8, 0.8}));
    if (texture) {
      SetMap("texture", texture->source, out_);
      // Programs write black for a colour that a texture takes the place of.
      const Point tint = diffuse && *diffuse != Point{} ? *diffuse : Point{1, 1, 1};
      *material.mutable_color() = ToColor(texture->gain * tint);
    }
    if (const std::optional<MapSource> opacity = TakeSource("d")) SetOpacityMap(*opacity, out_);

    const double model = Number("illum").value_or(2);
    const double shininess = Number("ns").value_or(0);
    if (const std::optional<Point> specular = Color("ks");
        specular && shininess >= 1 && model >= 2) {
      *material.mutable_specular() = ToColor(*specular);
      material.set_shininess(std::min(shininess, 1000.0));
    }
    if (model == 0 && texture) material.set_unlit(true);
    if (const std::optional<Point> emission = Color("ke");
        !texture && emission && diffuse && MostlyGlows(*emission, *diffuse)) {
      *material.mutable_color() = ToColor(*emission);
      material.set_unlit(true);
    }
    const double opacity = Number("d").value_or(1 - Number("tr").value_or(0));
    if (opacity > 0 && opacity < 1) material.mutable_color()->set_a(opacity);
    // Programs disagree on whether `d` and `Tr` count from opaque or from clear.
    if (opacity <= 0)
      warned.add_warnings(fmt::format("the material {} would be invisible, and is drawn opaque",
                                      Quoted(out_.name())));
    // They write a filter of white or of black for a material that lets nothing through.
    const Point filter = Color("tf").value_or(Point{});
    if (opacity >= 1 && model >= 4 && filter != Point{} && filter != Point{1, 1, 1})
      out_.add_left_out("transmission filters");
  }

  void SetPhysical() {
    ImportedMaterial& physical = AddPhysicalForm(out_);
    v1::Material& material = *physical.mutable_material();
    v1::Pbr& pbr = *material.mutable_pbr();
    const auto fraction = [](double value) { return std::clamp(value, 0.0, 1.0); };
    if (material.unlit() && !material.has_texture())
      *material.mutable_color() = WithRgb(material.color(), Color("kd").value_or(Point{}));
    material.clear_unlit();
    // Blender writes 1000 (1 - roughness)^2.
    if (const std::optional<double> shininess = Number("ns"); shininess && is_from_blender_)
      pbr.set_roughness(1 - std::sqrt(fraction(*shininess / 1000)));
    if (const auto value = Number("pr")) pbr.set_roughness(fraction(*value));
    if (const auto value = Number("pm")) pbr.set_metallic(fraction(*value));
    if (const auto value = Number("pc")) pbr.set_clearcoat(fraction(*value));
    if (const auto value = Number("pcr")) pbr.set_clearcoat_roughness(fraction(*value));
    // Programs write 1 where they have no index of refraction, and that would reflect nothing.
    if (const auto value = Number("ni"); value && *value > 1 && *value < 3) pbr.set_ior(*value);

    std::optional<MapSource> roughness = TakeSource("pr");
    std::optional<MapSource> metalness = TakeSource("pm");
    if (is_from_blender_ && !roughness) roughness = TakeSource("ns");
    if (is_from_blender_ && !metalness) metalness = TakeSource("refl");
    SetRoughnessAndMetalnessMaps(roughness, metalness, out_);
    SetEmission(Color("ke").value_or(Point{}), TakeSource("ke"), physical);
    if (!is_from_blender_ && !Number("pr")) TintEmissionByColorMap(physical);
    if (const auto map = TakeSource("ks")) SetMap("specular_color_texture", *map, physical);
    if (const auto map = TakeSource("ao")) SetMap("occlusion_texture", *map, physical);
    SetSheen(physical);
    SetNormalMap(physical);
  }

  void SetSheen(ImportedMaterial& physical) {
    const std::optional<MapSource> map = TakeSource("ps");
    const Point sheen = map ? Point{1, 1, 1} : Color("ps").value_or(Point{});
    if (std::ranges::max(sheen) <= 0) return;
    if (map) SetMap("sheen_color_texture", *map, physical);
    v1::Pbr& pbr = *physical.mutable_material()->mutable_pbr();
    *pbr.mutable_sheen_color() = ToColor(1 / std::max(1.0, std::ranges::max(sheen)) * sheen);
    // MTL has no number for it. This is Blender's default.
    pbr.set_sheen_roughness(0.5);
  }

  void SetNormalMap(ImportedMaterial& physical) {
    std::optional<MtlMap> map = TakeMap("norm");
    if (!map) map = TakeMap("kn");
    if (!map && maps_.contains("bump") &&
        IsNormalMap(maps_["bump"].source.image.name()).value_or(is_from_blender_))
      map = TakeMap("bump");
    if (!map) return;
    SetMap("normal_texture", map->source, physical);
    if (map->bump_multiplier != 1)
      physical.mutable_material()->mutable_pbr()->set_normal_scale(map->bump_multiplier);
  }

  bool is_from_blender_;
  ImportedMaterial out_;
  std::map<std::string, Point> colors_;
  std::map<std::string, double> numbers_;
  std::map<std::string, MtlMap> maps_;  // By their keywords, without "map_".
};

}  // namespace

void ReadMtl(std::string bytes, const std::filesystem::path& path, ImportedModel& model) {
  const std::string text = DecodeText(std::move(bytes), path);
  std::optional<MtlEntry> entry;
  for (TextScanner in(text, path); in.NextLine();) {
    const std::string keyword = absl::AsciiStrToLower(std::string(in.Word()));
    if (keyword == "newmtl") {
      if (entry) *model.add_materials() = entry->Finish(model);
      entry.emplace(in.RestOfLine(), text.starts_with("# Blender"));
    } else if (entry) {
      try {
        entry->Read(keyword, in, path.parent_path());
      } catch (const Failure& failure) {
        model.add_warnings(fmt::format("{}; the line is left out", failure.what()));
      }
    }
  }
  if (entry) *model.add_materials() = entry->Finish(model);
}

}  // namespace frustum::client
