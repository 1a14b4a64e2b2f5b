"""A liquid at its bubble point flashes if it loses any pressure, however little."""

import numpy as np

from checker.model.batch import Batch, Bools, Floats
from checker.releases.corrections import Correction

_SAME = 1e-13  # of the pressure: the round-off of a few sums


def at_bubble_point(cases: Batch) -> Bools:
    """Whether a pressure that is given is the liquid's vapour pressure."""
    given = np.where(np.isnan(cases.inlet_pressure), cases.outlet_pressure, cases.inlet_pressure)
    return np.isclose(given, cases.vapor_pressure, rtol=1e-9, atol=0)


def barely_flashes(cases: Batch, solved: Bools, lowest: Floats, drop: Floats) -> Bools:
    """The drop is asked too, since it may be too small to show in the pressure."""
    vapor, loses = cases.vapor_pressure, drop > 0
    if cases.from_vessel is not None:  # it loses its velocity head before any fall can help
        at_nozzle = cases.from_vessel
        if cases.from_level is not None:
            at_nozzle = at_nozzle & ~cases.from_level
        loses |= at_nozzle & (cases.flow > 0)
    flashes: Bools = (lowest < vapor * (1 - _SAME)) | ((cases.inlet_pressure <= vapor) & loses)
    flashes &= solved
    if flashes.any():
        Correction.BUBBLE_POINT.note()
    return flashes
