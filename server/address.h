// The addresses that a server can listen on: HOST:PORT or unix:PATH.
#pragma once

#include <string>

namespace frustum::server {

// What is wrong with an address, or empty if a server can listen on it.
std::string ComplaintAboutAddress(const std::string& address);

// Whether only this machine can reach an address. Requires one that draws no complaint.
bool IsLoopback(const std::string& address);

}  // namespace frustum::server
