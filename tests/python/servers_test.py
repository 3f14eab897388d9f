"""Private and shared servers: uploads, retries, replicas, TLS, forks and lifetimes."""

import multiprocessing
import os
import pickle
import signal
import socket
import subprocess
import sys
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

import numpy as np
from support import (SQUARE, SQUARE_FACES, TRIANGLES, Case, block, is_running, scene_of, square,
                     translation)

import frustum


def textured(level, side=4):
    return scene_of(square(uvs=SQUARE[:, :2]),
                    material={"texture": np.full((side, side, 3), level, np.uint8)})


def level_of(client, scene):
    return int(client.render(scene).color[20, 20, 0])


def server_pid(address):
    """The process at the other end of a private server's socket."""
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(address.removeprefix("unix:"))
        credentials = connection.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED, 12)
    return int.from_bytes(credentials[:4], sys.byteorder)


class PrivateServers(Case):
    def test_it_ends_with_the_client_and_leaves_no_file(self):
        with frustum.Client() as client:
            address, pid = client.address, server_pid(client.address)
        self.assertFalse(is_running(pid))
        self.assertFalse(Path(address.removeprefix("unix:")).parent.exists())
        with self.assertRaisesRegex(frustum.Error, "closed"):
            client.render({})
        client = frustum.Client()
        pid = server_pid(client.address)
        del client
        self.assertFalse(is_running(pid))

    def test_it_ends_when_its_owner_is_killed_though_a_forked_child_lives_on(self):
        owner = self.enterContext(subprocess.Popen([sys.executable, "-c", """if True:
            import os, sys, frustum
            client = frustum.Client()
            client.check_health()
            if os.fork() == 0:
                print(client.address, flush=True)
            sys.stdin.read()
            os._exit(0)"""], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True))
        address = owner.stdout.readline().strip()
        pid = server_pid(address)
        owner.kill()
        self.eventually(lambda: not is_running(pid))
        self.eventually(lambda: not Path(address.removeprefix("unix:")).parent.exists())

    def test_it_outlives_the_thread_that_started_it(self):
        with ThreadPoolExecutor(1) as thread:
            client = self.enterContext(thread.submit(frustum.Client).result())
            pid = server_pid(client.address)
        self.assertEqual(level_of(client, textured(9)), 9)
        self.assertEqual(server_pid(client.address), pid)

    def test_one_that_dies_is_replaced(self):
        client, scene = self.enterContext(frustum.Client()), textured(9)
        level_of(client, scene)
        os.kill(server_pid(client.address), signal.SIGKILL)
        self.assertEqual(level_of(client, scene), 9)

    def test_without_the_programs_a_shared_server_works_and_the_rest_says_what_is_missing(self):
        address = self.start_server().address
        self.enterContext(mock.patch.dict(os.environ, PATH=str(self.folder)))
        with self.assertRaisesRegex(frustum.ProgramNotFound, "frustumd.*FRUSTUM_SERVER"):
            frustum.Client()
        with self.assertRaisesRegex(frustum.ProgramNotFound, "frustum is not on the PATH"):
            frustum.load(TRIANGLES)
        os.environ["FRUSTUM_SERVER"] = address
        with frustum.Client() as client:
            self.assertEqual(level_of(client, textured(9)), 9)


