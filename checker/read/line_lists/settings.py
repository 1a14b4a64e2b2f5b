"""What the project says about reading one line list."""

from dataclasses import field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import TYPE_CHECKING, Any

from checker.frozen import frozen
from checker.read.line_lists.headers.vocabulary import KEYS
from checker.read.models.sheets import Sheets, SheetSettings
from checker.read.spec import Definitions
from checker.read.tree import Mapping

if TYPE_CHECKING:
    from checker.read.line_lists.joins.load import Joins


@frozen
class Reading:
    shared: Definitions = field(default_factory=Definitions)
    given: SheetSettings = field(default_factory=SheetSettings)
    own_defaults: Mapping | None = None  # the node of sheets: defaults
    defaults: dict[str, Any] = field(default_factory=dict)  # those over the project's
    services: dict[str, dict[str, Any]] = field(default_factory=dict)  # line keys by folded code
    properties: dict[str, str] = field(default_factory=dict)
    joins: "Joins | None" = None
    joined_sheets: frozenset[str] = frozenset()  # of this file, which hold no lines
    is_joined: bool = False  # the table only adds to lines, so its rows are left as they are typed
    is_network: bool = False  # the table is a part of one, so none of its rows can be skipped
    numbers: dict[str, str] = field(default_factory=dict)  # by the ids that are built from them
    marks: frozenset[str] = frozenset()  # the decimal marks that a network's other sheets show

    @property
    def words(self) -> dict[str, str]:
        return {key.casefold().rstrip("."): text for key, text in (self.given.words or {}).items()}

    @property
    def supplied(self) -> set[str]:
        """The keys that need no column."""
        if self.is_joined:
            return set(KEYS)
        keys = {key for key, value in self.defaults.items() if value is not None}
        keys |= self.joins.matcher.keys if self.joins else set()
        parts = (self.given.line_number or ())[1::2]
        return keys.union(("size" if p == "dn" else p for p in parts), *self.services.values())


def is_for_file(glob: str, path: Path) -> bool:
    name, pattern = path.as_posix().lower(), glob.replace("\\", "/").lower()
    return name.endswith(f"/{pattern}") or fnmatchcase(name, f"*/{pattern}")


def reading_for(
    path: Path, sheets: Sheets | None, project: Mapping | None, shared: Definitions
) -> Reading:
    given: SheetSettings = sheets or SheetSettings()
    typed = dict(project["sheets"]) if sheets and project else {}
    by_file = (
        zip(sheets.files.items(), typed["files"].values(), strict=True)
        if (sheets and sheets.files)
        else ()
    )
    for (glob, own), node in by_file:
        if is_for_file(glob, path):
            given = given.model_copy(update={key: getattr(own, key) for key in node})
            typed |= node
    services = {
        code.strip().casefold(): {"service": keys} if isinstance(keys, str) else keys
        for code, keys in (typed.get("services") or {}).items()
    }
    own_defaults = typed.get("defaults")
    defaults = {**(shared.defaults.node if shared.defaults else {}), **(own_defaults or {})}
    if isinstance(defaults.get("phase"), str):
        defaults["phase"] = defaults["phase"].strip().lower()
    properties = {key: text for key, text in (typed.get("properties") or {}).items() if text}
    return Reading(shared, given, own_defaults, defaults, services, properties)
