// Uploaded archives. Only a job's process opens them.
#pragma once

#include <cstdint>
#include <vector>

#include "client/classroom/submissions/file_list.h"

namespace frustum::client::web {

class JobFolder;

// In a job: puts the files of each archive beside it, under their own names. Throws an HttpError
// for an entry that is a link or leads outside, and past `most_bytes`.
void UnpackInPlace(uint64_t most_bytes);

// In a job: opens archives as `frustum grade` does, and leaves a list of all the files.
void UnpackAndList(uint64_t most_bytes);

// In the server: reads that list.
std::vector<ListedFile> ReadListOfUnpacked(const JobFolder& folder);

}  // namespace frustum::client::web
