"""Waivers as resolved: each tied to its rule, with the accepted value in SI."""

from collections.abc import Iterable
from datetime import date

from checker.frozen import frozen
from checker.problems import BadValueError, Location, Problem
from checker.read.waivers import WaiverEntry
from checker.rules.rule import Rule, RuleSet
from checker.rules.subjects import LINE, SUBJECT_KINDS, Subject, SubjectKind
from checker.units.kinds import Quantity
from checker.units.parse import parse_quantity


@frozen(eq=False)
class Waiver:
    subject: Subject
    rule: str
    cases: tuple[str, ...]  # empty for all
    accepted: Quantity | None  # None if the rule has no limit, or is not loaded
    accepted_text: str
    reason: str
    approved_by: str
    expires: date
    location: Location

    def covers(self, case: str) -> bool:
        return not self.cases or case in self.cases

    def has_expired(self, as_of: date) -> bool:
        return as_of > self.expires


def resolve_waivers(
    entries: Iterable[WaiverEntry], rules: RuleSet
) -> tuple[tuple[Waiver, ...], list[Problem]]:
    """A waiver with an error is left out, so it waives nothing."""
    by_id = {rule.id: rule for rule in rules.rules}
    waivers, problems = [], []
    for entry in entries:
        model, node = entry.model, entry.node
        rule = by_id.get(model.rule)
        kind = next(k for k in SUBJECT_KINDS.values() if getattr(model, k.name_fields[-1]))
        if rule and (refusal := _refusal(rule, kind)):
            problems.append(Problem(node.location_of("rule"), *refusal))
            continue
        try:
            accepted = _accepted(entry, rule) if rule else None
        except BadValueError as error:
            location = node.location_of("accepted") if "accepted" in node else node.location()
            problems.append(Problem(location, f"accepted {error.cause}", error.mend))
            continue
        waivers.append(
            Waiver(
                subject=kind.named(*(getattr(model, key) for key in kind.name_fields)),
                rule=model.rule,
                cases=model.cases,
                accepted=accepted,
                accepted_text=model.accepted or "",
                reason=model.reason,
                approved_by=model.approved_by,
                expires=model.expires,
                location=node.location(),
            )
        )
    return tuple(waivers), problems


def _refusal(rule: Rule, named: SubjectKind) -> tuple[str, str] | None:
    if rule.instead_of_waiver:
        return f'"{rule.id}" cannot be waived', rule.instead_of_waiver
    if rule.applies_to is named:
        return None
    wanted, given = (" and ".join(kind.name_fields) for kind in (rule.applies_to, named))
    message = f'"{rule.id}" judges {rule.applies_to.plural}, and this waiver names {named.one}'
    return message, f"give {wanted}" if named is LINE else f"give {wanted} in place of {given}"


def _accepted(entry: WaiverEntry, rule: Rule) -> Quantity | None:
    text, kind = entry.model.accepted, rule.kind
    if kind is None:
        if text is not None and rule.enabled:
            cause = f'would bound nothing, since "{rule.id}" has no limit'
            raise BadValueError(cause, "remove accepted")
        return None
    if text is None:
        mend = "add accepted, with the worst value that the approver accepts"
        raise BadValueError(f'is missing, and "{rule.id}" has a limit', mend)
    return parse_quantity(text, kind, entry.notation)
