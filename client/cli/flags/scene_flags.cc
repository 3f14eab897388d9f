#include "client/cli/flags/scene_flags.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include "client/cli/flags/flag_values.h"
#include "client/cli/terminal.h"
#include "client/formats/cameras/camera_list.h"
#include "client/formats/document/enum_names.h"
#include "client/formats/document/spelling.h"
#include "client/formats/files/failure.h"
#include "client/formats/scene/scene_input.h"

namespace frustum::client {
namespace {

void ApplySize(const SceneFlags& flags, SceneInput& input) {
  const std::string& text = flags.size;
  const auto [width, height] = flags.Size();
  input.request().mutable_options()->set_width(width);
  input.request().mutable_options()->set_height(height);
  input.SetByFlag("options.width", "--size " + text);
  input.SetByFlag("options.height", "--size " + text);
}

void ApplyStereo(const SceneFlags& flags, SceneInput& input) {
  v1::RenderOptions& options = *input.request().mutable_options();
  if (!flags.stereo.empty()) {
    if (!options.has_stereo()) input.SetByFlag("options.stereo", "--stereo " + flags.stereo);
    options.mutable_stereo()->set_layout(EnumOfFlag<v1::StereoLayout>("--stereo", flags.stereo));
  }
  if ((flags.eye_separation || flags.zero_parallax) && !options.has_stereo())
    BadInput("{} needs --stereo", flags.eye_separation ? "--eye-separation" : "--zero-parallax");
  if (flags.eye_separation) {
    options.mutable_stereo()->set_eye_separation(*flags.eye_separation);
    input.SetByFlag("options.stereo.eye_separation", "--eye-separation");
  }
  if (flags.zero_parallax) {
    options.mutable_stereo()->set_zero_parallax_distance(*flags.zero_parallax);
    input.SetByFlag("options.stereo.zero_parallax_distance", "--zero-parallax");
  }
}

// The flag is named after its field of the options.
const google::protobuf::FieldDescriptor& OptionOf(const std::string& flag, SceneInput& input) {
  std::string name = flag.substr(2);
  std::ranges::replace(name, '-', '_');
  input.SetByFlag("options." + name, flag);
  return *v1::RenderOptions::descriptor()->FindFieldByName(name);
}

void ApplyOption(const std::string& flag, const std::string& text, SceneInput& input) {
  if (text.empty()) return;
  const auto& field = OptionOf(flag, input);
  v1::RenderOptions::GetReflection()->SetEnumValue(input.request().mutable_options(), &field,
                                                   EnumOfFlag(*field.enum_type(), flag, text));
}

void ApplyOption(const std::string& flag, std::optional<double> value, SceneInput& input) {
  if (!value) return;
  v1::RenderOptions::GetReflection()->SetDouble(input.request().mutable_options(),
                                                &OptionOf(flag, input), *value);
}

// One of a bare model's cameras, by its name or its number.
const v1::NamedCamera& CameraCalled(const std::string& name, const SceneInput& input) {
  const std::vector<ImportedCamera>& cameras = input.cameras();
  if (cameras.empty())
    BadInput("--camera {}: {} {}", Quoted(name), input.path().string(),
             IsDocument(input.path()) ? "is a scene file, which has one camera" : "has no cameras");
  std::vector<std::string> names;
  for (const ImportedCamera& camera : cameras) {
    if (camera.named().name() == name || camera.other_name() == name) return camera.named();
    names.push_back(camera.named().name().empty() ? std::to_string(names.size())
                                                  : camera.named().name());
  }
  for (size_t i = 0; i < cameras.size(); ++i) {
    if (std::to_string(i) == name) return cameras[i].named();
  }
  BadInput("--camera {}: {} has no such camera; {}", Quoted(name), input.path().string(),
           Suggest(name, names));
}

// Without a size, the picture takes the camera's shape. With one, the camera takes the picture's.
void ApplyCamera(const SceneFlags& flags, SceneInput& input) {
  const v1::NamedCamera& named = CameraCalled(flags.camera, input);
  v1::RenderOptions& options = *input.request().mutable_options();
  v1::Camera& camera = *input.request().mutable_camera() = named.camera();
  input.SetByFlag("camera", "--camera " + flags.camera);
  if (!options.has_width()) {
    constexpr double kLongerSide = 1024;
    const double aspect =
        named.aspect() > 0 ? std::clamp(named.aspect(), 1 / kLongerSide, kLongerSide) : 4.0 / 3;
    options.set_width(static_cast<uint32_t>(std::round(kLongerSide * std::min(aspect, 1.0))));
    options.set_height(static_cast<uint32_t>(std::round(kLongerSide / std::max(aspect, 1.0))));
  }
  if (!camera.has_orthographic() || options.height() == 0) return;
  v1::ViewVolume& volume = *camera.mutable_orthographic();
  volume.set_right(volume.top() * options.width() / options.height());
  volume.set_left(-volume.right());
}

void ApplyListedCamera(const SceneFlags& flags, SceneInput& input) {
  if (!flags.view.empty())
    BadInput("--view and --cameras each choose the camera; give one of them");
  const std::vector<ListedCamera> cameras = ChooseCameras(flags.camera_list, flags);
  if (cameras.size() > 1)
    BadInput("{}: it has {} cameras; choose one, as in --camera {}", flags.camera_list,
             cameras.size(), Quoted(cameras[0].name));
  *input.request().mutable_camera() = cameras[0].camera;
  input.SetByFlag("camera", flags.camera_list);
  if (const std::optional<ImageSize>& size = cameras[0].size) {
    input.request().mutable_options()->set_width(size->width);
    input.request().mutable_options()->set_height(size->height);
  }
}

void TakeSizeOfPhotograph(const std::string& file, v1::RenderOptions& options) {
  if (options.has_width() || options.has_height()) return;
  if (const std::optional<ImageSize> size = ReadImageSize(file)) {
    options.set_width(size->width);
    options.set_height(size->height);
  } else {
    Warn(file + ": it is not a PNG, JPEG or EXR file whose size can be read; give --size");
  }
}

void ApplyPhotograph(const SceneFlags& flags, SceneInput& input) {
  if (!flags.background.empty())
    BadInput("--background and --photograph each fill the background; give one of them");
  input.request().mutable_camera()->mutable_photograph()->set_image_asset(
      input.assets().LoadImage(flags.photograph));
  input.SetByFlag("camera.photograph", "--photograph " + flags.photograph);
}

// A hexadecimal colour is what the file shows, and so is decoded where colours become sRGB.
std::vector<double> BackgroundOf(const std::string& text, bool srgb) {
  if (text == "transparent") return {0, 0, 0, 0};
  if (text == "white" || text == "black") return std::vector(3, text == "white" ? 1.0 : 0.0);
  uint32_t bits = 0;
  if (text.size() != 7 || text[0] != '#' ||
      std::from_chars(&text[1], &text[7], bits, 16).ptr != &text[7])
    return NumberList{"--background", ",", 3, 4, "transparent, white, black, #rrggbb or R,G,B"}
        .Reals(text);
  std::vector<double> rgb;
  for (const int shift : {16, 8, 0}) {
    const double c = (bits >> shift & 255) / 255.0;
    // Rounded, so that the C library's last digits cannot matter.
    const double linear =
        std::round(1e7 * (c <= 0.04045 ? c / 12.92 : std::pow((c + 0.055) / 1.055, 2.4))) / 1e7;
    rgb.push_back(srgb ? linear : c);
  }
  return rgb;
}

// A bare model's panorama stands still in the world, and takes the place of the whole studio.
void ApplyEnvironment(const std::string& file, SceneInput& input) {
  v1::Scene& scene = *input.request().mutable_scene();
  v1::Environment& environment = *scene.mutable_environment();
  environment.clear_source();
  if (file == "studio") return;
  environment.set_environment_asset(input.assets().LoadEnvironment(file));
  if (IsDocument(input.path())) return;
  environment.clear_follows_camera();
  environment.clear_intensity();
  if (scene.lights_size() == 1 && scene.lights(0).follows_camera()) scene.clear_lights();
}

void ApplyLighting(const SceneFlags& flags, SceneInput& input) {
  if (!flags.environment.empty()) ApplyEnvironment(flags.environment, input);
  if (flags.ground_shadow == true) input.request().mutable_scene()->mutable_ground_shadow();
  if (flags.ground_shadow == false) input.request().mutable_scene()->clear_ground_shadow();
  ApplyOption("--exposure", flags.exposure, input);
  ApplyOption("--tone-mapping", flags.tone_mapping, input);
}

void ApplyQuality(const SceneFlags& flags, SceneInput& input) {
  v1::RenderOptions& options = *input.request().mutable_options();
  if (flags.samples) input.SetByFlag("options.samples", "--samples");
  if (flags.samples) options.set_samples(*flags.samples);
  if (flags.multisample) options.set_multisample(*flags.multisample);
  if (flags.srgb) options.set_srgb(*flags.srgb);
  if (flags.shadows) options.set_shadows(*flags.shadows);
  for (int i = 0; flags.shadows == false && i < input.request().scene().lights_size(); ++i)
    input.request().mutable_scene()->mutable_lights(i)->clear_shadows();
  ApplyOption("--texture-filter", flags.texture_filter, input);
  if (flags.background.empty()) return;
  const std::vector<double> channels = BackgroundOf(flags.background, options.srgb());
  if (std::ranges::max(channels) > 1)
    BadInput("--background {}: channels go from 0 to 1; or write #rrggbb", flags.background);
  v1::Color& color = *input.request().mutable_scene()->mutable_background() = {};
  color.set_r(channels[0]);
  color.set_g(channels[1]);
  color.set_b(channels[2]);
  if (channels.size() == 4) color.set_a(channels[3]);
  input.SetByFlag("scene.background", "--background " + flags.background);
}

}  // namespace

std::pair<uint32_t, uint32_t> SceneFlags::Size() const {
  const std::vector<uint32_t> sides =
      NumberList{"--size", "xX", 2, 2, "a width and a height in pixels, such as 1920x1080"}.Counts(
          size);
  return {sides[0], sides[1]};
}

std::vector<ListedCamera> ChooseCameras(const std::string& file, const SceneFlags& flags) {
  std::optional<ImageSize> size;
  if (!flags.size.empty()) size = {flags.Size().first, flags.Size().second};
  std::vector<ListedCamera> cameras = ReadCameraList(file, Warn, size);
  if (flags.camera.empty()) return cameras;
  std::vector<std::string> names;
  for (const ListedCamera& camera : cameras) {
    if (camera.name == flags.camera || camera.photograph == flags.camera) return {camera};
    names.push_back(camera.name);
  }
  for (size_t i = 0; i < cameras.size(); ++i) {
    if (std::to_string(i) == flags.camera) return {cameras[i]};
  }
  constexpr size_t kMostListed = 12;
  BadInput("--camera {}: {} has no such camera; {}", Quoted(flags.camera), file,
           names.size() <= kMostListed ? Suggest(flags.camera, names)
                                       : fmt::format("its {} run from {} to {}", names.size(),
                                                     Quoted(names.front()), Quoted(names.back())));
}

void ApplyFlags(const SceneFlags& flags, SceneInput& input) {
  if (!flags.size.empty()) ApplySize(flags, input);
  if (!flags.view.empty() && !flags.camera.empty())
    BadInput("--view and --camera each choose the camera; give one of them");
  if (!flags.photograph.empty())
    TakeSizeOfPhotograph(flags.photograph, *input.request().mutable_options());
  if (!flags.camera_list.empty()) {
    ApplyListedCamera(flags, input);
  } else if (!flags.camera.empty()) {
    ApplyCamera(flags, input);
  }
  if (!flags.view.empty()) {
    input.request().clear_camera();
    input.request().mutable_camera()->set_view(EnumOfFlag<v1::ClassicalView>("--view", flags.view));
    input.SetByFlag("camera", "--view " + flags.view);
  }
  if (!flags.photograph.empty()) ApplyPhotograph(flags, input);
  ApplyStereo(flags, input);
  ApplyQuality(flags, input);
  ApplyLighting(flags, input);
  ApplyOption("--visibility", flags.visibility, input);
  ApplyOption("--shading", flags.shading, input);
  ApplyOption("--cull", flags.cull, input);
  ApplyOption("--polygon-mode", flags.polygon_mode, input);
  ApplyOption("--line-width", flags.line_width, input);
  ApplyOption("--point-size", flags.point_size, input);
}

}  // namespace frustum::client
