"""Units and their spellings, sizes and schedules."""

from collections import defaultdict

from checker.render.manual_text import codes, page, table
from checker.units import spellings
from checker.units.conversion import USUAL_UNITS
from checker.units.display import display_unit
from checker.units.kinds import UnitSystem
from checker.units.ratios import Table
from checker.units.registry import scale_and_offset
from checker.units.sizes import NPS_BY_DN, SCHEDULES, size_label

_INTRODUCTION = """\
[Values](../values.md) says how to write a number, and when a pressure is gauge or absolute. This
page lists the units."""
_SPELLINGS = """\
Letter case, spaces, dots and brackets do not matter: `kg/(m·s²)`, `kg/m/s2` and `KG M-1 S-2` are
one unit. So the spellings below are in lower case and run together: `mpa` is MPa, and `mmhg` is
mm Hg. Everything after a slash divides, and `per` is a slash.

Put the units below together as you need:

| for | write |
|---|---|
| A flow | A mass, an amount or a volume over a time, such as `t/d`, `kmol/h` or `bbl/d` |
| A standard flow | `N` or `S` before the volume, as in `Nm3/h`, `Sm3/d` or `scf/h` |
| A velocity | A length over seconds, minutes or hours |
| A gradient | A pressure over a length, such as `bar/km` or `psi/100 ft` |
| A density | A mass over a volume, or `°API`, which always gives the density at 60 °F |
| A molar mass | A mass over an amount, such as `kg/kmol` |
| A viscosity | One of those below, or `SSU`, which is converted by ASTM D2161 |

Water columns are at 1000 kg/m³. The Btu and the calorie are the International Table ones."""


def _one_word(units: Table) -> Table:
    return {spelling: unit for spelling, unit in units.items() if "/" not in spelling}


# Each with its SI unit for pint, and as shown.
_TABLES = {
    "Length": (spellings.SMALL_LENGTH, "m", "m"),
    "Pressure": (spellings.PRESSURE, "Pa", "Pa"),
    "Temperature": (spellings.TEMPERATURE, "K", ""),
    "Time": (spellings.TIME, "s", "s"),
    "Mass": (spellings.MASS, "kg", "kg"),
    "Amount": (spellings.AMOUNT, "mol", "mol"),
    "Volume": (spellings.VOLUME, "m ** 3", "m³"),
    "Mass flow in one word": (_one_word(spellings.MASS_FLOW), "kg / s", "kg/s"),
    "Actual flow in one word": (_one_word(spellings.ACTUAL_FLOW), "m ** 3 / hour", "m³/h"),
    "Normal flow in one word": (_one_word(spellings.NORMAL_FLOW), "m ** 3 / hour", "Nm³/h"),
    "Standard flow in one word": (_one_word(spellings.STANDARD_FLOW), "m ** 3 / hour", "Sm³/h"),
    "US standard flow in one word": (
        _one_word(spellings.US_STANDARD_FLOW),
        "ft ** 3 / hour",
        "scf/h",
    ),
    "Velocity in one word": (_one_word(spellings.VELOCITY), "m / s", "m/s"),
    "Dynamic viscosity": (spellings.DYNAMIC_VISCOSITY, "Pa * s", "Pa·s"),
    "Kinematic viscosity": (spellings.KINEMATIC_VISCOSITY, "m ** 2 / s", "m²/s"),
    "Surface tension": (spellings.SURFACE_TENSION, "Pa * m", "N/m"),
    "Power": (spellings.POWER, "W", "W"),
}
_MOST_SPELLINGS = 8  # of one unit


def units_page() -> str:
    kinds = [
        (kind.value.capitalize(), usual, *(display_unit(kind, system) for system in UnitSystem))
        for kind, usual in USUAL_UNITS.items()
    ]
    marks = [
        ("Gauge", codes(spellings.GAUGE_MARKS)),
        ("Absolute", codes(spellings.ABSOLUTE_MARKS)),
        ("A difference", codes(spellings.DIFFERENCE_MARKS)),
    ]
    sizes = ", ".join(f"{size_label(nps)} (DN{dn})" for dn, nps in NPS_BY_DN.items())
    return page(
        "Units",
        _INTRODUCTION,
        "## Kinds of value",
        table(("kind", "usual units", "shown under `si`", "shown under `us`"), kinds),
        "A fraction is `1 %` or `0.01`. A number has no unit.",
        "## Sizes and schedules",
        f"Nominal sizes: {sizes}.",
        f"Schedules of steel pipe: {', '.join(SCHEDULES)}.",
        "## Spellings",
        _SPELLINGS,
        table(("a pressure that is", "ends in"), marks),
        *(block for title, of in _TABLES.items() for block in (f"### {title}", _spelt(*of))),
    )


def _spelt(units: Table, si_unit: str, shown: str) -> str:
    by_unit = defaultdict(list)
    for spelling, unit in units.items():
        by_unit[f"{scale_and_offset(unit, si_unit)[0]:.6g}" if shown else unit].append(spelling)
    rows = [
        (codes(names[:_MOST_SPELLINGS]) + " and the like" * (len(names) > _MOST_SPELLINGS), unit)
        for unit, names in by_unit.items()
    ]
    return table(("spellings", f"in {shown}" if shown else "unit"), rows)
