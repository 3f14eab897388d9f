// What an instructor looks at once for many students.
#pragma once

#include <span>
#include <vector>

#include "client/formats/html/page.h"
#include "frustum/v1/results.pb.h"

namespace frustum::client {

// Each is data for decision.html.

// The failures of each test by their kind, less those that have been decided. The costliest come
// first.
std::vector<PageData> LikeFailures(std::span<const v1::StudentResult> students);

// What the instructor has decided already, with equal decisions together.
std::vector<PageData> EarlierDecisions(std::span<const v1::StudentResult> students);

}  // namespace frustum::client
