// The addresses that a server can listen on: HOST:PORT or unix:PATH.
#pragma once

#include <string>

namespace frustum::server {

// Empty if it is such an address.
std::string ComplaintAboutAddress(const std::string& address);

// Whether only this machine can reach it. Requires such an address.
bool IsLoopback(const std::string& address);

}  // namespace frustum::server
