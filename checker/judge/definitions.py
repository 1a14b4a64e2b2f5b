"""A rule with the entries that made it, and which of two with one id gives way.

What linegate adds after 0.1.0, be it a check or a rule of a new edition, never takes an id from a
user's own rule. It steps aside to `built-in/ID`, and is enforced under that id.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from checker.judge.checks import BUILT_IN_CHECKS
from checker.judge.checks.check import BuiltIn
from checker.releases.earlier import EARLIER_RELEASES
from checker.rules.entries import Entry
from checker.rules.parameters import Setting
from checker.rules.rule import ASIDE, LIMIT_KEYS, AllOf, Named, Rule

_RESERVED = EARLIER_RELEASES["0.1.0"].checks


class Definition(NamedTuple):
    entries: tuple[Entry, ...]
    rule: Rule | None  # None if it has a fault, which is already reported
    settings: frozenset[Setting] = frozenset()  # of the parameters that it uses

    @property
    def is_added(self) -> bool:
        return self.entries[0].is_added

    @property
    def is_users_own(self) -> bool:
        return starts_own_rule(self.entries[0])

    def has(self, entry: Entry) -> bool:
        return any(entry is own for own in self.entries)

    def builds_on(self, other: "Definition") -> bool:
        # An edition that adds the id of another built-in pack's rule adds that very rule.
        is_shipped = self.entries[0].file.edition and other.entries[-1].file.edition
        if is_shipped and (other.is_added or (self.is_added and len(self.entries) > 1)):
            return True
        return all(map(self.has, other.entries))

    def aside(self) -> "Definition":
        return self._replace(rule=self.rule and replace(self.rule, id=ASIDE + self.rule.id))


def starts_own_rule(entry: Entry) -> bool:
    """Whether a user's entry is a whole rule, as opposed to a change to one."""
    typed = entry.typed
    has_limit = bool(typed.required) or any(getattr(typed, key) is not None for key in LIMIT_KEYS)
    return not entry.file.edition and typed.metric is not None and has_limit


def check_changed_by(first: Entry) -> BuiltIn | None:
    """The built-in check that a definition with this first entry is about, if any."""
    name = first.typed.id
    check = BUILT_IN_CHECKS.get(name.removeprefix(ASIDE))
    if check is None or (first.typed.metric and name not in _RESERVED):
        return None
    return replace(check, id=name)


def rivals_by_id(offered: Iterable[tuple[str, Definition]]) -> dict[str, list[Definition]]:
    """For each id, the definitions that no other overrides."""
    offered = list(offered)
    taken = {name for name, definition in offered if definition.is_users_own}
    rivals: dict[str, list[Definition]] = {}
    for name, one in offered:
        key, new = (ASIDE + name, one.aside()) if one.is_added and name in taken else (name, one)
        others = rivals.setdefault(key, [])
        if not any(other is new or other.builds_on(new) for other in others):
            others[:] = [other for other in others if not new.builds_on(other)] + [new]
    return rivals


def meaning(rule: Rule) -> dict[str, object]:
    limits = {key: rule.limits.get(key) for key in LIMIT_KEYS}
    parts = rule.when.conditions if isinstance(rule.when, AllOf) else (rule.when,)
    given = [at for at in parts if isinstance(at, Named) and at.key == "given"]
    return {
        "metric": rule.metric,
        "when": ([at for at in parts if at not in given], [*given, *rule.inputs]),
        **limits,
        "required": rule.is_required,
        "enabled": rule.enabled,
    }
