"""`@frozen` is held against the standard `@dataclass(frozen=True)`."""

import copy
import inspect
from dataclasses import FrozenInstanceError, asdict, dataclass, field, replace
from functools import partial

import pytest

import checker
from checker.frozen import frozen


def classes(decorate):
    @decorate()
    class Base:
        name: str
        size: float = 4.0
        tags: tuple = field(default_factory=tuple)
        raw: bytes = field(default=b"", repr=False, compare=False)
        seen: list = field(default_factory=list, init=False, compare=False)

        def __post_init__(self):
            self.seen.append(self.name)

    @decorate(kw_only=True)
    class Extended(Base):
        rise: float

    return Base, Extended


@pytest.fixture(params=[False, True], ids=["dict", "slots"])
def both(request):
    ours, standard = (partial(each, slots=request.param) for each in (frozen, dataclass))
    return classes(ours), classes(partial(standard, frozen=True))


def observed(base, extended):
    made = [
        base("a"), base("a", raw=b"x"), base("a", 2.0, ("t",)), extended("a", rise=1.0),
        extended(name="a", rise=2.0), replace(base("b"), size=6.0), copy.deepcopy(base("a")),
    ]  # fmt: skip
    parameters = inspect.signature(extended).parameters.values()
    return (
        [(repr(one), asdict(one), hash(one), [one == other for other in made]) for one in made],
        [(each.name, each.kind, each.annotation) for each in parameters],
        made[0].seen is made[1].seen,
    )


def test_it_builds_shows_compares_and_copies_as_the_standard_one_does(both):
    ours, standard = both
    assert observed(*ours) == observed(*standard)


def test_it_refuses_a_change_and_a_wrong_call(both):
    (base, extended), _ = both
    with pytest.raises(FrozenInstanceError):
        base("a").size = 2.0
    with pytest.raises(FrozenInstanceError):
        del base("a").size
    with pytest.raises(TypeError, match="rise"):
        extended("a")
    with pytest.raises(TypeError, match="seen"):
        base("a", seen=[])


def test_without_eq_each_is_itself_and_a_class_keeps_its_own_methods():
    @frozen(eq=False)
    class Plain:
        name: str

    @frozen
    class Own:
        name: str

        def __hash__(self):
            return 7

    assert len({Plain("a"), Plain("a")}) == 2
    assert (hash(Own("a")), Own("a") == Own("a")) == (7, True)


def test_a_users_frozen_dataclass_may_extend_a_result():
    @dataclass(frozen=True)
    class Noted(checker.Check):
        note: str = ""

    assert Noted("a-rule", checker.Outcome.PASS, note="seen").rule == "a-rule"
