"""A student's way through the self-check, with the example class's results."""

import shutil
import unittest

from case import BrowserCase
from chromium import LAPTOP, PHONE, Page
from served import EXAMPLES, Server

RIGHT = EXAMPLES / "grading/submissions/student1"
STRETCHED = EXAMPLES / "grading/submissions/student2"  # Drawn with aspect_inverted.


class SelfCheckTest(BrowserCase):
    serve_arguments = ("--assignment", EXAMPLES / "grading/assignment.yaml")

    def visit(self, screen=LAPTOP):
        return self.watch(Page(self.chromium, self.server.url, screen))

    def report(self, page):
        page.wait_for("!$('#report').hidden && $('#report').contentDocument.querySelector('h1')"
                      "&& $('#report').contentDocument.readyState === 'complete'")
        return page.run("$('#report').contentDocument.body.innerText")

    def test_files_are_chosen_by_keyboard_and_the_report_is_saved(self):
        page = self.visit()
        page.tab_to("#choose-files")
        page.press("Enter")
        page.give_files(*RIGHT.iterdir())
        self.assertIn("two triangles", self.report(page))
        self.assertEqual(page.text("#status"), "7 of 7 tests passed: 100 of 100 points.")
        self.assert_fits_its_screen(page, LAPTOP)
        self.assert_controls_have_names(page)
        page.tab_to("#save")
        page.press("Enter")
        self.assertIn(b"two triangles", page.download()[1])

    def test_phone_shows_the_hint_for_a_zip(self):
        page = self.visit(PHONE)
        page.touch([page.place("#choose-files")])
        page.give_files(shutil.make_archive(self.folder / "mine", "zip", STRETCHED))
        self.assertIn("Your picture is stretched", self.report(page))
        self.assert_fits_its_screen(page, PHONE)
        self.assertTrue(page.run("""const report = $('#report').contentDocument;
          report.documentElement.scrollWidth <= report.documentElement.clientWidth
          && report.images.length > 0 && [...report.images].every((image) => image.src)"""))

    def test_dropped_folder_is_checked_and_its_names_stay_text(self):
        mine = shutil.copytree(RIGHT, self.folder / "<u>mine")
        (mine / "floor.png").write_text("not a picture")
        page = self.visit()
        page.drop("#drop", mine)
        self.assertIn("floor.png", self.report(page))
        self.assertIn("6 of 7 tests passed", page.text("#status"))
        self.assertIsNone(page.run("$('u') ?? $('#report').contentDocument.querySelector('u')"))

    def test_token_is_typed_once_for_the_self_check_and_the_playground(self):
        token = "a-token-for-the-class"
        server = Server(*self.serve_arguments, "--token", token)
        self.addCleanup(server.stop)
        page = self.watch(Page(self.chromium, server.url))
        page.tab_to("#token")
        with page.navigation():
            page.press(*token, "Enter")
        page.tab_to("nav a[href='/playground']")
        with page.navigation():
            page.press("Enter")
        page.wait_for("$('#triangles_in')?.textContent")
        self.assertEqual(page.text("#problem"), "")


if __name__ == "__main__":
    unittest.main()
