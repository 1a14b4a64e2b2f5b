"""Holding the output that a page shows against what was printed."""

import re
from difflib import SequenceMatcher

GAP = "..."


def shows(shown, printed):
    pattern = "".join(
        r"(?:.*\n)*?" if line == GAP else _pattern(line) + "\n" for line in shown.splitlines()
    )
    return re.fullmatch(pattern, _trimmed(printed)) is not None


def refreshed(shown, printed):
    """What was printed, with gaps as near as can be to where the page has them."""
    lines, old = _trimmed(printed).splitlines(), shown.splitlines()
    new, start = [], 0
    runs = [run.splitlines() for run in re.split(r"(?m)^\.\.\.\n", shown)]
    for number, run in enumerate(runs):
        is_first, is_last = number == 0, number == len(runs) - 1
        if (run or len(runs) == 1) and start < len(lines):
            first = 0 if is_first else _nearest(run[0], lines, start)
            start = len(lines) if is_last else _nearest(run[-1], lines, first) + 1
            new += (_as_shown(line, old) for line in lines[first:start])
        if not is_last:
            new.append(GAP)
    return "".join(f"{line}\n" for line in new)


def _pattern(line):
    return ".*".join(map(re.escape, line.split(GAP)))


def _trimmed(text):
    return "".join(f"{line.rstrip()}\n" for line in text.splitlines())


def _nearest(wanted, lines, start):
    def likeness(at):
        if re.fullmatch(_pattern(wanted), lines[at]):
            return 2
        # A line is known by its start more than by its figures.
        pairs = ((wanted, lines[at]), (wanted[:20], lines[at][:20]))
        return sum(SequenceMatcher(None, *pair).ratio() for pair in pairs)

    return max(range(start, len(lines)), key=likeness)


def _as_shown(line, old):
    """A date or a hash stays left out."""
    fitting = (each for each in old if each.strip() != GAP and re.fullmatch(_pattern(each), line))
    return next(fitting, line)
