"""Keeps compiled templates where Python keeps compiled modules, and on the same terms."""

import sys
from contextlib import suppress
from importlib.util import cache_from_source
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket, FileSystemBytecodeCache


class TemplateCache(FileSystemBytecodeCache):
    """Compiling them takes a tenth of a second. A cache that cannot be used is done without."""

    def __init__(self, settings: str, folder: Path | None = None) -> None:
        """`settings` is all that the compiled code depends on, besides Jinja and the text."""
        folder = folder or Path(cache_from_source(__file__)).parent
        super().__init__(str(folder), f"template-%s.{sys.implementation.cache_tag}.cache")
        installed = Path(jinja2.__file__).stat().st_mtime_ns  # another Jinja compiles otherwise
        self._settings = f"{installed} {settings}"

    def get_source_checksum(self, source: str) -> str:
        return super().get_source_checksum(self._settings + source)

    def load_bytecode(self, bucket: Bucket) -> None:
        try:
            super().load_bytecode(bucket)
        except Exception:  # a file that was cut short can raise nearly anything
            bucket.reset()

    def dump_bytecode(self, bucket: Bucket) -> None:
        if not sys.dont_write_bytecode:
            with suppress(OSError):
                super().dump_bytecode(bucket)
