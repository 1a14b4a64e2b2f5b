"""The built-in checks."""

from checker.judge.checks import BUILT_IN_CHECKS
from checker.judge.checks.check import BuiltIn
from checker.judge.checks.own_limits import OwnLimit
from checker.render.manual_text import page, prose, table
from checker.rules.subjects import EQUIPMENT, SUBJECT_KINDS

_INTRODUCTION = """\
These run whatever packs are loaded. Unless its row says otherwise, a check fails where it says
"must", and warns where it says "should".

A pack may [switch off](../rules.md#extending-packs) those marked so, with a reason, and can
change nothing else about them. A [waiver](../rules.md#waivers) covers a failure or a warning,
and never a check that was not evaluated."""
_HEADER = ("check", "requires", "can be switched off", "can be waived")
_REMARKS = {EQUIPMENT: "A closed item is held to none of these."}


def checks_page() -> str:
    blocks = []
    for kind in SUBJECT_KINDS.values():
        rows = [_row(check) for check in BUILT_IN_CHECKS.values() if check.applies_to is kind]
        blocks += [f"## {kind.plural.title()}", _REMARKS.get(kind, ""), table(_HEADER, rows)]
    return page("Built-in checks", _INTRODUCTION, *blocks)


def _row(check: BuiltIn) -> tuple[str, ...]:
    parts = check.parts if isinstance(check, OwnLimit) else [check]
    also = "It is made on nodes and equipment too." if check.on_others else ""
    text = " ".join([check.sentence, *(part.details for part in parts), also])
    allowed = (check.can_be_switched_off, not check.instead_of_waiver)
    return f"`{check.id}`", prose(text), *("yes" if each else "no" for each in allowed)
