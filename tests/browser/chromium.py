"""Drives headless Chromium through its DevTools protocol, on a pair of pipes.

Input goes in as a user's would, and nothing waits for a time: only for a condition or an event.
"""

import base64
import json
import os
import select
import signal
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

# Only a test that is failing waits this long.
PATIENCE_SECONDS = 120

LAPTOP = {"width": 1366, "height": 768, "deviceScaleFactor": 1, "mobile": False}
PHONE = {"width": 360, "height": 740, "deviceScaleFactor": 2, "mobile": True}

SHIFT = 8
KEY_CODES = {"Tab": 9, "Enter": 13, "Escape": 27, " ": 32, "End": 35, "Home": 36,
             "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40}


class Chromium:
    def __init__(self):
        self.folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        command = ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                   "--disable-background-networking", "--disable-component-update",
                   "--disable-sync", "--no-proxy-server", "--remote-debugging-pipe",
                   "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                   "--disable-smooth-scrolling", "--no-startup-window",
                   f"--user-data-dir={self.folder.name}/profile"]
        if os.geteuid() == 0:  # Chromium does not run as root without it.
            command.append("--no-sandbox")
        # It reads from descriptor 3, and writes to 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", *command],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
            process_group=0)
        self.unread = b""
        self.calls = 0
        self.events = []

    def close(self):
        os.killpg(self.process.pid, signal.SIGKILL)
        self.process.communicate()
        self.folder.cleanup()

    def receive(self):
        while b"\0" not in self.unread:
            if not select.select([self.process.stdout], [], [], PATIENCE_SECONDS)[0]:
                raise TimeoutError("Chromium has said nothing for a long time")
            more = os.read(self.process.stdout.fileno(), 1 << 20)
            if not more:
                raise RuntimeError("Chromium has ended")
            self.unread += more
        message, self.unread = self.unread.split(b"\0", 1)
        return json.loads(message)

    def call(self, method, session=None, **params):
        self.calls += 1
        message = {"id": self.calls, "method": method, "params": params}
        if session:
            message["sessionId"] = session
        self.process.stdin.write(json.dumps(message).encode() + b"\0")
        self.process.stdin.flush()
        while (reply := self.receive()).get("id") != self.calls:
            self.events.append(reply)
        if "error" in reply:
            raise RuntimeError(f"{method}: {reply['error']}")
        return reply["result"]

    def take_event(self, method, **wanted):
        """Waits for the first event with these parameters that has not been taken yet."""
        seen = 0
        while True:
            if seen == len(self.events):
                self.events.append(self.receive())
            event = self.events[seen]
            if event.get("method") == method and wanted.items() <= event["params"].items():
                return self.events.pop(seen)["params"]
            seen += 1


