"use strict";

// A small z-buffer. A point is [x, y, depth] in pixels, and greater depths are nearer.
class Painter {
  constructor(width, height) {
    this.width = width;
    this.height = height;
    this.image = new ImageData(width, height);
    this.depths = new Float32Array(width * height).fill(-Infinity);
  }

  plot(x, y, depth, [red, green, blue], alpha = 255) {
    const i = y * this.width + x;
    if (x < 0 || y < 0 || x >= this.width || y >= this.height || depth < this.depths[i]) return;
    this.depths[i] = depth;
    const bytes = this.image.data;
    bytes[4 * i] = red;
    bytes[4 * i + 1] = green;
    bytes[4 * i + 2] = blue;
    bytes[4 * i + 3] = alpha;
  }

  triangle(a, b, c, color) {
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
    if (!area) return;
    const span = (axis, size) => [
      Math.max(Math.ceil(Math.min(a[axis], b[axis], c[axis])), 0),
      Math.min(Math.max(a[axis], b[axis], c[axis]), size - 1),
    ];
    const [left, right] = span(0, this.width);
    const [top, bottom] = span(1, this.height);
    for (let y = top; y <= bottom; ++y) {
      for (let x = left; x <= right; ++x) {
        const u = ((b[0] - x) * (c[1] - y) - (c[0] - x) * (b[1] - y)) / area;
        const v = ((c[0] - x) * (a[1] - y) - (a[0] - x) * (c[1] - y)) / area;
        const w = 1 - u - v;
        if (Math.min(u, v, w) >= -1e-9) this.plot(x, y, u * a[2] + v * b[2] + w * c[2], color);
      }
    }
  }

  dot([x, y, depth], color, size) {
    for (let i = 0; i < size * size; ++i) {
      const column = Math.round(x - size / 2) + (i % size);
      this.plot(column, Math.round(y - size / 2) + Math.floor(i / size), depth + size, color);
    }
  }

  line(a, b, color, size) {
    // Only the part on the canvas is walked, since an end may be very far off.
    let [enter, leave] = [0, 1];
    [this.width, this.height].forEach((limit, axis) => {
      const ends = [-a[axis], limit - a[axis]].map((gap) => gap / (b[axis] - a[axis] || 1e-30));
      enter = Math.max(enter, Math.min(...ends));
      leave = Math.min(leave, Math.max(...ends));
    });
    const step = 1 / Math.max(Math.abs(b[0] - a[0]), Math.abs(b[1] - a[1]), 1);
    for (let i = 0; i <= (leave - enter) / step; ++i) {
      const t = enter + i * step;
      this.dot(a.map((value, axis) => value + t * (b[axis] - value)), color, size);
    }
  }
}

