"""Find the mode of every item of equipment, with no guess and no cycling.

At first the modes are reviewed after every Newton step, which is quick. If that goes round in a
circle, each set of modes is solved to the end before it is reviewed, and none is solved twice.
Where changing all that ask for it leads to a set that has been tried, they change one at a time.
"""

from collections import Counter
from dataclasses import replace
from itertools import chain

import numpy as np

from checker.solver.networks.equations import Trial
from checker.solver.networks.links import Usual
from checker.solver.networks.links.device import Mode
from checker.solver.networks.links.devices import DeviceEquations
from checker.solver.networks.newton import NO_FLOW, Outcome, iterate, total_flow
from checker.solver.networks.solution import Cause, Obstacle
from checker.solver.networks.zones import Modes, Zones

_MOST_QUICK_CHANGES, _MOST_SETS = 25, 150
MOST_STEPS = 500  # after which no further set is begun
_PATIENCE = 30  # steps, after which a set of modes is taken to have no solution


def equipment_of(trial: Trial) -> DeviceEquations:
    part = trial.parts[-1]
    assert isinstance(part, DeviceEquations)
    return part


def with_modes(trial: Trial, modes: Modes) -> Trial:
    pipes, devices = trial.system.kinds[0], replace(equipment_of(trial).kind, modes=modes)
    flow = trial.state.flow.copy()
    flow[devices.links][[mode is Mode.SHUT for mode in modes]] = 0
    return Trial(trial.system._replace(kinds=(pipes, devices)), trial.state._replace(flow=flow))


def settle(trial: Trial, usual: Usual, tolerance: float, zones: Zones) -> Outcome:
    """As `iterate`, but each item ends in a mode that its own flow and pressures agree with."""
    visits, tried, spent = Counter[Modes](), set[Modes](), 0
    restless: set[int] = set()
    is_quick, slack = True, min(10 * tolerance, 1e-6)

    def wants_change(step: int, trial: Trial) -> bool:
        if step < (1 if is_quick else _PATIENCE):
            return False
        following = _following(trial, _wanted(trial, slack), zones, tried)
        return following is not None and not _is_doubtful(following)

    for count in range(_MOST_SETS):
        modes = equipment_of(trial).kind.modes
        visits[modes] += 1
        is_quick = is_quick and count < _MOST_QUICK_CHANGES and visits[modes] < 3
        outcome = iterate(trial, usual._replace(has_switched=count > 0), tolerance, wants_change)
        spent += outcome.iterations
        trial, outcome = outcome.trial, outcome._replace(iterations=spent)
        if not np.isfinite(trial.residual).all():
            return outcome
        wanted = _wanted(trial, slack)
        if wanted == modes:
            return outcome
        if not is_quick:
            tried.add(modes)
        following = _following(trial, wanted, zones, tried)
        asking = [index for index, mode in enumerate(modes) if wanted[index] is not mode]
        restless = {*restless, *asking} if tried else set(asking)
        if isinstance(following, Obstacle):
            return outcome._replace(converged=False, obstacle=following)
        if following is None:
            return _at_an_end(outcome, wanted, asking, restless, usual)
        if spent > MOST_STEPS:
            break
        trial = with_modes(trial, following)
    return Outcome(trial, False, spent, Obstacle(Cause.UNSETTLED, tuple(sorted(restless))))


def _wanted(trial: Trial, slack: float) -> Modes:
    part, least = equipment_of(trial), NO_FLOW * total_flow(trial)
    return tuple(
        device.next_mode(mode, at, least, slack)
        for device, mode, at in zip(part.kind.devices, part.kind.modes, part.points, strict=True)
    )


def _following(
    trial: Trial, wanted: Modes, zones: Zones, tried: set[Modes]
) -> Modes | Obstacle | None:
    """The first new set that comes of making all the changes at once, and then each alone."""
    part = equipment_of(trial)
    modes, doubtful = part.kind.modes, None
    asking = [index for index, mode in enumerate(modes) if wanted[index] is not mode]
    singly = ((*modes[:index], wanted[index], *modes[index + 1 :]) for index in asking)
    for proposed in chain([wanted] if len(asking) > 1 else [], singly):
        following = zones.mended(proposed, modes, part.points)
        if _is_doubtful(following):
            doubtful = doubtful or following
        elif following != modes and following not in tried:
            return following
    return doubtful


def _is_doubtful(following: Modes | Obstacle) -> bool:
    """The other causes are proofs. This one may be only of the modes that were proposed."""
    return isinstance(following, Obstacle) and following.cause is Cause.NO_PRESSURE


def _at_an_end(
    outcome: Outcome, wanted: Modes, asking: list[int], restless: set[int], usual: Usual
) -> Outcome:
    """Some items ask for a change, and none leads anywhere new."""
    part = equipment_of(outcome.trial)
    scale = usual.flow[part.kind.links]
    # Round-off can run backwards through the one item that holds up a part at rest.
    asking = [
        index
        for index in asking
        if wanted[index] is not Mode.SHUT or part.points[index].flow < -1e-10 * scale[index]
    ]
    # In a shortage the flows are those of smaller demands, and say little of the items' modes.
    if not asking or (outcome.converged and outcome.trial.state.served < 1):
        return outcome
    is_overfed = outcome.converged and all(
        part.kind.modes[index] is Mode.FREE and wanted[index] is Mode.HOLDS_PRESSURE
        for index in asking
    )
    if is_overfed:
        return outcome._replace(converged=False, obstacle=Obstacle(Cause.OVERFED, tuple(asking)))
    obstacle = Obstacle(Cause.UNSETTLED, tuple(sorted(restless)))
    return outcome._replace(converged=False, obstacle=obstacle)
