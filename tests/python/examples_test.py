"""The examples, and the code in the README and the manual."""

import json
import re
import sys
import unittest

import cv2
import numpy as np
from PIL import Image, ImageSequence
from support import ROOT, Case


def read(path):
    with Image.open(path) as image:
        return np.array(image)


class Examples(Case):
    def run_example(self, name, *arguments):
        self.run_here(sys.executable, ROOT / "examples/python" / name, *arguments)

    def test_pose_dataset_has_its_ball_where_opencv_projects_it(self):
        self.run_example("pose_dataset.py", "set", "3")
        fractions = []
        for i in range(3):
            stem = self.folder / f"set/{i:06}"
            labels = json.loads(stem.with_suffix(".json").read_text())
            depth = read(f"{stem}_depth.png")
            seen = np.zeros(depth.shape, int)
            for label in labels["objects"]:
                mask, visible = (read(f"{stem}_{label['name']}_{kind}.png")
                                 for kind in ("mask", "visible"))
                self.assertEqual(label["box"], list(cv2.boundingRect(mask.astype(np.uint8))))
                self.assertAlmostEqual(label["visible_fraction"], visible.sum() / mask.sum())
                fractions.append(label["visible_fraction"])
                seen += visible
            self.same(seen, depth > 0)

            ball = labels["objects"][2]
            points = np.random.default_rng(0).normal(size=(20_000, 3))
            points *= 0.045 / np.linalg.norm(points, axis=1, keepdims=True)
            center = np.array(ball["camera_from_model"])[:3, 3]
            pixels = cv2.projectPoints(points, np.zeros(3), center, np.array(labels["K"]),
                                       np.array(labels["distortion"]))[0][:, 0]
            left, top, width, height = ball["box"]
            self.near([[left, top], [left + width - 1, top + height - 1]],
                      [pixels.min(axis=0), pixels.max(axis=0)], 1.5)
        self.assertLess(min(fractions), 1)

    def test_simulation_shows_the_balls_falling(self):
        self.run_example("simulation.py", "balls.gif", "20")
        with Image.open(self.folder / "balls.gif") as film:
            pictures = [np.array(frame.convert("RGB")) for frame in ImageSequence.Iterator(film)]
        self.assertEqual(len(pictures), 20)
        rows = [np.nonzero(np.ptp(picture, axis=2) > 60)[0].mean() for picture in pictures[::6]]
        self.assertTrue((np.diff(rows) > 0).all() and rows[-1] > rows[0] + 20, rows)

    def test_colmap_overlay_covers_the_box_that_opencv_drew_into_the_photographs(self):
        corners = np.indices((2, 2, 2)).reshape(3, -1).T * [2.0, 1.2, 1] - [0.2, 0, 0.5]
        sides = np.array([[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4],
                          [1, 5, 7, 3]])
        (self.folder / "box.obj").write_text(
            "".join("v %g %g %g\n" % tuple(corner) for corner in corners)
            + "".join("f %d %d %d %d\n" % tuple(side + 1) for side in sides))
        # COLMAP's pixel centres are at halves, and OpenCV's at whole numbers.
        (self.folder / "cameras.txt").write_text("1 SIMPLE_RADIAL 320 240 250 160 120 -0.15\n")
        K = np.array([[250, 0, 159.5], [0, 250, 119.5], [0, 0, 1]])
        (self.folder / "photos").mkdir()
        listing, silhouettes = "", []
        for i, angle in enumerate((0.5, -0.4)):
            listing += f"{i + 1} {np.cos(angle / 2)} 0 {np.sin(angle / 2)} 0 0 0 4 1 {i}.png\n\n"
            silhouette = np.zeros((240, 320), np.uint8)
            for side in corners[sides]:
                outline = np.linspace(side, np.roll(side, -1, axis=0), 20, axis=1).reshape(-1, 3)
                pixels = cv2.projectPoints(outline, np.array([0, angle, 0]), np.array([0.0, 0, 4]),
                                           K, np.array([-0.15, 0, 0, 0]))[0]
                cv2.fillPoly(silhouette, [np.rint(16 * pixels).astype(np.int32)], 1, shift=4)
            Image.fromarray(60 + 100 * silhouette).save(self.folder / f"photos/{i}.png")
            silhouettes.append(silhouette)
        (self.folder / "images.txt").write_text(listing)

        self.run_example("colmap_overlay.py", "box.obj", ".", "photos", "out")
        for i, silhouette in enumerate(silhouettes):
            picture = read(self.folder / f"out/{i}.png").astype(int)
            edge = np.ones((5, 5), np.uint8)
            inside, outside = cv2.erode(silhouette, edge) == 1, cv2.dilate(silhouette, edge) == 0
            self.assertGreater(inside.sum(), 5000)
            self.assertTrue((picture[inside, 1] > picture[inside, 0] + 30).all())
            self.assertTrue((picture[outside] == 60).all())

    def test_code_in_the_readme_and_the_manual_runs(self):
        (self.folder / "examples").symlink_to(ROOT / "examples")
        for page in ("README.md", "docs/python.md"):
            blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
            self.assertTrue(blocks, page)
            self.run_python("\n".join(blocks), PYTHONWARNINGS="error::UserWarning")


if __name__ == "__main__":
    unittest.main()
