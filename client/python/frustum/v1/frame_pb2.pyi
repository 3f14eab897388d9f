from frustum.v1 import camera_pb2 as _camera_pb2
from frustum.v1 import image_pb2 as _image_pb2
from frustum.v1 import options_pb2 as _options_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Encoding(_message.Message):
    __slots__ = ["depth_scale", "format", "quality"]
    DEPTH_SCALE_FIELD_NUMBER: _ClassVar[int]
    FORMAT_FIELD_NUMBER: _ClassVar[int]
    QUALITY_FIELD_NUMBER: _ClassVar[int]
    depth_scale: float
    format: _image_pb2.ImageFormat
    quality: int
    def __init__(self, format: _Optional[_Union[_image_pb2.ImageFormat, str]] = ..., quality: _Optional[int] = ..., depth_scale: _Optional[float] = ...) -> None: ...

class Frame(_message.Message):
    __slots__ = ["barycentrics", "build_micros", "color", "depth", "depth_picture", "distance", "encode_micros", "eyes", "float_color", "flow", "ids", "normals", "objects", "overdraw", "positions", "render_micros", "right_eye", "stats", "uvs", "visibility", "warnings"]
    BARYCENTRICS_FIELD_NUMBER: _ClassVar[int]
    BUILD_MICROS_FIELD_NUMBER: _ClassVar[int]
    COLOR_FIELD_NUMBER: _ClassVar[int]
    DEPTH_FIELD_NUMBER: _ClassVar[int]
    DEPTH_PICTURE_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    ENCODE_MICROS_FIELD_NUMBER: _ClassVar[int]
    EYES_FIELD_NUMBER: _ClassVar[int]
    FLOAT_COLOR_FIELD_NUMBER: _ClassVar[int]
    FLOW_FIELD_NUMBER: _ClassVar[int]
    IDS_FIELD_NUMBER: _ClassVar[int]
    NORMALS_FIELD_NUMBER: _ClassVar[int]
    OBJECTS_FIELD_NUMBER: _ClassVar[int]
    OVERDRAW_FIELD_NUMBER: _ClassVar[int]
    POSITIONS_FIELD_NUMBER: _ClassVar[int]
    RENDER_MICROS_FIELD_NUMBER: _ClassVar[int]
    RIGHT_EYE_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    UVS_FIELD_NUMBER: _ClassVar[int]
    VISIBILITY_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    barycentrics: _image_pb2.Image
    build_micros: int
    color: _image_pb2.Image
    depth: _image_pb2.Image
    depth_picture: _image_pb2.Image
    distance: _image_pb2.Image
    encode_micros: int
    eyes: StereoEyes
    float_color: _image_pb2.Image
    flow: _image_pb2.Image
    ids: _image_pb2.Image
    normals: _image_pb2.Image
    objects: _containers.RepeatedCompositeFieldContainer[ObjectView]
    overdraw: _image_pb2.Image
    positions: _image_pb2.Image
    render_micros: int
    right_eye: Frame
    stats: FrameStats
    uvs: _image_pb2.Image
    visibility: _options_pb2.Visibility
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, color: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., depth: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., ids: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., normals: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., overdraw: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., depth_picture: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., float_color: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., distance: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., positions: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., barycentrics: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., uvs: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., flow: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., stats: _Optional[_Union[FrameStats, _Mapping]] = ..., render_micros: _Optional[int] = ..., encode_micros: _Optional[int] = ..., eyes: _Optional[_Union[StereoEyes, _Mapping]] = ..., right_eye: _Optional[_Union[Frame, _Mapping]] = ..., visibility: _Optional[_Union[_options_pb2.Visibility, str]] = ..., build_micros: _Optional[int] = ..., warnings: _Optional[_Iterable[str]] = ..., objects: _Optional[_Iterable[_Union[ObjectView, _Mapping]]] = ...) -> None: ...

