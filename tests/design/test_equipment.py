"""Equipment as typed, to what the solver is given, or to an error at its place."""

from math import isnan

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from checker.design.networks.networks import resolve_networks
from checker.read.package import read_package
from tests.support.circuits import CURVE, WATER, let_down, pumped
from tests.support.network_specs import GAS, changed, link
from tests.support.specs import gas_line, write_yaml

G = 9.80665
OIL = {"density": "800 kg/m3", "viscosity": "2 cP"}


@pytest.fixture
def plan(tmp_path):
    def planned(network):
        package = read_package([write_yaml(tmp_path / "a.yaml", networks=[network])])
        (found,) = resolve_networks(package)
        return found._replace(problems=(*package.problems, *found.problems))

    return planned


@pytest.fixture
def items(plan):
    """By id, in the network's last case."""

    def resolved(network):
        found = plan(network)
        assert not found.problems
        return {item.id: item for item in found.network.cases[-1].equipment}

    return resolved


def curve(*points):
    return [dict(zip(("flow", "head", "efficiency"), point, strict=False)) for point in points]


@pytest.mark.parametrize(
    ("flow", "head", "volume", "metres"),
    [
        ("36 m3/h", "40 m", 0.01, 40),
        ("100 gpm", "100 ft", 100 * 3.785411784e-3 / 60, 30.48),
        ("8 kg/s", "4 bar", 0.01, 4e5 / (800 * G)),
        ("10 L/s", "40 mlc", 0.01, 40),
    ],
)
def test_a_curve_is_read_in_any_units(items, flow, head, volume, metres):
    pump = items(pumped({"curve": curve((0, "90 m"), (flow, head))}, fluid=OIL))["P"]
    assert pump.given.curve[1][:2] == pytest.approx((volume, metres))
    assert any("typed as a pressure" in text for text in pump.assumptions) == ("bar" in head)


@settings(max_examples=10, derandomize=True, deadline=None)
@given(st.permutations([*CURVE, {"flow": "10 m3/h", "head": "61 m"}]))
def test_the_order_of_a_humped_curves_points_does_not_matter(tmp_path_factory, points):
    path = tmp_path_factory.mktemp("curve") / "a.yaml"
    package = read_package([write_yaml(path, networks=[pumped({"curve": list(points)})])])
    pump = resolve_networks(package)[0].plans[0].equipment[0]
    assert [point.head for point in pump.curve] == [60, 61, 52, 30]


@pytest.mark.parametrize(
    ("keys", "share"),
    [
        ({"speed": "90 %"}, 0.9),
        ({"speed": 0.9}, 0.9),
        ({"speed": 1.1}, 1.1),
        ({"speed": "2700 rpm", "rated_speed": "3000 RPM"}, 0.9),
    ],
)
def test_speed_is_a_share_of_the_curves(items, keys, share):
    assert items(pumped(keys))["P"].given.speed == pytest.approx(share)


@pytest.mark.parametrize("typed", [75, "75 %", "75%", 0.75])
def test_a_share_may_be_a_bare_percentage(items, typed):
    points = curve((0, "60 m"), ("36 m3/h", "50 m", typed))
    found = items(pumped({"curve": points}, {"flow": None, "opening": typed}))
    assert found["P"].given.curve[1].efficiency == found["V"].given.opening == 0.75


@pytest.mark.parametrize("kind", ["control valve", "Control_Valve", "CONTROL-VALVE"])
def test_a_kind_is_read_however_it_is_spaced(items, kind):
    assert items(pumped(valve={"kind": kind}))["V"].kind == "control-valve"


def test_a_standard_volume_is_held_as_a_mass(items):
    valve = {"kind": "control-valve", "outlet_pressure": None, "flow": "1000 Nm3/h"}
    network = let_down(valve, fluid=GAS | {"molar_mass": "20 g/mol"})
    network = changed(network, "nodes", "user", demand=0, pressure="1 barg")
    found = items(network)["R"].given
    assert not found.flow_is_volume
    assert found.flow == pytest.approx(1000 / 22.414 * 20 / 3600, rel=1e-4)


def test_a_case_replaces_the_alternative_of_what_it_gives(items):
    case = {"P": {"flow": "20 m3/h"}, "V": {"cv": 100, "opening": "40 %", "fl": None}}
    found = items(pumped({"speed": 0.9}, cases={"normal": {}, "other": case}))
    pump, valve = found["P"].given, found["V"].given
    assert (pump.curve, pump.speed, pump.flow) == ((), 1, pytest.approx(20 / 3600))
    assert (valve.kv, valve.opening) == (86.5, 0.4)
    assert isnan(valve.flow) and isnan(valve.fl)
    assert ("speed", "0.9", "equipment", "not used") in [row[:4] for row in found["P"].inputs]
    assert ("opening", "40 %", "case", 0.4) in [row[:4] for row in found["V"].inputs]


