"""Columns that feed no key and still bear on a line, and limit columns that have gaps."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from math import inf

from checker.constants import KV_PER_CV
from checker.problems import BadValueError, Location
from checker.read.ledger import Claim, Fate, InputPart, Omission, in_quotes, to_set_aside
from checker.read.models.keys import own_limits
from checker.read.package import Package
from checker.read.prose import EQUIPMENT, NARROWING, claims_in, is_elsewhere, kind_of
from checker.read.tree import locate
from checker.run.unheeded.line import HELD_BY, ROUNDING, SolvedLine
from checker.run.unheeded.words import explained
from checker.units.kinds import Basis, Kind
from checker.units.parse import parse_quantity, unit_conversion

Weighed = tuple[str, str] | None  # what the cell states, and the mend
Scale = Callable[[str, str, SolvedLine], Weighed]

_NUMBER = re.compile(r"\d{1,9}(?:[.,]\d{1,9})?")
_MOST_NAMED = 10
_NEAR_ATMOSPHERE = 0.95
_VACUUMS = dict.fromkeys(("hv", "h.v.", "half vacuum"), "-0.5 barg") | {"no": "0 barg"}
_AS_FITTING = "add it to the line's fittings"


def _number(cell: str) -> float:
    found = _NUMBER.search(cell)
    return float(found[0].replace(",", ".")) if found else 0.0


def _with_unit(name: str, cell: str) -> str:
    if not _NUMBER.fullmatch(cell.lstrip("-−–+")):
        return cell
    if unit := re.search(r"[\[(](.+)[\])]", name):
        return f"{cell} {unit[1]}"
    last = name.rpartition(" ")[2]
    return f"{cell} {last}" if kind_of(last) else cell


def _as(key: str, name: str, cell: str, line: SolvedLine) -> Weighed:
    claim = Claim(key, _with_unit(name, cell))
    return explained(claim, line) if line.is_upset_by(claim) else None


def _unless_given(keys: tuple[str, ...], name: str, cell: str, line: SolvedLine) -> Weighed:
    """A part of the route, which the line may hold already under one of these keys."""
    if not _number(cell) or any(map(line.cases[0].keys.values.get, (*keys, "segments"))):
        return None
    return "a part of the route that the line lacks", f"give it as {keys[0]}"


def _other_size(name: str, cell: str, line: SolvedLine) -> Weighed:
    if _NUMBER.fullmatch(cell := _with_unit(name, cell.removesuffix('"'))):
        cell += " in" if _number(cell) < 15 else " mm"
    return _as("size", name, cell, line)


def _condition(name: str, cell: str, line: SolvedLine) -> Weighed:
    """Of a passing state, such as a steam-out. The unit tells a temperature from a pressure."""
    is_level = not re.search(r"(?i)drop|\bdp\b|diff|rise", name)
    weighed = (_as(key, name, cell, line) for key in HELD_BY if is_level)
    return next(filter(None, weighed), None)


def _lowest_pressure(name: str, cell: str, line: SolvedLine) -> Weighed:
    """An external pressure is a difference, whatever its sign. A minimum is a level."""
    is_external = re.search(r"(?i)\bext|vac", f"{name} {cell}".replace("_", " "))
    text = _with_unit(name, _VACUUMS.get(cell.lower(), cell.removesuffix(" external")))
    notation, air = line.line.notation, line.cases[0].atmosphere
    basis = "gauge" if is_external else notation.pressure_basis or "gauge"
    try:
        amount = parse_quantity(text, Kind.PRESSURE, replace(notation, pressure_basis=basis))
    except BadValueError:
        return None
    lowest = amount.absolute(air)
    if is_external and amount.basis is not Basis.GAUGE:
        lowest = lowest if lowest < _NEAR_ATMOSPHERE * air else air - lowest
    elif is_external:
        lowest = air - abs(lowest - air)
    if not line.breaks("lowest_pressure", lowest):
        return None
    what = f"the lowest pressure that the pipe is designed for, which {line.line.id} goes below"
    return what, "correct the pressure, or design the pipe for it"


def _second_phase(name: str, cell: str, line: SolvedLine) -> Weighed:
    is_share = "%" in name + cell and 0 < _number(cell) < 100
    is_gas = line.cases[0].fluid.phase.keyword == "gas"
    return explained(Claim("phase", "two phases"), line) if is_share and is_gas else None


def _own_velocity(name: str, cell: str, line: SolvedLine) -> Weighed:
    """A list's own result that is far above ours rests on another flow or size."""
    unit = _with_unit(name, cell).partition(" ")[2]
    if kind_of(unit) is not Kind.VELOCITY:
        return None
    stated = _number(cell) * unit_conversion(unit, Kind.VELOCITY, line.line.notation)[0]
    if stated <= 2 * max(line.values("velocity"), default=inf):
        return None
    return "over twice the velocity found", "check the line's flow, size and pressure"


