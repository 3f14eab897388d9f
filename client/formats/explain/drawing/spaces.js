import { clipSketch } from "./clipping.js";
import { applyToAll, divide } from "./vectors.js";

// What there is to draw in world space, in eye space and in the canonical volume, by those names.
// `marked` is a point of the world or null. Behind a lens nothing is shown as cut off.
//
// A space's `place` takes a point there from the world, and its `axes` are signs that turn its
// coordinates so that they look as the camera sees them.
export function spacesOf(sketch, volume, { marked, hasLens }) {
  const { world, ndc, inside, outside } = clipSketch(sketch, volume);
  const { convention } = volume;
  const beforeProjection = (place, vertices, isMirrored) => ({
    sketch,
    place,
    vertices,
    inside,
    outside,
    hasLens,
    corners: volume.worldCorners.map(place),
    eye: place(volume.eye),
    isPerspective: volume.isPerspective,
    marked: marked && place(marked),
    axes: [1, 1, isMirrored ? -1 : 1],
    planeNames: ["near", "far"],
  });
  return {
    world: beforeProjection((p) => p, world, convention.left_handed_world),
    eye: beforeProjection(
      (p) => volume.eyeOf(p),
      applyToAll(volume.view, world, 3),
      convention.eye_looks_along_plus_z,
    ),
    canonical: {
      vertices: ndc,
      inside,
      outside: [],
      corners: volume.ndcCorners,
      marked: marked && volume.contains(marked) ? divide(volume.clipOf(marked)) : null,
      axes: [1, convention.ndc_y_down ? -1 : 1, -volume.zSign],
      planeNames: [`near, z = ${convention.ndc_near}`, `far, z = ${convention.ndc_far}`],
    },
  };
}
