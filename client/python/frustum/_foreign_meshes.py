"""Reads the meshes of trimesh, Open3D and PyTorch3D by their attributes, importing none of them."""

from typing import Any

import numpy as np

from frustum import _arrays
from frustum.errors import refuse


def is_mesh(value: object) -> bool:
    return any(hasattr(value, name)
               for name in ("vertices", "points", "verts_packed", "to_legacy"))


def arguments_of(source: Any, field: str) -> dict[str, Any]:
    """The arguments of Mesh."""
    if hasattr(source, "verts_packed"):
        return _of_pytorch3d(source, field)
    if hasattr(source, "to_legacy"):  # From open3d.t.geometry.
        source = source.to_legacy()
    if hasattr(source, "geometry") and hasattr(source, "dump"):
        refuse(field, "is a trimesh.Scene; add each mesh of its dump(), or the path of its file")
    if not is_mesh(source):
        refuse(field, "must be a Mesh, a Model, or an object with vertices and faces, but is "
                      + _arrays.describe(source))
    # Asking trimesh for normals that it does not have makes it work them out, slowly.
    has_normals = "vertex_normals" in getattr(source, "_cache", ["vertex_normals"])
    found = {
        "vertices": _first(source, "vertices", "points"),
        "faces": _first(source, "faces", "triangles", "lines"),
        "normals": _first(source, "vertex_normals", "normals") if has_normals else None,
        "colors": _first(source, "vertex_colors", "colors"),
    }
    if found["vertices"] is None:
        refuse(field, "has no vertices")
    if hasattr(source, "lines"):  # Open3D's LineSet has a colour for each line.
        found["face_colors"] = found.pop("colors")
    if hasattr(source, "visual") and found["faces"] is not None:
        found.update(_of_trimesh_visual(source.visual, field))
    if _first(source, "triangle_uvs") is not None:
        found.update(_of_open3d_texture(source, found, field))
    return found


def _first(source: Any, *names: str) -> Any:
    """Open3D has an empty list for what a mesh lacks."""
    for name in names:
        value = getattr(source, name, None)
        if value is not None and len(value) > 0:
            return value
    return None


def _of_trimesh_visual(visual: Any, field: str) -> dict[str, Any]:
    kind = getattr(visual, "kind", None)
    if kind == "vertex":
        return {"colors": visual.vertex_colors}
    if kind == "face":
        return {"face_colors": visual.face_colors}
    if kind != "texture":
        return {}
    material = visual.material
    image = getattr(material, "baseColorTexture", getattr(material, "image", None))
    # trimesh makes up a grey `diffuse` for a material that was given only an image.
    color = getattr(material, "baseColorFactor",
                    getattr(material, "diffuse", None) if image is None else None)
    return {"uvs": visual.uv, "material": {"texture": None if visual.uv is None else image,
                                           "color": color}}


def _unshared(found: dict[str, Any], corner_uvs: Any, field: str) -> dict[str, Any]:
    """Gives each corner a vertex of its own, since a vertex has only one u and v."""
    corners = _arrays.numbers(found["faces"], field).ravel()
    unshared = {name: _arrays.numbers(found[name], field)[corners]
                for name in ("vertices", "normals", "colors") if found.get(name) is not None}
    return unshared | {"faces": np.arange(len(corners)).reshape(-1, 3), "uvs": corner_uvs}


def _of_open3d_texture(source: Any, found: dict[str, Any], field: str) -> dict[str, Any]:
    images = [image for image in source.textures if not image.is_empty()]
    if len(images) > 1:
        refuse(field, "has several textures; read its file with frustum.load_model")
    # Open3D keeps a texture's rows from the bottom up.
    material = {"texture": np.asarray(images[0])[::-1]} if images else None
    return _unshared(found, source.triangle_uvs, field) | {"material": material}


def _of_pytorch3d(source: Any, field: str) -> dict[str, Any]:
    if len(source) != 1:
        refuse(field, f"holds {len(source)} meshes; give one at a time")
    found = {"vertices": source.verts_packed(), "faces": source.faces_packed()}
    textures = source.textures
    if hasattr(textures, "verts_features_packed"):
        return found | {"colors": textures.verts_features_packed()}
    if hasattr(textures, "maps_list"):
        uvs = _arrays.numbers(textures.verts_uvs_list()[0], field)
        corners = _arrays.numbers(textures.faces_uvs_list()[0], field).ravel()
        return (_unshared(found, uvs[corners], field)
                | {"normals": source.verts_normals_packed()[found["faces"].reshape(-1)],
                   "material": {"texture": textures.maps_list()[0]}})
    if textures is not None:
        refuse(field, f"has a {type(textures).__name__}; use TexturesUV or TexturesVertex")
    return found
