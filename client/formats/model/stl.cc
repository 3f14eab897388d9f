// Stereolithography files, as text or binary. Normals are taken from the corners' order, since the
// stated ones are so often wrong.
#include <absl/strings/match.h>

#include <cstring>
#include <numeric>

#include "client/formats/files/text_file.h"
#include "client/formats/files/text_scanner.h"
#include "client/formats/model/mesh_builder.h"
#include "client/formats/model/readers.h"

namespace frustum::client {
namespace {

constexpr size_t kStlHeaderBytes = 84;
constexpr size_t kFacetBytes = 50;

template <typename T>
T ValueAt(std::string_view bytes, size_t offset) {
  T value;
  std::memcpy(&value, bytes.data() + offset, sizeof value);
  return value;
}

// Materialise has "COLOR=" in the header, red first, and the top bit clear for a facet's own
// colour. Other programs have blue first, and the top bit set.
std::optional<std::array<float, 3>> FacetColor(uint16_t bits, std::string_view header) {
  const size_t label = header.substr(0, 77).find("COLOR=");
  const bool materialise = label != std::string_view::npos;
  const auto channel = [&](int i) {
    return static_cast<float>(bits >> 5 * (materialise ? i : 2 - i) & 31) / 31;
  };
  const auto of_whole = [&](int i) {
    return static_cast<float>(static_cast<uint8_t>(header[label + 6 + i])) / 255;
  };
  if ((bits >= 0x8000) != materialise) return {{channel(0), channel(1), channel(2)}};
  if (materialise) return {{of_whole(0), of_whole(1), of_whole(2)}};
  return std::nullopt;
}

RawMesh FromBinaryStl(std::string_view bytes, size_t facets, const std::string& name) {
  RawMesh mesh;
  mesh.positions.reserve(3 * facets);
  for (size_t f = 0; f < facets; ++f) {
    const size_t start = kStlHeaderBytes + f * kFacetBytes;
    const auto color = FacetColor(ValueAt<uint16_t>(bytes, start + 48), bytes.substr(0, 80));
    if (color) mesh.colors.resize(9 * f, 1);
    for (size_t k = 1; k <= 3; ++k) {
      const auto [x, y, z] = ValueAt<std::array<float, 3>>(bytes, start + 12 * k);
      if (!std::isfinite(double{x} + y + z))
        BadInput("{}: facet {} has a coordinate that is not finite", name, f);
      mesh.positions.push_back({x, y, z});
      if (color) mesh.colors.insert(mesh.colors.end(), color->begin(), color->end());
    }
  }
  if (!mesh.colors.empty()) mesh.colors.resize(9 * facets, 1);
  return mesh;
}

RawMesh FromTextStl(std::string_view text, const std::string& name) {
  RawMesh mesh;
  size_t corners = 0;
  bool in_facet = false;
  bool in_solid = false;
  TextScanner in(text, name);
  while (in.NextLine()) {
    while (!in.AtEndOfLine()) {
      const std::string word(in.Word());
      const auto is = [&](const char* keyword) { return absl::EqualsIgnoreCase(word, keyword); };
      if (is("vertex")) {
        for (double& value : mesh.positions.emplace_back()) value = in.Number("a coordinate");
        ++corners;
      } else if (is("facet") || is("endfacet")) {
        if (is("facet") == in_facet || corners != (in_facet ? 3 : 0))
          in.Fail("a facet needs 3 vertices between facet and endfacet");
        corners = 0;
        in_facet = !in_facet;
      } else if (is("normal")) {
        for (int i = 0; i < 3; ++i) in.Word();
      } else if (absl::StartsWithIgnoreCase(word, "solid") ||
                 absl::StartsWithIgnoreCase(word, "endsolid") || is("color")) {
        in_solid = !absl::StartsWithIgnoreCase(word, "end");
        in.RestOfLine();
      } else if (!is("outer") && !is("loop") && !is("endloop")) {
        in.Expected("a keyword of STL", word);
      }
    }
  }
  if (in_facet || corners != 0 || in_solid)
    in.Fail("the file ends before its {}", in_facet ? "endfacet" : "endsolid");
  return mesh;
}

// A binary file may start with "solid" too, so its size decides.
RawMesh FromStl(std::string bytes, const std::string& name) {
  const size_t facets = bytes.size() >= kStlHeaderBytes ? ValueAt<uint32_t>(bytes, 80) : 0;
  const size_t size = kStlHeaderBytes + facets * kFacetBytes;
  if (bytes.size() == size) return FromBinaryStl(bytes, facets, name);
  const std::string start = DecodeText(bytes.substr(0, 256), name);
  TextScanner first(start, name);
  if (first.NextLine() && absl::StartsWithIgnoreCase(std::string(first.Word()), "solid") &&
      start.find('\0') == std::string::npos)
    return FromTextStl(DecodeText(std::move(bytes), name), name);
  if (bytes.size() > size && facets > 0) return FromBinaryStl(bytes, facets, name);
  BadInput("{}: this is not STL as text, and as binary its {} facets would take {} bytes, not {}",
           name, facets, size, bytes.size());
}

}  // namespace

ImportedModel ReadStl(std::string bytes, const std::filesystem::path& path) {
  RawMesh mesh = FromStl(std::move(bytes), path);
  mesh.indices.resize(mesh.positions.size());
  std::iota(mesh.indices.begin(), mesh.indices.end(), 0);
  mesh.normals.resize(3 * mesh.positions.size());
  ImportedModel model;
  const FloatFit fit(mesh.positions);
  fit.Add(std::move(mesh), std::nullopt, model);
  return model;
}

}  // namespace frustum::client
