"""What a render returns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from frustum import _image_files, _wire
from frustum._connection.shared_memory import Pixels
from frustum.v1 import frame_pb2, image_pb2, options_pb2, render_service_pb2

T = TypeVar("T", bound=np.generic)

_DTYPES = {image_pb2.CHANNEL_TYPE_UINT8: "u1", image_pb2.CHANNEL_TYPE_UINT16: "<u2",
           image_pb2.CHANNEL_TYPE_INT32: "<i4", image_pb2.CHANNEL_TYPE_FLOAT32: "<f4",
           image_pb2.CHANNEL_TYPE_FLOAT64: "<f8"}
_IMAGE_FIELDS = {entry.number: entry.name for entry in frame_pb2.Frame.DESCRIPTOR.fields
                 if entry.message_type == image_pb2.Image.DESCRIPTOR}
# Of each output's raw image.
BYTES_PER_PIXEL = {"color": 4, "depth": 4, "ids": 8, "normals": 12, "overdraw": 4,
                   "depth_picture": 4, "float_color": 16, "distance": 4, "positions": 24,
                   "barycentrics": 12, "uvs": 8, "flow": 8}
# The outputs that have an alpha only where the background is not opaque.
PICTURES = ("color", "depth_picture")

_HIDDEN, _VISIBLE = 1, 2  # In ObjectView.mask of the proto file.


class _Image(NamedTuple):
    header: image_pb2.Image  # Its data is empty, or else the start of a file that `data` ends.
    data: memoryview  # Writable, and aligned for any type.

    def holds_values(self) -> bool:
        return self.header.format in (image_pb2.IMAGE_FORMAT_RAW, image_pb2.IMAGE_FORMAT_NPY)

    def values(self, rows: int | None) -> NDArray[Any]:
        """A view of the last rows of the data, which come after any NPY header."""
        header = self.header
        dtype = np.dtype(_DTYPES[header.channel_type])
        row_shape = (header.width, header.channels) if header.channels > 1 else (header.width,)
        row_bytes = header.width * header.channels * dtype.itemsize
        start = 0 if rows is None else len(self.data) - rows * row_bytes
        return np.frombuffer(self.data[start:], dtype).reshape(-1, *row_shape)

    def __reduce__(self) -> tuple[Any, ...]:
        return _image_of, (self.header, bytes(self.data))


def _image_of(header: image_pb2.Image, data: bytes | memoryview) -> _Image:
    return _Image(header, np.frombuffer(data, np.uint8).copy().data)


def _shared_image(header: image_pb2.Image, pixels: Pixels, frames: int) -> _Image:
    value_bytes = np.dtype(_DTYPES[header.channel_type]).itemsize
    size = frames * header.height * header.width * header.channels * value_bytes
    start = header.shared_offset - pixels.offset
    return _Image(header, pixels.data[start:start + size])


def _split(frame: bytes | memoryview, pixels: Pixels | None,
           batch_size: int | None = None) -> tuple[frame_pb2.Frame, dict[str, _Image]]:
    """A serialized Frame without its images, and those. The ones inside it are copied."""
    images = {}
    rest = []
    for number, payload, whole in _wire.fields(frame):
        if number in _IMAGE_FIELDS:
            name = _IMAGE_FIELDS[number]
            data, serialized = _wire.take(payload, image_pb2.Image.DATA_FIELD_NUMBER)
            header = image_pb2.Image.FromString(serialized)
            if pixels is not None and header.HasField("shared_offset"):
                header.data = bytes(data)
                frames = 1 if batch_size is None else batch_size - (name == "flow")
                images[name] = _shared_image(header, pixels, frames)
            else:
                images[name] = _image_of(header, data)
        else:
            rest.append(whole)
    return frame_pb2.Frame.FromString(b"".join(rest)), images


class _Output(Generic[T]):
    """An attribute that makes its array when it is first read."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, holder: "_Outputs", owner: type | None = None) -> NDArray[T]:
        if holder is None:
            return self
        array = holder.__dict__[self._name] = holder._array(self._name)
        return array


