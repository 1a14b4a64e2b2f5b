"""A character that a PDF's fonts lack is spelt by its Unicode number, as in [U+4E2D]."""

import re
from collections.abc import Callable, Iterable
from contextvars import ContextVar

from checker.problems import BadValueError

_LACKING: ContextVar[frozenset[str]] = ContextVar("lacking", default=frozenset())
_BOXES: ContextVar[set[str]] = ContextVar("boxes")
# Control characters, lone surrogates, and the marks that would reverse the text after them.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]"
)


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


def spelling(character: str) -> str:
    return f"[U+{ord(character):04X}]"


def lacking_characters() -> frozenset[str]:
    """Those known so far, while a PDF is drawn."""
    return _LACKING.get()


def spelt(text: str) -> str:
    """Text whose width is measured must pass through here first."""
    lacking = _LACKING.get()
    if not lacking or lacking.isdisjoint(text):
        return text
    return text.translate({ord(character): spelling(character) for character in lacking})


def note_boxes(characters: Iterable[str]) -> None:
    """A printer tells of the characters for which it drew a box."""
    _BOXES.get(set()).update(characters)


def drawn_legibly(draw: Callable[[], bytes]) -> tuple[bytes, frozenset[str]]:
    """The PDF, and what had to be spelt in it: PDF/A forbids the box that would stand there.

    Only a layout shows which font each character gets, so a PDF that lacks any is drawn again.
    """
    lacking: frozenset[str] = frozenset()
    while True:
        boxes: set[str] = set()
        known, noted = _LACKING.set(lacking), _BOXES.set(boxes)
        try:
            pdf = draw()
        finally:
            _LACKING.reset(known)
            _BOXES.reset(noted)
        if not boxes:
            return pdf, lacking
        if boxes <= lacking:  # in the spelling itself, or in a style sheet
            raise BadValueError(
                f"no font on this computer has {spelling(min(boxes))}, which the PDF needs",
                "install a font that has it, or write the report as .html",
            )
        lacking |= boxes
