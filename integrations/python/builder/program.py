"""Builds c4 as one file that needs no .NET."""

from __future__ import annotations

import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from . import notices, targets
from .project import COMMAND, BuildError
from .targets import Target

_NATIVE = ["-p:PublishAot=true"]

# Native code cannot be linked for another system. This form carries the runtime and its compiler instead.
_BUNDLED = ["--self-contained", "-p:PublishSingleFile=true", "-p:PublishTrimmed=true", "-p:PublishReadyToRun=true"]

# Wine 8 cannot map precompiled code from the middle of a file. Compressed, it is unpacked into memory instead.
_COMPRESSED = ["-p:EnableCompressionInSingleFile=true"]


@dataclass(frozen=True)
class Program:
    target: Target
    content: bytes
    notices: str


def can_be_native(target: Target) -> bool:
    has_linker = any(shutil.which(compiler) for compiler in ("clang", "gcc"))
    return sys.platform == "linux" and target.runtime == "linux-x64" and target == targets.of_this_machine() and has_linker


def build(target: Target) -> Program:
    """It works in a scratch folder, so the checkout stays as it is."""
    dotnet = shutil.which("dotnet")
    if dotnet is None:
        raise BuildError("dotnet is not on the PATH; install the .NET 10 SDK to build c4, or install a wheel that is built already")
    with tempfile.TemporaryDirectory(prefix="c4-") as name:
        scratch = Path(name).resolve()
        command = [dotnet, "publish", str(COMMAND), "-c", "Release", "-r", target.runtime, "-o", str(scratch / "out")]
        command += ["--artifacts-path", str(scratch), "--disable-build-servers", "--nologo", "-p:RunAnalyzers=false"]
        command += _NATIVE if can_be_native(target) else _BUNDLED
        command += _COMPRESSED if target.is_windows else []
        if subprocess.call(command, cwd=COMMAND) != 0:
            raise BuildError(f"dotnet could not build c4 for {target.runtime}; its messages are above")
        content = (scratch / "out" / target.program).read_bytes()
        return Program(target, content, notices.of(scratch / "obj" / COMMAND.name / "project.assets.json"))
