"""Where the inputs of a run stand in git. Git runs only when one of these is first read."""

import hashlib
import os
from collections.abc import Iterator, Mapping
from dataclasses import field
from functools import cached_property
from pathlib import Path

from checker.frozen import frozen
from checker.git import commit_of, files_of, repository_root
from checker.read.discovery import SPEC_SUFFIXES, is_lock, is_project_file
from checker.read.paths import absolute, on_its_drive, path_from, with_drive_as_folder


@frozen
class Provenance:
    working_folder: Path = field(default_factory=Path.cwd)  # where a Result's paths start
    package_folder: Path = field(default_factory=Path.cwd)  # the project's, or the checked one
    # The bytes that were checked, by a Result's path. Built-in packs are in no project's commit.
    contents: Mapping[str, bytes] = field(default_factory=dict, repr=False)
    checked: tuple[Path, ...] = ()  # the files and folders that the run covered

    @cached_property
    def root(self) -> Path | None:
        """Of the repository that holds the package."""
        return repository_root(self.package_folder)

    @cached_property
    def commit(self) -> str | None:
        return commit_of(self.root) if self.root else None

    @cached_property
    def changed(self) -> tuple[str, ...]:
        """The inputs that are not as the commit has them: edited, untracked or deleted."""
        return self.changed_since(self.commit) if self.commit else ()

    @property
    def dirty(self) -> bool | None:
        """Whether the inputs differ from the commit; None without one."""
        return bool(self.changed) if self.commit else None

    @cached_property
    def record_folder(self) -> Path:
        """Where a record's paths start: the working folder, unless it is apart from the package."""
        working, package = self.working_folder, self.package_folder
        nested = working.is_relative_to(package) or package.is_relative_to(working)
        return working if nested and working != working.parent else package

    def in_record(self, path: str) -> str:
        """A Result's path, or a typed one, as a record gives it."""
        whole, start = absolute(on_its_drive(self.working_folder / path)), self.record_folder
        if way := path_from(start, whole):
            return way
        # Beside the package, so that it reads the same however deep a clone lies.
        depth = max(len(start.parts) - len(self.package_folder.parts), 0)
        return "/".join(("..",) * (depth + 1) + with_drive_as_folder(whole))

    def changed_since(self, commit: str) -> tuple[str, ...]:
        files = files_of(self.root, commit) if self.root else None
        if self.root is None or files is None:
            return tuple(self.contents)
        edited = [
            path
            for path, raw in self.contents.items()
            if not _is_committed(raw, (self.working_folder / path).resolve(), self.root, files)
        ]
        return (*edited, *self._deleted(self.root, files))

    def _deleted(self, root: Path, files: Mapping[str, str]) -> Iterator[str]:
        covered = [path.resolve() for path in self.checked]
        for name in files:
            if not name.lower().endswith(SPEC_SUFFIXES) or "/." in f"/{name}":
                continue
            if is_lock(file := root / name):
                continue
            governs = is_project_file(file) and any(p.is_relative_to(file.parent) for p in covered)
            if (governs or any(map(file.is_relative_to, covered))) and not os.path.lexists(file):
                # Git's root is resolved, which turns a mapped drive into its share.
                yield path_from(self.working_folder.resolve(), file) or file.as_posix()


def _is_committed(raw: bytes, file: Path, root: Path, files: Mapping[str, str]) -> bool:
    if not file.is_relative_to(root):
        return False
    inside = file.relative_to(root)
    if name := files.get(inside.as_posix()):
        algorithm = "sha1" if len(name) == 40 else "sha256"
        # Git may convert line ends on checkout, and calls such a file unchanged.
        return any(
            hashlib.new(algorithm, b"blob %d\0" % len(content) + content).hexdigest() == name
            for content in (raw, raw.replace(b"\r\n", b"\n"))
        )
    for folder in inside.parents:
        if submodule_commit := files.get(folder.as_posix()):
            submodule = root / folder
            return _is_committed(raw, file, submodule, files_of(submodule, submodule_commit) or {})
    return False
