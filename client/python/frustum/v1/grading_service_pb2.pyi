from frustum.v1 import camera_pb2 as _camera_pb2
from frustum.v1 import comparison_pb2 as _comparison_pb2
from frustum.v1 import convention_pb2 as _convention_pb2
from frustum.v1 import image_pb2 as _image_pb2
from frustum.v1 import options_pb2 as _options_pb2
from frustum.v1 import scene_pb2 as _scene_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class CheckTestRequest(_message.Message):
    __slots__ = ["camera", "convention", "numbers", "options", "scene", "tolerances"]
    CAMERA_FIELD_NUMBER: _ClassVar[int]
    CONVENTION_FIELD_NUMBER: _ClassVar[int]
    NUMBERS_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SCENE_FIELD_NUMBER: _ClassVar[int]
    TOLERANCES_FIELD_NUMBER: _ClassVar[int]
    camera: _camera_pb2.Camera
    convention: _convention_pb2.Convention
    numbers: _comparison_pb2.NumberSet
    options: _options_pb2.RenderOptions
    scene: _scene_pb2.Scene
    tolerances: _comparison_pb2.Tolerances
    def __init__(self, scene: _Optional[_Union[_scene_pb2.Scene, _Mapping]] = ..., camera: _Optional[_Union[_camera_pb2.Camera, _Mapping]] = ..., options: _Optional[_Union[_options_pb2.RenderOptions, _Mapping]] = ..., tolerances: _Optional[_Union[_comparison_pb2.Tolerances, _Mapping]] = ..., convention: _Optional[_Union[_convention_pb2.Convention, str]] = ..., numbers: _Optional[_Union[_comparison_pb2.NumberSet, _Mapping]] = ...) -> None: ...

class CheckTestResponse(_message.Message):
    __slots__ = ["revealed"]
    REVEALED_FIELD_NUMBER: _ClassVar[int]
    revealed: _containers.RepeatedCompositeFieldContainer[RevealedMistake]
    def __init__(self, revealed: _Optional[_Iterable[_Union[RevealedMistake, _Mapping]]] = ...) -> None: ...

class CompareImageRequest(_message.Message):
    __slots__ = ["camera", "options", "reference", "scene", "submission", "tolerances", "with_pictures"]
    CAMERA_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    REFERENCE_FIELD_NUMBER: _ClassVar[int]
    SCENE_FIELD_NUMBER: _ClassVar[int]
    SUBMISSION_FIELD_NUMBER: _ClassVar[int]
    TOLERANCES_FIELD_NUMBER: _ClassVar[int]
    WITH_PICTURES_FIELD_NUMBER: _ClassVar[int]
    camera: _camera_pb2.Camera
    options: _options_pb2.RenderOptions
    reference: _image_pb2.Image
    scene: _scene_pb2.Scene
    submission: _image_pb2.Image
    tolerances: _comparison_pb2.Tolerances
    with_pictures: bool
    def __init__(self, scene: _Optional[_Union[_scene_pb2.Scene, _Mapping]] = ..., camera: _Optional[_Union[_camera_pb2.Camera, _Mapping]] = ..., options: _Optional[_Union[_options_pb2.RenderOptions, _Mapping]] = ..., tolerances: _Optional[_Union[_comparison_pb2.Tolerances, _Mapping]] = ..., submission: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., reference: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., with_pictures: bool = ...) -> None: ...

class CompareImageResponse(_message.Message):
    __slots__ = ["comparison", "difference", "submitted", "thumbnail"]
    COMPARISON_FIELD_NUMBER: _ClassVar[int]
    DIFFERENCE_FIELD_NUMBER: _ClassVar[int]
    SUBMITTED_FIELD_NUMBER: _ClassVar[int]
    THUMBNAIL_FIELD_NUMBER: _ClassVar[int]
    comparison: _comparison_pb2.Comparison
    difference: _image_pb2.Image
    submitted: _image_pb2.Image
    thumbnail: _image_pb2.Image
    def __init__(self, comparison: _Optional[_Union[_comparison_pb2.Comparison, _Mapping]] = ..., submitted: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., difference: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., thumbnail: _Optional[_Union[_image_pb2.Image, _Mapping]] = ...) -> None: ...

