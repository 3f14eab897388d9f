"""The calls of the service."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from frustum import _arrays, _forms, _wire
from frustum._arrays import ArrayLike
from frustum._batches import as_cameras, batch_request, listed
from frustum._connection.service import Call, Service
from frustum._connection.settings import settings_of
from frustum._connection.shared_memory import Pixels
from frustum._programs import Path
from frustum._requests import Outputs, Request, UpdateLike
from frustum.camera import CameraLike
from frustum.errors import InvalidArgument, refuse, warn
from frustum.frame import Batch, Frame
from frustum.geometry import RayHits, Stages
from frustum.grading import Comparison
from frustum.image import ImageLike, image_message
from frustum.mesh import Mesh
from frustum.scene import Options, Scene, SceneLike, as_scene
from frustum.v1 import grading_service_pb2 as grading_pb2
from frustum.v1 import options_pb2
from frustum.v1 import render_service_pb2 as render_pb2

_RENDER = "/frustum.v1.RenderService/"
_GRADING = "/frustum.v1.GradingService/"

# Rays and pixels go in calls of so many, which stay within a server's usual limit on a message.
_MOST_IN_A_CALL = 1 << 19

# Where a pixel is sampled, from its top-left corner.
_SAMPLE_IN_PIXEL = {
    options_pb2.SAMPLE_POINT_UNSPECIFIED: (0.5, 0.5), options_pb2.SAMPLE_POINT_CENTER: (0.5, 0.5),
    options_pb2.SAMPLE_POINT_CORNER: (0, 1), options_pb2.SAMPLE_POINT_TOP_LEFT: (0, 0)}


class Client:
    """Calls a server. Threads can share one, forked processes can go on using it, and it pickles.

    address: HOST:PORT, several with commas between them, or unix:PATH. Default: FRUSTUM_SERVER,
             or else a private server, which ends with this client or this process.
    timeout: seconds for each call, with its uploads and retries. Default: no limit.

    The other arguments are the command line's flags, and default to the same variables of the
    environment: FRUSTUM_TOKEN, FRUSTUM_TLS_CA and so on. Those of TLS are paths of PEM files.

    In each call, `camera` takes the place of the scene's, and each of `options` that of the
    scene's same option. `size` is the width and height. `update` is an Update, or its poses.
    """

    def __init__(self, address: str | Sequence[str] | None = None, *, timeout: float | None = None,
                 token: str | None = None, token_file: Path | None = None, tls: bool | None = None,
                 tls_ca: Path | None = None, tls_cert: Path | None = None,
                 tls_key: Path | None = None, tls_server_name: str | None = None,
                 retry_seconds: float | None = None) -> None:
        self._service = Service(settings_of(
            address=address, timeout=timeout, token=token, token_file=token_file, tls=tls,
            tls_ca=tls_ca, tls_cert=tls_cert, tls_key=tls_key, tls_server_name=tls_server_name,
            retry_seconds=retry_seconds))

    @property
    def address(self) -> str:
        """The server's. Other clients may use a private server's too, while it lasts."""
        return self._service.address()

    def close(self) -> None:
        self._service.close()

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def check_health(self) -> None:
        """Raises Unavailable unless a server says that it is serving."""
        self._service.check_health()

    def render(self, scene: SceneLike, camera: CameraLike | None = None, *,
               size: ArrayLike | None = None, outputs: Outputs | None = None,
               options: Options | None = None, update: UpdateLike | None = None,
               flow_to: Any = None) -> Frame:
        """Draws one frame.

        outputs: names of Frame's arrays, "objects" or "masks". Default: the scene file's, else
                 "color". A dict may ask for files, as {"color": "png", "depth": {}} does.
        flow_to: for "flow": the second moment's Camera or Update, or a dict of "camera" and
                 "update".
        """
        request = _still(render_pb2.RenderRequest(), scene, camera, size, outputs, options, update,
                         flow_to)
        reply, pixels = self._service.draw(request.call(_RENDER + "Render"),
                                           render_pb2.RenderRequest.OUTPUTS_FIELD_NUMBER,
                                           request.most_pixel_bytes())
        return _frame(reply, render_pb2.RenderResponse.FRAME_FIELD_NUMBER, request, pixels)[0]

    def render_batch(self, scenes: SceneLike | Sequence[SceneLike],
                     cameras: CameraLike | Sequence[CameraLike] | None = None, *,
                     size: ArrayLike | None = None, outputs: Outputs | None = None,
                     options: Options | None = None, update: UpdateLike | None = None) -> Batch:
        """Draws many small frames in one call, a frame to a thread.

        Each of `scenes`, `cameras` and `update` is one for all frames, or a list with one for
        each. Faster than a list are one Camera with a stack of poses, and one Update whose arrays
        have the frames as their first axis.
        """
        request, is_opaque = batch_request(scenes, cameras, size, outputs, options, update)
        count = request.message.frame_count
        reply, pixels = self._service.draw(request.call(_RENDER + "RenderBatch"),
                                           render_pb2.RenderBatchRequest.OUTPUTS_FIELD_NUMBER,
                                           request.most_pixel_bytes(count))
        batch = Batch(reply, count, request.frame_size(), is_opaque, pixels)
        for warning in batch.message.warnings:
            warn(warning)
        return batch

    def render_frames(self, scene: SceneLike,
                      cameras: CameraLike | Sequence[CameraLike] | None = None, *,
                      turntable: int | None = None, size: ArrayLike | None = None,
                      outputs: Outputs | None = None, options: Options | None = None,
                      update: UpdateLike | None = None) -> Iterator[Frame]:
        """Yields a frame for each camera as it arrives, or `turntable` frames from around one
        camera's target. Replicas share the frames, and a broken stream goes on where it was."""
        scene, cameras = as_scene(scene), listed(cameras)
        request = Request(render_pb2.RenderFramesRequest())
        request.set_scene(scene)
        request.set_outputs(scene, outputs)
        request.set_update(scene, update)
        messages = []
        if turntable is not None:
            count = request.message.turntable.frame_count = _forms.integer(turntable, "turntable")
            if isinstance(cameras, Sequence):
                refuse("cameras", "must be one camera for a turntable to start from")
            request.set_view(scene, cameras, size, options)
        elif cameras is None:
            refuse("cameras", "is missing; give them, or a turntable")
        else:
            sized = request.set_options(scene, as_cameras(cameras), size, options)
            messages = [one._message for camera in sized for one in camera._unstacked()]
            count = len(messages)

        def share(first: int, end: int | None) -> Call:
            # The first share has all cameras, to be checked. Each other has its own, and the next
            # one for its last frame's flow.
            more = render_pb2.RenderFramesRequest()
            more.cameras.extend(messages[first:end + 1] if first and end else messages[first:])
            more.frames.first = 0 if messages else first
            more.frames.count = (end or count) - first
            return request.call(_RENDER + "RenderFrames", more)

        replies = self._service.stream(share, lambda reply: count)
        number = render_pb2.RenderFramesResponse.FRAME_FIELD_NUMBER
        return (_frame(reply, number, request)[0] for reply in replies)

    def render_strips(self, scene: SceneLike, camera: CameraLike | None = None, *,
                      size: ArrayLike | None = None, outputs: Outputs | None = None,
                      options: Options | None = None, update: UpdateLike | None = None,
                      flow_to: Any = None, rows: int | None = None) -> Iterator[Frame]:
        """Yields a picture of any size from the top, in strips of about so many rows. Each has
        arrays, and its `first_row`."""
        request = _still(render_pb2.RenderStripsRequest(), scene, camera, size, outputs, options,
                         update, flow_to)
        if isinstance(outputs, Mapping) and any(outputs.values()):
            refuse("outputs", "must be names, since strips are arrays; `frustum render` writes "
                              "files of any size")
        if rows is not None:
            request.message.tile_size = _forms.integer(rows, "rows")
            if request.message.tile_size == 0:
                refuse("rows", "(0) must be at least 1")
        number = render_pb2.RenderStripsResponse.FRAME_FIELD_NUMBER

        def share(first: int, end: int | None) -> Call:
            more = render_pb2.RenderStripsRequest()
            more.strips.first = first
            if end is not None:
                more.strips.count = end - first
            return request.call(_RENDER + "RenderStrips", more)

        def count_of(reply: bytes) -> int:
            rest = _wire.take(reply, number)[1]
            return int(render_pb2.RenderStripsResponse.FromString(rest).strip_count)

        def strip_of(reply: bytes) -> Frame:
            frame, rest = _frame(reply, number, request)
            place = render_pb2.RenderStripsResponse.FromString(rest)
            frame.first_row, frame._row_count = place.first_row, place.row_count
            return frame

        return (strip_of(reply) for reply in self._service.stream(share, count_of))

    def transform(self, scene: SceneLike, camera: CameraLike | None = None, *,
                  size: ArrayLike | None = None, options: Options | None = None,
                  update: UpdateLike | None = None, **fields: Any) -> Stages:
        """Returns the matrices, and the vertices at each stage, without drawing.

        Other keywords are fields of TransformRequest, such as convention="vulkan",
        stages=["clip", "screen"] and nodes=[0].
        """
        request = _viewed(_forms.read(render_pb2.TransformRequest(), fields, ""), as_scene(scene),
                          camera, size, options, update)
        reply = self._service.call(request.call(_RENDER + "Transform"))
        return Stages(render_pb2.TransformResponse.FromString(reply))

    def project(self, points: ArrayLike, camera: CameraLike, *, size: ArrayLike | None = None,
                options: Options | None = None) -> NDArray[np.float64]:
        """Takes (..., 3) points of the world to column, row and depth, as the arrays of a frame
        have them. The column and row are NaN where a lens does not show the point."""
        world = _arrays.vectors(points, "points")
        if world.size == 0:
            return world.copy()
        # A mesh has 32-bit floats. Taken from the eye, they are off by too small an angle to show.
        # Pixels are counted from the top left in this convention.
        asked: dict[str, Any] = {"convention": "webgpu", "stages": ["eye", "screen"]}
        view = self.transform(Scene(), camera, size=size, options=options, **asked).view
        eye = np.linalg.solve(view[:3, :3], -view[:3, 3])
        scene = Scene()
        scene.add(Mesh(_arrays.finite(world, "points").reshape(-1, 3) - eye),
                  transform=[{"translate": eye}])
        request = _viewed(_forms.read(render_pb2.TransformRequest(), asked, ""), scene, camera,
                          size, options)
        reply = self._service.call(request.call(_RENDER + "Transform"))
        node = Stages(render_pb2.TransformResponse.FromString(reply)).nodes[0]
        is_panorama = request.message.camera.HasField("equirectangular")
        depths = np.linalg.norm(node.eye, axis=1) if is_panorama else -node.eye[:, 2]
        pixels = node.screen[:, :2] - _SAMPLE_IN_PIXEL[request.message.options.sample_point]
        return np.column_stack([pixels, depths]).reshape(world.shape)

    def unproject(self, pixels: ArrayLike, camera: CameraLike | None = None, *,
                  size: ArrayLike | None = None, options: Options | None = None,
                  scene: SceneLike | None = None) -> NDArray[np.float64]:
        """Takes (..., 3) columns, rows and depths back into the world. A depth that is not finite
        gives NaN. The scene is needed only for its camera, or by a camera that frames it."""
        given = _arrays.vectors(pixels, "pixels")
        if camera is None and scene is None:
            refuse("camera", "is missing; give it, or a scene that has one")
        scene = Scene() if scene is None else as_scene(scene)
        flat = given.reshape(-1, 3)
        world = np.full(flat.shape, np.nan)
        drawn = np.flatnonzero(np.isfinite(flat[:, 2]))
        for first in range(0, len(drawn), _MOST_IN_A_CALL):
            some = drawn[first:first + _MOST_IN_A_CALL]
            request = _viewed(render_pb2.UnprojectRequest(), scene, camera, size, options)
            request.attach("pixels", flat[some].astype("<f8").tobytes())
            try:
                reply = self._service.call(request.call(_RENDER + "Unproject"))
            except InvalidArgument as error:
                raise _with_callers_index(error, some, given.shape) from None
            packed = _wire.take(reply, render_pb2.UnprojectResponse.WORLD_FIELD_NUMBER)[0]
            world[some] = np.frombuffer(packed, "<f8").reshape(-1, 3)
        return world.reshape(given.shape)

    def cast_rays(self, scene: SceneLike, origins: ArrayLike, directions: ArrayLike, *,
                  min_distance: float = 0, max_distance: float = math.inf,
                  update: UpdateLike | None = None) -> RayHits:
        """Finds where rays first meet a face. `origins` and `directions` are (..., 3), and are
        broadcast against each other."""
        scene = as_scene(scene)
        starts = _arrays.finite(_arrays.vectors(origins, "origins"), "origins").copy()
        ways = _arrays.finite(_arrays.vectors(directions, "directions"), "directions").copy()
        _arrays.refuse_first(~ways.any(axis=-1), ways, "directions", "points nowhere")
        try:
            shape = np.broadcast_shapes(starts.shape, ways.shape)
        except ValueError:
            refuse("origins", f"has shape {starts.shape}, which does not go with {ways.shape}")
        all_starts, all_ways = (np.broadcast_to(a, shape).reshape(-1, 3) for a in (starts, ways))
        is_endless = max_distance is None or _forms.number(max_distance, "max_distance") == math.inf
        limits = {"min_distance": min_distance,
                  "max_distance": None if is_endless else max_distance}
        replies = []
        for first in range(0, len(all_ways), _MOST_IN_A_CALL):
            some = slice(first, first + _MOST_IN_A_CALL)
            request = Request(_forms.read(render_pb2.CastRaysRequest(), limits, ""))
            request.set_scene(scene)
            request.set_update(scene, update)
            own_starts = starts if starts.size == 3 else all_starts[some]
            request.attach("origins", own_starts.astype("<f8").tobytes())
            request.attach("directions", all_ways[some].astype("<f8").tobytes())
            replies.append(render_pb2.CastRaysResponse.FromString(
                self._service.call(request.call(_RENDER + "CastRays"))))

        def joined(name: str, dtype: str, *last_axis: int) -> NDArray[Any]:
            data = bytearray().join(getattr(reply, name) for reply in replies)
            return np.frombuffer(data, dtype).reshape(shape[:-1] + last_axis)

        return RayHits(joined("distances", "<f8"), joined("ids", "<i4", 2),
                       joined("normals", "<f4", 3), joined("barycentrics", "<f4", 3), starts, ways)

    def compare_image(self, scene: SceneLike, submission: ImageLike, *,
                      camera: CameraLike | None = None, size: ArrayLike | None = None,
                      options: Options | None = None, reference: ImageLike | None = None,
                      tolerances: Mapping[str, Any] | None = None) -> Comparison:
        """Judges a student's picture of a scene, and names its mistakes."""
        message = _forms.read(grading_pb2.CompareImageRequest(with_pictures=True), {
            "submission": image_message(submission, "submission"), "tolerances": tolerances,
            "reference": None if reference is None else image_message(reference, "reference")}, "")
        request = _viewed(message, as_scene(scene), camera, size, options)
        reply = grading_pb2.CompareImageResponse.FromString(
            self._service.call(request.call(_GRADING + "CompareImage")))
        return Comparison(reply.comparison, reply.difference.data)

    def compare_numbers(self, scene: SceneLike, numbers: Mapping[str, ArrayLike], *,
                        camera: CameraLike | None = None, size: ArrayLike | None = None,
                        options: Options | None = None, node: int | None = None,
                        convention: str | None = None,
                        tolerances: Mapping[str, Any] | None = None) -> Comparison:
        """Judges a student's matrices and vertices, given by stage: {"view": ..., "clip": ...}."""
        sets = [{"stage": stage, "node": node, "values": values}
                for stage, values in numbers.items()]
        message = _forms.read(grading_pb2.CompareNumbersRequest(), {
            "sets": sets, "convention": convention, "tolerances": tolerances}, "")
        request = _viewed(message, as_scene(scene), camera, size, options)
        reply = self._service.call(request.call(_GRADING + "CompareNumbers"))
        return Comparison(grading_pb2.CompareNumbersResponse.FromString(reply).comparison)

    def check_test(self, scene: SceneLike, *, camera: CameraLike | None = None,
                   size: ArrayLike | None = None, options: Options | None = None,
                   **fields: Any) -> dict[str, list[str]]:
        """The mistakes that a scene reveals, each with those that look the same there. Other
        keywords are fields of CheckTestRequest."""
        request = _viewed(_forms.read(grading_pb2.CheckTestRequest(), fields, ""), as_scene(scene),
                          camera, size, options)
        reply = self._service.call(request.call(_GRADING + "CheckTest"))
        return {found.mistake: list(found.looks_like)
                for found in grading_pb2.CheckTestResponse.FromString(reply).revealed}

    def draw_mistakes(self, scene: SceneLike, mistakes: str | Iterable[str], *,
                      camera: CameraLike | None = None, size: ArrayLike | None = None,
                      options: Options | None = None) -> bytes:
        """The PNG file that a student with these mistakes would hand in."""
        ids = [mistakes] if isinstance(mistakes, str) else list(mistakes)
        request = _viewed(_forms.read(grading_pb2.DrawMistakesRequest(), {"mistakes": ids}, ""),
                          as_scene(scene), camera, size, options)
        reply = self._service.call(request.call(_GRADING + "DrawMistakes"))
        return bytes(grading_pb2.DrawMistakesResponse.FromString(reply).picture.data)

    def list_mistakes(self) -> dict[str, str]:
        """The catalogue: each mistake's hint, by its id."""
        reply = self._service.call(Call(_GRADING + "ListMistakes", b""))
        return {mistake.id: mistake.hint
                for mistake in grading_pb2.ListMistakesResponse.FromString(reply).mistakes}


