#include "client/cli/connection/server_process.h"

#include "client/formats/files/failure.h"

namespace frustum::client {
namespace {

ProcessOptions OptionsOfServer(const std::filesystem::path& program,
                               std::vector<std::string> arguments, int output) {
  arguments.insert(arguments.begin(), program);
  return {.arguments = std::move(arguments),
          .environment = EnvironmentOfPrivateServer(),
          .output = output,
          .dies_with_thread = true};
}

}  // namespace

std::vector<std::string> EnvironmentOfPrivateServer() {
  std::vector<std::string> environment = CurrentEnvironment();
  std::erase_if(environment, [](const std::string& entry) {
    return entry.starts_with("FRUSTUMD_") && !entry.starts_with("FRUSTUMD_THREADS=");
  });
  return environment;
}

std::string ReadLine(int descriptor) {
  std::string line;
  for (char c = 0; read(descriptor, &c, 1) == 1 && c != '\n';) line += c;
  return line;
}

ServerProcess::ServerProcess(const std::filesystem::path& program,
                             std::vector<std::string> arguments)
    : program_(program),
      process_(OptionsOfServer(program, std::move(arguments), output_.writer.get())) {
  output_.writer.Close();
}

const std::string& ServerProcess::address() const {
  constexpr std::string_view kReady = "listening on ";
  if (!address_.empty()) return address_;
  const std::string line = ReadLine(output_.reader.get());
  if (!line.starts_with(kReady))
    ServiceFailed("cannot start {}: it exited before it was listening", program_.string());
  return address_ = line.substr(kReady.size());
}

}  // namespace frustum::client
