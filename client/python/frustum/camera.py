"""Cameras from K matrices and poses, from a scene file's forms, or from a camera file."""

import copy
import math
import os
import pathlib
from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from frustum import _arrays, _programs
from frustum._arrays import ArrayLike
from frustum._assets import Asset
from frustum._image_forms import ImageReader
from frustum._opencv_forms import entries_of_k
from frustum.errors import refuse
from frustum.image import ImageLike
from frustum.v1 import camera_pb2

Axes = Literal["opencv", "opengl"]

# Frustum's eye space is OpenGL's. These are the signs of its axes in each camera space.
_EYE_FROM_CAMERA = {"opengl": (1, 1, 1), "opencv": (1, -1, -1)}


class Camera:
    """A pose, a projection and perhaps a picture's size. It never changes.

    K:           the 3 x 3 intrinsic matrix, as OpenCV has it: the centre of the top-left pixel is
                 (0, 0). Without a pose, the world is OpenCV's camera space.
    size:        the width and height that K is for. Drawn at another size, K is scaled with it.
    distortion:  the lens's coefficients in OpenCV's order, and `model` its kind, such as "fisheye".
    near, far:   with K. Default: around the scene.

    The pose is one of:
    world_from_camera, camera_from_world: a 4 x 4 or 3 x 4 matrix, or a stack of them for a batch
                 or a sequence. `axes` says where the camera looks: "opencv" along +z with y down,
                 as in COLMAP and Open3D, or "opengl" along -z with y up, as in pyrender, Blender
                 and NeRF.
    rvec, tvec:  as cv2.solvePnP gives them.

    photograph:  an image to show in place of the background.

    Other keywords are a scene file's, such as look_at={"eye": [0, 1, 5]}.
    """

    def __init__(self, *, K: ArrayLike | None = None, size: ArrayLike | None = None,
                 distortion: ArrayLike | None = None, model: str | None = None,
                 near: float | None = None, far: float | None = None,
                 world_from_camera: ArrayLike | None = None,
                 camera_from_world: ArrayLike | None = None, axes: Axes | None = None,
                 rvec: ArrayLike | None = None, tvec: ArrayLike | None = None,
                 photograph: ImageLike | None = None, **form: Any) -> None:
        lens = {"distortion": distortion, "model": model, "near": near, "far": far}
        if K is not None:
            _set_once(form, "intrinsics", entries_of_k(K, "camera.K") | lens, "K")
            if (near is None) != (far is None):
                refuse("camera.near" if near is None else "camera.far",
                       "is missing; give both near and far, or neither")
            if near is None:
                form["enclose_scene"] = True
        for name, value in lens.items():
            if K is None and value is not None:
                refuse(f"camera.{name}", "needs K")

        views = _views(world_from_camera, camera_from_world, axes, rvec, tvec)
        if views is not None and views.ndim == 2:
            _set_once(form, "view_matrix", views, "another pose")
        reader = ImageReader()
        self._message = reader.read(camera_pb2.Camera(), form | {"photograph": photograph},
                                    "camera")
        self._assets: dict[str, Asset] = reader.assets
        # Eye from world for each frame, if there is a stack of poses. The message then has none.
        self._views = views if views is not None and views.ndim == 3 else None
        pose = self._message.WhichOneof("pose")
        if self._views is not None and pose:
            refuse(f"camera.{pose}", "cannot be given together with another pose")
        if K is not None and views is None and not pose:
            self._message.opencv_pose.rotation.extend(np.eye(3).ravel().tolist())

        self.size = None if size is None else _arrays.image_size(size, "camera.size")
        # From a camera file: its photograph as it is named there, and that file if it was found.
        self.name = ""
        self.photograph_file: pathlib.Path | None = None

    @property
    def K(self) -> NDArray[np.float64] | None:
        """The intrinsic matrix, if the camera has one."""
        if not self._message.HasField("intrinsics"):
            return None
        k = self._message.intrinsics
        return np.array([[k.fx, k.skew, k.cx], [0, k.fy, k.cy], [0, 0, 1]])

    def message(self) -> camera_pb2.Camera:
        """A copy of the camera as the proto files have it."""
        return copy.deepcopy(self._message)

    def with_photograph(self, photograph: ImageLike) -> "Camera":
        """The same camera, with this image in place of the background."""
        camera = self._with(self.message())
        reader = ImageReader()
        camera._message.ClearField("photograph")
        reader.read(camera._message, {"photograph": photograph}, "camera")
        camera._assets = reader.assets
        return camera

    def resized(self, size: ArrayLike) -> "Camera":
        """The same view in a picture of another width and height."""
        width, height = _arrays.image_size(size)
        if self.size == (width, height):
            return self
        camera = self._with(self.message())
        camera.size = width, height
        if self.size is not None and camera._message.HasField("intrinsics"):
            x, y = width / self.size[0], height / self.size[1]
            k = camera._message.intrinsics
            k.fx, k.skew, k.fy = x * k.fx, x * k.skew, y * k.fy
            # It is the picture's corner, at (-0.5, -0.5), that stays in place.
            k.cx, k.cy = x * (k.cx + 0.5) - 0.5, y * (k.cy + 0.5) - 0.5
        return camera

    def _with(self, message: camera_pb2.Camera) -> "Camera":
        camera = copy.copy(self)
        camera._message = message
        return camera

    def _unstacked(self) -> list["Camera"]:
        """One camera for each pose."""
        if self._views is None:
            return [self]
        cameras = [self._with(self.message()) for _ in self._views]
        for camera, view in zip(cameras, self._views):
            camera._views = None
            camera._message.view_matrix.values.extend(view.ravel().tolist())
        return cameras

    def __repr__(self) -> str:
        parts = [self.name, self._message.WhichOneof("pose"),
                 self._message.WhichOneof("projection"), self.size and "%d x %d" % self.size]
        return f"<frustum.Camera {', '.join(str(part) for part in parts if part)}>"


