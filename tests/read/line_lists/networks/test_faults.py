"""What a network workbook cannot be taken to mean is reported at its cell, and never passes."""

import pytest

from tests.support.network_workbooks import (
    CIRCUIT,
    LINES,
    NODES,
    PIPES,
    check_sheets,
    messages,
    places,
)

pytestmark = pytest.mark.usefixtures("no_advice")

LOOSE = [
    [*LINES[0], "Fluid", "Flow [m3/h]", "Op. Press [barg]", "Op. Temp [°C]"],
    ["A-1", "T-1", "P-1", 4, 40, 100, "water", 20, 4, 20],
]
EQUIPMENT_LIST = [["Tag", "Type", "Power [kW]", "Head [m]"], ["P-1", "Pump", 20, 30]]
DUTY = [CIRCUIT["Equipment"][at] for at in (0, 2, 1)]


def with_column(sheets, name, header, *cells):
    first, *rows = sheets[name]
    padded = [row + [None] * (len(first) - len(row)) for row in rows]
    filled = [[*row, cell] for row, cell in zip(padded, cells, strict=False)]
    return sheets | {name: [[*first, header], *filled, *rows[len(cells) :]]}


def with_cell(sheets, name, row, column, cell):
    rows = [list(each) + [None] * 9 for each in sheets[name]]
    rows[row][column] = cell
    return sheets | {name: rows}


def with_cases(*rows):
    return PIPES | {"Cases": list(rows)}


