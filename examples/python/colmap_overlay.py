"""Lays a mesh over the photographs that it was reconstructed from, each through its own lens.

    python3 colmap_overlay.py MESH SPARSE_FOLDER IMAGE_FOLDER OUTPUT_FOLDER
"""

import sys
from pathlib import Path

import frustum


def main(mesh: Path, sparse: Path, images: Path, output: Path) -> None:
    scene = frustum.Scene(ambient=[0.4, 0.4, 0.4],
                          lights=[{"direction": [0.3, -0.5, -1], "color": [0.6, 0.6, 0.6],
                                   "follows_camera": True}])
    # up="y" leaves the mesh in the coordinates of its file, which are those of the cameras.
    scene.add(frustum.load_model(mesh, up="y"), color=[0.1, 1, 0.4, 0.5])

    with frustum.Client() as client:
        for camera in frustum.load_cameras(sparse):
            frame = client.render(scene, camera.with_photograph(images / camera.name),
                                  options={"samples": 4, "cull": "back"}, outputs={"color": "png"})
            file = output / Path(camera.name).with_suffix(".png")
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(frame.file())


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    main(*map(Path, sys.argv[1:]))
