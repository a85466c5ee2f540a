"""Turns what the caller gives into a file for c4, and c4's parts back into the caller's terms."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .._errors import InputError
from .._graph import Graph
from .._names import comes_from
from .._options import Options, given
from .._staircase import Staircase
from . import graphs, sage, sympy, tables
from .subject import Subject
from .terms import StaircaseTerms


def subject_of(source: Any, keywords: Mapping[str, Any]) -> Subject:
    options = given(keywords, Options)
    if isinstance(source, os.PathLike) or (isinstance(source, str) and _names_file(source)):
        return _file(Path(source), options)
    if isinstance(source, (str, bytes)):
        return Subject(source, options)
    if isinstance(source, Staircase):
        return Subject(source._json(), options, StaircaseTerms())
    if isinstance(source, Graph):
        return graphs.own(source, options)
    if comes_from("networkx", source):
        return graphs.networkx(source, options)
    if isinstance(source, Mapping):
        return Subject(_json_form(source), options)
    if sage.is_ideal(source):
        return sage.ideal(source, options)
    if sympy.is_ideal(source):
        return sympy.ideal(source, options)
    return tables.table(source, options)


def _names_file(text: str) -> bool:
    return "\n" not in text and os.path.isfile(text)


def _file(path: Path, options: dict[str, Any]) -> Subject:
    # Messages give the name, and its extension can tell the format. It must not look like a flag.
    name = str(path).encode(errors="backslashreplace").decode()
    if name.startswith("-"):
        name = os.path.join(os.curdir, name)
    return Subject(path.read_bytes(), options, name=name)


def _json_form(form: Mapping[Any, Any]) -> str:
    try:
        return json.dumps(form)
    except TypeError as error:
        raise InputError(f"a dict must be the JSON form of a graph or a staircase ({error}); use c4.Graph or c4.Staircase") from None
