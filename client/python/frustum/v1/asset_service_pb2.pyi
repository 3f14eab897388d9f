from frustum.v1 import image_pb2 as _image_pb2
from frustum.v1 import scene_pb2 as _scene_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Asset(_message.Message):
    __slots__ = ["environment", "image", "mesh", "scene"]
    ENVIRONMENT_FIELD_NUMBER: _ClassVar[int]
    IMAGE_FIELD_NUMBER: _ClassVar[int]
    MESH_FIELD_NUMBER: _ClassVar[int]
    SCENE_FIELD_NUMBER: _ClassVar[int]
    environment: _image_pb2.Image
    image: _image_pb2.Image
    mesh: _scene_pb2.Mesh
    scene: _scene_pb2.Scene
    def __init__(self, mesh: _Optional[_Union[_scene_pb2.Mesh, _Mapping]] = ..., image: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., environment: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., scene: _Optional[_Union[_scene_pb2.Scene, _Mapping]] = ...) -> None: ...

class FindMissingAssetsRequest(_message.Message):
    __slots__ = ["sha256s"]
    SHA256S_FIELD_NUMBER: _ClassVar[int]
    sha256s: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, sha256s: _Optional[_Iterable[str]] = ...) -> None: ...

class FindMissingAssetsResponse(_message.Message):
    __slots__ = ["sha256s"]
    SHA256S_FIELD_NUMBER: _ClassVar[int]
    sha256s: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, sha256s: _Optional[_Iterable[str]] = ...) -> None: ...

class UploadAssetRequest(_message.Message):
    __slots__ = ["chunk", "sha256", "skip_if_present"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    SHA256_FIELD_NUMBER: _ClassVar[int]
    SKIP_IF_PRESENT_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    sha256: str
    skip_if_present: bool
    def __init__(self, chunk: _Optional[bytes] = ..., sha256: _Optional[str] = ..., skip_if_present: bool = ...) -> None: ...

class UploadAssetResponse(_message.Message):
    __slots__ = ["cache_bytes", "resident_bytes", "sha256"]
    CACHE_BYTES_FIELD_NUMBER: _ClassVar[int]
    RESIDENT_BYTES_FIELD_NUMBER: _ClassVar[int]
    SHA256_FIELD_NUMBER: _ClassVar[int]
    cache_bytes: int
    resident_bytes: int
    sha256: str
    def __init__(self, sha256: _Optional[str] = ..., resident_bytes: _Optional[int] = ..., cache_bytes: _Optional[int] = ...) -> None: ...
