"""The inlet pressure that delivers a flow into a back pressure, when the temperature changes.

The temperature is known at the inlet and heat transfer cannot be marched backwards, so the inlet
pressure is sought by trial. Where an inner segment chokes, what lies upstream of it is settled,
and the search begins again for the pressure just beyond it.
"""

import numpy as np

from checker.frozen import frozen
from checker.model.batch import Batch, Bools, Floats, Ints
from checker.solver.numerics.roots import rising_root
from checker.solver.pipe import Model, subset
from checker.solver.series import Passage, from_inlet, from_outlet, last_segment, log_choking_length

# A line that would carry this many times its flow at constant temperature is far from choking.
CLEAR_OF_CHOKING = 4.0
MISSED_BY = 1e-4


@frozen
class _Search:
    model: Model
    cases: Batch
    flow: Floats
    temperature: Floats
    estimate: Floats  # of each segment's inlet pressure; for the first, of the source's
    first: Ints  # the segment whose inlet pressure is sought
    settled: Floats  # inlet pressures found so far, a row per segment
    sonic: Bools  # the exits found to be choked

    def pressure(self, rows: Ints, log_ratio: Floats) -> Floats:
        return self.estimate[self.first[rows], rows] * np.exp(log_ratio)

    def trial(self, rows: Ints, log_ratio: Floats, also_sonic: Bools | bool = False) -> Passage:
        pressures = self.settled[:, rows]
        pressures[self.first[rows], np.arange(len(rows))] = self.pressure(rows, log_ratio)
        return from_inlet(
            self.model,
            subset(self.cases, rows),
            self.flow[rows],
            pressures[0],
            self.temperature[rows],
            self.sonic[:, rows] | also_sonic,
            pressures,
        )

    def least_pressure(self, rows: Ints) -> tuple[Floats, Ints, Floats]:
        """The lowest trial that passes the flow, the segment that chokes, and the line's exit."""
        last = last_segment(self.cases)

        def spare(some: Ints, log_ratio: Floats) -> Floats:
            some = rows[some]
            return log_choking_length(self.trial(some, log_ratio, last[:, some]), self.first[some])

        log_ratio = rising_root(spare, np.zeros(len(rows)), 2.0, self.model.tolerance)
        choking_length = self.trial(rows, log_ratio, last[:, rows]).choking_length
        indices = np.arange(len(choking_length))[:, None]
        choking = np.where(indices >= self.first[rows], choking_length, np.inf).argmin(axis=0)
        exit_pressure = self.trial(rows, log_ratio, indices == choking).outlet_pressure[-1]
        return log_ratio, choking, exit_pressure


def into_back_pressure(
    model: Model,
    isothermal: Model,
    cases: Batch,
    flow: Floats,
    back_pressure: Floats,
    temperature: Floats,
) -> Passage:
    estimate = from_outlet(isothermal, cases, flow, back_pressure, temperature)
    shape = estimate.choking_length.shape
    search = _Search(
        model,
        cases,
        flow,
        temperature,
        np.vstack([estimate.source_pressure, estimate.inlet_pressure[1:]]),
        first=np.zeros(len(cases), dtype=np.intp),
        settled=np.full(shape, np.nan),
        sonic=np.zeros(shape, dtype=bool),
    )
    log_ratio = np.full(len(cases), -np.inf)
    near = from_outlet(isothermal, cases, CLEAR_OF_CHOKING * flow, back_pressure, temperature)
    rows = np.flatnonzero(near.choked)
    while len(rows):  # each pass moves `first` on by at least one segment
        log_ratio[rows], choking, exit_pressure = search.least_pressure(rows)
        choked = exit_pressure >= back_pressure[rows]
        search.sonic[choking[choked], rows[choked]] = True
        inner = choked & (choking < shape[0] - 1)
        rows = rows[inner]
        search.settled[search.first[rows], rows] = search.pressure(rows, log_ratio[rows])
        search.first[rows] = choking[inner] + 1

    open_rows = np.flatnonzero(~search.sonic[-1])

    def surplus(passage: Passage, rows: Ints) -> Floats:
        spare = log_choking_length(passage, search.first[rows])
        delivered = (passage.outlet_pressure[-1] ** 2 - back_pressure[rows] ** 2) / 2
        scale = search.estimate[search.first[rows], rows] ** 2
        return np.where(spare < 0, spare + np.fmin(delivered / scale, 0), delivered / scale)

    least = log_ratio[open_rows]
    log_ratio[open_rows] = rising_root(
        lambda some, trial: surplus(search.trial(open_rows[some], trial), open_rows[some]),
        np.maximum(least + 1e-3, 0),
        1.0,
        model.tolerance,
        lower=least,
    )
    everything = np.arange(len(cases))
    passage = search.trial(everything, log_ratio)
    missed = ~search.sonic[-1] & ~(np.abs(surplus(passage, everything)) < MISSED_BY)
    passage.drop[missed] = np.nan
    passage.outlet_pressure[-1, open_rows] = back_pressure[open_rows]
    passage.choking_length[:] = np.where(search.sonic, 1.0, np.inf)
    return passage
