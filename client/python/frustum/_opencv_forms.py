"""Intrinsics as OpenCV's users have them, as in client/formats/document/opencv_forms.h."""

from collections.abc import Mapping
from typing import Any

from frustum import _arrays
from frustum.errors import refuse

_CAMERA_MATRIX_KEYS = ("K", "k", "camera_matrix", "cameraMatrix")


def _numbers(array: Any) -> Any:
    """OpenCV and ROS save a matrix as a dict with `data`."""
    return array.get("data", array) if isinstance(array, Mapping) else array


def entries_of_k(matrix: Any, field: str) -> dict[str, Any]:
    k = _arrays.numbers(_numbers(matrix), field)
    if k.shape not in ((3, 3), (9,)):
        refuse(field, f"must have shape (3, 3), but has {k.shape}")
    fx, skew, cx, zero, fy, cy, *last_row = k.ravel().tolist()
    if zero != 0 or last_row != [0, 0, 1]:
        refuse(field, "must be [[fx, skew, cx], [0, fy, cy], [0, 0, 1]]; is it transposed?")
    return {"fx": fx, "skew": skew, "cx": cx, "fy": fy, "cy": cy}


def plain_intrinsics(form: Mapping[str, Any], path: str) -> dict[str, Any]:
    """The same with only the fields of the message."""
    plain = {key: _numbers(value) if key == "distortion" else value for key, value in form.items()}
    for key in _CAMERA_MATRIX_KEYS:
        if (matrix := plain.pop(key, None)) is not None:
            for name, number in entries_of_k(matrix, f"{path}.{key}").items():
                if name in plain:
                    refuse(f"{path}.{key}", f"cannot be given together with {name}")
                plain[name] = number
    return plain
