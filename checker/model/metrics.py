"""The glossary of metrics: the names that rules and the record use, and all that holds of each."""

from enum import Flag, auto
from typing import NamedTuple

from checker.model.batch import Phase
from checker.units.kinds import Kind


class Trait(Flag):
    NONE = 0
    NEEDS_LENGTH = auto()
    NEEDS_FLOW = auto()  # a line at rest has none to speak of; implied by the next three
    SPEED = auto()  # a larger pipe mends too much of it, and a smaller one too little
    LOSS = auto()  # a larger pipe mends too much of it
    OF_METHOD = auto()  # it judges the calculation, so a rule on it alone checks no design
    FALLS_WITH_FLOW = auto()  # the others are taken to rise with it
    RISES_AS_IT_NARROWS = auto()  # always, at a given flow and inlet pressure
    SIGNED = auto()  # it can be negative, though most values of its kind cannot
    NEAR_ZERO = auto()  # a difference of nearly equal numbers, so its round-off is a share of 1


class Metric(NamedTuple):
    label: str
    kind: Kind
    traits: Trait = Trait.NONE
    phases: tuple[Phase, ...] = tuple(Phase)  # those that have it
    meaning: str = ""  # for the manual: what the label leaves unsaid

    @property
    def needs_length(self) -> bool:
        return Trait.NEEDS_LENGTH in self.traits


_GAS = (Phase.GAS,)
_TWO_PHASE = (Phase.TWO_PHASE,)
_COMPRESSIBLE = (Phase.GAS, Phase.TWO_PHASE)

