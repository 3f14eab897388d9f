"""`frustum serve`, and its playground as a user has it."""

import base64
import io
import os
import subprocess
from pathlib import Path

import numpy as np
import yaml
from PIL import Image

from chromium import LAPTOP, Page

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
BUNNY = Path("/usr/share/glmark2/models/bunny.obj")
ENVIRONMENT = {name: value for name, value in os.environ.items()
               if not name.startswith("FRUSTUM_")}


def frustum(*arguments):
    """Runs the program in PATH, and returns what it prints."""
    return subprocess.run(["frustum", *map(str, arguments)], env=ENVIRONMENT, check=True,
                          stdout=subprocess.PIPE, text=True).stdout


def pixels_of(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"))


class Server:
    def __init__(self, *arguments):
        self.arguments = arguments
        self.url = "http://127.0.0.1:0"
        self.start()

    def start(self):
        """After `stop`, on the same port."""
        self.process = subprocess.Popen(
            ["frustum", "serve", "--listen", self.url.removeprefix("http://"), *self.arguments],
            env=ENVIRONMENT, stdout=subprocess.PIPE, text=True)
        self.url = self.process.stdout.readline().split()[-1]

    def stop(self):
        self.process.terminate()
        self.process.communicate()


class Playground(Page):
    def __init__(self, chromium, url, screen=LAPTOP):
        super().__init__(chromium, url, screen)
        self.wait_for("!$('#save-picture').disabled")
        self.settle()

    def settle(self):
        """Waits until what is shown is what has been asked for."""
        self.wait_for("$('#bench').ariaBusy === 'false'")

    def open(self, *paths):
        self.click("#open-files")
        self.give_files(*paths)
        self.settle()

    def picture(self):
        self.settle()
        return pixels_of(base64.b64decode(self.run("$('#picture').toDataURL()").split(",")[1]))

    def camera(self):
        """That of the frame that is shown."""
        self.settle()
        return yaml.safe_load(self.text("#snippet"))["camera"]

    def numbers(self, selector):
        """Those of the tables in an element, row by row."""
        self.settle()
        rows = self.run(f"""[...document.querySelectorAll("{selector} tr:has(td)")].map(
          (row) => [...row.querySelectorAll("td")].map((cell) => cell.textContent))""")
        return [[float(cell.replace("\N{MINUS SIGN}", "-")) for cell in row] for row in rows]

    def switch_mistake(self, name):
        self.choose("#mistake", name)
        self.settle()

    def save(self, button):
        self.settle()
        self.click(button)
        return self.download()
