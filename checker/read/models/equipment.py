"""A network's equipment: pumps, compressors, valves and orifices, each between two nodes."""

import re
from typing import Annotated, Any, NamedTuple, Self

from pydantic import AfterValidator, ConfigDict, Field, model_validator

from checker.model.equipment import Characteristic, DeviceKind
from checker.problems import BadValueError
from checker.read.models.fields import (
    BadKeysError,
    Flag,
    FromText,
    Model,
    Name,
    Pressure,
    Size,
    Temperature,
    Text,
    at_most_one_of,
    keyword,
    number,
    quantity,
    refuse_alternatives,
    refuse_impossible,
)
from checker.read.models.line import Flow, Tags
from checker.read.suggest import did_you_mean
from checker.units.kinds import Basis, Kind, Notation, Quantity
from checker.units.numbers import quoted
from checker.units.parse import parse_quantity, split_quantity

COEFFICIENTS = ("kv", "cv")
VALVE_DUTIES = ("flow", "opening", "drop")
# Of each group one level may give one key, which hides the others at a wider level.
ALTERNATIVES = (COEFFICIENTS, ("curve", "flow"), VALVE_DUTIES, ("ratio", "outlet_pressure"))
KEYS_OF_KIND = {
    DeviceKind.PUMP: ("curve", "flow", "npsh_required", "best_flow", "speed", "rated_speed"),
    DeviceKind.COMPRESSOR: ("ratio", "outlet_pressure", "outlet_temperature"),
    DeviceKind.CONTROL_VALVE: (
        *COEFFICIENTS, "fl", "xt", "characteristic", *VALVE_DUTIES, "size",
    ),
    DeviceKind.REGULATOR: ("outlet_pressure", *COEFFICIENTS, "fl", "xt"),
    DeviceKind.CHECK_VALVE: COEFFICIENTS,
    DeviceKind.ORIFICE: ("bore",),
}  # fmt: skip

_FASTEST = 2.0  # of the curve's speed; the affinity laws hold over far less
_TURNS_A_SECOND = {"rpm": 1 / 60, "r/min": 1 / 60, "rev/min": 1 / 60, "1/min": 1 / 60}
_OF_LIQUID = re.compile(r"(?i)(?<=[mt]) ?(?:l\.?c\.?|head|(?:of )?liquid)$")  # as in 40 mlc
_OTHER_KINDS = {
    "centrifugal-pump": DeviceKind.PUMP,
    "pressure-regulator": DeviceKind.REGULATOR,
    "pressure-reducing-valve": DeviceKind.REGULATOR,
    "non-return-valve": DeviceKind.CHECK_VALVE,
    "nrv": DeviceKind.CHECK_VALVE,
    "restriction-orifice": DeviceKind.ORIFICE,
    "orifice-plate": DeviceKind.ORIFICE,
}
_RELIEF = "a relief valve is a node with a supply and a set_pressure"
_UNCLEAR_KINDS = {
    "prv": (
        "could be a pressure-reducing valve or a pressure relief valve",
        f"write regulator for the first; {_RELIEF}",
    ),
    "pcv": ("could be either of two kinds", "write regulator or control-valve"),
    "valve": (
        "does not say which kind",
        "write control-valve, regulator or check-valve; a block valve is a fitting of its line",
    ),
    **dict.fromkeys(("psv", "reliefvalve", "safetyvalve"), ("is not equipment here", _RELIEF)),
}
_KIND = keyword(*DeviceKind, *_OTHER_KINDS)


class Head(NamedTuple):
    value: float  # m of the liquid, or Pa
    is_pressure: bool
    text: str


class Speed(NamedTuple):
    value: float  # a share of the curve's speed, or turns a second
    is_share: bool
    text: str


def read_kind(text: str, notation: Notation) -> DeviceKind:
    if unclear := _UNCLEAR_KINDS.get(re.sub(r"[\W_]", "", text.casefold())):
        raise BadValueError(f"{quoted(text)} {unclear[0]}", unclear[1])
    try:
        word = _KIND.read(text, notation)
    except BadValueError as error:
        raise BadValueError(error.cause, did_you_mean(text, DeviceKind)) from None
    return DeviceKind(_OTHER_KINDS.get(word, word))


def _read_head(text: str, notation: Notation) -> Head:
    try:
        head = Head(
            parse_quantity(_OF_LIQUID.sub("", text), Kind.LENGTH, notation).value, False, text
        )
    except BadValueError as error:
        try:
            head = Head(parse_quantity(text, Kind.PRESSURE_DIFFERENCE, notation).value, True, text)
        except BadValueError:
            if "unit" not in error.cause:
                raise error from None
            cause = "has no unit" if "no unit" in error.cause else "is not a head"
            mend = "write it in m or ft of the liquid, or as a difference in bar or psi"
            raise BadValueError(f"{quoted(text)} {cause}", mend) from None
    if head.value < 0:
        raise BadValueError(f"{quoted(text)} is negative", "write 0 or more")
    return head


