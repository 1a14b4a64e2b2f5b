"""Lines that left the run: deleted, or still in the repository where they are not checked."""

import os
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from checker.diff.renames import Renames
from checker.diff.side import Side
from checker.diff.snapshot import Snapshot, same_content
from checker.diff.traces import Search, Trace, place_of
from checker.git import files_of, run_git
from checker.problems import Location
from checker.read.document import display_path
from checker.read.package import line_ids_in
from checker.read.text import MAX_FILE_SIZE
from checker.result.diff import Weakening
from checker.rules.subjects import NodeName

IsReport = Callable[[Path], bool]  # whether linegate wrote this file


def missing_lines(
    before: Side, after: Side, renames: Renames, snapshot: Snapshot, is_report: IsReport
) -> tuple[list[str], list[Weakening]]:
    """Those that were deleted, and those that are still there but no longer checked."""
    kept = {renames.was(name) for name in after.lines}
    unreadable = {after.path_of(error.location.file) for error in after.errors if error.location}
    unreadable -= {
        after.path_of(spec.path) for spec in after.package.specs if spec.lines or spec.networks
    }
    files = {s.path: snapshot.in_working_tree(before.path_of(s.path)) for s in before.package.specs}
    missing = [name for name in before.lines if name not in kept]
    sought = [name for name in missing if not before.lines[name].is_skipped]
    hidden = _hidden(before, after, sought, snapshot, is_report) if sought else {}
    gone, found = [], list(_excluded_on_arrival(before, after))
    read = {file.path for file in after.package.inputs if file.role == "spec"}
    for name in missing:
        path, place = hidden.get(name, (None, None))
        if files[before.lines[name].spec.path] in unreadable and (
            path is None or path in unreadable
        ):
            continue  # the file's error blocks
        if place is None:
            gone.append(name)
            continue
        fate = "where it is not read" if place.file in read else "which this run does not check"
        fate = "which is excluded" if place.file in after.package.excluded else fate
        message = f"the line is no longer checked: it is in {place.file}, {fate}"
        found.append(Weakening("line-excluded", message, line=name, location=place))
    return gone, found


def excluded_equipment(
    before: Side, after: Side, renames: Renames, snapshot: Snapshot
) -> Iterator[Weakening]:
    """Of networks that have no line to tell that their file is still there, and not checked."""
    kept = {renames.network_was(name) for name in after.network_entries if name}
    read = {after.path_of(file.path) for file in after.package.inputs}
    for spec in before.package.specs:
        lost = [net for net in spec.networks if net.id not in kept and not net.lines]
        touched = _touched_files(before, after, snapshot) if lost else ()
        texts = {path: _content(path) for path in touched if path not in read}
        for network in lost:
            words = [
                b"equipment",
                *(str(item.id).encode() for item in network.equipment),
            ]
            if found := [path for path, raw in texts.items() if all(word in raw for word in words)]:
                file = display_path(found[0])
                message = f"its equipment is in {file}, which this run does not check"
                name = NodeName(network.id or "")
                yield Weakening("line-excluded", message, line=name, location=Location(file))


def _content(path: Path) -> bytes:
    """Empty unless it is laid out as a spec of networks."""
    with suppress(OSError):
        if path.is_file() and path.stat().st_size <= MAX_FILE_SIZE:
            raw = path.read_bytes()
            return raw if b"networks:" in raw else b""
    return b""


def _excluded_on_arrival(before: Side, after: Side) -> Iterator[Weakening]:
    old, new = (
        set((side.package.project.exclude if side.package.project else None) or ())
        for side in (before, after)
    )
    if new <= old or not before.lines:
        return
    known = set(before.lines).union(
        after.lines, *(line_ids_in(before.path_of(file)) for file in before.package.excluded)
    )
    for file in sorted(set(after.package.excluded) - set(before.package.excluded)):
        for name in sorted(line_ids_in(after.path_of(file)) - known):
            message = f"the line is not checked: it is in {file}, which is newly excluded"
            yield Weakening("line-excluded", message, line=name, location=Location(file))


def _hidden(
    before: Side, after: Side, names: list[str], snapshot: Snapshot, is_report: IsReport
) -> dict[str, tuple[Path, Location]]:
    """An old copy, which lay unchecked at the revision too, says nothing of a line's fate."""
    search, paths = Search(before, names), _touched_files(before, after, snapshot)
    old = _traces(search, before, map(snapshot.place_of, paths), is_report)
    copies = Counter((trace.line, trace.words) for _, trace in old)
    hidden: dict[str, tuple[Path, Location]] = {}
    for path, trace in _traces(search, after, paths, is_report):
        copies[trace.line, trace.words] -= 1
        if copies[trace.line, trace.words] < 0 and trace.line not in hidden:
            hidden[trace.line] = path, place_of(trace, display_path(path))
    return hidden


def _traces(
    search: Search, side: Side, paths: Iterable[Path], is_report: IsReport
) -> Iterator[tuple[Path, Trace]]:
    rows: dict[str, set[tuple[str, int]]] = defaultdict(set)
    for line in side.lines.values():
        for place in (line.entry.location, *(case.location for case in line.resolved.cases)):
            rows[place.file].add((place.sheet or "", place.line))
    in_use = {side.path_of(file): own for file, own in rows.items()}
    of_gate = {side.path_of(file.path) for file in side.gate.inputs}
    for path in paths:
        with suppress(OSError):
            is_readable = path.is_file() and path.stat().st_size <= MAX_FILE_SIZE
            if is_readable and path not in of_gate and not is_report(path):
                for trace in search.traces(path, path.read_bytes(), in_use.get(path, ())):
                    yield path, trace


def _touched_files(before: Side, after: Side, snapshot: Snapshot) -> list[Path]:
    """Those that were checked at the revision, or that came, went or changed since."""
    root = snapshot.root
    checked = {snapshot.in_working_tree(before.path_of(spec.path)) for spec in before.package.specs}
    listing = run_git(root, "ls-files", "-z", "--cached", "--others", "--exclude-standard") or b""
    present = {root / os.fsdecode(name) for name in listing.split(b"\0") if name}
    present.update(map(after.path_of, after.package.excluded))
    committed = {root / name for name in files_of(root, snapshot.commit) or ()}
    changed = (path for path in committed if _has_changed(path, snapshot.place_of(path)))
    return sorted({*checked, *(present - committed), *changed})


def _has_changed(path: Path, old: Path) -> bool:
    """A large file of another kind, such as a drawing, has no copy and is passed over."""
    try:
        return old.is_file() and not (
            path.is_file() and same_content(old.read_bytes(), path.read_bytes())
        )
    except OSError:
        return False