@pytest.mark.parametrize(
    "case",
    [{"P": {"closed": True}}, {"P": {"speed": 0}}, {"V": {"flow": 0}}, {"V": {"opening": 0}}],
)
def test_a_case_closes_an_item(items, case):
    found = items(pumped(cases={"shut": case}))
    assert {name for name, item in found.items() if item.given.closed} == set(case)


def test_a_gauge_setting_counts_from_the_air_at_its_own_height(items):
    network = changed(let_down(length="200 m"), "nodes", "b", elevation="100 m")
    air = 101325 - 1.2 * G * 100
    assert items(network)["R"].given.outlet_pressure == pytest.approx(3e5 + air, abs=10)


def test_a_node_with_no_elevation_is_at_zero_beside_an_item_too(plan):
    network = changed(pumped(), "nodes", "a", elevation="2 m")
    network = changed(
        changed(network, "nodes", "c", elevation="5 m"), "nodes", "d", elevation="6 m"
    )
    assert plan(network).plans[0].elevations == [0, 2, 0, 5, 6, 0]


def test_a_pumped_liquid_is_saturated_at_its_source_and_not_at_its_boiler(plan):
    found = plan(pumped(fluid="water", temperature="saturated"))
    # Steam tables: 120.4 degC at 2.013 bar, and 151.9 degC at the drum's 5.013 bar.
    assert found.plans[0].boundary.streams[0].case.fluid.temperature == pytest.approx(
        393.57, abs=0.1
    )


def test_a_compressors_gas_is_described_at_its_suction(items):
    compressor = {"kind": "compressor", "outlet_pressure": None, "ratio": "3:1"}
    network = let_down(compressor, fluid="propane")
    network = changed(network, "nodes", "user", demand=0, pressure="20 barg")
    assert items(network)["R"].given.ratio == 3  # at 21 bar and 300 K propane is a liquid


def test_a_line_after_a_pump_may_be_too_hot_for_the_pumps_source(plan):
    network = pumped(fluid="water", temperature="80 degC")
    found = plan(changed(network, "lines", "D", temperature="160 degC"))
    assert not found.problems
    assert found.plans[0].lines[1].fluid.density == pytest.approx(907.5, rel=1e-3)


def _two_liquids(network):
    return changed(network, "nodes", "drum", fluid=OIL)


