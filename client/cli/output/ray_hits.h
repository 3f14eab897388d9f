// What rays have met, as files and as text.
#pragma once

#include <cstdio>
#include <span>

#include "client/cli/output/hit_arrays.h"
#include "client/formats/rays/ray_file.h"
#include "frustum/v1/render_service.pb.h"

namespace frustum::client {

class RayHits {
 public:
  // The rays must outlive this. They have an origin each, or one for all.
  explicit RayHits(const RayFile& rays) : rays_(rays) {}

  // Takes the answer for the next `count` rays.
  void Append(const v1::CastRaysResponse& response, size_t count);

  size_t CountHits() const;

  // With the shape of the rays' own array.
  std::string AsNpy(const HitArray& array) const;
  // A cloud of the hits alone, with doubles for their places.
  std::string AsPly() const;

  void PrintTable(FILE* file) const;
  void PrintJson(FILE* file) const;

 private:
  bool IsHit(size_t ray) const { return ids_[2 * ray] >= 0; }

  const RayFile& rays_;
  std::vector<double> distances_, positions_;
  std::vector<int32_t> ids_;
  std::vector<float> normals_, barycentrics_;
};

}  // namespace frustum::client
