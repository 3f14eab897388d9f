#include "client/cli/flags/command_line.h"

#include <cstdio>

#include "client/cli/commands/commands.h"
#include "client/cli/commands/export.h"
#include "client/cli/connection/connection.h"
#include "client/cli/flags/command.h"
#include "client/cli/flags/grading_flags.h"
#include "client/cli/flags/render_flags.h"
#include "client/cli/flags/serve_flags.h"
#include "client/cli/flags/shared_flags.h"
#include "client/cli/output/hit_arrays.h"
#include "client/cli/terminal.h"
#include "client/formats/files/failure.h"
#include "client/web/uploads/job_process.h"

namespace frustum::client {
namespace {

struct AllFlags {
  CommonFlags common;
  RenderFlags render;
  TransformFlags transform;
  UnprojectFlags unproject;
  CastFlags cast;
  ExplainFlags explain;
  ExportFlags exported;
  ServeFlags serve;
};

void AddInfo(CLI::App& app, CommonFlags& common) {
  Command command(app, "info", "Print a model's counts, bounds, materials and cameras");
  command.Value("MODEL", common.input, "", "A model (.obj, .ply, .stl, .glb, ...)")->required();
  AddModelFlags(command, common);
  command.Switch("--json", common.json, "Print JSON");
  command.Value("--server", common.server.address, "", "")->group("");
  command.Finish("It needs no server.", [&] { RunInfo(common); });
}

void AddHealth(CLI::App& app, CommonFlags& common) {
  Command command(app, "health", "Ask a server whether it is serving");
  command.Server(common.server, "FRUSTUMD_LISTEN, or 127.0.0.1:50051");
  command.Finish("Exits with 0 if it is, and 3 if not.", [&] { RunHealth(common); });
}

void AddTransform(CLI::App& app, CommonFlags& common, TransformFlags& flags) {
  Command command(app, "transform",
                  "Print the matrices, and the vertices at each stage of the pipeline");
  AddConventionFlag(command, common);
  AddCameraListFlag(command, common.scene);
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
                   "Row 0 is the top, and depth is as in the depth output.\n"
                   "Default depth: that of what is drawn there");
  command.Repeated("--screen", flags.screen_points, "X,Y,Z",
                   "A point as transform prints it, in the convention");
  AddConventionFlag(command, common);
  AddCameraListFlag(command, common.scene);
  AddSceneFlags(command, common);
  command.Switch("--json", common.json, "Print the points as JSON");
  command.Finish(
      "Examples:\n"
      "  frustum unproject scene.yaml --pixel 320,240\n"
      "  frustum unproject scene.yaml --pixel 0,0,5 --pixel 639,479,5 --json",
      [&] { RunUnproject(common, flags); });
}

void AddCast(CLI::App& app, CommonFlags& common, CastFlags& flags) {
  Command command(app, "cast", "Find where rays first meet a scene, as a LiDAR does");
  command.Value("SCENE", common.input, "", kInputHelp)->required();
  command
      .Value("--rays", flags.rays, "FILE",
             "A .npy array or lines of text, with 6 numbers for each ray: an\n"
             "origin and a direction; or with 3, a direction from --origin")
      ->required();
  command.Value("--origin", flags.origin, "X,Y,Z", "Where all the rays start");
  command.Value("--min-distance", flags.min_distance, "LENGTH",
                "What is nearer is passed through. Default: 0");
  command.Value("--max-distance", flags.max_distance, "LENGTH",
                "What is farther is missed. Default: no limit");
  command.Value("-o,--output", flags.cloud, "FILE", "The hits as a point cloud: .ply");
  for (const HitArray& array : kHitArrays)
    command.Value(array.flag, flags.arrays[array.flag], "FILE", array.help);
  AddModelFlags(command, common);
  command.Server(common.server);
  command.Switch("--json", common.json, "Print each hit as JSON, and null for a miss");
  command.Finish(
      "With no file to write, it prints a table. A model keeps its file's axes, unless --up turns "
      "it.\n\n"
      "Example:\n"
      "  frustum cast street.glb --rays beams.npy --origin 0,1.8,0 --distance range.npy -o "
      "scan.ply",
      [&] { RunCast(common, flags); });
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
  AddCameraListFlag(command, common.scene);
  AddSceneFlags(command, common);
  command.Finish(
      "Example:\n"
      "  frustum explain scene.yaml --vertex 0:2 --convention van_dam -o page.html",
      [&] { RunExplain(common, flags); });
}

void AddExport(CLI::App& app, CommonFlags& common, ExportFlags& flags) {
  Command command(app, "export", "Write a scene, its assets and cameras as one protobuf message");
  command.Value("SCENE", common.input, "", kInputHelp);
  command.Value("-o,--output", flags.file, "FILE", "The message, or - for standard output")
      ->required();
  command.Value("--cameras", flags.cameras, "FILE", "A NeRF transforms.json or a COLMAP model");
  AddFramingFlags(command, common);
  command.Finish(
      "The Python package reads files through this. The message is frustum.client.Export.\n\n"
      "Example:\n"
      "  frustum export model.glb -o model.binpb",
      [&] { RunExport(common, flags); });
}

// `render` or `export` of an upload, for `frustum serve`.
[[noreturn]] void RunJobOfServer(const std::vector<std::string>& arguments) {
  CLI::App app;
  AllFlags flags;
  AddRenderCommand(app, flags.common, flags.render);
  AddExport(app, flags.common, flags.exported);
  flags.render.check_size = web::CheckSizeOfPictures;
  std::shared_ptr<Connection> connection;
  const auto prepare = [&](const web::Job& job) {
    // The parser takes words from the back. The input is chosen once archives are open.
    std::vector<std::string> words(job.flags.rbegin(), job.flags.rend());
    words.insert(words.end(), {"input", job.command});
    try {
      app.get_subcommand(job.command)->callback(nullptr);
      app.parse(words);
    } catch (const CLI::Error& error) {
      BadInput("{}", error.what());
    }
    flags.common.server.reconnects = false;
    connection = std::make_shared<Connection>(flags.common.server);
    connection->client();
  };
  const auto run = [&](const std::string& input) {
    flags.render.inputs = {flags.common.input = input};
    app.got_subcommand("render") ? RunRender(flags.common, flags.render, connection)
                                 : RunExport(flags.common, flags.exported, connection);
  };
  web::RunJobProcess(arguments, {prepare, run});
}

}  // namespace

int RunCommandLine(int argc, char** argv) {
  if (argc > 1 && argv[1] == web::kJobArgument) RunJobOfServer({argv + 2, argv + argc});
  CLI::App app("Frustum draws 3D scenes on the CPU, with the same pixels on any machine.",
               "frustum");
  app.set_version_flag("--version", FRUSTUM_VERSION);
  app.require_subcommand(0, 1);
  AllFlags flags;
  AddRenderCommand(app, flags.common, flags.render);
  AddInfo(app, flags.common);
  AddTransform(app, flags.common, flags.transform);
  AddUnproject(app, flags.common, flags.unproject);
  AddCast(app, flags.common, flags.cast);
  AddExplain(app, flags.common, flags.explain);
  AddVisibility(app, flags.common);
  GradingCommands grading(app, flags.common);
  AddServeCommand(app, flags.common, flags.serve);
  AddExport(app, flags.common, flags.exported);
  AddHealth(app, flags.common);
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

}  // namespace frustum::client
