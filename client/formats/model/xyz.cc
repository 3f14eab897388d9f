// Point clouds as lines of numbers. No standard says what follows x, y and z: scanners and their
// programs write an intensity, a colour and a normal, each or none, in several orders. So each run
// of columns is known by what it holds.
#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <algorithm>

#include "client/formats/files/text_file.h"
#include "client/formats/files/text_scanner.h"
#include "client/formats/model/mesh_builder.h"
#include "client/formats/model/readers.h"

namespace frustum::client {
namespace {

class XyzReader {
 public:
  XyzReader(std::string_view text, const std::filesystem::path& path) : in_(text, path) {}

  ImportedModel Read() {
    while (in_.NextLine()) {
      if (!IsHeading()) ReadPoint();
    }
    ImportedModel model;
    if (without_place_ > 0)
      model.add_warnings(fmt::format(
          "{} points are left out, since their coordinates are not finite", without_place_));
    if (const std::vector<size_t> unknown = TakeColorsAndNormals(); !unknown.empty())
      model.add_warnings(
          fmt::format("these columns are neither a colour nor a normal, and are not drawn: {}",
                      fmt::join(unknown, ", ")));
    for (uint32_t v = 0; v < cloud_.positions.size(); ++v) cloud_.indices.push_back(v);
    cloud_.primitive = v1::PRIMITIVE_POINTS;
    const FloatFit fit(cloud_.positions);
    fit.Add(std::move(cloud_), std::nullopt, model);
    return model;
  }

 private:
  // A comment or, before the first point, the columns' names or the number of points.
  bool IsHeading() {
    constexpr int kMostHeadings = 20;
    TextScanner words = in_;
    const std::string_view first = words.Word();
    if (first.starts_with("//")) return true;
    if (width_ || ++headings_ > kMostHeadings) return false;
    if (ParseReal(first)) return words.AtEndOfLine();
    if (first.size() <= 2 && absl::ascii_isupper(first[0]) && ParseReal(words.Word()) &&
        ParseReal(words.Word()) && ParseReal(words.Word()))
      in_.Fail("this is a list of atoms, and not a point cloud");
    return true;
  }

  void ReadPoint() {
    Point p;
    for (double& value : p) value = in_.AnyNumber("a coordinate");
    const size_t start = extras_.size();
    while (!in_.AtEndOfLine()) {
      const double value = in_.AnyNumber("a number");
      extras_.push_back(std::abs(value) < 1e38 ? static_cast<float>(value) : 0);
    }
    if (!width_) width_ = extras_.size() - start;
    if (extras_.size() - start != *width_)
      in_.Fail("this line has {} numbers, and the first point has {}", 3 + extras_.size() - start,
               3 + *width_);
    if (Dot(p, p) < 1e76) return cloud_.positions.push_back(p);
    // Depth cameras write these where they saw nothing.
    ++without_place_;
    extras_.resize(start);
  }

  // Three columns of `extras_`, for every point.
  std::vector<float> TripleAt(size_t column, size_t width) const {
    std::vector<float> values;
    for (size_t i = column; i < extras_.size(); i += width)
      values.insert(values.end(), &extras_[i], &extras_[i] + 3);
    return values;
  }

  static bool AreNormals(const std::vector<float>& values) {
    bool any = false;
    for (int i = 0; i < std::ssize(values) / 3; ++i) {
      const double squared_length = Dot(PointAt(values, i), PointAt(values, i));
      if (squared_length != 0 && std::abs(squared_length - 1) > 0.05) return false;
      any |= squared_length != 0;
    }
    return any;
  }

  // Colours are fractions, or whole numbers of 8 or 16 bits. Returns the value of white.
  static std::optional<float> WhiteOf(const std::vector<float>& values) {
    const auto [least, most] = std::ranges::minmax(values);
    if (least < 0 || most == 0 || most > 65535) return std::nullopt;
    if (most <= 1) return 1;
    if (std::ranges::any_of(values, [](float c) { return c != std::floor(c); }))
      return std::nullopt;
    return most <= 255 ? 255 : 65535;
  }

  // Returns the other columns, numbered from 1.
  std::vector<size_t> TakeColorsAndNormals() {
    const size_t width = cloud_.positions.empty() ? 0 : width_.value_or(0);
    std::vector<size_t> unknown;
    for (size_t column = 0; column < width;) {
      // One column too many is an intensity, which comes first, or an alpha, which comes last.
      const bool is_intensity = column == 0 && width % 3 == 1 && !EndsWithAlpha(width);
      std::vector<float> values;
      if (column + 3 <= width && !is_intensity) values = TripleAt(column, width);
      const std::optional<float> white = values.empty() ? std::nullopt : WhiteOf(values);
      if (cloud_.normals.empty() && AreNormals(values)) {
        cloud_.normals = std::move(values);
        column += 3;
      } else if (cloud_.colors.empty() && white) {
        for (const float value : values) cloud_.colors.push_back(value / *white);
        column += 3;
      } else {
        unknown.push_back(4 + column++);
      }
    }
    return unknown;
  }

  bool EndsWithAlpha(size_t width) const {
    const float first = extras_[width - 1];
    for (size_t i = width - 1; i < extras_.size(); i += width) {
      if (extras_[i] != first) return false;
    }
    return first == 1 || first == 255;
  }

  TextScanner in_;
  RawMesh cloud_;
  std::vector<float> extras_;    // What follows each point's z.
  std::optional<size_t> width_;  // How many numbers that is.
  int headings_ = 0;
  size_t without_place_ = 0;
};

// Commas separate numbers, unless something else does already: then they are decimal commas.
void SeparateBySpaces(std::string& text) {
  const size_t comma = text.rfind(',');
  if (comma != std::string::npos) {
    const size_t start = text.rfind('\n', comma) + 1;
    TextScanner words(std::string_view(text).substr(start, comma - start), "");
    words.NextLine();
    const std::string_view first = words.Word();
    const bool is_decimal =
        first.find(';') != std::string_view::npos ||
        (!first.ends_with(',') && std::ranges::count(first, ',') == 1 && !words.AtEndOfLine());
    std::ranges::replace(text, ',', is_decimal ? '.' : ' ');
  }
  std::ranges::replace(text, ';', ' ');
}

}  // namespace

ImportedModel ReadXyz(std::string bytes, const std::filesystem::path& path) {
  std::string text = DecodeText(std::move(bytes), path);
  SeparateBySpaces(text);
  return XyzReader(text, path).Read();
}

}  // namespace frustum::client
