"""A package's lines and cases to a `Design`."""

from collections import abc
from collections.abc import Iterator, Sequence

from checker.design.case import Case, resolve_case, resolve_like, shares_state
from checker.design.case_table import CaseTable
from checker.design.columns import batch_of, facts_of
from checker.design.description import Description, describe_bad_line
from checker.design.design import Design, InputValue, ResolvedCase, ResolvedLine
from checker.design.heights import at_height, with_heights, with_still_air
from checker.design.layers import CASE, LINE, InputError, Keys, Scope, layer_of
from checker.design.partial import PartialCase
from checker.design.phase_flows import has_phase_flows
from checker.design.pipe.segments import OWN_PIPE_KEYS, Pipe
from checker.design.tolerances import Corners, unused_name
from checker.model.gaps import Gaps
from checker.problems import Location, Problem
from checker.progress import tracked
from checker.read import case_limit
from checker.read.entries import shown_id
from checker.read.models.line import DEFAULT_CASE, Line
from checker.read.package import LineEntry, Package
from checker.read.tree import Mapping
from checker.read.yaml.parse import gc_paused
from checker.releases.earlier import replays_before
from checker.rules.rule import Rule

_MOST_CORNERS = 4  # of one case
_HELD_AT_REST = ("design_pressure", "design_temperature", "min_design_temperature")


def resolve(
    package: Package,
    rules: Sequence[Rule] | None = None,
    *,
    needs_sizes: bool = True,
    allows_gaps: bool = True,
    keeps_faulty: bool = False,
) -> Design:
    """Its `problems` are those found here; the reader's stay in `package.problems`.

    The `rules` decide which corners of a line's tolerances can matter. Without `allows_gaps`, a
    case that lacks an input is an error. With `keeps_faulty`, one that has an error still gets a
    row, for its good values.
    """
    allows_gaps = allows_gaps and needs_sizes and not replays_before("0.2.0")
    rows = _Rows(Corners(rules), allows_gaps, allows_gaps and keeps_faulty)
    with gc_paused():
        lines: list[ResolvedLine] = []
        specs = package.specs
        if _corners_pass_limit(package, rules, needs_sizes):
            specs = ()
            rows.problems.append(case_limit.too_many_cases(package.project_location))
        for spec in specs:
            scope = Scope(spec, package.shared, needs_sizes=needs_sizes)
            lines += (
                rows.add_line(entry, scope) for entry in tracked("Resolving lines", spec.lines)
            )
        cases = CaseTable(rows.cases)
        batch = batch_of(cases)
        facts = with_heights(facts_of(cases, rows.labels, batch), cases)
    return Design(
        lines=tuple(lines),
        batch=with_still_air(batch, cases),
        facts=facts,
        cases=cases,
        problems=tuple(dict.fromkeys(rows.problems)),
        inputs=lambda row: _inputs(cases[row]),
        assumptions=lambda row: _assumptions(cases[row]),
        if_needed=rows.if_needed,
    )


def _inputs(case: Case) -> tuple[InputValue, ...]:
    from checker.design.givens.case import list_inputs  # only a calculation sheet needs it

    return list_inputs(case)


def _assumptions(case: Case) -> tuple[str, ...]:
    from checker.design.givens.case import list_assumptions

    return list_assumptions(case)


def _corners_pass_limit(package: Package, rules: Sequence[Rule] | None, needs_sizes: bool) -> bool:
    """The reader counts one corner a case. This counts all, and keeps none, to save memory."""
    spare = case_limit.MAX_CASES
    spare -= sum(len(entry.case_names) for spec in package.specs for entry in spec.lines)
    if spare * (1 + _MOST_CORNERS) >= case_limit.MAX_CASES * _MOST_CORNERS:
        return False
    for spec in package.specs:
        scope = Scope(spec, package.shared, needs_sizes=needs_sizes)
        defaults = [part.defaults.model for part in (spec, package.shared) if part.defaults]
        for entry in spec.lines:
            cases = entry.model.cases if isinstance(entry.model, Line) else None
            levels = (*defaults, entry.model, *(cases or {}).values())
            if any(level and level.tolerances for level in levels):
                line = _Rows(Corners(rules)).add_line(entry, scope)
                if (spare := spare - len(line.cases) + len(entry.case_names)) < 0:
                    return True
    return False


