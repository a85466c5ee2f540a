"""Writes wheels and archives. Their members carry a fixed date, so that equal contents give equal files."""

from __future__ import annotations

import base64
import gzip
import hashlib
import io
import stat
import tarfile
import zipfile
from pathlib import Path
from typing import NamedTuple

from .program import Program
from .project import PYTHON, ROOT, version

_METADATA = """\
Metadata-Version: 2.1
Name: connectfour
Version: {version}
Summary: Connect Four decompositions of monomial ideals, partitions and labeled graphs
Author: The c4 authors
License: MIT
Requires-Python: >=3.9
Classifier: Topic :: Scientific/Engineering :: Mathematics
Classifier: Typing :: Typed
Description-Content-Type: text/markdown

{manual}"""

_WHEEL = """\
Wheel-Version: 1.0
Generator: c4
Root-Is-Purelib: false
Tag: {tag}
"""


class _Member(NamedTuple):
    name: str
    content: bytes
    mode: int = 0o644


def write_wheel(program: Program, folder: Path) -> Path:
    """The program is among the wheel's scripts, so that pip puts it on the PATH."""
    stem = f"connectfour-{version()}"
    tag = f"py3-none-{program.target.wheel_platform(program.content)}"
    about = f"{stem}.dist-info"
    manual = (ROOT / "docs" / "python.md").read_text("utf-8")
    source = PYTHON / "src"
    modules = sorted([*source.rglob("*.py"), *source.rglob("py.typed")])
    members = [
        *(_Member(module.relative_to(source).as_posix(), module.read_bytes()) for module in modules),
        _Member(f"{stem}.data/scripts/{program.target.program}", program.content, 0o755),
        *_licences(program, about),
        _Member(f"{about}/METADATA", _METADATA.format(version=version(), manual=manual).encode()),
        _Member(f"{about}/WHEEL", _WHEEL.format(tag=tag).encode()),
    ]
    record = "".join(map(_record_line, members)) + f"{about}/RECORD,,\n"
    return _write_zip(folder / f"{stem}-{tag}.whl", [*members, _Member(f"{about}/RECORD", record.encode())])


def write_archive(program: Program, folder: Path) -> Path:
    stem = f"c4-{version()}-{program.target.runtime}"
    others = [ROOT / "README.md", ROOT / "integrations" / "macaulay2" / "ConnectFour.m2"]
    members = [
        _Member(f"{stem}/{program.target.program}", program.content, 0o755),
        *_licences(program, stem),
        *(_Member(f"{stem}/{file.name}", file.read_bytes()) for file in others),
        *(_Member(f"{stem}/docs/{page.name}", page.read_bytes()) for page in sorted((ROOT / "docs").iterdir()) if page.is_file()),
    ]
    if program.target.is_windows:
        return _write_zip(folder / f"{stem}.zip", members)
    return _write_tar(folder / f"{stem}.tar.gz", members)


def _licences(program: Program, folder: str) -> list[_Member]:
    return [_Member(f"{folder}/LICENSE", (ROOT / "LICENSE").read_bytes()), _Member(f"{folder}/NOTICES", program.notices.encode())]


def _record_line(member: _Member) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(member.content).digest()).rstrip(b"=").decode()
    return f"{member.name},sha256={digest},{len(member.content)}\n"


def _write_zip(path: Path, members: list[_Member]) -> Path:
    unix = 3
    with zipfile.ZipFile(path, "w") as archive:
        for member in members:
            entry = zipfile.ZipInfo(member.name)
            entry.create_system = unix
            entry.external_attr = (stat.S_IFREG | member.mode) << 16
            archive.writestr(entry, member.content, zipfile.ZIP_DEFLATED)
    return path


def _write_tar(path: Path, members: list[_Member]) -> Path:
    start_of_1980 = 315532800
    with gzip.GzipFile(path, "wb", compresslevel=6, mtime=0) as packed, tarfile.TarFile(fileobj=packed, mode="w") as archive:
        for member in members:
            entry = tarfile.TarInfo(member.name)
            entry.size = len(member.content)
            entry.mode = member.mode
            entry.mtime = start_of_1980
            archive.addfile(entry, io.BytesIO(member.content))
    return path
