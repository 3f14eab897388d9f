#include "client/web/uploads/input_choice.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "client/classroom/submissions/file_search.h"
#include "client/formats/document/document.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/web/uploads/uploaded_files.h"

namespace frustum::client::web {
namespace {

// From the least likely to be meant to the most.
enum class FileRole { kCompanion, kUnknown, kOtherDocument, kModel, kSceneFile };

FileRole RoleOf(const std::filesystem::path& file) {
  // Assimp reads many more, which are taken if there is nothing better.
  static const std::set<std::string> kModels = {".3ds", ".3mf",  ".dae", ".drc", ".fbx",
                                                ".glb", ".gltf", ".obj", ".off", ".ply",
                                                ".stl", ".vrm",  ".xyz"};
  static const std::set<std::string> kCompanions = {
      "", ".bin", ".dds", ".gif", ".hdr", ".html", ".ktx2", ".md", ".mtl", ".pdf", ".txt"};
  const std::string extension = ExtensionOf(file);
  if (kModels.contains(extension)) return FileRole::kModel;
  if (kCompanions.contains(extension) || HasImageExtension(file)) return FileRole::kCompanion;
  if (!IsDocument(file)) return FileRole::kUnknown;
  try {
    const Value document = ReadDocument(file);
    const bool is_scene = EntryOf(document, "scene") != nullptr ||
                          (EntryOf(document, "camera") != nullptr &&
                           EntryOf(document, "camera")->kind == Value::Kind::kMap);
    return is_scene ? FileRole::kSceneFile : FileRole::kOtherDocument;
  } catch (const Failure&) {
    // To draw the model of a scene file that has a slip in it would hide the slip.
    return FileRole::kSceneFile;
  }
}

std::string SomeOf(const std::vector<std::string>& names) {
  constexpr ptrdiff_t kMostListed = 20;
  const auto end = names.begin() + std::min(std::ssize(names), kMostListed);
  return fmt::format("{}{}", fmt::join(names.begin(), end, ", "),
                     end == names.end() ? "" : ", ...");
}

}  // namespace

std::string ChooseInput(const std::filesystem::path& folder, const std::string& named,
                        const std::vector<std::string>& taken) {
  std::vector<std::string> names;
  for (const ListedFile& file : ListFolder(folder)) {
    if (!file.IsFolder()) names.push_back(file.name);
  }
  if (!named.empty()) {
    if (std::ranges::count(names, named) != 0) return named;
    throw HttpError(
        400, fmt::format("input {} is not among the files: {}", Quoted(named), SomeOf(names)),
        "input");
  }
  if (names.size() == 1) return names[0];
  FileRole best = FileRole::kUnknown;
  std::vector<std::string> choices;
  for (const std::string& name : names) {
    if (std::ranges::count(taken, name) != 0) continue;
    const FileRole role = RoleOf(folder / name);
    if (role > best) choices.clear();
    if (role >= best) choices.push_back(name);
    best = std::max(best, role);
  }
  if (choices.empty())
    throw HttpError(400, "there is no scene file or model among the files: " + SomeOf(names),
                    "file");
  if (choices.size() > 1)
    throw HttpError(400,
                    "several files could be drawn; choose one with input=NAME: " + SomeOf(choices),
                    "input");
  return choices[0];
}

}  // namespace frustum::client::web
