import csv

import openpyxl
import pytest

from tests.support.cli import linegate
from tests.support.reported_circuits import lift, without_lines, written

REPORTS = ("check", "--report", "r.xlsx", "--report", "r.csv")


def csv_rows(folder):
    with (folder / "r.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["Line"]: row for row in csv.DictReader(file)}


def test_equipment_has_rows_of_results_and_a_sheet_for_vendors(tmp_path):
    written(tmp_path, lift({"npsh_required": "11 m", "service": "=1+1"}, {"fl": None}))
    linegate(tmp_path, *REPORTS)
    pump = csv_rows(tmp_path)["feed/P-1"]
    assert (pump["Verdict"], pump["Governing rule"]) == ("fail", "npsh-required")
    assert float(pump["Pump head (m)"]) == pytest.approx(52)
    assert pump["Remarks"].endswith("running pump")
    sheet = openpyxl.load_workbook(tmp_path / "r.xlsx")["Equipment"]
    header, *rows = sheet.values
    pump, valve = (dict(zip(header, row, strict=True)) for row in rows)
    assert pump["NPSH available (m)"] == pytest.approx(98000 / 9806.65)
    assert (pump["Service"], sheet.cell(2, header.index("Service") + 1).data_type) == ("=1+1", "s")
    assert valve["Kv needed"] == pytest.approx(33.37, abs=0.01)
    assert (valve["FL"], valve["Assumed"]) == (0.9, "Characteristic, FL")


def test_the_next_run_replaces_its_own_results_and_reads_no_lines_from_them(tmp_path):
    written(tmp_path, lift())
    first, second = (linegate(tmp_path, *REPORTS) for _ in range(2))
    assert (second.code, second.stderr) == (0, "")
    assert second.stdout.splitlines()[-1] == first.stdout.splitlines()[-1]


def test_equipment_alone_is_not_shown_as_nothing_evaluated(tmp_path):
    written(tmp_path, without_lines())
    assert linegate(tmp_path, *REPORTS).code == 0
    assert set(csv_rows(tmp_path)) == {"bare/main", "bare/user", "bare/PCV-1"}