class Page:
    """A tab with cookies and a cache of its own, as another person's would have."""

    def __init__(self, chromium, url, screen=LAPTOP):
        self.chromium = chromium
        self.context = chromium.call("Target.createBrowserContext")["browserContextId"]
        target = chromium.call("Target.createTarget", url="about:blank",
                               browserContextId=self.context)["targetId"]
        self.session = chromium.call("Target.attachToTarget", targetId=target,
                                     flatten=True)["sessionId"]
        self.downloads = Path(chromium.folder.name) / self.context
        chromium.call("Browser.setDownloadBehavior", behavior="allowAndName", eventsEnabled=True,
                      browserContextId=self.context, downloadPath=str(self.downloads))
        for domain in ("Page", "Runtime", "Log"):
            self.call(f"{domain}.enable")
        self.call("Page.setInterceptFileChooserDialog", enabled=True)
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)
        self.call("Emulation.setDeviceMetricsOverride", **screen)
        self.call("Emulation.setTouchEmulationEnabled", enabled=screen["mobile"], maxTouchPoints=2)
        self.call("Page.setLifecycleEventsEnabled", enabled=True)
        with self.navigation():
            self.call("Page.navigate", url=url)

    @contextmanager
    def navigation(self):
        """Waits until the document that is asked for inside it has loaded."""
        frame = self.call("Page.getFrameTree")["frameTree"]["frame"]
        self.chromium.events = [event for event in self.chromium.events
                                if event.get("method") != "Page.lifecycleEvent"]
        yield
        loaded = frame
        while loaded["loaderId"] == frame["loaderId"]:
            loaded = self.chromium.take_event("Page.lifecycleEvent", name="load",
                                              frameId=frame["id"])

    def close(self):
        self.chromium.call("Target.disposeBrowserContext", browserContextId=self.context)

    def call(self, method, **params):
        return self.chromium.call(method, self.session, **params)

    def run(self, script):
        """The value of some JavaScript, in which $ is querySelector. A promise is awaited."""
        script = f"{{ const $ = (selector) => document.querySelector(selector); {script} }}"
        reply = self.call("Runtime.evaluate", expression=script, awaitPromise=True,
                          returnByValue=True)
        if "exceptionDetails" in reply:
            raise RuntimeError(reply["result"].get("description", reply["exceptionDetails"]))
        return reply["result"].get("value")

    def wait_for(self, condition):
        self.run(f"""new Promise((resolve, reject) => {{
          const deadline = performance.now() + {1000 * (PATIENCE_SECONDS - 10)};
          const poll = () => {{
            if ({condition}) resolve();
            else if (performance.now() < deadline) setTimeout(poll, 10);
            else reject(new Error({json.dumps(condition)} + " never held on this page: "
                                  + document.body.innerText.slice(0, 1000)));
          }};
          poll();
        }})""")

    def text(self, selector):
        return self.run(f"$({json.dumps(selector)}).textContent")

    def is_shown(self, selector):
        return self.run(f"$({json.dumps(selector)}).checkVisibility()")

    def complaints(self):
        """Uncaught errors, and what the browser has blocked. Failed requests are not among them."""
        self.run("0")
        events = [e for e in self.chromium.events if e.get("sessionId") == self.session]
        return [event["params"] for event in events
                if event["method"] in ("Runtime.exceptionThrown", "Runtime.consoleAPICalled")
                or (event["method"] == "Log.entryAdded"
                    and event["params"]["entry"]["level"] == "error"
                    and event["params"]["entry"]["source"] != "network")]

    def place(self, selector, across=0.5, down=0.5):
        """Scrolls to an element, and returns the point that is so far across it and down it."""
        box = self.run(f"""const element = $({json.dumps(selector)});
          element.scrollIntoView({{block: "nearest"}});
          new Promise(requestAnimationFrame)
            .then(() => element.getBoundingClientRect().toJSON())""")
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def mouse(self, kind, point, **more):
        self.call("Input.dispatchMouseEvent", type=kind, x=point[0], y=point[1], **more)

    def drag(self, points, **more):
        held = {"button": "left", "clickCount": 1, **more}
        self.mouse("mousePressed", points[0], buttons=1, **held)
        for point in points[1:]:
            self.mouse("mouseMoved", point, buttons=1, **held)
        self.mouse("mouseReleased", points[-1], **held)

    def click(self, selector, across=0.5, down=0.5):
        self.drag([self.place(selector, across, down)])

    def touch(self, *fingers):
        """Each finger is a list of points."""
        for i, points in enumerate(zip(*fingers)):
            self.call("Input.dispatchTouchEvent", type="touchMove" if i else "touchStart",
                      touchPoints=[{"x": x, "y": y, "id": k} for k, (x, y) in enumerate(points)])
        self.call("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])

    def press(self, *keys, modifiers=0):
        for key in keys:
            event = {"key": key, "windowsVirtualKeyCode": KEY_CODES.get(key, 0),
                     "modifiers": modifiers}
            text = key if len(key) == 1 else "\r" if key == "Enter" else ""
            self.call("Input.dispatchKeyEvent", type="keyDown", text=text, **event)
            self.call("Input.dispatchKeyEvent", type="keyUp", **event)

    def tab_to(self, selector):
        for _ in range(150):
            if self.run(f"document.activeElement.matches({json.dumps(selector)})"):
                return
            self.press("Tab")
        raise AssertionError(f"the Tab key does not reach {selector}")

    def type_into(self, selector, text):
        self.run(f"$({json.dumps(selector)}).focus(); document.activeElement.select()")
        self.call("Input.insertText", text=text)

    def choose(self, selector, value):
        self.run(f"""const list = $({json.dumps(selector)});
          list.value = {json.dumps(value)};
          if (list.selectedIndex < 0 || !list.checkVisibility()) throw new Error("no such choice");
          list.dispatchEvent(new Event("change", {{bubbles: true}}))""")

    def give_files(self, *paths):
        """Answers the file dialogue that the page has opened."""
        node = self.chromium.take_event("Page.fileChooserOpened")["backendNodeId"]
        self.run("""window.filesGiven = new Promise((resolve) =>
          addEventListener("change", resolve, {once: true, capture: true})); 0""")
        self.call("DOM.setFileInputFiles", backendNodeId=node, files=[str(p) for p in paths])
        self.run("filesGiven.then(() => 0)")

    def drop(self, selector, *paths):
        x, y = self.place(selector)
        data = {"items": [], "files": [str(path) for path in paths], "dragOperationsMask": 1}
        self.run("""window.dropped = new Promise((resolve) =>
          addEventListener("drop", resolve, {once: true, capture: true})); 0""")
        for kind in ("dragEnter", "dragOver", "drop"):
            self.call("Input.dispatchDragEvent", type=kind, x=x, y=y, data=data)
        self.run("dropped.then(() => 0)")

    def download(self):
        """Waits for the download that the page has begun. Returns its name and its bytes."""
        begun = self.chromium.take_event("Browser.downloadWillBegin")
        self.chromium.take_event("Browser.downloadProgress", guid=begun["guid"], state="completed")
        return begun["suggestedFilename"], (self.downloads / begun["guid"]).read_bytes()

    def screenshot(self, whole_page=False):
        """As PNG."""
        more = {}
        if whole_page:
            size = self.call("Page.getLayoutMetrics")["cssContentSize"]
            more = {"captureBeyondViewport": True, "clip": {**size, "scale": 1}}
        return base64.b64decode(self.call("Page.captureScreenshot", **more)["data"])
