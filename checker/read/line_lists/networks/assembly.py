"""The rows of all the parts to networks, in the shape of a YAML spec's."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from checker.problems import Problem
from checker.read.line_lists.cells import Row, Rows
from checker.read.line_lists.networks.cases import Gathered, NetworkCases
from checker.read.line_lists.networks.curves import Curves
from checker.read.line_lists.networks.rows import Findings
from checker.read.line_lists.networks.vocabulary import Part
from checker.read.suggest import did_you_mean

LISTS = {Part.NODES: "nodes", Part.LINES: "lines", Part.EQUIPMENT: "equipment"}
RowsByPart = dict[Part, list[Row]]


@dataclass
class _Network:
    name: str
    first: Row  # that names it, or else its first node
    rows: RowsByPart = field(default_factory=lambda: {part: [] for part in Part})
    names: set[str] = field(default_factory=set)  # of its parts, and of their ends

    def add(self, part: Part, row: Row) -> None:
        self.rows[part].append(row)
        self.names.update(filter(None, map(row.get, ("id", "from", "to"))))


def assemble(rows: RowsByPart, default_name: str, found: Findings) -> list[Gathered]:
    """A network's `faults` are those of all its rows."""
    curves = Curves(rows[Part.CURVES], found)
    pumps = {row.get("id") for row in rows[Part.EQUIPMENT] if row.get("kind") == "pump"}
    networks = _by_network(rows, default_name, found)
    for network in networks:
        equipment = network.rows[Part.EQUIPMENT]
        plain = {row.get("id") for row in equipment if not row.get("case")}
        for row in equipment:
            if row.get("curve") or not row.get("case") or row.get("id") not in plain:
                curves.give_to(row, network.name, is_only_pump={row.get("id")} == pumps)
        for row in network.rows[Part.CASES]:
            if isinstance(row.get("curve"), str):
                curves.give_to(row, network.name)
    found.problems += curves.unused(sorted(filter(None, pumps)))
    return [_tree(network, found) for network in networks]


def _by_network(rows: RowsByPart, default_name: str, found: Findings) -> list[_Network]:
    networks: dict[str, _Network] = {}
    unnamed: list[tuple[Part, Row]] = []
    for part in (Part.NETWORK, *LISTS):
        for row in rows[part]:
            if name := row.get("network"):
                networks.setdefault(name.casefold(), _Network(name, row))
    if not networks:
        first = next(row for part in (*LISTS, *Part) for row in rows[part])
        networks[""] = _Network(default_name, first)
    for part in (Part.NETWORK, *LISTS, Part.CASES):
        for row in rows[part]:
            name = (row.get("network") or "").casefold()
            if name in networks:
                networks[name].add(part, row)
            elif name:
                mend = did_you_mean(row["network"], [each.name for each in networks.values()])
                message = f'the workbook has no network "{row["network"]}"'
                found.faults.append(Problem(row.location_of("network"), message, mend))
            else:
                unnamed.append((part, row))
    _place(unnamed, list(networks.values()), found)
    return list(networks.values())


def _place(unnamed: list[tuple[Part, Row]], networks: list[_Network], found: Findings) -> None:
    """A row that names no network is of the one that has its nodes, or that has it."""
    while unnamed:
        left = []
        for part, row in unnamed:
            ends = ("from", "to") if part in (Part.LINES, Part.EQUIPMENT) else ("id",)
            names = {row.get(key) for key in ends} - {None}
            is_general = not names and part in (Part.NETWORK, Part.CASES)
            own = [each for each in networks if is_general or not names.isdisjoint(each.names)]
            own = networks if len(networks) == 1 else own
            if len(own) == 1 or is_general:
                for network in own:
                    network.add(part, row)
            else:
                left.append((part, row))
        if len(left) == len(unnamed):
            message, mend = "it is not clear which network the row is of", "name it under Network"
            found.faults += (Problem(row.location_of("network"), message, mend) for _, row in left)
            return
        unnamed = left


def _tree(network: _Network, found: Findings) -> Gathered:
    rows, faults = network.rows, list[Problem]()
    tree, cases = Gathered(network.first), NetworkCases(faults)
    tree.take("id", network.first, network.name, "network")
    for row in (row for part in Part for row in rows[part]):
        faults += row.faults
    for row, key in _own_keys(rows):
        if key in tree and tree[key] != row[key] and key not in ("notes", "meta"):
            message = f"the network has {key} twice, first at {tree.location_of(key)}"
            faults.append(Problem(row.location_of(key), message, "keep one of them"))
        tree.take(key, row, row[key])
    _lift_from_lines(tree, rows, found)
    for row in (row for row in rows[Part.NETWORK] if row.get("case")):
        cases.add(row)
    for part, key in LISTS.items():
        for row in rows[part]:
            row.pop("network", None)
            row.pop("junctions", None)
        if rows[part]:
            items = Rows(rows[part][0].source, [])
            items += cases.items_of(rows[part])
            tree.take(key, rows[part][0], items, "id")
    for row in rows[Part.CASES]:
        cases.add(row)
    if (named := cases.gathered(found)) is not None:
        tree.take("cases", named, named, next(iter(named)))
    tree.faults = tuple(dict.fromkeys(faults))
    return tree


def _own_keys(rows: RowsByPart) -> Iterator[tuple[Row, str]]:
    for row in (row for row in rows[Part.NETWORK] if not row.get("case")):
        yield from ((row, key) for key in row if row[key] and key != "network")
    for row in (*rows[Part.NODES], *rows[Part.LINES]):
        if row.get("junctions"):
            yield row, "junctions"


def _lift_from_lines(tree: Gathered, rows: RowsByPart, found: Findings) -> None:
    """A fluid or a temperature that only some lines state, where nothing else gives one."""
    lines = [row for row in rows[Part.LINES] if not row.get("case")]
    for key in ("fluid", "temperature"):
        others = (tree, found.reading.defaults, *rows[Part.NODES], *rows[Part.CASES])
        stating = [row for row in lines if row.get(key)]
        if any(keys.get(key) for keys in others) or len(stating) in (0, len(lines)):
            continue
        if all(row[key] == stating[0][key] for row in stating):
            tree.take(key, stating[0], stating[0][key])
            if "assumed" in stating[0]:
                tree.take("assumed", stating[0], stating[0]["assumed"], key)
            found.note(stating[0], f"The {key} of row {stating[0].row + 1} is the network's.")
