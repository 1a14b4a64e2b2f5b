import pytest

from tests.diff.test_networks import compared
from tests.support.duties import curve, feed, item_rule, item_waiver, let_down, lift, with_item
from tests.support.nodes import write_plant
from tests.support.revisions import commit, diff, kinds

SHORT = lift(npsh_required="11 m")
BLOCKED = {"normal": {}, "blocked": {"FV": {"closed": True}}}
TRIPPED = {"P": {"closed": True}, "FV": {"closed": True}}


def on_curve(middle):
    points = curve(60, 52, 40, npsh_required=["2 m", middle, "14 m"])
    return lift(curve=points, npsh_required=None)


@pytest.mark.parametrize(
    ("before", "after", "kind"),
    [
        (SHORT, lift(), "requirement-loosened"),
        (SHORT, lift(npsh_required=None), "requirement-removed"),
        (SHORT, with_item(lift(), "P", id="P-101"), "requirement-loosened"),
        (SHORT, lift() | {"id": "renamed"}, "requirement-loosened"),
        (on_curve("11 m"), on_curve("9 m"), "requirement-loosened"),
        (SHORT, on_curve("9 m"), "requirement-loosened"),
        (SHORT, lift(npsh_required="11 m", closed=True), "closed"),
        (SHORT, lift(npsh_required="11 m", speed=0), "closed"),
        (feed(), feed({"closed": True}), "closed"),
        (feed(), feed(valve={"flow": "30 m3/h"}), "requirement-loosened"),
        (feed(), feed(valve={"flow": "10 kg/s"}), "requirement-loosened"),
        (feed(), feed(valve={"flow": None, "opening": "45 %"}), "requirement-removed"),
        (lift(), lift(curve=None, flow="40 m3/h"), "requirement-removed"),
        (let_down(3.9), let_down(3.9, outlet_pressure="3 bara"), "requirement-loosened"),
        (lift(npsh_required="11 m", speed="fast"), lift(), "not-comparable"),
        (feed() | {"cases": BLOCKED}, feed() | {"cases": BLOCKED | {"blocked": {}}}, "case-eased"),
        (feed() | {"cases": BLOCKED}, feed() | {"cases": {"normal": {}, "b": {}}}, "case-removed"),
    ],
)
def test_asking_less_of_equipment_is_a_weakening(tmp_path, before, after, kind):
    run = compared(tmp_path, before, after, "--fail-on", "weakened")
    assert run.code == 1
    assert kind in kinds(run)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (SHORT, SHORT),
        (SHORT, with_item(SHORT, "P", id="P-101")),
        (lift(), lift(npsh_required="4 m")),
        (feed(), feed(valve={"flow": "41 m3/h", "kv": 70})),
        (lift(curve=None, flow="39 m3/h"), lift()),
        (feed(), feed() | {"cases": {"design": {}, "trip": TRIPPED}}),
    ],
)
def test_asking_as_much_or_more_is_none(tmp_path, before, after):
    run = compared(tmp_path, before, after, "--fail-on", "new,weakened", packs=["default"])
    assert (run.code, kinds(run)) == (0, [])


def test_a_pump_that_newly_fails_blocks(tmp_path):
    run = compared(tmp_path, lift(), SHORT, "--fail-on", "new")
    (change,) = run.record["newly_failing"]
    assert (run.code, change["equipment"], change["rule"]) == (1, "P", "npsh-required")


def test_a_pump_that_leaves_its_curve_cannot_be_checked(tmp_path):
    assert compared(tmp_path, lift(), lift(head=30), "--fail-on", "new").code == 2


def test_new_and_gone_equipment_are_listed(tmp_path):
    run = compared(tmp_path, lift(), let_down())
    assert run.record["new_equipment"] == [{"network": "net", "equipment": "V"}]
    assert run.record["gone_equipment"] == [{"network": "net", "equipment": "P"}]


def test_a_pump_that_drops_its_tag_escapes_a_rule(tmp_path):
    rule = item_rule(metric="npsh_margin", min="8 m", when={"tags": "hot"})
    assert kinds(compared(tmp_path, lift(tags=["hot"]), lift(), rules=[rule])) == ["rule-escaped"]


def test_a_waiver_on_equipment_that_accepts_less_npsh_is_extended(tmp_path):
    write_plant(tmp_path, SHORT, waivers=[item_waiver()])
    commit(tmp_path)
    write_plant(tmp_path, SHORT, waivers=[item_waiver(accepted="9 m")])
    assert kinds(diff(tmp_path)) == ["waiver-extended"]


def test_equipment_whose_file_is_no_longer_read_has_left_the_gate(tmp_path):
    write_plant(tmp_path, SHORT)
    commit(tmp_path)
    (tmp_path / "specs/net.yaml").rename(tmp_path / "net.txt")
    write_plant(tmp_path, let_down() | {"id": "other"})
    assert kinds(diff(tmp_path)) == ["line-excluded"]
