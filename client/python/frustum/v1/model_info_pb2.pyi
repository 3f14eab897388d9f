from frustum.v1 import camera_pb2 as _camera_pb2
from frustum.v1 import geometry_pb2 as _geometry_pb2
from frustum.v1 import scene_pb2 as _scene_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class AnimationInfo(_message.Message):
    __slots__ = ["name", "seconds"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    SECONDS_FIELD_NUMBER: _ClassVar[int]
    name: str
    seconds: float
    def __init__(self, name: _Optional[str] = ..., seconds: _Optional[float] = ...) -> None: ...

class Bounds(_message.Message):
    __slots__ = ["max", "min"]
    MAX_FIELD_NUMBER: _ClassVar[int]
    MIN_FIELD_NUMBER: _ClassVar[int]
    max: _geometry_pb2.Vector3
    min: _geometry_pb2.Vector3
    def __init__(self, min: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ..., max: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ...) -> None: ...

class MaterialInfo(_message.Message):
    __slots__ = ["clearcoat_normal_texture", "clearcoat_roughness_texture", "clearcoat_texture", "emissive_texture", "material", "metallic_roughness_texture", "metallic_texture", "name", "normal_texture", "occlusion_texture", "opacity_texture", "roughness_texture", "sheen_color_texture", "sheen_roughness_texture", "specular_color_texture", "specular_glossiness_texture", "specular_texture", "texture", "transmission_texture"]
    CLEARCOAT_NORMAL_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    CLEARCOAT_ROUGHNESS_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    CLEARCOAT_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    EMISSIVE_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    MATERIAL_FIELD_NUMBER: _ClassVar[int]
    METALLIC_ROUGHNESS_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    METALLIC_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NORMAL_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    OCCLUSION_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    OPACITY_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    ROUGHNESS_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    SHEEN_COLOR_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    SHEEN_ROUGHNESS_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    SPECULAR_COLOR_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    SPECULAR_GLOSSINESS_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    SPECULAR_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    TEXTURE_FIELD_NUMBER: _ClassVar[int]
    TRANSMISSION_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    clearcoat_normal_texture: str
    clearcoat_roughness_texture: str
    clearcoat_texture: str
    emissive_texture: str
    material: _scene_pb2.Material
    metallic_roughness_texture: str
    metallic_texture: str
    name: str
    normal_texture: str
    occlusion_texture: str
    opacity_texture: str
    roughness_texture: str
    sheen_color_texture: str
    sheen_roughness_texture: str
    specular_color_texture: str
    specular_glossiness_texture: str
    specular_texture: str
    texture: str
    transmission_texture: str
    def __init__(self, name: _Optional[str] = ..., material: _Optional[_Union[_scene_pb2.Material, _Mapping]] = ..., texture: _Optional[str] = ..., opacity_texture: _Optional[str] = ..., metallic_roughness_texture: _Optional[str] = ..., normal_texture: _Optional[str] = ..., occlusion_texture: _Optional[str] = ..., emissive_texture: _Optional[str] = ..., specular_glossiness_texture: _Optional[str] = ..., specular_texture: _Optional[str] = ..., specular_color_texture: _Optional[str] = ..., clearcoat_texture: _Optional[str] = ..., clearcoat_roughness_texture: _Optional[str] = ..., clearcoat_normal_texture: _Optional[str] = ..., sheen_color_texture: _Optional[str] = ..., sheen_roughness_texture: _Optional[str] = ..., transmission_texture: _Optional[str] = ..., metallic_texture: _Optional[str] = ..., roughness_texture: _Optional[str] = ...) -> None: ...

class ModelInfo(_message.Message):
    __slots__ = ["animations", "bounds", "cameras", "instances", "lights", "lines", "materials", "meshes", "points", "triangles", "variants", "vertices", "warnings"]
    ANIMATIONS_FIELD_NUMBER: _ClassVar[int]
    BOUNDS_FIELD_NUMBER: _ClassVar[int]
    CAMERAS_FIELD_NUMBER: _ClassVar[int]
    INSTANCES_FIELD_NUMBER: _ClassVar[int]
    LIGHTS_FIELD_NUMBER: _ClassVar[int]
    LINES_FIELD_NUMBER: _ClassVar[int]
    MATERIALS_FIELD_NUMBER: _ClassVar[int]
    MESHES_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    TRIANGLES_FIELD_NUMBER: _ClassVar[int]
    VARIANTS_FIELD_NUMBER: _ClassVar[int]
    VERTICES_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    animations: _containers.RepeatedCompositeFieldContainer[AnimationInfo]
    bounds: Bounds
    cameras: _containers.RepeatedCompositeFieldContainer[NamedCamera]
    instances: int
    lights: _containers.RepeatedCompositeFieldContainer[_scene_pb2.Light]
    lines: int
    materials: _containers.RepeatedCompositeFieldContainer[MaterialInfo]
    meshes: int
    points: int
    triangles: int
    variants: _containers.RepeatedScalarFieldContainer[str]
    vertices: int
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, meshes: _Optional[int] = ..., instances: _Optional[int] = ..., vertices: _Optional[int] = ..., triangles: _Optional[int] = ..., lines: _Optional[int] = ..., points: _Optional[int] = ..., bounds: _Optional[_Union[Bounds, _Mapping]] = ..., materials: _Optional[_Iterable[_Union[MaterialInfo, _Mapping]]] = ..., cameras: _Optional[_Iterable[_Union[NamedCamera, _Mapping]]] = ..., warnings: _Optional[_Iterable[str]] = ..., lights: _Optional[_Iterable[_Union[_scene_pb2.Light, _Mapping]]] = ..., animations: _Optional[_Iterable[_Union[AnimationInfo, _Mapping]]] = ..., variants: _Optional[_Iterable[str]] = ...) -> None: ...

class NamedCamera(_message.Message):
    __slots__ = ["aspect", "camera", "name"]
    ASPECT_FIELD_NUMBER: _ClassVar[int]
    CAMERA_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    aspect: float
    camera: _camera_pb2.Camera
    name: str
    def __init__(self, name: _Optional[str] = ..., camera: _Optional[_Union[_camera_pb2.Camera, _Mapping]] = ..., aspect: _Optional[float] = ...) -> None: ...
