"""Rows of spheres, one row for each feature of the material, and the files that they need."""

import numpy as np
from PIL import Image

COLUMNS = 5
SPACING = 2.2  # Between the centres of spheres of radius 1.
PIXELS_PER_SPHERE = 132
EYE = [6, 9, 60]
ROUGHNESSES = [0.1, 0.3, 0.5, 0.75, 1]
GOLD, RED, GREY, NAVY = [1, 0.77, 0.34], [0.6, 0.05, 0.04], [0.5, 0.5, 0.5], [0.02, 0.03, 0.2]


def panorama_directions(width):
    """The direction of each pixel of an equirectangular image, as scene.proto defines it."""
    latitude, longitude = np.meshgrid(np.pi * (0.5 - (np.arange(width // 2) + 0.5) / (width // 2)),
                                      2 * np.pi * ((np.arange(width) + 0.5) / width - 0.5),
                                      indexing="ij")
    return np.stack([np.cos(latitude) * np.cos(longitude), np.sin(latitude),
                     np.cos(latitude) * np.sin(longitude)], axis=-1)


def panorama(width):
    """Another colour towards each end of each axis, and a sun about 6 degrees wide."""
    directions = panorama_directions(width)
    ahead = [[0.9, 0.15, 0.1], [0.6, 0.65, 0.8], [0.45, 0.4, 0.1]]
    behind = [[0.1, 0.7, 0.15], [0.12, 0.08, 0.05], [0.1, 0.2, 0.9]]
    walls = np.maximum(directions, 0) ** 4 @ ahead + np.minimum(directions, 0) ** 4 @ behind
    sun = np.exp(1000 * (directions @ [-0.48, 0.6, 0.64] - 1))
    return walls + 150 * sun[..., None]


def write_hdr(path, light):
    """In Radiance's format, without run lengths."""
    exponent = np.frexp(light.max(axis=-1, keepdims=True))[1]
    mantissas = np.minimum(np.ldexp(light, 8 - exponent).round(), 255)
    header = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {} +X {}\n".format(*light.shape)
    path.write_bytes(header.encode() + np.dstack([mantissas, exponent + 128]).astype("B").tobytes())


def write_files(folder):
    write_hdr(folder / "panorama.hdr", panorama(1024))
    u, v = np.meshgrid((np.arange(256) + 0.5) / 256, 1 - (np.arange(256) + 0.5) / 256)
    across, up = 8 * np.pi * u, 6 * np.pi * v
    normals = np.dstack([0.5 * np.sin(across), 0.5 * np.sin(up), np.ones_like(u)])
    maps = {"normals": 0.5 + 0.5 * normals / np.linalg.norm(normals, axis=-1, keepdims=True),
            "waves": 0.55 + 0.4 * np.sin(np.dstack([across + up, across, up]))}
    for name, values in maps.items():
        Image.fromarray((255 * values).round().astype("B")).save(folder / f"{name}.png")


def sphere_mesh(tangents, mirrored_uvs):
    columns, rows = 40, 20
    # It stops short of the poles, where there would be no tangent.
    u, v = np.meshgrid(np.linspace(0, 1, columns + 1), np.linspace(0.002, 0.998, rows + 1))
    turn, tilt = 2 * np.pi * u, np.pi * v
    points = -np.dstack([np.sin(tilt) * np.sin(turn), np.cos(tilt), np.sin(tilt) * np.cos(turn)])
    first = np.arange(rows)[:, None] * (columns + 1) + np.arange(columns)
    sign = -1 if mirrored_uvs else 1
    mesh = {"positions": points, "normals": points, "uvs": np.dstack([sign * u, v]),
            "indices": first[..., None] + [0, 1, columns + 2, 0, columns + 2, columns + 1]}
    if tangents:
        mesh["tangents"] = sign * np.dstack([-np.cos(turn), 0 * u, np.sin(turn), 1 + 0 * u])
    return {name: values.round(5).ravel().tolist() for name, values in mesh.items()}


def sphere(color, roughness, maps=None, tangents=False, mirrored_uvs=False, scale=(1, 1, 1), **pbr):
    textures = {field: {"file": f"{name}.png"} for field, name in (maps or {}).items()}
    return {"mesh": sphere_mesh(tangents, mirrored_uvs), "transform": [{"scale": scale}],
            "material": {"color": color, "pbr": {"roughness": roughness, **pbr}, **textures}}


def bumpy_spheres(tangents):
    def bumpy(**more):
        return sphere(GREY, 0.35, {"normal_texture": "normals"}, tangents, **more)
    return [bumpy(), bumpy(mirrored_uvs=True), bumpy(scale=(-1, 1, 1)), bumpy(normal_scale=0.5),
            bumpy(metallic=1)]


ROWS = {
    "non-metal": [sphere(RED, r) for r in ROUGHNESSES],
    "half metal": [sphere(GREY, r, metallic=0.5) for r in ROUGHNESSES],
    "metal": [sphere(GOLD, r, metallic=1) for r in ROUGHNESSES],
    "colour and finish maps": [
        sphere([1, 1, 1], r, {"texture": "waves", "metallic_roughness_texture": "waves"},
               metallic=1 - r / 2) for r in ROUGHNESSES],
    "normal map, tangents": bumpy_spheres(tangents=True),
    "normal map, no tangents": bumpy_spheres(tangents=False),
    "occlusion": [sphere(GREY, 0.6, {"occlusion_texture": "waves"}, occlusion_strength=s)
                  for s in [0.2, 0.4, 0.6, 0.8, 1]],
    "emission": [sphere(NAVY, 0.5, {"emissive_texture": "waves"}, emissive=[e, e / 2, e / 4])
                 for e in [0.1, 0.3, 1, 3, 10]],
    "specular and ior": [sphere(NAVY, 0.3, **pbr) for pbr in [
        {"specular": 0}, {"specular": 0.5}, {"specular_color": [3, 1, 0.2]}, {"ior": 1.2},
        {"ior": 2.4}]],
    "clearcoat": [sphere(RED, 0.6, clearcoat=1, clearcoat_roughness=r / 2) for r in ROUGHNESSES],
    "sheen": [sphere(NAVY, 0.8, sheen_color=[0.8, 0.5, 0.6], sheen_roughness=r)
              for r in [0.3, 0.4, 0.5, 0.75, 1]],
}

LIGHTINGS = {
    "lights": {"lights": [{"direction": [0.5, -0.6, -0.6], "color": [0.9, 0.85, 0.8]},
                          {"position": [25, -5, 10], "color": [200, 300, 400],
                           "attenuation": {"quadratic": 1}}]},
    "environment": {"lights": [], "environment": {"file": "panorama.hdr"}},
}


def request(lighting):
    """A scene file. Node n is sphere n % COLUMNS of row n // COLUMNS."""
    nodes = []
    for y, row in enumerate(ROWS.values()):
        for x, node in enumerate(row):
            place = [SPACING * (x - (COLUMNS - 1) / 2), SPACING * ((len(ROWS) - 1) / 2 - y), 0]
            nodes.append(node | {"transform": node["transform"] + [{"translate": place}]})
    fovy = 2 * np.degrees(np.arctan(0.52 * SPACING * len(ROWS) / np.linalg.norm(EYE)))
    return {"scene": {"nodes": nodes, **LIGHTINGS[lighting]},
            "camera": {"look_at": {"eye": EYE},
                       "perspective": {"fovy_degrees": fovy, "near": 40, "far": 80}},
            "options": {"width": PIXELS_PER_SPHERE * COLUMNS, "srgb": True, "cull": "back",
                        "height": PIXELS_PER_SPHERE * len(ROWS), "texture_filter": "mipmap"}}
