// The groups of flags that several commands have.
#pragma once

#include "client/cli/commands/commands.h"
#include "client/cli/flags/command.h"

namespace frustum::client {

inline constexpr int kLargestTile = 32'768;

inline void AddModelFlags(Command& command, CommonFlags& flags) {
  command
      .Value("--up", flags.scene.up, "AXIS",
             "The axis that is up in a model: x, y or z. Default: as its file says, else y")
      ->check(CLI::IsMember({"x", "y", "z"}, CLI::ignore_case).description(""));
  command.Value("--time", flags.scene.time, "SECONDS", "Poses a glTF model by its animation");
  command.Value("--animation", flags.scene.animation, "NAME",
                "Which one: a name, a number, or all. Default: the first");
  command.Value("--variant", flags.scene.variant, "NAME",
                "A glTF model's set of materials, or a 3MF file's plate; see frustum info");
  command.Value("--scene", flags.scene.model_scene, "NAME",
                "One of a glTF model's scenes. Default: as its file says");
}

inline void AddFramingFlags(Command& command, CommonFlags& flags) {
  command.Value("--size", flags.scene.size, "WxH",
                "The image's size in pixels, in place of the scene's");
  command.Value("--view", flags.scene.view, "NAME",
                "A classical view, in place of the scene's camera: front back left\n"
                "right top bottom isometric dimetric trimetric cavalier cabinet\n"
                "one_point two_point three_point sheet");
  command.Value("--camera", flags.scene.camera, "NAME",
                "By name or number: one of a model's own cameras, which frustum info\n"
                "lists, or one of --cameras");
  AddModelFlags(command, flags);
  command.Server(flags.server);
}

inline constexpr const char* kInputHelp =
    "A scene file (.json, .yaml) or a model (.obj, .ply, .stl, .glb, ...)";

inline void AddSceneFlags(Command& command, CommonFlags& flags) {
  command.Value("SCENE", flags.input, "", kInputHelp)->required();
  AddFramingFlags(command, flags);
}

inline void AddCameraListFlag(Command& command, SceneFlags& flags) {
  command.Value("--cameras", flags.camera_list, "FILE",
                "A NeRF transforms.json or a COLMAP model, for --camera to choose from");
}

inline void AddStereoFlags(Command& command, SceneFlags& flags) {
  command.Value("--stereo", flags.stereo, "LAYOUT",
                "Two eyes: side_by_side, anaglyph, or pair for two files");
  command.Value("--eye-separation", flags.eye_separation, "LENGTH",
                "Default: 1/30 of the zero-parallax distance");
  command.Value("--zero-parallax", flags.zero_parallax, "LENGTH",
                "Where the eyes' pictures meet. Default: at the target");
}

inline void AddDrawingFlags(Command& command, SceneFlags& flags) {
  command.Value("--shading", flags.shading, "NAME",
                "unlit, flat, gouraud, phong, normals, eye_normals or depth");
  command.Value("--cull", flags.cull, "FACES", "none, back or front");
  command.Value("--polygon-mode", flags.polygon_mode, "MODE", "fill, wireframe or hidden_line");
  command.Value("--line-width", flags.line_width, "PIXELS", "Of lines and edges");
  command.Value("--point-size", flags.point_size, "PIXELS", "The side of a point's square");
}

inline void AddConventionFlag(Command& command, CommonFlags& flags) {
  command.Value("--convention", flags.convention, "NAME",
                "Whose axes and ranges the numbers have: opengl webgpu vulkan\n"
                "direct3d eye_plus_z shirley van_dam. Default: the scene's");
}

}  // namespace frustum::client
