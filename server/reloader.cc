#include "server/reloader.h"

#include <stdexcept>

#include "credentials/certificate.h"
#include "server/security_files.h"

namespace frustum::server {

void Reloader::Reload() {
  if (!sources_.token_file.empty()) ReloadTokens();
  if (!sources_.certificate_file.empty()) ReloadTls();
  if (sources_.token_file.empty() && sources_.certificate_file.empty())
    Log(LogLevel::kInfo, "nothing to reload: there is no --token-file and no --tls-cert");
}

void Reloader::ReloadTokens() {
  try {
    const std::vector<std::string> tokens = ReadTokens(sources_);
    server_.SetTokens(tokens);
    Log(LogLevel::kInfo, "reloaded tokens", {{"tokens", static_cast<double>(tokens.size())}});
  } catch (const std::invalid_argument& error) {
    Log(LogLevel::kError, "cannot reload tokens; the old ones stay", {{"error", error.what()}});
  }
}

void Reloader::ReloadTls() {
  try {
    TlsPem tls = ReadTls(sources_);
    const std::string complaint = ComplaintAboutDates(tls.certificate);
    if (!complaint.empty() && ComplaintAboutDates(tls_.certificate).empty())
      throw std::invalid_argument("--tls-cert " + sources_.certificate_file + ": " + complaint);
    tls_ = std::move(tls);
    server_.SetTls(tls_);
    Log(LogLevel::kInfo, "reloaded certificates");
  } catch (const std::invalid_argument& error) {
    Log(LogLevel::kError, "cannot reload certificates; the old ones stay",
        {{"error", error.what()}});
  }
}

void Reloader::CheckDates() {
  const std::string complaint = ComplaintAboutDates(tls_.certificate);
  if (!complaint.empty() && complaint != last_complaint_) {
    Log(LogLevel::kWarn, complaint + ", so clients will refuse it; renew it and send SIGHUP",
        {{"file", sources_.certificate_file}});
  }
  last_complaint_ = complaint;
}

}  // namespace frustum::server
