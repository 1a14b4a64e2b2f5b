import re
from itertools import combinations, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from checker.render.report.figures import Figures
from checker.render.report.html import render_document, render_html
from checker.render.report.network.layout import WIDTH, lay_out
from checker.render.report.network.section import Section
from checker.units.kinds import UnitSystem
from tests.render.report.drawn import grid, header, links_of, ring, tree, with_network
from tests.support.pages import parse_page, part, text_of
from tests.support.specs import gas_line

SHAPES = {"header": header(8), "ring": ring(8), "tree": tree(14, 3), "grid": grid(4, 5)}


@pytest.fixture
def one_line(check):
    return check(gas_line())


def drawing(result):
    lines = {line.id: line for line in result.lines}
    section = Section(result.networks[0], lines, Figures(UnitSystem.SI, 101325))
    return next(iter(section.drawings.values()))


def overlap(a, b):
    across = a.left < b.left + b.width and b.left < a.left + a.width
    return across and a.top < b.top + b.height and b.top < a.top + a.height


@pytest.mark.parametrize("pairs", SHAPES.values(), ids=SHAPES)
def test_every_node_and_line_of_a_small_network_has_a_label_of_its_own(one_line, pairs):
    labels = [tag.label for tag in drawing(with_network(one_line, pairs)).tags]
    names = {end for pair in pairs for end in pair} | {link.line for link in links_of(pairs)}
    assert {label.rows[0] for label in labels} == names
    assert not any(overlap(a, b) for a, b in combinations(labels, 2))


@pytest.mark.parametrize("pairs", [header(8), tree(14, 3), grid(4, 5), grid(20, 30)])
def test_trees_and_grids_are_drawn_at_right_angles(pairs):
    routes = lay_out([], links_of(pairs)).routes.values()
    runs = [end - start for route in routes for start, end in pairwise(route)]
    assert all(bool(run.real) != bool(run.imag) for run in runs)


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.lists(st.tuples(*[st.sampled_from("abcdefghij")] * 2), min_size=1, max_size=20))
def test_any_network_is_on_the_page_with_its_nodes_and_lines_apart(pairs):
    links = links_of(pairs)
    layout = lay_out([], links)
    assert layout == lay_out([], links)
    points = list(layout.nodes.values())
    assert all(0 < point.real < WIDTH and 0 < point.imag < layout.height for point in points)
    assert all(abs(a - b) > 10 for a, b in combinations(points, 2))
    assert len({frozenset(route) for route in layout.routes.values()}) == len(links)
    for link in links:
        route = layout.routes[link.line]
        assert (route[0], route[-1]) == (layout.nodes[link.start], layout.nodes[link.end])


@pytest.mark.parametrize(("flow", "rightwards"), [(1.0, True), (-1.0, False)])
def test_an_arrow_follows_the_solved_flow(one_line, flow, rightwards):
    arrows = drawing(with_network(one_line, [("a", "b")], flows={"L-0": flow})).arrows
    tip, _, tail, *_ = map(float, re.findall(r"[\d.]+", arrows))
    assert (tip > tail) == rightwards


def test_a_line_with_no_flow_has_no_arrow(one_line):
    drawn = drawing(with_network(one_line, [("a", "b")], flows={"L-0": 0.0}))
    assert (drawn.arrows, list(drawn.pipes)) == ("", ["idle"])


def test_outcomes_differ_by_word_and_stroke_and_not_only_by_colour(one_line):
    outcomes = {"L-0": "fail", "L-1": "warn", "L-2": "waived", "L-3": "not-evaluated"}
    result = with_network(one_line, ring(6), outcomes | {"user-2": "fail"})
    svg = part(parse_page(render_html(result, UnitSystem.SI)), "networks")
    paths = svg.findall(".//path[@data-lines]")
    assert len({(path.get("stroke-width"), path.get("stroke-dasharray")) for path in paths}) == 5
    words = {text.text for text in svg.iter("text")}
    assert {"FAIL L-0", "WARN L-1", "WAIVED L-2", "NOT EVALUATED L-3", "FAIL user-2"} <= words
    assert len(svg.findall(".//circle[@data-mark='fail']")) == 1


def test_in_a_mesh_of_5000_lines_only_what_did_not_pass_is_labelled(one_line):
    result = with_network(one_line, grid(50, 51), {"L-4000": "warn", "20.20": "fail"})
    assert [tag.label.rows for tag in drawing(result).tags] == [("FAIL 20.20",), ("WARN L-4000",)]


def test_paper_lists_the_worst_rows_of_a_large_network_and_says_what_is_left_out(one_line):
    result = with_network(one_line, header(60), {"user-60": "fail"})
    paper, screen = (
        part(parse_page(render(result, UnitSystem.SI)), "networks")
        for render in (render_document, render_html)
    )
    listed = paper.find(".//table[@class='listing']").findall(".//div")
    assert len(listed) == 100 and text_of(listed[0]).startswith("user-60")
    assert "Left out: 21, none of which has a finding" in text_of(paper)
    assert len(screen.findall(".//table[@class='nodes']//b")) == 121
