"""The inputs of a case's pipe, and what was assumed of it, for its calculation sheet."""

from collections.abc import Iterator
from math import isclose, isnan

from checker.design.case import Case
from checker.design.design import NOT_USED, InputValue, input_row
from checker.design.givens.fluid import stated_condition
from checker.design.pipe.ends import typed_exit_k
from checker.design.pipe.fitting_catalogue import CATALOGUE, turbulent_friction
from checker.design.pipe.fittings import Loss, typed_name
from checker.design.pipe.geometry import NEED_A_LENGTH, RUN_KEYS, SURFACE_KEYS, UNDEFINED_CLASS
from checker.design.pipe.segments import DEFAULT_REDUCER, Segment
from checker.properties.materials import ROUGHNESS
from checker.read.models.pipe import BORE_KEYS
from checker.units.display import format_number
from checker.units.kinds import Kind
from checker.units.sizes import outside_label, size_label
from checker.units.tubes import COPPER_TYPES, is_ratio


def pipe_inputs(case: Case) -> Iterator[InputValue]:
    if not case.keys.values.get("segments"):
        last = case.scope.last_listed.get("pipe")
        if last is None or last[0] is not case.pipe:  # which a line's cases mostly share
            last = case.scope.last_listed["pipe"] = case.pipe, tuple(_segment(case.pipe[0]))
        yield from last[1]
        return
    yield from (input_row(case.keys, key, NOT_USED) for key in unused_defaults(case))
    for index, segment in enumerate(case.pipe):
        rows = [*_size_change(case.pipe[index - 1], segment)] if index else []
        rows += _segment(segment)
        if notes := segment.keys.values.get("notes"):
            rows.append(input_row(segment.keys, "notes", notes))
        yield from (row._replace(key=f"segments.{index + 1}.{row.key}") for row in rows)


def unused_defaults(case: Case) -> list[str]:
    """The defaults that describe a whole run, which neither segments nor a point can take."""
    keys = case.keys
    if not (keys.values.get("segments") or isnan(case.pipe[0].run.length)):
        return []
    return [key for key in RUN_KEYS if keys.values.get(key) and keys.source(key).is_defaults]


def pipe_assumptions(case: Case) -> Iterator[str]:
    pipe, in_segments = case.pipe, case.keys.values.get("segments")
    bare = [part.surface.material or "" for part in pipe if not part.keys.chosen(SURFACE_KEYS)]
    for material in dict.fromkeys(bare):
        yield (
            f"No material or roughness is given{'' if len(bare) == len(pipe) else ' in places'}, "
            f"so the pipe is {material} with a "
            f"roughness of {1000 * ROUGHNESS[material]:g} mm."
        )
    if any(is_ratio(segment.bore.schedule) for segment in pipe):
        yield "The wall is the outside diameter over the SDR. A maker's may be a little thicker."
    if isnan(pipe[0].run.length):
        yield f"With no length, the line is checked at {stated_condition(case)} alone."
    elif all(segment.keys.values.get("rise") is None for segment in pipe):
        yield "No rise is given, so the line is level."
    for key in unused_defaults(case):
        reason = "is not applied to segments" if in_segments else "needs a length"
        yield f"The {case.keys.quoted(key)} of the {case.keys.source(key).origin} {reason}."
    losses = [loss for segment in pipe for loss in segment.fittings if loss.number]
    if losses:
        yield "Fittings are spread evenly along their pipe, with the K of turbulent flow."
    if losses and any(loss.given_by == "exit" for loss in losses):
        yield (
            "The exit's K of 1 is a loss inside the line, on the first segment's velocity."
            if any(segment.exit_k for segment in pipe) and in_segments
            else "The exit's K of 1 charges the velocity head as a loss inside the line."
            if pipe[0].exit_k
            else "The exit adds nothing, since the fluid pays for its speed on leaving the vessel."
        )
    for loss in losses:
        if loss.rating:
            yield (
                f"The drop of {loss.name} holds at {format_number(loss.rating.flow)} kg/s and "
                f"{format_number(loss.rating.density)} kg/m³, which fixes its K for every case."
            )


