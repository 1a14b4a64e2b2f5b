"""What one column's header means, and its unit."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from checker.frozen import frozen
from checker.problems import BadValueError
from checker.read.line_lists.headers.languages import in_english
from checker.read.line_lists.headers.shorthand import (
    CONDITIONS,
    keys_by_unit,
    named,
    unit_spellings,
    with_spaces,
)
from checker.read.line_lists.headers.vocabulary import (
    KINDS,
    OTHER_SUBJECTS,
    RANGE_WORDS,
    Meaning,
    english_words,
    is_heading,
    meaning_of,
    translated,
    words_of,
)
from checker.read.models.keys import DESCRIPTIVE_KEYS, OPERATING_KEYS
from checker.read.workbooks.grid import Cell
from checker.releases.earlier import replays_before
from checker.units.kinds import Kind, Notation
from checker.units.parse import unit_conversion
from checker.units.scales import is_scale

_ANY_BASIS = Notation(pressure_basis="absolute")
_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)")
WIDE_BRACKETS = str.maketrans("（）［］【】", "()[][]")
NO_UNIT = ("", "-", "–", "—", "--")
_SIZE_UNITS = ("nps", "dn", "nb")
_LONGEST_HEADER = 120
_Reading = tuple[tuple[str, ...], str, Meaning | None]  # words, unit and meaning
_PER_LENGTH = re.compile(r"(?:/|\bper\b) ?((?:1000?)? ?(?:m|ft|km))\b", re.I)


@frozen
class Header:
    index: int
    levels: tuple[str, ...]  # top down
    words: tuple[str, ...]  # without the unit
    unit: str
    meaning: Meaning | None

    @property
    def text(self) -> str:
        return " ".join(self.levels)

    def is_called(self, name: str) -> bool:
        """With or without its unit, whatever the case and punctuation."""
        wanted = words_of(name)
        names = (words_of(self.text), self.words)
        is_alike = wanted in names or english_words(with_spaces(name)) == self.words
        return name == self.text or (bool(wanted) and is_alike)


def is_unit(text: str, kind: Kind | None = None) -> bool:
    return _is_unit(text, kind, replays_before("0.2.0"))


@lru_cache(maxsize=4096)
def _is_unit(text: str, kind: Kind | None, _is_earlier: bool) -> bool:
    if kind in (None, Kind.DIAMETER) and text.lower() in _SIZE_UNITS:
        return True
    for each in (kind,) if kind else set(KINDS.values()):
        try:
            unit_conversion(text, each, _ANY_BASIS)
        except BadValueError:
            if not is_scale(text, each):
                continue
        return True
    return False


def without_brackets(text: str) -> str:
    found = _BRACKETS.fullmatch(text)
    return (found[1] or found[2] or "").strip() if found else text


def names_and_units(text: str) -> Iterator[tuple[str, str]]:
    """Ways to part a header into a name and what may be its unit."""
    for gap in re.finditer(r"^|[\s,_]+(?:in |/ ?)?|(?=[\[(])|/", text):
        if unit := without_brackets(text[gap.end() :]):
            yield text[: gap.start()], unit
    for found in _BRACKETS.finditer(text):
        yield f"{text[: found.start()]} {text[found.end() :]}", without_brackets(found[0])


def interpret(text: str) -> _Reading:
    return _either_reading(text, replays_before("0.2.0"))


@lru_cache(maxsize=4096)
def _either_reading(text: str, is_earlier: bool) -> _Reading:
    words, unit, meaning = plain = _in_plain_english(text)
    is_weak = meaning is None or meaning[:2] == ("id", 0)
    if len(text) > _LONGEST_HEADER or not is_weak:
        return plain
    if not (found := _in_other_words(text)):
        return plain if is_earlier else (in_english(words), unit, meaning)
    later = found[2]._replace(is_later=True)
    return (words, unit, meaning or later) if is_earlier else (*found[:2], later)


def _in_other_words(text: str) -> tuple[tuple[str, ...], str, Meaning] | None:
    """In another language, in shorthand, or with its unit glued on."""
    text = re.sub(r"(?<=[^\W\d])(?=[\"”″]|''|°)", " ", with_spaces(text.translate(WIDE_BRACKETS)))
    for name, typed in names_and_units(text):
        words = translated(name)
        meaning = named(words)
        meanings = [Meaning(key) for key in keys_by_unit(words)]
        if meaning and meaning.key == "id" and "id" in words:
            meaning = Meaning("inner_diameter")
        for each, unit in product((*meanings, *filter(None, [meaning])), unit_spellings(typed)):
            if typed not in NO_UNIT and _fits(each, name, unit):
                is_gauge = "berdruck" in name.lower() and is_unit(unit, Kind.PRESSURE_DIFFERENCE)
                return words, f"{unit}(g)" if is_gauge and "pressure" in each.key else unit, each
    words = translated(text)
    if meaning := named(words):
        return words, "API" if "api" in words else "", meaning
    for found in _BRACKETS.finditer(text):
        words, aside = translated(text.replace(found[0], " ")), without_brackets(found[0])
        meaning = named(words)
        is_aside_a_unit = is_unit(aside) or ("/" in aside and not is_heading(aside))
        if meaning and is_aside_a_unit and meaning.key not in ("id", "max_pressure_drop"):
            return words, aside, meaning
    return None


def _fits(meaning: Meaning, name: str, unit: str) -> bool:
    kind = KINDS.get(meaning.key)
    if not kind or meaning.part == CONDITIONS or not is_unit(unit, kind):
        return False
    if meaning.key == "size" and not re.fullmatch(r"(?i)in\.?|inch(es)?|mm|nps|dn|nb|\W+", unit):
        return False
    # DP in bar is a drop, and dT, or DT in kelvins, a difference.
    letters = re.sub(r"[\W_]", "", name)
    if letters.lower() in ("dp", "pd"):
        return not is_unit(unit, Kind.PRESSURE_DIFFERENCE)
    return letters != "dT" and (letters.lower(), unit.lower()) != ("dt", "k")


def _in_plain_english(text: str) -> _Reading:
    whole = words_of(text)
    if len(text) > _LONGEST_HEADER:
        return whole, "", None
    if gradient := _gradient_limit(text):
        return gradient
    readings = [(words_of(name), unit) for name, unit in names_and_units(text)]
    for words, unit in readings:
        meaning = meaning_of(words)
        if meaning and meaning.key == "id" and "id" in words:
            meaning = Meaning("inner_diameter")
        kind = KINDS.get(meaning.key) if meaning and unit not in NO_UNIT else None
        if kind and is_unit(unit, kind):
            return words, unit, meaning
    if meaning := meaning_of(whole):
        return whole, "", meaning
    for found in _BRACKETS.finditer(text):
        words, aside = words_of(text.replace(found[0], " ")), without_brackets(found[0])
        meaning = meaning_of(words)
        if meaning and meaning.key in ("phase", *DESCRIPTIVE_KEYS):
            return words, "", meaning
        # A unit that is unknown or wrong is refused later, by name.
        if is_unit(aside) or ("/" in aside and not is_heading(aside)):
            per_length = meaning and meaning.key == "max_pressure_drop"
            return words, aside, None if per_length or "id" in words else meaning
    return whole, "", None


def _gradient_limit(text: str) -> tuple[tuple[str, ...], str, Meaning] | None:
    """An allowable drop is one per length if its unit, or the rest of its header, says so."""
    for name, unit in names_and_units(text) if _PER_LENGTH.search(text) else ():
        meaning = meaning_of(words_of(_PER_LENGTH.sub(" ", name)))
        if meaning and meaning.key in ("max_pressure_drop", "max_friction_gradient"):
            per = _PER_LENGTH.search(name)
            whole = f"{unit}/{per[1].strip()}" if per and not _PER_LENGTH.search(unit) else unit
            if is_unit(whole, Kind.GRADIENT):
                return words_of(name), whole, Meaning("max_friction_gradient", is_later=True)
    return None


def joined_levels(levels: tuple[str, ...]) -> tuple[str, str]:
    """The whole header with one unit at its end, and the top level's name.

    >>> joined_levels(("Pressure [barg]", "Operating"))
    ('Pressure Operating [barg]', 'Pressure')
    """
    names, units = [], []
    for level in levels:
        name, unit = (
            next(
                (part for part in names_and_units(level[:_LONGEST_HEADER]) if is_plain_unit(*part)),
                (level, ""),
            )
            if len(levels) > 1
            else (level, "")
        )
        names.append(name)
        units.append(unit)
    unit = next(filter(None, reversed(units)), "")
    return " ".join(names) + (f" [{unit}]" if unit else ""), names[0]


def header_of(index: int, levels: tuple[str, ...]) -> Header:
    text, top = joined_levels(levels)
    words, unit, meaning = interpret(text)
    if meaning is None and len(levels) > 1:
        own = header_of(index, levels[1:])
        if own.meaning and _stands_alone(own, set(english_words(top))):
            words, unit, meaning = own.words, own.unit, own.meaning
    return Header(index, levels, words, unit, meaning)


def is_plain_unit(name: str, unit: str) -> bool:
    """Not a header that only reads as one, such as K or DN."""
    if not name and meaning_of(words_of(unit)):
        return False
    return unit not in NO_UNIT and is_unit(unit)


def _stands_alone(header: Header, group: set[str]) -> bool:
    """Whether a header keeps its meaning under a group that adds nothing known to it."""
    key = header.meaning.key if header.meaning else ""
    if key in (*DESCRIPTIVE_KEYS, "id", "case", "phase", "fluid"):
        return not group & {"from", "to", "test", "tracing", "insulation"} or key in group
    if "operating" in header.words:
        return not group & {"design", "test", *RANGE_WORDS} or "data" in group
    if key in OPERATING_KEYS:
        is_spill = bool(group & {"pressure", "temperature", "size"}) and not group & OTHER_SUBJECTS
        return key == "flow" and is_spill
    return not group & (OTHER_SUBJECTS - {"design", "mechanical"} | {"standard"})


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or (
        isinstance(cell, str) and len(cell) < 30 and cell.lstrip(" +-−.,")[:1].isdigit()
    )
