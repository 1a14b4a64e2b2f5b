"""What a node of a network states only in words, or has hidden by a case."""

from collections.abc import Iterator, Sequence

from checker.read.ledger import Claim, Fate, InputPart, Omission, in_quotes
from checker.read.networks import NetworkEntry
from checker.read.prose import claims_in
from checker.read.tree import locate
from checker.run.unheeded.line import SolvedLine

_MENDS = {"flow": "give it as a case", "min_outlet_pressure": "give it as the node's min_pressure"}
_ROUNDING = 1.0  # Pa


def on_nodes(network: NetworkEntry, solved: Sequence[SolvedLine]) -> Iterator[Omission]:
    ends: dict[object, list[SolvedLine]] = {}
    by_id = {line.line.id: line for line in solved}
    for entry in network.lines:
        for end in ("from", "to") if entry.id in by_id else ():
            ends.setdefault(entry.node.get(end), []).append(by_id[str(entry.id)])
    for node in network.nodes:
        if node.model is None or not (lines := ends.get(node.id)):
            continue
        texts: dict[tuple[str, ...], object] = {("notes",): node.model.notes}
        texts |= {("meta", name): text for name, text in (node.model.meta or {}).items()}
        for steps, text in texts.items():
            heading = steps[-1].replace("_", " ")
            claims = claims_in(text, heading) if isinstance(text, str) else ()
            for claim in (claim for claim in claims if _is_unmet(claim, lines)):
                message = (
                    f"{in_quotes(str(text)[:200])} is not used, but states {claim.amount}, "
                    f"which the node {node.id} is not shown to have"
                )
                place, mend = locate(node.node, steps), f"{_MENDS[claim.key]}, or reword it"
                yield Omission(InputPart.KEY, steps[-1], place, Fate.DOUBTFUL, message, mend)


def lowered_in_a_case(network: NetworkEntry, atmosphere: float) -> Iterator[Omission]:
    key = "min_pressure"
    for node in network.nodes:
        if node.model is None or (least := node.model.min_pressure) is None:
            continue
        for case in network.cases:
            own = case.nodes.get(node.id or "")
            if own is None or own.model is None or key not in own.node:
                continue
            limit = own.model.min_pressure
            if limit is None or limit.absolute(atmosphere) < least.absolute(atmosphere) - _ROUNDING:
                message = (
                    f"case {in_quotes(case.name)} {'lowers' if limit else 'drops'} the {key} "
                    f"{in_quotes(least.text)} of the node {node.id}"
                )
                mend = f"correct it; if it is meant, give the {key} in each case, not on the node"
                place = locate(own.node, (key,))
                yield Omission(InputPart.KEY, key, place, Fate.DOUBTFUL, message, mend)


def _is_unmet(claim: Claim, lines: list[SolvedLine]) -> bool:
    """Where several lines meet, no one of them has the node's flow, and one ends at the node."""
    if claim.key not in _MENDS or (claim.key == "flow" and lines[1:]):
        return False
    return all(line.is_upset_by(claim) for line in lines)
