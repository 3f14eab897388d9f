"""What Transform and CastRays return."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from frustum import _forms
from frustum.v1 import render_service_pb2, stages_pb2


def _array(values: Sequence[float], *shape: int, dtype: type = np.float64) -> NDArray[Any]:
    return np.fromiter(values, dtype, len(values)).reshape(shape)


class NodeStages:
    """One node's vertices at each stage of the pipeline. A stage that was not asked for is empty.
    `message` has the rest, such as the clipped polygons."""

    def __init__(self, message: stages_pb2.NodeStages) -> None:
        self.message = message
        self.name: str = message.name
        self.model: NDArray[np.float64] = _array(message.model.values, 4, 4)  # World from model.
        self.positions: NDArray[np.float64] = _array(message.positions, -1, 3)
        self.world: NDArray[np.float64] = _array(message.world, -1, 3)
        self.eye: NDArray[np.float64] = _array(message.eye, -1, 3)
        self.clip: NDArray[np.float64] = _array(message.clip, -1, 4)
        self.ndc: NDArray[np.float64] = _array(message.ndc, -1, 3)
        self.screen: NDArray[np.float64] = _array(message.screen, -1, 3)
        self.outcodes: NDArray[np.uint32] = _array(message.outcodes, -1, dtype=np.uint32)
        # One row for each primitive, unless the node mixes triangles, lines and points.
        corners = set(message.corner_counts)
        shape = (-1, corners.pop()) if len(corners) == 1 else (-1,)
        self.indices: NDArray[np.uint32] = _array(message.indices, *shape, dtype=np.uint32)
        names = _forms.short_names(stages_pb2.Fate.DESCRIPTOR)
        self.fates: list[str] = [names[fate] for fate in message.fates]


class Stages:
    """screen = viewport @ divide(projection @ view @ model @ position)

    `message` has the rest, such as the vanishing points.
    """

    def __init__(self, message: render_service_pb2.TransformResponse) -> None:
        self.message = message
        self.view: NDArray[np.float64] = _array(message.view.values, -1, 4)
        self.projection: NDArray[np.float64] = _array(message.projection.values, -1, 4)
        self.viewport: NDArray[np.float64] = _array(message.viewport.values, -1, 4)
        self.nodes = [NodeStages(node) for node in message.nodes]


@dataclass(frozen=True, eq=False)
class RayHits:
    """Where rays first meet a face. The leading axes are those of the rays."""

    distances: NDArray[np.float64]  # In scene units, or inf for a miss.
    ids: NDArray[np.int32]  # (..., 2): node and primitive, or -1.
    normals: NDArray[np.float32]  # (..., 3): the face's own, on the side that was hit, or 0.
    barycentrics: NDArray[np.float32]  # (..., 3), or 0.
    _origins: NDArray[np.float64] = field(repr=False)
    _directions: NDArray[np.float64] = field(repr=False)

    @property
    def hit(self) -> NDArray[np.bool_]:
        hit: NDArray[np.bool_] = np.isfinite(self.distances)
        return hit

    @property
    def points(self) -> NDArray[np.float64]:
        """(..., 3) in world space, or NaN for a miss."""
        steps = (np.where(self.hit, self.distances, np.nan)
                 / np.linalg.norm(self._directions, axis=-1))
        points: NDArray[np.float64] = self._origins + steps[..., np.newaxis] * self._directions
        return points
