"""A compressor's working."""

from collections.abc import Iterator

from checker.calculation.equipment.item import Item
from checker.result.calculation import Step


def compressor_steps(item: Item) -> Iterator[Step]:
    if item.has("ratio"):
        yield item.step("Pressure ratio", "r = p₂ / p₁", "{p2} / {p1}", item["ratio"])
    if item.has("isentropic_temperature"):
        yield item.step(
            "Least outlet temperature with no cooler",
            "Ts = T₁ r^(1 − 1/γ)",
            "{temperature} × {ratio}^(1 − 1 / {gamma})",
            item["isentropic_temperature"],
            "K",
        )
