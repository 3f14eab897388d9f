"""Fills messages from dicts, lists and arrays, in the forms that a scene file has.

It works by reflection, so a new field needs no code. Names and types are checked here, and ranges
by the server. The short forms are those of client/formats/document/short_forms.h.
"""

import base64
import difflib
import functools
import numbers
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np
from google.protobuf.descriptor import FieldDescriptor
from google.protobuf.message import Message

from frustum import _arrays, _opencv_forms, _wire
from frustum._arrays import describe
from frustum.errors import refuse

M = TypeVar("M", bound=Message)

# Messages that may be a list of their fields in order, with the fewest to give.
_LIST_FORMS = {"Vector3": 3, "Color": 3, "Viewport": 4, "Region": 4, "Range": 2}
# Lists of numbers that may be given as so many rows of so many.
_MATRIX_FORMS = {"frustum.v1.Matrix4.values": 4, "frustum.v1.OpencvPose.rotation": 3}
# One number stands for all three.
_UNIFORM_FIELD = "frustum.v1.TransformStep.scale"
# Protobuf cannot parse messages that are nested 100 deep.
_DEEPEST = 90
# What Python puts in the place of a file name's bytes that are not UTF-8.
_SURROGATE = re.compile("[\ud800-\udfff]")

_PACKED_FLOATS = {FieldDescriptor.TYPE_FLOAT: "<f4", FieldDescriptor.TYPE_DOUBLE: "<f8"}


def suggest(word: str, choices: Iterable[str]) -> str:
    choices = list(choices)
    nearest = difflib.get_close_matches(word, choices, 1)
    return f"did you mean {nearest[0]}?" if nearest else "choose from " + ", ".join(choices)


@functools.lru_cache(maxsize=1024)
def snake_case(key: str) -> str:
    return re.sub(r"(?<=[a-z0-9])([A-Z])", lambda match: "_" + match[1].lower(), key)


def short_names(enum: Any) -> dict[int, str]:
    """By each value's number, its name without the enum's, in lower case."""
    prefix = len(enum.values[0].name) - len("UNSPECIFIED")
    return {value.number: value.name[prefix:].lower() for value in enum.values}


def _folded(name: str) -> str:
    return name.lower().replace("_", "").replace("-", "")


def enum_number(enum: Any, value: object, path: str) -> int:
    names = short_names(enum)
    text = _folded(value) if isinstance(value, str) else str(value)
    for choice in enum.values:
        if text in (_folded(names[choice.number]), _folded(choice.name), str(choice.number)):
            return int(choice.number)
    refuse(path, f"({describe(value)}) is not known; "
                 + suggest(str(value), list(names.values())[1:]))


def _is_repeated(field: Any) -> bool:
    # Protobuf 7 has only the first of these, and 3.21 only the second.
    if hasattr(field, "is_repeated"):
        return bool(field.is_repeated)
    return bool(field.label == FieldDescriptor.LABEL_REPEATED)


def number(value: Any, path: str) -> float:
    if not isinstance(value, (bool, np.bool_)):
        try:
            return float(value)  # Text too, since PyYAML reads 1e-3 as text.
        except (TypeError, ValueError, OverflowError, RuntimeError):
            pass
    refuse(path, f"must be a number, but is {describe(value)}")


def integer(value: Any, path: str, signed: bool = False) -> int:
    real = number(value, path)
    if not real.is_integer():
        refuse(path, f"({real}) must be a whole number")
    if real < 0 and not signed:
        refuse(path, f"({real:.0f}) must not be negative")
    if not -(1 << 31) <= real < 1 << (31 if signed else 32):
        refuse(path, f"({real:.0f}) is far too large")
    return int(real)


def _scalar(field: Any, value: Any, path: str) -> object:
    if field.type in _PACKED_FLOATS:
        return number(value, path)
    if field.type == FieldDescriptor.TYPE_ENUM:
        return enum_number(field.enum_type, value, path)
    if field.type == FieldDescriptor.TYPE_BOOL:
        if not isinstance(value, (bool, np.bool_)):
            refuse(path, f"must be True or False, but is {describe(value)}")
        return bool(value)
    if field.type == FieldDescriptor.TYPE_STRING:
        if not isinstance(value, (str, numbers.Real)):
            refuse(path, f"must be text, but is {describe(value)}")
        if _SURROGATE.search(str(value)):
            refuse(path, f"({describe(value)}) has bytes that are not UTF-8")
        return str(value)
    if field.type == FieldDescriptor.TYPE_BYTES:
        if isinstance(value, (bytes, bytearray, memoryview)):
            return bytes(value)
        try:
            digits = "".join(value.split()).rstrip("=")
            return base64.b64decode(digits + "=" * (-len(digits) % 4), b"-_", validate=True)
        except (AttributeError, ValueError):
            refuse(path, f"must be bytes or base64, but is {describe(value)}")
    return integer(value, path, signed=field.type == FieldDescriptor.TYPE_INT32)


