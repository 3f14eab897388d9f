"""Small seeded scenes, as dictionaries with the fields of the contract's messages."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

Fields = dict[str, Any]

PRIMITIVES = {1: "PRIMITIVE_POINTS", 2: "PRIMITIVE_LINES", 3: "PRIMITIVE_TRIANGLES"}
MAPS = ["metallic_roughness", "normal", "occlusion", "emissive", "specular", "specular_color",
        "clearcoat", "clearcoat_roughness", "clearcoat_normal", "sheen_color", "sheen_roughness",
        "transmission"]


def xyz(x: float, y: float, z: float) -> Fields:
    return {"x": x, "y": y, "z": z}


def rgb(r: float, g: float, b: float, **alpha: float) -> Fields:
    return {"r": r, "g": g, "b": b, **alpha}


def flat(values: ArrayLike) -> list[Any]:
    return list(np.ravel(values).tolist())


def noise(seed: int, width: int = 32, height: int = 16, channels: int = 4) -> Fields:
    """An image in which any texel that is read by mistake shows."""
    return {"format": "IMAGE_FORMAT_RAW", "width": width, "height": height, "channels": channels,
            "channel_type": "CHANNEL_TYPE_UINT8",
            "data": np.random.default_rng(seed).bytes(width * height * channels)}


def torus(rings: int = 24, sides: int = 12) -> Fields:
    u, v = np.meshgrid(np.linspace(0, 1, rings + 1), np.linspace(0, 1, sides + 1), indexing="ij")
    around, across = 2 * np.pi * u, 2 * np.pi * v
    outward = np.stack([np.cos(around), np.sin(around), 0 * u], -1)
    normals = outward * np.cos(across)[..., None] + np.sin(across)[..., None] * [0, 0, 1]
    corner = np.arange(u.size).reshape(u.shape)
    a, b, c, d = corner[:-1, :-1], corner[1:, :-1], corner[1:, 1:], corner[:-1, 1:]
    return {"positions": flat(0.7 * outward + 0.3 * normals), "normals": flat(normals),
            "indices": flat(np.stack([a, b, c, a, c, d], -1)),
            "uvs": flat(np.stack([3 * u - 1, 2 * v - 0.5], -1)),
            "second_uvs": flat(np.stack([v, u], -1))}


def torus_with_tangents() -> Fields:
    mesh = torus()
    x, y, _ = np.reshape(mesh["positions"], (-1, 3)).T
    return {**mesh, "tangents": flat(np.stack([-y, x, 0 * x, np.ones_like(x)], -1))}


def soup(seed: int, count: int, corners: int = 3, size: float = 0.5) -> Fields:
    """Points, lines or triangles that cross each other, with a colour at each corner."""
    random = np.random.default_rng(seed)
    centres = random.uniform(-2, 2, (count, 1, 3))
    return {"primitive": PRIMITIVES[corners],
            "positions": flat(centres + random.normal(0, size, (count, corners, 3))),
            "colors": flat(random.random((count, corners, 3))),
            "uvs": flat(random.uniform(-2, 2, (count, corners, 2)))}


def floor(reach: float = 60) -> Fields:
    """It passes behind the eye and beyond the far plane, and so is clipped to both."""
    corners = np.array([[-1, -1], [-1, 1], [1, 1], [1, -1]]) * reach
    return {"positions": flat(np.insert(corners, 1, -1.5, axis=1)), "uvs": flat(corners / 3),
            "indices": [0, 1, 2, 0, 2, 3]}


def placed(mesh: Fields, x: float, y: float, z: float = 0, **material: Any) -> Fields:
    return {"mesh": mesh, "material": material,
            "transform": [{"rotate": {"axis": xyz(1, 0.4, 0.2), "degrees": 25 + 31 * x}},
                          {"translate": xyz(x, y, z)}]}


def lit(nodes: list[Fields], **scene: Any) -> Fields:
    """A scene with one light of each kind."""
    lights = [
        {"direction": xyz(-0.4, -1, -0.6), "color": rgb(0.7, 0.6, 0.5)},
        {"position": xyz(2, 3, 3), "attenuation": {"constant": 1, "linear": 0.1, "quadratic": 0.02},
         "range": 14, "color": rgb(0.4, 0.5, 0.6)},
        {"position": xyz(0.3, 0.5, 0), "follows_camera": True, "shadows": False,
         "color": rgb(0.4, 0.3, 0.3),
         "spot": {"direction": xyz(0, -0.1, -1), "inner_degrees": 8, "outer_degrees": 20}}]
    return {"nodes": nodes, "lights": lights, "ambient": rgb(0.1, 0.12, 0.15),
            "background": rgb(0.2, 0.3, 0.4), **scene}


def plain() -> Fields:
    """No textures, and triangles from far below a pixel in size to far above."""
    shiny = {"specular": rgb(0.8, 0.8, 0.7), "shininess": 47.5}
    return lit([placed(torus(48, 32), -1, 0.3, color=rgb(0.9, 0.5, 0.2), **shiny),
                placed(torus(), 1, 0.2, 1, color=rgb(0.2, 0.5, 0.9), srgb_colors=True, **shiny),
                {"mesh": soup(1, 40)}, {"mesh": floor()}])


def textured() -> Fields:
    def texture(seed: int, wrap: str, *size: int, **more: Any) -> Fields:
        return {"image": noise(seed, *size), "wrap_u": wrap, "wrap_v": wrap, **more}

    return lit([
        {"mesh": floor(), "material": {"texture": texture(1, "TEXTURE_WRAP_REPEAT", 64, 64, 3)}},
        placed(torus(), -1.5, 0, texture=texture(2, "TEXTURE_WRAP_MIRROR", 37, 21, 1),
               specular=rgb(1, 1, 1), ambient=rgb(0.9, 0.2, 0.2), cull="CULL_BACK"),
        placed(torus(), 0, 0.6, texture=texture(3, "TEXTURE_WRAP_CLAMP", 5, 9, 2), unlit=True),
        placed(torus(), 1.5, 0, interpolation="INTERPOLATION_AFFINE",
               texture=texture(4, "TEXTURE_WRAP_REPEAT", 19, 33, uv_set=1,
                               uv_transform=[2, 0.3, 0.1, -0.4, 3, 0.7])),
        {"mesh": soup(2, 20), "material": {"texture": {"image": noise(5)}}}])


def strokes() -> Fields:
    lit_lines = {**torus(), "primitive": "PRIMITIVE_LINES"}
    return lit([placed(torus(), 0, 0), placed(lit_lines, 1.5, 0.5), {"mesh": soup(3, 150, 2, 1.5)},
                {"mesh": soup(4, 3000, 1)},
                {"mesh": soup(5, 30, 2), "material": {"texture": {"image": noise(6)}}}])


def transparent() -> Fields:
    veils = {**soup(6, 40, size=0.9), "alphas": flat(np.random.default_rng(7).random(120))}
    return lit([
        {"mesh": floor(), "material": {"alpha_mode": "ALPHA_MODE_OPAQUE"}}, {"mesh": veils},
        placed(torus(), -1.3, 0, color=rgb(0.9, 0.3, 0.2, a=0.4), specular=rgb(1, 1, 1)),
        placed(torus(), 0, 0.3, 1, texture={"image": noise(8, 8, 8)},
               alpha_mode="ALPHA_MODE_CUTOUT", alpha_cutoff=0.4),
        placed(torus(), 1.3, 0, opacity_texture={"image": noise(9)},
               alpha_mode="ALPHA_MODE_BLEND")], background=rgb(0.3, 0.2, 0.1, a=0.5))


def physical(**scene: Any) -> Fields:
    def maps(*names: str) -> Fields:
        return {f"{name}_texture": {"image": noise(seed, 16, 8)} for seed, name in enumerate(names)}

    everything = {
        "metallic": 0.6, "roughness": 0.7, "emissive": rgb(0.3, 0.1, 0), "normal_scale": 0.6,
        "occlusion_strength": 0.8, "ior": 1.7, "specular": 0.9, "specular_color": rgb(1, 0.8, 1.2),
        "clearcoat": 0.8, "clearcoat_roughness": 0.3, "clearcoat_normal_scale": 0.4,
        "sheen_color": rgb(0.5, 0.4, 0.7), "sheen_roughness": 0.6}
    glass = {"transmission": 0.9, "transmission_color": rgb(0.7, 1, 0.8), "roughness": 0.1}
    older = {"specular_glossiness": {"specular": rgb(0.8, 0.6, 0.3), "glossiness": 0.8}}
    return lit([
        placed(torus_with_tangents(), -1.8, 0.9, pbr=everything, texture={"image": noise(10)},
               **maps(*MAPS)),
        placed(torus(), 0, 0.9, pbr={**everything, **glass}, **maps(*MAPS)),
        placed(torus(), 1.8, 0.9, pbr=older, **maps("specular_glossiness")),
        placed(torus(), -1.8, -0.7, pbr={"metallic": 1}, **maps("metallic", "roughness")),
        placed(torus(), 0, -0.7, 1, pbr=glass),
        placed(torus(), 1.8, -0.7, pbr={"metallic": 1, "roughness": 0}, color=rgb(1, 0.8, 0.3))],
        **scene)


def hierarchy() -> Fields:
    """Instances, models of several parts, and each kind of transform."""
    tile = {"positions": soup(11, 12)["positions"],
            "face_colors": flat(np.random.default_rng(12).random((12, 3)))}
    homogeneous = {"positions": soup(13, 8)["positions"],
                   "w": flat(np.random.default_rng(14).uniform(-0.3, 2, 24))}
    parts = [{"mesh": torus(), "material": {"color": rgb(1, 0.4, 0.4)}},
             {"mesh": tile, "transform": [{"scale": xyz(-0.5, 0.4, 0.6)}]}]
    projective = [1, 0.2, 0, -1, 0, 1, 0.1, 1, 0, 0, 1, 0, 0.1, 0.05, 0, 1]
    children = [
        {"mesh": torus(), "transform": [{"matrix": {"values": projective}}]},
        {"mesh": torus(), "transform": [{"project_parallel": {"direction": xyz(0.3, 0.2, 1)}},
                                        {"translate": xyz(1.5, 0, -1)}]},
        {"mesh": torus(), "transform": [
            {"translate": xyz(-1, -1, -3)},
            {"project_central": {"normal": xyz(0, 0.1, -1), "distance": 2}}]}]
    return lit([{"name": "model", "model": {"parts": parts}, "children": children},
                {"mesh": homogeneous}])


def degenerate() -> Fields:
    """What makes NaN, infinities and floats that no integer holds, on which processors differ."""
    random = np.random.default_rng(15)

    def of_any_size(*shape: int) -> list[float]:
        return flat(random.normal(size=shape) * 10.0 ** random.integers(-30, 30, shape))

    wild = {**soup(16, 30), "uvs": of_any_size(90, 2), "normals": of_any_size(90, 3),
            "colors": flat(np.abs(of_any_size(90, 3)))}
    no_normals = {**soup(17, 10), "normals": [0] * 90, "uvs": [0.5] * 60}
    on_a_grid = {**soup(18, 60), "positions": flat(random.integers(-1, 2, (180, 3)))}
    vast = [{**soup(19, 6, corners), "positions": flat(random.normal(0, 1e7, (6 * corners, 3)))}
            for corners in (2, 3)]
    image = {"image": noise(20, 13, 7)}
    materials = [
        {"texture": image, "specular": rgb(1, 1, 1), "shininess": 0},
        {"texture": {**image, "wrap_u": "TEXTURE_WRAP_MIRROR", "wrap_v": "TEXTURE_WRAP_CLAMP"},
         "specular": rgb(1e6, 1, 1), "shininess": 100000, "alpha_mode": "ALPHA_MODE_BLEND"},
        {"pbr": {"roughness": 0, "ior": 0, "clearcoat": 1}, "normal_texture": image}]
    nodes = [placed(mesh, index - 1, 0, **material) for index, material in enumerate(materials)
             for mesh in (wild, no_normals, on_a_grid)]
    scene = lit([*nodes, *({"mesh": mesh} for mesh in vast)], environment={})
    scene["lights"].append({"position": xyz(0, 0, 0), "attenuation": {"quadratic": 1}})
    return scene
