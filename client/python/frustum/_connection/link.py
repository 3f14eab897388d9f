"""Keeps a way to the server open: through changes of DNS, forks, and a private server's death."""

import gc
import ipaddress
import os
import socket
import sys
import threading
import time
import weakref
from dataclasses import replace

from frustum._connection.channel import Channel, Transport
from frustum._connection.packets import Direct
from frustum._connection.private_server import PrivateServer
from frustum._connection.relay import Relay
from frustum._connection.settings import Settings
from frustum._connection.shared_memory import SharedMemory
from frustum.errors import Error

_SECONDS_BETWEEN_LOOKUPS = 5
_SCHEMES = ("unix:", "unix-abstract:", "ipv4:", "ipv6:", "dns:")

_links: "weakref.WeakSet[Link]" = weakref.WeakSet()
_inherited_grpc = False  # Whether this process was forked from one that may have used gRPC.
# A fork waits for it, since a child would find the C library's resolver locked for ever.
_lookup_lock = threading.Lock()


class Link:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._lock = threading.Lock()
        self._server: PrivateServer | None = None
        self.memory: SharedMemory | None = None  # Of the private servers that it starts.
        self._transport: Transport | None = None
        # The one before it, which may still have calls under way.
        self._retired: Transport | None = None
        self._addresses: list[str] = []
        self._next_lookup = 0.0
        self._is_closed = False
        _links.add(self)

    def address(self) -> str:
        """Starts a private server if one is wanted and none is running."""
        with self._lock:
            return self._address()

    def transport(self) -> Transport:
        with self._lock:
            address = self._address()
            if isinstance(self._transport, Relay) and self._transport.has_ended():
                self._retire()
            if not address.startswith(_SCHEMES) and time.monotonic() >= self._next_lookup:
                self._look_up(address)
            if self._transport is None:
                self._transport = self._open(address)
            return self._transport

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            for part in (self._transport, self._retired, self._server):
                if part is not None:
                    part.close()
            self._transport = self._retired = self._server = None
            if self.memory is not None:
                self.memory.shrink()
            self.memory = None

    def _address(self) -> str:
        if self._is_closed:
            raise Error("this client is closed")
        if self._settings.address:
            return self._settings.address
        if self._server is None or self._server.has_ended():
            if self._server is not None:
                self._server.close()
            self._retire()
            memory = self.memory = self.memory or SharedMemory.create()
            self._server = PrivateServer(None if memory is None else memory.fileno())
        return self._server.address

    def _retire(self) -> None:
        if self._retired is not None:
            self._retired.close()
        self._transport, self._retired = None, self._transport

    def _look_up(self, address: str) -> None:
        """gRPC looks a name up again only when a connection fails, and so misses new replicas."""
        found = sorted({one for part in address.split(",") for one in _resolve(part.strip())})
        self._next_lookup = time.monotonic() + _SECONDS_BETWEEN_LOOKUPS
        if found and found != self._addresses:
            self._addresses = found
            self._retire()

    def _open(self, address: str) -> Transport:
        if self._server is not None and (path := self._server.direct_socket()):
            return Direct(path)
        security = self._settings.security
        if "," in address and not address.startswith(_SCHEMES):
            # gRPC takes a list only of numeric addresses of one family.
            first = address.split(",")[0].strip()
            if security.tls and not security.server_name:
                security = replace(security, server_name=first)
            address = "ipv6:" + ",".join(self._addresses) if self._addresses else first
        if _inherited_grpc:
            return Relay(address, security)
        return Channel(address, security)

    def _after_fork(self) -> None:
        self._lock = threading.Lock()
        for transport in (self._transport, self._retired):
            if transport is not None:
                transport.abandon()
        self._transport = self._retired = None
        self.memory = None
        if self._server is not None:
            self._server.disown()


def _resolve(address: str) -> list[str]:
    """Each address of HOST:PORT, in IPv6 form."""
    host, _, port = address.rpartition(":")
    try:
        with _lookup_lock:
            entries = socket.getaddrinfo(host.strip("[]"), None, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        return []
    numbers = [ipaddress.ip_address(entry[4][0]) for entry in entries]
    return [f"[{'::ffff:' if number.version == 4 else ''}{number}]:{port}" for number in numbers]


def _after_fork() -> None:
    global _inherited_grpc
    _lookup_lock.release()
    _inherited_grpc = "grpc" in sys.modules
    if _inherited_grpc:
        # The parent's garbage may hold gRPC's objects, whose destructors take gRPC's locks.
        gc.freeze()
    for link in list(_links):
        link._after_fork()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_lookup_lock.acquire, after_in_parent=_lookup_lock.release,
                        after_in_child=_after_fork)
