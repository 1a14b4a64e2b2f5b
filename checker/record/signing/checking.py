"""Check a file's signatures, and say exactly what they do and do not establish."""

from collections.abc import Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from itertools import product
from pathlib import Path

from checker.frozen import frozen
from checker.problems import BadValueError
from checker.record.signing import openssh
from checker.record.signing.revoked import RevokedKeys
from checker.record.signing.signatures import (
    Role,
    Signature,
    read_file,
    read_signature,
    signature_files,
)
from checker.record.signing.signers import Listing, SignersFile
from checker.record.verify.findings import Verification


@frozen(slots=True)
class _Signer:
    role: Role
    key: str
    names: list[str]

    def __str__(self) -> str:
        key = f"key {self.key}"
        return f"{', '.join(dict.fromkeys(self.names))} ({key})" if self.names else key


@dataclass
class Signatures(Verification):
    is_signed: bool = False  # by at least one good signature


def check_signatures(file: Path, signers: Path | None, revoked: Sequence[Path] = ()) -> Signatures:
    """Raises `BadValueError` if a file cannot be read, or ssh-keygen is needed and absent."""
    content = read_file(file)
    allowed = SignersFile(signers) if signers else None
    lists = [RevokedKeys(path) for path in revoked]
    report = Signatures()
    labels = signature_files(file)
    if not labels:
        sentence = f"{file.name} has no signature: there is no {file.name}.ROLE.KEY.sig beside it."
        (report.faults if allowed else report.unchecked).append(sentence)
        return report
    good = []
    for path, label in labels.items():
        try:
            signature = read_signature(path, label)
        except BadValueError as error:
            report.faults.append(f"The signature {path.name} fails: {error.cause}.")
            continue
        try:
            good.append(_accept(signature, content, allowed, lists))
        except openssh.RejectedError as error:
            report.faults.append(f"The signature {path.name} fails: {error}.")
    good.sort(key=lambda signer: list(Role).index(signer.role))
    report.is_signed = bool(good)
    if lists and not report.faults:
        report.established += (f"No signature's key is revoked in {one.path}." for one in lists)
    if allowed:
        _state_trusted(report, good, file, allowed.path)
    else:
        _state_untrusted(report, good, file)
    if missing := [role for role in Role if all(signer.role != role for signer in good)]:
        report.unchecked.append(f"Roles missing a good signature: {', '.join(missing)}.")
    report.unchecked.append("A signature carries no time: when, and in what order, is not known.")
    if allowed and not lists:
        report.unchecked.append("Whether a key has been revoked: give --revoked FILE.")
    return report


def _accept(
    signature: Signature, content: bytes, allowed: SignersFile | None, lists: list[RevokedKeys]
) -> _Signer:
    listing = allowed.look_up(signature, content) if allowed else Listing()
    try:
        key = openssh.signing_key(signature, content)
    except openssh.MismatchError as error:
        claimed = _Signer(signature.role, signature.fingerprint, listing.names)
        raise openssh.RejectedError(
            f"it does not match the file, which has changed since it was signed as {claimed.role} "
            f"by {claimed}, or else the signature is damaged"
        ) from error
    except openssh.RejectedError as error:
        raise openssh.RejectedError(f"it is damaged, or of an unknown kind ({error})") from error
    signer = _Signer(signature.role, key, listing.names)
    for revoked in lists:
        if revoked.revokes(signature):
            raise openssh.RejectedError(
                f"signed as {signer.role} by {signer}, which is revoked in {revoked.path}"
            )
    if allowed and not listing.trusted_names:
        raise openssh.RejectedError(
            f"{allowed.path} does not let {signer} sign as {signer.role} "
            f"({'; '.join(listing.refusals)})"
            if listing.refusals
            else f"signed as {signer.role} by {signer}, which is not listed in {allowed.path}"
        )
    return signer


def _state_trusted(report: Verification, good: list[_Signer], file: Path, signers: Path) -> None:
    report.established.extend(
        f"{file.name} is as it was signed as {signer.role} by {signer}, listed in {signers}."
        for signer in good
    )
    pairs = _preparers_and_checkers(good)
    clashes = [pair for pair in pairs if _may_be_one_person(*pair)]
    report.faults.extend(
        f"The checker is the preparer: prepared by {preparer} and checked by {checker}, which "
        f"{'is the same key' if preparer.key == checker.key else 'share a principal'}."
        for preparer, checker in clashes
    )
    if not pairs:
        report.unchecked.append("Whether checker and preparer differ: that needs both signatures.")
    elif not clashes:
        report.established.append("The checker is not the preparer, by key or by principal.")


def _state_untrusted(report: Verification, good: list[_Signer], file: Path) -> None:
    report.unchecked.extend(
        f"A signature as {signer.role} by {signer} matches {file.name}." for signer in good
    )
    report.unchecked.append(
        "No trust was checked, and anyone can make a key: give --signers FILE to learn who signed."
    )
    if any(_may_be_one_person(*pair) for pair in _preparers_and_checkers(good)):
        report.unchecked.append(
            "One key signed as both prepared and checked: --signers fails that."
        )


def _preparers_and_checkers(good: list[_Signer]) -> list[tuple[_Signer, _Signer]]:
    return [
        (first, second)
        for first, second in product(good, good)
        if (first.role, second.role) == (Role.PREPARED, Role.CHECKED)
    ]


def _may_be_one_person(first: _Signer, second: _Signer) -> bool:
    """A principal may be a pattern, and *@example.com is not known to differ from a@example.com."""
    names = product(map(str.casefold, first.names), map(str.casefold, second.names))
    return first.key == second.key or any(
        one == other or fnmatchcase(one, other) or fnmatchcase(other, one) for one, other in names
    )
