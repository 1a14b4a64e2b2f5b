"""What a cell says beside its value. It is kept under meta, and weighed with the solved line."""

from checker.read.line_lists.cells import text_of
from checker.read.line_lists.headers.header import Header
from checker.read.line_lists.use import FOOTNOTES
from checker.read.line_lists.values.limit_cells import lowest_pressure
from checker.read.line_lists.values.markers import FOOTNOTE
from checker.read.workbooks.grid import Cell

LOWEST_PRESSURE = "lowest design pressure"


def add_asides(metas: list[dict[str, str]], key: str, header: Header, cells: list[Cell]) -> None:
    texts = (cell for cell in set(cells) if isinstance(cell, str))
    found: dict[Cell, dict[str, str]] = {
        cell: asides for cell in texts if (asides := _asides(text_of(cell), key, header))
    }
    for meta, cell in zip(metas, cells, strict=True) if found else ():
        for name, text in found.get(cell, {}).items():
            meta[name] = f"{meta[name]}; {text}" if name in meta else text


def _asides(text: str, key: str, header: Header) -> dict[str, str]:
    asides = {}
    if mark := FOOTNOTE.search(text):
        asides[FOOTNOTES], text = mark[1], text[: mark.start()]
    if key == "design_pressure" and (lowest := lowest_pressure(text, header)):
        asides[LOWEST_PRESSURE] = lowest
    return asides
