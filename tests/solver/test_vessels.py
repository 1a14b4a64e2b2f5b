"""Lines that leave a vessel, against Bernoulli, an isentropic entry and Fanno flow."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

from checker.model.batch import Phase
from checker.properties.coolprop import library
from checker.run.single_line import solve_line, solve_lines
from checker.solver.methods import METHODS

R, BORE = 8.314462618 / 0.028, 0.05
AREA = math.pi / 4 * BORE**2


def line(pressure=3e5, back=1e5, resistance=1.0, gamma=1.4, **keys):
    return {
        "fluid": {"molar_mass": "28 g/mol", "gamma": gamma, "viscosity": "0.018 cP"},
        "inlet_at": "vessel",
        "method": "adiabatic",
        "inner_diameter": f"{BORE} m",
        "length": f"{resistance * BORE / 0.02!r} m",
        "friction": 0.02,
        "inlet_pressure": f"{pressure!r} Pa(a)",
        "outlet_pressure": f"{back!r} Pa(a)",
        "temperature": "300 K",
    } | keys


def posed(keys, unknown, flow):
    return {key: value for key, value in keys.items() if key != unknown} | {
        "flow": f"{flow!r} kg/s"
    }


def discharge(pressure, back, resistance, gamma):
    """The flow, the pressure just inside the pipe, and the choked flow."""

    def heating(mach):
        return 1 + (gamma - 1) / 2 * mach**2

    def to_choke(mach):
        log = math.log((gamma + 1) * mach**2 / (2 * heating(mach)))
        return (1 - mach**2) / (gamma * mach**2) + (gamma + 1) / (2 * gamma) * log

    def inside(mach):
        return pressure * heating(mach) ** (gamma / (1 - gamma))

    def flow(mach):
        return AREA * inside(mach) * mach * math.sqrt(gamma * heating(mach) / (R * 300))

    def exit_pressure(mach):
        left = max(to_choke(mach) - resistance, 0)
        end = brentq(lambda at: to_choke(at) - left, mach, 1, xtol=1e-15)
        return inside(mach) * mach / end * math.sqrt(heating(mach) / heating(end))

    mach = most = brentq(lambda at: to_choke(at) - resistance, 1e-4, 1, xtol=1e-15)
    if exit_pressure(most) < back:
        mach = brentq(lambda at: exit_pressure(at) - back, 1e-4, most, xtol=1e-15)
    return flow(mach), inside(mach), flow(most)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.floats(1.002, 30), st.floats(-2.5, 2.5), st.floats(1.05, 1.67))
def test_a_discharge_is_an_isentropic_entry_and_fanno_flow(ratio, log_resistance, gamma):
    terms = (ratio * 1e5, 1e5, 10**log_resistance, gamma)
    flow, inside, most = discharge(*terms)
    found = solve_line(line(*terms))
    assert found["mass_flow"] == pytest.approx(flow, rel=1e-6)
    assert found["inlet_pressure"] == pytest.approx(inside, rel=1e-6)
    assert found["choked_flow"] == pytest.approx(most, rel=1e-6)
    back = solve_line(posed(line(*terms), "inlet_pressure", flow))
    assert back["source_pressure"] == pytest.approx(ratio * 1e5, rel=1e-6)
    assert back["choked_flow"] == pytest.approx(most, rel=1e-6)


@pytest.mark.parametrize("method", [m.keyword for m in METHODS if m.phase is Phase.GAS])
@pytest.mark.parametrize("fluid", [{}, {"fluid": "methane"}])
def test_every_method_gives_one_line_whichever_is_unknown(method, fluid):
    segments = [{"length": "5 m"}, {"length": "5 m", "inner_diameter": "45 mm", "rise": "2 m"}]
    keys = line(20e5, 18e5, method=method, segments=segments, **fluid)
    del keys["length"], keys["friction"]
    first = solve_line(keys)
    assert first["pressure_drop"] == pytest.approx(2e5)
    head = first["inlet_density"] * first["inlet_velocity"] ** 2 / 2
    assert 20e5 - first["inlet_pressure"] == pytest.approx(head, rel=0.03)
    for unknown in ("inlet_pressure", "outlet_pressure"):
        found = solve_line(posed(keys, unknown, first["mass_flow"]))
        for name in ("source_pressure", "inlet_pressure", "outlet_pressure", "choked_flow"):
            assert found[name] == pytest.approx(first[name], rel=1e-5), (unknown, name)


@pytest.mark.parametrize(("fluid", "pressure"), [("Methane", 100e5), ("CarbonDioxide", 20e5)])
def test_a_named_gas_enters_with_the_vessels_entropy_and_enthalpy(fluid, pressure):
    found = solve_line(line(pressure, fluid=fluid, method="real-gas", temperature="340 K"))
    entropy, enthalpy = library().PropsSI(["S", "H"], "P", pressure, "T", 340, fluid)
    temperature, left = library().PropsSI(
        ["T", "H"], "P", found["inlet_pressure"], "S", entropy, fluid
    )
    assert found["inlet_temperature"] == pytest.approx(temperature, abs=0.01)
    assert found["inlet_velocity"] ** 2 / 2 == pytest.approx(enthalpy - left, rel=1e-4)
    assert found["choking_margin"] == 0


def test_an_isothermal_pipe_keeps_the_vessels_temperature():
    found = solve_line(line(method="isothermal"))
    ratio = found["inlet_pressure"] / 3e5
    flux = 3e5 * math.sqrt(7 / (R * 300) * (ratio ** (2 / 1.4) - ratio ** (2.4 / 1.4)))
    assert found["mass_flow"] == pytest.approx(flux * AREA, rel=1e-9)
    assert found["inlet_temperature"] == found["outlet_temperature"] == 300


@pytest.mark.parametrize("excess", [1.001, 1.5, 50])
def test_too_much_flow_is_rated_from_the_vessel(excess):
    most = discharge(3e5, 1e5, 0.2, 1.4)[2]
    [case] = solve_lines([posed(line(resistance=0.2), "outlet_pressure", excess * most)])
    assert case.status == "infeasible"
    assert case.metrics["choking_margin"] == pytest.approx(1 - excess)
    assert case.metrics["source_pressure"] == 3e5
    assert "inlet_pressure" not in case.metrics


def test_a_line_with_no_length_passes_no_more_than_a_nozzle():
    most = AREA * 3e5 * math.sqrt(1.4 / (R * 300)) / 1.2**3
    keys = posed(line(), "outlet_pressure", 1.1 * most)
    del keys["length"]
    [case] = solve_lines([keys])
    assert case.metrics["choked_flow"] == pytest.approx(most, rel=1e-6)


@pytest.mark.parametrize("ends", [{"inlet_at": "vessel"}, {}])
@pytest.mark.parametrize(
    ("temperature", "pressure", "first", "second", "flow"),
    [
        ("20 degC", "0.05 barg", {"length": "1 m"}, {"size": 6, "length": "10 m"}, 12.52),
        (
            "60 F",
            "4.98 psig",
            {"length": "10 ft", "fittings": {"entrance": 1, "elbow-90-mitre": 1, "gate-valve": 1}},
            {"size": 2, "length": "20 ft"},
            8.78,
        ),
    ],
)
def test_tank_to_tank_is_bernoulli_with_cranes_k(temperature, pressure, first, second, flow, ends):
    keys = {"fluid": "water", "size": 3, "schedule": 40, "temperature": temperature}
    keys |= {"inlet_pressure": pressure, "outlet_pressure": "0 barg", **ends}
    segments = [{"fittings": {"entrance": 1}} | first, second | {"fittings": {"exit": 1}}]
    assert solve_line(keys | {"segments": segments})["mass_flow"] == pytest.approx(flow, rel=2e-3)


@pytest.mark.parametrize(("method", "within"), [("adiabatic", 0.005), ("isothermal", 0.02)])
def test_a_short_vent(method, within):
    keys = {"fluid": "nitrogen", "size": 4, "schedule": 40, "temperature": "20 degC"}
    keys |= {"length": "1 m", "fittings": {"entrance": 1}, "inlet_at": "vessel", "method": method}
    found = solve_line(keys | {"inlet_pressure": "0.15 barg", "outlet_pressure": "0 barg"})
    assert found["mass_flow"] == pytest.approx(1.18, rel=within)
