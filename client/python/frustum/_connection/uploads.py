"""Gives servers the assets that a call turns out to need."""

from collections.abc import Callable, Iterable, Iterator

from frustum import _wire
from frustum._assets import Asset, Assets
from frustum._connection.channel import Failure
from frustum._connection.retries import Deadline
from frustum.errors import NotFound, ResourceExhausted
from frustum.v1 import asset_service_pb2 as assets_pb2
from frustum.v1.error_pb2 import ErrorDetail

FIND_MISSING = "/frustum.v1.AssetService/FindMissingAssets"
_UPLOAD = "/frustum.v1.AssetService/UploadAsset"

_CHUNK_BYTES = 1 << 20
_MOST_COPIES = 64
_MOST_EVICTIONS = 10

# Takes a method, its request and the file that this came from. It retries, and returns the reply.
Send = Callable[[str, bytes | Iterable[bytes], str], bytes]


class _Chunks:
    """The messages of one upload. They can be gone through again for a retry."""

    def __init__(self, asset: Asset) -> None:
        self._asset = asset

    def __iter__(self) -> Iterator[bytes]:
        header = assets_pb2.UploadAssetRequest(sha256=self._asset.name,
                                               skip_if_present=True).SerializeToString()
        data = memoryview(self._asset.data)
        for start in range(0, len(data), _CHUNK_BYTES):
            yield header + _wire.field(assets_pb2.UploadAssetRequest.CHUNK_FIELD_NUMBER,
                                       data[start:start + _CHUNK_BYTES])


class Supplier:
    """For one call. A server lacks its assets for one of two reasons, with opposite cures.

    It has not been sent them, as each call may reach another replica. Then the next round sends
    twice as many copies. A replica that has an asset already is sent hardly any of it.

    Or it had them, and another scene's have pushed them out. Uploading at once would do the same to
    that scene, so it is first left time to finish.
    """

    def __init__(self, assets: Assets, replicas: int, send: Send, deadline: Deadline) -> None:
        self._assets = assets
        self._send = send
        self._deadline = deadline
        self._replicas = replicas
        self._copies = 0
        self._refusers: set[str] = set()
        self._evictions = 0
        self._resident_bytes: dict[str, int] = {}

    def supply(self, failure: Failure) -> None:
        """Answers a NOT_FOUND, or raises if uploading cannot help."""
        detail = ErrorDetail.FromString(failure.detail)
        unknown = [name for name in detail.missing_assets if name not in self._assets]
        if unknown or not detail.missing_assets:
            raise NotFound(f"{failure.message}; this process does not have "
                           f"{unknown[0] if unknown else 'it'} either",
                           field=detail.field, request_id=detail.request_id)
        if failure.server_id in self._refusers:
            self._evictions += 1
            if self._evictions > _MOST_EVICTIONS:
                raise ResourceExhausted("the scene's assets keep being pushed out of the server's "
                                        "cache; raise its --asset-cache-mib")
            self._deadline.pause(0, 0.025 * 2 ** min(self._evictions, 8))
        self._refusers.add(failure.server_id)
        is_alone = self._replicas == len(self._refusers) == 1
        self._copies = 1 if is_alone else min(max(2 * self._copies, self._replicas), _MOST_COPIES)

        question = assets_pb2.FindMissingAssetsRequest(sha256s=self._assets).SerializeToString()
        missing = set(detail.missing_assets)
        for _ in range(self._copies):
            reply = self._send(FIND_MISSING, question, "")
            missing.update(assets_pb2.FindMissingAssetsResponse.FromString(reply).sha256s)
        for name, asset in self._assets.items():
            for _ in range(self._copies if name in missing else 0):
                self._upload(asset)

    def _upload(self, asset: Asset) -> None:
        chunks = _Chunks(asset)
        # A stream of one message looks the same on the wire as a plain call, which is faster.
        is_short = len(asset.data) <= _CHUNK_BYTES
        reply = assets_pb2.UploadAssetResponse.FromString(
            self._send(_UPLOAD, next(iter(chunks)) if is_short else chunks, asset.origin))
        self._resident_bytes[asset.name] = reply.resident_bytes
        if sum(self._resident_bytes.values()) > reply.cache_bytes and self._replicas == 1:
            raise ResourceExhausted("the scene's assets do not fit the server's cache together; "
                                    "raise its --asset-cache-mib")
