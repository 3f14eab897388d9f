#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace frustum::client::web {

// Which of the files in a folder is to be drawn: the one that is `named`, else the only scene file,
// else the only model. Those that are `taken` for another purpose are not chosen. Throws an
// HttpError, which lists the choices if there are several.
std::string ChooseInput(const std::filesystem::path& folder, const std::string& named,
                        const std::vector<std::string>& taken);

}  // namespace frustum::client::web