CameraLike = Camera | Mapping[str, Any] | camera_pb2.Camera


def as_camera(value: CameraLike) -> Camera:
    if isinstance(value, Camera):
        return value
    if isinstance(value, camera_pb2.Camera):
        return Camera()._with(copy.deepcopy(value))
    if not isinstance(value, Mapping):
        refuse("camera", "must be a frustum.Camera or a dict such as {'look_at': {'eye': "
                         f"[0, 1, 5]}}}}, but is {_arrays.describe(value)}")
    return Camera(**{str(key): entry for key, entry in value.items()})


def load_cameras(path: _programs.Path, *, size: ArrayLike | None = None) -> list[Camera]:
    """Reads a COLMAP model's folder or a transforms.json. This needs the program `frustum`.

    With a `size`, every camera is resized to it.
    """
    flags = [] if size is None else ["--size=%dx%d" % _arrays.image_size(size)]
    exported, _ = _programs.export([f"--cameras={os.fspath(path)}", *flags])
    cameras = []
    for listed in exported.cameras:
        camera = as_camera(listed.camera)
        camera.size = (listed.width, listed.height) if listed.width else None
        camera.name = listed.photograph
        if listed.photograph_file:
            camera.photograph_file = pathlib.Path(os.fsdecode(listed.photograph_file))
        cameras.append(camera)
    return cameras


def _set_once(form: dict[str, Any], key: str, value: object, source: str) -> None:
    if key in form:
        refuse(f"camera.{key}", f"cannot be given together with {source}")
    form[key] = value


def _views(world_from_camera: ArrayLike | None, camera_from_world: ArrayLike | None,
           axes: Axes | None, rvec: ArrayLike | None,
           tvec: ArrayLike | None) -> NDArray[np.float64] | None:
    """Eye from world, with shape (4, 4) or (frames, 4, 4)."""
    poses = {"world_from_camera": world_from_camera, "camera_from_world": camera_from_world,
             "rvec": rvec if rvec is not None else tvec}
    given = [name for name, pose in poses.items() if pose is not None]
    if len(given) > 1:
        refuse(f"camera.{given[1]}", f"cannot be given together with {given[0]}")
    if given in ([], ["rvec"]) and axes is not None:
        refuse("camera.axes", "is for world_from_camera and camera_from_world")
    if not given:
        return None
    if given == ["rvec"]:
        camera_from_world, axes = _pose_of_vectors(rvec, tvec), "opencv"
    if axes not in _EYE_FROM_CAMERA:
        refuse("camera.axes", 'must be "opencv" for a camera that looks along +z with y down, or '
                              '"opengl" for one that looks along -z with y up')
    field = f"camera.{given[0]}"
    pose = _arrays.matrices(world_from_camera if camera_from_world is None else camera_from_world,
                            field).astype(np.float64)
    if pose.ndim > 3 or pose.size == 0:
        refuse(field, f"must have shape (4, 4) or (frames, 4, 4), but has {pose.shape}")
    # A matrix that was inverted in 32-bit floats has a little noise there.
    if np.abs(_arrays.finite(pose, field)[..., 3, :] - [0, 0, 0, 1]).max() > 1e-5:
        refuse(field, "must have a last row of 0, 0, 0, 1; is it transposed?")
    pose[..., 3, :] = [0, 0, 0, 1]
    if camera_from_world is None:
        try:
            pose[..., :3, :3] = np.linalg.inv(pose[..., :3, :3])
        except np.linalg.LinAlgError:
            refuse(field, "cannot be inverted")
        pose[..., :3, 3:] = -pose[..., :3, :3] @ pose[..., :3, 3:]
    pose[..., :3, :] *= np.reshape(_EYE_FROM_CAMERA[str(axes)], (3, 1))
    return pose


def _pose_of_vectors(rvec: ArrayLike | None, tvec: ArrayLike | None) -> NDArray[np.float64]:
    def vector(value: ArrayLike | None, field: str) -> NDArray[np.float64]:
        flat = np.zeros(3) if value is None else _arrays.numbers(value, field).ravel()
        return _arrays.finite(_arrays.vectors(flat, field), field)

    turn = vector(rvec, "camera.rvec")
    return np.column_stack([_arrays.rotation(turn, math.hypot(*turn)), vector(tvec, "camera.tvec")])
