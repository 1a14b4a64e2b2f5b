import pytest

from checker.render.report.equipment import selection
from checker.render.report.html import render_document, render_html
from checker.units.kinds import UnitSystem
from tests.support.pages import parse_page, part, rows_of, text_of
from tests.support.reported_circuits import checked, lift, without_lines
from tests.support.specs import write_yaml

pytestmark = pytest.mark.usefixtures("no_advice")

MARKUP = "</text></svg><script>x</script>{{ 7*7 }}"
CASES = {"normal": {}, "slow": {"P-1": {"speed": "90 %"}, "FV-1": {"flow": "30 m3/h"}}}
STARVED = {"npsh_required": "11 m"}  # of (1 bar - 2 kPa) / (rho g) = 9.993 m


def page_of(result, sheets=None, units=UnitSystem.SI, render=render_html):
    return parse_page(render(result, units, sheets))


def by_label(sheet):
    return {row[0]: row[1:] for row in rows_of(sheet)}


def sheet_of(page, name):
    return next(div for div in page.findall(".//div[@class='item']") if name in text_of(div[0][0]))


def test_page_one_is_not_green_when_only_a_pump_fails(tmp_path):
    page = page_of(checked(tmp_path, lift(STARVED)))
    summary = part(page, "summary")
    assert text_of(summary.find("div")).endswith("1 item of equipment failed.")
    counts = next(row for row in rows_of(summary) if row[0].endswith("equipment checked"))
    assert (counts[0], counts[3]) == ("2 equipment checked", "1 failed")
    for name in ("summary", "findings"):
        assert "P-1 design equipment of feed npsh-required 9.993 m" in text_of(part(page, name))
    drawing = page.find(".//svg[@class='schematic']")
    assert "FAIL P-1 running, head 52 m" in text_of(drawing)
    assert drawing.find(".//g[@data-device='pump']/circle[@data-mark='fail']") is not None
    targets = {element.get("id") for element in page.iter()}
    assert {link.get("href")[1:] for link in page.iter("a")} <= targets


def test_a_waived_pump_is_among_the_waivers(tmp_path):
    waiver = {"network": "feed", "equipment": "P-1", "rule": "npsh-required", "accepted": "9.9 m"}
    waiver |= {"reason": "Tested", "approved_by": "Lead engineer", "expires": "2027-01-01"}
    write_yaml(tmp_path / "waivers.yaml", waivers=[waiver])
    page = page_of(checked(tmp_path, lift(STARVED), waivers=tmp_path / "waivers.yaml"))
    assert "APPLIED P-1 all cases equipment of feed" in text_of(part(page, "findings"))
    assert "is waived down to 9.9 m: Tested" in text_of(sheet_of(page, "P-1"))


def test_a_valve_has_what_a_vendor_needs_with_its_cases_side_by_side(tmp_path):
    result = checked(tmp_path, lift(valve={"fl": None, "service": "feed water"}, cases=CASES))
    rows = by_label(sheet_of(page_of(result), "FV-1"))
    # 52 m less 20 m of lift, 2.041 m of friction and 1.5 bar leaves 143.8 kPa.
    assert (rows["Pressure drop kPa"][0], rows["Kv needed"][0]) == ("143.8", "33.37")
    assert (rows["Cv needed"][0], rows["Valve opening %"][0]) == ("38.58", "66.74")
    assert rows["Volume flow, inlet m³/h"] == ["40", "30"]
    assert (rows["Vapour pressure bara"], rows["Choked"]) == (["0.02"] * 2, ["no"] * 2)
    assert (rows["Rated Kv"], rows["Service"]) == (["50"], ["feed water"])
    assert (rows["FL"], rows["Characteristic"]) == (["0.9 (assumed)"], ["linear (assumed)"])
    in_us = by_label(sheet_of(page_of(result, units=UnitSystem.US), "FV-1"))
    assert in_us["Volume flow, inlet gpm"][0] == "176.1"


