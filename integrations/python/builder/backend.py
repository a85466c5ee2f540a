"""The hooks that pip calls, as PEP 517 defines them."""

from __future__ import annotations

from pathlib import Path

from . import packing, program, project, targets


class UnsupportedOperation(Exception):
    """PEP 517's name for a hook that cannot be used."""


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    # This fails at once outside a checkout, before the long build.
    project.version()
    return packing.write_wheel(program.build(targets.of_this_machine()), Path(wheel_directory)).name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("the source of this package is the whole repository; build a wheel, or install from the git URL")
