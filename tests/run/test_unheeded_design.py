"""What a list says of the pipe's design holds for every case, and for lines with no flow."""

import pytest

import checker
from checker.releases.earlier import EARLIER_RELEASES, replaying
from tests.run.test_unheeded import HEADER, ROW, csv, spec, warnings

STILL = "Line No.,NPS,Sch,Op. Press [barg],Op. Temp [degC],Design Press [barg],Design Temp [degC]"


def at_rest(folder, header, cell, row="10,40,16,-29/80"):
    path = csv(folder, f"{STILL},{header}", f"L-1,4,40,{row},{cell}")
    return checker.check(path, rules=["pressure-design"], strict=True)


def said(result):
    return " ".join(f"{problem.message} {problem.mend}" for problem in result.problems)


@pytest.mark.parametrize(
    ("key", "own", "looser", "stricter"),
    [
        ("design_pressure", "10 barg", "25 barg", "9 barg"),
        ("design_temperature", "60 degC", "null", "50 degC"),
        ("min_design_temperature", "0 degC", "-46 degC", "5 degC"),
    ],
)
def test_a_case_that_loosens_its_line(tmp_path, key, own, looser, stricter):
    def with_case(value):
        return spec(tmp_path, f"{key}: {own}, cases: {{a: {{}}, b: {{{key}: {value}}}}}")

    assert f'line\'s "{own}"' in warnings(with_case(looser))
    assert not warnings(with_case(stricter))


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(("header", "limit"), [("Max Velocity [m/s]", 5), ("MAWP [barg]", 6)])
def test_a_limit_on_one_row_holds_for_all(tmp_path, order, header, limit):
    def with_peak(own):
        rows = [f"{ROW},peak,{own}", f"N2-1,nitrogen,2,40,50,100,5,25,low,{limit}"]
        return csv(tmp_path, f"{HEADER},Case,{header}", *rows[::order])

    assert checker.check(with_peak("")).exit_code == 1
    assert "every row" in warnings(with_peak(20))


@pytest.mark.parametrize(
    ("header", "bearing", "quiet"),
    [
        ("Flange Rating", "PN10", "PN16"),
        ("Blowdown Temp [degC]", "-80", "-20"),
        ("Depressuring Temperature °C", "−46", "0"),
        ("Remarks", "Max 5 barg", "Max 12 barg"),
        ("Remarks", "Design temperature 30 C", "Design temperature 80 C"),
        ("Hydrotest [barg]", "18", "24"),
        ("Hydrostatic Test (psig)", "260", "350"),
    ],
)
def test_a_line_with_no_flow_is_weighed(tmp_path, header, bearing, quiet):
    assert at_rest(tmp_path, header, bearing).exit_code == 1
    assert at_rest(tmp_path, header, quiet).exit_code == 0


def test_a_class_is_rated_at_the_design_temperature(tmp_path):
    assert "Class 150" in said(at_rest(tmp_path, "Rating", "150#", "10,40,16,300"))
    assert not said(at_rest(tmp_path, "Rating", "150#", "10,40,16,80"))


@pytest.mark.parametrize(
    "header", ["Steam-out Temp", "Regeneration Temperature", "Upset Temp", "Temp. Upset"]
)
def test_a_passing_temperature_is_held_against_the_design(tmp_path, header):
    headers = f"{HEADER},Design Temp [degC],Material,{header} [degC]"
    assert "150 degC" in warnings(csv(tmp_path, headers, f"{ROW},40,carbon steel,150"))
    assert not warnings(csv(tmp_path, headers, f"{ROW},150,carbon steel,150"))


@pytest.mark.parametrize(
    ("note", "amount"),
    [
        ("up to 55 C in summer", "55 C"),
        ("Max. 55 C", "55 C"),
        ("steam out at 150 C", "150 C"),
        ("up to 12 barg at start-up", "12 barg"),
        ("up to 45 C in summer", ""),
        ("gaskets good for up to 200 C", ""),
        ("max allowable 80 C", ""),
    ],
)
def test_what_a_note_says_the_line_reaches_is_held_against_the_design(tmp_path, note, amount):
    headers = f"{HEADER},Design Temp [degC],Design Press [barg],Remarks"
    found = warnings(csv(tmp_path, headers, f"{ROW},50,10,{note}"))
    assert f"states {amount}:" in found if amount else not found


@pytest.mark.parametrize(
    ("design", "header", "cell"),
    [
        ("-0.2/3.5", "Rev", "A"),
        ("3.5/HV", "Rev", "A"),
        ("3.5", "External Design Pressure [barg]", "0.2"),
        ("3.5", "Vacuum Design [bara]", "0.5"),
        ("3.5", "Min Design Pressure [barg]", "-0.2"),
    ],
)
def test_a_pressure_below_the_lowest_of_the_design(tmp_path, design, header, cell):
    assert "goes below" in said(at_rest(tmp_path, header, cell, f"-0.9,40,{design},80"))
    assert not said(at_rest(tmp_path, header, cell, f"-0.1,40,{design},80"))
    assert not said(at_rest(tmp_path, "Rev", "A", "-0.9,40,FV/3.5,80"))


@pytest.mark.parametrize("header", ["Weld Efficiency", "Seam Factor"])
def test_a_joint_factor_in_other_words(tmp_path, header):
    headers = f"Allowable Stress [MPa],Corr Allow [mm],{header}"
    assert at_rest(tmp_path, headers, "138,4.5,0.6").exit_code == 1
    assert at_rest(tmp_path, headers, "138,4.5,1").exit_code == 0


