"""Films 2,000 bouncing balls. The scene is uploaded once, and each step sends only their poses.

    python3 simulation.py FILE.gif [STEPS]
"""

import sys

import numpy as np
import shapes
from PIL import Image

import frustum

BALLS, RADIUS = 2000, 0.06
GRAVITY, RESTITUTION, SECONDS_OF_STEP = 9.8, 0.8, 0.02


def main(file: str, steps: int) -> None:
    random = np.random.default_rng(0)
    scene = frustum.Scene(background=[0.85, 0.9, 0.95], ambient=[0.35, 0.35, 0.35],
                          lights=[{"direction": [-1, -3, -2], "color": [0.7, 0.7, 0.7]}])
    scene.add(shapes.disc(4), name="floor", color=[0.6, 0.6, 0.6])
    ball = shapes.ball(RADIUS, segments=12)
    balls = [scene.add(ball, color=random.random(3)) for _ in range(BALLS)]
    camera = frustum.Camera(look_at={"eye": [0, 3.5, 8], "target": [0, 1, 0]}, size=(400, 300))

    poses = np.tile(np.eye(4), (BALLS, 1, 1))
    positions = poses[:, :3, 3]  # A view, so moving these moves the poses.
    positions[:] = random.uniform([-0.6, 1.5, -0.6], [0.6, 3, 0.6], (BALLS, 3))
    velocities = random.uniform(-0.9, 0.9, (BALLS, 3))

    pictures = []
    with frustum.Client() as client:
        for _ in range(steps):
            velocities[:, 1] -= GRAVITY * SECONDS_OF_STEP
            positions += velocities * SECONDS_OF_STEP
            landed = positions[:, 1] < RADIUS
            positions[landed, 1] = RADIUS
            velocities[landed, 1] *= -RESTITUTION

            frame = client.render(scene, camera, update=frustum.Update(poses, nodes=balls))
            pictures.append(Image.fromarray(frame.color))
    pictures[0].save(file, save_all=True, append_images=pictures[1:], loop=0,
                     duration=1000 * SECONDS_OF_STEP)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(sys.argv[1], int(sys.argv[2]) if len(sys.argv) == 3 else 100)
