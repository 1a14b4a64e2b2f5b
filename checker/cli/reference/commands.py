"""The commands and their options, from what `--help` prints."""

import inspect
from collections.abc import Iterator
from enum import Enum
from typing import Any, Literal, get_args, get_origin, get_type_hints

import typer

from checker.cli.app import build_app
from checker.render.manual_text import codes, page, prose, table

_INTRODUCTION = """\
Add `--help` to any command to see the same in the terminal. `linegate --version` prints the
version. An argument in square brackets may be left out, and one with dots may be repeated."""


def commands_page() -> str:
    commands = dict(_commands(typer.main.get_command(build_app()), "linegate"))
    rows = [
        (f"[`{name}`](#{name.replace(' ', '-')})", prose(_paragraphs(command)[0]))
        for name, command in commands.items()
    ]
    blocks = (block for name, command in commands.items() for block in _section(name, command))
    return page("Commands", _INTRODUCTION, table(("command", "does"), rows), *blocks)


def _commands(group: Any, name: str) -> Iterator[tuple[str, Any]]:
    for word, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from _commands(command, f"{name} {word}")
        else:
            yield f"{name} {word}", command


def _paragraphs(command: Any) -> list[str]:
    return inspect.cleandoc(command.help).split("\n\n")


def _section(name: str, command: Any) -> Iterator[str]:
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    options = [each for each in command.params if each not in arguments and not each.hidden]
    hints = get_type_hints(command.callback)
    usage = [name, *map(_in_usage, arguments), *["[OPTIONS]"] * bool(options)]
    rows = [(f"`{_placeholder(each)}`", "", _help(each)) for each in arguments]
    rows += [(codes(each.opts), _takes(each, hints[each.name]), _help(each)) for each in options]
    yield f"## {name}"
    yield f"`{' '.join(usage)}`"
    yield from map(prose, _paragraphs(command))
    if rows:
        yield table(("argument", "takes", "meaning"), rows)


def _placeholder(parameter: Any) -> str:
    return str(parameter.metavar or parameter.name.upper())


def _in_usage(argument: Any) -> str:
    text = _placeholder(argument) + "..." * (argument.nargs != 1)
    return text if argument.required else f"[{text}]"


def _takes(option: Any, hint: Any) -> str:
    return "" if option.is_flag else codes(_choices(hint) or _placeholder(option).split("|"), " / ")


def _choices(hint: Any) -> list[str]:
    if isinstance(hint, type) and issubclass(hint, Enum):
        return [member.value for member in hint]
    if get_origin(hint) is Literal:
        return list(get_args(hint))
    return [choice for part in get_args(hint) for choice in _choices(part)]


def _help(parameter: Any) -> str:
    default = getattr(parameter.default, "value", parameter.default)
    required = " Required." * (parameter.required and parameter.param_type_name == "option")
    return prose(parameter.help) + required + (f" Default: `{default}`." if default else "")
