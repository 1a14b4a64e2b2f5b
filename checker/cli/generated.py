"""The files of the repository that are made from the declarations.

`python -m checker.cli.generated`, run at its root, writes schemas/ and docs/reference/.
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from checker.cli.reference import PAGES
from checker.cli.schema_files import SCHEMAS, schema_text

GENERATED: dict[str, Callable[[], str]] = {
    **{f"schemas/{name}.schema.json": partial(schema_text, name) for name in SCHEMAS},
    **{f"docs/reference/{name}": text for name, text in PAGES.items()},
}


def write_generated(root: Path) -> None:
    for name, text in GENERATED.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(text().encode())


if __name__ == "__main__":
    write_generated(Path())
