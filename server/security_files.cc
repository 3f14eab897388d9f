#include "server/security_files.h"

#include <fmt/core.h>

#include <array>
#include <stdexcept>

#include "credentials/certificate.h"
#include "credentials/token_file.h"
#include "system/descriptor.h"

namespace frustum::server {
namespace {

[[noreturn]] void RefuseFile(const std::string& flag, const std::string& path,
                             const std::string& cause) {
  throw std::invalid_argument(fmt::format("{} {}: {}", flag, path, cause));
}

// A pipe is read to its end. One that has no writer, as when it is read a second time, is empty.
std::string ReadWhole(const std::string& flag, const std::string& path) {
  constexpr size_t kMostBytes = size_t{64} << 20;
  const auto refuse = [&] {
    RefuseFile(flag, path, "cannot be read: " + std::generic_category().message(errno));
  };
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  if (file.get() < 0 || fcntl(file.get(), F_SETFL, 0) != 0) refuse();
  std::string bytes;
  std::array<char, 4096> block{};
  while (const ssize_t count = read(file.get(), block.data(), block.size())) {
    if (count < 0) refuse();
    bytes.append(block.data(), count);
    if (bytes.size() > kMostBytes) RefuseFile(flag, path, "this file is too large");
  }
  return bytes;
}

std::string ReadCertificateFile(const std::string& flag, const std::string& path) {
  std::string pem = ReadWhole(flag, path);
  if (const std::string complaint = ComplaintAboutCertificates(pem); !complaint.empty())
    RefuseFile(flag, path, complaint + "; it must be in PEM");
  return pem;
}

}  // namespace

std::vector<std::string> ReadTokens(const SecuritySources& sources) {
  std::vector<std::string> tokens;
  if (!sources.token_file.empty())
    tokens = ParseTokenFile(ReadWhole("--token-file", sources.token_file), sources.token_file);
  if (!sources.token.empty()) tokens.push_back(sources.token);
  // With no tokens the server would admit everybody.
  if (tokens.empty() && !sources.token_file.empty())
    RefuseFile("--token-file", sources.token_file, "this file has no token");
  return tokens;
}

TlsPem ReadTls(const SecuritySources& sources) {
  if (sources.certificate_file.empty()) return {};
  TlsPem tls = {.certificate = ReadCertificateFile("--tls-cert", sources.certificate_file),
                .key = ReadWhole("--tls-key", sources.key_file)};
  if (!sources.client_ca_file.empty())
    tls.client_ca = ReadCertificateFile("--tls-client-ca", sources.client_ca_file);
  if (const std::string complaint = ComplaintAboutIdentity(tls.certificate, tls.key);
      !complaint.empty()) {
    throw std::invalid_argument(fmt::format("--tls-cert {} and --tls-key {}: {}",
                                            sources.certificate_file, sources.key_file, complaint));
  }
  return tls;
}

}  // namespace frustum::server
