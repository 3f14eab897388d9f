"""The only module that uses gRPC. It imports nothing else of the package, so that a relay starts
quickly."""

import ctypes
import os
from collections.abc import Generator, Iterable
from dataclasses import dataclass, field
from typing import Any, Protocol

UNAVAILABLE = "UNAVAILABLE"

_OPTIONS = {
    "grpc.max_receive_message_length": -1,
    "grpc.service_config": '{"loadBalancingConfig": [{"round_robin": {}}]}',
    "grpc.service_config_disable_resolution": 1,
    "grpc.use_local_subchannel_pool": 1,
    "grpc.dns_min_time_between_resolutions_ms": 1000,
    "grpc.initial_reconnect_backoff_ms": 200,
    "grpc.max_reconnect_backoff_ms": 3000,
    # Despite its name, this is how long one attempt to connect may take.
    "grpc.min_reconnect_backoff_ms": 5000,
}

# A server that freezes or vanishes closes no connection, so it is pinged when it has been quiet.
# One that is only busy still answers. Servers hang up on pings less than 5 s apart.
_KEEPALIVE_OPTIONS = {
    "grpc.keepalive_time_ms": 5500,
    "grpc.keepalive_timeout_ms": 4000,
    "grpc.http2.ping_timeout_ms": 4000,
    "grpc.http2.max_pings_without_data": 0,
}


@dataclass(frozen=True)
class Security:
    token: str = field(default="", repr=False)
    tls: bool = False
    # In PEM, or empty.
    authorities: bytes = b""
    certificate: bytes = b""
    key: bytes = field(default=b"", repr=False)
    server_name: str = ""


class Failure(Exception):
    """A call's status. `code` is gRPC's name for it, and `detail` a serialized ErrorDetail."""

    def __init__(self, code: str, message: str, detail: bytes = b"", server_id: str = "") -> None:
        super().__init__(code, message, detail, server_id)
        self.code, self.message, self.detail, self.server_id = code, message, detail, server_id


class Transport(Protocol):
    """Makes one attempt at a call, or raises a Failure."""

    def call(self, method: str, request: bytes | Iterable[bytes],
             timeout: float | None) -> tuple[bytes, str]:
        """Sends one message or a stream of them. Returns the reply and the server's id."""

    def stream(self, method: str, request: bytes,
               timeout: float | None) -> Generator[bytes, None, None]:
        """Closing the generator cancels the call."""

    def close(self) -> None:
        """Ends the calls that are under way."""

    def abandon(self) -> None:
        """In a forked process: lets go of it without disturbing the parent's use of it."""


class Channel:
    """A Transport through gRPC in this process. Calls take turns among the target's addresses."""

    def __init__(self, target: str, security: Security) -> None:
        import grpc  # A process that forks before it is imported leaves its children free to.

        self._rpc_error = grpc.RpcError
        self._pid = os.getpid()
        self._metadata = [("authorization", f"Bearer {security.token}")] if security.token else None
        self._methods: dict[str, Any] = {}
        options = _OPTIONS if target.startswith("unix") else _OPTIONS | _KEEPALIVE_OPTIONS
        if security.server_name:
            options = options | {"grpc.ssl_target_name_override": security.server_name}
        if security.tls:
            credentials = grpc.ssl_channel_credentials(
                security.authorities or _system_authorities(), security.key or None,
                security.certificate or None)
            self._channel = grpc.secure_channel(target, credentials, list(options.items()))
        else:
            self._channel = grpc.insecure_channel(target, list(options.items()))

    def call(self, method: str, request: bytes | Iterable[bytes],
             timeout: float | None) -> tuple[bytes, str]:
        try:
            if isinstance(request, bytes):
                if method not in self._methods:
                    self._methods[method] = self._channel.unary_unary(method)
                reply, call = self._methods[method].with_call(request, timeout, self._metadata)
            else:
                reply, call = self._channel.stream_unary(method).with_call(iter(request), timeout,
                                                                           self._metadata)
        except (self._rpc_error, ValueError) as error:
            raise _failure_of(error) from None
        return reply, dict(call.trailing_metadata()).get("frustum-server-id", "")

    def stream(self, method: str, request: bytes,
               timeout: float | None) -> Generator[bytes, None, None]:
        call = None
        try:
            call = self._channel.unary_stream(method)(request, timeout, self._metadata)
            for reply in call:
                yield reply
                if os.getpid() != self._pid:
                    raise Failure(UNAVAILABLE, "the stream belongs to the parent process")
        except (self._rpc_error, ValueError) as error:
            raise _failure_of(error) from None
        finally:
            if os.getpid() != self._pid:
                _never_free(call)
            elif call is not None:
                call.cancel()

    def close(self) -> None:
        self._channel.close()

    def abandon(self) -> None:
        _never_free(self)


def _failure_of(error: Any) -> Failure:
    if isinstance(error, ValueError):  # Another thread has closed the channel.
        return Failure(UNAVAILABLE, str(error))
    trailers = dict(error.trailing_metadata() or ())
    return Failure(error.code().name, error.details() or "", trailers.get("frustum-error-bin", b""),
                   trailers.get("frustum-server-id", ""))


def _never_free(inherited: object) -> None:
    """gRPC's destructors would shut down sockets that the parent still uses, or wait for threads
    that a forked process does not have. A global list would not do: it is freed at exit."""
    ctypes.pythonapi.Py_IncRef(ctypes.py_object(inherited))


def _system_authorities() -> bytes | None:
    """grpcio's own list lacks those that an organization has added to its machines."""
    import ssl  # It is slow to import, and seldom needed.

    path = ssl.get_default_verify_paths().cafile
    if path is None or "GRPC_DEFAULT_SSL_ROOTS_FILE_PATH" in os.environ:
        return None
    with open(path, "rb") as file:
        return file.read()
