// frustum: the command line of the rendering service.
#include <CLI/CLI.hpp>
#include <cstdio>

#include "client/cli/commands/commands.h"
#include "client/cli/failure.h"

namespace frustum::cli {
namespace {

void AddCommonFlags(CLI::App& command, CommonFlags& flags, const std::string& json_help) {
  command
      .add_option("SCENE", flags.input,
                  "A scene file (.json, .yaml) or a model (.obj, .ply, .stl, .glb, ...)")
      ->type_name("")
      ->required();
  command.add_option("--size", flags.size, "The image's size in pixels, in place of the scene's")
      ->type_name("WxH");
  command.add_flag("--json", flags.json, json_help);
  command
      .add_option("--server", flags.server,
                  "The frustumd to use; of several, the first that answers. Default: a private one")
      ->type_name("HOST:PORT[,...]")
      ->envname("FRUSTUM_SERVER");
}

void AddRender(CLI::App& app, CommonFlags& common, RenderFlags& flags) {
  CLI::App& command = *app.add_subcommand("render", "Draw a scene or a model to images");
  command
      .add_option("-o,--output", flags.color,
                  "The picture: .png .jpg .webp .tif .exr .ppm .bmp .tga .npy .raw")
      ->type_name("FILE");
  command
      .add_option("--depth", flags.depth,
                  "Distance along the view axis, or +inf: .npy .exr .tif .raw")
      ->type_name("FILE");
  command.add_option("--ids", flags.ids, "Each pixel's node and triangle, or -1: .npy .raw")
      ->type_name("FILE");
  command
      .add_option("--normals", flags.normals,
                  "Unit normals in world space: .npy .exr .tif .png .raw")
      ->type_name("FILE");
  command
      .add_option_function<int>(
          "--turntable", [&](int frames) { flags.turntable = frames; },
          "Circle the target in N frames; file names need a %d or %03d")
      ->type_name("N")
      ->check(CLI::Range(1, 100'000).description(""));
  AddCommonFlags(command, common, "Print each frame's times and counts as JSON");
  command.footer(
      "A model is framed and lit by itself.\n\n"
      "Examples:\n"
      "  frustum render model.obj -o model.png\n"
      "  frustum render scene.yaml -o color.png --depth depth.npy --ids ids.npy\n"
      "  frustum render model.glb --turntable 36 --size 640x480 -o frame%03d.png");
  command.callback([&] { RunRender(common, flags); });
}

void AddTransform(CLI::App& app, CommonFlags& common) {
  CLI::App& command = *app.add_subcommand(
      "transform", "Print the matrices, and the vertices at each stage of the pipeline");
  AddCommonFlags(command, common, "Print every number as JSON, in place of tables");
  command.footer(
      "screen = viewport . divide(projection . view . model . position)\n\n"
      "Examples:\n"
      "  frustum transform scene.yaml\n"
      "  frustum transform scene.yaml --json | jq .projection");
  command.callback([&] { RunTransform(common); });
}

int Main(int argc, char** argv) {
  CLI::App app("Frustum draws 3D scenes on the CPU, with the same pixels on any machine.",
               "frustum");
  app.set_version_flag("--version", FRUSTUM_VERSION);
  app.require_subcommand(0, 1);
  app.footer(
      "Start with:  frustum render model.obj -o model.png\n"
      "More:        frustum render --help\n\n"
      "Exit status: 0 done, 2 bad input, 3 the server failed or is unreachable.");
  CommonFlags common;
  RenderFlags render;
  AddRender(app, common, render);
  AddTransform(app, common);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kExitBadInput;
  }
  if (app.get_subcommands().empty()) {
    std::fputs(app.help().c_str(), stderr);
    return kExitBadInput;
  }
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
    BadInput("cannot write to standard output");
  return 0;
}

}  // namespace
}  // namespace frustum::cli

int main(int argc, char** argv) {
  namespace cli = frustum::cli;
  try {
    return cli::Main(argc, argv);
  } catch (const std::exception& error) {
    std::fputs((cli::Printable(error.what()) + "\n").c_str(), stderr);
    const auto* failure = dynamic_cast<const cli::Failure*>(&error);
    return failure != nullptr ? failure->exit_status : cli::kExitServerFailed;
  }
}