class _Outputs:
    """The arrays are shaped as the command line's .npy files, and are the caller's to change.
    Reading one that was not asked for raises AttributeError."""

    color = _Output[np.uint8]()  # (H, W, 3), or (H, W, 4) if the background is not opaque.
    depth = _Output[np.float32]()  # (H, W): along the view axis, or inf.
    ids = _Output[np.int32]()  # (H, W, 2): node and primitive, or -1.
    normals = _Output[np.float32]()  # (H, W, 3) in world space, or 0.
    overdraw = _Output[np.int32]()  # (H, W)
    depth_picture = _Output[np.uint8]()  # As `color`.
    float_color = _Output[np.float32]()  # (H, W, 4): linear, and not clamped.
    distance = _Output[np.float32]()  # (H, W): along the ray, or inf.
    positions = _Output[np.float64]()  # (H, W, 3) in world space, or NaN.
    barycentrics = _Output[np.float32]()  # (H, W, 3), or 0.
    uvs = _Output[np.float32]()  # (H, W, 2), or NaN.
    flow = _Output[np.float32]()  # (H, W, 2): pixels to the right and down.

    def __init__(self, message: frame_pb2.Frame, images: dict[str, _Image],
                 size: tuple[int, int]) -> None:
        self.message = message  # All but the images.
        self._images = images
        self._size = size

    def __getstate__(self) -> dict[str, Any]:
        """Leaves out the arrays, which are views of the images."""
        return {name: value for name, value in vars(self).items() if name not in self._images}

    @property
    def stats(self) -> frame_pb2.FrameStats:
        return self.message.stats

    @property
    def render_micros(self) -> int:
        return self.message.render_micros

    @property
    def warnings(self) -> list[str]:
        return list(self.message.warnings)

    def _array(self, name: str) -> NDArray[Any]:
        raise NotImplementedError

    def _image(self, name: str) -> _Image:
        if name not in self._images:
            raise AttributeError(f'there is no {name} here; ask for it with outputs=["{name}"]')
        return self._images[name]


class Box(NamedTuple):
    """A rectangle of pixels, as COCO has it."""

    left: int
    top: int
    width: int
    height: int


@dataclass(frozen=True)
class ObjectView:
    """What the camera sees of one object, and what it would see if nothing else were there."""

    node: int
    name: str
    pixels: int
    visible_pixels: int
    visible_fraction: float
    box: Box | None
    visible_box: Box | None
    _levels: bytes = field(repr=False)
    _size: tuple[int, int] = field(repr=False)

    @property
    def mask(self) -> NDArray[np.bool_]:
        """(H, W): the whole object, with what is hidden of it."""
        return self._mask(_HIDDEN)

    @property
    def visible_mask(self) -> NDArray[np.bool_]:
        """(H, W): what is seen of it."""
        return self._mask(_VISIBLE)

    def _mask(self, least: int) -> NDArray[np.bool_]:
        mask = np.zeros(self._size[::-1], np.bool_)
        if self.box is not None:
            if not self._levels:
                raise AttributeError('there are no masks here; ask with outputs=["masks"]')
            left, top, width, height = self.box
            levels = np.frombuffer(self._levels, np.uint8).reshape(height, width)
            mask[top:top + height, left:left + width] = levels >= least
        return mask


def _box(region: options_pb2.Region) -> Box | None:
    return Box(region.left, region.top, region.width, region.height) if region.width else None


