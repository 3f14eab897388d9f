// Everything written here that reads bytes from outside.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace frustum::test {

struct FuzzTarget {
  // Returns false if the bytes were refused in good order. Anything else that it throws is a bug.
  bool Accepts(const std::string& bytes) const;

  std::function<void(const std::string&)> run;
  std::vector<std::string> seeds;  // Each is accepted.
};

const std::map<std::string, FuzzTarget>& FuzzTargets();

}  // namespace frustum::test
