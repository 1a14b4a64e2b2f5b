"""Set pressures, lost pressure, and inputs that stretch the model."""

from pathlib import Path

import pytest

from checker.judge.definitions import meaning
from checker.judge.packs import load_rules
from checker.releases.corrections import Correction, noting_corrections
from checker.releases.earlier import EARLIER_RELEASES, replaying
from tests.support.cli import linegate
from tests.support.nodes import flare
from tests.support.outcomes import WATER, checked, findings
from tests.support.specs import gas_line, velocity_rule, write_pack, write_yaml

pytestmark = pytest.mark.usefixtures("no_advice")

NITROGEN = {"id": "L-1", "fluid": "nitrogen", "temperature": "20 degC", "schedule": 40}
TAILPIPE = NITROGEN | {"service": "relief", "set_pressure": "3 barg", "size": 3, "length": "150 m"}
TAILPIPE |= {"flow": "4000 kg/h", "outlet_pressure": "0 barg"}
INLET = NITROGEN | {"service": "relief-inlet", "set_pressure": "10 barg", "size": 2}
INLET |= {"length": "30 m", "flow": "6000 kg/h", "inlet_pressure": "11 barg"}
VALVE = gas_line(
    fluid={"density": "965.4 kg/m3", "viscosity": "0.31 cP", "vapor_pressure": "70.1 kPa(a)"},
    inner_diameter="300 mm",
    length="1 m",
    flow=None,
    inlet_pressure="680 kPa(a)",
    outlet_pressure="220 kPa(a)",
    fittings={"FV": {"kv": 238}},
)


@pytest.mark.parametrize("packs", [(), ("default", "relief"), ("relief", "default")])
def test_relief_lines_get_each_relief_rule_once(tmp_path, packs):
    run = checked(tmp_path, TAILPIPE, INLET | {"id": "L-2"}, packs=packs)
    assert run.code == 1
    assert set(findings(run)) == {"relief-back-pressure-conventional", "line-set-pressure"}
    assert findings(run, 1) == {"relief-inlet-loss": "fail"}


def test_the_default_pack_has_the_relief_rules_word_for_word():
    default, relief = (load_rules([name], Path()).rules for name in ("default", "relief"))
    wanted = {rule.id: meaning(rule) for rule in relief if "set_pressure" in rule.limit_variables}
    assert len(wanted) == 7
    assert wanted == {rule.id: meaning(rule) for rule in default if rule.id in wanted}


@pytest.mark.parametrize("extends", [["default"], ["relief"], ["default", "relief"]])
def test_a_change_to_a_relief_rule_holds_beside_both_packs(tmp_path, extends):
    write_pack(tmp_path / "h.yaml", {"id": "relief-inlet-loss", "max": "3 bar"}, extends=extends)
    for packs in (("default", "relief", "h.yaml"), ("h.yaml", "relief", "default")):
        assert checked(tmp_path, INLET, packs=packs).code == 0


@pytest.mark.parametrize("pack", ["default@1", "house.yaml"])
def test_a_set_pressure_never_passes_unjudged(tmp_path, pack):
    write_pack(tmp_path / "house.yaml", velocity_rule(max="300 m/s"))
    assert findings(checked(tmp_path, TAILPIPE, packs=[pack]))["line-set-pressure"] == "fail"
    for line in (INLET, TAILPIPE | {"set_pressure": "5 barg"}):
        assert findings(checked(tmp_path, line, packs=[pack]))["set-pressure-judged"] == (
            "not-evaluated"
        )


def test_an_inlet_line_without_a_length_does_not_pass(tmp_path):
    assert checked(tmp_path, INLET | {"length": None}).code == 2


@pytest.mark.parametrize(("setting", "code"), [("25 barg", 0), ("15 barg", 1)])
def test_a_valve_node_gets_the_relief_rules_by_default(tmp_path, setting, code):
    write_yaml(tmp_path / "a.yaml", networks=[flare({"set_pressure": setting})])
    assert linegate(tmp_path, "check").code == code


@pytest.mark.parametrize(
    ("line", "corrections"),
    [
        (TAILPIPE, {Correction.RELIEF_LINES}),
        (INLET, {Correction.RELIEF_LINES}),
        (INLET | {"size": 6}, set()),
        (VALVE, {Correction.VALVE_CHOKING}),
        (gas_line(service="releif"), {Correction.NEAR_MISSES}),
        (gas_line(friction=0.01, cases={"a": {}, "b": {"skip": "TBD"}}), set()),
    ],
)
def test_a_replay_corrects_only_a_pass_that_was_wrong(tmp_path, line, corrections):
    with replaying(EARLIER_RELEASES["0.1.0"]), noting_corrections() as met:
        run = checked(tmp_path, line)
    assert (met, run.code) == (corrections, 2 if corrections else 0)
    assert "built-in/relief.yaml" not in run.stdout


