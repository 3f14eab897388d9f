#pragma once

#include "client/formats/model/helper/gltf/document.h"

namespace frustum::client::gltf {

// Warns of each extension in the file that is not drawn. Throws a Failure for one that the file
// requires, unless it is known to change only how surfaces look.
void CheckExtensions(Document& document);

}  // namespace frustum::client::gltf
