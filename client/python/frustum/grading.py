"""The verdict on a student's picture or numbers."""

from frustum.v1 import comparison_pb2


class Comparison:
    """True if the submission passes. `message` has all that the server found."""

    def __init__(self, message: comparison_pb2.Comparison, difference: bytes = b"") -> None:
        self.message = message
        self.passed: bool = message.verdict == comparison_pb2.VERDICT_PASS
        self.score: float = message.score
        self.wrong_pixels: int = message.wrong_pixels
        # Each list of mistakes' ids accounts for the submission as well as the others.
        self.explanations = [list(found.mistakes) for found in message.explanations]
        self.hints = {mistake.id: mistake.hint for mistake in message.hints}
        self.observations = list(message.observations)
        # A PNG file with the wrong pixels in red, which a notebook shows.
        self.difference = difference or None

    def __bool__(self) -> bool:
        return self.passed

    def _repr_png_(self) -> bytes | None:
        return self.difference

    def __repr__(self) -> str:
        causes = " or ".join(" + ".join(mistakes) for mistakes in self.explanations)
        verdict = "pass" if self.passed else f"fail, score {self.score:.3f}"
        return f"<frustum.Comparison {verdict}{causes and ': '}{causes}>"
