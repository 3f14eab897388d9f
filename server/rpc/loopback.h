#pragma once

namespace frustum::server {

// Turns TCP's pacing off for this process's sockets that listen on a loopback address with this
// port, and so for the connections that they accept from now on. Where the system's congestion
// control is BBR, it spaces out the packets of a reply, although no network is there to congest.
void StopPacingOnLoopback(int port);

}  // namespace frustum::server
