#include "client/cli/scene/scene_flags.h"

#include <algorithm>
#include "client/cli/document/enum_names.h"
#include "client/cli/failure.h"
#include "client/cli/flag_values.h"
#include "client/cli/scene/scene_input.h"

namespace frustum::cli {
namespace {

void ApplySize(const std::string& text, SceneInput& input) {
  const std::vector<uint32_t> size =
      NumberList{"--size", "xX", 2, 2, "a width and a height in pixels, such as 1920x1080"}.Counts(
          text);
  input.request().mutable_options()->set_width(size[0]);
  input.request().mutable_options()->set_height(size[1]);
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

}  // namespace

void ApplyFlags(const SceneFlags& flags, SceneInput& input) {
  if (!flags.size.empty()) ApplySize(flags.size, input);
  if (!flags.view.empty()) {
    input.request().clear_camera();
    input.request().mutable_camera()->set_view(EnumOfFlag<v1::ClassicalView>("--view", flags.view));
    input.SetByFlag("camera", "--view " + flags.view);
  }
  ApplyStereo(flags, input);
  ApplyOption("--visibility", flags.visibility, input);
  ApplyOption("--shading", flags.shading, input);
  ApplyOption("--cull", flags.cull, input);
  ApplyOption("--polygon-mode", flags.polygon_mode, input);
  ApplyOption("--line-width", flags.line_width, input);
  ApplyOption("--point-size", flags.point_size, input);
}

}  // namespace frustum::cli
