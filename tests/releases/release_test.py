"""What users saved with a release, or wrote against it, still works. `save` makes the folders."""

import csv
import hashlib
import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

FRUSTUM = Path(sys.argv.pop(1)) / "bin/frustum"
RELEASES = sorted(path.parent for path in Path(__file__).resolve().parent.glob("*/contract.binpb"))


def lines_of(path):
    return [line.split() for line in path.read_text().splitlines()]


def pixels_of(path):
    with Image.open(path) as image:
        return np.array(image.convert("RGBA"), int)


def scores_in(folder):
    with open(folder / "grades.csv", newline="") as file:
        return {row["student"]: row["score"] for row in csv.DictReader(file)}


class Releases(unittest.TestCase):
    def setUp(self):
        self.assertTrue(RELEASES)
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def frustum(self, *arguments):
        return subprocess.run([FRUSTUM, *arguments], cwd=self.folder, check=True, text=True,
                              env=os.environ | {"FRUSTUM_SERVER": ""},
                              stdout=subprocess.PIPE).stdout

    def assert_has_all_of(self, new, old, place):
        """Later versions may add keys to a JSON object, and change nothing else."""
        if isinstance(old, dict):
            for key in old:
                self.assertIn(key, new, place)
                self.assert_has_all_of(new[key], old[key], f"{place}.{key}")
        elif isinstance(old, list):
            self.assertEqual(len(new), len(old), place)
            for index, items in enumerate(zip(new, old)):
                self.assert_has_all_of(*items, f"{place}[{index}]")
        else:
            self.assertEqual(new, old, place)

    def test_scene_files_keep_their_depths_and_ids_and_colours_within_two_levels(self):
        for release in RELEASES:
            for digest, scene in lines_of(release / "geometry.txt"):
                with self.subTest(release=release.name, scene=scene):
                    self.frustum("render", release / scene, "--size", "96x72", "-o", "color.png",
                                 "--depth", "depth.raw", "--ids", "ids.raw")
                    geometry = b"".join(
                        (self.folder / name).read_bytes() for name in ("depth.raw", "ids.raw"))
                    self.assertEqual(hashlib.sha256(geometry).hexdigest(), digest)
                    saved = pixels_of(release / f"{scene}.png")
                    self.assertLessEqual(abs(pixels_of(self.folder / "color.png") - saved).max(), 2)

    def test_saved_starter_assignment_still_reveals_its_mistakes(self):
        for release in RELEASES:
            report = self.frustum("check", release / "assignment/assignment.yaml", "--json")
            saved = {line[0] for line in lines_of(release / "revealed.txt")}
            self.assertEqual(saved - set(json.loads(report)["revealed"]), set())
            catalogue = {line[0] for line in lines_of(release / "mistakes.txt")}
            self.assertEqual(catalogue - set(self.frustum("mistakes").split()), set())

    def test_written_settings_give_the_same_scores(self):
        for release in RELEASES:
            saved = release / "class"
            self.frustum("grade", saved / "assignment.yaml", saved / "submissions",
                         "-o", release.name)
            self.assertEqual(scores_in(self.folder / release.name), scores_in(saved / "grades"))

    def test_saved_results_open_whole(self):
        for release in RELEASES:
            saved, merged = release / "class/grades", self.folder / release.name
            self.frustum("merge", saved, "-o", merged)
            self.assertEqual(scores_in(merged), scores_in(saved))
            for path in [saved / "class.json", *saved.glob("results/*.json")]:
                new = json.loads((merged / path.relative_to(saved)).read_text())
                self.assert_has_all_of(new, json.loads(path.read_text()), path.name)

    def test_no_flag_is_gone(self):
        saved = [line for release in RELEASES for line in lines_of(release / "flags.txt")]
        helps = {command: self.frustum(command, "--help") for command in dict(saved)}
        for command, flag in saved:
            self.assertRegex(helps[command], rf"(?m)^  (-\S+,)?{re.escape(flag)}[\s,]", command)


unittest.main()
