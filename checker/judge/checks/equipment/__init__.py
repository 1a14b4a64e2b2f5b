"""The checks on equipment, in the order of the record."""

from checker.judge.checks.equipment import pumps, scope, valves

CHECKS = (
    pumps.pump_delivers,
    pumps.compressor_delivers,
    pumps.pump_on_curve,
    pumps.npsh_available,
    pumps.npsh_required,
    pumps.shutoff_pressure,
    valves.flow_held,
    valves.valve_has_drop,
    valves.drop_held,
    valves.setting_held,
    valves.liquid_not_choked,
    scope.equipment_in_model,
)
