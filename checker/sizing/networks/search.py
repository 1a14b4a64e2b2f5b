"""The size to advise for each failing line of one network, within a budget of solutions."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from checker.rules.subjects import Subject


class Verdict(NamedTuple):
    """Of a whole network, with one line at one size."""

    line_passes: bool
    others: frozenset[Subject]  # the other lines and the nodes that do not pass
    is_solved: bool  # in every case
    flow_moved: bool  # whether the line's flow differs from that at its present size
    unjudged: frozenset[Subject] = frozenset()  # those that are not evaluated

    @property
    def clears(self) -> bool:
        return self.line_passes and not self.others


@dataclass
class Search:
    """For one line. Each stage yields the sizes that it wants tried."""

    sizes: Sequence[float]  # those that can be had, ascending, less the present one
    first_wider: int  # index in `sizes`
    guess: float | None  # the size that passes with the line's flow held as it is
    tried: dict[float, Verdict] = field(default_factory=dict)
    is_finished: bool = False

    @property
    def best(self) -> float | None:
        """Narrowing a loop's line only passes its load on, so is last unless it clears all."""
        passing = sorted(size for size, verdict in self.tried.items() if verdict.line_passes)
        clearing = [size for size in passing if self.tried[size].clears]
        wider = [size for size in passing if size in self.sizes[self.first_wider :]]
        return next(iter(clearing or wider or passing), None)

    def first_answer(self) -> Iterator[float]:
        start = bisect_left(self.sizes, self.guess) if self.guess else self.first_wider
        for size in self.sizes[start:]:
            yield size
            if self.tried[size].line_passes:
                return
            if not self.tried[size].is_solved:
                yield self.sizes[-1]
                if not self.tried[self.sizes[-1]].is_solved:
                    return  # another line is a bottleneck too

    def better_answer(self) -> Iterator[float]:
        yield from self._wider_to_clear()
        yield from self._narrower()
        self.is_finished = True

    def _wider_to_clear(self) -> Iterator[float]:
        if (found := self.best) is None or self.tried[found].clears:
            return
        yield self.sizes[-1]
        if self.tried[self.sizes[-1]].others & self.tried[found].others:
            return  # no width of this line mends those
        for size in self.sizes[self.sizes.index(found) + 1 :]:
            yield size
            if self.tried[size].clears:
                return

    def _narrower(self) -> Iterator[float]:
        found, has_passed = self.best, self.best is not None
        wider = self.sizes[self.first_wider :]
        unmended = self.tried[found].others if found and found in wider else frozenset()
        for size in reversed([size for size in self.sizes if found is None or size < found]):
            is_narrower = size not in wider
            if found is None and not is_narrower and self._is_hopeless():
                return
            if is_narrower and unmended:
                yield self.sizes[0]
                if self.tried[self.sizes[0]].others & unmended:
                    return  # narrowing this line does not mend those either
            yield size
            verdict = self.tried[size]
            # At a fixed flow the passing sizes adjoin. In a loop a narrow line may pass again.
            is_past_them = has_passed and not (verdict.line_passes or verdict.flow_moved)
            if is_past_them or not (verdict.is_solved or (found is None and not is_narrower)):
                return
            has_passed |= verdict.line_passes

    def _is_hopeless(self) -> bool:
        return bool(self.tried) and not any(verdict.is_solved for verdict in self.tried.values())


def run_searches(
    searches: dict[int, Search], try_size: Callable[[int, float], Verdict], budget: int
) -> None:
    """`budget` is a number of trials. Every line gets an answer before any gets a better one."""
    for stage in (Search.first_answer, Search.better_answer):
        for line, search in searches.items():
            for size in stage(search):
                if size not in search.tried:
                    if budget <= 0:
                        return
                    budget -= 1
                    search.tried[size] = try_size(line, size)
