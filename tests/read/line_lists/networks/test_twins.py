"""However a workbook is laid out, it gives the results of the YAML that says the same."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.network_workbooks import (
    CIRCUIT,
    CIRCUIT_YAML,
    CURVE,
    LINES,
    NETWORK,
    NODES,
    PIPES,
    PIPES_YAML,
    assert_twins,
    check_sheets,
    messages,
)

TITLE = [["Cooling water upgrade"], ["Rev", "B"], []]
WITH_FLUID = [[*LINES[0], "Fluid", "Temp [°C]"], *([*row, "water", 20] for row in LINES[1:])]
PIPE_LAYOUTS = {
    "plain": PIPES,
    "any case and order": {"PIPES": LINES, "node list": NODES, "network": NETWORK},
    "titles": {name: TITLE + rows for name, rows in PIPES.items()},
    "unnamed sheets": {"Sheet1": NODES, "Sheet2": LINES, "Settings": NETWORK},
    "yaml keys": {
        "Network": [["id", "fluid", "temperature"], ["plant", "water", "20 degC"]],
        "Nodes": [
            ["id", "elevation", "pressure", "demand", "min_pressure"],
            ["tank", "10 m", "4 barg"],
            ["J1", "0 m", "-", "-"],
            ["user", "2 m", None, "20 m3/h", "2 barg"],
        ],
        "Lines": [
            ["id", "from", "to", "size", "schedule", "length"],
            ["L-1", "tank", "J1", "4", "40", "100 m"],
            ["L-2", "J1", "user", "3", "40", "50 m"],
        ],
    },
    "a row of units, sections, notes and decimal commas": PIPES
    | {
        "Nodes": [
            ["No.", "Node ID", "Elev.", "Pressure", "Demand", "Required pressure", "X"],
            [None, "-", "m", "kPag", "m³/h", "bar(g)"],
            ["Tank farm"],
            [1, "tank", "10,0", 400, None, None, 15],
            [2, "J1", 0],
            [],
            [3, "user", 2, None, "20,0", "2,000"],
            ["Note 1: levels are above grade"],
        ]
    },
    "units twice, and totals": PIPES
    | {
        "Nodes": [NODES[0], [None, "m", "barg", "m3/h", "barg"], *NODES[1:], ["Total", 12, 4, 20]],
        "Lines": [*LINES, ["Total", *[None] * 4, 150]],
    },
    "other words for the ends": PIPES
    | {"Lines": [["Pipe", "Start node", "End node", "NPS", "Schedule", "Length (m)"], *LINES[1:]]},
    "keys down a column, with units and remarks": PIPES
    | {
        "Network": [
            ["Parameter", "Value", "Unit", "Comment"],
            ["Name", "plant"],
            ["Fluid", "water", None, "from the river"],
            ["Temperature", 20, "°C", "in summer"],
        ]
    },
    "fluid on the lines": {"Nodes": NODES, "Lines": WITH_FLUID},
    "fluid on one line": {"Nodes": NODES, "Lines": [*WITH_FLUID[:2], LINES[2]]},
    "fluid on a node": {
        "Nodes": [
            [*NODES[0], "Fluid", "Temp (C)"],
            ["tank", 10, 4, None, None, "water", 20],
            *NODES[2:],
        ],
        "Lines": LINES,
    },
}


@pytest.mark.parametrize("layout", PIPE_LAYOUTS)
def test_pipes(tmp_path, layout):
    run = check_sheets(tmp_path, PIPE_LAYOUTS[layout])
    assert_twins(tmp_path, run, PIPES_YAML)
    assert run.code == 0


@pytest.mark.parametrize(("sheets", "yaml"), [(PIPES, PIPES_YAML), (CIRCUIT, CIRCUIT_YAML)])
def test_ods(tmp_path, sheets, yaml):
    assert_twins(tmp_path, check_sheets(tmp_path, sheets, "ods"), yaml)


@settings(max_examples=8, deadline=None, derandomize=True)
@given(st.permutations(range(5)), st.permutations(range(6)), st.permutations(list(PIPES)))
def test_the_order_of_columns_and_sheets_is_free(tmp_path_factory, of_nodes, of_lines, names):
    def shuffled(rows, order):
        return [[row[at] if at < len(row) else None for at in order] for row in rows]

    sheets = PIPES | {"Nodes": shuffled(NODES, of_nodes), "Lines": shuffled(LINES, of_lines)}
    folder = tmp_path_factory.mktemp("order")
    assert_twins(folder, check_sheets(folder, {name: sheets[name] for name in names}), PIPES_YAML)


def test_nodes_may_be_numbers(tmp_path):
    numbers = {"tank": 1, "J1": 2, "user": 30}
    sheets = {
        name: [[numbers.get(cell, cell) for cell in row] for row in rows]
        for name, rows in PIPES.items()
    }
    sheets["Nodes"][2] = [2]
    sheets["Lines"][2][1] = "2 "
    yaml = PIPES_YAML.replace("tank", "1").replace("J1", "2").replace("user", "30")
    assert_twins(tmp_path, check_sheets(tmp_path, sheets), yaml)


def test_a_node_may_be_named_as_a_note_is(tmp_path):
    lines = [[cell if cell != "J1" else "Hold tank" for cell in row] for row in LINES]
    run = check_sheets(
        tmp_path, PIPES | {"Nodes": [*NODES[:2], ["Hold tank"], NODES[3]], "Lines": lines}
    )
    assert_twins(tmp_path, run, PIPES_YAML.replace("J1", "Hold tank"))


ENDS = ["Tag", "Type", "From node", "To node"]
VALVE = [[*ENDS, "Flow (m3/h)", "Kvs [m3/h]", "FL", "Characteristic", "Size"]]
VALVE += [["FV-1", "control-valve", "v", "drum", 40, 63, 0.9, "linear"]]


def pumps(headers, *rows):
    sheets = {name: CIRCUIT[name] for name in ("Network", "Nodes", "Lines")}
    first = ["P-1", "s", "d", *rows[0]]
    table = [["Pump", "Suction", "Discharge", *headers], first, *rows[1:]]
    return sheets | {"Pumps": table, "Valves": VALVE}


def in_one_cell(header, text):
    return pumps(["npsh_required", header], ["3 m", text])


POINTS = ["NPSHr [m]", "Flow [m3/h]", "Head [m]"]
BELOW = [None] * 4
CIRCUIT_LAYOUTS = {
    "a sheet of curves": CIRCUIT,
    "rows that continue": pumps(POINTS, [3, 0, 60], [*BELOW, 40, 52], [*BELOW, 60, 40]),
    "rows below": pumps(POINTS, [3], [*BELOW, 0, 60], [*BELOW, 40, 52], [*BELOW, 60, 40]),
    "rows that repeat the tag": pumps(
        POINTS, [3, 0, 60], ["P-1", "s", "d", None, 40, 52], ["P-1", None, None, None, 60, 40]
    ),
    "a named curve": pumps(["NPSHr [m]", "Curve"], [3, "C1"])
    | {
        "Pump curves": [
            ["Curve", "Q (m3/h)", "H (m)"],
            ["C1", 0, 60],
            ["C1", 40, 52],
            ["C1", 60, 40],
        ]
    },
    "units in the cell": in_one_cell("curve", "0 m3/h: 60 m; 40 m3/h @ 52 m; 60 m3/h 40 m"),
    "units in the header": in_one_cell("Curve [m3/h, m]", "0/60; 40/52; 60/40"),
    "pairs": in_one_cell("Pump curve (m3/h; m)", "(0, 60), (40, 52), (60, 40)"),
    "a point to a line": in_one_cell("Curve", "0 m3/h, 60 m\n40 m3/h, 52 m\n60 m3/h, 40 m"),
    "yaml": in_one_cell("curve", CURVE),
    "two tables on a sheet": {name: CIRCUIT[name] for name in CIRCUIT if name != "Equipment"}
    | {"Equipment": [[*ENDS, "NPSHr [m]"], ["P-1", "pump", "s", "d", 3], [], ["Valves"], *VALVE]},
}


@pytest.mark.parametrize("layout", CIRCUIT_LAYOUTS)
def test_a_pump_and_a_valve(tmp_path, layout):
    assert_twins(tmp_path, check_sheets(tmp_path, CIRCUIT_LAYOUTS[layout]), CIRCUIT_YAML)


def test_equipment_needs_no_lines(tmp_path):
    sheets = {
        "Network": [["Fluid", "Temperature [degF]"], ["nitrogen", 68]],
        "Nodes": [["Node", "Pressure [barg]", "Demand [kg/h]"], ["a", 9], ["b", None, 100]],
        "Valves": [[*ENDS, "Set pressure [barg]"], ["PCV-1", "Pressure regulator", "a", "b", 3]],
    }
    yaml = """version: 1
