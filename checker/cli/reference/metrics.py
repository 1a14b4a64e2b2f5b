"""What a rule may limit and select by, for each kind of subject."""

from checker.cli.schema_files import field_docstrings
from checker.model.batch import Phase
from checker.model.metrics import Metric
from checker.read.models.pack import When
from checker.render.manual_text import codes, page, plain, prose, table
from checker.rules.subjects import EQUIPMENT, LINE, NODE, SUBJECT_KINDS, SubjectKind

_INTRODUCTION = """\
A metric is a result that a [rule](../rules.md#writing-a-pack) may limit. The JSON record has it
under the same name, in SI."""
_REMARKS = {
    LINE: "A line with no length has an inlet or outlet metric only at the end whose pressure is "
    "given. In two-phase flow, densities and velocities are those of the mixture without slip.",
    NODE: "For a rule with `applies_to: node`.",
    EQUIPMENT: "For a rule with `applies_to: equipment`. A pump's `pressure_drop` is negative. "
    "Its stated `flow` is a mass flow, and `setting` is the item's `outlet_pressure`.",
}
_SELECTORS = """\
These go under a rule's `when`. Each takes a name or a list of names, in which letter case,
spaces, `_` and `-` do not matter. Any metric or stated value above also selects, by a range such
as `{min: 2 barg, max: 10 barg}` that includes its ends. Put `not` around a key or a value to
leave it out."""
_OTHERS = {
    "size": "`size`, the nominal size in inches",
    "operating_pressure": "`operating_pressure`, the highest pressure in the line",
}


def metrics_page() -> str:
    blocks = []
    for kind in SUBJECT_KINDS.values():
        rows = [
            (f"`{name}`", _meaning(metric), metric.kind.value, _only_for(kind, name, metric))
            for name, metric in kind.metrics.items()
        ]
        blocks += [f"## {kind.plural.title()}", _REMARKS[kind]]
        blocks += [table(("metric", "meaning", "kind", "only for"), rows), _also_read(kind)]
    return page("Metrics", _INTRODUCTION, *blocks, "## Selectors", _SELECTORS, _selectors())


def _meaning(metric: Metric) -> str:
    return prose(". ".join(filter(None, (metric.label, metric.meaning))))


def _only_for(kind: SubjectKind, name: str, metric: Metric) -> str:
    phases = () if metric.phases == tuple(Phase) else metric.phases
    needs = (
        codes(kind.only_of.get(name, ())),
        " or ".join(phase.name.lower().replace("_", "-") for phase in phases),
        "a line with a length" * (kind is LINE and metric.needs_length),
    )
    return "; ".join(filter(None, needs))


def _also_read(kind: SubjectKind) -> str:
    items = [f"A rule may also read what {kind.one} states: {codes(kind.values)}."]
    items += [f"It may read {_OTHERS[name]}." for name in kind.others]
    items += [f"`{alias}` is another name for `{name}`." for alias, name in kind.aliases.items()]
    if kind.local:
        items.append(f"A limit may read the values at each point along it: {codes(kind.local)}.")
    items.append(f"`given` takes {codes(kind.given)}.")
    return "\n".join(f"- {item}" for item in items)


def _selectors() -> str:
    rows = []
    for name, text in field_docstrings(When).items():
        if kinds := [kind.plural for kind in SUBJECT_KINDS.values() if name in kind.condition_keys]:
            rows.append((f"`{name}`", prose(text), plain(", ".join(kinds))))
    return table(("key", "selects by", "for"), rows)
