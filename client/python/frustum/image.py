"""Textures, photographs and panoramas."""

import os
from typing import Any

import numpy as np
from numpy.typing import NDArray

from frustum import _arrays, _image_files
from frustum._assets import Asset
from frustum.errors import refuse
from frustum.v1 import asset_service_pb2, image_pb2

# An array of shape (height, width) or (height, width, 1 to 4) with row 0 at the top, a PIL image,
# the path of an image file, or its bytes.
ImageLike = Any


class Image:
    """An image that is hashed once and uploaded once, however many scenes or cameras use it.

    Arrays are uint8, uint16, or floats from 0 to 1, and are kept with 8 bits a channel. The
    channels are grey or RGB, and perhaps alpha.
    """

    def __init__(self, pixels: ImageLike, *, _field: str = "pixels") -> None:
        self._asset: Asset
        if isinstance(pixels, Image):
            self._asset = pixels._asset
        else:
            self._asset = Asset.holding(asset_service_pb2.Asset.IMAGE_FIELD_NUMBER,
                                        image_message(pixels, _field).SerializeToString(),
                                        _origin(pixels))

    def __repr__(self) -> str:
        return f"<frustum.Image {self._asset.origin or self._asset.name[:12]}>"


def image_message(image: ImageLike, field: str) -> image_pb2.Image:
    if isinstance(image, image_pb2.Image):
        return image
    if isinstance(image, Image):
        asset: asset_service_pb2.Asset = asset_service_pb2.Asset.FromString(image._asset.data)
        return asset.image
    if isinstance(image, (bytes, bytearray, memoryview)):
        return image_pb2.Image(data=bytes(image))
    if isinstance(image, (str, os.PathLike)):
        try:
            with open(image, "rb") as file:
                return image_pb2.Image(data=file.read())
        except OSError as error:
            refuse(field, f"({os.fspath(image)}) cannot be read: {error.strerror}")
    pixels = _eight_bits(_pixels(image, field), field)
    height, width, channels = pixels.shape
    return image_pb2.Image(format=image_pb2.IMAGE_FORMAT_RAW, width=width, height=height,
                           channels=channels, data=pixels.tobytes())


def environment_asset(image: ImageLike, field: str) -> Asset:
    """An array of floats is linear light, which may exceed 1."""
    if not isinstance(image, (Image, image_pb2.Image, bytes, str, os.PathLike)):
        image = _pixels(image, field)
        if image.dtype.kind == "f":
            if image.shape[2] != 3 or _arrays.finite(image, field).min() < 0:
                refuse(field, "must be RGB, and not negative")
            image = _image_files.radiance(image)
    return Asset.holding(asset_service_pb2.Asset.ENVIRONMENT_FIELD_NUMBER,
                         image_message(image, field).SerializeToString(), _origin(image))


def _origin(image: ImageLike) -> str:
    return os.fspath(image) if isinstance(image, (str, os.PathLike)) else ""


def _pixels(image: ImageLike, field: str) -> NDArray[Any]:
    # The array of a PIL image in such a mode holds palette indices, or other channels than RGB.
    if getattr(image, "mode", None) in ("P", "PA", "CMYK", "YCbCr", "HSV", "RGBX"):
        image = image.convert("RGBA")
    array = _arrays.numbers(image, field)
    if array.ndim == 2:
        array = array[..., np.newaxis]
    if array.ndim != 3 or not 1 <= array.shape[2] <= 4 or array.size == 0:
        channels_first = array.ndim == 3 and 1 <= len(array) <= 4
        refuse(field, f"must have shape (height, width) or (height, width, 1 to 4), but has "
                      f"{array.shape}" + ("; move the channels last" if channels_first else ""))
    return array


def _eight_bits(pixels: NDArray[Any], field: str) -> NDArray[np.uint8]:
    if pixels.dtype == np.uint8:
        return pixels
    levels = np.rint(_arrays.finite(_arrays.intensities(pixels, field), field) * np.float32(255))
    if levels.min() < 0 or levels.max() > 255:
        refuse(field, f"has values from {pixels.min():g} to {pixels.max():g}; "
                      "give floats from 0 to 1, or uint8")
    narrow: NDArray[np.uint8] = levels.astype(np.uint8)
    return narrow
