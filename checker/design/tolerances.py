"""Which corners of a case's tolerances are checked, each as a further case."""

from collections.abc import Container, Iterator, Sequence
from itertools import count
from math import isnan

from checker.design.case import Case
from checker.design.pipe.corner import Corner, Shift, at_corner
from checker.design.pipe.segments import Pipe, resolve_pipe
from checker.model.batch import Friction, Phase
from checker.model.metrics import FALL_WITH_FLOW
from checker.read.models.line import READING
from checker.read.models.tolerances import Tolerance, Tolerances
from checker.releases.earlier import replays_before
from checker.rules.rule import AllOf, Named, Rule, keys_in, plain_name, variables_of
from checker.rules.subjects import LINE, NODE

# What a corner adds to its case's name, and its directions of flow, bore and roughness.
TIGHT = "+tolerance", (1, -1, 1)
SLACK = "-tolerance", (-1, 1, -1)
# Where a valve meters the flow, a narrower pipe is the faster one, not the slower.
_MIXED = ("+tolerance-smooth", (0, -1, -1)), ("-tolerance-rough", (0, 1, 1))


class Corners:
    """Without the `rules`, only a gas is taken to have no least velocity."""

    def __init__(self, rules: Sequence[Rule] | None = None) -> None:
        self._against_slack = None if rules is None else list(filter(_limits_slack, rules))
        self.slack_can_fail_a_node = any(map(_limits_a_slack_node, rules or ()))
        self._pipes: dict[tuple[int, Shift | None, Shift | None], Pipe] = {}

    def of(self, case: Case) -> Iterator[tuple[str, Corner]]:
        """Those that can matter, each with what it adds to the case's name."""
        flow, bore, roughness = tolerances = effective_tolerances(case)
        if not any(tolerances):
            return
        wanted = [TIGHT]
        if isnan(case.flow) or self.slack_can_fail(case):
            wanted.append(SLACK)
        if isnan(case.flow) and bore and roughness and _is_metered(case.pipe):
            wanted += _MIXED
        for suffix, directions in wanted:
            shifts = zip((flow, bore, roughness), directions, strict=True)
            yield suffix, Corner(*(Shift(by, way) if by else None for by, way in shifts))

    def resolve(self, case: Case, corner: Corner) -> Case:
        """The case at this corner, or `InputError`. The case must outlive this object's use."""
        keys, pipe = at_corner(case.keys, corner), case.pipe
        if corner.bore or corner.roughness:
            shared = id(pipe), corner.bore, corner.roughness
            pipe = self._pipes.get(shared) or resolve_pipe(keys, case.scope, case.line_and_cases)
            self._pipes[shared] = pipe
        factor = corner.flow.applied(1.0) if corner.flow else 1.0
        case = without_reading(case)
        return case._replace(keys=keys, pipe=pipe, flow=case.flow * factor, flow_factor=factor)

    def slack_can_fail(self, case: Case) -> bool:
        # A cooled gas condenses for want of flow, and a falling line gains what friction leaves.
        if case.procedure.heat_transfer > 0:
            return True
        if "design_pressure" in case.stated and any(part.run.rise < 0 for part in case.pipe):
            return True
        # A slow mixture holds up more liquid on a slope.
        if case.fluid.phase is Phase.TWO_PHASE and any(part.run.rise for part in case.pipe):
            return True
        if self._against_slack is None:
            return case.fluid.phase is not Phase.GAS
        return any(_may_select(rule, case) for rule in self._against_slack)


def effective_tolerances(case: Case) -> tuple[Tolerance | None, ...]:
    """Of flow, bore and roughness; None for one that is not given or would change nothing."""
    given: Tolerances = case.keys.values["tolerances"]
    tolerances = (
        given.flow if case.flow > 0 else None,
        given.bore or given.inner_diameter,
        None if has_fixed_friction(case) else given.roughness,
    )
    return tuple(each if each and each.amount else None for each in tolerances)


def has_fixed_friction(case: Case) -> bool:
    """Whether a typed factor, Darcy's or Hazen-Williams', takes the place of the roughness."""
    procedure = case.procedure
    is_typed = procedure.friction in (Friction.FIXED, Friction.HAZEN_WILLIAMS)
    return is_typed and not procedure.method.friction


def without_reading(case: Case) -> Case:
    """A field reading is of the case as stated, and not of its corners."""
    if READING not in case.stated:
        return case
    return case._replace(stated={key: at for key, at in case.stated.items() if key != READING})


def unused_name(name: str, taken: Container[str]) -> str:
    numbered = (f"{name}-{number}" for number in count(2))
    return next(each for each in numbered if each not in taken) if name in taken else name


def _is_metered(pipe: Pipe) -> bool:
    return any(segment.valve_k for segment in pipe)


def _limits_slack(rule: Rule) -> bool:
    """Whether less flow, or a wider or smoother pipe, can fail it."""
    if rule.applies_to is not LINE:
        return False
    side = "max" if rule.metric in FALL_WITH_FLOW else "min"
    wider_fails = rule.metric == "inner_diameter" or "flow_pattern" in keys_in(rule.when)
    return rule.enabled and any(wider_fails or key.endswith(side) for key in rule.limits)


def _limits_a_slack_node(rule: Rule) -> bool:
    """Less loss raises a user's pressure and lowers a source's. It only helps a relief valve."""
    return (
        rule.enabled
        and rule.applies_to is NODE
        and any(
            key.endswith("min") or "set_pressure" not in variables_of(limit)
            for key, limit in rule.limits.items()
        )
    )


def _may_select(rule: Rule, case: Case) -> bool:
    """False only if the rule is plainly for another phase or service."""
    values = case.keys.values
    code = None if replays_before("0.2.0") else (values.get("meta") or {}).get("code")
    own = {
        "phase": {plain_name(case.fluid.phase.keyword)},
        "service": {plain_name(values.get("service") or ""), plain_name(str(code or ""))},
    }
    return all(
        not own[part.key].isdisjoint(map(plain_name, part.names))
        for part in (rule.when.conditions if isinstance(rule.when, AllOf) else (rule.when,))
        if isinstance(part, Named) and part.key in own
    )
