"""`python -m tests.manual [PAGE...]` rewrites the outputs that the pages no longer show truly."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.manual.outputs import refreshed
from tests.manual.pages import PAGES
from tests.manual.reader import Reader


def refresh(text, folder):
    lines = text.splitlines(keepends=True)
    for step, printed in reversed(Reader(folder).follow(text)):
        indent = lines[step.line - 1].partition("`")[0]
        new = refreshed(step.text, printed).splitlines(keepends=True)
        end = step.line + len(step.text.splitlines())
        lines[step.line : end] = (indent + line if line.strip() else line for line in new)
    return "".join(lines)


def main(pages):
    code = 0
    for page in pages:
        old = page.read_text(encoding="utf-8")
        try:
            with TemporaryDirectory() as folder:
                new = refresh(old, Path(folder))
        except AssertionError as error:
            print(f"{page}: {error}")
            code = 1
            continue
        if new != old:
            page.write_text(new, encoding="utf-8")
            print(f"rewrote {page}: check that its words still fit")
    return code


if __name__ == "__main__":
    sys.exit(main([Path(name) for name in sys.argv[1:]] or PAGES))