networks:
  - {id: plant, fluid: nitrogen, temperature: 20 degC,
     nodes: [{id: a, pressure: 9 barg}, {id: b, demand: 100 kg/h}],
     equipment: [{id: PCV-1, kind: regulator, from: a, to: b, outlet_pressure: 3 barg}]}
"""
    assert_twins(tmp_path, check_sheets(tmp_path, sheets), yaml)


PEAK = "    cases: {design: {}, peak: {user: {demand: 30 m3/h}, L-2: {roughness: 0.3 mm}}}\n"
AGED = [[*LINES[0], "Case", "Roughness [mm]"], *LINES[1:], ["L-2", *[None] * 5, "peak", 0.3]]
CASE_LAYOUTS = {
    "a column for each key": {
        "Cases": [
            ["Case", "Item", "Demand [m3/h]", "Roughness [mm]"],
            ["peak", "user", 30],
            [None, "L-2", None, 0.3],
        ]
    },
    "keys and values": {
        "Scenarios": [
            ["Scenario", "Tag", "Parameter", "Value", "Unit"],
            ["design"],
            ["peak", "user", "Demand", 30, "m3/h"],
            ["Peak", "L-2", "roughness", "0.3 mm"],
        ]
    },
    "a column of cases": {
        "Nodes": [[*NODES[0], "Case"], *NODES[1:], ["user", None, None, 30, None, "peak"]],
        "Lines": AGED,
    },
    "a case on each row": {
        "Nodes": [
            [*NODES[0], "Case"],
            *NODES[1:3],
            [*NODES[3], "design"],
            [None, None, None, 30, None, "peak"],
        ],
        "Lines": AGED,
    },
}


@pytest.mark.parametrize("layout", CASE_LAYOUTS)
def test_cases(tmp_path, layout):
    assert_twins(tmp_path, check_sheets(tmp_path, PIPES | CASE_LAYOUTS[layout]), PIPES_YAML + PEAK)


@pytest.mark.parametrize(
    ("header", "trip", "shut"), [("Closed", "Y", True), ("Action", "trip", "Shut")]
)
def test_a_case_trips_a_pump_or_shuts_a_line(tmp_path, header, trip, shut):
    cases = [["Case", "Item", header, "Speed [%]"], ["trip", "P-1", trip], ["shut", "L-2", shut]]
    run = check_sheets(tmp_path, CIRCUIT | {"Cases": [*cases, ["slow", "P-1", None, 90]]})
    yaml = """    cases:
      design: {}
      trip: {P-1: {closed: true}}
      shut: {L-2: {closed: true}}
      slow: {P-1: {speed: 0.9}}
