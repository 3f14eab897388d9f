"""`frustumd --direct-socket` in the packets that docs/api.md gives, and the package's use of it."""

import json
import os
import signal
import socket
import stat
import struct
import subprocess
import time
import unittest
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

import numpy as np
from servers_test import level_of, server_pid, textured
from support import FRONT, SQUARE, SQUARE_FACES, Case, block, scene_of, square

import frustum
from frustum._connection.private_server import PrivateServer
from frustum.v1.error_pb2 import ErrorDetail
from frustum.v1.render_service_pb2 import RenderFramesRequest, RenderRequest, RenderResponse

RENDER = b"/frustum.v1.RenderService/Render"
RED_PIXEL = RenderRequest(scene={"background": {"r": 1}}, options={"width": 1, "height": 1},
                          outputs={"color": {}}).SerializeToString()


def packet(kind, payload=b""):
    return kind + struct.pack("<I", len(payload)) + payload


def call_of(path, *messages):
    return packet(b"C", path) + b"".join(packet(b"M", one) for one in messages) + packet(b"E")


def frames_call(count, side):
    request = RenderFramesRequest(turntable={"frame_count": count}, outputs={"color": {}},
                                  options={"width": side, "height": side})
    return call_of(RENDER + b"Frames", request.SerializeToString())


def slow_scene():
    """It takes minutes: each of many rays is tested against many faces that coincide."""
    mesh = frustum.Mesh(SQUARE, np.tile(SQUARE_FACES, (20000, 1)))
    scene = scene_of(mesh)
    scene.set(camera=FRONT.resized((2000, 2000)), options={"visibility": "ray_cast"})
    return scene


class Connection:
    def __init__(self, case):
        self.socket = case.enterContext(socket.socket(socket.AF_UNIX))
        self.socket.settimeout(60)
        self.socket.connect(str(case.folder / "direct"))
        self.reader = case.enterContext(self.socket.makefile("rb"))

    def receive(self):
        kind, length = struct.unpack("<cI", self.reader.read(5))
        return kind, self.reader.read(length)

    def ask(self, packets):
        """Returns the status's code, and keeps the rest of the answer."""
        self.socket.sendall(packets)
        self.replies = []
        while (received := self.receive())[0] == b"M":
            self.replies.append(received[1])
        assert received[0] == b"S"
        code, self.server_id, self.message, detail = received[1].split(b"\n", 3)
        self.detail = ErrorDetail.FromString(detail)
        return code.decode()

    def close(self):
        self.reader.close()
        self.socket.close()


