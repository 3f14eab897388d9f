"""An upload reaches no file but its own, and takes no more than its limits."""

import base64
import json
import os
import signal
import socket
import struct
import unittest
import zipfile

from served import (EXAMPLES, HOUSE, MULTIPART, TRIANGLE, ServedTest, Server, multipart, reply_on,
                    upload, wait_until, zipped)

RENDER = "/v1/render?size=48x32"
# Far more work than any test waits for.
ENDLESS = "/v1/render?size=1024x1024&turntable=1000&samples=16&visibility=ray_cast&shadows"
CORNERS = struct.pack("<9f", 0, 0, 0, 1, 0, 0, 0, 1, 0)
TEXTURED = b"mtllib a.mtl\nusemtl a\nvt 0 0\nvt 1 1\n" + TRIANGLE.replace(b"1 2 3", b"1/1 2/2 3/1")


def gltf(uri):
    return json.dumps({
        "asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}],
        "buffers": [{"uri": uri, "byteLength": 36}]}).encode()


def naming(folder):
    """Uploads that each name a file in the folder, by the kind of reference."""
    scene = "camera: {view: front}\nscene: "
    return {
        "model": {"a.yaml": (scene + f"{{nodes: [{{file: '{folder}/s.obj'}}]}}").encode()},
        "imported": {"a.yaml": (scene + f"{{nodes: [{{file: '{folder}/s.gltf'}}]}}").encode()},
        "library": {"a.obj": TEXTURED.replace(b"a.mtl", f"{folder}/s.mtl".encode())},
        "texture": {"a.obj": TEXTURED, "a.mtl": f"newmtl a\nmap_Kd {folder}/s.ppm\n".encode()},
        "buffer": {"a.gltf": gltf(f"{folder}/s.bin")},
        "uri": {"a.gltf": gltf(f"file://{folder}/s.bin")},
        "assimp": {"a.lws": f"LWSC\n3\n\nLoadObjectLayer 1 {folder}/s.obj\n".encode()},
    }


SECRETS = {"s.obj": TRIANGLE, "s.mtl": b"newmtl a\nKd 1 0 0\n", "s.bin": CORNERS,
           "s.ppm": (EXAMPLES / "gallery/bars.ppm").read_bytes(),
           "s.gltf": gltf("data:application/octet-stream;base64,"
                          + base64.b64encode(CORNERS).decode())}


class Reach(ServedTest):
    def test_files_of_the_server_are_never_drawn(self):
        outside = self.new_folder(SECRETS)
        uploaded = {f"here/{name}": data for name, data in SECRETS.items()}
        for kind, files in naming("here").items():
            if kind == "uri":
                files = naming("here")["buffer"]
            target = f"{RENDER}&input={min(files, key=lambda name: name == 'a.mtl')}"
            drawn = self.assert_ok(self.server.post(target, {**files, **uploaded})).body
            for folder in [outside, "../" * 12 + str(outside)[1:]]:
                with self.subTest(kind=kind, folder=folder):
                    reply = self.server.post(target, naming(folder)[kind])
                    self.assertIn(reply.status, (200, 400))
                    self.assertNotEqual(reply.body, drawn)

    def test_reply_does_not_tell_whether_the_server_has_a_file(self):
        for flags in [(), ("--no-sandbox",)]:
            outside = self.new_folder(SECRETS)
            uploads = [files for folder in [outside, "../" * 12 + str(outside)[1:]]
                       for files in naming(folder).values()]
            with Server(*flags) as server:
                present = [server.post(RENDER, files) for files in uploads]
                for name in SECRETS:
                    (outside / name).unlink()
                for files, before in zip(uploads, present):
                    after = server.post(RENDER, files)
                    self.assertEqual((before.body, before.headers.get_all("Frustum-Warning")),
                                     (after.body, after.headers.get_all("Frustum-Warning")))

    def test_texture_named_by_its_old_path_is_the_uploaded_one(self):
        there = self.new_folder({"s.ppm": b"P3 1 1 255 0 0 255"})
        pictures = [self.assert_ok(self.server.post(
            RENDER, {**naming(folder)["texture"], "s.ppm": SECRETS["s.ppm"]})).body
            for folder in [there, "."]]
        self.assertEqual(pictures[0], pictures[1])

    def test_flags_name_no_file_of_the_server(self):
        outside = self.new_folder(SECRETS)
        for flag in ["environment", "photograph", "photographs", "cameras", "flow-to", "input",
                     "output", "depth", "objects"]:
            for name in [f"{outside}/s.ppm", "../s.ppm"]:
                with self.subTest(flag=flag, name=name):
                    self.assert_error(self.server.post(f"{RENDER}&{flag}={name}", HOUSE), 400, flag)
        self.assertEqual((outside / "s.ppm").read_bytes(), SECRETS["s.ppm"])

    def test_names_that_lead_out_are_refused(self):
        outside = self.new_folder()
        for name in [f"{outside}/a.obj", "../a.obj", "a/../../a.obj", "..\\a.obj"]:
            for files in [{name: TRIANGLE}, {"a.zip": zipped({name: TRIANGLE})}]:
                with self.subTest(name=name, files=list(files)):
                    self.assert_error(self.server.post(RENDER, files), 400, "file", "leads out")
        self.assertEqual(list(outside.iterdir()), [])

    def test_link_in_a_zip_is_refused(self):
        link = zipfile.ZipInfo("a.obj")
        link.external_attr = 0o120777 << 16
        archive = zipped({link: str(self.new_folder(SECRETS) / "s.obj")})
        self.assert_error(self.server.post(RENDER, {"a.zip": archive}), 400, "file", "is a link")

    def test_bad_parts_are_refused(self):
        for files, words in [
            ([], "no part"), ([("", TRIANGLE)], "no file name"), ([("a/", b"")], "not name a file"),
            ([("a\x1b[2J.obj", TRIANGLE)], "control character"), ([("a" * 300, b"")], "too long"),
            ([("a.obj", TRIANGLE), ("a.obj", b"")], "twice"), ([("a", b""), ("a/b", b"")], "twice"),
            ([("a.zip", b"PK\3\4 junk")], "damaged"),
        ]:
            with self.subTest(words):
                self.assert_error(self.server.post(RENDER, files), 400, "file", words)
        headers = {"Content-Type": MULTIPART}
        self.assert_error(self.server.ask("POST", RENDER, multipart(HOUSE, "model"), headers),
                          400, "model")
        self.assert_error(self.server.ask("POST", RENDER, multipart(HOUSE)[:-9], headers),
                          400, "file", "ends before")
        self.assert_error(self.server.ask("POST", RENDER, TRIANGLE), 415, "Content-Type")
        self.assertEqual(self.server.kept_files(), [])

    def test_file_name_stays_text_in_headers_and_the_log(self):
        name = "%22; a=<b>%0D%0AEvil: $(x)\u00e9\udcff.obj"
        reply = self.assert_ok(self.server.post(RENDER, {name: HOUSE["house.obj"]}))
        self.assertNotIn("Evil", reply.headers)
        self.assertRegex(reply.headers["Content-Disposition"],
                         r"^attachment; filename=\"[\w.]+\"; filename\*=UTF-8''[\w.%]+$")
        self.assertTrue(reply.headers["Frustum-Warning"].isascii())
        self.assertNotIn("Evil", self.server.logged())


