"""How a scene differs in one frame, or in each frame of a batch."""

import itertools
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from frustum import _arrays, _forms, _wire
from frustum._arrays import ArrayLike
from frustum.errors import refuse
from frustum.scene import Scene
from frustum.v1 import geometry_pb2, motion_pb2

_QUATERNION_FORMATS = {"xyzw": motion_pb2.POSE_FORMAT_POSITION_XYZW,
                       "wxyz": motion_pb2.POSE_FORMAT_POSITION_WXYZ}


@dataclass(frozen=True, eq=False)
class MeshUpdate:
    """New vertices for one node's mesh, in the node's own space.

    positions, normals, colors: (V, 3), or (frames, V, 3) in a batch. What is left out stays, but
              with new positions the normals are found anew.
    vertices: the numbers of the vertices that these are for. Default: all.
    part:     which mesh of a model.
    """

    node: int
    positions: ArrayLike | None = None
    _: KW_ONLY
    normals: ArrayLike | None = None
    colors: ArrayLike | None = None
    vertices: ArrayLike | None = None
    part: int = 0


class Update:
    """Moves, hides and deforms nodes for one call, and leaves the scene as it is.

    poses:       one for each node, in place of its transform: (N, 4, 4) or (N, 3, 4) matrices, or
                 (N, 7) positions and quaternions. A dict by node number names its own nodes.
    nodes:       the numbers of the nodes that `poses` and `visible` are for. Default: all.
    visible:     (N,) booleans. A hidden node's children are hidden too.
    quaternions: "xyzw" as in SciPy and PyBullet, or "wxyz" as in MuJoCo. Required for (N, 7).
    meshes:      new vertices.

    For a batch, any of the arrays may have the frames as a first axis.
    """

    def __init__(self, poses: ArrayLike | Mapping[int, ArrayLike] | None = None, *,
                 nodes: ArrayLike | None = None, visible: ArrayLike | None = None,
                 quaternions: Literal["xyzw", "wxyz"] | None = None,
                 meshes: MeshUpdate | Iterable[MeshUpdate] | None = ()) -> None:
        # By each array's name: how many frames it has, if it has that axis, and how many nodes.
        self._frame_counts: dict[str, int] = {}
        self._node_counts: dict[str, int] = {}
        self._listed_nodes: int | None = None
        self._pieces: list[bytes] = []
        if isinstance(poses, Mapping):
            if nodes is not None:
                refuse("update.nodes", "cannot be given together with a dict of poses")
            nodes, poses = (list(poses), _stacked(poses)) if poses else (None, None)
        if nodes is not None:
            listed = _arrays.indices(_arrays.numbers(nodes, "update.nodes"), "update.nodes")
            self._listed_nodes = listed.size
            self._pieces.append(_wire.field(motion_pb2.SceneUpdate.NODES_FIELD_NUMBER,
                                            _wire.varints(listed)))
        if poses is not None:
            self._add_poses(_arrays.numbers(poses, "update.poses"), quaternions)
        if visible is not None:
            field = "update.visible"
            shown = _arrays.finite(_arrays.numbers(visible, field), field) != 0
            self._node_counts[field] = self._count(shown, 0, field, "N")
            self._pieces.append(_wire.field(motion_pb2.SceneUpdate.VISIBLE_FIELD_NUMBER,
                                            shown.tobytes()))
        if not isinstance(meshes, Iterable):
            meshes = () if meshes is None else [meshes]
        self._meshes = [self._checked(mesh, f"update.meshes[{i}]") for i, mesh in enumerate(meshes)]

    def _count(self, array: NDArray[Any], item_axes: int, field: str, shape: str) -> int:
        """The length of the axis before the items' own. Notes an axis of frames before that."""
        leading = array.shape[:array.ndim - item_axes]
        if len(leading) not in (1, 2):
            refuse(field, f"must have shape ({shape}) or (frames, {shape}), but has {array.shape}")
        if len(leading) == 2:
            self._frame_counts[field] = leading[0]
        return int(leading[-1])

    def _add_poses(self, poses: NDArray[Any], quaternions: str | None) -> None:
        field = "update.poses"
        if poses.shape[-1:] == (7,):
            if quaternions not in _QUATERNION_FORMATS:
                refuse("update.quaternions", 'must be "xyzw" or "wxyz" for poses of 7 numbers')
            pose_format = _QUATERNION_FORMATS[str(quaternions)]
            self._node_counts[field] = self._count(poses, 1, field, "N, 7")
        else:
            if poses.shape[-2:] not in ((4, 4), (3, 4)):
                refuse(field, f"must have shape (N, 4, 4), (N, 3, 4) or (N, 7), not {poses.shape}")
            poses = _arrays.matrices(poses, field)
            pose_format = (motion_pb2.POSE_FORMAT_MATRIX_FLOAT32 if poses.dtype == np.float32
                           else motion_pb2.POSE_FORMAT_MATRIX_FLOAT64)
            self._node_counts[field] = self._count(poses, 2, field, "N, 4, 4")
        is_narrow = pose_format == motion_pb2.POSE_FORMAT_MATRIX_FLOAT32
        packed = np.ascontiguousarray(poses, "<f4" if is_narrow else "<f8").ravel().view(np.uint8)
        self._pieces += [motion_pb2.SceneUpdate(pose_format=pose_format).SerializeToString(),
                         _wire.field(motion_pb2.SceneUpdate.POSES_FIELD_NUMBER, packed.data)]

    def _checked(self, mesh: MeshUpdate, path: str) -> MeshUpdate:
        """With arrays of its own, so that the caller may go on changing theirs."""
        if not isinstance(mesh, MeshUpdate):
            refuse(path, f"must be a frustum.MeshUpdate, but is {_arrays.describe(mesh)}")
        arrays: dict[str, Any] = {}
        for name in ("positions", "normals", "colors"):
            if getattr(mesh, name) is not None:
                field = f"{path}.{name}"
                array = _arrays.numbers(getattr(mesh, name), field)
                if name == "colors":
                    array = _arrays.intensities(array, field)
                arrays[name] = _arrays.vectors(array, field).copy()
                self._count(arrays[name], 1, field, "V, 3")
        if mesh.vertices is not None:
            field = f"{path}.vertices"
            listed = _arrays.numbers(mesh.vertices, field)
            arrays["vertices"] = _arrays.indices(listed, field).copy()
        return MeshUpdate(_forms.integer(mesh.node, f"{path}.node"),
                          part=_forms.integer(mesh.part, f"{path}.part"), **arrays)

    def _serialized(self, scenes: Sequence[Scene]) -> bytes:
        """A frustum.v1.SceneUpdate for each of these scenes."""
        for field, count in self._node_counts.items():
            if self._listed_nodes not in (None, count):
                refuse(field, f"is for {count} nodes, but update.nodes has {self._listed_nodes}")
            for scene in scenes if self._listed_nodes is None else ():
                if len(scene._names) != count:
                    refuse(field, f"is for {count} nodes, but the scene has {len(scene._names)}; "
                                  "say which with `nodes`")
        meshes = [_wire.field(motion_pb2.SceneUpdate.MESHES_FIELD_NUMBER,
                              _serialized_mesh(mesh, scenes, f"update.meshes[{i}]"))
                  for i, mesh in enumerate(self._meshes)]
        return b"".join(self._pieces + meshes)


