"""Opening scenes, saving them, and getting them back when the server has lost them."""

import json
import unittest
import zipfile
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path

from numpy.testing import assert_array_equal

from case import BrowserCase
from served import EXAMPLES, Playground, frustum, pixels_of

HOUSE = [EXAMPLES / "models/house.obj", EXAMPLES / "models/house.mtl"]
TEXTURED_BOX = Path("/usr/share/assimp/models/glTF2/BoxTextured-glTF")
GIVEN = EXAMPLES / "cameras/look_at.yaml"


class PlaygroundFilesTest(BrowserCase):
    serve_arguments = (GIVEN,)

    def setUp(self):
        super().setUp()
        self.page = self.watch(Playground(self.chromium, self.server.url))

    def rendered(self, scene):
        frustum("render", scene, "-o", self.folder / "expected.png")
        return (self.folder / "expected.png").read_bytes()

    def assert_saved_scene_gives_the_picture(self):
        page = self.page
        page.drag([page.place("#viewer", 0.5, 0.5), page.place("#viewer", 0.43, 0.54)])
        shown = page.picture()
        self.assertEqual(page.text("#problem") + page.text("#refusal") + page.text("#status"), "")
        _, picture = page.save("#save-picture")
        assert_array_equal(pixels_of(picture), shown)
        self.assertTrue(picture == self.rendered(self.write(*page.save("#save-scene"))))

    def test_scene_of_the_command_line_comes_first_and_every_example_can_be_saved(self):
        assert_array_equal(self.page.picture(), pixels_of(self.rendered(GIVEN)))
        examples = self.page.run("[...$('#example').options].map((option) => option.value)")
        self.assertGreater(len(examples), 5)
        for example in filter(None, examples):
            with self.subTest(example):
                self.page.choose("#example", example)
                self.page.settle()
                self.page.choose("#size", "128")
                self.assert_saved_scene_gives_the_picture()

    def test_saved_scene_gives_the_picture_of_a_model_however_it_is_shown(self):
        page = self.page
        page.drop("#viewer", TEXTURED_BOX)
        page.settle()
        page.choose("#size", "128")
        self.assert_saved_scene_gives_the_picture()
        for control, value in (("#materials", "plain"), ("#projection", "oblique"),
                               ("#convention", "direct3d"), ("#shading", "gouraud")):
            page.choose(control, value)
        self.assert_saved_scene_gives_the_picture()
        page.switch_mistake("texture_v_flipped")
        self.assertIn("It changes", page.text("#effect"))

    def test_far_off_mesh_and_lens_are_opened_as_they_are_and_saved(self):
        far_off = """
          scene: {nodes: [{mesh: {positions: [500000, 0, 4000000,  500001, 0, 4000000.25,
                                              500000.03125, 1, 4000000]}}]}
          camera:
            look_at: {eye: [500000.5, 0.5, 4000002], target: [500000.5, 0.5, 4000000]}
            intrinsics: {fx: 90, fy: 90, cx: 50, cy: 40, distortion: [-0.1, 0, 0, 0],
                         near: 1, far: 5}
          options: {width: 120, height: 90, viewport: [-5, 4, 110, 80]}"""
        scene = self.write("far.yaml", far_off)
        self.page.open(scene)
        assert_array_equal(self.page.picture(), pixels_of(self.rendered(scene)))
        self.page.click("#viewer", 0.3, 0.6)
        self.page.wait_for("$('#pixel-summary').textContent.includes('triangle 0')")
        self.assert_saved_scene_gives_the_picture()

    def test_files_folder_and_zip_give_the_same_picture(self):
        page = self.page
        page.open(*HOUSE)
        house = page.picture()
        self.assertFalse(page.is_shown("#warnings"))
        with zipfile.ZipFile(self.folder / "house.zip", "w") as archive:
            for file in HOUSE:
                archive.write(file, f"inner/{file.name}")
        page.drop("h2#work-title", self.folder / "house.zip")
        assert_array_equal(page.picture(), house)
        self.assertIn("inner/house.obj", page.text("#example"))
        page.click("#open-folder")
        page.give_files(HOUSE[0].parent)
        assert_array_equal(page.picture(), house)
        self.assertIn("models/house.obj", page.text("#example"))

    def test_user_chooses_among_several_models(self):
        triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\n"
        self.page.open(self.write("face.obj", triangle + "f 1 2 3\n"),
                       self.write("edge.obj", triangle + "l 1 2\n"))
        self.page.press(*"edge.obj", "Enter")
        self.page.wait_for("$('#lines_in').textContent === '1'")
        self.assertEqual(self.page.text("#problem"), "")

    def test_bad_file_is_explained_and_users_text_stays_text(self):
        page = self.page
        before = page.picture()
        markup = "<img src=x onerror=alert(1)>"
        page.open(self.write(f"{markup}.obj", "v 0 0 0\nf 1 2 3\n"))
        self.assertIn(f"{markup}.obj:2", page.text("#problem"))
        assert_array_equal(page.picture(), before)
        page.open(self.write(f"{markup}.obj", "mtllib <i>.mtl\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\n"
                                              "usemtl m\nf 1 2 3\n"))
        page.click("#viewer")
        page.settle()
        self.assertEqual(page.text("#problem"), "")
        self.assertIn("<i>.mtl", page.text("#warnings"))
        self.assertIn(markup, page.text("#pixel-summary"))
        self.assertEqual(page.run("document.querySelectorAll('img, i').length"), 0)

    def test_scene_cannot_name_an_asset_that_did_not_come_with_it(self):
        self.page.open(self.write("s.yaml", f"scene: {{nodes: [{{mesh_asset: {'a' * 64}}}]}}"))
        self.assertIn("only files that come with it", self.page.text("#problem"))

    def test_scene_of_very_many_nodes_is_sketched_from_some(self):
        node = {"mesh": {"positions": [0, 0, 0, 1, 0, 0, 0, 1, 0]}}
        nodes = [{**node, "transform": [{"translate": [i % 50, i // 50, 0]}]} for i in range(2500)]
        self.page.open(self.write("many.json", json.dumps({"scene": {"nodes": nodes}})))
        self.assertEqual(self.page.text("#triangles_in"), "2,500")
        self.assertIn("simplified from 2,500 primitives", self.page.text("#in-words"))

    def test_every_kind_of_camera_opens_with_its_own_picture(self):
        for name in ("frustum", "matrices", "oblique", "opencv", "screen", "view_reference"):
            scene = EXAMPLES / f"cameras/{name}.yaml"
            self.page.open(self.write(scene.name, scene.read_text().replace("../models/", "")),
                           *HOUSE)
            assert_array_equal(self.page.picture(), pixels_of(self.rendered(scene)), name)

    def post(self, route, body):
        with closing(HTTPConnection(self.server.url.removeprefix("http://"))) as connection:
            connection.request("POST", f"/playground/{route}", body)
            return connection.getresponse().status

    def id_of_scene(self, page):
        page.call("Network.enable")
        page.type_into("#fovy", "33")
        request = self.chromium.take_event("Network.requestWillBeSent", type="Fetch")["request"]
        page.settle()
        page.call("Network.disable")
        return json.loads(request["postData"])["scene"]

    def test_two_people_with_one_model_do_not_share_it(self):
        other = self.watch(Playground(self.chromium, self.server.url))
        self.page.open(*HOUSE)
        self.assertNotIn("house.obj", other.text("#example"))
        other.open(*HOUSE)
        first, second = self.id_of_scene(self.page), self.id_of_scene(other)
        self.assertNotEqual(first, second)
        self.assertRegex(first, "^[0-9a-f]{32}$")
        self.assertEqual(self.post("close", first), 200)
        self.assertEqual(self.post("frame", json.dumps({"scene": first})), 410)
        self.assertEqual(self.post("scene_file", json.dumps({"scene": second})), 200)
        too_wide = {"scene": second, "options": {"width": 2049, "height": 1}}
        self.assertEqual(self.post("frame", json.dumps(too_wide)), 400)
        self.page.type_into("#fovy", "34")
        other.type_into("#fovy", "34")
        assert_array_equal(self.page.picture(), other.picture())

    def test_page_goes_on_by_itself_after_the_server_restarts(self):
        page = self.page
        model = self.write("house.obj", HOUSE[0].read_text())
        page.open(model, HOUSE[1])
        page.type_into("#fovy", "50")
        wide = page.picture()
        page.type_into("#fovy", "20")
        page.settle()
        model.unlink()
        self.server.stop()
        try:
            page.type_into("#fovy", "40")
            page.wait_for("$('#status').textContent.includes('does not answer')")
            page.type_into("#fovy", "50")
        finally:
            self.server.start()
        assert_array_equal(page.picture(), wide)
        self.assertEqual(page.text("#status") + page.text("#refusal"), "")


if __name__ == "__main__":
    unittest.main()
