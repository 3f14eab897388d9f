#include "client/cli/commands/open_scene.h"
#include "client/cli/flags/flag_values.h"
#include "client/cli/output/stage_tables.h"
#include "client/formats/document/json_writer.h"
#include "client/formats/files/failure.h"

namespace frustum::client {
namespace {

void ReadRange(std::string_view flag, const std::string& text, v1::Range& range) {
  if (text.empty()) return;
  const NumberList form = {flag, "-", 1, 2,
                           "a number or a range from the first to the last, such as 7 or 100-199"};
  const std::vector<uint32_t> ends = form.Counts(text);
  if (ends.back() < ends.front()) BadInput("{} {}: the range ends before it starts", flag, text);
  range.set_first(ends.front());
  if (ends.back() != UINT32_MAX) range.set_count(ends.back() - ends.front() + 1);
}

}  // namespace

void RunTransform(const CommonFlags& common, const TransformFlags& flags) {
  constexpr uint32_t kMostRowsUnasked = 24;
  v1::TransformRequest picks;
  for (const std::string& stage : flags.stages)
    picks.add_stages(EnumOfFlag<v1::Stage>("--stages", stage));
  if (!flags.nodes.empty()) {
    const NumberList form = {"--nodes", ",", 1, SIZE_MAX, "the numbers of nodes, such as 0,3"};
    for (const uint32_t node : form.Counts(flags.nodes)) picks.add_nodes(node);
  }
  if (!common.json) {
    picks.mutable_vertices()->set_count(kMostRowsUnasked);
    picks.mutable_primitives()->set_count(kMostRowsUnasked);
  }
  ReadRange("--vertices", flags.vertices, *picks.mutable_vertices());
  ReadRange("--primitives", flags.primitives, *picks.mutable_primitives());
  if (flags.tile) picks.set_tile_size(*flags.tile);

  CheckReadable(common.input);
  OpenScene scene(common);
  scene.input().SetByFlag("nodes", "--nodes " + flags.nodes);
  scene.input().SetByFlag("tile_size", "--tile");
  auto request = scene.AskForNumbers<v1::TransformRequest>();
  request.MergeFrom(picks);
  const v1::TransformResponse response = scene.Transform(request);
  if (common.json) {
    PrintJson(response, stdout);
  } else {
    PrintStageTables(request, response, stdout);
  }
}

}  // namespace frustum::client
