from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class CentralProjection(_message.Message):
    __slots__ = ["distance", "normal"]
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    NORMAL_FIELD_NUMBER: _ClassVar[int]
    distance: float
    normal: Vector3
    def __init__(self, normal: _Optional[_Union[Vector3, _Mapping]] = ..., distance: _Optional[float] = ...) -> None: ...

class Matrix4(_message.Message):
    __slots__ = ["values"]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, values: _Optional[_Iterable[float]] = ...) -> None: ...

class ParallelProjection(_message.Message):
    __slots__ = ["direction"]
    DIRECTION_FIELD_NUMBER: _ClassVar[int]
    direction: Vector3
    def __init__(self, direction: _Optional[_Union[Vector3, _Mapping]] = ...) -> None: ...

class Rotation(_message.Message):
    __slots__ = ["axis", "degrees"]
    AXIS_FIELD_NUMBER: _ClassVar[int]
    DEGREES_FIELD_NUMBER: _ClassVar[int]
    axis: Vector3
    degrees: float
    def __init__(self, axis: _Optional[_Union[Vector3, _Mapping]] = ..., degrees: _Optional[float] = ...) -> None: ...

class TransformStep(_message.Message):
    __slots__ = ["matrix", "project_central", "project_parallel", "rotate", "scale", "translate"]
    MATRIX_FIELD_NUMBER: _ClassVar[int]
    PROJECT_CENTRAL_FIELD_NUMBER: _ClassVar[int]
    PROJECT_PARALLEL_FIELD_NUMBER: _ClassVar[int]
    ROTATE_FIELD_NUMBER: _ClassVar[int]
    SCALE_FIELD_NUMBER: _ClassVar[int]
    TRANSLATE_FIELD_NUMBER: _ClassVar[int]
    matrix: Matrix4
    project_central: CentralProjection
    project_parallel: ParallelProjection
    rotate: Rotation
    scale: Vector3
    translate: Vector3
    def __init__(self, translate: _Optional[_Union[Vector3, _Mapping]] = ..., rotate: _Optional[_Union[Rotation, _Mapping]] = ..., scale: _Optional[_Union[Vector3, _Mapping]] = ..., matrix: _Optional[_Union[Matrix4, _Mapping]] = ..., project_parallel: _Optional[_Union[ParallelProjection, _Mapping]] = ..., project_central: _Optional[_Union[CentralProjection, _Mapping]] = ...) -> None: ...

class Vector3(_message.Message):
    __slots__ = ["x", "y", "z"]
    X_FIELD_NUMBER: _ClassVar[int]
    Y_FIELD_NUMBER: _ClassVar[int]
    Z_FIELD_NUMBER: _ClassVar[int]
    x: float
    y: float
    z: float
    def __init__(self, x: _Optional[float] = ..., y: _Optional[float] = ..., z: _Optional[float] = ...) -> None: ...