AIR = NITROGEN | {"fluid": "air", "size": 2, "length": "100 m", "flow": "13 kg/h"}
PIPED = NITROGEN | {"fluid": "water", "size": 4, "length": "10 m", "flow": "60 m3/h"}
LIFT = PIPED | {"temperature": "80 degC", "inlet_pressure": "0 barg"}
LOW_GAS = AIR | {"fluid": "methane", "size": 1, "flow": "15 Nm3/h"}
BOILING = PIPED | {"temperature": "saturated", "phase": "liquid", "inlet_pressure": "1 barg"}


@pytest.mark.parametrize(
    ("line", "warning"),
    [
        (AIR | {"inlet_pressure": "55 mbara"}, "vacuum-loss"),
        (AIR | {"inlet_pressure": "55 mbara", "size": 4}, None),
        (LOW_GAS | {"inlet_pressure": "21 mbarg"}, "ends-below-atmosphere"),
        (LOW_GAS | {"outlet_pressure": "0 barg"}, None),
        (PIPED | {"length": "800 m", "flow": "70 m3/h", "inlet_pressure": "3.3 barg"},
         "ends-below-atmosphere"),
        (LIFT | {"rise": "5.2 m"}, "near-vapor-pressure"),
        (LIFT | {"rise": "3 m"}, None),
        (LIFT | {"fluid": WATER, "rise": "9.6 m"}, "near-vapor-pressure"),
        (BOILING | {"rise": "-3 m"}, None),
    ],
)  # fmt: skip
def test_only_a_line_that_loses_its_pressure_warns(tmp_path, line, warning):
    assert findings(checked(tmp_path, line)) == ({warning: "warn"} if warning else {})
    assert findings(checked(tmp_path, line, packs=["default@1"])) == {}


OIL = PIPED | {"fluid": {"density": "900 kg/m3", "viscosity": "300 cP"}, "size": 3}
OIL |= {"flow": "20 m3/h", "inlet_pressure": "5 barg"}


@pytest.mark.parametrize(
    ("line", "outcome"),
    [
        (OIL | {"friction": 0.02}, "warn"),
        (gas_line(friction=0.012), "warn"),  # Moody's chart gives 0.017
        (gas_line(friction=0.016), None),
        (gas_line(friction=0.025), None),
    ],
)
def test_a_fixed_friction_factor_must_suit_the_flow(tmp_path, line, outcome):
    assert findings(checked(tmp_path, line)).get("friction-in-range") == outcome


@pytest.mark.parametrize("changes", [{}, {"outlet_pressure": "430 kPa(a)"}])
def test_a_valve_that_chokes_at_an_fl_of_0_6_is_not_evaluated(tmp_path, changes):
    assert findings(checked(tmp_path, VALVE | changes))["valve-in-model"] == "not-evaluated"


@pytest.mark.parametrize("text", ["TBD", "t.b.c.", "(TBA)", "HOLD 3", "To be confirmed", "TODO"])
def test_a_placeholder_skips_nothing(tmp_path, text):
    run = checked(tmp_path, gas_line(), gas_line(id="L-2", skip=text))
    assert run.code == 2
    assert "is only a placeholder" in run.stdout


def test_a_reason_may_begin_like_a_placeholder(tmp_path):
    assert checked(tmp_path, gas_line(), gas_line(id="L-2", skip="Holding tank drain")).code == 0


# The drop takes 460 / (680 - 70.1) = 75% of the margin: FL = 0.6 chokes at 36%, and 0.9 at 81%.
@pytest.mark.parametrize(
    ("item", "outcome"),
    [
        ({"kv": 238, "fl": 0.6}, "not-evaluated"),
        ({"kv": 238, "fl": 0.9}, "warn"),
        ({"drop": "460 kPa", "flow": "500 m3/h"}, "warn"),
    ],
)
def test_a_liquid_valve_is_held_to_its_own_recovery_factor(tmp_path, item, outcome):
    run = checked(tmp_path, VALVE | {"fittings": {"FV": item}})
    assert findings(run)["valve-in-model"] == outcome
