"""The pages of docs/reference/, each made from the declarations that it describes."""

from collections.abc import Callable

from checker.cli.reference.checks import checks_page
from checker.cli.reference.columns import columns_page
from checker.cli.reference.commands import commands_page
from checker.cli.reference.keys import keys_page
from checker.cli.reference.metrics import metrics_page
from checker.cli.reference.names import names_page
from checker.cli.reference.units import units_page
from checker.releases.editions import built_in_packs
from checker.render.catalogue import render_catalogue
from checker.render.manual_text import page, table
from checker.run.packs import chosen_rules


def _rules_page() -> str:
    return render_catalogue({name: chosen_rules([name]) for name in built_in_packs()})


_CONTENTS = {
    "commands": (commands_page, "Every command, with its options"),
    "keys": (keys_page, "Every key of a spec, a network, `linegate.yaml`, a pack and a waiver"),
    "columns": (columns_page, "The headers that line lists and network workbooks may use"),
    "units": (units_page, "Units and their spellings, sizes and schedules"),
    "names": (names_page, "The fluids, fittings, materials and methods that linegate knows"),
    "metrics": (metrics_page, "What a rule may limit, and what it may select by"),
    "checks": (checks_page, "The checks that run under any pack"),
    "rules": (_rules_page, "Every rule of the shipped packs, with its source and examples"),
}


def _index() -> str:
    rows = [(f"[{name.title()}]({name}.md)", about) for name, (_, about) in _CONTENTS.items()]
    return page("Reference", table(("page", "lists"), rows))


PAGES: dict[str, Callable[[], str]] = {"README.md": _index} | {
    f"{name}.md": text for name, (text, _) in _CONTENTS.items()
}
