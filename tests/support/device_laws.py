"""Each kind of link's law, written apart from the solver, to hold a solution against."""

from math import isnan, log, pi, sqrt

import numpy as np
from fluids.flow_meter import C_Reader_Harris_Gallagher, dP_orifice, orifice_expansibility
from pytest import approx
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq, minimize_scalar

G = 9.80665
WATER = {"density": 1000.0, "viscosity": 1e-3, "vapor_pressure": 2300.0}
NITROGEN = {"molar_mass": 0.028, "viscosity": 1.8e-5, "temperature": 300.0}
WORK = 8.314462618 / 0.028 * 300  # p / rho of that gas
FRICTION = 0.02
CLOSE = 1e-6


def density(is_gas, pressure):
    return pressure / WORK if is_gas else 1000.0


def flow_per_kv(is_gas, inlet, outlet):
    """IEC 60534-2-1 in kg/h and kPa, with FL 0.9 and xT 0.7."""
    n6 = sqrt(999.1 / 100)
    if is_gas:
        x = min(1 - outlet / inlet, 0.7)
        return n6 * (1 - x / 2.1) * sqrt(x * inlet / 1e3 * inlet / WORK) / 3600
    return n6 * sqrt(min(inlet - outlet, 0.81 * (inlet - 0.96 * 2300)) / 1e3 * 1000) / 3600


def orifice_flow(is_gas, bore, pipe, flow, inlet, outlet):
    """By the fluids library, with the discharge coefficient at `flow`."""
    rho, viscosity = density(is_gas, inlet), 1.8e-5 if is_gas else 1e-3
    flow = max(flow, 5000 * pi * viscosity * pipe / 4)
    c = C_Reader_Harris_Gallagher(pipe, bore, rho, viscosity, flow, taps="corner")
    taps = (inlet - outlet) / dP_orifice(pipe, bore, 2.0, 1.0, c)

    def passed(taps):
        factor = orifice_expansibility(pipe, bore, inlet, inlet - taps, 1.4) if is_gas else 1
        return c * factor * pi / 4 * bore**2 * sqrt(2 * rho * taps / (1 - (bore / pipe) ** 4))

    if not is_gas:
        return passed(min(taps, inlet - 0.96 * 2300))
    if taps < inlet / 2:
        return passed(taps)
    return passed(min(taps, minimize_scalar(lambda t: -passed(t), bounds=(0, inlet)).x))


def line_resistance(is_gas, flow, bore, inlet, outlet):
    """fL/D of a level line: Darcy-Weisbach, or isothermal flow."""
    flux = flow / (pi / 4 * bore**2)
    if is_gas:
        outlet = max(outlet, flux * sqrt(WORK))
        return (inlet**2 - outlet**2) / (flux**2 * WORK) - 2 * log(inlet / outlet)
    return 2000 * (inlet - outlet) / flux**2


def _inlet_of_line(is_gas, flow, line, outlet):
    bore, flux = line["diameter"], flow / (pi / 4 * line["diameter"] ** 2)
    resistance = FRICTION * line["length"] / bore
    if not is_gas or flux < 1e-9:
        return outlet + resistance * flux**2 / 2000
    lowest = max(outlet, flux * sqrt(WORK))
    return brentq(
        lambda inlet: line_resistance(True, flow, bore, inlet, outlet) - resistance, lowest, 1e12
    )


def assert_lawful(is_gas, nodes, lines, equipment, solution):
    """Mass balances to 1e-9 at every node, and every link obeys its law."""
    flows, pressure = solution.flow, solution.pressure
    balance = np.array([node.get("supply", 0.0) - node.get("demand", 0.0) for node in nodes])
    for link, flow in zip((*lines, *equipment), flows, strict=True):
        balance[list(link["ends"])] += -flow, flow
    is_free = ["pressure" not in node for node in nodes]
    assert np.abs(balance[is_free]).max(initial=0) <= 1e-9 * max(np.abs(flows).max(), 1e-9)

    duties = [None] * len(lines) + list(solution.equipment)
    for link, flow, duty in zip((*lines, *equipment), flows.tolist(), duties, strict=True):
        start, end = link["ends"][:: -1 if flow < 0 else 1]
        rise = nodes[end].get("elevation", 0) - nodes[start].get("elevation", 0)
        inlet, outlet = pressure[start], pressure[end] + 1000 * G * rise
        if link.get("closed") or isnan(inlet):
            assert flow == 0
        elif duty is None:
            assert inlet == approx(_inlet_of_line(is_gas, abs(flow), link, outlet), rel=CLOSE)
        elif link["kind"] == "orifice":
            pipe = duty.working.get("inlet_bore", duty.working.get("outlet_bore"))
            if pipe and inlet - outlet > 1e-4 * inlet:
                passed = orifice_flow(is_gas, link["bore"], pipe, abs(flow), inlet, outlet)
                assert abs(flow) == approx(passed, rel=1e-5 if pipe >= 0.05 else 1e-2)
        else:
            _LAWS[link["kind"]](is_gas, link, flow, inlet, outlet, duty, pressure[end])


