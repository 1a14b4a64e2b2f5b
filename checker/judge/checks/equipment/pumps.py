"""Whether a pump or compressor delivers, and a pump has its NPSH and spares the lines it feeds."""

from math import isnan

import numpy as np

from checker.judge.checks.check import Context
from checker.judge.checks.equipment.check import by_cause, on_equipment, working_pumps
from checker.judge.columns import LOWER, UPPER, Note, Notes, RuleColumns, Severity
from checker.judge.comparison import is_beyond, margin_of
from checker.judge.subjects.equipment import Items, listed
from checker.model.batch import Bools
from checker.model.equipment import DeviceKind, DeviceState
from checker.solver.networks.solution import Remark
from checker.units.kinds import Kind


@on_equipment(
    "pump-delivers",
    title="The pump delivers",
    sentence="A pump that runs must move liquid.",
    details="It also warns of a pump on the hump of its curve, and of a duty flow that needs no "
    "pump.",
    mend=(
        "open the way downstream, lower the pressure or the lift that it works against, or use a "
        "pump of more head; if it is stopped in this case, write closed: true"
    ),
    needs=working_pumps,
)
def pump_delivers(items: Items, context: Context) -> RuleColumns:
    stalls = Note("the pump runs and moves nothing: it stands at its shut-off head")
    runs_dry = Note(
        "the pump runs and nothing can reach its suction",
        "open the way to it; if it is stopped in this case, write closed: true",
    )
    is_stalled = items.having("state", DeviceState.STALLED)
    is_needless = Note(
        "the circuit passes this flow, or more, with no pump",
        "check the pressures and elevations, or add a control valve to hold the flow",
    )
    hunts = Note(
        "the pump runs above its shut-off head, on the hump of its curve: it may hunt, and may "
        "not start against this head",
        "raise its flow, or use a pump whose head rises all the way to shut-off",
    )
    has_duty = ~items.having("given", "curve")
    causes = {
        runs_dry: (Severity.FAIL, is_stalled & items.remarked(Remark.CUT_OFF)),
        stalls: (Severity.FAIL, is_stalled),
        is_needless: (Severity.WARN, has_duty & (items.metric("head") <= 0)),
        hunts: (Severity.WARN, items.remarked(Remark.ABOVE_SHUTOFF)),
    }
    return by_cause(context, causes)


@on_equipment(
    "compressor-delivers",
    title="The compressor delivers",
    sentence="A compressor with a ratio must reach the pressure that it works against.",
    details="It warns of one that runs with nowhere to deliver.",
    mend="raise its ratio or its inlet pressure; if it is stopped in this case, write closed: true",
    needs=lambda items: (
        items.in_service
        & items.having("kind", DeviceKind.COMPRESSOR)
        & ~items.having("given", "setting")
    ),
)
def compressor_delivers(items: Items, context: Context) -> RuleColumns:
    is_short = Note("the compressor runs and moves nothing: its ratio is too low, or it has no gas")
    is_blocked = Note(
        "the compressor runs and nothing takes its gas",
        "open the way or add a recycle; if it is stopped in this case, write closed: true",
    )
    causes = {
        is_short: (Severity.FAIL, items.having("state", DeviceState.CLOSED)),
        is_blocked: (Severity.WARN, items.metric("mass_flow") == 0),
    }
    return by_cause(context, causes)


@on_equipment(
    "pump-on-curve",
    title="The duty point is on the curve",
    sentence="A pump's flow must lie between the first and the last point of its curve.",
    details="Otherwise it is not evaluated.",
    needs=lambda items: working_pumps(items) & items.having("given", "curve"),
    instead_of_waiver="extend the curve to the duty point, from the maker's data",
)
def pump_on_curve(items: Items, context: Context) -> RuleColumns:
    runs_out = Note(
        "the pump runs out beyond the last point of its curve, where its head is not known",
        "throttle it or use a larger pump; if the maker's curve goes further, add those points",
    )
    is_short = Note(
        "the pump's flow is below the first point of its curve, where its head is not known",
        "add the maker's points down to zero flow",
    )
    is_off = items.remarked(Remark.OFF_CURVE) & items.having("state", DeviceState.RUNNING)
    causes = {
        runs_out: (Severity.NOT_EVALUATED, is_off & (items.metric("curve_share") > 1)),
        is_short: (Severity.NOT_EVALUATED, is_off),
    }
    return by_cause(context, causes)


def _drawing(items: Items) -> Bools:
    """A pump whose suction is shut has no NPSH to speak of, and fails for moving nothing."""
    return working_pumps(items) & np.isfinite(items.metric("inlet_pressure"))


