#include "client/web/api/openapi.h"

#include <absl/strings/str_replace.h>
#include <fmt/core.h>

#include "client/formats/document/json_writer.h"

namespace frustum::client::web {
namespace {

constexpr const char* kDescription =
#include "client/web/api/openapi.json.inc"
    ;

std::string ParameterJson(const RenderParameter& parameter) {
  using enum RenderParameter::Kind;
  const RenderParameter::Kind kind = parameter.kind;
  std::string help = absl::StrReplaceAll(parameter.help, {{"\n", " "}});
  if (kind == kText) help = parameter.form + ". " + help;
  if (kind == kUploadedFile) help += ". A name in the upload";
  if (kind == kOutput) help += ". A name for the reply, or empty for one in the given `format`";
  const char* type = kind == kSwitch    ? "boolean"
                     : kind == kInteger ? "integer"
                     : kind == kNumber  ? "number"
                                        : "string";
  return fmt::format(
      R"({{"name": {}, "in": "query", "schema": {{"type": "{}"}},{} "description": {}}})",
      JsonString(parameter.name), type,
      kind == kSwitch || kind == kOutput ? R"( "allowEmptyValue": true,)" : "", JsonString(help));
}

}  // namespace

std::string OpenApiOf(const std::vector<RenderParameter>& parameters, bool needs_token) {
  std::string list;
  for (const RenderParameter& parameter : parameters)
    list += (list.empty() ? "" : ",\n          ") + ParameterJson(parameter);
  return absl::StrReplaceAll(kDescription,
                             {{"{{version}}", FRUSTUM_VERSION},
                              {R"("{{security}}")", needs_token ? R"({"token": []})" : ""},
                              {R"("{{flags of frustum render}}")", list}});
}

}  // namespace frustum::client::web
