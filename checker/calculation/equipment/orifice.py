"""The steps of ISO 5167-2, for an orifice plate."""

from collections.abc import Iterator
from math import isnan

from checker.calculation.equipment import valve
from checker.calculation.equipment.item import Item
from checker.result.calculation import Step
from checker.solver.networks.links.orifice import LEAST_REYNOLDS, SMALL_PIPE, SMALLEST_PIPE

_COEFFICIENT = (
    "0.5961 + 0.0261 × {beta}² − 0.216 × {beta}^8 + 0.000521 × (1e6 × {beta} / {re})^0.7"
    " + (0.0188 + 0.0063 × (19000 × {beta} / {re})^0.8) × {beta}^3.5 × (1e6 / {re})^0.3"
)
_ROOT = "√(1 − {beta}^4 × (1 − {discharge_coefficient}²))"


def orifice_steps(item: Item) -> Iterator[Step]:
    if not item.has("beta"):
        return
    bore = item.given.bore
    pipe = item["outlet_bore"] if isnan(item["inlet_bore"]) else item["inlet_bore"]
    yield from item.drop_steps()
    yield from valve.gas_density_steps(item)
    if item["beta"]:
        yield item.step("Bore ratio", "β = d / D", "{d} / {pipe}", item["beta"], d=bore, pipe=pipe)
    yield item.step(
        "Reynolds number" + ("" if item["beta"] else "; with no line, D is its bore and β is 0"),
        "Re = 4 W / (π μ D)",
        "4 × {mass_flow} / (π × {viscosity} × {pipe})",
        item["reynolds"],
        pipe=pipe if item["beta"] else bore,
    )
    is_small = pipe < SMALL_PIPE
    yield item.step(
        "Discharge coefficient, corner taps (ISO 5167-2)"
        + f"; Re is taken as {LEAST_REYNOLDS:g}" * (item["reynolds"] < LEAST_REYNOLDS),
        "C = 0.5961 + 0.0261 β² − 0.216 β⁸ + 0.000521 (10⁶ β / Re)^0.7"
        " + (0.0188 + 0.0063 (19000 β / Re)^0.8) β^3.5 (10⁶ / Re)^0.3"
        + f" + 0.011 (0.75 − β) (2.8 − max(D, {SMALLEST_PIPE}) / 0.0254)"
        * is_small,
        _COEFFICIENT + " + 0.011 × (0.75 − {beta}) × (2.8 − {pipe} / 0.0254)" * is_small,
        item["discharge_coefficient"],
        re=max(item["reynolds"], LEAST_REYNOLDS),
        pipe=max(pipe, SMALLEST_PIPE),
    )
    throat = "{discharge_coefficient} × {beta}²"
    yield item.step(
        "Share of the drop between the taps that is lost for good",
        "s = (√(1 − β⁴ (1 − C²)) − C β²) / (√(1 − β⁴ (1 − C²)) + C β²)",
        f"({_ROOT} − {throat}) / ({_ROOT} + {throat})",
        item["permanent_share"],
    )
    yield from _choked_drop(item)
    counted = item["tap_drop"] * item["permanent_share"]
    is_whole = counted >= item.own_drop * (1 - 1e-9)
    yield item.step(
        "Drop between the taps" + ("" if is_whole else ", with Δp only as far as more flows"),
        "Δpt = Δp / s",
        "{counted} / {permanent_share}",
        item["tap_drop"],
        "Pa",
        counted=counted,
    )
    if item.is_gas:
        yield item.step(
            "Expansibility",
            "ε = 1 − (0.351 + 0.256 β⁴ + 0.93 β⁸) (1 − (1 − Δpt / p₁)^(1/γ))",
            "1 − (0.351 + 0.256 × {beta}^4 + 0.93 × {beta}^8)"
            " × (1 − (1 − {tap_drop} / {p1})^(1 / {gamma}))",
            item["y"],
        )
    yield item.step(
        "Flow",
        f"W = C {'ε ' * item.is_gas}(π d² / 4) √(2 ρ₁ Δpt / (1 − β⁴))",
        "{discharge_coefficient} × "
        + "{y} × " * item.is_gas
        + "π × {d}² / 4 × √(2 × {density} × {tap_drop} / (1 − {beta}^4))",
        item["mass_flow"],
        "kg/s",
        d=bore,
    )
    yield from valve.cavitation_steps(item)


def _choked_drop(item: Item) -> Iterator[Step]:
    if item.is_gas:
        title, equation = "Drop at which its jet is sonic", "s p₁ (1 − (2 / (γ + 1))^(γ / (γ − 1)))"
        numbers = "{p1} × (1 − (2 / ({gamma} + 1))^({gamma} / ({gamma} − 1)))"
    else:
        yield from valve.critical_ratio_steps(item)
        title, equation = "Drop at which it chokes" + valve.unknown_terms(item), "s (p₁ − FF pv)"
        numbers = "({p1} − {ff} × {pv})"
    numbers = "{permanent_share} × " + numbers
    yield item.step(title, f"Δpc = {equation}", numbers, item["choked_drop"], "Pa")
