"""What the package raises, and how it warns."""

import os
import sys
import warnings
from types import FrameType
from typing import NoReturn


class Error(Exception):
    """Any failure. Its message names the place, the cause and the cure.

    `field` is the path of the argument or field at fault, such as "camera.perspective.near", and
    `request_id` is the call's name in the server's log. Either may be empty.
    """

    def __init__(self, message: str, *, field: str = "", request_id: str = "") -> None:
        super().__init__(message)
        self.field = field
        self.request_id = request_id


class InvalidArgument(Error, ValueError):
    """An argument, a field or a file cannot be used."""


class NotFound(Error):
    """The scene names an asset that neither the server nor this process has."""


class ResourceExhausted(Error):
    """The server has no room for the request, or stayed too busy for it."""


class Unauthenticated(Error):
    """The server does not know the token."""


class Unavailable(Error, ConnectionError):
    """No server answers, or TLS fails."""


class DeadlineExceeded(Error, TimeoutError):
    """The call took longer than the client's timeout or the server's limit."""


class ProgramNotFound(Error, FileNotFoundError):
    """`frustum` or `frustumd` is needed and is not installed."""


class FrustumWarning(UserWarning):
    """Something in a file or a frame is not drawn as it was given."""


def refuse(field: str, reason: str) -> NoReturn:
    """Raises InvalidArgument with a message that starts with the field, as the server's do."""
    raise InvalidArgument(f"{field} {reason}", field=field)


def warn(message: str) -> None:
    """Issues a FrustumWarning at the nearest line outside this package."""
    package = os.path.dirname(__file__) + os.sep
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_code.co_filename.startswith(package):
        frame = frame.f_back
        level += 1
    warnings.warn(message, FrustumWarning, stacklevel=level)
