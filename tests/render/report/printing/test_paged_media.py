import re

import tinycss2
from hypothesis import given
from hypothesis import strategies as st
from markupsafe import escape

from checker.render.report.printing.paged_media import Bookmark, PagedDocument, Place

STYLE = """@page { @top-left { content: string(part, start) } @top-right { content: string(part) } }
.line { string-set: part "Line " attr(title); bookmark-label: attr(title) }
h2 { string-set: part content(); bookmark-level: 1; bookmark-state: closed }
h4 { bookmark-level: none }"""


def document(body):
    html = f'<html id="top"><head><style>{STYLE}</style></head><body>{body}</body></html>'
    return PagedDocument(html, "notice")


def heads(html, name):
    """As a parser of CSS reads them."""
    css = "".join(re.findall("<style>(.*?)</style>", html, re.DOTALL))
    rules = tinycss2.parse_stylesheet(css, skip_whitespace=True)
    [rule] = [rule for rule in rules if tinycss2.serialize(rule.prelude).strip() == name]
    return [token.value for token in rule.content if token.type == "string"]


def test_a_head_is_that_of_the_part_with_which_its_page_starts():
    """The values of `start` and `first` in CSS Generated Content for Paged Media, 1.2.1."""
    paged = document('<h2 id="a">A</h2><h2 id="b">B</h2><h3 id="c" class="line" title="C">x</h3>')
    places = {"top": Place(1, 800), "a": Place(2, 795), "b": Place(2, 300), "c": Place(4, 500)}
    html = paged.html(places)
    assert heads(html, "part-start") == ["", "A", "B", "B", "Line C"]
    assert heads(html, "part-") == ["", "A", "B", "Line C", "Line C"]


def test_bookmarks_follow_the_style_sheet():
    paged = document('<h2>A\n <b>b</b></h2><br><h3 id="c" class="line" title="C">x</h3><h4>y</h4>')
    first, second = paged.bookmarks
    assert (first.level, first.label, first.is_open) == (1, "A b", False)
    assert f'<h2 id="{first.target}">' in paged.html({})
    assert second == Bookmark(3, "C", "c", True)


@given(st.lists(st.sampled_from(['"', "\\", "</style>", "}", "a", "0", "é", "泵", "&", "url("])))
def test_users_text_stays_text_in_a_head(pieces):
    text = "".join(pieces)
    paged = document(f'<h3 id="c" class="line" title="{escape(text)}">x</h3>')
    html = paged.html({"top": Place(1, 800), "c": Place(1, 800)})
    assert heads(html, "part-")[0] == f"Line {text}"
