import re

import pytest

from tests.manual.pages import PAGES, name_of
from tests.support.cli import linegate

FILE = "linegate-manual.html"


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    assert "linegate manual" in linegate(folder, "init").stdout
    assert linegate(folder, "manual").stdout.startswith(f"wrote {FILE}\n")
    return folder


def test_it_holds_every_page_and_needs_no_other_file(project):
    html = (project / FILE).read_text(encoding="utf-8")
    assert sorted(re.findall('<section id="(.+?)"', html)) == sorted(map(name_of, PAGES))
    links = {link for link in re.findall('<a href="(.+?)"', html) if "://" not in link}
    assert "#docs/tutorial.md:8-sign-the-pdf" in links
    assert links <= {f"#{name}" for name in re.findall(' id="(.+?)"', html)}
    assert set(re.findall('<img src="(.+?),', html)) == {"data:image/png;base64"}
    assert "<!--" not in html


def test_a_project_that_holds_it_still_passes(project):
    assert linegate(project, "check", "--strict").code == 0


def test_it_replaces_an_earlier_manual_and_nothing_else(project, tmp_path):
    html = (project / FILE).read_bytes()
    (tmp_path / FILE).write_bytes(html[:200])
    assert linegate(tmp_path, "manual").code == 0
    assert (tmp_path / FILE).read_bytes() == html
    for name in ("notes.html", "list.xlsx"):
        (tmp_path / name).write_text("mine")
        run = linegate(tmp_path, "manual", "--output", name)
        assert run.code == 2 and f"cannot write {name}" in run.stderr
        assert (tmp_path / name).read_text() == "mine"


def test_the_help_leads_to_it(tmp_path):
    assert "\n    linegate manual " in linegate(tmp_path, "--help").stdout