def _house_velocity(name: str, cell: str, line: SolvedLine) -> Weighed:
    """It may be the velocity that the house allows, or only a figure for the records."""
    numbers = [_number(text) for text in _NUMBER.findall(cell)]
    unit = "ft/s" if re.search(r"(?i)ft ?/ ?s|fps", name + cell) else "m/s"
    if not any(numbers) or not re.match(r"\W*(max\W*)?\d", cell, re.I):
        return None
    claim = Claim("max_velocity", f"{max(numbers):g} {unit}")
    if not line.is_upset_by(claim):
        return None
    what = f"{claim.amount}, which {line.line.id} exceeds"
    return what, "if it is a limit, head the column Max Velocity"


def _words(name: str, cell: str, line: SolvedLine) -> Weighed:
    claim = next(filter(line.is_upset_by, claims_in(cell, name)), None)
    return explained(claim, line) if claim else None


def _rating(name: str, cell: str, line: SolvedLine) -> Weighed:
    if cell.isdigit():
        is_pn = "pn" in name.lower().split() or ("rating" in name.lower() and 6 <= int(cell) <= 100)
        cell = f"PN {cell}" if is_pn else f"Class {cell}"
    return _words("", re.sub(r"(?i)(?<=\d) ?(lbs?|rf|ff|rtj)\b", "#", cell), line)


def _margin(name: str, cell: str, line: SolvedLine) -> Weighed:
    number, flows = _number(cell), line.values("mass_flow")
    is_factor = "factor" in name.lower() and "%" not in name + cell
    factor = number if is_factor else 1 + (number if 0 < number < 1 else number / 100)
    if min(flows, default=0) * factor <= max(flows, default=inf) * ROUNDING:
        return None
    return "a margin that no case has", "give the flow with its margin as a case"


def _lining(name: str, cell: str, line: SolvedLine) -> Weighed:
    has_unit = re.search(r'(?i)thick|thk|mm|\bin\b|"', name + cell)
    if not (has_unit and _number(cell)) or line.cases[0].keys.values.get("inner_diameter"):
        return None
    return "a lining, which narrows the bore", "give the lined bore as inner_diameter"


def _valve(name: str, cell: str, line: SolvedLine) -> Weighed:
    kv = _number(cell) * (1 if "kv" in name.lower() else KV_PER_CV)
    if not kv or line.has_equipment:
        return None
    # Kv is the m3/h of water that one bar drives through the valve.
    states = zip(line.values("mass_flow"), line.values("inlet_density"), strict=False)
    loss = max((100 * rho * (3600 * flow / rho / kv) ** 2 for flow, rho in states), default=0)
    return ("a valve whose loss matters", _AS_FITTING) if line.cannot_lose(loss) else None


def _equipment(name: str, cell: str, line: SolvedLine) -> Weighed:
    if line.has_equipment:
        return None
    cell = _with_unit(name, cell)
    if claims_in(cell, "filter"):
        return _words("filter", cell, line)
    is_limited = line.states("max_pressure_drop") or line.states("min_outlet_pressure")
    if is_limited and EQUIPMENT.search(cell.lower()):
        return "equipment whose loss counts against the line's limit", _AS_FITTING
    return None


def _consumers(name: str, cell: str, line: SolvedLine) -> Weighed:
    if not cell.isdigit() or _number(cell) < 2:
        return None
    return "several consumers, and the flow may be that of one", "give the flow of them all"


# These say what words about a test or the surroundings would, and still bear on the pipe.
_OF_DESIGN: dict[str, Scale] = {
    r"(\bext(ernal)?|\bvac(uum)?)\b.*(press|\bdes|rating|\bd?p\b)|full vacuum": _lowest_pressure,
    r"(press|\bdes).*\b(ext(ernal)?|vac(uum)?)\b": _lowest_pressure,
    r"(?=.*\b(min|minimum|lowest)\b)(?=.*\bdes(ign)?\b).*press": _lowest_pressure,
    r"steam(ing)?[ -]?out": _condition,
}
_SCALES: dict[str, Scale] = {
    r"remark|\bnotes?\b|comment|descri|bemerk|observa|requirement|criteri|\bhold": _words,
    r"rating|flange|\bpn\b|(pressure|ansi|asme) class": _rating,
    r"(design|flow|capacity|safety|sizing) (margin|factor)|over ?design": _margin,
    r"contingency|(peak|surge) factor|future expansion": _margin,
    r"lining|\bliner\b|cladding|refractory|fouling (allowance|thick)": _lining,
    r"\b[ck]vs?\b": _valve,
    r"in-? ?line|equipment": _equipment,
    r"(filter|strainer|orifice|meter|valve|exchanger) (dp|loss|.*drop)": _equipment,
    r"(\bno\.?|number|qty|#) (of )?(consumers|users|outlets)|^(consumers|users)$": _consumers,
    r"(?=.*temp).*(blow-? ?down|de-?press|auto-? ?refrig|cool-? ?down|decok|relie[fv])": partial(
        _as, "temperature"
    ),
    NARROWING.pattern: partial(_unless_given, ("segments",)),
    r"(surge|shut-? ?(in|off)) press": partial(_as, "inlet_pressure"),
    r"(destination|receiver) press": partial(_as, "min_outlet_pressure"),
    r"(as.built|installed|actual) (size|nps|dn)": _other_size,
    r"static (head|lift)": partial(_unless_given, ("rise",)),
    r"\b(standard|std|recommended|design|target|guide\w*|economic\w*)\.? vel": _house_velocity,
    r"calc\w*\.? vel": _own_velocity,
    r"upset|excursion|\bregen|start-? ?up|dry-? ?out": _condition,
    r"(hose|extra|additional) length": partial(_unless_given, ("equivalent_length",)),
    r"condensate|carry-? ?over": _second_phase,
}


