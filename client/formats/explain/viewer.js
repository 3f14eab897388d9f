// Draws the scene in world space, eye space and the canonical volume, and lets each be turned.
const pipeline = JSON.parse(document.getElementById("pipeline").textContent);

const PALETTE = [[240, 160, 60], [80, 170, 220], [120, 190, 100], [180, 130, 210], [230, 200, 70]];
const OUTSIDE = [205, 208, 213];
const VOLUME = [11, 98, 196];
const AXES = [[200, 60, 50], [40, 140, 60], [50, 80, 200]];

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const minus = (a, b) => a.map((value, i) => value - b[i]);
const mix = (a, b, t) => a.map((value, i) => value + t * (b[i] - value));
const cross = (a, b) => [1, 2, 0].map((i) => a[i] * b[(i + 1) % 3] - a[(i + 1) % 3] * b[i]);
const apply = (m, p) => [0, 4, 8, 12].map((i) => dot(p, m.slice(i, i + 4)));
const divide = (p) => [p[0] / p[3], p[1] / p[3], p[2] / p[3]];
const clipOf = (world) => apply(pipeline.projection, apply(pipeline.view, [...world, 1]));

// Gauss-Jordan elimination.
function inverse(m) {
  const rows = [0, 1, 2, 3].map((r) => [...m.slice(4 * r, 4 * r + 4), ...[0, 1, 2, 3].map((c) => +(c === r))]);
  for (let c = 0; c < 4; ++c) {
    rows.push(...rows.splice(c).sort((a, b) => Math.abs(b[c]) - Math.abs(a[c])));
    rows[c] = rows[c].map((value) => value / rows[c][c]);
    rows.forEach((row, r) => r === c || (rows[r] = row.map((value, i) => value - row[c] * rows[c][i])));
  }
  return rows.flatMap((row) => row.slice(4));
}

// Bits 0, 1 and 2 of a corner's number choose the greater x, the greater y and the far plane.
const ndcCorners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [
  i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? pipeline.ndcFar : pipeline.ndcNear,
]);
const worldFromEye = inverse(pipeline.view);
const eyeFromClip = inverse(pipeline.projection);
const worldOf = (ndc) => apply(worldFromEye, apply(eyeFromClip, [...ndc, 1]));
// In some conventions w is negative in view.
const wSign = Math.sign(worldOf(ndcCorners[0])[3]);
const worldCorners = ndcCorners.map((ndc, i) => {
  const corner = divide(worldOf(ndc));
  // A far plane at infinity is drawn just short of it.
  return corner.every(Number.isFinite) ? corner : divide(worldOf(mix(ndcCorners[i & 3], ndc, 0.9999)));
});
const zSign = Math.sign(pipeline.ndcFar - pipeline.ndcNear);
const planes = [
  [1, 0, 0, 1], [-1, 0, 0, 1], [0, 1, 0, 1], [0, -1, 0, 1],
  [0, 0, zSign, -zSign * pipeline.ndcNear], [0, 0, -zSign, zSign * pipeline.ndcFar],
].map((plane) => plane.map((value) => wSign * value));

// Cuts a point, a line or a polygon at the view volume. A vertex is its clip and world coordinates.
function cut(polygon, emit) {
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
  if (polygon.length > 0) emit(polygon, true);
}

const pieces = [];
pipeline.sketch.nodes.forEach((node, n) => {
  const vertices = [];
  for (let i = 0; i < node.positions.length; i += 3) {
    const world = pipeline.sketch.origin.map((value, axis) => value + node.positions[i + axis]);
    vertices.push([...clipOf(world), ...world]);
  }
  [node.points, node.lines, node.triangles].forEach((indices, kind) => {
    for (let i = 0; i < indices.length; i += kind + 1) {
      cut(indices.slice(i, i + kind + 1).map((v) => vertices[v]), (polygon, inside) => {
        if (polygon.length > kind) pieces.push({ polygon, inside, color: inside || pipeline.hasLens ? PALETTE[n % PALETTE.length] : OUTSIDE });
      });
    }
  });
});

