"""A mesh of 5,000 gas lines, solved by linegate and by pandapipes in one process.

pip install pandapipes
pip install .
python -m tests.benchmarks.network
"""

import sys
from statistics import median
from time import process_time

import numpy as np
import pandapipes
from pandapipes.properties.fluids import create_constant_fluid

from checker.constants import GAS_CONSTANT
from checker.solver.lines import solve
from checker.solver.networks.solve import solve_network
from tests.support.networks import network_of

ROWS, COLUMNS, REPEATS = 50, 51, 7
ATMOSPHERE, SOURCE = 101325.0, 6e5
GAS = {"molar_mass": 0.018, "viscosity": 1.1e-5, "temperature": 288.15}
ROUGHNESS = 1e-4


def mesh():
    """A grid, with one diagonal to make 5,000 lines, fed at two corners."""
    rng = np.random.default_rng(1)
    grid = np.arange(ROWS * COLUMNS).reshape(ROWS, COLUMNS)
    ends = [
        *zip(grid[:, :-1].flat, grid[:, 1:].flat, strict=True),
        *zip(grid[:-1].flat, grid[1:].flat, strict=True),
        (grid[20, 20], grid[21, 21]),
    ]
    nodes = [{"demand": rng.uniform(0, 0.006)} for _ in grid.flat]
    nodes[0] = nodes[-1] = {"pressure": SOURCE}
    lines = [
        {
            "ends": pair,
            "diameter": rng.choice([0.1, 0.15, 0.2]),
            "length": rng.uniform(100, 500),
            "roughness": ROUGHNESS,
        }
        for pair in ends
    ]
    return nodes, lines


def pandapipes_net(nodes, lines):
    normal_density = ATMOSPHERE * GAS["molar_mass"] / (GAS_CONSTANT * 273.15)
    properties = {"density": normal_density, "viscosity": GAS["viscosity"], "heat_capacity": 2200}
    properties |= {"compressibility": 1, "der_compressibility": 0, "molar_mass": 18}
    net = pandapipes.create_empty_network(fluid=create_constant_fluid("gas", "gas", **properties))
    gauge, temperature = (SOURCE - ATMOSPHERE) / 1e5, GAS["temperature"]
    pandapipes.create_junctions(net, len(nodes), gauge, temperature)
    for index in (0, len(nodes) - 1):
        pandapipes.create_ext_grid(net, index, gauge, temperature)
    pandapipes.create_sinks(net, range(1, len(nodes) - 1), [at["demand"] for at in nodes[1:-1]])
    pandapipes.create_pipes_from_parameters(
        net,
        *np.array([line["ends"] for line in lines]).T,
        length_km=[line["length"] / 1e3 for line in lines],
        inner_diameter_mm=[line["diameter"] * 1e3 for line in lines],
        k_mm=ROUGHNESS * 1e3,
    )
    return net


def main():
    nodes, lines = mesh()
    network, net = network_of(nodes, lines, **GAS), pandapipes_net(nodes, lines)
    runs = {
        "pandapipes": lambda: pandapipes.pipeflow(net, friction_model="colebrook", iter=100),
        "linegate": lambda: solve_network(network),
        "linegate, with every line's metrics": lambda: solve(solve_network(network).lines),
    }
    times = {name: [] for name in runs}
    for _ in range(1 + REPEATS):
        for name, run in runs.items():
            start = process_time()
            run()
            times[name].append(process_time() - start)
    medians = {name: median(seconds[1:]) for name, seconds in times.items()}
    for name, seconds in medians.items():
        print(f"{name}: {seconds * 1e3:.0f} ms, ratio {seconds / medians['pandapipes']:.2f}")

    solution = solve_network(network)
    theirs = net.res_junction.p_bar.to_numpy() * 1e5 + ATMOSPHERE
    miss = np.abs(solution.pressure - theirs).max() / np.ptp(theirs)
    print(f"{len(lines):,} lines, {solution.iterations} iterations")
    print(f"pressures agree to {miss:.2%} of their span of {np.ptp(theirs) / 1e3:.0f} kPa")
    return 0 if miss <= 0.01 and medians["linegate"] <= medians["pandapipes"] else 1


if __name__ == "__main__":
    sys.exit(main())
