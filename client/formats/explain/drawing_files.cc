#include "client/formats/explain/drawing_files.h"

#include <vector>

namespace frustum::client {

std::span<const PageFile> DrawingModules() {
  // clang-format off
  static const std::vector<PageFile> kModules = {
      {"vectors.js",
#include "client/formats/explain/drawing/vectors.js.inc"
      },
      {"sketch.js",
#include "client/formats/explain/drawing/sketch.js.inc"
      },
      {"volume.js",
#include "client/formats/explain/drawing/volume.js.inc"
      },
      {"clipping.js",
#include "client/formats/explain/drawing/clipping.js.inc"
      },
      {"spaces.js",
#include "client/formats/explain/drawing/spaces.js.inc"
      },
      {"framing.js",
#include "client/formats/explain/drawing/framing.js.inc"
      },
      {"painter.js",
#include "client/formats/explain/drawing/painter.js.inc"
      },
      {"pen.js",
#include "client/formats/explain/drawing/pen.js.inc"
      },
      {"diagram.js",
#include "client/formats/explain/drawing/diagram.js.inc"
      },
  };
  // clang-format on
  return kModules;
}

std::string_view EquationStyle() {
  return
#include "client/formats/explain/drawing/equation.css.inc"
      ;
}

}  // namespace frustum::client
