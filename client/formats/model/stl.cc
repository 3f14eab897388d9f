// Stereolithography files, as text or binary. Normals are taken from the corners' order, since the
// stated ones are so often wrong.
#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

#include <algorithm>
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

// The last two bytes of a facet have no meaning in the specification. Two conventions put 5 bits of
// each channel there, and many other programs leave spaces, flags or whatever was in memory.
class FacetColors {
 public:
  FacetColors(std::string_view header, const std::vector<uint16_t>& words) {
    const bool all_alike = std::ranges::adjacent_find(words, std::not_equal_to()) == words.end();
    const auto names = [&](const char* word) { return header.find(word) != header.npos; };
    if (const size_t label = header.substr(0, 77).find("COLOR="); label != header.npos) {
      for (int i = 0; i < 3; ++i)
        of_whole_[i] = static_cast<float>(static_cast<uint8_t>(header[label + 6 + i])) / 255;
      const bool is_padding = all_alike && (words[0] == 0 || words[0] == kTwoSpaces);
      convention_ = is_padding ? Convention::kHeaderOnly : Convention::kMaterialise;
      if (is_padding && of_whole_ == Rgb{}) convention_ = Convention::kNone;
    } else if (std::ranges::all_of(words, [](uint16_t w) { return w == 0 || w >= kTopBit; }) &&
               std::ranges::max(words) > kTopBit &&
               (!all_alike || names("VisCAM") || names("SolidView") || names("VCG"))) {
      convention_ = Convention::kVisCam;
    }
  }

  bool any() const { return convention_ != Convention::kNone; }

  using Rgb = std::array<float, 3>;
  Rgb Of(uint16_t word) const {
    const auto channel = [&](int i) { return static_cast<float>(word >> 5 * i & 31) / 31; };
    if (convention_ == Convention::kMaterialise && word < kTopBit)
      return {channel(0), channel(1), channel(2)};
    if (convention_ == Convention::kVisCam && word >= kTopBit)
      return {channel(2), channel(1), channel(0)};
    return of_whole_;
  }

 private:
  static constexpr uint16_t kTopBit = 0x8000;
  static constexpr uint16_t kTwoSpaces = 0x2020;

  enum class Convention {
    kNone,
    // "COLOR=" and the whole part's colour are in the header. A facet's own has the top bit clear.
    kMaterialise,
    kHeaderOnly,
    // A facet's colour has the top bit set. As nothing announces it, one word on every facet is not
    // taken for a colour unless the header names a program that writes them.
    kVisCam,
  };
  Convention convention_ = Convention::kNone;
  Rgb of_whole_ = {1, 1, 1};
};

RawMesh FromBinaryStl(std::string_view bytes, size_t facets, const std::string& name) {
  RawMesh mesh;
  if (facets == 0) return mesh;
  mesh.positions.reserve(3 * facets);
  std::vector<uint16_t> words(facets);
  for (size_t f = 0; f < facets; ++f) {
    const size_t start = kStlHeaderBytes + f * kFacetBytes;
    words[f] = ValueAt<uint16_t>(bytes, start + 48);
    for (size_t k = 1; k <= 3; ++k) {
      const auto [x, y, z] = ValueAt<std::array<float, 3>>(bytes, start + 12 * k);
      if (!std::isfinite(double{x} + y + z))
        BadInput("{}: facet {} has a coordinate that is not finite", name, f);
      mesh.positions.push_back({x, y, z});
    }
  }
  const FacetColors colors(bytes.substr(0, 80), words);
  for (size_t corner = 0; colors.any() && corner < 3 * facets; ++corner)
    std::ranges::copy(colors.Of(words[corner / 3]), std::back_inserter(mesh.colors));
  return mesh;
}

RawMesh FromTextStl(std::string_view text, const std::string& name, ImportedModel& model) {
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
        if (is("color") && model.warnings().empty())
          model.add_warnings("its color lines, which STL does not define, are left out");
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
RawMesh FromStl(std::string bytes, const std::string& name, ImportedModel& model) {
  const size_t facets = bytes.size() >= kStlHeaderBytes ? ValueAt<uint32_t>(bytes, 80) : 0;
  const size_t size = kStlHeaderBytes + facets * kFacetBytes;
  if (bytes.size() == size) return FromBinaryStl(bytes, facets, name);
  const std::string start = DecodeText(bytes.substr(0, 512), name);
  // Programs in C may leave a NUL after the solid's name. Binary files are full of them.
  const bool is_text = start.find('\0') == std::string::npos ||
                       absl::StrContains(absl::AsciiStrToLower(start), "outer loop");
  TextScanner first(start, name);
  if (first.NextLine() && absl::StartsWithIgnoreCase(std::string(first.Word()), "solid") && is_text)
    return FromTextStl(DecodeText(std::move(bytes), name), name, model);
  if (bytes.size() > size && facets > 0) {
    if (bytes.size() >= size + kFacetBytes)
      model.add_warnings(fmt::format("the {} bytes after the {} facets that it counts are left out",
                                     bytes.size() - size, facets));
    return FromBinaryStl(bytes, facets, name);
  }
  BadInput("{}: this is not STL as text, and as binary its {} facets would take {} bytes, not {}",
           name, facets, size, bytes.size());
}

}  // namespace

ImportedModel ReadStl(std::string bytes, const std::filesystem::path& path) {
  ImportedModel model;
  RawMesh mesh = FromStl(std::move(bytes), path, model);
  mesh.indices.resize(mesh.positions.size());
  std::iota(mesh.indices.begin(), mesh.indices.end(), 0);
  mesh.normals.resize(3 * mesh.positions.size());
  const FloatFit fit(mesh.positions);
  fit.Add(std::move(mesh), std::nullopt, model);
  return model;
}

}  // namespace frustum::client
