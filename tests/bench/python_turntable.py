"""The Python side of `./dev bench calls`, which leaves a turntable and its assets in this folder.

Prints three medians in milliseconds: the drawing, a call for RGBA, and a call for the default RGB.
"""

import statistics
import time
from pathlib import Path

import frustum
from frustum._assets import Asset, named_in
from frustum.camera import as_camera
from frustum.scene import _of_request
from frustum.v1.render_service_pb2 import RenderFramesRequest, RenderRequest


def read_turntable():
    data = Path("turntable").read_bytes()
    turntable = RenderFramesRequest.FromString(data)
    assets = {file.name: Asset(file.name, file.read_bytes()) for file in Path("assets").iterdir()}
    scene = _of_request(RenderRequest(scene=turntable.scene, options=turntable.options),
                        named_in(data, [assets]))
    return scene, [as_camera(camera) for camera in turntable.cameras]


def time_calls(client, scene, cameras, outputs):
    """From the call to the array. The first calls upload the scene, and are left out."""
    warm_ups = 3
    drawing, whole = [], []
    for camera in cameras[:1] * warm_ups + cameras:
        start = time.perf_counter()
        frame = client.render(scene, camera, outputs=outputs)
        frame.color
        whole.append(1e3 * (time.perf_counter() - start))
        drawing.append(1e-3 * frame.render_micros)
    return statistics.median(drawing[warm_ups:]), statistics.median(whole[warm_ups:])


def main():
    scene, cameras = read_turntable()
    with frustum.Client("") as client:
        drawing, rgba = time_calls(client, scene, cameras, {"color": "raw"})
        _, rgb = time_calls(client, scene, cameras, ["color"])
    print(drawing, rgba, rgb)


if __name__ == "__main__":
    main()
