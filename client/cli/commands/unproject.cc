#include <cmath>
#include <cstring>

#include "client/cli/commands/open_scene.h"
#include "client/cli/flags/flag_values.h"
#include "client/cli/output/stage_tables.h"
#include "client/formats/document/json_writer.h"
#include "client/formats/files/failure.h"

namespace frustum::client {
namespace {

// Draws just that pixel.
double DepthAt(double column, double row, const std::string& flag, OpenScene& scene) {
  for (const double coordinate : {column, row}) {
    if (coordinate != std::floor(coordinate) || coordinate < 0 || coordinate > INT32_MAX)
      BadInput("{}: to look its depth up, name a whole pixel of the image", flag);
  }
  auto request = scene.input().As<v1::RenderRequest>();
  request.mutable_outputs()->mutable_depth();
  v1::Region& region = *request.mutable_options()->mutable_region();
  region.set_left(static_cast<uint32_t>(column));
  region.set_top(static_cast<uint32_t>(row));
  region.set_width(1);
  region.set_height(1);
  scene.input().SetByFlag("options.region", flag);
  float depth = INFINITY;
  scene.Render(request).depth().data().copy(reinterpret_cast<char*>(&depth), sizeof depth);
  if (std::isinf(depth))
    BadInput("{}: nothing is drawn there; give a depth as the third number", flag);
  return depth;
}

}  // namespace

void RunUnproject(const CommonFlags& common, const UnprojectFlags& flags) {
  if (flags.pixels.empty() && flags.screen_points.empty())
    BadInput("nothing to take back; give --pixel COLUMN,ROW or --screen X,Y,Z");
  CheckReadable(common.input);
  OpenScene scene(common);
  auto request = scene.AskForNumbers<v1::UnprojectRequest>();
  std::vector<std::string> labels;
  for (const std::string& text : flags.pixels) {
    std::vector<double> pixel =
        NumberList{"--pixel", ",", 2, 3, "a column, a row and perhaps a depth, such as 320,240,5.5"}
            .Reals(text);
    if (pixel.size() == 2) pixel.push_back(DepthAt(pixel[0], pixel[1], "--pixel " + text, scene));
    request.mutable_pixels()->Add(pixel.begin(), pixel.end());
    scene.input().SetByFlag(fmt::format("pixels[{}]", request.pixels_size() - 1),
                            "--pixel " + text);
    labels.push_back(fmt::format("pixel ({}, {}) at depth {:.7g}", pixel[0], pixel[1], pixel[2]));
  }
  for (const std::string& text : flags.screen_points) {
    const std::vector<double> point =
        NumberList{"--screen", ",", 3, 3,
                   "x, y and z as transform prints them, such as 320.5,240.5,0.9"}
            .Reals(text);
    request.mutable_screen()->Add(point.begin(), point.end());
    labels.push_back(fmt::format("screen ({}, {}, {})", point[0], point[1], point[2]));
  }

  v1::UnprojectResponse response;
  scene.input().Check(scene.client().Unproject(request, response));
  if (common.json) {
    PrintJson(response, stdout);
  } else {
    PrintUnprojected(labels, response, stdout);
  }
}

}  // namespace frustum::client
