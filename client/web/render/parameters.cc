#include "client/web/render/parameters.h"

#include <absl/strings/ascii.h>

#include <algorithm>

#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"

namespace frustum::client::web {
namespace {

// Where the picture goes if only the JSON is asked for.
constexpr const char* kUnwantedPicture = "unwanted";

// "--polygon_mode" as "polygon-mode".
std::string UsualSpelling(std::string name) {
  name.erase(0, name.find_first_not_of('-'));
  std::ranges::replace(name, '_', '-');
  return name == "o" ? "output" : name;
}

bool IsOn(const std::string& name, const std::string& value) {
  const std::string word = absl::AsciiStrToLower(value);
  if (word.empty() || word == "true" || word == "1" || word == "on" || word == "yes") return true;
  if (word == "false" || word == "0" || word == "off" || word == "no") return false;
  throw HttpError(400, fmt::format("{} is true or false, and not {}", name, Quoted(value)), name);
}

// An output without a name gets a folder, in which the command names the files itself.
void AddOutput(const std::string& name, const std::string& value, const std::string& folder,
               Job& job) {
  constexpr size_t kLongestOutputName = 200;
  if (value.find_first_of("/\\") != std::string::npos || value.starts_with('.') ||
      value.size() > kLongestOutputName || std::ranges::any_of(value, absl::ascii_iscntrl))
    throw HttpError(400,
                    fmt::format("{} {}: the reply is the file, so this is only its name, with no "
                                "folder; or give no value, and see format",
                                name, Quoted(value)),
                    name);
  const bool is_named = !value.empty() && value != "-";
  if (is_named && ExtensionOf(value).empty())
    throw HttpError(400,
                    fmt::format("{} {}: the name needs an extension for its format; or give no "
                                "value, and see format",
                                name, Quoted(value)),
                    name);
  if (!is_named) job.folders.push_back(folder);
  job.flags.push_back(
      fmt::format("--{}={}{}", name, kResultFolder, is_named ? value : folder + "/"));
}

void CheckIsUploaded(const std::string& name, const std::string& value) {
  if (!StaysInside(value))
    throw HttpError(
        400,
        fmt::format("{} {}: it can only be the name of a file in this upload", name, Quoted(value)),
        name);
}

}  // namespace

Job RenderJobOf(const Request& request, const std::vector<RenderParameter>& parameters) {
  using enum RenderParameter::Kind;
  Request usual = {.path = request.path, .query = request.query};
  for (auto& [name, value] : usual.query) name = UsualSpelling(name);
  std::vector<std::string> names = {"input"};
  std::ranges::transform(parameters, std::back_inserter(names), &RenderParameter::name);
  // An unknown name is refused as it was written.
  for (size_t i = 0; i < usual.query.size(); ++i) {
    if (std::ranges::count(names, usual.query[i].first) == 0) usual.query[i] = request.query[i];
  }
  usual.AllowParameters(names);

  Job job = {"render"};
  bool has_output = false;
  for (const auto& [name, value] : usual.query) {
    const auto parameter = std::ranges::find(parameters, name, &RenderParameter::name);
    const RenderParameter::Kind kind = name == "input" ? kUploadedFile : parameter->kind;
    if (kind == kOutput) {
      AddOutput(name, value, name, job);
      has_output = true;
    } else if (kind == kSwitch) {
      job.flags.push_back(fmt::format("--{}={}", name, IsOn(name, value)));
    } else {
      if (value.empty()) throw HttpError(400, name + " needs a value", name);
      if (kind == kUploadedFile) CheckIsUploaded(name, value);
      // It becomes the end of a file's name.
      if (name == "format" &&
          !std::all_of(value.begin() + (value[0] == '.' ? 1 : 0), value.end(), absl::ascii_isalnum))
        throw HttpError(
            400, fmt::format("format {} is not an extension, such as png", Quoted(value)), name);
      if (name == "input") job.input = value;
      if (name != "input") job.flags.push_back(fmt::format("--{}={}", name, value));
    }
  }
  if (!has_output) AddOutput("output", "", PrintsJson(job) ? kUnwantedPicture : "output", job);
  return job;
}

bool PrintsJson(const Job& job) { return std::ranges::count(job.flags, "--json=true") != 0; }

bool WantsOnlyJson(const Job& job) {
  return std::ranges::count(job.folders, kUnwantedPicture) != 0;
}

}  // namespace frustum::client::web
