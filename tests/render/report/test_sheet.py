import re

import pytest

from checker.render.report.html import render_html
from checker.units.kinds import UnitSystem
from tests.support.pages import parse_page, part, rows_of, text_of
from tests.support.specs import BEYOND_CHOKE, INLET_VELOCITY, gas_line

WATER = {"density": "1000 kg/m3", "viscosity": "1 cP"}
PRESSURE, MACH, DROP = "Pressure along the line", "Mach number along the line", "Drop against flow"
AT_CHOKE = {"flow": None, "outlet_pressure": "1 bara"}


def charts_of(page):
    return {svg.get("aria-label"): svg for svg in page.iterfind(".//figure/svg")}


def read_off(chart, coordinate, axis):
    """The value at a coordinate, as a reader would find it from the tick labels."""
    labels = chart.find(f"g[@text-anchor='{'middle' if axis == 'x' else 'end'}']")
    ticks = [(float(label.get(axis)), float(label.text)) for label in labels]
    (start, low), (end, high) = ticks[0], ticks[-1]
    return low + (float(coordinate) - start) / (end - start) * (high - low)


def test_inputs_are_shown_as_typed_and_as_used_with_defaults_marked(report):
    rows = rows_of(part(report(gas_line()), "line-1"))
    assert ["Inlet pressure", "10 bara", "8.9868 barg", "line", "inlet_pressure"] in rows
    assert ["Flow", "1 kg/s", "3600 kg/h", "line", ""] in rows
    assert ["Material", "–", "carbon-steel", "linegate default", ""] in rows


def test_us_units_reach_the_tables_and_the_axes(report):
    page = report(gas_line(), units=UnitSystem.US)
    rows = rows_of(part(page, "line-1"))
    assert ["Inlet velocity ft/s", f"{INLET_VELOCITY / 0.3048:.2f}"] in rows
    assert ["Inlet pressure psig", "130.34"] in rows  # 145.038 psia less 14.696
    assert "Pressure (psig)" in text_of(charts_of(page)[PRESSURE])


def test_an_input_that_differs_names_its_cases(report):
    cases = {"a": {}, "b": {}, "c": {}, "peak": {"flow": "1.2 kg/s"}}
    rows = rows_of(part(report(gas_line(cases=cases)), "line-1"))
    assert [row[:2] for row in rows if row[0].startswith("Flow (")] == [
        ["Flow (all but peak)", "1 kg/s"],
        ["Flow (peak)", "1.2 kg/s"],
    ]


def test_every_check_is_on_the_sheet_passes_too(check):
    result = check(gas_line(min_outlet_pressure="5 barg"))
    table = part(parse_page(render_html(result, UnitSystem.SI)), "line-1").find("table")
    listed = [rule for row in rows_of(table)[1:] for rule in row[0].split(", ")]
    assert sorted(listed) == sorted(check.rule for check in result.lines[0].cases[0].checks)


def test_no_case_is_lost_however_many_there_are(report):
    flows = range(100, 1100, 100)
    page = report(gas_line(cases={f"at-{flow}": {"flow": f"{flow} kg/h"} for flow in flows}))
    sheet = part(page, "line-1")
    shown = [cell for row in rows_of(sheet) if row[0] == "Mass flow kg/h" for cell in row[1:]]
    assert shown == [str(flow) for flow in flows]
    assert sum(len(row) - 2 for row in rows_of(sheet) if row[0] == "mach") == len(flows)
    assert all(f"Working for case at-{flow}," in text_of(sheet) for flow in flows)
    dashes = {trace.get("stroke-dasharray") for trace in charts_of(page)[MACH].iter("polyline")}
    assert len(dashes) == 8
    assert "Not drawn: at-800, at-900." in text_of(sheet)


def test_the_charts_read_true_against_their_own_ticks(report):
    charts = charts_of(report(gas_line()))
    points = charts[PRESSURE].find("polyline").get("points").split()
    assert read_off(charts[PRESSURE], points[0].split(",")[1], "y") == pytest.approx(
        8.987, abs=1e-3
    )
    assert read_off(charts[PRESSURE], points[-1].split(",")[0], "x") == pytest.approx(50, abs=0.1)
    operating = charts[DROP].find("circle")
    assert read_off(charts[DROP], operating.get("cx"), "x") == pytest.approx(3600, rel=0.01)


@pytest.mark.parametrize(
    ("changes", "titles", "marks", "words"),
    [
        ({}, [PRESSURE, MACH, DROP], {"choke", "operating"}, "isothermal"),
        (BEYOND_CHOKE, [DROP], {"choke"}, "Case design is infeasible"),
        (AT_CHOKE, [PRESSURE, MACH, DROP], {"choke", "operating"}, "Case design is choked"),
        ({"length": None}, [], set(), "no length"),
        ({"fluid": WATER}, [PRESSURE, "Velocity along the line", DROP], {"operating"}, "liquid"),
        ({"flow": "0 kg/s"}, [PRESSURE, MACH, DROP], {"choke", "operating"}, "0 kg/h"),
    ],
    ids=["ordinary", "infeasible", "choked", "no length", "liquid", "no flow"],
)
def test_each_kind_of_case_has_the_charts_that_it_can(report, changes, titles, marks, words):
    page = report(gas_line(**changes))
    charts = charts_of(page)
    assert list(charts) == titles
    assert {mark.get("class") for svg in charts.values() for mark in svg} - {None} == marks
    text = text_of(part(page, "line-1"))
    assert words in text
    assert not re.search(r"\b(nan|inf|None|n/a)\b", text)
