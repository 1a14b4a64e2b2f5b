"""How units are spelt. Each table maps a compact spelling to an expression for pint."""

import re
import unicodedata
from collections import ChainMap
from typing import Any

from checker.units.ratios import Ratios, Table

_WORDS = (
    (r"\b(?:per|pro)\b", "/"),
    (r"(?<=[a-z]) of (?=[a-z])|,(?= ?[a-z(])", " "),  # mm of Hg; bar, abs
    (r"\bgal(?:lons?)? ?\((us|uk|imp)\)", r"\1gal"),
    (r"(?:[ .·⋅*]|(?<=\d)|(?<=^kg))([a-z]+)\^?-(\d)", r"/\1^-\2"),  # kg m-3
    (r"(/[a-z]+)\^-1\b", r"\1"),
    (r"\b(?:cubic|cu)\b[ .]*([a-z]+)", r"\g<1>3"),
    (r"\b(?:square|sq)\b[ .]*([a-z]+)", r"\g<1>2"),
    (r"\(s\)|(?:(?<=hr)|(?<=min)|(?<=sec)) s$", "std"),  # not a plural
    (r"deg(?:rees?|s)?|\bgrad\b|°", ""),
    (r"[ .·⋅∙•×*^()\[\]_-]", ""),
)


def compact(unit: str) -> str:
    """A tidy unit in lower case, without the spaces, brackets and dots that vary by writer."""
    key = unicodedata.normalize("NFKC", re.sub("[º˚⁰∘]", "°", unit)).lower().replace("−", "-")
    for pattern, replacement in _WORDS:
        key = re.sub(pattern, replacement, key)
    return key


def _table(spellings_by_expression: dict[str, str]) -> dict[str, str]:
    return {
        spelling: expression
        for expression, spellings in spellings_by_expression.items()
        for spelling in spellings.split()
    }


def _all_of(*tables: Any) -> Table:
    """Of two meanings of one spelling, the later holds."""
    return ChainMap(*reversed(tables))


def _products(first: Table, second: Table) -> Table:
    """Factors of a denominator: in either order, run together or each after its own slash."""
    return {
        joint.join(order): f"({first[left]}) * ({second[right]})"
        for left in first
        for right in second
        for order in ((left, right), (right, left))
        for joint in ("", "/")
    }


LENGTH = _table(
    {
        "m": "m meter meters metre metres mtr mtrs",
        "1e3 * m": "km kilometer kilometers kilometre kilometres",
        "1e-2 * m": "cm centimeter centimeters centimetre centimetres",
        "1e-3 * m": "mm millimeter millimeters millimetre millimetres",
        "1e-6 * m": "μm μ um micron microns micrometer micrometers micrometre micrometres",
        "inch": 'in ins inch inches "',
        "ft": "ft foot feet '",
        "3 * ft": "yd yds yard yards",
        "mile": "mi mile miles",
    }
)
SMALL_LENGTH = LENGTH | _table({"1e-3 * inch": "mil mils thou", "1e-6 * inch": "μin uin microinch"})

_SECOND = _table({"s": "s sec secs second seconds"})
_HOUR = _table({"hour": "h hr hrs hour hours"})
_MINUTE = _table({"minute": "min mins minute minutes"})
_DAY = _table({"day": "d day days"})
TIME = _SECOND | _MINUTE | _HOUR | _DAY

VELOCITY = _all_of(
    Ratios(LENGTH, _SECOND | _MINUTE | _HOUR),
    _table(
        {
            "m / s": "mps",
            "ft / s": "fps",
            "ft / minute": "fpm",
            "mile / hour": "mph",
            "1e3 * m / hour": "kph",
        }
    ),
)

TEMPERATURE = _table(
    {
        "K": "k ok kelvin kelvins",
        "degC": "c oc \u0441 celsius centigrade",  # the Cyrillic letter looks the same
        "degF": "f of fahrenheit",
        "degR": "r or rankine",
    }
)

