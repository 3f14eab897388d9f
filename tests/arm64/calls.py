"""The requests that both servers are sent. Between them they use every part of the contract."""

import hashlib
import itertools
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from google.protobuf.message import Message

import scenes
from frustum.v1 import asset_service_pb2 as assets
from frustum.v1 import camera_pb2, convention_pb2, motion_pb2, options_pb2, stages_pb2
from frustum.v1 import grading_service_pb2 as grading
from frustum.v1 import render_service_pb2 as rendering
from scenes import Fields, flat, xyz

Calls = Iterator[tuple[str, Message]]
# Asks the native server, for requests that contain a file or numbers that it made.
Ask = Callable[[Message], Any]

# More than one tile, and no multiple of any vector's length.
SIZE = {"width": 75, "height": 67}
# For many samples or shadow rays in each pixel, since qemu works out floats in software.
SMALL = {"width": 27, "height": 21}
POSE = {"look_at": {"eye": xyz(1.1, 1.7, 5.3), "target": xyz(0, 0.1, 0), "up": xyz(0.1, 1, 0)}}
PLANES = {"near": 0.4, "far": 30}
CAMERA = {**POSE, "perspective": {"fovy_degrees": 50, **PLANES}}
IMAGES = ["color", "depth", "ids", "normals", "overdraw", "depth_picture", "float_color",
          "distance", "positions", "barycentrics", "uvs"]
RAW = {"format": "IMAGE_FORMAT_RAW"}
SAMPLINGS = {"1 sample": {}, "4 samples": {"samples": 4, **SMALL},
             "16 samples": {"samples": 16, **SMALL},
             "4 multisamples": {"samples": 4, "multisample": True},
             "16 multisamples": {"samples": 16, "multisample": True, **SMALL}}
LENSES = {
    "LENS_MODEL_OPENCV": [-0.2, 0.05, 0.002, -0.003, 0.01, 0.02, 0.01, 0.003, 0.002, -0.001, 0.001,
                          0.002, 0.01, -0.02],
    "LENS_MODEL_FISHEYE": [0.05, -0.01, 0.003, -0.001],
    "LENS_MODEL_THIN_PRISM_FISHEYE": [0.05, -0.01, 0.002, 0.001, 0.003, -0.001, 0.002, -0.002],
    "LENS_MODEL_RAD_TAN_THIN_PRISM_FISHEYE": [0.05, -0.01, 0.003, -0.001, 0.0002, 0.0001, 0.002,
                                              0.001, 0.001, -0.002, 0.001, 0.0005],
    "LENS_MODEL_FOV": [0.9], "LENS_MODEL_DIVISION": [-0.2], "LENS_MODEL_EUCM": [0.6, 1.1]}


def every_call(ask: Ask) -> Calls:
    return itertools.chain(drawing_methods(), surfaces(), lighting(), cameras(), files(ask),
                           motion(), sequences(), numbers(), uploads(), grades(ask))


def values_of(enum: Any) -> list[str]:
    return list(enum.keys()[1:])


def view(scene: Fields, camera: Fields = CAMERA, **options: Any) -> Fields:
    return {"scene": scene, "camera": camera, "options": {**SIZE, **options}}


def drawn(name: str, scene: Fields, camera: Fields = CAMERA, **options: Any) -> Calls:
    """The colours alone are drawn by other kernels than all outputs together."""
    fields = view(scene, camera, **options)
    yield f"{name}, colour", rendering.RenderRequest(**fields, outputs={"color": RAW})
    yield f"{name}, all outputs", rendering.RenderRequest(
        **fields, outputs={output: RAW for output in IMAGES})


