"""Whether each pump, valve and regulator does what is stated of it, under any pack."""

from collections.abc import Callable, Mapping
from math import isnan
from typing import Any

import numpy as np

from checker.judge.checks.check import BuiltIn, Context, Test, built_in
from checker.judge.columns import LOWER, UPPER, Note, Notes, RuleColumns, Severity
from checker.judge.comparison import is_beyond, margin_of
from checker.judge.subjects.equipment import Items, listed
from checker.model.batch import Bools, Floats
from checker.model.equipment import DeviceKind, DeviceState
from checker.rules.subjects import EQUIPMENT
from checker.solver.networks.solution import Remark
from checker.units.kinds import Kind

_SOLVER_ACCURACY = 1e-6  # relative; a flow or a setting this close to the stated one is held
_MUCH_HEATING = 20.0  # K
_Causes = Mapping[Note, tuple[Severity, Bools]]  # the first that holds for a row decides it


def _check(name: str, **terms: Any) -> Callable[[Test], BuiltIn]:
    return built_in(name, applies_to=EQUIPMENT, can_be_switched_off=False, **terms)


def _judged(context: Context, causes: _Causes, **figures: Any) -> RuleColumns:
    """`figures` are value, limit and bound, for every row of the table."""
    rows, notes = np.flatnonzero(context.judged), Notes()
    raised = [where[rows] for _, where in causes.values()]
    severity = np.select(raised, [level for level, _ in causes.values()], Severity.PASS)
    numbers = [notes.number(note._replace(mend=note.mend or context.check.mend)) for note in causes]
    if figures:
        value, limit, bound = figures["value"][rows], figures["limit"][rows], figures["bound"]
        margin = np.where(
            severity == Severity.NOT_EVALUATED, np.nan, margin_of(value, limit, bound)
        )
        figures |= {"value": value, "limit": limit, "margin": margin}
    note = np.select(raised, numbers, 0)
    return context.columns(rows, notes, severity=severity, note=note, **figures)


def _pumps(items: Items) -> Bools:
    return items.working & items.having("kind", DeviceKind.PUMP)


def _as_stated(value: Floats, stated: Floats) -> Floats:
    return np.where(np.abs(value - stated) <= _SOLVER_ACCURACY * np.abs(stated), stated, value)


@_check(
    "pump-delivers",
    title="The pump delivers",
    sentence="A pump that runs must move liquid.",
    mend=(
        "open the way downstream, lower the pressure or the lift that it works against, or use a "
        "pump of more head; if it is stopped in this case, write closed: true"
    ),
    needs=_pumps,
)
def pump_delivers(items: Items, context: Context) -> RuleColumns:
    stalls = Note("the pump runs and moves nothing: it stands at its shut-off head")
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
        stalls: (Severity.FAIL, items.having("state", DeviceState.STALLED)),
        is_needless: (Severity.WARN, has_duty & (items.metric("head") <= 0)),
        hunts: (Severity.WARN, items.remarked(Remark.ABOVE_SHUTOFF)),
    }
    return _judged(context, causes)


