"""Nothing that was stated goes unused in silence, and what has no bearing makes no noise."""

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import checker
from checker.releases.corrections import Correction, noting_corrections
from checker.releases.earlier import EARLIER_RELEASES, replaying
from tests.support.cli import linegate
from tests.support.line_lists import GOOD, HEADER, PROJECT, check_csv, write_workbook
from tests.support.specs import gas_line, velocity_rule, write_pack, write_spec

pytestmark = pytest.mark.usefixtures("no_advice")

FAILING = "L-2,1,40,gas,500,7,30,100"
# Each of these alone fails the line that is otherwise sound.
BREAKING = {
    "MAWP [barg]": "5",
    "Design Pressure [barg]": "5",
    "Design Temp [degC]": "10",
    "Max Velocity [m/s]": "1",
    "Allowable Pressure Drop [bar]": "0.001",
    "Qmax [kg/h]": "7200",
    "Peak Flow [kg/h]": "7200",
}
ADMINISTRATIVE = {
    "Corr Allow": "1.6", "Corrosion Allowance [mm]": "3", "Upset Press": "9",
    "Upset Temp [degC]": "80", "Test Pressure [barg]": "15", "Hydrotest Press. (barg)": "22.5",
    "Test Med": "Water", "Insulation Type": "H", "Insulation Thk [mm]": "40", "Paint Code": "3",
    "Paint System": "2B", "Rev": "2", "Revision": "B", "Replaced Line No": "4-P-100",
    "To Line No": "6-P-7", "Velocity [m/s]": "1.9", "Calculated Velocity (m/s)": "1.9",
    "Standard Velocity (m/s)": "60", "dP [bar]": "0.01", "Re": "95000", "Solids [wt%]": "0.1",
    "Weight [kg]": "1600", "NDT %": "10", "PED Category": "2", "Flange Rating": "150",
    "Heat Tracing Temp [degC]": "40", "Area": "20", "Unit": "100", "Status": "IFC", "Stage": "2",
    "Date": "2026-01-05", "Project Phase": "2", "Quality Class": "3", "Flow Diagram": "20-001",
    "Max Ambient Temp [degC]": "45", "External Design Pressure [barg]": "1", "Test Pack": "12",
    "Stress Critical": "N", "Iso No": "1001", "Sheet": "1", "Flash Point [degC]": "60",
    "PWHT": "No", "Rating": "150", "Steam Out Temp [degC]": "150", "System No": "63",
    "Valve Tag": "100-V", "rho v2 [Pa]": "30",
}  # fmt: skip
NOTES = [
    "Notes:",
    "1. Sizes are preliminary.",
    "2. Lines 4, 6 and 8 are on hold until 2027.",
    "HOLD,awaiting vendor data",
    "NNF,normally no flow",
    "Rev,B,Date,2026-01-05",
    "Area 100",
    "Prepared by,Process engineer",
    "Total,,,,500,,,100",
    "Rev 2 issued 05 01 2026",
]


def project(folder, *rows, settings=""):
    (folder / "specs").mkdir(parents=True, exist_ok=True)
    (folder / "linegate.yaml").write_text(f"{PROJECT}specs: [specs]\n{settings}")
    (folder / "specs/good.csv").write_text("\n".join(rows or (HEADER, GOOD)), encoding="utf-8")
    return folder


def check(folder, *options):
    return linegate(folder, "check", "--format", "json", *options)


def fates(run):
    return [(entry["part"], entry["fate"]) for entry in run.record["not_checked"]]


def pasted(run):
    (problem,) = run.record["problems"]
    lines = problem["mend"].partition("version: 1):\n")[2]
    assert isinstance(yaml.safe_load(lines), dict)
    return lines


def table(*rows):
    return [row.split(",") for row in (HEADER, *rows)]