def drawing_methods() -> Calls:
    scene = scenes.textured()
    scene["nodes"] += scenes.strokes()["nodes"]
    for visibility, mode in itertools.product(values_of(options_pb2.Visibility),
                                              values_of(options_pb2.PolygonMode)):
        yield from drawn(f"{visibility}, {mode}", scene, visibility=visibility, polygon_mode=mode)
    for visibility in values_of(options_pb2.Visibility):
        yield from drawn(f"{visibility}, transparent", scenes.transparent(), visibility=visibility)
        yield from drawn(f"{visibility}, degenerate", scenes.degenerate(), visibility=visibility,
                         srgb=True)
    for (name, sampling), width in itertools.product(SAMPLINGS.items(), (1, 3.5)):
        sizes = {"line_width": width, "point_size": width, **sampling}
        yield from drawn(f"strokes {width} wide, {name}", scenes.strokes(), **sizes)
        yield from drawn(f"wireframe {width} wide, {name}", scenes.textured(),
                         polygon_mode="POLYGON_MODE_WIREFRAME", **sizes)
    for size in (2, 5, 20):
        yield from drawn(f"strokes unlit, points {size} wide", scenes.strokes(), point_size=size,
                         shading="SHADING_UNLIT")
    yield from drawn("wireframe, degenerate", scenes.degenerate(), srgb=True,
                     polygon_mode="POLYGON_MODE_WIREFRAME")
    choices = {
        "cull": values_of(options_pb2.Cull), "sample_point": values_of(options_pb2.SamplePoint),
        "interpolation": values_of(options_pb2.Interpolation), "depth_test": [False],
        "snap_to_pixels": [True], "region": [{"left": 33, "top": 7, "width": 40, "height": 31}],
        "viewport": [{"left": -9, "bottom": 11, "width": 70, "height": 63}]}
    for option, values in choices.items():
        for value in values:
            yield from drawn(f"{option} {value}", scene, **{option: value})
    yield from drawn("hierarchy", scenes.hierarchy())


def surfaces() -> Calls:
    kinds = {"plain": scenes.plain(), "textured": scenes.textured(),
             "transparent": scenes.transparent(), "physical": scenes.physical(environment={}),
             "degenerate": scenes.degenerate()}
    for kind, scene in kinds.items():
        for shading in values_of(options_pb2.Shading):
            yield from drawn(f"{kind}, {shading}", scene, shading=shading, srgb=False)
        for name, sampling in SAMPLINGS.items():
            yield from drawn(f"{kind}, sRGB and mipmaps, {name}", scene, srgb=True,
                             texture_filter="TEXTURE_FILTER_MIPMAP", **sampling)
        for name in ("1 sample", "4 multisamples"):
            yield from drawn(f"{kind}, shadows, {name}", scene, shadows=True, srgb=False,
                             **SAMPLINGS[name], **SMALL)
    for kind, texture_filter, srgb in itertools.product(
            ("textured", "degenerate"), ("NEAREST", "BILINEAR", "MIPMAP"), (False, True)):
        yield from drawn(f"{kind}, {texture_filter}, srgb {srgb}", kinds[kind], srgb=srgb,
                         texture_filter=f"TEXTURE_FILTER_{texture_filter}")
    yield from drawn("depth shades", kinds["plain"], shading="SHADING_DEPTH",
                     depth_shades={"by_distance": True, "black": 9, "white": 3})


def lighting() -> Calls:
    variations = [
        {"highlight": "HIGHLIGHT_PHONG", "highlights_in_shade": True, "one_sided": True,
         "viewer_position": xyz(1, 0, 1)},
        {"highlight": "HIGHLIGHT_BLINN", "clamp_at_vertices": True,
         "viewer_direction": xyz(0, 0, 1)}]
    for variation, shading in itertools.product(variations, ("SHADING_GOURAUD", "SHADING_PHONG")):
        yield from drawn(f"{variation['highlight']}, {shading}", scenes.textured(),
                         shading=shading, lighting=variation)
    panorama = {"image": scenes.noise(30, 64, 32, 3), "intensity": 1.5, "rotation_degrees": 40,
                "follows_camera": True}
    for tone_mapping in values_of(options_pb2.ToneMapping):
        yield from drawn(f"environment, {tone_mapping}", scenes.physical(environment=panorama),
                         srgb=True, tone_mapping=tone_mapping, exposure=1.3)
    yield from drawn("ground shadow", scenes.physical(ground_shadow={"opacity": 0.8}), {},
                     srgb=True, **SAMPLINGS["4 multisamples"])
    yield from drawn("ground shadow from above", scenes.physical(ground_shadow={}), srgb=True)


def lens_cameras() -> dict[str, Fields]:
    pinhole = {"fx": 40, "fy": 41, "cx": 36.2, "cy": 34.4, "skew": 0.3, **PLANES}
    lenses = {model: {**POSE, "intrinsics": {**pinhole, "model": model, "distortion": distortion}}
              for model, distortion in LENSES.items()}
    folded = {**pinhole, "distortion": [-0.6, 0, 0, 0]}
    return {**lenses, "folded lens": {**POSE, "intrinsics": folded},
            "panorama": {**POSE, "equirectangular": PLANES}}


