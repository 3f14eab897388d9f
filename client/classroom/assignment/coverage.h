#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "client/classroom/assignment/assignment.h"

namespace frustum::client {

// For each mistake that a test reveals, the others that look the same there.
using Revelations = std::map<std::string, std::set<std::string>>;

// A test without a scene reveals none. Throws a Failure.
Revelations RevealedBy(const ReadyTest& test, Client& client);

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