class FrameStats(_message.Message):
    __slots__ = ["bsp_nodes", "bsp_splits", "fragments_painted", "fragments_tested", "lines_in", "octree_cubes_skipped", "points_in", "ray_box_tests", "ray_triangle_tests", "rays", "samples_covered", "triangles_clipped", "triangles_culled_by_facing", "triangles_culled_by_frustum", "triangles_culled_by_occlusion", "triangles_in", "triangles_transformed"]
    BSP_NODES_FIELD_NUMBER: _ClassVar[int]
    BSP_SPLITS_FIELD_NUMBER: _ClassVar[int]
    FRAGMENTS_PAINTED_FIELD_NUMBER: _ClassVar[int]
    FRAGMENTS_TESTED_FIELD_NUMBER: _ClassVar[int]
    LINES_IN_FIELD_NUMBER: _ClassVar[int]
    OCTREE_CUBES_SKIPPED_FIELD_NUMBER: _ClassVar[int]
    POINTS_IN_FIELD_NUMBER: _ClassVar[int]
    RAYS_FIELD_NUMBER: _ClassVar[int]
    RAY_BOX_TESTS_FIELD_NUMBER: _ClassVar[int]
    RAY_TRIANGLE_TESTS_FIELD_NUMBER: _ClassVar[int]
    SAMPLES_COVERED_FIELD_NUMBER: _ClassVar[int]
    TRIANGLES_CLIPPED_FIELD_NUMBER: _ClassVar[int]
    TRIANGLES_CULLED_BY_FACING_FIELD_NUMBER: _ClassVar[int]
    TRIANGLES_CULLED_BY_FRUSTUM_FIELD_NUMBER: _ClassVar[int]
    TRIANGLES_CULLED_BY_OCCLUSION_FIELD_NUMBER: _ClassVar[int]
    TRIANGLES_IN_FIELD_NUMBER: _ClassVar[int]
    TRIANGLES_TRANSFORMED_FIELD_NUMBER: _ClassVar[int]
    bsp_nodes: int
    bsp_splits: int
    fragments_painted: int
    fragments_tested: int
    lines_in: int
    octree_cubes_skipped: int
    points_in: int
    ray_box_tests: int
    ray_triangle_tests: int
    rays: int
    samples_covered: int
    triangles_clipped: int
    triangles_culled_by_facing: int
    triangles_culled_by_frustum: int
    triangles_culled_by_occlusion: int
    triangles_in: int
    triangles_transformed: int
    def __init__(self, triangles_in: _Optional[int] = ..., lines_in: _Optional[int] = ..., points_in: _Optional[int] = ..., triangles_culled_by_frustum: _Optional[int] = ..., triangles_culled_by_facing: _Optional[int] = ..., triangles_culled_by_occlusion: _Optional[int] = ..., triangles_transformed: _Optional[int] = ..., triangles_clipped: _Optional[int] = ..., fragments_tested: _Optional[int] = ..., fragments_painted: _Optional[int] = ..., samples_covered: _Optional[int] = ..., octree_cubes_skipped: _Optional[int] = ..., bsp_nodes: _Optional[int] = ..., bsp_splits: _Optional[int] = ..., rays: _Optional[int] = ..., ray_box_tests: _Optional[int] = ..., ray_triangle_tests: _Optional[int] = ...) -> None: ...

class ObjectQuery(_message.Message):
    __slots__ = ["masks", "nodes"]
    MASKS_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    masks: bool
    nodes: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, nodes: _Optional[_Iterable[int]] = ..., masks: bool = ...) -> None: ...

