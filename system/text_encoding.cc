#include "system/text_encoding.h"

#include <iconv.h>

#include <cstdint>
#include <stdexcept>
#include <string_view>

namespace frustum {
namespace {

// By the byte-order mark or, without one, by the zeros around a first character that is ASCII.
const char* WideEncodingOf(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.size() < 4) return bytes == "\xFF\xFE" ? "UTF-16LE" : nullptr;
  const auto zero = [&](int i) { return bytes[i] == '\0'; };
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || (!zero(0) && zero(1) && zero(2) && zero(3)))
    return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv) || (zero(0) && zero(1) && zero(2) && !zero(3)))
    return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || (!zero(0) && zero(1) && !zero(2))) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (zero(0) && !zero(1) && !zero(3))) return "UTF-16BE";
  return nullptr;
}

std::string ToUtf8(std::string bytes, const std::string& encoding, const std::string& name) {
  std::string text(2 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  size_t in_left = bytes.size();
  size_t out_left = text.size();
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  const auto refusal = [&](const std::string& cause) {
    return std::invalid_argument(name + ": " + cause + "; save the file as UTF-8");
  };
  if (reinterpret_cast<intptr_t>(converter) == -1)
    throw refusal("cannot read " + encoding + " on this system");
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0)
    throw refusal("this starts as " + encoding + " text, but byte " +
                  std::to_string(in - bytes.data()) + " is not");
  text.resize(out - text.data());
  return text;
}

}  // namespace

std::string NormalizeText(std::string bytes, const std::string& name) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  const char* encoding = WideEncodingOf(bytes);
  std::string text =
      encoding != nullptr ? ToUtf8(std::move(bytes), encoding, name) : std::move(bytes);
  while (text.starts_with(kByteOrderMark)) text.erase(0, kByteOrderMark.size());
  // The end-of-file mark that Windows' "copy" appends.
  if (text.ends_with('\x1A')) text.pop_back();
  size_t kept = text.find('\r');
  if (kept == std::string::npos) return text;
  for (size_t i = kept; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
  return text;
}

}  // namespace frustum
