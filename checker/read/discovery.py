"""Which project governs a run, and which files it covers."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from fnmatch import fnmatchcase
from pathlib import Path

from checker.problems import Location, Problem
from checker.read.confinement import is_out_of_bounds, readings_of
from checker.read.document import display_path
from checker.read.models.settings import Selection
from checker.read.paths import absolute as absolute
from checker.read.paths import as_on_disk, path_from, with_forward_slashes
from checker.read.tree import Mapping, locate
from checker.releases.earlier import replays_before

PROJECT_FILE = "linegate.yaml"

_PROJECT_NAMES = (PROJECT_FILE, "linegate.yml")
_SHEET_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".csv", ".tsv")
SPEC_SUFFIXES = (".yaml", ".yml", *_SHEET_SUFFIXES)
_ENVIRONMENT_MARKERS = ("pyvenv.cfg", "conda-meta")
_OF_TOOLS = re.compile(r"\.(git.*|linegate|_.*|~.*|.*cache|ipynb_checkpoints|svn|hg)|~\$.*")


def is_project_file(path: Path) -> bool:
    return path.name.lower() in _PROJECT_NAMES


def is_sheet(path: Path) -> bool:
    return path.suffix.lower() in _SHEET_SUFFIXES


def find_project(path: Path) -> Path | None:
    """The nearest project file in or above `path`, looking no higher than a git root."""
    for folder in (path, *path.parents):
        if is_out_of_bounds(folder):
            break
        try:
            names = sorted(os.listdir(folder))  # noqa: PTH208 (names alone are quicker)
        except OSError:  # not a folder, or one that can only be passed through
            names = [name for name in (*_PROJECT_NAMES, ".git") if os.path.lexists(folder / name)]
        if found := [name for name in names if name.lower() in _PROJECT_NAMES]:
            return folder / found[0]
        if ".git" in names:
            break
    return None


def checkout_root(folder: Path) -> Path | None:
    """The nearest folder with a .git, found without git, which a pipeline's image may lack."""
    return next((top for top in (folder, *folder.parents) if os.path.lexists(top / ".git")), None)


