from frustum.v1 import geometry_pb2 as _geometry_pb2
from frustum.v1 import image_pb2 as _image_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

CLASSICAL_VIEW_BACK: ClassicalView
CLASSICAL_VIEW_BOTTOM: ClassicalView
CLASSICAL_VIEW_CABINET: ClassicalView
CLASSICAL_VIEW_CAVALIER: ClassicalView
CLASSICAL_VIEW_DIMETRIC: ClassicalView
CLASSICAL_VIEW_FRONT: ClassicalView
CLASSICAL_VIEW_ISOMETRIC: ClassicalView
CLASSICAL_VIEW_LEFT: ClassicalView
CLASSICAL_VIEW_ONE_POINT: ClassicalView
CLASSICAL_VIEW_RIGHT: ClassicalView
CLASSICAL_VIEW_SHEET: ClassicalView
CLASSICAL_VIEW_THREE_POINT: ClassicalView
CLASSICAL_VIEW_TOP: ClassicalView
CLASSICAL_VIEW_TRIMETRIC: ClassicalView
CLASSICAL_VIEW_TWO_POINT: ClassicalView
CLASSICAL_VIEW_UNSPECIFIED: ClassicalView
DESCRIPTOR: _descriptor.FileDescriptor
LENS_MODEL_DIVISION: LensModel
LENS_MODEL_EUCM: LensModel
LENS_MODEL_FISHEYE: LensModel
LENS_MODEL_FOV: LensModel
LENS_MODEL_OPENCV: LensModel
LENS_MODEL_RAD_TAN_THIN_PRISM_FISHEYE: LensModel
LENS_MODEL_THIN_PRISM_FISHEYE: LensModel
LENS_MODEL_UNSPECIFIED: LensModel

class Camera(_message.Message):
    __slots__ = ["enclose_scene", "equirectangular", "frustum", "gaze", "intrinsics", "look_at", "oblique", "opencv_pose", "orbit_degrees", "orthographic", "perspective", "photograph", "projection_matrix", "screen", "view", "view_matrix", "view_reference"]
    ENCLOSE_SCENE_FIELD_NUMBER: _ClassVar[int]
    EQUIRECTANGULAR_FIELD_NUMBER: _ClassVar[int]
    FRUSTUM_FIELD_NUMBER: _ClassVar[int]
    GAZE_FIELD_NUMBER: _ClassVar[int]
    INTRINSICS_FIELD_NUMBER: _ClassVar[int]
    LOOK_AT_FIELD_NUMBER: _ClassVar[int]
    OBLIQUE_FIELD_NUMBER: _ClassVar[int]
    OPENCV_POSE_FIELD_NUMBER: _ClassVar[int]
    ORBIT_DEGREES_FIELD_NUMBER: _ClassVar[int]
    ORTHOGRAPHIC_FIELD_NUMBER: _ClassVar[int]
    PERSPECTIVE_FIELD_NUMBER: _ClassVar[int]
    PHOTOGRAPH_FIELD_NUMBER: _ClassVar[int]
    PROJECTION_MATRIX_FIELD_NUMBER: _ClassVar[int]
    SCREEN_FIELD_NUMBER: _ClassVar[int]
    VIEW_FIELD_NUMBER: _ClassVar[int]
    VIEW_MATRIX_FIELD_NUMBER: _ClassVar[int]
    VIEW_REFERENCE_FIELD_NUMBER: _ClassVar[int]
    enclose_scene: bool
    equirectangular: Equirectangular
    frustum: ViewVolume
    gaze: Gaze
    intrinsics: Intrinsics
    look_at: LookAt
    oblique: Oblique
    opencv_pose: OpencvPose
    orbit_degrees: float
    orthographic: ViewVolume
    perspective: Perspective
    photograph: Photograph
    projection_matrix: _geometry_pb2.Matrix4
    screen: Screen
    view: ClassicalView
    view_matrix: _geometry_pb2.Matrix4
    view_reference: ViewReference
    def __init__(self, look_at: _Optional[_Union[LookAt, _Mapping]] = ..., view_matrix: _Optional[_Union[_geometry_pb2.Matrix4, _Mapping]] = ..., gaze: _Optional[_Union[Gaze, _Mapping]] = ..., view_reference: _Optional[_Union[ViewReference, _Mapping]] = ..., opencv_pose: _Optional[_Union[OpencvPose, _Mapping]] = ..., view: _Optional[_Union[ClassicalView, str]] = ..., perspective: _Optional[_Union[Perspective, _Mapping]] = ..., frustum: _Optional[_Union[ViewVolume, _Mapping]] = ..., orthographic: _Optional[_Union[ViewVolume, _Mapping]] = ..., projection_matrix: _Optional[_Union[_geometry_pb2.Matrix4, _Mapping]] = ..., oblique: _Optional[_Union[Oblique, _Mapping]] = ..., intrinsics: _Optional[_Union[Intrinsics, _Mapping]] = ..., screen: _Optional[_Union[Screen, _Mapping]] = ..., equirectangular: _Optional[_Union[Equirectangular, _Mapping]] = ..., orbit_degrees: _Optional[float] = ..., enclose_scene: bool = ..., photograph: _Optional[_Union[Photograph, _Mapping]] = ...) -> None: ...

