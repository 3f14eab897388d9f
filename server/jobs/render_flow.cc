#include "server/jobs/render_flow.h"

#include "server/mapping/convention.h"

namespace frustum::server {
namespace {

bool HaveSamePrimitives(const Mesh& a, const Mesh& b) {
  return a.primitive() == b.primitive() && a.primitives().size() == b.primitives().size() &&
         a.w().empty() == b.w().empty();
}

}  // namespace

void FlowEnd::Move(const Moment& first, const Moment& second, JobContext& context) {
  cameras_.reset();
  moved_ = second.ToScene(context, first);
  if (!second.HidesTheSameAs(first)) shown_ = second.ToScene(context);
}

void FlowEnd::Aim(Layout& layout, const v1::Camera& camera, const Field& field) {
  if (!cameras_) {
    const Scene& moved = moved_ ? *moved_ : plan_.scene();
    cameras_.emplace(shown_ ? *shown_ : moved, plan_.options().ViewportOrImage(),
                     ToConvention(plan_.wire_options()));
  }
  const Layout second = ToLayout(camera, field, plan_.wire_options(), plan_.options(), *cameras_);
  if (second.images[0].panels.size() != layout.images[0].panels.size())
    field.Refuse("must be a sheet if and only if the camera that the flow starts from is one");
  Aim(layout, second);
}

void FlowEnd::Aim(Layout& layout, const Layout& second) const {
  for (size_t image = 0; image < layout.images.size(); ++image) {
    std::vector<Panel>& panels = layout.images[image].panels;
    for (size_t i = 0; i < panels.size(); ++i)
      panels[i].options.flow_to = {moved_ ? &*moved_ : nullptr,
                                   second.images[image].panels[i].camera};
  }
}

void CheckSameParts(const BoundScene& first, const BoundScene& second) {
  if (first.stated == second.stated) return;
  const std::vector<StatedNode>& nodes = first.stated->nodes;
  const std::vector<StatedNode>& later = second.stated->nodes;
  if (later.size() != nodes.size()) {
    second.field.Refuse("has {} nodes, and {} has {}; flow needs the same nodes in both frames",
                        later.size(), first.field.path(), nodes.size());
  }
  for (int number = 0; number < std::ssize(nodes); ++number) {
    Checkpoint();
    const StatedNode& node = nodes[number];
    bool is_same = later[number].parent == node.parent && later[number].end_part == node.end_part;
    for (uint32_t part = node.first_part; is_same && part < node.end_part; ++part)
      is_same = HaveSamePrimitives(*first.MeshOf(part), *second.MeshOf(part));
    if (!is_same) {
      second.FieldOf(number).Refuse(
          "has another parent or other primitives than {}; flow needs the same in both frames",
          first.FieldOf(number).path());
    }
  }
}

}  // namespace frustum::server