def _viewed(message: Any, scene: Scene, camera: CameraLike | None, size: ArrayLike | None,
            options: Options | None, update: UpdateLike | None = None) -> Request:
    request = Request(message)
    request.set_view(scene, camera, size, options)
    request.set_update(scene, update)
    request.set_scene(scene)
    return request


def _still(message: Any, scene: SceneLike, camera: CameraLike | None, size: ArrayLike | None,
           outputs: Outputs | None, options: Options | None, update: UpdateLike | None,
           flow_to: Any) -> Request:
    scene = as_scene(scene)
    request = _viewed(message, scene, camera, size, options, update)
    request.set_outputs(scene, outputs)
    request.set_flow_target(scene, flow_to)
    return request


def _with_callers_index(error: InvalidArgument, sent: NDArray[np.intp],
                        shape: tuple[int, ...]) -> InvalidArgument:
    """The server counts through the numbers of the pixels that it was sent, which are only some."""
    found = re.fullmatch(r"pixels\[(\d+)]", error.field)
    if found is None:
        return error
    pixel, coordinate = divmod(int(found[1]), 3)
    place = np.unravel_index(3 * int(sent[pixel]) + coordinate, shape)
    field = f"pixels[{', '.join(map(str, place))}]"
    return InvalidArgument(field + str(error).removeprefix(error.field), field=field,
                           request_id=error.request_id)


def _frame(reply: bytes, field_number: int, request: Request,
           pixels: Pixels | None = None) -> tuple[Frame, bytes]:
    """The frame in a reply, and the reply without it."""
    serialized, rest = _wire.take(reply, field_number)
    frame = Frame._parse(serialized, request.frame_size(), pixels)
    for warning in frame.message.warnings:
        warn(warning)
    return frame, rest
