#include "client/classroom/submissions/file_search.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

#include <algorithm>
#include <span>

#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"

namespace frustum::client {
namespace {

bool HasNumberExtension(const std::filesystem::path& name) {
  static const std::set<std::string> kExtensions = {".txt", ".csv", ".npy", ".out", ".dat", ".tsv"};
  return kExtensions.contains(ExtensionOf(name));
}

bool EndsWithParts(const std::string& path, const std::string& end) {
  return absl::EndsWithIgnoreCase("/" + path, "/" + end);
}

// "a.png", "a.png.jpg" and a browser's "a (1).png" are all "a".
std::string WithoutFormat(std::filesystem::path name, bool image) {
  const std::string whole = name;
  while (image ? HasImageExtension(name) : HasNumberExtension(name)) name.replace_extension();
  std::string stem = name;
  const size_t bracket = stem.rfind(" (");
  if (stem != whole && bracket != std::string::npos && stem.ends_with(')') &&
      stem.find_first_not_of("0123456789", bracket + 2) == stem.size() - 1)
    stem.resize(bracket);
  return stem;
}

// `frustum init` writes the right answers into a folder of this name, and students hand it back.
bool IsHandout(const ListedFile& file, const std::string& name) {
  const auto in_folder = [](const std::string& path) {
    return absl::StrContains("/" + absl::AsciiStrToLower(path), "/expected/");
  };
  return in_folder(file.name) && !in_folder(name);
}

// Whether a file that is called `own` can stand for the one that a test calls `name`.
bool CanStandFor(const std::string& own, const std::string& name) {
  const bool image = HasImageExtension(name);
  return EndsWithParts(own, name) ||
         (WithoutFormat(own, image) != own &&
          EndsWithParts(WithoutFormat(own, image), WithoutFormat(name, image)));
}

// The less, the likelier.
std::tuple<bool, bool, bool, ptrdiff_t, bool> Unlikeliness(const ListedFile& file,
                                                           const std::string& name) {
  const bool by_alias = !CanStandFor(file.name, name);
  const std::string& own = by_alias ? file.alias : file.name;
  return {IsHandout(file, name), by_alias, !EndsWithParts(own, name), std::ranges::count(own, '/'),
          !own.ends_with(name)};
}

// Whether two files both have the format that is asked for, or both have another.
bool AreRivals(const ListedFile& a, const ListedFile& b, const std::string& name) {
  return std::get<2>(Unlikeliness(a, name)) == std::get<2>(Unlikeliness(b, name));
}

std::string Namesake(const std::string& name, const std::vector<ListedFile>& files) {
  const std::string stem = std::filesystem::path(name).stem();
  const auto found = std::ranges::find_if(files, [&](const ListedFile& file) {
    return absl::EqualsIgnoreCase(std::filesystem::path(file.name).stem().string(), stem);
  });
  return found == files.end() ? "" : fmt::format(" {} cannot take its place.", found->name);
}

FoundFile Missing(const std::string& name, const std::vector<ListedFile>& files) {
  // It may well be in a folder or an archive that could not be opened.
  const auto is_closed = [](const ListedFile& file) {
    return !file.trouble.empty() && (IsArchive(file.name) || file.name.ends_with('.'));
  };
  auto closed = std::ranges::find_if(
      files, [&](const ListedFile& file) { return is_closed(file) && file.our_fault; });
  if (closed != files.end()) return NotGraded(fmt::format("{} {}", closed->name, closed->trouble));
  closed = std::ranges::find_if(files, is_closed);
  return {.problem = v1::PROBLEM_MISSING,
          .message = fmt::format(
              "{} is missing.{}{}", name, Namesake(name, files),
              closed == files.end() ? "" : fmt::format(" {} {}.", closed->name, closed->trouble))};
}

}  // namespace

FoundFile NotGraded(const std::string& cause) {
  return {
      .problem = v1::PROBLEM_NOT_GRADED,
      .message = fmt::format("It could not be graded, which is no fault of the work: {}.", cause)};
}

std::vector<ListedFile> OpenArchives(std::vector<ListedFile> files, Unpacker& unpacker) {
  constexpr int kDeepestArchive = 5;
  std::vector<ListedFile> opened;
  for (int depth = 0; !files.empty(); ++depth) {
    std::vector<ListedFile> inner;
    for (ListedFile& file : files) {
      if (IsArchive(file.name) && file.trouble.empty()) {
        if (depth == kDeepestArchive) file.trouble = "is inside too many other archives";
        for (ListedFile& entry :
             depth < kDeepestArchive ? unpacker.Unpack(file) : std::vector<ListedFile>()) {
          entry.name = file.name + "/" + entry.name;
          if (!entry.IsFolder()) inner.push_back(std::move(entry));
        }
        if (file.trouble.empty()) continue;
      }
      opened.push_back(std::move(file));
    }
    files = std::move(inner);
  }
  std::ranges::stable_sort(opened, {}, &ListedFile::name);
  return opened;
}

bool HasImageExtension(const std::filesystem::path& name) {
  static const std::set<std::string> kExtensions = {".png",  ".ppm", ".pnm",  ".pgm",
                                                    ".bmp",  ".tga", ".jpg",  ".jpeg",
                                                    ".webp", ".tif", ".tiff", ".exr"};
  return kExtensions.contains(ExtensionOf(name));
}

std::vector<const ListedFile*> CandidatesFor(const std::string& name,
                                             const std::vector<ListedFile>& files,
                                             const std::set<std::string>& wanted) {
  std::vector<const ListedFile*> candidates;
  for (const ListedFile& file : files) {
    const bool by_name = CanStandFor(file.name, name);
    const auto is_its_own = [&](const std::string& other) {
      if (!by_name) return CanStandFor(file.name, other);
      return other != name && EndsWithParts(file.name, other) &&
             (other.size() > name.size() || !EndsWithParts(file.name, name));
    };
    if ((by_name || CanStandFor(file.alias, name)) && std::ranges::none_of(wanted, is_its_own))
      candidates.push_back(&file);
  }
  std::ranges::stable_sort(candidates, {},
                           [&](const ListedFile* file) { return Unlikeliness(*file, name); });
  return candidates;
}

FoundFile FindAndRead(const std::string& name, const std::vector<ListedFile>& files,
                      const std::set<std::string>& wanted) {
  const std::vector<const ListedFile*> candidates = CandidatesFor(name, files, wanted);
  if (candidates.empty()) return Missing(name, files);
  const ListedFile& best = *candidates[0];
  if (best.our_fault) return NotGraded(fmt::format("{} {}", best.name, best.trouble));
  if (!best.trouble.empty())
    return {best.name, {}, v1::PROBLEM_CORRUPT, fmt::format("{} {}.", best.name, best.trouble)};
  try {
    FoundFile found = {best.name, ReadFile(best.path)};
    if (IsHandout(best, name))
      found.message =
          fmt::format("{} may be the handout, and not the student's own work.", best.name);
    for (const ListedFile* other : std::span(candidates).subspan(1)) {
      if (IsHandout(*other, name)) break;
      if (!AreRivals(*other, best, name) || !other->trouble.empty() ||
          ReadFile(other->path) == found.bytes)
        continue;
      if (Unlikeliness(*other, name) == Unlikeliness(best, name)) {
        return {best.name,
                {},
                v1::PROBLEM_AMBIGUOUS,
                fmt::format("{} is ambiguous: {} and {} differ, and either could be meant.", name,
                            best.name, other->name)};
      }
      found.message =
          fmt::format("{} is ambiguous: {} was graded, and not {}.", name, best.name, other->name);
      break;
    }
    return found;
  } catch (const Failure& failure) {
    return NotGraded(failure.what());
  }
}

}  // namespace frustum::client
