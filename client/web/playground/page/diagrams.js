import { Diagram } from "./drawing/diagram.js";
import { steadyFraming } from "./drawing/framing.js";
import { spacesOf } from "./drawing/spaces.js";
import { Volume } from "./drawing/volume.js";

const STILL_MS = 500;

// The three drawings. Those that are out of sight wait until the camera has been still for a while.
export class Diagrams {
  canvases = [...document.querySelectorAll("canvas[data-space]")];
  inSight = new Set();

  constructor() {
    this.diagrams = this.canvases.map(
      (canvas) => new Diagram(canvas, steadyFraming, Math.min(devicePixelRatio, 2)),
    );
    const observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries)
        this.inSight[isIntersecting ? "add" : "delete"](target);
      this.draw(this.inSight);
    });
    for (const canvas of this.canvases) observer.observe(canvas);
  }

  // Takes a Sketch and a ShotReport.
  show(sketch, report) {
    if (sketch !== this.sketch) for (const diagram of this.diagrams) diagram.forget();
    Object.assign(this, { sketch, report });
    this.draw(this.inSight);
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => this.draw(new Set(this.canvases.filter((canvas) => !this.inSight.has(canvas)))),
      STILL_MS,
    );
  }

  draw(canvases) {
    if (!this.report || canvases.size === 0) return;
    const { pipeline, pixel, lens } = this.report;
    const marked = pixel?.stages ? pixel.world : null;
    const spaces = spacesOf(this.sketch, new Volume(pipeline), { marked, hasLens: lens !== "" });
    for (const diagram of this.diagrams)
      if (canvases.has(diagram.canvas)) diagram.show(spaces[diagram.name]);
  }
}
