"""The systems that c4 is built for."""

from __future__ import annotations

import platform
import re
import struct
import sys
from dataclasses import dataclass

from .project import BuildError


@dataclass(frozen=True)
class Target:
    runtime: str
    """As .NET names it."""
    machine: str
    """As a wheel names it."""

    @property
    def is_windows(self) -> bool:
        return self.runtime.startswith("win-")

    @property
    def program(self) -> str:
        return "c4.exe" if self.is_windows else "c4"

    def wheel_platform(self, program: bytes) -> str:
        """The oldest system is read from the program itself, since it depends on the SDK and on the machine that links."""
        if self.is_windows:
            return f"win_{self.machine}"
        if self.runtime.startswith("osx-"):
            return f"macosx_{_oldest_macos(program)}_0_{self.machine}"
        minor = max(int(digits) for digits in re.findall(rb"\0GLIBC_2\.(\d+)", program))
        return f"manylinux_2_{minor}_{self.machine}"


ALL = {
    target.runtime: target
    for target in [
        Target("linux-x64", "x86_64"),
        Target("linux-arm64", "aarch64"),
        Target("osx-arm64", "arm64"),
        Target("osx-x64", "x86_64"),
        Target("win-x64", "amd64"),
    ]
}


def of_this_machine() -> Target:
    system = {"linux": "linux", "darwin": "osx", "win32": "win"}.get(sys.platform)
    processor = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64", "arm64": "arm64"}.get(platform.machine().lower())
    target = ALL.get(f"{system}-{processor}")
    if target is None or (system == "linux" and platform.libc_ver()[0] != "glibc"):
        raise BuildError(f"there is no wheel for {platform.platform()}, only for {', '.join(ALL)} with glibc; install c4 as a .NET tool")
    return target


def _oldest_macos(program: bytes) -> int:
    """The major version in the Mach-O load command LC_BUILD_VERSION."""
    build_version = 0x32
    (commands,) = struct.unpack_from("<I", program, 16)
    offset = 32
    for _ in range(commands):
        kind, size = struct.unpack_from("<II", program, offset)
        if kind == build_version:
            (oldest,) = struct.unpack_from("<I", program, offset + 12)
            return int(oldest >> 16)
        offset += size
    raise BuildError("the program for macOS names no oldest version; use the .NET 10 SDK")
