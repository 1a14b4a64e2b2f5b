import re

import pytest

import checker
from checker.render.report.html import render_document, render_html
from checker.units.kinds import UnitSystem
from tests.support.pages import parse_page, part, rows_of, text_of
from tests.support.specs import write_yaml

pytestmark = pytest.mark.usefixtures("no_advice")

MARKUP = "</text></svg><script>x</script>{{ 7*7 }}"


@pytest.fixture
def checked(tmp_path, monkeypatch):
    """The Result for a receiver that feeds one user."""
    monkeypatch.chdir(tmp_path)

    def run(user=None, name="ring", waivers=(), **keys):
        user = {"id": "user", "demand": "100 kg/h", "min_pressure": "6 barg"} | (user or {})
        line = {"id": "L-1", "from": "receiver", "to": user["id"], "length": "50 m"}
        network = {
            "id": name,
            "fluid": "air",
            "temperature": "20 degC",
            "nodes": [{"id": "receiver", "pressure": "7 barg"}, user],
            "lines": [line | {"size": 2, "schedule": 40}],
        }
        write_yaml(tmp_path / "specs/air.yaml", networks=[network | keys])
        if waivers:
            write_yaml(tmp_path / "waivers.yaml", waivers=list(waivers))
            write_yaml(tmp_path / "specs/linegate.yaml", waivers=["../waivers.yaml"])
        return checker.check("specs", as_of="2026-03-04")

    return run


def page_of(result, units=UnitSystem.SI):
    return parse_page(render_html(result, units))


@pytest.mark.reads_advice
def test_page_one_is_not_green_when_only_a_node_fails(checked):
    page = page_of(checked({"min_pressure": "7.5 barg"}))
    summary = part(page, "summary")
    verdict = text_of(summary.find("div"))
    assert verdict == "FAIL The package does not meet its rules. 1 node failed."
    lines, nodes = rows_of(summary)[1:3]
    assert ("0 failed" in lines, "1 failed" in nodes) == (True, True)
    for name in ("summary", "findings"):
        assert "node of ring" in text_of(part(page, name))
        assert "7.5 barg" in text_of(part(page, name))
    assert "FAIL user" in text_of(part(page, "networks").find(".//svg[@class='schematic']"))


def test_a_waived_node_is_among_the_waivers_and_marked(checked):
    rule = checked({"min_pressure": "7.5 barg"}).node_findings[0].check.rule
    terms = {"reason": "Tested", "approved_by": "Lead engineer", "expires": "2027-01-01"}
    waiver = {"network": "ring", "node": "user", "rule": rule, "accepted": "6.9 barg"} | terms
    page = page_of(checked({"min_pressure": "7.5 barg"}, waivers=[waiver]))
    assert "APPLIED user all cases node of ring" in text_of(part(page, "findings"))
    assert "1 node had a finding waived" in text_of(part(page, "summary"))
    assert "WAIVED user" in text_of(part(page, "networks").find(".//svg[@class='schematic']"))


def test_each_case_has_its_own_part_and_an_infeasible_one_names_its_bottleneck(checked):
    page = page_of(checked(cases={"normal": {}, "burst": {"user": {"demand": "90000 kg/h"}}}))
    normal, burst = (text_of(part(page, f"network-1-{place}")) for place in (1, 2))
    assert "normal PASS static" in text_of(part(page, "networks"))
    assert "worst mass imbalance at a node" in normal
    assert "from receiver to user" in normal
    assert "Bottleneck: L-1" in burst
    assert "imbalance" not in burst
    assert "FAIL L-1 (bottleneck)" in burst
    targets = {element.get("id") for element in page.iter()}
    assert {link.get("href")[1:] for link in page.iter("a")} <= targets


def test_the_node_table_follows_the_units(checked):
    table = page_of(checked(), UnitSystem.US).find(".//table[@class='nodes']")
    heads, receiver, user = (row[-2:] for row in rows_of(table)[1:4])
    assert heads == ["Press. psig", "Flow in lb/h"]
    assert (receiver, user[1]) == (["101.53", "220.5"], "-220.5")  # 7 bar and 100 kg/h


def test_names_stay_text_and_the_bytes_repeat(checked):
    first, second = (checked({"id": MARKUP}, MARKUP, cases={MARKUP: {}}) for _ in range(2))
    assert render_html(first, UnitSystem.SI) == render_html(second, UnitSystem.SI)
    page = page_of(first)
    assert [script.get("type") for script in page.iter("script")] == ["application/json", "module"]
    assert page.findall(".//table[@class='nodes']//b")[1].text == MARKUP


def test_on_paper_the_tables_have_each_case_and_each_finding(checked):
    result = checked({"min_pressure": "7.5 barg"}, cases={"day": {}, "night": {}})
    text = text_of(part(parse_page(render_document(result, UnitSystem.SI)), "networks"))
    assert re.search(r"day —+ night —+ Node ", text)
    assert re.search(r"receiver, fixed pressure .*? 7 100 7 100 user ", text)
    assert text.count("FAIL min-pressure:") == 2
