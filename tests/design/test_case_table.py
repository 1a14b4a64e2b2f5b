"""Columns that are built from shared parts are those of each row by itself."""

import numpy as np
import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from checker.design.case_table import CaseTable
from tests.support.resolving import design_of

SEGMENTS = [{"length": "1 m"}, {"length": "2 m", "rise": "1 m"}, {"length": "3 m", "k": 2}]
CASES = {
    "normal": {},
    "peak": {"flow": "2 kg/s"},
    "hot": {"temperature": "400 K", "max_velocity": "20 m/s"},
    "long": {"length": None, "segments": SEGMENTS},
    "noted": {"notes": "spare", "max_velocity": None},
}


@pytest.fixture(scope="module")
def cases():
    return design_of(cases=CASES).cases


@seed(1)
@settings(max_examples=60, deadline=None)
@given(st.lists(st.integers(0, len(CASES) - 1), max_size=12))
def test_any_choice_of_rows(cases, rows):
    chosen = [cases[row] for row in rows]
    table, segments = CaseTable(chosen), [part for case in chosen for part in case.pipe]

    assert table.column("flow").tolist() == [case.flow for case in chosen]
    assert table.column("fluid.temperature").tolist() == [c.fluid.temperature for c in chosen]
    assert table.segments.column("run.length").tolist() == [part.run.length for part in segments]
    assert table.segment_count.tolist() == [len(case.pipe) for case in chosen]
    assert table.key("notes") == ["spare" if row == 4 else None for row in rows]
    assert table.rows_giving("max_velocity") == [at for at, row in enumerate(rows) if row in (2, 4)]
    limits = [20.0 if row == 2 else np.nan for row in rows]
    np.testing.assert_array_equal(table.stated("max_velocity"), limits)
    several = table.alike_in("fluid", "pipe").where(lambda case: len(case.pipe) - 1)
    assert several == {at: 2 for at, row in enumerate(rows) if row == 3}
