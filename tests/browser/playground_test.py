"""The camera, the pipeline, pixels and mistakes. Expected values are derived in the comments."""

import math
import unittest

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

from case import BrowserCase
from chromium import LAPTOP, PHONE, SHIFT
from served import Playground, frustum, pixels_of

# From the eye, the triangle's corners are at (-1, -1, -2), (1, -1, -2) and (-1, 1, -2). At that
# depth the window is 4 units wide and high, so a unit is 25 pixels.
TRIANGLE = """
scene:
  nodes:
    - name: wedge
      mesh: {positions: [-1, -1, 1, 1, -1, 1, -1, 1, 1]}
      transform: [{translate: [0, 0, -1]}]
      material: {color: [1, 0.2, 0]}
camera:
  look_at: {eye: [0, 0, 2]}
  perspective: {fovy_degrees: 90, near: 1, far: 3}
options: {width: 100, height: 100}
"""


class PlaygroundTest(BrowserCase):
    def triangle(self, screen=LAPTOP):
        page = self.watch(Playground(self.chromium, self.server.url, screen))
        page.open(self.write("triangle.yaml", TRIANGLE))
        return page

    def rendered(self, command, *arguments):
        picture = self.folder / "expected.png"
        frustum(command, self.folder / "triangle.yaml", *arguments, "-o", picture)
        return pixels_of(picture.read_bytes())

    def test_laptop_shows_the_picture_the_drawings_and_the_matrices_at_once(self):
        page = self.watch(Playground(self.chromium, self.server.url))
        page.wait_for("""[...document.querySelectorAll('[data-space]')].every(
          (canvas) => canvas.dataset.pixelsDrawn > 200)""")
        for selector in ("#picture", "#view-matrix", "#projection-matrix", "#work-title"):
            bottom = page.run(f"$('{selector}').getBoundingClientRect().bottom")
            self.assertLess(bottom, LAPTOP["height"], selector)
        self.assert_fits_its_screen(page, LAPTOP)
        self.assert_controls_have_names(page)

    def test_matrices_and_drawings_follow_the_camera_and_the_convention(self):
        page = self.triangle()
        assert_array_equal(page.picture(), self.rendered("render"))
        self.assertEqual(page.numbers("#view-matrix")[2], [0, 0, 1, -2])
        # -(f + n) / (f - n) and -2 f n / (f - n).
        self.assertEqual(page.numbers("#projection-matrix"),
                         [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, -2, -3], [0, 0, -1, 0]])
        page.choose("#convention", "vulkan")
        # -f / (f - n) and -f n / (f - n).
        self.assertEqual(page.numbers("#projection-matrix")[1:3],
                         [[0, -1, 0, 0], [0, 0, -1.5, -1.5]])
        page.choose("#convention", "opengl")
        page.choose("#projection", "orthographic")
        # The triangle is as far off as the target, and so keeps its size.
        assert_array_equal(page.picture(), self.rendered("render"))
        self.assertEqual(page.numbers("#projection-matrix"),
                         [[0.5, 0, 0, 0], [0, 0.5, 0, 0], [0, 0, -1, -2], [0, 0, 0, 1]])

        page.wait_for("$('[data-space=canonical]').dataset.pixelsDrawn > 0")
        page.type_into("#far", "1.5")
        page.wait_for("$('[data-space=canonical]').dataset.pixelsDrawn === '0'")
        page.settle()
        self.assertEqual(page.text("#samples_covered"), "0")
        self.assertIn("Nothing is in view", page.text("#status"))

    def test_classical_views_are_those_of_the_command_line(self):
        page = self.watch(Playground(self.chromium, self.server.url))
        scene = self.write("triangle.yaml", TRIANGLE.replace("-1, 1, 1]", "-1, 1, 0]"))
        page.open(scene)
        for view, kind in (("top", "orthographic"), ("cabinet", "oblique"),
                           ("two_point", "frustum")):
            page.choose("#view", view)
            differing = (page.picture() != self.rendered("render", "--view", view)).any(axis=2)
            self.assertEqual(differing.sum(), 0, view)
            self.assertIn(kind, page.camera())

    def test_counts_of_work_are_those_of_the_method(self):
        page = self.triangle()
        covered = str(page.picture().any(axis=2).sum())
        for method, counter in (("bsp", "#fragments_painted"), ("z_buffer", "#fragments_tested")):
            page.choose("#visibility", method)
            page.settle()
            self.assertEqual(page.text(counter).replace(",", ""), covered)
        self.assertFalse(page.is_shown("#rays"))
        page.choose("#visibility", "ray_cast")
        page.settle()
        self.assertTrue(page.is_shown("#rays"))
        page.choose("#shading", "normals")
        assert_array_equal(page.picture(), self.rendered("render", "--shading", "normals",
                                                         "--visibility", "ray_cast"))

    def test_mouse_orbits_pans_and_zooms(self):
        page = self.triangle()
        # Half of the picture's height is a quarter turn, and the scene follows the pointer.
        page.drag([page.place("#viewer", across) for across in (0.75, 0.5, 0.25)])
        assert_allclose(page.camera()["look_at"]["eye"], [2, 0, 0], atol=0.01)
        page.click("#reset")
        page.settle()
        page.drag([page.place("#viewer", across) for across in (0.5, 0.75)], modifiers=SHIFT)
        assert_allclose(page.camera()["look_at"]["target"], [-1, 0, 0], atol=0.01)
        page.mouse("mouseWheel", page.place("#viewer"), deltaX=0, deltaY=-100)
        page.wait_for("$('#eye input:last-child').value < 2")
        self.assertFalse(page.is_shown("#pixel"))

    def test_clicked_pixel_is_followed_through_the_stages(self):
        page = self.triangle()
        # Its centre is 12.5 pixels left of the middle and below it: half a unit each way.
        page.click("#viewer", 0.375, 0.625)
        self.assertEqual(page.numbers("#path"), [
            [-0.5, -0.5, 1], [-0.5, -0.5, 0], [-0.5, -0.5, -2], [-0.5, -0.5, 1, 2],
            [-0.25, -0.25, 0.5], [37.5, 37.5, 0.75]])
        self.assertEqual(page.text("#pixel-summary"),
                         "Column 37, row 62 shows triangle 0 of node 0 (wedge), at a depth of 2.")
        self.assertEqual(page.numbers("#corners")[5::6],
                         [[25, 25, 0.75], [75, 25, 0.75], [25, 75, 0.75]])
        self.assertEqual(page.run("$('#outline').getAttribute('points')"), "25,75 75,75 25,25")
        page.click("#viewer", 0.905, 0.105)
        page.settle()
        self.assertEqual(page.text("#pixel-summary"), "Column 90, row 10 shows the background.")

    def test_all_of_it_works_by_keyboard(self):
        page = self.triangle()
        page.tab_to("#mistake")
        page.press("ArrowDown")
        self.assertIn("rotation_in_degrees", page.text("#explanations"))
        page.press("ArrowUp")
        page.tab_to("#viewer")
        self.assertNotEqual(page.run("getComputedStyle($('#viewer')).outlineStyle"), "none")
        page.press(*["ArrowLeft"] * 6)  # Five degrees each.
        assert_allclose(page.camera()["look_at"]["eye"], [1, 0, math.sqrt(3)], atol=1e-4)
        page.press("Home")
        page.settle()
        page.press("-")
        assert_allclose(page.camera()["look_at"]["eye"], [0, 0, 2.2])
        page.press("Enter", "ArrowLeft")
        page.press("ArrowDown", modifiers=SHIFT)
        page.settle()
        self.assertEqual(page.text("#pixel-spoken"),
                         "Column 49, row 60 shows triangle 0 of node 0 (wedge), at a depth of 2.2.")
        page.press("Escape")
        page.tab_to("#projection")
        page.press("ArrowDown", "ArrowDown")
        self.assertIn("orthographic", page.camera())
        self.assertFalse(page.is_shown("#pixel"))
        page.tab_to("[data-space=world]")
        page.run("window.before = $('[data-space=world]').toDataURL()")
        page.press("ArrowRight")
        page.wait_for("$('[data-space=world]').toDataURL() !== before")

    def test_phone_orbits_pinches_and_taps_with_the_picture_in_sight(self):
        page = self.triangle(PHONE)

        def stroke(*places):
            return [page.place("#viewer", across, 0.625) for across in places]

        page.touch(stroke(0.375))
        page.wait_for("$('#pixel-summary').textContent.includes('(wedge)')")
        page.touch(stroke(0.3, 0.2, 0.1), stroke(0.7, 0.8, 0.9))
        pose = page.camera()["look_at"]
        assert_allclose(math.dist(pose["eye"], pose["target"]), 1, atol=0.02)
        page.touch(stroke(0.75, 0.6, 0.5))
        page.settle()
        assert_allclose(float(page.run("$('#azimuth').value")), 45, atol=1)
        self.assert_fits_its_screen(page, PHONE)
        page.place("#shading")
        self.assertEqual(page.run("$('#viewer').getBoundingClientRect().top"), 0)
        self.assert_controls_have_names(page)

    def test_slow_frame_is_followed_by_the_newest_camera_alone(self):
        page = self.triangle()
        page.run("""window.shown = [];
          $('#bench').addEventListener('frame', ({detail}) => shown.push(detail.camera))""")
        page.call("Fetch.enable", patterns=[{"urlPattern": "*/playground/frame"}])
        page.type_into("#fovy", "80")
        held = self.chromium.take_event("Fetch.requestPaused")
        for fovy in ("70", "60", "50"):
            page.type_into("#fovy", fovy)
        page.call("Fetch.continueRequest", requestId=held["requestId"])
        held = self.chromium.take_event("Fetch.requestPaused")
        page.call("Fetch.continueRequest", requestId=held["requestId"])
        page.settle()
        self.assertEqual([camera["perspective"]["fovy_degrees"] for camera in page.run("shown")],
                         [80, 50])

    def test_mistake_is_drawn_explained_and_compared(self):
        page = self.triangle()
        right = self.rendered("mistakes")
        page.switch_mistake("red_blue_swapped")
        assert_array_equal(page.picture(), right[:, :, ::-1])
        self.assertIn("Your hues are wrong", page.text("#explanations"))
        self.assertIn(f"changes {right.any(axis=2).sum():,} pixels", page.text("#effect"))
        page.click("#keep-mistake")
        page.press("Escape")
        page.switch_mistake("y_flipped")
        assert_array_equal(pixels_of(page.save("#save-picture")[1]),
                           self.rendered("mistakes", "y_flipped", "red_blue_swapped"))
        page.click("#compare [value=right]")
        assert_array_equal(page.picture(), right)
        page.click("#no-mistakes")
        page.switch_mistake("texture_v_flipped")
        self.assertIn("This picture hides it", page.text("#effect"))

    def test_impossible_camera_is_explained_until_it_is_mended(self):
        page = self.triangle()
        right = page.picture()
        page.type_into("#near", "0")
        page.settle()
        self.assertIn("camera.perspective.near", page.text("#refusal"))
        page.type_into("#near", "1")
        page.type_into("#eye input:last-child", "0")
        page.drag([page.place("#viewer", across, 0.2) for across in (0.5, 0.75)])
        page.settle()
        self.assertIn("camera.look_at", page.text("#refusal"))
        page.type_into("#eye input:last-child", "2")
        self.assertTrue(np.array_equal(page.picture(), right))
        self.assertEqual(page.text("#refusal"), "")


if __name__ == "__main__":
    unittest.main()
