#pragma once

#include "client/formats/model/helper/gltf/buffers.h"
#include "client/formats/model/model_file.h"

namespace frustum::client::gltf {

// Lists the file's animations in the model. If the options ask for a pose, it writes the values at
// that time over the document's own, so that whatever is read afterwards is in that pose. This
// serves the channels of KHR_animation_pointer as it serves those of nodes.
void Animate(const ModelOptions& options, Document& document, Buffers& buffers,
             ImportedModel& model);

}  // namespace frustum::client::gltf
