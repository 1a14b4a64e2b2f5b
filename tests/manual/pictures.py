"""`python -m tests.manual.pictures` makes the README's pictures. It needs Chromium and pdftoppm."""

import io
import shutil
import subprocess
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image, ImageOps
from pypdf import PdfReader

from tests.support.browser import chromium
from tests.support.cli import REPOSITORY, linegate

FOLDER = REPOSITORY / "docs/pictures"

_LIST = """\
Line No.,Fluid,NPS,Sch,Length [m],Flow,Op. Press [barg],Op. Temp [degC]
N2-1001,nitrogen,4,40,500,1500 Nm3/h,12.5,30
N2-1002,nitrogen,2,40,80,400 Nm3/h,12,30
IA-1203,air,3,40,150,900 Nm3/h,7,25
IA-1204,air,1,40,60,200 Nm3/h,7,25
CW-2001,water,4,40,80,45 m3/h,4,30
CW-2002,water,2,40,80,30 m3/h,4,30
"""
_TERMINAL = (
    '<body style="background: #14202e; color: #e6edf3"><pre style="display: inline-block; '
    "padding: 14px 20px; font: 15px/1.35 'DejaVu Sans Mono', monospace\">{}</pre>"
)


def terminal(folder):
    command = "linegate check lines.csv"
    text = f"> {command}\n{linegate(folder, *command.split()[1:]).stdout}"
    with chromium() as browser:
        assert browser, "install Chromium"
        page = browser.new_page(offline=True)
        page.set_content(_TERMINAL.format(escape(text)))
        return Image.open(io.BytesIO(page.locator("pre").screenshot()))


def report(folder):
    """Page one, beside the sheet of a failing line."""
    linegate(folder, "check", "lines.csv", "--as-of", "2026-12-20", "--report", "design.pdf")
    texts = [page.extract_text() for page in PdfReader(folder / "design.pdf").pages]
    sheet = next(at for at, text in enumerate(texts, 1) if "IA-1204" in text and "Working" in text)
    pages = [_page(folder / "design.pdf", number) for number in (1, sheet)]
    both = Image.new("RGB", (sum(page.width for page in pages), pages[0].height))
    both.paste(pages[0])
    both.paste(pages[1], (pages[0].width, 0))
    return both


def _page(pdf, number):
    command = ["pdftoppm", "-png", "-r", "90", "-f", str(number), "-l", str(number), pdf]
    page = Image.open(io.BytesIO(subprocess.check_output(command)))
    return ImageOps.expand(page, border=6, fill="#d0d7de")


def main():
    FOLDER.mkdir(exist_ok=True)
    with TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copy(REPOSITORY / "specs/linegate.yaml", folder)
        (folder / "lines.csv").write_text(_LIST, encoding="utf-8")
        for draw, colours in ((terminal, 16), (report, 48)):
            picture = draw(folder).convert("RGB").quantize(colours, Image.Quantize.FASTOCTREE)
            picture.save(FOLDER / f"{draw.__name__}.png", optimize=True)


if __name__ == "__main__":
    main()
