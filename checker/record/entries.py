"""The record's entries for lines, networks, waivers, rules and problems."""

from typing import Any

from checker.model.equipment import DeviceKind, DeviceState
from checker.model.gaps import GapState
from checker.model.metrics import EQUIPMENT_METRICS, METRICS
from checker.model.outcomes import Outcome, Status, WaiverState
from checker.read.ledger import Fate, InputPart
from checker.record.fields import (
    PATH,
    STRING,
    Entry,
    Field,
    Fields,
    Getter,
    choice,
    count,
    flag,
    list_of,
    map_of,
    number,
    text,
    typed,
)
from checker.rules.subjects import LINE as OF_LINES
from checker.rules.subjects import SUBJECT_KINDS, Subject, name_parts


def subject_fields(subject: Subject | None) -> Fields:
    return {key: part for key, part in name_parts(subject or "").items() if part}


def _located(name: str) -> Getter:
    return lambda owner: owner.location and getattr(owner.location, name)


def _is_in_a_sheet(owner: Any) -> bool:
    return owner.location is not None and owner.location.sheet is not None


def _part_of_name(key: str) -> Getter:
    return lambda waiver: name_parts(waiver.subject).get(key)


def _term(key: str) -> Getter:
    return lambda rule: rule.terms.get(key)


_FILE_OR_NULL = {"anyOf": [PATH, {"type": "null"}], "description": "Null for the run as a whole."}
_PLACE = {
    "file": Field(_FILE_OR_NULL).of(_located("file")).always,
    "line": typed("integer null", "In the file, from 1.").of(_located("line")).always,
    "column": typed("integer null", "In the line, from 1.").of(_located("column")).always,
    "sheet": text("In a workbook, the sheet.").of(_located("sheet")),
    "cell": text("In a line list, the cell, such as F12. Its row is the line.")
    .of("location.cell")
    .where(_is_in_a_sheet),
}
_ATMOSPHERE = number("The pressure that its gauge pressures are above.")
_LOCAL_ATMOSPHERE = number("The atmosphere at its own height, for a gas where heights count.")


def _atmosphere_at(end: str) -> Field:
    described = number(f"The atmosphere at its {end}, for a gas where heights count.")
    return described.of(lambda case: case.atmosphere_at(f"{end}_pressure"))


WAIVER = Entry(
    "A waiver, and what became of it.",
    "waiver",
    line=text("The line's id, if it is for a line.").of(_part_of_name("line")),
    network=text("The network's id, if it is not for a line.").of(_part_of_name("network")),
    node=text("The node's id.").of(_part_of_name("node")),
    equipment=text("The equipment's id.").of(_part_of_name("equipment")),
    rule=text("The rule's id.").always,
    cases=list_of(STRING, "The cases that it covers; absent for all.").where(lambda w: w.cases),
    state=choice(WaiverState, "Whether it held.").always,
    remark=text("Why it is in that state."),
    accepted=number("The value up to which it holds."),
    accepted_text=text("That value as typed."),
    reason=text("Why it was given.").always,
    approved_by=text("Who gave it.").always,
    expires=typed("string", "Its last day.", format="date").of(lambda w: str(w.expires)).always,
    location=Entry("Where it is written.", **_PLACE).one(lambda waiver: waiver).always,
)
CHECK = Entry(
    "One rule, held against one case.",
    "check",
    rule=text("The rule's id.").always,
    outcome=choice(Outcome, "How the check ended.").always,
    value=number("What was judged."),
    limit=number("The failing limit."),
    warn_limit=number("The warning limit."),
    bound=text("Whether the limit is a max or a min."),
    margin=number("The distance from the limit, as a fraction of it; negative beyond it."),
    position=number("Where along the line the worst point is."),
    message=text("What was found, in words."),
    mend=text("What to do about it."),
    local_atmosphere=_LOCAL_ATMOSPHERE,
    waiver=WAIVER.one("waiver", "The waiver that names this check."),
)
_CHECKS = CHECK.each("checks", "Every check that applied, passes too.").always
GAP = Entry(
    "An input that is lacking, or assumed.",
    key=text("The line key; for an assumption, its name.").always,
    state=choice(GapState, "How it is open.").always,
    message=text("The cause, in words.").always,
    mend=text("What to do about it."),
    by=text("What it hangs on: code, fluid, service, pipe_class, material or stream."),
    name=text("That code, class or name."),
)
CASE = Entry(
    "One operating condition of a line.",
    "case",
    name=text("The case's name.").always,
    status=choice(Status, "Whether it was solved.").always,
    outcome=choice(Outcome, "The worst of its checks."),
    reason=text("Why it was not solved."),
    method=text("The method that was used."),
    phase=text("gas, liquid or two-phase."),
    flow_pattern=text("Of a two-phase case: stratified, intermittent, annular or bubbly."),
    choked=flag("Whether the flow is choked."),
    gaps=GAP.each("gaps", "What its input leaves open.").where(lambda case: case.gaps),
    inlet_atmosphere=_atmosphere_at("inlet"),
    outlet_atmosphere=_atmosphere_at("outlet"),
    metrics=map_of({"type": "number"}, f"Those that exist, of: {', '.join(METRICS)}.")
    .of(lambda case: dict(case.metrics))
    .always,
    checks=_CHECKS,
)
_ADVICE = Entry(
    "What would pass.",
    size=typed(
        "number null", "The smallest NPS at which nothing fails; of tube, its outside in inches."
    )
    .of(lambda advice: int(advice.size) if advice.size and advice.size % 1 == 0 else advice.size)
    .always,
    max_flow=typed("number null", "The highest mass flow at which nothing fails.").always,
    schedule=text("The schedule of that size."),
    message=text("The advice in words."),
    whole_network=flag("In a network: whether nothing in it fails at that size."),
)
LINE = Entry(
    "A line of the design.",
    "line",
    id=text("The line's id.").always,
    **_PLACE,
    outcome=choice(Outcome, "The worst of its cases."),
    description=map_of(STRING, "Its service, fluid, size and the like.").of(
        lambda line: dict(line.description)
    ),
    atmosphere=_ATMOSPHERE,
    advice=_ADVICE.one("advice"),
    cases=CASE.each("cases", "Its cases.").always,
)

