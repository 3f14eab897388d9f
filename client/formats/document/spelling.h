#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace frustum::client {

// Advice for a word that is not among the choices: the one that was probably meant, or else all.
std::string Suggest(std::string_view word, const std::vector<std::string>& choices);

}  // namespace frustum::client
