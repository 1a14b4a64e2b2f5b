"""A row's fluid, from its name, its phase and its columns of properties."""

import re
from functools import lru_cache
from math import isclose
from typing import Any

from checker.constants import GAS_CONSTANT
from checker.problems import BadValueError
from checker.properties import NamedFluid, find_fluid
from checker.properties.grammar import read_name
from checker.read.ledger import to_paste
from checker.read.line_lists.cells import Row
from checker.read.line_lists.headers.vocabulary import PROPERTY_KEYS
from checker.read.line_lists.use import NO_PROPERTY, NOT_USED, WATER_DENSITY
from checker.read.spec import Definitions
from checker.releases.earlier import replays_before
from checker.units.kinds import Basis, Kind, Notation, Quantity
from checker.units.parse import parse_quantity

AGREEMENT = 0.1  # two columns that say the same may differ this much by rounding

_LIGHTEST_LIQUID = 300.0  # kg/m3
_EXAMPLES = {"viscosity": "0.02 cP", "gamma": "1.3"}
_GAS_NAME = re.compile(r"\b(gas|air|steam|vapou?r)\b", re.I)


def value_of(text: object, kind: Kind, notation: Notation) -> Quantity | None:
    """None for a bad value too: the model reports that."""
    try:
        return parse_quantity(text, kind, notation) if isinstance(text, str) else None
    except BadValueError:
        return None


@lru_cache(maxsize=4096)
def is_pure_fluid(name: str) -> bool:
    return find_fluid(name) is not None


def is_known_fluid(name: str, shared: Definitions) -> bool:
    return is_defined(name, shared) or read_name(name) is not None


def is_defined(name: str, shared: Definitions) -> bool:
    return any(name.casefold() == own.casefold() for own in shared.fluids)


def is_doubtful_code(code: str, shared: Definitions) -> bool:
    """As a code, CO is more often condensate than carbon monoxide."""
    is_short = len(code) <= 2 and code.isalpha()
    return is_short and not is_defined(code, shared) and is_pure_fluid(code)


def molar_mass_of(texts: dict[str, str], shared: Definitions) -> float | None:
    """That which a row states, or else that of the pure fluid that it names."""
    if stated := value_of(texts.get("molar_mass"), Kind.MOLAR_MASS, shared.notation):
        return stated.value
    name = texts.get("fluid", "")
    meaning = read_name(name) if name and not is_defined(name, shared) else None
    return meaning.fluid.molar_mass if meaning and isinstance(meaning.fluid, NamedFluid) else None


def gather_fluid(row: Row, supplied: dict[str, str], phase: Any, shared: Definitions) -> None:
    """Moves the row's properties under `fluid`. `phase` is that of the defaults."""
    if "surface_tension" in row:  # it has no bearing on one phase, so nor has a fault in it
        place = row.location_of("surface_tension")
        row.faults = tuple(fault for fault in row.faults if fault.location != place)
        row.set_aside("surface_tension")
    given = {key: row.pop(key) for key in PROPERTY_KEYS if key in row}
    name = row.get("fluid")
    if not given:
        return
    values = {key: text for key, text in supplied.items() if key != "surface_tension"} | given
    phase = row.get("phase") or phase or _evident_phase(row, given, shared.notation)
    if phase == "liquid" or (phase is None and "density" in values):
        gravity = value_of(values.get("specific_gravity"), Kind.NUMBER, shared.notation)
        if gravity and "density" not in values:
            values["density"] = f"{gravity.value * WATER_DENSITY:.4f} kg/m3"
        unused = ["molar_mass", "specific_gravity", "gamma", "z"] if "density" in values else []
    elif values.keys() >= {"molar_mass", "gamma"} and ("z" in given or "density" not in given):
        _compare_densities(row, values, shared)
        unused = ["density", "specific_gravity", "vapor_pressure"]
    else:
        unused = ["vapor_pressure"]
        unused += ["molar_mass", "specific_gravity"] if "density" in values else []
    values = {key: text for key, text in values.items() if key not in unused}
    is_whole = "viscosity" in values and (
        "density" in values
        or ("gamma" in values and not values.keys().isdisjoint(("molar_mass", "specific_gravity")))
    )
    if not is_whole and name and (not isinstance(name, str) or is_known_fluid(name, shared)):
        # A part of a description cannot be mixed with a named fluid's own properties.
        # The ledger holds it against them once the line is solved.
        kept = {f"{key}{NOT_USED}": text for key, text in given.items()}
        meta = row["meta"] = row.child(row.get("meta", {}) | kept)
        meta.columns = row.columns | {f"{key}{NOT_USED}": row.columns[key] for key in given}
        return
    for key in () if is_whole else _lacking(values):
        entry = f"    {key}: {_EXAMPLES[key]}  # an example: correct it"
        mend = "give it in a column, or " + to_paste("sheets:", "  properties:", entry)
        said = "gamma (Cp/Cv, k)" if key == "gamma" and not replays_before("0.2.0") else key
        row.add_fault("fluid", f"{said} {NO_PROPERTY}", mend)
    if phase == "gas" and "density" in values and "phase" not in row:
        values["phase"] = phase
    row["fluid"] = row.child({"name": name} | values if isinstance(name, str) else values)


def _lacking(values: dict[str, str]) -> list[str]:
    if "density" in values:
        return ["viscosity"]
    return [key for key in _EXAMPLES if key not in values] if "molar_mass" in values else []


def _evident_phase(row: Row, given: dict[str, str], notation: Notation) -> str | None:
    density = value_of(given.get("density"), Kind.DENSITY, notation)
    if density is None or density.value >= _LIGHTEST_LIQUID:
        return None
    name, flow = row.get("fluid"), value_of(row.get("flow"), Kind.FLOW, notation)
    is_gas = (
        not given.keys().isdisjoint(("molar_mass", "gamma", "z"))
        or (flow is not None and flow.basis is Basis.STANDARD_VOLUME)
        or (isinstance(name, str) and (_GAS_NAME.search(name) or _is_light_gas(name)))
    )
    return "gas" if is_gas else None


def _is_light_gas(name: str) -> bool:
    """Whether it is a fluid that can only be a gas at a low density."""
    meaning = read_name(name)
    if meaning is None or meaning.phase:
        return bool(meaning and meaning.phase == "gas")
    return meaning.names[0] not in ("hydrogen", "helium", "water", "steam")


def _compare_densities(row: Row, values: dict[str, str], shared: Definitions) -> None:
    notation = shared.notation
    density = value_of(values.get("density"), Kind.DENSITY, notation)
    if density is None:
        return
    pressure = value_of(row.get("inlet_pressure"), Kind.PRESSURE, notation)
    temperature = value_of(row.get("temperature"), Kind.TEMPERATURE, notation)
    molar_mass = value_of(values["molar_mass"], Kind.MOLAR_MASS, notation)
    z = value_of(values["z"], Kind.NUMBER, notation)
    if pressure and temperature and molar_mass and z and z.value > 0:
        moles = pressure.absolute(shared.atmosphere) / (z.value * GAS_CONSTANT * temperature.value)
        if not isclose(moles * molar_mass.value, density.value, rel_tol=AGREEMENT):
            row.add_fault(
                "density",
                f'density "{values["density"]}" does not fit the molar mass, z, pressure and '
                f"temperature, which give {moles * molar_mass.value:.4g} kg/m3",
                "correct the row, or list one of the columns under sheets: ignore",
            )
