"""The kinds of thing that are judged: how each is named, and what a rule may read of it."""

from collections.abc import Mapping
from dataclasses import field
from functools import cached_property
from typing import NamedTuple

from checker.frozen import frozen
from checker.model.equipment import DeviceKind
from checker.model.metrics import (
    ALL_METRICS,
    EQUIPMENT_METRICS,
    EQUIPMENT_VALUES,
    METRICS,
    NODE_METRICS,
    Metric,
)
from checker.read.models.keys import LINE_VALUES, SELECTORS
from checker.units.kinds import Kind


class NodeName(NamedTuple):
    network: str
    node: str = ""  # empty for the network as a whole

    def __str__(self) -> str:
        return f"{self.network}/{self.node}" if self.node else self.network


@frozen(slots=True)
class EquipmentName:
    """No tuple, which would equal the name of a node with the same id."""

    network: str
    equipment: str

    def __str__(self) -> str:
        return f"{self.network}/{self.equipment}"


Subject = str | NodeName | EquipmentName  # what is judged; a line goes by its id


@frozen(eq=False)
class SubjectKind:
    noun: str  # as a rule's `applies_to` has it
    name_type: type[Subject]  # its fields are the keys that name one in a waiver and in JSON
    metrics: Mapping[str, Metric]  # what a rule may limit
    values: Mapping[str, Kind]  # what one states of itself, beside its design
    selectors: tuple[str, ...]  # the labels that a rule's `when` may name
    given: tuple[str, ...]  # what `when: {given: ...}` may name
    aliases: Mapping[str, str] = field(default_factory=dict)  # other names for its metrics
    others: Mapping[str, Kind] = field(default_factory=dict)  # numbers that are neither
    local: Mapping[str, Kind] = field(default_factory=dict)  # these vary along it
    # The variables that only some have, with the names that those have under the selector `kind`.
    only_of: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    @cached_property
    def name_fields(self) -> tuple[str, ...]:
        return getattr(self.name_type, "__match_args__", (self.noun,))

    def named(self, *parts: str) -> Subject:
        """The parts are those of `name_fields`."""
        return self.name_type(*parts)

    @property
    def plural(self) -> str:
        return self.noun if self.noun == "equipment" else f"{self.noun}s"

    @property
    def one(self) -> str:
        """As in "a line"."""
        return "an item of equipment" if self.noun == "equipment" else f"a {self.noun}"

    @cached_property
    def variables(self) -> dict[str, Kind]:
        """All that a limit may read."""
        kinds = {name: metric.kind for name, metric in self.metrics.items()}
        aliased = {alias: kinds[name] for alias, name in self.aliases.items()}
        return {**kinds, **aliased, **self.values, **self.others, **self.local}

    @cached_property
    def condition_keys(self) -> tuple[str, ...]:
        return (*self.selectors, "given", *(v for v in self.variables if v not in self.local))


PATTERNS = ("flow_pattern", "riser_pattern")  # selectors that are results
_RESOLVED_LABELS = ("phase", "method", "service", "fluid", "material", "pipe_class")
LINE = SubjectKind(
    "line",
    str,
    METRICS,
    LINE_VALUES,
    selectors=(
        *_RESOLVED_LABELS,
        *(key for key in SELECTORS if key not in _RESOLVED_LABELS),
        "case",
        *PATTERNS,
    ),
    given=tuple(LINE_VALUES),
    others={"size": Kind.NUMBER, "operating_pressure": Kind.PRESSURE},
    local={"density": Kind.DENSITY, "pressure": Kind.PRESSURE, "temperature": Kind.TEMPERATURE},
)
NODE = SubjectKind(
    "node",
    NodeName,
    NODE_METRICS,
    {"min_pressure": Kind.PRESSURE, "set_pressure": Kind.PRESSURE},
    selectors=("network", "node", "phase", "service", "fluid", "tags", "valve", "case"),
    given=("min_pressure", "set_pressure", "supply", "demand"),
    aliases={"back_pressure": "pressure"},
)

OF_EVERY_ITEM = ("mass_flow", "inlet_pressure", "outlet_pressure", "pressure_drop")
OF_A_DROP = ("choked_drop", "choked_drop_share", "cavitation_index")
_PUMP, _VALVE = (DeviceKind.PUMP,), (DeviceKind.CONTROL_VALVE,)
EQUIPMENT = SubjectKind(
    "equipment",
    EquipmentName,
    EQUIPMENT_METRICS,
    EQUIPMENT_VALUES,
    selectors=(
        *("network", "equipment", "kind", "state"),
        *("phase", "service", "fluid", "tags", "case"),
    ),
    given=(
        *("flow", "curve", "npsh_required", "best_flow"),
        *("kv", "drop", "fl", "xt", "setting", "vapor_pressure"),
    ),
    only_of={
        **{name: _PUMP for name in EQUIPMENT_METRICS if name.startswith("npsh_")},
        **dict.fromkeys(("head", "shutoff_pressure", "speed"), _PUMP),
        **dict.fromkeys(("best_flow_share", "curve_share"), _PUMP),
        **dict.fromkeys(("efficiency", "hydraulic_power", "power"), _PUMP),
        **dict.fromkeys(("opening", "held_flow_share"), _VALVE),
        **dict.fromkeys(("required_kv", "fl", "xt"), (*_VALVE, DeviceKind.REGULATOR)),
        "ratio": (DeviceKind.COMPRESSOR,),
        **dict.fromkeys(OF_A_DROP, (*_VALVE, DeviceKind.REGULATOR, DeviceKind.ORIFICE)),
        "flow": (*_PUMP, *_VALVE),
        "kv": (*_VALVE, DeviceKind.REGULATOR, DeviceKind.CHECK_VALVE),
        "setting": (DeviceKind.REGULATOR, DeviceKind.COMPRESSOR),
        "bore": (DeviceKind.ORIFICE,),
    },
)

SUBJECT_KINDS = {kind.noun: kind for kind in (LINE, NODE, EQUIPMENT)}
VARIABLE_KINDS = {
    name: of for kind in SUBJECT_KINDS.values() for name, of in kind.variables.items()
}


def label_of(name: str) -> str:
    """Of what a rule limits: a metric, or a value that a line states."""
    return ALL_METRICS[name].label if name in ALL_METRICS else name.replace("_", " ").capitalize()


def kind_of(subject: Subject) -> SubjectKind:
    return next(kind for kind in SUBJECT_KINDS.values() if isinstance(subject, kind.name_type))


def name_parts(subject: Subject) -> dict[str, str]:
    """Such as {"line": "L-1"}, or {"network": "air", "node": "user"}."""
    if isinstance(subject, str):
        return {LINE.noun: subject}
    return {key: getattr(subject, key) for key in kind_of(subject).name_fields}
