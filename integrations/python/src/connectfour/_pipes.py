"""Waits for a pipe for a short while, which each system does in its own way."""

from __future__ import annotations

import sys

if sys.platform == "win32":
    import _winapi
    import msvcrt
    import time

    _SECONDS_WITHOUT_SLEEP = 0.002

    def is_readable(descriptor: int, seconds: float) -> bool:
        """Whether a read would return at once, with bytes or with the end of the pipe."""
        handle = msvcrt.get_osfhandle(descriptor)
        start = time.perf_counter()
        while True:
            try:
                if _winapi.PeekNamedPipe(handle)[0]:
                    return True
            except OSError:
                return True
            waited = time.perf_counter() - start
            if waited >= seconds:
                return False
            # The shortest sleep can be 16 ms, which is many times what a small answer takes.
            time.sleep(0 if waited < _SECONDS_WITHOUT_SLEEP else 0.001)

else:
    import selectors

    # Unlike select, poll takes descriptors above 1023.
    _Selector = getattr(selectors, "PollSelector", selectors.SelectSelector)

    def is_readable(descriptor: int, seconds: float) -> bool:
        """Whether a read would return at once, with bytes or with the end of the pipe."""
        with _Selector() as selector:
            selector.register(descriptor, selectors.EVENT_READ)
            return bool(selector.select(seconds))
