"""Short words for small water circuits whose answers can be worked by hand."""

from math import pi

from checker.model.network import Network
from checker.solver.networks.solve import solve_network
from tests.support.device_laws import WATER
from tests.support.networks import network_of

WEIGHT, AREA = 9806.65, pi / 4 * 0.1**2
CURVE = [(0, 50), (0.04, 10)]  # H = 50 - 1000 Q


def head(metres, **keys):
    return {"pressure": 2e5 + WEIGHT * metres} | keys


def line(start, end, **keys):
    """Its fL/D is 20."""
    return {"ends": (start, end), "friction": 0.02} | keys


def item(kind, start, end, **keys):
    return {"kind": kind, "ends": (start, end)} | keys


def pump(start, end, **keys):
    return item("pump", start, end, **{"curve": CURVE} | keys)


def circuit(nodes, lines, items, **fluid):
    return network_of(nodes, lines, equipment=items, **fluid or WATER)


def solved(first, *others, **fluid):
    return solve_network(first if isinstance(first, Network) else circuit(first, *others, **fluid))
