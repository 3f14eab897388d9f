"""Decides whether a failed call is tried again, and what to raise if not."""

import random
import time

from frustum import errors
from frustum._connection.channel import UNAVAILABLE, Failure
from frustum._connection.settings import Settings
from frustum.v1.error_pb2 import ErrorDetail

_SECONDS_WHILE_BUSY = 120
_SECONDS_WHILE_LOST = 10
_FIRST_PAUSE, _LONGEST_PAUSE = 0.02, 2.0
# However little patience there is, one replica's trouble does not fail a call.
_FEWEST_TRIES = 4

# What a broken connection, or a proxy that has lost its server, comes out as.
_LOST_ON_THE_WAY = (UNAVAILABLE, "CANCELLED", "INTERNAL", "UNKNOWN")

_ERRORS = {
    "INVALID_ARGUMENT": errors.InvalidArgument, "NOT_FOUND": errors.NotFound,
    "RESOURCE_EXHAUSTED": errors.ResourceExhausted, "UNAUTHENTICATED": errors.Unauthenticated,
    "DEADLINE_EXCEEDED": errors.DeadlineExceeded, UNAVAILABLE: errors.Unavailable,
}

# It leaves the sequence of the `random` module alone, which a dataset may have seeded.
_random = random.SystemRandom()


class Deadline:
    def __init__(self, timeout: float | None) -> None:
        self._timeout = timeout
        self._end = None if timeout is None else time.monotonic() + timeout

    def remaining(self) -> float | None:
        """Raises DeadlineExceeded if no time remains."""
        if self._end is None:
            return None
        seconds = self._end - time.monotonic()
        if seconds <= 0:
            raise errors.DeadlineExceeded(f"the call took longer than {self._timeout} s")
        return seconds

    def pause(self, shortest: float, longest: float) -> None:
        """For a random time, so that clients which were refused together do not return together."""
        time.sleep(min(_random.uniform(shortest, longest), self.remaining() or longest))


class Patience:
    """For one run of failures. `was_reached` says whether a server has ever answered: if not, the
    address is more likely wrong than its server away, and is given up quickly."""

    def __init__(self, settings: Settings, deadline: Deadline, was_reached: bool) -> None:
        self._deadline = deadline
        self._while_busy: float = _SECONDS_WHILE_BUSY
        self._while_lost: float = _SECONDS_WHILE_LOST if was_reached and settings.address else 0
        if settings.retry_seconds is not None:
            self._while_busy = self._while_lost = settings.retry_seconds
        self._tries = 0
        self._failing_since = time.monotonic()
        self._lost_since: float | None = None

    def wait(self, failure: Failure) -> bool:
        """Pauses and returns True if the call is worth another try."""
        detail = ErrorDetail.FromString(failure.detail)
        is_lost = not detail.request_id and failure.code in _LOST_ON_THE_WAY
        # Short of memory for incoming messages, gRPC itself resets calls.
        is_busy = detail.retryable or (failure.code == "RESOURCE_EXHAUSTED"
                                       and "RST_STREAM" in failure.message)
        now = time.monotonic()
        # A server that drains and then restarts is unreachable only from when it is gone.
        self._lost_since = (self._lost_since or now) if is_lost else None
        self._tries += 1
        if is_busy:
            is_patient = now - self._failing_since < self._while_busy
        elif self._lost_since is not None:
            is_patient = now - self._lost_since < self._while_lost
        else:
            return False
        if not is_patient and self._tries >= _FEWEST_TRIES:
            return False
        pause = min(_FIRST_PAUSE * 2 ** min(self._tries - 1, 10), _LONGEST_PAUSE)
        self._deadline.pause(pause / 2, pause)
        return True


def error_of(failure: Failure, settings: Settings, origin: str = "") -> errors.Error:
    """`origin` is the file that the request or the asset came from."""
    detail = ErrorDetail.FromString(failure.detail)
    message = failure.message
    if failure.code == "INVALID_ARGUMENT" and origin:
        message += f" (in drawing {origin})"
    elif failure.code == "UNAUTHENTICATED":
        message += "; see Client's token and token_file, and FRUSTUM_TOKEN"
    elif failure.code == "UNIMPLEMENTED":
        message = f"the server is too old for this call, or is not Frustum. {message}".strip()
    elif failure.code == UNAVAILABLE and not detail.request_id:
        message = f"{_why_unreachable(message, settings)} ({message})"
    return _ERRORS.get(failure.code, errors.Error)(message, field=detail.field,
                                                   request_id=detail.request_id)


def _why_unreachable(message: str, settings: Settings) -> str:
    address, security = settings.address, settings.security
    said = message.lower()
    if not address:
        return "the private server keeps ending; it may be out of memory"
    if "wrong_version_number" in said or "wrong version number" in said:
        return f"the server at {address} does not speak TLS"
    if "peer name" in said or "hostname" in said:
        return f"the certificate of {address} is for another name; see tls_server_name"
    if "verify" in said:
        return f"the certificate of {address} is not trusted, or is out of date; see tls_ca"
    if "last error" in said and any(
            words in said for words in ("closed", "reset", "broken pipe", "handshake", "end of")):
        if not security.tls:
            return f"{address} hangs up, as a server does that wants TLS"
        return (f"{address} hangs up, as a server does that has no TLS, or that "
                + ("does not trust this client's certificate" if security.certificate
                   else "wants a client certificate"))
    return f"no server answers at {address}"
