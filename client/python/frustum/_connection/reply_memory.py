"""Memory that a private server puts replies into, which spares large ones the way through a socket.

server/rpc/reply_memory.h describes the exchange.
"""

import contextlib
import ctypes
import mmap
import os
import sys
import threading
from collections.abc import Iterator

# A larger reply takes the socket. Only the pages that replies have reached take memory.
_ROOM_BYTES = 64 << 20

# Linux's numbers. Conda's Python is built for systems too old to have them, and so lacks them.
_MFD_CLOEXEC, _MFD_ALLOW_SEALING, _F_ADD_SEALS, _F_SEAL_SHRINK = 1, 2, 1033, 2


class ReplyMemory:
    """One room, for one call at a time."""

    @staticmethod
    def create() -> "ReplyMemory | None":
        """None if the system has no memfd."""
        libc = ctypes.CDLL(None)
        if sys.platform != "linux" or not hasattr(libc, "memfd_create"):
            return None
        descriptor = libc.memfd_create(b"frustum-replies", _MFD_CLOEXEC | _MFD_ALLOW_SEALING)
        if descriptor < 0:
            return None
        memory = ReplyMemory(descriptor)
        return memory if libc.fcntl(descriptor, _F_ADD_SEALS, _F_SEAL_SHRINK) == 0 else None

    def __init__(self, descriptor: int) -> None:
        self.file = open(descriptor, "rb", buffering=0)
        self._lock = threading.Lock()
        self._offset = -_ROOM_BYTES
        self._room: mmap.mmap | None = None

    @contextlib.contextmanager
    def room(self) -> Iterator["Room | None"]:
        """None if another thread has it."""
        if not self._lock.acquire(blocking=False):
            yield None
            return
        room = Room(self)
        try:
            yield room
        finally:
            if room._may_be_written:
                self._give_up()
            self._lock.release()

    def _offer(self) -> str:
        if self._room is None:
            self._offset += _ROOM_BYTES
            os.ftruncate(self.file.fileno(), self._offset + _ROOM_BYTES)
            self._room = mmap.mmap(self.file.fileno(), _ROOM_BYTES, offset=self._offset)
        return f"{self._offset},{_ROOM_BYTES}"

    def _give_up(self) -> None:
        """The server may still write the reply of a call that was broken off, over a later one's.
        So the next room is a new one."""
        if self._room is not None:
            self._room.madvise(mmap.MADV_REMOVE)
        self._room = None


class Room:
    def __init__(self, memory: ReplyMemory) -> None:
        self._memory = memory
        self._may_be_written = False

    def offer(self) -> list[tuple[str, str]]:
        """The metadata for one attempt at the call."""
        if self._may_be_written:
            self._memory._give_up()
        try:
            metadata = [("frustum-reply-room", self._memory._offer())]
        except (OSError, ValueError):  # A limit of this process forbids it, or it is closed.
            return []
        self._may_be_written = True
        return metadata

    def note_end(self) -> None:
        """The server itself has ended the attempt."""
        self._may_be_written = False

    def reply(self, sent: bytes, trailers: dict[str, str]) -> bytes | memoryview:
        """It lasts only until the room is left."""
        self.note_end()
        if "frustum-reply-length" not in trailers or self._memory._room is None:
            return sent
        return memoryview(self._memory._room)[:int(trailers["frustum-reply-length"])]
