#pragma once

#include "client/cli/commands/commands.h"

namespace frustum::client {

struct ExportFlags {
  std::string file, cameras;
};

// Writes the message of export.proto. The connection is as for RunRender. Throws a Failure if it
// does not succeed.
void RunExport(const CommonFlags& common, const ExportFlags& flags,
               std::shared_ptr<Connection> connection = nullptr);

}  // namespace frustum::client
