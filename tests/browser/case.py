import tempfile
import unittest
from pathlib import Path

from chromium import Chromium
from served import Server


class BrowserCase(unittest.TestCase):
    """A class's tests share a browser and a server. Each has pages and a folder of its own."""

    serve_arguments = ()

    @classmethod
    def setUpClass(cls):
        cls.chromium = Chromium()
        cls.addClassCleanup(cls.chromium.close)
        cls.server = Server(*cls.serve_arguments)
        cls.addClassCleanup(cls.server.stop)

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def watch(self, page):
        """The test fails if the page throws or logs anything, or breaks its security policy."""
        self.addCleanup(page.close)
        self.addCleanup(lambda: self.assertEqual(page.complaints(), []))
        return page

    def assert_fits_its_screen(self, page, screen):
        self.assertLessEqual(page.run("document.documentElement.scrollWidth"), screen["width"])

    def assert_controls_have_names(self, page):
        roles = {"application", "button", "checkbox", "combobox", "image", "Iframe", "link",
                 "radio", "slider", "spinbutton", "textbox"}
        nodes = page.call("Accessibility.getFullAXTree")["nodes"]
        controls = [node for node in nodes
                    if not node["ignored"] and node["role"]["value"] in roles]
        self.assertGreater(len(controls), 2)
        self.assertEqual([node for node in controls if not node["name"]["value"].strip()], [])