class Protocol(Case):
    def start(self, *flags):
        self.server = self.enterContext(subprocess.Popen(
            ["frustumd", "--listen=127.0.0.1:0", "--direct-socket=direct", *flags], cwd=self.folder,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True))
        self.addCleanup(self.server.kill)
        self.server.stdout.readline()
        self.started = self.logged()
        return Connection(self)

    def logged(self):
        return json.loads(self.server.stderr.readline())

    def expect_red(self, connection):
        self.assertEqual(connection.ask(call_of(RENDER, RED_PIXEL)), "OK")
        [reply] = connection.replies
        self.assertEqual(RenderResponse.FromString(reply).frame.color.data, b"\xff\0\0\xff")

    def test_calls_follow_each_other_and_are_logged_and_counted(self):
        connection = self.start("--metrics-listen=127.0.0.1:0")
        self.expect_red(connection)
        self.assertEqual(connection.ask(frames_call(3, 8)), "OK")
        self.assertEqual(len(connection.replies), 3)
        for method in ("Render", "RenderFrames"):
            line = self.logged()
            self.assertEqual((line["method"], line["code"], line["peer"]),
                             (method, "OK", f"direct:{os.getpid()}"))
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with opener.open(f"http://{self.started['metrics_address']}/metrics") as page:
            self.assertIn(b'frustum_calls_total{code="OK",method="Render"} 1', page.read())

    def test_a_call_may_come_a_byte_at_a_time(self):
        connection = self.start()
        for byte in call_of(RENDER, RED_PIXEL):
            connection.socket.sendall(bytes([byte]))
            time.sleep(0.001)
        self.assertEqual(connection.ask(b""), "OK")

    def test_refusals_say_why_and_leave_the_connection_usable(self):
        connection = self.start("--max-message-mib=2")
        samples = RenderRequest(options={"samples": 3}).SerializeToString()
        self.assertEqual(connection.ask(call_of(RENDER, samples)), "INVALID_ARGUMENT")
        self.assertEqual(connection.detail.field, "options.samples")
        self.assertEqual(connection.detail.request_id, self.logged()["request_id"])
        for call, code, words in (
                (call_of(RENDER), "INVALID_ARGUMENT", b"is missing"),
                (call_of(RENDER, b"\xff"), "INVALID_ARGUMENT", b"not a serialized"),
                (call_of(RENDER, bytes(3 << 20)), "RESOURCE_EXHAUSTED", b"--max-message-mib"),
                (call_of(b"/No/Render", bytes(1 << 20), b""), "UNIMPLEMENTED", b"no such method")):
            self.assertEqual(connection.ask(call), code)
            self.assertIn(words, connection.message)
            self.expect_red(connection)

    def test_a_packet_out_of_place_ends_only_its_own_connection(self):
        other = self.start()
        for packets in (b"PRI * HTTP/2.0\r\n", packet(b"C", RENDER) + packet(b"S")):
            connection = Connection(self)
            self.assertEqual(connection.ask(packets), "INVALID_ARGUMENT")
            self.assertIn(b"packet", connection.message)
            self.assertEqual(connection.reader.read(), b"")
        self.expect_red(other)

    def test_a_caller_that_stalls_in_a_call_is_cut_off_but_not_one_between_calls(self):
        idle = self.start("--stall-seconds=0.05")
        for packets in (call_of(RENDER, RED_PIXEL)[:-9], frames_call(1000, 1000)):
            Connection(self).socket.sendall(packets)
            self.assertIn("stopped reading or sending", self.logged()["error"])
        self.expect_red(idle)

    def test_a_full_server_refuses_a_call_until_another_is_closed(self):
        first, second = self.start("--max-calls=1"), Connection(self)
        first.socket.sendall(frames_call(1000, 1000))
        first.receive()
        self.assertEqual(second.ask(call_of(RENDER, RED_PIXEL)), "RESOURCE_EXHAUSTED")
        self.assertTrue(second.detail.retryable)
        self.logged()
        first.close()
        self.assertEqual(self.logged()["code"], "CANCELLED")
        self.expect_red(second)

    def test_sigterm_lets_a_call_finish_and_removes_the_socket(self):
        running, late = self.start(), Connection(self)
        self.assertEqual(stat.S_IMODE((self.folder / "direct").stat().st_mode), 0o600)
        running.socket.sendall(frames_call(8, 1000))
        running.receive()
        self.server.terminate()
        self.eventually(lambda: late.ask(call_of(RENDER, RED_PIXEL)) == "UNAVAILABLE")
        self.assertEqual((running.ask(b""), len(running.replies)), ("OK", 7))
        self.assertEqual(self.server.wait(60), 0)
        self.assertFalse((self.folder / "direct").exists())

    def test_it_takes_the_place_of_a_dead_servers_socket_and_of_nothing_else(self):
        self.start()
        (self.folder / "notes").write_text("mine")
        for flags, words in ((["--direct-socket=direct"], "in use"),
                             (["--direct-socket=notes"], "a file is in its way"),
                             (["--direct-socket=" + "x" * 108], "at most 107 bytes"),
                             (["--direct-socket=new", "--token=secret"], "no token")):
            done = subprocess.run(["frustumd", "--listen=127.0.0.1:0", *flags], cwd=self.folder,
                                  capture_output=True, text=True, timeout=60)
            self.assertNotEqual(done.returncode, 0)
            self.assertIn(words, done.stderr)
        self.assertEqual((self.folder / "notes").read_text(), "mine")
        self.server.kill()
        self.server.wait()
        self.expect_red(self.start())


