#include "client/cli/commands/commands.h"
#include "client/cli/terminal.h"
#include "client/formats/document/document.h"
#include "client/formats/document/enum_names.h"
#include "client/formats/document/json_writer.h"
#include "client/formats/files/failure.h"
#include "client/formats/model/model_file.h"
#include "client/formats/model/point.h"
#include "client/formats/model/summary.h"

namespace frustum::client {
namespace {

std::string Triple(const Point& p) {
  // Map coordinates keep their millimetres.
  const auto text = [](double x) {
    return fmt::format("{:.{}g}", x + 0.0, std::abs(x) >= 1e4 && std::abs(x) < 1e9 ? 10 : 7);
  };
  return fmt::format("({}, {}, {})", text(p[0]), text(p[1]), text(p[2]));
}

// Empty if no mesh has colours. A reader gives a face's colour to each of its corners.
std::string WordsForColors(const ImportedModel& model) {
  bool by_face = false;
  bool by_vertex = false;
  for (const v1::Mesh& mesh : model.meshes()) {
    if (mesh.colors().empty()) continue;
    const auto color = [&](int corner) {
      return PointAt(mesh.colors(), static_cast<int>(mesh.indices(corner)));
    };
    bool is_flat = mesh.primitive() <= v1::PRIMITIVE_TRIANGLES &&
                   mesh.colors_size() == 3 * mesh.indices_size();
    for (int i = 0; is_flat && i < mesh.indices_size(); ++i) is_flat = color(i) == color(i - i % 3);
    (is_flat ? by_face : by_vertex) = true;
  }
  if (by_face && by_vertex) return "for faces and for vertices";
  if (by_face) return "for each face";
  return by_vertex ? "for each vertex" : "";
}

std::string Rgb(const v1::Color& color) {
  return fmt::format("({:.3g}, {:.3g}, {:.3g})", color.r(), color.g(), color.b());
}

std::string WordsFor(const v1::Pbr& pbr) {
  const v1::SpecularGlossiness& older = pbr.specular_glossiness();
  std::string words =
      pbr.has_specular_glossiness()
          ? fmt::format(", specular {}, glossiness {:.3g}", Rgb(older.specular()),
                        older.glossiness())
          : fmt::format(", metallic {:.3g}, roughness {:.3g}", pbr.metallic(), pbr.roughness());
  if (pbr.has_emissive()) words += ", emits " + Rgb(pbr.emissive());
  if (pbr.has_clearcoat()) words += fmt::format(", clearcoat {:.3g}", pbr.clearcoat());
  if (pbr.has_sheen_color()) words += ", sheen " + Rgb(pbr.sheen_color());
  if (pbr.has_transmission()) words += fmt::format(", transmission {:.3g}", pbr.transmission());
  return words;
}

std::string WordsFor(const v1::MaterialInfo& info) {
  const v1::Material& material = info.material();
  const v1::Color& color = material.color();
  std::string words = material.has_color() ? "colour " + Rgb(color) : "white";
  if (color.has_a()) words += fmt::format(", alpha {:.3g}", color.a());
  if (material.alpha_mode() != v1::ALPHA_MODE_UNSPECIFIED &&
      material.alpha_mode() != v1::ALPHA_MODE_OPAQUE)
    words += ", " + ShortNameOf(material.alpha_mode());
  if (material.unlit()) words += ", unlit";
  if (material.cull() == v1::CULL_BACK) words += ", single-sided";
  if (material.has_pbr()) words += WordsFor(material.pbr());
  for (const MaterialMapField& map : MaterialMapFields()) {
    // "opacity_texture" is called "opacity".
    const std::string label = map.name().substr(0, map.name().rfind("_texture"));
    if (map.IsIn(material)) words += fmt::format(", {} {}", label, FileOfMap(info, map));
  }
  return words;
}

std::string WordsFor(const v1::Camera& camera) {
  const v1::Perspective& lens = camera.perspective();
  const std::string kind =
      camera.has_orthographic()
          ? "orthographic"
          : fmt::format("{:.4g} degrees {}", lens.fovx_degrees() + lens.fovy_degrees(),
                        lens.has_fovx_degrees() ? "wide" : "high");
  return fmt::format("{}, at {}, looking along {}", kind, Triple(ToPoint(camera.gaze().eye())),
                     Triple(Unit(ToPoint(camera.gaze().direction()))));
}

std::string WordsFor(const v1::Light& light) {
  const std::string color = "colour " + Rgb(light.color());
  if (light.has_direction())
    return fmt::format("directional, {}, along {}", color, Triple(ToPoint(light.direction())));
  const std::string place = fmt::format("{}, at {}", color, Triple(ToPoint(light.position())));
  return light.has_spot()
             ? fmt::format("spot, {}, along {}", place, Triple(ToPoint(light.spot().direction())))
             : "point, " + place;
}

void PrintModelInfo(const v1::ModelInfo& info, const std::string& colors) {
  const auto line = [](const char* label, const auto& value) {
    fmt::print("{:10} {}\n", label, value);
  };
  line("meshes", info.meshes());
  line("instances", info.instances());
  line("vertices", info.vertices());
  line("triangles", info.triangles());
  if (info.lines() > 0) line("lines", info.lines());
  if (info.points() > 0) line("points", info.points());
  if (info.has_bounds()) {
    const Point low = ToPoint(info.bounds().min());
    const Point high = ToPoint(info.bounds().max());
    line("bounds", Triple(low) + " to " + Triple(high));
    line("size", Triple(high - low));
  }
  if (!colors.empty()) line("colours", colors);
  line("materials", info.materials_size());
  for (const v1::MaterialInfo& material : info.materials())
    fmt::print("  {}: {}\n", Quoted(material.name()), Printable(WordsFor(material)));
  line("cameras", info.cameras_size());
  for (int i = 0; i < info.cameras_size(); ++i)
    fmt::print("  {} {}: {}\n", i, Quoted(info.cameras(i).name()),
               WordsFor(info.cameras(i).camera()));
  if (!info.lights().empty()) line("lights", info.lights_size());
  for (const v1::Light& light : info.lights()) fmt::print("  {}\n", WordsFor(light));
  if (!info.animations().empty()) line("animations", info.animations_size());
  for (int i = 0; i < info.animations_size(); ++i)
    fmt::print("  {} {}: {:.4g} s\n", i, Quoted(info.animations(i).name()),
               info.animations(i).seconds());
  if (!info.variants().empty()) line("variants", info.variants_size());
  for (int i = 0; i < info.variants_size(); ++i)
    fmt::print("  {} {}\n", i, Quoted(info.variants(i)));
}

}  // namespace

void RunInfo(const CommonFlags& common) {
  if (IsDocument(common.input))
    BadInput("{}: this is a scene file, and info is for models; try frustum transform",
             common.input);
  const ImportedModel model = ReadModel(common.input, common.scene.Model());
  const v1::ModelInfo info = Summarize(model, common.input);
  for (const std::string& warning : info.warnings()) Warn(common.input + ": " + warning);
  common.json ? PrintJson(info, stdout) : PrintModelInfo(info, WordsForColors(model));
}

}  // namespace frustum::client
