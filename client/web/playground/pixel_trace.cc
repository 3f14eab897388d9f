#include "client/web/playground/pixel_trace.h"

#include <cstring>

#include "client/formats/explain/stage_words.h"
#include "client/web/playground/held_scene.h"
#include "client/web/site.h"

namespace frustum::client::web {
namespace {

template <class Channel, size_t kCount>
std::array<Channel, kCount> ChannelsOf(const v1::Image& pixel) {
  std::array<Channel, kCount> channels;
  if (pixel.data().size() != sizeof channels)
    throw HttpError(502, "the service did not send the one pixel that it was asked for");
  std::memcpy(channels.data(), pixel.data().data(), sizeof channels);
  return channels;
}

v1::Frame DrawOnePixel(v1::RenderRequest& request, uint32_t column, uint32_t row, Client& client) {
  v1::Region& region = *request.mutable_options()->mutable_region();
  region.set_left(column);
  region.set_top(row);
  region.set_width(1);
  region.set_height(1);
  v1::Outputs& outputs = *request.mutable_outputs();
  for (v1::Encoding* output :
       {outputs.mutable_color(), outputs.mutable_ids(), outputs.mutable_depth(),
        outputs.mutable_positions(), outputs.mutable_barycentrics(), outputs.mutable_overdraw()}) {
    output->set_format(v1::IMAGE_FORMAT_RAW);
  }
  v1::RenderResponse response;
  CheckCall(client.Render(request, response, kPlaygroundCall));
  return response.frame();
}

// The primitive's indices and fate, and then its corners, one after another.
v1::NodeStages StagesOfPrimitive(v1::TransformRequest request, int node, uint32_t primitive,
                                 Client& client) {
  const auto fetch = [&] {
    v1::TransformResponse response;
    CheckCall(client.Transform(request, response, kPlaygroundCall));
    return response.nodes().at(node);
  };
  request.add_nodes(node);
  request.add_stages(v1::STAGE_INDICES);
  if (DescribeLens(request.camera()).empty()) request.add_stages(v1::STAGE_FATES);
  request.mutable_primitives()->set_first(primitive);
  request.mutable_primitives()->set_count(1);
  v1::NodeStages stages = fetch();

  request.clear_stages();
  for (const v1::Stage stage : {v1::STAGE_POSITIONS, v1::STAGE_WORLD, v1::STAGE_EYE, v1::STAGE_CLIP,
                                v1::STAGE_NDC, v1::STAGE_SCREEN, v1::STAGE_OUTCODES}) {
    request.add_stages(stage);
  }
  request.mutable_vertices()->set_count(1);
  for (int k = 0; k < stages.indices_size(); ++k) {
    request.mutable_vertices()->set_first(stages.indices(k));
    v1::NodeStages corner = fetch();
    corner.clear_model();
    stages.MergeFrom(corner);
  }
  return stages;
}

}  // namespace

v1::TransformRequest AsTransform(const v1::RenderRequest& request) {
  v1::TransformRequest transform;
  transform.set_scene_asset(request.scene_asset());
  if (request.has_update()) *transform.mutable_update() = request.update();
  *transform.mutable_camera() = request.camera();
  *transform.mutable_options() = request.options();
  transform.mutable_vertices()->set_count(0);
  transform.mutable_primitives()->set_count(0);
  return transform;
}

PixelTrace TracePixel(v1::RenderRequest request, uint32_t column, uint32_t row, Client& client) {
  const v1::TransformRequest transform = AsTransform(request);
  const v1::Frame frame = DrawOnePixel(request, column, row, client);
  PixelTrace trace;
  trace.set_column(column);
  trace.set_row(row);
  for (const uint8_t level : ChannelsOf<uint8_t, 4>(frame.color())) trace.add_color(level);
  const auto [node, primitive] = ChannelsOf<int32_t, 2>(frame.ids());
  if (node < 0) return trace;

  trace.set_node(node);
  trace.set_primitive(primitive);
  trace.set_depth(ChannelsOf<float, 1>(frame.depth())[0]);
  trace.set_overdraw(ChannelsOf<int32_t, 1>(frame.overdraw())[0]);
  for (const double value : ChannelsOf<double, 3>(frame.positions())) trace.add_world(value);
  for (const float value : ChannelsOf<float, 3>(frame.barycentrics()))
    trace.add_barycentrics(value);
  *trace.mutable_stages() = StagesOfPrimitive(transform, node, primitive, client);
  for (const uint32_t outcode : trace.stages().outcodes())
    trace.add_outcodes(DescribeOutcode(outcode));
  return trace;
}

}  // namespace frustum::client::web
