#pragma once

#include "client/cli/commands/grading.h"
#include "client/cli/flags/command.h"

namespace frustum::client {

// Declares the commands for grading, and holds their flags.
class GradingCommands {
 public:
  GradingCommands(CLI::App& app, CommonFlags& common);

  // Set if `compare` has run and the submission has failed.
  bool mismatch = false;

 private:
  void AddCompare(CLI::App& app);
  void AddGrade(CLI::App& app);
  void AddResultFlags(Command& command);

  CommonFlags& common_;
  CompareFlags compare_;
  MistakesFlags mistakes_;
  GradeFlags grade_;
};

}  // namespace frustum::client
