"""Tables set as lines of text, with spaces between their columns. Lengths are in points.

WeasyPrint's time goes by the box, and here a row is one box. A table's height is also known
before it is laid out, which is what lets a sheet be fitted to its page.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product, zip_longest
from unicodedata import bidirectional

from checker.render.report.font import width_in_ems
from checker.render.report.lettering import printable, spelt
from checker.render.report.sheet_tables import Table, plain

# These three are as `paged.css` has them.
WIDTH = 504
SIZE = 7.5
LEADING = 9.4

GAP = 5
_BAR_SIDE = 4  # blocks on each side of the limit
_WIDEST_VALUE, _LEAST_LABEL = 80, 130
_EM_SPACE, _THIN_SPACES = "\u2003", " \u2002\u2005\u2006\u2009\u200a"
_WIDE_SPACE = "\u2001"  # several ems in this font, since each glyph takes time to draw
_STEPS_PER_EM = 100
_LEFT_TO_RIGHT = "\u200e"
_BETWEEN_WORDS = re.compile(r"[^\S\xa0]+")
_AFTER_A_JOINT = re.compile(r"(?<=[-_/.,:;])")


def width_of(text: str, bold: bool = False) -> float:
    return SIZE * width_in_ems(text, bold)


def set_row(cells: Sequence[str], widths: Sequence[float], bold: bool = False) -> list[str]:
    """The row's lines. Text wraps within its column, and a negative width aligns right.

    With fewer cells than columns, the last runs to the end of the row.
    """
    if len(cells) < len(widths):
        widths = [*widths[: len(cells) - 1], sum(map(abs, widths[len(cells) - 1 :]))]
    columns = (wrapped(c, abs(width) - GAP, bold) for c, width in zip(cells, widths, strict=True))
    return [_joined(parts, widths, bold) for parts in zip_longest(*columns, fillvalue="")]


def set_table(table: Table, widths: Sequence[float] = (), form: str = "{} {}") -> list[str]:
    """Its heads and then each row. A table of numbers finds its own widths, and brackets units."""
    if table.numbers:
        count, form = len(table.heads) - 1, "{} ({})"
        width = min((WIDTH - _LEAST_LABEL) // count, _WIDEST_VALUE)
        widths = [WIDTH - width * count, *[-width] * count]
    rows = (set_row([plain(cell, form) for cell in row], widths) for row in table.rows)
    return ["\n".join(lines) for lines in (set_row(table.heads, widths, bold=True), *rows)]


def margin_bar(margin: float) -> tuple[str, str]:
    """What stands left of the tick, and the rest. An excess runs left, in half blocks."""
    halves = max(round(min(abs(margin), 1) * 2 * _BAR_SIDE), 1 if margin else 0)
    whole, half = "█" * (halves // 2), halves % 2
    return (f"{'▐' * half}{whole}", "│") if margin < 0 else ("", f"│{whole}{'▌' * half}")


def wrapped(text: str, room: float, bold: bool = False) -> list[str]:
    """A word is broken only if it is wider than the room, and then at a hyphen if it has one."""
    text = spelt(printable(text))
    if text.isprintable() and width_of(text, bold) <= room:
        return [text]
    lines, space = [], width_of(" ")
    for paragraph in filter(str.strip, text.splitlines()):
        line, used = "", 0.0
        for word in filter(None, _BETWEEN_WORDS.split(paragraph)):
            for place, piece in enumerate(_pieces(word, room, bold)):
                joint, width = " " if line and not place else "", width_of(piece, bold)
                if line and used + space * len(joint) + width > room:
                    lines.append(line)
                    line, used, joint = "", 0.0, ""
                line += joint + piece
                used += space * len(joint) + width
        lines.append(line)
    return lines or [""]


def _pieces(word: str, room: float, bold: bool) -> Iterator[str]:
    if width_of(word, bold) <= room:
        yield word
        return
    for piece in filter(None, _AFTER_A_JOINT.split(word)):
        yield from [piece] if width_of(piece, bold) <= room else piece


def _joined(parts: Sequence[str], widths: Sequence[float], bold: bool) -> str:
    line, reached, edge = "", 0.0, 0.0
    for text, column in zip(parts, widths, strict=True):
        if text:
            width = width_of(text, bold)
            spaces, filled = _spaces(edge - reached + (-column - GAP - width if column < 0 else 0))
            line += spaces + _isolated(text)
            reached += filled + width
        edge += abs(column)
    return line


def _isolated(text: str) -> str:
    """Arabic or Hebrew would otherwise pull the next columns' numbers to its other side."""
    if text.isascii() or not any(bidirectional(letter) in ("R", "AL") for letter in text):
        return text
    return f"{_LEFT_TO_RIGHT}{text}{_LEFT_TO_RIGHT}"


def _spaces(width: float) -> tuple[str, float]:
    """As near to that width as spaces come, and the width that they do have."""
    ems, steps = divmod(max(round(width / SIZE * _STEPS_PER_EM), 0), _STEPS_PER_EM)
    wide, ems = divmod(ems, round(width_in_ems(_WIDE_SPACE)))
    spaces = _WIDE_SPACE * wide + _EM_SPACE * ems + _fraction(steps)
    return spaces, width_of(spaces)


@lru_cache(_STEPS_PER_EM)
def _fraction(steps: int) -> str:
    return min(_mixtures(), key=lambda each: abs(each[0] - steps / _STEPS_PER_EM))[1]


@lru_cache(1)
def _mixtures() -> list[tuple[float, str]]:
    mixtures = ("".join(each) for count in range(4) for each in product(_THIN_SPACES, repeat=count))
    return [(width_in_ems(spaces), spaces) for spaces in mixtures]
