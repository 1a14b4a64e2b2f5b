"""What the style sheets ask of a printer and a browser lacks: running heads, the page numbers of
links' targets, and bookmarks.

A browser's PDF says on which page each link's target fell. So every element that matters is made
a target, and the next printing is given what the last one found.
"""

import re
from collections.abc import Iterator, Mapping
from html import escape
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2

from checker.render.report.printing.markup import Markup

_PROPERTIES = ("string-set", "bookmark-level", "bookmark-label", "bookmark-state")
_DEFAULTS = "".join(f"h{level} {{ bookmark-level: {level} }}" for level in range(1, 7))
_STYLE = re.compile(r"(?<=<style>).*?(?=</style>)", re.DOTALL)
_EMBEDDED_FILE = re.compile(r"url\([^)]*\)")
_STRING = re.compile(r"\bstring\(([\w-]+)(?:, *(\w+))?\)")
_TARGET_PAGE = "target-counter(attr(href), page)"
_POLICY = (
    '<meta http-equiv="Content-Security-Policy" '
    "content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:\">"
)
_HEADING_MARGIN = 20  # points: with no more above it, an element opens its page


class Place(NamedTuple):
    page: int  # from 1
    height: float  # in points, from the foot of the page


class Bookmark(NamedTuple):
    level: int
    label: str
    target: str
    is_open: bool


class PagedDocument:
    def __init__(self, html: str, notice: str) -> None:
        """`notice` goes at the head of the first page."""
        self._markup = Markup(html.replace("<head>", f"<head>{_POLICY}", 1))
        self._notice = notice
        self._given_ids: dict[Element, str] = {}
        self._strings: dict[str, list[tuple[str, str]]] = {}  # by name: each target and its text
        root = self._markup.root
        self.title = root.findtext("head/title", "")
        self.start = self._target(root)
        self.bookmarks: list[Bookmark] = []
        self._links = [a for a in root.iter("a") if a.get("href", "").startswith("#")]
        css = "".join(style.text or "" for style in root.iter("style"))
        self._uses = sorted(set(_STRING.findall(css)))
        for element, style in _styled(root, css):
            self._note(element, style)

    @property
    def characters(self) -> set[str]:
        """All that it may show."""
        elements = self._markup.root.iter()
        texts = ((e.text or "", e.tail or "", *e.attrib.values()) for e in elements)
        return set().union(*(text for group in texts for text in group))

    def html(self, places: Mapping[str, Place]) -> str:
        """With the heads and page numbers that hold if the targets fall in these places."""
        added = {element: f'id="{name}"' for element, name in self._given_ids.items()}
        unknown = "" if places else "00"  # at first, to keep room for the number
        for link in self._links:
            place = places.get(link.attrib["href"][1:])
            added[link] = f'{added.get(link, "")} data-page="{place.page if place else unknown}"'
        html = _STYLE.sub(lambda css: _for_browser(css[0]), self._markup.with_attributes(added))
        targets = [self.start, *(bookmark.target for bookmark in self.bookmarks)]
        targets += [target for settings in self._strings.values() for target, _ in settings]
        links = "".join(f'<a href="#{escape(target)}"></a>' for target in dict.fromkeys(targets))
        html = html.replace("</head>", f"<style>{self._added_style(places)}</style></head>", 1)
        return html.replace("</body>", f"<div hidden>{links}</div></body>", 1)

    def specimen(self, characters: list[str]) -> str:
        """A page for each character, in the document's fonts."""
        head = self._markup.with_attributes({}).partition("<body")[0]
        forms = '<div style="break-after: page">{0} <b>{0}</b> <i>{0}</i> <code>{0}</code></div>'
        return f"{head}<body>{''.join(map(forms.format, characters))}</body></html>"

    def _target(self, element: Element) -> str:
        ids = self._given_ids
        return element.get("id") or ids.setdefault(element, f"place-{len(ids)}")

    def _note(self, element: Element, style: Mapping[str, list[Any]]) -> None:
        for name, *value in _split_at_commas(style.get("string-set", [])):
            setting = (self._target(element), _text(value, element))
            self._strings.setdefault(name.value, []).append(setting)
        levels = style.get("bookmark-level", [])
        if levels and levels[0].type == "number":
            label = style.get("bookmark-label")
            text = _text(label, element) if label else _content(element)
            is_open = all(state.value != "closed" for state in style.get("bookmark-state", []))
            bookmark = Bookmark(levels[0].int_value, text, self._target(element), is_open)
            self.bookmarks.append(bookmark)

    def _added_style(self, places: Mapping[str, Place]) -> str:
        """A running head is the page's number, in a counter style whose symbols are the heads."""
        rules = [
            "html { print-color-adjust: exact }",
            f"@page :first {{ @top-left {{ content: {_quoted(self._notice)}; width: 100% }} }}",
        ]
        for name, which in self._uses:
            *heads, last = map(_quoted, self._heads(name, which, places))
            symbols, style = " ".join([*heads, last]), f"@counter-style {name}-{which}"
            rules += [
                f"{style} {{ system: fixed; symbols: {symbols}; fallback: {name}-{which}-end }}",
                f"{style}-end {{ system: cyclic; symbols: {last} }}",
            ]
        return "\n".join(rules)

    def _heads(self, name: str, which: str, places: Mapping[str, Place]) -> Iterator[str]:
        """As CSS defines `string(name, which)`: page by page, and last for all further pages."""
        by_page: dict[int, list[tuple[float, str]]] = {}
        for target, text in self._strings.get(name, ()):
            if place := places.get(target):
                by_page.setdefault(place.page, []).append((place.height, text))
        carried = ""
        for page in range(1, max((place.page for place in places.values()), default=0) + 1):
            if page not in by_page:
                yield carried
                continue
            (height, first), (_, last) = by_page[page][0], by_page[page][-1]
            opens_page = places[self.start].height - height <= _HEADING_MARGIN
            yield {"start": first if opens_page else carried, "last": last}.get(which, first)
            carried = last
        yield carried


