"""Meshes and rotations for the examples, so that they need no files."""

import numpy as np
from numpy.typing import NDArray

import frustum


def turned(radii: NDArray[np.float64], heights: NDArray[np.float64],
           segments: int = 48) -> frustum.Mesh:
    """A profile that is turned about the y axis, as on a lathe."""
    around = np.linspace(0, 2 * np.pi, segments, endpoint=False)[:, np.newaxis]
    vertices = np.dstack([radii * np.cos(around), np.broadcast_to(heights, (segments, len(radii))),
                          -radii * np.sin(around)])
    here = np.arange(segments * len(radii)).reshape(segments, -1)
    beside = np.roll(here, -1, axis=0)
    quads = np.dstack([here[:, :-1], beside[:, :-1], beside[:, 1:], here[:, 1:]])
    return frustum.Mesh(vertices.reshape(-1, 3), quads[..., [0, 1, 2, 0, 2, 3]].reshape(-1, 3))


def ball(radius: float, segments: int = 48) -> frustum.Mesh:
    latitudes = np.linspace(-np.pi / 2, np.pi / 2, segments // 2 + 1)
    return turned(radius * np.cos(latitudes), radius * np.sin(latitudes), segments)


def ring(radius: float, thickness: float) -> frustum.Mesh:
    angles = np.linspace(-np.pi, np.pi, 25)
    return turned(radius + thickness * np.cos(angles), thickness * np.sin(angles))


def cone(radius: float, height: float) -> frustum.Mesh:
    # The rim is there twice, so that the base and the side each have their own normals.
    return turned(radius * np.array([0.0, 1, 1, 0]), height * np.array([-0.5, -0.5, -0.5, 0.5]))


def disc(radius: float) -> frustum.Mesh:
    return turned(np.array([radius, 0]), np.zeros(2))


def random_rotations(random: np.random.Generator, count: int) -> NDArray[np.float64]:
    """(count, 3, 3), spread evenly over all rotations."""
    q, r = np.linalg.qr(random.normal(size=(count, 3, 3)))
    q *= np.sign(np.diagonal(r, axis1=1, axis2=2))[:, np.newaxis]
    rotations: NDArray[np.float64] = q * np.linalg.det(q).reshape(-1, 1, 1)
    return rotations
