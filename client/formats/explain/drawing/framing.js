// What a diagram keeps in sight: a list of balls, each a `center` and a `radius`.
import { length, minus, plus } from "./vectors.js";

const asBall = (center) => ({ center, radius: 0 });

// Adds the eye and the near end of the volume, and the far end too unless it would dwarf the rest.
function withVolume(scene, { corners, eye }) {
  const near = [...scene, ...[eye, ...corners.slice(0, 4)].map(asBall)];
  const far = corners.slice(4).map(asBall);
  const reach = (balls) =>
    balls.reduce((most, ball) => Math.max(most, length(minus(ball.center, eye)) + ball.radius), 0);
  return scene.length === 0 || reach(far) < 3 * reach(near) ? [...near, ...far] : near;
}

// For a camera that stands still: no more than there is to see.
export function tightFraming(name, space) {
  if (name === "canonical") return space.corners.map(asBall);
  return withVolume(space.sketch.points().map(space.place).map(asBall), space);
}

// For a camera that moves: the same wherever it is on its way around the scene.
export function steadyFraming(name, space) {
  if (name === "canonical") return space.corners.map(asBall);
  const scene = { center: space.place(space.sketch.center), radius: space.sketch.radius };
  const balls = withVolume([scene], space);
  if (name === "eye") return balls;
  const steps = 24;
  return balls.flatMap(({ center, radius }) => {
    const [x, y, z] = minus(center, scene.center);
    return Array.from({ length: steps }, (_, i) => {
      const [angle, arm] = [(2 * Math.PI * i) / steps, Math.hypot(x, z)];
      return {
        center: plus(scene.center, [arm * Math.cos(angle), y, arm * Math.sin(angle)]),
        radius,
      };
    });
  });
}
