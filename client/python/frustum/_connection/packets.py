"""Calls as packets on local sockets, in the form of `frustumd --direct-socket`.

A call has a socket to itself while it lasts, and closing that cancels it. It is made on the
caller's own thread with nothing but the standard library, so it is quick and survives a fork.
"""

import contextlib
import errno
import os
import socket
import struct
import time
from abc import ABC, abstractmethod
from collections.abc import Generator, Iterable, Iterator

from frustum._connection.channel import UNAVAILABLE, Failure

CALL, MESSAGE, END, STATUS = b"C", b"M", b"E", b"S"
OK = "OK"

_HEAD = struct.Struct("<cI")
_NO_SIGNAL = getattr(socket, "MSG_NOSIGNAL", 0)
_LONGEST_WAIT = 2e6  # Seconds. Python's sockets count milliseconds in 32 bits.
_MOST_IDLE_LINES = 32


def packet(kind: bytes, payload: bytes = b"") -> bytes:
    return _HEAD.pack(kind, len(payload)) + payload


def status_packet(code: str, server_id: str = "", message: str = "", detail: bytes = b"") -> bytes:
    lines = f"{code}\n{server_id}\n{' '.join(message.splitlines())}\n"
    return packet(STATUS, lines.encode() + detail)


def _check_status(payload: bytes) -> str:
    """Returns the server's id, or raises the Failure."""
    code, server_id, message, detail = payload.split(b"\n", 3)
    if code.decode() != OK:
        raise Failure(code.decode(), message.decode(), detail, server_id.decode())
    return server_id.decode()


class Line:
    """One end of a socket. `send` and `receive` raise OSError, and time out at `deadline`."""

    def __init__(self, end: socket.socket) -> None:
        end.settimeout(None)  # Whatever socket.setdefaulttimeout says.
        self.deadline: float | None = None  # By time.monotonic.
        self._socket = end
        self._reader = end.makefile("rb")

    def send(self, packets: bytes) -> None:
        self._set_timeout()
        self._socket.sendall(packets, _NO_SIGNAL)

    def receive(self) -> tuple[bytes, bytes]:
        """The next packet's kind and payload."""
        self._set_timeout()
        kind, length = _HEAD.unpack(self._read(_HEAD.size))
        return kind, self._read(length)

    def is_late(self) -> bool:
        return self.deadline is not None and time.monotonic() >= self.deadline

    def hang_up(self) -> None:
        """Ends the connection, for other threads and forked processes too."""
        with contextlib.suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)

    def close(self) -> None:
        """Leaves the reader alone, whose lock a thread may have held at a fork."""
        if (descriptor := self._socket.detach()) >= 0:
            os.close(descriptor)

    def _set_timeout(self) -> None:
        if self.deadline is not None:
            seconds = self.deadline - time.monotonic()
            if seconds <= 0:
                raise TimeoutError
            self._socket.settimeout(min(seconds, _LONGEST_WAIT))
        elif self._socket.gettimeout() is not None:
            self._socket.settimeout(None)

    def _read(self, length: int) -> bytes:
        data = self._reader.read(length)
        if len(data) < length:
            raise ConnectionResetError(errno.ECONNRESET, "the other end has closed")
        return data


class PacketTransport(ABC):
    """A Transport that keeps its sockets from call to call. `peer` is for messages."""

    def __init__(self, peer: str) -> None:
        self._peer = peer
        self._pid = os.getpid()
        self._lines: set[Line] = set()
        self._idle: list[Line] = []

    @abstractmethod
    def _connect(self) -> socket.socket: ...

    @abstractmethod
    def _opening(self, method: str, is_stream: bool, timeout: float | None) -> bytes:
        """The payload of a call's first packet."""

    def call(self, method: str, request: bytes | Iterable[bytes],
             timeout: float | None) -> tuple[bytes, str]:
        with self._line(timeout) as line:
            _send_call(line, self._opening(method, False, timeout), request)
            reply = b""
            while (received := line.receive())[0] == MESSAGE:
                reply = received[1]
        return reply, _check_status(received[1])

    def stream(self, method: str, request: bytes,
               timeout: float | None) -> Generator[bytes, None, None]:
        with self._line(timeout) as line:
            _send_call(line, self._opening(method, True, timeout), request)
            while (received := line.receive())[0] == MESSAGE:
                yield received[1]
                if os.getpid() != self._pid:
                    raise Failure(UNAVAILABLE, "the stream belongs to the parent process")
        _check_status(received[1])

    def close(self) -> None:
        """A line that is in use is closed by its own thread, which this wakes."""
        for line in self._lines.copy():
            line.hang_up()
        self._drop_idle_lines()

    def abandon(self) -> None:
        for line in self._lines:
            line.close()

    @contextlib.contextmanager
    def _line(self, timeout: float | None) -> Iterator[Line]:
        """One that is left in the middle of a call is closed, and never used again."""
        line = None
        try:
            line = self._take_idle_line() or Line(self._connect())
            self._lines.add(line)
            line.deadline = None if timeout is None else time.monotonic() + timeout
            yield line
        except BaseException as error:
            if line is not None:
                self._drop(line)
                if isinstance(error, TimeoutError) and line.is_late():
                    raise Failure("DEADLINE_EXCEEDED", "Deadline Exceeded") from None
            # An OSError without a number comes from the program's own handler of a signal.
            if isinstance(error, OSError) and error.errno is not None:
                self._drop_idle_lines()
                raise Failure(UNAVAILABLE, f"cannot reach {self._peer}: {error.strerror}") from None
            raise
        if len(self._idle) < _MOST_IDLE_LINES:
            self._idle.append(line)
        else:
            self._drop(line)

    def _take_idle_line(self) -> Line | None:
        try:
            return self._idle.pop()
        except IndexError:
            return None

    def _drop(self, line: Line) -> None:
        if os.getpid() == self._pid:
            line.hang_up()
        self._lines.discard(line)
        line.close()

    def _drop_idle_lines(self) -> None:
        while line := self._take_idle_line():
            self._drop(line)


class Direct(PacketTransport):
    """A Transport through a private server's direct socket."""

    def __init__(self, path: str) -> None:
        super().__init__("the private server")
        self._path = path

    def _connect(self) -> socket.socket:
        end = socket.socket(socket.AF_UNIX)
        try:
            end.settimeout(None)
            end.connect(self._path)
        except BaseException:
            end.close()
            raise
        return end

    def _opening(self, method: str, is_stream: bool, timeout: float | None) -> bytes:
        return method.encode()


def _send_call(line: Line, opening: bytes, request: bytes | Iterable[bytes]) -> None:
    if isinstance(request, bytes):
        line.send(b"".join((packet(CALL, opening), _HEAD.pack(MESSAGE, len(request)), request,
                            packet(END))))
        return
    line.send(packet(CALL, opening))
    for message in request:
        line.send(packet(MESSAGE, message))
    line.send(packet(END))
