"""Frames a second that the playground shows while a model is orbited, as the page counts them.

usage: playground.py [MODEL], with frustum in PATH and tests/browser in PYTHONPATH.
"""

import statistics
import sys

from chromium import LAPTOP, Chromium
from served import BUNNY, Playground, Server

WARM_UP_MS, RUN_MS, RUNS = 500, 2000, 3

CASES = {
    "as it opens": {},
    "4 samples": {"#samples": "4"},
    "physically based, 4 samples": {"#samples": "4", "#materials": "physical"},
}

# Presses an arrow key for each refresh of the screen, as often as a drag would move the camera.
ORBIT = """new Promise((resolve) => {
  let frames = 0;
  const count = () => ++frames;
  const start = performance.now();
  $("#bench").addEventListener("frame", count);
  const step = () => {
    const elapsed = performance.now() - start;
    if (elapsed >= DURATION) {
      $("#bench").removeEventListener("frame", count);
      return resolve((1000 * frames) / elapsed);
    }
    $("#viewer").dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowLeft"}));
    requestAnimationFrame(step);
  };
  step();
})"""


def orbit(page, milliseconds):
    rate = page.run(ORBIT.replace("DURATION", str(milliseconds)))
    page.settle()
    return rate


def main():
    server = Server(sys.argv[1] if len(sys.argv) > 1 else BUNNY)
    chromium = Chromium()
    try:
        page = Playground(chromium, server.url, LAPTOP)
        height, width, _ = page.picture().shape
        print(f"frames a second at {width} x {height}: the median of {RUNS} runs, and their range")
        for name, choices in CASES.items():
            if not all(map(page.is_shown, choices)):
                continue
            for control, value in choices.items():
                page.choose(control, value)
            orbit(page, WARM_UP_MS)
            rates = [orbit(page, RUN_MS) for _ in range(RUNS)]
            print(f"{name:30}{statistics.median(rates):5.1f}"
                  f"  ({min(rates):.1f} to {max(rates):.1f})")
    finally:
        chromium.close()
        server.stop()


if __name__ == "__main__":
    main()
