#include "client/web/http/query.h"

#include <algorithm>
#include <charconv>

#include "client/formats/files/failure.h"

namespace frustum::client::web {

std::optional<std::string> PercentDecoded(std::string_view text) {
  std::string decoded;
  for (size_t i = 0; i < text.size(); ++i) {
    auto byte = static_cast<uint8_t>(text[i]);
    if (byte == '%') {
      if (i + 2 >= text.size()) return std::nullopt;
      const char* const digits = &text[i + 1];
      if (std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2) return std::nullopt;
      i += 2;
    }
    if (byte == 0) return std::nullopt;
    decoded += static_cast<char>(byte);
  }
  return decoded;
}

Fields ParseQuery(std::string_view text) {
  constexpr size_t kMostParameters = 200;
  Fields fields;
  while (!text.empty()) {
    std::string pair(text.substr(0, text.find('&')));
    text.remove_prefix(std::min(pair.size() + 1, text.size()));
    if (pair.empty()) continue;
    std::ranges::replace(pair, '+', ' ');
    const size_t equals = std::min(pair.find('='), pair.size());
    const std::optional<std::string> name = PercentDecoded(pair.substr(0, equals));
    const std::optional<std::string> value =
        PercentDecoded(pair.substr(std::min(equals + 1, pair.size())));
    if (!name || !value)
      throw HttpError(400,
                      fmt::format("the parameter {} is not properly percent-encoded; write a "
                                  "percent sign as %25",
                                  Quoted(pair.substr(0, equals))),
                      name.value_or(""));
    if (fields.size() == kMostParameters)
      throw HttpError(400, fmt::format("there are more than {} parameters", kMostParameters));
    fields.emplace_back(*name, *value);
  }
  return fields;
}

}  // namespace frustum::client::web
