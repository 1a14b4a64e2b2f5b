"""A chart's axes and traces as SVG. `templates/chart.svg` adds its marks and notes.

A template would take four times as long over them, and a large report has thousands. They are
styled by attributes, since WeasyPrint applies no page style inside an SVG.
"""

from markupsafe import Markup, escape

from checker.render.report.charts import Chart

_FONTS = "Linegate Sans, Liberation Sans, Arial, Helvetica, sans-serif"
_LETTERS_PER_WIDTH = 0.15  # beyond which every other label is left out


def open_chart(chart: Chart, *, titled: bool) -> Markup:
    """From <svg> on, without its end. On paper the axes' titles may stand outside."""
    frame = chart.frame
    opening = (
        f'<svg viewBox="0 0 {frame.width} {frame.height}" role="img" '
        f'aria-label="{escape(chart.title)}" font-family="{_FONTS}" font-size="9" fill="#222">'
    )
    return Markup(opening + _axes(chart) + (_titles(chart) if titled else "") + _traces(chart))


def _axes(chart: Chart) -> str:
    width, _, left, right, top, bottom = chart.frame
    xs = [f"{chart.across(tick)}" for tick in chart.x.ticks]
    ys = [f"{chart.down(tick)}" for tick in chart.y.ticks]
    grid = [f"M{x} {top}V{bottom}" for x in xs] + [f"M{left} {y}H{right}" for y in ys]
    across = list(zip(xs, chart.x.labels(), strict=True))
    is_crowded = len(across) * len(across[-1][1]) > _LETTERS_PER_WIDTH * width
    down = zip(ys, chart.y.labels(), strict=True)
    x_labels = [f'<text x="{x}">{label}</text>' for x, label in across[:: 2 if is_crowded else 1]]
    y_labels = [f'<text y="{y}">{label}</text>' for y, label in down]
    return (
        f'<path fill="none" stroke="#d5d8dc" stroke-width="0.5" d="{"".join(grid)}"/>'
        f'<path fill="none" stroke="#444" stroke-width="0.7" d="M{left} {top}V{bottom}H{right}"/>'
        f'<g transform="translate(0 {bottom + 12})" text-anchor="middle">{"".join(x_labels)}</g>'
        f'<g transform="translate({left - 4} 3)" text-anchor="end">{"".join(y_labels)}</g>'
    )


def _titles(chart: Chart) -> str:
    _, height, left, right, top, bottom = chart.frame
    return (
        f'<text x="{(left + right) / 2}" y="{height - 5}" text-anchor="middle">'
        f"{escape(chart.x.title)}</text>"
        f'<text transform="translate(9 {(top + bottom) / 2}) rotate(-90)" text-anchor="middle">'
        f"{escape(chart.y.title)}</text>"
    )


def _traces(chart: Chart) -> str:
    lines = [
        f'<polyline points="{chart.polyline(trace)}" fill="none" stroke="#17324d" '
        f'stroke-width="{trace.width or (1 if place else 1.6)}" stroke-dasharray="{trace.dashes}"/>'
        for place, trace in enumerate(chart.traces)
    ]
    labels = [
        f'<text x="{chart.frame.right + 4}" y="{y + 3:.1f}" font-size="8">{escape(label)}</text>'
        for label, y in chart.end_labels()
    ]
    return "".join(lines + labels)
