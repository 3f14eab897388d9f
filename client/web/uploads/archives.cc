#include "client/web/uploads/archives.h"

#include <absl/strings/str_split.h>

#include "client/classroom/sandbox/file_view.h"
#include "client/classroom/submissions/file_search.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/web/uploads/confined_jobs.h"

namespace frustum::client::web {
namespace {

// It has the name, the path and the trouble of each file, each with a zero byte after it.
constexpr const char* kListOfUnpacked = "list";

void CheckWithinLimits(const ListedFile& file, uint64_t most_bytes) {
  if (file.our_fault)
    throw HttpError(413,
                    fmt::format("{} {}; one upload may unpack to {} MiB and {} files", file.name,
                                file.trouble, most_bytes >> 20, kMostUnpackedFiles));
}

void CheckUsable(const ListedFile& file, const std::string& place, uint64_t most_bytes) {
  CheckWithinLimits(file, most_bytes);
  if (!file.trouble.empty()) throw HttpError(400, place + file.name + " " + file.trouble);
}

}  // namespace

void UnpackInPlace(uint64_t most_bytes) {
  // Sites for models put a zip of the model beside the textures, in a zip.
  constexpr int kDeepestArchive = 3;
  std::vector<ListedFile> files = ListFolder(".");
  // The job reads only what is below its own folder, by a relative name.
  const ScratchFolder scratch(".");
  Unpacker unpacker(scratch.path().filename(), most_bytes, kMostUnpackedFiles);
  for (int depth = 0; !files.empty(); ++depth) {
    std::vector<ListedFile> unpacked;
    for (ListedFile& packed : files) {
      if (!IsArchive(packed.name)) continue;
      if (depth == kDeepestArchive)
        throw HttpError(400, packed.name + " is inside too many other archives");
      packed.path = packed.name;
      const std::vector<ListedFile> entries = unpacker.Unpack(packed);
      CheckUsable(packed, "", most_bytes);
      std::filesystem::remove(packed.path);
      for (const ListedFile& entry : entries) {
        CheckUsable(entry, packed.name + ": ", most_bytes);
        if (entry.IsFolder()) continue;
        const std::string name = packed.path.parent_path() / entry.name;
        WriteUploadedFile(".", {name, ReadFile(entry.path)});
        std::filesystem::remove(entry.path);
        unpacked.push_back({name});
      }
    }
    files = std::move(unpacked);
  }
}

void UnpackAndList(uint64_t most_bytes) {
  Unpacker unpacker(kResultFolder, most_bytes, kMostUnpackedFiles);
  std::string list;
  for (const ListedFile& file : OpenArchives(ListFolder("."), unpacker)) {
    CheckWithinLimits(file, most_bytes);
    for (const std::string& text : {file.name, file.path.string(), file.trouble})
      list += text + '\0';
  }
  WriteFile(std::filesystem::path(kResultFolder) / kListOfUnpacked, list);
}

std::vector<ListedFile> ReadListOfUnpacked(const JobFolder& folder) {
  const std::string list = ReadFile(folder.Results() / kListOfUnpacked);
  const std::vector<std::string> texts = absl::StrSplit(list, absl::ByChar('\0'));
  std::vector<ListedFile> files;
  for (size_t i = 0; i + 2 < texts.size(); i += 3) {
    ListedFile file = {.name = texts[i], .trouble = texts[i + 2]};
    // The job has read a stranger's bytes, so its word is not taken for where a file is, or for
    // its having opened every archive.
    if (file.trouble.empty() && !file.IsFolder()) {
      file.path = (folder.Uploads() / texts[i + 1]).lexically_normal();
      if (!IsWithin(file.path, folder.Uploads().parent_path()) || IsArchive(file.name))
        ServiceFailed("the list of an archive's files is forged");
    }
    files.push_back(std::move(file));
  }
  return files;
}

}  // namespace frustum::client::web
