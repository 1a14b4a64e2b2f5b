"""The words for an input's key."""

import re
from functools import lru_cache

# Where a key's own words would not do. The rest only lose their underscores.
_WORDS = {
    "k": "other K",
    "total_k": "total K",
    "exit_k": "K of the exit",
    "z": "compressibility Z",
    "gamma": "Cp/Cv",
    "kv": "Kv",
    "cv": "Cv",
    "fl": "FL",
    "xt": "xT",
    "npsh_required": "NPSH required",
    "eta_threshold": "η threshold",
    "hazen_williams": "Hazen-Williams C",
    "heat_transfer.u": "heat transfer U",
    "heat_transfer.ambient": "ambient temperature",
    "friction": "friction factor",
    "pid": "P&ID",
    "inlet_at": "inlet is at",
}
_SPELT_OUT = {"min": "minimum", "max": "maximum", "vapor": "vapour"}
_SEGMENT = re.compile(r"segments\.(\d+)\.(.*)", re.DOTALL)
_KEY = re.compile(r"\b[a-z]+(?:_[a-z]+)+\b")


def segment_of(key: str) -> tuple[int, str]:
    """Its segment's number, or 0, and the rest of the key."""
    match = _SEGMENT.fullmatch(key)
    return (int(match[1]), match[2]) if match else (0, key)


@lru_cache(maxsize=1024)
def input_label(key: str) -> str:
    """
    >>> input_label("segments.2.min_outlet_pressure")
    'Segment 2: minimum outlet pressure'
    """
    segment, rest = segment_of(key)
    words = key_in_words(rest)
    if segment:
        return f"Segment {segment}: {words}"
    return words[0].upper() + words[1:] if words[0].isascii() and words[:2].islower() else words


@lru_cache(maxsize=1024)
def key_beside_label(key: str) -> str:
    """Empty where the label is the key, or where the input is a sum that cannot be typed."""
    is_sum = segment_of(key)[1] in ("total_k", "exit_k")
    return "" if is_sum or input_label(key).lower() == key else key


def key_in_words(key: str) -> str:
    """A name that the user chose, such as a valve's tag or a list's header, stays as it is."""
    group, _, name = key.partition(".")
    if key in _WORDS:
        return _WORDS[key]
    if not name:
        return " ".join(_SPELT_OUT.get(word, word) for word in key.split("_"))
    if group == "meta":
        return name
    if group == "fittings":
        return name.replace("-", " ") if name.islower() else name
    if group == "tolerances":
        return f"tolerance on {key_in_words(name)}"
    return key_in_words(name) if group == "fluid" else f"{key_in_words(group)} {key_in_words(name)}"


@lru_cache(maxsize=1024)
def origin_in_words(origin: str) -> str:
    if not origin.startswith("from "):
        return origin
    return _KEY.sub(lambda key: key_in_words(key[0]), origin)
