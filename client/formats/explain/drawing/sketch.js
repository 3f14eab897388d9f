import { length, minus, mix } from "./vectors.js";

// The numbers for each primitive: three vertices, of which lines and points leave some NO_VERTEX,
// and the number of its colour.
export const PRIMITIVE_SIZE = 4;
export const NO_VERTEX = -1;

// A scene's geometry in world space, as flat lists. It is made from the JSON of sketch.h.
export class Sketch {
  constructor({ origin, nodes }) {
    const [positions, primitives] = [[], []];
    nodes.forEach((node, color) => {
      const first = positions.length / 3;
      node.positions.forEach((value, i) => positions.push(origin[i % 3] + value));
      [node.points, node.lines, node.triangles].forEach((indices, last) => {
        for (let i = 0; i < indices.length; i += last + 1) {
          for (let k = 0; k < 3; ++k)
            primitives.push(k <= last ? first + indices[i + k] : NO_VERTEX);
          primitives.push(color);
        }
      });
    });
    this.positions = Float64Array.from(positions);
    this.primitives = Int32Array.from(primitives);

    // A sphere around it all. An empty scene, or a single point, is given a radius of 1.
    const points = this.points();
    const extreme = (pick) =>
      points.reduce((best, p) => best.map((value, i) => pick(value, p[i])), points[0] ?? origin);
    this.center = mix(extreme(Math.min), extreme(Math.max), 0.5);
    this.radius = points.reduce((most, p) => Math.max(most, length(minus(p, this.center))), 0) || 1;
  }

  points() {
    return Array.from({ length: this.positions.length / 3 }, (_, v) => [
      ...this.positions.subarray(3 * v, 3 * v + 3),
    ]);
  }
}
