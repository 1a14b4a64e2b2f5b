"""Pages laid out by WeasyPrint, as PDF/A-3b."""

import io
import logging
import os
import sys
import warnings
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from datetime import date
from importlib import import_module
from typing import Any

from checker.progress import Stage, stage
from checker.read.yaml.parse import gc_paused
from checker.render.report.lettering import note_boxes

_EPOCH = date(1970, 1, 1)
_COMPRESSION = 5
_SECONDS_PER_DAY = 86400
_INSTALL_PANGO = {
    "win32": "install Pango: in MSYS2, run `pacman -S mingw-w64-ucrt-x86_64-pango`",
    "darwin": "install Pango with `brew install pango`",
    "linux": "install Pango: on Debian and Ubuntu, "
    "`apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0`",
}


def obstacle() -> tuple[str, str] | None:
    """Why WeasyPrint cannot be used here, and the mend."""
    mend = _INSTALL_PANGO.get(sys.platform, "install Pango")
    try:
        # Without Pango, WeasyPrint prints a notice where only the chosen format belongs.
        with redirect_stdout(io.StringIO()), warnings.catch_warnings():
            # The report brings its own font.
            warnings.filterwarnings("ignore", ".*Expect ugly output")
            import_module("weasyprint")
    except (OSError, AttributeError):  # the second is from a Pango that is too old
        return "the Pango library could not be loaded", mend
    except ImportError as error:
        mend = f"run `pip install weasyprint`, and {mend}"
        return f"WeasyPrint could not be imported ({error})", mend
    return None


def lay_out(html: str, as_of: date | None) -> bytes:
    import weasyprint

    fetcher = weasyprint.urls.URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
    document = weasyprint.HTML(string=html, url_fetcher=fetcher)
    with _source_date(as_of), gc_paused(), _pages_counted(), _boxes_noted():
        return document.write_pdf(pdf_variant="pdf/a-3b", finisher=_compress_quickly)


def _compress_quickly(_document: object, pdf: Any) -> None:
    """WeasyPrint would use zlib's slowest level, for a file that is hardly smaller."""
    for stream in pdf.objects:
        if getattr(stream, "compress", False):
            stream.compress = False
            content = stream.data.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
            stream.stream = [zlib.compress(content, _COMPRESSION)]
            stream.extra["Filter"] = "/FlateDecode"


@contextmanager
def _source_date(as_of: date | None) -> Iterator[None]:
    """Embedded fonts are stamped with the clock unless SOURCE_DATE_EPOCH is set."""
    earlier = os.environ.get("SOURCE_DATE_EPOCH")
    days = max(((as_of or _EPOCH) - _EPOCH).days, 0)
    os.environ["SOURCE_DATE_EPOCH"] = str(days * _SECONDS_PER_DAY)
    try:
        yield
    finally:
        if earlier is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = earlier


class _PageCounter(logging.Handler):
    """Passes on how far WeasyPrint is, which it tells only to a logger."""

    def __init__(self, current: Stage) -> None:
        super().__init__()
        self.current = current

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if "Creating PDF" in message:
            self.current.name = f"Drawing {self.current.done:,} PDF pages"
        elif "Repagination" in message:
            self.current.name = "Numbering the PDF's pages"
        elif message.endswith(f"Page {self.current.done + 1}"):
            self.current.done += 1
            self.current.name = f"Laying out PDF page {self.current.done:,}"


@contextmanager
def _pages_counted() -> Iterator[None]:
    logger = logging.getLogger("weasyprint.progress")
    level, propagate = logger.level, logger.propagate
    with stage("Styling the PDF") as current:
        counter = _PageCounter(current)
        logger.addHandler(counter)
        logger.setLevel(logging.INFO)
        logger.propagate = False
        try:
            yield
        finally:
            logger.removeHandler(counter)
            logger.setLevel(level)
            logger.propagate = propagate


class _BoxNoter(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        if str(record.msg).startswith(".notdef glyph") and isinstance(record.args, tuple):
            note_boxes([str(record.args[0])])


@contextmanager
def _boxes_noted() -> Iterator[None]:
    """WeasyPrint tells of them only to a logger."""
    logger, noter = logging.getLogger("weasyprint"), _BoxNoter()
    level = logger.level
    logger.addHandler(noter)
    logger.setLevel(logging.WARNING)
    try:
        yield
    finally:
        logger.removeHandler(noter)
        logger.setLevel(level)
