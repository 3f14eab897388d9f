#pragma once

#include <span>
#include <string>

#include "frustum/v1/results.pb.h"

namespace frustum::client {

// For the instructor. It links to each student's page in students/.
std::string ClassPage(const v1::ClassResults& run, std::span<const v1::StudentResult> students);

}  // namespace frustum::client
