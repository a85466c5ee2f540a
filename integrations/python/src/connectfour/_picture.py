"""Pictures, and the quick ones with which objects show themselves in a notebook."""

from __future__ import annotations

import html
import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from . import _requests
from ._errors import LimitError
from ._server import Files

PictureFormat = Literal["svg", "tikz", "html"]

SECONDS_FOR_GLANCE = 5


@dataclass(frozen=True)
class Picture:
    """The text of an SVG image, a TikZ picture or a page to explore. A notebook shows the first and the last."""

    format: PictureFormat
    text: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_bytes(self.text.encode())

    def __str__(self) -> str:
        return self.text

    def _repr_svg_(self) -> str | None:
        return self.text if self.format == "svg" else None

    def _repr_html_(self) -> str | None:
        if self.format != "html":
            return None
        return f'<iframe srcdoc="{html.escape(self.text)}" sandbox="allow-scripts allow-downloads" width="100%" height="700"></iframe>'


def glance(drawing: Sequence[str], files: Files) -> str | None:
    """The SVG of a command line of c4 draw. None, if it is too large or too slow, has a notebook show the repr instead."""
    try:
        return _requests.ask([*drawing, "--format", "svg", "--quiet", "--time-limit", str(SECONDS_FOR_GLANCE)], files)
    except LimitError:
        return None
