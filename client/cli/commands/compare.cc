#include "client/classroom/report/feedback.h"
#include "client/classroom/submissions/file_search.h"
#include "client/classroom/submissions/number_text.h"
#include "client/cli/commands/grading.h"
#include "client/cli/commands/open_scene.h"
#include "client/formats/document/json_writer.h"
#include "client/formats/document/message_reader.h"
#include "client/formats/files/failure.h"
#include "client/formats/scene/served.h"

namespace frustum::client {
namespace {

v1::Tolerances TolerancesOf(const std::vector<std::string>& settings) {
  Value map = {Value::Kind::kMap};
  for (const std::string& setting : settings) {
    const size_t equals = setting.find('=');
    if (equals == std::string::npos)
      BadInput("--tolerance {}: expected NAME=VALUE, such as color_levels=8", Quoted(setting));
    map.items.push_back({Value::Kind::kScalar, static_cast<int>(map.items.size()) + 1,
                         setting.substr(0, equals), setting.substr(equals + 1)});
  }
  v1::Tolerances tolerances;
  ReadMessage(map, "--tolerance", {}, tolerances);
  return tolerances;
}

// Blames the submission or a flag where the server does. Anything else is the scene's.
void CheckSubmitted(const Status& status, const CommonFlags& common, const CompareFlags& flags) {
  if (status.field.starts_with("submission"))
    BadInput("{}{}", flags.submission, status.message.substr(status.field.size()));
  if (status.field.starts_with("reference"))
    BadInput("{}{}", flags.reference.empty() ? common.input : flags.reference,
             status.message.substr(status.field.size()));
  if (status.field.starts_with("tolerances")) BadInput("--tolerance: {}", status.message);
  if (status.field.ends_with("].stage"))
    BadInput("{}: cannot tell which stage the numbers are of; give --stage", flags.submission);
  if (status.field.starts_with("sets")) BadInput("{}: {}", flags.submission, status.message);
}

v1::Comparison ComparePicture(const CommonFlags& common, const CompareFlags& flags) {
  if (!flags.stage.empty() || flags.node)
    BadInput("{}: --stage and --node are for numbers, and this is a picture", flags.submission);
  std::optional<OpenScene> scene;
  std::optional<Connection> connection;
  v1::CompareImageRequest request;
  if (HasImageExtension(common.input)) {
    if (!flags.reference.empty())
      BadInput("{}: --reference goes with a scene, and this is a picture", common.input);
    request.mutable_reference()->set_data(ReadFile(common.input));
  } else {
    request = scene.emplace(common).input().As<v1::CompareImageRequest>();
    if (!flags.reference.empty()) request.mutable_reference()->set_data(ReadFile(flags.reference));
  }
  request.mutable_submission()->set_data(ReadFile(flags.submission));
  *request.mutable_tolerances() = TolerancesOf(flags.tolerances);
  request.set_with_pictures(!flags.difference.empty());
  v1::CompareImageResponse response;
  const Status status = (scene ? scene->client() : connection.emplace(common.server).client())
                            .CompareImage(request, response);
  CheckSubmitted(status, common, flags);
  scene ? scene->input().Check(status) : CheckServed(status);
  if (response.has_difference()) WriteFile(flags.difference, response.difference().data());
  return response.comparison();
}

v1::Comparison CompareNumberFile(const CommonFlags& common, const CompareFlags& flags) {
  if (!flags.difference.empty())
    BadInput("{}: --difference is for pictures, and these are numbers", flags.submission);
  if (!flags.reference.empty())
    BadInput("{}: --reference is for pictures, and these are numbers", flags.submission);
  std::vector<v1::NumberSet> sets = ReadNumbers(ReadFile(flags.submission), flags.submission);
  v1::NumberSet wanted;
  if (flags.node) wanted.set_node(*flags.node);
  if (!flags.stage.empty()) {
    wanted.set_stage(EnumOfFlag<v1::NumberStage>("--stage", flags.stage));
    sets = PickStage(std::move(sets), wanted, flags.submission);
  }
  OpenScene scene(common);
  auto request = scene.AskForNumbers<v1::CompareNumbersRequest>();
  for (const v1::NumberSet& set : sets) (*request.add_sets() = wanted).MergeFrom(set);
  *request.mutable_tolerances() = TolerancesOf(flags.tolerances);
  v1::CompareNumbersResponse response;
  const Status status = scene.client().CompareNumbers(request, response);
  CheckSubmitted(status, common, flags);
  scene.input().Check(status);
  return response.comparison();
}

}  // namespace

bool RunCompare(const CommonFlags& common, const CompareFlags& flags) {
  CheckReadable(common.input);
  CheckReadable(flags.submission);
  if (!flags.reference.empty()) CheckReadable(flags.reference);
  if (!flags.difference.empty()) {
    if (ExtensionOf(flags.difference) != ".png")
      BadInput("--difference {}: end its name with .png", flags.difference);
    CheckWritable(flags.difference);
  }
  const v1::Comparison comparison = HasImageExtension(flags.submission)
                                        ? ComparePicture(common, flags)
                                        : CompareNumberFile(common, flags);
  if (common.json) {
    PrintJson(comparison, stdout);
  } else {
    fmt::print("{} (score {:.2f})\n", ShortNameOf(comparison.verdict()), comparison.score());
    for (const std::string& line : Describe(comparison, true)) fmt::print("{}\n", line);
  }
  return comparison.verdict() == v1::VERDICT_PASS;
}

}  // namespace frustum::client
