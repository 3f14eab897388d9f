"""A scene with the camera and options that it is drawn with unless a call says otherwise."""

import copy
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from frustum import _arrays, _foreign_meshes, _forms, _programs, _wire
from frustum._arrays import ArrayLike
from frustum._assets import Asset, Assets, named_in
from frustum._scene_forms import SceneReader
from frustum.camera import Camera, CameraLike, as_camera
from frustum.errors import refuse
from frustum.model import Model
from frustum.v1 import asset_service_pb2, frame_pb2, options_pb2, render_service_pb2, scene_pb2

Options = Mapping[str, Any] | options_pb2.RenderOptions

# A Scene; a dict in the form of a scene file, or of its `scene`; a RenderRequest or Scene message;
# the path of a file; or a lone mesh, which is then lit from the camera.
SceneLike = Any

_HEADLIGHT = {"direction": [0.3, -0.4, -1], "color": [0.8, 0.8, 0.8], "follows_camera": True}
_FILE_KEYS = ("scene", "camera", "options", "outputs", "$schema")


class Packed:
    """A scene as it is sent, until it next changes."""

    # Anything larger may be past a server's limit on one message.
    _MOST_INLINE_BYTES = 1 << 20

    def __init__(self, message: scene_pb2.Scene, assets: Assets) -> None:
        self.data = message.SerializeToString()
        self.assets = dict(assets)
        self.is_opaque = not message.background.HasField("a") or message.background.a >= 1
        # A scene goes inside its first request, which saves an upload if there is no second.
        self.goes_inline = len(self.data) <= self._MOST_INLINE_BYTES
        self._asset: Asset | None = None

    def asset(self) -> Asset:
        if self._asset is None:
            data = _wire.field(asset_service_pb2.Asset.SCENE_FIELD_NUMBER, self.data)
            asset = Asset.of(data, is_scene=True)
            self.assets = self.assets | {asset.name: asset}
            self._asset = asset
        return self._asset


class Scene:
    """Nodes and lights. The keywords are those of a scene file's `scene`, and take arrays.

    A scene that is drawn again is uploaded, and from then on only named. So keep one scene, and
    move its nodes with an Update. It belongs to no client, and can be pickled.
    """

    def __init__(self, *, camera: CameraLike | None = None, options: Options | None = None,
                 **fields: Any) -> None:
        self._message = scene_pb2.Scene()
        self._assets: dict[str, Asset] = {}
        self._names: list[str] = []
        self._last_branch: list[int] = []  # The last root's number, its last child's, and so on.
        self._packed: Packed | None = None
        self._outputs = frame_pb2.Outputs()
        self._origin = ""  # The file that it came from, for messages.
        self._camera = None if camera is None else as_camera(camera)
        self._set_options(_forms.read(options_pb2.RenderOptions(), options, "options"))
        self._read(fields)

    def add(self, geometry: object = None, pose: ArrayLike | None = None, *,
            color: ArrayLike | None = None, parent: int | None = None, **fields: Any) -> int:
        """Adds a node, and returns its number: the one in `ids`, and the one to move it by.

        geometry: a Mesh, a Model, a model file's path, or a mesh of trimesh, Open3D or PyTorch3D.
                  Without it, the node only groups its children.
        pose:     a 4 x 4 matrix from the node's space to its parent's.
        color:    short for material={"color": ...}.
        parent:   a node's number. Nodes are numbered depth first, so add them in that order.

        Other keywords are those of a node in a scene file, such as name, material and transform.
        """
        path = f"scene.nodes[{len(self._message.nodes)}]" if parent is None else "node"
        if parent is not None and parent not in self._last_branch:
            refuse("parent", f"({parent}) must be the last node or one of its ancestors, so that "
                             "no node's number changes; add the nodes depth first")
        for key, short, value in (("mesh", "geometry", geometry), ("transform", "pose", pose)):
            if value is not None and fields.setdefault(key, value) is not value:
                refuse(short, f"cannot be given together with {key}")
        reader = SceneReader()
        node = reader.read(scene_pb2.Node(), fields, path)
        if color is not None:
            node.material.ClearField("color")
            channels = _arrays.intensities(_arrays.numbers(color, "color"), "color")
            reader.read(node.material.color, channels, "color")
            node.material.color.SetInParent()

        depth = 0 if parent is None else self._last_branch.index(parent) + 1
        siblings = self._message.nodes
        for _ in range(depth):
            siblings = siblings[-1].children
        siblings.append(node)
        number = len(self._names)
        self._number([node], depth)
        self._assets.update(reader.assets)
        self._packed = None
        return number

    def set(self, *, camera: CameraLike | None = None, options: Options | None = None,
            **fields: Any) -> None:
        """Replaces the camera, some of the options, or fields such as lights and background.
        None clears a field."""
        new_camera = self._camera if camera is None else as_camera(camera)
        new_options = merged_options(self._options, options)
        if fields:
            self._read(fields)
            self._assets = named_in(self._message.SerializeToString(), [self._assets])
        self._camera = new_camera
        self._set_options(new_options)

    @property
    def camera(self) -> Camera | None:
        return self._camera

    @property
    def names(self) -> list[str]:
        """Each node's name, by its number."""
        return list(self._names)

    def message(self) -> render_service_pb2.RenderRequest:
        """A copy of the scene, its camera and its options as the proto files have them."""
        return render_service_pb2.RenderRequest(
            scene=self._message, options=self._options,
            camera=self._camera._message if self._camera else None)

    def _set_options(self, options: options_pb2.RenderOptions) -> None:
        self._options = options
        self._serialized_options = options.SerializeToString()  # A batch compares these, quickly.

    def _read(self, fields: Mapping[str, Any]) -> None:
        reader = SceneReader()
        given = reader.read(scene_pb2.Scene(), fields, "scene")
        for key in fields:
            self._message.ClearField(_forms.snake_case(key))
        self._merge(given, reader.assets)

    def _merge(self, message: scene_pb2.Scene, assets: Assets) -> None:
        if not self._message.nodes:
            self._names, self._last_branch = [], []
        self._message.MergeFrom(message)
        self._number(message.nodes, 0)
        self._assets.update(assets)
        self._packed = None

    def _number(self, nodes: Iterable[scene_pb2.Node], depth: int) -> None:
        for node in nodes:
            self._last_branch[depth:] = [len(self._names)]
            self._names.append(node.name)
            self._number(node.children, depth + 1)

    def _nodes(self) -> Iterator[scene_pb2.Node]:
        """In the order of their numbers."""
        unvisited = list(self._message.nodes)[::-1]
        while unvisited:
            node = unvisited.pop()
            yield node
            unvisited += list(node.children)[::-1]

    def _pack(self) -> Packed:
        if self._packed is None:
            self._packed = Packed(self._message, self._assets)
        return self._packed

    def __copy__(self) -> "Scene":
        """Shares the meshes and images, which never change, and nothing that does."""
        scene = Scene(camera=self._camera, options=self._options)
        scene._merge(self._message, self._assets)
        scene._outputs, scene._origin = self._outputs, self._origin
        return scene

    def __repr__(self) -> str:
        return f"<frustum.Scene of {len(self._names)} nodes>"


