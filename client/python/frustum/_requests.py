"""Turns the arguments of a call into a serialized request."""

import functools
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from google.protobuf.message import Message

from frustum import _arrays, _forms, _wire
from frustum._arrays import ArrayLike
from frustum._assets import Assets
from frustum._connection.service import Call
from frustum.camera import Camera, CameraLike, as_camera
from frustum.errors import refuse
from frustum.frame import BYTES_PER_PIXEL, PICTURES
from frustum.scene import Options, Scene, merged_options
from frustum.update import Update
from frustum.v1 import frame_pb2, image_pb2, motion_pb2, options_pb2

# The names of outputs, or a dict in the form of a scene file's `outputs`.
Outputs = str | Iterable[str] | Mapping[str, Any] | frame_pb2.Outputs
# An Update, or the poses to make one from.
UpdateLike = Any

_DEFAULT_SIZE = (1024, 768)
_OUTPUT_NAMES = [name for name in frame_pb2.Outputs.DESCRIPTOR.fields_by_name
                 if name in frame_pb2.Frame.DESCRIPTOR.fields_by_name] + ["masks"]
_ARRAY_FORMATS = (image_pb2.IMAGE_FORMAT_UNSPECIFIED, image_pb2.IMAGE_FORMAT_RAW,
                  image_pb2.IMAGE_FORMAT_NPY)


class Request:
    """A message with its small fields, and the large ones serialized beside it."""

    def __init__(self, message: Any) -> None:
        self.message = message
        self._pieces: list[bytes] = []
        self._pools: list[Assets] = []
        self._origin = ""

    def attach(self, field: str, payload: bytes) -> None:
        number = self.message.DESCRIPTOR.fields_by_name[field].number
        self._pieces += _wire.head(number, len(payload)), payload

    def call(self, method: str, more: Message | None = None) -> Call:
        """`more` is merged into this one call."""
        pieces = [self.message.SerializeToString(), *self._pieces]
        if more is not None:
            pieces.append(more.SerializeToString())
        return Call(method, b"".join(pieces), self._pools, self._origin)

    def set_scene(self, scene: Scene) -> None:
        packed = scene._pack()
        if packed.goes_inline or not hasattr(self.message, "scene_asset"):
            packed.goes_inline = False
            self.attach("scene", packed.data)
        else:
            self.message.scene_asset = packed.asset().name
        self._pools.append(packed.assets)
        self._origin = scene._origin

    def set_scenes(self, scenes: Sequence[Scene]) -> None:
        """A batch has all of its scenes inside it, or none."""
        most_inline_bytes = 8 << 20
        packs = [scene._pack() for scene in scenes]
        if (any(packed.goes_inline for packed in packs)
                and sum(len(packed.data) for packed in packs) <= most_inline_bytes):
            for packed in packs:
                packed.goes_inline = False
                self.attach("scenes", packed.data)
        else:
            self.message.scene_assets.extend([packed.asset().name for packed in packs])
        self._pools += [packed.assets for packed in packs]

    def set_view(self, scene: Scene, camera: CameraLike | None, size: ArrayLike | None,
                 options: Options | None) -> Camera | None:
        """Sets the camera and the options, and returns the camera."""
        chosen = scene._camera if camera is None else as_camera(camera)
        cameras = self.set_options(scene, [] if chosen is None else [chosen], size, options)
        if cameras:
            self.message.camera.CopyFrom(self.single(cameras[0], "camera"))
        return cameras[0] if cameras else None

    def set_options(self, scene: Scene, cameras: Sequence[Camera], size: ArrayLike | None,
                    options: Options | None) -> list[Camera]:
        """The size is the call's, else the cameras', else the scene's. Returns cameras of it."""
        merged = merged_options(scene._options, options)
        if size is None and _gives_size(options) and (merged.width or merged.height):
            if not (merged.width and merged.height):
                refuse("options.height" if merged.width else "options.width",
                       "is missing; give both width and height, or neither")
            size = merged.width, merged.height
        if size is None:
            sizes = {camera.size for camera in cameras if camera.size is not None}
            if len(sizes) > 1:
                refuse("cameras", f"have different sizes, {sorted(sizes)}; give one with `size`")
            size = sizes.pop() if sizes else None
        if size is not None:
            size = merged.width, merged.height = _arrays.image_size(size)
            cameras = [camera if camera.size in (None, size) else camera.resized(size)
                       for camera in cameras]
        self.message.options.CopyFrom(merged)
        self._pools += [camera._assets for camera in cameras if camera._assets]
        return list(cameras)

    def single(self, camera: Camera, field: str) -> Any:
        if camera._views is not None:
            refuse(field, f"has {len(camera._views)} poses; draw them with render_batch or "
                          "render_frames")
        return camera._message

    def set_outputs(self, scene: Scene, outputs: Outputs | None, stacked: bool = False) -> None:
        if outputs is None:
            outputs = [field.name for field, _ in scene._outputs.ListFields()] or ["color"]
            if scene._outputs.HasField("objects"):
                self.message.outputs.objects.CopyFrom(scene._outputs.objects)
        if isinstance(outputs, dict) and all(type(value) is str for value in outputs.values()):
            self.message.outputs.MergeFrom(_outputs_in_formats(tuple(outputs.items()), stacked))
        elif isinstance(outputs, (Mapping, Message)):
            self.message.outputs.MergeFrom(_outputs_of_form(outputs, stacked))
        else:
            is_list = isinstance(outputs, Iterable) and not isinstance(outputs, str)
            names = tuple(map(str, outputs)) if is_list else (str(outputs),)
            self.message.outputs.MergeFrom(_outputs_named(names, stacked))

    def set_update(self, scene: Scene, update: UpdateLike | None) -> None:
        if update is not None:
            self.attach("update", _one_moment(scene, update))

    def set_flow_target(self, scene: Scene, target: Any) -> None:
        if target is None:
            return
        if isinstance(target, (Camera, Update)):
            target = {"camera" if isinstance(target, Camera) else "update": target}
        if not isinstance(target, Mapping) or not set(target) <= {"camera", "update"}:
            refuse("flow_to", 'must be a Camera, an Update, or a dict with "camera" and "update"')
        message = motion_pb2.FlowTarget()
        if target.get("camera") is not None:
            camera = as_camera(target["camera"])
            if camera.size is not None:
                camera = camera.resized(_full_size(self.message.options))
            message.camera.CopyFrom(self.single(camera, "flow_to.camera"))
            message.camera.SetInParent()
            self._pools.append(camera._assets)
        payload = message.SerializeToString()
        if target.get("update") is not None:
            payload += _wire.field(motion_pb2.FlowTarget.UPDATE_FIELD_NUMBER,
                                   _one_moment(scene, target["update"]))
        self.attach("flow_to", payload)

    def frame_size(self) -> tuple[int, int]:
        options = self.message.options
        if options.HasField("region"):
            return options.region.width, options.region.height
        return _full_size(options)

    def most_pixel_bytes(self, frames: int = 1) -> int:
        """Room enough in shared memory for the outputs that are arrays."""
        padding = 64
        width, height = self.frame_size()
        eyes = 2 if self.message.options.HasField("stereo") else 1
        return sum(eyes * (frames * width * height * BYTES_PER_PIXEL[field.name] + padding)
                   for field, encoding in self.message.outputs.ListFields()
                   if field.name in BYTES_PER_PIXEL and encoding.format in _ARRAY_FORMATS)


