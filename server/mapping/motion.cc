#include "server/mapping/motion.h"

#include "core/scene/homogeneous.h"
#include "core/viewing/quaternion.h"
#include "server/mapping/geometry.h"

namespace frustum::server {
namespace {

bool HasQuaternion(v1::PoseFormat format) {
  return format == v1::POSE_FORMAT_POSITION_XYZW || format == v1::POSE_FORMAT_POSITION_WXYZ;
}

size_t BytesOfPose(v1::PoseFormat format) {
  if (HasQuaternion(format)) return 7 * sizeof(double);
  return 16 * (format == v1::POSE_FORMAT_MATRIX_FLOAT32 ? sizeof(float) : sizeof(double));
}

Quaternion QuaternionOf(const std::array<double, 7>& pose, v1::PoseFormat format) {
  if (format == v1::POSE_FORMAT_POSITION_XYZW) return {pose[3], pose[4], pose[5], pose[6]};
  return {pose[4], pose[5], pose[6], pose[3]};
}

void CheckNodeNumber(uint32_t node, size_t count, const Field& field) {
  if (node >= count)
    field.Refuse("({}) is out of range; the scene has {} nodes, numbered from 0", node, count);
}

}  // namespace

Moment::Moment(const BoundScene& scene, const v1::SceneUpdate& update, const Field& field,
               FrameInBatch frame)
    : bound_(scene), format_(update.pose_format()) {
  if (!update.nodes().empty()) NameNodes(update, field / "nodes");
  const size_t count = items_.empty() ? scene.stated->nodes.size() : update.nodes_size();
  poses_ = {update.poses(), {count, BytesOfPose(format_), "node"}, field / "poses", frame};
  visible_ = {update.visible(), {count, 1, "node"}, field / "visible", frame};
  for (size_t item = 0; item < count && !(poses_.empty() && visible_.empty()); ++item) {
    Checkpoint();
    const size_t node = items_.empty() ? item : update.nodes(static_cast<int>(item));
    if (!poses_.empty()) CheckPose(item, node);
    if (visible_.empty()) continue;
    if (const int value = visible_.At<uint8_t, 1>(item)[0]; value > 1)
      visible_.field().Refuse("has {} for {}; it must be 0 or 1", value, visible_.NameOf(node));
  }
  for (int i = 0; i < update.meshes_size(); ++i)
    AddMeshChange(update.meshes(i), (field / "meshes")[i], frame);
}

void Moment::NameNodes(const v1::SceneUpdate& update, const Field& field) {
  items_.assign(bound_.stated->nodes.size(), kNotNamed);
  for (int i = 0; i < update.nodes_size(); ++i) {
    Checkpoint();
    const uint32_t node = update.nodes(i);
    if (node >= items_.size()) CheckNodeNumber(node, items_.size(), field[i]);
    if (items_[node] != kNotNamed)
      field[i].Refuse("({}) is also at place {}; name each node once", node, items_[node]);
    items_[node] = i;
  }
}

void Moment::CheckPose(size_t item, size_t node) const {
  // Simulators keep their quaternions in float32, and files have only a few decimals.
  constexpr double kTolerance = 0.01;
  if (format_ == v1::POSE_FORMAT_MATRIX_FLOAT32) {
    poses_.FiniteAt<float, 16>(item, node);
  } else if (!HasQuaternion(format_)) {
    poses_.FiniteAt<double, 16>(item, node);
  } else {
    const Quaternion turn = QuaternionOf(poses_.FiniteAt<double, 7>(item, node), format_);
    if (const double length = std::sqrt(turn.SquaredLength()); std::abs(length - 1) > kTolerance) {
      poses_.field().Refuse(
          "has a quaternion of length {:.4g} for {}; a rotation's is 1, and comes after the "
          "position",
          length, poses_.NameOf(node));
    }
  }
}

void Moment::AddMeshChange(const v1::MeshUpdate& wire, const Field& field, FrameInBatch frame) {
  Checkpoint();
  CheckNodeNumber(wire.node(), bound_.stated->nodes.size(), field / "node");
  const StatedNode& node = bound_.stated->nodes[wire.node()];
  const uint32_t parts = node.end_part - node.first_part;
  if (parts == 0) (field / "node").Refuse("({}) has no mesh", wire.node());
  if (wire.part() >= parts) {
    (field / "part")
        .Refuse("({}) is out of range; node {} has {} meshes, numbered from 0", wire.part(),
                wire.node(), parts);
  }
  const uint32_t part = node.first_part + wire.part();
  if (!changes_.try_emplace(part, wire, field, *bound_.MeshOf(part), frame).second) {
    field.Refuse("is the second for part {} of node {}; put all its changes into one", wire.part(),
                 wire.node());
  }
}

bool Moment::is_stacked() const {
  return poses_.is_stacked() || visible_.is_stacked() ||
         std::ranges::any_of(changes_, [](const auto& entry) { return entry.second.is_stacked(); });
}

bool Moment::Hides(int node) const {
  return !visible_.empty() && ItemOf(node) != kNotNamed &&
         visible_.At<uint8_t, 1>(ItemOf(node))[0] == 0;
}

bool Moment::HidesTheSameAs(const Moment& other) const {
  for (int node = 0; node < std::ssize(bound_.stated->nodes); ++node) {
    if (Hides(node) != other.Hides(node)) return false;
  }
  return true;
}

Matrix4 Moment::PoseAt(size_t item) const {
  if (HasQuaternion(format_)) {
    const std::array<double, 7> pose = poses_.At<double, 7>(item);
    return RigidMotion(QuaternionOf(pose, format_), {pose[0], pose[1], pose[2]});
  }
  if (format_ != v1::POSE_FORMAT_MATRIX_FLOAT32) return {poses_.At<double, 16>(item)};
  Matrix4 pose;
  std::ranges::copy(poses_.At<float, 16>(item), pose.values.begin());
  return pose;
}

Matrix4 Moment::WorldFromNode(int node, const Scene& so_far) const {
  const StatedNode& stated = bound_.stated->nodes[node];
  const bool moves = !poses_.empty() && ItemOf(node) != kNotNamed;
  const Matrix4 parent_from_node =
      moves ? WithoutNegativeZeros(PoseAt(ItemOf(node))) : stated.parent_from_node;
  const Matrix4 world_from_node =
      stated.parent < 0 ? parent_from_node
                        : so_far.nodes()[stated.parent].world_from_node * parent_from_node;
  if (!IsOfUsualSize(world_from_node))
    CheckMagnitude(world_from_node, moves ? poses_.field() : bound_.FieldOf(node) / "transform");
  return world_from_node;
}

void Moment::AddPart(int node, uint32_t part, Scene& scene, JobContext& context) const {
  const Material& material = bound_.materials[part];
  const auto add = [&](std::shared_ptr<const Mesh> mesh, const Matrix4& node_from_model) {
    context.ThrowIfStopped();
    scene.AddInstance(std::move(mesh), material, node_from_model);
    if (const Matrix4& placed = scene.instances().back().world_from_model; !IsOfUsualSize(placed))
      CheckMagnitude(placed, bound_.FieldOf(node, part) / "transform");
  };
  const auto change = changes_.find(part);
  std::shared_ptr<const Mesh> mesh =
      change == changes_.end() ? bound_.MeshOf(part) : change->second.Apply(context);
  const Matrix4& node_from_model = bound_.stated->parts[part].node_from_model;
  if (mesh->w().empty()) return add(std::move(mesh), node_from_model);
  for (uint32_t number = 0; number < mesh->primitives().size(); ++number) {
    HomogeneousPrimitive one = SplitHomogeneous(*mesh, number);
    context.Hold(one.mesh->ResidentBytes());
    add(std::move(one.mesh), node_from_model * one.homogeneous_from_model);
  }
}

Scene Moment::ToScene(JobContext& context, const Moment& visibility) const {
  const std::vector<StatedNode>& nodes = bound_.stated->nodes;
  context.Hold(bound_.posed_bytes);
  Scene scene = bound_.surroundings;
  scene.Reserve(nodes.size(), bound_.instance_count);
  std::vector<bool> hidden(nodes.size());
  for (int number = 0; number < std::ssize(nodes); ++number) {
    Checkpoint();
    const StatedNode& node = nodes[number];
    scene.AddNode({node.name, WorldFromNode(number, scene), node.parent});
    hidden[number] = visibility.Hides(number) || (node.parent >= 0 && hidden[node.parent]);
    for (uint32_t part = node.first_part; part < node.end_part && !hidden[number]; ++part)
      AddPart(number, part, scene, context);
  }
  return scene;
}

}  // namespace frustum::server
