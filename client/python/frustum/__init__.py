"""Pictures, depth and masks of 3D scenes on the CPU, as NumPy arrays.

    with frustum.Client() as client:
        frame = client.render(frustum.load("model.glb"), outputs=["color", "depth", "ids"])

The manual is docs/python.md. Wherever a message of the proto files is wanted, a dict in the form
of a scene file will do.
"""

from frustum.camera import Camera, load_cameras
from frustum.client import Client
from frustum.errors import (DeadlineExceeded, Error, FrustumWarning, InvalidArgument, NotFound,
                            ProgramNotFound, ResourceExhausted, Unauthenticated, Unavailable)
from frustum.frame import Batch, Box, Frame, ObjectView
from frustum.geometry import NodeStages, RayHits, Stages
from frustum.grading import Comparison
from frustum.image import Image
from frustum.mesh import Mesh
from frustum.model import Model, load_model
from frustum.scene import Scene, load
from frustum.update import MeshUpdate, Update

__version__ = "0.4.0"

__all__ = [
    "Batch", "Box", "Camera", "Client", "Comparison", "DeadlineExceeded", "Error", "Frame",
    "FrustumWarning", "Image", "InvalidArgument", "Mesh", "MeshUpdate", "Model", "NodeStages",
    "NotFound", "ObjectView", "ProgramNotFound", "RayHits", "ResourceExhausted", "Scene", "Stages",
    "Unauthenticated", "Unavailable", "Update", "load", "load_cameras", "load_model",
]
