"""Puts requests to c4. Each has a child process to itself, which then waits for the next, so threads never share one."""

from __future__ import annotations

import atexit
import os
import weakref
from collections import deque
from collections.abc import Generator, Iterator, Sequence

from ._errors import Error, InputError, LimitError, warn
from ._server import Files, Reply, Server

_BAD_INPUT = 2
_LIMIT = 3
_MOST_IDLE = max(4, os.cpu_count() or 1)

# Reading a little ahead frees the process of a short listing before its first line is used.
_REPLIES_AHEAD = 4
_SECONDS_FOR_NEXT_REPLY = 0.01
_SECONDS_FOR_CANCELLING = 1.0

_idle: deque[Server] = deque()
_started: weakref.WeakSet[Server] = weakref.WeakSet()


def ask(arguments: Sequence[str], files: Files) -> str:
    """All that a command prints."""
    return "".join(stream(arguments, files))


def lines(arguments: Sequence[str], files: Files) -> Iterator[str]:
    """The lines that a command prints, as they come. Dropping the iterator cancels the command."""
    for block in stream(arguments, files):
        yield from block[:-1].split("\n")


def stream(arguments: Sequence[str], files: Files) -> Generator[str, None, None]:
    """What a command prints, in blocks of whole lines. A command that does not finish raises, after its last block."""
    server = _take()
    try:
        server.request(arguments, files)
        replies = _receive_some(server)
        while "exit" not in replies[-1]:
            yield from _outputs(replies)
            replies = _receive_some(server)
    except GeneratorExit:
        _abandon(server)
        raise
    except BaseException:
        # An interruption can come in the middle of a line, so the process is not used again.
        server.close()
        raise
    _give_back(server)
    yield from _outputs(replies)


def _take() -> Server:
    while True:
        try:
            server = _idle.pop()
        except IndexError:
            return _start()
        if server.is_alive:
            return server
        server.close()


def _start() -> Server:
    server = Server()
    _started.add(server)
    try:
        server.hear_greeting()
    except BaseException:
        server.close()
        raise
    return server


def _give_back(server: Server) -> None:
    if len(_idle) < _MOST_IDLE:
        _idle.append(server)
    else:
        server.close()


def _abandon(server: Server) -> None:
    is_ready = False
    try:
        if server.is_alive:
            server.cancel()
            while not is_ready and server.has_reply(_SECONDS_FOR_CANCELLING):
                is_ready = "exit" in server.receive()
    except Error:
        # The process has died, but no one waits for its answer.
        pass
    finally:
        if is_ready:
            _give_back(server)
        else:
            server.close()


def _receive_some(server: Server) -> list[Reply]:
    replies = [server.receive()]
    while "exit" not in replies[-1] and len(replies) < _REPLIES_AHEAD and server.has_reply(_SECONDS_FOR_NEXT_REPLY):
        replies.append(server.receive())
    return replies


def _outputs(replies: list[Reply]) -> Iterator[str]:
    for reply in replies:
        if "output" in reply:
            yield reply["output"]
        elif "note" in reply:
            warn(reply["note"])
        elif reply.get("exit", 0) != 0:
            raise _error_of(reply)


def _error_of(reply: Reply) -> Error:
    message = reply.get("error", f"c4 ended with exit code {reply['exit']}")
    if reply["exit"] == _BAD_INPUT:
        return InputError(message, reply.get("line"), reply.get("column"))
    return LimitError(message) if reply["exit"] == _LIMIT else Error(message)


def _close_all() -> None:
    for server in list(_started):
        server.close()
    _idle.clear()


atexit.register(_close_all)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_close_all)