class SharedServers(Case):
    def test_a_restarted_server_gets_the_scene_and_its_assets_again(self):
        server = self.start_server()
        client, scene = self.enterContext(frustum.Client(server.address)), textured(9, side=700)
        self.assertEqual([level_of(client, scene) for _ in range(2)], [9, 9])
        server.kill()
        server.wait()
        restart = threading.Timer(0.2, self.start_server, kwargs={"listen": server.address})
        restart.start()
        self.addCleanup(restart.join)
        self.assertEqual(level_of(client, scene), 9)

    def test_evicted_assets_are_uploaded_again_and_too_many_are_refused(self):
        client = self.enterContext(frustum.Client(self.start_server("--asset-cache-mib=1").address))
        scenes = [textured(level, side=300) for level in range(5)]
        self.assertEqual([level_of(client, scene) for scene in scenes * 3], [0, 1, 2, 3, 4] * 3)
        with self.assertRaisesRegex(frustum.ResourceExhausted, "asset-cache-mib"):
            client.render_batch(scenes)

    def test_an_asset_that_nobody_has(self):
        with frustum.Client() as client, self.assertRaisesRegex(frustum.NotFound, "abab"):
            client.render({"nodes": [{"mesh_asset": "ab" * 32}]})

    def test_replicas_share_a_sequence_and_one_may_die_in_it(self):
        servers = [self.start_server() for _ in range(3)]
        client = self.enterContext(frustum.Client([server.address for server in servers]))
        self.assertEqual([level_of(client, textured(level)) for level in range(6)], [*range(6)])
        scene = scene_of(square())
        cameras = [frustum.Camera(world_from_camera=translation(0, 0, 3 + i), axes="opengl")
                   for i in range(60)]
        depths = []
        for frame in client.render_frames(scene, cameras, size=(9, 9), outputs="depth"):
            depths.append(frame.depth[4, 4])
            if len(depths) == 5:
                servers[1].kill()
        self.near(depths, 3 + np.arange(60), 1e-3)
        strips = client.render_strips(scene, size=(40, 400), rows=32)
        self.same(np.vstack([strip.color for strip in strips]),
                  client.render(scene, size=(40, 400)).color)

    def test_a_broken_stream_goes_on_where_it_was(self):
        server = self.start_server()
        client = self.enterContext(frustum.Client(server.address))
        cameras = [frustum.Camera(world_from_camera=translation(0, 0, 3 + i), axes="opengl")
                   for i in range(40)]
        depths = []
        for frame in client.render_frames(square(), cameras, size=(700, 700), outputs="depth"):
            depths.append(frame.depth[350, 350])
            if len(depths) == 1:
                server.kill()
                server.wait()
                self.start_server(listen=server.address)
        self.near(depths, 3 + np.arange(40), 1e-3)

    def test_threads_get_through_a_server_that_takes_one_call_at_a_time(self):
        client = self.enterContext(frustum.Client(self.start_server("--max-calls=1").address))
        with ThreadPoolExecutor(4) as threads:
            levels = threads.map(lambda level: level_of(client, textured(level)), range(24))
        self.assertEqual(list(levels), [*range(24)])

    def test_no_server_and_a_frozen_one(self):
        server = self.start_server()
        with frustum.Client(server.address, timeout=0.3) as client:
            server.send_signal(signal.SIGSTOP)
            with self.assertRaises(frustum.DeadlineExceeded):
                client.render({})
        server.kill()
        server.wait()
        with frustum.Client(server.address) as client:
            with self.assertRaisesRegex(frustum.Unavailable, f"no server.*{server.address}"):
                client.render({})
        self.refuses("address", "HOST:PORT", frustum.Client, "localhost")


