"""Every relative link in the docs leads to a file, and to a heading if it names one."""

from functools import cache

import pytest

from checker.render.manual.book import anchor_of
from tests.manual.pages import PAGES, README, name_of
from tests.support.cli import REPOSITORY
from tests.support.examples import tokens


@cache
def parsed(page):
    return tokens(page.read_text(encoding="utf-8"))


def anchors(page):
    found = parsed(page)
    headings = [found[at + 1] for at, token in enumerate(found) if token.type == "heading_open"]
    return {anchor_of(each.content) for each in headings}


def links(page):
    """Each as it is written, with its file and its anchor."""
    for child in (child for token in parsed(page) for child in token.children or ()):
        link = child.attrs.get("href") or child.attrs.get("src")
        if link and "://" not in link:
            path, _, anchor = link.partition("#")
            yield link, (page.parent / path if path else page).resolve(), anchor


def broken_links(page):
    for link, target, anchor in links(page):
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield link


@pytest.mark.parametrize("page", [*PAGES, REPOSITORY / "reports/README.md"], ids=name_of)
def test_every_link_resolves(page):
    assert list(broken_links(page)) == []


def test_a_missing_file_picture_or_heading_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# A `b`: c\n\n[1](#a-b-c) [2](page.md#d) [3](gone.md) ![4](gone.png)\n")
    assert list(broken_links(page)) == ["page.md#d", "gone.md", "gone.png"]


def test_every_page_is_within_two_links_of_the_readme():
    pages = {page.resolve() for page in PAGES}
    reached = {README.resolve()}
    for _ in range(2):
        reached |= {target for page in reached for _, target, _ in links(page)} & pages
    assert reached == pages
