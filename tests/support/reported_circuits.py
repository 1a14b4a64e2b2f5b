"""Small circuits whose reports can be checked by hand, as specs."""

import checker
from tests.support.specs import write_yaml

WATER = {"density": "1000 kg/m3", "viscosity": "1 cP", "vapor_pressure": "2 kPa"}
GAS = {"molar_mass": "28 g/mol", "gamma": 1.3, "viscosity": "0.018 cP"}
CURVE = [{"flow": f"{q} m3/h", "head": f"{h} m"} for q, h in ((0, 60), (40, 52), (60, 40))]
PIPE = {"inner_diameter": "100 mm", "length": "100 m", "friction": 0.02}


def lift(pump=None, valve=None, **keys):
    """A pump lifts water by 20 m, through a line and then a valve that holds 40 m3/h."""
    pump = {"curve": CURVE, "npsh_required": "3 m", "best_flow": "42 m3/h"} | (pump or {})
    valve = {"flow": "40 m3/h", "kv": 50, "fl": 0.9} | (valve or {})
    items = [
        {"id": "P-1", "kind": "pump", "from": "sump", "to": "discharge"} | pump,
        {"id": "FV-1", "kind": "control-valve", "from": "throttle", "to": "roof"} | valve,
    ]
    return {
        "id": "feed",
        "fluid": WATER,
        "nodes": [
            {"id": "sump", "pressure": "1 bara"},
            {"id": "discharge"},
            {"id": "throttle", "elevation": "20 m"},
            {"id": "roof", "pressure": "2.5 bara", "elevation": "20 m"},
        ],
        "lines": [{"id": "L-1", "from": "discharge", "to": "throttle"} | PIPE],
        "equipment": [{k: v for k, v in item.items() if v is not None} for item in items],
    } | keys


def across(item, fluid, inlet, outlet, rise=0):
    """One item between two short lines. The pressures are in bara."""
    pipe = PIPE | {"length": "1 m"}
    return {
        "id": "rig",
        "fluid": fluid,
        "temperature": "300 K",
        "nodes": [
            {"id": "source", "pressure": f"{inlet} bara", "elevation": "0 m"},
            {"id": "a", "elevation": "0 m"},
            {"id": "b", "elevation": f"{rise} m"},
            {"id": "sink", "pressure": f"{outlet} bara", "elevation": f"{rise} m"},
        ],
        "lines": [
            {"id": "in", "from": "source", "to": "a"} | pipe,
            {"id": "out", "from": "b", "to": "sink"} | pipe,
        ],
        "equipment": [{"id": "X", "from": "a", "to": "b"} | item],
    }


def without_lines():
    return {
        "id": "bare",
        "fluid": GAS,
        "temperature": "300 K",
        "nodes": [{"id": "main", "pressure": "5 barg"}, {"id": "user", "demand": "100 kg/h"}],
        "equipment": [
            {"id": "PCV-1", "kind": "regulator", "from": "main", "to": "user"}
            | {"outlet_pressure": "4 barg"}
        ],
    }


def written(folder, *networks):
    write_yaml(folder / "a.yaml", networks=list(networks))
    return folder / "a.yaml"


def checked(folder, *networks, **settings):
    return checker.check(written(folder, *networks), as_of="2026-03-04", **settings)
