from frustum.v1 import geometry_pb2 as _geometry_pb2
from frustum.v1 import image_pb2 as _image_pb2
from frustum.v1 import options_pb2 as _options_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

ALPHA_MODE_BLEND: AlphaMode
ALPHA_MODE_CUTOUT: AlphaMode
ALPHA_MODE_OPAQUE: AlphaMode
ALPHA_MODE_UNSPECIFIED: AlphaMode
DESCRIPTOR: _descriptor.FileDescriptor
PRIMITIVE_LINES: Primitive
PRIMITIVE_POINTS: Primitive
PRIMITIVE_TRIANGLES: Primitive
PRIMITIVE_UNSPECIFIED: Primitive
TEXTURE_WRAP_CLAMP: TextureWrap
TEXTURE_WRAP_MIRROR: TextureWrap
TEXTURE_WRAP_REPEAT: TextureWrap
TEXTURE_WRAP_UNSPECIFIED: TextureWrap

class Attenuation(_message.Message):
    __slots__ = ["constant", "linear", "quadratic"]
    CONSTANT_FIELD_NUMBER: _ClassVar[int]
    LINEAR_FIELD_NUMBER: _ClassVar[int]
    QUADRATIC_FIELD_NUMBER: _ClassVar[int]
    constant: float
    linear: float
    quadratic: float
    def __init__(self, constant: _Optional[float] = ..., linear: _Optional[float] = ..., quadratic: _Optional[float] = ...) -> None: ...

class Color(_message.Message):
    __slots__ = ["a", "b", "g", "r"]
    A_FIELD_NUMBER: _ClassVar[int]
    B_FIELD_NUMBER: _ClassVar[int]
    G_FIELD_NUMBER: _ClassVar[int]
    R_FIELD_NUMBER: _ClassVar[int]
    a: float
    b: float
    g: float
    r: float
    def __init__(self, r: _Optional[float] = ..., g: _Optional[float] = ..., b: _Optional[float] = ..., a: _Optional[float] = ...) -> None: ...

class Environment(_message.Message):
    __slots__ = ["environment_asset", "follows_camera", "image", "intensity", "rotation_degrees"]
    ENVIRONMENT_ASSET_FIELD_NUMBER: _ClassVar[int]
    FOLLOWS_CAMERA_FIELD_NUMBER: _ClassVar[int]
    IMAGE_FIELD_NUMBER: _ClassVar[int]
    INTENSITY_FIELD_NUMBER: _ClassVar[int]
    ROTATION_DEGREES_FIELD_NUMBER: _ClassVar[int]
    environment_asset: str
    follows_camera: bool
    image: _image_pb2.Image
    intensity: float
    rotation_degrees: float
    def __init__(self, image: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., environment_asset: _Optional[str] = ..., intensity: _Optional[float] = ..., rotation_degrees: _Optional[float] = ..., follows_camera: bool = ...) -> None: ...

class GroundShadow(_message.Message):
    __slots__ = ["opacity"]
    OPACITY_FIELD_NUMBER: _ClassVar[int]
    opacity: float
    def __init__(self, opacity: _Optional[float] = ...) -> None: ...

class Light(_message.Message):
    __slots__ = ["attenuation", "color", "direction", "follows_camera", "position", "range", "shadows", "spot"]
    ATTENUATION_FIELD_NUMBER: _ClassVar[int]
    COLOR_FIELD_NUMBER: _ClassVar[int]
    DIRECTION_FIELD_NUMBER: _ClassVar[int]
    FOLLOWS_CAMERA_FIELD_NUMBER: _ClassVar[int]
    POSITION_FIELD_NUMBER: _ClassVar[int]
    RANGE_FIELD_NUMBER: _ClassVar[int]
    SHADOWS_FIELD_NUMBER: _ClassVar[int]
    SPOT_FIELD_NUMBER: _ClassVar[int]
    attenuation: Attenuation
    color: Color
    direction: _geometry_pb2.Vector3
    follows_camera: bool
    position: _geometry_pb2.Vector3
    range: float
    shadows: bool
    spot: Spot
    def __init__(self, color: _Optional[_Union[Color, _Mapping]] = ..., direction: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ..., position: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ..., shadows: bool = ..., follows_camera: bool = ..., attenuation: _Optional[_Union[Attenuation, _Mapping]] = ..., range: _Optional[float] = ..., spot: _Optional[_Union[Spot, _Mapping]] = ...) -> None: ...

