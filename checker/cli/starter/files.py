"""The text of a starter project and of its pipelines."""

import json
import shlex
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from checker.cli.schema_files import schema_text
from checker.cli.starter.source import with_tested_libraries
from checker.problems import BadValueError
from checker.read.discovery import PROJECT_FILE

UNSET_SOURCE = "REPLACE WITH THE GIT URL OR WHEEL OF LINEGATE"  # pip refuses it as a requirement

EXAMPLES = "specs/utilities.yaml"
_PROJECT = {
    PROJECT_FILE: "project.yaml",
    EXAMPLES: "spec.yaml",
    "rules/house.yaml": "pack.yaml",
    "waivers.yaml": "waivers.yaml",
}
# Other delimiters than Jinja's own, which GitHub's expressions share.
_TEMPLATES = Environment(
    loader=PackageLoader(__package__),
    variable_start_string="<<",
    variable_end_string=">>",
    undefined=StrictUndefined,
    keep_trailing_newline=True,
    trim_blocks=True,
)


def project_files(
    folder: Path, *, examples: bool = True, specs: Sequence[str] = ("specs",), units: str = "si"
) -> dict[Path, str]:
    """With copies of the schemas, so that an editor needs no network."""
    listed = ", ".join(
        name if name == "specs" else json.dumps(name, ensure_ascii=False) for name in specs
    )
    files = {
        folder / name: template_text(template, specs=listed, units=units)
        for name, template in _PROJECT.items()
    }
    if not examples:  # they would pass, whatever became of the user's own lines
        del files[folder / EXAMPLES]
    return files | {folder / ".linegate" / name: text for name, text in _schemas().items()}


@cache
def _schemas() -> dict[str, str]:
    kinds = ("project", "spec", "pack", "waivers")
    return {f"{kind}.schema.json": schema_text(kind) for kind in kinds}


def pipeline_text(system: str, project: str, source: str | None) -> str:
    """`project` is the folder to check, from the root of the repository."""
    return template_text(
        f"{system}.yml",
        project=_shell_word(f"./{project}" if project.startswith("-") else project),
        source=_shell_word(with_tested_libraries(source) if source else UNSET_SOURCE),
        unset=source is None,
    )


def template_text(name: str, **values: object) -> str:
    return _TEMPLATES.get_template(f"{name}.jinja").render(values)


def _shell_word(text: str) -> str:
    # GitHub and GitLab fill in their expressions before the shell sees any quotes.
    if not text.isprintable() or "${{" in text or "$[[" in text:
        raise BadValueError(
            f'"{text}" cannot stand in a pipeline file',
            'choose a name without control characters, "${{" or "$[["',
        )
    return shlex.quote(text)
