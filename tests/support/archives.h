#pragma once

#include <string>
#include <vector>

namespace frustum::test {

// A zip file of names, taken as they are, and their bytes.
std::string Zip(const std::vector<std::pair<std::string, std::string>>& files);

}  // namespace frustum::test
