from frustum.v1 import camera_pb2 as _camera_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
POSE_FORMAT_MATRIX_FLOAT32: PoseFormat
POSE_FORMAT_MATRIX_FLOAT64: PoseFormat
POSE_FORMAT_POSITION_WXYZ: PoseFormat
POSE_FORMAT_POSITION_XYZW: PoseFormat
POSE_FORMAT_UNSPECIFIED: PoseFormat

class FlowTarget(_message.Message):
    __slots__ = ["camera", "update"]
    CAMERA_FIELD_NUMBER: _ClassVar[int]
    UPDATE_FIELD_NUMBER: _ClassVar[int]
    camera: _camera_pb2.Camera
    update: SceneUpdate
    def __init__(self, camera: _Optional[_Union[_camera_pb2.Camera, _Mapping]] = ..., update: _Optional[_Union[SceneUpdate, _Mapping]] = ...) -> None: ...

class MeshUpdate(_message.Message):
    __slots__ = ["colors", "node", "normals", "part", "positions", "vertices"]
    COLORS_FIELD_NUMBER: _ClassVar[int]
    NODE_FIELD_NUMBER: _ClassVar[int]
    NORMALS_FIELD_NUMBER: _ClassVar[int]
    PART_FIELD_NUMBER: _ClassVar[int]
    POSITIONS_FIELD_NUMBER: _ClassVar[int]
    VERTICES_FIELD_NUMBER: _ClassVar[int]
    colors: bytes
    node: int
    normals: bytes
    part: int
    positions: bytes
    vertices: bytes
    def __init__(self, node: _Optional[int] = ..., part: _Optional[int] = ..., vertices: _Optional[bytes] = ..., positions: _Optional[bytes] = ..., normals: _Optional[bytes] = ..., colors: _Optional[bytes] = ...) -> None: ...

class SceneUpdate(_message.Message):
    __slots__ = ["meshes", "nodes", "pose_format", "poses", "visible"]
    MESHES_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    POSES_FIELD_NUMBER: _ClassVar[int]
    POSE_FORMAT_FIELD_NUMBER: _ClassVar[int]
    VISIBLE_FIELD_NUMBER: _ClassVar[int]
    meshes: _containers.RepeatedCompositeFieldContainer[MeshUpdate]
    nodes: _containers.RepeatedScalarFieldContainer[int]
    pose_format: PoseFormat
    poses: bytes
    visible: bytes
    def __init__(self, nodes: _Optional[_Iterable[int]] = ..., poses: _Optional[bytes] = ..., pose_format: _Optional[_Union[PoseFormat, str]] = ..., visible: _Optional[bytes] = ..., meshes: _Optional[_Iterable[_Union[MeshUpdate, _Mapping]]] = ...) -> None: ...

class PoseFormat(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
