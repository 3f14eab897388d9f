"""Makes a dataset for pose estimation: pictures, depths, masks, and each object's pose and box.

    python3 pose_dataset.py FOLDER [COUNT]
"""

import json
import sys
from pathlib import Path

import numpy as np
import shapes
from PIL import Image

import frustum

K = [[570, 0, 319.5], [0, 570, 239.5], [0, 0, 1]]
DISTORTION = [-0.12, 0.05, 0.001, -0.001, 0]


def main(folder: Path, count: int) -> None:
    # With no pose given, the world is OpenCV's camera space: x right, y down, z forward, in metres.
    camera = frustum.Camera(K=K, size=(640, 480), distortion=DISTORTION)
    scene = frustum.Scene(camera=camera, options={"samples": 4}, background=[0.3, 0.33, 0.36],
                          ambient=[0.3, 0.3, 0.3], lights=[{"direction": [0.4, 0.7, 1]}])
    scene.add(shapes.ring(0.06, 0.02), name="ring", color=[0.75, 0.55, 0.1])
    scene.add(shapes.cone(0.05, 0.14), name="cone", color=[0.1, 0.45, 0.7])
    scene.add(shapes.ball(0.045), name="ball", color=[0.7, 0.15, 0.15])
    objects = len(scene.names)

    folder.mkdir(parents=True, exist_ok=True)
    random = np.random.default_rng(0)
    with frustum.Client() as client:
        for i in range(count):
            poses = np.tile(np.eye(4), (objects, 1, 1))
            poses[:, :3, :3] = shapes.random_rotations(random, objects)
            poses[:, :3, 3] = random.uniform([-0.1, -0.07, 0.4], [0.1, 0.07, 0.7], (objects, 3))
            frame = client.render(scene, update=poses, outputs={
                "color": "png", "depth": "png", "objects": {"masks": True}})

            (folder / f"{i:06}_color.png").write_bytes(frame.file("color"))
            (folder / f"{i:06}_depth.png").write_bytes(frame.file("depth"))  # In millimetres.
            labels = []
            for seen in frame.objects:
                Image.fromarray(seen.mask).save(folder / f"{i:06}_{seen.name}_mask.png")
                Image.fromarray(seen.visible_mask).save(folder / f"{i:06}_{seen.name}_visible.png")
                labels.append({"name": seen.name, "camera_from_model": poses[seen.node].tolist(),
                               "box": seen.box, "visible_fraction": seen.visible_fraction})
            (folder / f"{i:06}.json").write_text(json.dumps(
                {"K": K, "distortion": DISTORTION, "objects": labels}))


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) == 3 else 100)
