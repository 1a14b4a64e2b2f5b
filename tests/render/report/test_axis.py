from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from checker.render.report.axis import Axis

values = st.lists(st.floats(-1e9, 1e9), min_size=1, max_size=5)


@pytest.mark.parametrize(
    ("data", "labels"),
    [
        ([0, 500], ["0", "100", "200", "300", "400", "500"]),
        ([6.71, 6.99], ["6.7", "6.8", "6.9", "7.0"]),
        ([-30, 45], ["-40", "-20", "0", "20", "40", "60"]),
        ([0, 3600], ["0", "1000", "2000", "3000", "4000"]),
        ([0, 0], ["0.0", "0.2", "0.4", "0.6", "0.8", "1.0"]),
    ],
)
def test_ticks_are_round_numbers(data, labels):
    axis = Axis.covering("", data)
    assert axis.labels() == labels


@given(values)
def test_every_value_lies_on_the_axis(data):
    axis = Axis.covering("", data)
    assert all(-1e-6 <= axis.share(value) <= 1 + 1e-6 for value in data)
    assert 2 <= len(axis.ticks) <= 7


@given(values)
def test_labels_differ_and_tell_the_value_of_their_tick(data):
    axis = Axis.covering("", data)
    read = list(map(float, axis.labels()))
    assert all(lower < higher for lower, higher in pairwise(read))
    assert read == pytest.approx(axis.ticks, rel=1e-9, abs=0)


def test_round_off_is_not_drawn_as_a_trend():
    axis = Axis.covering("", [7.0, 7.0 + 1e-12])
    assert axis.share(7.0 + 1e-12) - axis.share(7.0) < 1e-6
