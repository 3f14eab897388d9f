#pragma once

#include <string>
#include <vector>

#include "frustum/v1/results.pb.h"

namespace frustum::client::web {

// The reply of POST /v1/check. Like a student's page, it has none of the right numbers. `page` is
// added as "report" unless it is empty.
std::string CheckJson(const std::string& title, const v1::StudentResult& student,
                      const std::vector<std::string>& notes, const std::string& page);

}  // namespace frustum::client::web
