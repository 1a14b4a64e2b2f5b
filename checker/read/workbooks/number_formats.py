"""Display formats that change what a number says: a percentage, a unit, leading zeros."""

import re

from checker.frozen import frozen

# The two built-in formats of Excel that matter here, by their number.
BUILT_IN_FORMATS = {9: "0%", 10: "0.00%"}

_MAX_CODE_LENGTH = 255
_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[[^\]]*\]|[_*].'
    r"|(?P<digits>General|[#0?](?:[#0?.,/]|E[+-]|\\? (?=[#0?]))*|\.[#0?]+)|(?P<other>.)",
    re.IGNORECASE,
)


@frozen
class NumberFormat:
    prefix: str = ""
    suffix: str = ""
    scale: float = 1
    least_digits: int = 1

    def show(self, number: float) -> str:
        """The number with its words, as a person would type it, and not rounded for display."""
        digits = f"{number * self.scale:.15g}"
        if digits.isdigit():
            digits = digits.zfill(self.least_digits)
        elif re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", digits):
            digits += "0"  # Where commas are decimal, 1.125 would read as over a thousand.
        return f"{self.prefix}{digits}{self.suffix}".strip()


def parse_format(code: str) -> NumberFormat | None:
    """What an Excel format such as `0.0 "barg"` adds to a number, or None if only looks."""
    digits, prefix, suffix, scale = "", "", "", 1.0
    for token in _TOKEN.finditer(code[:_MAX_CODE_LENGTH]):
        other = token["other"] or ""
        if other == ";":
            break
        is_date_or_text = other and other.lower() in "dmyhs@"
        if is_date_or_text or (token["digits"] and digits):
            return None
        if other == "%":
            scale *= 100
        words = token["quoted"] or token["escaped"] or other
        digits = digits or token["digits"] or ""
        if digits:
            suffix += words
        else:
            prefix += words
    if not digits:
        return None
    # Each comma after the last digit shows the number in thousands.
    scale /= 1000 ** min(len(digits) - len(digits.rstrip(",")), 4)
    least_digits = len(digits) if set(digits) == {"0"} else 1
    return meaningful(NumberFormat(prefix, suffix, scale, least_digits))


def meaningful(shown: NumberFormat) -> NumberFormat | None:
    """The format, unless all that it adds is padding or a currency sign."""
    has_words = re.search(r"""[\w%°º"'″#]""", shown.prefix + shown.suffix)
    return shown if has_words or shown.least_digits > 1 else None


def formats_by_style(codes: dict[int, str], used: list[int]) -> dict[int, NumberFormat]:
    """The formats that say something. `used` holds the number of each cell style's code."""
    parsed = {number: parse_format(codes.get(number, "")) for number in set(used)}
    return {style: shown for style, number in enumerate(used) if (shown := parsed[number])}