class CompareNumbersRequest(_message.Message):
    __slots__ = ["camera", "convention", "options", "scene", "sets", "tolerances"]
    CAMERA_FIELD_NUMBER: _ClassVar[int]
    CONVENTION_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SCENE_FIELD_NUMBER: _ClassVar[int]
    SETS_FIELD_NUMBER: _ClassVar[int]
    TOLERANCES_FIELD_NUMBER: _ClassVar[int]
    camera: _camera_pb2.Camera
    convention: _convention_pb2.Convention
    options: _options_pb2.RenderOptions
    scene: _scene_pb2.Scene
    sets: _containers.RepeatedCompositeFieldContainer[_comparison_pb2.NumberSet]
    tolerances: _comparison_pb2.Tolerances
    def __init__(self, scene: _Optional[_Union[_scene_pb2.Scene, _Mapping]] = ..., camera: _Optional[_Union[_camera_pb2.Camera, _Mapping]] = ..., options: _Optional[_Union[_options_pb2.RenderOptions, _Mapping]] = ..., tolerances: _Optional[_Union[_comparison_pb2.Tolerances, _Mapping]] = ..., convention: _Optional[_Union[_convention_pb2.Convention, str]] = ..., sets: _Optional[_Iterable[_Union[_comparison_pb2.NumberSet, _Mapping]]] = ...) -> None: ...

class CompareNumbersResponse(_message.Message):
    __slots__ = ["comparison"]
    COMPARISON_FIELD_NUMBER: _ClassVar[int]
    comparison: _comparison_pb2.Comparison
    def __init__(self, comparison: _Optional[_Union[_comparison_pb2.Comparison, _Mapping]] = ...) -> None: ...

class DrawMistakesRequest(_message.Message):
    __slots__ = ["camera", "mistakes", "options", "scene"]
    CAMERA_FIELD_NUMBER: _ClassVar[int]
    MISTAKES_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SCENE_FIELD_NUMBER: _ClassVar[int]
    camera: _camera_pb2.Camera
    mistakes: _containers.RepeatedScalarFieldContainer[str]
    options: _options_pb2.RenderOptions
    scene: _scene_pb2.Scene
    def __init__(self, scene: _Optional[_Union[_scene_pb2.Scene, _Mapping]] = ..., camera: _Optional[_Union[_camera_pb2.Camera, _Mapping]] = ..., options: _Optional[_Union[_options_pb2.RenderOptions, _Mapping]] = ..., mistakes: _Optional[_Iterable[str]] = ...) -> None: ...

class DrawMistakesResponse(_message.Message):
    __slots__ = ["picture"]
    PICTURE_FIELD_NUMBER: _ClassVar[int]
    picture: _image_pb2.Image
    def __init__(self, picture: _Optional[_Union[_image_pb2.Image, _Mapping]] = ...) -> None: ...

class ListMistakesRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ListMistakesResponse(_message.Message):
    __slots__ = ["mistakes"]
    MISTAKES_FIELD_NUMBER: _ClassVar[int]
    mistakes: _containers.RepeatedCompositeFieldContainer[_comparison_pb2.Mistake]
    def __init__(self, mistakes: _Optional[_Iterable[_Union[_comparison_pb2.Mistake, _Mapping]]] = ...) -> None: ...

class RevealedMistake(_message.Message):
    __slots__ = ["looks_like", "mistake"]
    LOOKS_LIKE_FIELD_NUMBER: _ClassVar[int]
    MISTAKE_FIELD_NUMBER: _ClassVar[int]
    looks_like: _containers.RepeatedScalarFieldContainer[str]
    mistake: str
    def __init__(self, mistake: _Optional[str] = ..., looks_like: _Optional[_Iterable[str]] = ...) -> None: ...