class Material(_message.Message):
    __slots__ = ["alpha_cutoff", "alpha_mode", "ambient", "clearcoat_normal_texture", "clearcoat_roughness_texture", "clearcoat_texture", "color", "cull", "emissive_texture", "interpolation", "metallic_roughness_texture", "metallic_texture", "normal_texture", "occlusion_texture", "opacity_texture", "pbr", "roughness_texture", "sheen_color_texture", "sheen_roughness_texture", "shininess", "specular", "specular_color_texture", "specular_glossiness_texture", "specular_texture", "srgb_colors", "texture", "transmission_texture", "unlit"]
    ALPHA_CUTOFF_FIELD_NUMBER: _ClassVar[int]
    ALPHA_MODE_FIELD_NUMBER: _ClassVar[int]
    AMBIENT_FIELD_NUMBER: _ClassVar[int]
    CLEARCOAT_NORMAL_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    CLEARCOAT_ROUGHNESS_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    CLEARCOAT_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    COLOR_FIELD_NUMBER: _ClassVar[int]
    CULL_FIELD_NUMBER: _ClassVar[int]
    EMISSIVE_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    INTERPOLATION_FIELD_NUMBER: _ClassVar[int]
    METALLIC_ROUGHNESS_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    METALLIC_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    NORMAL_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    OCCLUSION_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    OPACITY_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    PBR_FIELD_NUMBER: _ClassVar[int]
    ROUGHNESS_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    SHEEN_COLOR_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    SHEEN_ROUGHNESS_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    SHININESS_FIELD_NUMBER: _ClassVar[int]
    SPECULAR_COLOR_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    SPECULAR_FIELD_NUMBER: _ClassVar[int]
    SPECULAR_GLOSSINESS_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    SPECULAR_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    SRGB_COLORS_FIELD_NUMBER: _ClassVar[int]
    TEXTURE_FIELD_NUMBER: _ClassVar[int]
    TRANSMISSION_TEXTURE_FIELD_NUMBER: _ClassVar[int]
    UNLIT_FIELD_NUMBER: _ClassVar[int]
    alpha_cutoff: float
    alpha_mode: AlphaMode
    ambient: Color
    clearcoat_normal_texture: Texture
    clearcoat_roughness_texture: Texture
    clearcoat_texture: Texture
    color: Color
    cull: _options_pb2.Cull
    emissive_texture: Texture
    interpolation: _options_pb2.Interpolation
    metallic_roughness_texture: Texture
    metallic_texture: Texture
    normal_texture: Texture
    occlusion_texture: Texture
    opacity_texture: Texture
    pbr: Pbr
    roughness_texture: Texture
    sheen_color_texture: Texture
    sheen_roughness_texture: Texture
    shininess: float
    specular: Color
    specular_color_texture: Texture
    specular_glossiness_texture: Texture
    specular_texture: Texture
    srgb_colors: bool
    texture: Texture
    transmission_texture: Texture
    unlit: bool
    def __init__(self, color: _Optional[_Union[Color, _Mapping]] = ..., specular: _Optional[_Union[Color, _Mapping]] = ..., shininess: _Optional[float] = ..., texture: _Optional[_Union[Texture, _Mapping]] = ..., alpha_mode: _Optional[_Union[AlphaMode, str]] = ..., alpha_cutoff: _Optional[float] = ..., opacity_texture: _Optional[_Union[Texture, _Mapping]] = ..., unlit: bool = ..., srgb_colors: bool = ..., ambient: _Optional[_Union[Color, _Mapping]] = ..., interpolation: _Optional[_Union[_options_pb2.Interpolation, str]] = ..., cull: _Optional[_Union[_options_pb2.Cull, str]] = ..., pbr: _Optional[_Union[Pbr, _Mapping]] = ..., metallic_roughness_texture: _Optional[_Union[Texture, _Mapping]] = ..., normal_texture: _Optional[_Union[Texture, _Mapping]] = ..., occlusion_texture: _Optional[_Union[Texture, _Mapping]] = ..., emissive_texture: _Optional[_Union[Texture, _Mapping]] = ..., specular_glossiness_texture: _Optional[_Union[Texture, _Mapping]] = ..., specular_texture: _Optional[_Union[Texture, _Mapping]] = ..., specular_color_texture: _Optional[_Union[Texture, _Mapping]] = ..., clearcoat_texture: _Optional[_Union[Texture, _Mapping]] = ..., clearcoat_roughness_texture: _Optional[_Union[Texture, _Mapping]] = ..., clearcoat_normal_texture: _Optional[_Union[Texture, _Mapping]] = ..., sheen_color_texture: _Optional[_Union[Texture, _Mapping]] = ..., sheen_roughness_texture: _Optional[_Union[Texture, _Mapping]] = ..., transmission_texture: _Optional[_Union[Texture, _Mapping]] = ..., metallic_texture: _Optional[_Union[Texture, _Mapping]] = ..., roughness_texture: _Optional[_Union[Texture, _Mapping]] = ...) -> None: ...

