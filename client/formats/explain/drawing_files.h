// The code that draws the spaces of the pipeline, for every page that shows them.
#pragma once

#include <span>
#include <string_view>

namespace frustum::client {

struct PageFile {
  std::string_view name, text;
};

// The JavaScript modules of the folder `drawing`, each after those that it imports.
std::span<const PageFile> DrawingModules();

// The style of matrices, and of the equations that they are in.
std::string_view EquationStyle();

}  // namespace frustum::client
