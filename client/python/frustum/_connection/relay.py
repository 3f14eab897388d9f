"""gRPC for a forked process, such as a data loader's worker.

gRPC does not survive a fork: the child has its locks and sockets but not its threads, and even a
new channel there hangs with some versions. So a forked process never calls into gRPC. It starts a
fresh interpreter, the relay, and passes its calls to that over socket pairs, one for each call that
is under way. The relay ends when its first socket closes, and so with its owner.
"""

import contextlib
import json
import os
import pickle
import socket
import subprocess
import sys
import threading

from frustum._connection.channel import Channel, Failure, Security
from frustum._connection.packets import (CALL, MESSAGE, OK, Line, PacketTransport, packet,
                                         status_packet)

# It stands in for the package, whose own __init__ would import NumPy.
_START = """
import json, sys, types
sys.path[:], package = json.loads(sys.argv[1])
sys.modules["frustum"] = types.ModuleType("frustum")
sys.modules["frustum"].__path__ = [package]
from frustum._connection.relay import serve
serve()
"""


class Relay(PacketTransport):
    """A Transport through another process."""

    def __init__(self, target: str, security: Security) -> None:
        super().__init__("the relay of this forked process")
        self._control, theirs = socket.socketpair()
        for end in (self._control, theirs):
            end.settimeout(None)  # Whatever socket.setdefaulttimeout says.
        package = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
        paths = json.dumps([[str(path) for path in sys.path], package])
        with theirs:
            # A session of its own keeps Ctrl-C from it.
            self._process = subprocess.Popen([sys.executable, "-c", _START, paths],
                                             stdin=theirs.fileno(), stdout=subprocess.DEVNULL,
                                             start_new_session=True)
        # The first line says where the calls go.
        with contextlib.closing(Line(self._connect())) as first:
            first.send(packet(CALL, pickle.dumps((target, security))))

    def has_ended(self) -> bool:
        return self._process.poll() is not None

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        self._control.close()
        super().close()

    def abandon(self) -> None:
        self._control.close()
        if self._process.returncode is None:
            self._process.returncode = 0  # It is not this process's to wait for.
        super().abandon()

    def _connect(self) -> socket.socket:
        ours, theirs = socket.socketpair()
        with theirs:
            try:
                socket.send_fds(self._control, [b"."], [theirs.fileno()])
            except BaseException:
                ours.close()
                raise
        return ours

    def _opening(self, method: str, is_stream: bool, timeout: float | None) -> bytes:
        return pickle.dumps((method, is_stream, timeout))


def serve() -> None:
    """The relay's side. Its standard input is the first socket, which brings the others."""
    control = socket.socket(fileno=0)
    channel = None
    with contextlib.suppress(ConnectionError):
        while descriptors := socket.recv_fds(control, 1, 1)[1]:
            line = Line(socket.socket(fileno=descriptors[0]))
            if channel is None:
                channel = Channel(*pickle.loads(line.receive()[1]))
            else:
                threading.Thread(target=_answer, args=(channel, line), daemon=True).start()
    os._exit(0)


def _answer(channel: Channel, line: Line) -> None:
    with contextlib.closing(line), contextlib.suppress(OSError):
        while True:
            method, is_stream, timeout = pickle.loads(line.receive()[1])
            messages = []
            while (received := line.receive())[0] == MESSAGE:
                messages.append(received[1])
            try:
                if is_stream:
                    replies = channel.stream(method, messages[0], timeout)
                    with contextlib.closing(replies):
                        for reply in replies:
                            line.send(packet(MESSAGE, reply))
                    line.send(status_packet(OK))
                else:
                    reply, server_id = channel.call(
                        method, messages[0] if len(messages) == 1 else messages, timeout)
                    line.send(packet(MESSAGE, reply) + status_packet(OK, server_id))
            except Failure as failure:
                line.send(status_packet(failure.code, failure.server_id, failure.message,
                                        failure.detail))
