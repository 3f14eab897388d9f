import { Camera } from "./camera.js";
import { Sketch } from "./drawing/sketch.js";

const USUAL_SIZE = [1024, 768];
// Of the picture's longer side. The last is the limit in shot.cc.
const SIDES = [32, 128, 512, 1024, 2048];

const viewportOf = (options) => options.viewport?.slice(2) ?? [options.width, options.height];

// All that the user has chosen for one scene, which is a description of held_scene.cc.
export class State {
  mistakes = [];
  pixel = null; // A column and a row.

  constructor(scene, isBuiltIn) {
    this.scene = scene;
    this.sketch = new Sketch(scene.sketch);
    this.ownOptions = { width: USUAL_SIZE[0], height: USUAL_SIZE[1], ...scene.options };
    this.options = { ...this.ownOptions, ...(scene.starts_plain && { samples: 1 }) };
    this.isPlain = scene.starts_plain;
    this.ownSide = Math.max(this.ownOptions.width, this.ownOptions.height);
    this.sides = [...new Set([...SIDES, Math.min(this.ownSide, SIDES.at(-1))])].sort(
      (a, b) => a - b,
    );
    this.setSide(isBuiltIn || !this.sides.includes(this.ownSide) ? USUAL_SIZE[0] : this.ownSide);
  }

  // The scene's own shape, with so many pixels along its longer side.
  sizeAt(side) {
    return [this.ownOptions.width, this.ownOptions.height].map((own) =>
      Math.max(Math.round((own * side) / this.ownSide), 1),
    );
  }

  setSide(side) {
    this.side = side;
    this.pixel = null;
    [this.options.width, this.options.height] = this.sizeAt(side);
    const scaled = (own, i) =>
      Math.max(Math.round((own * side) / this.ownSide), i < 2 ? -Infinity : 1);
    if (this.ownOptions.viewport) this.options.viewport = this.ownOptions.viewport.map(scaled);
  }

  get viewport() {
    return viewportOf(this.options);
  }

  get isMirrored() {
    const custom = this.options.custom_convention;
    return custom?.left_handed_world ?? (custom?.base ?? this.options.convention) === "direct3d";
  }

  // Asks only for the matrices of a Camera message.
  questionAbout(camera) {
    return { camera, options: this.options, numbers_only: true };
  }

  // Takes the answer to such a question as the camera. `scene.camera` is for the scene's own size.
  adopt(message, { pipeline }) {
    this.camera = Camera.of(message, pipeline, this.sketch, this.viewport);
    if (message !== this.scene.camera) return;
    this.camera.projection.ownSize = viewportOf(this.ownOptions);
    if (this.scene.is_model) this.camera = Camera.around(this.sketch, this.viewport);
  }

  // A Shot of messages.proto, but for the scene's id.
  shot() {
    const { isPlain: plain, mistakes, options, pixel } = this;
    return structuredClone({
      plain,
      camera: this.camera.message(this.viewport),
      options,
      mistakes,
      pixel: pixel ?? [],
    });
  }
}
