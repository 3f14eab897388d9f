"""Triangles, lines and points from arrays."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from frustum import _arrays, _foreign_meshes, _wire
from frustum._arrays import ArrayLike
from frustum._assets import Asset
from frustum._image_forms import ImageReader
from frustum.errors import refuse
from frustum.model import Model
from frustum.v1 import asset_service_pb2, scene_pb2

_PRIMITIVE_OF_CORNERS = {1: scene_pb2.PRIMITIVE_POINTS, 2: scene_pb2.PRIMITIVE_LINES,
                         3: scene_pb2.PRIMITIVE_UNSPECIFIED}

# So many times its own size from the origin, a mesh has lost 4 of a 32-bit float's 24 bits.
_FAR_AWAY = 8


class Mesh(Model):
    """A mesh that is hashed once and uploaded once, however many nodes and scenes use it.

    vertices:    (V, 3). If 32-bit floats would not hold them well, they are kept relative to their
                 centre, which changes nothing that a caller sees.
    faces:       vertex numbers: (F, 3) for triangles or (F, 2) for lines. Without it, points.
    normals:     (V, 3). Default: smooth.
    colors:      (V, 3) or (V, 4), as uint8 or as floats from 0 to 1.
    face_colors: (F, 3), likewise.
    uvs:         (V, 2), with v = 0 at the bottom of a texture.
    material:    as in a scene file. Each field that a node's material sets takes its place.
    """

    def __init__(self, vertices: ArrayLike, faces: ArrayLike | None = None, *,
                 normals: ArrayLike | None = None, colors: ArrayLike | None = None,
                 face_colors: ArrayLike | None = None, uvs: ArrayLike | None = None,
                 material: Mapping[str, Any] | None = None) -> None:
        positions = _arrays.finite(_arrays.rows(vertices, "vertices", 3), "vertices")
        self.vertex_count = self.face_count = count = len(positions)
        reader = ImageReader()
        model = scene_pb2.Model()
        part = model.parts.add()
        center, size = center_and_size(positions)
        if np.abs(center).max() > _FAR_AWAY * size:
            positions = positions - center
            reader.read(part, {"transform": [{"translate": center}]}, "")
        if material is not None:
            reader.read(part.material, material, "material")

        floats = {"positions": _arrays.float32(positions, "vertices")}
        corners = None
        if faces is not None:
            corners = _arrays.indices(_corners(faces), "faces", count)
            self.face_count = len(corners)
        if normals is not None:
            floats["normals"] = _arrays.rows(normals, "normals", 3, count=count)
        if uvs is not None:
            floats["uvs"] = _arrays.rows(uvs, "uvs", 2, count=count)
        if colors is not None:
            floats["colors"], alphas = _colors(colors, "colors", count)
            if alphas is not None:
                floats["alphas"] = alphas
        if face_colors is not None:
            floats["face_colors"], alphas = _colors(face_colors, "face_colors", self.face_count)
            if alphas is not None:
                refuse("face_colors", "must be opaque; put an alpha in the material's color")
        if self.face_count == 0:
            refuse("vertices" if faces is None else "faces", "is empty")

        part.mesh_asset = reader.keep(_asset_of(floats, corners))
        super().__init__(model, reader.assets)

    @staticmethod
    def from_object(source: object) -> "Mesh":
        """Takes a mesh or a point cloud of trimesh or Open3D, or a mesh of PyTorch3D, with its
        colours or its texture, or anything else with `vertices` and `faces`."""
        return Mesh(**_foreign_meshes.arguments_of(source, "source"))

    def _place_in(self, node: scene_pb2.Node) -> None:
        part = self._message.parts[0]
        if part.transform or part.HasField("material"):
            super()._place_in(node)
        else:
            node.mesh_asset = part.mesh_asset

    def __repr__(self) -> str:
        return f"<frustum.Mesh of {self.vertex_count} vertices and {self.face_count} primitives>"


def center_and_size(positions: NDArray[Any]) -> tuple[NDArray[np.float64], float]:
    """Of the box around (N, 3) positions: its centre and its longest side."""
    if positions.size == 0:
        return np.zeros(3), 0
    low, high = positions.min(axis=0).astype(np.float64), positions.max(axis=0).astype(np.float64)
    return low / 2 + high / 2, float((high - low).max())


def _corners(faces: ArrayLike) -> NDArray[Any]:
    array = _arrays.numbers(faces, "faces")
    if array.ndim == 2 and array.shape[1] == 4:
        refuse("faces", "has four corners each; split them into triangles, as "
                        "faces[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3) does for convex ones")
    return _arrays.rows(array, "faces", 3, 2, 1)


def _colors(value: ArrayLike, field: str, count: int) -> tuple[NDArray[Any], NDArray[Any] | None]:
    """RGB, and the alphas unless they are all 1."""
    colors = _arrays.intensities(_arrays.rows(value, field, 3, 4, count=count), field)
    is_opaque = colors.shape[1] == 3 or (colors[:, 3] == 1).all()
    return colors[:, :3], None if is_opaque else colors[:, 3]


def _asset_of(floats: Mapping[str, NDArray[Any]], corners: NDArray[np.uint32] | None) -> Asset:
    fields = scene_pb2.Mesh.DESCRIPTOR.fields_by_name
    primitive = _PRIMITIVE_OF_CORNERS[1 if corners is None else corners.shape[1]]
    pieces = [scene_pb2.Mesh(primitive=primitive).SerializeToString()]
    pieces += [_wire.field(fields[name].number, _arrays.float32(array, name).tobytes())
               for name, array in floats.items()]
    if corners is not None:
        pieces.append(_wire.field(fields["indices"].number, _wire.varints(corners)))
    return Asset.holding(asset_service_pb2.Asset.MESH_FIELD_NUMBER, b"".join(pieces))
