"""A rule's `when`, from its model to a condition."""

from difflib import get_close_matches

from checker.model.batch import FlowPattern, Phase
from checker.model.equipment import DeviceKind, DeviceState
from checker.properties.materials import ROUGHNESS, material_name
from checker.read.models.line import RELIEF_PARTS, VALVES
from checker.read.models.pack import OtherNames, Range, SizeRange, When
from checker.read.models.strength import TEST_MEDIA
from checker.read.suggest import did_you_mean
from checker.rules.place import Place, nominal
from checker.rules.rule import (
    AllOf,
    Condition,
    Named,
    Not,
    Within,
    is_above,
    plain_name,
)
from checker.rules.subjects import LINE, SUBJECT_KINDS, VARIABLE_KINDS, SubjectKind
from checker.solver.methods import KEYWORDS

_Texts = str | tuple[str, ...]

# The keys whose names are a closed set, in which a misspelling can be told.
_KNOWN_NAMES = {
    "phase": tuple(phase.keyword for phase in Phase),
    "flow_pattern": tuple(pattern.keyword for pattern in FlowPattern),
    "riser_pattern": (FlowPattern.INTERMITTENT.keyword,),
    "method": KEYWORDS,
    "kind": tuple(kind.value for kind in DeviceKind),
    "state": tuple(state.value for state in DeviceState),
    "valve": VALVES,
    "relief_part": RELIEF_PARTS,
    "test_medium": TEST_MEDIA,
}


def resolve_when(when: When, place: Place, scope: SubjectKind = LINE) -> AllOf:
    parts: list[Condition] = []
    for key, choice in when:
        if choice is not None and key != "not_":
            _require_key(key, place.at(key), scope)
            if key in VARIABLE_KINDS:
                parts.append(_values(key, choice, place.at(key)))
            else:
                parts.append(_names(key, choice, place.at(key), scope))
    # Names first, as one would say it.
    parts.sort(key=lambda part: isinstance(part, Within))
    if when.not_ is not None:
        left_out = resolve_when(when.not_, place.at("not"), scope)
        if not left_out.conditions:
            raise place.at("not").error("not is empty", "say which cases to leave out")
        parts.append(Not(left_out))
    return AllOf(tuple(parts))


def _require_key(key: str, place: Place, scope: SubjectKind) -> None:
    if key in scope.condition_keys:
        return
    if scope is not LINE:
        mend = f"select {scope.plural} by {', '.join(scope.condition_keys)}"
        raise place.error(f"{scope.one} has no {key}", mend)
    kind = next(kind for kind in SUBJECT_KINDS.values() if key in kind.condition_keys)
    other = f"write inlet_{key} or outlet_{key}" if key in scope.local else "remove it"
    mend = f'{other}, or add "applies_to: {kind.noun}"'
    raise place.error(f"{key} selects {kind.plural}, not lines", mend)


def _names(key: str, choice: _Texts | OtherNames, place: Place, scope: SubjectKind) -> Condition:
    if isinstance(choice, OtherNames):
        return Not(_names(key, choice.not_, place.at("not"), scope))
    return Named(key, checked_names(key, _listed(choice), place, scope))


def checked_names(
    key: str, names: tuple[str, ...], place: Place, scope: SubjectKind = LINE
) -> tuple[str, ...]:
    """The names as lines carry them. One that can be told to be misspelt is an error."""
    if key == "material":
        return tuple(_material(name, place.at(at)) for at, name in enumerate(names))
    known = scope.given if key == "given" else _KNOWN_NAMES.get(key, names)
    for index, name in enumerate(names):
        if plain_name(name) not in map(plain_name, known):
            raise place.at(index).error(f'{key} "{name}" is not known', did_you_mean(name, known))
    return names


def _material(typed: str, place: Place) -> str:
    """Lines may name materials of their own, so only a near miss can be told from those."""
    name = material_name(typed)
    if name not in ROUGHNESS and (meant := get_close_matches(name.lower(), ROUGHNESS, 1, 0.88)):
        raise place.error(f'material "{typed}" is not known', f'did you mean "{meant[0]}"?')
    return name


def _values(variable: str, choice: _Texts | Range | SizeRange, place: Place) -> Condition:
    if isinstance(choice, str | tuple):
        texts = enumerate(_listed(choice))
        values = [place.at(index).quantity(text, variable) for index, text in texts]
        return Within(variable, tuple((value, value) for value in values))
    low, high = (
        None if text is None else place.at(key).quantity(text, variable)
        for key, text in (("min", choice.min), ("max", choice.max))
    )
    if low and high and is_above(nominal(low), nominal(high)):
        message = f'{variable} selects nothing: min "{low.text}" is above max "{high.text}"'
        raise place.at("min").error(message, "swap them")
    parts: list[Condition] = [Within(variable, ((low, high),))] if low or high else []
    if choice.not_ is not None:
        parts.append(Not(_values(variable, choice.not_, place.at("not"))))
    if not parts:
        raise place.error(f"{variable} has neither min nor max", "give it one, or remove it")
    return parts[0] if len(parts) == 1 else AllOf(tuple(parts))


def _listed(texts: _Texts) -> tuple[str, ...]:
    return (texts,) if isinstance(texts, str) else texts
