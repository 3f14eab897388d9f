from frustum.v1 import camera_pb2 as _camera_pb2
from frustum.v1 import convention_pb2 as _convention_pb2
from frustum.v1 import frame_pb2 as _frame_pb2
from frustum.v1 import geometry_pb2 as _geometry_pb2
from frustum.v1 import motion_pb2 as _motion_pb2
from frustum.v1 import options_pb2 as _options_pb2
from frustum.v1 import scene_pb2 as _scene_pb2
from frustum.v1 import stages_pb2 as _stages_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class CastRaysRequest(_message.Message):
    __slots__ = ["directions", "max_distance", "min_distance", "origins", "scene", "scene_asset", "update"]
    DIRECTIONS_FIELD_NUMBER: _ClassVar[int]
    MAX_DISTANCE_FIELD_NUMBER: _ClassVar[int]
    MIN_DISTANCE_FIELD_NUMBER: _ClassVar[int]
    ORIGINS_FIELD_NUMBER: _ClassVar[int]
    SCENE_ASSET_FIELD_NUMBER: _ClassVar[int]
    SCENE_FIELD_NUMBER: _ClassVar[int]
    UPDATE_FIELD_NUMBER: _ClassVar[int]
    directions: bytes
    max_distance: float
    min_distance: float
    origins: bytes
    scene: _scene_pb2.Scene
    scene_asset: str
    update: _motion_pb2.SceneUpdate
    def __init__(self, scene: _Optional[_Union[_scene_pb2.Scene, _Mapping]] = ..., scene_asset: _Optional[str] = ..., update: _Optional[_Union[_motion_pb2.SceneUpdate, _Mapping]] = ..., origins: _Optional[bytes] = ..., directions: _Optional[bytes] = ..., min_distance: _Optional[float] = ..., max_distance: _Optional[float] = ...) -> None: ...

class CastRaysResponse(_message.Message):
    __slots__ = ["barycentrics", "cast_micros", "distances", "ids", "normals"]
    BARYCENTRICS_FIELD_NUMBER: _ClassVar[int]
    CAST_MICROS_FIELD_NUMBER: _ClassVar[int]
    DISTANCES_FIELD_NUMBER: _ClassVar[int]
    IDS_FIELD_NUMBER: _ClassVar[int]
    NORMALS_FIELD_NUMBER: _ClassVar[int]
    barycentrics: bytes
    cast_micros: int
    distances: bytes
    ids: bytes
    normals: bytes
    def __init__(self, distances: _Optional[bytes] = ..., ids: _Optional[bytes] = ..., normals: _Optional[bytes] = ..., barycentrics: _Optional[bytes] = ..., cast_micros: _Optional[int] = ...) -> None: ...

class RenderBatchRequest(_message.Message):
    __slots__ = ["cameras", "frame_count", "options", "outputs", "scene_assets", "scenes", "updates", "view_matrices"]
    CAMERAS_FIELD_NUMBER: _ClassVar[int]
    FRAME_COUNT_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    OUTPUTS_FIELD_NUMBER: _ClassVar[int]
    SCENES_FIELD_NUMBER: _ClassVar[int]
    SCENE_ASSETS_FIELD_NUMBER: _ClassVar[int]
    UPDATES_FIELD_NUMBER: _ClassVar[int]
    VIEW_MATRICES_FIELD_NUMBER: _ClassVar[int]
    cameras: _containers.RepeatedCompositeFieldContainer[_camera_pb2.Camera]
    frame_count: int
    options: _options_pb2.RenderOptions
    outputs: _frame_pb2.Outputs
    scene_assets: _containers.RepeatedScalarFieldContainer[str]
    scenes: _containers.RepeatedCompositeFieldContainer[_scene_pb2.Scene]
    updates: _containers.RepeatedCompositeFieldContainer[_motion_pb2.SceneUpdate]
    view_matrices: bytes
    def __init__(self, frame_count: _Optional[int] = ..., scenes: _Optional[_Iterable[_Union[_scene_pb2.Scene, _Mapping]]] = ..., scene_assets: _Optional[_Iterable[str]] = ..., cameras: _Optional[_Iterable[_Union[_camera_pb2.Camera, _Mapping]]] = ..., view_matrices: _Optional[bytes] = ..., updates: _Optional[_Iterable[_Union[_motion_pb2.SceneUpdate, _Mapping]]] = ..., options: _Optional[_Union[_options_pb2.RenderOptions, _Mapping]] = ..., outputs: _Optional[_Union[_frame_pb2.Outputs, _Mapping]] = ...) -> None: ...

