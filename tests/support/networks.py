"""Network solver input built straight from SI numbers."""

from dataclasses import replace

import numpy as np

from checker.model.equipment import DeviceKind, Equipment, PumpPoint
from checker.model.network import Network
from tests.support.batches import NAN, batch_of


def network_of(nodes, lines, momentum=False, equipment=(), **fluid):
    """Nodes have pressure, supply, demand, elevation and `stream`, its changes to the fluid.

    Lines have `ends`, and the keys of `batch_of` for one segment, and may be `closed`.
    Equipment has `ends`, and the fields of `Equipment`.
    """
    streams = [{}] + [node["stream"] for node in nodes if "stream" in node]
    numbers = iter(range(1, len(streams)))
    start, end = np.array([line["ends"] for line in (*lines, *equipment)]).T

    def column(key, default):
        return np.array([node.get(key, default) for node in nodes], dtype=float)

    rises = column("elevation", 0)[end] - column("elevation", 0)[start]
    both_ways = [
        fluid | line | {"rise": sign * rise}
        for sign in (1, -1)
        for line, rise in zip(lines, rises, strict=False)
    ]
    batch = batch_of([*both_ways, *(fluid | stream for stream in streams)])
    vessels = frozenset(at for at, node in enumerate(nodes) if node.get("vessel"))
    if vessels:
        leaves = [*start[: len(lines)], *end[: len(lines)], *[-1] * len(streams)]
        batch = replace(batch, from_vessel=np.isin(leaves, list(vessels)))
    return Network(
        lines=batch.take(np.arange(len(both_ways))),
        start=start,
        end=end,
        own_temperature=np.array(["temperature" in line for line in lines], dtype=bool),
        pressure=column("pressure", NAN),
        supply=column("supply", 0),
        demand=column("demand", 0),
        stream=np.array([next(numbers) if "stream" in node else 0 for node in nodes]),
        streams=batch.take(np.arange(len(both_ways), len(batch))),
        momentum=momentum,
        equipment=tuple(map(equipment_of, equipment)),
        closed_lines=tuple(at for at, line in enumerate(lines) if line.get("closed")),
        elevation=column("elevation", 0),
        vessels=vessels,
    )


def equipment_of(item):
    keys = {key: value for key, value in item.items() if key != "ends"}
    curve = tuple(PumpPoint(*point) for point in item.get("curve", ()))
    return Equipment(**keys | {"kind": DeviceKind(item["kind"]), "curve": curve})


def random_layout(seed, size, loops, load, fixed=1, pressure=8e5):
    """A random tree with `loops` more lines. `load` is the mean demand, or supply if negative."""
    rng = np.random.default_rng(seed)
    nodes = [{"elevation": rng.uniform(0, 10)} for _ in range(size)]
    for node in nodes[:fixed]:
        node["pressure"] = pressure * rng.uniform(0.95, 1)
    for node in nodes[fixed:]:
        node["demand" if load > 0 else "supply"] = abs(load) * rng.choice([0, 1, 2]) * rng.random()
    ends = [(rng.integers(index), index) for index in range(1, size)]
    ends += [rng.choice(size, 2, replace=False) for _ in range(loops)]
    lines = [
        {
            "ends": tuple(rng.permutation(pair)),
            "diameter": rng.choice([0.025, 0.05, 0.1, 0.2]),
            "length": 10 ** rng.uniform(1, 3),
            "k": rng.choice([0, 0, 5]),
        }
        for pair in ends
    ]
    return nodes, lines
