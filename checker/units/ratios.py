"""Tables of units that are one unit over another.

There are some 17,000 such spellings and a run uses a few, so each is worked out when it is met.
"""

from collections.abc import Iterator, Mapping

Table = Mapping[str, str]  # by compact spelling, an expression for pint


class Ratios(Table):
    """Each unit of one table over each unit of another."""

    def __init__(self, above: Table, below: Table) -> None:
        self._above, self._below = above, below

    def __getitem__(self, spelling: str) -> str:
        top, _, bottom = spelling.partition("/")
        return f"({self._above[top]}) / ({self._below[bottom]})"

    def __iter__(self) -> Iterator[str]:
        return (f"{top}/{bottom}" for top in self._above for bottom in self._below)

    def __len__(self) -> int:
        return len(self._above) * len(self._below)
