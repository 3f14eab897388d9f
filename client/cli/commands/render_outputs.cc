#include "client/cli/commands/render_outputs.h"

#include <unistd.h>

#include <algorithm>
#include <set>

#include "client/cli/flags/flag_values.h"
#include "client/cli/output/output_name.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/input_guard.h"

namespace frustum::client {
namespace {

v1::Encoding& EncodingOf(const Output& output, v1::Outputs& outputs) {
  return static_cast<v1::Encoding&>(*v1::Outputs::GetReflection()->MutableMessage(
      &outputs, v1::Outputs::descriptor()->FindFieldByName(output.field)));
}

bool IsLossy(const Output& output) {
  if (output.IsObjects()) return false;
  const v1::ImageFormat format = FormatOf("x" + output.extension);
  return format == v1::IMAGE_FORMAT_JPEG || format == v1::IMAGE_FORMAT_WEBP;
}

}  // namespace

RenderOutputs::RenderOutputs(const CommonFlags& common, const RenderFlags& flags,
                             const std::vector<ListedCamera>& cameras,
                             std::optional<int> played_frames)
    : flags_(flags),
      cameras_(cameras),
      frame_count_(flags.turntable.value_or(
          played_frames.value_or(std::max(static_cast<int>(cameras.size()), 1)))) {
  for (const OutputFlag& kind : kOutputFlags) {
    if (const std::string& name = flags.files.at(kind.field); !name.empty())
      outputs_.push_back({kind, name});
  }
  if (outputs_.empty())
    BadInput("nothing to write; give -o IMAGE, or another output such as --depth");
  for (Output& output : outputs_) Complete(output);
  if (UsesStandardOutput() && common.json)
    BadInput("--json and an image cannot both go to standard output");
  if (UsesStandardOutput() && isatty(STDOUT_FILENO) != 0)
    BadInput("standard output is a terminal; send the image to a file or a pipe");
  if (flags.quality && std::ranges::none_of(outputs_, IsLossy))
    BadInput("--quality is for a .jpg or .webp file");
  if (flags.fps && !flags.play && std::ranges::none_of(outputs_, &Output::IsGif))
    BadInput("--fps is for a .gif file, or for --play");
  if (flags.depth_scale && !Has("depth") && !Has("distance"))
    BadInput("--depth-scale needs --depth or --distance");
  if ((flags.object_masks || !flags.object_nodes.empty()) && !Has("objects"))
    BadInput("{} needs --objects", flags.object_masks ? "--object-masks" : "--object-nodes");
  if (Has("objects") && flags.tile) BadInput("--objects needs the whole picture, and not --tile");
  CheckFlow();
  CheckNames();
}

void RenderOutputs::CheckFlow() const {
  if (!flags_.flow_to.empty() && !Has("flow")) BadInput("--flow-to needs --flow");
  if (!Has("flow")) return;
  if (flags_.play) BadInput("--flow cannot follow the animation of --play");
  if (!flags_.turntable && cameras_.empty()) return;
  if (!flags_.flow_to.empty())
    BadInput("--flow-to is for one picture; in a sequence, flow ends at the next frame");
  if (frame_count_ < 2) BadInput("--flow ends at the next frame, and so needs at least two");
  if (std::ranges::adjacent_find(cameras_, std::not_equal_to(), &ListedCamera::size) !=
      cameras_.end())
    BadInput("--flow: the cameras have different sizes; give them one with --size");
}

bool RenderOutputs::UsesStandardOutput() const {
  return std::ranges::count(outputs_, kStandardOutput, &Output::name) != 0;
}

// A folder stands for a file in it with the input's name.
void RenderOutputs::Complete(Output& output) const {
  std::string format = output.is_picture ? "png" : "npy";
  if (!flags_.format.empty()) format = flags_.format.substr(flags_.format[0] == '.' ? 1 : 0);
  if (output.IsObjects()) format = "json";
  const bool is_folder = output.name.ends_with('/') || (ExtensionOf(output.name).empty() &&
                                                        std::filesystem::is_directory(output.name));
  if (is_folder)
    output.name =
        std::filesystem::path(output.name) /
        fmt::format("{{name}}{}.{}", frame_count_ > 1 && format != "gif" ? "_%03d" : "", format);
  const std::string typed = output.name == kStandardOutput ? "--format ." + format : output.name;
  if (!output.IsObjects()) FormatOf(typed);
  output.extension = ExtensionOf(typed);
  if (output.IsObjects() && output.extension != ".json")
    BadInput("{} {}: end the name with .json", output.flag, output.name);
  if (output.IsGif() && !output.is_picture)
    BadInput("{} {}: a GIF cannot hold this output", output.flag, output.name);
}

std::vector<std::string> RenderOutputs::NamesOf(size_t input, int frame) const {
  NameParts parts = {.input = std::filesystem::path(flags_.inputs[input]).stem()};
  if (flags_.inputs.size() > 1) parts.number = static_cast<int>(input);
  if (flags_.turntable || flags_.play || !cameras_.empty()) parts.number = frame;
  if (!cameras_.empty()) parts.camera = cameras_[frame].name;
  std::vector<std::string> names(outputs_.size());
  std::ranges::transform(outputs_, names.begin(),
                         [&](const Output& output) { return NameFrom(output.name, parts); });
  return names;
}

void RenderOutputs::CheckNames() const {
  std::set<std::filesystem::path> taken;
  for (size_t input = 0; input < flags_.inputs.size(); ++input) {
    for (int frame = 0; frame < frame_count_; ++frame) {
      const std::vector<std::string> names = NamesOf(input, frame);
      for (size_t i = 0; i < names.size(); ++i) {
        const Output& output = outputs_[i];
        if ((frame > 0 && output.IsStream()) || (input > 0 && names[i] == kStandardOutput))
          continue;
        if (frame == 0 && names[i] != kStandardOutput) CheckWritable(names[i]);
        const std::filesystem::path path = std::filesystem::absolute(names[i]);
        if (taken
                .insert(frame == 0 ? std::filesystem::weakly_canonical(path)
                                   : path.lexically_normal())
                .second &&
            (frame != 1 || names[i] != NamesOf(input, 0)[i]))
          continue;
        if (frame > 0)
          BadInput("{} {}: each frame needs a name of its own, as in frame%03d.png", output.flag,
                   output.name);
        if (input > 0)
          BadInput(
              "{} {}: {} needs a name of its own; use {{name}} for each input's, or %03d for its "
              "number",
              output.flag, output.name, flags_.inputs[input]);
        BadInput("{} {}: another output has that name", output.flag, output.name);
      }
    }
  }
}

// With those that a stereo pair would have.
std::vector<std::string> RenderOutputs::AllNames() const {
  std::vector<std::string> all;
  for (size_t input = 0; input < flags_.inputs.size(); ++input) {
    for (int frame = 0; frame < frame_count_; ++frame) {
      for (const std::string& name : NamesOf(input, frame))
        all.insert(all.end(), {name, WithSuffix(name, "_left"), WithSuffix(name, "_right")});
    }
  }
  return all;
}

bool RenderOutputs::ReplacesFiles() const {
  return std::ranges::any_of(
      AllNames(), [](const std::string& name) { return access(name.c_str(), F_OK) == 0; });
}

void RenderOutputs::CheckNoneWasRead(size_t input) const {
  for (int frame = 0; frame < frame_count_; ++frame) {
    for (const std::string& name : NamesOf(input, frame)) InputGuard::CheckNotRead(name);
  }
}

v1::ObjectQuery RenderOutputs::ObjectQueryOf(SceneInput& input) const {
  v1::ObjectQuery query = input.request().outputs().objects();
  if (query.nodes().empty()) input.SetByFlag("outputs.objects", "--objects");
  if (flags_.object_masks) query.set_masks(true);
  if (flags_.object_nodes.empty()) return query;
  const NumberList form = {"--object-nodes", ",", 1, SIZE_MAX, "the numbers of nodes, such as 0,3"};
  query.clear_nodes();
  for (const uint32_t node : form.Counts(flags_.object_nodes)) query.add_nodes(node);
  input.SetByFlag("outputs.objects.nodes", "--object-nodes " + flags_.object_nodes);
  return query;
}

void RenderOutputs::Request(SceneInput& input) const {
  v1::Outputs chosen;
  for (const Output& output : outputs_) {
    if (output.IsObjects()) {
      *chosen.mutable_objects() = ObjectQueryOf(input);
      continue;
    }
    v1::Encoding& encoding = EncodingOf(output, chosen) =
        EncodingOf(output, *input.request().mutable_outputs());
    encoding.set_format(FormatOf("x" + output.extension));
    if (flags_.quality) encoding.set_quality(*flags_.quality);
    if (!IsLossy(output)) encoding.clear_quality();
    if (encoding.format() != v1::IMAGE_FORMAT_PNG) encoding.clear_depth_scale();
    if (output.IsFlow()) input.SetByFlag("outputs.flow", output.flag);
    input.SetByFlag(fmt::format("outputs.{}.format", output.field),
                    fmt::format("{} {}", output.flag, output.name));
  }
  // Where only one of the two is a PNG file, the scale is that one's.
  const auto is_png = [](const v1::Encoding& e) { return e.format() == v1::IMAGE_FORMAT_PNG; };
  const bool any_png = is_png(chosen.depth()) || is_png(chosen.distance());
  for (const Output& output : outputs_) {
    const std::string_view field = output.field;
    if (!flags_.depth_scale || (field != "depth" && field != "distance")) continue;
    v1::Encoding& encoding = EncodingOf(output, chosen);
    if (is_png(encoding) || !any_png) encoding.set_depth_scale(*flags_.depth_scale);
    input.SetByFlag(fmt::format("outputs.{}.depth_scale", field), "--depth-scale");
  }
  *input.request().mutable_outputs() = chosen;
}

}  // namespace frustum::client
