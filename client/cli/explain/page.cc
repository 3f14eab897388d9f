#include "client/cli/explain/page.h"

#include <fmt/format.h>

#include <cmath>
#include <span>
#include <vector>

#include "client/cli/explain/sketch.h"
#include "client/cli/output/html.h"
#include "client/cli/output/stage_words.h"

namespace frustum::cli {
namespace {

constexpr std::string_view kStyle =
#include "client/cli/explain/page.css.inc"
    ;
constexpr std::string_view kScript =
#include "client/cli/explain/painter.js.inc"
#include "client/cli/explain/viewer.js.inc"
    ;

using Numbers = google::protobuf::RepeatedField<double>;

std::string Grid(std::string_view name, std::span<const double> values, size_t columns) {
  double largest = 0;
  for (const double value : values)
    largest = std::max(largest, std::isfinite(value) ? std::abs(value) : 0);
  std::string rows;
  for (size_t i = 0; i < values.size(); ++i) {
    // Anything this far below the rest is rounding noise.
    const bool zero = std::abs(values[i]) <= 1e-14 * largest;
    rows += fmt::format("{}<td{}>{:.5g}</td>{}", i % columns == 0 ? "<tr>" : "",
                        zero ? " class=\"zero\"" : "", zero ? 0.0 : values[i],
                        (i + 1) % columns == 0 ? "</tr>" : "");
  }
  return fmt::format(
      "<figure><table class=\"matrix{}\">{}</table><figcaption>{}</figcaption></figure>",
      columns == 1 ? " vertex" : "", rows, Escaped(name));
}

std::string MatrixFigure(std::string_view name, const v1::Matrix4& matrix) {
  return Grid(name, {matrix.values().data(), 16}, 4);
}

std::string PointFigure(std::string_view name, const Numbers& coordinates) {
  std::vector<double> values(coordinates.begin(), coordinates.end());
  values.resize(4, 1);
  return Grid(name, values, 1);
}

std::string Equation(const std::string& terms) {
  return "<div class=\"equation\">" + terms + "</div>\n";
}

std::string StageSection(std::string_view id, std::string_view heading, const std::string& figure,
                         const std::string& text) {
  return fmt::format(
      "<section class=\"stage\" id=\"{}\">\n{}\n<div><h2>{}</h2>\n{}</div>\n</section>\n", id,
      figure, heading, text);
}

std::string Viewer(std::string_view space, std::string_view caption) {
  return fmt::format(
      "<figure><canvas data-space=\"{0}\" role=\"img\" "
      "aria-label=\"{1}\"></canvas><figcaption>{1}</figcaption></figure>",
      space, caption);
}

class PageWriter {
 public:
  explicit PageWriter(const Explanation& explanation)
      : in_(explanation), all_(in_.all), vertex_(in_.vertex), sketch_(SketchOf(all_)) {}

  std::string Write() const {
    return HtmlPage(in_.title + " through the pipeline", kStyle,
                    Introduction() + World() + Eye() + Canonical() + Screen() + Data(), kScript);
  }

 private:
  // matrix x before = after, or the matrix alone if no vertex is followed.
  std::string Step(std::string_view name, const v1::Matrix4& matrix, std::string_view from,
                   const Numbers& before, std::string_view to, const Numbers& after,
                   std::string_view relation = "=") const {
    if (!in_.chosen) return Equation(MatrixFigure(name, matrix));
    return Equation(fmt::format("{}<span>&times;</span>{}<span>{}</span>{}",
                                MatrixFigure(name, matrix), PointFigure(from, before), relation,
                                PointFigure(to, after)));
  }

  std::string Introduction() const {
    std::string text = fmt::format(
        "<h1>{} through the pipeline</h1>\n<p><code>screen = viewport &middot; divide(projection "
        "&middot; view &middot; model &middot; position)</code></p>\n"
        "<p>The camera is a {}. In this convention {}.</p>\n",
        Escaped(in_.title), DescribePerspective(all_.perspective_kind()),
        DescribeConvention(all_.convention()));
    if (in_.chosen) {
      text += fmt::format("<p>The red numbers and rings follow vertex {} of node {}{}.</p>\n",
                          in_.chosen->vertex, in_.chosen->node,
                          vertex_.name().empty() ? "" : " (" + Escaped(vertex_.name()) + ")");
    }
    const std::string simplified =
        sketch_.primitives_kept == sketch_.primitives_in_scene
            ? ""
            : fmt::format(" The drawings are simplified from {} primitives to {}.",
                          sketch_.primitives_in_scene, sketch_.primitives_kept);
    return text +
           "<p class=\"faint\">Drag a drawing to turn it, scroll with Ctrl or pinch to zoom, and "
           "double-click to reset." +
           simplified +
           "</p>\n<noscript><p>The first three drawings need JavaScript.</p></noscript>\n";
  }

