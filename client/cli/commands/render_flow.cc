#include "client/cli/commands/render_flow.h"

#include "client/formats/scene/served.h"

namespace frustum::client {
namespace {

using NodeList = google::protobuf::RepeatedPtrField<v1::Node>;

// In the order of their numbers.
void ListNodes(const NodeList& nodes, std::vector<const v1::Node*>& list) {
  for (const v1::Node& node : nodes) {
    list.push_back(&node);
    ListNodes(node.children(), list);
  }
}

bool HaveOneGeometry(const v1::Node& a, const v1::Node& b) {
  return a.children_size() == b.children_size() && a.mesh_asset() == b.mesh_asset() &&
         a.mesh().SerializeAsString() == b.mesh().SerializeAsString() &&
         a.model().SerializeAsString() == b.model().SerializeAsString();
}

// The server multiplies out each node's steps, as those of a root without geometry.
std::string PosesOf(const std::vector<const v1::Node*>& nodes, const std::string& file,
                    Client& client) {
  v1::TransformRequest request;
  request.mutable_camera()->mutable_look_at()->mutable_eye()->set_z(1);
  for (const v1::Node* node : nodes)
    *request.mutable_scene()->add_nodes()->mutable_transform() = node->transform();
  v1::TransformResponse response;
  const Status status = client.Transform(request, response);
  if (BlamesTheRequest(status))
    BadInput("{}: with the nodes counted depth first, {}", file, status.message);
  CheckServed(status);
  std::string poses;
  for (const v1::NodeStages& node : response.nodes())
    poses.append(reinterpret_cast<const char*>(node.model().values().data()), 16 * sizeof(double));
  return poses;
}

}  // namespace

v1::FlowTarget ReadFlowTarget(const std::string& file, OpenScene& first) {
  if (!IsDocument(file)) BadInput("{}: --flow-to takes a scene file (.json, .yaml)", file);
  SceneInput second(file, first.client(), [](const std::string&) {});
  v1::RenderRequest& later = second.request();
  v1::FlowTarget target;
  if (later.has_camera()) {
    *target.mutable_camera() = later.camera();
    target.mutable_camera()->clear_photograph();
  }
  if (later.has_update()) *target.mutable_update() = later.update();
  if (later.scene().nodes().empty()) return target;

  second.assets().DropBadTextures(*later.mutable_scene());
  std::vector<const v1::Node*> before;
  std::vector<const v1::Node*> after;
  ListNodes(first.input().request().scene().nodes(), before);
  ListNodes(later.scene().nodes(), after);
  if (before.size() != after.size())
    BadInput("{}: it has {} nodes and {} has {}; flow needs the same ones", file, after.size(),
             first.input().path().string(), before.size());
  for (size_t i = 0; i < before.size(); ++i) {
    if (!HaveOneGeometry(*before[i], *after[i]))
      BadInput(
          "{}: node {} has another mesh or other children than in {}; only its transform may "
          "differ",
          file, i, first.input().path().string());
  }
  if (later.has_update())
    BadInput("{}: give the second moment as nodes or as an update, and not both", file);
  target.mutable_update()->set_poses(PosesOf(after, file, first.client()));
  return target;
}

}  // namespace frustum::client