@pytest.mark.parametrize(
    "name",
    ["lines.csv", "old/lines.csv", "specs/lines.txt", "specs/lines.csv.bak", "specs/lines",
     "specs/.lines.csv", "specs/.old/lines.csv", "specs/lines.numbers"],
)  # fmt: skip
def test_a_list_that_the_run_does_not_read_gets_a_warning(tmp_path, name):
    path = project(tmp_path) / name
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"{HEADER}\n{FAILING}\n")
    for paths in ((), (".",), ("specs",)):
        run = check(tmp_path, *paths)
        assert (run.code, fates(run)) == (0, [("file", "doubtful")])
    assert check(tmp_path, "--strict", "--report", "r.json").code == 1
    assert linegate(tmp_path, "verify", "r.json").code == 0
    assert check(project(tmp_path, settings=f'exclude: ["{name}"]'), "--strict").code == 0


def test_the_terminal_gives_a_mend_that_can_be_pasted(tmp_path):
    (project(tmp_path) / "specs/a.txt").write_text(f"{HEADER}\n{FAILING}\n")
    lines = linegate(tmp_path, "check").stdout.split("version: 1):\n")[1].split("\n\n")[0]
    assert check(project(tmp_path, settings=lines), "--strict").code == 0


def test_documents_beside_the_specs_make_no_noise(tmp_path):
    (project(tmp_path) / "README.md").write_text("lines:\n  - id: example\n")
    (tmp_path / "specs/notes.txt").write_text("Check the flow and pressure of line 4 in 2027.\n")
    assert check(tmp_path, "--report", "specs/r.json", "--report", "r.csv").code == 0
    run = check(tmp_path, "--strict")
    assert (run.code, fates(run)) == (0, [])


def test_a_pack_that_is_not_loaded_gets_a_warning(tmp_path):
    (project(tmp_path) / "rules").mkdir()
    write_pack(tmp_path / "rules/house.yaml", velocity_rule())
    assert fates(check(tmp_path)) == [("pack", "doubtful")]
    assert fates(check(project(tmp_path, settings="rules: [rules/house.yaml]"))) == []


@pytest.mark.parametrize(("names", "hidden"), [("sheets: {names: [A]}", ()), ("", ("B",))])
def test_a_sheet_that_is_left_out_gets_a_warning_until_it_is_set_aside(tmp_path, names, hidden):
    sheets = {"A": table(GOOD.replace("L-1", "L-3")), "B": table(FAILING)}
    write_workbook(project(tmp_path, settings=names) / "specs/list.xlsx", sheets, hidden=hidden)
    run = check(tmp_path)
    assert fates(run) == [("sheet", "doubtful")]
    run = check(project(tmp_path, settings=pasted(run)), "--strict")
    assert (run.code, fates(run)) == (0, [("sheet", "set-aside")])


@pytest.mark.parametrize(
    "meta",
    [{"max_velocity": "1 m/s"}, {"MAWP": "5 barg"}, {"peak flow": "9 kg/s"},
     {"limits": {"design_temperature": "10 degC"}}, {"vapour_fraction": "0.3"}],
)  # fmt: skip
def test_a_limit_or_a_flow_under_meta_stops_the_pass(tmp_path, meta):
    write_spec(project(tmp_path) / "specs/a.yaml", gas_line(id="A", meta=meta))
    run = check(tmp_path)
    assert (run.code, fates(run)) == (2, [("key", "blocking")])
    assert check(project(tmp_path, settings=pasted(run))).code == 0


def test_administrative_keys_under_meta_make_no_noise(tmp_path):
    write_spec(project(tmp_path) / "specs/a.yaml", gas_line(id="A", meta=ADMINISTRATIVE))
    assert check(tmp_path).record["problems"] == []


def test_every_output_says_what_was_not_checked(tmp_path):
    rows = f"{HEADER},<b>Paint", f"{GOOD},3", FAILING
    check_csv(tmp_path, *rows, settings="sheets: {ignore_rows: [L-2]}")
    run = linegate(tmp_path, "check", "list.csv", "--report", "r.html", "--report", "r.md")
    said = "Set aside by the project: 1 row (L-2)."
    assert run.stdout.split("\n\n")[-2].splitlines()[:2] == ["Not checked", f"  {said}"]
    page_one = (tmp_path / "r.html").read_text("utf-8").partition('id="findings"')[0]
    for text in (page_one, (tmp_path / "r.md").read_text("utf-8")):
        assert said in text
        assert "&lt;b&gt;Paint" in text
    row, _ = checker.check(tmp_path / "list.csv").not_checked
    assert isinstance(row, checker.Omission)
    assert (row.part, row.fate) == (checker.InputPart.ROW, checker.Fate.SET_ASIDE)


