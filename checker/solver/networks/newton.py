"""Newton's method on flows and potentials together (Todini and Pilati, 1988), from rest.

A gas network that cannot meet its demands has no solution. So all demands are scaled by one factor,
kept as near 1 as leaves every node some pressure: that problem always has a solution, and a factor
that ends below 1 is the proof of a shortage and its measure.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from checker.model.network import Network
from checker.solver.networks.equations import Linearised, State, System, Trial
from checker.solver.networks.links import Usual
from checker.solver.networks.phases import MEDIA
from checker.solver.networks.solution import Obstacle

MOST_ITERATIONS = 120
MOST_HALVINGS = 12  # of a step that leaves the fluid's properties
NO_FLOW = 1e-11  # of the total: what round-off leaves in a dead leg
VACUUM = 1e-8  # of the lowest fixed potential
_STEEPEST_FALL, _STEEPEST_RISE = 0.1, 4.0  # of a gas's potential in one step
_MASS_TOLERANCE, _ROUND_OFF = 1e-12, 1e-14
_NEAR = 1e3  # times the tolerance
_SHORTAGE_DOUBT = 1e-3  # of the shortage itself


class Outcome(NamedTuple):
    trial: Trial
    converged: bool
    iterations: int
    obstacle: Obstacle | None = None

    def after(self, earlier: "Outcome") -> "Outcome":
        return self._replace(iterations=earlier.iterations + self.iterations)


def at_rest(system: System) -> Trial:
    network = system.network
    fixed = MEDIA[network.phase].potential(network.pressure)
    potential = np.where(np.isnan(fixed), np.nanmax(fixed), fixed)
    return Trial(system, State(np.zeros(len(network.start)), potential))


def first_state(rest: Trial) -> tuple[State, Usual]:
    """Flows as if each link's equation were linear up to its usual flow."""
    network, usual_flow, potential = rest.network, rest.system.usual_flow, rest.state.potential
    slopes = rest.slopes(Usual(usual_flow))
    flow, change = Linearised(rest, slopes).step()
    if network.equipment:  # which can put whole zones far from any fixed pressure
        settings = [item.outlet_pressure for item in network.equipment]
        lowest = np.nanmin(np.append(network.pressure, settings)) ** 2 / 4
        potential = np.maximum(potential + change, lowest if rest.medium.expands else -np.inf)
    return State(flow, potential), Usual(usual_flow, slopes.by_flow)


def iterate(
    trial: Trial,
    usual: Usual,
    tolerance: float,
    breaks_off: Callable[[int, Trial], bool] | None = None,
) -> Outcome:
    """`tolerance` is on each link's equation, relative to its loss."""
    best, stalls, last, slopes, last_misfit = np.inf, 0, None, None, 0.0
    for iteration in range(MOST_ITERATIONS):
        misfit = _misfit(trial, tolerance)
        if not np.isfinite(misfit):
            return Outcome(trial, False, iteration)
        if (misfit <= 1 and trial.state.served == 1) or _shows_a_shortage(trial, misfit):
            return Outcome(trial, True, iteration)
        if breaks_off and breaks_off(iteration, trial):
            return Outcome(trial, False, iteration)
        size = float(np.abs(trial.residual).sum())
        best, stalls = min(best, size), (0 if size < 0.9 * best else stalls + 1)
        # So near the end the slopes hardly change, and the last matrix serves while it gains.
        is_near = misfit < min(_NEAR, last_misfit / 30) and tolerance < 1e-9
        if slopes is None or not is_near:
            slopes, last = trial.slopes(usual, last), trial
        last_misfit = misfit
        usual = usual._replace(has_switched=False)
        try:
            target = _target(trial, Linearised(trial, slopes, is_factored=is_near))
        except RuntimeError:  # SuperLU's word for a singular matrix
            return Outcome(trial, False, iteration)
        # Mixing and junctions lag a step behind, and full steps can circle their solution.
        trial = _toward(trial, target, 0.5 if stalls > 4 and stalls % 3 else 1.0)
    return Outcome(trial, False, MOST_ITERATIONS)


def total_flow(trial: Trial) -> float:
    least = 1e-9 * trial.system.usual_flow.min(initial=1e9)
    return float(max(trial.entering, trial.flows.rate.max(initial=0), least))


def _misfit(trial: Trial, tolerance: float) -> float:
    """The worst equation's miss over what is allowed it."""
    allowed = tolerance * np.abs(trial.loss) + _ROUND_OFF * np.abs(trial.state.potential).max()
    imbalance = np.abs(trial.surplus).max() / (_MASS_TOLERANCE * total_flow(trial))
    return float(np.maximum((np.abs(trial.residual) / allowed).max(initial=0), imbalance))


def _floor(network: Network) -> float:
    return VACUUM * float(np.nanmin(network.pressure)) ** 2


def _shows_a_shortage(trial: Trial, misfit: float) -> bool:
    """A node has no pressure left, and what is still unsolved is far too small to matter.

    Full convergence is not awaited, since lines that choke in series leave the pressure between
    them almost undetermined.
    """
    _, potential, served = trial.state
    if served == 1:
        return False
    doubt = _SHORTAGE_DOUBT * (1 - served) * float(np.nanmin(trial.network.pressure)) ** 2
    balanced = (
        np.abs(trial.surplus).max() <= _SHORTAGE_DOUBT * (1 - served) * trial.flows.rate.max()
    )
    solved = misfit <= 1 or (balanced and np.abs(trial.residual).max() <= doubt)
    return bool(solved and potential.min() <= max(doubt, 2 * _floor(trial.network)))


def _target(trial: Trial, linear: Linearised) -> State:
    network, (flow, potential, served) = trial.network, trial.state
    if not trial.medium.expands:
        return State(flow + linear.step()[0], potential + linear.change)
    lowest = np.maximum(_STEEPEST_FALL * potential, _floor(network))
    falls = linear.change_per_served < 0
    room = (lowest - potential - linear.change)[falls] / linear.change_per_served[falls]
    next_served = float(np.clip(served + room.min(initial=np.inf), 0.1 * served, 1.0))
    flow_change, change = linear.step(next_served - served)
    needed = potential[trial.flows.downstream] + trial.loss
    highest = _STEEPEST_RISE * max(potential.max(), needed.max())
    next_potential = np.clip(potential + change, lowest, highest)
    return State(flow + flow_change, next_potential, next_served)


def _toward(trial: Trial, target: State, part: float) -> Trial:
    start, state = trial.state, target
    for _ in range(MOST_HALVINGS):
        if part < 1:
            state = State(
                start.flow + part * (target.flow - start.flow),
                start.potential + part * (target.potential - start.potential),
                start.served + part * (target.served - start.served),
            )
        following = Trial(trial.system, state)
        if np.isfinite(following.residual).all():
            break
        part /= 2
    return following
