"""Files that a run does not check, though they lie where they may be believed to be checked."""

import hashlib
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from checker.problems import BadValueError, Location, Problem
from checker.read.discovery import PROJECT_FILE, SPEC_SUFFIXES
from checker.read.document import Input, display_path, note_reading, read_bytes
from checker.read.ledger import Omission, in_quotes, to_paste, unused_file
from checker.read.paths import path_from

if TYPE_CHECKING:
    from checker.read.line_lists.book import Book
    from checker.read.spec import Spec

SAMPLES_MARK = b"# Two examples, to be replaced with your own lines."
_SAMPLE_IDS = frozenset({"N2-1001", "CW-2001"})

# Documents, drawings, code and linegate's own reports, which may well quote lines.
_NO_INPUT = re.compile(
    r"\.(pdf|html?|md|rst|docx?|pptx?|msg|eml|png|jpe?g|gif|svg|tiff?|bmp|dwg|dxf|dgn|sarif|sig"
    r"|pub|pyc?|ipynb|js|css|sh|ps1|bat|exe|dll|so|toml|lock|jinja|log|whl|mp4)"
)
_OTHER_TABLES = (".numbers", ".fods", ".sxc", ".et", ".wk1", ".wks", ".gsheet", ".mdb", ".accdb")
_WORKBOOK_MARKS = (b"PK\3\4", b"\xd0\xcf\x11\xe0")
_SPEC = re.compile(rb"""(?m)^(?:\xef\xbb\xbf)?(?:lines|networks) *:|"lines": *\[\s*\{""")
_REPORT = re.compile(rb'"verdict":|"weakenings":|"\$schema":|"check_name":|<testsuites ')
_PACK = re.compile(rb"(?m)^pack *:")
_WAIVERS = re.compile(rb"(?m)^(?:\xef\xbb\xbf)?waivers *:(?:\s|#.*)*+(?:-|\[\s*\{)")
_XML_WORKBOOK = b"urn:schemas-microsoft-com:office:spreadsheet"
_SAMPLE = 65_536  # bytes


class Bystander(NamedTuple):
    """A pack or a file of waivers that counts only if something names it."""

    path: Path
    file: Input
    is_pack: bool


def bystanders(paths: list[Path]) -> Iterator[Bystander]:
    for path in paths:
        try:
            start = read_bytes(path, _SAMPLE)  # most are specs, and may be large
        except BadValueError:
            continue
        if not _SPEC.search(start):
            is_pack = bool(_PACK.search(start))
            if (is_pack or _WAIVERS.search(start)) and (file := consulted_file(path)):
                yield Bystander(path, file, is_pack)


def consulted_file(path: Path) -> Input | None:
    try:
        raw = read_bytes(path)
    except BadValueError:
        return None
    return Input(display_path(path), "consulted", hashlib.sha256(raw).hexdigest(), raw)


def stray_files(
    paths: list[Path], folder: Path, read: Callable[[Path], "Book"]
) -> Iterator[Omission]:
    """Those that hold lines or rules, among files whose names keep them out of any run."""
    for path in paths:
        if _NO_INPUT.fullmatch(path.suffix.lower()):
            continue
        if (file := consulted_file(path)) and (content := _content(path, file.raw, read)):
            note_reading(file)
            if path.suffix.lower() in SPEC_SUFFIXES:
                cause, advice = "a dot at the start of a name hides it", "rename it"
            else:
                cause = "files of its extension are not read"
                advice = "save it as .yaml, .xlsx or .csv"
            entry = f"exclude: [{in_quotes(path_from(folder, path) or path.name)}]"
            mend = f"{advice}; if it has no bearing, {to_paste(entry)}"
            yield unused_file(file.path, f"{cause}, though it seems to hold {content}", mend)


def unlisted_file(path: Path) -> Omission:
    cause = f"specs in {PROJECT_FILE} does not cover it"
    return unused_file(display_path(path), cause, "add it to specs, or to exclude")


def are_only_samples(specs: Sequence["Spec"], inputs: Sequence[Input]) -> bool:
    """Those of the starter, whose pass must not be taken for a pass of the user's own lines."""
    if len(specs) != 1 or specs[0].networks:
        return False
    return all(line.id in _SAMPLE_IDS for line in specs[0].lines) and any(
        file.path == specs[0].path and SAMPLES_MARK in file.raw for file in inputs
    )


def passed_over_for_samples(path: str, samples: str) -> Problem:
    message = f"only the sample lines in {samples} were checked, and this file was not"
    mend = (
        f"delete {samples}, and put your own lines in its folder; "
        "if this file has none, list it under exclude in linegate.yaml"
    )
    return Problem(Location(path), message, mend)


def _content(path: Path, raw: bytes, read: Callable[[Path], "Book"]) -> str | None:
    start = raw[:_SAMPLE].replace(b"\0", b"")  # UTF-16 then reads as well as this needs
    if path.suffix.lower() in _OTHER_TABLES or _XML_WORKBOOK in start:
        return "a table"
    if raw.startswith(_WORKBOOK_MARKS):
        is_packed = re.search(rb"(?i)\.(xls[xmb]?|ods|csv|ya?ml)PK", raw[-_SAMPLE:])
        return "lines" if is_packed or read(path).has_lines else None
    if _REPORT.search(start):
        return None
    if _SPEC.search(start):
        return "lines"
    if _PACK.search(start):
        return "rules"
    from checker.read.line_lists.tables.run_together import has_line_header

    text = start.decode("cp1252", errors="replace")
    return "lines" if has_line_header(text.splitlines()) else None
