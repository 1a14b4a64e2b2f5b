"""Direct integration of the balances of pipe flow, sharing no code with the solver."""

import math

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from checker.properties.coolprop import library
from tests.support.batches import complete

G, R = 9.80665, 8.314462618


def darcy(reynolds, relative_roughness):
    if reynolds <= 2000:
        return 64 / reynolds
    turbulent = max(reynolds, 2300)
    root = brentq(
        lambda x: x + 2 * math.log10(relative_roughness / 3.7 + 2.51 * x / turbulent),
        0.1,
        100,
        xtol=1e-15,
    )
    share = min((reynolds - 2000) / 300, 1)
    return (1 - share) * 0.032 + share / root**2


def resistance(case, flow, viscosity):
    diameter, factor = case["diameter"], case["friction"]
    if factor == "colebrook":
        factor = darcy(4 * flow / (math.pi * diameter * viscosity), case["roughness"] / diameter)
    return factor * case["length"] / diameter + case["k"]


def perfect_gas(case):
    """The drop, outlet temperature and static head of one constant-property segment."""
    case = complete(case)
    flux = case["flow"] / (math.pi / 4 * case["diameter"] ** 2)
    gas, gamma = case["z"] * R / case["molar_mass"], case["gamma"]
    cp, total = gas * gamma / (gamma - 1), resistance(case, case["flow"], case["viscosity"])
    inlet, lift = case["inlet_pressure"], G * case["rise"]

    def slopes(_, state):
        pressure, temperature = inlet - state[0], state[1]
        density = pressure / (gas * temperature)
        v2 = (flux / density) ** 2
        # Unknowns dp and dT, with dv/v = dT/T - dp/p.
        momentum = [1 - density * v2 / pressure, density * v2 / temperature]
        energy = [-v2 / pressure, cp + v2 / temperature]
        if case["method"] != "adiabatic":
            energy = [0, 1]
        if case["method"] == "incompressible":
            momentum = [1, 0]
        loads = [-density * (total * v2 / 2 + lift), -lift * (case["method"] == "adiabatic")]
        dp, dt = np.linalg.solve([momentum, energy], loads)
        return [-dp, dt, density * lift]

    start = [0, case["temperature"], 0]
    scale = abs(slopes(0, start)[0]) * 1e-12
    path = solve_ivp(slopes, (0, 1), start, "DOP853", rtol=1e-12, atol=[scale, 1e-10, 1e-9])
    return path.y[:, -1]


def real_gas(case, coolprop_name):
    """The drop and outlet temperature of one segment, marched in density and temperature."""
    cp = library()
    case = complete(case)
    fluid = cp.AbstractState("HEOS", coolprop_name)
    fluid.specify_phase(cp.iphase_gas)
    fluid.update(cp.PT_INPUTS, case["inlet_pressure"], case["temperature"])
    flow, lift = case["flow"], G * case["rise"]
    flux = flow / (math.pi / 4 * case["diameter"] ** 2)
    conductance = case["heat_transfer"] * math.pi * case["diameter"] * case["length"]

    def slopes(_, state):
        density, temperature = state
        fluid.update(cp.DmassT_INPUTS, density, temperature)
        v2 = (flux / density) ** 2

        def partials(of):
            by_density = fluid.first_partial_deriv(of, cp.iDmass, cp.iT)
            return np.array([by_density, fluid.first_partial_deriv(of, cp.iT, cp.iDmass)])

        force = -density * (resistance(case, flow, fluid.viscosity()) * v2 / 2 + lift)
        momentum = partials(cp.iP) - [v2, 0]
        if case["method"] == "isothermal":
            return [force / momentum[0], 0]
        heat = conductance * (case["ambient"] - temperature) / flow if conductance else 0
        energy = partials(cp.iHmass) - [v2 / density, 0]
        return np.linalg.solve([momentum, energy], [force, heat - lift])

    path = solve_ivp(slopes, (0, 1), [fluid.rhomass(), case["temperature"]], "LSODA", rtol=1e-10)
    fluid.update(cp.DmassT_INPUTS, *path.y[:, -1])
    return case["inlet_pressure"] - fluid.p(), fluid.T()
