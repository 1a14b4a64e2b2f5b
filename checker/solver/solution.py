"""What the solver returns: SI columns, NaN for what does not exist."""

from enum import IntEnum

import numpy as np

from checker.frozen import frozen
from checker.model.batch import Batch, Bools, Floats, Ints
from checker.model.metrics import METRICS

STATIONS = 11  # points at which each segment's state is kept, both ends among them
RISER_ANGLE = np.radians(10.0)

END_METRICS = ("pressure", "temperature", "density", "velocity")
_LISTED_LAST = (
    "vapor_pressure_margin",
    "vapor_head",
    "inlet_vapor_head",
    "superheat",
    "sound_power",
)
_IN_RECORD_ORDER = sorted(METRICS, key=_LISTED_LAST.__contains__)


class Failure(IntEnum):
    """Why a case has no solution."""

    NONE = 0
    BEYOND_CHOKE = 1  # the flow is more than the line can pass
    PRESSURE_EXHAUSTED = 2  # a liquid would fall to zero or below its vapour pressure
    REVERSED = 3  # the two pressures would drive the flow backwards
    CONDENSES = 4
    FLASHES = 5  # a liquid's given pressure is below its vapour pressure
    NO_PROPERTIES = 6  # a state outside the equation of state
    NO_CONVERGENCE = 7
    INCOMPLETE = 8  # an input is lacking
    RAREFIED = 9  # a gas so thin that it is no continuum
    ONE_PHASE = 10  # a pure fluid that is stated as two-phase is all liquid, or all vapour


# These say that the design cannot work; the other failures, that it could not be checked.
INFEASIBLE = (Failure.BEYOND_CHOKE, Failure.PRESSURE_EXHAUSTED)


@frozen(eq=False)
class Profile:
    """A row per row of `Batch.segments`; the first seven have a column per station."""

    position: Floats  # metres from the line's inlet; 0 without a length
    pressure: Floats
    temperature: Floats
    density: Floats
    velocity: Floats
    mach: Floats
    friction_gradient: Floats
    viscosity: Floats  # this and the rest: one value per segment, at its mean state
    reynolds: Floats
    friction_factor: Floats
    resistance: Floats


# The order of the columns of `TwoPhaseResults.friction_drops`. The first is the default.
TWO_PHASE_METHODS = (
    "muller-steinhagen-heck",
    "homogeneous",
    "friedel",
    "lockhart-martinelli",
    "beggs-brill",
)


@frozen(eq=False)
class TwoPhaseResults:
    """A row per case; -1, false or NaN for one that is not a solved two-phase case."""

    pattern: Ints  # FlowPattern: intermittent if it is anywhere, or else that of the most length
    intermittent_in_riser: Bools  # in a segment that rises by `RISER_ANGLE` or more
    # A column per method: its friction drop through this solution's states. Without a length,
    # its friction gradient.
    friction_drops: Floats
    highest_pressure: Floats  # anywhere in the line, with every fall full of liquid
    # These are at the place that gave `pattern`: see `two_phase.pattern.pattern_map`.
    liquid_velocity: Floats  # superficial, as is the gas's
    gas_velocity: Floats
    liquid_density: Floats
    gas_density: Floats
    liquid_viscosity: Floats
    gas_viscosity: Floats
    surface_tension: Floats
    diameter: Floats
    angle: Floats  # radians upward from level
    roughness: Floats

    @classmethod
    def unknown(cls, cases: int) -> "TwoPhaseResults":
        return cls(
            np.full(cases, -1, dtype=np.intp),
            np.zeros(cases, dtype=bool),
            np.full((cases, len(TWO_PHASE_METHODS)), np.nan),
            *np.full((11, cases), np.nan),
        )


@frozen(eq=False)
class Solution:
    """A row per case of the batch.

    A failed case keeps `mass_flow`, `inner_diameter` and the state at a given end; beyond the
    choke it also has `choked_flow` and a negative `choking_margin`. A case with no flow has no
    `friction_factor` or `resistance`.
    """

    failure: Ints  # Failure
    failure_position: Floats  # metres from the inlet, where the failure has a place
    method: Ints  # the code of the method used, never of one that only picks another
    choked: Bools
    metrics: dict[str, Floats]  # every name in the glossary
    profile: Profile
    two_phase: TwoPhaseResults | None = None  # None if the batch has no `quality` column

    @classmethod
    def unknown(cls, batch: Batch) -> "Solution":
        """To be filled in. A case that nothing fills in has failed."""
        cases, segments = len(batch), len(batch.segments.diameter)
        return cls(
            failure=np.full(cases, Failure.NO_CONVERGENCE, dtype=np.intp),
            failure_position=np.full(cases, np.nan),
            method=batch.method.copy(),
            choked=np.zeros(cases, dtype=bool),
            metrics={name: np.full(cases, np.nan) for name in _IN_RECORD_ORDER},
            profile=Profile(
                *np.full((7, segments, STATIONS), np.nan), *np.full((4, segments), np.nan)
            ),
            two_phase=None if batch.quality is None else TwoPhaseResults.unknown(cases),
        )

    def put(self, rows: Ints, segment_rows: Ints, part: "Solution") -> None:
        for name in ("failure", "failure_position", "method", "choked"):
            getattr(self, name)[rows] = getattr(part, name)
        for name, column in part.metrics.items():
            self.metrics[name][rows] = column
        for name, column in vars(part.profile).items():
            getattr(self.profile, name)[segment_rows] = column
        if self.two_phase and part.two_phase:
            for name, column in vars(part.two_phase).items():
                getattr(self.two_phase, name)[rows] = column
