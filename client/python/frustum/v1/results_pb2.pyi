from frustum.v1 import assignment_pb2 as _assignment_pb2
from frustum.v1 import comparison_pb2 as _comparison_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
PROBLEM_AMBIGUOUS: Problem
PROBLEM_BUILD_FAILED: Problem
PROBLEM_CORRUPT: Problem
PROBLEM_CRASHED: Problem
PROBLEM_LIMIT: Problem
PROBLEM_MISSING: Problem
PROBLEM_NOT_GRADED: Problem
PROBLEM_UNSPECIFIED: Problem
PROBLEM_WRONG_SIZE: Problem

class Charge(_message.Message):
    __slots__ = ["mistake", "points"]
    MISTAKE_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    mistake: str
    points: float
    def __init__(self, mistake: _Optional[str] = ..., points: _Optional[float] = ...) -> None: ...

class ClassResults(_message.Message):
    __slots__ = ["class_size", "fingerprint", "format_version", "notes", "shard_count", "shard_index", "stray_files", "stray_reasons", "students", "students_without_submission", "submissions_without_student", "title"]
    CLASS_SIZE_FIELD_NUMBER: _ClassVar[int]
    FINGERPRINT_FIELD_NUMBER: _ClassVar[int]
    FORMAT_VERSION_FIELD_NUMBER: _ClassVar[int]
    NOTES_FIELD_NUMBER: _ClassVar[int]
    SHARD_COUNT_FIELD_NUMBER: _ClassVar[int]
    SHARD_INDEX_FIELD_NUMBER: _ClassVar[int]
    STRAY_FILES_FIELD_NUMBER: _ClassVar[int]
    STRAY_REASONS_FIELD_NUMBER: _ClassVar[int]
    STUDENTS_FIELD_NUMBER: _ClassVar[int]
    STUDENTS_WITHOUT_SUBMISSION_FIELD_NUMBER: _ClassVar[int]
    SUBMISSIONS_WITHOUT_STUDENT_FIELD_NUMBER: _ClassVar[int]
    TITLE_FIELD_NUMBER: _ClassVar[int]
    class_size: int
    fingerprint: str
    format_version: int
    notes: _containers.RepeatedScalarFieldContainer[str]
    shard_count: int
    shard_index: int
    stray_files: _containers.RepeatedScalarFieldContainer[str]
    stray_reasons: _containers.RepeatedScalarFieldContainer[str]
    students: _containers.RepeatedScalarFieldContainer[str]
    students_without_submission: _containers.RepeatedScalarFieldContainer[str]
    submissions_without_student: _containers.RepeatedScalarFieldContainer[str]
    title: str
    def __init__(self, format_version: _Optional[int] = ..., title: _Optional[str] = ..., fingerprint: _Optional[str] = ..., shard_index: _Optional[int] = ..., shard_count: _Optional[int] = ..., class_size: _Optional[int] = ..., students: _Optional[_Iterable[str]] = ..., stray_files: _Optional[_Iterable[str]] = ..., stray_reasons: _Optional[_Iterable[str]] = ..., notes: _Optional[_Iterable[str]] = ..., students_without_submission: _Optional[_Iterable[str]] = ..., submissions_without_student: _Optional[_Iterable[str]] = ...) -> None: ...

