// Files that the build puts into the program. CMakeLists.txt writes the functions.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace frustum::client::web {

using BuiltInFiles = std::map<std::string, std::string_view>;

// All that is in the folder `page`, by name.
const BuiltInFiles& PlaygroundFiles();

// Some of the project's examples, by their paths in that folder.
const BuiltInFiles& ExampleFiles();

}  // namespace frustum::client::web