NODE = Entry(
    "A node in one case.",
    "node",
    id=text("The node's id.").always,
    **_PLACE,
    outcome=choice(Outcome, "The worst of its checks."),
    pressure=number("Static; at a relief valve, the back pressure."),
    fixed=flag("Whether its pressure was given.").of("is_fixed").always,
    temperature=number("Of the mixed flow."),
    molar_mass=number("Of the mixed flow."),
    inflow=number("The mass flow from outside; negative for a demand."),
    elevation=number("Its height.").always,
    local_atmosphere=_LOCAL_ATMOSPHERE,
    min_pressure=number("The least that it requires."),
    set_pressure=number("Of its relief valve."),
    valve=text("The kind of relief valve."),
    checks=_CHECKS,
)
ITEM = Entry(
    "A pump, a valve or the like, in one case.",
    "equipment",
    id=text("Its id.").always,
    kind=choice(DeviceKind, "What it is.").always,
    **_PLACE,
    **{"from": text("A node's id.").of("start").always},
    to=text("A node's id.").of("end").always,
    state=Field(
        {"enum": [*map(str, DeviceState), None], "description": "Null without a solution."}
    ).always,
    outcome=choice(Outcome, "The worst of its checks."),
    local_atmosphere=_LOCAL_ATMOSPHERE,
    metrics=map_of(
        {"type": "number"}, f"Those that exist, of: {', '.join(EQUIPMENT_METRICS)}. Kv is in m3/h."
    )
    .of(lambda item: dict(item.metrics))
    .always,
    checks=_CHECKS,
)
_RESIDUALS = Entry(
    "How closely the solution holds.",
    mass=number("The worst imbalance at a node, over the total flow.").of("mass_residual"),
    pressure=number("The worst miss between a line and its nodes.").of("pressure_residual"),
)
_POINT = Entry(
    "A node on the path.",
    node=text("Its id.").always,
    line=text("The line or the equipment by which the flow arrives."),
    distance=number("From the path's start.").always,
    pressure=number("At the node.").always,
)
_NETWORK_CASE = Entry(
    "One operating condition of a network.",
    name=text("The case's name.").always,
    status=choice(Status, "Whether it was solved.").always,
    outcome=choice(Outcome, "The worst of its nodes, lines and equipment."),
    reason=text("Why it was not solved."),
    junctions=choice(("static", "momentum"), "How lines meet.").always,
    bottleneck=text("The line that loses most on the way to a demand that cannot be met."),
    residuals=_RESIDUALS.one(lambda case: case).where(_RESIDUALS),
    path=_POINT.each("path", "The way on which most pressure is lost.").where(lambda c: c.path),
    nodes=NODE.each("nodes", "Every node.").always,
    equipment=ITEM.each("equipment", "Every item, if it has any.").where(lambda c: c.equipment),
    closed_lines=list_of(STRING, "The ids of those that are closed.").of(
        lambda case: list(case.closed_lines) or None
    ),
)
_LINK = Entry(
    "A line of the network. Its results are among the record's lines.",
    id=text("The line's id.").of("line").always,
    **{"from": text("A node's id.").of("start").always},
    to=text("A node's id.").of("end").always,
)
_MENDS = {
    "message": text("The advice in words.").always,
    "line": text("The line to enlarge."),
    "size": number("The NPS to give that line; of tube, its outside in inches."),
    "schedule": text("The schedule assumed for that size."),
    "pressure_change": number("To add to the fixed pressures that the message names."),
    "setting_change": number("To add to the outlet pressures that the message names."),
    "pumps": list_of({"type": "string"}, "The pumps whose curves are to move by head_change."),
    "head_change": number("To add to the head at every point of those curves."),
    "head": number("The head that one of those pumps then gives, at volume_flow."),
    "volume_flow": number("The flow of that pump."),
    "item": text("The item of equipment to be given kv or bore."),
    "kv": number("The Kv to give that item, in m3/h."),
    "bore": number("The bore to give that item."),
    "whole_network": flag("Whether nothing in the network fails after any one of these."),
}
_NODE_ADVICE = Entry(
    "What would make a failing node pass. Each mend is enough alone.",
    node=text("The node's id.").always,
    **_MENDS,
    flow_share=number("The share of every demand and supply that passes."),
)
_EQUIPMENT_ADVICE = Entry(
    "What would make an item of equipment pass. Each mend was tried alone.",
    equipment=text("The item's id.").always,
    **_MENDS,
    suction_head=number("By how much to raise the nodes that the message names."),
    design_pressure=number("To give each of overpressured_lines."),
    overpressured_lines=list_of({"type": "string"}, "Those that cannot hold its shut-off."),
    min_kv=number("The least Kv of its own that passes, in m3/h."),
    max_kv=number("The greatest."),
    recommended_kv=number("One in that range, which is about 70 % open at the highest flow."),
    min_bore=number("The least bore of its own that passes."),
    max_bore=number("The greatest."),
)
NETWORK = Entry(
    "Lines that are solved together.",
    "network",
    id=text("The network's id.").always,
    **_PLACE,
    outcome=choice(Outcome, "The worst of its cases."),
    atmosphere=_ATMOSPHERE.always,
    lines=_LINK.each("links", "Which nodes each line joins.").always,
    cases=_NETWORK_CASE.each("cases", "Its cases.").always,
    node_advice=_NODE_ADVICE.each("node_advice", "For each node that fails.").where(
        lambda network: network.node_advice
    ),
    equipment_advice=_EQUIPMENT_ADVICE.each(
        "equipment_advice", "For each item of equipment that fails or warns."
    ).where(lambda network: network.equipment_advice),
)

