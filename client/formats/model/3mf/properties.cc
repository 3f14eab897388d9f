#include "client/formats/model/3mf/properties.h"

#include <algorithm>
#include <charconv>
#include <numeric>
#include <span>
#include <sstream>

#include "client/formats/model/colors.h"

namespace frustum::client::three_mf {
namespace {

constexpr size_t kMostLayers = 16;

v1::TextureWrap WrapOf(std::string_view tile_style) {
  if (tile_style == "mirror") return v1::TEXTURE_WRAP_MIRROR;
  return tile_style == "clamp" || tile_style == "none" ? v1::TEXTURE_WRAP_CLAMP
                                                       : v1::TEXTURE_WRAP_UNSPECIFIED;
}

void MakeOpaque(Layer& layer) {
  for (Swatch& corner : layer.corners) corner.alpha = 1;
}

bool HasAlphaAllOver(const Layer& layer, float alpha) {
  return std::ranges::all_of(layer.corners, [&](const Swatch& s) { return s.alpha == alpha; });
}

}  // namespace

std::optional<Swatch> ParseColor(std::string_view text) {
  uint32_t bits = 0;
  const char* end = text.data() + text.size();
  if ((text.size() != 7 && text.size() != 9) || text[0] != '#' ||
      std::from_chars(text.data() + 1, end, bits, 16).ptr != end)
    return std::nullopt;
  if (text.size() == 7) bits = bits << 8 | 0xFF;
  const auto channel = [&](int shift) { return static_cast<float>(bits >> shift & 0xFF) / 255; };
  return Swatch{{channel(24), channel(16), channel(8)}, channel(0)};
}

Properties::Properties(const XmlPart& part, Omissions& omissions)
    : part_(part), omissions_(omissions) {
  using Read = void (Properties::*)(pugi::xml_node);
  // Each kind refers only to those before it.
  constexpr std::array<std::pair<std::string_view, Read>, 9> kKinds = {
      {{"texture2d", &Properties::ReadTexture},
       {"pbmetallicdisplayproperties", &Properties::ReadDisplayProperties},
       {"pbspeculardisplayproperties", &Properties::ReadDisplayProperties},
       {"translucentdisplayproperties", &Properties::ReadDisplayProperties},
       {"basematerials", &Properties::ReadColors},
       {"colorgroup", &Properties::ReadColors},
       {"texture2dgroup", &Properties::ReadTextureCoordinates},
       {"compositematerials", &Properties::ReadComposites},
       {"multiproperties", &Properties::ReadMultiproperties}}};
  const pugi::xml_node resources = Child(part.root(), "resources");
  for (const auto& [kind, read] : kKinds) {
    for (const pugi::xml_node element : Children(resources, kind)) (this->*read)(element);
  }
  for (const pugi::xml_node element : resources) {
    const std::string_view kind = LocalName(element.name());
    if (kind.empty() || kind == "object" ||
        std::ranges::any_of(kKinds, [&](const auto& known) { return known.first == kind; }))
      continue;
    omissions.Add("resources of these kinds are not drawn", kind);
    unknown_ids_.insert(part.Index(element, "id", 0));
  }
}

void Properties::ReadTexture(pugi::xml_node element) {
  TexturePart& texture = textures_[part_.Index(element, "id")];
  texture.path = Text(element, "path");
  if (texture.path.empty()) part_.Fail(element, "<{}> has no path", element.name());
  const std::string_view style_u = Text(element, "tilestyleu");
  const std::string_view style_v = Text(element, "tilestylev");
  texture.sampling.set_wrap_u(WrapOf(style_u));
  texture.sampling.set_wrap_v(WrapOf(style_v));
  texture.has_border = style_u == "none" || style_v == "none";
  if (Text(element, "filter") == "nearest") texture.sampling.set_filter(v1::TEXTURE_FILTER_NEAREST);
}

void Properties::ReadDisplayProperties(pugi::xml_node element) {
  std::vector<v1::Pbr>& finishes = finishes_[part_.Index(element, "id")];
  for (const pugi::xml_node entry : element) {
    const auto fraction = [&](const char* attribute, double otherwise) {
      return std::clamp(part_.Number(entry, attribute, otherwise), 0.0, 1.0);
    };
    const std::string_view kind = LocalName(entry.name());
    if (kind == "pbmetallic") {
      finishes.emplace_back().set_metallic(fraction("metallicness", 0));
      finishes.back().set_roughness(fraction("roughness", 1));
    } else if (kind == "pbspecular") {
      v1::SpecularGlossiness& finish = *finishes.emplace_back().mutable_specular_glossiness();
      constexpr float kOfPlastic = 0x38 / 255.0F;
      const auto [r, g, b] = Text(entry, "specularcolor").empty()
                                 ? std::array{kOfPlastic, kOfPlastic, kOfPlastic}
                                 : ColorOf(entry, "specularcolor").srgb;
      *finish.mutable_specular() = ToColor(LinearOfSrgb({r, g, b}));
      finish.set_glossiness(fraction("glossiness", 0));
    } else if (kind == "translucent") {
      finishes.emplace_back().set_transmission(1);
      finishes.back().set_roughness(fraction("roughness", 0));
      const std::vector<double> indices = part_.Numbers(entry, "refractiveindex");
      if (!indices.empty()) finishes.back().set_ior(std::max(indices[0], 1.0));
      omissions_.Add("translucent materials are tinted by their colour, not by their attenuation",
                     Text(entry, "name"));
    }
  }
}

Properties::Group& Properties::AddGroup(pugi::xml_node element) {
  const uint32_t id = part_.Index(element, "id");
  const auto [entry, is_new] = groups_.try_emplace(id);
  if (!is_new) part_.Fail(element, "two property groups have the id {}", id);
  if (!Text(element, "displaypropertiesid").empty()) {
    const auto found = finishes_.find(part_.Index(element, "displaypropertiesid"));
    if (found != finishes_.end() && !found->second.empty()) entry->second.finishes = &found->second;
  }
  return entry->second;
}

const Properties::Group& Properties::GroupOf(pugi::xml_node element, uint32_t id) const {
  const auto found = groups_.find(id);
  if (found == groups_.end()) part_.Fail(element, "there is no property group with the id {}", id);
  return found->second;
}

Swatch Properties::ColorOf(pugi::xml_node element, const char* attribute) const {
  const std::optional<Swatch> color = ParseColor(Text(element, attribute));
  if (!color)
    part_.Fail(element, "{} of <{}> must be #RRGGBB or #RRGGBBAA, but is {}", attribute,
               element.name(), Quoted(Text(element, attribute)));
  return *color;
}

void Properties::ReadColors(pugi::xml_node element) {
  Group& group = AddGroup(element);
  group.is_material = LocalName(element.name()) == "basematerials";
  for (const pugi::xml_node entry : Children(element, group.is_material ? "base" : "color")) {
    Swatch& color =
        group.swatches.emplace_back(ColorOf(entry, group.is_material ? "displaycolor" : "color"));
    if (!group.is_material) continue;
    group.names.push_back(Text(entry, "name"));
    // Several programs write an alpha of 0 for a material that they show opaque.
    if (color.alpha == 0)
      omissions_.Add("materials that would be invisible are drawn opaque", group.names.back());
    if (color.alpha == 0) color.alpha = 1;
  }
}

void Properties::ReadTextureCoordinates(pugi::xml_node element) {
  Group& group = AddGroup(element);
  const auto texture = textures_.find(part_.Index(element, "texid"));
  if (texture == textures_.end())
    part_.Fail(element, "there is no texture with the id {}", Text(element, "texid"));
  group.texture = &texture->second;
  bool leaves_image = false;
  for (const pugi::xml_node entry : Children(element, "tex2coord")) {
    const auto u = static_cast<float>(part_.Number(entry, "u"));
    const auto v = static_cast<float>(part_.Number(entry, "v"));
    group.swatches.push_back({.uv = {u, v}});
    leaves_image |= std::min(u, v) < 0 || std::max(u, v) > 1;
  }
  if (leaves_image && group.texture->has_border)
    omissions_.Add("textures with the tile style none are drawn as with clamp",
                   group.texture->path);
}

// A composite shows its base materials' colours, mixed in their proportions.
void Properties::ReadComposites(pugi::xml_node element) {
  const std::vector<Swatch> bases = GroupOf(element, part_.Index(element, "matid")).swatches;
  const std::vector<uint32_t> constituents = part_.Indices(element, "matindices");
  if (constituents.empty() || std::ranges::max(constituents) >= bases.size())
    part_.Fail(element, "matindices must name some of the {} base materials", bases.size());
  part_.Spend(sizeof(Swatch) * bases.size());
  Group& group = AddGroup(element);
  group.is_material = true;
  for (const pugi::xml_node entry : Children(element, "composite")) {
    part_.Spend(sizeof(double) * constituents.size());
    std::vector<double> values = part_.Numbers(entry, "values");
    values.resize(constituents.size());
    for (double& value : values) value = std::max(value, 0.0);
    if (std::ranges::max(values) == 0) std::ranges::fill(values, 1);
    const double sum = std::accumulate(values.begin(), values.end(), 0.0);
    Swatch& mixed = group.swatches.emplace_back(Swatch{.srgb = {}});
    for (size_t i = 0; i < values.size(); ++i) {
      const Swatch& base = bases[constituents[i]];
      const auto proportion = static_cast<float>(values[i] / sum);
      for (int c = 0; c < 3; ++c) mixed.srgb[c] += proportion * base.srgb[c];
      mixed.alpha = std::max(0.0F, mixed.alpha - proportion * (1 - base.alpha));
    }
  }
}

void Properties::ReadMultiproperties(pugi::xml_node element) {
  Multiproperties& multi = multiproperties_[part_.Index(element, "id")] = {};
  std::istringstream methods{std::string(Text(element, "blendmethods"))};
  for (const uint32_t id : part_.Indices(element, "pids")) {
    std::string method;
    if (!multi.groups.empty()) methods >> method;
    multi.groups.push_back(&GroupOf(element, id));
    multi.multiplies.push_back(method == "multiply");
  }
  if (multi.groups.empty() || multi.groups.size() > kMostLayers)
    part_.Fail(element, "pids has {} layers; it needs from 1 to {}", multi.groups.size(),
               kMostLayers);
  for (const pugi::xml_node entry : Children(element, "multi"))
    multi.indices.emplace_back(part_.Indices(entry, "pindices")).resize(multi.groups.size());
}

Layer Properties::LayerOf(pugi::xml_node element, const Group& group,
                          const std::array<uint32_t, 3>& indices) const {
  Layer layer = {.texture = group.texture};
  for (int k = 0; k < 3; ++k) {
    // Materials do not blend across a triangle.
    const uint32_t index = indices[group.is_material ? 0 : k];
    if (index >= group.swatches.size())
      part_.Fail(element, "there is no property {}; its group has {}, numbered from 0", index,
                 group.swatches.size());
    layer.corners[k] = group.swatches[index];
  }
  if (!group.names.empty()) layer.name = group.names[indices[0]];
  if (group.finishes != nullptr)
    layer.finish = &(*group.finishes)[std::min<size_t>(indices[0], group.finishes->size() - 1)];
  return layer;
}

// The sRGB curve is close to a power, so a product of sRGB values stands for that of linear ones.
void Properties::Multiply(const Layer& factor, Layer& layer) const {
  if (factor.texture != nullptr && layer.texture != nullptr)
    return omissions_.Add("textures that multiply another texture are not drawn",
                          factor.texture->path);
  if (factor.texture != nullptr) layer.texture = factor.texture;
  for (int k = 0; k < 3; ++k) {
    Swatch& corner = layer.corners[k];
    for (int c = 0; c < 3; ++c) corner.srgb[c] *= factor.corners[k].srgb[c];
    corner.alpha *= factor.corners[k].alpha;
    if (factor.texture != nullptr) corner.uv = factor.corners[k].uv;
  }
}

void Properties::LayersOf(pugi::xml_node element, uint32_t group_id,
                          const std::array<uint32_t, 3>& indices,
                          std::vector<Layer>& layers) const {
  layers.clear();
  if (unknown_ids_.contains(group_id)) return;
  const auto found = multiproperties_.find(group_id);
  if (found == multiproperties_.end()) {
    const Group& group = GroupOf(element, group_id);
    layers.push_back(LayerOf(element, group, indices));
    // A colour's alpha counts only in a layer above the lowest.
    if (!group.is_material) MakeOpaque(layers[0]);
    return;
  }

  const Multiproperties& multi = found->second;
  if (std::ranges::max(indices) >= multi.indices.size())
    part_.Fail(element, "there is no property {}; its group has {}, numbered from 0",
               std::ranges::max(indices), multi.indices.size());
  // The other layers are blended with each other first, and the result is laid over a material.
  const size_t materials = multi.groups[0]->is_material ? 1 : 0;
  for (size_t i = 0; i < multi.groups.size(); ++i) {
    const auto index = [&](int k) { return multi.indices[indices[k]][i]; };
    const Layer layer = LayerOf(element, *multi.groups[i], {index(0), index(1), index(2)});
    if (multi.multiplies[i] && i > materials) {
      for (Layer& below : std::span(layers).subspan(materials)) Multiply(layer, below);
    } else {
      layers.push_back(layer);
    }
  }
  if (materials == 0) MakeOpaque(layers[0]);
  for (size_t i = layers.size() - 1; i > 0; --i) {
    // Paint on glass is not itself glass.
    if (layers[i].finish == nullptr && layers[0].finish != nullptr &&
        layers[0].finish->transmission() == 0)
      layers[i].finish = layers[0].finish;
    const auto layer = layers.begin() + static_cast<ptrdiff_t>(i);
    if (HasAlphaAllOver(*layer, 0)) {
      layers.erase(layer);
    } else if (layer->texture == nullptr && HasAlphaAllOver(*layer, 1)) {
      layers.erase(layers.begin(), layer);
      break;
    }
  }
}

}  // namespace frustum::client::three_mf