def _boils(items: Items) -> Bools:
    """Even if an unknown vapour pressure is zero."""
    return items.as_solved("npsh_available") <= 0


_MORE_NPSH = (
    "raise the level or the pressure at the source, lower the pump, enlarge or shorten the "
    "suction line, or cool the liquid"
)


@on_equipment(
    "npsh-available",
    title="The liquid reaches the pump",
    sentence="The NPSH available at a pump must be above zero.",
    mend=_MORE_NPSH,
    needs=lambda items: _drawing(items) & (items.having("given", "vapor_pressure") | _boils(items)),
    instead_of_waiver="raise the pressure at the suction: no pump can draw a liquid that boils",
)
def npsh_available(items: Items, context: Context) -> RuleColumns:
    head = items.as_solved("npsh_available")
    causes = {
        Note("the NPSH available could not be worked out", "check the inputs"): (
            Severity.NOT_EVALUATED,
            np.isnan(head),
        ),
        Note("the liquid boils at the pump's suction: no NPSH is available"): (
            Severity.FAIL,
            head <= 0,
        ),
    }
    return by_cause(context, causes)


@on_equipment(
    "npsh-required",
    title="NPSH",
    sentence="The NPSH available must be at least what the pump requires, at its flow and speed.",
    details="It is not evaluated without a vapour pressure, or past the curve's last NPSH.",
    source="The pump's own requirement",
    mend=f"{_MORE_NPSH}; or use a pump that requires less",
    kind=Kind.LENGTH,
    side="min",
    needs=lambda items: _drawing(items) & items.having("given", "npsh_required"),
)
def npsh_required(items: Items, context: Context) -> RuleColumns:
    available, required = items.metric("npsh_available"), items.metric("npsh_required")
    no_vapor_pressure = Note(
        "the NPSH available is not known, since the liquid has no vapour pressure",
        "give the fluid its vapor_pressure, or name the fluid",
    )
    is_unknown = np.isnan(required) | items.remarked(Remark.NPSH_EXTRAPOLATED)
    no_requirement = Note(
        "the curve gives no npsh_required at this flow",
        "give npsh_required at the points on both sides of the duty point",
    )
    causes = {
        no_vapor_pressure: (Severity.NOT_EVALUATED, np.isnan(available)),
        Note("the pump cavitates"): (Severity.FAIL, is_beyond(available, required, LOWER)),
        no_requirement: (Severity.NOT_EVALUATED, is_unknown),
    }
    return by_cause(context, causes, value=available, limit=required, bound=LOWER)


_NO_SHUTOFF_POINT = Note(
    "the curve has no point at zero flow, so the shut-off head is extrapolated",
    "add the maker's head at zero flow to the curve",
)


@on_equipment(
    "shutoff-pressure",
    title="Shut-off pressure",
    sentence=(
        "The pressure that a pump makes against a shut valve must be at most the design_pressure "
        "of each line that it reaches, at the line's lowest point."
    ),
    details="It names those lines, and gives the figures of the worst. It warns if the curve "
    "has no point at zero flow.",
    source="The lines' own requirement",
    mend="design those lines for the shut-off pressure, or use a pump of less head",
    kind=Kind.PRESSURE,
    needs=working_pumps,
)
def shutoff_pressure(items: Items, context: Context) -> RuleColumns:
    """The figures are those of the line with the least room."""
    notes, rows, found = Notes(), [], []
    is_guessed = items.remarked(Remark.SHUTOFF_EXTRAPOLATED)
    for row, exposed in sorted(items.exposed.items()):
        stated = [one for one in exposed if not isnan(one.design_pressure)]
        if not (stated and context.judged[row]):
            continue
        pressure, limit = np.array([(one.pressure, one.design_pressure) for one in stated]).T
        margin = margin_of(pressure, limit, UPPER)
        order = np.argsort(margin, kind="stable").tolist()
        over = [stated[at].line for at in order if not margin[at] >= 0]
        note = Note(f"the least room is in {listed([stated[order[0]].line], most=1)}")
        severity = Severity.PASS
        if is_guessed[row]:
            severity, note = Severity.WARN, _NO_SHUTOFF_POINT
        if over:
            message = f"against a shut valve, the pump overpressures {listed(over, most=10)}"
            severity, note = Severity.FAIL, Note(message, context.check.mend)
        rows.append(row)
        figures = (column[order[0]] for column in (pressure, limit, margin))
        found.append((*figures, severity, notes.number(note)))
    names = ("value", "limit", "margin", "severity", "note")
    columns = dict(zip(names, np.reshape(found, (-1, len(names))).T, strict=True))
    return context.columns(np.array(rows, dtype=np.intp), notes, bound=UPPER, **columns)
