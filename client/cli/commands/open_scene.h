#pragma once

#include "client/cli/commands/commands.h"
#include "client/cli/connection/connection.h"
#include "client/cli/terminal.h"
#include "client/formats/document/enum_names.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/formats/scene/scene_input.h"

namespace frustum::client {

// A command's scene with the flags applied, and a server to send it to.
class OpenScene {
 public:
  explicit OpenScene(const CommonFlags& flags)
      : OpenScene(flags, std::make_shared<Connection>(flags.server),
                  {.model = flags.scene.Model()}) {}

  OpenScene(const CommonFlags& flags, std::shared_ptr<Connection> connection,
            const SceneOptions& options, WarningSink warn = Warn)
      : convention_(flags.convention.empty()
                        ? v1::CONVENTION_UNSPECIFIED
                        : EnumOfFlag<v1::Convention>("--convention", flags.convention)),
        connection_(std::move(connection)),
        input_(flags.input, connection_->client_without_waiting(), std::move(warn), options) {
    if (!flags.scene.up.empty() && IsDocument(flags.input))
      BadInput("--up is for a model; in a scene file, write file: {{path: ..., up: z}}");
    if (const SceneFlags& given = flags.scene;
        (given.time || !(given.animation + given.variant + given.model_scene).empty()) &&
        IsDocument(flags.input))
      BadInput("--time, --animation, --variant and --scene are for a model, not a scene file");
    ApplyFlags(flags.scene, input_);
    client();
    input_.assets().DropBadTextures(*input_.request().mutable_scene());
  }
  OpenScene(const OpenScene&) = delete;
  OpenScene& operator=(const OpenScene&) = delete;
  ~OpenScene() { input_.assets().RemoveAll(); }

  Client& client() { return connection_->client(); }
  SceneInput& input() { return input_; }

  // A request for numbers, in the convention that the flags ask for.
  template <class Request>
  Request AskForNumbers() const {
    Request request = input_.As<Request>();
    request.set_convention(convention_);
    return request;
  }

  v1::TransformResponse Transform(const v1::TransformRequest& request) {
    v1::TransformResponse response;
    input_.Check(client().Transform(request, response));
    return response;
  }

  v1::Frame Render(const v1::RenderRequest& request) {
    v1::RenderResponse response;
    input_.Check(client().Render(request, response));
    return std::move(*response.mutable_frame());
  }

 private:
  v1::Convention convention_;
  std::shared_ptr<Connection> connection_;
  SceneInput input_;
};

}  // namespace frustum::client
