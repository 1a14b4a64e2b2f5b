"""What one level states and another hides: a class under a line, and a line under its cases."""

from collections.abc import Iterator, Sequence

from checker.design.layers import CASE, LINE, NETWORK, Keys, Layer
from checker.read.ledger import Fate, InputPart, Omission, in_quotes
from checker.read.models.keys import PIPE_LIMITS, own_limits
from checker.read.tree import locate
from checker.run.unheeded.line import HELD_BY, SolvedLine

_LIMITS = own_limits()
_CONDITIONS = (*HELD_BY, "flow")


def _in_si(layer: Layer, key: str, line: SolvedLine) -> float:
    return float(layer.values[key].absolute(line.line.atmosphere))


def _is_looser(key: str, value: float, limit: float) -> bool:
    return _LIMITS[key] * (value - limit) > 1e-3 * limit


def _is_set_by_case(keys: Keys, key: str) -> bool:
    return key in keys.values and keys.source(key).origin == CASE


_PIPE_LIMITS = frozenset(PIPE_LIMITS)


def _entry(layer: Layer, key: str, message: str, mend: str) -> Omission:
    return Omission(InputPart.KEY, key, locate(layer.node, (key,)), Fate.DOUBTFUL, message, mend)


def looser_than_class(line: SolvedLine) -> Iterator[Omission]:
    for case in line.cases:
        keys = case.keys
        for of_class in keys.layers if keys.values.get("pipe_class") else ():
            for key in _LIMITS if of_class.is_pipe_class else ():
                if of_class.values.get(key) is None or keys.values.get(key) is None:
                    continue
                own, limit = keys.source(key), _in_si(of_class, key, line)
                if _is_looser(key, _in_si(own, key, line), limit):
                    message = (
                        f'{keys.quoted(key)} is looser than the "{of_class.typed(key)}" of '
                        f"{of_class.origin}, which is not used"
                    )
                    yield _entry(own, key, message, "correct it, or give the line another class")


def looser_in_a_case(line: SolvedLine) -> Iterator[Omission]:
    """All cases have one pipe. Where rows give it different limits, one must be broken to tell."""
    of_cases = (at for case in line.cases for at in case.keys.layers if at.origin == CASE)
    given = {key for layer in of_cases for key in _PIPE_LIMITS.intersection(layer.values)}
    for key in (key for key in PIPE_LIMITS if key in given) if given else ():
        own = [case for case in line.cases if _is_set_by_case(case.keys, key)]
        if not own:
            continue
        mend = f"a pipe has one {key}: correct it, or give it once for the line"
        for case in own:
            layer = case.keys.source(key)
            wider = (each for each in case.keys.layers if each.origin != CASE)
            of_line = next((each for each in wider if key in each.values), None)
            if not of_line or of_line.origin not in (LINE, NETWORK) or of_line.values[key] is None:
                continue
            limit = _in_si(of_line, key, line)
            if layer.values[key] is None or _is_looser(key, _in_si(layer, key, line), limit):
                typed = in_quotes(of_line.typed(key))
                message = f"the case's {key} is looser than the {of_line.origin}'s {typed}"
                yield _entry(layer, key, message, mend)
        rows = [
            layer
            for layer in (case.keys.source(key) for case in own)
            if layer.values[key] is not None and hasattr(layer.node.source, "sheet")
        ]
        strict = min(rows, key=lambda row: _LIMITS[key] * _in_si(row, key, line), default=None)
        if strict and line.breaks(key, _in_si(strict, key, line)):
            message = f'{key} "{strict.typed(key)}" is not met by every row of {line.line.id}'
            yield _entry(strict, key, message, mend)


def overridden(line: SolvedLine) -> Iterator[Omission]:
    """A line's own conditions are no case: where every case has others, they are never solved."""
    layers = line.cases[0].keys.layers
    for key in _CONDITIONS:
        if key not in layers[0].values:
            continue
        for own in layers[1:]:
            if own.origin == LINE:
                break
        else:
            return
        if not own.values.get(key):
            continue
        if not all(key in case.keys.layers[0].values for case in line.cases):
            continue
        if key == "flow":
            matters, what = line.is_below(own.values[key]), "above the flow of every case"
        else:
            matters, what = line.exceeds_design(key, _in_si(own, key, line)), "beyond the design"
        if matters:
            message = f'{key} "{own.typed(key)}" is {what}, and not used: each case has its own'
            yield _entry(own, key, message, f"add a case that leaves {key} out, or remove it")


def unused_classes(lines: Sequence[SolvedLine]) -> Iterator[Omission]:
    """A library of classes may hold spare ones, so where any is in use a line must break it."""
    used: set[str] = set()
    bare: list[SolvedLine] = []
    for line in lines:
        parts = [part.keys for part in line.cases[0].pipe] + [case.keys for case in line.cases]
        names = {name.casefold() for keys in parts if (name := keys.values.get("pipe_class"))}
        used |= names
        if not names:
            bare.append(line)
    reported = set(used)
    for line in bare:
        for name, layer in line.cases[0].scope.pipe_classes.exact.values():
            if layer is None or name.casefold() in reported:
                continue
            for key in _LIMITS:
                if layer.values.get(key) is None or line.states(key):
                    continue
                if not used or line.breaks(key, _in_si(layer, key, line)):
                    reported.add(name.casefold())
                    message = (
                        f"no line uses {layer.origin}, while {line.line.id} has neither a class "
                        f"nor a {key}"
                    )
                    yield _entry(layer, key, message, f"give the line its pipe_class, or a {key}")
                    break