def _assert_wide_open(is_gas, kv, flow, inlet, outlet):
    if kv is None:
        assert inlet == approx(outlet, rel=CLOSE)
    else:
        assert inlet >= outlet * (1 - CLOSE)
        low, high = (
            flow_per_kv(is_gas, max(inlet * k, outlet), outlet) for k in (1 - CLOSE, 1 + CLOSE)
        )
        assert kv * low <= abs(flow) <= kv * high


def _pump(is_gas, pump, flow, inlet, outlet, duty, _):
    head = (outlet - inlet) / (1000 * G)
    assert duty.state == ("running" if flow > 0 else "stalled")
    if "flow" in pump:
        assert (flow, duty.metrics["head"]) == approx((pump["flow"], head), rel=1e-9, abs=1e-9)
        return
    speed, curve = pump.get("speed", 1), PchipInterpolator(*np.array(pump["curve"]).T)
    if flow <= 0:
        assert flow == 0 and head >= speed**2 * curve(0) - 1e-4
    elif flow / 1000 / speed <= pump["curve"][-1][0]:
        assert head == approx(speed**2 * curve(flow / 1000 / speed), abs=1e-4)
    else:
        assert "OFF_CURVE" in {remark.name for remark in duty.remarks}


def _compressor(is_gas, item, flow, inlet, outlet, duty, _):
    given = item.get("outlet_pressure") or item["ratio"] * inlet
    assert flow >= 0 and given >= inlet * (1 - CLOSE)
    assert outlet == approx(given, rel=CLOSE) or (flow == 0 and outlet > given)


def _control_valve(is_gas, valve, flow, inlet, outlet, duty, _):
    held, kv = valve.get("flow"), valve.get("kv")
    if held is None:
        _assert_wide_open(is_gas, kv * valve.get("opening", 1), flow, inlet, outlet)
    elif flow < held * (1 - 1e-9):
        assert "FLOW_NOT_HELD" in {remark.name for remark in duty.remarks}
        _assert_wide_open(is_gas, kv or 0, flow, inlet, outlet)
    else:
        assert flow == approx(held, rel=1e-9)
        if kv or inlet > outlet:
            needed = held / flow_per_kv(is_gas, inlet, outlet)
            assert duty.metrics["required_kv"] == approx(needed, rel=CLOSE)
            assert needed <= (kv or needed) * (1 + CLOSE)


def _regulator(is_gas, item, flow, inlet, outlet, duty, at_outlet):
    setting, kv = item["outlet_pressure"], item.get("kv")
    assert flow >= 0
    if duty.state == "closed":
        assert flow == 0 and (at_outlet >= setting * (1 - CLOSE) or outlet >= inlet * (1 - CLOSE))
    elif duty.state == "active":
        assert at_outlet == approx(setting, rel=CLOSE) and inlet >= outlet * (1 - CLOSE)
        assert not kv or flow <= kv * flow_per_kv(is_gas, inlet * (1 + CLOSE), outlet)
    else:
        assert at_outlet <= setting * (1 + CLOSE)
        _assert_wide_open(is_gas, kv, flow, inlet, outlet)


def _check_valve(is_gas, valve, flow, inlet, outlet, duty, _):
    assert duty.state == ("open" if flow > 0 else "closed")
    if flow > 0:
        _assert_wide_open(is_gas, valve.get("kv"), flow, inlet, outlet)
    else:
        assert flow == 0 and outlet >= inlet * (1 - CLOSE)


_LAWS = {
    "pump": _pump,
    "compressor": _compressor,
    "control-valve": _control_valve,
    "regulator": _regulator,
    "check-valve": _check_valve,
}
