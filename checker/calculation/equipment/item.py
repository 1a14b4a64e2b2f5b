"""One item of equipment in one solved case, as plain numbers."""

import re
from collections.abc import Iterator
from math import nan

from checker.calculation.equations import figure, measured, pressure_pair
from checker.constants import GRAVITY
from checker.frozen import frozen
from checker.model.equipment import Equipment
from checker.result.calculation import Step
from checker.solver.networks.solution import Duty


@frozen
class Item:
    given: Equipment
    duty: Duty

    def __getitem__(self, name: str) -> float:
        """A metric, or a term of the solver's working. NaN for one that it does not have."""
        return self.duty.metrics.get(name, self.duty.working.get(name, nan))

    def has(self, *names: str) -> bool:
        return all(name in self.duty.metrics or name in self.duty.working for name in names)

    @property
    def is_gas(self) -> bool:
        return self.has("gamma")

    @property
    def own_drop(self) -> float:
        """Less what its rise takes."""
        return self["pressure_drop"] - self["density"] * GRAVITY * self["rise"]

    @property
    def if_large_enough(self) -> "Item | None":
        """For a valve that is too small: the duty from which its Kv needed comes."""
        return Item(self.given, self.duty.if_large_enough) if self.duty.if_large_enough else None

    def head_of(self, pressure: float) -> float:
        return pressure / (self["density"] * GRAVITY)

    def step(
        self, title: str, equation: str, numbers: str, value: float, unit: str = "", **own: float
    ) -> Step:
        """In `numbers`, {name} is one of `own`, a metric or a term; or p1, p2, pv or g."""
        inlet, outlet = pressure_pair(self["inlet_pressure"], self["outlet_pressure"])
        vapor = figure(self.duty.working.get("vapor_pressure", 0.0), 7)
        texts = {"p1": inlet, "p2": outlet, "pv": vapor, "g": str(GRAVITY)}

        def number(field: re.Match[str]) -> str:
            name = field[1]
            return texts.get(name) or figure(own[name] if name in own else self[name], 6)

        result = measured(equation.partition(" = ")[0], value, unit)
        return Step(title, equation, re.sub(r"\{(\w+)\}", number, numbers), result)

    def drop_steps(self) -> Iterator[Step]:
        if self["rise"]:
            numbers = "{p1} − {p2} − {density} × {g} × {rise}"
            yield self.step("Drop across it", "Δp = p₁ − p₂ − ρ g Δz", numbers, self.own_drop, "Pa")
        else:
            yield self.step("Drop across it", "Δp = p₁ − p₂", "{p1} − {p2}", self.own_drop, "Pa")