def translation(x: float, y: float, z: float) -> list[float]:
    return [1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z, 0, 0, 0, 1]


def linear_cameras() -> dict[str, Fields]:
    volume = {"left": -3, "right": 2.5, "bottom": -2, "top": 2.2, "near": 3, "far": 20}
    eye, up = xyz(0.5, 1, 5), xyz(0, 1, 0.1)
    projection = [1.5, 0, 0.1, 0, 0, 2, 0, 0, 0, 0, -1.1, -1, 0, 0, -1, 0]
    return {
        "frustum": {"gaze": {"eye": eye, "direction": xyz(0, -0.2, -1), "up": up},
                    "frustum": volume},
        "orthographic": {"view_reference": {"vrp": eye, "vpn": eye, "vup": up},
                         "orthographic": volume},
        "matrices": {"view_matrix": {"values": translation(0.2, -0.3, -5)},
                     "projection_matrix": {"values": projection}},
        "oblique by direction": {**POSE, "oblique": {
            "volume": volume, "direction": xyz(0.3, 0.2, -1), "plane_distance": 5}},
        "oblique by angles": {**POSE, "oblique": {
            "volume": volume, "theta_degrees": 80, "phi_degrees": 100}},
        "OpenCV": {"opencv_pose": {"rotation": [0.8, 0, 0.6, 0, -1, 0, 0.6, 0, -0.8],
                                   "translation": xyz(0, 0.3, 5)},
                   "intrinsics": {"fx": 60, "fy": 61, "cx": 37, "cy": 33, **PLANES}},
        "screen": {**POSE, "screen": {"center": xyz(0, 0.2, 1), "u": xyz(1, 0, 0), "v": up,
                                      "width": 5, "height": 4, **PLANES}},
        "orbit": {**POSE, "perspective": {"fovx_degrees": 70, "aspect": 1.2, **PLANES},
                  "orbit_degrees": 77, "enclose_scene": True},
        "focal length": {**POSE, "perspective": {"focal_length": 28, "sensor_height": 24,
                                                 **PLANES}}}


def cameras() -> Calls:
    scene = scenes.lit([*scenes.textured()["nodes"][:3], {"mesh": scenes.soup(39, 20, 2)},
                        {"mesh": scenes.soup(40, 50, 1)}])
    for name, camera in (lens_cameras() | linear_cameras()).items():
        yield from drawn(name, scene, camera, texture_filter="TEXTURE_FILTER_MIPMAP")
    fisheye = lens_cameras()["LENS_MODEL_FISHEYE"]
    middle = {"region": {"left": 30, "top": 28, "width": 15, "height": 12}}
    for mode in values_of(options_pb2.PolygonMode):
        yield from drawn(f"fisheye, {mode}", scene, fisheye, polygon_mode=mode, samples=4, **middle)
    yield from drawn("fisheye, physical", scenes.physical(ground_shadow={}), fisheye, shadows=True,
                     srgb=True, **middle)
    for name in values_of(camera_pb2.ClassicalView):
        yield name, rendering.RenderRequest(**view(scenes.strokes(), {"view": name}))
    for layout in values_of(options_pb2.StereoLayout):
        yield from drawn(layout, scene, stereo={"layout": layout, "eye_separation": 0.2,
                                                "zero_parallax_distance": 5})
    for size, srgb in itertools.product([SIZE.values(), (50, 31), (200, 150)], (False, True)):
        photograph = scenes.noise(31, *size)
        yield from drawn(f"photograph {photograph['width']} wide, srgb {srgb}", scenes.hierarchy(),
                         {**CAMERA, "photograph": {"image": photograph}}, samples=4, srgb=srgb)


def radiance_file() -> bytes:
    """A panorama whose texels range over a factor of 2^16."""
    texels = np.random.default_rng(32).integers([128, 0, 0, 120], [256, 256, 256, 136], (8, 16, 4))
    return b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 8 +X 16\n" + texels.astype("u1").tobytes()


