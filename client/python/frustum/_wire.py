"""Protobuf's wire format, for the fields that are too large to go through its runtime.

The runtime converts a repeated field number by number, and copies a `bytes` field twice on the way
to an array. Serialized messages merge when they are joined, so large fields are written apart.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

_VARINT, _FIXED64, _DELIMITED, _FIXED32 = 0, 1, 2, 5


def _varint(number: int) -> bytes:
    digits = bytearray()
    while number >= 0x80:
        digits.append(number & 0x7F | 0x80)
        number >>= 7
    digits.append(number)
    return bytes(digits)


def head(number: int, length: int) -> bytes:
    """What comes before the payload in a `field`."""
    return _varint(number << 3 | _DELIMITED) + _varint(length)


def field(number: int, payload: bytes | memoryview) -> bytes:
    """A field that holds a message, bytes, or packed numbers."""
    return head(number, len(payload)) + payload


def varints(numbers: NDArray[Any]) -> bytes:
    """Packs numbers from 0 to 2^32 - 1: seven bits to a byte, whose top bit says more follow."""
    rest = numbers.astype(np.uint32).ravel()
    longest = len(_varint(int(rest.max(initial=0))))
    digits = np.empty((rest.size, longest), np.uint8)
    used = np.ones((rest.size, longest), np.bool_)
    for place in range(longest):
        digits[:, place] = rest & 0x7F
        rest >>= 7
        if place + 1 < longest:
            used[:, place + 1] = rest != 0
            digits[:, place] |= used[:, place + 1] * np.uint8(0x80)
    return digits[used].tobytes()


def _read_varint(data: memoryview, at: int) -> tuple[int, int]:
    number = shift = 0
    while data[at] & 0x80:
        number |= (data[at] & 0x7F) << shift
        shift += 7
        at += 1
    return number | data[at] << shift, at + 1


def fields(message: bytes | memoryview) -> Iterator[tuple[int, memoryview, memoryview]]:
    """Each field's number, its payload and all of its bytes, without copying."""
    data = memoryview(message)
    at = 0
    while at < len(data):
        start = at
        tag, at = _read_varint(data, at)
        if tag & 7 == _DELIMITED:
            length, at = _read_varint(data, at)
        elif tag & 7 == _VARINT:
            length = _read_varint(data, at)[1] - at
        else:
            length = {_FIXED64: 8, _FIXED32: 4}[tag & 7]
        at += length
        yield tag >> 3, data[at - length:at], data[start:at]


def take(message: bytes | memoryview, number: int) -> tuple[memoryview, bytes]:
    """The payload of one field, which is empty if it is absent, and the message without it."""
    taken = memoryview(b"")
    rest = []
    for found, payload, whole in fields(message):
        if found == number:
            taken = payload
        else:
            rest.append(whole)
    return taken, b"".join(rest)
