#include "client/formats/model/helper/gltf/animation.h"

#include "client/formats/files/utf8.h"
#include "client/formats/model/helper/gltf/keyframes.h"

namespace frustum::client::gltf {
namespace {

double DurationOf(const Json& animation, const Document& document, Buffers& buffers) {
  double seconds = 0;
  for (const Json& sampler : animation["samplers"].Items()) {
    const Json stated = sampler["input"].In(document["accessors"])["max"];
    if (stated.IsArray() && stated.Item(0).IsNumber()) {
      seconds = std::max(seconds, stated.Item(0).Number());
    } else if (const auto times = ReadKeyTimes(sampler, document, buffers); !times.empty()) {
      seconds = std::max<double>(seconds, times.back());
    }
  }
  return seconds;
}

// The JSON pointer of the property that a channel animates, or nothing.
std::string PointerOf(const Json& target, Document& document) {
  const std::string_view path = target["path"].Text();
  if (path == "pointer")
    return std::string(target.Extension("KHR_animation_pointer")["pointer"].Text());
  if (!target["node"].IsIndex()) return "";
  const Json node = target["node"].In(document["nodes"]);
  if (path != "translation" && path != "rotation" && path != "scale" && path != "weights") {
    document.Warn("the animation of a node's {} is not played", Quoted(path));
    return "";
  }
  if (path != "weights" && node["matrix"]) {
    document.Warn("{} has a matrix, and so cannot be animated", node.path());
    return "";
  }
  return fmt::format("/nodes/{}/{}", target["node"].Count(), path);
}

struct AnimatedProperty {
  std::string pointer;
  std::vector<double> value;
};

void SampleChannels(const Json& animation, double seconds, Document& document, Buffers& buffers,
                    std::vector<AnimatedProperty>& properties) {
  for (const Json& channel : animation["channels"].Items()) {
    const std::string pointer = PointerOf(channel["target"], document);
    if (pointer.empty()) continue;
    const Keyframes keyframes(channel["sampler"].In(animation["samplers"]), document, buffers);
    const bool is_rotation = pointer.starts_with("/nodes/") && pointer.ends_with("/rotation");
    properties.push_back(
        {pointer, is_rotation ? keyframes.RotationAt(seconds) : keyframes.ValueAt(seconds)});
  }
}

}  // namespace

void Animate(const ModelOptions& options, Document& document, Buffers& buffers,
             ImportedModel& model) {
  const Json animations = document["animations"];
  for (const Json& animation : animations.Items()) {
    v1::AnimationInfo& info = *model.add_animations();
    info.set_name(ValidUtf8(animation.Name()));
    info.set_seconds(DurationOf(animation, document, buffers));
  }
  if (options.animation.empty() && (!options.time || animations.size() == 0)) return;

  std::vector<Json> playing = animations.Items();
  const bool plays_all =
      options.animation == "all" && !playing.empty() &&
      std::ranges::none_of(playing, [](const Json& one) { return one.Name() == "all"; });
  if (!plays_all) {
    const size_t chosen =
        options.animation.empty() ? 0 : ChooseByName(animations, options.animation, "animation");
    playing = {animations.Item(chosen)};
  }
  std::vector<AnimatedProperty> properties;
  for (const Json& animation : playing) {
    SampleChannels(animation, options.time.value_or(0), document, buffers, properties);
    model.set_animation_seconds(
        std::max(model.animation_seconds(), DurationOf(animation, document, buffers)));
  }
  for (const auto& [pointer, value] : properties) {
    const bool is_list = value.size() != 1 || pointer.ends_with("/weights");
    if (!(is_list ? document.SetNumbers(pointer, value) : document.SetNumber(pointer, value[0])))
      document.Warn("KHR_animation_pointer: {} is not in the file, and is not played",
                    Quoted(pointer));
  }
}

}  // namespace frustum::client::gltf
