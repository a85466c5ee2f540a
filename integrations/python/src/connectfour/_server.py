"""One child process that runs `c4 serve`, and the lines that pass between it and Python."""

from __future__ import annotations

import base64
import errno
import json
import os
import subprocess
import sys
import tempfile
from collections import deque
from collections.abc import Mapping, Sequence
from typing import IO, Any, Union, cast

from ._errors import Error
from ._executable import executable
from ._pipes import is_readable

Reply = dict[str, Any]
Files = Mapping[str, Union[str, bytes]]

_PROTOCOL = 1
_BLOCK_BYTES = 1 << 18

# Python raises KeyboardInterrupt only between system calls if the signal went to another thread, and always on Windows.
_SECONDS_BETWEEN_LOOKS = 0.05


class Server:
    """It has one request open at a time, and one thread uses it at a time."""

    def __init__(self) -> None:
        self._owner = os.getpid()
        self._lines: deque[bytes] = deque()
        self._partial_line: list[bytes] = []
        self._request = 0
        program = executable()
        self._complaints = tempfile.TemporaryFile()
        try:
            self._process = _start(program, self._complaints)
        except OSError as error:
            self._complaints.close()
            raise Error(f"{program} cannot be started: {error}; install the build for this system") from error
        self._input = cast(IO[bytes], self._process.stdin)
        self._output = cast(IO[bytes], self._process.stdout)

    @property
    def is_alive(self) -> bool:
        return self._owner == os.getpid() and self._process.poll() is None

    def hear_greeting(self) -> None:
        protocol = self.receive().get("protocol")
        if protocol != _PROTOCOL:
            raise Error(f"{executable()} speaks protocol {protocol}, not {_PROTOCOL}; use the c4 of this package's release")

    def request(self, arguments: Sequence[str], files: Files) -> None:
        self._request += 1
        contents = {name: _as_json(content) for name, content in files.items()}
        self._send({"id": self._request, "arguments": list(arguments), "files": contents})

    def cancel(self) -> None:
        self._send({"cancel": self._request})

    def has_reply(self, seconds: float) -> bool:
        """Whether a reply has begun to arrive, or does within so many seconds."""
        self._require_owner()
        return bool(self._lines) or is_readable(self._output.fileno(), seconds)

    def receive(self) -> Reply:
        self._require_owner()
        while not self._lines:
            if self.has_reply(_SECONDS_BETWEEN_LOOKS):
                self._read_block()
        line = self._lines.popleft()
        try:
            return cast(Reply, json.loads(line))
        except ValueError:
            raise Error(f"{executable()} printed {line[:80]!r}, which is no reply of c4; name c4 in the variable C4") from None

    def close(self) -> None:
        """Ends the child at once. In a forked process it only lets go of the child, which stays its owner's."""
        if self._owner == os.getpid():
            self._process.kill()
            self._process.wait()
        else:
            self._process.returncode = 0
        for stream in (self._input, self._output, self._complaints):
            stream.close()

    def _require_owner(self) -> None:
        if self._owner != os.getpid():
            raise Error("this iteration began before the process was forked; begin it again in the child")

    def _send(self, message: Mapping[str, object]) -> None:
        rest = memoryview(json.dumps(message).encode() + b"\n")
        try:
            while rest:
                written = os.write(self._input.fileno(), rest)
                rest = rest[written:]
        except OSError as error:
            # Windows reports a closed pipe as an invalid argument.
            if error.errno not in (errno.EPIPE, errno.EINVAL):
                raise
            raise self._why_ended() from None

    def _read_block(self) -> None:
        block = os.read(self._output.fileno(), _BLOCK_BYTES)
        if not block:
            raise self._why_ended()
        *line_ends, rest = block.split(b"\n")
        for line_end in line_ends:
            self._lines.append(b"".join([*self._partial_line, line_end]))
            self._partial_line.clear()
        self._partial_line.append(rest)

    def _why_ended(self) -> Error:
        code = self._process.wait()
        self._complaints.seek(0)
        complaint = self._complaints.read().decode(errors="replace").strip()
        cause = complaint or "it was killed, perhaps for lack of memory; try a smaller memory="
        return Error(f"{executable()} serve ended with code {code}, and there is no whole result: {cause}")


def _start(program: str, complaints: IO[bytes]) -> subprocess.Popen[bytes]:
    # In a group of its own the child hears no Ctrl-C; whether that ends a request is for Python to decide.
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
    return subprocess.Popen(
        [program, "serve"],
        bufsize=0,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=complaints,
        cwd=os.path.dirname(program),
        start_new_session=True,
        creationflags=flags,
    )


def _as_json(content: str | bytes) -> object:
    return content if isinstance(content, str) else {"base64": base64.b64encode(content).decode()}
