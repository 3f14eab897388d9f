"""Draws scenes with three.js, in headless Chromium with WebGL through SwiftShader."""

import json
import os
import queue
import subprocess
import tempfile
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

TIMEOUT_SECONDS = 300


def draw_with_three_js(requests, three_js, folder):
    """Returns a PNG file for each request, by name. Their maps and panoramas are in `folder`."""
    posts = queue.Queue()

    class Handler(SimpleHTTPRequestHandler):
        def do_POST(self):
            posts.put((self.path[1:], self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_response(204)
            self.end_headers()

        def log_message(self, *_):
            pass

    (folder / "scenes.json").write_text(json.dumps(requests))
    (folder / "page.html").symlink_to(Path(__file__).resolve().with_name("page.html"))
    (folder / "three").symlink_to(three_js)
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = ["chromium", "--headless", "--use-angle=swiftshader",
                   "--enable-unsafe-swiftshader", "--disable-quic", "--no-first-run",
                   "--disable-background-networking", "--disable-component-update",
                   "--disable-sync", "--no-proxy-server", f"--user-data-dir={profile}",
                   "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                   f"http://127.0.0.1:{server.server_port}/page.html"]
        if os.geteuid() == 0:  # Chromium does not run as root without it.
            command.append("--no-sandbox")
        chromium = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        try:
            files = {}
            while "done" not in files:
                files.update([posts.get(timeout=TIMEOUT_SECONDS)])
        finally:
            chromium.terminate()
            chromium.wait()
            server.shutdown()
    if files["done"]:
        raise RuntimeError(f"three.js failed: {files['done'].decode()}")
    return {name: files[f"{name}.png"] for name in requests}
