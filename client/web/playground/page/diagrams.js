import { Diagram } from "./drawing/diagram.js";
import { steadyFraming } from "./drawing/framing.js";
import { spacesOf } from "./drawing/spaces.js";
import { Volume } from "./drawing/volume.js";

// The three drawings, of which only those in sight are kept up to date.
export class Diagrams {
  inSight = new Set();

  constructor() {
    const canvases = [...document.querySelectorAll("canvas[data-space]")];
    this.diagrams = canvases.map((canvas) => new Diagram(canvas, steadyFraming, Math.min(devicePixelRatio, 2)));
    const observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) this.inSight[isIntersecting ? "add" : "delete"](target);
      this.draw();
    });
    for (const canvas of canvases) observer.observe(canvas);
  }

  // Takes a Sketch and a ShotReport.
  show(sketch, report) {
    if (sketch !== this.sketch) for (const diagram of this.diagrams) diagram.forget();
    Object.assign(this, { sketch, report });
    this.draw();
  }

  draw() {
    if (!this.report || this.inSight.size === 0) return;
    const { pipeline, pixel, lens } = this.report;
    const marked = pixel?.stages ? pixel.world : null;
    const spaces = spacesOf(this.sketch, new Volume(pipeline), { marked, hasLens: lens !== "" });
    for (const diagram of this.diagrams) if (this.inSight.has(diagram.canvas)) diagram.show(spaces[diagram.name]);
  }
}
