// A scene as the renderer of a first course would have it. Only such a scene can be drawn with
// mistakes.
#pragma once

#include "frustum/v1/render_service.pb.h"

namespace frustum::client::web {

bool HasPhysicalMaterials(const v1::Scene& scene);
bool HasTextures(const v1::Scene& scene);

// Blinn-Phong materials in place of physically based ones, and three lamps in place of an
// environment. No light or texture asks for shadows or mipmaps. The geometry keeps its numbers.
v1::Scene PlainFormOf(v1::Scene scene);

// Takes shadows and mipmaps out.
void MakePlain(v1::RenderOptions& options);

}  // namespace frustum::client::web