REFUSED = [
    (pumped({"kv": 5}), "kv", "kv is for kind control-valve or regulator or check-valve"),
    (pumped(cases={"a": {"V": {"speed": 1}}}), "speed", "speed is for kind pump"),
    (pumped(cases={"a": {"V": {"kind": "pump"}}}), "kind", "a case cannot change the kind"),
    (pumped(cases={"a": {"closed": True}}), "closed", "does not say what it is for"),
    (pumped(cases={"a": {"P": {"curve": None}}}), "curve", "to shut it, write closed: true"),
    (pumped(cases={"a": {"PP": {"closed": True}}}), "PP", "no node, line or equipment"),
    (pumped({"id": "a"}, cases={"x": {"a": {}}}), "a:", "both a node and equipment"),
    (pumped({"curve": CURVE[:1]}), "curve", "at least two points"),
    (pumped({"curve": [*CURVE, dict(CURVE[1])]}), "36 m3/h", "two points at a flow"),
    (pumped({"curve": curve((0, "5 m"), ("9 m3/h", "9 m"))}), "9 m", "highest at its highest flow"),
    (pumped({"curve": curve((0, 60), ("9 m3/h", "9 m"))}), "60", "has no unit"),
    (pumped({"curve": curve((0, "6 barg"), ("9 m3/h", "9 m"))}), "6 barg", "is not a head"),
    (pumped({"curve": curve((0, "60 m"), ("9 Nm3/h", "9 m"))}), "Nm3/h", "standard volume of gas"),
    (pumped({"curve": curve((0, "60 m"), ("9 m3/h", "9 m", 120))}), "120", "from 0 to 100 %"),
    (pumped({"npsh_required": "3 mH2O"}, fluid=OIL), "3 mH2O", "water or of this liquid"),
    (_two_liquids(pumped({"npsh_required": "0.3 bar"})), "0.3 bar", "rests on a density"),
    (pumped({"curve": None}), "P", "has no curve or flow"),
    (pumped({"flow": "9 m3/h"}), "flow", "curve and flow are alternatives"),
    (pumped({"speed": "2900 rpm"}), "2900 rpm", "add rated_speed"),
    (pumped({"speed": 90}), "90", "could be a percentage, rpm or Hz"),
    (pumped({"speed": "50 Hz"}), "50 Hz", "neither a share nor in rpm"),
    (pumped({"speed": "900 %"}), "900 %", "too far to scale"),
    (pumped({"curve": None, "flow": "9 m3/h", "speed": 0.9}), "0.9", "has a duty flow"),
    (pumped({"skip": "a spare"}), "skip", "closed: true"),
    (pumped({"head": "50 m"}), "head", "its head is worked out"),
    (pumped({"to": "a"}), "to", "to itself"),
    (pumped({"to": "nowhere"}), "nowhere", "unknown node"),
    (pumped({"id": "V"}), "V", 'duplicate id "V"'),
    (pumped({"id": "D"}), "D", 'duplicate id "D"'),
    (pumped(valve={"fl": 90}), "fl", "fl is above 1"),
    (pumped(valve={"opening": 50}), "opening", "flow and opening are alternatives"),
    (pumped(valve={"kv": None, "flow": None, "opening": 50}), "V", "has no kv, cv, flow or drop"),
    (pumped(valve={"kind": "PRV"}), "PRV", "pressure-reducing valve or a pressure relief valve"),
    (pumped({"kind": "compressor", "curve": None, "ratio": 2}), "compressor", "write kind: pump"),
    (pumped(closed=True), "closed", "only a network's line or equipment"),
    (pumped(equipment={"P": {}}), "equipment", "equipment must be a list"),
    (let_down({"kind": "pump", "outlet_pressure": None, "curve": CURVE}), "pump", "compressor"),
    (let_down({"kind": "compressor", "outlet_pressure": None, "ratio": 0.5}), "0.5", "below 1"),
    (let_down({"outlet_pressure": "3 bar"}), "3 bar", "gauge or absolute"),
    (let_down({"outlet_pressure": "-2 barg"}), "-2 barg", "at or below vacuum"),
    (let_down({"set_pressure": "3 barg"}), "set_pressure", "is outlet_pressure"),
    (
        changed(let_down(), "lines", "B", fittings={"filter": {"drop": "9 kPa", "flow": "1 kg/s"}}),
        "9 kPa",
        "give the pressure at which it holds",
    ),
]


@pytest.mark.parametrize(("network", "typed", "words"), REFUSED, ids=[row[2] for row in REFUSED])
def test_bad_equipment_is_refused_where_it_was_typed(plan, tmp_path, network, typed, words):
    found = plan(network)
    (problem,) = found.problems
    assert words in f"{problem.message}; {problem.mend}"
    assert problem.mend and problem.severity == "error"
    assert typed in (tmp_path / "a.yaml").read_text().splitlines()[problem.location.line - 1]
    assert not any(found.plans)


def test_a_line_outside_a_network_cannot_be_closed(tmp_path):
    package = read_package([write_yaml(tmp_path / "a.yaml", lines=[gas_line(closed=True)])])
    (problem,) = package.problems
    assert "give another line skip" in problem.mend


def test_a_network_needs_no_lines_if_it_has_equipment(items):
    nodes = [{"id": "a", "pressure": "5 barg"}, {"id": "b", "pressure": "1 barg"}]
    orifice = link("RO", "a", "b", kind="orifice", bore="0.5 in")
    found = items({"id": "N", "fluid": WATER, "nodes": nodes, "equipment": [orifice]})
    assert found["RO"].given.bore == pytest.approx(0.0127)


def test_each_case_resolves_as_it_would_alone(plan):
    cases = {
        "normal": {},
        "trip": {"P": {"closed": True}},
        "rough": {"roughness": "1 mm"},
        "one": {"D": {"length": "70 m"}},
        "hot": {"temperature": "90 degC"},
        "pressed": {"tank": {"pressure": "30 barg"}},
        "again": {},
    }

    def lines(own):
        network = pumped(fluid="water", temperature="20 degC", cases=own)
        return [
            [(line.fluid.density, line.pipe[0].run, line.pipe[0].surface) for line in one.lines]
            for one in plan(network).plans
        ]

    assert lines(cases) == [lines({name: keys})[0] for name, keys in cases.items()]
