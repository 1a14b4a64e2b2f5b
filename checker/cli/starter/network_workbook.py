"""The sheets and columns of a blank network workbook."""

from functools import partial

from checker.cli.starter.workbook import FLUIDS, UNITS, Column, Layout, line_list
from checker.model.equipment import Characteristic, DeviceKind
from checker.units.kinds import Kind

_INTRODUCTION = (
    "Fill in the sheets, save, and run: linegate check",
    "A node is a place where lines and equipment meet, or where flow enters or leaves.",
    "Lines and equipment run from one node to another. Their flows and pressures are solved.",
    "Blue columns are needed and grey ones may stay empty. So may Equipment, Curves and Cases.",
    "A number takes the unit in its header. You may change that, or type a unit in the cell.",
    "For a gas, change the unit of Supply, Demand and Flow to kg/h, Nm3/h or SCFM.",
    "For several networks, give each a row in Network, and add a column Network to Nodes.",
)
_VOLUME = "m3/h", "gpm"
_YES_OR_NO = "yes", "no"

_text = partial(Column, is_text=True)
_length = partial(Column, units=UNITS[Kind.LENGTH])
_pressure = partial(Column, units=UNITS[Kind.PRESSURE])
_flow = partial(Column, units=_VOLUME)
_drop = partial(Column, units=("bar", "psi"), label="Allowed Drop")
_percent = partial(Column, units=("%", "%"))
_end = partial(_text, needed=True, width=16)
_NOTES = _text("notes", "Free text for the report", width=30)


def network_workbook() -> Layout:
    of_lines = {column.key: column for column in line_list().sheets["Lines"]}
    sheets = {
        "Network": (
            _text("network", "Its name. Default: that of this file", width=20),
            of_lines["fluid"]._replace(choices=FLUIDS, width=18),
            Column(
                "temperature",
                "Of what enters; or the word saturated, for a liquid at its boiling point",
                needed=True,
                label="Temperature",
            ),
            of_lines["phase"]._replace(note="Only where the fluid could be either"),
            *(of_lines[key] for key in ("service", "density", "viscosity")),
            Column(
                "vapor_pressure",
                "Of a liquid with a density, for NPSH; or the word saturated",
                units=("bara", "psia"),
            ),
            *(of_lines[key] for key in ("molar_mass", "gamma", "z")),
        ),
        "Nodes": (
            _end("id", "Any name or number, unique in its network", label="Node"),
            _length("elevation", "Above any one datum"),
            _pressure("pressure", "Only where it is fixed, as in a tank. One node at least has it"),
            _flow("supply", "The flow that enters here"),
            _flow("demand", "The flow that leaves here"),
            _pressure("min_pressure", "The least that the node must have"),
            Column(
                "vessel", "Yes for a tank or a drum, where fluid is at rest", choices=_YES_OR_NO
            ),
            _NOTES,
        ),
        "Lines": (
            of_lines["id"]._replace(note="Unique in the project"),
            _end("from", "The node at which it starts"),
            _end("to", "The node at which it ends. The flow may run either way"),
            *(of_lines[key] for key in ("size", "schedule")),
            Column("length", "Of the pipe", needed=True),
            *(of_lines[key] for key in ("material", "equivalent_length")),
            _text("fittings", "Such as elbow-90: 4, gate-valve: 2", width=26),
            of_lines["design_pressure"],
            Column("closed", "Yes if it is shut", choices=_YES_OR_NO),
            _NOTES,
        ),
        "Equipment": _equipment(),
        "Curves": (
            _end("id", "The pump's tag. Leave it empty on the rows that follow", label="Tag"),
            _flow("flow", "A row for each point, from shut-off to the curve's end", needed=True),
            _length("head", "At that flow", needed=True),
            _length("npsh_required", "At that flow", label="NPSHr"),
            _percent("efficiency", "At that flow"),
        ),
        "Cases": (
            _end("case", "A name, such as pump trip. A row for each thing that it changes"),
            _text("id", "The node, line or equipment that it changes", label="Item", width=20),
            Column("closed", "Yes trips a pump, or shuts a valve or a line", choices=_YES_OR_NO),
            _pressure("pressure", "A node's fixed pressure"),
            _flow("supply", "A node's supply"),
            _flow("demand", "A node's demand"),
            _flow("flow", "The flow that a control valve holds"),
            _drop("drop", "The drop that a control valve is allowed"),
            _percent("speed", "A pump's speed"),
            _NOTES,
        ),
    }
    title = "How to fill in this network"
    return Layout("network.xlsx", "node, line and pump or valve", title, _INTRODUCTION, sheets)


def _equipment() -> tuple[Column, ...]:
    return (
        _end("id", "Such as P-101", label="Tag"),
        _end("kind", "Choose one from the list", label="Type", choices=[*map(str, DeviceKind)]),
        _end("from", "The node at its inlet"),
        _end("to", "The node at its outlet"),
        _flow("flow", "That a control valve holds; or the duty of a pump that has no curve yet"),
        _length("npsh_required", "Of a pump, unless its curve has it", label="NPSHr"),
        _percent("speed", "Of a pump, as a share of its curve's"),
        Column("kv", "Of a valve, wide open. Give this or Cv", width=9),
        Column("cv", "Of a valve, wide open", width=9),
        Column("fl", "A control valve's recovery factor, for a liquid", label="FL", width=9),
        Column("xt", "A control valve's drop ratio factor, for a gas", label="xT", width=9),
        Column(
            "characteristic", "Of a control valve", choices=[*map(str, Characteristic)], width=17
        ),
        _percent("opening", "Of a control valve that holds no flow"),
        _drop("drop", "That a control valve is allowed, in place of Flow, to size it and its pump"),
        _pressure("outlet_pressure", "That a regulator or a compressor holds"),
        Column("ratio", "A compressor's outlet over inlet pressure", width=9),
        Column("bore", "Of an orifice", units=("mm", "in"), width=9),
        Column("closed", "Yes for a standby pump or a shut valve", choices=_YES_OR_NO),
        _NOTES,
    )
