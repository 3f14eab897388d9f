// What colours a triangle of a 3MF file: base materials, and the property groups of the Materials
// and Properties Extension.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <vector>

#include "client/formats/model/3mf/xml_part.h"
#include "client/formats/model/omissions.h"

namespace frustum::client::three_mf {

// A property at one corner of a triangle.
struct Swatch {
  bool operator==(const Swatch&) const = default;

  std::array<float, 3> srgb = {1, 1, 1};
  float alpha = 1;
  std::array<float, 2> uv{};
};

// From #RRGGBB or #RRGGBBAA.
std::optional<Swatch> ParseColor(std::string_view text);

struct TexturePart {
  std::string path;
  v1::Texture sampling;
  bool has_border = false;  // A tile style is "none".
};

// One coat of colour on a triangle: its texture, if any, times its corners' colours.
struct Layer {
  std::array<Swatch, 3> corners;
  const TexturePart* texture = nullptr;
  const v1::Pbr* finish = nullptr;  // From display properties.
  std::string_view name;
};

// The property groups of one model part. It must outlive the layers that it gives.
class Properties {
 public:
  Properties(const XmlPart& part, Omissions& omissions);

  // Replaces `layers` by those of a triangle whose corners have these properties of a group, lowest
  // first. There are none if the group is of an unknown kind. Errors blame `element`.
  void LayersOf(pugi::xml_node element, uint32_t group_id, const std::array<uint32_t, 3>& indices,
                std::vector<Layer>& layers) const;

 private:
  struct Group {
    bool is_material = false;
    std::vector<Swatch> swatches;
    std::vector<std::string_view> names;
    const TexturePart* texture = nullptr;
    const std::vector<v1::Pbr>* finishes = nullptr;
  };
  struct Multiproperties {
    std::vector<const Group*> groups;
    std::vector<bool> multiplies;                // For each group.
    std::vector<std::vector<uint32_t>> indices;  // For each property, one into each group.
  };

  void ReadTexture(pugi::xml_node element);
  void ReadDisplayProperties(pugi::xml_node element);
  void ReadColors(pugi::xml_node element);
  void ReadTextureCoordinates(pugi::xml_node element);
  void ReadComposites(pugi::xml_node element);
  void ReadMultiproperties(pugi::xml_node element);

  Group& AddGroup(pugi::xml_node element);
  const Group& GroupOf(pugi::xml_node element, uint32_t id) const;
  Swatch ColorOf(pugi::xml_node element, const char* attribute) const;
  Layer LayerOf(pugi::xml_node element, const Group& group,
                const std::array<uint32_t, 3>& indices) const;
  void Multiply(const Layer& factor, Layer& layer) const;

  const XmlPart& part_;
  Omissions& omissions_;
  std::map<uint32_t, TexturePart> textures_;
  std::map<uint32_t, std::vector<v1::Pbr>> finishes_;
  std::map<uint32_t, Group> groups_;
  std::map<uint32_t, Multiproperties> multiproperties_;
  std::set<uint32_t> unknown_ids_;
};

}  // namespace frustum::client::three_mf
