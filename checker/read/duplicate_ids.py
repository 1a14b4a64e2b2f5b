"""Each line and each network of a package has an id of its own."""

from dataclasses import replace
from typing import TYPE_CHECKING

from checker.problems import Location, Problem
from checker.read.entries import LineEntry
from checker.read.spec import Spec

if TYPE_CHECKING:
    from checker.read.networks import NetworkEntry


def refuse_duplicate_ids(specs: list[Spec], problems: list[Problem]) -> list[Spec]:
    first_places: dict[str, Location] = {}
    first_networks: dict[str | None, NetworkEntry] = {}

    def checked(line: LineEntry) -> LineEntry:
        if line.id is None:
            return line
        if line.id not in first_places:
            first_places[line.id] = line.location
            return line
        message = f'duplicate id "{line.id}", first used at {first_places[line.id]}'
        mend = "give each line its own id; other conditions of one line go under cases"
        problems.append(Problem(line.location, message, mend))
        return line._replace(model=None)

    def checked_network(network: "NetworkEntry") -> "NetworkEntry":
        first = first_networks.setdefault(network.id, network)
        if network.id is not None and first is not network:
            message = f'duplicate network "{network.id}", first used at {first.location}'
            problems.append(Problem(network.location, message, "give each network its own id"))
            network = network._replace(model=None)
        return network._replace(lines=tuple(map(checked, network.lines)))

    return [
        replace(
            spec,
            lines=tuple(map(checked, spec.lines)),
            networks=tuple(map(checked_network, spec.networks)),
        )
        for spec in specs
    ]
