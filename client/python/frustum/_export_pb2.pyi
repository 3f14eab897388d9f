from frustum.v1 import camera_pb2 as _camera_pb2
from frustum.v1 import render_service_pb2 as _render_service_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Export(_message.Message):
    __slots__ = ["assets", "cameras", "request", "warnings"]
    ASSETS_FIELD_NUMBER: _ClassVar[int]
    CAMERAS_FIELD_NUMBER: _ClassVar[int]
    REQUEST_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    assets: _containers.RepeatedCompositeFieldContainer[ExportedAsset]
    cameras: _containers.RepeatedCompositeFieldContainer[ExportedCamera]
    request: _render_service_pb2.RenderRequest
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, request: _Optional[_Union[_render_service_pb2.RenderRequest, _Mapping]] = ..., assets: _Optional[_Iterable[_Union[ExportedAsset, _Mapping]]] = ..., cameras: _Optional[_Iterable[_Union[ExportedCamera, _Mapping]]] = ..., warnings: _Optional[_Iterable[str]] = ...) -> None: ...

class ExportedAsset(_message.Message):
    __slots__ = ["data", "origin"]
    DATA_FIELD_NUMBER: _ClassVar[int]
    ORIGIN_FIELD_NUMBER: _ClassVar[int]
    data: bytes
    origin: str
    def __init__(self, data: _Optional[bytes] = ..., origin: _Optional[str] = ...) -> None: ...

class ExportedCamera(_message.Message):
    __slots__ = ["camera", "height", "photograph", "photograph_file", "width"]
    CAMERA_FIELD_NUMBER: _ClassVar[int]
    HEIGHT_FIELD_NUMBER: _ClassVar[int]
    PHOTOGRAPH_FIELD_NUMBER: _ClassVar[int]
    PHOTOGRAPH_FILE_FIELD_NUMBER: _ClassVar[int]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    camera: _camera_pb2.Camera
    height: int
    photograph: str
    photograph_file: bytes
    width: int
    def __init__(self, camera: _Optional[_Union[_camera_pb2.Camera, _Mapping]] = ..., width: _Optional[int] = ..., height: _Optional[int] = ..., photograph: _Optional[str] = ..., photograph_file: _Optional[bytes] = ...) -> None: ...
