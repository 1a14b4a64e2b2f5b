"""Whether one name is likely a slip for another, or merely looks like it."""

import re
from collections import Counter
from functools import cache, lru_cache

from checker.properties.names import NAMES
from checker.rules.rule import plain_name

# Two of these are two things, however alike they are spelt.
_TRADE_WORDS = """
    absorber acid adsorber aerated aft air amine annual annulus ash base batch bed bio bleed blend
    blow blower boiler bore bottom brine bulk buried burner butene case cast caustic charge chilled
    chiller clean clear closed coal coat coated coil coke cold condensate condenser cool coolant
    cooled cooler cooling core crude cure day dead demand demin dense design diesel dilute dirty
    dosing down drain draw drip drum dry dump dust duty east end ethyl event exit fast feed feeder
    field fill filler filter filtered filtrate fine fire fired flame flare flash flood flow flue
    fluid flush foam food foul fresh fuel full fume gas grey gray hard head header heat heated
    heater heating heavy heptene hexene high hold hose hot hour ice idle inert inlet inner jet last
    lead leak lean lift light lime line lined live lng load loop low lpg lube main man max mean
    methyl mid mild mill min mine mist mix mud near net new ngl night nonene normal octene off oil
    oily old open outer outlet peak pentene pig pilot pipe plan plant port portable post potable
    pour power process product propene propyne pulp pump pure purge rain rate rated raw reactor rear
    relief rest return rich ring rinse rise riser river run safe salt sand sea seal section seed
    service sewer shell shut skid slip slop slow slug soap soda soft soil sour source spare spent
    stack stage start steam steel stock stop storm stream suction summer sump supply surge sweet
    tail tank tap tar test top tower toxic trace traced train trap trim trip tube unit upset used
    vent warm wash waste water wax weak well west wet wild wind wine winter wire worst wort year up
"""
# A word ends at a separator, a digit or a change of letter case, as in HPSteam2.
_WORD = re.compile(r"\d+|[A-Z]+(?![^\W\dA-Z_])|[A-Z]?[^\W\dA-Z_]+")
_LOOK_ALIKES = str.maketrans("01i", "oll")
_PRESSURE_LEVEL = re.compile(r"^(?:[vhl]?[hl]|m|i)p(?=steam|gas|air|flare|fuel|cond|water|vent)")
_CHEMICAL_ENDING = re.compile(r"(?:[aeyo]ne|[ai]te|ide|[oa]l)$")
_LONGEST = 80  # letters; no one mistypes a longer name, and comparing them is slow


@lru_cache(maxsize=65536)
def may_be_alike(first: str, second: str) -> bool:
    """A quick screen on plain names, which every near miss passes."""
    if first == second or abs(len(first) - len(second)) > 3 or len(first) > _LONGEST:
        return False
    return (Counter(first) - Counter(second)).total() <= 3


@lru_cache(maxsize=4096)
def is_near_miss(first: str, second: str) -> bool:
    """
    >>> is_near_miss("fuel-gaz", "Fuel Gas"), is_near_miss("hp-steam", "lp-steam")
    (True, False)
    """
    plain = plain_name(first), plain_name(second)
    if not (may_be_alike(*plain) and may_be_alike(*plain[::-1])):
        return False
    if plain[0].translate(_LOOK_ALIKES) == plain[1].translate(_LOOK_ALIKES):
        return True
    ours, theirs = _words(first), _words(second)
    if _numbers(ours) != _numbers(theirs):
        return False
    if Counter(map(str.casefold, ours)) == Counter(map(str.casefold, theirs)):
        return ours == theirs or all(len(word) > 2 for word in ours)  # A-to-B is not B-to-A
    if len(ours) == len(theirs):
        return all(map(_same_word, ours, theirs))
    fewer, more = sorted(([w.casefold() for w in words] for words in (ours, theirs)), key=len)
    if set(fewer) <= set(more):  # steam and steam-b
        return False
    return _same_word("".join(fewer), "".join(more))


@lru_cache(maxsize=4096)
def is_short_code(name: str) -> bool:
    """Whether it is a few letters that spell no word, as IA and CWS are."""
    plain = plain_name(name)
    return plain.isalpha() and _is_code(plain.upper()) and plain not in _known_words()


def _words(name: str) -> list[str]:
    return _WORD.findall(name)


def _numbers(words: list[str]) -> list[int]:
    return [int(word) for word in words if word.isdecimal()]


@cache
def _known_words() -> frozenset[str]:
    fluids = (name.casefold() for names in NAMES.values() for name in names)
    words = (word for name in fluids for word in _words(name) if len(word) > 3)
    return frozenset((*_TRADE_WORDS.split(), *words))


def _same_word(first: str, second: str) -> bool:
    """Whether they are one word, be it mistyped."""
    short, long = sorted((first.casefold(), second.casefold()), key=len)
    if short == long or short.isdecimal():
        return True
    known = sum(word in _known_words() for word in (short, long))
    if known == 2 or len(long) < 3:
        return known == 1 and short == long[::-1]
    if not known and _are_two_terms(first, second):
        return False
    is_long = len(short) >= 6 and len(long) >= 7 and short[0] == long[0]
    return _slips(short, long) <= (2 if is_long else 1)


def _are_two_terms(first: str, second: str) -> bool:
    """Codes such as CHWS and CHWR, or a family such as sulfate and sulfite."""
    if all(_is_code(word) for word in (first, second)):
        return True
    for part in (_PRESSURE_LEVEL, _CHEMICAL_ENDING):
        ours, theirs = (part.subn("", word.casefold()) for word in (first, second))
        if ours == theirs and ours[1]:
            return True
    return False


def _is_code(word: str) -> bool:
    has_vowel = not set("aeiouy").isdisjoint(word.casefold())
    return len(word) <= 3 or (len(word) <= 4 and (word.isupper() or not has_vowel))


def _slips(first: str, second: str) -> int:
    """The fewest letters added, dropped, changed or swapped with a neighbour."""
    rows = [list(range(len(second) + 1))]
    for i, ours in enumerate(first, start=1):
        row = [i]
        for j, theirs in enumerate(second, start=1):
            least = min(row[-1] + 1, rows[-1][j] + 1, rows[-1][j - 1] + (ours != theirs))
            if i > 1 and j > 1 and ours == second[j - 2] and theirs == first[i - 2]:
                least = min(least, rows[-2][j - 2] + 1)
            row.append(least)
        rows.append(row)
    return rows[-1][-1]