class ObjectView(_message.Message):
    __slots__ = ["box", "mask", "name", "node", "pixels", "visible_box", "visible_fraction", "visible_pixels"]
    BOX_FIELD_NUMBER: _ClassVar[int]
    MASK_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NODE_FIELD_NUMBER: _ClassVar[int]
    PIXELS_FIELD_NUMBER: _ClassVar[int]
    VISIBLE_BOX_FIELD_NUMBER: _ClassVar[int]
    VISIBLE_FRACTION_FIELD_NUMBER: _ClassVar[int]
    VISIBLE_PIXELS_FIELD_NUMBER: _ClassVar[int]
    box: _options_pb2.Region
    mask: bytes
    name: str
    node: int
    pixels: int
    visible_box: _options_pb2.Region
    visible_fraction: float
    visible_pixels: int
    def __init__(self, node: _Optional[int] = ..., name: _Optional[str] = ..., pixels: _Optional[int] = ..., visible_pixels: _Optional[int] = ..., visible_fraction: _Optional[float] = ..., box: _Optional[_Union[_options_pb2.Region, _Mapping]] = ..., visible_box: _Optional[_Union[_options_pb2.Region, _Mapping]] = ..., mask: _Optional[bytes] = ...) -> None: ...

class Outputs(_message.Message):
    __slots__ = ["barycentrics", "color", "depth", "depth_picture", "distance", "float_color", "flow", "ids", "normals", "objects", "overdraw", "positions", "shared_memory", "uvs"]
    BARYCENTRICS_FIELD_NUMBER: _ClassVar[int]
    COLOR_FIELD_NUMBER: _ClassVar[int]
    DEPTH_FIELD_NUMBER: _ClassVar[int]
    DEPTH_PICTURE_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    FLOAT_COLOR_FIELD_NUMBER: _ClassVar[int]
    FLOW_FIELD_NUMBER: _ClassVar[int]
    IDS_FIELD_NUMBER: _ClassVar[int]
    NORMALS_FIELD_NUMBER: _ClassVar[int]
    OBJECTS_FIELD_NUMBER: _ClassVar[int]
    OVERDRAW_FIELD_NUMBER: _ClassVar[int]
    POSITIONS_FIELD_NUMBER: _ClassVar[int]
    SHARED_MEMORY_FIELD_NUMBER: _ClassVar[int]
    UVS_FIELD_NUMBER: _ClassVar[int]
    barycentrics: Encoding
    color: Encoding
    depth: Encoding
    depth_picture: Encoding
    distance: Encoding
    float_color: Encoding
    flow: Encoding
    ids: Encoding
    normals: Encoding
    objects: ObjectQuery
    overdraw: Encoding
    positions: Encoding
    shared_memory: SharedMemory
    uvs: Encoding
    def __init__(self, color: _Optional[_Union[Encoding, _Mapping]] = ..., depth: _Optional[_Union[Encoding, _Mapping]] = ..., ids: _Optional[_Union[Encoding, _Mapping]] = ..., normals: _Optional[_Union[Encoding, _Mapping]] = ..., overdraw: _Optional[_Union[Encoding, _Mapping]] = ..., depth_picture: _Optional[_Union[Encoding, _Mapping]] = ..., float_color: _Optional[_Union[Encoding, _Mapping]] = ..., distance: _Optional[_Union[Encoding, _Mapping]] = ..., positions: _Optional[_Union[Encoding, _Mapping]] = ..., barycentrics: _Optional[_Union[Encoding, _Mapping]] = ..., uvs: _Optional[_Union[Encoding, _Mapping]] = ..., flow: _Optional[_Union[Encoding, _Mapping]] = ..., objects: _Optional[_Union[ObjectQuery, _Mapping]] = ..., shared_memory: _Optional[_Union[SharedMemory, _Mapping]] = ...) -> None: ...

class SharedMemory(_message.Message):
    __slots__ = ["offset", "size"]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    offset: int
    size: int
    def __init__(self, offset: _Optional[int] = ..., size: _Optional[int] = ...) -> None: ...

class StereoEyes(_message.Message):
    __slots__ = ["left", "right"]
    LEFT_FIELD_NUMBER: _ClassVar[int]
    RIGHT_FIELD_NUMBER: _ClassVar[int]
    left: _camera_pb2.DerivedCamera
    right: _camera_pb2.DerivedCamera
    def __init__(self, left: _Optional[_Union[_camera_pb2.DerivedCamera, _Mapping]] = ..., right: _Optional[_Union[_camera_pb2.DerivedCamera, _Mapping]] = ...) -> None: ...
