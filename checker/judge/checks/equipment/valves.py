"""Whether a valve or a regulator holds what is stated of it, and whether a liquid chokes in it."""

from dataclasses import replace

import numpy as np

from checker.judge.checks.check import Context
from checker.judge.checks.equipment.check import by_cause, on_equipment, working_pumps
from checker.judge.columns import LOWER, Note, RuleColumns, Severity
from checker.judge.subjects.equipment import Items
from checker.model.batch import Bools, Floats
from checker.model.equipment import DeviceKind, DeviceState
from checker.solver.networks.solution import Remark
from checker.units.kinds import Kind

_SOLVER_ACCURACY = 1e-6  # relative; a flow or a setting this close to the stated one is held
_TOO_LARGE = Note(
    "this flow is below the least that the valve can control", "use a valve of smaller Kv"
)


def _as_stated(value: Floats, stated: Floats) -> Floats:
    return np.where(np.abs(value - stated) <= _SOLVER_ACCURACY * np.abs(stated), stated, value)


def _held(columns: RuleColumns) -> RuleColumns:
    """What is held is meant to be at its limit, and must not rank as a near thing."""
    return replace(columns, margin=np.where(columns.margin == 0, np.nan, columns.margin))


def _holding(items: Items) -> Bools:
    is_valve = items.having("kind", DeviceKind.CONTROL_VALVE)
    return items.in_service & is_valve & items.having("given", "flow")


@on_equipment(
    "flow-held",
    title="The control valve holds its flow",
    sentence="A control valve must pass the flow that it is stated to hold.",
    details="It warns if that flow is below the least that the valve can control.",
    source="The valve's own requirement",
    mend="use a valve of larger Kv, or leave it more drop: more head upstream, or larger lines",
    kind=Kind.MASS_FLOW,
    side="min",
    needs=_holding,
)
def flow_held(items: Items, context: Context) -> RuleColumns:
    stated = items.variable("flow")
    forward = np.where(items.remarked(Remark.BACKWARD), -1, 1) * np.abs(items.metric("mass_flow"))
    flow = _as_stated(forward, stated)
    no_flow = Note(
        "nothing flows forward through the valve",
        "check from and to, open the way, or give it more head; if it is shut in this case, "
        "write closed: true",
    )
    is_sized = ~items.having("given", "kv")
    is_short = (flow < stated) | (items.remarked(Remark.FLOW_NOT_HELD) & ~is_sized)
    causes = {
        no_flow: (Severity.FAIL, ~(flow > 0)),
        Note("wide open, the valve passes less than its stated flow"): (Severity.FAIL, is_short),
        _TOO_LARGE: (Severity.WARN, items.metric("opening") <= 0),
    }
    return _held(by_cause(context, causes, value=flow, limit=stated, bound=LOWER))


@on_equipment(
    "valve-has-drop",
    title="The circuit leaves the valve a drop",
    sentence="A control valve that is to be sized must be left a pressure drop at its flow.",
    details="The value is the shortfall.",
    mend="give more head upstream, lower the pressure downstream, or use larger lines",
    kind=Kind.PRESSURE_DIFFERENCE,
    side="min",
    needs=lambda items: _holding(items) & items.working & ~items.having("given", "kv"),
    instead_of_waiver="give the circuit more head, or lower the flow: no valve adds pressure",
)
def valve_has_drop(items: Items, context: Context) -> RuleColumns:
    drop, lacks = items.metric("pressure_drop"), items.remarked(Remark.FLOW_NOT_HELD)
    note = Note("at this flow the circuit leaves the valve no drop, so no Kv can hold it")
    lacks |= ~(items.metric("required_kv") > 0)
    return by_cause(
        context, {note: (Severity.FAIL, lacks)}, value=drop, limit=np.zeros(len(items)), bound=LOWER
    )


@on_equipment(
    "drop-held",
    title="The control valve works at its allowed drop",
    sentence="A control valve that is allowed a drop must pass the circuit's flow at that drop.",
    details="It warns if that flow is below the least that the valve can control.",
    source="The valve's own requirement",
    mend="use a valve of larger Kv, or allow it more drop",
    needs=lambda items: items.in_service & items.having("given", "drop"),
    instead_of_waiver="change its drop or its Kv, since the pressures around it rest on that drop",
)
def drop_held(items: Items, context: Context) -> RuleColumns:
    no_flow = Note(
        "nothing flows forward through the valve at that drop",
        "check from and to, give it more head, or allow it less drop; if it is shut in this case, "
        "write closed: true",
    )
    no_kv = Note(
        "its reducers alone take more than that drop", "use a larger size, or allow it more drop"
    )
    needed = items.metric("required_kv")
    is_short = needed > items.variable("kv") * (1 + _SOLVER_ACCURACY)
    causes = {
        no_flow: (Severity.FAIL, ~(items.metric("mass_flow") > 0)),
        no_kv: (Severity.FAIL, ~(needed > 0)),
        Note("wide open, the valve takes more than that drop"): (Severity.FAIL, is_short),
        _TOO_LARGE: (Severity.WARN, items.metric("opening") <= 0),
    }
    return by_cause(context, causes)


@on_equipment(
    "setting-held",
    title="The setting is held",
    sentence="A regulator or a compressor must deliver at least its outlet_pressure.",
    source="The item's own requirement",
    mend="raise the pressure upstream, enlarge the lines to it or its Kv, or lower the setting",
    kind=Kind.PRESSURE,
    side="min",
    needs=lambda items: (
        items.in_service
        & items.having("given", "setting")
        & np.isfinite(items.metric("outlet_pressure"))
    ),
)
def setting_held(items: Items, context: Context) -> RuleColumns:
    setting = items.variable("setting")
    outlet = _as_stated(items.metric("outlet_pressure"), setting)
    is_low, is_shut = outlet < setting, items.having("state", DeviceState.CLOSED)
    causes = {
        Note("it passes nothing, since its supply is shut off or below its outlet"): (
            Severity.FAIL,
            is_low & is_shut,
        ),
        Note("wide open, it cannot hold its setting"): (Severity.FAIL, is_low),
    }
    return _held(by_cause(context, causes, value=outlet, limit=setting, bound=LOWER))


@on_equipment(
    "liquid-not-choked",
    title="The liquid neither chokes nor flashes",
    sentence="A liquid must neither choke nor flash in a valve or an orifice.",
    mend=(
        "take the drop in stages, raise the pressure downstream, cool the liquid, or use a valve "
        "of higher FL"
    ),
    needs=lambda items: items.working & items.having("phase", "liquid") & ~working_pumps(items),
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
    return by_cause(context, causes)