def _read_share(text: str, notation: Notation) -> Quantity:
    """Of what cannot pass 100 %, so that a bare number above 1 can only be a percentage."""
    amount, unit = split_quantity(text, Kind.FRACTION, notation)
    is_percent = not unit and amount > 1
    share = amount / 100 if is_percent else parse_quantity(text, Kind.FRACTION, notation).value
    if not 0 <= share <= 1:
        raise BadValueError(f"{quoted(text)} is not from 0 to 100 %", 'write it as "75 %" or 0.75')
    return Quantity(share, Basis.PLAIN, text)


def _read_speed(text: str, notation: Notation) -> Speed:
    amount, unit = split_quantity(text, Kind.FRACTION, notation)
    mend = 'write a share of the curve\'s speed, such as "90 %"; or give rpm, with rated_speed'
    if amount < 0:
        raise BadValueError(f"{quoted(text)} is negative", mend)
    if scale := _TURNS_A_SECOND.get(unit.casefold().replace(" ", "")):
        return Speed(amount * scale, False, text)
    if not unit and amount > _FASTEST:
        raise BadValueError(f"{quoted(text)} could be a percentage, rpm or Hz", mend)
    try:
        share = parse_quantity(text, Kind.FRACTION, notation).value if unit else amount
    except BadValueError:
        raise BadValueError(f"{quoted(text)} is neither a share nor in rpm", mend) from None
    return Speed(share, True, text)


def _read_rated_speed(text: str, notation: Notation) -> Speed:
    amount, unit = split_quantity(text, Kind.FRACTION, notation)
    scale = _TURNS_A_SECOND.get(unit.casefold().replace(" ", ""))
    if not scale or amount <= 0:
        raise BadValueError(f"{quoted(text)} is not a speed in rpm", 'write it as "2950 rpm"')
    return Speed(amount * scale, False, text)


def _read_ratio(text: str, notation: Notation) -> float:
    ratio: float = _NUMBER.read(re.sub(r" ?: ?1$", "", text), notation)
    if ratio < 1:
        mend = "it is outlet over inlet pressure, both absolute; a regulator lowers a pressure"
        raise BadValueError(f"{quoted(text)} is below 1", mend)
    return ratio


_NUMBER = number()
_SHARE_SCHEMA = quantity(Kind.FRACTION, minimum=0).json_schema
_HEAD = FromText(_read_head, quantity(Kind.LENGTH, minimum=0).json_schema, Kind.LENGTH)
_OTHER_CHARACTERISTICS = {
    **dict.fromkeys(("equal-percent", "equal-%", "eq%", "=%"), Characteristic.EQUAL_PERCENTAGE),
    "quick-open": Characteristic.QUICK_OPENING,
}
Share = Annotated[Quantity, FromText(_read_share, _SHARE_SCHEMA, Kind.FRACTION)]
_POSITIVE = number(above=0)
PositiveNumber = Annotated[float, _POSITIVE]


def _read_kv(text: str, notation: Notation) -> float:
    """Data sheets print its unit, which is always the same."""
    return float(_POSITIVE.read(re.sub(r"(?i)(?<=\d) ?m[3³]/hr?$", "", text), notation))


Kv = Annotated[float, FromText(_read_kv, _POSITIVE.json_schema, Kind.NUMBER)]


class CurvePoint(Model):
    """One point of a pump's curve, at its full speed."""

    flow: Flow
    """The flow, such as 40 m3/h."""
    head: Annotated[Head, _HEAD]
    """The head, in m or ft of the liquid. A pressure is taken as the rise on this liquid, so turn a
    curve from a test with water into metres first."""
    npsh_required: Annotated[Head, _HEAD] | None = None
    """The NPSH that the pump needs at this flow."""
    efficiency: Share | None = None
    """The efficiency, as 75 %, 75 or 0.75."""


