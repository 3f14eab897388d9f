from frustum.v1 import convention_pb2 as _convention_pb2
from frustum.v1 import geometry_pb2 as _geometry_pb2
from frustum.v1 import image_pb2 as _image_pb2
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Mapping as _Mapping, Optional as _Optional, Union as _Union

CULL_BACK: Cull
CULL_FRONT: Cull
CULL_NONE: Cull
CULL_UNSPECIFIED: Cull
DESCRIPTOR: _descriptor.FileDescriptor
HIGHLIGHT_BLINN: Highlight
HIGHLIGHT_PHONG: Highlight
HIGHLIGHT_UNSPECIFIED: Highlight
INTERPOLATION_AFFINE: Interpolation
INTERPOLATION_FLAT: Interpolation
INTERPOLATION_FULLY_AFFINE: Interpolation
INTERPOLATION_PERSPECTIVE: Interpolation
INTERPOLATION_UNSPECIFIED: Interpolation
POLYGON_MODE_FILL: PolygonMode
POLYGON_MODE_HIDDEN_LINE: PolygonMode
POLYGON_MODE_UNSPECIFIED: PolygonMode
POLYGON_MODE_WIREFRAME: PolygonMode
SAMPLE_POINT_CENTER: SamplePoint
SAMPLE_POINT_CORNER: SamplePoint
SAMPLE_POINT_TOP_LEFT: SamplePoint
SAMPLE_POINT_UNSPECIFIED: SamplePoint
SHADING_DEPTH: Shading
SHADING_EYE_NORMALS: Shading
SHADING_FLAT: Shading
SHADING_GOURAUD: Shading
SHADING_NORMALS: Shading
SHADING_PHONG: Shading
SHADING_UNLIT: Shading
SHADING_UNSPECIFIED: Shading
STEREO_LAYOUT_ANAGLYPH: StereoLayout
STEREO_LAYOUT_PAIR: StereoLayout
STEREO_LAYOUT_SIDE_BY_SIDE: StereoLayout
STEREO_LAYOUT_UNSPECIFIED: StereoLayout
TONE_MAPPING_NONE: ToneMapping
TONE_MAPPING_PBR_NEUTRAL: ToneMapping
TONE_MAPPING_UNSPECIFIED: ToneMapping
VISIBILITY_AUTO: Visibility
VISIBILITY_BSP: Visibility
VISIBILITY_HIERARCHICAL_Z: Visibility
VISIBILITY_RAY_CAST: Visibility
VISIBILITY_UNSPECIFIED: Visibility
VISIBILITY_Z_BUFFER: Visibility

class DepthShades(_message.Message):
    __slots__ = ["black", "by_distance", "white"]
    BLACK_FIELD_NUMBER: _ClassVar[int]
    BY_DISTANCE_FIELD_NUMBER: _ClassVar[int]
    WHITE_FIELD_NUMBER: _ClassVar[int]
    black: float
    by_distance: bool
    white: float
    def __init__(self, by_distance: bool = ..., black: _Optional[float] = ..., white: _Optional[float] = ...) -> None: ...

class Lighting(_message.Message):
    __slots__ = ["clamp_at_vertices", "highlight", "highlights_in_shade", "one_sided", "viewer_direction", "viewer_position"]
    CLAMP_AT_VERTICES_FIELD_NUMBER: _ClassVar[int]
    HIGHLIGHTS_IN_SHADE_FIELD_NUMBER: _ClassVar[int]
    HIGHLIGHT_FIELD_NUMBER: _ClassVar[int]
    ONE_SIDED_FIELD_NUMBER: _ClassVar[int]
    VIEWER_DIRECTION_FIELD_NUMBER: _ClassVar[int]
    VIEWER_POSITION_FIELD_NUMBER: _ClassVar[int]
    clamp_at_vertices: bool
    highlight: Highlight
    highlights_in_shade: bool
    one_sided: bool
    viewer_direction: _geometry_pb2.Vector3
    viewer_position: _geometry_pb2.Vector3
    def __init__(self, highlight: _Optional[_Union[Highlight, str]] = ..., highlights_in_shade: bool = ..., clamp_at_vertices: bool = ..., one_sided: bool = ..., viewer_position: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ..., viewer_direction: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ...) -> None: ...

class Region(_message.Message):
    __slots__ = ["height", "left", "top", "width"]
    HEIGHT_FIELD_NUMBER: _ClassVar[int]
    LEFT_FIELD_NUMBER: _ClassVar[int]
    TOP_FIELD_NUMBER: _ClassVar[int]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    height: int
    left: int
    top: int
    width: int
    def __init__(self, left: _Optional[int] = ..., top: _Optional[int] = ..., width: _Optional[int] = ..., height: _Optional[int] = ...) -> None: ...

