#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "client/web/http/message.h"

namespace frustum::client::web {

// Nothing if a "%" is not followed by two hexadecimal digits, or stands for a zero byte.
std::optional<std::string> PercentDecoded(std::string_view text);

// Reads "a=1&b", as in a query or a form. Throws an HttpError.
Fields ParseQuery(std::string_view text);

}  // namespace frustum::client::web
