#pragma once

#include <filesystem>
#include <string>

namespace frustum::test {

// Loads a page in headless Chromium, and returns its document after its scripts have run. Throws
// std::runtime_error if the page logs anything, as it does for an error or a blocked request.
std::string DocumentInBrowser(const std::filesystem::path& page);

}  // namespace frustum::test
