// Submitted pictures between the wire and the core.
#pragma once

#include <optional>

#include "core/grade/judge/submission.h"
#include "server/codec/image_codec.h"

namespace frustum::server {

// Lays the image over the background. If none is given, it is laid over black, and its first pixel
// is taken for the background. Requires raw pixels with a byte for each channel.
grade::Submission ToSubmission(const DecodedImage& image, std::optional<grade::Levels> background);

// Whether it is a PNG file with so large a palette that the picture probably had more colours.
bool MayBeQuantized(const v1::Image& file);

v1::Image ToPng(const grade::Picture& picture);

}  // namespace frustum::server