class RenderBatchResponse(_message.Message):
    __slots__ = ["frames", "stacked"]
    FRAMES_FIELD_NUMBER: _ClassVar[int]
    STACKED_FIELD_NUMBER: _ClassVar[int]
    frames: _containers.RepeatedCompositeFieldContainer[_frame_pb2.Frame]
    stacked: _frame_pb2.Frame
    def __init__(self, stacked: _Optional[_Union[_frame_pb2.Frame, _Mapping]] = ..., frames: _Optional[_Iterable[_Union[_frame_pb2.Frame, _Mapping]]] = ...) -> None: ...

class RenderFramesRequest(_message.Message):
    __slots__ = ["camera", "cameras", "frames", "options", "outputs", "scene", "scene_asset", "turntable", "update"]
    CAMERAS_FIELD_NUMBER: _ClassVar[int]
    CAMERA_FIELD_NUMBER: _ClassVar[int]
    FRAMES_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    OUTPUTS_FIELD_NUMBER: _ClassVar[int]
    SCENE_ASSET_FIELD_NUMBER: _ClassVar[int]
    SCENE_FIELD_NUMBER: _ClassVar[int]
    TURNTABLE_FIELD_NUMBER: _ClassVar[int]
    UPDATE_FIELD_NUMBER: _ClassVar[int]
    camera: _camera_pb2.Camera
    cameras: _containers.RepeatedCompositeFieldContainer[_camera_pb2.Camera]
    frames: _stages_pb2.Range
    options: _options_pb2.RenderOptions
    outputs: _frame_pb2.Outputs
    scene: _scene_pb2.Scene
    scene_asset: str
    turntable: _camera_pb2.Turntable
    update: _motion_pb2.SceneUpdate
    def __init__(self, scene: _Optional[_Union[_scene_pb2.Scene, _Mapping]] = ..., camera: _Optional[_Union[_camera_pb2.Camera, _Mapping]] = ..., options: _Optional[_Union[_options_pb2.RenderOptions, _Mapping]] = ..., outputs: _Optional[_Union[_frame_pb2.Outputs, _Mapping]] = ..., cameras: _Optional[_Iterable[_Union[_camera_pb2.Camera, _Mapping]]] = ..., turntable: _Optional[_Union[_camera_pb2.Turntable, _Mapping]] = ..., frames: _Optional[_Union[_stages_pb2.Range, _Mapping]] = ..., scene_asset: _Optional[str] = ..., update: _Optional[_Union[_motion_pb2.SceneUpdate, _Mapping]] = ...) -> None: ...

class RenderFramesResponse(_message.Message):
    __slots__ = ["frame", "index"]
    FRAME_FIELD_NUMBER: _ClassVar[int]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    frame: _frame_pb2.Frame
    index: int
    def __init__(self, index: _Optional[int] = ..., frame: _Optional[_Union[_frame_pb2.Frame, _Mapping]] = ...) -> None: ...

class RenderRequest(_message.Message):
    __slots__ = ["camera", "flow_to", "options", "outputs", "scene", "scene_asset", "update"]
    CAMERA_FIELD_NUMBER: _ClassVar[int]
    FLOW_TO_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    OUTPUTS_FIELD_NUMBER: _ClassVar[int]
    SCENE_ASSET_FIELD_NUMBER: _ClassVar[int]
    SCENE_FIELD_NUMBER: _ClassVar[int]
    UPDATE_FIELD_NUMBER: _ClassVar[int]
    camera: _camera_pb2.Camera
    flow_to: _motion_pb2.FlowTarget
    options: _options_pb2.RenderOptions
    outputs: _frame_pb2.Outputs
    scene: _scene_pb2.Scene
    scene_asset: str
    update: _motion_pb2.SceneUpdate
    def __init__(self, scene: _Optional[_Union[_scene_pb2.Scene, _Mapping]] = ..., camera: _Optional[_Union[_camera_pb2.Camera, _Mapping]] = ..., options: _Optional[_Union[_options_pb2.RenderOptions, _Mapping]] = ..., outputs: _Optional[_Union[_frame_pb2.Outputs, _Mapping]] = ..., scene_asset: _Optional[str] = ..., update: _Optional[_Union[_motion_pb2.SceneUpdate, _Mapping]] = ..., flow_to: _Optional[_Union[_motion_pb2.FlowTarget, _Mapping]] = ...) -> None: ...

class RenderResponse(_message.Message):
    __slots__ = ["frame"]
    FRAME_FIELD_NUMBER: _ClassVar[int]
    frame: _frame_pb2.Frame
    def __init__(self, frame: _Optional[_Union[_frame_pb2.Frame, _Mapping]] = ...) -> None: ...