@st.composite
def misspelt(draw, header):
    at = draw(st.sampled_from([at for at, c in enumerate(header.split(" [")[0]) if c.isalpha()]))
    before, letter, after = header[:at], header[at], header[at + 1 :]
    swapped = after[:1] + letter + after[1:]
    return before + draw(st.sampled_from([after, 2 * letter + after, "x" + after, swapped]))


@settings(max_examples=120, derandomize=True, deadline=None)
@given(data=st.data())
def test_a_failing_design_with_one_part_disturbed_never_passes_in_silence(tmp_path_factory, data):
    folder = project(tmp_path_factory.mktemp("design"))
    column = data.draw(st.sampled_from(sorted(BREAKING)))
    headers = [*HEADER.split(","), column]
    sound = [*GOOD.replace("L-1", "L-3").split(","), ""]
    failing = [*GOOD.replace("L-1", "L-2").split(","), BREAKING[column]]
    rows, name, marks = [headers, sound, failing], "specs/list.csv", [","] * 3
    match data.draw(st.sampled_from(["file", "limit", "header", "blank", "row", "marks", "above"])):
        case "file":
            names = [
                "list.csv",
                "a/list.csv",
                "specs/.list.csv",
                "specs/list.txt",
                "specs/list.cvs",
            ]
            name = data.draw(st.sampled_from(names))
        case "limit":
            headers[-1] = data.draw(misspelt(column))
        case "header":
            at = data.draw(st.integers(0, len(headers) - 1))
            headers[at] = data.draw(misspelt(headers[at]))
        case "blank":
            headers[data.draw(st.integers(0, len(headers) - 1))] = ""
        case "row":
            marks[data.draw(st.integers(0, 2))] = data.draw(st.sampled_from("\t;|: "))
        case "marks":
            marks = [data.draw(st.sampled_from("\t;|: "))] * 3
        case "above":
            rows = [failing, headers, sound]
    (folder / name).parent.mkdir(exist_ok=True)
    text = "\n".join(mark.join(row) for mark, row in zip(marks, rows, strict=True))
    (folder / name).write_text(text, encoding="utf-8")
    run = check(folder)
    assert run.code or run.record["problems"], text


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    added=st.lists(st.sampled_from(sorted(ADMINISTRATIVE)), unique=True, min_size=8),
    notes=st.lists(st.sampled_from(NOTES), unique=True),
    order=st.randoms(use_true_random=False),
)
def test_administrative_columns_and_notes_still_pass_strict(tmp_path_factory, added, notes, order):
    cells = list(zip(HEADER.split(","), GOOD.split(","), strict=True))
    for name in added:
        cells.insert(order.randint(8 if notes else 0, len(cells)), (name, ADMINISTRATIVE[name]))
    rows = map(",".join, zip(*cells, strict=True))
    run = check(project(tmp_path_factory.mktemp("design"), "Line list", *rows, *notes), "--strict")
    assert (run.code, run.record["problems"]) == (0, [])


@pytest.mark.parametrize(
    ("column", "kept", "broken", "correction"),
    [
        ("Design Temp [degC]", "60", "10", Correction.STATED_LIMITS),
        ("MAWP [barg]", "10", "5", Correction.STATED_LIMITS),
        ("Qmax [kg/h]", "600", "7200", Correction.UNUSED_INPUT),
        ("Vapour Fraction", "1", "0.5", Correction.UNUSED_INPUT),
    ],
)
def test_a_replay_names_a_correction_only_where_the_column_matters(
    tmp_path, column, kept, broken, correction
):
    for cell, expected in ((kept, ("pass", set())), (broken, ("incomplete", {correction}))):
        project(tmp_path, f"{HEADER},{column}", f"{GOOD},{cell}")
        with replaying(EARLIER_RELEASES["0.1.0"]), noting_corrections() as met:
            result = checker.check(tmp_path)
        assert (result.verdict, met) == expected
        assert result.lines[0].description[f"meta.{column}"] == cell
