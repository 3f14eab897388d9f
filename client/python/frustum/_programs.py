"""Finds Frustum's programs, and reads files through the command line."""

import os
import shutil
import subprocess
from collections.abc import Sequence

from frustum._assets import Asset
from frustum._export_pb2 import Export
from frustum.errors import Error, InvalidArgument, ProgramNotFound, warn

Path = str | os.PathLike[str]

_EXIT_BAD_INPUT = 2


def find(name: str, needed_for: str) -> str:
    """Prefers the program beside `frustum`, which is of the same release."""
    command_line = shutil.which("frustum")
    folder = command_line and os.path.dirname(os.path.realpath(command_line))
    program = (folder and shutil.which(name, path=folder)) or shutil.which(name)
    if not program:
        raise ProgramNotFound(
            f"the program {name} is not on the PATH; install Frustum's Debian package, or add its "
            f"build/bin to the PATH. It is needed {needed_for}")
    return program


def environment() -> dict[str, str]:
    """This process's, without the settings that are meant for a shared server and its clients."""
    return {name: value for name, value in os.environ.items()
            if name == "FRUSTUMD_THREADS" or not name.startswith(("FRUSTUM_", "FRUSTUMD_"))}


def export(arguments: Sequence[str], place: str = "") -> tuple[Export, dict[str, Asset]]:
    """Runs `frustum export`. `place` is taken off the front of its complaint."""
    program = find("frustum", "to read models, scene files and camera files. Without it, build "
                              "the scene from arrays")
    done = subprocess.run([program, "export", "--output=-", *arguments], env=environment(),
                          stdin=subprocess.DEVNULL, capture_output=True)
    if done.returncode != 0:
        lines = done.stderr.decode(errors="replace").splitlines()
        complaint = "\n".join(line for line in lines if not line.startswith("warning: "))
        if "not expected" in complaint and "export" in complaint.split():
            raise ProgramNotFound(f"{program} is too old to read files for Python; upgrade it")
        if done.returncode == _EXIT_BAD_INPUT:
            raise InvalidArgument(complaint.removeprefix(place))
        raise Error(f"{program} export ended with status {done.returncode}: {complaint}")
    exported = Export.FromString(done.stdout)
    for warning in exported.warnings:
        warn(warning)
    assets = [Asset.of(asset.data, asset.origin) for asset in exported.assets]
    return exported, {asset.name: asset for asset in assets}