class RenderStripsRequest(_message.Message):
    __slots__ = ["camera", "flow_to", "options", "outputs", "scene", "scene_asset", "strips", "tile_size", "update"]
    CAMERA_FIELD_NUMBER: _ClassVar[int]
    FLOW_TO_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    OUTPUTS_FIELD_NUMBER: _ClassVar[int]
    SCENE_ASSET_FIELD_NUMBER: _ClassVar[int]
    SCENE_FIELD_NUMBER: _ClassVar[int]
    STRIPS_FIELD_NUMBER: _ClassVar[int]
    TILE_SIZE_FIELD_NUMBER: _ClassVar[int]
    UPDATE_FIELD_NUMBER: _ClassVar[int]
    camera: _camera_pb2.Camera
    flow_to: _motion_pb2.FlowTarget
    options: _options_pb2.RenderOptions
    outputs: _frame_pb2.Outputs
    scene: _scene_pb2.Scene
    scene_asset: str
    strips: _stages_pb2.Range
    tile_size: int
    update: _motion_pb2.SceneUpdate
    def __init__(self, scene: _Optional[_Union[_scene_pb2.Scene, _Mapping]] = ..., camera: _Optional[_Union[_camera_pb2.Camera, _Mapping]] = ..., options: _Optional[_Union[_options_pb2.RenderOptions, _Mapping]] = ..., outputs: _Optional[_Union[_frame_pb2.Outputs, _Mapping]] = ..., tile_size: _Optional[int] = ..., strips: _Optional[_Union[_stages_pb2.Range, _Mapping]] = ..., scene_asset: _Optional[str] = ..., update: _Optional[_Union[_motion_pb2.SceneUpdate, _Mapping]] = ..., flow_to: _Optional[_Union[_motion_pb2.FlowTarget, _Mapping]] = ...) -> None: ...

class RenderStripsResponse(_message.Message):
    __slots__ = ["first_row", "frame", "index", "row_count", "strip_count"]
    FIRST_ROW_FIELD_NUMBER: _ClassVar[int]
    FRAME_FIELD_NUMBER: _ClassVar[int]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    ROW_COUNT_FIELD_NUMBER: _ClassVar[int]
    STRIP_COUNT_FIELD_NUMBER: _ClassVar[int]
    first_row: int
    frame: _frame_pb2.Frame
    index: int
    row_count: int
    strip_count: int
    def __init__(self, index: _Optional[int] = ..., strip_count: _Optional[int] = ..., first_row: _Optional[int] = ..., row_count: _Optional[int] = ..., frame: _Optional[_Union[_frame_pb2.Frame, _Mapping]] = ...) -> None: ...

class TransformRequest(_message.Message):
    __slots__ = ["camera", "convention", "nodes", "options", "primitives", "scene", "scene_asset", "stages", "tile_size", "update", "vertices"]
    CAMERA_FIELD_NUMBER: _ClassVar[int]
    CONVENTION_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PRIMITIVES_FIELD_NUMBER: _ClassVar[int]
    SCENE_ASSET_FIELD_NUMBER: _ClassVar[int]
    SCENE_FIELD_NUMBER: _ClassVar[int]
    STAGES_FIELD_NUMBER: _ClassVar[int]
    TILE_SIZE_FIELD_NUMBER: _ClassVar[int]
    UPDATE_FIELD_NUMBER: _ClassVar[int]
    VERTICES_FIELD_NUMBER: _ClassVar[int]
    camera: _camera_pb2.Camera
    convention: _convention_pb2.Convention
    nodes: _containers.RepeatedScalarFieldContainer[int]
    options: _options_pb2.RenderOptions
    primitives: _stages_pb2.Range
    scene: _scene_pb2.Scene
    scene_asset: str
    stages: _containers.RepeatedScalarFieldContainer[_stages_pb2.Stage]
    tile_size: int
    update: _motion_pb2.SceneUpdate
    vertices: _stages_pb2.Range
    def __init__(self, scene: _Optional[_Union[_scene_pb2.Scene, _Mapping]] = ..., camera: _Optional[_Union[_camera_pb2.Camera, _Mapping]] = ..., options: _Optional[_Union[_options_pb2.RenderOptions, _Mapping]] = ..., convention: _Optional[_Union[_convention_pb2.Convention, str]] = ..., stages: _Optional[_Iterable[_Union[_stages_pb2.Stage, str]]] = ..., nodes: _Optional[_Iterable[int]] = ..., vertices: _Optional[_Union[_stages_pb2.Range, _Mapping]] = ..., primitives: _Optional[_Union[_stages_pb2.Range, _Mapping]] = ..., tile_size: _Optional[int] = ..., scene_asset: _Optional[str] = ..., update: _Optional[_Union[_motion_pb2.SceneUpdate, _Mapping]] = ...) -> None: ...