FAULTS = {
    "Nodes!D4 is not yet a value": with_cell(PIPES, "Nodes", 3, 3, "HOLD"),
    "Nodes!D4 more than one value": with_cell(PIPES, "Nodes", 3, 3, "10~20"),
    "Nodes!D4 has no unit": with_cell(PIPES, "Nodes", 0, 3, "Demand"),
    "Nodes!C2 gauge or absolute": with_cell(PIPES, "Nodes", 0, 2, "Pressure [bar]"),
    "Nodes!C2 is given as ambient": with_cell(PIPES, "Nodes", 1, 2, "ATM"),
    "Nodes!D2 cannot have a demand": with_cell(PIPES, "Nodes", 1, 3, 5),
    "Nodes!D1 looks like demand": with_cell(PIPES, "Nodes", 0, 3, "Demnad [m3/h]"),
    "Nodes!D1 looks like another flow": with_cell(PIPES, "Nodes", 0, 3, "Flow [m3/h]"),
    "Nodes!B1 looks like a value": with_cell(PIPES, "Nodes", 0, 1, "Level [m]"),
    "Nodes!F1 looks like a limit": with_column(PIPES, "Nodes", "Max Pressure [barg]", 3),
    "Nodes!A5 duplicate node": PIPES | {"Nodes": [*NODES, ["J1", 3]]},
    "Nodes!D4 is both": with_column(PIPES, "Nodes", "Demand [kg/h]", None, None, 9),
    "Lines!C3 unknown node": with_cell(PIPES, "Lines", 2, 2, "usr"),
    "Lines!D3 more than one value": with_cell(PIPES, "Lines", 2, 3, "3x2"),
    "Lines!G2 is solved in a network": with_column(PIPES, "Lines", "Flow [m3/h]", 20),
    "Lines!G2 neither open nor closed": with_column(PIPES, "Lines", "Closed", "half"),
    "Lines!G1 whether something is shut": with_column(PIPES, "Lines", "Mode of use", "closed"),
    "Lines!A1 no column gives to": with_cell(PIPES, "Lines", 0, 2, "Bis wohin"),
    "Network!B2 temperature": with_cell(PIPES, "Network", 1, 1, "warm"),
    "Equipment!B2 could be": with_cell(CIRCUIT, "Equipment", 1, 1, "PRV"),
    "Equipment!J1 looks like": with_column(CIRCUIT, "Equipment", "Speed (Hz)", 40),
    "Nodes!B1 is not used": with_cell(PIPES, "Nodes", 0, 1, "Elevation [m] m"),
    "Equipment!G3 kv": with_cell(CIRCUIT, "Equipment", 2, 6, "large"),
    "Equipment!E1 looks like": with_cell(CIRCUIT, "Equipment", 0, 4, "NPSH (m)"),
    "Equipment!J2 is not a list of points": with_column(
        CIRCUIT, "Equipment", "Curve", "0 60 40; 5"
    ),
    "Equipment!J2 is on no sheet": with_column(CIRCUIT, "Equipment", "Curve", "C7"),
    "Curves!C3 is not yet a value": with_cell(CIRCUIT, "Curves", 2, 2, "TBC"),
    "Curves!C3 is negative": with_cell(CIRCUIT, "Curves", 2, 2, -52),
    "Curves!A5 belongs to no pump": CIRCUIT | {"Curves": [*CIRCUIT["Curves"], ["P-9", 0, 9]]},
    "Cases!B2 is no node or line": with_cases(["Case", "Item", "Closed"], ["a", "L-9", "yes"]),
    "Cases!C1 a change that a case makes": with_cases(
        ["Case", "Item", "What happens"], ["a", "L-1", "it fouls"]
    ),
    "Cases!C2 is no key": with_cases(["Case", "Item", "Key", "Value"], ["a", "user", "thirst", 3]),
    "Cases!C3 twice": with_cases(
        ["Case", "Node", "Demand [m3/h]"], ["a", "user", 3], ["a", "user", 4]
    ),
    "Nodes!F4 has no row for the case": with_column(
        with_cases(["Case", "Item", "Roughness [mm]"], ["aged", "L-1", 1]),
        *("Nodes", "Case", None, None, "peak"),
    ),
    "Cases!A2 changes nothing": with_cases(["Case", "Description"], ["trip", "the pump trips"]),
    "Cases!B2 changes nothing": with_cases(["Case", "Item", "Closed"], ["shut", "L-1"]),
    "Lines!G1 calls a line a pump": with_column(PIPES, "Lines", "Type", "pipe", "pump"),
    "Equipment!A4 head is missing": {name: CIRCUIT[name] for name in PIPES}
    | {"Equipment": [*DUTY, [*[None] * 5, 55]]},
    "Cases!A1 no header is recognised": with_cases(["what", "if"], ["pump", "stops"]),
    "Equipment!A1 no column gives from or to": PIPES | {"Equipment": EQUIPMENT_LIST},
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_names_its_cell(tmp_path, fault):
    run = check_sheets(tmp_path, FAULTS[fault])
    place, _, words = fault.partition(" ")
    found = list(zip(places(run), messages(run), strict=True))
    assert run.code == 2
    assert any(at == place and words in message for at, message in found), found


@pytest.mark.parametrize("lines", [LINES, LOOSE], ids=["no flows", "flows"])
@pytest.mark.parametrize("nodes", [[["wo", "wie hoch"], ["T-1", 4]], NODES[:1], [["see drawing"]]])
def test_lines_beside_nodes_that_are_not_understood_do_not_pass(tmp_path, nodes, lines):
    run = check_sheets(
        tmp_path, {"Lines": lines, "Nodes": nodes}, settings="rules: [pressure-design]"
    )
    assert run.code == 2 and places(run) == ["Nodes!A1"]
    assert {case["status"] for line in run.record["lines"] for case in line["cases"]} == {
        "not-evaluated"
    }


@pytest.mark.parametrize(
    ("others", "settings"),
    [
        ({"Equipment": EQUIPMENT_LIST}, ""),
        ({"HAZOP nodes": [["Node", "Description"], [1, "Feed"]]}, ""),
        ({"Nodes": []}, ""),
        ({"Nodes": NODES}, "sheets: {ignore_sheets: [Nodes]}"),
    ],
)
def test_an_ordinary_list_with_ends_is_no_network(tmp_path, others, settings):
    alone = check_sheets(tmp_path, {"Lines": LOOSE}, settings=settings)
    run = check_sheets(tmp_path, {"Lines": LOOSE} | others, settings=settings)
    assert (run.code, run.record["lines"]) == (0, alone.record["lines"])
    assert not run.record.get("networks")


def test_a_list_of_loose_lines_may_lie_beside_a_network(tmp_path):
    run = check_sheets(tmp_path, PIPES | {"Unit 100": LOOSE})
    of = {line["id"]: line["description"].get("network") for line in run.record["lines"]}
    assert (run.code, of) == (0, {"A-1": None, "L-1": "plant", "L-2": "plant"})


def test_a_fault_stops_only_its_own_network(tmp_path):
    nodes = [["Node", "Network", "Pressure [barg]", "Demand [m3/h]"]]
    nodes += [
        ["a", "east", 4],
        ["b", "east", None, "TBC"],
        ["c", "west", 4],
        ["d", "west", None, 9],
    ]
    lines = [LINES[0], ["L-1", "a", "b", 2, 40, 10], ["L-2", "c", "d", 2, 40, 10]]
    run = check_sheets(tmp_path, PIPES | {"Nodes": nodes, "Lines": lines})
    assert [line["cases"][0]["status"] for line in run.record["lines"]] == [
        "not-evaluated",
        "solved",
    ]


def test_a_hidden_sheet_of_cases_still_counts(tmp_path):
    sheets = with_cases(["Case", "Node", "Demand [m3/h]"], ["peak", "user", 200])
    assert check_sheets(tmp_path, sheets, hidden=["Cases"]).code == 1


def test_the_state_with_no_change_is_checked_beside_the_cases(tmp_path):
    sheets = with_cases(["Case", "Node", "Demand [m3/h]"], ["night", "user", 20])
    assert check_sheets(tmp_path, with_cell(sheets, "Nodes", 3, 3, 200)).code == 1


def test_what_is_not_used_is_listed(tmp_path):
    sheets = with_column(PIPES, "Nodes", "Area", "north") | {"Cover": [["Issued for design"]]}
    run = check_sheets(
        tmp_path, sheets | {"Nodes": [*sheets["Nodes"], ["Note: see the plot plan"]]}
    )
    listed = str(run.record["not_checked"])
    assert run.code == 0 and all(name in listed for name in ("Area", "Cover", "plot plan"))


def test_an_unread_sheet_with_numbers_for_a_node_warns(tmp_path):
    run = check_sheets(tmp_path, PIPES | {"Peaks": [["Where", "Summer"], ["user", 300]]})
    assert messages(run) == ['the sheet was not checked, but gives numbers for "user"']


def test_atm_passes_once_it_is_accepted(tmp_path):
    sheets = with_cell(with_cell(PIPES, "Nodes", 1, 2, "ATM"), "Nodes", 3, 4, None)
    assert check_sheets(tmp_path, sheets, settings="assume: [ambient]").code == 0
