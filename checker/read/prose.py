"""The limits and flows that a sentence states, each with a number and a unit."""

import re
from collections.abc import Iterator
from functools import lru_cache

from checker.problems import BadValueError
from checker.read.ledger import Claim
from checker.units.kinds import Kind, Notation
from checker.units.parse import unit_conversion


def _any_of(words: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])(?:{words})(?![a-z])")


_LONGEST = 5000
_CLAUSE_END = re.compile(r"[;\n]|(?<=[a-z]{6})\. |(?<=[\d)])\. |(?<=/[a-z])\. |(?<=barg)\. ")
_UNIT_FIRST = re.compile(r"[\[(]([^\[\]()]{1,15})[\])][ :=]*(-?\d[\d.,]{0,15})(?!\S)")
_AMOUNT = re.compile(
    r"(?<![\w.,/-])(-?\d{1,3}(?: \d{3}){1,3}|-?\d[\d.,]{0,15}) ?"
    r"(?=((?:deg\.? )?[^\W\d][\w/³²]{0,14}(?:(?<=/100) ?(?:m|ft)| ?\([ga]\))?|[°º] ?[CF]))"
)
_MACH = re.compile(r"mach\b[a-z .:=<≤]{0,30}(0[.,]\d+)")
_SCHEDULE = re.compile(r"\bsch(?:ed|edule)?\.? ?(80s?|1[0246]0|xx?s)\b")  # the heavy ones
_RATING = re.compile(r"\bpn ?(\d{1,3})\b|\b(?:class|cl\.?|ansi) ?(\d{3,4})\b|\b(\d{3,4}) ?#")
_KINDS = (
    Kind.FLOW, Kind.VELOCITY, Kind.GRADIENT, Kind.PRESSURE, Kind.PRESSURE_DIFFERENCE,
    Kind.TEMPERATURE, Kind.LENGTH,
)  # fmt: skip
_GAUGE = Notation(pressure_basis="gauge")

_ELSEWHERE = _any_of(
    r"\w*test\w*|hydro|trac(?:e|ed|ing)|jacket\w*|flush\w*|clean\w*|steam[ -]?out|leak\w*|ambient|"
    r"wind|external|vacuum|pwht|preheat|skin|surface|soil|paint\w*|flash|atmospheric|reference"
)
_FORMER = re.compile(r"\b(was|were|from|previously|formerly|instead of|supersedes|old)[ :]*$")
_UPPER = _any_of(
    r"max\w*|exceed\w*|limit\w*|below|under|less|allow\w*|up to|criteri\w+|[<≤]|within"
)
# "Up to 55 C" may be what the line must not pass, or what it does reach.
_CONDITIONS = {"design_temperature": "temperature", "design_pressure": "inlet_pressure"}
_REACHED = _any_of(r"up to|max\w*|exceeds|(?:may|can) exceed")
_PERMITTED = _any_of(r"design|des|mawp|maop|rated|rating|good|suit\w+|allow\w*|limit\w*|not")
_STEAM_OUT = _any_of(r"steam(?:ed|ing)?[ -]?out")
_LOWER = _any_of(r"min|minimum|at least|[>≥]|not (?:\w+ ){0,2}(?:below|less)")
_NEEDED = _any_of(r"requir\w+|needs?|needed|deliver\w*|guarantee\w*")
_DESIGN = _any_of(r"design|des|mawp|maop|rated|rating|good for")
_DROP = _any_of(r"drop|dp|[δ∆]p|delta p|loss|losses|differential")
_LENGTH = re.compile(r"^\s*(?:\w+ )?(?:actual|routed|total|as.built|line|pipe) length\b")
NARROWING = _any_of(r"(?:reduc(?:e[drs]?|ing|tion)|swaged?|neck(?:s|ed)? down) (?:to|size)")
_TWO_PHASE = _any_of(r"(?:two|2|multi)[ -]?phase|slug flow")
_RELIEF = re.compile(r" *(?:psv|prv|relief(?: valve)?) (?:inlet|outlet|discharge|tail ?pipe)")
_OXYGEN = _any_of(
    r"(?:oxygen|o2|gox|lox)[ -](?:service|duty|clean\w*)|(?:clean|degreas)\w* for (?:oxygen|o2)"
)
_DENIED = _any_of(r"no|not|non|never|avoid\w*|prevent\w*|without")
_MOMENTUM = re.compile(r"rho|ρ|momentum")
EQUIPMENT = _any_of(
    r"(?:filter|strainer|orifice|\w*meter|exchanger|cooler|heater|dryer|silencer)s?"
)


