// The material libraries of Wavefront OBJ.
#include <absl/strings/ascii.h>

#include "client/formats/files/text_file.h"
#include "client/formats/files/text_scanner.h"
#include "client/formats/model/colors.h"
#include "client/formats/model/imported_material.h"
#include "client/formats/model/readers.h"

namespace frustum::client {
namespace {

// What one `newmtl` is followed by.
struct MtlEntry {
  void Read(const std::string& keyword, TextScanner& in, const std::filesystem::path& folder) {
    if (keyword == "kd") ReadColor(in, diffuse);
    if (keyword == "ks") ReadColor(in, specular);
    if (keyword == "ke") ReadColor(in, emission);
    if (keyword == "ns") shininess = in.Number("an exponent");
    if (keyword == "illum") model = in.Number("an illumination model");
    if (keyword == "d" || keyword == "tr")
      (keyword == "d" ? dissolve : transparency) = ParseReal(in.Word());
    if (keyword == "map_kd") ReadMap(in, folder, "texture");
    if (keyword == "map_d") ReadMap(in, folder, "opacity_texture");
  }

  // One number is a grey.
  static void ReadColor(TextScanner& in, std::optional<Point>& color) {
    const double first = in.Number("a colour");
    color = in.AtEndOfLine() ? Point{first, first, first}
                             : Point{first, in.Number("a colour"), in.Number("a colour")};
  }

  // Options come first, and the rest of the line is the name.
  void ReadMap(TextScanner& in, const std::filesystem::path& folder, const std::string& map) {
    v1::Texture texture;
    const auto peek = [&] { return TextScanner(in).Word(); };
    while (peek().starts_with('-')) {
      const std::string_view option = in.Word();
      const std::string_view value = in.Word();
      if (option == "-clamp" && value == "on") texture.set_wrap_u(v1::TEXTURE_WRAP_CLAMP);
      if ((option == "-s" && ParseReal(value) != 1) || (option == "-o" && ParseReal(value) != 0))
        moves_texture = true;
      while (ParseReal(peek())) in.Word();
    }
    texture.set_wrap_v(texture.wrap_u());
    ImageReference image;
    image.set_name(std::string(in.RestOfLine()));
    image.set_folder(folder);
    SetMap(map, image, texture, out);
  }

  ImportedMaterial Finish(ImportedModel& warned) {
    v1::Material& material = *out.mutable_material();
    material.set_srgb_colors(true);
    // Programs write black for a colour that a texture takes the place of.
    const bool textured = material.has_texture();
    *material.mutable_color() = ToColor(textured && diffuse.value_or(Point{}) == Point{}
                                            ? Point{1, 1, 1}
                                            : diffuse.value_or(Point{0.8, 0.8, 0.8}));
    if (specular && shininess >= 1 && model >= 2) {
      *material.mutable_specular() = ToColor(*specular);
      material.set_shininess(std::min(shininess, 1000.0));
    }
    if (model == 0 && textured) material.set_unlit(true);
    if (!textured && emission && diffuse && MostlyGlows(*emission, *diffuse)) {
      *material.mutable_color() = ToColor(*emission);
      material.set_unlit(true);
    }
    const double opacity = dissolve.value_or(1 - transparency.value_or(0));
    if (opacity > 0 && opacity < 1) material.mutable_color()->set_a(opacity);
    // Programs disagree on whether `d` and `Tr` count from opaque or from clear.
    if (opacity <= 0)
      warned.add_warnings(fmt::format("the material {} would be invisible, and is drawn opaque",
                                      Quoted(out.name())));
    if (moves_texture)
      warned.add_warnings(fmt::format(
          "the texture of the material {} is drawn without its -s and -o", Quoted(out.name())));
    return out;
  }

  ImportedMaterial out;
  std::optional<Point> diffuse, specular, emission;
  std::optional<double> dissolve, transparency;
  double shininess = 0, model = 2;
  bool moves_texture = false;
};

}  // namespace

void ReadMtl(std::string bytes, const std::filesystem::path& path, ImportedModel& model) {
  const std::string text = DecodeText(std::move(bytes), path);
  std::vector<MtlEntry> entries;
  for (TextScanner in(text, path); in.NextLine();) {
    const std::string keyword = absl::AsciiStrToLower(std::string(in.Word()));
    if (keyword == "newmtl") {
      entries.emplace_back().out.set_name(std::string(in.RestOfLine()));
    } else if (!entries.empty()) {
      try {
        entries.back().Read(keyword, in, path.parent_path());
      } catch (const Failure& failure) {
        model.add_warnings(fmt::format("{}; the line is left out", failure.what()));
      }
    }
  }
  for (MtlEntry& entry : entries) *model.add_materials() = entry.Finish(model);
}

}  // namespace frustum::client
