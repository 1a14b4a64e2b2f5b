"""Random networks with equipment, as the arguments of `network_of`."""

from math import pi, sqrt
from random import Random

from tests.support.device_laws import FRICTION, WORK, G, flow_per_kv, line_resistance, orifice_flow


def from_a_solution(seed, is_gas):
    """Pressures and flows are drawn first, and then links and demands that give them.

    A tree holds every pressure. Held flows and shut items only close its loops.
    """
    rng = Random(seed)
    size, fixed = rng.randint(3, 14), rng.randint(1, 3)
    nodes = [{} if is_gas else {"elevation": rng.uniform(0, 8)} for _ in range(size)]
    pressure = [10 ** rng.uniform(5.2, 6.3) for _ in nodes]
    ends = [(rng.randrange(at), at, True) for at in range(fixed, size)]
    ends += [(*rng.sample(range(size), 2), False) for _ in range(rng.randint(1, 5))]
    lines, equipment, taken, set_nodes = [], [], [0.0] * size, set(range(fixed))
    for start, end, in_tree in ends:
        is_onward = in_tree
        if rng.random() < 0.25:
            start, end, is_onward = end, start, False
        rise = nodes[end].get("elevation", 0) - nodes[start].get("elevation", 0)
        inlet, outlet = pressure[start], pressure[end] + 1000 * G * rise
        flow = 10 ** rng.uniform(-1, 0.3) * (1 if is_gas else 20)
        may_set = is_onward and end not in set_nodes
        if rng.random() < 0.35:
            if inlet < outlet:
                start, end = end, start
                inlet, outlet = pressure[start], pressure[end] - 1000 * G * rise
            lines.append(_line(rng, is_gas, flow, inlet, outlet) | {"ends": (start, end)})
        else:
            build = _downhill if inlet > outlet else _uphill
            choices = build(rng, is_gas, flow, inlet, outlet, pressure[end], in_tree, may_set)
            is_set = end in set_nodes
            item, flow = rng.choice(
                [c for c in choices if not (is_set and "outlet_pressure" in c[0])]
            )
            if "outlet_pressure" in item:
                set_nodes.add(end)
            equipment.append(item | {"ends": (start, end), "passes": (flow, inlet, outlet)})
            if item["kind"] == "orifice":
                continue
        taken[start], taken[end] = taken[start] - flow, taken[end] + flow
    for item in equipment:
        flow, inlet, outlet = item.pop("passes")
        if item["kind"] == "orifice":
            flow = _fit_orifice(item, lines, is_gas, flow, inlet, outlet)
            taken[item["ends"][0]] -= flow
            taken[item["ends"][1]] += flow
    for at, node in enumerate(nodes):
        if at < fixed:
            node["pressure"] = pressure[at]
        elif taken[at]:
            node["demand" if taken[at] > 0 else "supply"] = abs(taken[at])
    return nodes, lines, equipment, pressure


def _line(rng, is_gas, flow, inlet, outlet):
    flux = outlet / sqrt(WORK) * rng.uniform(0.02, 0.4) if is_gas else rng.uniform(500, 4000)
    bore = max(sqrt(flow / flux / (pi / 4)), 0.05)
    length = line_resistance(is_gas, flow, bore, inlet, outlet) * bore / FRICTION
    return {"diameter": bore, "length": length, "friction": FRICTION}


def _fit_orifice(item, lines, is_gas, flow, inlet, outlet):
    bores = [[line["diameter"] for line in lines if at in line["ends"]] for at in item["ends"]]
    if not any(bores):
        item.update(kind="check-valve", kv=flow / flow_per_kv(is_gas, inlet, outlet))
        return flow
    item["bore"] = 0.4 * min(max(each) for each in bores if each)
    for _ in range(5):
        flow = orifice_flow(is_gas, item["bore"], max(bores[0] or bores[1]), flow, inlet, outlet)
    return flow


def _downhill(rng, is_gas, flow, inlet, outlet, at_outlet, in_tree, may_set):
    kv, more = flow / flow_per_kv(is_gas, inlet, outlet), rng.uniform(1.1, 4)
    items = []
    # Past a choke, no pressure follows from the flow: something else must hold it.
    if not in_tree or outlet > 0.4 * inlet:
        items += [
            {"kind": "control-valve", "kv": kv * more, "opening": 1 / more},
            {"kind": "check-valve", "kv": kv},
            {"kind": "regulator", "kv": kv, "outlet_pressure": at_outlet * more},
            {"kind": "orifice"},
        ]
    if may_set:
        items += [
            {"kind": "regulator", "outlet_pressure": at_outlet},
            {"kind": "regulator", "outlet_pressure": at_outlet, "kv": kv * more},
        ]
    choices = [(item, flow) for item in items]
    if not in_tree:
        choices += [
            ({"kind": "control-valve", "flow": flow}, flow),
            ({"kind": "control-valve", "flow": flow, "kv": kv * more}, flow),
            ({"kind": "control-valve", "flow": flow * more, "kv": kv}, flow),
            ({"kind": "regulator", "outlet_pressure": at_outlet / more}, 0.0),
            ({"kind": "check-valve", "closed": True}, 0.0),
        ]
    if in_tree and not choices:
        choices = [({"kind": "check-valve", "kv": kv}, flow)]
    return choices