def _segment(segment: Segment) -> Iterator[InputValue]:
    keys, bore, surface, run = segment.keys, segment.bore, segment.surface, segment.run
    if name := keys.values.get(UNDEFINED_CLASS):
        origin = keys.source("pipe_class").origin_of("pipe_class")
        yield InputValue("pipe_class", name, origin, f"{name} (not defined)")
    elif segment.pipe_class:
        yield input_row(keys, "pipe_class", segment.pipe_class)
    yield from _size(segment)
    bore_key = keys.chosen(BORE_KEYS)
    if bore.schedule:
        yield input_row(keys, "schedule", bore.schedule)
    if bore_key == "wall":
        yield input_row(keys, "wall", keys.values["wall"].value, Kind.DIAMETER)
    if bore_key == "inner_diameter":
        yield input_row(keys, "inner_diameter", bore.diameter, Kind.DIAMETER)
    else:
        origin = f"from {'outer_diameter' if _shows_outside(segment) else 'size'} and {bore_key}"
        yield InputValue("inner_diameter", "", origin, bore.diameter, Kind.DIAMETER)

    if surface.material:
        yield input_row(keys, "material", surface.material)
    if keys.chosen(SURFACE_KEYS) == "roughness":
        yield input_row(keys, "roughness", surface.roughness, Kind.ROUGHNESS)
    else:
        yield InputValue("roughness", "", "from material", surface.roughness, Kind.ROUGHNESS)

    if isnan(run.length):
        given = (key for key in NEED_A_LENGTH if keys.values.get(key) is not None)
        yield from (input_row(keys, key, NOT_USED) for key in given)
        return
    yield input_row(keys, "length", run.length, Kind.LENGTH)
    yield input_row(keys, "rise", run.rise, Kind.LENGTH)
    yield input_row(keys, "k", run.k, Kind.NUMBER)
    if keys.values.get("equivalent_length"):
        yield input_row(keys, "equivalent_length", run.equivalent_length, Kind.LENGTH)
    for loss in segment.fittings:
        yield _fitting(segment, loss)
    if moved := segment.exit_k - (typed_exit_k(segment) if segment.fittings else 0.0):
        origin = "an exit counts on the first segment" if moved > 0 else "not counted here"
        yield InputValue("exit_k", "", origin, moved, Kind.NUMBER)
    if segment.fittings or segment.contraction_k or moved:
        yield InputValue("total_k", "", "sum of the above", segment.k, Kind.NUMBER)


def _shows_outside(segment: Segment) -> bool:
    bore = segment.bore
    is_tube = bore.by_outside or is_ratio(bore.schedule) or bore.schedule in COPPER_TYPES
    return is_tube or _has_own_outside(segment)


def _has_own_outside(segment: Segment) -> bool:
    typed = segment.keys.values.get("outer_diameter")
    return typed is not None and isclose(typed.value, segment.bore.outside, rel_tol=0.015)


def _size(segment: Segment) -> Iterator[InputValue]:
    keys, bore = segment.keys, segment.bore
    if keys.values.get("size"):
        is_outside = isnan(bore.size) and not isnan(bore.outside)
        used = outside_label(bore.outside) if is_outside else NOT_USED
        yield input_row(keys, "size", used if isnan(bore.size) else size_label(bore.size))
    elif not isnan(bore.size):
        yield InputValue("size", "", "from outer_diameter", size_label(bore.size))
    if _has_own_outside(segment):
        yield input_row(keys, "outer_diameter", bore.outside, Kind.DIAMETER)
    elif _shows_outside(segment):
        yield InputValue("outer_diameter", "", "from size", bore.outside, Kind.DIAMETER)
    elif keys.values.get("outer_diameter"):
        yield input_row(keys, "outer_diameter", NOT_USED)


def _fitting(segment: Segment, loss: Loss) -> InputValue:
    owner = segment.keys.source("fittings")
    typed = owner.node["fittings"][typed_name(owner, loss.name)]
    if not isinstance(typed, str):
        typed = ", ".join(f"{key}: {text}" for key, text in typed.items())
    used = f"{loss.number} × K {format_number(loss.k)} = {format_number(loss.number * loss.k)}"
    origin = owner.origin
    if standard := CATALOGUE.get(loss.given_by):
        named = "" if loss.given_by == loss.name else f"{loss.given_by}, "
        origin += f"; {named}{standard.source}"
        if not loss.given_by.startswith(("entrance", "exit")):
            origin += f", {loss.k / turbulent_friction(segment.bore.diameter):.3g} fT"
    return InputValue(f"fittings.{loss.name}", typed, origin, used)


def _size_change(before: Segment, segment: Segment) -> Iterator[InputValue]:
    reducer = segment.keys.values.get("reducer")
    if k := segment.contraction_k:
        change = f"contraction, K {format_number(k)}"
    elif k := before.expansion_k:
        change = f"expansion, K {format_number(k)} on the segment before"
    else:
        yield from [input_row(segment.keys, "reducer", NOT_USED)] if reducer else []
        return
    yield input_row(segment.keys, "reducer", f"{reducer or DEFAULT_REDUCER} {change}")
