// What an entry of the catalogue says. The rest of the grader learns about a mistake from these
// fields alone, and never from its id.
#pragma once

#include <functional>
#include <vector>

#include "core/grade/simulate/habits.h"

namespace frustum::grade {

// One of the ways in which people make a mistake.
struct Form {
  // By default a form is tried on a scene's picture and, if its mistake's reach is kMatrix, on
  // printed numbers. These flags change that.
  enum Flag {
    kNumbersOnly = 1 << 0,  // It is not tried on pictures.
    kNumbersToo = 1 << 1,   // It is tried on numbers, whatever the reach.
    // A RetouchedPicture can show it, so it is tried against a reference picture too.
    kRetouchable = 1 << 2,
  };

  bool Has(Flag flag) const { return (flags & flag) != 0; }

  std::function<void(Habits&)> apply;
  int flags = 0;
};

struct Mistake {
  // What it changes, which tells a search how to look for it.
  enum class Reach {
    kMatrix,   // A matrix, and so printed numbers as well as outlines.
    kOutline,  // Which pixels are covered, by much.
    kDetail,   // The pixels along edges, what is in front, or colours.
  };
  // What a scene must have for the mistake to show in its picture. A kMatrix mistake needs none: it
  // is tried wherever it changes a matrix.
  enum class Need {
    kAnything,
    kFaces,  // Filled ones.
    kLines,
    kAttributes,      // Vertex colours, a texture or lighting.
    kSharedVertices,  // Triangles that are not simply the vertices in threes.
    // The rest are about the scene's own shading, which an instructor's picture replaces.
    kNormals,           // That are lit or shown.
    kAmbientAndLights,  // Ambient light, and two lights or more.
    kAttenuation,
    kHighlights,
    kTexture,
  };

  // The id and the stage are part of the public contract.
  const char* id;
  const char* stage;
  // For the student. It says where to look, and not what to write.
  const char* hint;
  // For the instructor: what to change in a scene that hides the mistake.
  const char* how_to_reveal;
  Reach reach;
  Need need = Need::kAnything;
  // If not 0, it shows only where a vertex is outside one of these planes. Which are depends on the
  // student's other mistakes.
  Outcode needs_crossed = 0;
  // It mostly scales the picture. Several such mistakes together can imitate almost any zoom.
  bool zooms = false;
  // It changes no sample of a Drawing, and only makes the judge allow more.
  bool only_tolerated = false;
  // In a simple scene it gives the very picture of some commoner mistake, so a tie lists it last.
  bool mimics = false;
  // The commonest first.
  std::vector<Form> forms;
};

}  // namespace frustum::grade
