// Finding what a test asks for among what a student has really handed in.
#pragma once

#include <set>

#include "client/classroom/submissions/file_list.h"
#include "frustum/v1/results.pb.h"

namespace frustum::client {

// Replaces each archive by its files, as if it were a folder, and so on inside them. One that
// cannot be unpacked whole stays in the list, with its trouble.
std::vector<ListedFile> OpenArchives(std::vector<ListedFile> files, Unpacker& unpacker);

bool HasImageExtension(const std::filesystem::path& name);

// The files that could be meant by a name, the likeliest first: in any folder, in any case, and in
// any format of its kind, and last by their aliases. `wanted` has every test's name, whose files
// are no other test's.
std::vector<const ListedFile*> CandidatesFor(const std::string& name,
                                             const std::vector<ListedFile>& files,
                                             const std::set<std::string>& wanted);

struct FoundFile {
  std::string name, bytes;
  v1::Problem problem = v1::PROBLEM_UNSPECIFIED;
  std::string message;  // With no problem, it may still be a concern.
};

// For a fault or a limit of the grader's own. `cause` is a clause.
FoundFile NotGraded(const std::string& cause);

FoundFile FindAndRead(const std::string& name, const std::vector<ListedFile>& files,
                      const std::set<std::string>& wanted);

}  // namespace frustum::client
