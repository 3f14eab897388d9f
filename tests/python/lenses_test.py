"""Lenses, against OpenCV."""

import unittest

import cv2
import numpy as np
from support import WithClient

import frustum

WIDTH, HEIGHT = 320, 240
RVEC, TVEC = np.array([0.2, -0.3, 0.1]), np.array([0.3, -0.2, 0.5])
COEFFICIENTS = np.array([-0.21, 0.07, 0.002, -0.003, -0.01, 0.03, -0.02, 0.004,
                         0.003, -0.001, -0.002, 0.0015, 0.02, -0.015])
FISHEYE = np.array([-0.04, 0.012, -0.006, 0.001])


class Lens:
    def __init__(self, distortion, skew, model="opencv"):
        self.distortion, self.skew, self.model = distortion, skew, model
        focal = 130 if model == "fisheye" else 260
        self.K = np.array([[focal, skew, 163.2], [0, 1.03 * focal, 117.6], [0, 0, 1]])
        self.camera = frustum.Camera(K=self.K, size=(WIDTH, HEIGHT), distortion=distortion,
                                     model=model, rvec=RVEC, tvec=TVEC)
        # How far off the axis, in radians, the picture reaches.
        self.reach = 1.3 if model == "fisheye" else 0.6

    def project(self, world):
        points = np.ascontiguousarray(world, float).reshape(-1, 1, 3)
        if self.model == "fisheye":
            return cv2.fisheye.projectPoints(points, RVEC, TVEC, self.K, self.distortion,
                                             alpha=self.skew / self.K[0, 0])[0][:, 0]
        # cv2.projectPoints ignores K's skew, so K is applied to its distorted points here.
        distorted = cv2.projectPoints(points, RVEC, TVEC, np.eye(3), self.distortion)[0][:, 0]
        return distorted @ self.K[:2, :2].T + self.K[:2, 2]

    def __repr__(self):
        return f"{self.model} with {len(self.distortion)} coefficients and skew {self.skew}"


LENSES = [Lens(distortion, skew, model) for skew in (0, 3.5) for distortion, model in [
    (np.zeros(4), "opencv"), *((COEFFICIENTS[:n], "opencv") for n in (4, 5, 8, 12, 14)),
    (np.zeros(4), "fisheye"), (FISHEYE, "fisheye")]]


def world_of(in_camera):
    return (in_camera - TVEC) @ cv2.Rodrigues(RVEC)[0]


def depth_of(world):
    return world @ cv2.Rodrigues(RVEC)[0][2] + TVEC[2]


def directions(random, count, reach):
    off_axis, around = reach * np.sqrt(random.random(count)), random.uniform(0, 2 * np.pi, count)
    return np.column_stack([np.sin(off_axis) * np.cos(around), np.sin(off_axis) * np.sin(around),
                            np.cos(off_axis)])


class Lenses(WithClient):
    def test_transform_and_unproject_agree_to_a_thousandth_of_a_pixel(self):
        random = np.random.default_rng(1)
        for lens in LENSES:
            with self.subTest(lens):
                distances = random.uniform(1, 9, (500, 1))
                world = world_of(distances * directions(random, 500, lens.reach))
                pixels = lens.project(world)
                self.near(self.client.project(world, lens.camera)[:, :2], pixels, 0.001)
                back = self.client.unproject(np.column_stack([pixels, depth_of(world)]),
                                             lens.camera)
                self.near(lens.project(back), pixels, 0.001)
                self.near(back, world, 1e-5)

    def test_each_pixel_shows_the_point_that_opencv_projects_onto_it(self):
        """Newton's method finds each pixel's ray from OpenCV's projection, and NumPy casts it."""
        random = np.random.default_rng(2)
        for lens in LENSES:
            with self.subTest(lens):
                centers = directions(random, 40, lens.reach) * random.uniform(3, 6, (40, 1))
                offsets = lens.reach * random.uniform(-0.75, 0.75, (40, 3, 3))
                corners = world_of(centers[:, None] + offsets)
                scene = frustum.Scene()
                scene.add(frustum.Mesh(corners.reshape(-1, 3), np.arange(120).reshape(-1, 3)))
                frame = self.client.render(scene, lens.camera, outputs=["depth", "ids"])

                rows, columns = random.integers(0, (HEIGHT, WIDTH), (1500, 2)).T
                pixels = np.column_stack([columns, rows])
                slopes, is_found = self.slopes_of(lens, pixels)
                depths, triangles, is_clear = self.nearest_hits(slopes, corners)
                checked = is_found & is_clear
                self.assertGreater((checked & (triangles >= 0)).sum(), 50)
                self.assertGreater((checked & (triangles < 0)).sum(), 50)
                self.same(frame.ids[rows, columns, 1][checked], triangles[checked])
                np.testing.assert_allclose(frame.depth[rows, columns][checked], depths[checked],
                                           rtol=1e-4)

    def slopes_of(self, lens, pixels):
        """x / z and y / z of each pixel's ray, and whether it was found."""
        def project(slopes):
            return lens.project(world_of(np.column_stack([slopes, np.ones(len(slopes))])))

        slopes = (pixels - lens.K[:2, 2]) / np.diag(lens.K)[:2]
        for _ in range(12):
            here = project(slopes)
            jacobian = np.stack([(project(slopes + step) - here) / 1e-6
                                 for step in 1e-6 * np.eye(2)], axis=2)
            slopes = (slopes - (np.linalg.pinv(jacobian) @ (here - pixels)[..., None])[..., 0])
            slopes = slopes.clip(-20, 20)
        return slopes, np.abs(project(slopes) - pixels).max(axis=1) < 1e-6

    def nearest_hits(self, slopes, corners):
        """Each ray's depth and triangle, and whether it is clear of every edge."""
        a, b, c = np.moveaxis(corners @ cv2.Rodrigues(RVEC)[0].T + TVEC, 1, 0)
        rays = np.column_stack([slopes, np.ones(len(slopes))])
        # ray = (u a + v b + w c) / depth, where u + v + w = 1.
        scaled = np.einsum("tij,rj->rti", np.linalg.inv(np.stack([a, b, c], axis=2)), rays)
        depths = 1 / scaled.sum(axis=2)
        inside = (scaled * depths[..., None]).min(axis=2)
        depths = np.where((inside > 0) & (depths > 0), depths, np.inf)
        nearest = depths.min(axis=1)
        return (nearest, np.where(np.isfinite(nearest), depths.argmin(axis=1), -1),
                (np.abs(inside) > 0.005).all(axis=1))

    def test_a_lens_that_folds_over_warns(self):
        camera = frustum.Camera(K=[[20, 0, 19.5], [0, 20, 19.5], [0, 0, 1]], size=(40, 40),
                                distortion=[-0.5, 0, 0, 0])
        wall = frustum.Mesh([[-99, -99, 1], [99, -99, 1], [0, 99, 1]], [[0, 1, 2]])
        with self.assertWarns(frustum.FrustumWarning):
            depth = self.client.render(wall, camera, outputs="depth").depth
        self.near(depth[20, 20], 1, 1e-6)
        self.assertEqual(depth[0, 0], np.inf)


if __name__ == "__main__":
    unittest.main()
