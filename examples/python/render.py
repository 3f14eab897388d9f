"""Gets a picture and its depths from a Frustum server, as NumPy arrays.

First generate the stubs, in the root of the checkout:

    protoc -I proto --python_out=. --grpc_out=. \\
        --plugin=protoc-gen-grpc=/usr/bin/grpc_python_plugin proto/frustum/v1/*.proto
    PYTHONPATH=. python3 examples/python/render.py 127.0.0.1:50051
"""

import sys

import grpc
import numpy as np
from frustum.v1 import image_pb2, render_service_pb2, render_service_pb2_grpc
from numpy.typing import NDArray


def render(address: str) -> tuple[NDArray[np.uint8], NDArray[np.float32]]:
    """Returns RGBA of shape (height, width, 4), and depths of shape (height, width)."""
    raw = {"format": image_pb2.IMAGE_FORMAT_RAW}
    triangle = {
        "mesh": {"positions": [-1, -1, 0, 1, -1, 0, 0, 1, 0]},
        "material": {"color": {"r": 1, "g": 0.6}},
    }
    request = render_service_pb2.RenderRequest(
        scene={"nodes": [triangle]},
        camera={"look_at": {"eye": {"z": 4}}},
        options={"width": 640, "height": 480},
        outputs={"color": raw, "depth": raw},
    )
    # gRPC's default limit of 4 MiB is less than one 1080p image.
    with grpc.insecure_channel(address, [("grpc.max_receive_message_length", -1)]) as channel:
        frame = render_service_pb2_grpc.RenderServiceStub(channel).Render(request).frame
    shape = (frame.color.height, frame.color.width)
    color = np.frombuffer(frame.color.data, np.uint8).reshape(*shape, 4)
    depth = np.frombuffer(frame.depth.data, np.float32).reshape(shape)
    return color, depth


if __name__ == "__main__":
    color, depth = render(sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:50051")
    print(f"{color.shape}: the centre is {color[240, 320].tolist()} at {depth[240, 320]:.3f}")
