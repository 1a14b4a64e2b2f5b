"""Markdown for the generated pages of the manual."""

import re
from collections.abc import Iterable, Sequence

_MARKUP = re.compile(r"[\\*<>`\[\]|]")
_CODE = re.compile(
    r"""( `[^`]+`
        | \[?(?:\{(?:[^{}]|\{[^{}]*\})*\}(?:-|,[ ](?=\{))?)+\]?  # YAML, or a line number's parts
        | (?<![\w-])(?:[a-z]+(?:_[a-z]+)+|--[a-z]+(?:-[a-z]+)*)\b  # a key or an option
        )""",
    re.VERBOSE,
)
_GENERATED = "This page is generated from linegate's own declarations, so do not edit it."


def plain(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", " ".join(text.split()))


def prose(text: str) -> str:
    """As `plain`, with what can only be meant for typing set as code."""
    parts = _CODE.split(" ".join(text.split()))
    return "".join(
        f"`{part.strip('`')}`" if at % 2 else _MARKUP.sub(r"\\\g<0>", part)
        for at, part in enumerate(parts)
    )


def codes(names: Iterable[str], between: str = ", ") -> str:
    return between.join(f"`{name}`" for name in names)


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A column with nothing in it is left out."""
    columns = [column for column in zip(header, *rows, strict=True) if any(column[1:])]
    first, *rest = (f"| {' | '.join(cells)} |" for cells in zip(*columns, strict=True))
    return "\n".join([first, "|---" * len(columns) + "|", *rest])


def page(title: str, *blocks: str) -> str:
    return "\n\n".join([f"# {title}", *filter(None, blocks), f"*{_GENERATED}*"]) + "\n"
