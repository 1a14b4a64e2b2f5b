"""One YAML file from disk, with the record of exactly what was read."""

import hashlib
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import field
from functools import partial
from pathlib import Path

from checker.frozen import frozen
from checker.problems import BadValueError, Location, Problem
from checker.read.confinement import is_out_of_bounds
from checker.read.paths import absolute, path_from
from checker.read.text import MAX_FILE_SIZE, decode
from checker.read.tree import Mapping
from checker.read.yaml.parse import parse_yaml
from checker.releases.editions import Edition

_BULLETS = "–—−•"
# Other curly quotes are dropped with their field; a colon or # inside these would cut the value.
_CURLY_AROUND_SYNTAX = re.compile(
    r"(?m)^( *(?:- +)?\w+: +)“(?=[^“”\n]*(?:: | #))([^“”\n]*)”(?= *$)"
)


@frozen
class Input:
    path: str  # for display
    role: str  # project, spec, pack or waivers
    sha256: str
    raw: bytes = field(repr=False)
    edition: int | None = None  # of a built-in pack

    @property
    def built_in(self) -> bool:
        return self.edition is not None


@frozen
class Document:
    path: str  # for display
    input: Input | None  # None if the file could not be read
    partial_tree: Mapping | None  # also when some of its mappings have duplicate keys
    problems: tuple[Problem, ...]

    @property
    def tree(self) -> Mapping | None:
        """The content, if nothing is wrong with the file as YAML."""
        return None if self.problems else self.partial_tree


_READINGS: ContextVar[list[Input] | None] = ContextVar("readings", default=None)


@contextmanager
def noting_readings() -> Iterator[list[Input]]:
    """Gives a list that gains each spec and pack read meanwhile, even if only for its kind."""
    readings: list[Input] = []
    token = _READINGS.set(readings)
    try:
        yield readings
    finally:
        _READINGS.reset(token)


def note_reading(file: Input) -> None:
    if (readings := _READINGS.get()) is not None:
        readings.append(file)


def display_path(path: Path) -> str:
    """The path from the current folder, with forward slashes; on another drive, the whole path."""
    whole = absolute(path)
    shown = path_from(Path.cwd(), whole) or whole.as_posix()
    # A name in a foreign encoding must still be printable.
    return shown.encode(errors="replace").decode()


def read_document(path: Path, role: str = "pack") -> Document:
    return _document(partial(read_bytes, path), display_path(path), role)


def read_built_in(edition: Edition, name: str) -> Document:
    """`name` is what it was asked for by, with or without its edition."""
    return _document(edition.read, f"built-in/{name}.yaml", "pack", edition.number)


def _document(
    read: Callable[[], bytes], shown: str, role: str, edition: int | None = None
) -> Document:
    record = None
    try:
        raw = read()
        record = Input(shown, role, hashlib.sha256(raw).hexdigest(), raw, edition)
        tree, problems = parse_yaml(yaml_text(raw), shown)
    except BadValueError as error:
        tree, problems = None, [Problem(Location(shown), f"the file {error.cause}", error.mend)]
    except MemoryError:
        message = "the file is too large for the memory that is available"
        tree, problems = None, [Problem(Location(shown), message, "check it in parts")]
    if isinstance(tree, list):
        mend = 'start it with "version: 1", and put a list of lines under "lines:"'
        problems.append(Problem(Location(shown), "the file is a list, with no keys", mend))
        tree = None
    if record and tree and ("lines" in tree or "pack" in tree):
        note_reading(record)
    return Document(shown, record, tree, tuple(problems))


def yaml_text(raw: bytes) -> str:
    """The text, with YAML's own hyphens and quotes where a word processor replaced them."""
    text = decode(raw)
    if any(bullet in text for bullet in _BULLETS):
        text = re.sub(rf"(?m)^( *)[{_BULLETS}][ \t]", r"\1- ", text)
    if "“" in text:
        text = _CURLY_AROUND_SYNTAX.sub(_straight_quoted, text)
    return text


def _straight_quoted(match: re.Match[str]) -> str:
    return "{}'{}'".format(match[1], match[2].replace("'", "''"))


def read_bytes(path: Path, most: int | None = None) -> bytes:
    if is_out_of_bounds(path):
        raise BadValueError("is not among the attachments")
    try:
        if not path.exists():
            cause = "is a link to nothing" if path.is_symlink() else "does not exist"
            raise BadValueError(cause, "check the path")
        if not path.is_file():
            raise BadValueError("is not a regular file", "name a YAML file")
        if path.stat().st_size > MAX_FILE_SIZE:
            cause = f"is larger than {MAX_FILE_SIZE // 10**6} MB"
            raise BadValueError(cause, "split it into several files")
        if most is None:
            return path.read_bytes()
        with path.open("rb") as file:
            return file.read(most)
    except OSError as error:
        mend = "check its permissions"
        if isinstance(error, PermissionError):  # Windows says the same of a file that is in use
            mend = f"close it if it is open in Excel or another program, or {mend}"
        raise BadValueError(f"cannot be read: {error.strerror}", mend) from error
