from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Optional as _Optional

DESCRIPTOR: _descriptor.FileDescriptor

class ErrorDetail(_message.Message):
    __slots__ = ["field", "missing_assets", "request_id", "retryable"]
    FIELD_FIELD_NUMBER: _ClassVar[int]
    MISSING_ASSETS_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    RETRYABLE_FIELD_NUMBER: _ClassVar[int]
    field: str
    missing_assets: _containers.RepeatedScalarFieldContainer[str]
    request_id: str
    retryable: bool
    def __init__(self, field: _Optional[str] = ..., missing_assets: _Optional[_Iterable[str]] = ..., retryable: bool = ..., request_id: _Optional[str] = ...) -> None: ...
