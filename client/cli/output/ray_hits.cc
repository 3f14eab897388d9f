#include "client/cli/output/ray_hits.h"

#include <fmt/format.h>

#include <cmath>
#include <cstring>

#include "client/formats/files/failure.h"
#include "client/formats/files/npy.h"
#include "client/formats/model/point.h"

namespace frustum::client {
namespace {

template <typename T>
void AppendPacked(const std::string& bytes, size_t count, std::vector<T>& list) {
  if (bytes.size() != count * sizeof(T)) ServiceFailed("the server did not answer for every ray");
  list.resize(list.size() + count);
  std::memcpy(&list[list.size() - count], bytes.data(), bytes.size());
}

template <typename T>
std::span<const T> OfRay(const std::vector<T>& list, size_t ray, size_t each) {
  return {&list[each * ray], each};
}

template <class Values>
std::string_view PackedBytes(const Values& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof values[0]};
}

}  // namespace

void RayHits::Append(const v1::CastRaysResponse& response, size_t count) {
  const size_t first = distances_.size();
  AppendPacked(response.distances(), count, distances_);
  AppendPacked(response.ids(), 2 * count, ids_);
  AppendPacked(response.normals(), 3 * count, normals_);
  AppendPacked(response.barycentrics(), 3 * count, barycentrics_);
  for (size_t ray = first; ray < first + count; ++ray) {
    const Point origin = PointAt(OfRay(rays_.origins, rays_.origins.size() == 3 ? 0 : ray, 3), 0);
    const Point hit = origin + distances_[ray] * Unit(PointAt(OfRay(rays_.directions, ray, 3), 0));
    for (const double value : hit) positions_.push_back(IsHit(ray) ? value : NAN);
  }
}

size_t RayHits::CountHits() const {
  size_t count = 0;
  for (size_t ray = 0; ray < distances_.size(); ++ray) count += IsHit(ray) ? 1 : 0;
  return count;
}

std::string RayHits::AsNpy(const HitArray& array) const {
  std::vector<size_t> shape = rays_.shape;
  if (array.values > 1) shape.push_back(array.values);
  // In the order of HitArray::Kind.
  const std::array data = {PackedBytes(distances_), PackedBytes(positions_), PackedBytes(ids_),
                           PackedBytes(normals_), PackedBytes(barycentrics_)};
  return NpyHeader(array.type, shape).append(data[array.kind]);
}

std::string RayHits::AsPly() const {
  std::string file = fmt::format(
      "ply\nformat binary_little_endian 1.0\nelement vertex {}\n"
      "property double x\nproperty double y\nproperty double z\n"
      "property float nx\nproperty float ny\nproperty float nz\n"
      "property double distance\nproperty int node\nproperty int primitive\nend_header\n",
      CountHits());
  for (size_t ray = 0; ray < distances_.size(); ++ray) {
    if (!IsHit(ray)) continue;
    file.append(PackedBytes(OfRay(positions_, ray, 3)))
        .append(PackedBytes(OfRay(normals_, ray, 3)))
        .append(PackedBytes(OfRay(distances_, ray, 1)))
        .append(PackedBytes(OfRay(ids_, ray, 2)));
  }
  return file;
}

void RayHits::PrintTable(FILE* file) const {
  fmt::print(file, "{:>8} {:>14} {:>14} {:>14} {:>14} {:>6} {:>10}\n", "ray", "distance", "x", "y",
             "z", "node", "primitive");
  for (size_t ray = 0; ray < distances_.size(); ++ray) {
    if (IsHit(ray)) {
      fmt::print(file, "{:8} {:14.11g} {:14.11g} {:6} {:10}\n", ray, distances_[ray],
                 fmt::join(OfRay(positions_, ray, 3), " "), ids_[2 * ray], ids_[2 * ray + 1]);
    } else {
      fmt::print(file, "{:8} {:>14}\n", ray, "miss");
    }
  }
}

void RayHits::PrintJson(FILE* file) const {
  fmt::print(file, R"({{"hits":[)");
  for (size_t ray = 0; ray < distances_.size(); ++ray) {
    fmt::print(file, "{}{}", ray == 0 ? "" : ",", IsHit(ray) ? "" : "null");
    if (!IsHit(ray)) continue;
    fmt::print(file,
               R"({{"distance":{},"position":[{}],"node":{},"primitive":{},"normal":[{}],)"
               R"("barycentrics":[{}]}})",
               distances_[ray], fmt::join(OfRay(positions_, ray, 3), ","), ids_[2 * ray],
               ids_[2 * ray + 1], fmt::join(OfRay(normals_, ray, 3), ","),
               fmt::join(OfRay(barycentrics_, ray, 3), ","));
  }
  fmt::print(file, "]}}\n");
}

}  // namespace frustum::client
