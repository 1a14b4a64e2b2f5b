"""Verify a JSON record against the project's files, or a PDF from its attachments."""

import hashlib
import os
import shlex
from pathlib import Path
from typing import Any

from checker.model.outcomes import Verdict
from checker.problems import BadValueError
from checker.read.document import display_path
from checker.read.yaml.parse import gc_paused
from checker.record.attachments import (
    RECORD_NAME,
    NoRecordError,
    attachment_names,
    read_attachments,
)
from checker.record.verify.claim import Claim, parse_record
from checker.record.verify.files import check_history
from checker.record.verify.findings import RecordVerification
from checker.record.verify.places import find_files, unpacked
from checker.record.verify.replay import replay

MAX_RECORD_SIZE = 1_000_000_000

_ALWAYS_UNCHECKED = (
    "When the check was run: the as-of date and the options are the record's own word.",
    "That the inputs describe the plant, or that the rules are the right ones.",
)


@gc_paused()
def verify_file(file: Path, project: Path | None = None) -> RecordVerification:
    """Raises `BadValueError` if the file cannot be read as a record."""
    try:
        raw = _read(file)
        attachments = read_attachments(raw) if raw.startswith(b"%PDF-") else None
        if attachments is not None and RECORD_NAME not in attachments:
            raise NoRecordError(f"has no {RECORD_NAME} attached", "give a report of linegate check")
        record, claim = parse_record(raw if attachments is None else attachments[RECORD_NAME])
    except BadValueError as error:
        raise type(error)(f"{file} {error.cause}", error.mend) from error
    report = RecordVerification(
        notes=[f"The run was: {_command(claim)}"],
        is_pdf=attachments is not None,
        verdict=next((one for one in Verdict if one == record.get("verdict")), None),
    )
    if attachments is None:
        _against_files(record, claim, find_files(claim, file, project), report)
    elif project:
        mend = f"leave out --project, or save its {RECORD_NAME} and verify that"
        raise BadValueError("a PDF is verified from its attachments alone", mend)
    else:
        _from_attachments(record, claim, attachments, report)
    report.unchecked += _ALWAYS_UNCHECKED
    return report


def _command(claim: Claim) -> str:
    run = claim.run
    words = ["linegate", "check", *(run.paths or ())]
    for option, values in (("--rules", run.rules), ("--waivers", run.waivers)):
        words += [word for value in values for word in (option, value)]
    words += ["--strict"] if claim.strict else []
    words += ["--as-of", claim.as_of.isoformat()] if claim.as_of else []
    return shlex.join(words)


def _read(file: Path) -> bytes:
    try:
        if file.exists() and not file.is_file():
            raise BadValueError("is not a regular file", "name a .json or .pdf report")
        if file.stat().st_size > MAX_RECORD_SIZE:
            raise BadValueError(f"is larger than {MAX_RECORD_SIZE // 10**6} MB")
        return file.read_bytes()
    except OSError as error:
        raise BadValueError(f"cannot be read: {error.strerror}", "check the path") from error


def _against_files(
    record: dict[str, Any], claim: Claim, start: Path, report: RecordVerification
) -> None:
    where = display_path(start)
    report.notes.append(f'The files were read from "{where}"; --project names another folder.')
    result = replay(record, claim, start, report)
    check_history(claim.git, result.provenance, report)
    own = [file for file in claim.files if not file.built_in]
    report.missing = [file.path for file in own if not os.path.lexists(start / file.path)]
    if {file.path for file in own if file.role == "spec"}.issubset(report.missing):
        report.has_other_files = False  # a linegate.yaml here is that of another project


def _from_attachments(
    record: dict[str, Any], claim: Claim, attachments: dict[str, bytes], report: RecordVerification
) -> None:
    names = attachment_names([file.path for file in claim.files])
    contents = []
    for name, file in zip(names, claim.files, strict=True):
        if name not in attachments:
            report.faults.append(f"{file.path}: its attachment, {name}, is missing")
            continue
        contents.append((file, attachments[name]))
        if hashlib.sha256(attachments[name]).hexdigest() != file.sha256:
            report.faults.append(f"{file.path}: its attachment, {name}, has another SHA-256")
    for name in sorted(attachments.keys() - {RECORD_NAME, *names}):
        report.faults.append(f"{name}: it is attached, but the record does not list it")
    with unpacked(claim, contents) as start:
        replay(record, claim, start, report)
    check_history(claim.git, None, report)
    report.unchecked.append(
        "That the attachments are the project's files: compare their hashes with its own."
    )
