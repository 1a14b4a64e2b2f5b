"""Excel's zipped workbooks: xlsx and xlsm."""

import posixpath
import re
from collections.abc import Iterator
from functools import cache

from checker.read.workbooks import limits
from checker.read.workbooks.archive import Attributes, rezip, walk
from checker.read.workbooks.comments import comments_of
from checker.read.workbooks.excel import Amender, read_values
from checker.read.workbooks.grid import ErrorValue, Sheet, UnsavedFormula
from checker.read.workbooks.number_formats import BUILT_IN_FORMATS, NumberFormat, formats_by_style

WORKBOOK = "xl/workbook.xml"

_Position = tuple[int, int]

_SHEET_DATA = re.compile(rb"<(\w{1,40}:|)sheetData\b")
_ADDRESS = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]*)(\d+)""")
_STYLE = re.compile(rb"""\ss\s*=\s*["'](\d+)""")
_FILLED_CELL = re.compile(rb"<(?:\w{1,40}:)?c(\s[^<>]*+)(?<!/)>")
_TYPE = re.compile(rb"""\st\s*=\s*["'](\w+)""")
_ERROR_TYPE = re.compile(rb"""t=["']e["'](?=[^<>]{0,200}>)""")
_RANGE_END = re.compile(rb"""\sref\s*=\s*["']\w+:([A-Z]+)(\d+)""")


def read_xlsx(parts: dict[str, bytes]) -> list[Sheet]:
    paths, calculated = _read_workbook(parts)
    formats = _read_formats(parts.get("xl/styles.xml"))
    # Calamine rejects a whole sheet for one of the newer errors, such as #SPILL!.
    errors_as_text = {path: _ERROR_TYPE.sub(b't="str"', part) for path, part in parts.items()}
    sheets = read_values(rezip(errors_as_text))
    amender, striking = Amender(), _striking_styles(parts.get("xl/styles.xml", b""))
    for sheet in sheets:
        sheet.struck.update(_cells_in(striking, parts[paths[sheet.name]]))
        _amend(sheet, parts[paths[sheet.name]], formats, calculated, amender)
        for address, text in comments_of(paths[sheet.name], parts).items():
            if cell := re.match(rb"([A-Za-z]+)(\d{1,7})", address.encode()):
                sheet.comments[int(cell[2]) - 1, _column(cell[1])] = text
    return sheets


def _read_workbook(parts: dict[str, bytes]) -> tuple[dict[str, str], bool]:
    """The part that holds each sheet, and whether the program that saved them calculates."""
    targets: dict[str, str] = {}
    paths: dict[str, str] = {}
    calculated = True

    def start(tag: str, attributes: Attributes) -> None:
        nonlocal calculated
        if tag == "Relationship":
            path = posixpath.normpath(posixpath.join("/xl", attributes["Target"].lower()))
            targets[attributes["Id"]] = path.lstrip("/").replace("xl/xl/", "xl/")
        elif tag == "sheet":
            if attributes["name"] in paths:
                raise limits.damaged()
            link = next((value for key, value in attributes.items() if key.endswith(":id")), "")
            paths[attributes["name"]] = targets.get(link, "")
        elif tag == "calcPr":
            calculated = attributes.get("fullCalcOnLoad") not in ("1", "true")

    walk(parts["xl/_rels/workbook.xml.rels"], start)
    walk(parts[WORKBOOK], start)
    return paths, calculated


def _read_formats(styles: bytes | None) -> dict[int, NumberFormat]:
    """The formats that say something, by the number of the cell style that uses them."""
    codes = dict(BUILT_IN_FORMATS)
    used: list[int] = []
    section = ""

    def start(tag: str, attributes: Attributes) -> None:
        nonlocal section
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif (section, tag) == ("numFmts", "numFmt"):
            codes[int(attributes["numFmtId"])] = attributes.get("formatCode", "")
        elif (section, tag) == ("cellXfs", "xf"):
            used.append(int(attributes.get("numFmtId", 0)))

    if styles:
        walk(styles, start)
    return formats_by_style(codes, used)


