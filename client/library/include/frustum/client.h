// The C++ client of the Frustum rendering service. The messages are documented in the proto files.
//
//   frustum::Client client("127.0.0.1:50051");
//   frustum::v1::RenderRequest request;
//   request.mutable_scene()->add_nodes()->set_mesh_asset(client.AddMesh(mesh));
//   frustum::v1::RenderResponse response;
//   if (const frustum::Status status = client.Render(request, response); !status.ok()) ...
#pragma once

#include <grpcpp/support/status_code_enum.h>

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "frustum/v1/grading_service.pb.h"
#include "frustum/v1/render_service.pb.h"

namespace frustum {

// How a call ended. The library throws no exceptions of its own.
struct [[nodiscard]] Status {
  grpc::StatusCode code = grpc::OK;
  // For people: the place, the cause and the cure.
  std::string message;
  // The path of the field at fault, such as "camera.perspective.near", if one is.
  std::string field;
  // The name of the asset that could not be uploaded, if that is what failed. `field` is then a
  // path in that asset.
  std::string asset;
  // The failed call's name in the server's log, if it got that far.
  std::string request_id;

  bool ok() const { return code == grpc::OK; }
};

struct CallOptions {
  // For the whole call, uploads included. Default: no limit.
  std::optional<std::chrono::milliseconds> timeout;
};

struct ClientOptions {
  // Sent with every call as a bearer token. Default: none.
  std::string token;

  // Setting any of the four below implies this.
  bool tls = false;
  // The authorities to trust, in PEM. Default: the system's.
  std::string tls_ca;
  // For mutual TLS, in PEM.
  std::string tls_certificate, tls_key;
  // The name that the server's certificate must have. Default: the address's first host.
  std::string tls_server_name;

  // How long a call is tried again, with growing pauses, while servers are too busy for it, and
  // while none can be reached. A stream goes on from where it broke off.
  std::chrono::milliseconds retry_while_busy = std::chrono::minutes(2);
  std::chrono::milliseconds retry_while_unreachable = std::chrono::seconds(10);

  // Is told, in a sentence for people, of trouble that delays a call without ending it, such as a
  // server that has stopped answering. It is called on any thread, but on one at a time, and must
  // neither throw nor use the client. Default: nobody is told.
  std::function<void(const std::string&)> on_warning;
};

// Safe to use from many threads at once.
class Client {
 public:
  // `address` is HOST:PORT, several of those with commas between them, unix:PATH, or any other gRPC
  // target. Calls take turns among all the addresses that it resolves to. It connects on first
  // need, looks names up again every few seconds while it is in use, and leaves a server that has
  // been silent for ten.
  explicit Client(const std::string& address, const ClientOptions& options = {});
  Client(Client&& other) noexcept;
  Client& operator=(Client&& other) noexcept;
  ~Client();

  // Connects now. Returns UNAVAILABLE if no server answers or TLS fails, and UNAUTHENTICATED if the
  // options' token, key or certificates are unfit for use.
  Status Connect(const CallOptions& options = {});

  // Returns OK if a server says that it is serving. It asks once.
  Status CheckHealth(const CallOptions& options = {});

  // How many different servers answer at the address, as far as a few calls show. It is at least 1.
  int CountReplicas();

  // Each returns the name to put in a `mesh_asset`, `image_asset` or `environment_asset` field. The
  // client keeps the asset, and uploads it whenever a server turns out to lack it.
  std::string AddMesh(v1::Mesh mesh);
  std::string AddImage(v1::Image image);
  std::string AddEnvironment(v1::Image panorama);
  // The same for a `scene_asset` field. A call then sends only its `update`, which packed.h helps
  // to fill. Removing the scene does not remove the assets that it names.
  std::string AddScene(v1::Scene scene);
  // Uploads one now, to learn whether a server accepts it.
  Status UploadAsset(const std::string& name, const CallOptions& options = {});
  // The serialized v1::Asset, or null if this client does not have it.
  std::shared_ptr<const std::string> FindAsset(const std::string& name);
  // Frees the client's copy.
  void RemoveAsset(const std::string& name);

  Status Render(const v1::RenderRequest& request, v1::RenderResponse& response,
                const CallOptions& options = {});

  // Calls `on_frame` on this thread with each frame in order. If that returns false, the call ends
  // as CANCELLED; if it throws, the call is cancelled and the exception passes on. Where there are
  // several replicas, they share the frames.
  Status RenderFrames(const v1::RenderFramesRequest& request,
                      const std::function<bool(v1::RenderFramesResponse&)>& on_frame,
                      const CallOptions& options = {});

  // As RenderFrames, with each strip of one image from the top.
  Status RenderStrips(const v1::RenderStripsRequest& request,
                      const std::function<bool(v1::RenderStripsResponse&)>& on_strip,
                      const CallOptions& options = {});

  // One replica draws all the frames. To keep several busy, call it from as many threads.
  Status RenderBatch(const v1::RenderBatchRequest& request, v1::RenderBatchResponse& response,
                     const CallOptions& options = {});

  Status CastRays(const v1::CastRaysRequest& request, v1::CastRaysResponse& response,
                  const CallOptions& options = {});

  Status Unproject(const v1::UnprojectRequest& request, v1::UnprojectResponse& response,
                   const CallOptions& options = {});

  Status Transform(const v1::TransformRequest& request, v1::TransformResponse& response,
                   const CallOptions& options = {});

  // The grading service.
  Status CompareImage(const v1::CompareImageRequest& request, v1::CompareImageResponse& response,
                      const CallOptions& options = {});
  Status CompareNumbers(const v1::CompareNumbersRequest& request,
                        v1::CompareNumbersResponse& response, const CallOptions& options = {});
  Status CheckTest(const v1::CheckTestRequest& request, v1::CheckTestResponse& response,
                   const CallOptions& options = {});
  Status DrawMistakes(const v1::DrawMistakesRequest& request, v1::DrawMistakesResponse& response,
                      const CallOptions& options = {});
  Status ListMistakes(const v1::ListMistakesRequest& request, v1::ListMistakesResponse& response,
                      const CallOptions& options = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace frustum
