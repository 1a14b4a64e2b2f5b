"""Keep a run inside one folder, whatever paths its files name."""

import ntpath
import posixpath
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path, PurePath, PurePosixPath, PureWindowsPath

from checker.frozen import frozen
from checker.read.paths import (
    absolute,
    as_on_disk,
    is_drive_folder,
    on_its_drive,
    with_drive_as_folder,
    with_forward_slashes,
)


@frozen
class Confinement:
    folder: Path  # resolved, and with no link in it
    contents: frozenset[Path]  # its files and folders

    def stand_in(self, path: PurePath) -> Path:
        """For a path of the machine that made the files: the one here that ends most like it."""
        names = with_drive_as_folder(path)
        drives = {name for name in names if is_drive_folder(name)}
        # A file of the same name on another drive is another file.
        near = [
            own
            for own in self.contents
            if all(name in drives or not is_drive_folder(name) for name in own.parts)
        ]
        for length in range(len(names), 0, -1):
            if alike := _ending_in(names[-length:], near):
                return alike
        return self.folder / ".absent" / (path.name or "root")


def _ending_in(names: tuple[str, ...], paths: Iterable[Path]) -> Path | None:
    """In any letter case, if none has the same."""
    folded = [name.lower() for name in names]
    alike = [own for own in paths if [name.lower() for name in own.parts[-len(names) :]] == folded]
    return min(
        alike,
        key=lambda own: (own.parts[-len(names) :] != names, len(own.parts), own),
        default=None,
    )


_CURRENT: ContextVar[Confinement | None] = ContextVar("confinement", default=None)


@contextmanager
def confined_to(folder: Path) -> Iterator[None]:
    token = _CURRENT.set(Confinement(folder, frozenset(folder.rglob("*"))))
    try:
        yield
    finally:
        _CURRENT.reset(token)


def confinement() -> Confinement | None:
    return _CURRENT.get()


def readings_of(pattern: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    """A glob's parts and, if it names folders that a confined run has lost, its endings."""
    yield pattern
    current = _CURRENT.get()
    whole = _whole(Path(*pattern).as_posix())
    if current and whole:
        drive, *below = with_drive_as_folder(whole) or ("",)
        if is_drive_folder(drive) and (folder := _ending_in((drive,), current.contents)):
            yield (str(folder), *below)
    if current and (".." in pattern or whole):
        names_a_file = bool(Path(*pattern).suffix)
        yield from (pattern[start:] for start in range(1, len(pattern) + (not names_a_file)))


def is_out_of_bounds(path: Path) -> bool:
    current = _CURRENT.get()
    return current is not None and not absolute(path).is_relative_to(current.folder)


def confine(folder: Path, typed: str | Path) -> Path:
    """The path to use for one that a file names, with either slash and in any letter case.

    In a confined run it is decided without touching the disk.
    """
    text = with_forward_slashes(str(typed))
    current = _CURRENT.get()
    if current is None:
        return on_its_drive(folder / as_on_disk(folder, Path(text)))
    plain = absolute(folder / text)
    if is_out_of_bounds(plain) or (_whole(text) and not Path(text).is_absolute()):
        return current.stand_in(_whole(text) or plain)
    if plain in current.contents:
        return plain
    # The folders above the package have lost their names, so a way out and back in finds nothing.
    lost = current.stand_in(plain) if ".." in (folder / text).parts else plain
    return _ending_in(plain.parts, current.contents) or lost


def located(path: Path) -> Path:
    """The path to use for one of the command's, which may come from a record."""
    return path if _CURRENT.get() else on_its_drive(path)


def _whole(text: str) -> PurePath | None:
    """The plain path, if it is absolute on any system."""
    if PureWindowsPath(text).is_absolute():
        return PureWindowsPath(ntpath.normpath(text))
    return PurePosixPath(posixpath.normpath(text)) if text.startswith("/") else None
