"""Pipe materials: their absolute roughness, how they are sized, and what none of them bears."""

import re
from enum import Enum, auto
from functools import lru_cache
from math import inf
from typing import NamedTuple

from checker.releases.earlier import replays_before

DEFAULT_MATERIAL = "carbon-steel"


class Form(Enum):
    """What the trade means by a size."""

    PIPE = auto()  # a nominal pipe size
    TUBE = auto()  # the outside diameter
    COPPER = auto()  # the outside diameter in mm; in inches that, or 1/8 inch less
    PLASTIC = auto()  # the outside diameter in mm; an iron pipe size in inches
    PLASTIC_TUBE = auto()  # the outside diameter in mm; in inches it varies
    COMPOSITE = auto()  # often the bore


class Material(NamedTuple):
    """The last three are far beyond any code's limits: they catch a mistake, and rate no pipe."""

    roughness: float  # mm
    form: Form
    coldest: float  # degC
    hottest: float
    stress: float  # MPa, around the wall


# Moody's chart gives drawn tube, commercial steel, galvanized iron and cast iron. Copper and
# extruded plastics are as smooth as drawn tube (PPI Handbook of PE Pipe, chapter 6). Aged steel is
# the rough end of the usual 0.1 to 0.3 mm. Glass-reinforced pipe is the rough end of its makers'
# 0.005 to 0.03 mm.
MATERIALS = {
    "carbon-steel": Material(0.045, Form.PIPE, -110, 650, 550),
    "aged-carbon-steel": Material(0.3, Form.PIPE, -110, 650, 550),
    "stainless-steel": Material(0.015, Form.PIPE, -inf, 950, 600),
    "galvanized-steel": Material(0.15, Form.PIPE, -110, 400, 550),
    "cast-iron": Material(0.26, Form.PIPE, -60, 400, 200),
    "drawn-tube": Material(0.0015, Form.TUBE, -inf, 950, 700),
    "copper": Material(0.0015, Form.COPPER, -inf, 300, 200),
    "pvc": Material(0.0015, Form.PLASTIC, -40, 75, 40),
    "alloy-steel": Material(0.045, Form.PIPE, -200, 750, 700),
    "duplex": Material(0.015, Form.PIPE, -110, 400, 700),
    "stainless-tube": Material(0.015, Form.TUBE, -inf, 950, 700),
    "brass": Material(0.0015, Form.COPPER, -inf, 350, 300),
    "copper-nickel": Material(0.0015, Form.COPPER, -inf, 450, 300),
    "cpvc": Material(0.0015, Form.PLASTIC, -40, 110, 40),
    "pe": Material(0.0015, Form.PLASTIC, -70, 90, 16),
    "pp": Material(0.0015, Form.PLASTIC, -40, 110, 16),
    "abs": Material(0.0015, Form.PLASTIC, -60, 90, 25),
    "pvdf": Material(0.0015, Form.PLASTIC, -60, 160, 40),
    "plastic": Material(0.0015, Form.PLASTIC, -70, 160, 40),
    "pex": Material(0.0015, Form.PLASTIC_TUBE, -70, 120, 16),
    "nylon": Material(0.0015, Form.PLASTIC_TUBE, -70, 140, 40),
    "ptfe": Material(0.0015, Form.PLASTIC_TUBE, -inf, 290, 25),
    "gre": Material(0.03, Form.COMPOSITE, -70, 170, 250),
    "grp": Material(0.03, Form.COMPOSITE, -70, 170, 250),
}
ANY_METAL = Material(0.045, Form.PIPE, -inf, 1150, 700)
ROUGHNESS = {name: float(f"{each.roughness}e-3") for name, each in MATERIALS.items()}  # in m


def _grades(grades: str, *patterns: str) -> tuple[str, ...]:
    return tuple(pattern.format(grade) for grade in grades.split() for pattern in patterns)


