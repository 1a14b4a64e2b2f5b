"""Small networks with equipment, as a user would type them."""

from tests.support.network_specs import GAS, check, link

WATER = {"density": "1000 kg/m3", "viscosity": "1 cP", "vapor_pressure": "2.3 kPa"}
CURVE = [
    {"flow": "0 m3/h", "head": "60 m"},
    {"flow": "36 m3/h", "head": "52 m"},
    {"flow": "72 m3/h", "head": "30 m"},
]


def _with(base, changes):
    return {key: value for key, value in (base | changes).items() if value is not None}


def pumped(pump=(), valve=(), **changes):
    """tank, S, pump P, D, valve V, E, drum. A change to None removes the key."""
    nodes = [{"id": name} for name in "abcd"]
    network = {
        "id": "N",
        "fluid": WATER,
        "inner_diameter": "100 mm",
        "length": "20 m",
        "nodes": [
            {"id": "tank", "pressure": "1 barg"},
            *nodes,
            {"id": "drum", "pressure": "4 barg"},
        ],
        "lines": [link("S", "tank", "a"), link("D", "b", "c"), link("E", "d", "drum")],
        "equipment": [
            _with(link("P", "a", "b", kind="pump", curve=CURVE), dict(pump)),
            _with(
                link("V", "c", "d", kind="control-valve", kv=60, fl=0.9, flow="36 m3/h"),
                dict(valve),
            ),
        ],
    }
    return _with(network, changes)


def let_down(item=(), **changes):
    """main, A, regulator R, B, user."""
    network = {
        "id": "N",
        "fluid": GAS,
        "temperature": "300 K",
        "inner_diameter": "100 mm",
        "length": "20 m",
        "nodes": [
            {"id": "main", "pressure": "8 barg"},
            {"id": "a"},
            {"id": "b"},
            {"id": "user", "demand": "0.3 kg/s"},
        ],
        "lines": [link("A", "main", "a"), link("B", "b", "user")],
        "equipment": [
            _with(link("R", "a", "b", kind="regulator", outlet_pressure="3 barg"), dict(item))
        ],
    }
    return _with(network, changes)


class Checked:
    """The JSON record of one network, by id."""

    def __init__(self, folder, network, **keys):
        run = check(folder, network, "--format", "json", **keys)
        self.code, self.record = run.code, run.record
        self.problems = self.record["problems"]
        self.messages = " | ".join(f"{at['message']}; {at.get('mend')}" for at in self.problems)
        self.cases = {case["name"]: case for case in self.record["networks"][0]["cases"]}

    def node(self, name, case="design"):
        return next(node for node in self.cases[case]["nodes"] if node["id"] == name)

    def item(self, name, case="design"):
        return next(item for item in self.cases[case]["equipment"] if item["id"] == name)

    def line(self, name, case="design"):
        line = next(line for line in self.record["lines"] if line["id"] == name)
        return next(own for own in line["cases"] if own["name"] == case)