@lru_cache(maxsize=1024)
def _scale_of(name: str) -> Scale | None:
    words = name.lower().replace("_", " ")
    if re.search(r"\brev(ision)?\b|insul|\btag\b|jacket", words):
        return None
    scales = _OF_DESIGN if is_elsewhere(words) else _OF_DESIGN | _SCALES
    return next((scale for pattern, scale in scales.items() if re.search(pattern, words)), None)


def in_columns(package: Package, lines: Sequence[SolvedLine]) -> Iterator[Omission]:
    """One entry for a column, or for a key under meta in a file, at the first line it bears on."""
    sheets = package.project.sheets if package.project else None
    settings = (sheets, *(sheets.files or {}).values()) if sheets else ()
    ignored = {name.casefold() for each in settings for name in each.ignore or ()}
    columns = [entry for entry in package.ledger if entry.part is InputPart.COLUMN]
    settled = {
        (entry.location.file, entry.location.sheet, entry.name)
        for entry in columns
        if entry.fate is not Fate.NO_BEARING
    }
    bearing = lru_cache(maxsize=256)(partial(_bearing, frozenset(ignored)))
    found: dict[tuple[str, str | None, str], tuple[Omission, dict[str, None]]] = {}
    for line in lines:
        file, sheet = line.line.location.file, line.line.location.sheet
        for case in line.cases:
            meta = case.keys.values.get("meta") or {}
            for name, scale in bearing(tuple(meta)):
                if (file, sheet, name) in settled or not isinstance(cell := meta[name], str):
                    continue
                if not (weighed := scale(name, cell[:1000], line)):
                    continue
                if (file, sheet, name) in found:
                    found[file, sheet, name][1][line.line.id] = None
                else:
                    node = case.keys.source("meta").node
                    part = InputPart.COLUMN if hasattr(node.source, "sheet") else InputPart.KEY
                    said = f"{in_quotes(cell[:200])} under {in_quotes(name)}"
                    entry = Omission(
                        part, name, locate(node, ("meta", name)), Fate.DOUBTFUL,
                        f"{said} is not used, but states {weighed[0]}",
                        f"{weighed[1]}; {to_set_aside('ignore', name)}",
                    )  # fmt: skip
                    found[file, sheet, name] = entry, {line.line.id: None}
    for entry, (_, *others) in found.values():
        named = ", ".join(others[:_MOST_NAMED]) + (", …" if others[_MOST_NAMED:] else "")
        also = f" ({len(others) + 1:,} lines: also {named})" if others else ""
        yield replace(entry, message=entry.message + also)


def _bearing(ignored: frozenset[str], names: tuple[str, ...]) -> list[tuple[str, Scale]]:
    kept = (name for name in names if name.casefold() not in ignored)
    return [(name, scale) for name in kept if (scale := _scale_of(name))]


def blank_limits(package: Package, lines: Sequence[SolvedLine]) -> Iterator[Omission]:
    """A blank that a pipe class or a default fills is no gap."""
    limits = own_limits()
    headers: dict[tuple[str, str], dict[str, str]] = {}
    for use in package.sheets:
        own = {column.key: column.header for column in use.columns if column.key in limits}
        for sheet in (use.sheet, ""):  # a text file has no sheet in a location
            headers.setdefault((use.file, sheet), {}).update(own)
    counts: Counter[tuple[str, str, str]] = Counter()
    first: dict[tuple[str, str, str], Location] = {}
    for line in lines:
        place = line.line.location
        sheet = place.sheet or ""
        for key, header in headers.get((place.file, sheet), {}).items():
            if not line.states(key) and not any(key in case.unknown for case in line.cases):
                counts[place.file, sheet, header] += 1
                first.setdefault((place.file, sheet, header), place)
    for column, count in counts.items():
        name = f"{count} blank in {column[2]}"
        message = f"{in_quotes(column[2])} gives no limit for {count} of the lines"
        yield Omission(InputPart.COLUMN, name, first[column], Fate.NOT_STATED, message)