class Security(Case):
    def certify(self, name):
        self.run_here("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                      "ec_paramgen_curve:P-256", "-nodes", "-days", "1", "-subj", f"/CN={name}",
                      "-addext", f"subjectAltName=DNS:{name}", "-keyout", f"{name}.key",
                      "-out", f"{name}.pem")
        return self.folder / f"{name}.pem", self.folder / f"{name}.key"

    def check(self, address, **settings):
        with frustum.Client(address, **settings) as client:
            self.assertEqual(level_of(client, textured(9)), 9)

    def test_tokens_from_arguments_and_variables(self):
        file = self.folder / "tokens"
        file.write_text("# The first counts.\r\n\r\nsesame\r\nother\r\n", encoding="utf-16")
        address = self.start_server("--token=sesame").address
        with self.assertRaisesRegex(frustum.Unauthenticated, "FRUSTUM_TOKEN"):
            self.check(address, token="wrong")
        self.check(address, token_file=file)
        with mock.patch.dict(os.environ, FRUSTUM_TOKEN="sesame\n"):
            self.check(address)
        with mock.patch.dict(os.environ, FRUSTUM_TOKEN_FILE=str(self.folder / "none")):
            self.check(address, token="sesame")
            self.refuses("FRUSTUM_TOKEN_FILE", "cannot be read", self.check, address)
        self.refuses("token", "space", self.check, address, token="open sesame")

    def test_mutual_tls_and_what_goes_wrong_with_it(self):
        (authority, _), (certificate, key) = self.certify("server"), self.certify("client")
        address = self.start_server("--tls-cert=server.pem", "--tls-key=server.key",
                                    "--tls-client-ca=client.pem").address
        right = {"tls_ca": authority, "tls_cert": certificate, "tls_key": key,
                 "tls_server_name": "server"}
        self.check(address, **right)
        with mock.patch.dict(os.environ, {f"FRUSTUM_{name.upper()}": str(value)
                                          for name, value in right.items()}):
            self.check(address)
        nameless = right | {"tls_cert": None, "tls_key": None}
        for words, settings in [("wants TLS", {}), ("tls_ca", right | {"tls_ca": certificate}),
                                ("tls_server_name", right | {"tls_server_name": "other"}),
                                ("client certificate", nameless)]:
            with self.subTest(words), self.assertRaisesRegex(frustum.Unavailable, words):
                self.check(address, **settings)
        self.refuses("tls_key", "not the key", self.check, address,
                     **right | {"tls_key": self.folder / "server.key"})
        self.refuses("tls_key", "together", self.check, address, tls_cert=certificate)


CLIENT = None  # What forked workers inherit, as they do a dataset.


def work(level):
    scene = textured(level, side=700 if level == 0 else 4)
    frames = CLIENT.render_frames(scene, [scene.camera] * 2)
    return [level_of(CLIENT, scene), *(int(frame.color[20, 20, 0]) for frame in frames)]


def fail():
    CLIENT.render({}, options={"samples": 3})


class Forks(Case):
    def use(self, *address):
        global CLIENT
        CLIENT = self.enterContext(frustum.Client(*address, timeout=60))
        self.assertEqual(work(1), [1] * 3)

    def test_workers_use_a_client_that_the_parent_has_used_and_goes_on_using(self):
        for address in ((), (self.start_server().address,)):
            self.use(*address)
            is_done = threading.Event()

            def draw_meanwhile():
                while not is_done.is_set():
                    self.assertEqual(work(2), [2] * 3)

            with ThreadPoolExecutor(1) as thread:
                meanwhile = thread.submit(draw_meanwhile)
                try:
                    with multiprocessing.get_context("fork").Pool(3) as workers:
                        self.assertEqual(workers.map_async(work, range(12), 1).get(120),
                                         [[level] * 3 for level in range(12)])
                        self.refuses("options.samples", "3", workers.apply_async(fail).get, 120)
                finally:
                    is_done.set()
                meanwhile.result()
            self.assertEqual(work(3), [3] * 3)

    def test_a_child_that_closes_the_client_and_exits_normally_leaves_the_parents_alone(self):
        script = f"""if True:
            import os, sys, frustum
            mesh = frustum.Mesh({SQUARE.tolist()}, {SQUARE_FACES.tolist()})
            with frustum.Client(timeout=60) as client:
                address = client.address
                frames = client.render_frames(mesh, turntable=4, size=(8, 8))
                next(frames)
                for _ in range(2):  # A child, and its own child.
                    if child := os.fork():
                        assert os.waitpid(child, 0)[1] == 0
                        break
                    client.render(mesh, size=(8, 8))
                print(len(list(frames)), client.address == address, flush=True)
            """
        for address in ("", self.start_server().address):
            self.assertEqual(self.run_python(script, FRUSTUM_SERVER=address), "3 True\n" * 3)

    def test_a_pickled_client_has_a_server_of_its_own(self):
        with frustum.Client() as client:
            pickled = pickle.dumps(client)
        with pickle.loads(pickled) as client:
            self.same(client.render(scene_of(square())).color[..., 0] == 255, block(10, 10))


if __name__ == "__main__":
    unittest.main()
