"""What a unit means in a field of a given kind."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from checker.constants import GAS_CONSTANT
from checker.problems import BadValueError
from checker.releases.corrections import Correction
from checker.releases.earlier import replays_before
from checker.units import spellings
from checker.units.kinds import Basis, Kind, Notation, Reference
from checker.units.ratios import Table
from checker.units.registry import scale_and_offset


class Conversion(NamedTuple):
    """SI = number * scale + offset, counted as `basis` says."""

    scale: float
    offset: float
    basis: Basis


class UnitError(BadValueError):
    """A fault in a unit alone. The caller puts the typed value before the cause, and its number
    in place of NUMBER_SLOT in the mend."""


NUMBER_SLOT = "<number>"
FREE_AIR = Reference(293.15, 1e5)  # a compressor's inlet in ISO 1217

USUAL_UNITS = {
    Kind.LENGTH: "m, km, ft or mi",
    Kind.DIAMETER: "mm or in",
    Kind.ROUGHNESS: "mm, µm or in",
    Kind.PRESSURE: "barg, bara, kPag, psig or psia",
    Kind.ABSOLUTE_PRESSURE: "bara, kPa or psia",
    Kind.PRESSURE_DIFFERENCE: "bar, kPa, mbar or psi",
    Kind.GRADIENT: "bar/100 m, Pa/m or psi/100 ft",
    Kind.MOMENTUM: "Pa, kg/(m s2) or lb/(ft s2)",
    Kind.TEMPERATURE: "degC, degF or K",
    Kind.TEMPERATURE_DIFFERENCE: "K, degC or degF",
    Kind.FLOW: "kg/h, lb/h, kmol/h, Nm3/h, SCFM, m3/h or gpm",
    Kind.MASS_FLOW: "kg/s, kg/h, t/h or lb/h",
    Kind.VOLUME_FLOW: "m3/h, L/s or gpm",
    Kind.VELOCITY: "m/s or ft/s",
    Kind.DENSITY: "kg/m3 or lb/ft3",
    Kind.VISCOSITY: "cP, Pa.s or cSt",
    Kind.MOLAR_MASS: "g/mol or lb/lbmol",
    Kind.HEAT_TRANSFER: "W/(m2 K) or Btu/(h ft2 F)",
    Kind.POWER: "kW or hp",
    Kind.SURFACE_TENSION: "N/m, mN/m or dyn/cm",
}

_MASS_FLOW = (spellings.MASS_FLOW, "kg / s", Basis.PLAIN)
_TABLES: dict[Kind, tuple[tuple[Table, str, Basis], ...]] = {
    Kind.LENGTH: ((spellings.LENGTH, "m", Basis.PLAIN),),
    Kind.DIAMETER: ((spellings.SMALL_LENGTH, "m", Basis.PLAIN),),
    Kind.ROUGHNESS: ((spellings.SMALL_LENGTH, "m", Basis.PLAIN),),
    Kind.MOMENTUM: ((spellings.MOMENTUM, "Pa", Basis.PLAIN),),
    Kind.TEMPERATURE: ((spellings.TEMPERATURE, "K", Basis.PLAIN),),
    Kind.MASS_FLOW: (_MASS_FLOW,),
    Kind.FLOW: (
        _MASS_FLOW,
        (spellings.MOLAR_FLOW, "mol / s", Basis.MOLAR),
        (spellings.ACTUAL_FLOW, "m ** 3 / s", Basis.ACTUAL_VOLUME),
    ),
    Kind.VOLUME_FLOW: ((spellings.ACTUAL_FLOW, "m ** 3 / s", Basis.PLAIN),),
    Kind.VELOCITY: ((spellings.VELOCITY, "m / s", Basis.PLAIN),),
    Kind.DENSITY: ((spellings.DENSITY, "kg / m ** 3", Basis.PLAIN),),
    Kind.VISCOSITY: (
        (spellings.DYNAMIC_VISCOSITY, "Pa * s", Basis.PLAIN),
        (spellings.KINEMATIC_VISCOSITY, "m ** 2 / s", Basis.KINEMATIC),
    ),
    Kind.MOLAR_MASS: ((spellings.MOLAR_MASS, "kg / mol", Basis.PLAIN),),
    Kind.HEAT_TRANSFER: ((spellings.HEAT_TRANSFER, "W / m ** 2 / K", Basis.PLAIN),),
    Kind.POWER: ((spellings.POWER, "W", Basis.PLAIN),),
    Kind.SURFACE_TENSION: ((spellings.SURFACE_TENSION, "Pa * m", Basis.PLAIN),),
}
_PRESSURES = (Kind.PRESSURE, Kind.ABSOLUTE_PRESSURE, Kind.PRESSURE_DIFFERENCE)
_PRESSURE_MARKS = (
    {"": ""}
    | dict.fromkeys(spellings.GAUGE_MARKS, "gauge")
    | dict.fromkeys(spellings.ABSOLUTE_MARKS, "absolute")
    | dict.fromkeys(spellings.DIFFERENCE_MARKS, "difference")
)

# Letter case is free, except where both readings could be meant in a field of that kind.
_MILLI_OR_MEGA = {
    **dict.fromkeys((*_PRESSURES, Kind.GRADIENT, Kind.MOMENTUM), (r"mP[aA]", "MPa or Pa")),
    Kind.LENGTH: (r"Mm\b", "mm or km"),
    Kind.FLOW: (r"M[lL] ?/", "ml/min, m3/h or MLD"),
    Kind.POWER: (r"m[wW]\b", "MW or W"),
}
_METRES_TWICE = re.compile(r"[\[( ]*m[\[\]() ]+m[\]) ]*", re.IGNORECASE)


def convert_unit(unit: str, kind: Kind, notation: Notation) -> Conversion:
    """The conversion for a tidy unit, or `UnitError`."""
    try:
        return _convert(unit, kind, notation)
    except UnitError:
        if not replays_before("0.2.0") and (found := _rarer_flow(unit, kind, notation)):
            return found
        raise


def is_free_air(unit: str) -> bool:
    return spellings.compact(unit) in spellings.FREE_AIR_FLOW


@lru_cache(maxsize=256)
def _rarer_flow(unit: str, kind: Kind, notation: Notation) -> Conversion | None:
    key = "" if unit.endswith(("*", "-")) else spellings.compact(unit)
    # Mg is a tonne, and MG may be.
    if kind in (Kind.FLOW, Kind.MASS_FLOW) and key in spellings.MILLIGRAM_FLOW and "M" not in unit:
        return Conversion(*scale_and_offset(spellings.MILLIGRAM_FLOW[key], "kg / s"), Basis.PLAIN)
    tables = (spellings.POWERS_OF_TEN_FLOW, notation.standard), (spellings.FREE_AIR_FLOW, FREE_AIR)
    return _moles(key, tables) if kind is Kind.FLOW else None


@lru_cache(maxsize=4096)
def _convert(unit: str, kind: Kind, notation: Notation) -> Conversion:
    if len(unit) > 2 and _METRES_TWICE.fullmatch(unit):
        Correction.IMPOSSIBLE_VALUES.note()  # the cache keeps no refusal
        raise UnitError("could be metres typed twice, or millimetres", "write m or mm, once")
    key = spellings.compact(unit)
    if kind in (Kind.NUMBER, Kind.FRACTION):
        return _dimensionless(unit, key, kind)
    usual = USUAL_UNITS[kind]
    if not unit:
        raise UnitError("has no unit", f"add one, such as {usual}")
    if kind in _MILLI_OR_MEGA and re.match(_MILLI_OR_MEGA[kind][0], unit.lstrip("([ ")):
        raise UnitError("could be milli or mega", f"write it in {_MILLI_OR_MEGA[kind][1]}")
    # `compact` drops what may be a footnote mark or a minus sign typed last.
    is_marked = unit.endswith(("*", "-")) or unit.startswith(("* ", "**"))
    if not is_marked and (conversion := _look_up(unit, key, kind, notation)):
        return conversion
    if kind in _PRESSURES and re.fullmatch(r"at[agoü]?|atue", key):
        mend = "write kg/cm2(g) or kg/cm2(a) for the technical one, or atm"
        raise UnitError("could be technical or standard atmospheres", mend)
    if kind in (Kind.FLOW, Kind.MASS_FLOW):
        for pattern, cause, mend in spellings.AMBIGUOUS_FLOWS:
            if re.fullmatch(pattern, key):
                raise UnitError(cause, mend)
    article = "an" if kind.value[0] in "aeiou" else "a"
    if re.match(r"[\d*/+^,~-]", unit):
        raise UnitError("is not a number followed by a unit", "write one value, with no arithmetic")
    raise UnitError(f"is not {article} {kind} in a known unit", f"use a unit such as {usual}")


def unstated_basis(unit: str, notation: Notation) -> str | None:
    """The declared basis, if a pressure level in this unit relies on it."""
    key = spellings.compact(unit)
    return notation.pressure_basis if key in spellings.PRESSURE and not _own_basis(key) else None


def _dimensionless(unit: str, key: str, kind: Kind) -> Conversion:
    if not unit:
        return Conversion(1.0, 0.0, Basis.PLAIN)
    if kind is Kind.NUMBER:
        raise UnitError("is not a plain number", "write one number, with no unit")
    if key not in spellings.FRACTION:
        raise UnitError("is not a fraction", 'write it as "1 %" or as 0.01')
    return Conversion(spellings.FRACTION[key], 0.0, Basis.PLAIN)


def _look_up(unit: str, key: str, kind: Kind, notation: Notation) -> Conversion | None:
    if kind in _PRESSURES:
        return _pressure(unit, key, kind, notation)
    if kind is Kind.GRADIENT:
        return _gradient(unit, key)
    if kind is Kind.TEMPERATURE_DIFFERENCE:
        level = _look_up(unit, key, Kind.TEMPERATURE, notation)
        return level and Conversion(level.scale, 0.0, Basis.PLAIN)
    for table, si_unit, basis in _TABLES[kind]:
        if key in table:
            return Conversion(*scale_and_offset(table[key], si_unit), basis)
    return _standard_volume(key, notation) if kind is Kind.FLOW else None


def _standard_volume(key: str, notation: Notation) -> Conversion | None:
    tables = (
        (spellings.NORMAL_FLOW, notation.normal),
        (spellings.STANDARD_FLOW, notation.standard),
        (spellings.US_STANDARD_FLOW, notation.standard_us),
    )
    return _moles(key, tables)


def _moles(key: str, tables: Iterable[tuple[Table, Reference]]) -> Conversion | None:
    """Moles of ideal gas at the unit's reference state."""
    for table, reference in tables:
        if key in table:
            volume_flow, _ = scale_and_offset(table[key], "m ** 3 / s")
            molar_density = reference.pressure / (GAS_CONSTANT * reference.temperature)
            return Conversion(volume_flow * molar_density, 0.0, Basis.STANDARD_VOLUME)
    return None