class RenderOptions(_message.Message):
    __slots__ = ["convention", "cull", "custom_convention", "depth_shades", "depth_test", "exposure", "height", "interpolation", "lighting", "line_width", "multisample", "point_size", "polygon_mode", "region", "sample_point", "samples", "shading", "shadows", "snap_to_pixels", "srgb", "stereo", "texture_filter", "tone_mapping", "viewport", "visibility", "width"]
    CONVENTION_FIELD_NUMBER: _ClassVar[int]
    CULL_FIELD_NUMBER: _ClassVar[int]
    CUSTOM_CONVENTION_FIELD_NUMBER: _ClassVar[int]
    DEPTH_SHADES_FIELD_NUMBER: _ClassVar[int]
    DEPTH_TEST_FIELD_NUMBER: _ClassVar[int]
    EXPOSURE_FIELD_NUMBER: _ClassVar[int]
    HEIGHT_FIELD_NUMBER: _ClassVar[int]
    INTERPOLATION_FIELD_NUMBER: _ClassVar[int]
    LIGHTING_FIELD_NUMBER: _ClassVar[int]
    LINE_WIDTH_FIELD_NUMBER: _ClassVar[int]
    MULTISAMPLE_FIELD_NUMBER: _ClassVar[int]
    POINT_SIZE_FIELD_NUMBER: _ClassVar[int]
    POLYGON_MODE_FIELD_NUMBER: _ClassVar[int]
    REGION_FIELD_NUMBER: _ClassVar[int]
    SAMPLES_FIELD_NUMBER: _ClassVar[int]
    SAMPLE_POINT_FIELD_NUMBER: _ClassVar[int]
    SHADING_FIELD_NUMBER: _ClassVar[int]
    SHADOWS_FIELD_NUMBER: _ClassVar[int]
    SNAP_TO_PIXELS_FIELD_NUMBER: _ClassVar[int]
    SRGB_FIELD_NUMBER: _ClassVar[int]
    STEREO_FIELD_NUMBER: _ClassVar[int]
    TEXTURE_FILTER_FIELD_NUMBER: _ClassVar[int]
    TONE_MAPPING_FIELD_NUMBER: _ClassVar[int]
    VIEWPORT_FIELD_NUMBER: _ClassVar[int]
    VISIBILITY_FIELD_NUMBER: _ClassVar[int]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    convention: _convention_pb2.Convention
    cull: Cull
    custom_convention: _convention_pb2.CustomConvention
    depth_shades: DepthShades
    depth_test: bool
    exposure: float
    height: int
    interpolation: Interpolation
    lighting: Lighting
    line_width: float
    multisample: bool
    point_size: float
    polygon_mode: PolygonMode
    region: Region
    sample_point: SamplePoint
    samples: int
    shading: Shading
    shadows: bool
    snap_to_pixels: bool
    srgb: bool
    stereo: Stereo
    texture_filter: _image_pb2.TextureFilter
    tone_mapping: ToneMapping
    viewport: Viewport
    visibility: Visibility
    width: int
    def __init__(self, width: _Optional[int] = ..., height: _Optional[int] = ..., viewport: _Optional[_Union[Viewport, _Mapping]] = ..., shading: _Optional[_Union[Shading, str]] = ..., cull: _Optional[_Union[Cull, str]] = ..., interpolation: _Optional[_Union[Interpolation, str]] = ..., sample_point: _Optional[_Union[SamplePoint, str]] = ..., polygon_mode: _Optional[_Union[PolygonMode, str]] = ..., samples: _Optional[int] = ..., visibility: _Optional[_Union[Visibility, str]] = ..., convention: _Optional[_Union[_convention_pb2.Convention, str]] = ..., custom_convention: _Optional[_Union[_convention_pb2.CustomConvention, _Mapping]] = ..., stereo: _Optional[_Union[Stereo, _Mapping]] = ..., region: _Optional[_Union[Region, _Mapping]] = ..., line_width: _Optional[float] = ..., point_size: _Optional[float] = ..., srgb: bool = ..., texture_filter: _Optional[_Union[_image_pb2.TextureFilter, str]] = ..., shadows: bool = ..., lighting: _Optional[_Union[Lighting, _Mapping]] = ..., depth_shades: _Optional[_Union[DepthShades, _Mapping]] = ..., depth_test: bool = ..., snap_to_pixels: bool = ..., tone_mapping: _Optional[_Union[ToneMapping, str]] = ..., exposure: _Optional[float] = ..., multisample: bool = ...) -> None: ...

class Stereo(_message.Message):
    __slots__ = ["eye_separation", "layout", "zero_parallax_distance"]
    EYE_SEPARATION_FIELD_NUMBER: _ClassVar[int]
    LAYOUT_FIELD_NUMBER: _ClassVar[int]
    ZERO_PARALLAX_DISTANCE_FIELD_NUMBER: _ClassVar[int]
    eye_separation: float
    layout: StereoLayout
    zero_parallax_distance: float
    def __init__(self, layout: _Optional[_Union[StereoLayout, str]] = ..., eye_separation: _Optional[float] = ..., zero_parallax_distance: _Optional[float] = ...) -> None: ...

class Viewport(_message.Message):
    __slots__ = ["bottom", "height", "left", "width"]
    BOTTOM_FIELD_NUMBER: _ClassVar[int]
    HEIGHT_FIELD_NUMBER: _ClassVar[int]
    LEFT_FIELD_NUMBER: _ClassVar[int]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    bottom: int
    height: int
    left: int
    width: int
    def __init__(self, left: _Optional[int] = ..., bottom: _Optional[int] = ..., width: _Optional[int] = ..., height: _Optional[int] = ...) -> None: ...

class ToneMapping(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Highlight(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class StereoLayout(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Shading(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Cull(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Interpolation(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class SamplePoint(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class PolygonMode(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Visibility(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
