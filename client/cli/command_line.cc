#include "client/cli/command_line.h"

#include <cstdio>

#include "client/cli/command.h"
#include "client/cli/commands/commands.h"
#include "client/cli/failure.h"
#include "client/cli/grading_flags.h"

namespace frustum::cli {
namespace {

constexpr int kLargestTile = 32'768;

struct AllFlags {
  CommonFlags common;
  RenderFlags render;
  TransformFlags transform;
  UnprojectFlags unproject;
  ExplainFlags explain;
};

void AddSceneFlags(Command& command, CommonFlags& flags) {
  command
      .Value("SCENE", flags.input, "",
             "A scene file (.json, .yaml) or a model (.obj, .ply, .stl, .glb, ...)")
      ->required();
  command.Value("--size", flags.scene.size, "WxH",
                "The image's size in pixels, in place of the scene's");
  command.Value("--view", flags.scene.view, "NAME",
                "A classical view, in place of the scene's camera: front back left\n"
                "right top bottom isometric dimetric trimetric cavalier cabinet\n"
                "one_point two_point three_point sheet");
  command.Server(flags.server);
}

void AddStereoFlags(Command& command, SceneFlags& flags) {
  command.Value("--stereo", flags.stereo, "LAYOUT",
                "Two eyes: side_by_side, anaglyph, or pair for two files");
  command.Value("--eye-separation", flags.eye_separation, "LENGTH",
                "Default: 1/30 of the zero-parallax distance");
  command.Value("--zero-parallax", flags.zero_parallax, "LENGTH",
                "Where the eyes' pictures meet. Default: at the target");
}

void AddDrawingFlags(Command& command, SceneFlags& flags) {
  command.Value("--shading", flags.shading, "NAME", "unlit, flat, gouraud or phong");
  command.Value("--cull", flags.cull, "FACES", "none, back or front");
  command.Value("--polygon-mode", flags.polygon_mode, "MODE", "fill, wireframe or hidden_line");
  command.Value("--line-width", flags.line_width, "PIXELS", "Of lines and edges");
  command.Value("--point-size", flags.point_size, "PIXELS", "The side of a point's square");
}

void AddConventionFlag(Command& command, CommonFlags& flags) {
  command.Value("--convention", flags.convention, "NAME",
                "Whose axes and ranges the numbers have: opengl webgpu vulkan\n"
                "direct3d eye_plus_z shirley van_dam. Default: the scene's");
}

void AddRender(CLI::App& app, CommonFlags& common, RenderFlags& flags) {
  Command command(app, "render", "Draw a scene or a model to images");
  command.Value("-o,--output", flags.color, "FILE",
                "The picture: .png .jpg .webp .tif .exr .ppm .bmp .tga .npy .raw");
  command.Value("--depth", flags.depth, "FILE",
                "Distance along the view axis, or +inf: .npy .exr .tif .raw");
  command.Value("--ids", flags.ids, "FILE", "Each pixel's node and primitive, or -1: .npy .raw");
  command.Value("--normals", flags.normals, "FILE",
                "Unit normals in world space: .npy .exr .tif .png .raw");
  command.Value("--overdraw", flags.overdraw, "FILE",
                "How many primitives cover each pixel: .png for a heat map, .npy .raw");
  command.Value("--visibility", common.scene.visibility, "METHOD",
                "auto, z_buffer, hierarchical_z, bsp or ray_cast");
  AddDrawingFlags(command, common.scene);
  command.Count("--turntable", flags.turntable, 100'000, "N",
                "Circle the target in N frames; file names need a %d or %03d");
  command.Count("--tile", flags.tile, kLargestTile, "PIXELS",
                "Draw in squares of this size, and write strip by strip");
  AddStereoFlags(command, common.scene);
  AddSceneFlags(command, common);
  command.Switch("--json", common.json, "Print each frame's times and counts as JSON");
  command.Finish(
      "A model is framed and lit by itself.\n\n"
      "Examples:\n"
      "  frustum render model.obj -o model.png\n"
      "  frustum render model.obj --view sheet -o drawing.png\n"
      "  frustum render scene.yaml -o color.png --depth depth.npy --ids ids.npy\n"
      "  frustum render model.glb --turntable 36 --size 640x480 -o frame%03d.png",
      [&] { RunRender(common, flags); });
}

void AddTransform(CLI::App& app, CommonFlags& common, TransformFlags& flags) {
  Command command(app, "transform",
                  "Print the matrices, and the vertices at each stage of the pipeline");
  AddConventionFlag(command, common);
  command
      .Repeated("--stages", flags.stages, "NAME,...",
                "Only these: world eye clip ndc screen outcodes fates, and\n"
                "positions and indices, which come only when named")
      ->delimiter(',');
  command.Value("--nodes", flags.nodes, "N,...", "Only these nodes, counted depth first from 0");
  command.Value("--vertices", flags.vertices, "FIRST-LAST",
                "Only these of each node. Tables show 0-23 by default");
  command.Value("--primitives", flags.primitives, "FIRST-LAST", "The same for primitives");
  command.Count("--tile", flags.tile, kLargestTile, "PIXELS",
                "Also the frustum of each tile of a poster");
  AddStereoFlags(command, common.scene);
  AddSceneFlags(command, common);
  command.Switch("--json", common.json, "Print every number as JSON, in place of tables");
  command.Finish(
      "screen = viewport . divide(projection . view . model . position)\n\n"
      "Examples:\n"
      "  frustum transform scene.yaml --convention shirley\n"
      "  frustum transform scene.yaml --stages clip,screen --vertices 100-109\n"
      "  frustum transform scene.yaml --json | jq .projection",
      [&] { RunTransform(common, flags); });
}

void AddUnproject(CLI::App& app, CommonFlags& common, UnprojectFlags& flags) {
  Command command(app, "unproject", "Take points of the picture back into the world");
  command.Repeated("--pixel", flags.pixels, "COLUMN,ROW[,DEPTH]",
                   "Row 0 is the top, and depth is the distance along the view axis.\n"
                   "Default depth: that of what is drawn there");
  command.Repeated("--screen", flags.screen_points, "X,Y,Z",
                   "A point as transform prints it, in the convention");
  AddConventionFlag(command, common);
  AddSceneFlags(command, common);
  command.Switch("--json", common.json, "Print the points as JSON");
  command.Finish(
      "Examples:\n"
      "  frustum unproject scene.yaml --pixel 320,240\n"
      "  frustum unproject scene.yaml --pixel 0,0,5 --pixel 639,479,5 --json",
      [&] { RunUnproject(common, flags); });
}

void AddVisibility(CLI::App& app, CommonFlags& common) {
  Command command(app, "visibility", "Run all four visibility methods, and compare them");
  AddDrawingFlags(command, common.scene);
  AddSceneFlags(command, common);
  command.Switch("--json", common.json, "Print JSON in place of the table");
  command.Finish(
      "A pixel differs if it shows another primitive than the z-buffer's.\n\n"
      "Example:\n"
      "  frustum visibility model.obj --cull back",
      [&] { RunVisibility(common); });
}

void AddExplain(CLI::App& app, CommonFlags& common, ExplainFlags& flags) {
  Command command(app, "explain", "Write a web page that follows a scene through the pipeline");
  command.Value("-o,--output", flags.page, "FILE", "The page, which needs no other file: .html")
      ->required();
  command.Value("--vertex", flags.vertex, "NODE:VERTEX",
                "The vertex to follow. Default: the nearest one in view");
  AddConventionFlag(command, common);
  AddSceneFlags(command, common);
  command.Finish(
      "Example:\n"
      "  frustum explain scene.yaml --vertex 0:2 --convention van_dam -o page.html",
      [&] { RunExplain(common, flags); });
}

}  // namespace

int RunCommandLine(int argc, char** argv) {
  CLI::App app("Frustum draws 3D scenes on the CPU, with the same pixels on any machine.",
               "frustum");
  app.set_version_flag("--version", FRUSTUM_VERSION);
  app.require_subcommand(0, 1);
  AllFlags flags;
  AddRender(app, flags.common, flags.render);
  AddTransform(app, flags.common, flags.transform);
  AddUnproject(app, flags.common, flags.unproject);
  AddExplain(app, flags.common, flags.explain);
  AddVisibility(app, flags.common);
  GradingCommands grading(app, flags.common);
  app.footer(
      "Start with:  frustum render model.obj -o model.png\n"
      "More:        frustum render --help\n\n"
      "Exit status: 0 done, 1 compare found a mismatch, 2 bad input,\n"
      "             3 the server failed or is unreachable.");
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kExitBadInput;
  }
  if (!app.get_subcommands().empty()) return grading.mismatch ? kExitMismatch : 0;
  std::fputs(app.help().c_str(), stderr);
  return kExitBadInput;
}

}  // namespace frustum::cli
