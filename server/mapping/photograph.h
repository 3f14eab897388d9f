#pragma once

#include <map>
#include <mutex>

#include "server/mapping/asset_finder.h"
#include "server/mapping/layout.h"

namespace frustum::server {

// The photographs of one request's cameras, which it keeps alive. Each is found or decoded once,
// and then known by its camera's field. Safe to use from many threads.
class Photographs {
 public:
  // `context` is that of the whole request.
  explicit Photographs(JobContext& context)
      : context_(context), assets_(context.resources.assets) {}

  // Checks a camera's photograph, if it has one, and finds it. A missing asset is only noted, so
  // that one refusal can name those of many cameras.
  void Load(const v1::Camera& camera, const Field& field);
  // Throws NOT_FOUND if any asset was missing.
  void ReportMissing();

  // Puts a camera's photograph, if it has one, behind the layout that was made from it.
  void PutBehind(const v1::Camera& camera, const Field& field, Layout& layout);

 private:
  JobContext& context_;
  std::mutex mutex_;
  AssetFinder assets_;
  std::map<std::string, std::shared_ptr<const Texture>, std::less<>> by_field_;
};

}  // namespace frustum::server
