"""A rule from the entries that define it and then override its keys."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from checker.problems import Problem
from checker.read.models.pack import Pack, PackRule
from checker.rules.conditions import resolve_when
from checker.rules.limits import LimitReader
from checker.rules.pack_files import PackFile
from checker.rules.parameters import Parameters, Setting
from checker.rules.place import Place, RuleError, nominal
from checker.rules.rule import LIMIT_KEYS, AllOf, Example, Limit, Named, Rule, is_above
from checker.rules.sentence import rule_sentence
from checker.rules.subjects import LINE, NODE, SUBJECT_KINDS, SubjectKind, label_of
from checker.units.kinds import Quantity


class Entry(NamedTuple):
    """One item of a pack's `rules`."""

    typed: PackRule
    place: Place
    file: PackFile
    parameters: Parameters

    @property
    def pack(self) -> Pack:
        return self.file.pack

    @property
    def is_added(self) -> bool:
        """Whether it came with a later edition of a built-in pack."""
        return self.file.edition is not None and self.file.edition.has_added(self.typed.id)


def resolve_rule(
    entries: Sequence[Entry], problems: list[Problem], used: set[Setting], check: Rule | None
) -> Rule | None:
    """The entries are in the order in which they apply. None if the rule has a fault.

    `used` gains every setting of the parameters that the rule's limits name. `check` is the
    built-in check of that id, if there is one.
    """
    try:
        rule = _built_in(check, entries) if check else _pack_rule(entries, problems, used)
        return rule and _switched(rule, entries)
    except RuleError as error:
        problems.append(error.problem)
        return None


def _latest(entries: Sequence[Entry], key: str) -> Entry:
    """The entry that decides a key, be it with null."""
    setters = (entry for entry in reversed(entries) if key in entry.typed.model_fields_set)
    return next(setters, entries[0])


def _built_in(check: Rule, entries: Sequence[Entry]) -> Rule:
    typed, place, *_ = entries[-1]
    if not check.can_be_switched_off:
        message = f'the built-in check "{typed.id}" cannot be changed or switched off'
        raise place.at("id").error(message, "remove this entry, or give your rule another id")
    if typed.enabled is None or typed.model_fields_set - {"id", "enabled", "reason"}:
        message = f'the built-in check "{typed.id}" can be switched off, but not changed'
        raise place.at("id").error(message, "give only enabled and reason, or use another id")
    return replace(check, origin=_origin([check.origin, *(e.pack.pack for e in entries)]))


def _pack_rule(
    entries: Sequence[Entry], problems: list[Problem], used: set[Setting]
) -> Rule | None:
    last = entries[-1]
    metric = _latest(entries, "metric").typed.metric
    setters = {key: _latest(entries, key) for key in LIMIT_KEYS}
    setters = {key: e for key, e in setters.items() if getattr(e.typed, key) is not None}
    is_required = bool(_latest(entries, "required").typed.required)
    if metric is None or not (setters or is_required):
        lack = "no metric" if metric is None else "no limit"
        mend = "give it a metric, and max, min, warn_max or warn_min"
        raise last.place.at("id").error(f'rule "{last.typed.id}" has {lack}', mend)

    scope = SUBJECT_KINDS[_latest(entries, "applies_to").typed.applies_to or LINE.noun]
    metric = _metric_of(scope, metric, last)
    if is_required and metric not in scope.values:
        place = last.place.at("required" if last.typed.required else "metric")
        stated = (LINE if scope is NODE else scope).values
        mend = f"remove required, or use it with one of {', '.join(stated)}"
        raise place.error(f"{metric} is worked out, so no {scope.noun} can state it", mend)
    faults: list[Problem] = []
    when, limits, reader = AllOf(), {}, LimitReader(metric, used, scope)
    try:
        chooser = _latest(entries, "when")
        if chooser.typed.when is not None:
            when = resolve_when(chooser.typed.when, chooser.place.at("when"), scope)
    except RuleError as error:
        faults.append(error.problem)
    for key, entry in setters.items():
        try:
            limits[key] = reader.read(
                getattr(entry.typed, key), entry.place.at(key), entry.parameters
            )
        except RuleError as error:
            inherited = entry is not last and last.typed.metric is not None
            faults.append(_misfit(key, metric, last) if inherited else error.problem)
    problems += faults
    if faults:
        return None
    _require_order(limits, last)
    inputs = _inherited_inputs(entries, when)
    when = AllOf(tuple(part for part in when.conditions if part not in inputs))
    reset = [setting for setting, first in reader.deciding.items() if setting != first]
    packs = [entry.pack.pack for entry in entries]
    packs += dict.fromkeys(s.file.pack.pack for s in reset if s.file.pack.pack not in packs)
    return Rule(
        id=last.typed.id,
        title=_latest(entries, "title").typed.title or label_of(metric),
        sentence=rule_sentence(metric, when, limits, is_required),
        source="; ".join([_source(entries), *map(_reset_note, reset)]),
        origin=_origin(packs),
        metric=metric,
        when=when,
        inputs=inputs,
        limits=limits,
        is_required=is_required,
        mend=_latest(entries, "mend").typed.mend or "",
        examples=_examples(entries, reader.deciding),
        applies_to=scope,
        kind=scope.variables[metric],
        is_added=entries[0].is_added,
    )


