"""A gas or a liquid for its calculation sheet: as typed and as used, and what was assumed."""

from collections.abc import Iterator
from math import isclose, isnan

from checker.constants import AIR_MOLAR_MASS, SATURATION_ALLOWANCE
from checker.design.case import Case
from checker.design.design import BY_DEFAULT, NOT_USED, InputValue, input_row
from checker.design.fluid.mixture import analysis_of
from checker.design.fluid.source import ASSUMED_GAMMA, BUILT_IN
from checker.design.layers import Layer
from checker.model.batch import Phase
from checker.properties import NamedFluid
from checker.properties.mixture import MISSING_PAIR_RULE, Mixture
from checker.properties.mixture_viscosity import MIXTURE_METHOD
from checker.properties.viscosity import ESTIMATE_METHOD
from checker.units.kinds import Basis, Kind

ZERO_CELSIUS = 273.15

_MOST_PAIRS_NAMED = 6
_SATURATED = {Phase.GAS: "dry saturated vapour", Phase.LIQUID: "saturated liquid"}
_OF_BUILT_IN = {
    "molar_mass": Kind.MOLAR_MASS,
    "density": Kind.DENSITY,
    "viscosity": Kind.VISCOSITY,
    "vapor_pressure": Kind.ABSOLUTE_PRESSURE,
}
_LIQUID_ESTIMATE = " For a liquid that can be out by a factor of 2 or more."


def fluid_inputs(case: Case) -> Iterator[InputValue]:
    keys, fluid, definition = case.keys, case.fluid, case.source.definition
    phase = fluid.phase.keyword
    known = fluid.named or fluid.liquid
    yield input_row(keys, "fluid", known.name if known else "constant properties")
    if keys.values.get("phase"):
        yield input_row(keys, "phase", phase)
    elif isinstance(definition, Layer) and definition.values.get("phase"):
        yield InputValue("phase", definition.typed("phase"), definition.origin, phase)
    else:
        yield InputValue("phase", "", "from the fluid", phase)
    if isinstance(definition, Layer) and BUILT_IN in definition.values:
        yield from _built_in(case, definition)
    elif isinstance(definition, Layer):
        yield from (_composition if fluid.named else _described)(case, definition)


def temperature_input(case: Case, key: str) -> InputValue:
    if case.fluid.saturated:
        return input_row(case.keys, key, "saturated at the solved pressure")
    return input_row(case.keys, key, case.fluid.temperature, Kind.TEMPERATURE)


def _built_in(case: Case, definition: Layer) -> Iterator[InputValue]:
    for key, kind in _OF_BUILT_IN.items():
        if not isnan(value := getattr(case.fluid, key)):
            yield InputValue(f"fluid.{key}", "", definition.origin, value, kind)


def _composition(case: Case, definition: Layer) -> Iterator[InputValue]:
    analysis, node = analysis_of(definition), definition.node["composition"]
    typed = {name.strip(): str(share).strip() for name, share in node.items()}
    for name, (fluid, fraction) in zip(analysis.typed_names, analysis.parts, strict=True):
        used = f"{100 * fraction:.6g} mol % {fluid.name}"
        yield InputValue(f"fluid.{name}", typed.get(name, ""), definition.origin, used)
    molar_mass = case.fluid.molar_mass
    yield InputValue("fluid.molar_mass", "", "from composition", molar_mass, Kind.MOLAR_MASS)


def _described(case: Case, definition: Layer) -> tuple[InputValue, ...]:
    """Most are the same on every line that has them."""
    fluid, known = case.fluid, case.scope.last_listed
    state = fluid.phase, fluid.molar_mass, fluid.gamma, fluid.viscosity, fluid.vapor_pressure
    last = known.get(definition.origin)
    if last is None or last[0] is not definition or last[1] != state:
        last = known[definition.origin] = definition, state, tuple(_properties(case, definition))
    rows: tuple[InputValue, ...] = last[2]
    return rows


def _properties(case: Case, definition: Layer) -> Iterator[InputValue]:
    fluid, values = case.fluid, definition.values
    used: dict[str, tuple[float, Kind]] = {}
    if values.get("specific_gravity"):
        used["specific_gravity"] = values["specific_gravity"], Kind.NUMBER
    if values.get("density"):
        used["density"] = values["density"].value, Kind.DENSITY
    if not isnan(fluid.molar_mass):
        used["molar_mass"] = fluid.molar_mass, Kind.MOLAR_MASS
        used["z"] = values.get("z") or 1.0, Kind.NUMBER
    if fluid.phase is Phase.GAS:
        used["gamma"] = fluid.gamma, Kind.NUMBER
    used["viscosity"] = fluid.viscosity, Kind.VISCOSITY
    if values.get("vapor_pressure"):
        used["vapor_pressure"] = fluid.vapor_pressure, Kind.ABSOLUTE_PRESSURE
    for key, (value, kind) in used.items():
        if values.get(key):
            origin = definition.origin_of(key)
        else:
            origin = f"from {next(iter(used))}" if key == "molar_mass" else BY_DEFAULT
        yield InputValue(f"fluid.{key}", definition.typed(key), origin, value, kind)
    for key in ("z", "gamma"):
        if values.get(key) and key not in used:
            yield InputValue(f"fluid.{key}", definition.typed(key), definition.origin, NOT_USED)


def fluid_assumptions(case: Case) -> Iterator[str]:
    definition, named = case.source.definition, case.fluid.named
    yield from _of_name(case)
    if isinstance(definition, Layer) and BUILT_IN not in definition.values:
        yield from _of_composition(definition) if named else _of_described_fluid(case, definition)
    if isinstance(named, Mixture):
        yield from _of_mixture(named)
    elif named:
        yield from _of_named_fluid(case, named)


