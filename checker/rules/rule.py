"""Rules as resolved: packs merged, names checked, limits in SI."""

from collections.abc import Iterable, Mapping
from dataclasses import field
from functools import lru_cache
from pathlib import PurePosixPath
from typing import NamedTuple

from checker.frozen import frozen
from checker.problems import Location, Problem
from checker.read.document import Input
from checker.read.tree import Mapping as Typed
from checker.rules.formula import Formula
from checker.rules.subjects import LINE, SubjectKind
from checker.units.kinds import Kind, Notation, Quantity

ROUND_OFF = 1e-9  # relative; a value this close to a limit or an edge is at it

NOT_APPLICABLE = "not-applicable"
LIMIT_KEYS = ("max", "warn_max", "min", "warn_min")
ASIDE = "built-in/"  # before the id of a check or shipped rule whose own id a user's rule has
# The keys of `when` whose names users make up, so that a slip in one is no error.
_LONGEST_CODE = 5
# These change how a line is read or which limits it escapes, so a code alone never gives them.
_SHORT_SERVICES = frozenset({"vent", "flare", "steam", "air"})
FREE_NAMES = ("service", "tags", "case", "fluid", "material", "pipe_class")


def is_above(value: float, other: float) -> bool:
    return value - other > ROUND_OFF * abs(other)


@lru_cache(maxsize=4096)
def plain_name(text: str) -> str:
    """The form in which names are compared, so that a spelling cannot escape a rule."""
    return "".join(letter for letter in text.casefold() if not _is_separator(letter))


def _is_separator(letter: str) -> bool:
    return letter.isspace() or letter in "_-‐‑‒–—−"


class Named(NamedTuple):
    """The case's `key` is one of `names`."""

    key: str
    names: tuple[str, ...]


class Within(NamedTuple):
    """The case's `variable` lies in one of the ranges, edges included."""

    variable: str
    ranges: tuple[tuple[Quantity | None, Quantity | None], ...]


@frozen
class Not:
    condition: "Condition"


@frozen
class AllOf:
    conditions: tuple["Condition", ...] = ()


Condition = Named | Within | Not | AllOf


def tests_in(condition: Condition) -> list[Named | Within]:
    if isinstance(condition, Not):
        return tests_in(condition.condition)
    if isinstance(condition, AllOf):
        return [test for part in condition.conditions for test in tests_in(part)]
    return [condition]


def names_in(condition: Condition, key: str) -> frozenset[str]:
    """Those that a condition selects or leaves out under a key."""
    named = (test for test in tests_in(condition) if isinstance(test, Named) and test.key == key)
    return frozenset(name for test in named for name in test.names)


def keys_in(condition: Condition) -> frozenset[str]:
    """The labels and variables that it reads."""
    return frozenset(t.key if isinstance(t, Named) else t.variable for t in tests_in(condition))


class FormulaUnit(NamedTuple):
    """SI value = number * scale + offset, plus the atmosphere if the unit is gauge."""

    text: str = ""
    scale: float = 1.0
    offset: float = 0.0
    gauge: bool = False


class Constant(NamedTuple):
    """A parameter, as a formula reads it."""

    value: Quantity
    unit: FormulaUnit


@frozen
class FormulaLimit:
    formula: Formula
    units: Mapping[str, FormulaUnit]  # of every variable
    result: FormulaUnit
    constants: Mapping[str, Constant] = field(default_factory=dict)


class Band(NamedTuple):
    up_to: Quantity | None  # inclusive; None for a last band that has no end
    limit: "Limit"


@frozen
class BandedLimit:
    by: str
    bands: tuple[Band, ...]
    lowest: Quantity | None = None  # the first band's lower edge


Limit = Quantity | FormulaLimit | BandedLimit


def variables_of(limit: Limit) -> frozenset[str]:
    if isinstance(limit, FormulaLimit):
        return frozenset(limit.units)
    if isinstance(limit, BandedLimit):
        return frozenset({limit.by}).union(*(variables_of(band.limit) for band in limit.bands))
    return frozenset()


class Example(NamedTuple):
    """A case that a pack gives for one of its rules, still as it was typed."""

    expected: str  # an outcome, or NOT_APPLICABLE
    values: Typed
    notation: Notation


@frozen
class Rule:
    """A pack's rule, or a built-in check, which has no metric, condition or limits."""

    id: str
    title: str
    sentence: str  # what it requires of which lines, with limits as typed
    source: str
    origin: str  # the packs that define and override it, or "built in"
    metric: str | None = None
    when: Condition = field(default_factory=AllOf)
    inputs: tuple[Named, ...] = ()  # the `given` that a user's failing limit took out of `when`
    limits: Mapping[str, Limit] = field(default_factory=dict)  # by the names in LIMIT_KEYS
    is_required: bool = False  # a line that does not state its metric fails
    enabled: bool = True
    reason: str = ""  # why it is switched off
    mend: str = ""  # what to do about a case that does not pass
    location: Location | None = None  # of the entry that last changed it
    examples: tuple[Example, ...] = ()  # those written for the rule as it now stands
    services: tuple[str, ...] | None = None  # those known, if it reads them and no pack is broken
    applies_to: SubjectKind = LINE
    kind: Kind | None = None  # of its value and limits; None if it has none that a waiver accepts
    is_about_flow: bool = False  # of a built-in check: a line at rest is spared it
    is_added: bool = False  # by a later edition of a built-in pack
    can_be_switched_off: bool = True
    instead_of_waiver: str = ""  # what to do, if no waiver may cover it

    @property
    def sides(self) -> set[str]:
        """Which of "max" and "min" it limits."""
        return {key[-3:] for key in self.limits}

    @property
    def limit_variables(self) -> frozenset[str]:
        return frozenset().union(*map(variables_of, self.limits.values()))


@frozen
class RuleSet:
    rules: tuple[Rule, ...]  # the built-in checks, then the packs' rules; those switched off too
    problems: tuple[Problem, ...] = ()
    inputs: tuple[Input, ...] = ()  # a built-in pack's path is "built-in/NAME.yaml"
    titles: Mapping[str, str] = field(default_factory=dict)  # of the packs asked for, by name
    meant_names: frozenset[str] = frozenset()  # plain; those that are known to be no slip
    # In a replay: the later checks that show where the release's verdict was wrong.
    correcting: tuple[Rule, ...] = ()

    @property
    def is_broken(self) -> bool:
        """Whether rules may be missing, so that no case can be said to pass."""
        return any(problem.severity == "error" for problem in self.problems)


def codes_selected(rules: Iterable[Rule]) -> set[str]:
    """The plain services of these rules that are short enough to be a list's own codes."""
    names = (name for rule in rules if rule.enabled for name in names_in(rule.when, "service"))
    plain = (plain_name(name) for name in names)
    return {name for name in plain if len(name) <= _LONGEST_CODE} - _SHORT_SERVICES


def shipped_origins(built_in_paths: Iterable[str]) -> set[str]:
    """The origins of the rules that are not the user's own."""
    return {"built in", *(PurePosixPath(path).stem.partition("@")[0] for path in built_in_paths)}
