#include "client/web/log.h"

#include <fmt/chrono.h>
#include <poll.h>
#include <unistd.h>

#include <mutex>

#include "client/formats/files/failure.h"
#include "client/formats/files/utf8.h"

namespace frustum::client::web {

void Log(std::string_view line) {
  // A pipe that is ready takes 4096 bytes without waiting, and spelling out makes a line longer.
  constexpr size_t kLongestLine = 600;
  const std::string text = fmt::format("{:%FT%TZ} {}\n", fmt::gmtime(std::time(nullptr)),
                                       Printable(ValidUtf8(line.substr(0, kLongestLine))));
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  if (pollfd errors = {STDERR_FILENO, POLLOUT}; poll(&errors, 1, 0) == 1)
    std::ignore = write(STDERR_FILENO, text.data(), text.size());
}

}  // namespace frustum::client::web