class Mesh(_message.Message):
    __slots__ = ["alphas", "colors", "face_colors", "indices", "normals", "positions", "primitive", "second_uvs", "tangents", "uvs", "w"]
    ALPHAS_FIELD_NUMBER: _ClassVar[int]
    COLORS_FIELD_NUMBER: _ClassVar[int]
    FACE_COLORS_FIELD_NUMBER: _ClassVar[int]
    INDICES_FIELD_NUMBER: _ClassVar[int]
    NORMALS_FIELD_NUMBER: _ClassVar[int]
    POSITIONS_FIELD_NUMBER: _ClassVar[int]
    PRIMITIVE_FIELD_NUMBER: _ClassVar[int]
    SECOND_UVS_FIELD_NUMBER: _ClassVar[int]
    TANGENTS_FIELD_NUMBER: _ClassVar[int]
    UVS_FIELD_NUMBER: _ClassVar[int]
    W_FIELD_NUMBER: _ClassVar[int]
    alphas: _containers.RepeatedScalarFieldContainer[float]
    colors: _containers.RepeatedScalarFieldContainer[float]
    face_colors: _containers.RepeatedScalarFieldContainer[float]
    indices: _containers.RepeatedScalarFieldContainer[int]
    normals: _containers.RepeatedScalarFieldContainer[float]
    positions: _containers.RepeatedScalarFieldContainer[float]
    primitive: Primitive
    second_uvs: _containers.RepeatedScalarFieldContainer[float]
    tangents: _containers.RepeatedScalarFieldContainer[float]
    uvs: _containers.RepeatedScalarFieldContainer[float]
    w: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, positions: _Optional[_Iterable[float]] = ..., indices: _Optional[_Iterable[int]] = ..., normals: _Optional[_Iterable[float]] = ..., colors: _Optional[_Iterable[float]] = ..., uvs: _Optional[_Iterable[float]] = ..., primitive: _Optional[_Union[Primitive, str]] = ..., alphas: _Optional[_Iterable[float]] = ..., w: _Optional[_Iterable[float]] = ..., second_uvs: _Optional[_Iterable[float]] = ..., tangents: _Optional[_Iterable[float]] = ..., face_colors: _Optional[_Iterable[float]] = ...) -> None: ...

class Model(_message.Message):
    __slots__ = ["parts"]
    PARTS_FIELD_NUMBER: _ClassVar[int]
    parts: _containers.RepeatedCompositeFieldContainer[ModelPart]
    def __init__(self, parts: _Optional[_Iterable[_Union[ModelPart, _Mapping]]] = ...) -> None: ...

class ModelPart(_message.Message):
    __slots__ = ["material", "mesh", "mesh_asset", "transform"]
    MATERIAL_FIELD_NUMBER: _ClassVar[int]
    MESH_ASSET_FIELD_NUMBER: _ClassVar[int]
    MESH_FIELD_NUMBER: _ClassVar[int]
    TRANSFORM_FIELD_NUMBER: _ClassVar[int]
    material: Material
    mesh: Mesh
    mesh_asset: str
    transform: _containers.RepeatedCompositeFieldContainer[_geometry_pb2.TransformStep]
    def __init__(self, mesh: _Optional[_Union[Mesh, _Mapping]] = ..., mesh_asset: _Optional[str] = ..., transform: _Optional[_Iterable[_Union[_geometry_pb2.TransformStep, _Mapping]]] = ..., material: _Optional[_Union[Material, _Mapping]] = ...) -> None: ...

