#pragma once

#include "client/cli/commands/commands.h"

namespace frustum::client {

struct ExportFlags {
  std::string file, cameras;
};

// Writes the message of export.proto. Throws a Failure if it does not succeed.
void RunExport(const CommonFlags& common, const ExportFlags& flags);

}  // namespace frustum::client
