"""The catalogue of the built-in packs, as Markdown."""

from collections.abc import Mapping

from checker.render.manual_text import page, plain
from checker.render.terminal.rules import as_typed
from checker.rules.rule import Rule, RuleSet

_INTRODUCTION = """\
Every rule of the built-in packs. Load a pack with `--rules NAME`, or extend it in [a pack of
your own](../rules.md#writing-a-pack). The figures are common practice, linegate's own, or
standards quoted second-hand: passing a pack is compliance with no standard."""


def render_catalogue(packs: Mapping[str, RuleSet]) -> str:
    """Under each pack are the rules that it defines or changes."""
    rows = [f"| [`{name}`](#{name}) | {plain(r.titles[name])} |" for name, r in packs.items()]
    blocks = [_INTRODUCTION, "\n".join(["| pack | title |", "|---|---|", *rows])]
    for name, rules in packs.items():
        blocks += [f"## {name}", f"{plain(rules.titles[name])}."]
        own = [rule for rule in rules.rules if rule.origin.rpartition(" ")[2] == name]
        packs_used = (rule.origin.partition(",")[0] for rule in rules.rules if rule.metric)
        if bases := [f"`{base}`" for base in dict.fromkeys(packs_used) if base != name]:
            blocks.append(f"It also has the rules of {', '.join(bases)}.")
        if services := next((rule.services for rule in rules.rules if rule.services), None):
            blocks.append(f"Known services: {', '.join(f'`{s}`' for s in services)}.")
        blocks += map(_rule, own)
    return page("Rule catalogue", *blocks)


def _rule(rule: Rule) -> str:
    blocks = [f"### `{rule.id}`: {plain(rule.title)}", plain(rule.sentence)]
    if not rule.enabled:
        blocks.append(f"Switched off: {plain(rule.reason)}")
    blocks.append(f"Source: {plain(rule.source)}")
    if rule.examples:
        rows = (f"| {e.expected} | `{as_typed(e.values)}` |" for e in rule.examples)
        blocks.append("\n".join(["| outcome | example |", "|---|---|", *rows]))
    return "\n\n".join(blocks)
