"""What a node draws: one mesh or several, with their materials."""

import json
import os
import tempfile
from typing import Any

from frustum import _programs
from frustum._assets import Asset, Assets
from frustum.errors import InvalidArgument
from frustum.v1 import scene_pb2


class Model:
    """Geometry that any number of nodes can share. It never changes. See load_model and Mesh."""

    def __init__(self, message: scene_pb2.Model, assets: Assets) -> None:
        self._message = message
        self._assets: dict[str, Asset] = dict(assets)

    def _place_in(self, node: scene_pb2.Node) -> None:
        node.model.CopyFrom(self._message)
        node.model.SetInParent()

    def __repr__(self) -> str:
        return f"<frustum.Model of {len(self._message.parts)} parts>"


def load_model(path: _programs.Path, **how: Any) -> Model:
    """Reads a model file for Scene.add, as a node's `file` in a scene file does.

    The keywords are those of its long form: materials, normals, up, time, animation, variant and
    scene. This needs the program `frustum`.
    """
    if not os.path.isfile(path):
        raise InvalidArgument(f"{os.fspath(path)}: there is no such file", field="path")
    with tempfile.NamedTemporaryFile("w", suffix=".json") as document:
        reference = {"path": os.path.abspath(path), **how}
        json.dump({"scene": {"nodes": [{"file": reference}]}}, document, default=str)
        document.flush()
        try:
            exported, assets = _programs.export([document.name], f"{document.name}:1: ")
        except InvalidArgument as error:
            complaint = str(error).removeprefix("scene.nodes[0].file").lstrip(":. ")
            raise InvalidArgument(complaint) from None
    return Model(exported.request.scene.nodes[0].model, assets)
