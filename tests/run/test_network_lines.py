"""From a network in a spec to its judged lines."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.cli import REPOSITORY, linegate
from tests.support.network_specs import GAS, LIQUID, chain, changed, check, link, metrics, record
from tests.support.specs import gas_line, velocity_rule

pytestmark = pytest.mark.usefixtures("no_advice")

HEAVY = GAS | {"molar_mass": "44 g/mol"}
SEGMENTS = [
    {"inner_diameter": "100 mm", "length": "30 m", "rise": "4 m", "fittings": {"gate-valve": 1}},
    {"inner_diameter": "70 mm", "length": "10 m", "rise": "-1 m", "reducer": "gradual"},
]
TURNED = [
    {"inner_diameter": "70 mm", "length": "10 m", "rise": "1 m"},
    SEGMENTS[0] | {"rise": "-4 m", "reducer": "gradual"},
]


def one_line(line, nodes, **keys):
    return {"id": "N", "temperature": "300 K", "nodes": nodes, "lines": [line]} | keys


@pytest.mark.parametrize("end", ["inlet", "outlet"])
@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"fluid": "nitrogen"},
        {"fluid": "water"},
        {"method": "weymouth"},
        {"fluid": {"density": "9 kg/m3", "viscosity": "0.02 cP", "phase": "gas"}},
    ],
)
def test_a_network_of_one_line_equals_the_single_line(tmp_path, keys, end):
    pipe = {"inner_diameter": "100 mm", "length": "50 m", "rise": "7 m", "k": 2}
    given_end = {"inlet_pressure": None} | {f"{end}_pressure": "10 bara"}
    nodes = [{"id": "A", "pressure": "10 bara"}, {"id": "B", "demand": "1 kg/s"}]
    if end == "outlet":
        nodes = [{"id": "A", "supply": "1 kg/s"}, {"id": "B", "pressure": "10 bara"}]
    network = one_line(link("AB", "A", "B", **pipe), nodes, **{"fluid": GAS} | keys)
    code, lines, _ = record(tmp_path, network, lines=[gas_line(**pipe, **keys, **given_end)])
    assert code == 0
    assert metrics(lines, "AB") == pytest.approx(metrics(lines, "L-1"), rel=1e-8)


def test_a_line_that_runs_backwards_is_the_same_pipe_typed_from_its_other_end(tmp_path):
    nodes = [{"id": "A", "demand": "1 kg/s"}, {"id": "B", "pressure": "10 bara"}]
    network = one_line(link("AB", "A", "B", segments=SEGMENTS), nodes, fluid=GAS)
    single = gas_line(length=None, inner_diameter=None, segments=TURNED)
    rule = velocity_rule(metric="mass_flow", max="0.9 kg/s")
    code, lines, _ = record(tmp_path, network, lines=[single], rules=[rule])
    assert metrics(lines, "AB") == pytest.approx(metrics(lines, "L-1") | {"mass_flow": -1})
    assert code == 1
    assert any(at["outcome"] == "fail" for at in lines["AB"]["design"]["checks"])
    assert "runs backwards" in linegate(tmp_path, "explain", "AB", "spec.yaml").stdout


@settings(max_examples=5, deadline=None, derandomize=True, database=None)
@given(
    st.lists(
        st.tuples(st.floats(0, 0.5), st.integers(0, 20), st.booleans()), min_size=3, max_size=6
    ),
    st.sampled_from([GAS, LIQUID]),
)
def test_in_a_ring_mass_balances_and_lines_meet_at_one_pressure(tmp_path_factory, stops, fluid):
    nodes = [{"id": "n0", "pressure": "10 bara"}] + [
        {"id": f"n{at}", "demand": f"{demand:.3f} kg/s", "elevation": f"{height} m"}
        for at, (demand, height, _) in enumerate(stops[1:], start=1)
    ]
    ends = [(at, (at + 1) % len(stops))[:: -1 if stop[2] else 1] for at, stop in enumerate(stops)]
    links = [link(f"L{at}", f"n{a}", f"n{b}") for at, (a, b) in enumerate(ends)]
    network = chain(fluid=fluid, nodes=nodes, lines=links)
    code, lines, _ = record(tmp_path_factory.mktemp("ring"), network)
    assert code == 0
    arriving, pressures = [0.0] * len(stops), {0: 10e5}
    for at, (a, b) in enumerate(ends):
        found = metrics(lines, f"L{at}")
        arriving[a] -= found["mass_flow"]
        arriving[b] += found["mass_flow"]
        if found["mass_flow"]:
            upstream, downstream = (a, b) if found["mass_flow"] > 0 else (b, a)
            for node, key in ((upstream, "inlet_pressure"), (downstream, "outlet_pressure")):
                assert pressures.setdefault(node, found[key]) == pytest.approx(found[key], rel=1e-8)
    assert arriving[1:] == pytest.approx([round(stop[0], 3) for stop in stops[1:]], abs=1e-9)


def test_each_node_converts_its_flow_with_its_own_fluid_and_the_streams_mix(tmp_path):
    nodes = [
        {"id": "A", "supply": "10 mol/s"},
        {"id": "B", "supply": "30 mol/s", "fluid": HEAVY, "temperature": "400 K"},
        {"id": "C", "pressure": "2 bara"},
    ]
    _, lines, _ = record(tmp_path, chain(nodes=nodes))
    blend = metrics(lines, "BC")
    assert blend["mass_flow"] == pytest.approx(10 * 0.028 + 30 * 0.044)
    # With one gamma, molar heat capacities are equal: 375 K and 40 g/mol by mole.
    assert blend["outlet_density"] == pytest.approx(2e5 * 0.040 / (8.314462618 * 375))
    sheet = linegate(tmp_path, "explain", "BC", "spec.yaml").stdout
    assert "17.5 % from A; 82.5 % from B" in sheet


def test_a_blend_answers_to_the_rules_for_each_of_its_fluids(tmp_path):
    nodes = [
        {"id": "A", "supply": "0.1 kg/s"},
        {"id": "B", "supply": "0.1 kg/s", "fluid": "oxygen"},
        {"id": "C", "pressure": "2 bara"},
    ]
    rules = [velocity_rule(), velocity_rule(id="o2", max="1 m/s", when={"fluid": "oxygen"})]
    _, lines, _ = record(tmp_path, chain(nodes=nodes), rules=rules)
    failed = [n for n in lines if any(c["outcome"] == "fail" for c in lines[n]["design"]["checks"])]
    assert failed == ["BC"]


def test_a_lines_own_temperature_holds_for_that_line_only(tmp_path):
    _, lines, _ = record(tmp_path, changed(chain(), "lines", "AB", temperature="350 K"))
    assert [metrics(lines, name)["inlet_temperature"] for name in lines] == [350, 300]


def test_cases_change_nodes_and_lines_and_may_be_skipped(tmp_path):
    cases = {
        "normal": None,
        "aged": {"BC": {"roughness": "1 mm"}},
        "shut": {"C": {"demand": None}},
        "later": {"skip": "not built yet"},
    }
    code, lines, _ = record(tmp_path, chain(cases=cases), rules=[velocity_rule(min="1 m/s")])
    assert code == 0
    assert metrics(lines, "AB", "aged") == metrics(lines, "AB", "normal")
    # Fully rough: 1 / sqrt(f) = -2 log10(0.01 / 3.7).
    assert metrics(lines, "BC", "aged")["friction_factor"] == pytest.approx(0.0379, rel=0.005)
    assert metrics(lines, "BC", "shut")["mass_flow"] == 0
    assert lines["BC"]["later"]["status"] == "skipped"


@pytest.mark.parametrize("keys", [{"fluid": "water"}, {"method": "panhandle-a"}, {"fluid": "air"}])
def test_a_dead_leg_passes_the_default_pack_without_a_warning(tmp_path, keys):
    nodes = [{"id": "A", "pressure": "10 bara"}, {"id": "B", "demand": "1 kg/s"}, {"id": "C"}]
    network = chain(nodes=nodes, fittings={"globe-valve": 1}, **keys)
    _, lines, _ = record(tmp_path, network, rules="default")
    assert {at["outcome"] for at in lines["BC"]["design"]["checks"]} == {"pass"}


@pytest.mark.reads_advice
def test_a_dead_leg_is_still_held_to_its_pressures(tmp_path):
    (tmp_path / "linegate.yaml").write_text("{version: 1, sizes: [4]}")  # no size can help
    network = changed(chain(), "nodes", "C", demand="0 kg/s")
    assert record(tmp_path, network | {"design_pressure": "9 bara"})[0] == 1
    rule = {"id": "p", "metric": "outlet_pressure", "min": "11 bara", "source": "A test"}
    assert record(tmp_path, network, rules=[rule])[0] == 1


def test_a_typed_rise_gives_the_elevations_where_no_node_has_one(tmp_path):
    _, lines, _ = record(tmp_path, changed(chain(fluid=LIQUID), "lines", "AB", rise="10 m"))
    assert [metrics(lines, name)["static_drop"] for name in lines] == pytest.approx([98066.5, 0])


def test_inherited_flows_pressures_and_adiabatic_give_way(tmp_path):
    defaults = {"flow": "9 kg/s", "outlet_pressure": "2 bara", "method": "adiabatic"}
    code, lines, _ = record(tmp_path, chain(), defaults=defaults)
    assert (code, lines["AB"]["design"]["method"]) == (0, "isothermal")
    assert metrics(lines, "AB")["mass_flow"] == pytest.approx(1)
    assert "replaces adiabatic" in linegate(tmp_path, "explain", "AB", "spec.yaml").stdout


def test_a_pipe_class_ranks_just_below_the_level_that_names_it(tmp_path):
    network = chain(inner_diameter=None, size=4, wall="5 mm", pipe_class="thin")
    classes = {"thin": {"wall": "2 mm"}, "thick": {"wall": "10 mm"}}
    network = changed(network, "lines", "BC", pipe_class="thick")
    _, lines, _ = record(tmp_path, network, pipe_classes=classes)
    bores = [metrics(lines, name)["inner_diameter"] for name in lines]
    assert bores == pytest.approx([0.1043, 0.0943])


def test_tolerances_solve_the_whole_network_again(tmp_path):
    network = chain(tolerances={"flow": "20 %", "bore": "10 %"})
    code, lines, _ = record(tmp_path, network, rules=[velocity_rule(max="15 m/s")])
    corner = metrics(lines, "BC", "design+tolerance")
    assert (corner["mass_flow"], corner["inner_diameter"]) == pytest.approx((1.2, 0.09))
    upstream = metrics(lines, "AB", "design+tolerance")
    assert corner["inlet_pressure"] == pytest.approx(upstream["outlet_pressure"])
    assert code == 1


@pytest.mark.parametrize("fluid", [GAS, LIQUID])
def test_a_shortage_is_infeasible_and_names_the_bottleneck_once(tmp_path, fluid):
    network = changed(chain(fluid=fluid), "lines", "BC", inner_diameter="10 mm")
    code, lines, _ = record(tmp_path, network)
    assert code == 1
    assert {lines[name]["design"]["status"] for name in lines} == {"infeasible"}
    assert "outlet_pressure" not in metrics(lines, "BC")
    text = check(tmp_path, network).stdout
    assert 'node "C", and the bottleneck is line "BC"' in text
    assert text.count("solvable") == 1
    assert ("% of the demand" in text) == (fluid is GAS)
    assert linegate(tmp_path, "explain", "AB", "spec.yaml").stdout.count("no solution") == 1


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (link("BC", "C", "B", fittings={"check-valve-swing": 1}), "backwards through a check"),
        (link("BC", "C", "B", fittings={"NRV-7": {"k": 2}}), "backwards through a check"),
        (link("BC", "B", "C", fluid=HEAVY), "other than its own"),
    ],
)
def test_a_solution_that_the_lines_do_not_allow_is_not_evaluated(tmp_path, line, cause):
    network = chain(lines=[link("AB", "A", "B"), line])
    code, lines, _ = record(tmp_path, network)
    assert (code, lines["AB"]["design"]["status"]) == (2, "not-evaluated")
    assert cause in check(tmp_path, network).stdout


def test_a_skipped_line_stays_open_and_says_so(tmp_path):
    network = changed(chain(), "lines", "AB", skip="by the vendor")
    _, lines, problems = record(tmp_path, network)
    assert lines["AB"]["design"]["status"] == "skipped"
    assert metrics(lines, "BC")["inlet_pressure"] < 10e5
    assert "carries flow" in problems[0]["message"]


def test_relief_lines_keep_their_mach_rules_and_need_no_set_pressure(tmp_path):
    nodes = [
        {"id": "A", "supply": "2.5 kg/s", "set_pressure": "60 barg"},
        {"id": "B"},
        {"id": "C", "pressure": "1.1 bara"},
    ]
    code, lines, _ = record(tmp_path, chain(nodes=nodes), rules="relief")
    outcomes = {
        name: {at["rule"]: at["outcome"] for at in cases["design"]["checks"]}
        for name, cases in lines.items()
    }
    assert code == 1
    assert outcomes["AB"]["relief-tailpipe-mach"] == "pass"
    assert outcomes["BC"]["relief-header-mach"] == "fail"


def test_a_choked_exit_stands_above_its_node_and_fails(tmp_path):
    nodes = [{"id": "A", "supply": "6 kg/s"}, {"id": "B"}, {"id": "C", "pressure": "1 bara"}]
    code, lines, _ = record(tmp_path, chain(nodes=nodes))
    assert (code, lines["BC"]["design"]["choked"]) == (1, True)
    flux = 6 / (3.141592653589793 / 4 * 0.1**2)
    exit_pressure = flux * (8.314462618 * 300 / 0.028) ** 0.5
    assert metrics(lines, "BC")["outlet_pressure"] == pytest.approx(exit_pressure)


def test_a_line_rule_on_set_pressure_gives_way_only_to_one_on_nodes(tmp_path):
    limit = {"formula": "0.1 * set_pressure", "units": {"set_pressure": "barg"}, "result": "barg"}
    rules = [velocity_rule(), velocity_rule(id="back", metric="inlet_pressure", max=limit)]
    network = changed(chain(), "nodes", "B", supply="0.1 kg/s", set_pressure="20 barg")
    assert record(tmp_path, network, rules=rules)[0] == 2


def test_a_shortcut_that_passes_more_than_the_choke_allows_is_not_evaluated(tmp_path):
    nodes = [{"id": "A", "pressure": "10 bara"}, {"id": "B", "pressure": "5 bara"}]
    network = chain(nodes=nodes, lines=[link("AB", "A", "B")], method="inlet-density")
    code, lines, _ = record(tmp_path, network)
    assert (code, lines["AB"]["design"]["status"]) == (2, "not-evaluated")


def test_equipment_given_by_a_drop_is_the_same_in_every_case(tmp_path):
    fittings = {"F-1": {"drop": "0.1 bar", "flow": "1 kg/s"}}
    cases = {"high": {}, "low": {"A": {"pressure": "5 bara"}}}
    _, lines, _ = record(tmp_path, chain(fittings=fittings, friction=0.02, cases=cases))
    high, low = (metrics(lines, "AB", case)["resistance"] for case in cases)
    assert high == pytest.approx(low)


def test_the_example_in_the_manual_passes(tmp_path):
    page = (REPOSITORY / "docs" / "networks.md").read_text(encoding="utf-8")
    (tmp_path / "flare.yaml").write_text(page.split("```yaml file=flare.yaml\n")[1].split("```")[0])
    run = linegate(tmp_path, "check", "--rules", "relief", "--strict", "--format", "json")
    assert run.code == 0
    described = {line["id"]: line["description"] for line in run.record["lines"]}
    assert [at["fluid"] for at in described.values()] == ["fuel", "nitrogen", "fuel, nitrogen"]
    assert described["H-1"]["network"] == "flare"
