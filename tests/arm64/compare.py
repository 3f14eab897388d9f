"""Asks the same of this machine's Frustum and of an arm64 one under qemu, and compares every bit.

It fails if an answer differs, if either side refuses a request, if the arm64 server does not use
NEON, or if the contract has a way to draw that no request uses.
"""

import argparse
import pathlib
import subprocess
import sys
import tempfile
from collections.abc import Iterator

import grpc
from google.protobuf.message import Message

import calls
import machine
import messages
import scenes
from frustum._export_pb2 import Export
from frustum.v1 import asset_service_pb2, grading_service_pb2, render_service_pb2
from machine import Machine

EXAMPLES = pathlib.Path(__file__).resolve().parents[2] / "examples"
MODELS = pathlib.Path("/usr/share/assimp/models")
METHODS = {method.input_type.full_name: method
           for module in (asset_service_pb2, grading_service_pb2, render_service_pb2)
           for service in module.DESCRIPTOR.services_by_name.values() for method in service.methods}
# Parts of a RenderRequest that only say where replies go, or that only replies have.
NOT_DRAWING = {
    "frustum.v1.Outputs.shared_memory", "frustum.v1.SharedMemory.offset",
    "frustum.v1.SharedMemory.size", "frustum.v1.Image.shared_offset", "frustum.v1.Image.adler32",
    "CHANNEL_TYPE_INT32", "CHANNEL_TYPE_UINT16", "CHANNEL_TYPE_FLOAT32", "CHANNEL_TYPE_FLOAT64"}


def files_to_read() -> Iterator[list[str]]:
    """Arguments for `frustum export`. No file is read by Draco or Assimp, whose arm64 builds in
    Debian give some numbers that differ in their last bits."""
    yield from ([str(path)] for path in sorted(EXAMPLES.glob("**/*.yaml"))
                if path.name != "assignment.yaml")
    yield [str(EXAMPLES / "models/house.obj")]
    yield ["--cameras", str(EXAMPLES / "lenses")]
    yield ["/usr/share/glmark2/models/bunny.obj"]
    yield from ([str(MODELS / name)] for name in (
        "OBJ/spider.obj", "PLY/Wuson.ply", "STL/Spider_binary.stl", "OFF/Wuson.off",
        "glTF2/2CylinderEngine-glTF-Binary/2CylinderEngine.glb",
        "glTF2/ClearCoat-glTF/ClearCoatTest.gltf", "3MF/box.3mf"))
    yield [str(MODELS / "glTF2/simple_skin/simple_skin.gltf"), "--time", "0.7"]


class Comparison:
    def __init__(self, native: Machine, arm64: Machine) -> None:
        self._native, self._arm64 = native, arm64
        self.features: set[str] = set()
        self.count = self.failures = 0

    def ask(self, request: Message) -> Message:
        return self._native.call(METHODS[request.DESCRIPTOR.full_name], request)[0]

    def differences(self, request: Message, arm64_request: Message) -> list[str]:
        method = METHODS[request.DESCRIPTOR.full_name]
        ours, theirs = self._native.call(method, request), self._arm64.call(method, arm64_request)
        if len(ours) != len(theirs):
            return [f"{len(ours)} replies against {len(theirs)}"]
        return [line for pair in zip(ours, theirs) for line in messages.differences(*pair)]

    def call(self, name: str, request: Message) -> None:
        self.features.update(messages.features_used(request))
        try:
            self._record(name, self.differences(request, request))
        except grpc.RpcError as error:
            self._record(name, [f"refused: {error.details()}"])

    def read_and_draw(self, name: str, arguments: list[str]) -> None:
        try:
            ours, theirs = (Export.FromString(side.export(arguments))
                            for side in (self._native, self._arm64))
        except subprocess.CalledProcessError as error:
            self._record(name, [f"refused: {error.stderr.decode()}"])
            return
        self._record(name, list(messages.differences(ours, theirs)))
        if ours.HasField("request"):
            for asset in ours.assets:
                upload = asset_service_pb2.UploadAssetRequest(chunk=asset.data)
                self.call(f"{name}, uploaded", upload)
            options = ours.request.options
            # To save time, each scene is drawn small, unless it gives anything in pixels.
            if not (options.HasField("viewport") or ours.request.camera.HasField("intrinsics")):
                options.width, options.height = calls.SIZE.values()
            self.call(f"{name}, drawn", ours.request)

    def _record(self, name: str, problems: list[str]) -> None:
        self.count += 1
        self.failures += bool(problems)
        if problems:
            print(name, *problems[:8], sep="\n    ", flush=True)


def notices_a_difference(comparison: Comparison) -> bool:
    """Gives the arm64 server a view that is wider by one part in a million."""
    request, wider = (render_service_pb2.RenderRequest(
        **calls.view(scenes.plain()), outputs={"depth": calls.RAW}) for _ in range(2))
    wider.camera.perspective.fovy_degrees *= 1 + 1e-6
    return any("depth.data" in line for line in comparison.differences(request, wider))


def compare(native: Machine, arm64: Machine, word: str) -> None:
    comparison = Comparison(native, arm64)
    if arm64.kernels.upper() != "NEON":
        sys.exit(f"The arm64 server uses {arm64.kernels}, and not NEON")
    if not notices_a_difference(comparison):
        sys.exit("The comparison does not notice a difference that was made on purpose")
    for name, request in calls.every_call(comparison.ask):
        if word in name:
            comparison.call(name, request)
    for arguments in files_to_read():
        if word in (name := f"file {' '.join(arguments)}"):
            comparison.read_and_draw(name, arguments)

    print(f"{comparison.count - comparison.failures} of {comparison.count} answers are the same "
          f"with {native.kernels} and with {arm64.kernels}")
    offered = messages.features_offered([render_service_pb2.RenderRequest.DESCRIPTOR])
    if not word and (unused := offered - comparison.features - NOT_DRAWING):
        sys.exit(f"No request in tests/arm64/calls.py uses {', '.join(sorted(unused))}")
    if comparison.failures or not comparison.count:
        sys.exit(1)


def main() -> None:
    def folder(text: str) -> pathlib.Path:
        return pathlib.Path(text).resolve()

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("native", type=folder, help="the folder of this machine's programs")
    parser.add_argument("arm64", type=folder, help="the folder of the arm64 programs")
    parser.add_argument("sysroot", type=folder, help="the folder of their libraries")
    parser.add_argument("word", nargs="?", default="", help="only cases with this in their names")
    arguments = parser.parse_args()
    with (tempfile.TemporaryDirectory() as ours, tempfile.TemporaryDirectory() as theirs,
          machine.native(arguments.native, folder(ours)) as native,
          machine.emulated(arguments.arm64, arguments.sysroot, folder(theirs)) as arm64):
        compare(native, arm64, arguments.word)


if __name__ == "__main__":
    main()