# In two-phase flow, densities and velocities are those without slip, `mach` is on the mixture's
# speed of sound, and `reynolds`, `friction_factor` and `resistance` are the homogeneous mixture's.
METRICS: dict[str, Metric] = {
    "mass_flow": Metric("Mass flow", Kind.MASS_FLOW, Trait.NEEDS_FLOW),
    "inner_diameter": Metric(
        "Inner diameter", Kind.DIAMETER, meaning="The smallest bore of the line"
    ),
    "source_pressure": Metric(
        "Pressure in the vessel", Kind.PRESSURE, meaning="Only for a line that leaves a vessel"
    ),
    "source_temperature": Metric(
        "Temperature in the vessel",
        Kind.TEMPERATURE,
        meaning="Only for a line that leaves a vessel",
    ),
    # Without a length, only the end whose pressure is given has these eight.
    "inlet_pressure": Metric("Inlet pressure", Kind.PRESSURE, meaning="Static"),
    "outlet_pressure": Metric(
        "Outlet pressure", Kind.PRESSURE, Trait.FALLS_WITH_FLOW, meaning="Static"
    ),
    "inlet_temperature": Metric("Inlet temperature", Kind.TEMPERATURE),
    "outlet_temperature": Metric("Outlet temperature", Kind.TEMPERATURE),
    "inlet_density": Metric("Inlet density", Kind.DENSITY),
    "outlet_density": Metric("Outlet density", Kind.DENSITY, Trait.FALLS_WITH_FLOW),
    "inlet_velocity": Metric("Inlet velocity", Kind.VELOCITY, Trait.SPEED),
    "outlet_velocity": Metric("Outlet velocity", Kind.VELOCITY, Trait.SPEED),
    "back_pressure": Metric(
        "Back pressure",
        Kind.PRESSURE,
        Trait.NEEDS_LENGTH | Trait.FALLS_WITH_FLOW,
        meaning="What the line delivers into: outlet_pressure, or less if the exit is choked",
    ),
    "pressure_drop": Metric(
        "Pressure drop",
        Kind.PRESSURE_DIFFERENCE,
        Trait.NEEDS_LENGTH | Trait.LOSS,
        meaning="Inlet less outlet pressure. A line that leaves a vessel counts from there",
    ),
    "drop_fraction": Metric(
        "Drop over inlet pressure", Kind.FRACTION, Trait.NEEDS_LENGTH | Trait.LOSS
    ),
    "friction_drop": Metric(
        "Friction drop",
        Kind.PRESSURE_DIFFERENCE,
        Trait.NEEDS_LENGTH | Trait.LOSS,
        meaning="The part of pressure_drop that pipe and fittings take",
    ),
    "acceleration_drop": Metric(
        "Acceleration drop",
        Kind.PRESSURE_DIFFERENCE,
        Trait.NEEDS_LENGTH | Trait.NEEDS_FLOW,
        meaning="The part that speeds the fluid up",
    ),
    "static_drop": Metric(
        "Static drop",
        Kind.PRESSURE_DIFFERENCE,
        Trait.NEEDS_LENGTH,
        meaning="The part that lifts the fluid",
    ),
    "friction_gradient": Metric(
        "Friction gradient",
        Kind.GRADIENT,
        Trait.LOSS | Trait.RISES_AS_IT_NARROWS,
        meaning="The highest along the line, f ρv² / 2D, without fittings or rise",
    ),
    "mean_gradient": Metric(
        "Mean gradient",
        Kind.GRADIENT,
        Trait.NEEDS_LENGTH | Trait.LOSS,
        meaning="pressure_drop over the length",
    ),
    "velocity": Metric(
        "Velocity",
        Kind.VELOCITY,
        Trait.SPEED | Trait.RISES_AS_IT_NARROWS,
        meaning="The highest along the line",
    ),
    "min_velocity": Metric("Lowest velocity", Kind.VELOCITY, Trait.SPEED),
    "mach": Metric(
        "Mach number",
        Kind.NUMBER,
        Trait.SPEED | Trait.RISES_AS_IT_NARROWS,
        phases=_COMPRESSIBLE,
        meaning="The highest along the line",
    ),
    "momentum": Metric(
        "Momentum ρv²",
        Kind.MOMENTUM,
        Trait.SPEED | Trait.RISES_AS_IT_NARROWS,
        meaning="The highest along the line",
    ),
    "reynolds": Metric("Reynolds number", Kind.NUMBER, Trait.NEEDS_FLOW),
    "friction_factor": Metric(
        "Darcy friction factor", Kind.NUMBER, Trait.FALLS_WITH_FLOW | Trait.NEEDS_FLOW
    ),
    "resistance": Metric(
        "Resistance fL/D + ΣK",
        Kind.NUMBER,
        Trait.NEEDS_LENGTH | Trait.FALLS_WITH_FLOW | Trait.NEEDS_FLOW,
    ),
    "choked_flow": Metric(
        "Choked flow",
        Kind.MASS_FLOW,
        Trait.NEEDS_LENGTH,
        phases=_COMPRESSIBLE,
        meaning="The flow that chokes the line from its inlet state",
    ),
    "choking_margin": Metric(
        "Choking margin",
        Kind.FRACTION,
        Trait.NEEDS_LENGTH | Trait.FALLS_WITH_FLOW | Trait.NEAR_ZERO,
        phases=_COMPRESSIBLE,
        meaning="The share of choked_flow that is spare",
    ),
    "vapor_pressure_margin": Metric(
        "Margin over vapour pressure",
        Kind.PRESSURE_DIFFERENCE,
        Trait.FALLS_WITH_FLOW,
        phases=(Phase.LIQUID,),
        meaning="The lowest pressure along the line less the vapour pressure",
    ),
    "vapor_head": Metric(
        "Least head over vapour pressure",
        Kind.LENGTH,
        Trait.FALLS_WITH_FLOW | Trait.NEAR_ZERO,
        phases=(Phase.LIQUID,),
        meaning="An unknown vapour pressure counts as zero, which can break a limit but not pass",
    ),
    "inlet_vapor_head": Metric(
        "Inlet head over vapour pressure",
        Kind.LENGTH,
        Trait.NEAR_ZERO,
        phases=(Phase.LIQUID,),
        meaning="An unknown vapour pressure counts as zero, which can break a limit but not pass",
    ),
    "superheat": Metric(
        "Superheat at the inlet",
        Kind.TEMPERATURE_DIFFERENCE,
        phases=_GAS,
        meaning="The inlet temperature less the dew temperature, for a named pure gas below its "
        "critical temperature",
    ),
    "sound_power": Metric(
        "Sound power of the let-down in dB",
        Kind.NUMBER,
        Trait.NEEDS_FLOW | Trait.SIGNED,
        phases=_GAS,
        meaning="Needs an upstream_pressure, or a tailpipe's set_pressure",
    ),
    "eta": Metric(
        "η of the incompressible method",
        Kind.FRACTION,
        Trait.NEEDS_LENGTH | Trait.OF_METHOD,
        phases=_GAS,
        meaning="Its error in pressure, against the isothermal method",
    ),
    "method_error": Metric(
        "Method error",
        Kind.FRACTION,
        Trait.NEEDS_LENGTH | Trait.OF_METHOD | Trait.NEAR_ZERO,
        phases=_GAS,
        meaning="The error in pressure of the shortcut in use, against the isothermal method",
    ),
    "drop_error": Metric(
        "Method's shortfall in drop",
        Kind.FRACTION,
        Trait.NEEDS_LENGTH | Trait.OF_METHOD | Trait.NEAR_ZERO,
        phases=_GAS,
        meaning="The share of the isothermal drop that the shortcut in use misses",
    ),
    # Without a length, only the end whose pressure is given has its quality.
    "inlet_quality": Metric(
        "Inlet quality",
        Kind.FRACTION,
        Trait.NEAR_ZERO,
        phases=_TWO_PHASE,
        meaning="The gas's share of the mass flow",
    ),
    "outlet_quality": Metric(
        "Outlet quality",
        Kind.FRACTION,
        Trait.NEAR_ZERO,
        phases=_TWO_PHASE,
        meaning="The gas's share of the mass flow",
    ),
    "holdup": Metric(
        "Liquid holdup",
        Kind.FRACTION,
        Trait.FALLS_WITH_FLOW,
        phases=_TWO_PHASE,
        meaning="The liquid's share of the line's volume, with slip",
    ),
    "method_spread": Metric(
        "Highest friction drop over lowest",
        Kind.NUMBER,
        Trait.OF_METHOD,
        phases=_TWO_PHASE,
        meaning="Among the five two-phase methods",
    ),
    # It comes from the design pressure, not from the solver.
    "required_wall": Metric(
        "Least nominal wall",
        Kind.DIAMETER,
        meaning="For the design pressure, on a line with an allowable_stress",
    ),
}


