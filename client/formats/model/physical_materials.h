#pragma once

#include "client/formats/model/imported.pb.h"

namespace frustum::client {

// Replaces each material by its physically based form, which is estimated from the Blinn-Phong one
// where the file has none.
void UsePhysicalMaterials(ImportedModel& model);

}  // namespace frustum::client
