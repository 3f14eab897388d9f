"""A frustumd for one client, which never outlives the process that started it."""

import contextlib
import os
import re
import subprocess
import tempfile

from frustum import _programs
from frustum.errors import Unavailable

# It has one user, who needs no protection from themselves. Only its cache is bounded, since a
# dataset may pass any number of meshes through it.
_FLAGS = ["--log-level=off", "--request-memory-mib=16777216", "--max-calls=4096",
          "--max-message-mib=2047", "--max-triangles=2147483647", "--max-texels=268435456",
          "--max-work=1000000000000000000", "--max-seconds=1e8", "--stall-seconds=1e8"]

# A shell waits on a pipe that only the owner holds open. If that closes without a word, the owner
# has died, in whatever way. Linux's own signal for this would come when the starting thread ends.
_WATCH = 'read -r pid && { read -r _ || kill -KILL "$pid"; }; PATH=/usr/bin:/bin rm -rf "$1"'
# The server gives the watcher its pid before it runs, so there is no moment without a watch.
_LAUNCH = 'echo $$ >&0 && exec "$@" </dev/null'


class PrivateServer:
    def __init__(self, shared_memory_fd: int | None) -> None:
        program = _programs.find("frustumd", "for a private server. To use a running one, give "
                                             "Client its address or set FRUSTUM_SERVER")
        folder = _socket_folder()
        self._socket = os.path.join(folder, "socket")
        self._direct_socket = os.path.join(folder, "direct")
        self.address = f"unix:{self._socket}"
        # As variables, these are ignored by a server that is too old to know them.
        environment = _programs.environment() | {"FRUSTUMD_DIRECT_SOCKET": self._direct_socket}
        if shared_memory_fd is not None:
            environment["FRUSTUMD_SHARED_MEMORY_FD"] = str(shared_memory_fd)
        self._is_owned = True
        watched, self._lifeline = os.pipe()
        # Sessions of their own keep Ctrl-C, as in a notebook, from both.
        self._watcher = subprocess.Popen(["/bin/sh", "-c", _WATCH, "frustum-watcher", folder],
                                         stdin=watched, stdout=subprocess.DEVNULL,
                                         stderr=subprocess.DEVNULL, start_new_session=True)
        os.close(watched)
        self._server = subprocess.Popen(
            ["/bin/sh", "-c", _LAUNCH, "sh", program, f"--listen={self.address}", *_FLAGS,
             f"--asset-cache-mib={_cache_mib()}"],
            stdin=self._lifeline, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            pass_fds=() if shared_memory_fd is None else (shared_memory_fd,), env=environment,
            start_new_session=True)
        try:
            self._wait_until_listening(program)
        except BaseException:
            self.close()
            raise

    def _wait_until_listening(self, program: str) -> None:
        assert self._server.stdout is not None
        said = []
        with self._server.stdout as output:
            for line in output:
                if line.startswith(b"listening on "):
                    return
                said.append(line.decode(errors="replace").strip())
        raise Unavailable(f"{program} ended before it was listening: {' '.join(said)}")

    def direct_socket(self) -> str | None:
        return self._direct_socket if os.path.exists(self._direct_socket) else None

    def has_ended(self) -> bool:
        if self._is_owned:
            return self._server.poll() is not None
        return not os.path.exists(self._socket)

    def close(self) -> None:
        """Ends the server, unless this process only inherited it."""
        if not self._is_owned:
            return
        self._is_owned = False
        self._server.kill()
        # The word keeps the watcher from killing whatever has the pid next.
        with contextlib.suppress(BrokenPipeError):
            os.write(self._lifeline, b"ended\n")
        os.close(self._lifeline)
        self._server.wait()
        self._watcher.wait()

    def disown(self) -> None:
        """In a forked process, which may go on calling the server but must not keep it alive."""
        if self._is_owned:
            self._is_owned = False
            os.close(self._lifeline)
            self._server.returncode = self._watcher.returncode = 0  # Not ours to wait for.


def _cache_mib() -> int:
    """A quarter of the memory of the machine, or of the container."""
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    with contextlib.suppress(OSError, ValueError), open("/sys/fs/cgroup/memory.max") as limit:
        memory = min(memory, int(limit.read()))
    return min(max(memory // 4 >> 20, 1), 1 << 20)


def _socket_folder() -> str:
    """One that only this user can reach. A socket's path is short, and goes into a URI."""
    for parent in (os.environ.get("TMPDIR", ""), "/tmp", "/dev/shm"):
        if re.fullmatch(r"/[\w./+-]{0,69}", parent, re.ASCII):
            with contextlib.suppress(OSError):
                return tempfile.mkdtemp(prefix="frustum-", dir=parent)
    raise Unavailable("cannot make a temporary folder for a private server; set TMPDIR")
