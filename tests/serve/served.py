"""A `frustum serve` on loopback, and plain clients of it. ctest puts the programs on the path.

To run one file by hand:

    PATH=$PWD/build/bin:$PATH python3 tests/serve/render_test.py
"""

import http.client
import io
import json
import os
import socket
import subprocess
import tempfile
import time
import unittest
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
ASSIGNMENT = EXAMPLES / "grading/assignment.yaml"
STUDENTS = EXAMPLES / "grading/submissions"
BOUNDARY = "boundary-of-a-test"
MULTIPART = f"multipart/form-data; boundary={BOUNDARY}"
TRIANGLE = b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"
PATIENCE_SECONDS = 200

for variable in [name for name in os.environ if name.startswith("FRUSTUM_")]:
    del os.environ[variable]


def files_in(folder, *names):
    """The named files, or all of them, by their names within the folder."""
    paths = [folder / name for name in names] or sorted(folder.rglob("*"))
    return {str(path.relative_to(folder)): path.read_bytes() for path in paths if path.is_file()}


HOUSE = files_in(EXAMPLES / "models", "house.obj", "house.mtl")


def multipart(files, part="file"):
    body = b""
    for name, data in files.items() if isinstance(files, dict) else files:
        body += (f'--{BOUNDARY}\r\nContent-Disposition: form-data; name="{part}"; '
                 f'filename="{name}"\r\n\r\n').encode(errors="surrogateescape") + data + b"\r\n"
    return body + f"--{BOUNDARY}--\r\n".encode()


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("it has not come to pass")
        time.sleep(0.01)


class Reply:
    def __init__(self, response):
        self.status, self.headers, self.body = response.status, response.headers, response.read()

    def json(self):
        return json.loads(self.body)


def reply_on(connection):
    response = http.client.HTTPResponse(connection)
    response.begin()
    return Reply(response)


class Server:
    def __init__(self, *flags, listen="127.0.0.1:0"):
        self.folder = tempfile.TemporaryDirectory()
        self.temporary = Path(self.folder.name)
        self.log = tempfile.TemporaryFile()
        self.process = subprocess.Popen(
            ["frustum", "serve", "--listen", listen, *map(str, flags)], stdout=subprocess.PIPE,
            stderr=self.log, env={**os.environ, "TMPDIR": self.folder.name}, text=True)
        line = self.process.stdout.readline()
        if not line.startswith("listening on "):
            self.process.wait()
            message = self.logged()
            self.close()
            raise RuntimeError(message)
        self.port = int(line.rsplit(":", 1)[1])

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.close()

    def close(self):
        self.process.terminate()
        self.process.communicate()
        self.log.close()
        self.folder.cleanup()

    def logged(self):
        return os.pread(self.log.fileno(), 1 << 24, 0).decode()

    def ask(self, method, target, body=None, headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE_SECONDS)
        try:
            connection.request(method, target, body, headers or {})
            return Reply(connection.getresponse())
        finally:
            connection.close()

    def post(self, target, files, headers=None):
        return self.ask("POST", target, multipart(files),
                        {"Content-Type": MULTIPART, **(headers or {})})

    def connect(self, data=b""):
        connection = socket.create_connection(("127.0.0.1", self.port), PATIENCE_SECONDS)
        connection.sendall(data)
        return connection

    def exchange(self, data):
        with self.connect(data) as connection:
            return reply_on(connection)

    def children(self, word):
        """The ids of its child processes that have this among their arguments."""
        found = subprocess.run(["pgrep", "-P", str(self.process.pid), "-f", "--", word],
                               capture_output=True).stdout
        return [int(pid) for pid in found.split()]

    def kept_files(self):
        return [name for _, _, names in os.walk(self.temporary) for name in names
                if name != "socket"]


def upload_head(target, length, more=""):
    return (f"POST {target} HTTP/1.1\r\nHost: localhost\r\nContent-Type: {MULTIPART}\r\n"
            f"Content-Length: {length}\r\n{more}\r\n").encode()


def upload(target, files):
    body = multipart(files)
    return upload_head(target, len(body)) + body


class ServedTest(unittest.TestCase):
    """Has one server for all its tests."""

    flags = ()

    @classmethod
    def setUpClass(cls):
        cls.server = Server(*cls.flags)
        cls.addClassCleanup(cls.server.close)

    def new_folder(self, files=None):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, data in (files or {}).items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(data)
        return folder

    def assert_ok(self, reply):
        self.assertEqual(reply.status, 200, reply.body[:500])
        return reply

    def assert_error(self, reply, status, field, words=""):
        self.assertEqual(reply.status, status, reply.body[:500])
        self.assertEqual(reply.headers["Content-Type"], "application/json")
        error = reply.json()["error"]
        self.assertEqual((error["status"], error["field"]), (status, field), error)
        self.assertIn(words, error["message"])
        self.assertNotRegex(error["message"], r"frustum-\w{6}\b|\.\./results|/uploads")
        return error["message"]
