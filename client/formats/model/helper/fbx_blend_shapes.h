#pragma once

#include <map>
#include <string>
#include <vector>

#include "client/formats/model/helper/fbx_records.h"

namespace frustum::client {

// How far each blend shape of an FBX file is applied when nothing animates it. Assimp 5.2 says 1
// for nearly every shape, whatever the file says.
class FbxBlendShapes {
 public:
  FbxBlendShapes() = default;
  explicit FbxBlendShapes(const std::vector<FbxRecord>& records);

  // A mesh goes by the name of its geometry or of its node. A channel has one shape, or several
  // that it passes through, numbered from 0. The weight of a shape that is not known is 0.
  double WeightOf(const std::string& mesh, const std::string& channel, size_t shape) const;

 private:
  // By the names of the channel and then of the mesh.
  std::map<std::string, std::map<std::string, std::vector<double>>> weights_;
};

}  // namespace frustum::client