class Node(_message.Message):
    __slots__ = ["children", "material", "mesh", "mesh_asset", "model", "name", "transform"]
    CHILDREN_FIELD_NUMBER: _ClassVar[int]
    MATERIAL_FIELD_NUMBER: _ClassVar[int]
    MESH_ASSET_FIELD_NUMBER: _ClassVar[int]
    MESH_FIELD_NUMBER: _ClassVar[int]
    MODEL_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    TRANSFORM_FIELD_NUMBER: _ClassVar[int]
    children: _containers.RepeatedCompositeFieldContainer[Node]
    material: Material
    mesh: Mesh
    mesh_asset: str
    model: Model
    name: str
    transform: _containers.RepeatedCompositeFieldContainer[_geometry_pb2.TransformStep]
    def __init__(self, name: _Optional[str] = ..., mesh: _Optional[_Union[Mesh, _Mapping]] = ..., mesh_asset: _Optional[str] = ..., model: _Optional[_Union[Model, _Mapping]] = ..., transform: _Optional[_Iterable[_Union[_geometry_pb2.TransformStep, _Mapping]]] = ..., material: _Optional[_Union[Material, _Mapping]] = ..., children: _Optional[_Iterable[_Union[Node, _Mapping]]] = ...) -> None: ...

class Pbr(_message.Message):
    __slots__ = ["clearcoat", "clearcoat_normal_scale", "clearcoat_roughness", "emissive", "ior", "metallic", "normal_scale", "occlusion_strength", "roughness", "sheen_color", "sheen_roughness", "specular", "specular_color", "specular_glossiness", "transmission", "transmission_color"]
    CLEARCOAT_FIELD_NUMBER: _ClassVar[int]
    CLEARCOAT_NORMAL_SCALE_FIELD_NUMBER: _ClassVar[int]
    CLEARCOAT_ROUGHNESS_FIELD_NUMBER: _ClassVar[int]
    EMISSIVE_FIELD_NUMBER: _ClassVar[int]
    IOR_FIELD_NUMBER: _ClassVar[int]
    METALLIC_FIELD_NUMBER: _ClassVar[int]
    NORMAL_SCALE_FIELD_NUMBER: _ClassVar[int]
    OCCLUSION_STRENGTH_FIELD_NUMBER: _ClassVar[int]
    ROUGHNESS_FIELD_NUMBER: _ClassVar[int]
    SHEEN_COLOR_FIELD_NUMBER: _ClassVar[int]
    SHEEN_ROUGHNESS_FIELD_NUMBER: _ClassVar[int]
    SPECULAR_COLOR_FIELD_NUMBER: _ClassVar[int]
    SPECULAR_FIELD_NUMBER: _ClassVar[int]
    SPECULAR_GLOSSINESS_FIELD_NUMBER: _ClassVar[int]
    TRANSMISSION_COLOR_FIELD_NUMBER: _ClassVar[int]
    TRANSMISSION_FIELD_NUMBER: _ClassVar[int]
    clearcoat: float
    clearcoat_normal_scale: float
    clearcoat_roughness: float
    emissive: Color
    ior: float
    metallic: float
    normal_scale: float
    occlusion_strength: float
    roughness: float
    sheen_color: Color
    sheen_roughness: float
    specular: float
    specular_color: Color
    specular_glossiness: SpecularGlossiness
    transmission: float
    transmission_color: Color
    def __init__(self, metallic: _Optional[float] = ..., roughness: _Optional[float] = ..., emissive: _Optional[_Union[Color, _Mapping]] = ..., normal_scale: _Optional[float] = ..., occlusion_strength: _Optional[float] = ..., ior: _Optional[float] = ..., specular: _Optional[float] = ..., specular_color: _Optional[_Union[Color, _Mapping]] = ..., specular_glossiness: _Optional[_Union[SpecularGlossiness, _Mapping]] = ..., clearcoat: _Optional[float] = ..., clearcoat_roughness: _Optional[float] = ..., clearcoat_normal_scale: _Optional[float] = ..., sheen_color: _Optional[_Union[Color, _Mapping]] = ..., sheen_roughness: _Optional[float] = ..., transmission: _Optional[float] = ..., transmission_color: _Optional[_Union[Color, _Mapping]] = ...) -> None: ...

