"""The checks that run whatever packs are loaded, in the order of the record."""

from checker.judge.checks import (
    coverage,
    entrance,
    equipment,
    field,
    fittings,
    friction,
    inputs,
    mechanical,
    method_range,
    near_misses,
    own_limits,
    relief,
    solution,
    spread,
)

BUILT_IN_CHECKS = {
    check.id: check
    for check in (
        solution.solvable,
        solution.not_choked,
        inputs.inputs_confirmed,
        inputs.length_known,
        inputs.plausible_input,
        inputs.service_known,
        near_misses.near_miss,
        friction.friction_in_range,
        friction.hazen_williams_range,
        field.matches_field,
        method_range.method_range,
        fittings.valve_in_model,
        fittings.fittings_in_range,
        entrance.entrance_in_model,
        *own_limits.OWN_LIMITS,
        *mechanical.CHECKS,
        relief.line_set_pressure,
        relief.set_pressure_judged,
        relief.back_pressure_judged,
        spread.method_spread,
        *equipment.CHECKS,
        coverage.rule_applies,
    )
}
