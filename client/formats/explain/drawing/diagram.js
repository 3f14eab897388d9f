import { Painter } from "./painter.js";
import { Pen } from "./pen.js";
import { applyToAll, clamp, cross, dot, minus, mix, times } from "./vectors.js";

const PALETTE = [
  [240, 160, 60],
  [80, 170, 220],
  [180, 130, 210],
  [140, 205, 130],
  [230, 200, 70],
];
const CUT_OFF = [[205, 208, 213]];
const [VOLUME, RAYS, PLANE, INK, MARK] = ["#0b62c4", "#86a9d6", "#0b62c41c", "#1c2430", "#e0195b"];
const AXES = ["#c0392b", "#1f7a35", "#3250c8"];
// From where each space is first seen, in radians from behind the camera and from level.
const FIRST_SIGHT = { world: [0.9, 0.5], eye: [1.35, 0.25], canonical: [0.85, 0.5] };

// One space of spaces.js on a canvas, which the user can turn. The canvas names it in `data-space`.
export class Diagram {
  // `framing` is a function of framing.js. The canvas gets `density` pixels for each of CSS.
  constructor(canvas, framing, density) {
    Object.assign(this, { canvas, framing, density, name: canvas.dataset.space });
    this.listen();
  }

  // The way in which it is turned stays, until `reset`.
  show(space) {
    this.space = space;
    this.subject = this.framing(this.name, space);
    if (this.yaw === undefined) this.reset();
    else this.fit();
    this.draw();
  }

  // For another scene.
  forget() {
    this.space = this.yaw = undefined;
  }

  reset() {
    const { corners, axes } = this.space;
    const back = minus(mix(corners[0], corners[3], 0.5), mix(corners[4], corners[7], 0.5));
    const [aside, above] = FIRST_SIGHT[this.name];
    [this.yaw, this.pitch, this.zoom] = [Math.atan2(back[0], back[2] * axes[2]) + aside, above, 1];
    this.fit();
  }

  turn(right, down) {
    this.yaw -= right;
    this.pitch = clamp(this.pitch + down, -1.55, 1.55);
    this.fit();
  }

  listen() {
    const { canvas } = this;
    const change = (event, action) => {
      if (!action || !this.space) return;
      event.preventDefault();
      action();
      this.drawSoon();
    };
    const zoomBy = (factor) => () => (this.zoom = clamp(this.zoom * factor, 0.02, 200));
    const step = 0.1;
    const keys = {
      ArrowLeft: () => this.turn(-step, 0),
      ArrowRight: () => this.turn(step, 0),
      ArrowUp: () => this.turn(0, -step),
      ArrowDown: () => this.turn(0, step),
      "+": zoomBy(1.2),
      "=": zoomBy(1.2),
      "-": zoomBy(1 / 1.2),
      Home: () => this.reset(),
    };
    let last;
    canvas.tabIndex = 0;
    canvas.onkeydown = (event) =>
      change(event, !event.ctrlKey && !event.metaKey && !event.altKey && keys[event.key]);
    canvas.onpointerdown = (event) => canvas.setPointerCapture((last = event).pointerId);
    canvas.onpointermove = (event) => {
      if (!canvas.hasPointerCapture(event.pointerId) || event.pointerId !== last.pointerId) return;
      change(event, () =>
        this.turn((event.clientX - last.clientX) / 120, (event.clientY - last.clientY) / 120),
      );
      last = event;
    };
    canvas.onwheel = (event) =>
      change(event, event.ctrlKey && zoomBy(Math.exp(-clamp(event.deltaY, -30, 30) / 150)));
    canvas.ondblclick = (event) => change(event, keys.Home);
    // Asking for the size with every drawing would make the browser lay the page out each time.
    this.box = canvas.getBoundingClientRect();
    new ResizeObserver(([{ contentRect }]) => {
      this.box = contentRect;
      this.drawSoon();
    }).observe(canvas);
  }

  // Right, up and towards the viewer.
  basis() {
    const { yaw, pitch } = this;
    const toViewer = [
      Math.sin(yaw) * Math.cos(pitch),
      Math.sin(pitch),
      Math.cos(yaw) * Math.cos(pitch),
    ];
    const right = [Math.cos(yaw), 0, -Math.sin(yaw)];
    return [right, cross(toViewer, right), toViewer].map((v) =>
      v.map((value, i) => value * this.space.axes[i]),
    );
  }

