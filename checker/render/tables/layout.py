"""How a sheet looks on screen and on paper: colours, digits, row heights and the printed page."""

import re
from functools import lru_cache
from math import ceil, floor, log10
from typing import Any

from checker.model.outcomes import Outcome, Verdict
from checker.render.wording import outcome_label

FONT_SIZE = 10
TEXT_LOOK = {"font_size": FONT_SIZE, "valign": "vcenter", "text_wrap": True}
HEADER_LOOK = {"bold": True, "text_wrap": True, "valign": "top", "font_color": "#FFFFFF"}
FAILS_AND_OPEN = "FAIL, and not fully evaluated"
NOT_IN_SERVICE = "NOT IN SERVICE"
VERDICT_COLOURS = {Verdict.PASS: "#14532D", Verdict.FAIL: "#8B1414", Verdict.INCOMPLETE: "#581C87"}
# Four significant digits, from a thousandth up.
_PLAIN_DIGITS = ("0.000000", "0.00000", "0.0000", "0.000", "0.00", "0.0", *["#,##0"] * 4)
_SCIENTIFIC, _WHOLE = "0.00E+00", "0"
DIGIT_FORMATS = tuple(dict.fromkeys((*_PLAIN_DIGITS, _SCIENTIFIC, _WHOLE)))

# The worse, the darker, so that they differ in grey too.
_FAILED = {"font_color": "#FFFFFF", "bg_color": "#A31515", "bold": True}
_OPEN = {"font_color": "#2E0A4F", "bg_color": "#C3A3E6", "bold": True}
_WARNED = {"font_color": "#5C320C", "bg_color": "#FDE49B", "bold": True}
_LOOKS: dict[Outcome | None, dict[str, Any]] = {
    Outcome.PASS: {"font_color": "#14532D", "bg_color": "#EAF7ED"},
    Outcome.WARN: _WARNED,
    Outcome.FAIL: _FAILED,
    Outcome.WAIVED: {"font_color": "#1E3A8A", "bg_color": "#D8E6FB", "italic": True},
    Outcome.NOT_EVALUATED: _OPEN,
    None: {"font_color": "#404040", "italic": True},
}
OUTCOME_LOOKS = {  # by the word in the cell
    **{outcome or "skipped": look for outcome, look in _LOOKS.items()},
    **{outcome_label(outcome): look for outcome, look in _LOOKS.items()},
    FAILS_AND_OPEN: _FAILED,
    NOT_IN_SERVICE: _LOOKS[None],
    Verdict.INCOMPLETE: _OPEN,
    "warning": _WARNED,
    "error": _FAILED,
}

_LINE_HEIGHT, _PADDING, _TALLEST_ROW = 13.5, 3, 409  # points; the last is Excel's limit
_NARROW, _WIDE = frozenset(" .,;:'\"()/-!|ijlftrI"), frozenset("mwMW%@…")
_PAGE_WIDTH = 210  # characters that stay legible across a page
_A4, _LETTER = 9, 1
_LONGEST_MARGIN_TEXT = 80  # a header or footer holds 255 characters, and & counts twice


def number_look(code: str) -> dict[str, Any]:
    """With a letter's width of space after it, to part it from the next cell."""
    return {"font_size": FONT_SIZE, "valign": "vcenter", "num_format": f"{code}_W"}


def digits_for(number: float) -> str:
    if number == 0:
        return _WHOLE
    place = floor(log10(abs(number))) + 3
    return _PLAIN_DIGITS[place] if 0 <= place < len(_PLAIN_DIGITS) else _SCIENTIFIC


def row_height(lines: int) -> float:
    return min(lines * _LINE_HEIGHT + _PADDING, _TALLEST_ROW)


@lru_cache(maxsize=4096)
def lines_needed(text: str, width: int) -> int:
    """When wrapped in a column of that many digits. It errs towards more, since fonts differ."""
    lines, used = 1, 0.0
    for word in text.split(" "):
        length = _length(word)
        if used and used + length > width:
            lines, used = lines + 1, 0.0
        broken = max(ceil(length / width) - 1, 0)
        lines, used = lines + broken, used + length - broken * width + _length(" ")
    return lines


@lru_cache(maxsize=4096)
def _length(word: str) -> float:
    return sum(map(_letter_width, word))


def _letter_width(letter: str) -> float:
    if letter >= "\u2e80":  # East Asian letters, and pictures
        return 2.2
    return 0.65 if letter in _NARROW else 1.6 if letter in _WIDE else 1.2 if letter.isupper() else 1


def set_up_page(sheet: Any, width: int, header_row: int, *, is_us: bool) -> None:
    """Across as few pages as stay legible, with the header on each."""
    sheet.set_landscape()
    sheet.set_paper(_LETTER if is_us else _A4)
    sheet.set_margins(left=0.4, right=0.4, top=0.7, bottom=0.7)
    sheet.fit_to_pages(ceil(width / _PAGE_WIDTH), 0)
    sheet.repeat_rows(header_row)
    sheet.hide_gridlines(0)  # which prints them too
    if width > _PAGE_WIDTH:
        sheet.repeat_columns(0, 2)
        sheet.print_across()


def label_pages(sheet: Any, title: str, status: str, document: str) -> None:
    """The four corners of each printed page."""
    unscaled = {"scale_with_doc": False}
    sheet.set_header(f'&L{_in_margin(title)}&R&"-,Bold"{_in_margin(status)}', unscaled)
    sheet.set_footer(f"&L{_in_margin(document)}&R&A, page &P of &N", unscaled)


def _in_margin(text: str) -> str:
    """An & starts a code there. XlsxWriter takes &G and &[ for a picture, even when escaped."""
    if len(text) > _LONGEST_MARGIN_TEXT:
        text = f"{text[: _LONGEST_MARGIN_TEXT - 1]}…"
    return re.sub(r"&(?=[G\[])", "& ", text).replace("&", "&&")
