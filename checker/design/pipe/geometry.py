"""A stretch of pipe: its bore, its roughness and its run."""

from collections.abc import Callable, Iterator
from math import nan
from typing import NamedTuple

from checker.design.layers import CASE, InputError, Keys, Scope
from checker.design.pipe.bore import Bore, any_bore, resolve_bore
from checker.problems import Problem
from checker.properties.materials import DEFAULT_MATERIAL, known_roughness, material_name
from checker.read.models.pipe import BORE_KEYS
from checker.read.suggest import did_you_mean
from checker.units.tubes import COPPER_TYPES, is_ratio

SURFACE_KEYS = ("roughness", "material")  # at one level, the first wins
NEED_A_LENGTH = ("rise", "k", "equivalent_length", "fittings")
RUN_KEYS = ("length", *NEED_A_LENGTH)
UNDEFINED_CLASS = "undefined class"  # among a case's keys: a name that is only a label

_ROUND_OFF = 1e-9  # a vertical pipe's rise may be typed in another unit than its length


class Surface(NamedTuple):
    roughness: float
    material: str | None


class Run(NamedTuple):
    length: float  # NaN for a line that is checked at one condition
    rise: float
    k: float
    equivalent_length: float


class Geometry(NamedTuple):
    bore: Bore
    surface: Surface
    run: Run
    pipe_class: str | None


def resolve_geometry(keys: Keys, scope: Scope) -> Geometry:
    pipe_class = resolve_class(keys, scope)
    find_bore = resolve_bore if scope.needs_sizes else any_bore
    try:
        pipe = Geometry(find_bore(keys), resolve_surface(keys), _run(keys), pipe_class)
    except InputError:
        raise InputError(*_every_problem(keys, find_bore, resolve_surface, _run)) from None
    if pipe.surface.roughness >= pipe.bore.diameter / 2:
        raise _too_rough(keys, pipe)
    return pipe


def _every_problem(keys: Keys, *steps: Callable[[Keys], object]) -> Iterator[Problem]:
    for step in steps:
        try:
            step(keys)
        except InputError as error:
            yield from error.problems


def resolve_class(keys: Keys, scope: Scope) -> str | None:
    name = keys.values.get("pipe_class")
    if name is None:
        return keys.values.get(UNDEFINED_CLASS)
    found = scope.pipe_classes.find(name)
    if len(found) != 1:
        define = "define it under pipe_classes"
        known = did_you_mean(name, scope.pipe_classes.exact, define)
        mend = define if known == define else f"{define}, or {known}"
        raise keys.error("pipe_class", f'pipe_class "{name}" is not defined', mend)
    if found[0].layer is None:
        raise InputError
    return found[0].name


def _implied_material(keys: Keys) -> str:
    schedule = keys.values.get("schedule")
    if not isinstance(schedule, str) or keys.chosen(BORE_KEYS) != "schedule":
        return DEFAULT_MATERIAL
    if is_ratio(schedule):
        return "plastic"
    return "copper" if schedule in COPPER_TYPES else DEFAULT_MATERIAL


def resolve_surface(keys: Keys) -> Surface:
    typed, known = keys.values.get("material"), known_roughness()
    material = material_name(typed) if typed else None
    roughness_decides = keys.chosen(SURFACE_KEYS) == "roughness"
    if typed and material not in known:
        if not (roughness_decides and keys.source("material").values.get("roughness")):
            mend = did_you_mean(typed, known).removesuffix("?")
            mend += "? Otherwise" if mend.startswith("did") else "; or"
            message = f'material "{typed}" has no known roughness'
            raise keys.error("material", message, f"{mend} give a roughness beside it")
    elif not roughness_decides:
        material = material or _implied_material(keys)
        return Surface(known[material], material)
    # An aged case is still of its line's material, so that rules on the material still apply.
    if material is None and not any(
        layer.values.get("roughness") for layer in keys.layers if layer.origin != CASE
    ):
        material = _implied_material(keys)
    return Surface(keys.values["roughness"].value, material)


def _run(keys: Keys) -> Run:
    values = keys.values
    length, rise, extra = values.get("length"), values.get("rise"), values.get("equivalent_length")
    amounts = rise.value if rise else 0.0, values.get("k") or 0.0, extra.value if extra else 0.0
    if length is None:
        for key, amount in zip(NEED_A_LENGTH, (*amounts, values.get("fittings")), strict=True):
            if amount and not keys.source(key).is_defaults:
                message = f"{keys.quoted(key)} cannot be used, since the line has no length"
                raise keys.error(key, message, f"add length, or remove {key}")
        return Run(nan, 0.0, 0.0, 0.0)
    if abs(amounts[0]) > length.value * (1 + _ROUND_OFF):
        raise keys.error(
            ("rise", "length"),
            f"{keys.quoted('rise')} is more than the whole {keys.quoted('length')}",
            "length is measured along the pipe, so it includes the rise",
        )
    return Run(length.value, *amounts)


def _too_rough(keys: Keys, pipe: Geometry) -> InputError:
    radius = f"the pipe's radius of {500 * pipe.bore.diameter:.3g} mm"
    if keys.chosen(SURFACE_KEYS) == "roughness":
        message = f"{keys.quoted('roughness')} is not smaller than {radius}"
        return keys.error("roughness", message, "check its unit: new steel has 0.045 mm")
    message = f"the roughness of {pipe.surface.material} is not smaller than {radius}"
    return keys.error(keys.chosen(BORE_KEYS) or "size", message, "check the bore and its unit")