def _inherited_inputs(entries: Sequence[Entry], when: AllOf) -> tuple[Named, ...]:
    """A shipped rule passes over what lacks its input. A user's own failing limit must not."""
    failing = ((key, _latest(entries, key)) for key in ("max", "min", "required"))
    is_own = any(
        getattr(entry.typed, key) not in (None, False) and not entry.file.edition
        for key, entry in failing
    )
    if not (is_own and _latest(entries, "when").file.edition):
        return ()
    return tuple(at for at in when.conditions if isinstance(at, Named) and at.key == "given")


def _metric_of(scope: SubjectKind, metric: str, entry: Entry) -> str:
    """Under its own name, if the kind of subject has it."""
    place = entry.place.at("metric" if entry.typed.metric else "applies_to")
    if (own := scope.aliases.get(metric, metric)) in scope.metrics:
        return own
    if scope is not NODE and metric in scope.values:
        return metric
    kind = next(k for k in SUBJECT_KINDS.values() if metric in k.metrics or metric in k.values)
    mend = f"use one of {', '.join(scope.metrics)}, or remove applies_to"
    if scope is LINE:
        mend = f'add "applies_to: {kind.noun}", or use a metric of a line, such as inlet_pressure'
    message = f'"{metric}" is a metric of {kind.plural}, and this rule is on {scope.plural}'
    raise place.error(message, mend)


def _reset_note(setting: Setting) -> str:
    return f"{setting.name} = {setting.text} is set by pack {setting.file.pack.pack}"


def _examples(entries: Sequence[Entry], settings: Collection[Setting]) -> tuple[Example, ...]:
    """Examples lapse when a later pack changes what they were written for."""
    author = _latest(entries, "examples")
    for entry in reversed(entries):
        if entry is author:
            break
        if not entry.typed.model_fields_set.isdisjoint({"metric", "when", "required", *LIMIT_KEYS}):
            return ()
    if author.typed.examples is None or any(s.file not in author.file.lineage for s in settings):
        return ()
    typed: Any = author.place.node
    return tuple(
        Example(expected, values, author.place.notation)
        for expected, listed in typed["examples"].items()
        for values in listed
    )


def _misfit(key: str, metric: str, entry: Entry) -> Problem:
    message = f"the inherited {key} is no limit for {metric}"
    mend = f'give {key} anew, or drop it with "{key}: null"'
    return Problem(entry.place.at("metric").location, message, mend)


def _require_order(limits: dict[str, Limit], entry: Entry) -> None:
    """An inherited warning may lie beyond a tightened limit; it then never shows."""
    own = entry.typed.model_fields_set
    warnings = [("warn_min", "warn_max"), ("warn_max", "max"), ("min", "warn_min")]
    for lower, upper in [("min", "max"), *(pair for pair in warnings if own.issuperset(pair))]:
        low, high = limits.get(lower), limits.get(upper)
        if not (isinstance(low, Quantity) and isinstance(high, Quantity)):
            continue
        if is_above(nominal(low), nominal(high)):
            raise entry.place.at(lower if lower in own else upper).error(
                f'{lower} "{low.text}" is above {upper} "{high.text}"',
                "put them in the order min, warn_min, warn_max, max",
            )


def _switched(rule: Rule, entries: Sequence[Entry]) -> Rule:
    last, switch = entries[-1], _latest(entries, "enabled")
    rule = replace(rule, location=last.place.at("id").location)
    if switch.typed.enabled is not False:
        return rule
    if switch is not last and not last.typed.model_fields_set.isdisjoint({"when", *LIMIT_KEYS}):
        raise last.place.at("id").error(
            f'rule "{rule.id}" is changed here, but pack {switch.pack.pack} has switched it off',
            'add "enabled: true", or remove this entry',
        )
    return replace(rule, enabled=False, reason=switch.typed.reason or "")


def _origin(packs: list[str]) -> str:
    return ", changed by ".join(packs)


def _source(entries: Sequence[Entry]) -> str:
    """A limit that a pack changed is never put down to the source of the old one."""
    source = ""
    for entry in entries:
        typed, pack = entry.typed, entry.pack
        named = f"{pack.pack} ({pack.title})" if pack.title else pack.pack
        if typed.source:
            source = typed.source
        elif not source:
            source = f"Pack {named}, which states no source"
        elif not typed.model_fields_set.isdisjoint({"metric", "required", *LIMIT_KEYS}):
            source = f"Changed by pack {named}, which states no source. Before the change: {source}"
    return source
