// Every method of the contract, and the job that serves it.
#pragma once

#include <span>
#include <string>

#include "server/rpc/call.h"

namespace frustum::server {

struct Method {
  const char* service;
  const char* name;
  void (*serve)(Call&);
};

std::span<const Method> AllMethods();

// As gRPC names it: /SERVICE/METHOD.
std::string PathOf(const Method& method);

}  // namespace frustum::server
