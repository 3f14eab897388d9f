#include <cstring>
#include <set>

#include "client/cli/commands/open_scene.h"
#include "client/cli/flags/flag_values.h"
#include "client/cli/output/ray_hits.h"

namespace frustum::client {
namespace {

// So that a request stays far below a server's limit on a message.
constexpr size_t kRaysInCall = size_t{1} << 18;

RayFile RaysOf(const CastFlags& flags) {
  RayFile rays = ReadRays(ReadFile(flags.rays), flags.rays);
  if (rays.origins.empty() == flags.origin.empty())
    BadInput("{}: {}", flags.rays,
             flags.origin.empty() ? "it has only directions; give --origin X,Y,Z"
                                  : "its rays have origins of their own; leave out --origin");
  if (rays.origins.empty())
    rays.origins =
        NumberList{"--origin", ",", 3, 3, "x, y and z, such as 0,1.8,0"}.Reals(flags.origin);
  return rays;
}

// Returns whether there are any.
bool CheckFiles(const CastFlags& flags) {
  std::set<std::filesystem::path> taken;
  const auto check = [&](const char* flag, const std::string& name, const char* extension) {
    if (name.empty()) return;
    if (ExtensionOf(name) != extension)
      BadInput("{} {}: end the name with {}", flag, name, extension);
    CheckWritable(name);
    if (!taken.insert(std::filesystem::weakly_canonical(std::filesystem::absolute(name))).second)
      BadInput("{} {}: another output has that name", flag, name);
  };
  check("-o", flags.cloud, ".ply");
  for (const HitArray& array : kHitArrays) check(array.flag, flags.arrays.at(array.flag), ".npy");
  return !taken.empty();
}

RayHits Cast(const RayFile& rays, const CastFlags& flags, OpenScene& scene) {
  auto request = scene.input().SceneAs<v1::CastRaysRequest>();
  request.set_min_distance(flags.min_distance.value_or(0));
  if (flags.max_distance) request.set_max_distance(*flags.max_distance);
  scene.input().SetByFlag("min_distance", "--min-distance");
  scene.input().SetByFlag("max_distance", "--max-distance");
  for (const char* field : {"origins", "directions"}) scene.input().SetByFlag(field, flags.rays);
  constexpr size_t kVectorBytes = 3 * sizeof(double);
  const bool share_origin = rays.origins.size() == 3;
  RayHits hits(rays);
  for (size_t first = 0; first < rays.size(); first += kRaysInCall) {
    const size_t count = std::min(kRaysInCall, rays.size() - first);
    request.set_origins(&rays.origins[share_origin ? 0 : 3 * first],
                        kVectorBytes * (share_origin ? 1 : count));
    request.set_directions(&rays.directions[3 * first], kVectorBytes * count);
    v1::CastRaysResponse response;
    scene.input().Check(scene.client().CastRays(request, response));
    hits.Append(response, count);
  }
  return hits;
}

}  // namespace

void RunCast(const CommonFlags& common, const CastFlags& flags) {
  CheckReadable(common.input);
  const RayFile rays = RaysOf(flags);
  CheckFiles(flags);
  // Rays are in the coordinates of the model's file.
  SceneOptions options = {.model = common.scene.Model()};
  options.model.up = options.model.up.value_or('y');
  OpenScene scene(common, std::make_shared<Connection>(common.server), options);
  // Again, now that the scene's own files are known.
  const bool writes_files = CheckFiles(flags);
  const RayHits hits = Cast(rays, flags, scene);

  const auto write = [&](const std::string& name, const std::string& bytes) {
    WriteFile(name, bytes);
    if (!common.json) fmt::print("wrote {}\n", Printable(name));
  };
  if (!flags.cloud.empty()) write(flags.cloud, hits.AsPly());
  for (const HitArray& array : kHitArrays) {
    if (const std::string& name = flags.arrays.at(array.flag); !name.empty())
      write(name, hits.AsNpy(array));
  }
  if (common.json) return hits.PrintJson(stdout);
  if (!writes_files) hits.PrintTable(stdout);
  fmt::print("{} of {} rays hit\n", hits.CountHits(), rays.size());
}

}  // namespace frustum::client