@lru_cache(maxsize=8192)
def claims_in(text: str, heading: str = "") -> tuple[Claim, ...]:
    """`heading` is what the text stands under, and lends it its words."""
    text = _UNIT_FIRST.sub(r"\2 \1", text[:_LONGEST])
    found = (claim for clause in _CLAUSE_END.split(text) for claim in _of_clause(clause, heading))
    return tuple(dict.fromkeys(found))


def _of_clause(clause: str, heading: str) -> Iterator[Claim]:
    amounts = [(m, kind) for m in _AMOUNT.finditer(clause) if (kind := kind_of(m[2]))]
    starts = [0, *(match.end(2) for match, _ in amounts)]
    before = ""
    for at, (match, kind) in enumerate(amounts):
        lead = clause[starts[at] : match.start()].lower()
        # In "design 5 barg at 60 C", both are of the design.
        before = before if at and lead.strip() in ("@", "at", "/", "and", "to") else lead
        end = amounts[at + 1][0].start() if at + 1 < len(amounts) else None
        after = re.split(r"[,(]|\. ", clause[match.end(2) : end].lower())[0]
        words = f"{heading.lower()} {re.split(r', (?=.*[a-z]{3})', before)[-1]} {after}"
        amount = f"{match[1].replace(' ', '').rstrip('.,')} {match[2]}"
        if _FORMER.search(lead):
            continue
        if not _ELSEWHERE.search(words) and (key := key_meant(kind, words)):
            yield Claim(key, amount)
            if key in _CONDITIONS and _REACHED.search(words) and not _PERMITTED.search(words):
                yield Claim(_CONDITIONS[key], amount)
        elif kind is Kind.TEMPERATURE and _STEAM_OUT.search(words):
            yield Claim("temperature", amount)
    lower = clause.lower()
    if (mach := _MACH.search(lower)) and _UPPER.search(lower):
        yield Claim("mach", mach[1].replace(",", "."))
    if _TWO_PHASE.search(lower) and not _DENIED.search(lower):
        yield Claim("phase", "two phases")
    if (oxygen := _OXYGEN.search(lower)) and not _DENIED.search(lower[: oxygen.start()][-25:]):
        yield Claim("oxygen", "oxygen service")
    if (schedule := _SCHEDULE.search(lower)) and not _FORMER.search(lower[: schedule.start()]):
        yield Claim("schedule", f"Sch {schedule[1].upper()}")
    if _RELIEF.match(lower):
        yield Claim("relief", "a relief duty")
    for rating in _RATING.finditer(lower):
        if not _FORMER.search(lower[: rating.start()]):
            name = f"PN {rating[1]}" if rating[1] else f"Class {rating[2] or rating[3]}"
            yield Claim("rating", name)


@lru_cache(maxsize=1024)
def kind_of(unit: str) -> Kind | None:
    for kind in _KINDS:
        try:
            unit_conversion(unit, kind, _GAUGE)
        except BadValueError:
            continue
        return kind
    return None


def key_meant(kind: Kind, words: str) -> str | None:
    """What an amount of this kind is, going by the words around it, in lower case."""
    is_lower, is_design = _LOWER.search(words), _DESIGN.search(words)
    is_upper = not is_lower and (_UPPER.search(words) or is_design)
    if kind is Kind.FLOW:
        return "flow"
    if kind is Kind.LENGTH:
        if NARROWING.search(words) and not re.search(r"insul|length|wall|thick|gap", words):
            return "size"
        return "length" if _LENGTH.search(words) else None
    if kind is Kind.VELOCITY:
        return "max_velocity" if is_upper else None
    if kind is Kind.GRADIENT:
        return "max_friction_gradient" if is_upper else None
    if kind is Kind.TEMPERATURE:
        if "mdmt" in words or (is_lower and is_design):
            return "min_design_temperature"
        return "design_temperature" if is_upper else "temperature"
    if _MOMENTUM.search(words):
        return "momentum" if is_upper else None
    if EQUIPMENT.search(words) and not is_design and not is_lower and not _NEEDED.search(words):
        return "loss"
    if _DROP.search(words):
        return "max_pressure_drop" if is_upper or "available" in words else None
    if not is_design and not is_upper and (is_lower or _NEEDED.search(words)):
        return "min_outlet_pressure"
    return "design_pressure" if is_upper else "inlet_pressure"


def is_elsewhere(words: str) -> bool:
    """Whether they are about something other than the line in service, such as a test."""
    return bool(_ELSEWHERE.search(words.lower()))
