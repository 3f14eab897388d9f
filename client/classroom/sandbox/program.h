#pragma once

#include "client/classroom/assignment/assignment.h"
#include "client/classroom/sandbox/sandbox.h"
#include "client/classroom/submissions/file_search.h"
#include "client/formats/files/scratch_folder.h"

namespace frustum::client {

// One student's program, built in a copy of their files.
class StudentProgram {
 public:
  StudentProgram(const Assignment& assignment, const Sandbox& sandbox,
                 const std::vector<ListedFile>& files, const std::filesystem::path& scratch);

  // Returns the result that it writes, or what went wrong. Sets `printed` to the start and the end
  // of what it printed.
  FoundFile Run(const ReadyTest& test, std::string& printed);

  // Empty unless the build failed.
  const std::string& build_output() const { return build_output_; }

 private:
  void CopyIn(const std::vector<ListedFile>& files);
  std::string PrepareCommand(const ReadyTest& test) const;
  FoundFile Complaint(const ProgramRun& run, const char* subject, const std::string& command,
                      double seconds) const;
  std::string OwnFault(const ProgramRun& run, const std::string& command) const;

  const v1::Assignment& assignment_;
  const Sandbox& sandbox_;
  const ScratchFolder home_;
  const std::filesystem::path work_;
  std::optional<FoundFile> failure_;
  std::string build_output_;
  std::string lost_file_;  // Why one of the student's files could not be given to the program.
};

}  // namespace frustum::client