// What one canvas shows. `axes` turns its coordinates so that they look as the camera sees them.
function spaceNamed(name) {
  if (name === "canonical") {
    const inside = pipeline.vertex && planes.every((plane) => dot(plane, clipOf(pipeline.vertex)) >= 0);
    return {
      pieces: pieces.filter((piece) => piece.inside).map(({ polygon, color }) => ({ points: polygon.map(divide), color })),
      corners: ndcCorners,
      vertex: inside ? divide(clipOf(pipeline.vertex)) : null,
      axes: [1, pipeline.ndcYDown ? -1 : 1, -zSign],
    };
  }
  const place = name === "eye" ? (p) => apply(pipeline.view, [...p, 1]).slice(0, 3) : (p) => p;
  const isPerspective = pipeline.projection.slice(12, 15).some((value) => value !== 0);
  const mirrored = name === "eye" ? pipeline.looksAlongPlusZ : pipeline.leftHanded;
  return {
    pieces: pieces.map(({ polygon, color }) => ({ points: polygon.map((v) => place(v.slice(4))), color })),
    corners: worldCorners.map(place),
    vertex: pipeline.vertex && place(pipeline.vertex),
    eye: place([worldFromEye[3], worldFromEye[7], worldFromEye[11]]),
    isPerspective,
    axes: [1, 1, mirrored ? -1 : 1],
  };
}