class DerivedCamera(_message.Message):
    __slots__ = ["frustum", "projection", "view"]
    FRUSTUM_FIELD_NUMBER: _ClassVar[int]
    PROJECTION_FIELD_NUMBER: _ClassVar[int]
    VIEW_FIELD_NUMBER: _ClassVar[int]
    frustum: ViewVolume
    projection: _geometry_pb2.Matrix4
    view: _geometry_pb2.Matrix4
    def __init__(self, view: _Optional[_Union[_geometry_pb2.Matrix4, _Mapping]] = ..., projection: _Optional[_Union[_geometry_pb2.Matrix4, _Mapping]] = ..., frustum: _Optional[_Union[ViewVolume, _Mapping]] = ...) -> None: ...

class Equirectangular(_message.Message):
    __slots__ = ["far", "near"]
    FAR_FIELD_NUMBER: _ClassVar[int]
    NEAR_FIELD_NUMBER: _ClassVar[int]
    far: float
    near: float
    def __init__(self, near: _Optional[float] = ..., far: _Optional[float] = ...) -> None: ...

class Gaze(_message.Message):
    __slots__ = ["direction", "eye", "up"]
    DIRECTION_FIELD_NUMBER: _ClassVar[int]
    EYE_FIELD_NUMBER: _ClassVar[int]
    UP_FIELD_NUMBER: _ClassVar[int]
    direction: _geometry_pb2.Vector3
    eye: _geometry_pb2.Vector3
    up: _geometry_pb2.Vector3
    def __init__(self, eye: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ..., direction: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ..., up: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ...) -> None: ...

class Intrinsics(_message.Message):
    __slots__ = ["cx", "cy", "distortion", "far", "fx", "fy", "model", "near", "skew"]
    CX_FIELD_NUMBER: _ClassVar[int]
    CY_FIELD_NUMBER: _ClassVar[int]
    DISTORTION_FIELD_NUMBER: _ClassVar[int]
    FAR_FIELD_NUMBER: _ClassVar[int]
    FX_FIELD_NUMBER: _ClassVar[int]
    FY_FIELD_NUMBER: _ClassVar[int]
    MODEL_FIELD_NUMBER: _ClassVar[int]
    NEAR_FIELD_NUMBER: _ClassVar[int]
    SKEW_FIELD_NUMBER: _ClassVar[int]
    cx: float
    cy: float
    distortion: _containers.RepeatedScalarFieldContainer[float]
    far: float
    fx: float
    fy: float
    model: LensModel
    near: float
    skew: float
    def __init__(self, fx: _Optional[float] = ..., fy: _Optional[float] = ..., cx: _Optional[float] = ..., cy: _Optional[float] = ..., near: _Optional[float] = ..., far: _Optional[float] = ..., skew: _Optional[float] = ..., model: _Optional[_Union[LensModel, str]] = ..., distortion: _Optional[_Iterable[float]] = ...) -> None: ...

class LookAt(_message.Message):
    __slots__ = ["eye", "target", "up"]
    EYE_FIELD_NUMBER: _ClassVar[int]
    TARGET_FIELD_NUMBER: _ClassVar[int]
    UP_FIELD_NUMBER: _ClassVar[int]
    eye: _geometry_pb2.Vector3
    target: _geometry_pb2.Vector3
    up: _geometry_pb2.Vector3
    def __init__(self, eye: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ..., target: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ..., up: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ...) -> None: ...

class Oblique(_message.Message):
    __slots__ = ["direction", "phi_degrees", "plane_distance", "theta_degrees", "volume"]
    DIRECTION_FIELD_NUMBER: _ClassVar[int]
    PHI_DEGREES_FIELD_NUMBER: _ClassVar[int]
    PLANE_DISTANCE_FIELD_NUMBER: _ClassVar[int]
    THETA_DEGREES_FIELD_NUMBER: _ClassVar[int]
    VOLUME_FIELD_NUMBER: _ClassVar[int]
    direction: _geometry_pb2.Vector3
    phi_degrees: float
    plane_distance: float
    theta_degrees: float
    volume: ViewVolume
    def __init__(self, volume: _Optional[_Union[ViewVolume, _Mapping]] = ..., direction: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ..., plane_distance: _Optional[float] = ..., theta_degrees: _Optional[float] = ..., phi_degrees: _Optional[float] = ...) -> None: ...

