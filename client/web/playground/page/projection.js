import { minus, mix, times } from "./drawing/vectors.js";
import { roundAt } from "./numbers.js";

const DEGREES = 180 / Math.PI;
// The projections of a Camera that the controls cannot describe.
const OWN_FIELDS = ["intrinsics", "equirectangular", "projection_matrix"];

const tidy = (value) => Number(value.toPrecision(9));

// What the controls say of the projection. Its `kind` is a field of Camera, or "own" for the
// scene's.
export class Projection {
  kind = "perspective";
  fovy = 35;
  height = 1; // Of a parallel projection's window.
  stretch = 1; // The window's aspect over the viewport's.
  shift = [0, 0]; // The window's middle, in halves of its size.
  slant = 45; // The direction in which an oblique view draws depth, in degrees.
  receding = 0.5; // How long it draws a unit of depth.
  near = 1;
  far = 2;
  encloses = true; // Whether near and far follow the scene.
  own = null;

  // The projection of a Volume, which `message` describes. The viewport is `size`, and the target
  // is `distance` away.
  static of(volume, frustum, message, size, distance) {
    const projection = new Projection();
    const isRegular = frustum && frustum.left < frustum.right && frustum.bottom < frustum.top;
    const field =
      OWN_FIELDS.find((name) => message[name]) ??
      (!isRegular && ["frustum", "orthographic", "oblique"].find((name) => message[name]));
    if (field) {
      const own = {
        [field]: message[field],
        ...(message.enclose_scene && { enclose_scene: true }),
      };
      return Object.assign(projection, { kind: "own", own, ownSize: size });
    }
    const [near, far] = [frustum.near, frustum.far];
    const corners = volume.worldCorners.map((corner) => volume.eyeOf(corner).slice(0, 2));
    const [low, high] = [0, 3].map((i) =>
      mix(corners[i], corners[i + 4], (distance - near) / (far - near)),
    );
    const half = minus(high, low).map((side) => Math.abs(side) / 2);
    const shear = times(1 / (far - near), minus(corners[0], corners[4]));
    const shift = mix(low, high, 0.5).map((middle, i) => roundAt(middle / half[i], 1, 10));
    const isSheared = !volume.isPerspective && Math.hypot(...shear) > 1e-6;
    return Object.assign(projection, {
      kind: volume.isPerspective
        ? shift.some(Boolean)
          ? "frustum"
          : "perspective"
        : isSheared
          ? "oblique"
          : "orthographic",
      fovy: roundAt(2 * Math.atan(half[1] / distance) * DEGREES, 1, 8),
      height: tidy(2 * half[1]),
      stretch: roundAt((half[0] / half[1]) * (size[1] / size[0]), 1, 9),
      shift,
      near: tidy(near),
      far: tidy(far),
      encloses:
        Boolean(message.view || message.enclose_scene) ||
        !(
          message.perspective ||
          message.frustum ||
          message.orthographic ||
          message.oblique ||
          message.screen
        ),
      ...(isSheared && {
        slant: tidy(Math.atan2(shear[1], shear[0]) * DEGREES),
        receding: tidy(Math.hypot(...shear)),
      }),
    });
  }

  get isParallel() {
    return this.kind === "orthographic" || this.kind === "oblique";
  }

  // The height of what is in view at a distance.
  heightAt(distance) {
    return this.isParallel ? this.height : 2 * distance * Math.tan(this.fovy / 2 / DEGREES);
  }

  // What is as far off as the target keeps its size.
  setKind(kind, distance) {
    const height = this.heightAt(distance);
    this.kind = kind;
    this.height = roundAt(height, height, 5);
    this.fovy = roundAt(2 * Math.atan(height / 2 / distance) * DEGREES, 1, 4);
    if (!this.isParallel && !(this.near > 0)) this.near = roundAt(this.far / 100, this.far, 4);
  }

  // Puts near and far around a ball whose middle is `depth` in front of the eye.
  enclose(depth, radius) {
    const far = Math.max(depth + radius, radius / 10);
    const near = this.isParallel ? depth - radius : Math.max(depth - radius, far / 1000);
    this.far = roundAt(far, radius / 10, 2);
    this.near = roundAt(near, Math.min(radius / 10, Math.abs(near) || radius), 2);
  }

  message([width, height], distance) {
    const { kind, near, far } = this;
    if (kind === "own") return this.ownAt(width, height);
    const aspect = (this.stretch * width) / height;
    if (kind === "perspective")
      return {
        perspective: { fovy_degrees: this.fovy, near, far, ...(this.stretch !== 1 && { aspect }) },
      };
    const [[x, y], half] = [this.shift, this.heightAt(near) / 2];
    const [left, right, bottom, top] = [(x - 1) * aspect, (x + 1) * aspect, y - 1, y + 1].map(
      (side) => roundAt(side * half, half, 7),
    );
    const volume = { left, right, bottom, top, near, far };
    if (kind !== "oblique") return { [kind]: volume };
    const shear = [Math.cos, Math.sin].map((part) =>
      roundAt(this.receding * part(this.slant / DEGREES), 1, 7),
    );
    return { oblique: { volume, direction: [...shear, 1], plane_distance: tidy(distance) } };
  }

  // Intrinsic parameters are in pixels, and so change with the viewport's size.
  ownAt(width, height) {
    if (!this.own.intrinsics) return this.own;
    const { fx, fy, cx = 0, cy = 0, skew = 0 } = this.own.intrinsics;
    const [kx, ky] = [width / this.ownSize[0], height / this.ownSize[1]];
    if (kx === 1 && ky === 1) return this.own;
    const scaled = {
      fx: kx * fx,
      fy: ky * fy,
      cx: kx * (cx + 0.5) - 0.5,
      cy: ky * (cy + 0.5) - 0.5,
      skew: kx * skew,
    };
    return { ...this.own, intrinsics: { ...this.own.intrinsics, ...scaled } };
  }
}
