"""Frustum's programs of one architecture, run directly or under qemu."""

import contextlib
import json
import os
import pathlib
import shlex
import shutil
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager

import grpc
from google.protobuf import symbol_database
from google.protobuf.descriptor import MethodDescriptor
from google.protobuf.message import Message

HELPERS = ["frustum-codec", "frustum-decode", "frustum-import"]
# An emulated program takes many times as long as a native one.
PATIENCE_SECONDS = 600


class Machine:
    """A running server, and the command line beside it."""

    def __init__(self, command_line: Sequence[str], address: str, channel: grpc.Channel,
                 kernels: str) -> None:
        self._export = [*command_line, "export", "--output=-", f"--server={address}"]
        self._channel = channel
        self.kernels = kernels

    def call(self, method: MethodDescriptor, request: Message) -> list[Message]:
        """Returns the replies. On the wire, a single message is a stream of one."""
        reply_type = symbol_database.Default().GetSymbol(method.output_type.full_name)
        stream = self._channel.unary_stream(f"/{method.containing_service.full_name}/{method.name}",
                                            type(request).SerializeToString, reply_type.FromString)
        return list(stream(request, timeout=PATIENCE_SECONDS))

    def export(self, arguments: Sequence[str]) -> bytes:
        """Reads files with `frustum export`."""
        return subprocess.run([*self._export, *arguments], env=_environment(), capture_output=True,
                              check=True, timeout=PATIENCE_SECONDS).stdout


def native(programs: pathlib.Path, scratch: pathlib.Path) -> AbstractContextManager[Machine]:
    return _serving([], programs, scratch)


def emulated(programs: pathlib.Path, sysroot: pathlib.Path,
             scratch: pathlib.Path) -> AbstractContextManager[Machine]:
    """The kernel cannot start an arm64 helper by itself. The programs look for their helpers beside
    them, so they are copied to a folder where each helper is a script that starts qemu."""
    # The processor of Graviton 2 and Ampere Altra.
    qemu = ["qemu-aarch64", "-cpu", "neoverse-n1", "-L", str(sysroot)]
    for name in ("frustum", "frustumd"):
        shutil.copy(programs / name, scratch)
    for name in HELPERS:
        script = scratch / name
        script.write_text(f'#!/bin/sh\nexec {shlex.join([*qemu, str(programs / name)])} "$@"\n')
        script.chmod(0o755)
    return _serving(qemu, scratch, scratch)


@contextlib.contextmanager
def _serving(launcher: Sequence[str], programs: pathlib.Path,
             scratch: pathlib.Path) -> Iterator[Machine]:
    log = scratch / "log"
    address = f"unix:{scratch}/socket"
    with log.open("w") as errors:
        server = subprocess.Popen(
            [*launcher, programs / "frustumd", f"--listen={address}", "--log-format=json",
             "--threads=2", f"--max-seconds={PATIENCE_SECONDS}"],
            env=_environment(), stdout=subprocess.PIPE, stderr=errors)
    with server:
        try:
            assert server.stdout is not None
            if not server.stdout.readline().startswith(b"listening on "):
                raise RuntimeError(f"{programs}/frustumd did not start: {log.read_text()}")
            started = next(line for line in log.read_text().splitlines() if '"kernels"' in line)
            with grpc.insecure_channel(address, [("grpc.max_receive_message_length", -1)]) as link:
                yield Machine([*launcher, str(programs / "frustum")], address, link,
                              json.loads(started)["kernels"])
        finally:
            server.kill()


def _environment() -> dict[str, str]:
    return {name: value for name, value in os.environ.items() if not name.startswith("FRUSTUM")}