def stated_condition(case: Case) -> str:
    keys = (case.conditions.pressure_key, case.conditions.temperature_key)
    return " and ".join(case.keys.typed(key) for key in keys if key)


def _of_name(case: Case) -> Iterator[str]:
    source, fluid, flow = case.source, case.fluid, case.keys.values.get("flow")
    if source.typical:
        yield f"{source.names[0]} varies, so typical properties stand in: {source.typical}."
    if fluid.liquid:
        yield fluid.liquid.basis
        if isnan(fluid.vapor_pressure):
            yield "Its vapour pressure is not known here, so it is not checked for flashing."
    if flow and flow.basis is Basis.STANDARD_VOLUME and fluid.phase is Phase.LIQUID:
        celsius = case.keys.source("flow").notation.standard.temperature - ZERO_CELSIUS
        yield f"The flow is a volume of liquid at {celsius:.4g} °C."


def _of_named_fluid(case: Case, named: NamedFluid) -> Iterator[str]:
    fluid, condition = case.fluid, stated_condition(case)
    inferred = not (case.keys.values.get("phase") or case.source.implies_phase)
    if fluid.phase is Phase.LIQUID:
        if inferred:
            yield f"No phase is given: {named.name} is a liquid at {condition}."
        if case.procedure.method.model.upstream is None:
            yield f"The properties of {named.name} come from CoolProp's equation of state."
        else:
            yield (
                f"The density, viscosity and vapour pressure of {named.name} are CoolProp's at "
                f"{condition}, held constant along the line unless the density would change by "
                "more than 0.5 %."
            )
        if fluid.temperature >= named.critical_temperature:
            yield (
                "It is above its critical temperature, so its critical pressure stands in for a "
                "vapour pressure."
            )
    else:
        yield f"The properties of {named.name} come from CoolProp's equation of state."
        if fluid.is_dense:
            yield (
                f"At {condition} it is above its critical pressure and as dense as a liquid. Its "
                "choked flow is an estimate, since it would boil before it choked."
            )
    if fluid.viscosity_is_estimated:
        yield (
            f"CoolProp has no viscosity for {named.name} here, so it is estimated from critical "
            f"constants by {ESTIMATE_METHOD}."
            + (_LIQUID_ESTIMATE if fluid.phase is Phase.LIQUID else "")
        )
    if fluid.saturated:
        end = "outlet" if case.conditions.temperature_at_outlet else "inlet"
        yield f"The gas is dry saturated vapour at the {end} pressure, which is solved."
    elif case.conditions.saturated:
        yield (
            f"The fluid is {_SATURATED[fluid.phase]} at "
            f"{case.keys.typed(case.conditions.pressure_key)}, which is at "
            f"{fluid.temperature - ZERO_CELSIUS:.2f} °C."
        )
    elif fluid.temperature != case.conditions.temperature:
        yield (
            f"Steam at {condition} is within {SATURATION_ALLOWANCE:g} K below saturation, and is "
            f"taken as saturated vapour at {fluid.temperature - ZERO_CELSIUS:.2f} °C."
        )


def _of_described_fluid(case: Case, definition: Layer) -> Iterator[str]:
    values = definition.values
    if case.fluid.phase is Phase.LIQUID:
        if not (values.get("phase") or case.keys.values.get("phase")):
            yield "The fluid has a density and no phase, so it is a liquid."
        if not values.get("vapor_pressure"):
            yield "No vapour pressure is given, so the liquid is not checked for flashing."
        elif (typed := values["vapor_pressure"]).value != case.fluid.vapor_pressure:
            why = "" if isnan(typed.value) else f", which {typed.text} exceeds only by rounding"
            yield (
                "The liquid is at its bubble point: its vapour pressure is taken as the pressure "
                f"at which it enters{why}."
            )
        return
    if values.get("specific_gravity"):
        yield f"Specific gravity is relative to air of {1000 * AIR_MOLAR_MASS:g} g/mol."
    if values.get("density"):
        condition = stated_condition(case)
        yield f"The gas has its given density at {condition}, and a constant Z along the line."
    if not values.get("z") and not isnan(case.fluid.molar_mass):
        purpose = " in finding the molar mass" if values.get("density") else ": an ideal gas"
        yield f"No z is given, so it is 1{purpose}."
    if not values.get("gamma"):
        yield f"No gamma is given, so {ASSUMED_GAMMA:g} is assumed; the Mach number depends on it."
    if values["viscosity"].basis is Basis.KINEMATIC:
        condition = stated_condition(case)
        yield f"The kinematic viscosity holds at {condition}; the dynamic one is held constant."


def _of_composition(definition: Layer) -> Iterator[str]:
    analysis = analysis_of(definition)
    if not isclose(analysis.total, 1):
        yield f"The composition sums to {100 * analysis.total:.8g} %, and is normalised to 100 %."
    if len(analysis.parts) > 1 and any(fluid.name == "air" for fluid, _ in analysis.parts):
        yield "The air in the mixture is dry, and counts as its nitrogen, oxygen and argon."


def _of_mixture(mixture: Mixture) -> Iterator[str]:
    yield (
        "The mixture's properties come from CoolProp's multi-fluid equation of state, and its "
        f"viscosity from {MIXTURE_METHOD}."
    )
    if pairs := [" with ".join(pair) for pair in mixture.unfitted_pairs]:
        rest = len(pairs) - _MOST_PAIRS_NAMED
        yield (
            f"The {MISSING_PAIR_RULE} rule mixes the pairs that CoolProp has no parameters for: "
            + "; ".join(pairs[:_MOST_PAIRS_NAMED])
            + (f"; and {rest} more." if rest > 0 else ".")
        )
    yield (
        "Condensation is checked on the Peng-Robinson equation. Hydrates, ice and acid dew points "
        "are not checked."
    )