class Reader:
    """Subclasses add forms of their own. Each `path` is the name of the value in messages."""

    def __init__(self) -> None:
        self._depth = 0

    def read(self, message: M, value: Any, path: str) -> M:
        """Merges the value into the message, and returns that."""
        kind = message.DESCRIPTOR
        if isinstance(value, Mapping):
            if kind.name == "Intrinsics":
                value = _opencv_forms.plain_intrinsics(value, path)
            self._read_entries(message, value, path)
        elif isinstance(value, Message) and value.DESCRIPTOR.full_name == kind.full_name:
            message.MergeFromString(value.SerializeToString())
        elif kind.name == "Matrix4":
            self._read_numbers(message, kind.fields[0], value, path)
        elif kind.name in _LIST_FORMS:
            self._read_list_form(message, value, path)
        else:
            refuse(path, f"must be a dict with keys such as {kind.fields[0].name}, "
                         f"but is {describe(value)}")
        return message

    def oneof_of_extra_key(self, message: Message, key: str) -> str | None:
        """If a key that is no field is one more way to set a oneof: the oneof's name."""
        return None

    def read_entry(self, message: Message, key: str, value: Any, path: str) -> None:
        field = message.DESCRIPTOR.fields_by_name[key]
        if _is_repeated(field):
            self._read_list(message, field, value, path)
        elif field.message_type is None:
            setattr(message, key, _scalar(field, value, path))
        else:
            if field.full_name == _UNIFORM_FIELD and isinstance(value, (numbers.Real, str)):
                value = [number(value, path)] * 3
            getattr(message, key).SetInParent()
            self.read(getattr(message, key), value, path)

    def _read_entries(self, message: Message, entries: Mapping[Any, Any], path: str) -> None:
        self._depth += 1
        if self._depth > _DEEPEST:
            refuse(path, "is nested too deep")
        fields = message.DESCRIPTOR.fields_by_name
        set_by: dict[str, str] = {}  # The key that has set each field or oneof.
        for given, value in entries.items():
            key = snake_case(str(given))
            place = f"{path}.{key}" if path else key
            if key in fields:
                oneof = fields[key].containing_oneof
                slot: str | None = key if oneof is None else oneof.name
            else:
                slot = self.oneof_of_extra_key(message, key)
            if slot is None:
                refuse(place, "is not a known field; " + suggest(key, fields.keys()))
            if value is None:
                continue
            if slot in set_by:
                refuse(place, f"cannot be given together with {set_by[slot]}; give one of them")
            set_by[slot] = given
            self.read_entry(message, key, value, place)
        self._depth -= 1

    def _read_list_form(self, message: Message, value: Any, path: str) -> None:
        kind: Any = message.DESCRIPTOR
        array = _arrays.numbers(numbers_for_text(value, path), path)
        if kind.name == "Color" and array.dtype.kind == "u":
            array = _arrays.intensities(array, path)
        counts = range(_LIST_FORMS[kind.name], len(kind.fields) + 1)
        # OpenCV's vectors are columns.
        if array.size not in counts or array.size not in array.shape:
            refuse(path, f"must be {' or '.join(map(str, counts))} numbers, "
                         f"but has shape {array.shape}")
        for i, (field, item) in enumerate(zip(kind.fields, array.ravel().tolist())):
            setattr(message, field.name, _scalar(field, item, f"{path}[{i}]"))

    def _read_list(self, message: Message, field: Any, value: Any, path: str) -> None:
        if field.type in _PACKED_FLOATS or field.type == FieldDescriptor.TYPE_UINT32:
            return self._read_numbers(message, field, value, path)
        if not isinstance(value, Sequence) or isinstance(value, (str, bytes)):
            refuse(path, f"must be a list, but is {describe(value)}")
        items = getattr(message, field.name)
        for i, item in enumerate(value):
            if field.message_type is None:
                items.append(_scalar(field, item, f"{path}[{i}]"))
            else:
                self.read(items.add(), item, f"{path}[{i}]")

    def _read_numbers(self, message: Message, field: Any, value: Any, path: str) -> None:
        array = _arrays.numbers(numbers_for_text(value, path), path)
        side = _MATRIX_FORMS.get(field.full_name)
        if array.ndim == 0:
            refuse(path, f"must be a list, but is {describe(value)}")
        if side is not None and array.ndim > 1 and array.shape != (side, side):
            refuse(path, f"must have shape ({side}, {side}), but has {array.shape}")
        if field.type == FieldDescriptor.TYPE_UINT32:
            packed = _wire.varints(_arrays.indices(array, path))
        elif field.type == FieldDescriptor.TYPE_FLOAT:
            packed = _arrays.float32(array, path).tobytes()
        else:
            packed = array.astype("<f8").tobytes()
        message.MergeFromString(_wire.field(field.number, packed))


def numbers_for_text(value: Any, path: str) -> Any:
    """Converts the items of a list that are text, as PyYAML leaves 1e-3."""
    if not isinstance(value, (list, tuple)):
        return value
    return [number(item, f"{path}[{i}]") if isinstance(item, str) else item
            for i, item in enumerate(value)]


def read(message: M, value: Any, path: str) -> M:
    """Merges a dict, a message or a short form into the message, and returns that."""
    return message if value is None else Reader().read(message, value, path)