class _Rows:
    """Gathers the cases that can be judged, and the problems of those that cannot."""

    def __init__(
        self, corners: Corners, allows_gaps: bool = False, keeps_faulty: bool = False
    ) -> None:
        self.corners, self.allows_gaps, self.keeps_faulty = corners, allows_gaps, keeps_faulty
        self.if_needed: dict[int, list[Problem]] = {}
        self.cases: list[Case] = []
        self.labels: list[tuple[str, str, Location]] = []
        self.problems: list[Problem] = []

    def add_line(self, entry: LineEntry, scope: Scope) -> ResolvedLine:
        line_id = shown_id(entry.id, entry.location)
        locations = _case_locations(entry)
        description: abc.Mapping[str, str]
        if not isinstance(entry.model, Line):
            names = entry.case_names
            cases = [ResolvedCase(*named, None) for named in zip(names, locations, strict=True)]
            description = describe_bad_line(entry.node)
        else:
            line = layer_of(LINE, entry.model, entry.node, scope.notation)
            line_keys = scope.merge(line)
            keys = _case_keys(entry.model, line_keys, scope) or {DEFAULT_CASE: line_keys}
            bad: list[ResolvedCase] = []
            lost = entry.bad_cases
            if not self.keeps_faulty:
                spoilt = (name for name, gaps in entry.unusable.items() if gaps)
                lost |= {name for name in spoilt if not keys[name].values.get("skip")}
            if lost:
                places = dict(zip(keys, locations, strict=True))
                named = (name for name in keys if name in lost)
                bad = [ResolvedCase(name, places.pop(name), None) for name in named]
                keys, locations = {name: keys[name] for name in places}, list(places.values())
            cases = self._add_cases(line_id, entry, line_keys, keys, locations, scope)
            cases += bad
            description = Description(line_keys, keys.values())
        return ResolvedLine(
            line_id, entry.location, tuple(cases), description, scope.atmosphere, scope.notation,
            air_density=scope.air.density,
        )  # fmt: skip

    def _add_cases(
        self,
        line_id: str,
        entry: LineEntry,
        line_keys: Keys,
        keys_by_case: dict[str, Keys],
        locations: Sequence[Location],
        scope: Scope,
    ) -> list[ResolvedCase]:
        resolved = []
        faults: dict[Problem, list[Location]] = {}
        line_pipe: Pipe | None = None
        usual: Case | None = None
        has_tolerances = False
        line_and_cases = (line_keys, *keys_by_case.values())
        for (name, keys), location in zip(keys_by_case.items(), locations, strict=True):
            row, skip = None, keys.values.get("skip")
            unusable = entry.unusable.get(name, ()) if entry.unusable else ()
            case = None
            errors: Sequence[Problem] = ()
            if skip is None and not (self.allows_gaps and (unusable or _lacks_flow(keys))):
                shares_pipe = OWN_PIPE_KEYS.isdisjoint(keys.layers[0].values)
                pipe = line_pipe if shares_pipe else None
                is_usual = shares_state(keys)
                try:
                    if is_usual and usual:
                        case = resolve_like(usual, keys, pipe)
                    else:
                        case = resolve_case(keys, scope, pipe, line_and_cases)
                except InputError as error:
                    errors = error.problems
                else:
                    line_pipe = case.pipe if shares_pipe else line_pipe
                    usual = case if is_usual else usual
            if case is None and self.allows_gaps and (skip is None or _is_judged_at_rest(keys)):
                place = location if len(keys_by_case) > 1 else entry.location
                case, errors = self._partly(keys, scope, line_and_cases, unusable, place, errors)
            try:
                case = case and at_height(case)
            except InputError as error:
                case, errors = None, error.problems
            for problem in errors if skip is None else ():
                faults.setdefault(problem, []).append(location)
            if case:
                has_tolerances |= "tolerances" in keys.values
                row = len(self.cases)
                self.cases.append(case)
                self.labels.append((line_id, name, location))
            resolved.append(tuple.__new__(ResolvedCase, (name, location, row, skip)))
        for problem, places in faults.items():
            # What every case lacks, the line lacks.
            of_all = len(places) == sum(case.skip is None for case in resolved)
            for place in [entry.location] if of_all else places:
                self.problems += InputError(problem).at(place)
        return list(self._with_corners(resolved)) if has_tolerances else resolved

    def _partly(
        self,
        keys: Keys,
        scope: Scope,
        line_and_cases: Sequence[Keys],
        unusable: Gaps,
        place: Location,
        errors: Sequence[Problem],
    ) -> tuple[Case | None, Sequence[Problem]]:
        try:
            partial = PartialCase(keys, scope, line_and_cases, unusable)
        except InputError as error:
            return None, errors or error.problems
        if not self.keeps_faulty and any(each.severity == "error" for each in partial.errors):
            return None, partial.errors
        if partial.if_needed:
            self.if_needed[len(self.cases)] = InputError(*partial.if_needed).at(place)
        return partial.case, partial.errors

    def _with_corners(self, stated: Sequence[ResolvedCase]) -> Iterator[ResolvedCase]:
        """Each case, and then its corners. To rules and waivers, these have its name."""
        taken = {case.name for case in stated}
        for base in stated:
            yield base
            if base.row is None or not self.cases[base.row].keys.values.get("tolerances"):
                continue
            case = self.cases[base.row]
            for suffix, corner in self.corners.of(case) if case.solves else ():
                row, name = None, unused_name(base.name + suffix, taken)
                taken.add(name)
                try:
                    self.cases.append(self.corners.resolve(case, corner))
                except InputError as error:
                    self.problems += error.at(base.location)
                else:
                    row = len(self.labels)
                    self.labels.append(self.labels[base.row])
                yield ResolvedCase(name, base.location, row)


def _lacks_flow(keys: Keys) -> bool:
    values = keys.values
    return not (values.get("flow") or values.get("outlet_pressure") or has_phase_flows(keys))


def _is_judged_at_rest(keys: Keys) -> bool:
    """A line that normally has no flow still has to hold its pressure."""
    from checker.read.line_lists.no_flow import says_no_flow  # it brings the whole list reader

    values = keys.values
    return says_no_flow(values["skip"]) and any(map(values.get, _HELD_AT_REST))


def _case_keys(model: Line, line: Keys, scope: Scope) -> dict[str, Keys]:
    if not model.cases:
        return {}
    own = line.layers[0].node
    return {
        name: scope.merge_over(layer_of(CASE, case, node or own, scope.notation), line)
        for (name, case), node in zip(model.cases.items(), own["cases"].values(), strict=True)
    }


def _case_locations(entry: LineEntry) -> list[Location]:
    cases = entry.node.get("cases")
    if not cases or not isinstance(cases, Mapping):
        return [entry.location]
    return cases.key_locations()
