"""A revision's files in a temporary folder. The working tree and the index are only read."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from checker.frozen import frozen
from checker.git import commit_of, repository_root, run_git
from checker.problems import BadValueError
from checker.read.discovery import SPEC_SUFFIXES
from checker.read.paths import absolute, is_forbidden_here, path_from

YAML_SUFFIXES = (".yaml", ".yml")
LARGEST_OTHER_FILE = 1_000_000  # bytes; a pack may have any name, but drawings are left behind

_LINK, _SUBMODULE = "120000", "160000"
_FETCH = "fetch it first; a shallow clone needs git fetch --unshallow, or fetch-depth: 0"


@frozen
class Snapshot:
    root: Path  # of the repository
    copy: Path  # the same folder at the revision
    commit: str

    def place_of(self, path: Path) -> Path:
        """Where a path lies at the revision. One outside the repository stays as it is."""
        path = absolute(path)
        for folder in (*reversed(path.parents), path):
            if (real := Path(os.path.realpath(folder))).is_relative_to(self.root):
                return self.copy / real.relative_to(self.root) / path.relative_to(folder)
        return path

    def lend(self, path: Path, content: bytes) -> None:
        """Puts a file from outside the repository where a path from the copy will look for it."""
        way = path_from(self.root, Path(os.path.realpath(path)))
        if way is None or not way.startswith("../"):
            return
        if not os.path.lexists(place := absolute(self.copy / way)):
            place.parent.mkdir(parents=True, exist_ok=True)
            place.write_bytes(content)

    def original_of(self, path: Path) -> Path:
        """Of a file that was lent; any other stays as it is."""
        top = self.copy.parents[len(self.root.parts) - 2] if self.root.name else self.copy
        return self.root.anchor / path.relative_to(top) if path.is_relative_to(top) else path

    def holds(self, path: Path) -> bool:
        return Path(os.path.realpath(path)).is_relative_to(self.copy)

    def in_working_tree(self, path: Path) -> Path:
        return self.root / path.relative_to(self.copy) if path.is_relative_to(self.copy) else path


@contextmanager
def snapshot_of(ref: str, start: Path) -> Iterator[Snapshot]:
    """Of the repository that `start` lies in."""
    root, commit = _find(ref, start)
    with TemporaryDirectory(prefix="linegate-diff-", ignore_cleanup_errors=True) as folder:
        top = Path(folder).resolve()
        snapshot = Snapshot(root, top.joinpath(*root.parts[1:]), commit)
        try:
            (snapshot.copy / ".git").mkdir(parents=True)  # ends the search for a project file
            links = list(_write_tree(root, commit, snapshot.copy))
            # Links come last, so that nothing is written through one.
            for link, target in links:
                if link.parent.resolve() == link.parent:
                    _link(link, snapshot.place_of(target) if target.is_absolute() else target)
        except OSError as error:
            cause = f'the files of "{ref}" cannot be copied: {error.strerror}'
            raise BadValueError(cause, "check the temporary folder, or set TMPDIR") from error
        _link_surroundings(snapshot)
        yield snapshot


def _link(link: Path, target: Path) -> None:
    try:
        link.symlink_to(target)
    except OSError:  # Windows lets few users make one, and git then writes this in its place
        if os.path.lexists(link):
            raise
        link.write_bytes(os.fsencode(target.as_posix()))


def _find(ref: str, start: Path) -> tuple[Path, str]:
    start = absolute(start)
    folder = next(folder for folder in (start, *start.parents) if folder.is_dir())
    if run_git(folder, "--version") is None:
        raise BadValueError("git cannot be run", "install git, and put it on the PATH")
    root = repository_root(folder)
    if root is None:
        mend = "run linegate diff in a clone; git status says why if git refuses one"
        raise BadValueError("the design package is not in a git repository", mend)
    if not ref or ref.startswith(("-", "^")):
        raise BadValueError(f'"{ref}" is not a revision', "name a branch, a tag or a commit")
    commit = commit_of(root, ref)
    if commit is None:
        raise BadValueError(f'the repository has no commit "{ref}"', f"check the name, or {_FETCH}")
    return root, commit


def _write_tree(repository: Path, commit: str, into: Path) -> Iterator[tuple[Path, Path]]:
    """Writes the blobs as stored, whatever their attributes, and yields links with targets."""
    listing = run_git(repository, "ls-tree", "-r", "-l", "-z", "--full-tree", commit)
    if listing is None:
        raise _missing(commit)
    wanted = []
    for entry in filter(None, listing.split(b"\0")):
        description, name = os.fsdecode(entry).split("\t", 1)
        mode, _, blob, size = description.split()
        path = absolute(into / name)
        if not path.is_relative_to(into):
            continue
        if is_forbidden_here(path):
            if name.lower().endswith(SPEC_SUFFIXES):
                cause = f'commit {commit[:12]} has "{name}", a name that Windows does not allow'
                raise BadValueError(cause, "run this comparison on Linux or macOS")
            continue
        if mode == _SUBMODULE:
            # One that is not checked out is empty on both sides.
            if (repository / name / ".git").exists():
                (path / ".git").mkdir(parents=True, exist_ok=True)
                yield from _write_tree(repository / name, blob, path)
        elif name.lower().endswith(SPEC_SUFFIXES) or (
            size.isdigit() and int(size) <= LARGEST_OTHER_FILE
        ):
            wanted.append((mode, blob, path))
    contents = _blobs(repository, commit, [blob for _, blob, _ in wanted])
    for (mode, _, path), content in zip(wanted, contents, strict=True):
        path.parent.mkdir(parents=True, exist_ok=True)
        if mode == _LINK:
            yield path, Path(os.fsdecode(content))
        else:
            path.write_bytes(content)


def _blobs(repository: Path, commit: str, names: list[str]) -> Iterator[bytes]:
    asked = "".join(f"{name}\n" for name in names).encode()
    output, start = run_git(repository, "cat-file", "--batch", feed=asked) or b"", 0
    for _ in names:
        end = output.find(b"\n", start)
        size = output[start:end].rpartition(b" ")[2]
        if not size.isdigit():
            raise _missing(commit)
        start = end + int(size) + 2
        yield output[end + 1 : start - 1]


def same_content(one: bytes, other: bytes) -> bool:
    """Git may convert line ends on checkout, and calls such a file unchanged."""
    return one.replace(b"\r\n", b"\n") == other.replace(b"\r\n", b"\n")


def _missing(commit: str) -> BadValueError:
    return BadValueError(f"this clone lacks files of commit {commit[:12]}", _FETCH)


def _link_surroundings(snapshot: Snapshot) -> None:
    """So that a path which climbs out of the repository finds what it finds from the real one."""
    for real, copy in zip(snapshot.root.parents, snapshot.copy.parents, strict=False):
        with suppress(OSError):
            for neighbour in real.iterdir():
                with suppress(OSError):
                    (copy / neighbour.name).symlink_to(neighbour)