  std::string World() const {
    std::string text =
        "<p>Each node's model matrix puts its vertices into the one world that the camera stands "
        "in.</p>\n";
    if (in_.chosen) {
      const auto& m = vertex_.model().values();
      const bool affine = m[12] == 0 && m[13] == 0 && m[14] == 0 && m[15] == 1;
      text += Step("model", vertex_.model(), "position", vertex_.positions(), "world",
                   vertex_.world(), affine ? "=" : "&prop;");
    }
    if (all_.has_frustum())
      text += "<p>The view volume has " + DescribeVolume(all_.frustum()) + ".</p>\n";
    return StageSection(
        "world", "1. World space",
        Viewer("world", "The scene and the view volume. What is outside the volume is grey."),
        text);
  }

  std::string Eye() const {
    return StageSection(
        "eye", "2. Eye space",
        Viewer("eye", "The same, with the eye at the origin and the volume along z."),
        fmt::format("<p>The view matrix carries the world so that the eye is at the origin and "
                    "looks along {}z.</p>\n",
                    all_.convention().eye_looks_along_plus_z() ? "+" : "&minus;") +
            Step("view", all_.view(), "world", vertex_.world(), "eye", vertex_.eye()));
  }

  std::string Canonical() const {
    std::string text =
        "<p>The projection gives clip coordinates, in which primitives are cut to the view volume. "
        "Dividing by w then "
        "makes that volume a box.</p>\n" +
        Step("projection", all_.projection(), "eye", vertex_.eye(), "clip", vertex_.clip());
    if (in_.chosen) {
      text += Equation(
          fmt::format("{}<span>&divide; {:.5g} =</span>{}<span>outcode <code>{}</code></span>",
                      PointFigure("clip", vertex_.clip()), vertex_.clip(3),
                      PointFigure("ndc", vertex_.ndc()), DescribeOutcode(vertex_.outcodes(0))));
    }
    if (all_.factors_size() > 1) {
      std::string factors;
      for (const v1::Factor& factor : all_.factors())
        factors += (factors.empty() ? "" : "<span>&times;</span>") +
                   MatrixFigure(factor.name(), factor.matrix());
      text += fmt::format("<details><summary>projection = {}</summary>{}</details>\n",
                          Escaped(ProductOfFactors(all_, " \u00B7 ")), Equation(factors));
    }
    return StageSection(
        "canonical", "3. Canonical volume",
        Viewer("canonical", "What clipping leaves, in normalized device coordinates."), text);
  }

  std::string Screen() const {
    const bool floored = all_.convention().floor_screen_xy();
    std::string text = fmt::format(
                           "<p>The viewport matrix stretches the box over the pixels{}. The "
                           "nearest surface at each is drawn.</p>\n",
                           floored ? ", and x and y are rounded down" : "") +
                       Step("viewport", all_.viewport(), "ndc", vertex_.ndc(), "screen",
                            vertex_.screen(), floored ? "&rarr;" : "=");
    std::string mark;
    if (in_.chosen && vertex_.outcodes(0) == 0) {
      const double x = vertex_.screen(0);
      const double y = all_.convention().screen_origin_top_left() ? vertex_.screen(1)
                                                                  : in_.height - vertex_.screen(1);
      mark = fmt::format("<span class=\"mark\" style=\"left:{:.3f}%;top:{:.3f}%\"></span>",
                         100 * x / in_.width, 100 * y / in_.height);
    } else if (in_.chosen) {
      text +=
          "<p>This vertex is outside the view volume, so clipping removes it before it gets "
          "here.</p>\n";
    }
    for (const v1::VanishingPoint& point : all_.vanishing_points()) {
      text += fmt::format(
          "<p class=\"faint\">Lines along the world's {} axis vanish at ({:.5g}, {:.5g}).</p>\n",
          Escaped(point.axis()), point.screen(0), point.screen(1));
    }
    return StageSection(
        "screen", "4. Screen",
        fmt::format(
            "<figure><div class=\"screen\"><img alt=\"The rendered picture\" src=\"{}\">{}</div>"
            "<figcaption>The picture, of {} &times; {} pixels.</figcaption></figure>",
            PngUri(in_.picture.data()), mark, in_.width, in_.height),
        text);
  }

  // Numbers alone, so that no text from the scene can end the element.
  std::string Data() const {
    const bool marked =
        in_.chosen && std::isfinite(vertex_.world(0) + vertex_.world(1) + vertex_.world(2));
    const v1::CustomConvention& convention = all_.convention();
    return fmt::format(
        R"(<script type="application/json" id="pipeline">{{"view":[{}],"projection":[{}],"ndcNear":{},"ndcFar":{},)"
        R"("ndcYDown":{},"leftHanded":{},"looksAlongPlusZ":{},"vertex":{},"sketch":{}}}</script>)"
        "\n",
        fmt::join(all_.view().values(), ","), fmt::join(all_.projection().values(), ","),
        convention.ndc_near(), convention.ndc_far(), convention.ndc_y_down(),
        convention.left_handed_world(), convention.eye_looks_along_plus_z(),
        marked ? fmt::format("[{}]", fmt::join(vertex_.world(), ",")) : "null", sketch_.json);
  }

  const Explanation& in_;
  const v1::TransformResponse& all_;
  const v1::NodeStages& vertex_;
  const Sketch sketch_;
};

}  // namespace

std::string ExplanationPage(const Explanation& explanation) {
  return PageWriter(explanation).Write();
}

}  // namespace frustum::cli
