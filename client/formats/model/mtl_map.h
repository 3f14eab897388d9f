#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "client/formats/files/text_scanner.h"
#include "client/formats/model/imported_material.h"

namespace frustum::client {

// What follows a keyword such as map_Kd in an MTL file.
struct MtlMap {
  MapSource source;
  double bump_multiplier = 1;  // -bm
  double gain = 1;             // -mm
  // Those that change its look and that cannot be drawn, such as "-t".
  std::vector<std::string> options_left_out;
};

// Reads the options, and the rest of the line as the name of a file that lies in `folder`.
MtlMap ReadMtlMap(TextScanner& in, const std::filesystem::path& folder);

}  // namespace frustum::client
