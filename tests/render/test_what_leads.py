"""What a reader is shown first: the telling check, a line at rest, and the duty asked for."""

import pytest

import checker
from checker.render.failures import leading, leading_check
from checker.render.tables.equipment import equipment_table
from checker.render.tables.overview import overview_table
from checker.render.tables.results import results_table
from checker.render.terminal.check import render_text
from tests.support.duties import WATER, feed
from tests.support.specs import write_yaml

# 2 m/s in a bore of 100 mm.
LINE = {
    "id": "L",
    "fluid": WATER,
    "inner_diameter": "100 mm",
    "length": "10 m",
    "flow": "15.708 kg/s",
    "inlet_pressure": "5 barg",
    "temperature": "35 degC",
    "design_temperature": "65 degC",
}


def checked(folder, **spec):
    write_yaml(folder / "spec.yaml", **spec)
    return checker.check(folder / "spec.yaml")


def rows(table):
    return [dict(zip((at.header for at in table.columns), row, strict=True)) for row in table.rows]


@pytest.mark.parametrize(("design", "is_close"), [("65 degC", False), ("38 degC", True)])
def test_a_passing_temperature_leads_only_when_it_is_close(tmp_path, design, is_close):
    result = checked(tmp_path, lines=[LINE | {"design_temperature": design}])
    (line,) = result.lines
    assert line.governing.governing.rule == "design-temperature"
    assert leading(line)[1] == leading_check(line.governing)
    assert (leading(line)[1].rule == "design-temperature") == is_close
    (row,) = rows(overview_table(result))
    assert row["Velocity (m/s)"] == pytest.approx(2, rel=1e-4)
    assert row["Pressure drop (kPa)"] > 0


def test_a_line_with_no_flow_is_not_said_to_fail_what_it_passes(tmp_path):
    (tmp_path / "list.csv").write_text(
        "Line,Fluid,Size,Schedule,Flow [kg/h],Inlet pressure [barg],Temperature [degC],"
        "Design temperature [degC]\nA,water,4,40,NNF,5,25,65\nB,water,4,40,NNF,5,75,65\n"
    )
    cool, hot = rows(results_table(checker.check(tmp_path / "list.csv")))
    assert (cool["Remarks"], hot["Verdict"]) == ("normally no flow", "fail")


def test_the_head_and_the_kv_are_printed_and_fit_a_page(tmp_path):
    valve = {"flow": None, "kv": None, "drop": "2 bar"}
    result = checked(tmp_path, networks=[feed(valve=valve, curve=None, flow="40 m3/h")])
    text = render_text(result, result.units)
    assert "P  needs a head of 52 m at 40 m³/h; NPSH available 9.993 m" in text
    assert "FV  needs Kv 28.3 (Cv 32.7) at a drop of 200 kPa" in text  # 40 / sqrt(2)
    printed = [column for column in equipment_table(result).columns if column.is_printed]
    assert {"Pump head (m)", "Kv needed"} <= {column.header for column in printed}
    assert sum(column.width for column in printed) <= 210
