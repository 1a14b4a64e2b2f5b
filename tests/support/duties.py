"""Small circuits whose duty can be told without a solver."""

from tests.support.network_specs import GAS, changed, link
from tests.support.nodes import check_plant

WEIGHT = 1000 * 9.80665  # Pa for each metre of water
WATER = {"density": "1000 kg/m3", "viscosity": "1 cP", "vapor_pressure": "0.02 bara"}
NPSH_AVAILABLE = (1e5 - 2e3) / WEIGHT  # 9.993 m, from a tank at 1 bara with no suction line


def curve(*heads, flows=(0, 40, 60), **columns):
    return [
        {"flow": f"{flow} m3/h", "head": f"{head} m", **{k: v[at] for k, v in columns.items()}}
        for at, (flow, head) in enumerate(zip(flows, heads, strict=True))
    ]


def item(name, kind, start, end, **keys):
    return link(name, start, end, kind=kind, **{k: v for k, v in keys.items() if v is not None})


def after_head(head):
    return f"{1e5 + WEIGHT * head} Pa(a)"


def lift(head=52, **pump):
    """A pump between two tanks, and no line. At 52 m it is on its middle point, 40 m3/h."""
    keys = {"curve": curve(60, 52, 40), "npsh_required": "3 m"} | pump
    return {
        "id": "net",
        "fluid": WATER,
        "nodes": [
            {"id": "tank", "pressure": "1 bara"},
            {"id": "out", "pressure": after_head(head)},
        ],
        "equipment": [item("P", "pump", "tank", "out", **keys)],
    }


def feed(line=None, valve=None, **pump):
    """The valve holds 40 m3/h, and is left about 2 bar. The line falls 5 m to it."""
    network = lift(**pump)
    held = {"flow": "40 m3/h", "kv": 60, "fl": 0.9} | (valve or {})
    pipe = {"inner_diameter": "300 mm", "length": "10 m", "design_pressure": "10 bara"}
    keys = {key: value for key, value in (pipe | (line or {})).items() if value is not None}
    return network | {
        "nodes": [
            network["nodes"][0],
            {"id": "out", "elevation": "0 m"},
            {"id": "low", "elevation": "-5 m"},
            {"id": "drum", "elevation": "-5 m", "pressure": f"{1e5 + WEIGHT * 57 - 2e5} Pa(a)"},
        ],
        "lines": [link("L-1", "out", "low", **keys)],
        "equipment": [*network["equipment"], item("FV", "control-valve", "low", "drum", **held)],
    }


def across(kind, inlet, outlet, fluid=WATER, **keys):
    """One item between two pressures in bara."""
    nodes = [{"id": "a", "pressure": f"{inlet} bara"}, {"id": "b", "pressure": f"{outlet} bara"}]
    equipment = [item("V", kind, "a", "b", **keys)]
    network = {"id": "net", "fluid": fluid, "nodes": nodes, "equipment": equipment}
    return network | ({"temperature": "300 K"} if fluid is GAS else {})


def let_down(inlet=10, **keys):
    network = across("regulator", inlet, 1, GAS, **{"outlet_pressure": "4 bara"} | keys)
    return network | {"nodes": [network["nodes"][0], {"id": "b", "demand": "0.1 kg/s"}]}


def with_item(network, name, **keys):
    return changed(network, "equipment", name, **keys)


def item_rule(**keys):
    return {"id": "own", "applies_to": "equipment"} | keys


def item_waiver(**changes):
    keys = {"network": "net", "equipment": "P", "rule": "npsh-required", "accepted": "9.9 m"}
    terms = {"reason": "Start-up only", "approved_by": "Lead engineer", "expires": "2030-01-01"}
    return {key: value for key, value in (keys | terms | changes).items() if value is not None}


def checks(run, name, case=0):
    """By rule."""
    items = run.record["networks"][0]["cases"][case]["equipment"]
    return {check["rule"]: check for one in items if one["id"] == name for check in one["checks"]}


def findings(folder, network, **files):
    """The exit code, and the outcome of each check on equipment that did not pass."""
    run = check_plant(folder, network, **files)
    cases = run.record["networks"][0]["cases"]
    found = (check for case in cases for one in case["equipment"] for check in one["checks"])
    return run.code, {one["rule"]: one["outcome"] for one in found if one["outcome"] != "pass"}
