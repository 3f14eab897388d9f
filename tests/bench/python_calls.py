"""What a call from Python costs beside its drawing. `./dev bench python` runs it."""

import argparse
import os
import statistics
import time

import numpy as np

import frustum

LIGHTS = {"ambient": [0.2, 0.2, 0.2], "lights": [{"direction": [-1, -2, -1]}]}


def cube():
    corners = np.indices((2, 2, 2)).reshape(3, -1).T - 0.5
    sides = np.array([[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4],
                      [1, 5, 7, 3]])
    return frustum.Mesh(corners, sides[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3))


def ball(rings=8, segments=16):
    polar, around = np.meshgrid(np.linspace(0, np.pi, rings + 1),
                                np.linspace(0, 2 * np.pi, segments + 1))
    points = np.dstack([np.sin(polar) * np.cos(around), np.cos(polar),
                        np.sin(polar) * np.sin(around)])
    first = np.arange(polar.size).reshape(polar.shape)[:-1, :-1].reshape(-1, 1)
    faces = first + [0, rings + 2, 1, 0, rings + 1, rings + 2]
    return frustum.Mesh(0.6 * points.reshape(-1, 3), faces.reshape(-1, 3))


def scattered(random, reach, *shape):
    poses = np.zeros((*shape, 4, 4))
    turns = np.linalg.qr(random.normal(size=(*shape, 3, 3)))[0]
    poses[..., :3, :3] = turns * np.linalg.det(turns)[..., None, None]
    poses[..., :3, 3] = random.uniform(-reach, reach, (*shape, 3))
    poses[..., 3, 3] = 1
    return poses


def scene_of(random, mesh, poses):
    scene = frustum.Scene(**LIGHTS)
    for pose in poses:
        scene.add(mesh, pose, color=random.random(3))
    return scene


def camera_at(distance, side):
    return frustum.Camera(look_at={"eye": [0, 0, distance]}, size=(side, side),
                          perspective={"fovy_degrees": 45, "near": 0.1, "far": 500})


def print_row(label, calls, call):
    """A call is timed from the NumPy poses to the NumPy picture, once its scenes are uploaded."""
    drawing, whole = [], []
    for step in range(-3, calls):
        start = time.perf_counter()
        results = call(step)
        for result in results:
            result.color
        if step >= 0:
            whole.append(1e3 * (time.perf_counter() - start))
            drawing.append(1e-3 * sum(result.render_micros for result in results))
    drawing, whole = statistics.median(drawing), statistics.median(whole)
    print(f"| {label:50} | {drawing:10.2f} | {whole:7.2f} | {whole / drawing:5.2f} |", flush=True)


def print_rows(client, random, name, mesh, calls):
    steps = scattered(random, 25, 4, 2000)
    crowd, far = scene_of(random, mesh, steps[0]), camera_at(75, 128)
    print_row(f"2,000 moving {name} at 128 x 128", calls,
              lambda step: [client.render(crowd, far, update=steps[step % 4])])

    batches = scattered(random, 2, 4, 256, 5)
    scenes, near = [scene_of(random, mesh, poses) for poses in batches[0]], camera_at(10, 64)
    print_row(f"256 scenes of 5 {name} at 64 x 64", calls,
              lambda step: [client.render_batch(scenes, near)])
    print_row("the same, as 256 sets of poses for one scene", calls,
              lambda step: [client.render_batch(scenes[0], near, update=batches[step % 4])])
    print_row("the same scenes in 256 calls", calls // 10 + 1,
              lambda step: [client.render(scene, near) for scene in scenes])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--threads", type=int, help="of the private server")
    parser.add_argument("--server", default="", help="HOST:PORT, in place of a private server")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--calls", type=int, default=101, help="to take each median of")
    flags = parser.parse_args()
    if flags.threads:
        os.environ["FRUSTUMD_THREADS"] = str(flags.threads)
    print(f"| {'from Python':50} | drawing ms | call ms | ratio |")
    print(f"| {'-' * 50} | ---------: | ------: | ----: |")
    with frustum.Client(flags.server) as client:
        for name, mesh in (("cubes", cube()), ("balls of 256 triangles", ball())):
            print_rows(client, np.random.default_rng(flags.seed), name, mesh, flags.calls)


if __name__ == "__main__":
    main()
