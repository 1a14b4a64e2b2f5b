"""A model that is read key by key accepts and refuses what pydantic does."""

from typing import Annotated

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st
from pydantic import Field, ValidationError, field_validator, model_validator

from checker.read.models.fields import Model, Name, Names, Pressure, number, refuse_alternatives
from checker.read.models.key_by_key import KeyByKey
from checker.read.models.line import Line, LineKeys
from checker.units.kinds import Notation


class Inner(Model):
    k: Annotated[float, number(minimum=0)]


class Whole(Model):
    id: Name
    from_: Name | None = Field(None, alias="from")
    pressure: Pressure | None = None
    k: Annotated[float, number(minimum=0)] | None = None
    tags: Names | None = None
    inner: Inner | None = None
    parts: list[Inner] = Field(default_factory=list, min_length=1)

    @model_validator(mode="after")
    def _has_one(self):
        refuse_alternatives(self, ("pressure", "k"))
        return self


class Sparse(Whole, KeyByKey):
    pass


KEYS = st.sampled_from(["id", "from", "from_", "pressure", "k", "tags", "inner", "parts", "odd"])
VALUES = st.sampled_from(
    [None, "", " a ", "0", "1,5", "-1", "7 barg", [], ["a"], [{"k": "1"}, {}], {"k": "2"}, {}]
)
GOOD = {"id": "a", "from": "b", "pressure": "7 barg", "k": "0", "tags": "a", "inner": {"k": "1"}}
MOSTLY_GOOD = st.builds(
    lambda keys, others: {key: GOOD[key] for key in ("id", *keys)} | others,
    st.lists(st.sampled_from(list(GOOD))),
    st.dictionaries(KEYS, VALUES, max_size=2),
)


def outcome(model, data, notation):
    try:
        read = model.read(data, notation)
    except ValidationError as error:
        return [(e["type"], e["loc"], str(e.get("ctx", {}).get("error"))) for e in error.errors()]
    return read.given_keys(), {name: getattr(read, name) for name in model.model_fields}


@seed(1)
@settings(max_examples=300, deadline=None)
@given(MOSTLY_GOOD | st.dictionaries(KEYS, VALUES) | VALUES, st.sampled_from([None, "comma"]))
def test_it_gives_the_values_and_the_errors_that_pydantic_gives(data, decimal):
    notation = Notation(decimal=decimal)
    assert outcome(Sparse, data, notation) == outcome(Whole, data, notation)


def test_a_text_is_read_again_under_another_notation():
    bases = ("gauge", "absolute", "gauge")
    read = [LineKeys.read({"inlet_pressure": "7 bar"}, Notation(pressure_basis=b)) for b in bases]
    assert [keys.inlet_pressure.absolute(1e5) for keys in read] == [8e5, 7e5, 8e5]


def test_each_bad_case_and_bad_name_has_its_own_place():
    cases = {"a": {"flow": "much"}, "": None, "c": "text", "d": None}
    with pytest.raises(ValidationError) as refusal:
        Line.read({"id": "L", "cases": cases}, Notation())
    places = [error["loc"][1:] for error in refusal.value.errors()]
    assert places == [("a", "flow"), ("", "[key]"), ("c",)]


def test_a_validator_that_would_not_be_run_is_refused():
    class Guarded(KeyByKey):
        k: Name | None = None

        @field_validator("k")
        @classmethod
        def _same(cls, value):
            return value

    with pytest.raises(TypeError, match="would not be run"):
        Guarded.read({}, Notation())
