// Why calls do not reach a server, in words that name the cause and the cure.
#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "frustum/client.h"

namespace frustum {

// Refuses options with which no call can succeed, such as a key that is not its certificate's.
Status CheckOptions(const ClientOptions& options);

// Whether gRPC's message for a failed call means that its server fell silent with the connection
// open, as one does that is frozen or cut off.
bool MeansSilence(const std::string& message);

// The cause behind gRPC's message for a failed call, if it has more to it than that no server is
// there. It may connect once more, until the deadline, to see the server's certificate.
std::optional<std::string> Diagnose(const std::string& message, const std::string& address,
                                    const ClientOptions& options,
                                    std::chrono::system_clock::time_point deadline);

}  // namespace frustum
