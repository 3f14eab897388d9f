from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

CHANNEL_TYPE_FLOAT32: ChannelType
CHANNEL_TYPE_FLOAT64: ChannelType
CHANNEL_TYPE_INT32: ChannelType
CHANNEL_TYPE_UINT16: ChannelType
CHANNEL_TYPE_UINT8: ChannelType
CHANNEL_TYPE_UNSPECIFIED: ChannelType
DESCRIPTOR: _descriptor.FileDescriptor
IMAGE_FORMAT_BMP: ImageFormat
IMAGE_FORMAT_EXR: ImageFormat
IMAGE_FORMAT_HDR: ImageFormat
IMAGE_FORMAT_JPEG: ImageFormat
IMAGE_FORMAT_NPY: ImageFormat
IMAGE_FORMAT_PNG: ImageFormat
IMAGE_FORMAT_PPM: ImageFormat
IMAGE_FORMAT_RAW: ImageFormat
IMAGE_FORMAT_TGA: ImageFormat
IMAGE_FORMAT_TIFF: ImageFormat
IMAGE_FORMAT_UNSPECIFIED: ImageFormat
IMAGE_FORMAT_WEBP: ImageFormat
TEXTURE_FILTER_BILINEAR: TextureFilter
TEXTURE_FILTER_MIPMAP: TextureFilter
TEXTURE_FILTER_NEAREST: TextureFilter
TEXTURE_FILTER_UNSPECIFIED: TextureFilter

class Image(_message.Message):
    __slots__ = ["adler32", "channel_type", "channels", "data", "format", "height", "shared_offset", "width"]
    ADLER32_FIELD_NUMBER: _ClassVar[int]
    CHANNELS_FIELD_NUMBER: _ClassVar[int]
    CHANNEL_TYPE_FIELD_NUMBER: _ClassVar[int]
    DATA_FIELD_NUMBER: _ClassVar[int]
    FORMAT_FIELD_NUMBER: _ClassVar[int]
    HEIGHT_FIELD_NUMBER: _ClassVar[int]
    SHARED_OFFSET_FIELD_NUMBER: _ClassVar[int]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    adler32: int
    channel_type: ChannelType
    channels: int
    data: bytes
    format: ImageFormat
    height: int
    shared_offset: int
    width: int
    def __init__(self, format: _Optional[_Union[ImageFormat, str]] = ..., width: _Optional[int] = ..., height: _Optional[int] = ..., channels: _Optional[int] = ..., channel_type: _Optional[_Union[ChannelType, str]] = ..., data: _Optional[bytes] = ..., adler32: _Optional[int] = ..., shared_offset: _Optional[int] = ...) -> None: ...

class ImageFormat(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class ChannelType(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class TextureFilter(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
