"""`linegate sign`: put a signature beside a report, in a role."""

import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from checker.cli.outputs.writer import Writer
from checker.cli.streams import warn, write_output
from checker.cli.verify import Project
from checker.problems import BadValueError
from checker.record.signing import Role, openssh
from checker.record.signing.signatures import (
    Signature,
    parse_signature,
    read_file,
    read_signature,
    signature_files,
)
from checker.render.terminal.safe_text import visible


def sign(
    file: Annotated[
        Path, typer.Argument(readable=False, help="The report to sign. It is not changed.")
    ],
    key: Annotated[
        Path,
        typer.Option(
            readable=False, help="An SSH private key, or the public key of one in ssh-agent."
        ),
    ],
    role: Annotated[Role, typer.Option(help="What you did to the report.")],
    project: Project = None,
    force: Annotated[
        bool, typer.Option("--force", help="Replace another file that has the signature's name.")
    ] = False,
) -> int:
    """Sign a report with an SSH key, as its preparer, checker or approver.

    A record or a PDF report is verified first, and is not signed if its inputs contradict it.
    """
    content = read_file(file)
    _refuse_untrue(file, project)
    signature, fingerprint = _make(content, key.expanduser(), role)
    path = signature.path_beside(file)
    try:
        Writer(_is_signature, force, [file, key.expanduser()]).write(
            path, lambda: signature.armoured
        )
    except BadValueError as error:
        mend = error.mend.replace("choose another name", "move it away")  # the name is fixed
        raise BadValueError(f"cannot write {path}: {error.cause}", mend) from error
    write_output(visible(f"Signed {file} as {role} with key {fingerprint}: {path}") + "\n")
    if _review_signatures(file, content, fingerprint) >= {Role.PREPARED, Role.CHECKED}:
        warn("this key has signed as both prepared and checked, which verify --signers fails")
    return 0


def _refuse_untrue(file: Path, project: Path | None) -> None:
    from checker.record.attachments import NoRecordError
    from checker.record.verify.claim import UnsoundRecordError
    from checker.record.verify.run import verify_file

    try:
        report = verify_file(file, project)
    except NoRecordError:
        return
    except BadValueError as error:
        if project or isinstance(error, UnsoundRecordError):
            raise BadValueError(f"nothing was signed: {error.cause}", error.mend) from error
        warn(f"{file} was not verified before signing: {error.cause}")
        return
    if report.is_contradicted:
        raise BadValueError(
            f"{file} was not signed, since it does not verify: {report.faults[0]}",
            "linegate verify lists every difference; run linegate check again, and sign its report",
        )
    if report.missing:
        warn(
            f"{file} was not verified before signing, since its inputs are not at hand, "
            f"such as {report.missing[0]}; --project names their folder"
        )


def _is_signature(path: Path) -> bool:
    try:
        parse_signature(path.read_bytes())
    except BadValueError:
        return False
    return True


def _make(content: bytes, key: Path, role: Role) -> tuple[Signature, str]:
    """The signature, proved good before it is kept, and its key's fingerprint."""
    read_file(key)  # for a plainer error than ssh-keygen's
    at_terminal = sys.stdin is not None and sys.stdin.isatty()
    try:
        signature = openssh.make_signature(content, key, role, at_terminal)
        return signature, openssh.signing_key(signature, content)
    except openssh.RejectedError as error:
        raise BadValueError(
            f"cannot sign with {key}: {error}",
            "give an SSH private key that only you can read; "
            "one with a passphrase needs a terminal, or ssh-add first",
        ) from error


def _review_signatures(file: Path, content: bytes, fingerprint: str) -> set[Role]:
    """Set aside those of an earlier version. Returns the roles that the key has signed in."""
    roles = set()
    for path, label in signature_files(file).items():
        try:
            signature = read_signature(path, label)
            if openssh.signing_key(signature, content) == fingerprint:
                roles.add(signature.role)
        except openssh.MismatchError:
            _set_aside(path, file)
        except (BadValueError, openssh.RejectedError) as error:
            warn(f"{path} will fail verify: {error}")
    return roles


def _set_aside(path: Path, file: Path) -> None:
    """Renamed, never deleted: it is good again if the earlier version is restored."""
    stale, count = path.with_name(f"{path.name}.stale"), 1
    while os.path.lexists(stale):
        count += 1
        stale = path.with_name(f"{path.name}.stale{count}")
    try:
        path.rename(stale)
    except OSError as error:
        warn(f"{path} is stale and will fail verify; it cannot be renamed: {error.strerror}")
    else:
        warn(f"a signature no longer matches {file} and must be made again; it is now {stale}")
