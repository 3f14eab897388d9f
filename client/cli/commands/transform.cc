#include "client/cli/commands/commands.h"
#include "client/cli/connection/connection.h"
#include "client/cli/files.h"
#include "client/cli/output/json.h"
#include "client/cli/output/stage_tables.h"
#include "client/cli/scene/scene_input.h"

namespace frustum::cli {

void RunTransform(const CommonFlags& common) {
  CheckReadable(common.input);
  Connection connection(common.server);
  SceneInput input(common.input, connection.client());
  input.OverrideSize(common.size);

  v1::TransformRequest request;
  request.mutable_scene()->Swap(input.request().mutable_scene());
  request.mutable_camera()->Swap(input.request().mutable_camera());
  request.mutable_options()->Swap(input.request().mutable_options());
  v1::TransformResponse response;
  input.Check(connection.client().Transform(request, response));
  if (common.json) {
    PrintJson(response, stdout);
  } else {
    PrintStageTables(response, stdout);
  }
}

}  // namespace frustum::cli
