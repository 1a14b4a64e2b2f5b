"""A network as sheets and as YAML, and what must be equal between the two."""

from xml.sax.saxutils import escape
from zipfile import ZipFile

import pytest

from tests.support.line_lists import check, write_workbook

NETWORK = [["Fluid", "water"], ["Temperature", "20 degC"]]
NODES = [
    ["Node", "Elevation [m]", "Pressure [barg]", "Demand [m3/h]", "Min Pressure [barg]"],
    ["tank", 10, 4],
    ["J1", 0],
    ["user", 2, None, 20, 2],
]
LINES = [
    ["Line No.", "From", "To", "Size", "Sch", "Length [m]"],
    ["L-1", "tank", "J1", 4, 40, 100],
    ["L-2", "J1", "user", 3, 40, 50],
]
PIPES = {"Network": NETWORK, "Nodes": NODES, "Lines": LINES}
PIPES_YAML = """version: 1
networks:
  - id: plant
    fluid: water
    temperature: 20 degC
    nodes:
      - {id: tank, elevation: 10 m, pressure: 4 barg}
      - {id: J1, elevation: 0 m}
      - {id: user, elevation: 2 m, demand: 20 m3/h, min_pressure: 2 barg}
    lines:
      - {id: L-1, from: tank, to: J1, size: 4, schedule: 40, length: 100 m}
      - {id: L-2, from: J1, to: user, size: 3, schedule: 40, length: 50 m}
"""

CIRCUIT = {
    "Network": NETWORK,
    "Nodes": [
        ["Node", "Elevation [m]", "Pressure [barg]"],
        *(["tank", 5, 0], ["s"], ["d"], ["v"], ["drum", 10, 2]),
    ],
    "Lines": [LINES[0], ["L-1", "tank", "s", 6, 40, 10], ["L-2", "d", "v", 4, 40, 100]],
    "Equipment": [
        ["Tag", "Type", "From", "To", "NPSHr (m)", "Flow [m3/h]", "Kv", "FL", "Characteristic"],
        ["P-1", "Centrifugal pump", "s", "d", 3],
        ["FV-1", "Control valve", "v", "drum", None, 40, 63, 0.9, "Linear"],
    ],
    "Curves": [["Tag", "Flow [m3/h]", "Head [m]"], ["P-1", 0, 60], [None, 40, 52], [None, 60, 40]],
}
CURVE = "[{flow: 0 m3/h, head: 60 m}, {flow: 40 m3/h, head: 52 m}, {flow: 60 m3/h, head: 40 m}]"
CIRCUIT_YAML = """version: 1
networks:
  - id: plant
    fluid: water
    temperature: 20 degC
    nodes:
      - {id: tank, elevation: 5 m, pressure: 0 barg}
      - {id: s}
      - {id: d}
      - {id: v}
      - {id: drum, elevation: 10 m, pressure: 2 barg}
    lines:
      - {id: L-1, from: tank, to: s, size: 6, schedule: 40, length: 10 m}
      - {id: L-2, from: d, to: v, size: 4, schedule: 40, length: 100 m}
    equipment:
      - id: P-1
        kind: pump
        from: s
        to: d
        npsh_required: 3 m
        curve: {CURVE}
      - {id: FV-1, kind: control-valve, from: v, to: drum, flow: 40 m3/h, kv: 63, fl: 0.9,
         characteristic: linear}
""".replace("{CURVE}", CURVE)

_ODS = (
    '<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" '
    'xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0" '
    'xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0">'
    "<office:body><office:spreadsheet>{}</office:spreadsheet></office:body>"
    "</office:document-content>"
)


def _ods_cell(cell):
    if cell is None:
        return "<table:table-cell/>"
    kind = '"string"' if isinstance(cell, str) else f'"float" office:value="{cell}"'
    text = f"<text:p>{escape(str(cell))}</text:p>"
    return f"<table:table-cell office:value-type={kind}>{text}</table:table-cell>"


def write_ods(path, sheets):
    tables = (
        f'<table:table table:name="{name}">'
        + "".join(f"<table:table-row>{''.join(map(_ods_cell, r))}</table:table-row>" for r in rows)
        + "</table:table>"
        for name, rows in sheets.items()
    )
    with ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", _ODS.format("".join(tables)))


def check_sheets(folder, sheets, suffix="xlsx", settings="", **options):
    if settings:
        (folder / "linegate.yaml").write_text(f"version: 1\n{settings}\n")
    (write_ods if suffix == "ods" else write_workbook)(
        folder / f"plant.{suffix}", sheets, **options
    )
    return check(folder, f"plant.{suffix}")


def results(run):
    """Every outcome and number, by where it is in the record."""

    def leaves(node, path):
        if isinstance(node, dict):
            for key in node.keys() - {"location", "description", "inputs", "source"}:
                yield from leaves(node[key], (*path, key))
        elif isinstance(node, list):
            for at, item in enumerate(node):
                name = item.get("id", item.get("name")) if isinstance(item, dict) else None
                yield from leaves(item, (*path, name or at))
        elif isinstance(node, str) and path[-1] in ("outcome", "status", "state", "rule", "kind"):
            yield "/".join(map(str, (*path, node))), 1
        elif isinstance(node, int | float) and path[-1] not in ("line", "column"):
            yield "/".join(map(str, path)), float(node)

    return dict(leaves({key: run.record[key] for key in ("lines", "networks")}, ()))


def messages(run):
    return [problem["message"] for problem in run.record["problems"]]


def places(run):
    return [f"{each.get('sheet')}!{each.get('cell')}" for each in run.record["problems"]]


def assert_twins(folder, run, yaml):
    (folder / "twin.yaml").write_text(yaml, encoding="utf-8")
    twin = check(folder, "twin.yaml")
    assert messages(run) == messages(twin) == []
    assert any(key.endswith("pressure") and value for key, value in results(twin).items())
    assert run.code == twin.code
    assert results(run) == pytest.approx(results(twin), rel=1e-7, abs=1e-7)