  // Finds the subject's middle and its size along each direction of the basis.
  fit() {
    const ranges = this.basis().map((axis) =>
      this.subject.reduce(
        ([low, high], { center, radius }) => [
          Math.min(low, dot(axis, center) - radius),
          Math.max(high, dot(axis, center) + radius),
        ],
        [Infinity, -Infinity],
      ),
    );
    this.middle = ranges.map(([low, high]) => (low + high) / 2);
    this.size = ranges.map(([low, high]) => high - low);
  }

  // Three rows, for x, y and depth.
  pixelsFromSpace() {
    const { width, height } = this.canvas;
    const k = 0.84 * this.zoom * Math.min(width / this.size[0], height / this.size[1]);
    const [scales, offsets] = [
      [k, -k, k],
      [width / 2, height / 2, 0],
    ];
    return this.basis().flatMap((axis, i) => [
      ...times(scales[i], axis),
      offsets[i] - scales[i] * this.middle[i],
    ]);
  }

  drawSoon() {
    cancelAnimationFrame(this.request);
    this.request = requestAnimationFrame(() => this.space && this.draw());
  }

  draw() {
    const { canvas, space, density } = this;
    const [width, height] = [this.box.width, this.box.height].map((side) =>
      Math.round(side * density),
    );
    if (width === 0 || height === 0) return;
    if (this.painter?.width !== width || this.painter.height !== height) {
      Object.assign(canvas, { width, height });
      this.painter = new Painter(width, height);
    }
    const matrix = this.pixelsFromSpace();
    const points = applyToAll(matrix, space.vertices, 3);
    const stroke = Math.round(density);
    this.painter.clear();
    this.painter.paint(points, space.outside, space.hasLens ? PALETTE : CUT_OFF, stroke);
    this.painter.paint(points, space.inside, PALETTE, stroke);
    canvas.dataset.pixelsDrawn = this.painter.pixelsDrawn;

    const context = canvas.getContext("2d");
    context.putImageData(this.painter.image, 0, 0);
    const pen = new Pen(context, density * clamp(this.box.width / 440, 0.95, 1.5));
    const project = (p) => [...applyToAll(matrix, p, 3)];
    this.drawVolume(pen, space.corners.map(project), space.eye && project(space.eye));
    this.drawAxes(pen);
    if (!space.marked) return;
    pen.ring(project(space.marked), 5.5, "#fff", 5.5);
    pen.ring(project(space.marked), 5.5, MARK, 3);
  }

  // Strokes what the scene does not hide of a line.
  drawEdge(pen, a, b, color, width) {
    let first, last;
    const finish = () => {
      if (first) pen.line([first, last], color, width);
      first = null;
    };
    this.painter.walk(a, b, (point) => {
      if (this.painter.hides(point)) return finish();
      first ??= point;
      last = point;
    });
    finish();
  }

  drawVolume(pen, corners, eye) {
    pen.polygon(
      [0, 1, 3, 2].map((i) => corners[i]),
      PLANE,
    );
    corners.forEach((corner, i) => {
      if (i < 4 && this.space.isPerspective) this.drawEdge(pen, eye, corner, RAYS, 1);
      for (const bit of [1, 2, 4])
        if (!(i & bit)) this.drawEdge(pen, corner, corners[i | bit], VOLUME, 1.5);
    });
    const [near, far] = [corners.slice(0, 4), corners.slice(4)].map((face) =>
      face.sort((a, b) => a[1] - b[1]),
    );
    pen.label(this.space.planeNames[0], near[3], -12, VOLUME);
    pen.label(this.space.planeNames[1], far[0], 11, VOLUME);
    if (!eye) return;
    pen.ring(eye, 2, INK, 4);
    pen.label("eye", eye, 14, INK);
  }

  drawAxes(pen) {
    const [right, up] = this.basis();
    AXES.forEach((color, i) => {
      const at = (reach) => times(pen.scale, [36 + reach * right[i], 38 - reach * up[i]]);
      pen.line([at(0), at(20)], color, 1.5);
      pen.label("xyz"[i], at(29), 0, color);
    });
  }
}
