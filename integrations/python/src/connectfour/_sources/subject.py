"""An input as c4 gets it."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from .. import _requests
from .._options import Resources, flags, given
from .terms import Terms, terms_of_text


class Subject:
    """A snapshot of the source, with its options. Later changes to the source do not reach it."""

    def __init__(self, content: str | bytes, options: Mapping[str, Any], terms: Terms | None = None, name: str = "input") -> None:
        self.files = {name: content}
        self._terms = terms
        self.facts: Mapping[str, Any] = {}
        self._resources = {key: value for key, value in options.items() if key in Resources.__annotations__}
        self._quiet = bool(options.get("quiet"))
        reading = {key: value for key, value in options.items() if key not in self._resources and key != "quiet"}
        self.words = [name, *flags(**reading)]

    @property
    def terms(self) -> Terms:
        if self._terms is None:
            self._terms = terms_of_text(self.check().facts)
        return self._terms

    def check(self) -> Subject:
        """Has c4 read it, so that errors and notes come now and once, and not with each later question."""
        if not self.facts:
            self.facts = json.loads(self.ask("info", ["--format", "json"]))
            self._quiet = True
        return self

    def command_line(self, command: str, words: Sequence[str], resources: Mapping[str, Any] | None = None) -> list[str]:
        allowed = {**self._resources, **given(resources or {}, Resources)}
        return [command, *self.words, *words, *flags(quiet=self._quiet, **allowed)]

    def ask(self, command: str, words: Sequence[str], resources: Mapping[str, Any] | None = None) -> str:
        return _requests.ask(self.command_line(command, words, resources), self.files)

    def lines(self, command: str, words: Sequence[str], resources: Mapping[str, Any] | None = None) -> Iterator[str]:
        return _requests.lines(self.command_line(command, words, resources), self.files)

    def node_flag(self, node: Any) -> list[str]:
        return [] if node is None else ["--node", self.terms.node_word(node)]