def files(ask: Ask) -> Calls:
    """Each format, written and then read back."""
    fields = view(scenes.textured())
    for name in ("PNG", "NPY", "PPM", "BMP", "TGA", "TIFF", "EXR", "JPEG", "WEBP"):
        quality = {"quality": 80} if name in ("JPEG", "WEBP") else {}
        request = rendering.RenderRequest(
            **fields, outputs={"color": {"format": f"IMAGE_FORMAT_{name}", **quality}})
        yield f"writing {name}", request
        if name != "NPY":
            image = {"image": {"data": ask(request).frame.color.data}}
            yield f"reading {name}", rendering.RenderRequest(
                **view(scenes.plain(), {**CAMERA, "photograph": image}), outputs={"color": RAW})
    png = {"format": "IMAGE_FORMAT_PNG"}
    outputs = {name: png for name in ("color", "ids", "normals", "overdraw", "depth_picture")}
    yield "every output as PNG", rendering.RenderRequest(
        **view(scenes.hierarchy(), width=401, height=297),
        outputs={**outputs, "depth": png, "distance": {**png, "depth_scale": 9000}})
    for name in ("NPY", "TIFF", "EXR"):
        yield f"floats as {name}", rendering.RenderRequest(**fields, outputs={
            output: {"format": f"IMAGE_FORMAT_{name}"}
            for output in ("depth", "normals", "float_color", "positions", "uvs")})
    panorama = {"image": {"format": "IMAGE_FORMAT_HDR", "data": radiance_file()}}
    yield from drawn("reading HDR", scenes.physical(environment=panorama), srgb=True)


def update(pose_format: str = "POSE_FORMAT_MATRIX_FLOAT64") -> Fields:
    """For `scenes.plain`: it moves one node, hides another and dents a third."""
    random = np.random.default_rng(33)
    place = [-1, 0.5, 0.3]
    pose = translation(*place) if "MATRIX" in pose_format else [*place, 0.1, 0.7, 0.1, 0.7]
    dent = {"node": 1, "vertices": np.arange(20, 60, dtype="<u4").tobytes(),
            "positions": random.normal(0, 0.5, 120).astype("<f4").tobytes()}
    repainted = {"node": 2, "normals": random.normal(size=360).astype("<f4").tobytes(),
                 "colors": random.random(360).astype("<f4").tobytes()}
    return {"nodes": [0, 3], "visible": b"\1\0", "pose_format": pose_format,
            "poses": np.array(2 * pose, "<f4" if "32" in pose_format else "<f8").tobytes(),
            "meshes": [dent, repainted]}


def motion() -> Calls:
    for pose_format in values_of(motion_pb2.PoseFormat):
        yield pose_format, rendering.RenderRequest(
            **view(scenes.plain()), update=update(pose_format),
            outputs={"color": RAW, "objects": {"nodes": [0, 1], "masks": True}})
    bent = {"part": 1, "positions": np.array(scenes.soup(34, 12)["positions"], "<f4").tobytes()}
    yield "a part that moves", rendering.RenderRequest(
        **view(scenes.hierarchy()), update={"meshes": [bent]})
    for name, camera in {"pinhole": CAMERA, **lens_cameras()}.items():
        yield f"flow, {name}", rendering.RenderRequest(
            **view(scenes.plain(), camera), outputs={"flow": RAW, "objects": {}},
            flow_to={"camera": {**camera, "orbit_degrees": 50}, "update": update()})


def sequences() -> Calls:
    scene, outputs = scenes.plain(), {"color": RAW, "depth": RAW, "flow": RAW}
    yield "turntable", rendering.RenderFramesRequest(
        **view(scene), outputs=outputs, turntable={"frame_count": 7},
        frames={"first": 1, "count": 3})
    yield "frames", rendering.RenderFramesRequest(
        scene=scene, options=SIZE, cameras=linear_cameras().values())
    yield "strips", rendering.RenderStripsRequest(**view(scene), tile_size=32, strips={"first": 1})
    poses = np.array([translation(0.3 * frame, 0, -5) for frame in range(6)], "<f8")
    yield "batch", rendering.RenderBatchRequest(
        frame_count=6, scenes=[scene], cameras=[{"perspective": CAMERA["perspective"]}],
        view_matrices=poses.tobytes(), updates=[update()], options={"width": 48, "height": 40},
        outputs={**outputs, "ids": {"format": "IMAGE_FORMAT_PNG"}, "objects": {}})


