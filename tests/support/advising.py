"""Small circuits with equipment, and the means to type advice into them."""

import re
from unittest.mock import patch

import checker
from tests.support.network_specs import GAS, LIQUID, changed, link
from tests.support.specs import write_pack, write_yaml

WATER = LIQUID | {"vapor_pressure": "0.03 bara"}
CURVE = ((0, 60), (40, 52), (60, 40), (80, 20))  # m3/h and m


def curve(more=0.0):
    return [{"flow": f"{flow} m3/h", "head": f"{head + more} m"} for flow, head in CURVE]


def item(name, kind, start, end, **keys):
    return link(name, start, end, kind=kind, **keys)


def _network(fluid, nodes, lines, equipment):
    return {
        "id": "N",
        "fluid": fluid,
        "temperature": "300 K",
        "size": 4,
        "schedule": 40,
        "length": "20 m",
        "nodes": [{"id": name} | keys for name, keys in nodes.items()],
        "lines": lines,
        "equipment": equipment,
    }


def pumped(end=None, **pump):
    """A tank, a pump, and a line to `end`."""
    nodes = {"tank": {"pressure": "0 barg"}, "s": {}, "d": {}, "end": end or {"pressure": "4 barg"}}
    lines = [link("suction", "tank", "s"), link("discharge", "d", "end")]
    return _network(WATER, nodes, lines, [item("P", "pump", "s", "d", curve=curve()) | pump])


def controlled(back="3 barg", **valve):
    """The same, with a valve that holds 40 m3/h. At 3 barg it is left 2.04 bar, and needs Kv 28."""
    network = pumped({"elevation": "0 m"})
    network["nodes"].append({"id": "drum", "pressure": back})
    network["equipment"].append(
        item("FV", "control-valve", "end", "drum", flow="40 m3/h", fl=0.9) | valve
    )
    return network


def let_down(kind, source="10 barg", user=None, fluid=GAS, **keys):
    """A source, a line, one item and a line to a user."""
    nodes = {"source": {"pressure": source}, "a": {}, "b": {}, "user": user or {"demand": "1 kg/s"}}
    lines = [link("in", "source", "a"), link("out", "b", "user")]
    return _network(fluid, nodes, lines, [item("X", kind, "a", "b", **keys)])


def with_item(network, name, **keys):
    return changed(network, "equipment", name, **keys)


def judged(folder, network, *rules, **options):
    """Under the default pack, or else under these rules alone."""
    packs = [write_pack(folder / "house.yaml", *rules)] if rules else None
    spec = write_yaml(folder / "spec.yaml", networks=[network])
    result = checker.check([spec], rules=packs, **options)
    assert not [problem for problem in result.problems if problem.severity == "error"]
    return result


def without_advice():
    """A context in which no mend is sought, since that solves a failing design many times."""
    searches = ("advise", "advise_on_nodes", "advise_on_equipment")
    return patch.multiple("checker.sizing.lines", **dict.fromkeys(searches, lambda *_, **__: {}))


def tried(folder, network, *rules):
    """As `judged`, for a design that has had advice typed in and needs no more."""
    with without_advice():
        return judged(folder, network, *rules)


def faults(result, name):
    """The rules that a line, a node or an item does not pass."""
    return {at.check.rule for at in result.all_findings if at.subject.id == name}


def advice_on(result, name):
    return next(at.subject.advice for at in result.all_findings if at.subject.id == name)


def typed(advice, key):
    return re.search(rf"\b{key}: (-?[\d.]+ [a-z]+)", advice.message)[1]
