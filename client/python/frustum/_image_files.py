"""The two image files that the package writes itself, so as to need no imaging library."""

import struct
import zlib
from typing import Any

import numpy as np
from numpy.typing import NDArray


def png(pixels: NDArray[np.uint8]) -> bytes:
    """Takes RGB or RGBA."""
    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(
            ">I", zlib.crc32(kind + data))

    height, width, channels = pixels.shape
    color_type = {3: 2, 4: 6}[channels]
    rows = np.zeros((height, 1 + width * channels), np.uint8)  # Each starts with its filter: none.
    rows[:, 1:] = pixels.reshape(height, -1)
    return (b"\x89PNG\r\n\x1a\n"
            + chunk(b"IHDR", struct.pack(">2I5B", width, height, 8, color_type, 0, 0, 0))
            + chunk(b"IDAT", zlib.compress(rows.tobytes(), 3)) + chunk(b"IEND", b""))


def radiance(light: NDArray[Any]) -> bytes:
    """Takes linear RGB that is finite and not negative. A pixel's channels share one exponent."""
    height, width, _ = light.shape
    # The factor makes room for the brightest channel to be rounded up.
    exponent = np.clip(np.frexp(light.max(axis=2, keepdims=True) * (256 / 255))[1], -127, 127)
    mantissas = np.rint(np.ldexp(light.astype(np.float64), 8 - exponent)).clip(0, 255)
    biased = np.where(mantissas.any(axis=2, keepdims=True), exponent + 128, 0)
    header = f"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {height} +X {width}\n"
    pixels: NDArray[np.uint8] = np.concatenate([mantissas, biased], axis=2).astype(np.uint8)
    return header.encode() + pixels.tobytes()
