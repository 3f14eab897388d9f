"""Adds meshes, model files and matrices to the forms of a node."""

import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from google.protobuf.message import Message
from numpy.typing import NDArray

from frustum import _arrays, _foreign_meshes, _forms
from frustum._image_forms import ImageReader
from frustum.errors import InvalidArgument, refuse
from frustum.mesh import Mesh, center_and_size
from frustum.model import Model, load_model
from frustum.v1 import geometry_pb2, scene_pb2


class SceneReader(ImageReader):
    """A file or another library's mesh is converted once, however many nodes have it."""

    def __init__(self) -> None:
        super().__init__()
        self._models: dict[object, Model] = {}

    def oneof_of_extra_key(self, message: Message, key: str) -> str | None:
        if key == "file" and isinstance(message, scene_pb2.Node):
            return "geometry"
        return super().oneof_of_extra_key(message, key)

    def read_entry(self, message: Message, key: str, value: Any, path: str) -> None:
        if key == "transform" and not _is_steps(value):
            matrix = _arrays.matrices(value, path)
            self.read(getattr(message, key).add().matrix, matrix, path)
        elif isinstance(message, scene_pb2.Node) and (key == "file" or (
                key in ("mesh", "model") and not isinstance(value, (Mapping, Message)))):
            model = self._model_of(value, path)
            model._place_in(message)
            self.assets.update(model._assets)
        elif key == "mesh" and isinstance(value, Mapping):
            self._read_mesh(message, value, path)
        elif isinstance(message, scene_pb2.Mesh) and key in ("colors", "face_colors", "alphas"):
            array = _arrays.numbers(value, path)
            super().read_entry(message, key, _arrays.intensities(array, path), path)
        else:
            super().read_entry(message, key, value, path)

    def _read_mesh(self, owner: Any, mesh: Mapping[str, Any], path: str) -> None:
        if mesh.get("positions") is not None and mesh.get("w") is None:
            field = f"{path}.positions"
            positions = _arrays.rows(_forms.numbers_for_text(mesh["positions"], field), field, 3)
            origin = _center_if_far_off(_arrays.finite(positions, field))
            mesh = {**mesh, "positions": positions if origin is None else positions - origin}
            if origin is not None:
                if isinstance(owner, scene_pb2.Node):
                    owner = owner.model.parts.add()
                step = _forms.read(geometry_pb2.TransformStep(), {"translate": origin}, path)
                owner.transform.insert(0, step)
        super().read_entry(owner, "mesh", mesh, path)

    def _model_of(self, value: Any, path: str) -> Model:
        if isinstance(value, Model):
            return value
        is_file = isinstance(value, (str, os.PathLike, Mapping))
        key = repr(value) if is_file else id(value)
        if key not in self._models:
            self._models[key] = (_load(value, path) if is_file
                                 else Mesh(**_foreign_meshes.arguments_of(value, path)))
        return self._models[key]


def _center_if_far_off(positions: NDArray[Any]) -> NDArray[np.float64] | None:
    """As CenterIfFarOff in client/formats, so that a dict gives the same bytes as its file."""
    center, size = center_and_size(positions)
    limit = max(2 * size, min(2**15, 2**12 * size)) if size > 0 else 2**15
    with np.errstate(over="ignore"):
        is_kept = center @ center <= limit**2 or (positions.astype(np.float32) == positions).all()
    return None if is_kept else center


def _is_steps(transform: Any) -> bool:
    return isinstance(transform, (Mapping, str)) or (
        isinstance(transform, (list, tuple))
        and (not transform or isinstance(transform[0], (Mapping, Message))))


def _load(reference: Any, path: str) -> Model:
    how = dict(reference) if isinstance(reference, Mapping) else {"path": reference}
    if not how.get("path"):
        refuse(path, "needs a path")
    try:
        return load_model(**how)
    except InvalidArgument as error:
        raise InvalidArgument(f"{path}: {error}", field=path) from None
