"""Frames that a private server draws into the memory that it shares with its client."""

import gc
import io
import os
import pickle
import signal
import unittest
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import numpy as np
from servers_test import server_pid
from support import FRONT, Case, block, scene_of, square, translation

import frustum
from frustum._connection import shared_memory
from frustum.frame import BYTES_PER_PIXEL
from frustum.v1 import frame_pb2

SCENE = scene_of(square())


def mask_at(step):
    return block(step % 20, 10)


def address_of(array):
    return array.__array_interface__["data"][0]


class SharedFrames(Case):
    def start(self, **keywords):
        self.client = self.enterContext(frustum.Client(**keywords))
        self.memory = self.client._service._link.memory

    def draw(self, step):
        """A view of a frame that nothing else refers to. It is 0 on `mask_at(step)`."""
        update = {0: translation(step % 20 / 10 - 1, 0, 0)}
        return self.client.render(SCENE, update=update, outputs="ids").ids[..., 0]

    def expect(self, nodes, step):
        self.same(nodes == 0, mask_at(step))

    def is_shared(self, array):
        start = address_of(np.frombuffer(self.memory._view, np.uint8))
        return 0 <= address_of(array) - start < len(self.memory._view)

    def resident_bytes(self):
        return 512 * os.fstat(self.memory.fileno()).st_blocks

    def test_every_output_is_there_and_is_what_a_reply_would_hold(self):
        self.start()
        self.assertEqual({*BYTES_PER_PIXEL, "objects", "shared_memory"},
                         set(frame_pb2.Outputs.DESCRIPTOR.fields_by_name))
        other = self.enterContext(frustum.Client(self.client.address))
        stereo = [{"stereo": {"layout": layout}} for layout in ("pair", "side_by_side")]
        for options in [{}, *stereo]:
            for name in BYTES_PER_PIXEL:
                frames = [client.render(SCENE, outputs=name, options=options, camera={},
                                        size=(67, 45), flow_to={} if name == "flow" else None)
                          for client in (self.client, other)]
                for ours, theirs in (frames, [frame.right_eye or frame for frame in frames]):
                    self.assertTrue(self.is_shared(getattr(ours, name)), name)
                    self.same(getattr(ours, name), getattr(theirs, name))
                    self.assertEqual(ours.file(name), theirs.file(name))
        ours, theirs = (client.render_batch(SCENE, [FRONT] * 3, outputs=list(BYTES_PER_PIXEL))
                        for client in (self.client, other))
        for name in BYTES_PER_PIXEL:
            self.assertTrue(self.is_shared(getattr(ours, name)), name)
            self.same(getattr(ours, name), getattr(theirs, name))
        frame = pickle.loads(pickle.dumps(self.client.render(SCENE)))
        self.same(np.load(io.BytesIO(frame.file())), other.render(SCENE).color)

    def test_arrays_last_through_other_threads_calls_and_the_clients_end(self):
        self.start()

        def keep_some(step):
            nodes = self.draw(step)
            self.expect(nodes, step)
            return nodes if step % 3 == 0 else None

        with ThreadPoolExecutor(4) as threads:
            kept = list(threads.map(keep_some, range(90)))[::3]
        self.assertTrue(all(map(self.is_shared, kept)))
        self.client.close()
        del self.client, self.memory
        gc.collect()
        for i, nodes in enumerate(kept):
            self.expect(nodes, 3 * i)

    def test_a_dropped_frames_part_is_used_again_though_it_was_written_to(self):
        self.start()
        addresses = set()
        for step in range(5):
            nodes = self.draw(step)
            self.expect(nodes, step)
            addresses.add(address_of(nodes))
            nodes[:] = 0
            del nodes
            self.refuses("options.samples", "3", self.client.render, {}, options={"samples": 3})
        self.assertEqual(len(addresses), 1)

    def test_when_it_is_full_frames_come_in_replies_and_it_empties_again(self):
        self.enterContext(mock.patch.multiple(shared_memory, _BYTES=1 << 19, _KEPT_BYTES=1 << 16))
        self.start()
        kept = [self.draw(step) for step in range(50)]
        for step in range(50):
            self.expect(kept[step], step)
        self.assertEqual([self.is_shared(kept[0]), self.is_shared(kept[-1])], [True, False])
        del kept[::2], kept
        self.assertLessEqual(self.resident_bytes(), 1 << 16)
        self.assertTrue(self.is_shared(self.client.render(SCENE, size=(360, 360)).color))
        self.client.close()
        self.assertEqual(self.resident_bytes(), 0)

    def test_without_a_memfd_frames_come_in_replies(self):
        with mock.patch("ctypes.CDLL", return_value=mock.Mock(memfd_create=lambda *_: -1)):
            self.start()
        self.assertIsNone(self.memory)
        self.expect(self.draw(3), 3)

    def test_the_part_of_a_call_that_was_broken_off_is_never_used_again(self):
        self.start(timeout=30)
        pid = server_pid(self.client.address)
        self.addCleanup(signal.signal, signal.SIGALRM,
                        signal.signal(signal.SIGALRM, signal.default_int_handler))

        def interrupt():
            signal.setitimer(signal.ITIMER_REAL, 0.3)
            self.assertRaises(KeyboardInterrupt, self.draw, 1)

        def time_out():
            with mock.patch("frustum._connection.retries.Deadline.remaining", return_value=0.2):
                self.assertRaises(frustum.DeadlineExceeded, self.draw, 1)

        for break_off in (interrupt, time_out):
            before = address_of(self.draw(0))
            os.kill(pid, signal.SIGSTOP)
            os.waitid(os.P_PID, pid, os.WSTOPPED)  # A call can be quicker than the signal.
            break_off()
            os.kill(pid, signal.SIGCONT)
            nodes = self.draw(2)
            self.assertGreater(address_of(nodes), before)
            self.expect(nodes, 2)
            del nodes

    def test_arrays_outlast_a_server_that_dies_and_the_next_one_shares_too(self):
        self.start()
        before = self.draw(1)
        os.kill(server_pid(self.client.address), signal.SIGKILL)
        after = self.draw(2)
        self.assertTrue(self.is_shared(after))
        self.expect(before, 1)
        self.expect(after, 2)

    def test_a_forked_process_and_its_parent_leave_each_others_frames_alone(self):
        # An advice that Linux does not know stands for a kernel that is too old for the real one.
        for advice in (shared_memory._MADV_POPULATE_WRITE, 9999):
            self.enterContext(mock.patch.object(shared_memory, "_MADV_POPULATE_WRITE", advice))
            self.start()
            parents, childs, written = self.draw(1), self.draw(2), self.draw(3)
            wait, go = os.pipe()
            if (pid := os.fork()) == 0:
                try:
                    os.read(wait, 1)
                    self.expect(childs, 2)
                    self.expect(written, 3)
                    parents[:] = 0
                    del parents
                    self.expect(self.draw(4), 4)
                    self.client.close()
                    os._exit(0)
                finally:
                    os._exit(1)
            written[:] = 0
            del childs
            later = [self.draw(step) for step in range(5, 9)]
            os.write(go, b".")
            self.assertEqual(os.waitpid(pid, 0)[1], 0)
            os.close(wait)
            os.close(go)
            self.expect(parents, 1)
            self.assertFalse(written.any())
            for step, nodes in enumerate(later, 5):
                self.expect(nodes, step)

    def test_a_caller_cannot_name_a_part(self):
        self.start()
        self.refuses("outputs.shared_memory", "leave it out", self.client.render, SCENE,
                     outputs={"color": {}, "shared_memory": {"size": 1 << 20}})
        self.refuses("outputs", "not known", self.client.render, SCENE, outputs="shared_memory")


if __name__ == "__main__":
    unittest.main()
