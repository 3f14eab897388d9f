from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

CLIP_W_DISTANCE: ClipW
CLIP_W_DISTANCE_OVER_FAR: ClipW
CLIP_W_NEGATIVE_DISTANCE: ClipW
CLIP_W_UNSPECIFIED: ClipW
CONVENTION_DIRECT3D: Convention
CONVENTION_EYE_PLUS_Z: Convention
CONVENTION_OPENGL: Convention
CONVENTION_SHIRLEY: Convention
CONVENTION_UNSPECIFIED: Convention
CONVENTION_VAN_DAM: Convention
CONVENTION_VULKAN: Convention
CONVENTION_WEBGPU: Convention
DESCRIPTOR: _descriptor.FileDescriptor

class CustomConvention(_message.Message):
    __slots__ = ["base", "clip_w", "eye_looks_along_plus_z", "floor_screen_xy", "left_handed_world", "ndc_far", "ndc_near", "ndc_y_down", "screen_origin_top_left", "screen_z_as_ndc"]
    BASE_FIELD_NUMBER: _ClassVar[int]
    CLIP_W_FIELD_NUMBER: _ClassVar[int]
    EYE_LOOKS_ALONG_PLUS_Z_FIELD_NUMBER: _ClassVar[int]
    FLOOR_SCREEN_XY_FIELD_NUMBER: _ClassVar[int]
    LEFT_HANDED_WORLD_FIELD_NUMBER: _ClassVar[int]
    NDC_FAR_FIELD_NUMBER: _ClassVar[int]
    NDC_NEAR_FIELD_NUMBER: _ClassVar[int]
    NDC_Y_DOWN_FIELD_NUMBER: _ClassVar[int]
    SCREEN_ORIGIN_TOP_LEFT_FIELD_NUMBER: _ClassVar[int]
    SCREEN_Z_AS_NDC_FIELD_NUMBER: _ClassVar[int]
    base: Convention
    clip_w: ClipW
    eye_looks_along_plus_z: bool
    floor_screen_xy: bool
    left_handed_world: bool
    ndc_far: float
    ndc_near: float
    ndc_y_down: bool
    screen_origin_top_left: bool
    screen_z_as_ndc: bool
    def __init__(self, base: _Optional[_Union[Convention, str]] = ..., left_handed_world: bool = ..., eye_looks_along_plus_z: bool = ..., ndc_near: _Optional[float] = ..., ndc_far: _Optional[float] = ..., ndc_y_down: bool = ..., clip_w: _Optional[_Union[ClipW, str]] = ..., screen_origin_top_left: bool = ..., screen_z_as_ndc: bool = ..., floor_screen_xy: bool = ...) -> None: ...

class Convention(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class ClipW(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
