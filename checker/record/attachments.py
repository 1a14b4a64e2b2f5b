"""The files attached to a PDF report: how they are named, attached and read."""

import hashlib
import io
import logging
import re
import zlib
from collections.abc import Sequence
from datetime import UTC, date, datetime, time
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Any, NamedTuple

from checker.problems import BadValueError

if TYPE_CHECKING:
    from pypdf import PdfWriter

RECORD_NAME = "record.json"
# A comment that marks the file as binary. A viewer that saves the file again writes its own.
PDF_MARK = b"%\xf0\x9f\x96\xa4\n"
MAX_ATTACHMENTS = 10_000
MAX_ATTACHED_BYTES = 250_000_000

_MEND = "give a PDF report as linegate wrote it; printing or re-saving one can drop its attachments"
_MEDIA_TYPES = {
    ".json": "application/json",
    ".yaml": "application/yaml",
    ".yml": "application/yaml",
    ".csv": "text/csv",
    ".xls": "application/vnd.ms-excel",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class Attached(NamedTuple):
    name: str
    description: str
    relationship: str  # to the document, in the words of PDF/A-3
    content: bytes


class NoRecordError(BadValueError):
    """The file is something other than a record, as opposed to a record with a fault."""


def attachment_names(paths: Sequence[str]) -> list[str]:
    """Flat and plain, so that any tool can save them. The record gives each one's folder."""
    names = (re.sub(r"[^A-Za-z0-9._-]", "_", path.rpartition("/")[2])[-100:] for path in paths)
    width = len(str(len(paths)))
    return [f"{number:0{width}}-{name}" for number, name in enumerate(names, start=1)]


def with_attachments(pages: bytes, files: Sequence[Attached], as_of: date | None) -> bytes:
    """The finished PDF, from either printer. Each file is attached as PDF/A-3 asks."""
    from pypdf import PdfWriter
    from pypdf.generic import ArrayObject, NameObject

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    # Object for object: a clone would copy the colour profile for each label of each chart.
    writer = PdfWriter(
        io.BytesIO(pages),
        full=True,
        incremental_clone_object_count_limit=None,
        incremental_clone_object_id_limit=None,
    )
    writer.compress_identical_objects(remove_duplicates=False, remove_unreferenced=True)
    stamp = datetime.combine(as_of or date(1970, 1, 1), time(), UTC)
    if references := [_attach(writer, file, stamp) for file in files]:
        writer.root_object[NameObject("/AF")] = ArrayObject(references)
    writer.pdf_header = b"%PDF-1.7\n" + PDF_MARK.rstrip()
    writer.write(pdf := io.BytesIO())
    return pdf.getvalue()


def _attach(writer: "PdfWriter", file: Attached, stamp: datetime) -> Any:
    from pypdf.generic import ByteStringObject, NameObject, NumberObject, TextStringObject

    attached = writer.add_attachment(file.name, zlib.compress(file.content))
    specification: Any = attached.pdf_object
    specification["/EF"]["/F"][NameObject("/Filter")] = NameObject("/FlateDecode")
    kind = _MEDIA_TYPES.get(PurePosixPath(file.name).suffix.lower(), "application/octet-stream")
    attached.subtype = NameObject(f"/{kind}")
    attached.alternative_name = TextStringObject(file.name)
    attached.description = TextStringObject(file.description.encode(errors="replace").decode())
    attached.associated_file_relationship = NameObject(f"/{file.relationship}")
    attached.size = NumberObject(len(file.content))
    attached.checksum = ByteStringObject(hashlib.md5(file.content, usedforsecurity=False).digest())
    attached.creation_date = attached.modification_date = stamp
    return specification.indirect_reference


def read_attachments(pdf: bytes) -> dict[str, bytes]:
    """By name. A name is only ever a key here, never a path."""
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    attachments: dict[str, bytes] = {}
    size = 0
    try:
        for attachment in PdfReader(io.BytesIO(pdf)).attachment_list:
            name = str(attachment.name)
            if name in attachments:
                raise BadValueError(f'has two attachments named "{name}"', _MEND)
            attachments[name] = _content(attachment.pdf_object, name)
            size += len(attachments[name])
            if len(attachments) > MAX_ATTACHMENTS or size > MAX_ATTACHED_BYTES:
                limits = f"{MAX_ATTACHMENTS:,} files or {MAX_ATTACHED_BYTES // 10**6} MB"
                raise BadValueError(f"has more than {limits} attached", "use the JSON record")
    except BadValueError:
        raise
    except Exception as error:  # a damaged PDF can raise almost anything
        raise NoRecordError(f"cannot be read as a PDF ({error})", _MEND) from error
    return attachments


def _content(specification: Any, name: str) -> bytes:
    streams = [stream.get_object() for stream in specification["/EF"].values()]
    # pypdf bounds what this filter may expand to; some others start a program.
    plain = (None, "/FlateDecode", ["/FlateDecode"])
    if len(streams) > 2 or any(stream.get("/Filter") not in plain for stream in streams):
        raise BadValueError(f'stores "{name}" in a way that linegate does not', _MEND)
    contents = {bytes(stream.get_data()) for stream in streams}
    if len(contents) != 1:
        raise BadValueError(f'does not have one content for "{name}"', _MEND)
    return contents.pop()
