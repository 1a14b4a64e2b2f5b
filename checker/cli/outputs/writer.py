"""The one way in which a command writes a file: whole or not at all, and over nothing of value."""

import os
import stat
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from checker.frozen import frozen
from checker.problems import BadValueError

Content = bytes | str | Iterable[str]  # pieces are written as they come

_HELD = (
    "it is open in another program, or is protected",
    "close it in Excel or the PDF viewer, see that it is not read-only, and run again",
)


@frozen
class Writer:
    """Its methods raise `BadValueError`, with a cause that calls the file "it"."""

    is_own: Callable[[Path], bool]  # by its content, an unchanged output of this command
    force: bool = False
    inputs: Sequence[Path] = ()  # which not even `force` replaces

    def write(self, path: Path, render: Callable[[], Content]) -> None:
        """A refusal comes before `render` is called, and a failure leaves the earlier file."""
        seen = _state(path)
        self.refuse_loss(path)
        try:
            target = _real(path)  # write through a link instead of replacing it
            content = render()
            if not target.parent.exists():
                target.parent.mkdir(parents=True, exist_ok=True)
            draft = target.with_name(f".linegate-{os.urandom(6).hex()}.tmp")
            try:
                _fill(draft, content)
                if _state(path) != seen:  # someone saved it while a long report was made
                    self.refuse_loss(path)
                _replace(target, draft)
            finally:
                _discard(draft)
        except PermissionError as error:
            raise BadValueError(_cause(error), "choose a folder that you may write to") from error
        except OSError as error:
            raise BadValueError(_cause(error)) from error

    def refuse_loss(self, path: Path) -> None:
        try:
            self._refuse_loss(path, _real(path))
        except PermissionError as error:
            raise BadValueError(*_HELD) from error
        except OSError as error:
            raise BadValueError(_cause(error)) from error

    def _refuse_loss(self, path: Path, target: Path) -> None:
        if not os.path.lexists(target):
            return
        if not target.is_file():
            raise BadValueError("something other than a file has that name", "choose another name")
        if any(is_same_file(file, target) for file in self.inputs):
            raise BadValueError("it is an input of this run", "choose another name")
        if self.force:
            return
        if signature := _signature_of(target, {path.parent, target.parent}):
            raise BadValueError(
                f"it is signed, in {signature.name}",
                "choose another name, or move it away with its signatures; "
                "--force replaces it, and they then no longer hold",
            )
        if target.stat().st_size and not self.is_own(target):
            raise BadValueError(
                "it exists already, and is not an unchanged output of this command",
                "choose another name, or add --force to replace it",
            )


def is_same_file(one: Path, other: Path) -> bool:
    """The file system decides, since it knows its links and whether letter case counts."""
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return False


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))  # `resolve` raises on a loop of links before Python 3.13


def _signature_of(file: Path, folders: Iterable[Path]) -> Path | None:
    """FILE.ROLE.KEY.sig, or ssh-keygen's own FILE.sig, under any name that leads to the file."""
    for folder in filter(Path.is_dir, folders):
        for path in sorted(folder.iterdir()):
            if path.suffix.lower() == ".sig":
                names = (path.stem, path.name.rsplit(".", 3)[0])
                if any(is_same_file(folder / name, file) for name in names):
                    return path
    return None


def _state(path: Path) -> tuple[int, int, int] | None:
    try:
        status = _real(path).stat()
    except OSError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns


def _fill(draft: Path, content: Content) -> None:
    with draft.open("xb") as file:
        for piece in [content] if isinstance(content, bytes | str) else content:
            file.write(
                piece.encode("utf-8", "backslashreplace") if isinstance(piece, str) else piece
            )
        file.flush()
        os.fsync(file.fileno())


def _replace(target: Path, draft: Path) -> None:
    with suppress(OSError):  # there is no earlier file, or the drive keeps no modes
        draft.chmod(target.stat().st_mode)
    try:
        draft.replace(target)
    except PermissionError as error:  # Windows lets no file be replaced while it is open
        raise BadValueError(*_HELD) from error


def _discard(draft: Path) -> None:
    with suppress(OSError):
        draft.chmod(stat.S_IRUSR | stat.S_IWUSR)  # Windows deletes no read-only file
    with suppress(OSError):
        draft.unlink()


def _cause(error: OSError) -> str:
    return error.strerror or str(error)
