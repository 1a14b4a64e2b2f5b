"""The report's own HTML as a tree, whose elements can be given attributes in the text itself."""

import re
from collections.abc import Mapping
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, TreeBuilder

_VOID = frozenset({"br", "col", "hr", "img", "input", "link", "meta", "wbr"})


class Markup(HTMLParser):
    """Every element but the void ones must be closed, as the templates' are."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self._html = html
        self._line_starts = [0, *(found.end() for found in re.finditer("\n", html))]
        self._builder = TreeBuilder()
        self._name_ends: dict[Element, int] = {}
        self.feed(html)
        self.close()
        self.root = self._builder.close()

    def with_attributes(self, added: Mapping[Element, str]) -> str:
        pieces, start = [], 0
        for end, text in sorted((self._name_ends[element], added[element]) for element in added):
            pieces += [self._html[start:end], " ", text]
            start = end
        return "".join([*pieces, self._html[start:]])

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        element = self._builder.start(tag, {name: value or "" for name, value in attrs})
        line, column = self.getpos()
        self._name_ends[element] = self._line_starts[line - 1] + column + len(f"<{tag}")
        if tag in _VOID:
            self._builder.end(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag not in _VOID:
            self._builder.end(tag)

    def handle_data(self, data: str) -> None:
        self._builder.data(data)
