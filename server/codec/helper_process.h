#pragma once

#include <sys/types.h>

#include <filesystem>
#include <stop_token>

#include "server/codec/conversion.pb.h"
#include "server/request_error.h"

namespace frustum::server {

// The process that runs OpenImageIO. Loading that library takes many times as long as starting the
// server, and a decoder may crash on an uploaded image, so it is kept out of the server: started on
// first need, kept, and started again if it dies.
class HelperProcess {
 public:
  explicit HelperProcess(std::filesystem::path program) : program_(std::move(program)) {}
  HelperProcess(const HelperProcess&) = delete;
  HelperProcess& operator=(const HelperProcess&) = delete;
  ~HelperProcess() { Stop(); }

  // An image that crashes or stalls the helper gives an error response. Throws if the helper cannot
  // be started at all, or after a stop, which ends the helper.
  ConversionResponse Convert(const ConversionRequest& request, const std::stop_token& stop = {});

  // 0 while it is not running.
  pid_t pid() const { return pid_; }

 private:
  void Start(const std::stop_token& stop);
  // Sends the request, if there is one, and waits for a message. Returns an errno value.
  int Exchange(const ConversionRequest* request, ConversionResponse& response,
               const std::stop_token& stop);
  void Stop();

  const std::filesystem::path program_;
  pid_t pid_ = 0;
  int socket_ = -1;
};

}  // namespace frustum::server