def load(path: _programs.Path, *, up: str | None = None, time: float | None = None,
         animation: str | int | None = None, variant: str | int | None = None,
         scene: str | int | None = None, camera: str | int | None = None) -> Scene:
    """Reads a scene file, or a model, which is framed and lit as `frustum render` does it.

    The keywords are that command's flags for a model. This needs the program `frustum`.
    """
    given = {"up": up, "time": time, "animation": animation, "variant": variant, "scene": scene,
             "camera": camera}
    flags = [f"--{name}={value}" for name, value in given.items() if value is not None]
    exported, assets = _programs.export([*flags, "--", os.fspath(path)])
    loaded = _of_request(exported.request, assets)
    loaded._origin = os.fspath(path)
    return loaded


def as_scene(value: SceneLike) -> Scene:
    if isinstance(value, Scene):
        return value
    if isinstance(value, (str, os.PathLike)):
        return load(value)
    if isinstance(value, scene_pb2.Scene):
        value = render_service_pb2.RenderRequest(scene=value)
    if isinstance(value, render_service_pb2.RenderRequest):
        return _of_request(value, {})
    if isinstance(value, Mapping):
        return _of_dict(value)
    if not isinstance(value, Model) and not _foreign_meshes.is_mesh(value):
        refuse("scene", "must be a frustum.Scene, a dict, a path or a mesh, but is "
                        + _arrays.describe(value))
    return Scene(nodes=[{"mesh": value}], ambient=[0.2, 0.2, 0.2], lights=[_HEADLIGHT])


def merged_options(base: options_pb2.RenderOptions,
                   changes: Options | None) -> options_pb2.RenderOptions:
    """A copy in which each option that is given takes the place of the base's."""
    options = options_pb2.RenderOptions()
    options.CopyFrom(base)
    if changes is not None:
        given = _forms.read(options_pb2.RenderOptions(), changes, "options")
        keys = changes if isinstance(changes, Mapping) else [f.name for f, _ in given.ListFields()]
        for key in keys:
            options.ClearField(_forms.snake_case(key))
        options.MergeFrom(given)
    return options


def _of_dict(form: Mapping[str, Any]) -> Scene:
    fields = {key: value for key, value in form.items() if key not in _FILE_KEYS}
    if "scene" in form:
        for key in fields:
            refuse(key, "is not a known field; " + _forms.suggest(key, _FILE_KEYS[:-1]))
    scene = Scene(camera=form.get("camera"), options=form.get("options"))
    reader = SceneReader()
    scene._merge(reader.read(scene_pb2.Scene(), form.get("scene") or fields, "scene"),
                 reader.assets)
    _forms.read(scene._outputs, form.get("outputs"), "outputs")
    return scene


def _of_request(request: render_service_pb2.RenderRequest, assets: Assets) -> Scene:
    for field, _ in request.ListFields():
        if field.name not in _FILE_KEYS:
            refuse(field.name, "is not part of a scene; give it to Client.render")
    scene = Scene(options=request.options)
    scene._merge(request.scene, assets)
    scene._outputs = copy.deepcopy(request.outputs)
    if request.HasField("camera"):
        scene._camera = as_camera(request.camera)
        scene._camera._assets = dict(assets) if request.camera.HasField("photograph") else {}
    return scene
