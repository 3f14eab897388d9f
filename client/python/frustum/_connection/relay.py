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
import struct
import subprocess
import sys
import threading
from collections.abc import Generator, Iterable, Iterator
from typing import Any

from frustum._connection.channel import UNAVAILABLE, Channel, Failure, Security

# It stands in for the package, whose own __init__ would import NumPy.
_START = """
import json, sys, types
sys.path[:], package = json.loads(sys.argv[1])
sys.modules["frustum"] = types.ModuleType("frustum")
sys.modules["frustum"].__path__ = [package]
from frustum._connection.relay import serve
serve()
"""

_LENGTHS = struct.Struct("<QQ")


class _Line:
    """A socket that carries pairs of a small pickled note and a payload."""

    def __init__(self, end: socket.socket) -> None:
        self.socket = end

    def send(self, note: object, payload: bytes = b"") -> None:
        pickled = pickle.dumps(note)
        self.socket.sendall(_LENGTHS.pack(len(pickled), len(payload)) + pickled)
        self.socket.sendall(payload)

    def receive(self) -> tuple[Any, bytes]:
        note_length, payload_length = _LENGTHS.unpack(self._read(_LENGTHS.size))
        return pickle.loads(self._read(note_length)), self._read(payload_length)

    def _read(self, length: int) -> bytes:
        pieces = []
        while length > 0:
            pieces.append(self.socket.recv(length, socket.MSG_WAITALL))
            if not pieces[-1]:
                raise ConnectionResetError("the other end has closed")
            length -= len(pieces[-1])
        return b"".join(pieces)


def _pair() -> tuple[socket.socket, socket.socket]:
    ends = socket.socketpair()
    for end in ends:
        end.settimeout(None)  # Whatever socket.setdefaulttimeout says.
    return ends


class Relay:
    """A Transport through another process."""

    def __init__(self, target: str, security: Security) -> None:
        self._control, theirs = _pair()
        self._idle: list[_Line] = []
        self._pid = os.getpid()
        package = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
        paths = json.dumps([[str(path) for path in sys.path], package])
        with theirs:
            # A session of its own keeps Ctrl-C from it.
            self._process = subprocess.Popen([sys.executable, "-c", _START, paths],
                                             stdin=theirs.fileno(), stdout=subprocess.DEVNULL,
                                             start_new_session=True)
        _Line(self._control).send((target, security))

    def has_ended(self) -> bool:
        return self._process.poll() is not None

    def call(self, method: str, request: bytes | Iterable[bytes],
             timeout: float | None) -> tuple[bytes, str]:
        with self._line() as line:
            if isinstance(request, bytes):
                line.send(("call", method, timeout), request)
            else:
                line.send(("upload", method, timeout))
                for message in request:
                    line.send(True, message)
                line.send(False)
            note, reply = line.receive()
        if isinstance(note, Failure):
            raise note
        return reply, note

    def stream(self, method: str, request: bytes,
               timeout: float | None) -> Generator[bytes, None, None]:
        with self._line() as line:
            line.send(("stream", method, timeout), request)
            while (received := line.receive())[0] is True:
                yield received[1]
                if os.getpid() != self._pid:
                    raise Failure(UNAVAILABLE, "the stream belongs to the parent process")
        if isinstance(received[0], Failure):
            raise received[0]

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        self.abandon()

    def abandon(self) -> None:
        self._control.close()
        while self._idle:
            self._idle.pop().socket.close()
        if self._process.returncode is None:
            self._process.returncode = 0  # It is not this process's to wait for.

    @contextlib.contextmanager
    def _line(self) -> Iterator[_Line]:
        """One that is left in the middle of a call is closed, and never used again."""
        try:
            line = self._idle.pop()
        except IndexError:
            line = None
        try:
            if line is None:
                ours, theirs = _pair()
                line = _Line(ours)
                with theirs:
                    socket.send_fds(self._control, [b"."], [theirs.fileno()])
            yield line
        except BaseException as error:
            if line is not None:
                line.socket.close()
            if isinstance(error, OSError):
                raise Failure(UNAVAILABLE, f"the relay of this forked process has ended: {error}")
            raise
        self._idle.append(line)


def serve() -> None:
    """The relay's side. Its standard input is the first socket."""
    control = socket.socket(fileno=0)
    try:
        channel = Channel(*_Line(control).receive()[0])
        while descriptors := socket.recv_fds(control, 1, 1)[1]:
            line = _Line(socket.socket(fileno=descriptors[0]))
            threading.Thread(target=_answer, args=(channel, line), daemon=True).start()
    except ConnectionError:
        pass
    os._exit(0)


def _answer(channel: Channel, line: _Line) -> None:
    with line.socket, contextlib.suppress(OSError):
        while True:
            (kind, method, timeout), payload = line.receive()
            try:
                if kind == "stream":
                    with contextlib.closing(channel.stream(method, payload, timeout)) as replies:
                        for reply in replies:
                            line.send(True, reply)
                    line.send(False)
                else:
                    reply, server_id = channel.call(
                        method, payload if kind == "call" else list(_uploaded(line)), timeout)
                    line.send(server_id, reply)
            except Failure as failure:
                line.send(failure)


def _uploaded(line: _Line) -> Iterator[bytes]:
    while (received := line.receive())[0]:
        yield received[1]
