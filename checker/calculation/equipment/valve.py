"""The steps of IEC 60534-2-1, for a control valve, a regulator or a check valve."""

from collections.abc import Iterator
from math import isnan

from checker.calculation.equipment.item import Item
from checker.model.equipment import RANGEABILITY, USUAL_CHARACTERISTIC, Characteristic
from checker.result.calculation import Step
from checker.solver.networks.links.device import Site
from checker.solver.networks.links.valve import reducer_losses

# The opening h from the share of the rated Kv: the equation, and the same for its numbers.
_OPENINGS = {
    Characteristic.LINEAR: ("Kv / Kvs", "{kv} / {rated}"),
    Characteristic.EQUAL_PERCENTAGE: (
        f"1 + ln(Kv / Kvs) / ln({RANGEABILITY:g})",
        f"1 + ln({{kv}} / {{rated}}) / ln({RANGEABILITY:g})",
    ),
    Characteristic.QUICK_OPENING: ("(Kv / Kvs)²", "({kv} / {rated})²"),
}


def valve_steps(item: Item) -> Iterator[Step]:
    yield from _at_its_duty(item)
    if (sized := item.if_large_enough) is not None:
        for step in _at_its_duty(sized):
            yield step._replace(title=f"If it were large enough: {step.title}")


def _at_its_duty(item: Item) -> Iterator[Step]:
    if not item["mass_flow"] > 0:
        return
    yield from item.drop_steps()
    if not item.has("kv"):
        return
    has_reducers = not isnan(item.given.size)
    if has_reducers:
        yield from _piping_factors(item)
    yield from (_of_gas if item.is_gas else _of_liquid)(item, has_reducers)
    factors = [name for name, counts in (("Fp", has_reducers), ("Y", item.is_gas)) if counts]
    symbols = "".join(f" / {name}" for name in factors)
    numbers = "".join(f" / {{{name.lower()}}}" for name in factors)
    title = "Kv needed" if item["required_kv"] == item["kv"] else "Kv wide open"
    counted = "Δpc, as it is choked" if item["choked_drop_share"] >= 1 else "Δp"
    yield item.step(
        f"{title} (IEC 60534-2-1); Δps is {counted}",
        f"Kv = 3600 W / √(ρ₀ ρ₁ Δps / 1 bar){symbols}, with ρ₀ that of water",
        "3600 × {mass_flow} / √(999.1 × {density} × {sizing_drop} / 100000)" + numbers,
        item["kv"],
        "m³/h",
    )
    if item["opening"] > 0:
        shape = item.given.characteristic or USUAL_CHARACTERISTIC
        equation, numbers = _OPENINGS[shape]
        title = f"Opening, {shape.replace('-', ' ')}, with Kvs the rated Kv"
        yield item.step(title, f"h = {equation}", numbers, item["opening"], rated=item.given.kv)
    yield from cavitation_steps(item)


def _piping_factors(item: Item) -> Iterator[Step]:
    size = item.given.size
    inlet, outlet = (
        size / item[end] if item[end] > size else 1.0 for end in ("inlet_bore", "outlet_bore")
    )
    before, after = reducer_losses(size, Site(0.0, item["inlet_bore"], item["outlet_bore"]))
    own = {"a": inlet, "b": outlet, "d": 1000 * size, "inlet_loss": before, "outlet_loss": after}
    yield item.step(
        "Inlet reducer, with a the valve's size over the line's bore",
        "ζ₁ = (1 − a²)² / 2 + 1 − a⁴",
        "(1 − {a}²)² / 2 + 1 − {a}^4",
        before,
        "",
        **own,
    )
    equation, numbers = "ζ₂ = (1 − b²)² − (1 − b⁴)", "(1 − {b}²)² − (1 − {b}^4)"
    yield item.step("Outlet expander, likewise", equation, numbers, after, "", **own)
    load = "({kv} / {d}²)²"
    yield item.step(
        "Piping factor, with the size d in mm",
        "Fp = 1 / √max(1 + (ζ₁ + ζ₂) (Kv / d²)² / 0.0016, 0.25)",
        f"1 / √(max(1 + ({{inlet_loss}} + {{outlet_loss}}) × {load} / 0.0016, 0.25))",
        item["fp"],
        "",
        **own,
    )
    if item.is_gas:
        equation = "xTP = xT / Fp² / (1 + xT ζ₁ (Kv / d²)² / 0.0018)"
        numbers = f"{{xt}} / {{fp}}² / (1 + {{xt}} × {{inlet_loss}} × {load} / 0.0018)"
        yield item.step("xT with reducers", equation, numbers, item["xtp"], "", **own)
    else:
        equation = "FLP = FL / √(1 + FL² ζ₁ (Kv / d²)² / 0.0016)"
        numbers = f"{{fl}} / √(1 + {{fl}}² × {{inlet_loss}} × {load} / 0.0016)"
        yield item.step("FL with reducers", equation, numbers, item["flp"], "", **own)


def _of_liquid(item: Item, has_reducers: bool) -> Iterator[Step]:
    yield from critical_ratio_steps(item)
    factor = ("min(FLP / Fp, 1)", "min({flp} / {fp}, 1)") if has_reducers else ("FL", "{fl}")
    yield item.step(
        "Drop at which it chokes" + unknown_terms(item),
        f"Δpc = {factor[0]}² (p₁ − FF pv)",
        f"{factor[1]}² × ({{p1}} − {{ff}} × {{pv}})",
        item["choked_drop"],
        "Pa",
    )


def _of_gas(item: Item, has_reducers: bool) -> Iterator[Step]:
    yield from gas_density_steps(item)
    yield item.step(
        "Drop at which it chokes",
        f"Δpc = (γ / 1.4) {'xTP' if has_reducers else 'xT'} p₁",
        "{gamma} / 1.4 × {xtp} × {p1}",
        item["choked_drop"],
        "Pa",
    )
    numbers = "1 − {sizing_drop} / (3 × {choked_drop})"
    title = "Expansion factor, with Δps the lesser of Δp and Δpc"
    yield item.step(title, "Y = 1 − Δps / (3 Δpc)", numbers, item["y"])


def gas_density_steps(item: Item) -> Iterator[Step]:
    if item.has("z", "molar_mass", "temperature"):
        numbers = "{p1} × {molar_mass} / ({z} × 8.31446 × {temperature})"
        title, equation = "Density at its inlet", "ρ₁ = p₁ M / (Z R T)"
        yield item.step(title, equation, numbers, item["density"], "kg/m³")


def critical_ratio_steps(item: Item) -> Iterator[Step]:
    if item.has("vapor_pressure", "critical_pressure"):
        equation, numbers = (
            "FF = 0.96 − 0.28 √(pv / pc)",
            "0.96 − 0.28 × √({pv} / {critical_pressure})",
        )
        yield item.step("Critical pressure ratio factor", equation, numbers, item["ff"])


def unknown_terms(item: Item) -> str:
    """To end the title of a liquid's choked drop."""
    if not item.has("vapor_pressure"):
        return "; pv is not known, and is taken as 0"
    return "" if item.has("critical_pressure") else "; FF is 0.96 with no critical pressure"


def cavitation_steps(item: Item) -> Iterator[Step]:
    if item.has("cavitation_index"):
        equation, numbers = "σ = (p₁ − pv) / Δp", "({p1} − {pv}) / {drop}"
        index = item["cavitation_index"]
        yield item.step("Cavitation index", equation, numbers, index, drop=item.own_drop)