def test_a_pump_has_a_curve_for_each_speed_and_a_system_curve_for_each_case(tmp_path):
    sheet = sheet_of(page_of(checked(tmp_path, lift(cases=CASES))), "P-1")
    head, npsh = sheet.findall(".//figure/svg")
    dashes = [line.get("stroke-dasharray") for line in head.iter("polyline")]
    assert (dashes.count("none"), len(set(dashes))) == (2, 3)
    assert {"100 %", "90 %"} <= {text.text for text in head.iter("text")}
    assert len(head.findall("path[@class='best']")) == 2
    duties, available = (svg.findall("circle[@class='operating']") for svg in (head, npsh))
    assert [mark.get("cx") for mark in duties] == [mark.get("cx") for mark in available]
    systems = [line.get("points").split() for line in head.iter("polyline")][2:]
    for mark, points in zip(duties, systems, strict=True):
        assert f"{mark.get('cx')},{mark.get('cy')}" in points


def test_what_is_closed_or_cut_off_is_told_by_shape_and_by_word(tmp_path):
    shut = {"P-1": {"closed": True}, "FV-1": {"closed": True}, "L-1": {"closed": True}}
    page = page_of(checked(tmp_path, lift(cases={"normal": {}, "idle": shut})))
    normal, idle = page.findall(".//svg[@class='schematic']")
    assert not normal.findall(".//g[@data-closed]")
    closed = {group.get("data-device") for group in idle.findall(".//g[@data-closed]")}
    assert closed == {"pump", "control-valve", "line"}
    assert len(idle.findall(".//g[@data-node='cut-off']")) == 2
    assert all(words in text_of(idle) for words in ("P-1 closed", "L-1 closed", "throttle cut off"))
    assert rows_of(page.find(".//table[@class='equipment']"))[3][1:] == [
        "running, head 52 m",
        "closed",
    ]


@pytest.mark.parametrize(
    ("ends", "across"), [(("throttle", "roof"), 1), (("roof", "throttle"), -1)]
)
def test_a_symbol_faces_as_written_and_stays_upright(tmp_path, ends, across):
    network = lift(valve={"flow": None} | dict(zip(("from", "to"), ends, strict=True)))
    symbol = page_of(checked(tmp_path, network)).find(".//g[@data-device='control-valve']")
    matrix = [float(number) for number in symbol.get("transform")[7:-1].split()]
    assert matrix[:4] == [across, 0, 0, 1]


def test_a_failure_is_shown_beside_a_check_that_could_not_be_made(tmp_path):
    page = page_of(checked(tmp_path, lift(valve={"fl": None, "kv": 5})))
    assert text_of(sheet_of(page, "FV-1")[0][0]).startswith("NOT EVALUATED FAIL")
    assert "FAIL flow-held" in text_of(page.find(".//table[@class='equipment']"))


def test_a_network_with_no_lines_is_reported_in_full(tmp_path):
    page = page_of(checked(tmp_path, without_lines()), render=render_document)
    assert "No check failed on the 1 item of equipment checked" in text_of(part(page, "summary"))
    assert "nothing has been checked" not in text_of(page)
    assert "PCV-1 active" in text_of(page.find(".//svg[@class='schematic']"))
    assert "Cp/Cv 1.3 " in text_of(part(page, "equipment-1"))


def test_the_report_says_which_sheets_and_system_curves_are_left_out(tmp_path, monkeypatch):
    result = checked(tmp_path, lift(STARVED, cases=CASES))
    assert "Left out: 2, of which 1 did not pass" in text_of(page_of(result, "none"))
    page = page_of(result, "findings")
    assert len(page.findall(".//div[@class='item']")) == 1
    assert "Left out: 1, none of which has a finding" in text_of(page)
    monkeypatch.setattr(selection, "_MOST_WORK", selection._OVERHEAD + 1)
    assert "The system curve is left out for slow" in text_of(page_of(result))
    assert "is left out" not in text_of(page_of(result, "all"))


@pytest.mark.parametrize("fault", [{"kind": "turbine"}, {"to": "nowhere"}, {"speed": "fast"}])
def test_bad_equipment_still_gives_a_report(tmp_path, fault):
    page = page_of(checked(tmp_path, lift(fault)))
    assert text_of(part(page, "summary").find("div")).startswith("INCOMPLETE")


def test_names_stay_text(tmp_path):
    network = lift({"id": MARKUP, "service": MARKUP}, cases={MARKUP: {}, "b": {}})
    page = page_of(checked(tmp_path, network))
    assert [script.get("type") for script in page.iter("script")] == ["application/json", "module"]
    assert MARKUP in text_of(sheet_of(page, "Pump")[0][0])