"""
    assert_twins(tmp_path, run, CIRCUIT_YAML + yaml)


def test_where_each_case_gives_the_demand_no_other_is_added(tmp_path):
    nodes = [*NODES[:3], ["user", 2, None, None, 2]]
    cases = [["Case", "Node", "Demand [m3/h]"], ["low", "user", 5], ["high", "user", 30]]
    run = check_sheets(tmp_path, PIPES | {"Nodes": nodes, "Cases": cases})
    assert [case["name"] for case in run.record["networks"][0]["cases"]] == ["low", "high"]


def test_several_networks_may_use_the_same_node_names(tmp_path):
    def twice(rows, rename):
        return [
            ["Network", *rows[0]],
            *(["plant", *row] for row in rows[1:]),
            *(["other", rename(row[0]), *row[1:]] for row in rows[1:]),
        ]

    lines = twice(LINES, lambda name: name.replace("L-", "M-"))
    run = check_sheets(tmp_path, PIPES | {"Nodes": twice(NODES, str), "Lines": lines})
    other = PIPES_YAML.partition("networks:\n")[2].replace("plant", "other").replace("L-", "M-")
    assert_twins(tmp_path, run, PIPES_YAML + other)


def test_a_row_with_no_network_is_of_the_one_that_has_its_nodes(tmp_path):
    nodes = [["Node", "Network", "Pressure [barg]", "Demand [m3/h]"]]
    nodes += [["a", "east", 4], ["b", None, None, 10], ["c", "west", 4], ["d", None, None, 10]]
    lines = [LINES[0], ["L-1", "c", "d", 2, 40, 10], ["L-2", "a", "b", 2, 40, 10]]
    run = check_sheets(tmp_path, PIPES | {"Nodes": nodes, "Lines": lines})
    assert messages(run) == []
    of = {line["id"]: line["description"]["network"] for line in run.record["lines"]}
    assert of == {"L-1": "west", "L-2": "east"}
