"""`linegate verify`: whether a record is true."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from checker.cli.progress_bar import progress_shown
from checker.cli.streams import write_output
from checker.render.terminal.safe_text import indented, visible

if TYPE_CHECKING:
    from checker.record.verify.findings import RecordVerification

_MOST_LISTED = 50

Project = Annotated[
    Path | None,
    typer.Option(
        metavar="FOLDER",
        help="Where a JSON record's files are. Default: here, or in or above its own folder.",
    ),
]


@progress_shown()
def verify(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A .json record or a .pdf report.")],
    project: Project = None,
    signers: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="An allowed-signers file. Requires a good signature."),
    ] = None,
    revoked: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE",
            help="Public keys, or an OpenSSH KRL. A signature by one of them fails. Repeatable.",
        ),
    ] = None,
    list_all: Annotated[
        bool, typer.Option("--all", help=f"List every difference, not the first {_MOST_LISTED}.")
    ] = False,
) -> int:
    """Check a record's hashes, solve it again, and compare.

    Exits 0 if the record is true, whatever its verdict, 1 if not, and 2 if it cannot be read.
    """
    from checker.record.signing import check_signatures
    from checker.record.verify.run import verify_file

    report = verify_file(file, project)
    signatures = check_signatures(file, signers, revoked or ())
    faults = [*signatures.faults, *report.faults]
    notes, unchecked = list(report.notes), [*report.unchecked, *signatures.unchecked]
    if report.is_pdf and signers and signatures.is_signed and not signatures.faults:
        notes.append("The pages are as signed. That they show the record is the signers' word.")
    elif report.is_pdf:
        pages = "That the visible pages show the attached record: only a signature covers them."
        unchecked.insert(0, pages)
    sections = {
        "Differs": faults,
        "Established": [*report.established, *signatures.established],
        "Notes": notes,
        "Not established": unchecked,
    }
    gist = "; ".join(_gist(report, signatures.is_signed, knows_signers=signers is not None))
    lines = [f"{'NOT VERIFIED' if faults else 'VERIFIED'}  {visible(str(file))}: {gist}"]
    for heading, sentences in sections.items():
        lines += _section(heading, sentences, None if list_all else _MOST_LISTED)
    write_output("\n".join(lines) + "\n")
    return 1 if faults else 0


def _gist(report: "RecordVerification", is_signed: bool, *, knows_signers: bool) -> Iterator[str]:
    """What must not escape someone who reads only the first line."""
    if report.verdict:
        yield f"the record's verdict is {report.verdict.upper()}"
    else:
        yield "the record has no verdict"
    if report.missing:  # what the other files give by themselves says nothing of the record
        yield "its files are not all here"
    else:
        yield from report.caveats
    if report.is_pdf and not is_signed:
        yield "the pages are not covered by a signature"
    elif report.is_pdf and not knows_signers:
        yield "the pages are covered only by a signature whose signer was not checked"


def _section(heading: str, sentences: list[str], most: int | None) -> Iterator[str]:
    if sentences:
        yield f"\n{heading}"
        yield from map(indented, sentences[:most])
    if most and len(sentences) > most:
        yield f"  and {len(sentences) - most:,} more, which --all lists"