@_check(
    "pump-on-curve",
    title="The duty point is on the curve",
    sentence="A pump's flow must lie between the first and the last point of its curve.",
    needs=lambda items: _pumps(items) & items.having("given", "curve"),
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
    return _judged(context, causes)


def _boils(items: Items) -> Bools:
    """Even if an unknown vapour pressure is zero."""
    return items.as_solved("npsh_available") <= 0


_MORE_NPSH = (
    "raise the level or the pressure at the source, lower the pump, enlarge or shorten the "
    "suction line, or cool the liquid"
)


@_check(
    "npsh-available",
    title="The liquid reaches the pump",
    sentence="The NPSH available at a pump must be above zero.",
    mend=_MORE_NPSH,
    needs=lambda items: (
        _pumps(items)
        & (items.having("given", "vapor_pressure") | (items.as_solved("npsh_available") <= 0))
    ),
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
    return _judged(context, causes)


@_check(
    "npsh-required",
    title="NPSH",
    sentence="The NPSH available must be at least what the pump requires, at its flow and speed.",
    source="The pump's own requirement",
    mend=f"{_MORE_NPSH}; or use a pump that requires less",
    kind=Kind.LENGTH,
    side="min",
    needs=lambda items: _pumps(items) & items.having("given", "npsh_required"),
)
def npsh_required(items: Items, context: Context) -> RuleColumns:
    available, required = items.metric("npsh_available"), items.metric("npsh_required")
    no_vapor_pressure = Note(
        "the NPSH available is not known, since the liquid has no vapour pressure",
        "give the fluid its vapor_pressure, or name the fluid",
    )
    no_requirement = Note(
        "the curve gives no npsh_required at this flow",
        "give npsh_required at the points on both sides of the duty point",
    )
    causes = {
        no_vapor_pressure: (Severity.NOT_EVALUATED, np.isnan(available)),
        no_requirement: (Severity.NOT_EVALUATED, np.isnan(required)),
        Note("the pump cavitates"): (Severity.FAIL, is_beyond(available, required, LOWER)),
    }
    return _judged(context, causes, value=available, limit=required, bound=LOWER)


_NO_SHUTOFF_POINT = Note(
    "the curve has no point at zero flow, so the shut-off head is extrapolated",
    "add the maker's head at zero flow to the curve",
)


@_check(
    "shutoff-pressure",
    title="Shut-off pressure",
    sentence=(
        "The pressure that a pump makes against a shut valve must be at most the design_pressure "
        "of each line that it reaches, at the line's lowest point."
    ),
    source="The lines' own requirement",
    mend="design those lines for the shut-off pressure, or use a pump of less head",
    kind=Kind.PRESSURE,
    needs=_pumps,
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


def _holding(items: Items) -> Bools:
    is_valve = items.having("kind", DeviceKind.CONTROL_VALVE)
    return items.in_service & is_valve & items.having("given", "flow")


@_check(
    "flow-held",
    title="The control valve holds its flow",
    sentence="A control valve must pass the flow that it is stated to hold.",
    source="The valve's own requirement",
    mend="use a valve of larger Kv, or leave it more drop: more head upstream, or larger lines",
    kind=Kind.MASS_FLOW,
    side="min",
    needs=_holding,
)
def flow_held(items: Items, context: Context) -> RuleColumns:
    stated = items.variable("flow")
    flow = _as_stated(items.metric("mass_flow"), stated)
    no_drop = Note(
        "the circuit leaves the valve no drop at this flow, so no valve can hold it",
        "give more head upstream, lower the pressure downstream, or use larger lines",
    )
    is_sized = ~items.having("given", "kv")
    is_short = (flow < stated) | (items.remarked(Remark.FLOW_NOT_HELD) & ~is_sized)
    causes = {
        Note("the flow could not be worked out", "check the inputs"): (
            Severity.NOT_EVALUATED,
            np.isnan(flow + stated),
        ),
        no_drop: (Severity.FAIL, is_short & ~(flow > 0)),
        Note("wide open, the valve passes less than its stated flow"): (Severity.FAIL, is_short),
    }
    return _judged(context, causes, value=flow, limit=stated, bound=LOWER)


@_check(
    "valve-has-drop",
    title="The circuit leaves the valve a drop",
    sentence="A control valve that is to be sized must be left a pressure drop at its flow.",
    mend="give more head upstream, lower the pressure downstream, or use larger lines",
    kind=Kind.PRESSURE_DIFFERENCE,
    side="min",
    needs=lambda items: _holding(items) & ~items.having("given", "kv"),
    instead_of_waiver="give the circuit more head, or lower the flow: no valve adds pressure",
)
def valve_has_drop(items: Items, context: Context) -> RuleColumns:
    drop, lacks = items.metric("pressure_drop"), items.remarked(Remark.FLOW_NOT_HELD)
    note = Note("at this flow the circuit leaves the valve no drop, so no Kv can hold it")
    lacks |= ~(items.metric("required_kv") > 0)
    return _judged(
        context, {note: (Severity.FAIL, lacks)}, value=drop, limit=np.zeros(len(items)), bound=LOWER
    )


@_check(
    "setting-held",
    title="The setting is held",
    sentence="A regulator or a compressor must deliver at least its outlet_pressure.",
    source="The item's own requirement",
    mend="raise the pressure upstream, enlarge the lines to it or its Kv, or lower the setting",
    kind=Kind.PRESSURE,
    side="min",
    needs=lambda items: items.in_service & items.having("given", "setting"),
)
def setting_held(items: Items, context: Context) -> RuleColumns:
    setting = items.variable("setting")
    outlet = _as_stated(items.metric("outlet_pressure"), setting)
    is_low, is_shut = outlet < setting, items.having("state", DeviceState.CLOSED)
    causes = {
        Note("it passes nothing, since its inlet is below its outlet"): (
            Severity.FAIL,
            is_low & is_shut,
        ),
        Note("wide open, it cannot hold its setting"): (Severity.FAIL, is_low),
    }
    return _judged(context, causes, value=outlet, limit=setting, bound=LOWER)


@_check(
    "liquid-not-choked",
    title="The liquid neither chokes nor flashes",
    sentence="A liquid must neither choke nor flash in a valve or an orifice.",
    mend=(
        "take the drop in stages, raise the pressure downstream, cool the liquid, or use a valve "
        "of higher FL"
    ),
    needs=lambda items: items.working & items.having("phase", "liquid") & ~_pumps(items),
)
def liquid_not_choked(items: Items, context: Context) -> RuleColumns:
    flashes = Note(
        "the liquid flashes: it leaves below its vapour pressure",
        "raise the pressure downstream or cool the liquid; or else size the valve and the line "
        "after it for two-phase flow",
    )
    chokes = Note("the liquid chokes: it cavitates fully, and more drop gives no more flow")
    causes = {
        flashes: (Severity.FAIL, items.remarked(Remark.FLASHING)),
        chokes: (Severity.FAIL, items.having("state", DeviceState.CHOKED)),
    }
    return _judged(context, causes)


@_check(
    "equipment-in-model",
    title="The equipment is within its equations",
    sentence="An item must work within the range in which its equation and its defaults hold.",
    needs=lambda items: items.working,
)
def equipment_in_model(items: Items, context: Context) -> RuleColumns:
    """It is listed only where it has something to say."""
    is_gas, is_choked = items.having("phase", "gas"), items.having("state", DeviceState.CHOKED)
    # A liquid that chokes in a globe valve has failed, whatever the valve is.
    recovers = items.remarked(Remark.RECOVERY_MATTERS) & (is_gas | ~is_choked)
    is_valve = items.having("kind", DeviceKind.CONTROL_VALVE)
    heating = items.as_solved("isentropic_temperature") - items.metric("outlet_temperature")
    keeps = np.array([bool(one and isnan(one.outlet_temperature)) for one in items.given], bool)
    causes = {
        Note(
            "the flow is too viscous for its equation, which overstates what it passes",
            "have the maker size it for this viscosity",
        ): (Severity.NOT_EVALUATED, items.remarked(Remark.VISCOUS)),
        Note(
            "at this drop a ball or butterfly valve would choke, and the valve's kind is not known",
            "give the maker's fl for a liquid, or xt for a gas",
        ): (Severity.NOT_EVALUATED, recovers & is_valve),
        Note(
            "its Kv is taken to be a globe valve's; at this drop another kind would choke",
            "confirm its capacity at these pressures with the maker",
        ): (Severity.WARN, recovers),
        Note("the flow runs backwards through it", "swap from and to, or check the pressures"): (
            Severity.WARN,
            items.remarked(Remark.BACKWARD),
        ),
        Note(
            "its bore ratio or its pressure ratio is outside ISO 5167-2, so its flow is less sure",
            "confirm its flow with the maker, or leave a margin",
        ): (Severity.WARN, items.remarked(Remark.OUTSIDE_STANDARD)),
        Note(
            "the cooling of this blend of gases as it is let down is not worked out",
            "give the lines after it their temperature",
        ): (Severity.WARN, items.remarked(Remark.COOLING_UNKNOWN)),
        Note(
            "the gas is taken to leave as cool as it came, but compression would heat it much",
            "give its outlet_temperature, after any cooler",
        ): (Severity.WARN, keeps & (heating > _MUCH_HEATING)),
    }
    columns = _judged(context, causes)
    return columns.only(columns.severity != Severity.PASS)


CHECKS = (
    pump_delivers,
    pump_on_curve,
    npsh_available,
    npsh_required,
    shutoff_pressure,
    flow_held,
    valve_has_drop,
    setting_held,
    liquid_not_choked,
    equipment_in_model,
)
