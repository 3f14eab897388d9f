#pragma once

#include <string>
#include <utility>
#include <vector>

#include "client/classroom/assignment/assignment.h"

namespace frustum::client {

// Which mistakes of the catalogue an assignment's tests can find. Lists are in the catalogue's
// order.
struct Coverage {
  std::vector<std::string> revealed;
  // A student with one of these would pass every test.
  std::vector<v1::Mistake> hidden;
  // Pairs of revealed mistakes that the tests cannot tell apart.
  std::vector<std::pair<std::string, std::string>> alike;
};

// Warns of each test that cannot be checked. Throws a Failure.
Coverage CoverageOf(const Assignment& assignment, Client& client, const WarningSink& warn);

}  // namespace frustum::client
