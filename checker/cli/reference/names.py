"""The fluids, fittings, materials and methods that are known by name."""

from math import isinf

from checker.design.pipe.fitting_catalogue import CATALOGUE, turbulent_friction
from checker.properties.materials import MATERIALS, OTHER_NAMES
from checker.properties.names import NAMES
from checker.properties.plant_words import HEAT_TRANSFER_OILS
from checker.properties.typical import TYPICAL
from checker.render.manual_text import codes, page, plain, table
from checker.solver.methods import DEFAULT_METHODS, METHODS

_BORES = (0.0525, 0.3032)  # m, of NPS 2 and 12 in schedule 40
_FITTINGS = """\
Each K is on the velocity in the pipe, in turbulent flow. It is worked out for the line's own
bore, and shown here for two sizes of schedule 40. [Pipes](../pipes.md#fittings) says how to use
them.

Valves are full-bore and wide open. A `standard` elbow is threaded, and a `mitre` has one weld.
The radius of the other elbows is 1, 1.5, 3 or 5 diameters. A foot valve includes its strainer."""
_MATERIALS = """\
The temperatures and the hoop stress are far beyond any code's limits. They are there to catch a
mistake with a warning, and do not rate the pipe. [Pipes](../pipes.md#materials) says where the
roughness comes from."""
_TYPICAL = """\
These stand in until you give your own, and the project must [accept the
assumption](../specs.md#assumptions). An oil's density and viscosity follow the line's
temperature."""
_MOST_NAMES = 8  # of one material


def names_page() -> str:
    pure = sorted(NAMES.values(), key=lambda names: names[0].casefold())
    return page(
        "Names",
        "## Fittings",
        _FITTINGS,
        _fittings(),
        "## Materials",
        _MATERIALS,
        _materials(),
        "## Methods",
        "[Methods](../methods.md) has the equations, and says which to choose.",
        _methods(),
        "## Fluids that vary",
        _TYPICAL,
        table(("name", "what stands in"), [(n, plain(t.source)) for n, t in TYPICAL.items()]),
        "## Heat-transfer oils",
        f"{', '.join(HEAT_TRANSFER_OILS)}.",
        "## Pure fluids",
        "Their properties come from CoolProp. [Fluids](../fluids.md#names) has the plant names.",
        table(("name", "also"), [(name, ", ".join(rest)) for name, *rest in pure if rest]),
        f"And by one name only: {'; '.join(name for name, *rest in pure if not rest)}.",
    )


def _fittings() -> str:
    rows = []
    for name, fitting in CATALOGUE.items():
        figures = [f"{fitting.k(bore):.3g}" for bore in _BORES]
        multiples = [f"{fitting.k(bore) / turbulent_friction(bore):.0f}" for bore in _BORES]
        multiple = ", ".join(dict.fromkeys(multiples)) if len({*figures}) > 1 else ""
        rows.append((f"`{name}`", *figures, multiple, fitting.source, codes(fitting.other_names)))
    return table(("name", "K, NPS 2", "K, NPS 12", "K / fT", "source", "also"), rows)


def _materials() -> str:
    rows = [
        (
            f"`{name}`",
            f"{each.roughness:g}",
            f"{'Up' if isinf(each.coldest) else each.coldest} to {each.hottest}",
            f"{each.stress:g}",
            ", ".join(sorted(OTHER_NAMES[name], key=len)[:_MOST_NAMES]),
        )
        for name, each in MATERIALS.items()
    ]
    return table(("material", "roughness, mm", "°C", "MPa", "some other names"), rows)


def _methods() -> str:
    rows = [
        (
            f"`{method.keyword}`" + " (default)" * (DEFAULT_METHODS[method.phase] is method),
            method.phase.name.lower().replace("_", "-"),
            "Picks a method by the line's η"
            if method.choose
            else plain(method.assumptions[0].upper() + method.assumptions[1:]),
            codes(method.keys),
        )
        for method in METHODS
    ]
    return table(("method", "for", "solves", "uses"), rows)
