"""The HTML report in real Chromium, found on PATH or named by LINEGATE_CHROMIUM."""

import re

import pytest

import checker
from checker.render.report.html import render_html
from checker.render.report.screen import page as screen_page
from checker.units.kinds import UnitSystem
from tests.support.browser import chromium, open_report
from tests.support.specs import (
    BEYOND_CHOKE,
    FAILING,
    INLET_VELOCITY,
    gas_line,
    velocity_rule,
    write_pack,
    write_spec,
)

expect = pytest.importorskip("playwright.sync_api").expect

ODD_IDS = ['2"-P 7/#1?&=50%', "</script><!--<script>", "__proto__", "Ø-管-😀", "a%20b", "a b"]
SCRIPT = "</script><!-- <img src=x onerror=alert(1)>"
NUMBERED = 210
TOTAL = NUMBERED + len(ODD_IDS) + 2


def write_report(folder, lines, rules):
    spec, pack = write_spec(folder / "a.yaml", *lines), folder / "p.yaml"
    write_pack(pack, *rules, services=["air", "steam"])
    result = checker.check(spec, pack, as_of="2026-03-04")
    (folder / "report.html").write_text(render_html(result, result.units), encoding="utf-8")
    return (folder / "report.html").as_uri()


@pytest.fixture(scope="module")
def plant(tmp_path_factory):
    """L-n carries n/100 kg/s, so L-206 to L-210 are too fast. Every third is steam."""
    lines = [
        gas_line(id=f"L-{n}", flow=f"{n / 100} kg/s", service="air" if n % 3 else "steam")
        for n in range(NUMBERED, 0, -1)
    ]
    lines[2]["cases"] = {"high": {}, "low": {"flow": "1 kg/s"}}
    lines += [gas_line(id=name, notes=SCRIPT) for name in ODD_IDS]
    lines += [gas_line(id="long", length="900 m"), gas_line(id="idle", skip="a spare")]
    rules = [
        velocity_rule(metric="inlet_velocity", max=f"{2.055 * INLET_VELOCITY} m/s"),
        velocity_rule(id="drop", metric="pressure_drop", max="80 kPa"),
    ]
    return write_report(tmp_path_factory.mktemp("plant"), lines, rules)


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        if started is None:
            pytest.skip("Chromium is not installed")
        yield started


@pytest.fixture(scope="module")
def tab(browser, plant):
    with open_report(browser, plant) as opened:
        yield opened


@pytest.fixture
def page(tab, plant):
    """Loading again takes far less time than a new tab."""
    tab.goto(plant)
    return tab


def listed(page):
    return page.locator("#line-table tbody a").all_text_contents()


def heading(page):
    return page.locator("#viewer[open] h3")


def test_the_index_filters_searches_and_sorts_all_lines_a_page_at_a_time(page):
    assert len(listed(page)) == 100
    page.select_option("#filter-outcome", "fail")
    assert page.inner_text("#match-count") == f"6 of {TOTAL} lines match"
    page.select_option("#filter-rule", "drop")
    assert listed(page) == ["long"]
    page.select_option("#filter-rule", "speed")
    page.select_option("#filter-service", "steam")
    assert listed(page) == ["L-210", "L-207"]
    page.click("#clear")
    for words, found in {
        "STEAM l-20": ["L-207", "L-204", "L-201"],
        "<!-- <img": ODD_IDS,
    }.items():
        page.fill("#search", words)
        assert listed(page) == found
    page.fill("#search", "")
    page.click("[data-sort=margin]")
    assert [n for n in listed(page) if n != "long"] == [f"L-{n}" for n in range(210, 111, -1)]
    page.click("[data-sort=margin]")
    assert listed(page)[:11] == [f"L-{n}" for n in range(1, 12)]
    page.click("#index button:text-is('Last')")
    assert listed(page)[-1] == "idle"


def test_every_line_has_a_sheet_and_those_that_failed_have_the_calculation(page, plant):
    page.goto(plant + "#line=L-100")
    expect(heading(page)).to_have_text("PASSL-100")
    text = " ".join(page.inner_text("#viewed").split())
    assert f"PASS {INLET_VELOCITY:.2f} m/s" in text
    assert "Flow 1.0 kg/s 3600 kg/h" in text
    assert "Mass flow kg/h 3600" in text
    assert "linegate explain" in text
    page.click("#close-sheet")
    page.click("#findings a:has-text('L-208')")
    expect(heading(page)).to_have_text("FAILL-208")
    assert page.locator("#viewed figure svg").count() == 3
    assert "Advice:" in page.inner_text("#viewed")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert "Working for case low, in SI" in page.inner_text("#viewed")
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert "Working for case low, in SI" not in page.inner_text("#viewed")
    page.click("#viewed summary")
    assert "Working for case low, in SI" in page.inner_text("#viewed")


