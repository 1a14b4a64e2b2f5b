"""The gaps of a run as tables to fill in: each code, class or stream once, and not each line."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from checker.model.gaps import Gap, GapState
from checker.read.entries import LineEntry
from checker.read.ledger import Fate, InputPart
from checker.read.line_lists.cells import Row
from checker.read.line_lists.joins.answers import IGNORE
from checker.read.line_lists.rows.ids import folded
from checker.read.line_lists.use import NO_PROPERTY, NOT_YET
from checker.read.package import Package
from checker.result.run import Result
from checker.units.kinds import UnitSystem

_MOST_EXAMPLES = 4
_HEADERS = {  # SI, then US
    "stream": ("Stream", "Stream"),
    "flow": ("Flow [kg/h]", "Flow [lb/h]"),
    "inlet_pressure": ("Operating Pressure [barg]", "Operating Pressure [psig]"),
    "temperature": ("Operating Temperature [°C]", "Operating Temperature [°F]"),
    "fluid": ("Fluid", "Fluid"),
    "viscosity": ("Viscosity [cP]", "Viscosity [cP]"),
    "gamma": ("Cp/Cv", "Cp/Cv"),
    "size": ("Size", "Size"),
    "schedule": ("Schedule", "Schedule"),
    "skip": ("Skip", "Skip"),
}
_PROPERTIES = (
    ("Density [kg/m3]", "Viscosity [cP]", "Molar Mass [g/mol]", "Cp/Cv"),
    ("Density [lb/ft3]", "Viscosity [cP]", "Molar Mass [lb/lbmol]", "Cp/Cv"),
)
_DESCRIBING = {"density", "molar_mass", "specific_gravity"}
_ASSUMPTIONS = {
    "schedule": "Where no schedule is given, may a usual one for the size stand in?",
    "fluid": "May typical properties stand in for a fluid that varies, such as diesel?",
    "ambient": "May AMB be taken as 20 °C, and ATM as 0 barg?",
}
_OWN_UNIT = "A number takes the unit in its header; a cell may name another after the number."


@dataclass
class Question:
    label: str
    asks: dict[str, None] = field(default_factory=dict)  # in words
    lines: set[object] = field(default_factory=set)  # that wait for the answer
    examples: dict[str, None] = field(default_factory=dict)
    known: dict[str, str] = field(default_factory=dict)  # cells that are filled in, by header

    def add(self, asks: str, line: object = None, example: str = "") -> None:
        self.asks[asks] = None
        self.lines.add(line)
        if example and len(self.examples) < _MOST_EXAMPLES:
            self.examples[example] = None


@dataclass
class Topic:
    """One sheet."""

    name: str
    key: str  # the header of its labels
    headers: list[str]  # of the answers
    instruction: str
    asked: dict[object, Question] = field(default_factory=dict)
    choices: dict[str, list[str]] = field(default_factory=dict)  # to offer, by header

    def about(self, label: str, file: str = "") -> Question:
        known = {"File": file} if file else {}
        return self.asked.setdefault((folded(label), file), Question(label, known=known))

    @property
    def questions(self) -> list[Question]:
        return sorted(self.asked.values(), key=lambda question: -len(question.lines))


def topics_of(package: Package, result: Result, services: list[str]) -> list[Topic]:
    """Those that have a question, in the order in which to answer them.

    `services` are those that the loaded rules know.
    """
    is_us = result.units is UnitSystem.US
    topics = {topic.name: topic for topic in _blank_topics(is_us)}
    _ask_of_columns(topics["Columns"], package, result)
    rows = {
        line.id: line for spec in package.specs for line in spec.lines if isinstance(line.node, Row)
    }
    for found in result.gaps:
        if found.held_back and found.gap.state is not GapState.UNUSABLE:
            for line in filter(None, map(rows.get, found.lines)):
                _ask(topics, found.gap, line, is_us)
        elif found.held_back:
            for line in filter(None, map(rows.get, found.lines)):
                _ask_of_holds(topics["Lines"], line)
                _ask_of_properties(topics, line)
    if services:
        _ask_of_services(topics["Fluids"], rows, result, services)
    order = [headers[is_us] for headers in _HEADERS.values()]
    for topic in (topics["Streams"], topics["Lines"]):
        topic.headers.sort(key=order.index)
    return [topic for topic in topics.values() if topic.asked]


def _blank_topics(is_us: bool) -> Iterator[Topic]:
    yield Topic(
        "Columns",
        "Column",
        ["Unit", "Use as", "File"],
        "Give the unit of each column's numbers, such as barg, bara, °C or kg/h. For a column "
        f"that is not used, write under Use as the key that it gives, or {IGNORE}.",
    )
    yield Topic(
        "Fluids",
        "Code",
        ["Fluid", "Phase", *_PROPERTIES[is_us]],
        "Name the fluid of each code, such as cooling water, nitrogen or steam. Or give density "
        "and viscosity for a liquid, and molar mass, viscosity and Cp/Cv for a gas.",
    )
    yield Topic(
        "Classes",
        "Pipe Class",
        ["Size", "Schedule"],
        "Give the schedule of each class, and leave Size blank. If the schedule changes with "
        "size, use a row for each range, such as: up to 1-1/2, and: 2 to 24.",
    )
    yield Topic(
        "Materials",
        "Material",
        ["Roughness [in]" if is_us else "Roughness [mm]"],
        "Give the absolute roughness of each material.",
    )
    yield Topic(
        "Assumptions",
        "Assumption",
        ["Accept"],
        "Write yes to let lines pass on an assumption. An answer on another sheet takes its place.",
    )
    yield Topic(
        "Words",
        "Word",
        ["Value"],
        "Say what each word stands for, with its unit, such as 35 °C or 0 barg.",
    )
    yield Topic(
        "Streams",
        "Stream",
        [],
        "Fill in each stream, or leave this blank and join your heat and material balance. "
        + _OWN_UNIT,
    )
    yield Topic(
        "Lines",
        "Line No.",
        [],
        "Fill in what each line lacks, or give its stream and join your heat and material "
        f"balance. NNF says that it normally has no flow. {_OWN_UNIT}",
    )


def _ask_of_columns(topic: Topic, package: Package, result: Result) -> None:
    for file, column in package.unitless:
        question = topic.about(column.name, PurePosixPath(file).name)
        unit = column.header.unit
        asks = f'Its unit "{unit}" is not enough: write it in full.' if unit else "What unit?"
        if "pressure" in column.key and "drop" not in column.key:
            asks += " Say gauge or absolute, as in barg or bara."
        for _ in range(column.rows):
            question.add(asks, len(question.lines), column.example)
    counts = {spec.path: 0 for spec in package.specs}
    for spec in package.specs:
        counts[spec.path] += len(spec.lines)
    for entry in result.not_checked:
        if entry.part is InputPart.COLUMN and entry.fate is Fate.BLOCKING:
            file = entry.location.file
            question = topic.about(entry.name, PurePosixPath(file).name)
            for line in range(counts.get(file) or sum(counts.values())):
                question.add(_sentence(entry.message), line)


def _ask_of_holds(topic: Topic, line: LineEntry) -> None:
    for row in (line.node, *line.node.get("cases", {}).values()):
        for fault in (fault for fault in row.faults if NOT_YET in fault.message):
            topic.headers += [] if "Skip" in topic.headers else ["Skip"]
            asks = "Type it there, or write under Skip why the line may go unchecked for now."
            said = _sentence(f"at {fault.location}, {fault.message}")
            topic.about(str(line.id)).add(f"{said} {asks}", line.id)


def _ask_of_properties(topics: dict[str, Topic], line: LineEntry) -> None:
    """Once for each code or name, and for each line that has neither."""
    name = str(line.id)
    for row in (line.node, *line.node.get("cases", {}).values()):
        fluid = row.get("fluid", line.node.get("fluid"))
        if not isinstance(fluid, Row) or not fluid.keys() & _DESCRIBING:
            continue
        is_gas = "molar_mass" in fluid or row.get("phase", line.node.get("phase")) == "gas"
        needed = ("viscosity", "gamma") if is_gas and "density" not in fluid else ("viscosity",)
        meta = row.get("meta") or line.node.get("meta", {})
        code = meta.get("code") or fluid.get("name") or _typed(line, "service")
        for key in (key for key in needed if key not in fluid):
            header, topic = _HEADERS[key][0], topics["Fluids" if code else "Lines"]
            topic.headers += [] if header in topic.headers else [header]
            asks = f"{header.partition(' ')[0]} {NO_PROPERTY}."
            topic.about(code or name).add(asks, name, name)


def _ask_of_services(
    topic: Topic, rows: dict[str | None, LineEntry], result: Result, services: list[str]
) -> None:
    topic.headers.insert(1, "Service")
    topic.choices["Service"] = services
    topic.instruction += f" Some rules apply by Service, which is one of: {', '.join(services)}."
    codes = {entry.name for entry in result.not_checked if entry.part is InputPart.CODE}
    for name, line in rows.items() if codes else ():
        code = _typed(line, "service") or line.node.get("meta", {}).get("code")
        if (code := code or _typed(line, "fluid")) in codes:
            topic.about(code).add("Which service? A rule of yours needs it.", name, str(name))


def _ask(topics: dict[str, Topic], gap: Gap, line: LineEntry, is_us: bool) -> None:
    name, meta = str(line.id), line.node.get("meta", {})
    if gap.is_assumption:
        topics["Assumptions"].about(gap.key).add(_ASSUMPTIONS[gap.key], name, name)
    code = meta.get("code") or gap.name
    pipe_class = gap.name if gap.by == "pipe_class" else meta.get("pipe_class")
    if gap.key == "ambient":
        for word, what in (("AMB", "temperature"), ("ATM", "pressure")):
            topics["Words"].about(word).add(f"If not as assumed, what {what} is it?", name)
    elif gap.key == "fluid" and code:
        asks = "Its own properties, if not typical ones?" if gap.is_assumption else "What fluid?"
        said = (gap.name, _typed(line, "service"), name)
        topics["Fluids"].about(code).add(asks, name, next(s for s in said if s not in ("", code)))
    elif gap.key in ("schedule", "pipe_class") and pipe_class:
        size = _typed(line, "size")
        topics["Classes"].about(pipe_class).add("What schedule?", name, size and f"size {size}")
    elif gap.key == "material":
        topics["Materials"].about(gap.name).add("How rough is it?", name, name)
    elif gap.key in _HEADERS and not gap.is_assumption:
        topic, label = topics["Lines"], name
        example = ", ".join(filter(None, (_typed(line, key) for key in ("size", "fluid", "from"))))
        keys = [gap.key, *(["stream"] if gap.key == "flow" else ())]
        if gap.by == "stream":
            topic, label, example, keys = topics["Streams"], gap.name, name, [gap.key]
        topic.headers += (h for key in keys if (h := _HEADERS[key][is_us]) not in topic.headers)
        topic.about(label).add(_sentence(gap.message), name, example)


def _typed(line: LineEntry, key: str) -> str:
    value = line.node.get(key)
    return value if isinstance(value, str) else ""


def _sentence(message: str) -> str:
    return f"{message[:1].upper()}{message[1:]}."
