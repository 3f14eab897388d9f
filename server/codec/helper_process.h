#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <stop_token>

#include "server/codec/conversion.pb.h"
#include "server/request_error.h"
#include "system/process.h"

namespace frustum::server {

// The process that runs OpenImageIO. Loading that library takes many times as long as starting the
// server, and a decoder may crash on an uploaded image, so it is kept out of the server: started on
// first need, kept, and started again if it dies.
class HelperProcess {
 public:
  explicit HelperProcess(std::filesystem::path program) : program_(std::move(program)) {}

  // An image that crashes or stalls the helper gives an error response. Throws if the helper cannot
  // be started at all, or after a stop, which ends the helper.
  ConversionResponse Convert(const ConversionRequest& request, const std::stop_token& stop = {});

  // 0 while it is not running.
  pid_t pid() const { return process_ ? process_->pid() : 0; }

 private:
  void Start(const std::stop_token& stop);
  // Sends the request, if there is one, and waits for a message. Returns an errno value.
  int Exchange(const ConversionRequest* request, ConversionResponse& response,
               const std::stop_token& stop);
  void Stop();

  const std::filesystem::path program_;
  Descriptor socket_;
  std::optional<Process> process_;
};

}  // namespace frustum::server