class Viewer {
  constructor(canvas) {
    this.canvas = canvas;
    this.space = spaceNamed(canvas.dataset.space);
    this.subject = this.chooseSubject();
    this.reset();
    canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
    canvas.onpointermove = (event) => {
      if (!event.buttons) return;
      this.yaw -= event.movementX / 120;
      this.pitch = Math.max(-1.55, Math.min(1.55, this.pitch + event.movementY / 120));
      this.drawSoon();
    };
    canvas.onwheel = (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.scale *= Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 150);
      this.drawSoon();
    };
    canvas.ondblclick = () => this.reset();
  }

  // The scene and the near end of the volume, and the far end too unless it would dwarf them.
  chooseSubject() {
    const { pieces, corners, eye } = this.space;
    const points = [...pieces.flatMap((piece) => piece.points), ...corners.slice(0, 4), ...(eye ? [eye] : [])];
    const reach = (list) => list.reduce((most, p) => Math.max(most, Math.hypot(...minus(p, corners[0]))), 0);
    const showFar = !eye || pieces.length === 0 || reach(corners) < 3 * reach(points);
    return showFar ? [...points, ...corners] : points;
  }

  // Right, up and towards the viewer.
  basis() {
    const toViewer = [Math.sin(this.yaw) * Math.cos(this.pitch), Math.sin(this.pitch), Math.cos(this.yaw) * Math.cos(this.pitch)];
    const right = [Math.cos(this.yaw), 0, -Math.sin(this.yaw)];
    return [right, cross(toViewer, right), toViewer].map((v) => v.map((value, i) => value * this.space.axes[i]));
  }

  // Looks at the view volume from its side, a little from behind and above.
  reset() {
    const { corners, axes } = this.space;
    const { space } = this.canvas.dataset;
    const back = minus(mix(corners[0], corners[3], 0.5), mix(corners[4], corners[7], 0.5));
    this.yaw = Math.atan2(back[0], back[2] * axes[2]) + { world: 0.7, eye: 1.35, canonical: 0.85 }[space];
    this.pitch = space === "eye" ? 0.25 : 0.5;
    const basis = this.basis();
    const ranges = basis.map((axis) => this.subject.reduce(
      ([low, high], p) => [Math.min(low, dot(axis, p)), Math.max(high, dot(axis, p))], [Infinity, -Infinity]));
    this.center = [0, 1, 2].map((i) => dot(basis.map((axis) => axis[i]), ranges.map(([low, high]) => (low + high) / 2)));
    this.scale = 0.82 / Math.max(ranges[0][1] - ranges[0][0], (ranges[1][1] - ranges[1][0]) * 4 / 3);
    this.draw();
  }

  drawSoon() {
    cancelAnimationFrame(this.request);
    this.request = requestAnimationFrame(() => this.draw());
  }

  draw() {
    const [width, height] = [this.canvas.width, this.canvas.height] = [1000, 750];
    const [right, up, toViewer] = this.basis();
    const k = this.scale * width;
    const project = (p) => {
      const d = minus(p, this.center);
      return [width / 2 + k * dot(right, d), height / 2 - k * dot(up, d), k * dot(toViewer, d)];
    };
    const painter = new Painter(width, height);
    for (const { points, color } of this.space.pieces) paintPiece(painter, points.map(project), color);
    this.canvas.dataset.pixelsDrawn = painter.depths.filter(Number.isFinite).length;
    const corners = this.space.corners.map(project);
    corners.forEach((corner, i) => {
      for (const bit of [1, 2, 4]) if (!(i & bit)) painter.line(corner, corners[i | bit], VOLUME, 3);
      if (i < 4 && this.space.isPerspective) painter.line(project(this.space.eye), corner, [150, 180, 220], 2);
    });
    const context = this.canvas.getContext("2d");
    context.putImageData(painter.image, 0, 0);
    this.annotate(context, project, corners);
  }

  annotate(context, project, corners) {
    const label = (text, [x, y], color) => {
      context.font = "24px system-ui, sans-serif";
      Object.assign(context, { fillStyle: `rgb(${color})`, strokeStyle: "#f6f7f9", lineWidth: 5, textAlign: "center" });
      context.strokeText(text, x, y - 12);
      context.fillText(text, x, y - 12);
    };
    const stroke = (color, lineWidth, trace) => {
      Object.assign(context, { strokeStyle: `rgb(${color})`, lineWidth });
      context.beginPath();
      trace();
      context.stroke();
    };
    const [right, up] = this.basis();
    const [x, y] = [85, 95];
    AXES.forEach((color, i) => {
      stroke(color, 3, () => [0, 50].forEach((length) => context.lineTo(x + length * right[i], y - length * up[i])));
      label("xyz"[i], [x + 66 * right[i], y - 66 * up[i] + 20], color);
    });
    const highest = (face) => face.reduce((best, corner) => (corner[1] < best[1] ? corner : best));
    const suffix = (z) => (this.space.eye ? "" : `, z = ${z}`);
    label("near" + suffix(pipeline.ndcNear), highest(corners.slice(0, 4)), VOLUME);
    label("far" + suffix(pipeline.ndcFar), highest(corners.slice(4)), VOLUME);
    if (this.space.eye) {
      const [eyeX, eyeY] = project(this.space.eye);
      stroke([28, 36, 48], 8, () => context.arc(eyeX, eyeY, 4, 0, 7));
      label("eye", [eyeX, eyeY + 46], [28, 36, 48]);
    }
    if (!this.space.vertex) return;
    const ring = () => context.arc(...project(this.space.vertex).slice(0, 2), 11, 0, 7);
    stroke([255, 255, 255], 11, ring);
    stroke([224, 25, 91], 6, ring);
  }
}

function paintPiece(painter, points, color) {
  if (points.length === 1) return painter.dot(points[0], color, 5);
  if (points.length === 2) return painter.line(points[0], points[1], color, 2);
  for (let i = 2; i < points.length; ++i) {
    const normal = cross(minus(points[i - 1], points[0]), minus(points[i], points[0]));
    const light = 0.55 + 0.45 * Math.abs(dot(normal, [-0.35, -0.5, 0.79])) / Math.hypot(...normal);
    painter.triangle(points[0], points[i - 1], points[i], color.map((level) => light * level));
  }
}

document.querySelectorAll("canvas").forEach((canvas) => new Viewer(canvas));
