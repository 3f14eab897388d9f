#include "client/formats/document/spelling.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace frustum::client {
namespace {

// Levenshtein's distance, in which swapping two neighbours is also one edit.
size_t EditDistance(std::string_view a, std::string_view b) {
  std::vector<std::vector<size_t>> d(a.size() + 1, std::vector<size_t>(b.size() + 1));
  std::iota(d[0].begin(), d[0].end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    d[i][0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      const size_t change = std::tolower(static_cast<unsigned char>(a[i - 1])) == b[j - 1] ? 0 : 1;
      d[i][j] = std::min({d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        d[i][j] = std::min(d[i][j], d[i - 2][j - 2] + 1);
    }
  }
  return d[a.size()][b.size()];
}

}  // namespace

std::string Suggest(std::string_view word, const std::vector<std::string>& choices) {
  constexpr size_t kLongestWord = 64;
  word = word.substr(0, kLongestWord);
  const auto distance = [&](const std::string& choice) {
    return word.size() >= 3 && choice.starts_with(word) ? 1 : EditDistance(word, choice);
  };
  const auto best = std::ranges::min_element(choices, {}, distance);
  if (best != choices.end() && distance(*best) <= (word.size() + 1) / 3)
    return fmt::format("did you mean {}?", *best);
  return fmt::format("choose from {}", fmt::join(choices, ", "));
}

}  // namespace frustum::client
