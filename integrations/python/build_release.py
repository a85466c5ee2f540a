"""Builds the files of a release: an archive and a wheel for each system, and their checksums. It publishes nothing."""

from __future__ import annotations

import argparse
import hashlib
from pathlib import Path

from builder import packing, program, targets
from builder.project import BuildError


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where to put them; it must be new or empty")
    parser.add_argument("--only", action="append", choices=targets.ALL, help="build for this system alone; may be repeated")
    arguments = parser.parse_args()
    build_release(arguments.folder, [targets.ALL[name] for name in dict.fromkeys(arguments.only or targets.ALL)])


def build_release(folder: Path, chosen: list[targets.Target]) -> None:
    native = targets.ALL["linux-x64"]
    if native in chosen and not program.can_be_native(native):
        raise BuildError("the release for linux-x64 is native; build on Linux x64 with gcc or clang, or choose others with --only")
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise BuildError(f"{folder} is no empty folder, and old files would pass for this release; name a new one")

    folder.mkdir(parents=True, exist_ok=True)
    files = []
    for target in chosen:
        built = program.build(target)
        files += [packing.write_archive(built, folder), packing.write_wheel(built, folder)]

    # It is written last, so a release that has it is whole.
    sums = "".join(f"{hashlib.sha256(file.read_bytes()).hexdigest()}  {file.name}\n" for file in sorted(files))
    (folder / "SHA256SUMS").write_bytes(sums.encode())
    print(sums, end="")


if __name__ == "__main__":
    main()
