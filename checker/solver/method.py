"""What a method declares. Each is a file in `methods/`, and everything else reads it from there."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from checker.frozen import frozen
from checker.model.batch import Batch, Bools, Floats, Phase
from checker.solver.pipe import Choking, FrictionLaw, Model, equation_of
from checker.solver.two_phase.mixture import Correlation
from checker.solver.working import Equation, Segment


class FittedRange(NamedTuple):
    bore: tuple[float, float]  # m
    reynolds: tuple[float, float]
    highest_mach: float
    wording: str  # of the first two


class OwnFriction(NamedTuple):
    """A Darcy factor that takes the place of the line's `friction` and roughness."""

    factor: FrictionLaw
    working: Callable[[str, Segment], Equation]  # from the method's keyword


@frozen(eq=False)
class Method:
    """A keyword that serves two phases is declared once for each."""

    keyword: str
    phase: Phase
    assumptions: str  # these two are for the calculation sheet
    working: Callable[[Segment], Iterable[Equation]]
    one_phase_model: Model | None  # a two-phase method has a `correlation` instead
    named_gas_model: Model | None = None  # if `model` is only for constant properties
    correlation: Correlation | None = None
    synonyms: tuple[str, ...] = ()  # other methods' keywords that mean this one, for its phase
    keys: tuple[str, ...] = ()  # the line keys that it uses, of those that not all methods use
    is_shortcut: bool = False  # whether its error against isothermal flow is reported
    in_networks: bool = True
    needs_molar_mass: bool = False
    friction: OwnFriction | None = None
    fitted_range: FittedRange | None = None
    # For a method that only picks another: from the cases and their eta, who takes which.
    choose: Callable[[Batch, Floats], Mapping["Method", Bools]] | None = None

    @property
    def model(self) -> Model:
        assert self.one_phase_model is not None
        return self.one_phase_model

    @property
    def chokes(self) -> Choking:
        return Choking.SONIC if self.correlation else self.model.chokes

    def model_for(self, cases: Batch) -> Model:
        return self.model if equation_of(cases) is None else self.named_gas_model or self.model
