"""What the tests of the Python package share. ctest puts the package and the programs on the paths.

To run one file by hand:

    PYTHONPATH=client/python PATH=$PWD/build/bin:$PATH python3 tests/python/frames_test.py
"""

import os
import subprocess
import sys
import tempfile
import time
import unittest
import warnings
from pathlib import Path

import numpy as np

import frustum

ROOT = Path(__file__).resolve().parents[2]
TRIANGLES = ROOT / "examples/two_triangles.yaml"
HOUSE = ROOT / "examples/models/house.obj"

for name in [name for name in os.environ if name.startswith("FRUSTUM_")]:
    del os.environ[name]
os.environ["no_grpc_proxy"] = "127.0.0.1,localhost,::ffff:127.0.0.1"

SQUARE = np.array([[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]], float)
SQUARE_FACES = np.array([[0, 1, 2], [0, 2, 3]])

# At 40 x 40 pixels it shows x and y from -2 to 2, so ten pixels are one unit.
FRONT = frustum.Camera(look_at={"eye": [0, 0, 5]}, size=(40, 40), orthographic={
    "left": -2, "right": 2, "bottom": -2, "top": 2, "near": 1, "far": 9})


def square(**attributes):
    return frustum.Mesh(SQUARE, SQUARE_FACES, **attributes)


def scene_of(geometry, **node):
    scene = frustum.Scene(camera=FRONT)
    scene.add(geometry, **node)
    return scene


def translation(x, y, z):
    pose = np.eye(4)
    pose[:3, 3] = x, y, z
    return pose


def block(left, top, width=20, height=20):
    """A mask of FRONT's size."""
    mask = np.zeros((40, 40), bool)
    mask[max(top, 0):top + height, max(left, 0):left + width] = True
    return mask


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


class Case(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error", frustum.FrustumWarning)

    def same(self, actual, expected):
        self.assertEqual(np.shape(actual), np.shape(expected))
        np.testing.assert_array_equal(actual, expected)

    def near(self, actual, expected, tolerance):
        np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance)

    def refuses(self, field, words, function, *arguments, **keywords):
        with self.assertRaisesRegex(frustum.InvalidArgument, words) as caught:
            function(*arguments, **keywords)
        self.assertEqual(caught.exception.field, field)
        return caught.exception

    def eventually(self, condition):
        deadline = time.monotonic() + 30
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)

    def run_here(self, *command, **variables):
        done = subprocess.run(command, cwd=self.folder, env=os.environ | variables, text=True,
                              capture_output=True, timeout=300)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def run_python(self, code, **variables):
        return self.run_here(sys.executable, "-c", code, **variables)

    def start_server(self, *flags, listen="127.0.0.1:0"):
        server = self.enterContext(subprocess.Popen(
            ["frustumd", "--listen", listen, "--log-level", "off", *flags], cwd=self.folder,
            stdout=subprocess.PIPE, text=True))
        self.addCleanup(server.kill)
        server.address = server.stdout.readline().split()[-1]
        return server


class WithClient(Case):
    @classmethod
    def setUpClass(cls):
        cls.client = cls.enterClassContext(frustum.Client())
