"""Adds arrays, images and files to the forms of textures, photographs and environments."""

from collections.abc import Mapping
from typing import Any

from google.protobuf.message import Message

from frustum import _forms
from frustum._assets import Asset
from frustum.image import Image, environment_asset
from frustum.v1 import camera_pb2, scene_pb2

_IMAGE_HOLDERS = (scene_pb2.Texture, scene_pb2.Environment, camera_pb2.Photograph)


class ImageReader(_forms.Reader):
    """The images become `assets`."""

    def __init__(self) -> None:
        super().__init__()
        self.assets: dict[str, Asset] = {}

    def keep(self, asset: Asset) -> str:
        self.assets[asset.name] = asset
        return asset.name

    def read(self, message: _forms.M, value: Any, path: str) -> _forms.M:
        if isinstance(message, _IMAGE_HOLDERS) and not isinstance(value, (Mapping, type(message))):
            self._read_image(message, value, path)
            return message
        return super().read(message, value, path)

    def oneof_of_extra_key(self, message: Message, key: str) -> str | None:
        return "source" if key == "file" and isinstance(message, _IMAGE_HOLDERS) else None

    def read_entry(self, message: Message, key: str, value: Any, path: str) -> None:
        if isinstance(message, _IMAGE_HOLDERS) and (
                key == "file" or (key == "image" and not isinstance(value, Mapping))):
            self._read_image(message, value, path)
        else:
            super().read_entry(message, key, value, path)

    def _read_image(self, holder: Any, value: Any, path: str) -> None:
        if isinstance(holder, scene_pb2.Environment):
            holder.environment_asset = self.keep(environment_asset(value, path))
        else:
            holder.image_asset = self.keep(Image(value, _field=path)._asset)
