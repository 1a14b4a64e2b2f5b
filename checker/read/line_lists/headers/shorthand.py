"""Headers in shorthand, as plants and programs write them: DP [barg], Line ", massFlow_kghr."""

import re
from collections.abc import Iterator

from checker.read.line_lists.headers.vocabulary import Meaning, gist_of, meaning_of

CONDITIONS = "conditions"  # the part of a column whose cells hold a pressure and a temperature
# By the key of its pressure, that of its temperature.
TEMPERATURE_OF = {"design_pressure": "design_temperature", "inlet_pressure": "temperature"}

_HUMPS = re.compile(r"(?<=[a-z]{2})(?<!deg)(?=[A-Z])")
_NAMES = {
    frozenset(name.split()): key
    for key, names in {
        "code": "comm code, comm, serv code, svc code, media code, fluid symbol, "
        "srv code, srvc code, svce code, service abbr, service abbreviation, service symbol, "
        "fluid abbr, fluid abbreviation",
        "fluid": "service fluid name, commodity description, medium description, comm description, "
        "product name, medium designation, fluidname",
        "size": "nps size, nominal nps, nb dn, nps dn, nominal size nb",
        "schedule": "schedule wall, schedule weight",
        "pipe_class": "pipeclass, pipespec, mat class, material class code",
        "id": "linenumber, linetag, lineid, no designation",
        "to": "to no",
        "from": "from no",
        "inlet_pressure": "inlet p, p in, pin, inletp, inletpressure, operatingpressure",
        "outlet_pressure": "outlet p, p out, pout, outletp, outletpressure",
        "temperature": "inlet t, t in, inlett, inlettemp, operatingtemp",
        "design_pressure": "designpressure",
        "design_temperature": "designtemp, designtemperature",
        "max_pressure_drop": "available dp, available pressure drop, available delta p, avail dp",
        "joint_factor": "weld efficiency, weld eff, weld joint eff, weld quality factor, ej, "
        "weld joint quality factor, seam factor, seam efficiency, weld seam factor, e factor, "
        "joint coefficient, weld coefficient, longitudinal joint factor, weld efficiency e",
        "density": "api, api gravity, gravity api",
    }.items()
    for name in names.split(",")
}
# Names that mean something only with a unit of the right kind, in the order in which to try them.
_BY_UNIT = {
    frozenset(name.split()): keys
    for keys, names in {
        ("design_pressure",): "dp, d p, ps, pd",
        ("design_temperature",): "dt, d t, ts, td",
        ("design_pressure", "design_temperature"): "design",
        ("temperature",): "ot, o t",
        ("test_pressure",): "test, hydrostatic, hydrostatic test, field test, leak test, tp, t p",
        ("size",): "diameter nominal",
    }.items()
    for name in names.split(",")
}
_SERVICE_CODES = [{word} for word in ("svc", "serv", "srv", "srvc", "svce")]
_BOTH = ({"p", "t"}, {"pressure", "temperature"})


def with_spaces(text: str) -> str:
    """
    >>> with_spaces("SizeNPS"), with_spaces("inletP_kPaa")
    ('Size NPS', 'inlet P_kPaa')
    """
    return _HUMPS.sub(" ", text)


def unit_spellings(unit: str) -> Iterator[str]:
    """The unit, and then what it is if its slash was left out, as in kghr."""
    yield unit
    if re.fullmatch(r"\w{2,12}", unit):
        glued = re.sub("_?per_?|_", "", unit)
        yield from (f"{glued[:cut]}/{glued[cut:]}" for cut in range(len(glued) - 1, 0, -1))


def named(words: tuple[str, ...]) -> Meaning | None:
    gist = gist_of(words)
    if meaning := meaning_of(words):
        return meaning
    if key := _NAMES.get(gist):
        return Meaning(key)
    if gist in _SERVICE_CODES:
        return Meaning("code", 0)  # it gives way to a column that is called a code
    if gist - {"no"} in ({"seq"}, {"sequence"}, {"sequential"}):
        return Meaning("id", 0)  # beside a whole line number, it is only a part of that
    if gist == {"no"} and {*words} - gist in ({"line"}, {"pipe"}, {"pipe", "line"}):
        return Meaning("id")
    is_pair = "conditions" in words and gist <= {"design"}
    if (is_pair or gist - {"design"} in _BOTH) and ("design" in gist) != ("operating" in words):
        return Meaning("design_pressure" if "design" in gist else "inlet_pressure", part=CONDITIONS)
    return None


def keys_by_unit(words: tuple[str, ...]) -> tuple[str, ...]:
    gist = gist_of(words)
    if "operating" in words:
        return () if gist else ("inlet_pressure", "temperature")
    if words in (("line",), ("pipe",)):
        return ("size",)
    return _BY_UNIT.get(gist, ())
