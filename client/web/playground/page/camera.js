import { clamp, dot, minus, times, unit } from "./drawing/vectors.js";
import { Volume } from "./drawing/volume.js";
import { roundAt } from "./numbers.js";
import { Pose } from "./pose.js";
import { Projection } from "./projection.js";

// A sketch is simplified, and so may be a little smaller than its scene.
const MARGIN = 1.1;
// How near to its target and how far from it zooming takes the eye, in radii of the scene.
const REACH = [1e-4, 1e3];

// A Pose and a Projection that look at a Sketch, and the moves that change both. `size` is always
// the viewport's width and height.
export class Camera {
  constructor(pose, projection, sketch) {
    Object.assign(this, { pose, projection, sketch });
  }

  // From the Camera `message` and the TransformResponse that the service gives for it.
  static of(message, pipeline, sketch, size) {
    const volume = new Volume(pipeline);
    const pose = Pose.of(volume, message, sketch);
    return new Camera(
      pose,
      Projection.of(volume, pipeline.frustum, message, size, pose.distance),
      sketch,
    );
  }

  // A three-quarter view, for a model that comes with no camera.
  static around(sketch, size) {
    const camera = new Camera(
      new Pose([2, 1.5, 3], [0, 0, 0], [0, 1, 0]),
      new Projection(),
      sketch,
    );
    camera.frame(size);
    return camera;
  }

  orbit(azimuthDegrees, elevationDegrees) {
    const [azimuth, elevation] = this.pose.angles();
    this.pose.setAngles(azimuth + azimuthDegrees, elevation + elevationDegrees);
  }

  // In heights of the picture.
  pan(rightwards, upwards) {
    const height = this.projection.heightAt(this.pose.distance);
    this.pose.slide(rightwards * height, upwards * height);
  }

  // Makes things look larger by a factor. Coming nearer would not do that in a parallel view.
  zoom(factor) {
    const { pose, projection } = this;
    const shrunk = (size) =>
      clamp(
        size / factor,
        ...REACH.map((radii, i) => [Math.min, Math.max][i](size, radii * this.sketch.radius)),
      );
    if (projection.isParallel)
      projection.height = roundAt(shrunk(projection.height), projection.height, 5);
    else pose.setDistance(shrunk(pose.distance));
  }

  // Brings the whole scene into view, from the same direction if there is one.
  frame([width, height]) {
    const { sketch, projection } = this;
    if (!this.pose.basis().flat().every(Number.isFinite))
      this.pose = new Pose([2, 1.5, 3], [0, 0, 0], [0, 1, 0]);
    if (projection.kind === "own" || !(projection.fovy > 0 && projection.fovy < 180))
      Object.assign(projection, { kind: "perspective", fovy: 35 });
    Object.assign(projection, { shift: [0, 0], encloses: true });
    const basis = this.pose.basis();
    const slope = projection.heightAt(1) / 2;
    let [halfHeight, distance] = [sketch.radius / 10, 1.5 * sketch.radius];
    for (const point of sketch.points()) {
      const [x, y, z] = basis.map((axis) => dot(axis, minus(point, sketch.center)));
      const reach =
        1.15 * Math.max(Math.abs(y), (Math.abs(x) * height) / width / projection.stretch);
      halfHeight = Math.max(halfHeight, reach);
      distance = Math.max(distance, z + reach / slope);
    }
    if (projection.isParallel)
      projection.height = roundAt(
        (projection.kind === "oblique" ? 3 : 2) * halfHeight,
        halfHeight,
        4,
      );
    this.pose.moveTo(
      sketch.center,
      times(projection.isParallel ? 3 * sketch.radius : distance, basis[2]),
    );
  }

  // The depth of the scene's middle.
  depth() {
    const { eye, target } = this.pose;
    return dot(minus(this.sketch.center, eye), unit(minus(target, eye))) || 0;
  }

  // Moves near and far, if they follow the scene.
  settle() {
    if (this.projection.encloses)
      this.projection.enclose(this.depth(), MARGIN * this.sketch.radius);
  }

  message(size) {
    return { ...this.pose.message(), ...this.projection.message(size, this.pose.distance) };
  }
}