class Frame(_Outputs):
    """One picture's outputs, or one strip's. A notebook shows its colours."""

    first_row = 0  # Of a strip, in the whole picture.
    _row_count: int | None = None
    _right_eye: "Frame | None" = None
    _objects: list[ObjectView] | None = None

    @staticmethod
    def _parse(frame: bytes | memoryview, size: tuple[int, int],
               pixels: Pixels | None = None) -> "Frame":
        parsed = Frame(*_split(frame, pixels), size)
        if parsed.message.HasField("right_eye"):
            right_eye = _wire.take(frame, frame_pb2.Frame.RIGHT_EYE_FIELD_NUMBER)[0]
            parsed._right_eye = Frame._parse(right_eye, size, pixels)
        return parsed

    # Before Python 3.12, functools.cached_property has a lock that a fork can leave held.
    @property
    def objects(self) -> list[ObjectView]:
        """Empty unless "objects" or "masks" was asked for."""
        if self._objects is None:
            self._objects = [ObjectView(view.node, view.name, view.pixels, view.visible_pixels,
                                        view.visible_fraction, _box(view.box),
                                        _box(view.visible_box), view.mask, self._size)
                             for view in self.message.objects]
        return self._objects

    @property
    def right_eye(self) -> "Frame | None":
        """With the stereo layout "pair". This frame is then the left eye's."""
        eye = self._right_eye
        if eye is not None:
            eye.first_row, eye._row_count = self.first_row, self._row_count
        return eye

    def file(self, output: str = "color") -> bytes:
        """The bytes of an output that was asked for in a file's format."""
        image = self._image(output)
        return b"".join((image.header.data, image.data))

    def png(self) -> bytes:
        """The colours as a PNG file."""
        if self._image("color").header.format == image_pb2.IMAGE_FORMAT_PNG:
            return self.file()
        return _image_files.png(self.color)

    def _array(self, name: str) -> NDArray[Any]:
        image = self._image(name)
        if not image.holds_values():
            raise AttributeError(f'{name} was asked for as a file; see Frame.file("{name}")')
        return image.values(self._row_count or image.header.height)

    def _repr_png_(self) -> bytes | None:
        for name in PICTURES:
            image = self._images.get(name)
            if image is not None and image.holds_values():
                return _image_files.png(getattr(self, name))
            if image is not None and image.header.format == image_pb2.IMAGE_FORMAT_PNG:
                return self.file(name)
        return None

    def __repr__(self) -> str:
        return f"<frustum.Frame {self._size[0]} x {self._size[1]}: {', '.join(self._images)}>"


class Batch(_Outputs, Sequence[Frame]):
    """Many frames of one size. Each array has the frames as its first axis, and batch[i] is one
    Frame. `flow` leads to the next frame, and so is one shorter. The stats are sums."""

    _MOST_SHOWN = 64

    def __init__(self, reply: bytes, count: int, size: tuple[int, int], is_opaque: bool,
                 pixels: Pixels | None) -> None:
        stacked, others = _wire.take(reply,
                                     render_service_pb2.RenderBatchResponse.STACKED_FIELD_NUMBER)
        super().__init__(*_split(stacked, pixels, count), size)
        self._others = render_service_pb2.RenderBatchResponse.FromString(others)
        self._count = count
        self._is_opaque = is_opaque

    def __len__(self) -> int:
        return self._count

    @overload
    def __getitem__(self, index: int) -> Frame: ...

    @overload
    def __getitem__(self, index: slice) -> list[Frame]: ...

    def __getitem__(self, index: int | slice) -> Frame | list[Frame]:
        if isinstance(index, slice):
            return [self[i] for i in range(self._count)[index]]
        if not -self._count <= index < self._count:
            raise IndexError(f"there is no frame {index} in a batch of {self._count}")
        index %= self._count
        others = self._others.frames
        frame = Frame._parse(others[index].SerializeToString() if others else b"", self._size)
        for name, image in self._images.items():
            values = self._values(name)
            if index < len(values):
                header = image_pb2.Image()
                header.CopyFrom(image.header)
                if name in PICTURES and self._is_opaque:
                    header.channels = 3
                pixels = values[index][..., :3] if header.channels == 3 else values[index]
                frame._images[name] = _image_of(header, pixels.tobytes())
        return frame

    def __iter__(self) -> Iterator[Frame]:
        return (self[i] for i in range(self._count))

    def _values(self, name: str) -> NDArray[Any]:
        image = self._image(name)
        rows = image.values(None)
        return rows.reshape(-1, image.header.height, *rows.shape[1:])

    def _array(self, name: str) -> NDArray[Any]:
        if self._others.frames and self._others.frames[0].HasField(name):
            raise AttributeError(f'{name} was asked for as files; see batch[i].file("{name}")')
        array = self._values(name)
        # Raw pixels always have an alpha. A view drops it, since a copy without it is slow.
        return array[..., :3] if name in PICTURES and self._is_opaque else array

    def _repr_png_(self) -> bytes | None:
        if "color" not in self._images:
            return None
        frames = self.color[:self._MOST_SHOWN]
        count, height, width, channels = frames.shape
        columns = int(np.ceil(np.sqrt(count)))
        sheet = np.zeros((-(-count // columns) * height, columns * width, channels), np.uint8)
        for i, frame in enumerate(frames):
            top, left = i // columns * height, i % columns * width
            sheet[top:top + height, left:left + width] = frame
        return _image_files.png(sheet)

    def __repr__(self) -> str:
        width, height = self._size
        return f"<frustum.Batch of {self._count}, {width} x {height}: {', '.join(self._images)}>"