class Discovery:
    """Collects the files under the paths of one run."""

    def __init__(
        self, project_file: Path | None, selection: Selection, tree: Mapping | None
    ) -> None:
        self.files: list[Path] = []
        self.named: set[Path] = set()  # by their own path, as against a folder or a glob
        self.excluded: list[str] = []
        self.unlisted: list[Path] = []  # in the folder of a project that is checked whole
        self._passed_over: dict[Path, None] = {}  # for their names
        self.problems: list[Problem] = []
        self._project_file = project_file
        self._folder = project_file.parent if project_file else Path.cwd()
        self._tree = tree
        self._specs = selection.specs or ()
        self._exclude = [_parts(entry) for entry in selection.exclude or ()]
        self._seen: set[str] = set()
        self._projects: dict[Path, Path | None] = {}

    def add(self, paths: Sequence[Path]) -> None:
        """Adds the paths given to the command. None at all means the whole project."""
        for path in paths or [self._folder if self._specs else Path.cwd()]:
            if path not in (self._folder, self._project_file):
                self._add_path(path)
            elif self._specs:
                self._add_specs()
            else:
                self._add_path(self._folder)
        if self._specs and (self._folder in paths or self._is_whole_project(paths)):
            files = self._walk(self._folder, set(), quietly=True)
            self.unlisted = [file for file in files if self._is_left_out(file)]

    def leave_out(self, is_joined: Callable[[Path], bool]) -> None:
        """A joined table holds no lines, wherever it lies."""
        self.files = [path for path in self.files if not is_joined(path)]
        self.unlisted = [path for path in self.unlisted if not is_joined(path)]
        self._passed_over = {path: None for path in self._passed_over if not is_joined(path)}

    @property
    def strays(self) -> list[Path]:
        """The files that were passed over for their extension, or as hidden."""
        if replays_before("0.2.0"):
            return []
        return [path for path in self._passed_over if self._is_left_out(path)]

    @property
    def beside(self) -> list[Path]:
        """The YAML files that are left out, in the folders of the named files and the project."""
        if replays_before("0.2.0"):
            return []
        folders = {path.parent for path in self.named}
        folders |= {self._folder} if self._project_file else set()
        found = {path for folder in folders for path in _yaml_files(folder)}
        found |= {path for path in self.unlisted if not is_sheet(path)}
        return [p for p in sorted(found) if not is_project_file(p) and self._is_left_out(p)]

    def _is_whole_project(self, paths: Sequence[Path]) -> bool:
        listed = {absolute(self._folder.joinpath(*_parts(entry))) for entry in self._specs}
        is_whole = not paths or self._project_file in paths or listed <= {*paths}
        return is_whole and not replays_before("0.2.0")

    def _is_left_out(self, path: Path) -> bool:
        if os.path.realpath(path) in self._seen or self._is_excluded(path):
            return False
        is_apart = self._project_of(path) not in (self._project_file, None)
        return not is_apart or replays_before("0.2.0")

    def _project_of(self, path: Path) -> Path | None:
        if path.parent not in self._projects:
            self._projects[path.parent] = find_project(path.parent)
        return path if is_project_file(path) else self._projects[path.parent]

    def _add_specs(self) -> None:
        for index, entry in enumerate(self._specs):
            matches = next(filter(None, map(self._expand, readings_of(_parts(entry)))), [])
            if not matches:
                location = locate(self._tree, ("specs", index)) if self._tree else None
                mend = f"correct it or remove it; it is relative to {PROJECT_FILE}"
                self.problems.append(Problem(location, f'specs "{entry}" matches no file', mend))
            for match in matches:
                self._add_file(match, listed=True)

    def _expand(self, pattern: tuple[str, ...]) -> list[Path]:
        """The file that an entry of `specs` names, or the spec files that it covers."""
        base = self._folder
        while pattern and _exists(below := _step(base, pattern[0])):
            base, pattern = absolute(below), pattern[1:]
        if not _is_folder(base):
            self.named.add(base)
            return [] if pattern else [base]
        files = self._walk(base, set())
        return [file for file in files if _covers(pattern, file.relative_to(base).parts)]

    def _add_path(self, path: Path) -> None:
        if not _is_folder(path):
            self.named.add(path)
            self._add_file(path)
            return
        files = list(self._walk(path, set()))
        if not files:
            mend = "name a folder that holds .yaml or .yml spec files, or line lists"
            self._refuse(path, "the folder has no spec files", mend)
        for file in files:
            self._add_file(file)

    def _walk(self, folder: Path, walked: set[str], quietly: bool = False) -> Iterator[Path]:
        if (real := os.path.realpath(folder)) in walked:
            return
        walked.add(real)
        try:
            with os.scandir(folder) as scan:
                entries = sorted(scan, key=lambda entry: entry.name)
        except OSError as error:
            if not quietly and not self._is_excluded(folder):
                message = f"the folder cannot be read: {error.strerror}"
                self._refuse(folder, message, "check its permissions")
            return
        for entry in entries:
            path = Path(entry.path)
            if _OF_TOOLS.fullmatch(entry.name) and (entry.name[0] == "." or is_lock(path)):
                continue
            if entry.name.startswith("."):
                self._pass_over_hidden(path, walked)
            elif _is_folder(path):
                if not any(os.path.lexists(path / name) for name in _ENVIRONMENT_MARKERS):
                    yield from self._walk(path, walked, quietly)
            # A link to nothing may have led to a folder of specs, whatever its name.
            elif _may_be_spec(path) or (not path.suffix and not os.path.exists(path)):  # noqa: PTH110
                yield path
            elif not _OF_TOOLS.fullmatch(entry.name):
                self._passed_over[path] = None

    def _pass_over_hidden(self, path: Path, walked: set[str]) -> None:
        if not _is_folder(path):
            self._passed_over[path] = None
        elif path.parent != self._folder and not path.is_symlink():  # at the top, tools keep theirs
            self._passed_over |= dict.fromkeys(list(self._walk(path, set(walked), quietly=True)))

    def _add_file(self, path: Path, listed: bool = False) -> None:
        if path == self._project_file or is_lock(path):
            return
        if self._is_excluded(path) and os.path.lexists(path):
            self.excluded.append(display_path(path))
        elif (real := os.path.realpath(path)) not in self._seen:
            self._seen.add(real)
            if self._belongs(path, listed):
                self.files.append(path)

    def _belongs(self, path: Path, listed: bool) -> bool:
        """Whether the run's project is the file's own; if not, that is a problem."""
        if not os.path.lexists(path):
            return True  # reading it reports that it is missing
        own = self._project_of(path)
        if own == self._project_file or (own is None and listed):
            return True
        governing = display_path(self._project_file) if self._project_file else None
        run = f"this run is under {governing}" if governing else "this run has no project file"
        if own is None:
            self._refuse(path, f"the file is outside the project, but {run}", "check it by itself")
        else:
            mend = f'check it by itself: linegate check "{display_path(own.parent)}"'
            if self._project_file and own.parent == self._folder:
                mend = f"keep one project file, named {PROJECT_FILE}"
            elif self._project_file and own.is_relative_to(self._folder):
                mend += f", and list its folder under exclude in {governing}"
            self._refuse(own, f"this is a separate project, but {run}", mend)
        return False

    def _is_excluded(self, path: Path) -> bool:
        if not self._exclude:
            return False
        parts = Path(path_from(self._folder, absolute(path)) or path).parts
        return any(_covers(pattern, parts) for pattern in self._exclude)

    def _refuse(self, path: Path, message: str, mend: str) -> None:
        self.problems.append(Problem(Location(display_path(path)), message, mend))


def _yaml_files(folder: Path) -> list[Path]:
    try:
        paths = [] if is_out_of_bounds(folder) else list(folder.iterdir())
    except OSError:
        return []
    return [p for p in paths if p.suffix.lower() in (".yaml", ".yml") and p.name[0] != "."]


def _step(folder: Path, name: str) -> Path:
    return folder / (name if is_out_of_bounds(folder) else as_on_disk(folder, Path(name)))


def _exists(path: Path) -> bool:
    return not is_out_of_bounds(path) and os.path.lexists(path)


def _is_folder(path: Path) -> bool:
    return os.path.isdir(path)  # noqa: PTH112 (Path.is_dir raises without permission)


def _may_be_spec(path: Path) -> bool:
    return path.suffix.lower() in SPEC_SUFFIXES


def is_lock(path: Path) -> bool:
    """What Excel keeps beside an open workbook."""
    return path.name.startswith("~$") and is_sheet(path)


def _parts(entry: str) -> tuple[str, ...]:
    return Path(with_forward_slashes(entry)).parts


def _covers(pattern: tuple[str, ...], parts: tuple[str, ...]) -> bool:
    """Whether the glob matches the path or a folder above it."""
    if not pattern:
        return True
    if pattern[0] == "**":
        return any(_covers(pattern[1:], parts[start:]) for start in range(len(parts) + 1))
    return bool(parts) and _matches(parts[0], pattern[0]) and _covers(pattern[1:], parts[1:])


def _matches(name: str, pattern: str) -> bool:
    if name == pattern or fnmatchcase(name, pattern):
        return True
    # *.yaml is meant to find AIR.YAML too, as it does on Windows.
    path = Path(name)
    return _may_be_spec(path) and fnmatchcase(path.stem + path.suffix.lower(), pattern)
