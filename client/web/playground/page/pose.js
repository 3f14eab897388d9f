import { clamp, cross, dot, length, minus, plus, row, times, unit } from "./drawing/vectors.js";
import { roundAt } from "./numbers.js";

const RADIANS = Math.PI / 180;
const STEEPEST_DEGREES = 89.5;
const WORLD_AXES = [
  [0, 1, 0],
  [0, -1, 0],
  [0, 0, 1],
  [0, 0, -1],
  [1, 0, 0],
  [-1, 0, 0],
];

// A look_at pose that goes around its target. `axis` is the one that it goes around, which is `up`
// but for a view from straight above or below.
//
// A move rounds `eye` and `target`, so that they can be read and typed again. So that this does not
// add up, the next move starts from `center`, the exact target, and `arm`, from there to the eye.
export class Pose {
  constructor(eye, target, up, axis = up) {
    Object.assign(this, { up, axis });
    this.place(eye, target);
  }

  place(eye, target) {
    Object.assign(this, { eye, target, center: target, arm: minus(eye, target) });
  }

  // Sets one coordinate of "eye", "target" or "up".
  setCoordinate(name, i, value) {
    this[name] = this[name].map((old, k) => (k === i ? value : old));
    if (name === "up") this.axis = this.up;
    this.place(this.eye, this.target);
  }

  // The pose of a Volume, for a camera that `message` describes and that looks at a Sketch.
  static of(volume, message, sketch) {
    const back = times(
      volume.convention.eye_looks_along_plus_z ? -1 : 1,
      unit(row(volume.view, 2).slice(0, 3)),
    );
    const [right, upright] = [0, 1].map((r) => unit(row(volume.view, r).slice(0, 3)));
    const level = WORLD_AXES.find(
      (axis) => Math.abs(dot(axis, right)) < 1e-6 && dot(axis, upright) > 0.01,
    );
    // A screen turns the eye to face it, whatever the pose says.
    const given = message.screen ? {} : message;
    const up = (given.look_at ?? given.gaze)?.up ?? level ?? upright;
    const depth = Math.max(dot(minus(volume.eye, sketch.center), back), sketch.radius / 10);
    const target = given.look_at
      ? (given.look_at.target ?? [0, 0, 0])
      : minus(volume.eye, times(depth, back));
    const tidy = (point) => point.map((value) => roundAt(value, depth, 10));
    return new Pose(tidy(volume.eye), tidy(target), up, message.view ? WORLD_AXES[0] : up);
  }

  get distance() {
    return length(this.arm);
  }

  // Right, up and back, in a right-handed world.
  basis() {
    const back = unit(this.arm);
    const right = unit(cross(this.up, back));
    return [right, cross(back, right), back];
  }

  // Where the azimuth is 90 degrees, the axis, and where the azimuth is 0.
  compass() {
    const axis = unit(this.axis);
    const east = unit(cross(axis, Math.abs(axis[2]) < 0.9 ? [0, 0, 1] : [0, -1, 0]));
    return [east, axis, cross(east, axis)];
  }

  // The azimuth and the elevation, in degrees.
  angles() {
    const [east, axis, south] = this.compass();
    const back = unit(this.arm);
    const sine = clamp(dot(back, axis), -1, 1);
    const level = Math.abs(sine) < 1 - 1e-9 ? back : times(-sine, this.up);
    return [Math.atan2(dot(level, east), dot(level, south)) / RADIANS, Math.asin(sine) / RADIANS];
  }

  setAngles(azimuth, elevation) {
    const [a, e] = [
      azimuth * RADIANS,
      clamp(elevation, -STEEPEST_DEGREES, STEEPEST_DEGREES) * RADIANS,
    ];
    const weights = [Math.sin(a) * Math.cos(e), Math.sin(e), Math.cos(a) * Math.cos(e)];
    const back = this.compass()
      .map((direction, i) => times(weights[i], direction))
      .reduce(plus);
    if (this.moveTo(this.center, times(this.distance, back))) this.up = this.axis;
  }

  setDistance(distance) {
    this.moveTo(this.center, times(distance / this.distance, this.arm));
  }

  // In scene units, along the picture's axes.
  slide(rightwards, upwards) {
    const [right, up] = this.basis();
    this.moveTo(plus(this.center, plus(times(rightwards, right), times(upwards, up))), this.arm);
  }

  // A pose that was typed in may have no directions to move along, and then stays.
  moveTo(target, arm) {
    if (![...target, ...arm].every(Number.isFinite)) return false;
    const rounded = (point) => point.map((value) => roundAt(value, length(arm), 5));
    Object.assign(this, {
      eye: rounded(plus(target, arm)),
      target: rounded(target),
      center: target,
      arm,
    });
    return true;
  }

  message() {
    return { look_at: { eye: this.eye, target: this.target, up: this.up } };
  }
}
