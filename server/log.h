// The server's log, on standard error: one line for each event, as JSON or for people.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <variant>

namespace frustum::server {

enum class LogLevel { kDebug, kInfo, kWarn, kError, kOff };
enum class LogFormat { kJson, kText };

// Sets the level and the format. Call it before any thread starts.
void ConfigureLog(LogLevel least, LogFormat format);

struct LogField {
  const char* name;
  std::variant<std::string_view, double> value;  // Empty text is left out.
};

// Writes one line. Any text is safe: it cannot end its line or its field.
void Log(LogLevel level, std::string_view message, std::initializer_list<LogField> fields = {});

// The text cut to a bounded length, with a space for each byte that is not printable ASCII.
std::string PlainLine(std::string_view text);

}  // namespace frustum::server
