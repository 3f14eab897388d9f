// The commands, with their flags already parsed. Each throws a Failure if it does not succeed.
// An empty string is a flag that was not given.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "client/cli/connection/server_flags.h"
#include "client/cli/flags/scene_flags.h"

namespace frustum::client {

class Connection;

struct CommonFlags {
  std::string input;
  ServerFlags server;
  SceneFlags scene;
  std::string convention;
  bool json = false;
};

inline constexpr int kDefaultFramesPerSecond = 20;
inline constexpr int kMostFrames = 100'000;

struct RenderFlags {
  std::vector<std::string> inputs;
  std::map<std::string, std::string> files;  // For each of kOutputFlags, by its field.
  std::string format, cameras, photographs, flow_to, object_nodes;
  std::optional<int> turntable, tile, quality, fps;
  std::optional<double> depth_scale;
  bool play = false, overlay = false, object_masks = false;
  // Not a flag: is told the pixels of a frame and the number of frames, and may throw.
  std::function<void(uint64_t, int)> check_size = [](uint64_t, int) {};
};
// Without a connection, it makes the one that the flags ask for.
void RunRender(const CommonFlags& common, const RenderFlags& flags,
               std::shared_ptr<Connection> connection = nullptr);

void RunInfo(const CommonFlags& common);
void RunHealth(const CommonFlags& common);

struct TransformFlags {
  std::vector<std::string> stages;
  std::string nodes, vertices, primitives;
  std::optional<int> tile;
};
void RunTransform(const CommonFlags& common, const TransformFlags& flags);

struct UnprojectFlags {
  std::vector<std::string> pixels, screen_points;
};
void RunUnproject(const CommonFlags& common, const UnprojectFlags& flags);

struct CastFlags {
  std::string rays, origin, cloud;
  std::map<std::string, std::string> arrays;  // For each of kHitArrays, by its flag.
  std::optional<double> min_distance, max_distance;
};
void RunCast(const CommonFlags& common, const CastFlags& flags);

void RunVisibility(const CommonFlags& common);

struct ExplainFlags {
  std::string page, vertex;
};
void RunExplain(const CommonFlags& common, const ExplainFlags& flags);

}  // namespace frustum::client
