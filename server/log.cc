#include "server/log.h"

#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include <algorithm>

namespace frustum::server {
namespace {

LogFormat log_format = LogFormat::kText;

spdlog::logger& Logger() {
  // Never destroyed, since gRPC's threads may log while the program ends.
  static auto* logger = new spdlog::logger("", std::make_shared<spdlog::sinks::stderr_sink_mt>());
  return *logger;
}

spdlog::level::level_enum SpdlogLevel(LogLevel level) {
  switch (level) {
    case LogLevel::kDebug:
      return spdlog::level::debug;
    case LogLevel::kInfo:
      return spdlog::level::info;
    case LogLevel::kWarn:
      return spdlog::level::warn;
    case LogLevel::kError:
      return spdlog::level::err;
    case LogLevel::kOff:
      break;
  }
  return spdlog::level::off;
}

// Of printable ASCII, fmt escapes just what JSON does.
std::string QuotedLine(std::string_view text) { return fmt::format("{:?}", PlainLine(text)); }

}  // namespace

void ConfigureLog(LogLevel least, LogFormat format) {
  log_format = format;
  Logger().set_level(SpdlogLevel(least));
  Logger().set_pattern(format == LogFormat::kJson
                           ? R"({"time":"%Y-%m-%dT%H:%M:%S.%eZ","level":"%l",%v})"
                           : "%Y-%m-%dT%H:%M:%S.%eZ %l %v",
                       spdlog::pattern_time_type::utc);
}

void Log(LogLevel level, std::string_view message, std::initializer_list<LogField> fields) {
  if (!Logger().should_log(SpdlogLevel(level))) return;
  const bool json = log_format == LogFormat::kJson;
  std::string line = json ? "\"message\":" + QuotedLine(message) : PlainLine(message);
  for (const auto& [name, value] : fields) {
    const auto* text = std::get_if<std::string_view>(&value);
    if (text != nullptr && text->empty()) continue;
    line += json ? fmt::format(",\"{}\":", name) : fmt::format(" {}=", name);
    line += text != nullptr ? QuotedLine(*text) : fmt::format("{:.10g}", std::get<double>(value));
  }
  Logger().log(SpdlogLevel(level), "{}", line);
}

std::string PlainLine(std::string_view text) {
  constexpr size_t kLongestLine = 2000;
  std::string line(text.substr(0, kLongestLine));
  std::ranges::replace_if(
      line, [](char c) { return c < ' ' || c > '~'; }, ' ');
  return line;
}

}  // namespace frustum::server