class Scene(_message.Message):
    __slots__ = ["ambient", "background", "environment", "ground_shadow", "lights", "nodes"]
    AMBIENT_FIELD_NUMBER: _ClassVar[int]
    BACKGROUND_FIELD_NUMBER: _ClassVar[int]
    ENVIRONMENT_FIELD_NUMBER: _ClassVar[int]
    GROUND_SHADOW_FIELD_NUMBER: _ClassVar[int]
    LIGHTS_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    ambient: Color
    background: Color
    environment: Environment
    ground_shadow: GroundShadow
    lights: _containers.RepeatedCompositeFieldContainer[Light]
    nodes: _containers.RepeatedCompositeFieldContainer[Node]
    def __init__(self, background: _Optional[_Union[Color, _Mapping]] = ..., ambient: _Optional[_Union[Color, _Mapping]] = ..., lights: _Optional[_Iterable[_Union[Light, _Mapping]]] = ..., nodes: _Optional[_Iterable[_Union[Node, _Mapping]]] = ..., environment: _Optional[_Union[Environment, _Mapping]] = ..., ground_shadow: _Optional[_Union[GroundShadow, _Mapping]] = ...) -> None: ...

class SpecularGlossiness(_message.Message):
    __slots__ = ["glossiness", "specular"]
    GLOSSINESS_FIELD_NUMBER: _ClassVar[int]
    SPECULAR_FIELD_NUMBER: _ClassVar[int]
    glossiness: float
    specular: Color
    def __init__(self, specular: _Optional[_Union[Color, _Mapping]] = ..., glossiness: _Optional[float] = ...) -> None: ...

class Spot(_message.Message):
    __slots__ = ["direction", "inner_degrees", "outer_degrees"]
    DIRECTION_FIELD_NUMBER: _ClassVar[int]
    INNER_DEGREES_FIELD_NUMBER: _ClassVar[int]
    OUTER_DEGREES_FIELD_NUMBER: _ClassVar[int]
    direction: _geometry_pb2.Vector3
    inner_degrees: float
    outer_degrees: float
    def __init__(self, direction: _Optional[_Union[_geometry_pb2.Vector3, _Mapping]] = ..., inner_degrees: _Optional[float] = ..., outer_degrees: _Optional[float] = ...) -> None: ...

class Texture(_message.Message):
    __slots__ = ["filter", "image", "image_asset", "uv_set", "uv_transform", "wrap_u", "wrap_v"]
    FILTER_FIELD_NUMBER: _ClassVar[int]
    IMAGE_ASSET_FIELD_NUMBER: _ClassVar[int]
    IMAGE_FIELD_NUMBER: _ClassVar[int]
    UV_SET_FIELD_NUMBER: _ClassVar[int]
    UV_TRANSFORM_FIELD_NUMBER: _ClassVar[int]
    WRAP_U_FIELD_NUMBER: _ClassVar[int]
    WRAP_V_FIELD_NUMBER: _ClassVar[int]
    filter: _image_pb2.TextureFilter
    image: _image_pb2.Image
    image_asset: str
    uv_set: int
    uv_transform: _containers.RepeatedScalarFieldContainer[float]
    wrap_u: TextureWrap
    wrap_v: TextureWrap
    def __init__(self, image: _Optional[_Union[_image_pb2.Image, _Mapping]] = ..., image_asset: _Optional[str] = ..., filter: _Optional[_Union[_image_pb2.TextureFilter, str]] = ..., wrap_u: _Optional[_Union[TextureWrap, str]] = ..., wrap_v: _Optional[_Union[TextureWrap, str]] = ..., uv_set: _Optional[int] = ..., uv_transform: _Optional[_Iterable[float]] = ...) -> None: ...

class Primitive(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class AlphaMode(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class TextureWrap(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
