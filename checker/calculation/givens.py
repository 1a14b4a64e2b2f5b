"""The inputs and assumptions of a line's cases: the part of a calculation that needs no working."""

from checker.design.design import Design, InputValue, ResolvedLine
from checker.design.givens.case import differ_only_in_flow, with_flow_of
from checker.model.batch import Phase
from checker.result.calculation import Calculation
from checker.solver.dense import MOST_DENSITY_CHANGE
from checker.solver.flow.dense_liquid import MARCHED_LIQUID
from checker.solver.methods import KEYWORDS
from checker.solver.solution import Solution


def line_givens(design: Design, solution: Solution, line: ResolvedLine) -> dict[str, Calculation]:
    """By case. Most cases change only the flow, and take the rest from the one before."""
    found, before = {}, None
    inputs: tuple[InputValue, ...] = ()
    assumptions: tuple[str, ...] = ()
    for name, _, row, _ in line.cases:
        if row is None:
            continue
        case = design.cases[row]
        if before and not line.network and differ_only_in_flow(case, before):
            inputs = with_flow_of(case, inputs)
        else:
            inputs, assumptions = design.inputs(row), design.assumptions(row)
        found[name], before = Calculation.of_givens(inputs, assumptions), case
        if case.fluid.phase is Phase.LIQUID:
            solved_by = KEYWORDS[solution.method.item(row)]
            if solved_by in MARCHED_LIQUID and solved_by != case.procedure.method.keyword:
                found[name] = _as_marched(inputs, assumptions, solved_by)
    return found


def _as_marched(
    inputs: tuple[InputValue, ...], assumptions: tuple[str, ...], method: str
) -> Calculation:
    """Only the solution shows that a liquid is too compressible to keep one density."""
    return Calculation(
        tuple(row._replace(used=method) if row.key == "method" else row for row in inputs),
        (
            *assumptions,
            f"The liquid's density changes by more than {100 * MOST_DENSITY_CHANGE:g} %, so the "
            f"method is {method}, with its properties found afresh along the line.",
        ),
    )
