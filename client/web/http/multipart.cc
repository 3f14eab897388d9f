#include "client/web/http/multipart.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

#include <algorithm>
#include <cstring>
#include <map>

#include "client/formats/files/failure.h"
#include "client/web/http/query.h"
#include "credentials/token_file.h"

namespace frustum::client::web {
namespace {

constexpr std::string_view kLineEnd = "\r\n";

// A header's value of the form `kind; name=value; name="value"`, with names in lower case.
struct HeaderWithParameters {
  std::string kind;
  std::map<std::string, std::string> parameters;
};

// Removes from the text, and returns, what comes before any of these characters.
std::string_view TakeUntil(std::string_view ends, std::string_view& text) {
  const std::string_view taken = text.substr(0, text.find_first_of(ends));
  text.remove_prefix(taken.size());
  return taken;
}

// Some clients put a backslash before a quote. Any other backslash is a folder's, from Windows.
std::string TakeQuoted(std::string_view& text) {
  std::string value;
  for (text.remove_prefix(1); !text.empty() && text[0] != '"'; text.remove_prefix(1)) {
    if (text.starts_with("\\\"") || (text.starts_with("\\\\") && !value.empty()))
      text.remove_prefix(1);
    value += text[0];
  }
  return value;
}

std::string LowerWord(std::string_view text) {
  return absl::AsciiStrToLower(std::string(WithoutBlanks(text)));
}

HeaderWithParameters ParseParameters(std::string_view text) {
  HeaderWithParameters header = {LowerWord(TakeUntil(";", text))};
  while (!text.empty()) {
    text.remove_prefix(1);
    const std::string name = LowerWord(TakeUntil("=;", text));
    if (!text.starts_with('=')) continue;
    text = WithoutBlanks(text.substr(1));
    const bool is_quoted = text.starts_with('"');
    const std::string quoted = is_quoted ? TakeQuoted(text) : "";
    const std::string_view rest = WithoutBlanks(TakeUntil(";", text));
    header.parameters.emplace(name, is_quoted ? quoted : std::string(rest));
  }
  return header;
}

[[noreturn]] void RefuseBody(const std::string& cause) {
  throw HttpError(400, "the body is not whole multipart/form-data: " + cause, "file");
}

std::optional<std::string> FileNameIn(const std::map<std::string, std::string>& parameters) {
  // RFC 8187's form, UTF-8'language'text, which .NET sends.
  if (const auto extended = parameters.find("filename*"); extended != parameters.end()) {
    const std::string& text = extended->second;
    if (auto name = PercentDecoded(text.substr(text.rfind('\'') + 1))) return name;
  }
  const auto plain = parameters.find("filename");
  if (plain == parameters.end()) return std::nullopt;
  // How browsers and curl write a quote.
  return absl::StrReplaceAll(plain->second, {{"%22", "\""}});
}

Part ParsePart(std::string_view text) {
  constexpr size_t kLargestHeadOfPart = 8 << 10;
  const size_t head_size = text.substr(0, kLargestHeadOfPart).find("\r\n\r\n");
  if (head_size == std::string_view::npos) RefuseBody("a part's headers do not end");
  std::optional<Part> part;
  for (std::string_view head = text.substr(0, head_size); !head.empty();) {
    std::string_view line = head.substr(0, head.find(kLineEnd));
    head.remove_prefix(std::min(line.size() + kLineEnd.size(), head.size()));
    const std::string name = LowerWord(TakeUntil(":", line));
    HeaderWithParameters value = ParseParameters(line.substr(line.empty() ? 0 : 1));
    if (name == "content-disposition")
      part = {value.parameters["name"], FileNameIn(value.parameters), text.substr(head_size + 4)};
    if (name == "content-transfer-encoding" && value.kind != "binary" && value.kind != "8bit" &&
        value.kind != "7bit")
      RefuseBody(fmt::format("a part is in {}; send its bytes as they are", Quoted(value.kind)));
  }
  if (!part) RefuseBody("a part has no Content-Disposition");
  return *part;
}

// Unlike string_view::find, memmem takes linear time whatever the bytes are.
size_t FindBytes(std::string_view wanted, std::string_view bytes) {
  const void* found =
      bytes.empty() ? nullptr : memmem(bytes.data(), bytes.size(), wanted.data(), wanted.size());
  return found == nullptr ? std::string_view::npos : static_cast<const char*>(found) - bytes.data();
}

}  // namespace

std::string BoundaryOf(std::string_view content_type) {
  constexpr size_t kLongestBoundary = 200;
  HeaderWithParameters type = ParseParameters(content_type);
  if (type.kind != "multipart/form-data")
    throw HttpError(415,
                    "the body must be multipart/form-data with parts called \"file\", as curl -F "
                    "file=@NAME sends",
                    "Content-Type");
  std::string boundary = type.parameters["boundary"];
  if (boundary.empty() || boundary.size() > kLongestBoundary)
    throw HttpError(400, "Content-Type needs a boundary; let the client write this header itself",
                    "Content-Type");
  return boundary;
}

std::vector<Part> SplitMultipart(std::string_view body, const std::string& boundary) {
  const std::string delimiter = "\r\n--" + boundary;
  // Only the first delimiter may lack the end of a line before it.
  if (body.starts_with(delimiter.substr(kLineEnd.size()))) {
    body.remove_prefix(delimiter.size() - kLineEnd.size());
  } else {
    const size_t first = FindBytes(delimiter, body);
    if (first == std::string_view::npos) RefuseBody("the boundary is not in it");
    body.remove_prefix(first + delimiter.size());
  }
  std::vector<Part> parts;
  while (!body.starts_with("--")) {
    body.remove_prefix(std::min(body.find_first_not_of(" \t"), body.size()));
    const size_t end = FindBytes(delimiter, body);
    if (end == std::string_view::npos) RefuseBody("it ends before its last boundary");
    if (!body.starts_with(kLineEnd) || end == 0) RefuseBody("a boundary is not followed by a part");
    if (parts.size() == kMostParts)
      throw HttpError(413, fmt::format("there are more than {} parts; send a zip", kMostParts),
                      "file");
    parts.push_back(ParsePart(body.substr(kLineEnd.size(), end - kLineEnd.size())));
    body.remove_prefix(end + delimiter.size());
  }
  return parts;
}

}  // namespace frustum::client::web
