"""The signature files beside a report: FILE.ROLE.KEY.sig, one plain SSH signature in each."""

import base64
import hashlib
import re
from enum import StrEnum
from pathlib import Path

from checker.byte_order import evident_encoding
from checker.frozen import frozen
from checker.problems import BadValueError

_ARMOUR = re.compile(rb"-----BEGIN SSH SIGNATURE-----([\w+/=\s]+)-----END SSH SIGNATURE-----")
_PREAMBLE = b"SSHSIG\0\0\0\1"  # magic and version, from OpenSSH's PROTOCOL.sshsig
_FIELD_COUNT = 5  # public key, namespace, reserved, hash algorithm, signature


class Role(StrEnum):
    PREPARED = "prepared"
    CHECKED = "checked"
    APPROVED = "approved"

    @property
    def namespace(self) -> str:
        """OpenSSH signs the namespace with the file, which puts the role under the signature."""
        return f"linegate-{self}"


@frozen(slots=True)
class Signature:
    """What a signature claims. Only ssh-keygen can say whether it is true."""

    armoured: bytes
    public_key: bytes
    role: Role

    @property
    def fingerprint(self) -> str:
        digest = hashlib.sha256(self.public_key).digest()
        return f"SHA256:{base64.b64encode(digest).decode().rstrip('=')}"

    def path_beside(self, file: Path) -> Path:
        """A file for each key and role, so that no signer can overwrite another."""
        key_id = hashlib.sha256(self.public_key).hexdigest()[:12]
        return file.with_name(f"{file.name}.{self.role}.{key_id}.sig")


def signature_files(file: Path) -> dict[Path, str]:
    """Each signature file of `file`, with the role that its name claims."""
    name = re.compile(rf"{re.escape(file.name)}\.([^.]+)\.[^.]+\.sig")
    try:
        neighbours = sorted(file.parent.iterdir())
    except OSError as error:
        raise BadValueError(f"cannot look for signatures of {file}: {error.strerror}") from error
    return {path: found[1] for path in neighbours if (found := name.fullmatch(path.name))}


def read_signature(path: Path, label: str) -> Signature:
    signature = parse_signature(read_file(path))
    if signature.role != label:
        raise BadValueError(f'it is labelled "{label}" but was signed as "{signature.role}"')
    return signature


def parse_signature(text: bytes) -> Signature:
    try:
        armoured = plain_text(text).strip()
        public_key, namespace, *_ = _fields(armoured)
    except ValueError as error:
        raise BadValueError("it is damaged, and cannot be read as an SSH signature") from error
    for role in Role:
        if namespace == role.namespace.encode():
            return Signature(armoured + b"\n", public_key, role)
    raise BadValueError("it is damaged, or was made for something other than linegate")


def _fields(armoured: bytes) -> list[bytes]:
    found = _ARMOUR.fullmatch(armoured)
    blob = base64.b64decode(found[1]) if found else b""
    fields, start = [], len(_PREAMBLE)
    for _ in range(_FIELD_COUNT):
        end = start + 4 + int.from_bytes(blob[start : start + 4])
        fields.append(blob[start + 4 : end])
        start = end
    if not blob.startswith(_PREAMBLE) or start != len(blob):
        raise ValueError("not an SSH signature")
    return fields


def plain_text(raw: bytes) -> bytes:
    """As OpenSSH reads text, whatever PowerShell, Notepad or git made of it. Raises ValueError."""
    try:
        text = raw.decode(evident_encoding(raw) or "utf-8")
    except UnicodeDecodeError:
        if evident_encoding(raw):
            raise
        text = raw.decode("cp1252", "replace")  # a comment may be in any code page
    if "\0" in text:
        raise ValueError("a mix of encodings")
    return text.replace("\ufeff", "").replace("\r\n", "\n").encode()


def read_file(path: Path) -> bytes:
    try:
        if path.exists() and not path.is_file():  # reading a pipe would wait for ever
            raise BadValueError(f"cannot read {path}: it is not a file")
        return path.read_bytes()
    except OSError as error:
        raise BadValueError(f"cannot read {path}: {error.strerror}") from error
