// Enums between the wire and the core, each value by its name.
#pragma once

#include "core/pipeline/options.h"
#include "core/render/fate.h"
#include "core/scene/material.h"
#include "core/viewing/classical.h"
#include "core/viewing/convention.h"
#include "core/viewing/optics.h"
#include "frustum/v1/camera.pb.h"
#include "frustum/v1/options.pb.h"
#include "frustum/v1/scene.pb.h"
#include "frustum/v1/stages.pb.h"

namespace frustum::server {

// For these enums, the unspecified value stands for the contract's default.
Cull FromWire(v1::Cull wire);
Highlight FromWire(v1::Highlight wire);
Interpolation FromWire(v1::Interpolation wire);
LensModel FromWire(v1::LensModel wire);
PolygonMode FromWire(v1::PolygonMode wire);
Primitive FromWire(v1::Primitive wire);
SamplePoint FromWire(v1::SamplePoint wire);
TextureFilter FromWire(v1::TextureFilter wire);
TextureWrap FromWire(v1::TextureWrap wire);
ToneMapping FromWire(v1::ToneMapping wire);
Visibility FromWire(v1::Visibility wire);

// For these, the default depends on other fields, so the caller deals with the unspecified value,
// and with CLASSICAL_VIEW_SHEET. Passing one throws.
AlphaMode FromWire(v1::AlphaMode wire);
ClassicalView FromWire(v1::ClassicalView wire);
ClipW FromWire(v1::ClipW wire);
Shading FromWire(v1::Shading wire);

v1::ClipW ToWire(ClipW core);
v1::Fate ToWire(Fate core);
v1::Visibility ToWire(Visibility core);

}  // namespace frustum::server
