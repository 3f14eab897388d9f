import { NO_VERTEX, PRIMITIVE_SIZE } from "./sketch.js";
import { mix } from "./vectors.js";

// A small z-buffer. A point is x, y and depth in pixels, and greater depths are nearer.
export class Painter {
  constructor(width, height) {
    this.width = width;
    this.height = height;
    this.image = new ImageData(width, height);
    this.depths = new Float32Array(width * height);
    this.pixels = new Uint32Array(this.image.data.buffer);
    // The colour that is being painted, and the same four bytes as one number.
    this.rgba = new Uint8ClampedArray([0, 0, 0, 255]);
    this.ink = new Uint32Array(this.rgba.buffer);
  }

  clear() {
    this.pixels.fill(0);
    this.depths.fill(-Infinity);
    this.pixelsDrawn = 0;
  }

  // Takes flat lists, as in a Sketch. Lines are `stroke` pixels wide, and points twice that.
  paint(points, primitives, palette, stroke) {
    const pointAt = (v) => [points[3 * v], points[3 * v + 1], points[3 * v + 2]];
    for (let i = 0; i < primitives.length; i += PRIMITIVE_SIZE) {
      const a = primitives[i],
        b = primitives[i + 1],
        c = primitives[i + 2];
      const color = palette[primitives[i + 3] % palette.length];
      if (c !== NO_VERTEX) {
        this.triangle(points, 3 * a, 3 * b, 3 * c, color);
        continue;
      }
      this.setColor(color, 0.85);
      if (b === NO_VERTEX) this.square(pointAt(a), 2 * stroke);
      else this.walk(pointAt(a), pointAt(b), (point) => this.square(point, stroke));
    }
  }

  // Visits a line pixel by pixel, but only on the canvas, since an end may be very far off.
  walk(a, b, visit) {
    let [enter, leave] = [0, 1];
    [this.width, this.height].forEach((limit, axis) => {
      const ends = [-a[axis], limit - a[axis]].map((gap) => gap / (b[axis] - a[axis] || 1e-30));
      enter = Math.max(enter, Math.min(...ends));
      leave = Math.min(leave, Math.max(...ends));
    });
    if (!(enter <= leave)) return;
    const [from, to] = [mix(a, b, enter), mix(a, b, leave)];
    const reach = Math.max(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]), 1);
    const steps = Math.min(Math.ceil(reach), this.width + this.height);
    for (let i = 0; i <= steps; ++i) visit(mix(from, to, i / steps));
  }

  hides([x, y, depth]) {
    const margin = 2; // So that a face does not hide a line that lies in it.
    return this.depths[Math.round(y) * this.width + Math.round(x)] > depth + margin;
  }

  setColor(color, light) {
    for (let k = 0; k < 3; ++k) this.rgba[k] = light * color[k];
  }

  plot(x, y, depth) {
    const i = y * this.width + x;
    if (!(depth >= this.depths[i])) return;
    if (this.pixels[i] === 0) ++this.pixelsDrawn;
    this.depths[i] = depth;
    this.pixels[i] = this.ink[0];
  }

  square([x, y, depth], size) {
    const [left, top] = [Math.round(x - size / 2), Math.round(y - size / 2)];
    for (let r = Math.max(top, 0); r < Math.min(top + size, this.height); ++r) {
      for (let c = Math.max(left, 0); c < Math.min(left + size, this.width); ++c)
        this.plot(c, r, depth + size);
    }
  }

  // Takes the places of its corners in the list `p`.
  triangle(p, a, b, c, color) {
    const top = Math.max(Math.ceil(Math.min(p[a + 1], p[b + 1], p[c + 1])), 0);
    const bottom = Math.min(Math.max(p[a + 1], p[b + 1], p[c + 1]), this.height - 1);
    if (!(top <= bottom)) return;
    const ux = p[b] - p[a],
      uy = p[b + 1] - p[a + 1],
      uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a],
      vy = p[c + 1] - p[a + 1],
      vz = p[c + 2] - p[a + 2];
    const nx = uy * vz - uz * vy,
      ny = uz * vx - ux * vz,
      nz = ux * vy - uy * vx;
    if (!nz) return;
    // A light over the viewer's left shoulder.
    const facing =
      Math.abs(-0.35 * nx - 0.5 * ny + 0.79 * nz) / Math.sqrt(nx * nx + ny * ny + nz * nz);
    this.setColor(color, 0.55 + 0.45 * facing);
    for (let y = top; y <= bottom; ++y) {
      let left = Infinity,
        right = -Infinity;
      for (let edge = 0; edge < 3; ++edge) {
        const from = edge === 0 ? a : edge === 1 ? b : c,
          to = edge === 0 ? b : edge === 1 ? c : a;
        const t = (y - p[from + 1]) / (p[to + 1] - p[from + 1]);
        if (!(t >= 0 && t <= 1)) continue;
        const x = p[from] + t * (p[to] - p[from]);
        left = Math.min(left, x);
        right = Math.max(right, x);
      }
      right = Math.min(right + 1e-6, this.width - 1);
      for (let x = Math.max(Math.ceil(left - 1e-6), 0); x <= right; ++x) {
        this.plot(x, y, p[a + 2] - (nx * (x - p[a]) + ny * (y - p[a + 1])) / nz);
      }
    }
  }
}
