#include "client/formats/explain/page.h"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_split.h>
#include <absl/strings/strip.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "client/formats/document/json_writer.h"
#include "client/formats/explain/drawing_files.h"
#include "client/formats/explain/sketch.h"
#include "client/formats/explain/stage_words.h"
#include "client/formats/html/html.h"
#include "client/formats/html/page.h"

namespace frustum::client {
namespace {

// A page that is one file cannot import, so the modules become one script. Each import is a line of
// its own, and no two modules have a name in common.
std::string JoinedModules(std::string_view main) {
  std::string script = "\"use strict\";\n";
  const auto append = [&](std::string_view module) {
    for (absl::string_view line : absl::StrSplit(std::string(module), '\n')) {
      absl::ConsumePrefix(&line, "export ");
      if (!absl::StartsWith(line, "import ")) absl::StrAppend(&script, line, "\n");
    }
  };
  for (const PageFile& module : DrawingModules()) append(module.text);
  append(main);
  return script;
}

// clang-format off
PageTemplate ExplanationTemplate() {
  static const std::string kStyle = std::string(EquationStyle()) +
#include "client/formats/explain/page.css.inc"
      ;
  static const std::string kScript = JoinedModules(
#include "client/formats/explain/viewer.js.inc"
      );
  return {.body =
#include "client/formats/explain/page.html.inc"
      , .style = kStyle, .script = kScript, .partials = {{"grid",
#include "client/formats/explain/grid.html.inc"
      }, {"step",
#include "client/formats/explain/step.html.inc"
      }}};
}
// clang-format on

using Coordinates = google::protobuf::RepeatedField<double>;

std::string FiveDigits(double value) { return fmt::format("{:.5g}", value); }

// For grid.html.
PageData Grid(const std::string& caption, std::span<const double> values, size_t columns) {
  double largest = 0;
  for (const double value : values)
    largest = std::max(largest, std::isfinite(value) ? std::abs(value) : 0);
  std::vector<PageData> rows;
  for (size_t first = 0; first < values.size(); first += columns) {
    std::vector<PageData> cells;
    for (const double value : values.subspan(first, columns)) {
      // Anything this far below the rest is rounding noise.
      const bool is_zero = std::abs(value) <= 1e-14 * largest;
      cells.push_back({{"is_zero", is_zero}, {"number", FiveDigits(is_zero ? 0 : value)}});
    }
    rows.push_back({{"cells", cells}});
  }
  return {{"caption", caption}, {"is_column", columns == 1}, {"rows", rows}};
}

PageData MatrixGrid(const std::string& name, const v1::Matrix4& matrix) {
  return Grid(name, {matrix.values().data(), 16}, 4);
}

// False if no vertex is followed.
PageValue PointGrid(const std::string& name, const Coordinates& coordinates) {
  if (coordinates.empty()) return false;
  std::vector<double> values(coordinates.begin(), coordinates.end());
  values.resize(4, 1);
  return Grid(name, values, 1);
}

// For step.html: matrix x before = after.
PageData Step(const std::string& name, const v1::Matrix4& matrix, const PageValue& before,
              const PageValue& after, const char* relation = "=") {
  return {{"matrix", MatrixGrid(name, matrix)},
          {"before", before},
          {"relation", relation},
          {"after", after}};
}

bool IsBeyondLens(const Explanation& in) {
  return !in.lens.empty() && in.chosen && std::isnan(in.vertex.ndc(0));
}

PageValue ChosenVertexOf(const Explanation& in) {
  if (!in.chosen) return false;
  const v1::NodeStages& vertex = in.vertex;
  const auto& m = vertex.model().values();
  const bool affine = m[12] == 0 && m[13] == 0 && m[14] == 0 && m[15] == 1;
  const double from_top = in.all.convention().screen_origin_top_left()
                              ? vertex.screen(1)
                              : in.height - vertex.screen(1);
  return PageData{
      {"vertex", in.chosen->vertex},
      {"node", in.chosen->node},
      {"node_name", vertex.name()},
      {"model_step", Step("model", vertex.model(), PointGrid("position", vertex.positions()),
                          PointGrid("world", vertex.world()), affine ? "=" : "\u221D")},
      {"clip", PointGrid("clip", vertex.clip())},
      {"w", FiveDigits(vertex.clip(3))},
      {"ndc", PointGrid("ndc", vertex.ndc())},
      {"outcode", DescribeOutcode(vertex.outcodes(0))},
      {"eye", PointGrid("eye", vertex.eye())},
      {"beyond_lens", IsBeyondLens(in)},
      {"in_view", vertex.outcodes(0) == 0},
      {"left", fmt::format("{:.3f}", 100 * vertex.screen(0) / in.width)},
      {"top", fmt::format("{:.3f}", 100 * from_top / in.height)}};
}

std::vector<PageData> FactorGrids(const v1::TransformResponse& all) {
  std::vector<PageData> grids;
  for (const v1::Factor& factor : all.factors()) {
    const bool is_first = grids.empty();
    grids.emplace_back(MatrixGrid(factor.name(), factor.matrix()))
        .emplace_back("is_first", is_first);
  }
  return grids;
}

std::vector<PageData> VanishingPointsOf(const v1::TransformResponse& all) {
  std::vector<PageData> points;
  for (const v1::VanishingPoint& point : all.vanishing_points())
    points.push_back({{"axis", point.axis()},
                      {"x", FiveDigits(point.screen(0))},
                      {"y", FiveDigits(point.screen(1))}});
  return points;
}

// For viewer.js. It goes into the page unescaped, and so has no text from the scene.
std::string NumbersAsJson(const Explanation& in, const Sketch& sketch) {
  const Coordinates& world = in.vertex.world();
  const bool marked = in.chosen && std::isfinite(world[0] + world[1] + world[2]);
  return fmt::format(R"({{"view":{},"projection":{},"convention":{},"hasLens":{},)"
                     R"("marked":{},"sketch":{}}})",
                     ToJson(in.all.view()), ToJson(in.all.projection()),
                     ToJson(in.all.convention()), !in.lens.empty(),
                     marked ? fmt::format("[{}]", fmt::join(world, ",")) : "null", sketch.json);
}

}  // namespace

std::string ExplanationPage(const Explanation& explanation) {
  const v1::TransformResponse& all = explanation.all;
  const v1::NodeStages& vertex = explanation.vertex;
  constexpr size_t kMostPrimitives = 40'000;
  const Sketch sketch = SketchOf(all, kMostPrimitives);
  const bool floored = all.convention().floor_screen_xy();
  const auto if_shown = [&](const char* name, const Coordinates& point) {
    return IsBeyondLens(explanation) ? PageValue(false) : PointGrid(name, point);
  };
  return FillPage(
      ExplanationTemplate(), explanation.title + " through the pipeline",
      {{"title", explanation.title},
       {"lens", explanation.lens},
       {"perspective", DescribePerspective(all.perspective_kind())},
       {"convention", DescribeConvention(all.convention())},
       {"chosen", ChosenVertexOf(explanation)},
       {"simplified", sketch.primitives_kept != sketch.primitives_in_scene},
       {"primitives_in_scene", sketch.primitives_in_scene},
       {"primitives_kept", sketch.primitives_kept},
       {"volume", all.has_frustum() ? DescribeVolume(all.frustum()) : ""},
       {"looks_along_plus_z", all.convention().eye_looks_along_plus_z()},
       {"view_step", Step("view", all.view(), PointGrid("world", vertex.world()),
                          PointGrid("eye", vertex.eye()))},
       {"projection_step", Step("projection", all.projection(), PointGrid("eye", vertex.eye()),
                                PointGrid("clip", vertex.clip()))},
       {"product_of_factors", all.factors_size() > 1 ? ProductOfFactors(all, " \u00B7 ") : ""},
       {"factors", FactorGrids(all)},
       {"floored", floored},
       {"viewport_step", Step("viewport", all.viewport(), if_shown("ndc", vertex.ndc()),
                              if_shown("screen", vertex.screen()), floored ? "\u2192" : "=")},
       {"picture", PngUri(explanation.picture.data())},
       {"width", explanation.width},
       {"height", explanation.height},
       {"vanishing_points", VanishingPointsOf(all)},
       {"numbers_as_json", NumbersAsJson(explanation, sketch)}});
}

}  // namespace frustum::client
