"""Try one kind of change on every failing case of many lines at once."""

from collections.abc import Callable, Mapping, Sequence

from checker.frozen import frozen
from checker.model.batch import Bools, Ints
from checker.sizing.retyped import Found, Lever, by_stated_case, in_cases, least_changes
from checker.sizing.trials import Trials

Mend = dict[str, Found]  # by the name of each case that fails


@frozen
class Mender:
    trials: Trials
    severity: Ints  # by row, as things stand
    unsolved: Bools

    def mend(
        self,
        lines: Mapping[int, Sequence[int]],
        lever_of: Callable[[list[int]], Lever | None],
        *,
        only_to_solve: bool = False,
    ) -> dict[int, Mend]:
        """By line, for those in which the change mends every case that fails."""
        owners: list[tuple[int, str]] = []
        levers: list[Lever] = []
        for line, rows in lines.items():
            own = {
                name: lever_of(group)
                for name, group in by_stated_case(self.trials, rows).items()
                if self.severity[group].max() >= self.trials.blocking
            }
            if all(own.values()):
                owners += ((line, name) for name in own)
                levers += filter(None, own.values())
        found = least_changes(self.trials, levers, only_to_solve=only_to_solve)
        unmended = {line for (line, _), one in zip(owners, found, strict=True) if one is None}
        mends: dict[int, Mend] = {}
        for (line, name), one in zip(owners, found, strict=True):
            if one and line not in unmended:
                mends.setdefault(line, {})[name] = one
        return mends

    def phrase(self, rows: Sequence[int], mend: Mend, worded: Callable[[Found], str]) -> str:
        count = len(by_stated_case(self.trials, rows))
        return in_cases({name: worded(found) for name, found in mend.items()}, count)