class EquipmentKeys(Model):
    """What equipment, or a case for it, may set. Null drops the equipment's own value."""

    model_config = ConfigDict(json_schema_extra=at_most_one_of(*ALTERNATIVES))

    closed: Flag | None = None
    """True if nothing can pass, as through a tripped pump or a shut valve."""
    flow: Flow | None = None
    """The flow that a control valve holds, or the duty of a pump that has no curve yet. An actual
    volume is that at the item's inlet."""

    curve: tuple[CurvePoint, ...] | None = None
    """A pump's head against flow, at full speed: two points or more, in any order. Go from zero
    flow to the end of the maker's curve, since a duty beyond it is not evaluated."""
    npsh_required: Annotated[Head, _HEAD] | None = None
    """The NPSH that a pump needs at full speed, such as 3 m. Enforced at any lower speed too."""
    best_flow: Annotated[Quantity, quantity(Kind.FLOW, above=0)] | None = None
    """A pump's flow at its best efficiency, at the curve's speed."""
    speed: Annotated[Speed, FromText(_read_speed, _SHARE_SCHEMA, Kind.FRACTION)] | None = None
    """A share of the curve's speed, such as 90 %; or rpm, with rated_speed. Default: 100 %."""
    rated_speed: Annotated[Speed, FromText(_read_rated_speed, {"type": "string"})] | None = None
    """The speed at which the curve holds, such as 2950 rpm."""

    ratio: Annotated[float, FromText(_read_ratio, _NUMBER.json_schema, Kind.NUMBER)] | None = None
    """A compressor's outlet pressure over its inlet pressure, both absolute: 1 or more."""
    outlet_pressure: Pressure | None = None
    """The pressure that a regulator or a compressor holds at its to node. Always enforced."""
    outlet_temperature: Temperature | None = None
    """The temperature at which gas leaves a compressor and its cooler. Default: the inlet's."""

    kv: Kv | None = None
    """A valve's flow coefficient wide open, in m3/h of water at a drop of 1 bar."""
    cv: PositiveNumber | None = None
    """A valve's flow coefficient wide open, in US gallons a minute of water at a drop of 1 psi."""
    fl: PositiveNumber | None = None
    """A control valve's or regulator's pressure recovery factor FL, for a liquid. Default: 0.9."""
    xt: PositiveNumber | None = None
    """A control valve's or regulator's pressure drop ratio factor xT, for a gas. Default: 0.7."""
    characteristic: (
        Annotated[
            str,
            keyword(*Characteristic, *_OTHER_CHARACTERISTICS),
            AfterValidator(lambda word: Characteristic(_OTHER_CHARACTERISTICS.get(word, word))),
        ]
        | None
    ) = None
    """How a control valve's Kv follows its travel. Default: linear."""
    opening: Share | None = None
    """A control valve's travel, as 50 %, 50 or 0.5, in place of a flow. A bare 1 is wide open.
    Default: 100 %."""
    drop: Annotated[Quantity, quantity(Kind.PRESSURE_DIFFERENCE, above=0)] | None = None
    """The drop that a control valve is allowed, such as 1 bar, in place of a flow or an opening.
    With a duty flow on the pump, one run gives the pump's head and the valve's Kv."""
    size: Size | None = None
    """A control valve's own size, such as 2 in or DN50, where it is smaller than its lines."""
    bore: Annotated[Quantity, quantity(Kind.DIAMETER, above=0)] | None = None
    """The diameter of an orifice's hole."""

    service: Name | None = None
    """What rules select it by. Default: the network's."""
    tags: Tags | None = None
    """Labels that rules can select by. Default: the network's."""
    notes: Text | None = None
    """Free text."""
    meta: dict[str, Any] | None = None
    """Keys of your own. They are never checked."""

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        for group in ALTERNATIVES:
            refuse_alternatives(self, group)
        if self.fl and self.fl > 1:
            raise BadKeysError("fl is above 1, which no valve's is", "it is 0.55 to 0.9", "fl")
        if self.xt and self.xt > 1:
            raise BadKeysError("xt is above 1, which no valve's is", "it is 0.2 to 0.8", "xt")
        for key in COEFFICIENTS:
            refuse_impossible(key, getattr(self, key), 1e-9, 1e9, "check the maker's figure")
        refuse_impossible("ratio", self.ratio, 1, 1e4, "it is outlet over inlet pressure")
        refuse_impossible("bore", self.bore, 1e-6, 20, "check its unit")
        if self.curve is not None and len(self.curve) < 2:
            mend = "give the head at no flow and at the end of the curve too; or give a duty flow"
            raise BadKeysError("a curve needs at least two points", mend, "curve")
        return self


class NetworkEquipment(EquipmentKeys):
    """A pump, a compressor, a valve or an orifice between two nodes."""

    id: Name
    """Its tag, such as P-101, unique in its network."""
    kind: Annotated[DeviceKind, FromText(read_kind, _KIND.json_schema)]
    """pump, compressor, control-valve, regulator, check-valve or orifice."""
    from_: Name = Field(alias="from")
    """The id of the node at its inlet."""
    to: Name
    """The id of the node at its outlet."""
