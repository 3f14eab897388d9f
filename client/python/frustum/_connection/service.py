"""Carries calls through, with their retries and uploads, and shares streams among replicas."""

import collections
import contextlib
import functools
import os
import time
import weakref
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, NamedTuple

from frustum import _wire
from frustum._assets import Assets, named_in
from frustum._connection.channel import UNAVAILABLE, Failure
from frustum._connection.link import Link
from frustum._connection.retries import Deadline, Patience, error_of
from frustum._connection.settings import Settings
from frustum._connection.shared_memory import Part, Pixels
from frustum._connection.uploads import FIND_MISSING, Supplier
from frustum.errors import Error, Unavailable
from frustum.v1 import frame_pb2

_SECONDS_BETWEEN_COUNTS = 5
_MOST_REPLICAS = 64
# A share is a few replies, but not so many that those on their way take much memory.
_BYTES_OF_SHARE = 4 << 20
_MOST_REPLIES_IN_SHARE = 8


class Call(NamedTuple):
    method: str
    request: bytes
    pools: Sequence[Assets] = ()  # Among them are the assets that the request names.
    origin: str = ""  # The file that its scene came from.


# The call for a stream's replies from a first one to before an end, or else to the last.
Share = Callable[[int, int | None], Call]


class Service:
    def __init__(self, settings: Settings, starts_now: bool = True) -> None:
        self._settings = settings
        self._link = Link(settings)
        self._was_reached = False
        self._replicas, self._next_count = 1, 0.0
        self.close = weakref.finalize(self, self._link.close)
        if starts_now:
            self._link.address()

    def __reduce__(self) -> tuple[Any, ...]:
        return Service, (self._settings, False)

    def address(self) -> str:
        return self._link.address()

    def check_health(self) -> None:
        if not self._settings.address:  # The direct socket has only Frustum's own services.
            self.call(Call(FIND_MISSING, b""))
            return
        serving = b"\x08\x01"  # A grpc.health.v1.HealthCheckResponse, which grpcio does not ship.
        if self.call(Call("/grpc.health.v1.Health/Check", b"")) != serving:
            raise Unavailable(f"the server at {self.address()} is not serving")

    def call(self, call: Call) -> bytes:
        recovery = _Recovery(self, Deadline(self._settings.timeout))
        return recovery.send(call.method, call.request, call.origin, call.pools)

    def draw(self, call: Call, outputs_number: int,
             pixel_bytes: int) -> tuple[bytes, Pixels | None]:
        """A call whose images may come through shared memory. `outputs_number` is that of its field
        `outputs`, and `pixel_bytes` the most that they take."""
        recovery = _Recovery(self, Deadline(self._settings.timeout))
        while True:
            transport, memory = self._link.transport(), self._link.memory
            seconds = recovery.deadline.remaining()
            part = memory.take(pixel_bytes) if memory is not None and pixel_bytes else None
            if memory is None or part is None:
                return recovery.send(call.method, call.request, call.origin, call.pools), None
            request = call.request + _field_naming(part, outputs_number)
            try:
                reply, _ = transport.call(call.method, request, seconds)
            except Failure as failure:
                # Only a failure that the server itself has sent shows that it has stopped drawing.
                (memory.give_back if failure.server_id else memory.abandon)(part)
                if "that this server does not know" in failure.message:
                    pixel_bytes = 0  # It may be older than this package.
                else:
                    recovery.recover(failure, call)
            except BaseException:
                memory.abandon(part)
                raise
            else:
                self._was_reached = True
                return reply, memory.open(part)

    def stream(self, share: Share, count_of: Callable[[bytes], int]) -> Iterator[bytes]:
        """Yields every reply in order. `count_of` tells from the first how many there are."""
        deadline = Deadline(self._settings.timeout)
        replicas = self._count_replicas()
        if replicas == 1:
            yield from self._fetch(share, 0, None, count_of, deadline)
            return
        # The first reply comes alone. It shows that the request is valid, and how large a reply is.
        [reply] = self._fetch(share, 0, 1, count_of, deadline)
        count, calls, pid = count_of(reply), 2 * replicas, os.getpid()
        length = max(1, min(_BYTES_OF_SHARE // len(reply), count // (4 * calls),
                            _MOST_REPLIES_IN_SHARE))
        yield reply

        def fetch_share(first: int) -> list[bytes]:
            return list(self._fetch(share, first, min(first + length, count), count_of, deadline))

        starts = iter(range(1, count, length))
        pending: collections.deque[Future[list[bytes]]] = collections.deque()
        threads = ThreadPoolExecutor(calls)
        try:
            while True:
                if os.getpid() != pid:
                    raise Error("this sequence was started before the process forked")
                while len(pending) < calls and (first := next(starts, None)) is not None:
                    pending.append(threads.submit(fetch_share, first))
                if not pending:
                    return
                yield from pending.popleft().result()
        finally:
            threads.shutdown(wait=False, cancel_futures=True)

    def _fetch(self, share: Share, first: int, end: int | None, count_of: Callable[[bytes], int],
               deadline: Deadline) -> Generator[bytes, None, None]:
        """Goes on from where a call broke off."""
        recovery = _Recovery(self, deadline)
        while end is None or first < end:
            call = share(first, end)
            try:
                with contextlib.closing(self._link.transport().stream(
                        call.method, call.request, deadline.remaining())) as replies:
                    for reply in replies:
                        self._was_reached = True
                        first, end = first + 1, end or count_of(reply)
                        recovery = _Recovery(self, deadline)
                        yield reply
                return
            except Failure as failure:
                if first != end:
                    recovery.recover(failure, call)

    def _count_replicas(self) -> int:
        """How many different servers answer, as far as a few calls show."""
        address = self._settings.address
        if address and not address.startswith("unix") and time.monotonic() >= self._next_count:
            ids: set[str] = set()
            asked = 0
            while asked < 2 * min(len(ids), _MOST_REPLICAS) + 2:
                asked += 1
                try:
                    ids.add(self._link.transport().call(FIND_MISSING, b"", 2)[1])
                except Failure as failure:
                    # Even a refusal shows a server, unless it is about to leave.
                    if failure.server_id and failure.code != UNAVAILABLE:
                        ids.add(failure.server_id)
            self._replicas = max(len(ids), 1 + address.count(","))
            self._next_count = time.monotonic() + _SECONDS_BETWEEN_COUNTS
        return self._replicas


