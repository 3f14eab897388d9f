#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

#include "client/formats/model/imported.pb.h"

namespace frustum::client {

// What a reader leaves out, gathered so that a hundred things of one kind make one warning:
//
//   modifiers are not drawn: "Cube", "Cylinder", "Slab" and 97 more
class Omissions {
 public:
  // `name` says which thing the sentence is about, and may be empty.
  void Add(const std::string& sentence, std::string_view name = {});

  void AddWarningsTo(ImportedModel& model) const;

 private:
  std::map<std::string, std::set<std::string>> names_;
};

}  // namespace frustum::client
