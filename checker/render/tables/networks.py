"""The sheets on networks and their nodes."""

from checker.render.tables.results import figure_column, outcome_word, shown
from checker.render.tables.table import Column, Table
from checker.render.wording import network_sentence
from checker.result.run import Result
from checker.units.kinds import Kind

_NODE_FIGURES = {
    "pressure": ("Pressure", Kind.PRESSURE),
    "min_pressure": ("Minimum pressure", Kind.PRESSURE),
    "set_pressure": ("Set pressure", Kind.PRESSURE),
    "temperature": ("Temperature", Kind.TEMPERATURE),
    "molar_mass": ("Molar mass", Kind.MOLAR_MASS),
    "inflow": ("Flow in from outside", Kind.MASS_FLOW),
    "elevation": ("Elevation", Kind.LENGTH),
}
_LEADING = (Column("Network", 18), Column("Case", 14), Column("Outcome", 14, is_outcome=True))


def networks_table(result: Result) -> Table:
    columns = (
        *_LEADING,
        Column("Solution", 80),
        Column("Bottleneck", 16),
        Column("Mass residual", 12, "0.0E+00"),
        Column("Pressure residual (Pa)", 12, "0.0E+00"),
    )
    rows = (
        (
            network.id,
            case.name,
            outcome_word(case.outcome, case.status),
            network_sentence(network, case, result.units),
            case.bottleneck,
            case.mass_residual,
            case.pressure_residual,
        )
        for network in result.networks
        for case in network.cases
    )
    return Table("Networks", columns, rows)


def nodes_table(result: Result) -> Table:
    units = result.units
    figures = (figure_column(*named, units) for named in _NODE_FIGURES.values())
    columns = (Column("Node", 18), *_LEADING, *figures, Column("Valve", 14))
    rows = (
        (
            node.id,
            network.id,
            case.name,
            outcome_word(node.outcome, case.status),
            *(
                shown(getattr(node, name), kind, units, node.local_atmosphere or network.atmosphere)
                for name, (_, kind) in _NODE_FIGURES.items()
            ),
            node.valve,
        )
        for network in result.networks
        for case in network.cases
        for node in case.nodes
    )
    return Table("Nodes", columns, rows)