def _stacked(poses: Mapping[int, ArrayLike]) -> NDArray[Any]:
    arrays = [_arrays.numbers(pose, f"update.poses[{node}]") for node, pose in poses.items()]
    if len({array.shape for array in arrays}) > 1 or arrays[0].ndim == 0:
        refuse("update.poses", "must be arrays of one shape")
    return np.stack(arrays, axis=-2 if arrays[0].shape[-1] == 7 or arrays[0].ndim == 1 else -3)


def _serialized_mesh(mesh: MeshUpdate, scenes: Sequence[Scene], path: str) -> bytes:
    arrays: dict[str, Any] = {"positions": mesh.positions, "normals": mesh.normals,
                              "colors": mesh.colors}
    placements = [_node_from_part(scene, mesh, path) for scene in dict.fromkeys(scenes)]
    if any(not np.array_equal(other, placements[0]) for other in placements[1:]):
        refuse(path, "is for scenes that place this mesh differently; give an Update for each")
    linear, offset = placements[0][:3, :3], placements[0][:3, 3]
    if mesh.positions is not None:
        arrays["positions"] = mesh.positions - offset
    if not np.array_equal(linear, np.eye(3)):
        if np.linalg.det(linear) == 0:
            refuse(path, "is for a part that its model flattens")
        # These are rows, so each is multiplied by the transpose of the usual matrix.
        for name, matrix in (("positions", np.linalg.inv(linear).T), ("normals", linear)):
            if arrays[name] is not None:
                arrays[name] = arrays[name] @ matrix
    message = motion_pb2.MeshUpdate(node=mesh.node, part=mesh.part)
    for name, array in arrays.items():
        if array is not None:
            setattr(message, name, _arrays.float32(array, f"{path}.{name}").tobytes())
    if mesh.vertices is not None:
        message.vertices = mesh.vertices.tobytes()
    return bytes(message.SerializeToString())


def _node_from_part(scene: Scene, mesh: MeshUpdate, path: str) -> NDArray[np.float64]:
    """The server takes vertices in the part's space, and users know them in the node's."""
    node = next(itertools.islice(scene._nodes(), mesh.node, None), None)
    matrix = np.eye(4)
    if node is not None and mesh.part < len(node.model.parts):
        for step in node.model.parts[mesh.part].transform:
            matrix = _matrix_of(step, path) @ matrix
    return matrix


def _matrix_of(step: geometry_pb2.TransformStep, path: str) -> NDArray[np.float64]:
    matrix = np.eye(4)
    kind = step.WhichOneof("step")
    if kind == "translate":
        matrix[:3, 3] = step.translate.x, step.translate.y, step.translate.z
    elif kind == "scale":
        matrix[:3, :3] = np.diag([step.scale.x, step.scale.y, step.scale.z])
    elif kind == "rotate":
        axis = np.array([step.rotate.axis.x, step.rotate.axis.y, step.rotate.axis.z])
        matrix[:3, :3] = _arrays.rotation(axis, math.radians(step.rotate.degrees))
    elif kind == "matrix" and list(step.matrix.values[12:]) == [0, 0, 0, 1]:
        matrix = np.reshape(list(step.matrix.values), (4, 4))
    else:
        refuse(path, "is for a part whose transform is not affine")
    return matrix