# What a rule with `applies_to: node` may limit.
NODE_METRICS: dict[str, Metric] = {
    "pressure": Metric("Node pressure", Kind.PRESSURE, meaning="Static"),
    "temperature": Metric("Node temperature", Kind.TEMPERATURE, meaning="Of the mixed flow"),
    "molar_mass": Metric(
        "Molar mass at a node", Kind.MOLAR_MASS, phases=_GAS, meaning="Of the mixed flow"
    ),
    "elevation": Metric("Node elevation", Kind.LENGTH, Trait.SIGNED),
    "supply": Metric("Supply at a node", Kind.MASS_FLOW, meaning="As given, or else 0"),
    "demand": Metric("Demand at a node", Kind.MASS_FLOW, meaning="As given, or else 0"),
    "inflow": Metric(
        "Net flow into the network at a node",
        Kind.MASS_FLOW,
        Trait.SIGNED,
        meaning="Supply less demand. At a fixed pressure, the flow that balances the node",
    ),
}

_LIQUID = (Phase.LIQUID,)
# What a rule with `applies_to: equipment` may limit. Only the first four exist for every kind.
EQUIPMENT_METRICS: dict[str, Metric] = {
    **{
        name: METRICS[name]
        for name in ("mass_flow", "inlet_pressure", "outlet_pressure", "pressure_drop")
    },
    "volume_flow": Metric("Volume flow at the inlet", Kind.VOLUME_FLOW),
    "head": Metric("Pump head", Kind.LENGTH, Trait.SIGNED, _LIQUID, meaning="At the duty point"),
    "npsh_available": Metric("NPSH available", Kind.LENGTH, Trait.SIGNED, _LIQUID),
    "npsh_required": Metric("NPSH required", Kind.LENGTH, phases=_LIQUID),
    "npsh_margin": Metric(
        "NPSH margin", Kind.LENGTH, Trait.SIGNED, _LIQUID, meaning="Available less required"
    ),
    "npsh_ratio": Metric("NPSH available over required", Kind.NUMBER, Trait.SIGNED, _LIQUID),
    "shutoff_pressure": Metric(
        "Shut-off pressure",
        Kind.PRESSURE,
        phases=_LIQUID,
        meaning="At the discharge with nothing flowing. Needs a curve",
    ),
    "best_flow_share": Metric(
        "Flow over the best flow", Kind.FRACTION, phases=_LIQUID, meaning="Both at the pump's speed"
    ),
    "curve_share": Metric(
        "Flow over the curve's last",
        Kind.FRACTION,
        phases=_LIQUID,
        meaning="Both at the pump's speed",
    ),
    "efficiency": Metric("Pump efficiency", Kind.FRACTION, phases=_LIQUID),
    "hydraulic_power": Metric("Hydraulic power", Kind.POWER, Trait.SIGNED, _LIQUID),
    "power": Metric(
        "Shaft power", Kind.POWER, Trait.SIGNED, _LIQUID, meaning="Needs the curve's efficiencies"
    ),
    "ratio": Metric(
        "Pressure ratio", Kind.NUMBER, phases=_GAS, meaning="Outlet over inlet, both absolute"
    ),
    "inlet_temperature": METRICS["inlet_temperature"],
    "outlet_temperature": METRICS["outlet_temperature"],
    "required_kv": Metric("Kv needed", Kind.NUMBER, meaning="In m³/h"),
    "opening": Metric("Valve opening", Kind.FRACTION, meaning="The share of its travel"),
    "held_flow_share": Metric("Flow over the flow stated", Kind.FRACTION, Trait.SIGNED),
    "choked_drop": Metric("Drop at which it chokes", Kind.PRESSURE_DIFFERENCE),
    "choked_drop_share": Metric("Drop over the choked drop", Kind.FRACTION),
    "cavitation_index": Metric(
        "Cavitation index",
        Kind.NUMBER,
        Trait.SIGNED,
        _LIQUID,
        meaning="Inlet less vapour pressure, over the drop. A lower one is worse",
    ),
}
# What is stated of an item, which a rule may also read.
EQUIPMENT_VALUES = {
    "flow": Kind.MASS_FLOW,
    "npsh_required": Kind.LENGTH,
    "speed": Kind.FRACTION,
    "kv": Kind.NUMBER,
    "fl": Kind.NUMBER,
    "xt": Kind.NUMBER,
    "setting": Kind.PRESSURE,  # its outlet_pressure, which is also the name of the result
    "bore": Kind.DIAMETER,
}

ALL_METRICS = METRICS | NODE_METRICS | EQUIPMENT_METRICS


def metrics_with(traits: Trait) -> frozenset[str]:
    """The names of those that have any of the traits."""
    return frozenset(name for name, metric in ALL_METRICS.items() if metric.traits & traits)


METHOD_METRICS = metrics_with(Trait.OF_METHOD)
FALL_WITH_FLOW = metrics_with(Trait.FALLS_WITH_FLOW)
FLOW_METRICS = metrics_with(Trait.NEEDS_FLOW | Trait.SPEED | Trait.LOSS | Trait.OF_METHOD)
