"""Joins the manual's pages, so that their links and pictures need no other file."""

import posixpath
import re
from base64 import b64encode
from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.token import Token

OPENING = '<!DOCTYPE html>\n<html lang="en">\n<meta name="generator" content="linegate manual">\n'

_FIRST = "README.md"
_MARKDOWN = MarkdownIt().enable("table")


def anchor_of(heading: str) -> str:
    """As GitHub makes it."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def manual_html(version: str) -> str:
    root = _root()
    files = [root / _FIRST, *sorted(root.glob("docs/**/*.md"))]
    texts = {file.relative_to(root).as_posix(): file.read_text(encoding="utf-8") for file in files}
    pages = {name: _MARKDOWN.parse(text) for name, text in texts.items()}
    # In the order of the README's links, so that the contents are followed.
    linked = (_target(_FIRST, link)[0] for link in _inline(pages[_FIRST], "link_open"))
    names = [name for name in dict.fromkeys([_FIRST, *linked, *pages]) if name in pages]
    style = Path(__file__).with_name("manual.css").read_text(encoding="utf-8")
    return (
        f'{OPENING}<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>linegate {escape(version)} manual</title>\n<style>\n{style}</style>\n"
        f'<nav><a href="#{_FIRST}:manual">Contents</a></nav>\n'
        + "".join(_section(name, pages[name], names) for name in names)
        + "</html>\n"
    )


def _root() -> Path:
    """A wheel has the pages inside the package, and a checkout beside it."""
    installed = Path(__file__).with_name("pages")
    return installed if installed.is_dir() else Path(__file__).parents[3]


def _section(name: str, tokens: Sequence[Token], names: Sequence[str]) -> str:
    for at, token in enumerate(tokens):
        if token.type == "heading_open":
            token.attrs["id"] = f"{name}:{anchor_of(tokens[at + 1].content)}"
    for link in _inline(tokens, "link_open"):
        page, anchor = _target(name, link)
        if page in names:
            link.attrs["href"] = f"#{page}:{anchor}" if anchor else f"#{page}"
        elif "://" not in str(link.attrs["href"]):
            link.attrs = {"title": f"{page}, in linegate's source folder"}
    for image in _inline(tokens, "image"):
        content = (_root() / _target(name, image)[0]).read_bytes()
        image.attrs["src"] = f"data:image/png;base64,{b64encode(content).decode()}"
    shown = [token for token in tokens if token.type != "html_block"]
    body = _MARKDOWN.renderer.render(shown, _MARKDOWN.options, {})
    # Messages name a page by its file.
    return f'<section id="{name}">\n<small>{name}</small>\n{body}</section>\n'


def _inline(tokens: Sequence[Token], kind: str) -> Iterator[Token]:
    return (child for token in tokens for child in token.children or () if child.type == kind)


def _target(page: str, link: Token) -> tuple[str, str]:
    """The file, from the root, and the anchor."""
    path, _, anchor = str(link.attrs.get("href") or link.attrs["src"]).partition("#")
    file = posixpath.normpath(posixpath.join(posixpath.dirname(page), path)) if path else page
    return file, anchor
