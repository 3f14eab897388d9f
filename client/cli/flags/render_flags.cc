#include "client/cli/flags/render_flags.h"

#include "client/cli/flags/shared_flags.h"
#include "client/cli/output/output_flags.h"

namespace frustum::client {
namespace {

void AddOutputFlags(Command& command, RenderFlags& flags) {
  for (const OutputFlag& output : kOutputFlags) {
    const std::string other_name =
        output.other_name != nullptr ? std::string(",") + output.other_name : "";
    command.Value(output.flag + other_name, flags.files[output.field], "FILE", output.help);
  }
  command.Value("--depth-scale", flags.depth_scale, "STEPS",
                "In one scene unit, for depth or distance as .png. Default: 1000");
  command.Value("--flow-to", flags.flow_to, "SCENE",
                "A scene file with the camera and the transforms that --flow ends at");
  command.Value("--object-nodes", flags.object_nodes, "N,...",
                "For --objects: these nodes, each with its children. Default: every mesh");
  command.Switch("--object-masks", flags.object_masks, "For --objects: each one's whole mask too");
  command.Value("--format", flags.format, "EXTENSION",
                "For standard output, or a folder. Default: png for pictures, else npy");
  command.Count("--quality", flags.quality, 100, "N",
                "Of JPEG and WebP, from 1 to 100. Default: 90");
  command.Count("--fps", flags.fps, 50, "N",
                "Frames a second in a GIF, and for --play. Default: 20");
}

void AddQualityFlags(Command& command, SceneFlags& flags) {
  command.Count("--samples", flags.samples, 16, "N", "In each pixel: 1, 4 or 16");
  command.Toggle("multisample", flags.multisample,
                 "Shade a face once for all its samples in a pixel");
  command.Toggle("srgb", flags.srgb, "Light linearly, and write sRGB");
  command.Toggle("shadows", flags.shadows, "Let the lights cast shadows");
  command.Value("--texture-filter", flags.texture_filter, "NAME", "nearest, bilinear or mipmap");
  command.Value("--background", flags.background, "COLOR",
                "transparent, white, black, #rrggbb, or R,G,B[,A] as in a scene file");
  command.Value("--photograph", flags.photograph, "IMAGE",
                "A picture in place of the background. It gives the default size");
  command.Toggle("ground-shadow", flags.ground_shadow, "A soft shadow on an invisible floor");
  command.Value("--environment", flags.environment, "FILE",
                "A panorama (.hdr, .exr) to light physically based materials, or studio");
  command.Value("--exposure", flags.exposure, "FACTOR", "Multiplies their light. Default: 1");
  command.Value("--tone-mapping", flags.tone_mapping, "NAME", "pbr_neutral or none");
}

}  // namespace

void AddRenderCommand(CLI::App& app, CommonFlags& common, RenderFlags& flags) {
  Command command(app, "render", "Draw scenes or models to images");
  command
      .Value("SCENE", flags.inputs, "",
             kInputHelp + std::string(".\nWith several, file names need a {name}"))
      ->required();
  AddOutputFlags(command, flags);
  AddQualityFlags(command, common.scene);
  command.Value("--visibility", common.scene.visibility, "METHOD",
                "auto, z_buffer, hierarchical_z, bsp or ray_cast");
  AddDrawingFlags(command, common.scene);
  command.Count("--turntable", flags.turntable, kMostFrames, "N",
                "Circle the target in N frames; file names need a %03d, or .gif");
  command.Switch("--play", flags.play,
                 "Play a glTF model's animation once, or during the turntable;\nfile names need a "
                 "%03d, or .gif");
  command.Value("--cameras", flags.cameras, "FILE",
                "A frame for each camera of a NeRF transforms.json or a COLMAP\nmodel; file names "
                "need a %03d or a {camera}");
  command.Switch("--overlay", flags.overlay, "Draw over each of those cameras' own photograph");
  command.Value("--photographs", flags.photographs, "FOLDER",
                "The same, with the photographs of this folder");
  command.Count("--tile", flags.tile, kLargestTile, "PIXELS",
                "Draw and write in strips of about this many rows");
  AddStereoFlags(command, common.scene);
  AddFramingFlags(command, common);
  command.Switch("--json", common.json, "Print each frame's times and counts as JSON");
  command.Finish(
      "A model is framed, lit and anti-aliased by itself.\n\n"
      "Examples:\n"
      "  frustum render model.obj -o model.png\n"
      "  frustum render model.glb --shadows --background transparent -o model.png\n"
      "  frustum render *.stl --up z -o '{name}.png'\n"
      "  frustum render model.glb --turntable 36 --size 640x480 -o turn.gif\n"
      "  frustum render fox.glb --animation Walk --play --size 640x480 -o walk.gif\n"
      "  frustum render mesh.ply --cameras sparse/0 --overlay -o 'over/{camera}.jpg'\n"
      "  frustum render scene.yaml -o color.png --depth depth.npy --ids ids.npy",
      [&] { RunRender(common, flags); });
}

}  // namespace frustum::client
