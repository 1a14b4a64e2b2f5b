"""The lists and specs that a folder holds before it has a project."""

from pathlib import Path

from checker.read.discovery import Discovery, find_project, is_project_file, is_sheet
from checker.read.document import read_document
from checker.read.models.settings import Selection
from checker.read.package import Package, read_sheet_file
from checker.read.strays import SAMPLES_MARK


def files_with_lines(folder: Path) -> list[Path]:
    """Failing any, the tables that cannot be read as they stand, of which a check says why."""
    if not folder.is_dir():
        return []
    discovery = Discovery(find_project(folder), Selection(), None)
    discovery.add([folder])
    found, unread = [], []
    for path in discovery.files:
        if is_sheet(path):
            book = read_sheet_file(path, Package())
            if book.has_lines:
                found.append(path)
            elif book.problems:
                unread.append(path)
        elif not is_project_file(path):
            document = read_document(path)
            tree, raw = document.partial_tree, document.input.raw if document.input else b""
            has_lines = b"lines:" in raw if tree is None else {"lines", "networks"} & tree.keys()
            if has_lines and SAMPLES_MARK not in raw:
                found.append(path)
    return found or unread


def specs_entries(folder: Path, files: list[Path], *, with_specs: bool) -> list[str]:
    """For `specs` in linegate.yaml. The folder specs/ stands for all that it holds."""
    names = (path.relative_to(folder).as_posix() for path in files)
    entries = ("specs" if name.startswith("specs/") else name for name in names)
    return list(dict.fromkeys((*["specs"] * with_specs, *entries)))
