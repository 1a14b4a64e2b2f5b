"""Pages printed by an installed Edge, Chrome or Chromium, where WeasyPrint cannot be used."""

import io
import logging
import re
from collections.abc import Mapping, Sequence
from datetime import date
from itertools import count
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.errors import PyPdfError
from pypdf.generic import Fit

from checker.problems import BadValueError, Problem
from checker.progress import stage
from checker.render.report.lettering import note_boxes
from checker.render.report.printing.finding import SETTING, find_browsers
from checker.render.report.printing.headless import NotPrintedError, print_page
from checker.render.report.printing.paged_media import Bookmark, PagedDocument, Place

NOTICE = "Printed through a web browser: not PDF/A, the format for archives."
_OLDEST_VERSION = 131  # the first to print in a page's margins
_MOST_PRINTINGS = 5
_FONT_OR_GLYPHS = re.compile(rb"(/\w+) [\d.]+ Tf|<([0-9A-Fa-f]+)> Tj")


class BrowserPrinter:
    """Tries each browser in turn, and stays with the first that prints."""

    def __init__(self, obstacle: str, mend: str) -> None:
        """Takes what keeps WeasyPrint from printing, and its mend."""
        self._obstacle, self._mend = obstacle, mend
        self._failures: list[str] = []
        try:
            self._browsers = find_browsers()
        except BadValueError as error:
            self._browsers, self._failures = [], [error.cause]
        if not self._browsers:
            raise self._error()

    def lay_out(self, html: str, as_of: date | None) -> bytes:
        logging.getLogger("pypdf").setLevel(logging.CRITICAL)
        document = PagedDocument(html, NOTICE)
        while self._browsers:
            try:
                return _print(self._browsers[0], document, as_of)
            except NotPrintedError as error:
                self._failures.append(f"{self._browsers.pop(0)} {error}")
            except PyPdfError:
                self._failures.append(f"{self._browsers.pop(0)} wrote a PDF that cannot be read")
        raise self._error()

    def warning(self) -> Problem:
        message = (
            f"the PDF is not PDF/A, the format for archives: {self._browsers[0].stem} printed it, "
            f"since {self._obstacle}"
        )
        mend = f"nothing else needs PDF/A. If your archive does, {self._mend}"
        return Problem(None, message, mend, "warning")

    def _error(self) -> BadValueError:
        failures = "; ".join(self._failures) or "no Edge, Chrome or Chromium was found"
        return BadValueError(
            f"a PDF needs a browser or Pango: {self._obstacle}, and {failures}",
            f"install Edge or Chrome, version {_OLDEST_VERSION} or later, or set {SETTING} to the "
            f"full path of one. Or {self._mend}. A report as .html needs neither",
        )


def _print(browser: Path, document: PagedDocument, as_of: date | None) -> bytes:
    """Again, until the pages hold the numbers and heads that are true of those very pages."""
    html = document.html({})
    for printing in count(1):
        with stage("Printing the PDF" if printing == 1 else "Numbering the PDF's pages"):
            pdf = print_page(browser, html)
        reader = PdfReader(io.BytesIO(pdf))
        places = _places(reader)
        if document.start not in places:
            raise NotPrintedError("could not open the report, and printed another page")
        if printing == 1 and "notPDF/A" not in "".join(reader.pages[0].extract_text().split()):
            raise NotPrintedError(f"prints no sheet numbers, as before version {_OLDEST_VERSION}")
        if any(map(_has_box, reader.pages)):
            note_boxes(_lacking(browser, document))
            return pdf  # to be drawn again
        printed, html = html, document.html(places)
        if html == printed:
            break
        if printing == _MOST_PRINTINGS:
            raise NotPrintedError("broke the pages differently each time")
    return _described(reader, document, places, as_of)


def _places(reader: PdfReader) -> dict[str, Place]:
    references = (page.indirect_reference for page in reader.pages)
    numbers = {page.idnum: number for number, page in enumerate(references, 1) if page}
    targets: Any = reader.root_object.get("/Dests")
    return {
        unquote(name[1:]): Place(numbers[page.idnum], float(height))
        for name, (page, _, _, height, _) in (targets.get_object().items() if targets else ())
    }


def _has_box(page: PageObject) -> bool:
    """Glyph 0 is what a font draws for a character that it lacks."""
    resources: Any = page["/Resources"]
    contents, size = page.get_contents(), 2
    for font, glyphs in _FONT_OR_GLYPHS.findall(b"" if contents is None else contents.get_data()):
        if font:
            size = 2 if resources["/Font"][font.decode()]["/Subtype"] == "/Type0" else 1
        elif re.match(b"(?:.{%d})*?0{%d}" % (2 * size, 2 * size), glyphs):
            return True
    return False


def _lacking(browser: Path, document: PagedDocument) -> list[str]:
    """The PDF does not say which character a box stands for, so each is printed by itself."""
    suspects = sorted(character for character in document.characters if not character.isascii())
    pages = PdfReader(io.BytesIO(print_page(browser, document.specimen(suspects)))).pages
    if len(pages) == len(suspects):
        lacking = [one for one, page in zip(suspects, pages, strict=True) if _has_box(page)]
        if lacking:
            return lacking
    raise NotPrintedError("has no font for some of the report's text")


def _described(
    reader: PdfReader, document: PagedDocument, places: Mapping[str, Place], as_of: date | None
) -> bytes:
    """With bookmarks, and without the browser's account of the computer and the time."""
    writer = PdfWriter(clone_from=reader)
    writer.metadata = {
        "/Title": document.title,
        "/Subject": NOTICE,
        "/Creator": "linegate",
        "/Producer": (reader.metadata and reader.metadata.producer) or "",
        **({"/CreationDate": f"D:{as_of:%Y%m%d}"} if as_of else {}),
    }
    _add_bookmarks(writer, document.bookmarks, places)
    writer.write(pdf := io.BytesIO())
    return pdf.getvalue()


def _add_bookmarks(
    writer: PdfWriter, bookmarks: Sequence[Bookmark], places: Mapping[str, Place]
) -> None:
    above: list[tuple[int, Any]] = []
    for level, label, target, is_open in bookmarks:
        if place := places.get(target):
            above = [entry for entry in above if entry[0] < level]
            parent, fit = above[-1][1] if above else None, Fit.xyz(0, place.height)
            item = writer.add_outline_item(
                title=label, page_number=place.page - 1, parent=parent, fit=fit, is_open=is_open
            )
            above.append((level, item))