_STAINLESS = ("{}", "SS{}", "{}SS", "stainless steel {}", "{} stainless steel")
# A replay of 0.1.0 knows these alone.
_FIRST_NAMES = {
    "carbon-steel": ("CS", "steel", "commercial steel", "mild steel", "new carbon steel", "LTCS"),
    "aged-carbon-steel": ("aged steel", "aged CS", "carbon steel aged", "old carbon steel"),
    "stainless-steel": ("stainless", "SS", *_grades("304 304L 316 316L", *_STAINLESS)),
    "galvanized-steel": ("galvanised steel", "galvanized iron", "galvanised iron", "galvanized"),
    "cast-iron": ("CI",),
    "drawn-tube": ("drawn tubing", "drawn"),
    "copper": ("drawn copper", "copper tube"),
    "pvc": ("uPVC", "PVC-U"),
}
_LATER_NAMES = {
    "carbon-steel": ("KCS", *_grades("A106 A53", "{}", "{} B", "{} Gr B", "ASTM {} Gr B")),
    "stainless-steel": _grades("304H 316Ti 321 347", *_STAINLESS),
    "galvanized-steel": (
        *("galv", "GI", "galvanised"),
        *_grades("galv galvanized galvanised", "CS {}", "{} CS", "{} steel", "{} carbon steel"),
    ),
    "drawn-tube": ("tube", "tubing"),
    "copper": ("Cu", "copper tubing", "copper pipe"),
    "pvc": ("polyvinyl chloride", "U-PVC"),
    "alloy-steel": (
        *("low alloy steel", "LAS", "chrome moly", "CrMo"),
        *_grades("P5 P9 P11 P22 P91 P92", "{}", "A335 {}"),
    ),
    "duplex": ("duplex stainless steel", "duplex SS", "DSS", "2205", "super duplex", "SDSS"),
    "stainless-tube": _grades(
        "tube tubing", "SS {}", "stainless {}", "stainless steel {}", "SS316 {}", "316 SS {}"
    ),
    "brass": ("Al brass", "aluminium brass", "aluminum brass"),
    "copper-nickel": ("CuNi", "cupronickel", "CuNi 90/10", "90/10 CuNi"),
    "cpvc": ("PVC-C",),
    "pe": ("HDPE", "MDPE", "LDPE", "PE-HD", "polyethylene", *_grades("80 100", "PE{}", "HDPE PE{}"),
           "PE100-RC", "PE4710"),
    "pp": ("polypropylene", "PP-H", "PP-R", "PP-RCT"),
    "pex": ("PE-Xa", "PE-Xb", "PE-Xc"),
    "nylon": ("polyamide", "PA11", "PA12"),
    "ptfe": ("PFA", "FEP"),
    "gre": ("glass reinforced epoxy", "RTRP"),
    "grp": ("FRP", "GRVE", "fibreglass", "fiberglass", "glass reinforced plastic"),
}  # fmt: skip
OTHER_NAMES = {name: _FIRST_NAMES.get(name, ()) + _LATER_NAMES.get(name, ()) for name in MATERIALS}
_ON_STEEL = re.compile(r"lin(ed|er|ing)|coat|clad|wrap|\b(cs|steel)\b")


def _folded(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.casefold())


def _by_spelling(names: dict[str, tuple[str, ...]]) -> dict[str, str]:
    return {_folded(each): name for name, others in names.items() for each in (name, *others)}


_FIRST_SPELLINGS = _by_spelling(_FIRST_NAMES)
_SPELLINGS = _FIRST_SPELLINGS | _by_spelling(dict.fromkeys(MATERIALS, ()) | _LATER_NAMES)
_FIRST_ROUGHNESS = {name: ROUGHNESS[name] for name in _FIRST_NAMES}


def known_roughness() -> dict[str, float]:
    """`ROUGHNESS`, less what the release that is replayed did not know."""
    return _FIRST_ROUGHNESS if replays_before("0.2.0") else ROUGHNESS


def material_name(typed: str) -> str:
    """The name in `ROUGHNESS` of a known material, and of any other the name as typed.

    >>> material_name("SS 316L"), material_name("Monel")
    ('stainless-steel', 'Monel')
    """
    return _name(typed, replays_before("0.2.0"))


@lru_cache(maxsize=1024)
def _name(typed: str, first_only: bool) -> str:
    return (_FIRST_SPELLINGS if first_only else _SPELLINGS).get(_folded(typed), typed)


@lru_cache(maxsize=1024)
def nearest_kind(typed: str | None) -> str | None:
    """The known material that a name stands for, or that one of its words does.

    >>> nearest_kind("Black HDPE, PN16"), nearest_kind("Monel tubing"), nearest_kind("PE lined CS")
    ('pe', 'drawn-tube', None)
    """
    if typed is None or _folded(typed) in _SPELLINGS:
        return typed and _SPELLINGS[_folded(typed)]
    words = (_SPELLINGS.get(word) for word in re.findall(r"[^\W_]+", typed.casefold()))
    kinds = [kind for kind in words if kind and MATERIALS[kind].form is not Form.PIPE]
    if _ON_STEEL.search(typed.casefold()):
        kinds = [kind for kind in kinds if kind == "drawn-tube"]
    return min(kinds, key=lambda kind: kind == "drawn-tube", default=None)


@lru_cache(maxsize=1024)
def properties_of(typed: str | None) -> Material:
    return MATERIALS.get(nearest_kind(typed) or "", ANY_METAL)
