"""Decides which sheets the HTML report gives in full, and which stand in the page itself."""

from collections.abc import Iterator, Mapping, Sequence

from checker.progress import tracked
from checker.render.report.figures import Figures
from checker.render.report.screen.long_tables import in_pages
from checker.render.report.screen.packing import Wanted
from checker.render.report.screen.script import build_screen
from checker.render.report.selection import chosen_places
from checker.render.report.sheet import Sheet, build_sheets
from checker.render.report.templating import fill_template
from checker.result.lines import LineResult
from checker.result.run import Result
from checker.units.kinds import UnitSystem

_SMALL_PACKAGE = 200  # lines: up to here the index and the sheets read without a script
_MOST_FULL_SHEETS = 1000  # unless more are asked for
_DATA_TAG = '<script id="report-data" type="application/json">'
_SHEETS_AT_ONCE = 500  # bounds the memory that their calculations take


def render_page(
    result: Result, units: UnitSystem, choice: str | None, values: Mapping[str, object]
) -> str:
    lines = tuple(result.lines)
    full = sorted(chosen_places(lines, choice, small=_SMALL_PACKAGE, most=_MOST_FULL_SHEETS))
    is_small = len(lines) <= _SMALL_PACKAGE
    in_page = build_sheets(result, [lines[place] for place in full], units) if is_small else []
    network_anchors = {
        link.line: f"network-{number}"
        for number, network in enumerate(result.networks, start=1)
        for link in network.links
    }

    def packed() -> Iterator[Wanted | None]:
        worked, chosen = _worked(result, [lines[place] for place in full], units), set(full)
        for place, line in enumerate(tracked("Writing sheets", lines)):
            if place not in chosen:
                sheet = Sheet(line, result.givens(place), Figures(units, line.atmosphere))
                yield Wanted(sheet, False, network_anchors.get(line.id))
            else:
                yield None if is_small else Wanted(next(worked), True, network_anchors.get(line.id))

    screen = build_screen(lines, packed(), units)
    page = fill_template(
        "screen.html",
        **values,
        sheets=in_page,
        full_count=len(full),
        is_small=is_small,
        in_pages=in_pages,
        screen=screen,
    )
    # The data is most of the page, and is printable already.
    before, _, after = page.rpartition(_DATA_TAG)
    return f"{before}{_DATA_TAG}{screen.data}{after}"


def _worked(result: Result, lines: Sequence[LineResult], units: UnitSystem) -> Iterator[Sheet]:
    for start in range(0, len(lines), _SHEETS_AT_ONCE):
        yield from build_sheets(result, lines[start : start + _SHEETS_AT_ONCE], units)
