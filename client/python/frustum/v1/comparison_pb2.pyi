from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

ANTI_ALIASING_ALLOWED: AntiAliasing
ANTI_ALIASING_FORBIDDEN: AntiAliasing
ANTI_ALIASING_REQUIRED: AntiAliasing
ANTI_ALIASING_UNSPECIFIED: AntiAliasing
DESCRIPTOR: _descriptor.FileDescriptor
NUMBER_STAGE_CLIP: NumberStage
NUMBER_STAGE_EYE: NumberStage
NUMBER_STAGE_MODEL: NumberStage
NUMBER_STAGE_NDC: NumberStage
NUMBER_STAGE_PROJECTION: NumberStage
NUMBER_STAGE_SCREEN: NumberStage
NUMBER_STAGE_UNSPECIFIED: NumberStage
NUMBER_STAGE_VIEW: NumberStage
NUMBER_STAGE_VIEWPORT: NumberStage
NUMBER_STAGE_WORLD: NumberStage
VERDICT_FAIL: Verdict
VERDICT_PASS: Verdict
VERDICT_UNSPECIFIED: Verdict

class Comparison(_message.Message):
    __slots__ = ["blank", "explanations", "first_difference", "hints", "lossy", "observations", "score", "verdict", "wrong_numbers", "wrong_pixels", "wrong_size"]
    BLANK_FIELD_NUMBER: _ClassVar[int]
    EXPLANATIONS_FIELD_NUMBER: _ClassVar[int]
    FIRST_DIFFERENCE_FIELD_NUMBER: _ClassVar[int]
    HINTS_FIELD_NUMBER: _ClassVar[int]
    LOSSY_FIELD_NUMBER: _ClassVar[int]
    OBSERVATIONS_FIELD_NUMBER: _ClassVar[int]
    SCORE_FIELD_NUMBER: _ClassVar[int]
    VERDICT_FIELD_NUMBER: _ClassVar[int]
    WRONG_NUMBERS_FIELD_NUMBER: _ClassVar[int]
    WRONG_PIXELS_FIELD_NUMBER: _ClassVar[int]
    WRONG_SIZE_FIELD_NUMBER: _ClassVar[int]
    blank: bool
    explanations: _containers.RepeatedCompositeFieldContainer[Explanation]
    first_difference: NumberDifference
    hints: _containers.RepeatedCompositeFieldContainer[Mistake]
    lossy: bool
    observations: _containers.RepeatedScalarFieldContainer[str]
    score: float
    verdict: Verdict
    wrong_numbers: int
    wrong_pixels: int
    wrong_size: bool
    def __init__(self, verdict: _Optional[_Union[Verdict, str]] = ..., score: _Optional[float] = ..., wrong_pixels: _Optional[int] = ..., explanations: _Optional[_Iterable[_Union[Explanation, _Mapping]]] = ..., hints: _Optional[_Iterable[_Union[Mistake, _Mapping]]] = ..., observations: _Optional[_Iterable[str]] = ..., wrong_size: bool = ..., lossy: bool = ..., blank: bool = ..., wrong_numbers: _Optional[int] = ..., first_difference: _Optional[_Union[NumberDifference, _Mapping]] = ...) -> None: ...

class Explanation(_message.Message):
    __slots__ = ["mistakes", "partial", "remaining_pixels"]
    MISTAKES_FIELD_NUMBER: _ClassVar[int]
    PARTIAL_FIELD_NUMBER: _ClassVar[int]
    REMAINING_PIXELS_FIELD_NUMBER: _ClassVar[int]
    mistakes: _containers.RepeatedScalarFieldContainer[str]
    partial: bool
    remaining_pixels: int
    def __init__(self, mistakes: _Optional[_Iterable[str]] = ..., remaining_pixels: _Optional[int] = ..., partial: bool = ...) -> None: ...

class Mistake(_message.Message):
    __slots__ = ["hint", "how_to_reveal", "id", "stage"]
    HINT_FIELD_NUMBER: _ClassVar[int]
    HOW_TO_REVEAL_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    STAGE_FIELD_NUMBER: _ClassVar[int]
    hint: str
    how_to_reveal: str
    id: str
    stage: str
    def __init__(self, id: _Optional[str] = ..., stage: _Optional[str] = ..., hint: _Optional[str] = ..., how_to_reveal: _Optional[str] = ...) -> None: ...

class NumberDifference(_message.Message):
    __slots__ = ["actual", "expected", "node", "stage", "vertex"]
    ACTUAL_FIELD_NUMBER: _ClassVar[int]
    EXPECTED_FIELD_NUMBER: _ClassVar[int]
    NODE_FIELD_NUMBER: _ClassVar[int]
    STAGE_FIELD_NUMBER: _ClassVar[int]
    VERTEX_FIELD_NUMBER: _ClassVar[int]
    actual: _containers.RepeatedScalarFieldContainer[float]
    expected: _containers.RepeatedScalarFieldContainer[float]
    node: int
    stage: NumberStage
    vertex: int
    def __init__(self, stage: _Optional[_Union[NumberStage, str]] = ..., node: _Optional[int] = ..., vertex: _Optional[int] = ..., expected: _Optional[_Iterable[float]] = ..., actual: _Optional[_Iterable[float]] = ...) -> None: ...

class NumberSet(_message.Message):
    __slots__ = ["node", "stage", "values"]
    NODE_FIELD_NUMBER: _ClassVar[int]
    STAGE_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    node: int
    stage: NumberStage
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, stage: _Optional[_Union[NumberStage, str]] = ..., node: _Optional[int] = ..., values: _Optional[_Iterable[float]] = ...) -> None: ...

class Tolerances(_message.Message):
    __slots__ = ["absolute", "anti_aliasing", "color_levels", "depth", "edge_pixels", "exact_projection", "line_pixels", "relative", "wrong_pixels", "wrong_share"]
    ABSOLUTE_FIELD_NUMBER: _ClassVar[int]
    ANTI_ALIASING_FIELD_NUMBER: _ClassVar[int]
    COLOR_LEVELS_FIELD_NUMBER: _ClassVar[int]
    DEPTH_FIELD_NUMBER: _ClassVar[int]
    EDGE_PIXELS_FIELD_NUMBER: _ClassVar[int]
    EXACT_PROJECTION_FIELD_NUMBER: _ClassVar[int]
    LINE_PIXELS_FIELD_NUMBER: _ClassVar[int]
    RELATIVE_FIELD_NUMBER: _ClassVar[int]
    WRONG_PIXELS_FIELD_NUMBER: _ClassVar[int]
    WRONG_SHARE_FIELD_NUMBER: _ClassVar[int]
    absolute: float
    anti_aliasing: AntiAliasing
    color_levels: float
    depth: float
    edge_pixels: float
    exact_projection: bool
    line_pixels: float
    relative: float
    wrong_pixels: int
    wrong_share: float
    def __init__(self, color_levels: _Optional[float] = ..., edge_pixels: _Optional[float] = ..., line_pixels: _Optional[float] = ..., depth: _Optional[float] = ..., wrong_pixels: _Optional[int] = ..., anti_aliasing: _Optional[_Union[AntiAliasing, str]] = ..., absolute: _Optional[float] = ..., relative: _Optional[float] = ..., exact_projection: bool = ..., wrong_share: _Optional[float] = ...) -> None: ...

class AntiAliasing(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Verdict(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class NumberStage(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
