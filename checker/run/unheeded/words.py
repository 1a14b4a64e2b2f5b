"""Limits and flows that are stated only in words."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from checker.problems import Location
from checker.read.ledger import Claim, Fate, InputPart, Omission, Remark, Remarked, in_quotes
from checker.read.line_lists.use import FOOTNOTES
from checker.read.tree import locate
from checker.run.unheeded.line import HELD_BY, SolvedLine

_NOTE_NUMBER = re.compile(r"(?i)(?:note ?)?\(?(\d{1,2})[.:)]")
_IN_OTHER_WORDS = {
    "flow": ("a flow above the one checked", "give it as a case"),
    "rating": (
        "a rating below what it must hold",
        "correct it, or give it as design_pressure",
    ),
    "loss": ("a loss of pressure that matters", "add it to the line's fittings"),
    "phase": ("a flow that it is not given", "give its quality, or its gas_flow and liquid_flow"),
    "relief": ("a service that it is not given", "give its service and set_pressure"),
    "oxygen": ("a fluid that it is not given", "name oxygen as its fluid, for the oxygen pack"),
    "schedule": ("a wall that it is not given", "give it as schedule"),
    "length": ("a length above the one checked", "correct the length"),
    "size": ("a size below the one checked", "give the line segments"),
    "mach": ("a limit that is not met", "give it as a rule"),
    "momentum": ("a limit that is not met", "give it as a rule"),
} | dict.fromkeys(HELD_BY, ("a condition beyond the design", "give it as a case"))


def explained(claim: Claim, line: SolvedLine) -> tuple[str, str]:
    """What the claim is, to follow "but states", and its mend."""
    usual = "a limit that is not shown to be met", f"give it as {claim.key}"
    what, mend = _IN_OTHER_WORDS.get(claim.key, usual)
    return f"{claim.amount}: for {line.line.id}, {what}", mend


def in_notes(line: SolvedLine) -> Iterator[Omission]:
    first = line.cases[0]
    notes = {case.keys.values.get("notes"): case.keys.layers for case in reversed(line.cases)}
    for _, layer in first.scope.pipe_classes.find(first.keys.values.get("pipe_class") or ""):
        if layer:
            notes[layer.values.get("notes")] = (layer,)
    for text, layers in notes.items():
        if text:
            from checker.read.prose import claims_in  # its patterns are slow to compile

            for claim in filter(line.is_upset_by, claims_in(text)):
                what, mend = explained(claim, line)
                message = f"the note {in_quotes(text[:200])} is not used, but states {what}"
                node = next(layer.node for layer in layers if "notes" in layer.values)
                place, mend = locate(node, ("notes",)), f"{mend}, or reword the note"
                yield Omission(InputPart.KEY, "notes", place, Fate.DOUBTFUL, message, mend)


def in_remarks(ledger: Sequence[Omission], lines: Sequence[SolvedLine]) -> Iterator[Omission]:
    """Those of the reader's entries whose words turn out to matter."""
    entries = [(entry, entry.remark) for entry in ledger if isinstance(entry, Remarked)]
    by_place: dict[tuple[str, str | None, int | None], list[SolvedLine]] = {}
    for line in lines if entries else ():
        places: list[Location] = [line.line.location, *(c.location for c in line.line.cases)]
        file, sheet = places[0].file, places[0].sheet or ""
        rows = {(file, sheet, place.line) for place in places}
        for key in ((file, None, None), (file, sheet, None), *rows):
            by_place.setdefault(key, []).append(line)
    for entry, remark in entries:
        near = by_place.get((entry.location.file, remark.sheet, remark.row), [])
        near = list(lines) if remark.is_joined else near
        named = near if remark.row else _singled_out(remark, near)
        for claim in remark.claims:
            upset = [line for line in named or near if line.is_upset_by(claim)]
            # A flow that names no line may be that of the largest, and a rating any one's.
            is_shared = not named and claim.key in ("flow", "rating")
            if upset and not (is_shared and len(upset) < len(near)):
                what, mend = explained(claim, upset[0])
                message = f"{in_quotes(remark.text[:200])} is not used, but states {what}"
                mend = f"{mend}; {entry.mend}"
                yield replace(entry, fate=Fate.DOUBTFUL, message=message, mend=mend)
                break


def _singled_out(remark: Remark, lines: list[SolvedLine]) -> list[SolvedLine]:
    """The lines that it names, or that cite it, or whose service, fluid or class it names."""
    text = remark.text.casefold()
    words = {word.strip(".") for word in re.split(r"[\s,:;()]+", text)}
    if named := [line for line in lines if line.line.id.casefold() in words]:
        return named
    if words & {"all", "every", "each"} and not any(line.labels & words for line in lines):
        return lines
    if number := _NOTE_NUMBER.match(text):
        cited = re.compile(rf"(?i)notes? ?(?:\d+ ?(?:,|&|and) ?)*{number[1]}\b")
        if named := [line for line in lines if any(map(cited.search, _citations(line)))]:
            return named
    return [line for line in lines if line.labels & words]


def _citations(line: SolvedLine) -> Iterator[str]:
    for case in line.cases:
        yield case.keys.values.get("notes") or ""
        yield str((case.keys.values.get("meta") or {}).get(FOOTNOTES, ""))