def _striking_styles(styles: bytes) -> set[int]:
    """The numbers of the cell styles whose font is struck through."""
    fonts: list[bool] = []
    used: list[str] = []
    section = ""

    def start(tag: str, attributes: Attributes) -> None:
        nonlocal section
        if tag in ("fonts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif (section, tag) == ("fonts", "font"):
            fonts.append(False)
        elif (section, tag) == ("fonts", "strike") and fonts:
            fonts[-1] = attributes.get("val") not in ("0", "false")
        elif (section, tag) == ("cellXfs", "xf"):
            used.append(attributes.get("fontId", "0"))

    if b"strike" in styles:
        walk(styles, start)
    struck = {str(number) for number, is_struck in enumerate(fonts) if is_struck}
    return {style for style, font in enumerate(used) if font in struck}


def _cells_in(styles: set[int], xml: bytes) -> Iterator[_Position]:
    for cell in _FILLED_CELL.finditer(xml) if styles else ():
        style = _STYLE.search(cell[1])
        if style and int(style[1]) in styles and (address := _ADDRESS.search(cell[1])):
            yield int(address[2]) - 1, _column(address[1])


def _amend(
    sheet: Sheet, xml: bytes, formats: dict[int, NumberFormat], calculated: bool, amender: Amender
) -> None:
    for (row, column), cell in _cells_of_note(xml, formats):
        kind = found[1] if (found := _TYPE.search(cell["attributes"])) else b"n"
        if kind == b"e":
            text = (cell["value"] or b"#N/A").decode(errors="replace")
            amender.put(sheet, row, column, ErrorValue(text))
        elif cell["formula"] is not None and _is_unsaved(cell, kind, calculated):
            for position in _filled_by(cell["formula"], row, column):
                amender.put(sheet, *position, UnsavedFormula())
        elif (style := _STYLE.search(cell["attributes"])) and int(style[1]) in formats:
            amender.show(sheet, row, column, formats[int(style[1])])


def _is_unsaved(cell: re.Match[bytes], kind: bytes, calculated: bool) -> bool:
    if cell["value"] is None:
        return kind != b"inlineStr"
    value = cell["value"].strip()
    # A library that cannot calculate leaves a zero, and asks for a calculation on opening.
    if not calculated:
        return value in (b"", b"0")
    return not value and kind != b"str"


def _filled_by(formula: bytes, row: int, column: int) -> Iterator[_Position]:
    """The formula's own cell or, for an array formula, its whole range."""
    end = _RANGE_END.search(formula) if b"array" in formula else None
    last_row, last_column = (int(end[2]) - 1, _column(end[1])) if end else (row, column)
    if (last_row - row + 1) * (last_column - column + 1) > limits.MAX_ROWS:
        raise limits.too_large()
    for each_row in range(row, max(row, last_row) + 1):
        for each_column in range(column, max(column, last_column) + 1):
            yield each_row, each_column


def _cells_of_note(
    xml: bytes, formats: dict[int, NumberFormat]
) -> Iterator[tuple[_Position, re.Match[bytes]]]:
    """Formulas, errors and formatted values. A search is ten times as quick as parsing them all."""
    data = _SHEET_DATA.search(xml)
    if data is None:
        if b"\0" in xml:
            raise limits.not_a_workbook("XML in UTF-16")
        return
    prefix = data[1]
    if not (formats or b'"e"' in xml or b"'e'" in xml or re.search(rb"<%bf\b" % prefix, xml)):
        return
    styles = b"|".join(b"%d" % style for style in formats) if len(formats) < 100 else rb"\d+"
    pattern = rb"""
        <%(p)bc\b (?= [^<>]*+>\s*+<%(p)bf\b
            | (?:[^<>"']*+["'][^<>"']*+["'])*? \s++ (?:t\s*=\s*.e | s\s*=\s*.(?:%(s)b)) ["'] )
        (?P<attributes>[^<>]*+) (?<!/)> \s*+
        (?: <%(p)bf\b (?P<formula>[^<>]*+) > [^<]*+ (?:</%(p)bf\s*>)? \s*+ )?
        (?: <%(p)bv\b [^<>]*+ > (?P<value>[^<]*+) )?
    """ % {b"p": prefix, b"s": styles}
    counted: dict[int, _Position] = {}
    for cell in re.finditer(pattern, xml, re.VERBOSE):
        if address := _ADDRESS.search(cell["attributes"]):
            yield (int(address[2]) - 1, _column(address[1])), cell
        else:
            counted = counted or _count_positions(xml, prefix)
            yield counted[cell.start()], cell


def _count_positions(xml: bytes, prefix: bytes) -> dict[int, _Position]:
    """The position of each cell by its offset. A cell with no address follows the one before."""
    positions = {}
    row = column = -1
    for tag in re.finditer(rb"<%b(row|c)\b([^<>]*)" % prefix, xml):
        address = _ADDRESS.search(tag[2])
        if tag[1] == b"row":
            row, column = int(address[2]) - 1 if address else row + 1, -1
        else:
            column = _column(address[1]) if address else column + 1
            positions[tag.start()] = (row, column)
    return positions


@cache
def _column(letters: bytes) -> int:
    number = 0
    for letter in letters[:4].upper():
        number = number * 26 + letter - ord("A") + 1
    return number - 1
