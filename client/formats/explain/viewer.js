// Draws the scene in world space, eye space and the canonical volume.
import { Diagram } from "./drawing/diagram.js";
import { tightFraming } from "./drawing/framing.js";
import { Sketch } from "./drawing/sketch.js";
import { spacesOf } from "./drawing/spaces.js";
import { Volume } from "./drawing/volume.js";

const pipeline = JSON.parse(document.getElementById("pipeline").textContent);
const spaces = spacesOf(new Sketch(pipeline.sketch), new Volume(pipeline), pipeline);
for (const canvas of document.querySelectorAll("canvas")) {
  new Diagram(canvas, tightFraming, 2).show(spaces[canvas.dataset.space]);
}
