"""Looks into protobuf messages: where two differ, and which parts of the contract they use."""

import struct
from collections.abc import Iterator
from typing import Any

from google.protobuf.descriptor import Descriptor, FieldDescriptor
from google.protobuf.message import Message


def differences(ours: Message, theirs: Message, path: str = "") -> Iterator[str]:
    """Names each field that differs in any bit, apart from wall times."""
    if ours.SerializeToString() == theirs.SerializeToString():
        return
    for field in ours.DESCRIPTOR.fields:
        if field.name.endswith("_micros"):
            continue
        place = path + field.name
        values, others = _values(ours, field), _values(theirs, field)
        if len(values) != len(others):
            yield f"{place}: {len(values)} values against {len(others)}"
        elif field.message_type:
            for index, (value, other) in enumerate(zip(values, others)):
                step = f"[{index}]." if field.label == field.LABEL_REPEATED else "."
                yield from differences(value, other, place + step)
        elif unequal := [pair for pair in zip(values, others) if _bits(pair[0]) != _bits(pair[1])]:
            yield f"{place}: {_contrast(*unequal[0])}"


def features_used(message: Message) -> Iterator[str]:
    """The full names of the fields and enum values that are set, at any depth."""
    for field, _ in message.ListFields():
        yield field.full_name
        if field.message_type:
            for value in _values(message, field):
                yield from features_used(value)
        elif field.enum_type:
            for value in _values(message, field):
                yield field.enum_type.values_by_number[value].name


def features_offered(roots: list[Descriptor]) -> set[str]:
    """All that `features_used` could give for messages of these types."""
    features: set[str] = set()
    waiting = list(roots)
    while waiting:
        for field in waiting.pop().fields:
            if field.message_type and field.full_name not in features:
                waiting.append(field.message_type)
            if field.enum_type:
                features.update(value.name for value in field.enum_type.values if value.number)
            features.add(field.full_name)
    return features


def _values(message: Message, field: FieldDescriptor) -> list[Any]:
    value = getattr(message, field.name)
    if field.label == field.LABEL_REPEATED:
        return list(value)
    can_be_absent = field.message_type or field.containing_oneof
    return [] if can_be_absent and not message.HasField(field.name) else [value]


def _bits(value: Any) -> Any:
    """As floats, 0 would equal -0 and no NaN would equal another."""
    return struct.pack("<d", value) if isinstance(value, float) else value


def _contrast(value: Any, other: Any) -> str:
    if not isinstance(value, bytes):
        return f"{value!r} against {other!r}"
    if len(value) != len(other):
        return f"{len(value)} bytes against {len(other)}"
    places = [index for index, (a, b) in enumerate(zip(value, other)) if a != b]
    word = slice(places[0] // 8 * 8, places[0] // 8 * 8 + 8)
    return (f"{len(places)} of {len(value)} bytes; at {word.start}, "
            f"{value[word].hex()} against {other[word].hex()}")
