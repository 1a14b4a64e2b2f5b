"""A water town of 4,000 pipes, solved by linegate and by EPANET in one process.

pip install ".[benchmark]"
python -m tests.benchmarks.town
"""

import sys
import warnings
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import process_time

import numpy as np
from epanet import toolkit

from checker.solver.networks.solve import solve_network
from tests.support.towns import heads_of, random_town, town_network

REPEATS = 31
TOWNS = {  # each with the highest ratio allowed
    "pipes alone": (random_town(1), 5),
    "with pumps and regulators": (random_town(1, stations=20, regulators=5), 10),
    "pipes alone, with many loops": (random_town(1, loops=0.12), np.inf),
}


def input_file(town):
    rows = ["[JUNCTIONS]"]
    free = [node for node in town["nodes"] if not node.get("fixed")]
    rows += [f"{n['id']} {n['elevation_m']} {1e3 * n['demand_m3s']}" for n in free]
    rows += ["[RESERVOIRS]", *(f"{n['id']} {n['head_m']}" for n in town["nodes"] if n.get("fixed"))]

    def section(name, links, more):
        rows.extend([name, *(f"{at['id']} {at['from']} {at['to']} {more(at)}" for at in links)])

    section("[PIPES]", town["pipes"], lambda p: f"{p['length_m']} {1e3 * p['diameter_m']} {p['c']}")
    section("[PIPES]", town["check_valves"], lambda _: "0.1 1000 140 0 CV")
    section("[PUMPS]", town["pumps"], lambda pump: f"HEAD {pump['id']}")
    section("[VALVES]", town["regulators"], lambda valve: f"1000 PRV {valve['outlet_pressure_m']}")
    # From three points, EPANET fits the parabola that all of them lie on.
    rows += ["[CURVES]"]
    rows += [f"{p['id']} {1e3 * q} {h}" for p in town["pumps"] for q, h in p["curve_m3s_m"][:7:3]]
    links = town["pipes"] + town["pumps"]
    rows += ["[STATUS]", *(f"{link['id']} CLOSED" for link in links if link.get("closed"))]
    return "\n".join([*rows, "[OPTIONS]", "UNITS LPS", "HEADLOSS H-W", "[END]", ""])


def opened(town, folder):
    (path := Path(folder) / "town.inp").write_text(input_file(town), encoding="utf-8")
    project = toolkit.createproject()
    toolkit.open(project, str(path), str(path.with_suffix(".rpt")), "")
    return project


def run_epanet(project):
    """From a network in memory to its heads and flows, as `solve_network` does."""
    toolkit.openH(project)
    toolkit.initH(project, toolkit.INITFLOW)
    toolkit.runH(project)
    toolkit.closeH(project)


def epanet_heads(project, town):
    places = (toolkit.getnodeindex(project, node["id"]) for node in town["nodes"])
    return np.array([toolkit.getnodevalue(project, at, toolkit.HEAD) for at in places])


def timed(run, subject):
    start = process_time()
    run(subject)
    return process_time() - start


def main():
    warnings.simplefilter("ignore")  # EPANET's, of pumps that it shuts
    passes = True
    for name, (town, allowed) in TOWNS.items():
        with TemporaryDirectory() as folder:
            network, project = town_network(town), opened(town, folder)
            times = [
                (timed(run_epanet, project), timed(solve_network, network)) for _ in range(REPEATS)
            ]
            theirs, ours = (median(column) for column in zip(*times, strict=True))
            solution = solve_network(network)
            miss = np.abs(heads_of(network, solution) - epanet_heads(project, town)).max()
            steps = toolkit.getstatistic(project, toolkit.ITERATIONS)
            toolkit.deleteproject(project)
        print(name, *(f"{len(town[key]):,} {key}," for key in ("pipes", "pumps", "regulators")))
        print(f"  EPANET {theirs * 1e3:.1f} ms in {steps:.0f} iterations")
        print(f"  linegate {ours * 1e3:.1f} ms in {solution.iterations}, ratio {ours / theirs:.1f}")
        print(f"  heads agree to {miss:.3f} m")
        passes &= miss <= 0.1 and ours <= allowed * theirs
    return 0 if passes else 1


if __name__ == "__main__":
    sys.exit(main())
