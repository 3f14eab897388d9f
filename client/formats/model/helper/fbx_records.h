// The container of FBX, as text or binary: a tree of named records with values. It serves to look
// up the little that Assimp reads and does not pass on.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace frustum::client {

struct FbxRecord {
  // Empty if there is no such value.
  std::string_view Value(size_t i) const {
    return i < values.size() ? values[i] : std::string_view();
  }

  std::string name;
  int depth;
  // Numbers as text, and objects' names without their classes. A short array that is not compressed
  // is its items, and other arrays are left out.
  std::vector<std::string> values;
};

// Parents come before their children. It stops at damage, which is Assimp's to report.
std::vector<FbxRecord> ReadFbxRecords(std::string_view bytes);

}  // namespace frustum::client
