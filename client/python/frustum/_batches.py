"""Makes the request for a batch from one or many scenes, cameras and updates."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from frustum._arrays import ArrayLike
from frustum._requests import Outputs, Request, UpdateLike, as_update
from frustum.camera import Camera, as_camera
from frustum.errors import refuse
from frustum.scene import Options, Scene, as_scene, merged_options
from frustum.update import Update
from frustum.v1 import render_service_pb2


def listed(value: Any) -> Any:
    """A generator, or an array of objects, as a list. Anything else stays as it is."""
    is_objects = isinstance(value, np.ndarray) and value.dtype == object and value.ndim == 1
    return list(value) if is_objects or isinstance(value, Iterator) else value


def as_cameras(cameras: Any) -> list[Camera]:
    """Takes one or a list. Only a lone camera keeps a stack of poses."""
    if not isinstance(cameras, Sequence):
        return [as_camera(cameras)]
    if not cameras:
        refuse("cameras", "is empty")
    return [one for camera in cameras for one in as_camera(camera)._unstacked()]


def batch_request(scenes: Any, cameras: Any, size: ArrayLike | None, outputs: Outputs | None,
                  options: Options | None, updates: UpdateLike | None) -> tuple[Request, bool]:
    """Also returns whether every background is opaque."""
    scenes, cameras, updates = listed(scenes), listed(cameras), listed(updates)
    request = Request(render_service_pb2.RenderBatchRequest())
    counts: dict[str, int] = {}  # Of frames, by what has one entry for each.
    all_scenes = _scenes(scenes, options)
    counts["scenes"] = len(all_scenes)
    request.set_scenes(all_scenes)
    request.set_outputs(all_scenes[0], outputs, stacked=True)

    all_cameras = _own_cameras(all_scenes) if cameras is None else as_cameras(cameras)
    all_cameras = request.set_options(all_scenes[0], all_cameras, size, options)
    counts["cameras"] = len(all_cameras) or 1
    if len(all_cameras) == 1 and all_cameras[0]._views is not None:
        counts["cameras"] = len(all_cameras[0]._views)
        if counts["cameras"] > 1:
            request.attach("view_matrices", all_cameras[0]._views.astype("<f8").tobytes())
        else:
            all_cameras = all_cameras[0]._unstacked()
    request.message.cameras.extend([camera._message for camera in all_cameras])

    if isinstance(updates, Sequence) and updates and isinstance(updates[0], (Update, Mapping)):
        counts["update"] = len(updates)
    elif updates is not None:
        updates = as_update(updates)
        counts.update(updates._frame_counts)
    count = request.message.frame_count = max(counts.values())
    for field, own in counts.items():
        if own not in (1, count):
            longest = max(counts, key=counts.__getitem__)
            refuse(field, f"is for {own} frames, but {longest} is for {count}")

    if isinstance(updates, Update):
        request.attach("updates", updates._serialized(all_scenes))
    elif updates is not None:
        for i, update in enumerate(map(as_update, updates)):
            for field in update._frame_counts:
                refuse(field, "cannot have an axis of frames in a list of updates")
            own_scene = len(all_scenes) == len(updates)
            request.attach("updates", update._serialized([all_scenes[i]] if own_scene
                                                         else all_scenes))
    return request, all(scene._pack().is_opaque for scene in all_scenes)


def _scenes(scenes: Any, options: Options | None) -> list[Scene]:
    if not isinstance(scenes, Sequence) or isinstance(scenes, str):
        return [as_scene(scenes)]
    if not scenes:
        refuse("scenes", "is empty")
    converted = [as_scene(scene) for scene in scenes]
    if len({scene._serialized_options for scene in converted}) > 1:
        merged = [merged_options(scene._options, options) for scene in converted]
        for i, own in enumerate(merged):
            if own != merged[0]:
                refuse(f"scenes[{i}]", "has other options than the first scene, and a batch has "
                                       "one set of them; give those that differ in `options`")
    return converted


def _own_cameras(scenes: Sequence[Scene]) -> list[Camera]:
    if all(scene._camera is None for scene in scenes):
        return []
    framing = Camera()
    cameras = [scene._camera or framing for scene in scenes]
    return cameras if len(cameras) == 1 else as_cameras(cameras)