def numbers() -> Calls:
    random = np.random.default_rng(35)
    scene, stages = scenes.hierarchy(), values_of(stages_pb2.Stage)
    pixels = flat(random.uniform([0, 0, 1], [*SIZE.values(), 9], (200, 3)))
    for name, camera in (lens_cameras() | linear_cameras()).items():
        fields = view(scenes.transparent(), camera)
        yield f"Transform, {name}", rendering.TransformRequest(**fields)
        yield f"Unproject, {name}", rendering.UnprojectRequest(**fields, pixels=pixels)
    yield "Transform, every stage", rendering.TransformRequest(**view(scene), stages=stages)
    yield "Transform, degenerate", rendering.TransformRequest(
        **view(scenes.degenerate(), {"perspective": CAMERA["perspective"]}, srgb=True))
    for convention in values_of(convention_pb2.Convention):
        yield f"Transform, {convention}", rendering.TransformRequest(
            **view(scene, convention=convention), nodes=[1], vertices={"count": 50},
            primitives={"count": 50}, tile_size=64)
        yield f"Unproject, {convention}", rendering.UnprojectRequest(
            **view(scene), convention=convention, screen=flat(random.random((20, 3))))
    switches = dict.fromkeys(["left_handed_world", "eye_looks_along_plus_z", "ndc_y_down",
                              "screen_origin_top_left", "screen_z_as_ndc", "floor_screen_xy"], True)
    for clip_w in values_of(convention_pb2.ClipW):
        own = {"base": "CONVENTION_VULKAN", "ndc_near": 1, "ndc_far": 0, "clip_w": clip_w}
        yield f"Transform, {clip_w}", rendering.TransformRequest(
            **view(scene, custom_convention=own | switches))
    # Rays along the axes divide by zero, and meet edges and corners exactly.
    along_axes = [step for step in itertools.product((-1, 0, 1), repeat=3) if any(step)]
    directions = np.concatenate([random.normal(size=(3000, 3)), along_axes])
    for name, scene in {"plain": scenes.plain(), "degenerate": scenes.degenerate()}.items():
        yield f"CastRays, {name}", rendering.CastRaysRequest(
            scene=scene, origins=np.array([0, 0, 1], "<f8").tobytes(),
            directions=directions.tobytes(), min_distance=0.1, max_distance=40)


def uploads() -> Calls:
    """The last calls draw what those before them upload."""
    requests = {}

    def named(**content: Fields) -> str:
        data = assets.Asset(**content).SerializeToString()
        requests[f"uploading {min(content)}"] = assets.UploadAssetRequest(chunk=data)
        return hashlib.sha256(data).hexdigest()

    mesh, image = named(mesh=scenes.torus()), named(image=scenes.noise(36))
    material = {"pbr": {}, "texture": {"image_asset": image, "filter": "TEXTURE_FILTER_MIPMAP"}}
    part = {"mesh_asset": mesh, "transform": [{"translate": xyz(1, 0, 0)}]}
    scene = {
        "nodes": [{"mesh_asset": mesh, "material": material}, {"model": {"parts": [part]}}],
        "environment": {"environment_asset": named(environment={"data": radiance_file()})}}
    scene_asset = named(scene=scene)
    yield from requests.items()
    yield from drawn("uploading and drawing", scene, srgb=True)
    yield "uploading and drawing a whole scene", rendering.RenderRequest(
        scene_asset=scene_asset, camera={**CAMERA, "photograph": {"image_asset": image}},
        options={**SIZE, "srgb": True})


def grades(ask: Ask) -> Calls:
    fields = view(scenes.lit([scenes.placed(scenes.torus(8, 5), 0, 0, 2,
                                            texture={"image": scenes.noise(37, 4, 4, 3)}),
                              {"mesh": scenes.soup(38, 6)}]), **SMALL)
    yield "grading a right picture", grading.CompareImageRequest(
        **fields, submission=ask(rendering.RenderRequest(**fields)).frame.color)
    for mistake in ask(grading.ListMistakesRequest()).mistakes:
        yield f"drawing {mistake.id}", grading.DrawMistakesRequest(**fields, mistakes=[mistake.id])
    affine = {**fields, "options": {**fields["options"], "interpolation": "INTERPOLATION_AFFINE"}}
    yield "grading a wrong picture", grading.CompareImageRequest(
        **fields, submission=ask(rendering.RenderRequest(**affine)).frame.color, with_pictures=True)
    yield "checking a test", grading.CheckTestRequest(**fields)
    matrix = ask(rendering.TransformRequest(**fields, convention="CONVENTION_VULKAN")).projection
    yield "grading numbers", grading.CompareNumbersRequest(
        **fields, sets=[{"stage": "NUMBER_STAGE_PROJECTION", "values": matrix.values}])