class TransformResponse(_message.Message):
    __slots__ = ["convention", "eyes", "factors", "frustum", "nodes", "perspective_kind", "projection", "tiles", "vanishing_points", "view", "viewport"]
    CONVENTION_FIELD_NUMBER: _ClassVar[int]
    EYES_FIELD_NUMBER: _ClassVar[int]
    FACTORS_FIELD_NUMBER: _ClassVar[int]
    FRUSTUM_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    PERSPECTIVE_KIND_FIELD_NUMBER: _ClassVar[int]
    PROJECTION_FIELD_NUMBER: _ClassVar[int]
    TILES_FIELD_NUMBER: _ClassVar[int]
    VANISHING_POINTS_FIELD_NUMBER: _ClassVar[int]
    VIEWPORT_FIELD_NUMBER: _ClassVar[int]
    VIEW_FIELD_NUMBER: _ClassVar[int]
    convention: _convention_pb2.CustomConvention
    eyes: _frame_pb2.StereoEyes
    factors: _containers.RepeatedCompositeFieldContainer[_stages_pb2.Factor]
    frustum: _camera_pb2.ViewVolume
    nodes: _containers.RepeatedCompositeFieldContainer[_stages_pb2.NodeStages]
    perspective_kind: _stages_pb2.PerspectiveKind
    projection: _geometry_pb2.Matrix4
    tiles: _containers.RepeatedCompositeFieldContainer[_stages_pb2.PosterTile]
    vanishing_points: _containers.RepeatedCompositeFieldContainer[_stages_pb2.VanishingPoint]
    view: _geometry_pb2.Matrix4
    viewport: _geometry_pb2.Matrix4
    def __init__(self, view: _Optional[_Union[_geometry_pb2.Matrix4, _Mapping]] = ..., projection: _Optional[_Union[_geometry_pb2.Matrix4, _Mapping]] = ..., viewport: _Optional[_Union[_geometry_pb2.Matrix4, _Mapping]] = ..., nodes: _Optional[_Iterable[_Union[_stages_pb2.NodeStages, _Mapping]]] = ..., factors: _Optional[_Iterable[_Union[_stages_pb2.Factor, _Mapping]]] = ..., frustum: _Optional[_Union[_camera_pb2.ViewVolume, _Mapping]] = ..., vanishing_points: _Optional[_Iterable[_Union[_stages_pb2.VanishingPoint, _Mapping]]] = ..., perspective_kind: _Optional[_Union[_stages_pb2.PerspectiveKind, str]] = ..., eyes: _Optional[_Union[_frame_pb2.StereoEyes, _Mapping]] = ..., tiles: _Optional[_Iterable[_Union[_stages_pb2.PosterTile, _Mapping]]] = ..., convention: _Optional[_Union[_convention_pb2.CustomConvention, _Mapping]] = ...) -> None: ...

class UnprojectRequest(_message.Message):
    __slots__ = ["camera", "convention", "options", "pixels", "scene", "scene_asset", "screen", "update"]
    CAMERA_FIELD_NUMBER: _ClassVar[int]
    CONVENTION_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PIXELS_FIELD_NUMBER: _ClassVar[int]
    SCENE_ASSET_FIELD_NUMBER: _ClassVar[int]
    SCENE_FIELD_NUMBER: _ClassVar[int]
    SCREEN_FIELD_NUMBER: _ClassVar[int]
    UPDATE_FIELD_NUMBER: _ClassVar[int]
    camera: _camera_pb2.Camera
    convention: _convention_pb2.Convention
    options: _options_pb2.RenderOptions
    pixels: _containers.RepeatedScalarFieldContainer[float]
    scene: _scene_pb2.Scene
    scene_asset: str
    screen: _containers.RepeatedScalarFieldContainer[float]
    update: _motion_pb2.SceneUpdate
    def __init__(self, scene: _Optional[_Union[_scene_pb2.Scene, _Mapping]] = ..., camera: _Optional[_Union[_camera_pb2.Camera, _Mapping]] = ..., options: _Optional[_Union[_options_pb2.RenderOptions, _Mapping]] = ..., convention: _Optional[_Union[_convention_pb2.Convention, str]] = ..., pixels: _Optional[_Iterable[float]] = ..., screen: _Optional[_Iterable[float]] = ..., scene_asset: _Optional[str] = ..., update: _Optional[_Union[_motion_pb2.SceneUpdate, _Mapping]] = ...) -> None: ...

class UnprojectResponse(_message.Message):
    __slots__ = ["eye", "world"]
    EYE_FIELD_NUMBER: _ClassVar[int]
    WORLD_FIELD_NUMBER: _ClassVar[int]
    eye: _containers.RepeatedScalarFieldContainer[float]
    world: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, world: _Optional[_Iterable[float]] = ..., eye: _Optional[_Iterable[float]] = ...) -> None: ...
