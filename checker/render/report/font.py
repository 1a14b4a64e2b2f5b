"""The font that travels with the PDF, so that no computer's own fonts change its layout."""

import base64
import io
import unicodedata
from functools import cache
from importlib.resources import files

_WEIGHTS = {False: "Regular", True: "Bold"}
_UNKNOWN_LETTER = 0.7  # em; errs wide for a script that the computer's fonts must supply


def data_url(bold: bool) -> str:
    return f"data:font/ttf;base64,{base64.b64encode(_file(bold)).decode()}"


def width_in_ems(text: str, bold: bool = False) -> float:
    """Exact for the font's own letters, since it has no kerning or ligatures."""
    return sum(map(_advances(bold).__getitem__, text))


class _Advances(dict[str, float]):
    def __missing__(self, letter: str) -> float:
        if unicodedata.category(letter) in ("Mn", "Cf"):
            return 0.0
        return 1.0 if unicodedata.east_asian_width(letter) in "WF" else _UNKNOWN_LETTER


@cache
def _advances(bold: bool) -> _Advances:
    from fontTools.ttLib import TTFont

    font = TTFont(io.BytesIO(_file(bold)))
    metrics, em = font["hmtx"], font["head"].unitsPerEm
    return _Advances({chr(at): metrics[glyph][0] / em for at, glyph in font.getBestCmap().items()})


def _file(bold: bool) -> bytes:
    return (files(__package__) / "fonts" / f"LinegateSans-{_WEIGHTS[bold]}.ttf").read_bytes()
