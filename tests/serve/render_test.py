"""POST /v1/render gives the command line's bytes and errors."""

import subprocess
import unittest
from pathlib import Path
from urllib.parse import unquote, urlencode

from served import EXAMPLES, HOUSE, TRIANGLE, ServedTest, files_in, unzipped, zipped

MODELS = Path("/usr/share/assimp/models")
FLOOR = files_in(EXAMPLES, "gallery/floor.yaml", "gallery/bars.ppm", "grading/scenes/tiles.ppm")
PICTURE = {"photo.png": (EXAMPLES / "grading/submissions/student1/floor.png").read_bytes()}
SMALL = {"size": "96x64"}


class Render(ServedTest):
    def command_line(self, files, source, flags):
        folder = self.new_folder(files)
        words = [f"--{name}={value}" if value else f"--{name}" for name, value in flags.items()]
        done = subprocess.run(["frustum", "render", source, *words], cwd=folder,
                              capture_output=True, text=True)
        return done, {name: data for name, data in files_in(folder).items() if name not in files}

    def render(self, files, flags):
        return self.server.post("/v1/render?" + urlencode(flags), files)

    def assert_same(self, files, source, flags):
        done, written = self.command_line(files, source, flags)
        self.assertEqual(done.returncode, 0, done.stderr)
        reply = self.assert_ok(self.render(files, flags))
        self.assertEqual(unzipped(reply.body) if len(written) > 1 else {min(written): reply.body},
                         written)
        warnings = [f"warning: {unquote(text)}"
                    for text in reply.headers.get_all("Frustum-Warning", [])]
        self.assertEqual(warnings, [line for line in done.stderr.splitlines() if line[0] != "["])
        return reply

    def test_flags_give_the_same_bytes(self):
        for flags in [
            {"view": "cabinet", "shading": "flat", "cull": "back", "up": "z", "samples": "1"},
            {"shadows": "", "no-ground-shadow": "", "background": "#204080", "srgb": "false"},
            {"polygon-mode": "hidden_line", "line-width": "2.5", "visibility": "bsp"},
            {"background": "transparent", "multisample": "", "tile": "16", "exposure": "2"},
            {"stereo": "anaglyph", "eye-separation": "0.2"},
            {"stereo": "pair"},
            {"photograph": "photo.png"},
        ]:
            with self.subTest(flags):
                self.assert_same({**HOUSE, **PICTURE}, "house.obj",
                                 {**SMALL, "output": "a.png", **flags})

    def test_formats_give_the_same_bytes_and_their_type(self):
        for extension, kind, flags in [
                ("jpg", "image/jpeg", {"quality": "40"}), ("webp", "image/webp", {}),
                ("gif", "image/gif", {"turntable": "3", "fps": "5"}), ("bmp", "image/bmp", {}),
                ("npy", "application/octet-stream", {})]:
            with self.subTest(extension):
                named = self.assert_same(HOUSE, "house.obj",
                                         {**SMALL, **flags, "output": f"a.{extension}"})
                plain = self.render(HOUSE, {**SMALL, **flags, "format": extension})
                self.assertEqual((plain.body, plain.headers["Content-Type"]), (named.body, kind))

    def test_several_outputs_come_as_a_zip_that_is_the_same_each_time(self):
        flags = {**SMALL, "output": "c.png", "depth": "d.png", "depth-scale": "100", "ids": "i.npy",
                 "normals": "n.raw", "objects": "o.json", "uvs": "u.npy"}
        reply = self.assert_same(FLOOR, "gallery/floor.yaml", flags)
        self.assertEqual(reply.headers["Content-Type"], "application/zip")
        self.assertEqual(reply.body, self.render(FLOOR, flags).body)

    def test_output_without_a_name_has_the_usual_format(self):
        for name in ["depth", "ids"]:
            named = self.assert_same(HOUSE, "house.obj", {**SMALL, name: "a.npy"})
            self.assertEqual(self.render(HOUSE, {**SMALL, name: ""}).body, named.body)
        frames = unzipped(self.render(HOUSE, {**SMALL, "turntable": 2}).body)
        self.assertEqual(list(frames), ["output/house_000.png", "output/house_001.png"])

    def test_json_is_the_reply_or_a_file_beside_the_outputs(self):
        self.assertEqual(len(self.render(HOUSE, {**SMALL, "json": "", "turntable": 2})
                             .json()["frames"]), 2)
        both = self.render(HOUSE, {**SMALL, "json": "", "o": "a.png"})
        self.assertEqual(list(unzipped(both.body)), ["a.png", "frames.json"])

    def test_models_that_the_importer_reads_find_their_side_files(self):
        for folder, source, names in [
                ("glTF2/BoxTextured-glTF", "BoxTextured.gltf", ()),
                ("Collada", "duck.dae", ("duck.dae", "duckCM.tga"))]:
            with self.subTest(source):
                self.assert_same(files_in(MODELS / folder, *names), source,
                                 {**SMALL, "output": "a.png"})

    def test_cameras_may_be_uploaded_too(self):
        files = {name: data for name, data in files_in(EXAMPLES).items()
                 if name.startswith(("lenses/", "models/", "grading/scenes/tiles", "gallery/bars"))}
        self.assert_same(files, "lenses/square.yaml",
                         {"size": "64x48", "cameras": "lenses", "output": "{camera}.png"})

    def test_zip_and_folders_draw_as_the_plain_files(self):
        plain = self.assert_ok(self.render(HOUSE, SMALL)).body
        litter = {"__MACOSX/a/._house.obj": b"x", "a/license.txt": b"x", "a/about.json": b"{}"}
        for files in [
            {f"a b/\u00e9/{name}": data for name, data in HOUSE.items()},
            {f"a\\{name}": data for name, data in HOUSE.items()},
            {"H.ZIP": zipped({**litter, **{f"a/{name}": data for name, data in HOUSE.items()}})},
            {"outer.zip": zipped({"source/inner.zip": zipped(HOUSE)})},
            {"house.obj": HOUSE["house.obj"], "rest.zip": zipped({"house.mtl": HOUSE["house.mtl"]})}
        ]:
            with self.subTest(list(files)):
                self.assertEqual(self.assert_ok(self.render(files, SMALL)).body, plain)

    def test_scene_file_is_drawn_rather_than_its_model(self):
        scene = b"scene: {nodes: [{file: ../models/house.obj}]}\ncamera: {view: top}\n"
        files = {**files_in(EXAMPLES, "models/house.obj", "models/house.mtl"), "s/a.yaml": scene}
        self.assert_same(files, "s/a.yaml", {**SMALL, "output": "a.png"})

    def test_among_several_models_one_is_chosen_by_name(self):
        files = {**HOUSE, "-b.obj": TRIANGLE}
        self.assert_error(self.render(files, SMALL), 400, "input", "-b.obj, house.obj")
        self.assert_error(self.render(files, {"input": "c.obj"}), 400, "input", "house.obj")
        self.assertEqual(self.assert_ok(self.render(files, {**SMALL, "input": "-b.obj"})).body,
                         self.render({"b.obj": TRIANGLE}, SMALL).body)
        self.assert_error(self.render({**PICTURE, "a.mtl": b""}, {}), 400, "file", "no scene file")

    def test_warnings_reach_the_caller_within_what_a_proxy_passes(self):
        reply = self.assert_same({"h\u00e9.obj": HOUSE["house.obj"]}, "h\u00e9.obj",
                                 {**SMALL, "output": "a.png"})
        self.assertIn("house.mtl", reply.headers["Frustum-Warning"])
        obj = b"mtllib m.mtl\nvt 0 0\n" + TRIANGLE + b"".join(
            b"usemtl m%d\nf 1/1 2/1 3/1\n" % i for i in range(200))
        mtl = b"".join(b"newmtl m%d\nmap_Kd lost%d.png\n" % (i, i) for i in range(200))
        reply = self.assert_ok(self.render({"m.obj": obj, "m.mtl": mtl}, SMALL))
        self.assertLess(len(str(reply.headers)), 4000)
        self.assertRegex(reply.headers.get_all("Frustum-Warning")[-1], r"^and \d+ more$")

    def test_errors_are_the_command_lines_and_name_the_field(self):
        slip = {"a.yaml": b"scene: {nodes: [{file: house.obj}]}\ncamera: {lookat: 1}\n", **HOUSE}
        for files, source, flags, field in [
            (HOUSE, "house.obj", {"size": "big"}, "size"),
            (HOUSE, "house.obj", {"size": "0x5"}, "size"),
            (HOUSE, "house.obj", {"samples": "3", **SMALL}, "samples"),
            (HOUSE, "house.obj", {"samples": "many"}, "samples"),
            (HOUSE, "house.obj", {"line-width": "wide"}, "line-width"),
            (HOUSE, "house.obj", {"view": "isometrik"}, "view"),
            (HOUSE, "house.obj", {"quality": "50"}, "quality"),
            (HOUSE, "house.obj", {"environment": "sky.hdr"}, "environment"),
            (HOUSE, "house.obj", {"output": "a.xyz"}, "output"),
            (slip, "a.yaml", {}, "file"),
            ({"a.yaml": b"scene: [", **HOUSE}, "a.yaml", {}, "file"),
            ({"a.obj": b"v 0 0 0\nf 1 2 9\n"}, "a.obj", {}, "file"),
            ({"a.glb": b"glTF junk"}, "a.glb", {}, "file"),
            ({"a.stl": b""}, "a.stl", {}, "file"),
        ]:
            with self.subTest(source=source, flags=flags):
                flags = {"output": "a.png", **flags}
                done, _ = self.command_line(files, source, flags)
                self.assertEqual(done.returncode, 2)
                self.assertEqual(self.assert_error(self.render(files, flags), 400, field),
                                 done.stderr.splitlines()[0])

    def test_queries_that_are_not_flags_are_refused_by_name(self):
        for query, field, words in [
            ("sise=4x3", "sise", "did you mean size"), ("server=a:1", "server", "not a parameter"),
            ("token-file=a", "token-file", "not a parameter"), ("help", "help", "not a parameter"),
            ("size=4x3&size=4x3", "size", "twice"), ("size=", "size", "needs a value"),
            ("shadows=maybe", "shadows", "true or false"), ("view=%zz", "view", "percent"),
            ("view=a%00", "view", "percent"), ("format=xyz", "format", ".webp"),
            ("format=../a", "format", "extension"), ("depth=npy", "depth", "extension"),
            ("depth&format=jpg", "depth", "JPEG"),
        ]:
            with self.subTest(query):
                self.assert_error(self.server.post("/v1/render?" + query, HOUSE), 400, field, words)

    def test_underscores_may_stand_for_dashes(self):
        self.assertEqual(self.render(HOUSE, {**SMALL, "polygon_mode": "wireframe"}).body,
                         self.render(HOUSE, {**SMALL, "polygon-mode": "wireframe"}).body)


if __name__ == "__main__":
    unittest.main()