def _uphill(rng, is_gas, flow, inlet, outlet, at_outlet, in_tree, may_set):
    head, more = (outlet - inlet) / (1000 * G), rng.uniform(1.1, 2)
    if is_gas:
        choices = [({"kind": "compressor", "outlet_pressure": outlet}, flow)] * may_set
        choices += [({"kind": "compressor", "ratio": outlet / inlet}, flow)] * in_tree
        stalled = {"kind": "compressor", "ratio": (outlet / inlet) ** (1 / more)}
    else:
        speed = rng.choice([1, rng.uniform(0.6, 1.1)])
        curve = _curve(rng, flow / 1000 / speed, head / speed**2)
        choices = [({"kind": "pump", "curve": curve, "speed": speed}, flow)] * 2
        choices += [({"kind": "pump", "flow": flow}, flow)] * (not in_tree)
        stalled = {"kind": "pump", "curve": _curve(rng, flow / 1000, head / more / 1.6)}
    if not in_tree:
        choices += [(stalled, 0.0), ({"kind": "check-valve"}, 0.0)]
    return choices


def _curve(rng, flow, head):
    """Through this point. One in four has a hump."""
    top = rng.uniform(1.05, 1.5)
    shutoff = rng.choice([top * 1.05, top * 1.01, top, 1 + (top - 1) / 2])
    last = rng.uniform(1.2, 2), rng.uniform(0, 0.9)
    return [(q * flow, h * head) for q, h in [(0, shutoff), (0.5, top), (1, 1), last]]


def at_random(seed, is_gas):
    """Whether it can work or not: dead ends, shut valves, items that face each other."""
    rng = Random(seed)
    size, scale = rng.randint(2, 12), 0.3 if is_gas else 10
    nodes = [{} if is_gas else {"elevation": rng.uniform(0, 8)} for _ in range(size)]
    fixed = rng.randint(1, 3)
    for at, node in enumerate(nodes):
        if at < fixed:
            node["pressure"] = 10 ** rng.uniform(5.3, 6.2)
        elif rng.random() < 0.4:
            node["supply" if rng.random() < 0.1 else "demand"] = scale * rng.random()
    ends = [(rng.randrange(at), at) for at in range(1, size)]
    ends += [tuple(rng.sample(range(size), 2)) for _ in range(rng.randint(0, 5))]
    lines, equipment = [], []
    for pair in ends:
        link = {"ends": pair[:: rng.choice([1, 1, 1, 1, -1])], "closed": rng.random() < 0.07}
        if rng.random() < 0.5:
            pipe = {"diameter": rng.choice([0.05, 0.1, 0.3]), "length": 10 ** rng.uniform(0, 2.5)}
            lines.append(link | pipe | {"friction": FRICTION})
            continue
        kv, flow, setting = (
            10 ** rng.uniform(1, 2.7),
            scale * rng.random(),
            10 ** rng.uniform(5.2, 6),
        )
        curve = _curve(rng, rng.uniform(0.003, 0.05), rng.uniform(10, 80))
        drives = [{"kind": "pump", "curve": curve}] * 4 + [{"kind": "pump", "flow": flow}]
        if is_gas:
            drives = [{"kind": "compressor", "ratio": rng.uniform(1.1, 3)}] * 2
            drives.append({"kind": "compressor", "outlet_pressure": 2 * setting})
        items = [
            {"kind": "control-valve", "kv": kv},
            {"kind": "control-valve", "kv": kv, "flow": flow},
            {"kind": "control-valve", "flow": flow},
            {"kind": "check-valve"},
            {"kind": "check-valve", "kv": kv},
            {"kind": "regulator", "outlet_pressure": setting},
            {"kind": "regulator", "outlet_pressure": setting, "kv": kv},
            {"kind": "orifice", "bore": 0.03},
        ]
        is_fixed = link["ends"][1] < fixed
        items = [item for item in items + drives if not (is_fixed and "outlet_pressure" in item)]
        equipment.append(link | rng.choice(items))
    return nodes, lines, equipment
