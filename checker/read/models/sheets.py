"""The key `sheets` of linegate.yaml: how line lists are read."""

from typing import Annotated, Self

from pydantic import model_validator

from checker.read.line_lists.headers.vocabulary import KEYS
from checker.read.line_lists.rows.line_number import Pattern, read_pattern
from checker.read.models.fields import (
    BY_SHAPE,
    IF_MAPPING,
    IF_SCALAR,
    BadKeysError,
    FromText,
    Model,
    Name,
    Names,
    SomeNames,
    Text,
    keyword,
    number,
    quantity,
)
from checker.read.models.line import LineKeys
from checker.units.kinds import Kind, Quantity

JOIN_KEYS = ("id", "stream", "code", "pipe_class", "material", "column", "word", "assumption")


class ColumnChoice(Model):
    """The column that feeds a key, and the unit of its bare numbers."""

    header: Text | None = None
    """The column's header. Default: the column that is recognised for the key."""
    column: Name | None = None
    """In place of header: the column's letter, such as F."""
    unit: Name | None = None
    """The unit of cells that have none. It wins over the header's."""

    @model_validator(mode="after")
    def _names_one_column(self) -> Self:
        if self.header and self.column:
            raise BadKeysError("header and column are both given", "keep one of them", "column")
        if not (self.header or self.column or self.unit):
            raise BadKeysError("this column is empty", "give header, column or unit")
        return self


class Properties(Model):
    """For rows that describe their fluid, the properties that they leave out."""

    viscosity: Annotated[Quantity, quantity(Kind.VISCOSITY, above=0)] | None = None
    """Dynamic or kinematic viscosity, such as 0.011 cP."""
    gamma: Annotated[float, number(above=1)] | None = None
    """Ratio of specific heats of a gas, cp/cv."""
    z: Annotated[float, number(above=0)] | None = None
    """Compressibility factor of a gas."""
    surface_tension: Annotated[Quantity, quantity(Kind.SURFACE_TENSION, above=0)] | None = None
    """Between the gas and the liquid of a two-phase row, such as 0.02 N/m."""


Choice = Annotated[Annotated[Text, IF_SCALAR] | Annotated[ColumnChoice, IF_MAPPING], BY_SHAPE]
Service = Annotated[Annotated[Name, IF_SCALAR] | Annotated[LineKeys, IF_MAPPING], BY_SHAPE]
LineNumber = Annotated[Pattern, FromText(lambda text, _: read_pattern(text), {"type": "string"})]
ColumnKey = Annotated[str, keyword(*KEYS)]


class SheetSettings(Model):
    """How a line list is read."""

    names: SomeNames | None = None
    """The sheets of a workbook that hold lines. Default: each that looks like a line list."""
    ignore_sheets: Names | None = None
    """The sheets of a workbook that are not to be checked, even if they hold lines."""
    columns: dict[ColumnKey, Choice] | None = None
    """By line key or fluid property, the header of its column, or {header, unit}."""
    fittings: dict[Name, Text] | None = None
    """By fitting, the header of the column that counts it."""
    ignore: Names | None = None
    """Headers of columns, and keys under meta, that have no bearing and feed no key."""
    ignore_rows: Names | None = None
    """Rows that are not to be checked, by their line number or the text of their first cell."""
    line_number: LineNumber | None = None
    """The parts of a line number, such as "{size}-{service}-{number}-{pipe_class}"."""
    services: dict[Name, Service] | None = None
    """By service or fluid code, the service that it stands for, or any line keys."""
    words: dict[Name, Name] | None = None
    """What a word in a column of numbers stands for, such as {AMB: 25 degC, ATM: 0 barg}."""
    defaults: LineKeys | None = None
    """Line keys that hold where a row gives none. They win over the project's defaults."""
    properties: Properties | None = None
    """Viscosity, gamma, z and surface tension, for rows that describe their fluid without them."""


class Join(Model):
    """A table that adds columns to the lines that match it."""

    file: Name
    """A workbook or CSV file, by a path relative to this file."""
    sheet: Name | None = None
    """The one sheet to join. Default: all of them."""
    by: Annotated[str, keyword(*JOIN_KEYS)] | None = None
    """What its labels are. Default: line ids, or else what each sheet's first header names."""
    case: Name | None = None
    """The case that it gives. Default: its Case column, or the names of sheets that are alike."""


class Sheets(SheetSettings):
    """How line lists (xlsx, xlsb, xls, ods, csv, tsv) are read."""

    files: dict[Name, SheetSettings] | None = None
    """By file name or glob, settings that replace those above, key by key."""
    join: tuple[Join, ...] | None = None
    """Tables of process data, streams, codes or classes, and answers to linegate gaps."""
