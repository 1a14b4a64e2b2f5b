"""`linegate manual`: the manual, as one file for a browser."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from checker.cli.outputs.writer import Writer
from checker.cli.streams import write_output
from checker.problems import BadValueError
from checker.releases.versions import Versions
from checker.render.terminal.safe_text import visible


def manual(
    output: Annotated[
        Path, typer.Option("--output", metavar="FILE.html", help="The file to write.")
    ] = Path("linegate-manual.html"),
    force: Annotated[bool, typer.Option("--force", help="Replace a file of yours.")] = False,
) -> int:
    """Write the manual as one web page."""
    from checker.read.document import display_path
    from checker.render.manual.book import OPENING, manual_html

    def is_manual(path: Path) -> bool:
        with path.open("rb") as file:
            return file.read(len(OPENING)) == OPENING.encode()

    name = display_path(output)
    if output.suffix.lower() not in (".html", ".htm"):
        raise BadValueError(f"cannot write {name}: the manual is a web page", "end it in .html")
    try:
        Writer(is_manual, force).write(output, partial(manual_html, Versions()["linegate"]))
    except BadValueError as error:
        raise BadValueError(f"cannot write {name}: {error.cause}", error.mend) from error
    write_output(f"wrote {visible(name)}\nnext: open it in a browser. It needs no network\n")
    return 0
