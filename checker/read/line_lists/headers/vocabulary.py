"""What line lists call their columns."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from os.path import commonprefix
from typing import NamedTuple

from checker.read.line_lists.headers.languages import in_english
from checker.read.line_lists.headers.statements import FLOW_CASES, LIQUIDS, spelt_out, statement_of
from checker.read.models.fields import Key
from checker.read.models.keys import COLUMN_KEYS, FLUID_PROPERTIES, OPERATING_KEYS
from checker.read.models.line import SPLIT_KEYS
from checker.releases.earlier import replays_before


def _table(text: str) -> dict[str, list[str]]:
    entries = (entry.split(":") for entry in text.split(";"))
    return {key.strip(): [name.strip() for name in names.split(",")] for key, names in entries}


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_SHORT_FORMS = _table(
    """pressure: press, pres, pressures, druck; temperature: temp, temps, temperatures, temperatur;
    operating: op, oper, opr, ope, opn, optg, operation, operational, working, opg, betrieb;
    design: des, dsgn, dsn, desg, auslegung; no: number, num, nr, nbr, n; size: sz; nominal: nom;
    diameter: dia, diam; thickness: thk, thick, thck; schedule: sch, sched, schd;
    spec: specification, specs; pipe: piping, pipeline; flow: flowrate, flows; length: len, lgth;
    volume: vol, volumetric; molecular: mol, mole, molar; weight: wt, wgt; density: dens;
    viscosity: visc; vapor: vapour, vap; liquid: liq; max: maximum; min: minimum;
    normal: nor, norm; equivalent: equiv, eq, eqv; elevation: elev, el; drawing: dwg, drg;
    inner: inside, internal, int; material: matl, mat; allowable: allow, allowed, permissible;
    notes: note, remarks, remark, comments, comment; description: desc, descr; standard: std;
    insulation: insul, ins; conditions: condition, cond; test: testing, hydrotest, hydro, prüfung"""
)
_IN_FULL = {short: word for word, shorts in _SHORT_FORMS.items() for short in shorts}
_FILLERS = _words(
    "of at the and operating conditions data process pipe line rate properties property "
    "parameters physical details information general value values flowing input inputs "
    "hydraulic hydraulics sizing calculation"
)
COLUMNS = COLUMN_KEYS | {
    "case": Key("case name, scenario, ?mode, flow case, design case, sizing case"),
    "code": Key("service code, fluid code, commodity code, medium code, product code"),
}
# The keys that 0.1.0 read, in the order of messages and the schema. Later keys come after these.
_FIRST = """id size schedule wall inner_diameter pipe_class material roughness fluid service code
    phase case length rise k equivalent_length flow inlet_pressure outlet_pressure temperature
    outlet_temperature design_pressure min_outlet_pressure max_pressure_drop set_pressure density
    viscosity molar_mass specific_gravity gamma z vapor_pressure from to drawing notes tags skip
    fittings method eta_threshold friction efficiency valve relief_part upstream_pressure
    upstream_temperature"""
KEYS = tuple(dict.fromkeys((*_FIRST.split(), *COLUMNS)))
LATER_KEYS = frozenset(KEYS) - {*_FIRST.split()}
KINDS = {name: key.kind for name, key in COLUMNS.items() if key.kind}
PROPERTY_KEYS = tuple(dict.fromkeys(("density", *FLUID_PROPERTIES)))

# With one of these, a column is about something other than the fluid in service.
OTHER_SUBJECTS = _words(
    "design test insulation tracing trace heat jacket paint painting coating rating flange upset "
    "ambient steamout mechanical hydrostatic pneumatic corrosion mawp mdmt stress lining"
)
RANGE_WORDS = _words("min max normal rated peak turndown low high")
_PHASE_WORDS = {"gas": "gas", "vapor": "gas", "liquid": "liquid"}


@lru_cache(maxsize=16384)
def words_of(text: str) -> tuple[str, ...]:
    plain = unicodedata.normalize("NFKC", re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text)).lower()
    plain = re.sub(r"\bnotes? ?\d[\d, ]*", " ", plain)
    for sign, word in {"#": "no", "ρ": "rho", "γ": "gamma", "δ": "delta", "σ": "sum"}.items():
        plain = plain.replace(sign, f" {word} ")
    return tuple(_IN_FULL.get(word, word) for word in re.findall(r"[^\W_]+", plain))


def english_words(text: str) -> tuple[str, ...]:
    return words_of(text) if replays_before("0.2.0") else translated(text)


@lru_cache(maxsize=16384)
def translated(text: str) -> tuple[str, ...]:
    return in_english(words_of(text))


def gist_of(words: tuple[str, ...]) -> frozenset[str]:
    return frozenset(words) - _FILLERS


class Meaning(NamedTuple):
    key: str
    rank: int = 1
    phase: str | None = None  # if the column is for one phase only
    qualified: bool = False  # min, normal, max and the like
    part: str = ""  # which liquid a flow is of, or which phase a share is of
    is_later: bool = False  # 0.1.0 left such a column under meta


_MEANINGS = {
    gist_of(words_of(name)): Meaning(
        key, {"?": 0, "!": 2}.get(name[0], 1), is_later=key in LATER_KEYS
    )
    for key in KEYS
    if key not in SPLIT_KEYS  # a row decides whether its gas flow or its quality means two phases
    for name in (
        *(() if key == "code" else (key,)),
        *map(str.strip, COLUMNS[key].headers.split(",")),
    )
    if name
}
# Names that need their filler to mean anything.
_WHOLE_NAMES: dict[tuple[str, ...], Meaning] = {
    **dict.fromkeys((("line", "no"), ("pipe", "no"), ("pipe", "line", "no")), Meaning("id")),
    **dict.fromkeys((("line", "id"), ("line", "tag"), ("line", "name")), Meaning("id")),
    **dict.fromkeys(
        ((owner, word) for owner in ("pipe", "line") for word in ("class", "spec")),
        Meaning("pipe_class"),
    ),
    ("line",): Meaning("id", 0),
    ("lineno",): Meaning("id"),
    ("operating", "p"): Meaning("inlet_pressure"),
    ("operating", "t"): Meaning("temperature"),
}
_KNOWN_WORDS = _FILLERS.union(OTHER_SUBJECTS, RANGE_WORDS, _PHASE_WORDS, *_MEANINGS)
_SPELLINGS = dict.fromkeys(
    sorted(
        word
        for word in _KNOWN_WORDS.union(_IN_FULL, _words("qmax maop fraction quality"))
        if len(word) > 2
    )
)
# One letter away from a known word, but meant as they are.
_OTHER_WORDS = _words("stage stats status date risk rose well will site side store weight tap tab")


@lru_cache(maxsize=4096)
def meaning_of(words: tuple[str, ...]) -> Meaning | None:
    """Every word must be accounted for, so that a design pressure is never just a pressure."""
    if listed := _listed_meaning(words):
        return listed
    if len(liquids := LIQUIDS.intersection(words)) == 1:
        plain = _MEANINGS.get(gist_of(words) - liquids)
        if plain and plain.key in ("density", "viscosity", "specific_gravity", "molar_mass"):
            return Meaning(plain.key, 1, "liquid", part=min(liquids), is_later=True)
    if {"design", "operating"} <= {*words} or not (stated := statement_of(gist_of(words))):
        return None
    is_further = stated.key == "flow" and flow_case(words) not in (None, "normal")
    return Meaning(stated.key, 1, stated.phase, is_further, stated.part, is_later=True)


def flow_case(words: tuple[str, ...]) -> str | None:
    """The name of the case that a flow with this header is for."""
    said = spelt_out(frozenset(words))
    return next((case for word, case in FLOW_CASES.items() if word in said), None)


def meanings_but_for_a_slip(words: tuple[str, ...]) -> Iterator[Meaning]:
    """What a header would mean with one letter added, dropped, changed or swapped."""
    yield from filter(None, map(meaning_of, _respaced(words)))
    for at, word in enumerate(words[:8]):
        if word in _SPELLINGS or word in _OTHER_WORDS or len(word) < (3 if len(words) == 1 else 2):
            continue
        for known in _SPELLINGS:
            if _is_one_slip(word, known):
                mended = (*words[:at], _IN_FULL.get(known, known), *words[at + 1 :])
                yield from filter(None, [meaning_of(mended)])


def _respaced(words: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    """The words with a space put back that was lost, or typed in the wrong place."""
    for at, count in product(range(min(len(words), 8)), (1, 2)):
        joined = "".join(words[at : at + count])[:40]
        for cut in range(3, len(joined) - 2):
            if joined[:cut] in _SPELLINGS and joined[cut:] in _SPELLINGS:
                yield *words[:at], *words_of(f"{joined[:cut]} {joined[cut:]}"), *words[at + count :]


def _is_one_slip(typed: str, known: str) -> bool:
    if abs(len(typed) - len(known)) > 1 or (typed[0] != known[0] and len(known) < 6):
        return False
    at = len(commonprefix((typed, known)))  # noqa: RUF071
    ours, theirs = typed[at:], known[at:]
    is_swap = ours[:2] == theirs[1::-1] and ours[2:] == theirs[2:]
    is_changed = ours[1:] == theirs[1:] and len(known) > 3
    return is_swap or is_changed or ours[1:] == theirs or ours == theirs[1:]


def _listed_meaning(words: tuple[str, ...]) -> Meaning | None:
    gist = gist_of(words)
    if exact := _WHOLE_NAMES.get(words) or _MEANINGS.get(gist):
        return None if exact.key == "design_pressure" and "operating" in words else exact
    phases = {_PHASE_WORDS[word] for word in gist & _PHASE_WORDS.keys()}
    qualifiers = gist & {*RANGE_WORDS, *(("design",) if "flow" in gist else ())}
    plain = _MEANINGS.get(gist.difference(qualifiers, _PHASE_WORDS, ("fluid",)))
    if plain is None or plain.key not in (*OPERATING_KEYS, *PROPERTY_KEYS) or len(phases) > 1:
        return None
    return Meaning(plain.key, 1, next(iter(phases), None), bool(qualifiers - {"normal"}))


def is_heading(text: str) -> bool:
    """Whether this could stand over, or under, another header: Design, Pressure, Max."""
    words = set(english_words(text))
    if not words or ":" in text.rstrip(":") or len(words) > 6:
        return False
    telling = {"operating", "pressure", "temperature", "flow", "design", "test", "insulation"}
    return bool(words & telling) or (words <= _KNOWN_WORDS and any(len(w) > 3 for w in words))