_WATER_COLUMN = "h2o h20 wc wg ws ce ca aq water watercolumn"  # h20 is a common slip
_COLUMN_HEIGHT = {
    name: LENGTH[name] for name in ("mm", "cm", "m", "in", "inch", "inches", '"', "ft")
}
PRESSURE = _table(
    {
        "Pa": "pa pascal pascals n/m2",
        "10 * Pa": "dapa",
        "1e2 * Pa": "hpa mbar millibar millibars",
        "1e3 * Pa": "kpa kilopascal kilopascals kn/m2",
        "1e6 * Pa": "mpa megapascal megapascals n/mm2",
        "bar": "bar bars",
        "psi": "psi lb/in2 lbs/in2 lbf/in2",
        "1e3 * psi": "ksi",
        "psi / 144": "psf lb/ft2 lbf/ft2",
        "1e4 * kg * gravity / m ** 2": "kg/cm2 kgf/cm2 kp/cm2 ksc kg/sqcm kgf/sqcm",
        "kg * gravity / m ** 2": "kgf/m2",
        "atm": "atm atmosphere atmospheres",
        "atm / 760": "torr",
        "atm / 760e3": "mtorr",
        "psi / 16": "oz/in2 osi",
        "inch * water": "iwc iwg",
    }
) | {
    height + column: f"{expression} * {liquid}"
    for height, expression in _COLUMN_HEIGHT.items()
    for column, liquid in _table({"water": _WATER_COLUMN, "mercury": "hg mercury"}).items()
}
GAUGE_MARKS = ("g", "ga", "gauge", "gage", "ü", "ue", "e", "eff", "rel")
ABSOLUTE_MARKS = ("a", "abs", "absolute")
DIFFERENCE_MARKS = ("d", "diff", "differential")

_POUND = _table({"lb": "lb lbs lbm pound pounds"})
MASS = _POUND | _table(
    {
        "kg": "kg kgs kilogram kilograms",
        "1e-3 * kg": "g gm gms gram grams",
        "1e3 * kg": "t te tonne tonnes metricton metrictons",
        "1e3 * lb": "klb klbs klbm",
        "1e6 * lb": "mmlb mmlbs",
        "2000 * lb": "shortton shorttons uston ustons",
        "2240 * lb": "longton longtons",
    }
)
AMOUNT = _table(
    {
        "mol": "mol mole moles gmol gmole",
        "1e3 * mol": "kmol kmole kmoles kgmol kgmole kgmoles",
        "lbmol": "lbmol lbmols lbmole lbmoles",
    }
)
_CUBIC_METRE = _table({"m ** 3": "m3 cum cbm meter3 meters3 metre3 metres3"})
_LITRE = _table({"litre": "l lt lts ltr ltrs liter liters litre litres dm3"})
_MILLILITRE = _table({"1e-3 * litre": "ml cm3 cc"})
_CUBIC_FOOT = _table({"ft ** 3": "ft3 cf cft cuft foot3 feet3"})
VOLUME = (_CUBIC_METRE | _LITRE | _CUBIC_FOOT) | _table(
    {
        "m ** 3": "kl",
        "inch ** 3": "in3",
        "gallon": "gal gals gallon gallons usgal usgals usgallon usgallons usg",
        "imperial_gallon": "igal impgal ukgal",
        "barrel": "bbl bbls barrel barrels",
        "1e3 * barrel": "kbbl",
    }
)


def _abbreviated(stems: dict[str, str], periods: str) -> Table:
    """Rates that end in their period's initial, such as gpm and scfd."""
    initials = _table({"s": "s", "minute": "m", "hour": "h", "day": "d"})
    return {
        stem + initial: f"({expression}) / {initials[initial]}"
        for stem, expression in _table(stems).items()
        for initial in periods
    }


def _marked_rates(volumes: Table, marks: str) -> Table:
    """With the mark before the volume, after it, or after the time."""
    # Anywhere but first, an s may be a plural.
    last = [mark for mark in marks.split() if mark != "s"]
    before = {mark + name: volumes[name] for name in volumes for mark in marks.split()}
    after = {name + mark: volumes[name] for name in volumes for mark in last}
    times = {name + mark: TIME[name] for name in TIME for mark in last}
    return _all_of(Ratios(before | after, TIME), Ratios(volumes, times))


