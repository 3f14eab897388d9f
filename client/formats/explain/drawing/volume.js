import { apply, divide, dot, inverse, mix, times } from "./vectors.js";

// A camera's view volume, from the matrices and the convention of a TransformResponse.
export class Volume {
  constructor({ view, projection, convention }) {
    Object.assign(this, { view, projection, convention });
    const { ndc_near: near, ndc_far: far } = convention;
    const [worldFromEye, eyeFromClip] = [inverse(view), inverse(projection)];
    const worldOf = (ndc) => apply(worldFromEye, apply(eyeFromClip, [...ndc, 1]));

    this.eye = [worldFromEye[3], worldFromEye[7], worldFromEye[11]];
    this.isPerspective = projection.slice(12, 15).some((value) => value !== 0);
    // Bits 0, 1 and 2 of a corner's number choose the greater x, the greater y and the far plane.
    this.ndcCorners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [
      i & 1 ? 1 : -1,
      i & 2 ? 1 : -1,
      i & 4 ? far : near,
    ]);
    this.worldCorners = this.ndcCorners.map((ndc, i) => {
      const corner = divide(worldOf(ndc));
      // A far plane at infinity is drawn just short of it.
      return corner.every(Number.isFinite)
        ? corner
        : divide(worldOf(mix(this.ndcCorners[i & 3], ndc, 0.9999)));
    });

    // In some conventions w is negative in view, or z falls with distance.
    const wSign = Math.sign(worldOf(this.ndcCorners[0])[3]);
    this.zSign = Math.sign(far - near);
    // In clip space. A point is inside where its product with each is not negative.
    this.planes = [
      [1, 0, 0, 1],
      [-1, 0, 0, 1],
      [0, 1, 0, 1],
      [0, -1, 0, 1],
      times(this.zSign, [0, 0, 1, -near]),
      times(this.zSign, [0, 0, -1, far]),
    ].map((plane) => times(wSign, plane));
  }

  eyeOf(world) {
    return apply(this.view, [...world, 1]).slice(0, 3);
  }

  clipOf(world) {
    return apply(this.projection, apply(this.view, [...world, 1]));
  }

  contains(world) {
    const clip = this.clipOf(world);
    return this.planes.every((plane) => dot(plane, clip) >= 0);
  }
}
