"""The Python example, and the files of Frustum as other programs read them."""

import json
import os
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import jsonschema
import numpy as np
import yaml
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(sys.argv.pop(1))
TRIANGLES = ROOT / "examples/two_triangles.yaml"


class InFolder(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_here(self, *command, **variables):
        return subprocess.run(command, cwd=self.folder, env=os.environ | variables, check=True,
                              stdout=subprocess.PIPE).stdout

    def render(self, *arguments):
        return self.run_here(BUILD / "bin/frustum", "render", *arguments, FRUSTUM_SERVER="")

    def pixels(self, name, mode="RGB"):
        with Image.open(self.folder / name) as image:
            return np.array(image.convert(mode), int)


class SubmittedPictures(InFolder):
    """A right picture passes however its file stores it."""

    def setUp(self):
        super().setUp()
        scene = yaml.safe_load(TRIANGLES.read_text())
        scene["options"] |= {"width": 60, "height": 40, "srgb": True}
        (self.folder / "s.json").write_text(json.dumps(scene))
        self.render("s.json", "-o", "right.png")

    def assert_passes(self, name):
        self.assertRegex(self.run_here(BUILD / "bin/frustum", "compare", "s.json", name,
                                       FRUSTUM_SERVER=""), b"^pass")

    def test_linear_exr_of_an_srgb_scene(self):
        self.render("s.json", "-o", "right.exr")
        self.assert_passes("right.exr")

    def test_every_orientation_tag(self):
        turn = Image.Transpose
        stored_as = {2: turn.FLIP_LEFT_RIGHT, 3: turn.ROTATE_180, 4: turn.FLIP_TOP_BOTTOM,
                     5: turn.TRANSPOSE, 6: turn.ROTATE_90, 7: turn.TRANSVERSE, 8: turn.ROTATE_270}
        for tag, method in stored_as.items():
            with self.subTest(tag), Image.open(self.folder / "right.png") as image:
                exif = Image.Exif()
                exif[0x112] = tag
                image.transpose(method).save(self.folder / "turned.jpg", exif=exif, quality=100,
                                             subsampling=0)
                self.assert_passes("turned.jpg")

    def test_bmp_with_ten_bit_masks_in_either_row_order(self):
        r, g, b = np.moveaxis(self.pixels("right.png") * 1023 // 255, 2, 0)
        words = (r | g << 20 | b << 10).astype("<u4")
        for height, rows in ((40, words[::-1]), (-40, words)):
            header = struct.pack("<2s3I I2i2H6I 3I", b"BM", 0, 0, 66, 40, 60, height, 1, 32, 3,
                                 0, 0, 0, 0, 0, 1023, 1023 << 20, 1023 << 10)
            (self.folder / "masks.bmp").write_bytes(header + rows.tobytes())
            self.assert_passes("masks.bmp")


class Example(InFolder):
    def test_generated_stubs_get_a_numpy_image(self):
        self.run_here("protoc", "-I", ROOT / "proto", "--python_out=.", "--grpc_out=.",
                      "--plugin=protoc-gen-grpc=/usr/bin/grpc_python_plugin",
                      *(ROOT / "proto/frustum/v1").glob("*.proto"))
        server = self.enterContext(subprocess.Popen(
            [BUILD / "bin/frustumd", "--listen", "127.0.0.1:0", "--log-level", "off"],
            stdout=subprocess.PIPE, text=True))
        self.addCleanup(server.kill)
        address = server.stdout.readline().split()[-1]
        output = self.run_here(sys.executable, ROOT / "examples/python/render.py", address,
                               PYTHONPATH=str(self.folder), no_grpc_proxy="127.0.0.1")
        self.assertEqual(output, b"(480, 640, 4): the centre is [255, 153, 0, 255] at 4.000\n")


class Schemas(unittest.TestCase):
    def validator(self, name):
        schema = json.loads((ROOT / f"schemas/{name}.schema.json").read_text())
        kind = jsonschema.validators.validator_for(schema)
        kind.check_schema(schema)
        return kind(schema)

    def test_shipped_ones_follow_the_proto_files(self):
        for name in ["scene.schema.json", "assignment.schema.json", "review.schema.json"]:
            self.assertTrue((ROOT / "schemas" / name).read_text() ==
                            (BUILD / "schemas" / name).read_text(), "run ./dev format")

    def test_every_example_is_valid(self):
        paths = [*(ROOT / "examples").rglob("*.yaml"), *(ROOT / "examples").rglob("scenes/*.json")]
        self.assertGreater(len(paths), 15)
        for path in paths:
            with self.subTest(path.name):
                name = "assignment" if path.stem == "assignment" else "scene"
                self.validator(name).validate(yaml.safe_load(path.read_text()))

    def test_mistakes_are_marked(self):
        scene = self.validator("scene")
        self.assertTrue(scene.is_valid({"camera": {"lookAt": {"eye": [1, 2, 3]}}}))
        for text in ["options: {widht: 1}", "options: {cull: side}", "scene: {ambient: [1, 2]}"]:
            self.assertFalse(scene.is_valid(yaml.safe_load(text)), text)

    def test_review_in_the_manual_is_valid_and_a_misspelt_one_is_not(self):
        review = self.validator("review")
        manual = (ROOT / "docs/grading.md").read_text()
        example = manual[manual.index("decisions:"):].split("```")[0]
        self.assertTrue(review.is_valid(yaml.safe_load(example)))
        self.assertFalse(review.is_valid(yaml.safe_load(example.replace("score", "scroe"))))


class ImageFiles(InFolder):
    def test_every_format_holds_the_same_picture(self):
        self.render(TRIANGLES, "-o", "a.npy")
        expected = np.load(self.folder / "a.npy")[..., :3]
        for extension, mean_error in [("png", 0), ("ppm", 0), ("tiff", 0), ("bmp", 0), ("tga", 0),
                                      ("jpg", 1), ("webp", 1)]:
            with self.subTest(extension):
                self.render(TRIANGLES, "-o", "a." + extension)
                self.assertLessEqual(abs(self.pixels("a." + extension) - expected).mean(),
                                     mean_error)

    def test_depth_is_in_millimetres_and_as_a_picture_near_is_bright(self):
        self.render(TRIANGLES, "--depth", "d.png", "--depth-picture", "p.png")
        depth, picture = self.pixels("d.png", "I"), self.pixels("p.png").sum(axis=2)
        self.assertEqual(set(depth.flat), {0, 7000, 10000})
        self.assertGreater(picture[depth == 7000].min(), picture[depth == 10000].max())
        self.assertGreater(picture[depth == 10000].min(), picture[depth == 0].max())

    def test_gif_loops_through_the_frames_of_the_turntable(self):
        turntable = [ROOT / "examples/models/house.obj", "--size", "160x120", "--turntable", "5"]
        self.render(*turntable, "-o", "a.gif", "--fps", "10")
        self.render(*turntable, "-o", "f%d.png")
        with Image.open(self.folder / "a.gif") as gif:
            self.assertEqual((gif.n_frames, gif.info["loop"], gif.info["duration"]), (5, 0, 100))
            for frame in range(5):
                gif.seek(frame)
                difference = np.array(gif.convert("RGB")) - self.pixels(f"f{frame}.png")
                self.assertLess(abs(difference).mean(), 1)


if __name__ == "__main__":
    unittest.main()
