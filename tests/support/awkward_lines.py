"""Lines that strain a one-page sheet, each in its own way."""

from tests.support.specs import BEYOND_CHOKE, FAILING, gas_line
from tests.support.two_phase import flowline

LONG_ID = "AREA-20/UTILITIES/" + "INSTRUMENT-AIR-HEADER-" * 6 + "0001"
FITTINGS = {f"HV-{number}": {"k": 0.01} for number in range(150)}
SEGMENT = {"length": "5 m", "rise": "1 m", "fittings": {"gate-valve": 1}}
CASES = {f"at-{flow}": {"flow": f"{flow} kg/h"} for flow in range(1000, 13000, 1000)}
LONG_CASES = {"winter start-up with one compressor": FAILING, "Sommerspitzenlastbetrieb": {}}

AWKWARD = [
    gas_line(id="fittings", fittings=FITTINGS),
    gas_line(id="segments", length=None, segments=[SEGMENT] * 20, **FAILING),
    gas_line(
        id=LONG_ID,
        notes="See the minutes of the hazard review. " * 80,
        meta={f"Column {number}": f"Entry number {number} " * 3 for number in range(50)},
        cases=LONG_CASES,
    ),
    gas_line(id="cases", cases=CASES),
    gas_line(id="choked", cases={"normal": {}, "burst": BEYOND_CHOKE, "idle": {"skip": "Shut"}}),
    flowline(id="two-phase"),
]
