#include "tests/support/browser.h"

#include <unistd.h>

#include <stdexcept>

#include "tests/support/program.h"

namespace frustum::test {

std::string DocumentInBrowser(const std::filesystem::path& page) {
  const Folder profile;
  std::vector<std::string> command = {"chromium",
                                      "--headless",
                                      "--disable-gpu",
                                      "--disable-quic",
                                      "--no-first-run",
                                      "--disable-background-networking",
                                      "--disable-component-update",
                                      "--disable-sync",
                                      "--host-resolver-rules=MAP * ~NOTFOUND",
                                      "--enable-logging=stderr",
                                      "--user-data-dir=" + profile.path().string(),
                                      "--dump-dom",
                                      "file://" + page.string()};
  // Chromium does not run as root without it.
  if (geteuid() == 0) command.emplace_back("--no-sandbox");
  const Outcome outcome = profile.Run(command);
  if (outcome.status != 0 || outcome.err.find("CONSOLE") != std::string::npos)
    throw std::runtime_error(outcome.err);
  return outcome.out;
}

}  // namespace frustum::test
