from frustum.v1 import camera_pb2 as _camera_pb2
from frustum.v1 import geometry_pb2 as _geometry_pb2
from frustum.v1 import options_pb2 as _options_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
FATE_CLIPPED: Fate
FATE_CULLED: Fate
FATE_KEPT: Fate
FATE_REJECTED: Fate
FATE_UNSPECIFIED: Fate
PERSPECTIVE_KIND_ONE_POINT: PerspectiveKind
PERSPECTIVE_KIND_PARALLEL: PerspectiveKind
PERSPECTIVE_KIND_THREE_POINT: PerspectiveKind
PERSPECTIVE_KIND_TWO_POINT: PerspectiveKind
PERSPECTIVE_KIND_UNSPECIFIED: PerspectiveKind
STAGE_CLIP: Stage
STAGE_EYE: Stage
STAGE_FATES: Stage
STAGE_INDICES: Stage
STAGE_NDC: Stage
STAGE_OUTCODES: Stage
STAGE_POSITIONS: Stage
STAGE_SCREEN: Stage
STAGE_UNSPECIFIED: Stage
STAGE_WORLD: Stage

class ClippedPrimitive(_message.Message):
    __slots__ = ["clip", "ndc", "primitive", "screen", "weights"]
    CLIP_FIELD_NUMBER: _ClassVar[int]
    NDC_FIELD_NUMBER: _ClassVar[int]
    PRIMITIVE_FIELD_NUMBER: _ClassVar[int]
    SCREEN_FIELD_NUMBER: _ClassVar[int]
    WEIGHTS_FIELD_NUMBER: _ClassVar[int]
    clip: _containers.RepeatedScalarFieldContainer[float]
    ndc: _containers.RepeatedScalarFieldContainer[float]
    primitive: int
    screen: _containers.RepeatedScalarFieldContainer[float]
    weights: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, primitive: _Optional[int] = ..., weights: _Optional[_Iterable[float]] = ..., clip: _Optional[_Iterable[float]] = ..., ndc: _Optional[_Iterable[float]] = ..., screen: _Optional[_Iterable[float]] = ...) -> None: ...

class Factor(_message.Message):
    __slots__ = ["matrix", "name"]
    MATRIX_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    matrix: _geometry_pb2.Matrix4
    name: str
    def __init__(self, name: _Optional[str] = ..., matrix: _Optional[_Union[_geometry_pb2.Matrix4, _Mapping]] = ...) -> None: ...

class NodeStages(_message.Message):
    __slots__ = ["clip", "clipped", "corner_counts", "eye", "fates", "indices", "model", "name", "ndc", "outcodes", "positions", "primitive_count", "screen", "vertex_count", "world"]
    CLIPPED_FIELD_NUMBER: _ClassVar[int]
    CLIP_FIELD_NUMBER: _ClassVar[int]
    CORNER_COUNTS_FIELD_NUMBER: _ClassVar[int]
    EYE_FIELD_NUMBER: _ClassVar[int]
    FATES_FIELD_NUMBER: _ClassVar[int]
    INDICES_FIELD_NUMBER: _ClassVar[int]
    MODEL_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NDC_FIELD_NUMBER: _ClassVar[int]
    OUTCODES_FIELD_NUMBER: _ClassVar[int]
    POSITIONS_FIELD_NUMBER: _ClassVar[int]
    PRIMITIVE_COUNT_FIELD_NUMBER: _ClassVar[int]
    SCREEN_FIELD_NUMBER: _ClassVar[int]
    VERTEX_COUNT_FIELD_NUMBER: _ClassVar[int]
    WORLD_FIELD_NUMBER: _ClassVar[int]
    clip: _containers.RepeatedScalarFieldContainer[float]
    clipped: _containers.RepeatedCompositeFieldContainer[ClippedPrimitive]
    corner_counts: _containers.RepeatedScalarFieldContainer[int]
    eye: _containers.RepeatedScalarFieldContainer[float]
    fates: _containers.RepeatedScalarFieldContainer[Fate]
    indices: _containers.RepeatedScalarFieldContainer[int]
    model: _geometry_pb2.Matrix4
    name: str
    ndc: _containers.RepeatedScalarFieldContainer[float]
    outcodes: _containers.RepeatedScalarFieldContainer[int]
    positions: _containers.RepeatedScalarFieldContainer[float]
    primitive_count: int
    screen: _containers.RepeatedScalarFieldContainer[float]
    vertex_count: int
    world: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, name: _Optional[str] = ..., model: _Optional[_Union[_geometry_pb2.Matrix4, _Mapping]] = ..., world: _Optional[_Iterable[float]] = ..., eye: _Optional[_Iterable[float]] = ..., clip: _Optional[_Iterable[float]] = ..., ndc: _Optional[_Iterable[float]] = ..., screen: _Optional[_Iterable[float]] = ..., outcodes: _Optional[_Iterable[int]] = ..., fates: _Optional[_Iterable[_Union[Fate, str]]] = ..., clipped: _Optional[_Iterable[_Union[ClippedPrimitive, _Mapping]]] = ..., positions: _Optional[_Iterable[float]] = ..., indices: _Optional[_Iterable[int]] = ..., corner_counts: _Optional[_Iterable[int]] = ..., vertex_count: _Optional[int] = ..., primitive_count: _Optional[int] = ...) -> None: ...

class PosterTile(_message.Message):
    __slots__ = ["camera", "region"]
    CAMERA_FIELD_NUMBER: _ClassVar[int]
    REGION_FIELD_NUMBER: _ClassVar[int]
    camera: _camera_pb2.DerivedCamera
    region: _options_pb2.Region
    def __init__(self, region: _Optional[_Union[_options_pb2.Region, _Mapping]] = ..., camera: _Optional[_Union[_camera_pb2.DerivedCamera, _Mapping]] = ...) -> None: ...

class Range(_message.Message):
    __slots__ = ["count", "first"]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    FIRST_FIELD_NUMBER: _ClassVar[int]
    count: int
    first: int
    def __init__(self, first: _Optional[int] = ..., count: _Optional[int] = ...) -> None: ...

class VanishingPoint(_message.Message):
    __slots__ = ["axis", "ndc", "screen"]
    AXIS_FIELD_NUMBER: _ClassVar[int]
    NDC_FIELD_NUMBER: _ClassVar[int]
    SCREEN_FIELD_NUMBER: _ClassVar[int]
    axis: str
    ndc: _containers.RepeatedScalarFieldContainer[float]
    screen: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, axis: _Optional[str] = ..., ndc: _Optional[_Iterable[float]] = ..., screen: _Optional[_Iterable[float]] = ...) -> None: ...

class Stage(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Fate(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class PerspectiveKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
