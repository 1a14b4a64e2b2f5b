"""A place in a pack, at which text is read and faults are reported."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from checker.frozen import frozen
from checker.problems import BadValueError, Location, Problem
from checker.read.tree import Node, Step, locate
from checker.rules.subjects import VARIABLE_KINDS
from checker.units.kinds import STANDARD_ATMOSPHERE, Basis, Notation, Quantity
from checker.units.parse import parse_quantity
from checker.units.sizes import parse_size


class RuleError(Exception):
    def __init__(self, problem: Problem) -> None:
        super().__init__(problem.message)
        self.problem = problem


@frozen
class Place:
    node: Node
    notation: Notation
    path: tuple[Step, ...] = ()

    def at(self, *steps: Step) -> "Place":
        return replace(self, path=(*self.path, *steps))

    @property
    def location(self) -> Location:
        return locate(self.node, self.path)

    def error(self, message: str, mend: str) -> RuleError:
        return RuleError(Problem(self.location, message, mend))

    @contextmanager
    def reading(self, subject: str) -> Iterator[None]:
        """Locates a bad value here; its cause reads on after `subject`."""
        try:
            yield
        except BadValueError as error:
            raise self.error(f"{subject} {error.cause}", error.mend) from None

    def quantity(self, text: str, variable: str) -> Quantity:
        """The text as a value of a variable."""
        with self.reading(variable):
            if variable == "size":
                return Quantity(parse_size(text, self.notation), Basis.PLAIN, text)
            return parse_quantity(text, VARIABLE_KINDS[variable], self.notation)


def nominal(quantity: Quantity) -> float:
    """For putting a pack's values in order, before any line's atmosphere is known."""
    return quantity.absolute(STANDARD_ATMOSPHERE)