def test_links_hold_any_id_and_follow_the_history(page, plant):
    page.fill("#search", "onerror")
    links = page.eval_on_selector_all("#line-table tbody a", "all => all.map(a => a.href)")
    for link, name in zip(links, ODD_IDS, strict=True):
        page.goto(link)
        expect(heading(page)).to_have_text(f"PASS{name}")
    assert SCRIPT in page.inner_text("#viewed")
    page.go_back()
    expect(heading(page)).to_have_text(f"PASS{ODD_IDS[-2]}")
    page.go_forward()
    expect(heading(page)).to_have_text(f"PASS{ODD_IDS[-1]}")
    page.goto(plant + "#line=%gone")
    expect(page.locator("#viewed")).to_contain_text("no line with that id")
    page.goto("about:blank")
    page.goto(links[0])
    expect(heading(page)).to_have_text(f"PASS{ODD_IDS[0]}")


def test_the_keyboard_finds_a_line_opens_it_and_comes_back(page):
    page.keyboard.press("/")
    page.keyboard.type("idle")
    for _ in range(11):  # three filters, Clear and six headings come first
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#viewer[open]")).to_contain_text("is skipped: a spare")
    page.keyboard.press("Escape")
    expect(page.locator("#line-table a")).to_be_focused()
    assert "#line" not in page.url


def test_many_findings_are_paged_by_the_script_and_all_read_without_it(browser, tmp_path):
    rules = [velocity_rule(id=f"r{n}", max=f"{n / 10} m/s") for n in range(1, 71)]
    address = write_report(tmp_path, [gas_line(id=f"L-{n}") for n in range(3)], rules)
    with open_report(browser, address) as page:
        assert page.locator("#findings .joined").count() == 100
        page.click("#findings button:text-is('Last')")
        assert page.locator("#findings .joined").count() == 10
        assert page.locator("#findings table a").last.get_attribute("href").startswith("#line=L-")
        page.click("#line-table tbody tr:nth-child(2) td:nth-child(3)")
        expect(heading(page)).to_have_text("FAILL-1")
        page.go_back()
        expect(heading(page)).to_have_count(0)
        page.emulate_media(media="print")
        assert page.locator(".sheet:visible").count() == 3
    with open_report(browser, address, java_script_enabled=False) as page:
        assert len(re.findall(r"\d% over", page.inner_text("#findings"))) == 210
        assert page.inner_text(".verdict").startswith("FAIL")
        assert page.inner_text("#sheets").count("Drop against flow is for") == 3


ROWS_AND_PARAGRAPHS = """sheet => [...sheet.querySelectorAll("tbody tr, p, li, summary, svg")]
    .flatMap(part => part.querySelector(".fact") ? [...part.querySelectorAll(".fact")] : part)
    .map(part => part.textContent.replace(/[\\s()]/g, ""))"""


def test_a_packed_sheet_says_all_that_one_in_the_page_does(browser, check, tmp_path, monkeypatch):
    cases = {"normal": {}, "low": {"flow": "0.5 kg/s"}, "peak": FAILING, "upset": BEYOND_CHOKE}
    result = check(
        gas_line(id="bad", flow="much"),
        gas_line(id="first", flow="0.7 kg/s"),
        gas_line(id="one", cases=cases, rise="30 m", meta={"Paint": "P-7"}, notes="Lagged"),
    )

    def shown(name, choice):
        (tmp_path / name).write_text(render_html(result, UnitSystem.US, choice), encoding="utf-8")
        with open_report(browser, f"{(tmp_path / name).as_uri()}#line=one") as page:
            expect(heading(page)).to_contain_text("one")
            assert "P-7" not in page.inner_text("#viewed")
            parts = set(page.eval_on_selector("#viewed", ROWS_AND_PARAGRAPHS))
        assert "PaintP-7" in parts
        return parts

    in_page, short = shown("page.html", "all"), shown("short.html", "none")
    monkeypatch.setattr(screen_page, "_SMALL_PACKAGE", 0)
    packed = shown("packed.html", "all")
    assert len(in_page) > 80
    assert in_page <= packed
    assert len(short & packed) > 50
    assert {text[:14] for text in short - packed} == {"Thisshortsheet", "isothermal"}


def test_a_line_that_warns_only_of_its_length_says_so_beside_its_margin(browser, check, tmp_path):
    result, report = check(gas_line(length=None)), tmp_path / "report.html"
    report.write_text(render_html(result, result.units), encoding="utf-8")
    with open_report(browser, report.as_uri()) as page:
        row = " ".join(page.inner_text("#line-table tbody").split())
    assert "WARN no length" in row
    assert "to spare" in row
