"""Network results built by hand, in shapes that a schematic must cope with."""

from dataclasses import replace

from checker.model.outcomes import Outcome, Status
from checker.problems import Location
from checker.result.lines import Check
from checker.result.networks import Link, NetworkCaseResult, NetworkResult, NodeResult
from checker.units.kinds import Kind

HERE = Location("specs/network.yaml", 3, 5)


def header(branches):
    spine = [(f"J{n}", f"J{n + 1}") for n in range(branches)]
    return spine + [(f"J{n}", f"user-{n}") for n in range(1, branches + 1)]


def ring(count):
    loop = [(f"R{n}", f"R{(n + 1) % count}") for n in range(count)]
    return [("receiver", "R0"), *loop, *((f"R{n}", f"user-{n}") for n in range(1, count))]


def tree(count, forks=2):
    return [("tip", "N0"), *((f"N{(n - 1) // forks}", f"N{n}") for n in range(1, count))]


def grid(rows, columns):
    cells = [(row, column) for row in range(rows) for column in range(columns)]
    return [
        (f"{row}.{column}", f"{row + down}.{column + across}")
        for row, column in cells
        for down, across in ((0, 1), (1, 0))
        if row + down < rows and column + across < columns
    ]


def links_of(pairs):
    return tuple(Link(f"L-{number}", *pair) for number, pair in enumerate(pairs))


def with_network(result, pairs, outcomes=None, flows=None):
    """`result`, whose one line is the pattern for all. The first node has the fixed pressure."""
    outcomes, flows, pattern, links = outcomes or {}, flows or {}, result.lines[0], links_of(pairs)

    def line(name):
        outcome = Outcome(outcomes.get(name, "pass"))
        metrics = {**pattern.governing.metrics, "mass_flow": flows.get(name, 0.25)}
        case = replace(pattern.governing, outcome=outcome, metrics=metrics)
        return replace(pattern, id=name, outcome=outcome, cases=(case,), governing=case)

    starts = {start for start, _ in pairs}

    def node(name):
        outcome = Outcome(outcomes.get(name, "pass"))
        check = Check("min-pressure", outcome, Kind.PRESSURE, 7e5, 6e5, bound="min", margin=1 / 6)
        state = (7e5, 300.0, 0.029, 0.0 if name in starts else -0.25)
        return NodeResult(
            name, HERE, 0.0, name == pairs[0][0], *state, None, None, None, outcome, (check,)
        )

    nodes = tuple(map(node, dict.fromkeys(end for pair in pairs for end in pair)))
    name = pattern.governing.name
    case = NetworkCaseResult(name, HERE, Status.SOLVED, Outcome.PASS, "", "static", nodes)
    return replace(
        result,
        lines=[line(link.line) for link in links],
        networks=(NetworkResult("net", HERE, 101325.0, Outcome.PASS, links, (case,)),),
        calculations=lambda ids, curved: {},
    )