class PrivateClients(Case):
    def start(self, **keywords):
        self.client = self.enterContext(frustum.Client(**keywords))
        self.pid = server_pid(self.client.address)

    def ticks_worked(self):
        fields = Path(f"/proc/{self.pid}/stat").read_text().rpartition(")")[2].split()
        return int(fields[11]) + int(fields[12])

    def expect_the_server_to_rest_and_then_work(self):
        def rests():
            before = self.ticks_worked()
            time.sleep(0.2)
            return self.ticks_worked() == before

        self.eventually(rests)
        self.assertEqual(level_of(self.client, textured(9)), 9)
        self.assertEqual(server_pid(self.client.address), self.pid)

    def once_the_server_works(self, action):
        start = self.ticks_worked()

        def wait_and_act():
            self.eventually(lambda: self.ticks_worked() > start + 20)
            action()

        self.enterContext(ThreadPoolExecutor(1)).submit(wait_and_act)

    def test_they_do_without_grpc_also_after_a_fork(self):
        self.run_python("""if True:
            import os, sys, frustum
            with frustum.Client() as client:
                client.check_health()
                child = os.fork()
                assert client.render({}, size=(2, 1)).color.shape == (1, 2, 3)
                assert "grpc" not in sys.modules
                assert not child or os.waitpid(child, 0)[1] == 0""")

    def test_an_older_server_is_called_through_grpc(self):
        with mock.patch.object(PrivateServer, "direct_socket", return_value=None):
            self.start()
            self.client.check_health()
            self.same(self.client.render(scene_of(square())).color[..., 0] == 255, block(10, 10))

    def test_a_timeout_stops_the_drawing(self):
        self.start(timeout=600)
        with mock.patch("frustum._connection.retries.Deadline.remaining", return_value=0.5):
            self.assertRaises(frustum.DeadlineExceeded, self.client.render, slow_scene())
        self.expect_the_server_to_rest_and_then_work()

    def test_what_a_signals_handler_raises_comes_through_and_stops_the_drawing(self):
        self.start()
        for error in (KeyboardInterrupt, TimeoutError):
            handler = mock.Mock(side_effect=error)
            self.addCleanup(signal.signal, signal.SIGUSR1, signal.signal(signal.SIGUSR1, handler))
            self.once_the_server_works(lambda: os.kill(os.getpid(), signal.SIGUSR1))
            with self.assertRaises(error) as caught:
                self.client.render(slow_scene())
            self.assertIs(type(caught.exception), error)
            self.expect_the_server_to_rest_and_then_work()

    def test_closing_the_client_ends_another_threads_call(self):
        self.start()
        self.once_the_server_works(self.client.close)
        with self.assertRaisesRegex(frustum.Error, "closed"):
            self.client.render(slow_scene())

    def test_a_call_in_the_middle_of_a_stream_and_a_stream_that_is_dropped(self):
        self.start()
        frames = self.client.render_frames(textured(7), turntable=100000, size=(1000, 1000))
        self.assertEqual(next(frames).color[500, 500, 0], 7)
        self.assertEqual(level_of(self.client, textured(8)), 8)
        self.assertEqual(next(frames).color[500, 500, 0], 7)
        del frames
        self.expect_the_server_to_rest_and_then_work()

    def test_threads_get_their_own_frames(self):
        self.start()
        with ThreadPoolExecutor(40) as threads:
            levels = threads.map(lambda level: level_of(self.client, textured(level)), range(200))
            self.assertEqual(list(levels), list(range(200)))


if __name__ == "__main__":
    unittest.main()