@pytest.mark.parametrize("mark", ["(Note 1)", "see note 1", "[Notes 1, 2]", "barg (note 1)"])
def test_a_value_with_a_footnote_mark_is_read(tmp_path, mark):
    headers = f"{HEADER},Design Press [barg]"
    assert checker.check(csv(tmp_path, headers, f'{ROW},"6 {mark}"')).exit_code == 1
    path = csv(tmp_path, headers, f'{ROW},"16 {mark}"')
    assert checker.check(path, strict=True).exit_code == 0
    assert not checker.check(path).not_checked
    with replaying(EARLIER_RELEASES["0.1.0"]):
        assert checker.check(path).exit_code == 2


def test_a_mark_in_a_cell_cites_its_footnote(tmp_path):
    rows = f"{ROW} (Note 2),", "N2-2,nitrogen,2,40,50,100,7,25,see note 2", "Note 2: max 5 m/s"
    assert "N2-1" in warnings(csv(tmp_path, f"{HEADER},Notes", *rows))


def test_a_refused_limit_is_no_blank(tmp_path):
    result = checker.check(csv(tmp_path, f"{HEADER},Design Press [barg]", f"{ROW},16*"))
    assert result.exit_code == 2
    assert not [entry for entry in result.not_checked if entry.fate == "not-stated"]


@pytest.mark.parametrize(("header", "cell"), [("Reduced To", "1 in"), ("Reducer Size", "DN25")])
def test_a_reduced_size_is_no_count_of_fittings(tmp_path, header, cell):
    mends = said(checker.check(csv(tmp_path, f"{HEADER},{header}", f"{ROW},{cell}")))
    assert "segments" in mends
    assert "elbow" not in mends


def joined(folder, by, table, header, cell):
    (folder / "j.csv").write_text(table)
    settings = f"version: 1\nsheets: {{join: [{{file: j.csv, by: {by}}}]}}"
    (folder / "linegate.yaml").write_text(settings)
    return checker.check(csv(folder, f"{HEADER},{header}", f"{ROW},{cell}"))


@pytest.mark.parametrize("header", ["Max Pressure [barg]", "Max Temp [degC]"])
def test_a_class_s_maximum_is_not_offered_as_a_condition(tmp_path, header):
    result = joined(tmp_path, "pipe_class", f"Pipe Class,{header}\nA1,5", "Pipe Class", "A1")
    assert result.exit_code == 2
    assert "put Design in its header" in said(result)
    assert len(result.problems) == 1


@pytest.mark.parametrize("cell", ["101/102", "1O1"])
def test_a_line_whose_stream_is_in_no_table(tmp_path, cell):
    result = joined(tmp_path, "stream", "Stream,Temperature [degC]\n101,25", "Stream", cell)
    (place,) = (each.location for each in result.problems if cell in each.message)
    assert (place.file.endswith("a.csv"), place.cell) == (True, "I2")


def test_a_class_that_the_table_of_classes_lacks(tmp_path):
    table = "Pipe Class,Design Press [barg]\nA1,10"
    assert 'class "A2" is in no' in said(joined(tmp_path, "pipe_class", table, "Pipe Class", "A2"))
    assert not said(joined(tmp_path, "pipe_class", table, "Pipe Class", "A1"))


@pytest.mark.parametrize(
    "table", ["Stream,Temperature [degC]\n1,25", "Stream,1\nTemperature [degC],25\nPhase,gas"]
)
def test_a_title_over_a_joined_table(tmp_path, table):
    assert "5 m/s" in said(joined(tmp_path, "stream", f"Max 5 m/s\n\n{table}", "Stream", "1"))
    assert not said(joined(tmp_path, "stream", f"Max 20 m/s\n\n{table}", "Stream", "1"))


@pytest.mark.parametrize("note", ["Sch XXS", "use schedule 160"])
def test_a_schedule_in_words_where_one_is_assumed(tmp_path, note):
    (tmp_path / "linegate.yaml").write_text("version: 1\nassume: [schedule]")
    bare = ROW.replace(",40,", ",,")
    assert "a wall" in warnings(csv(tmp_path, f"{HEADER},Remarks", f"{bare},{note}"))
    assert not warnings(csv(tmp_path, f"{HEADER},Remarks", f"{ROW},{note}"))


@pytest.mark.parametrize(
    ("node", "top", "bearing", "quiet"),
    [
        ("notes: needs at least @ barg", "tags: [a]", "6.99", "6"),
        ("meta: {min_pressure: @ barg}", "tags: [a]", "6.99", "6"),
        ("notes: peak @ Nm3/h", "tags: [a]", "2000", "400"),
        ("tags: [a]", "design_pressure: 9 barg, cases: {a: {design_pressure: @ barg}}", "12", "8"),
    ],
)
def test_what_a_network_states_and_no_check_enforces(tmp_path, node, top, bearing, quiet):
    def network(value):
        text = (
            "version: 1\nnetworks:\n- {id: N, fluid: nitrogen, temperature: 25 degC, "
            f"{top}, nodes: [{{id: S, pressure: 7 barg}}, {{id: U, demand: 400 Nm3/h, {node}}}], "
            "lines: [{id: A, from: S, to: U, size: 2, schedule: 40, length: 50 m}]}"
        )
        (tmp_path / "a.yaml").write_text(text.replace("@", value))
        return tmp_path / "a.yaml"

    assert warnings(network(bearing))
    assert not warnings(network(quiet))
