// The commands, with their flags already parsed. Each throws a Failure if it does not succeed.
#pragma once

#include <optional>
#include <string>

namespace frustum::cli {

// An empty string is a flag that was not given.
struct CommonFlags {
  std::string input;
  std::string server;
  std::string size;
  bool json = false;
};

struct RenderFlags {
  std::string color, depth, ids, normals;
  std::optional<int> turntable;
};

void RunRender(const CommonFlags& common, const RenderFlags& flags);

void RunTransform(const CommonFlags& common);

}  // namespace frustum::cli
