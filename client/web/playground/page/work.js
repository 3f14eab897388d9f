// The counts of work, and the time that it took.
import { byId, element, setText } from "./dom.js";
import { count } from "./numbers.js";

const METHODS = {
  z_buffer: "the z-buffer",
  hierarchical_z: "the hierarchical z-buffer",
  bsp: "the BSP tree",
  ray_cast: "ray casting",
};
const Z_BUFFERS = ["z_buffer", "hierarchical_z"];
const RASTERIZERS = [...Z_BUFFERS, "bsp"];

// Each field of FrameStats, and the methods for which it is shown even when it is 0, if there are
// triangles.
const COUNTS = [
  ["triangles_in", "triangles", []],
  ["lines_in", "lines", []],
  ["points_in", "points", []],
  ["triangles_culled_by_frustum", "outside or too small", RASTERIZERS],
  ["triangles_culled_by_facing", "culled by facing", RASTERIZERS],
  ["triangles_culled_by_occlusion", "hidden in groups", ["hierarchical_z"]],
  ["octree_cubes_skipped", "cubes skipped", ["hierarchical_z"]],
  ["triangles_transformed", "transformed", RASTERIZERS],
  ["triangles_clipped", "clipped", RASTERIZERS],
  ["bsp_nodes", "tree nodes", ["bsp"]],
  ["bsp_splits", "splits", ["bsp"]],
  ["fragments_painted", "fragments painted", ["bsp"]],
  ["fragments_tested", "depth tests", Z_BUFFERS],
  ["rays", "rays", ["ray_cast"]],
  ["ray_box_tests", "box tests", ["ray_cast"]],
  ["ray_triangle_tests", "triangle tests", ["ray_cast"]],
  ["samples_covered", "samples covered", []],
];

byId("work").append(
  ...COUNTS.map(([field, words]) =>
    element("div", { hidden: true }, element("dt", {}, words), element("dd", { id: field })),
  ),
);

// When the frames of the last second were shown.
let moments = [];

export function countFrame() {
  const now = performance.now();
  moments = [...moments.filter((moment) => now - moment < 1000), now];
}

function framesPerSecond() {
  const fewestToTell = 8;
  return moments.length < fewestToTell
    ? null
    : Math.round((1000 * (moments.length - 1)) / (moments.at(-1) - moments[0]));
}

export function showWork({ stats, visibility, render_micros: micros }, { width, height }) {
  setText(byId("work-title"), `The work of ${METHODS[visibility]}`);
  for (const [field, , methods] of COUNTS) {
    byId(field).parentElement.toggleAttribute(
      "hidden",
      stats[field] === 0 &&
        !(stats.triangles_in > 0 && methods.includes(visibility)) &&
        field !== "samples_covered",
    );
    setText(byId(field), count(stats[field]));
  }
  const rate = framesPerSecond();
  setText(
    byId("timing"),
    `${width} \u00D7 ${height} pixels, drawn by the service in ${(micros / 1000).toFixed(1)} ms${rate ? `; ${rate} frames a second` : ""}.`,
  );
}
