"""compare.py FRUSTUM THREE_JS PICTURES: checks Frustum's materials against those of three.js.

It prints the mean difference over each sphere in 8-bit levels, and fails if one is past its limit.
The folder PICTURES gets Frustum's picture, three.js's and 8 times their difference, side by side.
"""

import copy
import io
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

import scenes
from browser import draw_with_three_js

LIMITS = {
    # Both evaluate glTF's formulas, so only rounding and texture filtering should differ.
    "lights": 1,
    # Each blurs the panorama in its own way beforehand, which for rough metal is about 4 levels
    # from the integral over all its pixels. Two independent errors of that size make about 6.
    "environment": 6,
}
EXCEPTIONS = {
    # three.js dims each channel of the base by its own reflectance, and glTF all by the greatest.
    ("lights", "specular and ior"): 4,
    # three.js has Schlick's term at the half vector, and KHR_materials_clearcoat at the normal.
    ("lights", "clearcoat"): 3,
    # three.js dims the base by a fit of the sheen's albedo, for the light as well as the view.
    ("lights", "sheen"): 2,
    # That fit makes its sheen up to 11 levels darker than the integral; Frustum's is within 3.
    ("environment", "sheen"): 10,
}


def turn_environment(scene):
    scene["environment"]["rotation_degrees"] = 15


def invert_normal_maps(scene):
    for node in scene["nodes"]:
        pbr = node["material"]["pbr"]
        pbr["normal_scale"] = -pbr.get("normal_scale", 1)


def roughen(scene):
    for node in scene["nodes"]:
        node["material"]["pbr"]["roughness"] **= 0.9


# Each of these must go past a limit, or the limits would prove nothing.
MISTAKES = [("environment", turn_environment), ("lights", invert_normal_maps), ("lights", roughen)]


def pixels(file):
    return np.array(Image.open(file).convert("RGB"), int)


def draw_with_frustum(program, request, folder):
    """Returns the picture, and the node at each pixel."""
    (folder / "scene.json").write_text(json.dumps(request))
    subprocess.run([program, "render", "scene.json", "-o", "color.png", "--ids", "ids.npy"],
                   cwd=folder, env=os.environ | {"FRUSTUM_SERVER": ""}, check=True,
                   stdout=subprocess.DEVNULL)
    return pixels(folder / "color.png"), np.load(folder / "ids.npy")[..., 0]


def differences(ours, nodes, theirs):
    """For each row, the mean over each of its spheres."""
    difference = abs(ours - theirs)
    return {row: [difference[nodes == y * scenes.COLUMNS + x].mean() for x in range(scenes.COLUMNS)]
            for y, row in enumerate(scenes.ROWS)}


def limit(lighting, row):
    return EXCEPTIONS.get((lighting, row), LIMITS[lighting])


def rows_past_limits(lighting, means):
    return [row for row in means if not np.max(means[row]) <= limit(lighting, row)]


def compare(program, three_js, pictures, folder):
    """Yields what is wrong."""
    scenes.write_files(folder)
    requests = {lighting: scenes.request(lighting) for lighting in scenes.LIGHTINGS}
    theirs = {lighting: pixels(io.BytesIO(file))
              for lighting, file in draw_with_three_js(requests, three_js, folder).items()}
    pictures.mkdir(parents=True, exist_ok=True)
    for lighting, request in requests.items():
        ours, nodes = draw_with_frustum(program, request, folder)
        sheet = np.hstack([ours, theirs[lighting], 8 * abs(ours - theirs[lighting])])
        Image.fromarray(sheet.clip(0, 255).astype("B")).save(pictures / f"{lighting}.png")
        means = differences(ours, nodes, theirs[lighting])
        print(f"In the {lighting}:")
        for row, values in means.items():
            print(f"  {row:24}", *(f"{value:5.2f}" for value in values),
                  f"  at most {limit(lighting, row)}")
        for row in rows_past_limits(lighting, means):
            yield f"{row}, in the {lighting}, is too far from three.js; see {pictures}"
    for lighting, mistake in MISTAKES:
        request = copy.deepcopy(requests[lighting])
        mistake(request["scene"])
        means = differences(*draw_with_frustum(program, request, folder), theirs[lighting])
        if not rows_past_limits(lighting, means):
            yield f"the limits let {mistake.__name__} pass"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        faults = list(compare(*(Path(word).resolve() for word in sys.argv[1:]), Path(scratch)))
    sys.exit("\n".join(faults) or None)