def _split_pressure(key: str) -> tuple[str, str] | None:
    """A pressure unit's own spelling, and what the mark after it says."""
    for mark, meaning in _PRESSURE_MARKS.items():
        if key.endswith(mark) and (stem := key.removesuffix(mark)) in spellings.PRESSURE:
            return stem, meaning
    return None


def _own_basis(stem: str) -> str:
    """The basis that a unit has without any mark; wg is short for water gauge."""
    if stem.startswith(("atm", "torr", "mtorr")):
        return "absolute"
    return "gauge" if stem.endswith("wg") else ""


def _pressure(unit: str, key: str, kind: Kind, notation: Notation) -> Conversion | None:
    if not (parts := _split_pressure(key)):
        return None
    stem, stated = parts
    if re.search(r"g ?[(\[]a[)\]]$", unit.lower()) and stated == "gauge":
        raise UnitError("is marked both gauge and absolute", "keep one of the two marks")
    scale, _ = scale_and_offset(spellings.PRESSURE[stem], "Pa")
    if kind is Kind.PRESSURE_DIFFERENCE:
        if stated in ("gauge", "absolute"):
            raise UnitError(
                "is a pressure level, but a difference is neither gauge nor absolute",
                "write the unit alone, such as bar, kPa or psi",
            )
        return Conversion(scale, 0.0, Basis.PLAIN)
    if stated == "difference":
        raise UnitError("is a difference, not a pressure level", f"use {USUAL_UNITS[kind]}")
    basis = stated or _own_basis(stem)
    if kind is Kind.ABSOLUTE_PRESSURE:
        if basis == "gauge":
            raise UnitError("is gauge, but must be absolute", f"use {USUAL_UNITS[kind]}")
    elif not (basis := basis or notation.pressure_basis or ""):
        gauge, absolute = ("g", "a") if stem in ("bar", "mbar", "psi") else ("(g)", "(a)")
        raise UnitError(
            "could be gauge or absolute",
            f'write "{NUMBER_SLOT}{unit}{gauge}" or "{NUMBER_SLOT}{unit}{absolute}", '
            "or set pressure_basis",
        )
    return Conversion(scale, 0.0, Basis.GAUGE if basis == "gauge" else Basis.PLAIN)


def _gradient(unit: str, key: str) -> Conversion | None:
    """A difference over a length, which may be a round number of its unit: psi/100 ft."""
    match = re.fullmatch(r"(.+)/(10{0,4})?(\D+)", key)
    # `compact` drops points and signs, so that "/1.0 m" would otherwise read as "/10 m".
    if not match or match[3] not in spellings.LENGTH or re.search(r"\d[.*^_-]+\d|/ ?[.-]", unit):
        return None
    parts = _split_pressure(match[1])
    if not parts or parts[1] in ("gauge", "absolute"):
        return None
    expression = f"({spellings.PRESSURE[parts[0]]}) / ({spellings.LENGTH[match[3]]})"
    scale, _ = scale_and_offset(expression, "Pa / m")
    return Conversion(scale / int(match[2] or 1), 0.0, Basis.PLAIN)
