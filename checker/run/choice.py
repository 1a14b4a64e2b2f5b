"""Find lines by name, and narrow a package to them."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import replace

from checker.problems import BadValueError, Location, Problem
from checker.read.networks import NetworkEntry
from checker.read.package import LineEntry, Package
from checker.read.suggest import did_you_mean, nearest

_MOST_LISTED = 8


def line_ids(package: Package) -> list[str]:
    lines = (line for spec in package.specs for line in (*spec.lines, *spec.network_lines))
    return list(dict.fromkeys(line.id for line in lines if line.id))


def find_line(name: str, ids: list[str]) -> str | None:
    """`name` is an id, or a part of only one."""
    if name in ids:
        return name
    wanted = name.strip().casefold()
    matches = [known for known in ids if known.casefold() == wanted] or [
        known for known in ids if wanted and wanted in known.casefold()
    ]
    if len(matches) > 1:
        more = len(matches) - _MOST_LISTED
        listed = ", ".join(matches[:_MOST_LISTED]) + (f" and {more:,} more" if more > 0 else "")
        raise BadValueError(f'"{name}" is part of {len(matches):,} ids', f"choose from {listed}")
    return matches[0] if matches else None


def unknown_line(name: str, ids: list[str]) -> Problem:
    return Problem(None, f'there is no line "{name}"', _suggestion(name, ids))


def _suggestion(name: str, ids: list[str]) -> str:
    # A mistyped part of an id is too short to be near the whole.
    parts = {known[at : at + len(name)]: known for known in ids for at in range(len(known))}
    if not nearest(name, ids) and (part := nearest(name, parts)):
        return f'did you mean "{parts[part]}"?'
    return did_you_mean(name, ids, "give a line's id, or a part that only one id has")


def narrowed(
    package: Package, ids: Container[str | None], network_ids: Container[str | None] = ()
) -> Package:
    """The package with these lines and networks alone, less the problems of all else.

    A line in a network brings the whole network with it.
    """

    def wanted(lines: Iterable[LineEntry]) -> bool:
        return any(line.id in ids for line in lines)

    def is_kept(network: NetworkEntry) -> bool:
        return network.id in network_ids or wanted(network.lines)

    specs = [s for s in package.specs if wanted(s.lines) or any(map(is_kept, s.networks))]
    files = {package.shared.path, *(spec.path for spec in specs)}
    lines = [line for spec in specs for line in spec.lines]
    networks = [network for spec in specs for network in spec.networks]
    own: list[LineEntry | NetworkEntry] = [line for line in lines if line.id in ids]
    own += (network for network in networks if is_kept(network))
    others: list[LineEntry | NetworkEntry] = [line for line in lines if line.id not in ids]
    others += (network for network in networks if not is_kept(network))

    def inside(place: Location, entries: Sequence[LineEntry | NetworkEntry]) -> bool:
        return any(_contains(entry.node.location(), place) for entry in entries)

    in_files = [p for p in package.problems if p.location is None or p.location.file in files]
    problems = [
        problem
        for problem in in_files
        if (place := problem.location) is None or inside(place, own) or not inside(place, others)
    ]
    # A line can be bad through text that lies in another, as with a YAML anchor.
    is_unexplained = any(line.model is None for line in own) and not problems
    return replace(
        package,
        specs=tuple(
            replace(
                spec,
                lines=tuple(line for line in spec.lines if line.id in ids),
                networks=tuple(filter(is_kept, spec.networks)),
            )
            for spec in specs
        ),
        problems=tuple(in_files if is_unexplained else problems),
    )


def _contains(span: Location, place: Location) -> bool:
    end = (span.end_line or span.line, span.end_column or span.column)
    return span.file == place.file and (span.line, span.column) <= (place.line, place.column) < end
