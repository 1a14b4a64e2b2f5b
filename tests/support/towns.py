"""Water towns in the layout of EPANET's results: heads in m, flows in m3/s, Hazen-Williams."""

from dataclasses import replace
from random import Random

import numpy as np

from checker.model.batch import Friction
from tests.support.networks import network_of

WEIGHT, ATMOSPHERE = 1000 * 9.80665, 101325.0
WATER = {"density": 1000.0, "viscosity": 1e-3, "vapor_pressure": 2300.0}


def town_network(town):
    """Its links are the pipes, pumps and regulators, and then any check valves."""
    place = {node["id"]: at for at, node in enumerate(town["nodes"])}

    def node_of(node):
        own = {"elevation": node["elevation_m"]}
        if node.get("fixed"):
            return own | {"pressure": ATMOSPHERE + WEIGHT * (node["head_m"] - node["elevation_m"])}
        flow = 1000 * node["demand_m3s"]
        return own | {"demand" if flow > 0 else "supply": abs(flow)}

    def link_of(link, **keys):
        return {
            "ends": (place[link["from"]], place[link["to"]]),
            "closed": link.get("closed", False),
        } | keys

    lines = [
        link_of(p, length=p["length_m"], diameter=p["diameter_m"], friction=p["c"], k=p.get("k", 0))
        for p in town["pipes"]
    ]
    items = [link_of(pump, kind="pump", curve=pump["curve_m3s_m"]) for pump in town["pumps"]]
    for valve in town["regulators"]:
        setting = ATMOSPHERE + WEIGHT * valve["outlet_pressure_m"]
        items.append(link_of(valve, kind="regulator", outlet_pressure=setting))
    items += [link_of(valve, kind="check-valve") for valve in town.get("check_valves", ())]
    network = network_of(list(map(node_of, town["nodes"])), lines, equipment=items, **WATER)
    friction = np.full(len(network.lines), Friction.HAZEN_WILLIAMS, dtype=np.intp)
    return replace(network, lines=replace(network.lines, friction=friction))


def heads_of(network, solution):
    return (solution.pressure - ATMOSPHERE) / WEIGHT + network.elevation


def random_town(seed, pipes=4000, stations=0, regulators=0, untidy=False, loops=0.05):
    """Districts that are mostly branches, with some loops and a tank or two.

    Each station has two or three pumps in parallel, and feeds a higher district. Each regulator
    feeds a lower one. `untidy` adds what real models have: pumps that are off or too weak, check
    valves, closed pipes, second regulators, and very short and wide or very thin pipes.
    """
    rng = Random(seed)
    town = {key: [] for key in ("nodes", "pipes", "pumps", "regulators", "check_valves")}
    size = round(pipes / (1 + loops) / (1 + stations + regulators)) - 4

    def node(elevation, demand=0.0, **keys):
        name = f"n{len(town['nodes'])}"
        town["nodes"].append({"id": name, "elevation_m": elevation, "demand_m3s": demand} | keys)
        return name

    def link(kind, start, end, **keys):
        town[kind].append({"id": f"{kind}{len(town[kind])}", "from": start, "to": end} | keys)

    def pipe(start, end, bore, length=None, **keys):
        length, c = length or rng.uniform(30, 300), rng.uniform(90, 140)
        link("pipes", start, end, length_m=length, diameter_m=bore, c=c, **keys)

    def district(level, tanks, passing):
        """Its nodes, from the largest main on. `level` is about its head."""
        demands = [rng.choice([0, 1, 2]) * rng.uniform(0, 3e-4) for _ in range(size)]
        names = [node(level - rng.uniform(35, 60), demand) for demand in demands]
        parents = [rng.randrange(max(0, at - 40), at) if at else 0 for at in range(size)]
        for at in range(size - 1, 0, -1):
            demands[parents[at]] += demands[at]
            bore = max(0.1, 1.5 * (demands[at] + passing * (at < 8)) ** 0.5)
            is_odd = untidy and rng.random() < 0.03
            if is_odd and demands[at] < 2e-4:
                pipe(names[parents[at]], names[at], 0.02)
            else:
                pipe(names[parents[at]], names[at], *((2.5, 0.3) if is_odd else (bore,)))
        for _ in range(round(loops * size)):
            at = rng.randrange(1, size)
            start, end = names[rng.randrange(max(0, at - 60), at)], names[at]
            if untidy and rng.random() < 0.1:
                link("check_valves", start, start := node(level - 50))
            pipe(start, end, rng.choice([0.1, 0.15]), closed=untidy and rng.random() < 0.1)
        for at in range(tanks):
            tank = node(level - 5, fixed=True, head_m=level + rng.uniform(-2, 2))
            pipe(tank, names[at], 2 * (demands[0] + passing) ** 0.5)
        return names

    districts = [(100.0, district(100.0, 3, 0.1 * stations))]
    for station in range(stations):
        (level, below), lift = rng.choice(districts), rng.uniform(25, 60)
        above = district(level + lift, 0 if station % 5 == 4 else 1, 0.1)
        suction, discharge = node(level - 40), node(level - 40)
        pipe(rng.choice(below[:8]), suction, 0.4)
        pipe(discharge, above[0], 0.4)
        for at in range(2 + station % 2):
            flow, head = (
                rng.uniform(0.02, 0.05),
                lift * rng.uniform(0.6 if untidy and at else 1, 1.2),
            )
            curve = [(q * flow, head * (4 - q * q) / 3) for q in np.linspace(0, 2, 9).tolist()]
            is_off = bool(untidy and at and rng.random() < 0.4)
            link("pumps", suction, discharge, curve_m3s_m=curve, closed=is_off)
        if station % 5 < 4:
            districts.append((level + lift, above))
    for _ in range(regulators):
        (level, above), fall = rng.choice(districts), rng.uniform(0 if untidy else 15, 40)
        below = district(level - fall, untidy and rng.random() < 0.3, 0)
        for at in range(rng.randint(1, 3) if untidy else 1):
            inlet, outlet = node(level - 70), node(level - 70)
            pipe(rng.choice(above[:8]), inlet, 0.25)
            pipe(outlet, below[5 * at], 0.25)
            link("regulators", inlet, outlet, outlet_pressure_m=70 - fall - at * rng.uniform(0, 2))
        districts.append((level - fall, below))
    return town