MASS_FLOW = _all_of(
    Ratios(MASS | {"#": "lb"}, TIME),
    Ratios({"mt": "1e3 * kg"}, _HOUR | _DAY),  # metric tonnes: megatonnes go by the year
    _abbreviated({"1e3 * kg": "tp mtp", "kg": "kgp", "lb": "pp", "1e3 * lb": "kpp"}, "hd"),
)
MOLAR_FLOW = Ratios(AMOUNT, TIME)
ACTUAL_FLOW = _all_of(
    Ratios(VOLUME, TIME),
    Ratios(_MILLILITRE, _SECOND | _MINUTE | _HOUR),
    _marked_rates(_CUBIC_METRE | _CUBIC_FOOT | {"l": "litre"}, "a act actual"),
    _abbreviated({"ft ** 3": "cf acf", "litre": "lp alp", "m ** 3": "cm acm"}, "mhd"),
    _abbreviated({"gallon": "gp usgp", "imperial_gallon": "igp ukgp"}, "mhd"),
    _abbreviated({"barrel": "bp bop bwp blp", "1e3 * barrel": "kbp"}, "hd"),
    _abbreviated({"ft ** 3": "cf acf", "litre": "lp"}, "s"),
    _abbreviated({"m ** 3": "m3 klp"}, "hd"),
    _table({"barrel / day": "bpsd", "1e3 * barrel / day": "kbd kb/d", "m ** 3 / day": "kld"}),
    _table({"barrel / day": "b/d", "1e6 * litre / day": "mld", "1e6 * gallon / day": "mgd"}),
)
_METRIC_GAS_VOLUME = _CUBIC_METRE | _LITRE
NORMAL_FLOW = _all_of(
    _marked_rates(_METRIC_GAS_VOLUME, "n norm normal"),
    Ratios(_table({"m ** 3": "ncm", "1e3 * m ** 3": "knm3", "1e-3 * litre": "nml"}), TIME),
    _abbreviated({"m ** 3": "ncm", "litre": "nlp"}, "mhd"),
    _abbreviated({"m ** 3": "nm3"}, "hd"),
)
_STANDARD_METRES = {"m ** 3": "scm", "1e3 * m ** 3": "kscm ksm3", "1e6 * m ** 3": "mmscm mmsm3"}
STANDARD_FLOW = _all_of(
    _marked_rates(_METRIC_GAS_VOLUME, "s std standard"),
    Ratios(_table(_STANDARD_METRES), TIME),
    _abbreviated(_STANDARD_METRES | {"litre": "slp"}, "mhd"),
    _abbreviated({"m ** 3": "sm3"}, "hd"),
    _table({"litre / minute": "slm", "1e-3 * litre / minute": "sccm"}),
)
_STANDARD_FEET = {"ft ** 3": "scf", "1e3 * ft ** 3": "mscf kscf", "1e6 * ft ** 3": "mmscf"}
US_STANDARD_FLOW = _all_of(
    _marked_rates(_CUBIC_FOOT, "s std standard"),
    Ratios(_table(_STANDARD_FEET), TIME),
    _abbreviated(_STANDARD_FEET, "smhd"),
)

# Canada's thousands and millions of cubic metres of gas, at 15 °C.
POWERS_OF_TEN_FLOW = Ratios(_table({"1e3 * m ** 3": "e3m3", "1e6 * m ** 3": "e6m3"}), _HOUR | _DAY)
FREE_AIR_FLOW = _all_of(
    _marked_rates(_CUBIC_FOOT | _CUBIC_METRE | _LITRE, "fad"),
    _table({"ft ** 3 / minute": "cfmfad fadcfm icfm", "litre / minute": "lpmfad"}),
)
MILLIGRAM_FLOW = Ratios({"mg": "1e-6 * kg"}, _SECOND | _MINUTE | _HOUR)

