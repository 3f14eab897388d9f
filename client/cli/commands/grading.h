// The commands for instructors and students, as those of commands.h.
#pragma once

#include "client/cli/commands/commands.h"

namespace frustum::client {

struct CompareFlags {
  std::string submission, reference, stage, difference;
  std::optional<uint32_t> node;
  std::vector<std::string> tolerances;
};
// Returns whether the submission passes.
bool RunCompare(const CommonFlags& common, const CompareFlags& flags);

// `common.input` is the assignment.
void RunCheck(const CommonFlags& common);

// `common.input` is the folder to write.
void RunInit(const CommonFlags& common);

struct MistakesFlags {
  std::string picture;
  std::vector<std::string> mistakes;
};
// Lists the catalogue if there is no scene.
void RunMistakes(const CommonFlags& common, const MistakesFlags& flags);

struct GradeFlags {
  std::string submissions, folder, shard, platform;
  std::string gradebook, grade_column;
  std::optional<int> jobs, most_unpacked_mib;
  bool no_sandbox = false;
  std::vector<std::string> shard_folders;
};
void RunGrade(const CommonFlags& common, const GradeFlags& flags);
void RunMerge(const GradeFlags& flags);

}  // namespace frustum::client
