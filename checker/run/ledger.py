"""The ledger of a whole run: what the readers left unused, and what shows once lines are solved."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import isclose, isnan
from typing import Any

from checker.constants import AIR_MOLAR_MASS, GAS_CONSTANT
from checker.design.case import Case
from checker.design.case_table import CaseTable
from checker.design.design import Design
from checker.problems import BadValueError, Location
from checker.read.ledger import Fate, InputPart, Omission, in_quotes, to_paste, to_set_aside
from checker.read.line_lists.use import NOT_USED, WATER_DENSITY
from checker.read.models.keys import FLUID_PROPERTIES
from checker.read.package import Package
from checker.read.tree import locate
from checker.releases.corrections import Correction
from checker.releases.earlier import replays_before
from checker.rules.rule import AllOf, Condition, Named, RuleSet, codes_selected
from checker.solver.solution import Solution
from checker.units.kinds import Basis, Kind
from checker.units.parse import parse_quantity

# How far a stated property may be from the named fluid's own. Friction hardly follows viscosity.
_AGREEMENT = {"viscosity": 0.35, "vapor_pressure": 0.25}
_USUAL_AGREEMENT = 0.1
_STATED = {f"{key}{NOT_USED}": key for key in FLUID_PROPERTIES}
_SERVICE_WORDS = ("serv", "svc", "duty", "code", "application", "function", "type")


def omissions_in(
    package: Package, design: Design, solution: Solution, rules: RuleSet
) -> Iterator[Omission]:
    for line in design.lines:
        for name, place, row, reason in line.cases:
            if reason and row in design.facts.network:  # a line that the user skips has no row
                yield Omission(InputPart.CASE, f"{line.id} {name}", place, Fate.AT_REST, reason)
            elif reason:
                message = f"it is skipped: {reason}"
                yield Omission(InputPart.CASE, f"{line.id} {name}", place, Fate.SET_ASIDE, message)
    is_today = not replays_before("0.2.0")
    services = _selected_services(rules) if is_today else set()
    ignored, codes = (
        _ignored_names(package),
        codes_selected(rules.rules) if design.facts.codes else (),
    )
    for row in CaseTable.of(design.cases).rows_giving("upstream_temperature", "meta"):
        case = design.cases[row]
        values = case.keys.values
        if is_today and values.get("upstream_temperature") and not values.get("upstream_pressure"):
            yield from _without_upstream_pressure(case)
        if case.keys.values.get("skip") and not case.solves:
            continue
        if not (meta := values.get("meta")):
            continue
        for name in sorted(_STATED.keys() & meta.keys()):
            yield from _contradiction(case, name, solution.metrics["inlet_density"][row])
        layer = case.keys.source("meta")
        if is_today and not hasattr(layer.node.source, "sheet"):
            yield from _hidden_in_meta(case, meta, ("meta",), ignored)
        if services and not values.get("service"):
            # Its fluid's name or its code may have given the line that very service.
            given = {_folded(design.facts.service[row] or "")}
            if (code := _folded(design.facts.codes.get(row, ""))) in codes:
                given.add(code)
            yield from _lost_service(case, meta, services - given, ignored, package)


def _place(case: Case, *steps: str) -> Location:
    return locate(case.keys.source(steps[0]).node, steps)


def _without_upstream_pressure(case: Case) -> Iterator[Omission]:
    key = "upstream_temperature"
    if not case.keys.source(key).is_defaults:
        message = f"{key} is not used, since the line has no upstream_pressure"
        mend = f"add upstream_pressure, or remove {key}"
        yield Omission(InputPart.KEY, key, _place(case, key), Fate.DOUBTFUL, message, mend)


def _contradiction(case: Case, name: str, density: float) -> Iterator[Omission]:
    """Too few properties to describe a fluid must agree with the named one that stands in."""
    key, text, fluid = _STATED[name], str(case.keys.values["meta"][name]), case.fluid
    try:
        kind = FLUID_PROPERTIES[key].kind or Kind.NUMBER
        stated = parse_quantity(text, kind, case.scope.notation)
    except BadValueError:
        return
    is_gas = fluid.phase.keyword == "gas"
    used = {
        "density": density,
        "viscosity": fluid.viscosity / (density if stated.basis is Basis.KINEMATIC else 1),
        "molar_mass": fluid.molar_mass,
        "specific_gravity": (
            fluid.molar_mass / AIR_MOLAR_MASS if is_gas else density / WATER_DENSITY
        ),
        "gamma": fluid.gamma if is_gas else stated.value,
        "vapor_pressure": stated.value if is_gas else max(fluid.vapor_pressure, 0),
    }.get(key, stated.value)
    if key == "z" and is_gas:
        used = _compressibility(case, density)
    is_safe = key == "vapor_pressure" and stated.value <= used
    tolerance = _AGREEMENT.get(key, _USUAL_AGREEMENT)
    if is_safe or isnan(used) or isclose(stated.value, used, rel_tol=tolerance):
        return
    Correction.UNUSED_INPUT.note()
    share = f", whose own is {used / stated.value:.3g} times that" if stated.value else ""
    message = f"{key} {in_quotes(text)} is not used, and does not fit the named fluid{share}"
    mend = (
        "correct it; to use it, give density and viscosity, or molar mass, gamma and viscosity; "
        "or list its column under sheets: ignore"
    )
    yield Omission(InputPart.KEY, key, _place(case, "meta", name), Fate.BLOCKING, message, mend)


def _compressibility(case: Case, density: float) -> float:
    pressure = case.keys.values.get("inlet_pressure")
    if not pressure:
        return float("nan")
    moles = density / case.fluid.molar_mass
    return float(
        pressure.absolute(case.atmosphere) / (moles * GAS_CONSTANT * case.fluid.temperature)
    )


def _hidden_in_meta(
    case: Case, meta: Mapping[str, Any], steps: tuple[str, ...], ignored: tuple[str, ...]
) -> Iterator[Omission]:
    for name, value in meta.items():
        if isinstance(value, dict):
            yield from _hidden_in_meta(case, value, (*steps, name), ignored)
        elif isinstance(value, str) and name not in _STATED:
            what = _meant_by((*steps[1:], name), value, ignored)
            if what and what not in case.keys.values:
                message = f"{in_quotes(name)} under meta is not checked, but looks like {what}"
                mend = f"move it out of meta, as a key or a case; {to_set_aside('ignore', name)}"
                place = _place(case, *steps, name)
                yield Omission(InputPart.KEY, name, place, Fate.BLOCKING, message, mend)


@lru_cache(maxsize=4096)
def _meant_by(names: tuple[str, ...], value: str, ignored: tuple[str, ...]) -> str | None:
    from checker.read.line_lists.suspects import suspicion_of_key

    return suspicion_of_key(names, value, ignored)


def _lost_service(
    case: Case,
    meta: Mapping[str, Any],
    services: set[str],
    ignored: tuple[str, ...],
    package: Package,
) -> Iterator[Omission]:
    for name in _may_hold_a_service(tuple(meta), ignored):
        if isinstance(text := meta[name], str) and _folded(text) in services:
            place = _place(case, "meta", name)
            header = _header_of(name, place, package)
            message = (
                f"{in_quotes(text)} under {in_quotes(header or name)} is not used, but is a "
                "service that has its own rules"
            )
            mend = f"give it as the line's service; {to_set_aside('ignore', name)}"
            if header:
                mend = f"if the column has no bearing, list {in_quotes(header)} under sheets: "
                mend += "ignore; if it gives the service, "
                mend += to_paste("sheets:", "  columns:", f"    service: {in_quotes(header)}")
            yield Omission(InputPart.KEY, header or name, place, Fate.BLOCKING, message, mend)


def _header_of(name: str, place: Location, package: Package) -> str:
    """Of the column that feeds this name under meta. Empty if the line is in no list."""
    uses = (use for use in package.sheets if use.file == place.file)
    columns = (column for use in uses for column in use.columns)
    return next((c.header for c in columns if name == c.header or name == c.key == "code"), "")


@lru_cache(maxsize=256)
def _may_hold_a_service(names: tuple[str, ...], ignored: tuple[str, ...]) -> list[str]:
    set_aside = {name.casefold() for name in ignored}
    return [
        name
        for name in names
        if name.casefold() not in set_aside and any(w in name.lower() for w in _SERVICE_WORDS)
    ]


def _selected_services(rules: RuleSet) -> set[str]:
    wholes = (rule.when for rule in rules.rules if rule.enabled)
    return {_folded(name) for whole in wholes for name in _services_in(whole)}


def _services_in(condition: Condition) -> Iterator[str]:
    if isinstance(condition, AllOf):
        for part in condition.conditions:
            yield from _services_in(part)
    elif isinstance(condition, Named) and condition.key == "service":
        yield from condition.names


def _folded(service: str) -> str:
    return "".join(filter(str.isalnum, service.casefold()))


def _ignored_names(package: Package) -> tuple[str, ...]:
    """Those for any file, since an imported list keeps its ignored columns under meta."""
    sheets = package.project.sheets if package.project else None
    settings = (sheets, *(sheets.files or {}).values()) if sheets else ()
    return tuple(name for each in settings for name in each.ignore or ())
