"""How many trials the advice for one network may make."""

from collections.abc import Set
from typing import NamedTuple

from checker.rules.subjects import NodeName, Subject
from checker.run.networks.solved import SolvedNetwork

# Work is counted in lines solved, so that advice does not depend on the machine's speed.
BUDGET = 20_000  # for each network
_COST_OF_A_CASE = 150  # beyond its lines
LEAST_TRIALS = 6  # fewer would not repay resolving the network again
# A head or a Kv takes a dozen trials. A small network can afford many more, and a large one few.
_MORE_FOR_EQUIPMENT, _COST_OF_A_LINE = 4, 2


class Allowance(NamedTuple):
    for_lines: int
    for_nodes: int
    for_equipment: int = 0
    for_restrictions: int = 0  # that overfeed lines


def trials_allowed(solved: SolvedNetwork, failing: Set[Subject]) -> Allowance:
    """Where lines and nodes both fail, the nodes have a third, if that is enough to be of use."""
    network, solves = solved.network, max(sum(at.solution is not None for at in solved.cases), 1)
    trials, more = BUDGET // (solves * (len(network.links) + _COST_OF_A_CASE)), 0
    if items := max((len(at.case.equipment) for at in solved.cases), default=0):
        cost = _COST_OF_A_LINE * (len(network.links) + items) + _COST_OF_A_CASE
        more = _MORE_FOR_EQUIPMENT * BUDGET // (solves * cost)
    share = trials
    if any(link.line in failing for link in network.links):
        has_nodes = any(isinstance(at, NodeName) and at.network == network.id for at in failing)
        share = trials // 3 if has_nodes and trials // 3 >= LEAST_TRIALS else 0
    return Allowance(trials - share, share + more // 3, more, more // 4)