RULE = Entry(
    "A rule as resolved, or a built-in check.",
    "rule",
    id=text("The rule's id.").always,
    title=text("Its title."),
    sentence=text("What it requires of which lines."),
    source=text("Where its limit comes from."),
    origin=text('The packs that define and override it, or "built in".').always,
    metric=text("What it judges."),
    enabled=flag("False if it is switched off.").always,
    reason=text("Why it is switched off."),
    cases_matched=count("The cases that it applied to.").always,
    applies_to=choice(
        (noun for noun, kind in SUBJECT_KINDS.items() if kind is not OF_LINES),
        "Absent for a rule on lines.",
    ).of(_term("applies_to")),
    when=typed("object", "Its condition: all, not, or a key with names or ranges.").of(
        _term("when")
    ),
    limits=map_of(
        {"type": "object"}, "By max, warn_max, min, warn_min: a value, formula or bands."
    ).of(_term("limits")),
    services=list_of(STRING, "The services that the packs know.").of(_term("services")),
    mend=text("What to do about a case that does not pass.").of(_term("mend")),
)
_SHEET_OR_NULL = typed("string null", "In a line list, the sheet; null in a CSV.").of(
    lambda problem: problem.location.sheet or None
)
OMISSION = Entry(
    "A part of the input that was not checked.",
    part=choice(InputPart, "What it is.").always,
    name=text("Its header, key, name or first text."),
    **_PLACE,
    fate=choice(Fate, "Blocking is also an error under problems, and doubtful a warning.").always,
    message=text("Why it was not checked.").always,
)
PROBLEM = Entry(
    "A fault in the input.",
    "problem",
    **_PLACE | {"sheet": _SHEET_OR_NULL.where(_is_in_a_sheet)},
    severity=choice(("error", "warning"), "An error makes the verdict incomplete.").always,
    message=text("What is wrong.").always,
    mend=text("What to do about it.").always,
    other_cells=list_of(STRING, "Further cells of that sheet with the same cause.").of(
        lambda problem: [place.cell for place in problem.others] or None
    ),
)