@functools.lru_cache(maxsize=64)
def _field_naming(part: Part, outputs_number: int) -> bytes:
    """What a request ends with to have its images drawn into a part. Few parts are used in turn."""
    outputs = frame_pb2.Outputs(shared_memory=frame_pb2.SharedMemory(**part._asdict()))
    return _wire.field(outputs_number, outputs.SerializeToString())


class _Recovery:
    """What one call has tried so far."""

    def __init__(self, service: Service, deadline: Deadline) -> None:
        self._service = service
        self.deadline = deadline
        self._patience: Patience | None = None
        self._supplier: Supplier | None = None

    def send(self, method: str, request: bytes | Iterable[bytes], origin: str,
             pools: Sequence[Assets] = ()) -> bytes:
        while True:
            try:
                reply, _ = self._service._link.transport().call(method, request,
                                                                self.deadline.remaining())
            except Failure as failure:
                naming = request if isinstance(request, bytes) else b""
                self.recover(failure, Call(method, naming, pools, origin))
            else:
                self._service._was_reached = True
                return reply

    def recover(self, failure: Failure, call: Call) -> None:
        """Returns when the call is worth another try, and raises if it is not."""
        service = self._service
        service._was_reached |= bool(failure.server_id)
        if failure.code == "NOT_FOUND":
            self._patience = None
            self._supplier = self._supplier or Supplier(
                named_in(call.request, call.pools), service._count_replicas(),
                lambda *upload: _Recovery(service, self.deadline).send(*upload), self.deadline)
            try:
                return self._supplier.supply(failure)
            except Error as error:
                raise error from None
        self._patience = self._patience or Patience(service._settings, self.deadline,
                                                    service._was_reached)
        if not self._patience.wait(failure):
            raise error_of(failure, service._settings, call.origin) from None
