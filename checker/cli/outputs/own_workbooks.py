"""Whether a workbook is one that linegate wrote, and that no other program has saved since."""

import re
from collections.abc import Callable
from pathlib import Path
from zipfile import ZipFile

from checker.read.line_lists.results import is_results_header

_PARTS = re.compile(
    r"\[Content_Types\]\.xml|_rels/\.rels|docProps/(core|app)\.xml|xl/_rels/workbook\.xml\.rels"
    r"|xl/(workbook|sharedStrings|styles|theme/theme1|worksheets/sheet\d+)\.xml"
)
# A program that saves a workbook gives it an author, or the time of day.
_NEVER_SAVED = re.compile(
    r"<dc:creator></dc:creator><cp:lastModifiedBy></cp:lastModifiedBy>"
    r"<dcterms:created [^>]*>([\d-]+T00:00:00Z)</dcterms:created><dcterms:modified [^>]*>\1<"
)
_RESULTS_SHEETS = re.compile(
    r"(Results|Overview|Findings|Not checked|Problems|Figures|Networks|Nodes|Equipment|Summary)"
    r"( \d+)?"
)
_MOST_READ = 1_000_000  # bytes of a part; those that tell are far smaller


def is_results_workbook(path: Path) -> bool:
    def has_results(book: ZipFile) -> bool:
        names = _sheet_names(book)
        is_ours = "Summary" in names and all(map(_RESULTS_SHEETS.fullmatch, names))
        return is_ours and is_results_header(_first_row(book))

    return _is_untouched(path, has_results)


def is_blank_workbook(path: Path) -> bool:
    def is_blank(book: ZipFile) -> bool:
        *tables, last = _sheet_names(book)
        parts = (_part(book, f"xl/worksheets/sheet{at + 1}.xml") for at in range(len(tables)))
        return (
            last == "Notes"
            and all(part.count("<row ") == 1 for part in parts)
            and "How to fill in this " in _part(book, "xl/sharedStrings.xml")
        )

    return _is_untouched(path, is_blank)


def is_unanswered_workbook(path: Path) -> bool:
    def is_unanswered(book: ZipFile) -> bool:
        from checker.read.line_lists.joins.answers import has_answers, is_instructions
        from checker.read.workbooks.load import load_sheets

        first, *others = load_sheets(path.read_bytes(), path.name)
        return is_instructions(first) and not any(map(has_answers, others))

    return _is_untouched(path, is_unanswered)


def _is_untouched(path: Path, is_of_the_kind: Callable[[ZipFile], bool]) -> bool:
    with path.open("rb") as file:
        try:
            with ZipFile(file) as book:
                return (
                    all(map(_PARTS.fullmatch, book.namelist()))
                    and bool(_NEVER_SAVED.search(_part(book, "docProps/core.xml")))
                    and is_of_the_kind(book)
                )
        except Exception:  # a damaged archive can raise almost anything
            return False


def _part(book: ZipFile, name: str) -> str:
    with book.open(name) as part:
        return part.read(_MOST_READ).decode(errors="replace")


def _sheet_names(book: ZipFile) -> list[str]:
    return re.findall(r'<sheet name="([^"]*)"', _part(book, "xl/workbook.xml"))


def _first_row(book: ZipFile) -> list[str]:
    texts = re.findall(r"<si><t[^>]*>([^<]*)</t></si>", _part(book, "xl/sharedStrings.xml"))
    row = _part(book, "xl/worksheets/sheet1.xml").partition("</row>")[0]
    return [texts[int(index)] for index in re.findall(r"<v>(\d+)</v>", row)]
