"""Meshes, images and scenes as a server stores them."""

import hashlib
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from frustum import _wire


@dataclass(frozen=True)
class Asset:
    name: str  # The SHA-256 of `data`.
    data: bytes = field(repr=False)  # A serialized frustum.v1.Asset.
    origin: str = ""  # The file that it came from, for messages.
    is_scene: bool = False  # Only a scene names other assets.

    @staticmethod
    def of(data: bytes, origin: str = "", is_scene: bool = False) -> "Asset":
        return Asset(hashlib.sha256(data).hexdigest(), data, origin, is_scene)

    @staticmethod
    def holding(field_number: int, content: bytes, origin: str = "") -> "Asset":
        """`content` is the serialized message in that field of frustum.v1.Asset."""
        return Asset.of(_wire.field(field_number, content), origin)


Assets = Mapping[str, Asset]

# A string is serialized after its length, and "@" is 64.
_NAME = re.compile(rb"@([0-9a-f]{64})")


def named_in(message: bytes, pools: Iterable[Assets]) -> dict[str, Asset]:
    """Those of the pools' assets that a serialized message names, itself or through a scene."""
    known = {name: asset for pool in pools for name, asset in pool.items()}
    named: dict[str, Asset] = {}
    unread = [message]
    while unread:
        for match in _NAME.findall(unread.pop()):
            asset = known.pop(match.decode(), None)
            if asset is not None:
                named[asset.name] = asset
                if asset.is_scene:
                    unread.append(asset.data)
    return named