class Limits(ServedTest):
    flags = ("--max-upload-mib", 1)

    def test_zip_bomb_is_too_large(self):
        bomb = zipped({"a.obj": TRIANGLE + b"\n" * (5 << 20)})
        for files in [{"a.zip": bomb}, {"b.zip": zipped({"a.zip": bomb})}]:
            self.assert_error(self.server.post(RENDER, files), 413, "file", "4 MiB")

    def test_yaml_bomb_is_refused(self):
        lines = ["a0: &a0 [x, x, x, x, x, x, x, x, x, x]"]
        lines += [f"a{i}: &a{i} [{', '.join([f'*a{i - 1}'] * 10)}]" for i in range(1, 12)]
        self.assert_error(self.server.post(RENDER, {"a.yaml": "\n".join(lines).encode()}),
                          400, "file", "a.yaml")

    def test_huge_pictures_are_refused_wherever_their_size_is_from(self):
        scene = b"scene: {nodes: [{file: house.obj}]}\noptions: {width: 30000, height: 30000}"
        self.assert_error(self.server.post("/v1/render?size=30000x30000", HOUSE), 413, "size")
        self.assert_error(self.server.post("/v1/render", {"a.yaml": scene, **HOUSE}), 413, "file")
        self.assert_error(self.server.post(RENDER + "&turntable=1001", HOUSE), 413, "turntable")

    def test_results_have_a_limit(self):
        for query in ["size=1024x1024&positions", "size=256x256&positions&turntable=8"]:
            self.assert_error(self.server.post("/v1/render?" + query, HOUSE), 413, "file")

    def test_work_has_a_time_limit(self):
        with Server("--max-seconds", 1) as server:
            self.assert_error(server.post(ENDLESS, HOUSE), 422, "file", "1 s")
            self.assertEqual((server.children("--confined-job"), server.kept_files()), ([], []))

    def test_reading_has_a_memory_limit(self):
        with Server("--max-memory-mib", 1) as server:
            self.assert_error(server.post(ENDLESS, HOUSE), 422, "file", "1 MiB")


class Endings(ServedTest):
    def start_endless(self, server):
        connection = self.enterContext(server.connect(upload(ENDLESS, HOUSE)))
        wait_until(lambda: server.children("--confined-job") and server.kept_files())
        return connection

    def test_work_of_a_caller_who_has_left_is_ended_and_removed(self):
        connection = self.start_endless(self.server)
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        connection.close()
        wait_until(lambda: ": 503 in" in self.server.logged())
        self.assertEqual((self.server.children("--confined-job"), self.server.kept_files()),
                         ([], []))

    def test_reader_that_crashes_ends_only_its_request(self):
        connection = self.start_endless(self.server)
        os.kill(self.server.children("--confined-job")[0], signal.SIGKILL)
        self.assert_error(reply_on(connection), 400, "file", "damaged")
        self.assert_ok(self.server.post(RENDER, HOUSE))

    def test_second_signal_cuts_work_off_and_leaves_nothing(self):
        with Server() as server:
            self.start_endless(server)
            wait_until(lambda: server.process.terminate() or server.process.poll() is not None)
            self.assertEqual(list(server.temporary.iterdir()), [])

    def test_requests_past_the_limit_are_refused_while_other_kinds_go_on(self):
        with Server("--max-requests", 1) as server:
            self.start_endless(server)
            reply = server.post(RENDER, HOUSE)
            self.assert_error(reply, 503, "", "busy")
            self.assertIn("Retry-After", reply.headers)
            self.assert_ok(server.ask("GET", "/healthz"))
            wait_until(lambda: server.process.terminate() or server.process.poll() is not None)


if __name__ == "__main__":
    unittest.main()
