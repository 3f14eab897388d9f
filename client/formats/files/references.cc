#include "client/formats/files/references.h"

#include <absl/strings/match.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "client/formats/files/local_files.h"

namespace frustum::client {
namespace {

using std::filesystem::path;

std::optional<path> InAnyCase(path found, const path& wanted) {
  if (IsOutOfReach(found / wanted)) return std::nullopt;
  std::error_code error;
  for (const path& step : wanted) {
    if (std::filesystem::exists(found / step, error)) {
      found /= step;
      continue;
    }
    std::set<path> matches;
    for (std::filesystem::directory_iterator it(found.empty() ? "." : found, error), end; it != end;
         it.increment(error)) {
      if (absl::EqualsIgnoreCase(it->path().filename().string(), step.string()))
        matches.insert(it->path().filename());
    }
    if (matches.size() != 1) return std::nullopt;
    found /= *matches.begin();
  }
  return std::filesystem::is_regular_file(found, error) ? std::optional(found) : std::nullopt;
}

path WithSlashes(std::string reference) {
  if (reference.size() > 2 && reference.front() == '"' && reference.back() == '"')
    reference = reference.substr(1, reference.size() - 2);
  std::ranges::replace(reference, '\\', '/');
  return reference;
}

// The longest end of the path that is there.
std::optional<path> ByItsEnd(const path& folder, const path& whole) {
  constexpr int kMostSteps = 8;
  std::optional<path> found;
  path end;
  auto step = whole.end();
  for (int i = 0; i < kMostSteps && step != whole.begin() && (--step)->is_relative(); ++i) {
    end = end.empty() ? *step : *step / end;
    if (std::optional<path> longer = InAnyCase(folder, end)) found = longer;
  }
  return found;
}

std::string Unescaped(std::string_view uri) {
  std::string text;
  for (size_t i = uri.starts_with("file://") ? 7 : 0; i < uri.size(); ++i) {
    uint8_t byte = 0;
    const bool escaped =
        uri[i] == '%' && i + 2 < uri.size() &&
        std::from_chars(&uri[i + 1], &uri[i + 1] + 2, byte, 16).ptr == &uri[i + 1] + 2;
    text += escaped ? static_cast<char>(byte) : uri[i];
    i += escaped ? 2 : 0;
  }
  return text;
}

}  // namespace

std::optional<path> FindReferenced(const path& folder, std::string reference) {
  if (IsFileInReach(folder / reference)) return folder / reference;
  const bool from_windows =
      reference.starts_with("\\\\") || (reference.size() > 2 && reference[1] == ':');
  const path wanted = WithSlashes(std::move(reference));
  return from_windows ? ByItsEnd(folder, wanted) : InAnyCase(folder, wanted);
}

std::optional<path> FindMoved(const path& folder, const std::string& reference) {
  for (const std::string& spelling : {reference, Unescaped(reference)}) {
    if (auto found = FindReferenced(folder, spelling)) return found;
    if (auto found = ByItsEnd(folder, WithSlashes(spelling))) return found;
    if (auto found = InAnyCase(folder, "textures" / WithSlashes(spelling).filename())) return found;
  }
  return std::nullopt;
}

}  // namespace frustum::client