DENSITY = _all_of(
    Ratios(MASS, VOLUME | _MILLILITRE), _table({"lb / ft ** 3": "pcf", "lb / gallon": "ppg"})
)
MOLAR_MASS = {
    spelling: expression
    for spelling, expression in Ratios(MASS, AMOUNT).items()
    if spelling.startswith(("g/", "gm/", "kg/")) or "/lb" in spelling  # lb/mol may mean lb/lbmol
} | _table({"1e-3 * kg / mol": "da dalton daltons amu"})

_METRE_OR_FOOT = {"m": "m", "ft": "ft"}
_KILOGRAM_OR_POUND = _POUND | {"kg": "kg"}
DYNAMIC_VISCOSITY = _all_of(
    Ratios(_KILOGRAM_OR_POUND, _products(_METRE_OR_FOOT, _SECOND | _HOUR)),
    _table(
        {
            "Pa * s": "pas pasec ns/m2",
            "1e-3 * Pa * s": "cp cps cpo cpoise centipoise centipoises mpas mpasec mns/m2",
            "1e-6 * Pa * s": "μpas upas micropas",
            "0.1 * Pa * s": "p poise g/cms g/cm/s",
            "1e-7 * Pa * s": "μp micropoise",
            "psi / 144 * s": "lbfs/ft2 slug/fts slug/ft/s",
        }
    ),
)
KINEMATIC_VISCOSITY = _table(
    {
        "m ** 2 / s": "m2/s",
        "1e-4 * m ** 2 / s": "st stoke stokes cm2/s",
        "1e-6 * m ** 2 / s": "cst centistoke centistokes mm2/s",
        "ft ** 2 / s": "ft2/s",
    }
)
MOMENTUM = _all_of(
    PRESSURE, Ratios(_KILOGRAM_OR_POUND, _products(_METRE_OR_FOOT, _table({"s ** 2": "s2 sec2"})))
)

_WATT = _table({"W": "w watt watts", "1e3 * W": "kw kilowatt kilowatts"})
_HEAT = _table({"Btu": "btu", "kcal": "kcal", "1e3 * W * s": "kj"})
_AREA = _table({"m ** 2": "m2", "ft ** 2": "ft2"})
_DEGREE = _table({"K": "k c", "degR": "f r"})
POWER = _all_of(_WATT, Ratios(_HEAT, _HOUR), _table({"1e6 * W": "mw megawatt", "hp": "hp bhp"}))
HEAT_TRANSFER = _all_of(
    Ratios(_WATT, _products(_AREA, _DEGREE)),
    Ratios(_HEAT, _products(_products(_HOUR, _AREA), _DEGREE)),
)
SURFACE_TENSION = _table(
    {"Pa * m": "n/m", "1e-3 * Pa * m": "mn/m dyn/cm dyne/cm dynes/cm", "psi / 144 * ft": "lbf/ft"}
)

FRACTION = {"ppm": 1e-6} | dict.fromkeys(("%", "percent", "pct", "mol%"), 0.01)

# Spellings with two meanings in common use: pattern, what they could be, and the mend.
AMBIGUOUS_FLOWS = (
    (r"tons?/.+", "could be metric, short or long tons", "write t/h, short ton/h or long ton/h"),
    (
        r"m(scm|sm3|nm3|ncm|m3).+",
        "could be a thousand or a million cubic metres",
        "write it out in Sm3/d or Nm3/h",
    ),
    (
        r"m(lbs?/|pph|bbl|bo?pd).*",
        "could be a thousand or a million",
        "write klb/h or kbbl/d for a thousand",
    ),
    (r"mm?cf.+", "could be standard or actual cubic feet", "write MSCFD, MMSCFD or acfm"),
    (r"ml/d(ay)?", "could be millilitres or megalitres", "write m3/d, or MLD for megalitres"),
    (
        r".+/(a|y|yr|year|annum)|[km]*tpa|tpy",
        "depends on the hours run in a year",
        "write the flow per hour",
    ),
)
