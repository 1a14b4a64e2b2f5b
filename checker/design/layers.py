"""The levels that give a case its keys, and faults that point at where a key was typed."""

from collections import abc
from dataclasses import replace
from typing import Any, NamedTuple

from checker.problems import Location, Problem
from checker.read.entries import Entry, ModelT
from checker.read.models.fields import Model
from checker.read.spec import Definitions, Spec
from checker.read.tree import Mapping, joined_at, locate
from checker.units.kinds import Notation

CASE, LINE, NETWORK = "case", "line", "network"
FILE_DEFAULTS, PROJECT_DEFAULTS = "file defaults", "project defaults"
PIPE_CLASS = "pipe class"
ASSUMED = "assumed"

_new = tuple.__new__  # makes a named tuple in half the time, for those that every case has


class InputError(Exception):
    """Stops a case. A problem with no location is about the case as a whole.

    It carries no problem if the reader has already listed the cause.
    """

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def at(self, place: Location | None) -> list[Problem]:
        """Its problems, with those about the whole case put at `place`."""
        return [replace(each, location=each.location or place) for each in self.problems]


def missing(message: str, mend: str) -> InputError:
    return InputError(Problem(None, message, mend))


class Layer(NamedTuple):
    """The keys that one level sets. None is a typed null."""

    origin: str
    values: dict[str, Any]
    node: Mapping
    notation: Notation

    @property
    def is_defaults(self) -> bool:
        return self.origin in (NETWORK, FILE_DEFAULTS, PROJECT_DEFAULTS)

    @property
    def is_pipe_class(self) -> bool:
        return self.origin.startswith(PIPE_CLASS)

    def typed(self, key: str) -> str:
        """The text of a single value; empty for a list or a mapping."""
        text = self.node.get(key)
        return text.strip() if isinstance(text, str) else ""

    def origin_of(self, key: str) -> str:
        """The level, or the cell of a joined table."""
        return str(place) if (place := joined_at(self.node, key)) else self.origin

    def error(self, key: str, message: str, mend: str) -> InputError:
        return InputError(Problem(locate(self.node, (key,)), message, mend))


def layer_of(origin: str, model: Model, node: Mapping, notation: Notation) -> Layer:
    return _new(Layer, (origin, model.given_keys(), node, notation))


class Keys(NamedTuple):
    """A case's keys, merged: the most specific level wins, and a null hides all wider ones."""

    values: dict[str, Any]
    layers: tuple[Layer, ...]  # the most specific first

    def source(self, key: str) -> Layer:
        for layer in self.layers:
            if key in layer.values:
                return layer
        raise KeyError(key)

    def most_specific(self, *keys: str) -> str:
        """Of these keys, which have values, the one set at the narrowest level; in a tie, first."""
        return next(key for layer in self.layers for key in keys if key in layer.values)

    def chosen(self, alternatives: tuple[str, ...]) -> str | None:
        """The member that decides a group of alternatives."""
        values, found = self.values, None
        for key in alternatives:
            if key in values and values[key] is not None:
                found = self.most_specific(found, key) if found else key
        return found

    def typed(self, key: str) -> str:
        return self.source(key).typed(key)

    def quoted(self, key: str) -> str:
        typed = self.typed(key)
        return f'{key} "{typed}"' if typed else key

    def location(self, key: str) -> Location:
        return locate(self.source(key).node, (key,))

    def error(self, at: str | tuple[str, ...], message: str, mend: str) -> InputError:
        """An error at a key. Where several keys disagree, at the most specific of them."""
        key = at if isinstance(at, str) else self.most_specific(*at)
        return self.source(key).error(key, message, mend)


class Definition(NamedTuple):
    """A fluid or a pipe class that the user has named."""

    name: str
    layer: Layer | None  # None if it is bad; the reader has listed why


class Names:
    """Definitions by name, the file's over the project's. Letter case need not match."""

    def __init__(self, definitions: abc.Iterable[Definition]) -> None:
        self.exact = {definition.name: definition for definition in definitions}
        self._folded: dict[str, list[Definition]] = {}
        for name, definition in self.exact.items():
            self._folded.setdefault(name.casefold(), []).append(definition)

    def find(self, name: str) -> list[Definition]:
        """More than one if they differ only by case, and `name` is none of them exactly."""
        exact = self.exact.get(name)
        return [exact] if exact else self._folded.get(name.casefold(), [])


class Scope:
    """What the lines of one file draw on."""

    def __init__(self, spec: Spec, shared: Definitions, *, needs_sizes: bool = True) -> None:
        self.needs_sizes = needs_sizes  # false where other sizes will be tried in a line's place
        self.accepted = shared.assume
        self.atmosphere, self.air = spec.atmosphere, spec.air
        self.notation = spec.notation
        self.fluids = Names(
            _definition("fluid", name, entry, owner.notation)
            for owner in (shared, spec)
            for name, entry in owner.fluids.items()
        )
        self.pipe_classes = Names(
            _definition(PIPE_CLASS, name, entry, owner.notation)
            for owner in (shared, spec)
            for name, entry in owner.pipe_classes.items()
        )
        self.sources: dict[str, Any] = {}  # by name, the fluids that `find_source` has found
        self.last_listed: dict[str, Any] = {}  # a sheet's rows for each fluid, and for a pipe
        self._defaults = tuple(
            layer_of(origin, owner.defaults.model, owner.defaults.node, owner.notation)
            for origin, owner in ((FILE_DEFAULTS, spec), (PROJECT_DEFAULTS, shared))
            if owner.defaults and owner.defaults.model
        )
        self._inherited: dict[str | None, Keys] = {None: merged(self._defaults)}

    def merge(self, *layers: Layer) -> Keys:
        """These levels, the most specific first, over their pipe class and the defaults."""
        own: dict[str, Any] = {}
        for layer in reversed(layers):
            own |= layer.values
        pipe_class: Any = own.get("pipe_class", self._inherited[None].values.get("pipe_class"))
        inherited = self._inherited.get(pipe_class) or self._with_class(pipe_class)
        return _new(Keys, (inherited.values | own, layers + inherited.layers))

    def merge_over(self, layer: Layer, line: Keys) -> Keys:
        """As `merge(layer, ...)` with the levels that gave `line`."""
        if "pipe_class" in layer.values:
            return self.merge(layer, line.layers[0])
        return _new(Keys, (line.values | layer.values, (layer, *line.layers)))

    def class_layers(self, name: str | None) -> tuple[Layer, ...]:
        """A class that cannot be used adds nothing here; resolving the pipe reports it."""
        found = self.pipe_classes.find(name) if name else []
        if len(found) != 1 or (layer := found[0].layer) is None:
            return ()
        values = {key: value for key, value in layer.values.items() if key != "notes"}
        return (layer._replace(values=values),)

    def _with_class(self, name: str) -> Keys:
        self._inherited[name] = merged(self.class_layers(name) + self._defaults)
        return self._inherited[name]


def _definition(kind: str, name: str, entry: Entry[ModelT], notation: Notation) -> Definition:
    name = name.strip()
    if entry.model is None:
        return Definition(name, None)
    return Definition(name, layer_of(f"{kind} {name}", entry.model, entry.node, notation))


def merged(layers: tuple[Layer, ...]) -> Keys:
    values = {key: value for layer in reversed(layers) for key, value in layer.values.items()}
    return Keys(values, layers)
