"""Memory that a private server draws frames into, and that arrays then use as it is.

Each call gets a part of one memfd. Before a fork, the parts that arrays use are turned into
private memory at the same addresses, so that neither process sees what the other does to them.
"""

import bisect
import collections
import contextlib
import ctypes
import mmap
import os
import sys
import threading
import weakref
from typing import NamedTuple

import numpy as np

# Only the pages that frames have reached take memory. Those at the start keep it for the next
# frames, since the first touch of a page costs more than drawing on it.
_BYTES = 1 << 30
_KEPT_BYTES = 128 << 20

# Linux's numbers, which not every build of Python has.
_MFD_CLOEXEC, _MFD_ALLOW_SEALING = 1, 2
_MAP_FIXED = 0x10
_MADV_POPULATE_WRITE = 23

_memories: "weakref.WeakSet[SharedMemory]" = weakref.WeakSet()
# One lock serves all memories, so that a fork can hold it.
_lock = threading.RLock()


class Part(NamedTuple):
    """Whole pages."""

    offset: int
    size: int


class Pixels(NamedTuple):
    """A part that the server has filled. It is used again when no view of `data` is left."""

    offset: int
    data: memoryview


class SharedMemory:
    """A part that is taken stays taken until it is given back or opened. So one whose call is
    broken off, wherever that happens, never comes to another call."""

    @staticmethod
    def create() -> "SharedMemory | None":
        """None if the system has no memfd, or this process has no addresses to spare."""
        if sys.platform != "linux":
            return None
        import fcntl
        import resource

        # Conda's Python has no os.memfd_create even where the system has.
        create = getattr(ctypes.CDLL(None), "memfd_create", None)
        if create is None or resource.getrlimit(resource.RLIMIT_AS)[0] != resource.RLIM_INFINITY:
            return None
        try:
            with open(create(b"frustum-frames", _MFD_CLOEXEC | _MFD_ALLOW_SEALING), "rb") as file:
                # If this process has closed its standard streams, the server still needs their
                # numbers.
                return SharedMemory(fcntl.fcntl(file, fcntl.F_DUPFD_CLOEXEC, 3))
        except (OSError, ValueError):
            return None

    def __init__(self, descriptor: int) -> None:
        self._descriptor = descriptor
        weakref.finalize(self, os.close, descriptor).atexit = False
        os.ftruncate(descriptor, _BYTES)
        self._view = mmap.mmap(descriptor, _BYTES)
        self._file = mmap.mmap(descriptor, _BYTES)  # Only to take pages from the file.
        for mapping in (self._view, self._file):
            mapping.madvise(mmap.MADV_DONTDUMP)
        self._pid = os.getpid()
        self._kept_bytes = _KEPT_BYTES
        self._free = [Part(0, _BYTES)]  # In order, and no two adjacent.
        # An array can be freed in the middle of anything, so its part only joins a queue.
        self._returned: collections.deque[Part] = collections.deque()
        self._open: set[Part] = set()  # Those whose arrays read the file's pages.
        self._detached: set[Part] = set()  # Those that are mapped privately.
        self._inherited: set[Part] = set()  # Those whose pages a forked process still reads.
        with _lock:
            _memories.add(self)

    def fileno(self) -> int:
        return self._descriptor

    def take(self, least_bytes: int) -> Part | None:
        """The first part that is large enough, if there is one."""
        size = -(-least_bytes // mmap.PAGESIZE) * mmap.PAGESIZE
        with _lock:
            self._collect()
            for i, free in enumerate(self._free):
                if free.size >= size:
                    rest = Part(free.offset + size, free.size - size)
                    self._free[i:i + 1] = [rest] if rest.size else []
                    return Part(free.offset, size)
        return None

    def give_back(self, part: Part) -> None:
        """Requires that the server has ended the call. It takes no lock, since it runs when an
        array is freed."""
        if part in self._detached:  # Its private pages are freed at once.
            with contextlib.suppress(OSError):
                self._view.madvise(mmap.MADV_DONTNEED, *part)
        if part not in self._inherited:
            self._remove(part, self._kept_bytes)
            self._returned.append(part)

    def abandon(self, part: Part) -> None:
        """For a part that the server may still write to."""
        self._remove(part, 0)

    def open(self, part: Part) -> Pixels:
        """Requires that the server has answered the call."""
        array = np.frombuffer(self._view, np.uint8, part.size, part.offset)
        with _lock:
            self._open.add(part)
        weakref.finalize(array, self.give_back, part).atexit = False
        return Pixels(part.offset, array.data)

    def shrink(self) -> None:
        """Keeps no more pages for later frames. Arrays stay as they are."""
        with _lock:
            self._kept_bytes = 0
            self._collect()
            for part in self._free:
                self._remove(part, 0)

    def _map(self, part: Part, sharing: int) -> bool:
        """Maps a part anew where it is, in one step. Python's mmap cannot be given an address."""
        address = ctypes.addressof(ctypes.c_char.from_buffer(self._view, part.offset))
        system_mmap = ctypes.CDLL(None).mmap
        system_mmap.restype = ctypes.c_void_p
        return bool(address == system_mmap(
            ctypes.c_void_p(address), ctypes.c_size_t(part.size), mmap.PROT_READ | mmap.PROT_WRITE,
            sharing | _MAP_FIXED, self._descriptor, ctypes.c_long(part.offset)))

    def _remove(self, part: Part, first_offset: int) -> None:
        """Returns the part's pages from that offset on to the system."""
        start, end = max(part.offset, first_offset), part.offset + part.size
        if start < end and os.getpid() == self._pid:
            with contextlib.suppress(OSError):
                self._file.madvise(mmap.MADV_REMOVE, start, end - start)

    def _collect(self) -> None:
        while self._returned:
            part = self._returned.popleft()
            self._open.discard(part)
            if part in self._detached:
                if not self._map(part, mmap.MAP_SHARED):
                    continue
                self._detached.remove(part)
            start, end = part.offset, part.offset + part.size
            first = last = bisect.bisect(self._free, part)
            if first > 0 and sum(self._free[first - 1]) == start:
                first -= 1
                start = self._free[first].offset
            if last < len(self._free) and self._free[last].offset == end:
                end += self._free[last].size
                last += 1
            self._free[first:last] = [Part(start, end - start)]

    def _detach_arrays(self) -> None:
        """Gives the arrays pages of their own, which a fork treats as it does all others. Before
        Linux 5.14 that fails, and their parts are never used again."""
        self._collect()
        while self._open:
            part = self._open.pop()
            self._detached.add(part)
            try:
                if not self._map(part, mmap.MAP_PRIVATE):
                    raise OSError("cannot map a part privately")
                self._view.madvise(_MADV_POPULATE_WRITE, *part)
            except OSError:
                self._inherited.add(part)
            else:
                self._remove(part, 0)


def _before_fork() -> None:
    _lock.acquire()
    for memory in list(_memories):
        memory._detach_arrays()


def _after_fork_in_child() -> None:
    global _lock
    _lock = threading.RLock()
    _memories.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_before_fork, after_in_parent=lambda: _lock.release(),
                        after_in_child=_after_fork_in_child)
