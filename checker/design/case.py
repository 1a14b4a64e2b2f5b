"""One case, from its merged keys to SI values."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from checker.design.conditions import Conditions, resolve_conditions
from checker.design.device import NO_DEVICE, Device, resolve_device
from checker.design.fluid.source import FluidProperties, FluidSource, find_source
from checker.design.fluid.state import resolve_flow, resolve_fluid
from checker.design.layers import InputError, Keys, Scope
from checker.design.phase_flows import has_phase_flows, with_total_flow
from checker.design.pipe.segments import Pipe, resolve_pipe
from checker.design.procedure import Procedure, resolve_procedure
from checker.design.two_phase_scope import check_two_phase
from checker.design.values import resolve_values
from checker.model.gaps import Gaps
from checker.problems import Problem

Part = TypeVar("Part")

_FLOW_AND_SURFACE = frozenset({"flow", "roughness", "material"})


class Case(NamedTuple):
    keys: Keys
    atmosphere: float  # at its inlet
    pipe: Pipe
    conditions: Conditions
    stated: Mapping[str, float]  # those of `LINE_VALUES` that it gives, but for its device's
    source: FluidSource
    fluid: FluidProperties
    flow: float  # kg/s, or m3/s if `flow_is_volume`; NaN if it is to be solved
    flow_is_volume: bool
    procedure: Procedure
    scope: Scope  # these two let its pipe be resolved again at another size
    line_and_cases: Sequence[Keys]
    device: Device = NO_DEVICE
    flow_factor: float = 1.0  # by which a tolerance has scaled the typed flow
    gaps: Gaps = ()
    # What its gaps put in doubt: keys and selectors, and "density", "friction", "route" (its
    # length and losses), "highest pressure" and "cooling".
    unknown: frozenset[str] = frozenset()
    solves: bool = True  # if not, NaN stands for each part that is lacking
    # These two are 0 where one atmosphere holds throughout. See `design.heights`.
    outlet_atmosphere: float = 0.0
    thinning: float = 0.0  # as `Air.thinning`
    is_still: bool = False  # it holds the outside air, and is open at both ends


_KEYS, _PIPE, _FLOW, _IS_VOLUME = map(
    Case._fields.index, ("keys", "pipe", "flow", "flow_is_volume")
)


def resolve_case(
    keys: Keys, scope: Scope, pipe: Pipe | None = None, line_and_cases: Sequence[Keys] = ()
) -> Case:
    """The case, or `InputError` with all its faults that do not follow from one another.

    `pipe` saves resolving it again for a case that shares it with another. `line_and_cases` is as
    for `resolve_pipe`.
    """
    by_phase = has_phase_flows(keys)
    keys = with_total_flow(keys) if by_phase else keys
    try:
        pipe = pipe or resolve_pipe(keys, scope, line_and_cases)
        conditions = resolve_conditions(keys, scope.atmosphere)
        stated = resolve_values(keys, scope.atmosphere, pipe)
        device = resolve_device(keys, conditions, scope.atmosphere)
        source = find_source(keys, scope)
        fluid = resolve_fluid(keys, source, conditions)
        flow, is_volume = resolve_flow(keys, fluid)
        check_two_phase(keys, fluid, conditions, device)
        procedure = resolve_procedure(keys, fluid, pipe)
    except InputError:
        raise InputError(*_every_problem(keys, scope, line_and_cases)) from None
    keys = with_total_flow(keys, flow) if by_phase else keys
    return Case(
        keys, scope.atmosphere, pipe, conditions, stated, source, fluid, flow, is_volume,
        procedure, scope, line_and_cases, device,
    )  # fmt: skip


def phases_of(case: Case) -> list[tuple[str, Case]]:
    """The gas, liquid and water of a two-phase case, each as a case that has it alone."""
    return [
        (name, case._replace(keys=keys, source=source, fluid=fluid))
        for name, keys, source, fluid in case.fluid.parts
    ]


def shares_state(keys: Keys) -> bool:
    """Whether the case sets only a flow and a surface, as most do, on which no other part rests."""
    values = keys.values
    return (
        _FLOW_AND_SURFACE.issuperset(keys.layers[0].values)
        and values.get("flow") is not None
        and values.get("segments") is None
        and not has_phase_flows(keys)
    )


def resolve_like(other: Case, keys: Keys, pipe: Pipe | None) -> Case:
    """As `resolve_case`, from another case of the line, where both `shares_state`."""
    try:
        pipe = pipe or resolve_pipe(keys, other.scope, other.line_and_cases)
        flow, is_volume = resolve_flow(keys, other.fluid)
    except InputError:
        return resolve_case(keys, other.scope, None, other.line_and_cases)  # to list every fault
    parts = list(other)  # in a third of the time of `_replace`, and most cases come this way
    parts[_KEYS], parts[_PIPE], parts[_FLOW], parts[_IS_VOLUME] = keys, pipe, flow, is_volume
    return tuple.__new__(Case, parts)


def _every_problem(keys: Keys, scope: Scope, line_and_cases: Sequence[Keys]) -> list[Problem]:
    """Takes each step whose inputs are good, so that one fault does not hide the next."""
    problems: list[Problem] = []

    def attempt(step: Callable[..., Part], *arguments: object) -> Part | None:
        try:
            return None if None in arguments else step(*arguments)
        except InputError as error:
            problems.extend(error.problems)
            return None

    pipe = attempt(resolve_pipe, keys, scope, line_and_cases)
    conditions = attempt(resolve_conditions, keys, scope.atmosphere)
    attempt(resolve_values, keys, scope.atmosphere, pipe or ())
    device = attempt(resolve_device, keys, conditions, scope.atmosphere)
    fluid = attempt(resolve_fluid, keys, attempt(find_source, keys, scope), conditions)
    attempt(resolve_flow, keys, fluid)
    attempt(check_two_phase, keys, fluid, conditions, device)
    attempt(resolve_procedure, keys, fluid, pipe or ())
    return list(dict.fromkeys(problems))