class OpencvPose(_message.Message):
    __slots__ = ["rotation", "translation"]
    ROTATION_FIELD_NUMBER: _ClassVar[int]
    TRANSLATION_FIELD_NUMBER: _ClassVar[int]
    rotation: _containers.RepeatedScalarFieldContainer[float]
    translation: _geometry_pb2.Vector3
    def __init__(self, rotation: _Optional[_Iterable[float]] = ..., translation: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ...) -> None: ...

class Perspective(_message.Message):
    __slots__ = ["aspect", "far", "focal_length", "fovx_degrees", "fovy_degrees", "near", "sensor_height"]
    ASPECT_FIELD_NUMBER: _ClassVar[int]
    FAR_FIELD_NUMBER: _ClassVar[int]
    FOCAL_LENGTH_FIELD_NUMBER: _ClassVar[int]
    FOVX_DEGREES_FIELD_NUMBER: _ClassVar[int]
    FOVY_DEGREES_FIELD_NUMBER: _ClassVar[int]
    NEAR_FIELD_NUMBER: _ClassVar[int]
    SENSOR_HEIGHT_FIELD_NUMBER: _ClassVar[int]
    aspect: float
    far: float
    focal_length: float
    fovx_degrees: float
    fovy_degrees: float
    near: float
    sensor_height: float
    def __init__(self, fovy_degrees: _Optional[float] = ..., fovx_degrees: _Optional[float] = ..., focal_length: _Optional[float] = ..., aspect: _Optional[float] = ..., near: _Optional[float] = ..., far: _Optional[float] = ..., sensor_height: _Optional[float] = ...) -> None: ...

class Photograph(_message.Message):
    __slots__ = ["image", "image_asset"]
    IMAGE_ASSET_FIELD_NUMBER: _ClassVar[int]
    IMAGE_FIELD_NUMBER: _ClassVar[int]
    image: _image_pb2.Image
    image_asset: str
    def __init__(self, image: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., image_asset: _Optional[str] = ...) -> None: ...

class Screen(_message.Message):
    __slots__ = ["center", "far", "height", "near", "u", "v", "width"]
    CENTER_FIELD_NUMBER: _ClassVar[int]
    FAR_FIELD_NUMBER: _ClassVar[int]
    HEIGHT_FIELD_NUMBER: _ClassVar[int]
    NEAR_FIELD_NUMBER: _ClassVar[int]
    U_FIELD_NUMBER: _ClassVar[int]
    V_FIELD_NUMBER: _ClassVar[int]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    center: _geometry_pb2.Vector3
    far: float
    height: float
    near: float
    u: _geometry_pb2.Vector3
    v: _geometry_pb2.Vector3
    width: float
    def __init__(self, center: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ..., u: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ..., v: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ..., width: _Optional[float] = ..., height: _Optional[float] = ..., near: _Optional[float] = ..., far: _Optional[float] = ...) -> None: ...

class Turntable(_message.Message):
    __slots__ = ["frame_count"]
    FRAME_COUNT_FIELD_NUMBER: _ClassVar[int]
    frame_count: int
    def __init__(self, frame_count: _Optional[int] = ...) -> None: ...

class ViewReference(_message.Message):
    __slots__ = ["vpn", "vrp", "vup"]
    VPN_FIELD_NUMBER: _ClassVar[int]
    VRP_FIELD_NUMBER: _ClassVar[int]
    VUP_FIELD_NUMBER: _ClassVar[int]
    vpn: _geometry_pb2.Vector3
    vrp: _geometry_pb2.Vector3
    vup: _geometry_pb2.Vector3
    def __init__(self, vrp: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ..., vpn: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ..., vup: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ...) -> None: ...

class ViewVolume(_message.Message):
    __slots__ = ["bottom", "far", "left", "near", "right", "top"]
    BOTTOM_FIELD_NUMBER: _ClassVar[int]
    FAR_FIELD_NUMBER: _ClassVar[int]
    LEFT_FIELD_NUMBER: _ClassVar[int]
    NEAR_FIELD_NUMBER: _ClassVar[int]
    RIGHT_FIELD_NUMBER: _ClassVar[int]
    TOP_FIELD_NUMBER: _ClassVar[int]
    bottom: float
    far: float
    left: float
    near: float
    right: float
    top: float
    def __init__(self, left: _Optional[float] = ..., right: _Optional[float] = ..., bottom: _Optional[float] = ..., top: _Optional[float] = ..., near: _Optional[float] = ..., far: _Optional[float] = ...) -> None: ...

class ClassicalView(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class LensModel(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
