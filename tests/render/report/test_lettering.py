"""A character that the PDF's fonts lack is reported, and stays identifiable in the PDF."""

import pytest
from pypdf import PdfReader

from checker.problems import BadValueError
from checker.render.report import lettering
from checker.render.report.lacking import lacking_problems
from checker.render.report.listing import wrapped
from checker.render.report.network.labels import shortened
from checker.render.report.printing import weasy
from checker.run.check import run_check
from tests.support.cli import linegate
from tests.support.specs import gas_line, velocity_rule, write_pack, write_spec, write_yaml

ODD = "\U00050001"  # unassigned, so that no computer has a font for it
SPELT = "[U+50001]"


def test_the_pdf_gives_the_number_and_the_terminal_the_line_and_key(tmp_path):
    write_spec(tmp_path / "a.yaml", gas_line(id="L-7", to=f"Tank{ODD}"))
    run = linegate(tmp_path, "check", "--report=r.pdf", "--report=r.json")
    assert run.code == 0
    assert run.stderr.startswith("a.yaml:")
    assert 'warning: the key to of line "L-7"' in run.stderr and SPELT in run.stderr
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "r.pdf").pages)
    assert f"Tank{SPELT}" in text and ODD not in text
    assert "Unicode number" in " ".join(text.split())
    assert linegate(tmp_path, "verify", "r.pdf").code == 0


def test_each_place_of_a_users_text_is_named(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_yaml(tmp_path / "linegate.yaml", project={"name": ODD}, rules=["./house.yaml"])
    write_pack(tmp_path / "house.yaml", velocity_rule(title=ODD))
    network = {"id": "N", "nodes": [{"id": f"n{ODD}"}]}
    write_spec(tmp_path / f"{ODD}.yaml", gas_line(cases={ODD: {}}), networks=[network])
    write_yaml(tmp_path / "waivers.yaml", waivers=[{"line": "L-1", "reason": ODD}])
    (tmp_path / "list.csv").write_text(
        "Line No.,Fluid,Size,Flow [kg/h],Pressure [barg],Temperature [degC],From\n"
        f"W-1,water,4,100,6,25,{ODD}\n",
        encoding="utf-8",
    )
    problems = lacking_problems(frozenset(ODD), run_check(None))
    assert {(p.location.file, p.message.partition(" has what")[0]) for p in problems} == {
        ("linegate.yaml", "the key project.name"),
        ("house.yaml", 'the key title of rule "speed"'),
        (f"{ODD}.yaml", "the file's name"),
        (f"{ODD}.yaml", 'the name under cases of line "L-1"'),
        (f"{ODD}.yaml", f'the key id of node "n{ODD}"'),
        ("waivers.yaml", "the key waivers.reason"),
        ("list.csv", 'the key from of line "W-1"'),
    }
    assert "list.csv:G2" in {str(problem.location) for problem in problems}


def test_a_character_that_was_typed_nowhere_is_reported_too():
    [problem] = lacking_problems(frozenset(ODD))
    assert problem.location is None and SPELT in problem.message


def test_listings_and_labels_make_room_for_the_number():
    drawn = []

    def draw():
        drawn.append((wrapped(f"{ODD} {ODD} {ODD}", 80), shortened(ODD * 5)))
        return weasy.lay_out(lettering.spelt(f"<svg><text y='20'>{ODD}</text></svg>"), None)

    assert lettering.drawn_legibly(draw)[1] == {ODD}
    assert drawn[-1] == ([f"{SPELT} {SPELT}", SPELT], f"{SPELT}…{SPELT}")


def test_a_box_that_cannot_be_spelt_stops_the_pdf():
    with pytest.raises(BadValueError, match=r"U\+50001"):
        lettering.drawn_legibly(lambda: weasy.lay_out(f"<p>{ODD}", None))