def as_update(value: UpdateLike) -> Update:
    if isinstance(value, Update):
        return value
    if isinstance(value, Mapping) and any(isinstance(key, str) for key in value):
        keys = ("poses", "nodes", "visible", "quaternions", "meshes")
        for key in value:
            if key not in keys:
                refuse(f"update.{key}", "is not a known field; " + _forms.suggest(str(key), keys))
        return Update(**value)
    return Update(value)


def _one_moment(scene: Scene, value: UpdateLike) -> bytes:
    update = as_update(value)
    for field, count in update._frame_counts.items():
        refuse(field, f"is for {count} frames; draw them with render_batch")
    return update._serialized([scene])


def _full_size(options: options_pb2.RenderOptions) -> tuple[int, int]:
    return (options.width, options.height) if options.width else _DEFAULT_SIZE


def _gives_size(options: Options | None) -> bool:
    if isinstance(options, Mapping):
        return "width" in options or "height" in options
    return options is not None and (options.HasField("width") or options.HasField("height"))


@functools.lru_cache(maxsize=64)
def _outputs_named(names: tuple[str, ...], stacked: bool) -> frame_pb2.Outputs:
    form: dict[str, Any] = {}
    for name in names:
        if name not in _OUTPUT_NAMES:
            refuse("outputs", f"({name!r}) is not known; "
                              + _forms.suggest(name, _OUTPUT_NAMES))
        form[name] = {}
    if form.pop("masks", None) is not None:
        form["objects"] = {"masks": True}
    return _outputs_of_form(form, stacked)


@functools.lru_cache(maxsize=64)
def _outputs_in_formats(formats: tuple[tuple[str, str], ...], stacked: bool) -> frame_pb2.Outputs:
    return _outputs_of_form(dict(formats), stacked)


def _outputs_of_form(form: Any, stacked: bool) -> frame_pb2.Outputs:
    if isinstance(form, Mapping):
        form = {key: {"format": value} if isinstance(value, str) else value
                for key, value in form.items()}
    outputs = _forms.read(frame_pb2.Outputs(), form, "outputs")
    if outputs.HasField("shared_memory"):
        refuse("outputs.shared_memory", "is for the client to set; leave it out")
    if not outputs.ListFields():
        refuse("outputs", "is empty; name at least one, such as color")
    # Unlike raw pixels, an NPY file has an alpha only where the background needs one. But a batch
    # stacks only what is raw.
    for name in () if stacked else PICTURES:
        if outputs.HasField(name) and not getattr(outputs, name).format:
            getattr(outputs, name).format = image_pb2.IMAGE_FORMAT_NPY
    return outputs
