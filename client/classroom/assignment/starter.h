#pragma once

#include <filesystem>

#include "client/formats/files/failure.h"
#include "frustum/client.h"

namespace frustum::client {

// Writes assignment.yaml, its scenes/ and the right answers in expected/: all of them, or none.
// Throws a Failure, as it does if one of those is there already.
void WriteStarterAssignment(const std::filesystem::path& folder, Client& client,
                            const WarningSink& warn);

}  // namespace frustum::client