class StudentResult(_message.Message):
    __slots__ = ["automatic_score", "build_output", "canvas_id", "charges", "comment", "concerns", "fingerprint", "format_version", "incomplete", "key", "late", "max_score", "moodle_id", "score", "student", "tests"]
    AUTOMATIC_SCORE_FIELD_NUMBER: _ClassVar[int]
    BUILD_OUTPUT_FIELD_NUMBER: _ClassVar[int]
    CANVAS_ID_FIELD_NUMBER: _ClassVar[int]
    CHARGES_FIELD_NUMBER: _ClassVar[int]
    COMMENT_FIELD_NUMBER: _ClassVar[int]
    CONCERNS_FIELD_NUMBER: _ClassVar[int]
    FINGERPRINT_FIELD_NUMBER: _ClassVar[int]
    FORMAT_VERSION_FIELD_NUMBER: _ClassVar[int]
    INCOMPLETE_FIELD_NUMBER: _ClassVar[int]
    KEY_FIELD_NUMBER: _ClassVar[int]
    LATE_FIELD_NUMBER: _ClassVar[int]
    MAX_SCORE_FIELD_NUMBER: _ClassVar[int]
    MOODLE_ID_FIELD_NUMBER: _ClassVar[int]
    SCORE_FIELD_NUMBER: _ClassVar[int]
    STUDENT_FIELD_NUMBER: _ClassVar[int]
    TESTS_FIELD_NUMBER: _ClassVar[int]
    automatic_score: float
    build_output: str
    canvas_id: str
    charges: _containers.RepeatedCompositeFieldContainer[Charge]
    comment: str
    concerns: _containers.RepeatedScalarFieldContainer[str]
    fingerprint: str
    format_version: int
    incomplete: bool
    key: str
    late: bool
    max_score: float
    moodle_id: str
    score: float
    student: str
    tests: _containers.RepeatedCompositeFieldContainer[TestResult]
    def __init__(self, format_version: _Optional[int] = ..., student: _Optional[str] = ..., key: _Optional[str] = ..., canvas_id: _Optional[str] = ..., moodle_id: _Optional[str] = ..., late: bool = ..., fingerprint: _Optional[str] = ..., score: _Optional[float] = ..., max_score: _Optional[float] = ..., tests: _Optional[_Iterable[_Union[TestResult, _Mapping]]] = ..., charges: _Optional[_Iterable[_Union[Charge, _Mapping]]] = ..., concerns: _Optional[_Iterable[str]] = ..., build_output: _Optional[str] = ..., incomplete: bool = ..., comment: _Optional[str] = ..., automatic_score: _Optional[float] = ...) -> None: ...

class TestResult(_message.Message):
    __slots__ = ["automatic_score", "comment", "comparison", "cost", "difference_uri", "file", "kind", "max_score", "message", "name", "problem", "program_output", "score", "thumbnail_uri", "visibility"]
    AUTOMATIC_SCORE_FIELD_NUMBER: _ClassVar[int]
    COMMENT_FIELD_NUMBER: _ClassVar[int]
    COMPARISON_FIELD_NUMBER: _ClassVar[int]
    COST_FIELD_NUMBER: _ClassVar[int]
    DIFFERENCE_URI_FIELD_NUMBER: _ClassVar[int]
    FILE_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    MAX_SCORE_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_FIELD_NUMBER: _ClassVar[int]
    PROGRAM_OUTPUT_FIELD_NUMBER: _ClassVar[int]
    SCORE_FIELD_NUMBER: _ClassVar[int]
    THUMBNAIL_URI_FIELD_NUMBER: _ClassVar[int]
    VISIBILITY_FIELD_NUMBER: _ClassVar[int]
    automatic_score: float
    comment: str
    comparison: _comparison_pb2.Comparison
    cost: str
    difference_uri: str
    file: str
    kind: str
    max_score: float
    message: str
    name: str
    problem: Problem
    program_output: str
    score: float
    thumbnail_uri: str
    visibility: _assignment_pb2.TestVisibility
    def __init__(self, name: _Optional[str] = ..., score: _Optional[float] = ..., max_score: _Optional[float] = ..., visibility: _Optional[_Union[_assignment_pb2.TestVisibility, str]] = ..., file: _Optional[str] = ..., problem: _Optional[_Union[Problem, str]] = ..., message: _Optional[str] = ..., comparison: _Optional[_Union[_comparison_pb2.Comparison, _Mapping]] = ..., program_output: _Optional[str] = ..., difference_uri: _Optional[str] = ..., thumbnail_uri: _Optional[str] = ..., cost: _Optional[str] = ..., comment: _Optional[str] = ..., automatic_score: _Optional[float] = ..., kind: _Optional[str] = ...) -> None: ...

class Problem(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
