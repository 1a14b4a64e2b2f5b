"""The table of lines, which draws its columns from a batch, its facts and its solution."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property

import numpy as np

from checker.design.design import Facts
from checker.judge.columns import LOWER, Note, RuleColumns, Severity
from checker.judge.subjects.heights import AirAlong
from checker.judge.subjects.pressures import highest_pressure
from checker.judge.subjects.table import Label, Names, Table, cooled, distinct, plain
from checker.model.air import AT_OUTLET
from checker.model.batch import Batch, Bools, Floats, FlowPattern, Ints, Phase
from checker.model.gaps import Gap, Gaps
from checker.model.metrics import FLOW_METRICS
from checker.rules.rule import Rule, RuleSet, codes_selected, plain_name
from checker.rules.subjects import LINE, NODE, PATTERNS
from checker.solver.methods import KEYWORDS
from checker.solver.solution import Solution

_OTHER_END = {
    f"{end}_{state}": f"{other}_{state}"
    for end, other in (("inlet", "outlet"), ("outlet", "inlet"))
    for state in ("pressure", "temperature", "density", "velocity")
}

_OVER_VAPOR_PRESSURE = ("vapor_head", "inlet_vapor_head")
_NO_VAPOR_PRESSURE = Note(
    "the liquid's vapour pressure is not known", "give the fluid its vapor_pressure, or name it"
)


class Cases(Table):
    def __init__(self, batch: Batch, facts: Facts, solution: Solution) -> None:
        labels = {key: facts.labels.get(key) or getattr(facts, key, ()) for key in LINE.selectors}
        causes = {row: Note(m.message, m.mend) for row, m in facts.network.items() if m.failure}
        for row, strength in facts.strength.items():
            solution.metrics["required_wall"][row] = strength.required_wall
        names = (LINE, facts.line, facts.case)
        super().__init__(
            *names, facts.atmosphere, solution.failure, solution.metrics, labels, causes
        )
        self.batch, self.facts, self.solution = batch, facts, solution
        self.length: Floats = np.add.reduceat(batch.segments.length, batch.first_segment)
        self.has_length = ~np.isnan(self.length)
        self._doubts: dict[str, Bools] = {}
        self.has_height[list(facts.heights)] = True
        if cools := {row: mark.cooling for row, mark in facts.network.items() if mark.cooling}:
            cooling = np.zeros(len(self))
            cooling[list(cools)] = list(cools.values())
            self.cooling = {f"{end}_temperature": cooling for end in ("source", "inlet", "outlet")}
        if facts.gaps:
            self.lacking = self.with_gap(lambda gap: not gap.is_assumption)
            self.skipped[list(facts.skips)] = True

    @cached_property
    def gap_sets(self) -> tuple[list[Gaps], Ints]:
        """The distinct ones, and each row's index among them."""
        return distinct(map(self.gaps, range(len(self))))

    def at_its_coldest(self) -> Table | None:
        if isinstance(view := super().at_its_coldest(), Cases):
            by = np.repeat(self.cooling["inlet_temperature"], self.batch.segment_count)[:, None]
            profile = self.solution.profile
            profile = replace(profile, temperature=cooled(profile.temperature, by))
            view.solution = replace(self.solution, metrics=dict(view.values), profile=profile)
        return view

    def answer_to_codes(self, rules: RuleSet) -> None:
        """A line whose code a rule names has that as a service, beside any other."""
        selected, codes = codes_selected(rules.rules), self.facts.codes
        named = {code for code in set(codes.values()) if plain_name(code) in selected}
        if named:
            services: list[Label] = list(self.facts.service)
            for row, code in codes.items():
                if code in named:
                    services[row] = (*filter(None, [self.facts.service[row]]), code)
            self.labels = {**self.labels, "service": services}
            self._names.pop("service", None)

    def gaps(self, row: int) -> Gaps:
        return self.facts.gaps.get(row, ())

    def with_gap(self, counts: Callable[[Gap], bool]) -> Bools:
        sets, index = self.gap_sets
        return np.array([any(map(counts, gaps)) for gaps in sets], dtype=bool)[index]

    def in_doubt(self, name: str) -> Bools:
        if name not in self._doubts:
            rows = self._doubts[name] = super().in_doubt(name)
            rows[[row for row, names in self.facts.unknown.items() if name in names]] = True
            if name in PATTERNS:
                rows |= self.partial & (self.is_two_phase | self.in_doubt("phase"))
        return self._doubts[name]

    @cached_property
    def is_two_phase(self) -> Bools:
        return np.asarray(self.batch.phase == Phase.TWO_PHASE)

    @cached_property
    def idle(self) -> Bools:
        """The lines of networks in which nothing flows."""
        idle = np.zeros(len(self), dtype=bool)
        idle[[row for row, mark in self.facts.network.items() if mark.idle]] = True
        return idle

    @cached_property
    def between_pressures(self) -> Bools:
        """The lines whose flow follows from their size."""
        batch = self.batch
        has_both = ~np.isnan(batch.inlet_pressure + batch.outlet_pressure)
        return np.asarray(np.isnan(batch.flow) & has_both)

    @cached_property
    def air(self) -> AirAlong:
        return AirAlong(self.batch, self.facts)

    def atmosphere_at(self, name: str) -> Floats:
        return self.air.outlet if self.facts.heights and name in AT_OUTLET else self.atmosphere

    def air_drop(self) -> Floats:
        """The part of a drop in absolute pressure that gauges at the two ends do not show."""
        return self.atmosphere - self.atmosphere_at("back_pressure")

    def metric(self, name: str) -> Floats:
        if name in LINE.values:
            return self.variable(name)
        return np.abs(self.values[name]) if name == "mass_flow" else self.values[name]

    def variable(self, name: str) -> Floats:
        """Without a length, one end stands for both."""
        if name == "size":
            return self.facts.size
        if name == "operating_pressure":
            return highest_pressure(self)
        if name in LINE.values:
            return self.facts.values.get(name, np.full(len(self), np.nan))
        column = self.metric(name)
        if name not in _OTHER_END:
            return column
        return np.where(self._is_unknown_end(name), self.metric(_OTHER_END[name]), column)

    def has_metric(self, name: str) -> Bools:
        exists = super().has_metric(name)
        return exists & ~self._is_unknown_end(name) if name in _OTHER_END else exists

    def unknown_note(self, variable: str, dependant: str) -> Note:
        if variable == "size":
            mend = "give the line a nominal size, or write the rule on inner_diameter"
        elif variable in LINE.values or variable.endswith("temperature"):
            mend = f"give the line its {variable}"
        else:
            mend = "narrow the rule's `when` to the cases that have it"
        return Note(
            f"{dependant} depends on {variable}, which this case does not have",
            mend,
            for_want=variable not in LINE.values,
        )

    def less_spared(self, rule: Rule, columns: RuleColumns, rules: RuleSet) -> RuleColumns:
        if self.facts.heights and rule.metric == "drop_fraction":
            # The weight of still air is no loss.
            columns = columns.only(~self.air.is_still[columns.rows])
        if rule.metric in _OVER_VAPOR_PRESSURE:
            columns = _without_flattered(columns, rule, np.isnan(self.batch.vapor_pressure))
        if not self.facts.network:
            return columns
        spared = np.zeros(len(columns.rows), dtype=bool)
        if rule.metric in FLOW_METRICS or rule.is_about_flow:
            wants_flow = (columns.bound == LOWER) | np.isnan(columns.value) | rule.is_about_flow
            spared |= self.idle[columns.rows] & wants_flow & (columns.severity != Severity.PASS)
        # Where the valves are nodes, their back pressure is judged there.
        if _reads_setting(rule) and any(
            other.applies_to is NODE and _reads_setting(other) for other in rules.rules
        ):
            spared |= self._after_valves[columns.rows] & (
                columns.severity == Severity.NOT_EVALUATED
            )
        return columns.only(~spared) if spared.any() else columns

    def reports_unsolved(self, row: int) -> bool:
        return not (row in self.facts.network and self.facts.network[row].repeats)

    def tie_order(self, rules: Iterable[str]) -> list[str]:
        return sorted(rules)

    @cached_property
    def _after_valves(self) -> Bools:
        """The lines with no set pressure of their own, in networks whose nodes have them."""
        relieved = np.zeros(len(self), dtype=bool)
        for row, mark in self.facts.network.items():
            relieved[row] = mark.has_valves and self.facts.relief_part[row] != "inlet"
        return relieved & ~self._is_given("set_pressure")

    def _is_given(self, name: str) -> Bools:
        return ~np.isnan(self.variable(name))

    def _is_unknown_end(self, name: str) -> Bools:
        other_is_known = ~np.isnan(self.metric(_OTHER_END[name]))
        return ~self.has_length & np.isnan(self.metric(name)) & other_is_known

    def _patterns(self, key: str) -> Ints:
        """-1 where there is none."""
        if (results := self.solution.two_phase) is None:
            return np.full(len(self), -1, dtype=np.intp)
        if key == "flow_pattern":
            return results.pattern
        return np.where(results.intermittent_in_riser, FlowPattern.INTERMITTENT, -1)

    def _gather_names(self, key: str) -> tuple[Names, Ints]:
        if key == "phase":
            return tuple(plain([phase.keyword]) for phase in sorted(Phase)), self.batch.phase
        if key in PATTERNS:
            names = (plain(()), *(plain([pattern.keyword]) for pattern in sorted(FlowPattern)))
            return names, self._patterns(key) + 1
        if key == "method":
            # A line under `auto` answers to that name and to the method that was chosen.
            pairs, index = distinct(
                zip(self.batch.method.tolist(), self.solution.method.tolist(), strict=True)
            )
            return tuple(plain(KEYWORDS[code] for code in pair) for pair in pairs), index
        return super()._gather_names(key)


def _without_flattered(columns: RuleColumns, rule: Rule, is_unknown: Bools) -> RuleColumns:
    """A vapour pressure taken as zero can break a least head, but cannot show that it is kept."""
    flattered = is_unknown[columns.rows] & (columns.bound == LOWER)
    if not flattered.any():
        return columns
    if rule.limits.get("min") is None:
        return columns.only(~flattered | (columns.severity != Severity.PASS))
    flattered &= columns.severity < Severity.FAIL
    return replace(
        columns,
        severity=np.where(flattered, Severity.NOT_EVALUATED, columns.severity),
        value=np.where(flattered, np.nan, columns.value),
        margin=np.where(flattered, np.nan, columns.margin),
        note=np.where(flattered, len(columns.notes), columns.note),
        notes=(*columns.notes, _NO_VAPOR_PRESSURE),
    )


def _reads_setting(rule: Rule) -> bool:
    return rule.enabled and "set_pressure" in rule.limit_variables
