"""Whether an item works where its equation and its defaults hold."""

from math import isnan

import numpy as np

from checker.judge.checks.check import Context, built_in
from checker.judge.checks.equipment.check import by_cause
from checker.judge.columns import Note, RuleColumns, Severity
from checker.judge.subjects.equipment import Items
from checker.model.equipment import DeviceKind, DeviceState
from checker.rules.subjects import EQUIPMENT
from checker.solver.networks.solution import Remark

_MUCH_HEATING = 20.0  # K
_PUMP_HEIGHT = 2.0  # m; nodes further apart are not both at the pump's nozzles


@built_in(
    "equipment-in-model",
    title="The equipment is within its equations",
    sentence="An item must work within the range in which its equation and its defaults hold.",
    details="It is not evaluated if the flow is too viscous for the equation, or if a control "
    "valve with a Kv states no fl or xt, and could fail as a ball valve. It warns of any other "
    "valve that would then choke, of reverse flow, of a pump that would cavitate at the height of "
    "its to node, of an orifice outside ISO 5167-2, and of a compressor with no "
    "outlet_temperature that would heat the gas by over 20 K.",
    applies_to=EQUIPMENT,
    needs=lambda items: items.working,
)
def equipment_in_model(items: Items, context: Context) -> RuleColumns:
    """It is listed only where it has something to say."""
    is_gas, is_choked = items.having("phase", "gas"), items.having("state", DeviceState.CHOKED)
    # A liquid that chokes in a globe valve has failed, whatever the valve is.
    recovers = items.remarked(Remark.RECOVERY_MATTERS) & (is_gas | ~is_choked)
    # The kind could turn a pass into a failure only in a valve that is chosen. A gas may choke, and
    # no kind needs twice the Kv of a globe valve.
    has_room = is_gas & items.having("given", "flow", "drop")
    has_room &= items.metric("required_kv") <= items.variable("kv") / 2
    is_chosen = items.having("kind", DeviceKind.CONTROL_VALVE) & items.having("given", "kv")
    climb = items.as_solved("rise")
    hangs_on_height = (climb > _PUMP_HEIGHT) & (items.metric("npsh_margin") >= 0)
    hangs_on_height &= items.metric("npsh_margin") < climb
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
        ): (Severity.NOT_EVALUATED, recovers & is_chosen & ~has_room),
        Note(
            "its Kv is taken to be a globe valve's; at this drop another kind would choke",
            "give the maker's fl for a liquid, or xt for a gas",
        ): (Severity.WARN, recovers & ~items.having("kind", DeviceKind.CHECK_VALVE)),
        Note(
            "its Kv is taken to be a globe valve's; at this drop another kind would choke",
            "confirm its capacity at these pressures with the maker",
        ): (Severity.WARN, recovers),
        Note(
            "the pump is taken to stand at its from node; as high as its to node it would cavitate",
            "give the from node the pump's own elevation, with a line to it from the source",
        ): (Severity.WARN, hangs_on_height),
        Note("the flow runs backwards through it", "swap from and to, or check the pressures"): (
            Severity.WARN,
            items.remarked(Remark.BACKWARD),
        ),
        Note(
            "its bore ratio or its pressure ratio is outside ISO 5167-2, so its flow is less sure",
            "confirm its flow with the maker, or leave a margin",
        ): (Severity.WARN, items.remarked(Remark.OUTSIDE_STANDARD)),
        Note(
            "the gas is taken to leave as cool as it came, but compression would heat it much",
            "give its outlet_temperature, after any cooler",
        ): (Severity.WARN, keeps & (heating > _MUCH_HEATING)),
    }
    columns = by_cause(context, causes)
    return columns.only(columns.severity != Severity.PASS)