def _for_browser(css: str) -> str:
    return _STRING.sub(r"counter(page, \1-\2)", css).replace(_TARGET_PAGE, "attr(data-page)")


def _styled(root: Element, css: str) -> Iterator[tuple[Element, dict[str, list[Any]]]]:
    """Each element that has any of `_PROPERTIES`, with their values after the cascade."""
    matcher = cssselect2.Matcher()
    for rule in tinycss2.parse_stylesheet(_DEFAULTS + _EMBEDDED_FILE.sub("", css), True, True):
        if rule.type != "qualified-rule":
            continue
        declared = {
            one.lower_name: [token for token in one.value if token.type != "whitespace"]
            for one in tinycss2.parse_blocks_contents(rule.content, True, True)
            if one.type == "declaration" and one.lower_name in _PROPERTIES
        }
        for selector in cssselect2.compile_selector_list(rule.prelude) if declared else ():
            matcher.add_selector(selector, declared)
    for wrapper in cssselect2.ElementWrapper.from_html_root(root).iter_subtree():
        if matches := matcher.match(wrapper):  # weakest first
            style = {name: value for *_, declared in matches for name, value in declared.items()}
            yield wrapper.etree_element, style


def _split_at_commas(tokens: list[Any]) -> list[list[Any]]:
    groups: list[list[Any]] = [[]]
    for token in tokens:
        if token == ",":
            groups.append([])
        else:
            groups[-1].append(token)
    return [group for group in groups if len(group) > 1]  # a name and its value, so not `none`


def _text(value: list[Any], element: Element) -> str:
    return "".join(_piece(token, element) for token in value)


def _piece(token: Any, element: Element) -> str:
    if token.type == "string":
        return str(token.value)
    if token.lower_name == "attr":
        return element.get(token.arguments[0].value, "")
    if token.lower_name == "content":
        return _content(element)
    raise NotImplementedError(f"{token.serialize()} in a running head or a bookmark")


def _content(element: Element) -> str:
    return " ".join("".join(element.itertext()).split())


def _quoted(text: str) -> str:
    """Users' text as a CSS string, in which nothing can end the string or the style sheet."""
    plain = re.sub(r"[ \t\r\n]+", " ", text)
    return '"' + re.sub(r"[^A-Za-z0-9 ]", lambda found: f"\\{ord(found[0]):x} ", plain) + '"'
