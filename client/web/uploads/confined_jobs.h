// Uploads are read by `frustum` itself, started anew for each, so that no reader of models, scenes
// or archives runs in the server. job_process.h is that process's side.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "client/formats/files/scratch_folder.h"
#include "client/web/limits.h"
#include "client/web/uploads/uploaded_files.h"

namespace frustum::client::web {

// The first argument of such a process.
inline constexpr std::string_view kJobArgument = "--confined-job";
// It starts in the folder of the uploaded files, and has this one for its results.
inline constexpr std::string_view kResultFolder = "../results/";

// How it ends. With any status but kDone, the last line of its errors says why.
enum class JobStatus {
  kDone = 0,
  kBadInput = 2,
  kServiceFailed = 3,
  kTooLarge = 4,
  kInputUnclear = 5,  // Which of the files is to be drawn.
  kUnreachable = 6,   // No server has answered, and nothing has been read.
};

struct Job {
  std::string command;  // "render", "export" or "unpack".
  std::string input;    // The scene file or the model, or nothing if the files make that clear.
  std::vector<std::string> flags;
  // Made in the folder of results beforehand.
  std::vector<std::string> folders;
};

// A job's files, which go with this object.
class JobFolder {
 public:
  // Throws an HttpError.
  JobFolder(const std::filesystem::path& parent, const std::vector<UploadedFile>& files);

  std::filesystem::path Uploads() const { return folder_.path() / "uploads"; }
  std::filesystem::path Results() const { return folder_.path() / "results"; }

 private:
  ScratchFolder folder_;
};

struct JobReport {
  std::string input, output;  // The file that was chosen, and what the command has printed.
  std::vector<std::string> warnings;
};

// Safe to use from many threads.
class ConfinedJobs {
 public:
  // `environment` says how to reach the service. Unless `confined`, jobs have no walls but limits.
  ConfinedJobs(std::filesystem::path scratch, std::vector<std::string> environment,
               const Limits& limits, bool confined);

  const std::filesystem::path& scratch() const { return scratch_; }

  // Throws an HttpError, or a Failure that blames the service.
  JobReport Run(const Job& job, const JobFolder& folder,
                const std::function<bool()>& is_abandoned) const;

 private:
  const std::filesystem::path scratch_;
  std::vector<std::string> environment_;
  const Limits limits_;
  const bool confined_;
};

}  // namespace frustum::client::web
