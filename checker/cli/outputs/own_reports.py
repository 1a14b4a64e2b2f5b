"""Whether a file is a report as some release of linegate wrote it. In doubt, it is not.

A name proves nothing, and nor does a mention of linegate: each format's whole shape must be there.
"""

import csv
import json
import re
from collections.abc import Callable
from pathlib import Path

from checker.cli.outputs.own_workbooks import is_results_workbook
from checker.model.outcomes import Outcome, Verdict
from checker.read.line_lists.results import RESULTS_HEADERS, is_results_header
from checker.record.attachments import PDF_MARK
from checker.render.not_checked import OPENINGS

_END_SIZE = 8192
_VERDICT = "(PASS|FAIL|INCOMPLETE)"
_TABLE_ROW = r"\|.*\|"
_SUMMARY = re.compile(
    rf"## linegate: {_VERDICT}\n\n(no lines|[\d,]+ (lines? \(|nodes? in )).*\n"
    rf"(\n### Not checked\n\n(- ({'|'.join(OPENINGS)}): .*\.\n)+)?"
    rf"(\n### (Networks|Blocking|Warnings|Waived|Skipped)\n\n({_TABLE_ROW}\n)++"
    r"|\nThe JSON record has the other [\d,]+\.\n"
    r"|\n\*\*[\d,]+ more are left out\.\*\* The JSON record has all\.\n)*+"
)
_VALIDATION = re.compile(
    rf"# linegate validation report\n\n\*\*{_VERDICT}\*\*: .*\n\nRun on .* with linegate .*\n\n.*\n"
    rf"\n## Results\n\n({_TABLE_ROW}\n)++\n(- \*\*.*\n)++(\n## \S+\n\n({_TABLE_ROW}\n)++)*+"
)
_TITLE = rf"(: line verification|^linegate validation) report \({_VERDICT}\)$"
_TOTALS = r'tests="\d+" failures="\d+" errors="\d+" skipped="\d+"'
_QUALITY_KEYS = ["description", "check_name", "fingerprint", "severity", "location"]


def is_own_report(path: Path) -> bool:
    with path.open("rb") as file:
        start = file.read(_END_SIZE).replace(b"\r\n", b"\n")
    for opening, is_whole in _FORMATS.items():
        if re.match(opening, start):
            try:
                return is_whole(path)
            except OSError:
                raise
            except Exception:  # another program's file can make a parser raise almost anything
                return False
    return False


def _text(path: Path) -> str:
    """With plain line ends, since git may have converted them."""
    return path.read_text(encoding="utf-8")


def _end(path: Path) -> bytes:
    """A record can run to hundreds of megabytes."""
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - _END_SIZE, 0))
        return file.read().replace(b"\r\n", b"\n")


def _is_record(path: Path) -> bool:
    return bool(re.search(rb'\n  "versions": \{"linegate": .*\n\}\n\Z', _end(path)))


def _is_validation_record(path: Path) -> bool:
    record = json.loads(_text(path))
    return "linegate" in record["versions"] and list(record)[-1] == "examples"


def _is_sarif(path: Path) -> bool:
    log = json.loads(text := _text(path))
    tools = [run["tool"]["driver"]["name"] for run in log["runs"]]
    return tools == ["linegate"] and text == json.dumps(log) + "\n"


def _is_code_quality(path: Path) -> bool:
    """The format has no place for a tool's name, so the layout and the wording must do."""
    from checker.render.ci.entries import RUN_RULES

    items = json.loads(text := _text(path))
    return text == "[" + ",\n".join(map(json.dumps, items)) + "]\n" and all(
        list(item) == _QUALITY_KEYS
        and re.fullmatch("[0-9a-f]{64}", item["fingerprint"])
        and (item["check_name"] in RUN_RULES or f") {item['check_name']}: " in item["description"])
        for item in items
    )


def _is_junit(path: Path) -> bool:
    from xml.etree.ElementTree import fromstring

    root = fromstring(_text(path))
    return root.get("tests") == str(sum(map(len, root))) and all(
        test.get("classname") == test.get("file") == suite.attrib["name"]
        for suite in root
        for test in suite
    )


def _is_results_csv(path: Path) -> bool:
    verdicts = {*Outcome, "skipped", "no check"}
    with path.open(encoding="utf-8-sig", newline="") as file:
        header = next(rows := csv.reader(file))
        verdict, whole_run = header.index(RESULTS_HEADERS[2]), header.index("Whole run")
        return is_results_header(header) and all(
            len(row) == len(header) and row[verdict] in verdicts and Verdict(row[whole_run])
            for row in rows
        )


def _is_html(path: Path) -> bool:
    text = _text(path)
    head = re.search(r'<meta name="generator" content="linegate">\n(<meta .*\n)?<title>', text)
    title = text[head.end() : text.index("</title>")] if head else ""
    return bool(re.search(_TITLE, title)) and text.endswith("</body>\n</html>\n")


def _is_pdf(path: Path) -> bool:
    """A viewer that saves a comment or a signature appends to the file, or rewrites its start."""
    import io
    import logging

    from pypdf import PdfReader

    raw = path.read_bytes()
    if raw.count(b"\nstartxref") != 1 or not raw.endswith(b"%%EOF\n"):
        return False
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    about = PdfReader(io.BytesIO(raw)).metadata
    return bool(about and about.creator == "linegate" and re.search(_TITLE, about.title or ""))


# By how a file of each format opens, so that most others are not read any further.
_FORMATS: dict[bytes, Callable[[Path], bool]] = {
    rb'\{\n  "version": \d+,\n  "verdict": "\w+",\n': _is_record,
    rb'\{\n "version": \d+,\n "verdict": "\w+",\n': _is_validation_record,
    rb'\{"\$schema": "[^"]*sarif': _is_sarif,
    rb'\[(\]|\{"description": )': _is_code_quality,
    rf'<\?xml .*\n<testsuites name="linegate" {_TOTALS}( /)?>'.encode(): _is_junit,
    rb"## linegate: ": lambda path: bool(_SUMMARY.fullmatch(_text(path))),
    rb"# linegate validation": lambda path: bool(_VALIDATION.fullmatch(_text(path))),
    rb"\xef\xbb\xbfLine,": _is_results_csv,
    rb'\s*<!DOCTYPE html>\n<html lang="en">\n': _is_html,
    rb"%PDF-\d\.\d\n" + PDF_MARK: _is_pdf,
    rb"PK\x03\x04": is_results_workbook,
}
