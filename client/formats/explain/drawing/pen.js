import { clamp } from "./vectors.js";

// Smooth lines and labels on a canvas. Points are in its pixels, and sizes in units of `scale`.
export class Pen {
  constructor(context, scale) {
    Object.assign(this, { context, scale });
    Object.assign(context, {
      lineCap: "round",
      lineJoin: "round",
      textAlign: "center",
      textBaseline: "middle",
    });
    context.font = `${13 * scale}px system-ui, sans-serif`;
  }

  trace(points) {
    this.context.beginPath();
    for (const [x, y] of points) this.context.lineTo(x, y);
  }

  stroke(color, width) {
    Object.assign(this.context, { strokeStyle: color, lineWidth: width * this.scale });
    this.context.stroke();
  }

  line(points, color, width) {
    this.trace(points);
    this.stroke(color, width);
  }

  polygon(points, color) {
    this.trace(points);
    this.context.fillStyle = color;
    this.context.fill();
  }

  ring([x, y], radius, color, width) {
    this.context.beginPath();
    this.context.arc(x, y, radius * this.scale, 0, 2 * Math.PI);
    this.stroke(color, width);
  }

  // Centred `rise` above a point, if that is on the canvas, and moved in from the edges.
  label(text, [x, y], rise, color) {
    const { context, scale } = this;
    const { width, height } = context.canvas;
    if (!(x >= 0 && x <= width && y >= 0 && y <= height)) return;
    const half = context.measureText(text).width / 2 + 2 * scale;
    const at = [
      clamp(x, half, width - half),
      clamp(y - rise * scale, 9 * scale, height - 9 * scale),
    ];
    Object.assign(context, { fillStyle: color, strokeStyle: "#f6f7f9", lineWidth: 3 * scale });
    context.strokeText(text, ...at);
    context.fillText(text, ...at);
  }
}
