"""Turns whatever users call an array into a checked NumPy array."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from frustum.errors import refuse

# A list, an array, a tensor, or anything else that np.asarray takes. NumPy's own alias of this name
# leaves out objects whose `__array__` is not annotated as it wants, which most tensors' is not.
ArrayLike = Any


def numbers(value: ArrayLike, field: str) -> NDArray[Any]:
    """An array of booleans, integers or floats, of the type that it came in."""
    if hasattr(value, "detach"):  # A tensor, which may have gradients or be on a GPU.
        value = value.detach().cpu()
    try:
        array = np.asarray(value)
    except (TypeError, ValueError) as error:
        refuse(field, f"must be an array of numbers: {error}")
    if array.dtype.kind not in "biuf":
        refuse(field, f"must be an array of numbers, but is {describe(value)}")
    return array


def describe(value: object) -> str:
    if isinstance(value, np.ndarray):
        return f"an array of {value.dtype} with shape {value.shape}"
    if value is None or isinstance(value, (str, int, float)):
        return repr(value)[:100]
    return f"of type {type(value).__name__}"


def rows(value: ArrayLike, field: str, *widths: int, count: int | None = None) -> NDArray[Any]:
    """An array of shape (count, one of the widths). A flat one has rows of the first width."""
    array = numbers(value, field)
    given = array.shape
    if array.ndim == 1 and array.size % widths[0] == 0:
        array = array.reshape(-1, widths[0])
    if array.ndim != 2 or array.shape[1] not in widths or count not in (None, len(array)):
        shapes = " or ".join(f"({'N' if count is None else count}, {width})" for width in widths)
        refuse(field, f"must have shape {shapes}, but has {given}")
    return array


def vectors(value: ArrayLike, field: str) -> NDArray[np.float64]:
    """An array of shape (..., 3)."""
    array = numbers(value, field)
    if array.shape[-1:] != (3,):
        refuse(field, f"must have shape (..., 3), but has {array.shape}")
    return array.astype(np.float64, copy=False)


def refuse_first(wrong: NDArray[np.bool_], array: NDArray[Any], field: str, reason: str) -> None:
    """Refuses the first of the array's entries that is wrong, if any is."""
    if wrong.any():
        place = np.unravel_index(int(wrong.argmax()), wrong.shape)
        index = f"[{', '.join(map(str, place))}]" if place else ""
        refuse(field + index, f"({array[place]}) {reason}")


def finite(array: NDArray[Any], field: str) -> NDArray[Any]:
    refuse_first(~np.isfinite(array), array, field, "must be finite")
    return array


def float32(array: NDArray[Any], field: str) -> NDArray[np.float32]:
    with np.errstate(over="ignore"):
        narrow = array.astype("<f4", copy=False)
    refuse_first(~np.isfinite(narrow), array, field, "must be finite, and fit a 32-bit float")
    return narrow


def indices(array: NDArray[Any], field: str, end: int = 1 << 32) -> NDArray[np.uint32]:
    """Whole numbers from 0 to `end` - 1."""
    if array.dtype.kind == "b":
        refuse(field, "must be whole numbers, but is a mask; use np.flatnonzero")
    if array.dtype.kind == "f":
        refuse_first(array != np.floor(array), array, field, "must be a whole number")
    if array.size and (int(finite(array, field).min()) < 0 or int(array.max()) >= end):
        wide = array.astype(np.float64)
        refuse_first((wide < 0) | (wide >= end), array, field, f"must be from 0 to {end - 1}")
    return array.astype("<u4", copy=False)


def intensities(array: NDArray[Any], field: str) -> NDArray[Any]:
    """Colours as floats, where 1 is full. Unsigned 8 and 16-bit integers fill their range."""
    if array.dtype.kind == "u" and array.itemsize <= 2:
        return array.astype(np.float64) / int(np.iinfo(array.dtype).max)
    if array.dtype.kind != "f" and array.max(initial=0) > 1:
        refuse(field, f"has {array.dtype} values up to {array.max()}; "
                      "give uint8 from 0 to 255, or floats from 0 to 1")
    return array


def matrices(value: ArrayLike, field: str) -> NDArray[Any]:
    """An array of shape (..., 4, 4), from that or from (..., 3, 4)."""
    array = numbers(value, field)
    if array.shape[-2:] == (3, 4):
        last_row = np.broadcast_to(np.array([0, 0, 0, 1], array.dtype), (*array.shape[:-2], 1, 4))
        return np.concatenate([array, last_row], axis=-2)
    if array.shape[-2:] != (4, 4):
        refuse(field, f"must have shape (4, 4) or (3, 4), but has {array.shape}")
    return array


def rotation(axis: NDArray[np.float64], radians: float) -> NDArray[np.float64]:
    """The 3 x 3 matrix of a turn about an axis of any length, by Rodrigues's formula."""
    x, y, z = axis / (math.hypot(*axis) or 1)
    cross = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    matrix: NDArray[np.float64] = (np.eye(3) + math.sin(radians) * cross
                                   + (1 - math.cos(radians)) * cross @ cross)
    return matrix


def image_size(value: ArrayLike, field: str = "size") -> tuple[int, int]:
    if type(value) is tuple and len(value) == 2 and all(
            type(side) is int and 0 < side < 1 << 32 for side in value):
        return value[0], value[1]
    array = numbers(value, field)
    if array.shape != (2,) or (array < 1).any():
        refuse(field, f"must be a width and a height in pixels, but is {array.tolist()!s:.100}")
    width, height = indices(array, field).tolist()
    return width, height
