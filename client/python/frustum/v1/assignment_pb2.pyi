from frustum.v1 import comparison_pb2 as _comparison_pb2
from frustum.v1 import convention_pb2 as _convention_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
TEST_VISIBILITY_AFTER_DUE_DATE: TestVisibility
TEST_VISIBILITY_AFTER_PUBLISHED: TestVisibility
TEST_VISIBILITY_HIDDEN: TestVisibility
TEST_VISIBILITY_UNSPECIFIED: TestVisibility
TEST_VISIBILITY_VISIBLE: TestVisibility

class Assignment(_message.Message):
    __slots__ = ["build", "convention", "deductions", "default_deduction", "format_version", "limits", "read_only_paths", "run", "tests", "title", "tolerances", "unexplained_credit"]
    class DeductionsEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: float
        def __init__(self, key: _Optional[str] = ..., value: _Optional[float] = ...) -> None: ...
    BUILD_FIELD_NUMBER: _ClassVar[int]
    CONVENTION_FIELD_NUMBER: _ClassVar[int]
    DEDUCTIONS_FIELD_NUMBER: _ClassVar[int]
    DEFAULT_DEDUCTION_FIELD_NUMBER: _ClassVar[int]
    FORMAT_VERSION_FIELD_NUMBER: _ClassVar[int]
    LIMITS_FIELD_NUMBER: _ClassVar[int]
    READ_ONLY_PATHS_FIELD_NUMBER: _ClassVar[int]
    RUN_FIELD_NUMBER: _ClassVar[int]
    TESTS_FIELD_NUMBER: _ClassVar[int]
    TITLE_FIELD_NUMBER: _ClassVar[int]
    TOLERANCES_FIELD_NUMBER: _ClassVar[int]
    UNEXPLAINED_CREDIT_FIELD_NUMBER: _ClassVar[int]
    build: str
    convention: _convention_pb2.Convention
    deductions: _containers.ScalarMap[str, float]
    default_deduction: float
    format_version: int
    limits: ProgramLimits
    read_only_paths: _containers.RepeatedScalarFieldContainer[str]
    run: str
    tests: _containers.RepeatedCompositeFieldContainer[Test]
    title: str
    tolerances: _comparison_pb2.Tolerances
    unexplained_credit: float
    def __init__(self, title: _Optional[str] = ..., build: _Optional[str] = ..., run: _Optional[str] = ..., tests: _Optional[_Iterable[_Union[Test, _Mapping]]] = ..., tolerances: _Optional[_Union[_comparison_pb2.Tolerances, _Mapping]] = ..., deductions: _Optional[_Mapping[str, float]] = ..., default_deduction: _Optional[float] = ..., unexplained_credit: _Optional[float] = ..., convention: _Optional[_Union[_convention_pb2.Convention, str]] = ..., limits: _Optional[_Union[ProgramLimits, _Mapping]] = ..., read_only_paths: _Optional[_Iterable[str]] = ..., format_version: _Optional[int] = ...) -> None: ...

class NumberFile(_message.Message):
    __slots__ = ["file", "node", "stage"]
    FILE_FIELD_NUMBER: _ClassVar[int]
    NODE_FIELD_NUMBER: _ClassVar[int]
    STAGE_FIELD_NUMBER: _ClassVar[int]
    file: str
    node: int
    stage: _comparison_pb2.NumberStage
    def __init__(self, file: _Optional[str] = ..., stage: _Optional[_Union[_comparison_pb2.NumberStage, str]] = ..., node: _Optional[int] = ...) -> None: ...

class ProgramLimits(_message.Message):
    __slots__ = ["build_seconds", "memory_mib", "output_mib", "processes", "seconds"]
    BUILD_SECONDS_FIELD_NUMBER: _ClassVar[int]
    MEMORY_MIB_FIELD_NUMBER: _ClassVar[int]
    OUTPUT_MIB_FIELD_NUMBER: _ClassVar[int]
    PROCESSES_FIELD_NUMBER: _ClassVar[int]
    SECONDS_FIELD_NUMBER: _ClassVar[int]
    build_seconds: float
    memory_mib: int
    output_mib: int
    processes: int
    seconds: float
    def __init__(self, seconds: _Optional[float] = ..., build_seconds: _Optional[float] = ..., memory_mib: _Optional[int] = ..., processes: _Optional[int] = ..., output_mib: _Optional[int] = ...) -> None: ...

class Test(_message.Message):
    __slots__ = ["colors_from", "files", "image", "input", "name", "numbers", "points", "reference", "run", "scene", "standard_output", "tolerances", "visibility"]
    COLORS_FROM_FIELD_NUMBER: _ClassVar[int]
    FILES_FIELD_NUMBER: _ClassVar[int]
    IMAGE_FIELD_NUMBER: _ClassVar[int]
    INPUT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NUMBERS_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    REFERENCE_FIELD_NUMBER: _ClassVar[int]
    RUN_FIELD_NUMBER: _ClassVar[int]
    SCENE_FIELD_NUMBER: _ClassVar[int]
    STANDARD_OUTPUT_FIELD_NUMBER: _ClassVar[int]
    TOLERANCES_FIELD_NUMBER: _ClassVar[int]
    VISIBILITY_FIELD_NUMBER: _ClassVar[int]
    colors_from: str
    files: _containers.RepeatedScalarFieldContainer[str]
    image: str
    input: str
    name: str
    numbers: NumberFile
    points: float
    reference: str
    run: str
    scene: str
    standard_output: bool
    tolerances: _comparison_pb2.Tolerances
    visibility: TestVisibility
    def __init__(self, name: _Optional[str] = ..., scene: _Optional[str] = ..., reference: _Optional[str] = ..., image: _Optional[str] = ..., numbers: _Optional[_Union[NumberFile, _Mapping]] = ..., points: _Optional[float] = ..., input: _Optional[str] = ..., files: _Optional[_Iterable[str]] = ..., standard_output: bool = ..., run: _Optional[str] = ..., tolerances: _Optional[_Union[_comparison_pb2.Tolerances, _Mapping]] = ..., visibility: _Optional[_Union[TestVisibility, str]] = ..., colors_from: _Optional[str] = ...) -> None: ...

class TestVisibility(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
