import { NO_VERTEX, PRIMITIVE_SIZE } from "./sketch.js";
import { applyToAll, divide, dot, mix } from "./vectors.js";

// Sutherland-Hodgman for a line or a polygon, which keeps what is cut off too. A vertex is its clip
// coordinates and then its world coordinates.
function cutAtPlanes(polygon, planes, emit) {
  const closed = polygon.length > 2;
  for (const plane of planes) {
    const distances = polygon.map((vertex) => dot(plane, vertex));
    if (distances.every((distance) => distance >= 0)) continue;
    const [inside, outside] = [[], []];
    polygon.forEach((vertex, i) => {
      const next = closed ? (i + 1) % polygon.length : 1;
      (distances[i] >= 0 ? inside : outside).push(vertex);
      if (!(distances[i] * distances[next] < 0)) return;
      const crossing = mix(vertex, polygon[next], distances[i] / (distances[i] - distances[next]));
      inside.push(crossing);
      outside.push(crossing);
    });
    emit(outside, false);
    polygon = inside;
  }
  emit(polygon, true);
}

function outcodesOf(clip, planes) {
  const outcodes = new Uint8Array(clip.length / 4);
  planes.forEach(([a, b, c, d], bit) => {
    for (let i = 0; i < clip.length; i += 4) {
      if (!(a * clip[i] + b * clip[i + 1] + c * clip[i + 2] + d * clip[i + 3] >= 0))
        outcodes[i / 4] |= 1 << bit;
    }
  });
  return outcodes;
}

function joined(list, more) {
  const all = new Float64Array(list.length + more.length);
  all.set(list);
  all.set(more, list.length);
  return all;
}

// Cuts a Sketch at a Volume. Returns the vertices in `world` space and in `ndc`, with those that
// the cuts add, and the primitives `inside` and `outside`, all listed as in a Sketch.
export function clipSketch({ positions, primitives }, volume) {
  const clip = applyToAll(volume.projection, applyToAll(volume.view, positions, 3), 4);
  const outcodes = outcodesOf(clip, volume.planes);
  const ndc = new Float64Array(positions.length);
  for (let v = 0; v < outcodes.length; ++v) {
    for (let k = 0; k < 3; ++k) ndc[3 * v + k] = clip[4 * v + k] / clip[4 * v + 3];
  }

  const [inside, outside, addedWorld, addedNdc] = [[], [], [], []];
  const cut = (corners, color) => {
    const vertices = corners.map((v) => [
      ...clip.subarray(4 * v, 4 * v + 4),
      ...positions.subarray(3 * v, 3 * v + 3),
    ]);
    cutAtPlanes(vertices, volume.planes, (piece, isInside) => {
      if (piece.length < corners.length) return;
      const first = (positions.length + addedWorld.length) / 3;
      for (const vertex of piece) {
        addedWorld.push(...vertex.slice(4));
        addedNdc.push(...divide(vertex));
      }
      const list = isInside ? inside : outside;
      if (piece.length === 2) list.push(first, first + 1, NO_VERTEX, color);
      for (let k = 2; k < piece.length; ++k) list.push(first, first + k - 1, first + k, color);
    });
  };
  for (let i = 0; i < primitives.length; i += PRIMITIVE_SIZE) {
    const a = primitives[i],
      b = primitives[i + 1],
      c = primitives[i + 2],
      color = primitives[i + 3];
    const ofA = outcodes[a],
      ofB = outcodes[b === NO_VERTEX ? a : b],
      ofC = outcodes[c === NO_VERTEX ? a : c];
    if ((ofA | ofB | ofC) === 0) inside.push(a, b, c, color);
    else if ((ofA & ofB & ofC) !== 0) outside.push(a, b, c, color);
    else cut(c === NO_VERTEX ? [a, b] : [a, b, c], color);
  }
  return { world: joined(positions, addedWorld), ndc: joined(ndc, addedNdc), inside, outside };
}
