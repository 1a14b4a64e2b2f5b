"""The table of commands. Each lives in its own module and returns its exit code."""

import sys
from collections.abc import Iterable, Sequence
from importlib import import_module
from typing import Annotated, Any

import typer

from checker.cli.streams import INCOMPLETE, complain, write_error, write_output
from checker.cli.typed_paths import with_paths_read
from checker.model.outcomes import Verdict
from checker.problems import BadValueError
from checker.releases.versions import Versions

_EXIT_CODES = {verdict.exit_code for verdict in Verdict}

# By name, in the order of the help: its module in this package, and its function or group there.
_COMMANDS = {
    "check": ("check", "check"),
    "gaps": ("gaps", "gaps"),
    "init": ("init", "init"),
    "explain": ("explain", "explain"),
    "diff": ("diff", "diff"),
    "rules": ("rules", "rules_app"),
    "size": ("size", "size"),
    "calibrate": ("calibrate", "calibrate"),
    "import": ("import_sheet", "import_sheet"),
    "sign": ("sign", "sign"),
    "verify": ("verify", "verify"),
    "selftest": ("selftest", "selftest"),
    "manual": ("manual", "manual"),
    "schema": ("schema", "schema"),
}
_WHERE_TO_START = """\b
Where to start:
  linegate manual                 the manual, with a tutorial and worked tasks
  linegate check list.xlsx        a line list that you already have
  linegate init plant --workbook  a new project, with a blank line list
  linegate init pump.xlsx --network
                                  a blank workbook for a pump circuit
"""


def _print_version(asked: bool) -> None:
    if asked:
        write_output(f"linegate {Versions()['linegate']}\n")
        raise typer.Exit


def _before_any_command(
    context: typer.Context,
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version and exit."
        ),
    ] = False,
) -> None:
    """Check a piping design package the way a linter checks code."""
    if context.invoked_subcommand is None:
        write_error(f"{context.get_help()}\n")
        raise typer.Exit(INCOMPLETE)


def build_app(names: Iterable[str] = _COMMANDS) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        epilog=_WHERE_TO_START,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback(invoke_without_command=True)(_before_any_command)
    for name in names:
        module, attribute = _COMMANDS[name]
        command = getattr(import_module(f"checker.cli.{module}"), attribute)
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name)(command)
    return app


def _read_paths_in(command: Any) -> None:
    for member in getattr(command, "commands", {}).values():
        _read_paths_in(member)
    if command.callback:
        command.callback = with_paths_read(command.callback)


def run(arguments: Sequence[str] | None) -> int:
    # Left to fetch them itself on Windows, Typer would expand --rules *.yaml to one pack and
    # several specs, and take a line's id or a $ in a name for a pattern.
    words = list(sys.argv[1:] if arguments is None else arguments)
    # Only the command that runs is imported. The help, and a mistyped name, need them all.
    named = [name for name in words[:1] if name in _COMMANDS]
    command = typer.main.get_command(build_app(named or _COMMANDS))
    _read_paths_in(command)
    try:
        code = command.main(words, prog_name="linegate", standalone_mode=False)
    except BadValueError as error:
        complain(error.cause, error.mend)
        return INCOMPLETE
    except typer.Abort:
        raise KeyboardInterrupt from None
    except typer.TyperException as error:
        complain(error.format_message(), "add --help to see the commands and their options")
        return INCOMPLETE
    if code not in _EXIT_CODES:  # Typer turns Ctrl-C into a code of its own
        raise KeyboardInterrupt
    return code
