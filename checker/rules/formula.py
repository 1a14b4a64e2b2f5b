"""Formulas in rule packs: a closed set of arithmetic on floats, which never reaches `eval`."""

import ast
import math
import re
import warnings
from collections.abc import Callable, Mapping
from dataclasses import field
from functools import reduce
from typing import NamedTuple

import numpy as np

from checker.frozen import frozen
from checker.model.batch import Floats
from checker.problems import BadValueError

LONGEST_FORMULA = 1000
DEEPEST_NESTING = 200

_Operation = Callable[..., Floats]

_OPERATORS: dict[type[ast.AST], _Operation] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
    ast.UAdd: np.positive,
    ast.USub: np.negative,
}
_OF_ONE: dict[str, _Operation] = {
    "sqrt": np.sqrt,
    "abs": np.abs,
    "exp": np.exp,
    "ln": np.log,
    "log10": np.log10,
}
_OF_SEVERAL: dict[str, _Operation] = {
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
}
_ARITHMETIC = f"use numbers, variables, + - * / ** and {', '.join([*_OF_SEVERAL, *_OF_ONE])}"
_MENDS = {
    "^": "write ** for a power",
    "%": "write a percentage as a fraction, such as 0.1",
    "log": "write ln or log10",
}

# Each replacement is one character, so that positions stay true.
_TYPOGRAPHY = str.maketrans("−–×·÷", "--**/")
_FOREIGN_CHARACTER = re.compile(r"[^A-Za-z0-9_.,+\-*/() ]")
# Inside min() a decimal comma would parse, as two arguments.
_COMMA_AFTER_ZERO = re.compile(r"(?<=(?<![\w.])0),\d")
_COMMA_BETWEEN_DIGITS = re.compile(r"(?<=\d),\d")


class FormulaError(BadValueError):
    """A fault at `position`, which counts characters from 1."""

    def __init__(self, cause: str, position: int, mend: str = _ARITHMETIC) -> None:
        super().__init__(f"{cause}, at character {position} of the formula", mend)
        self.position = position


class _Call(NamedTuple):
    operation: _Operation
    arguments: tuple["_Term", ...]


_Term = float | str | _Call


@frozen
class Formula:
    text: str
    variables: Mapping[str, int]  # each with the position of its first use
    root: _Term = field(repr=False, compare=False)

    def evaluate(self, values: Mapping[str, Floats]) -> Floats:
        """The result, or NaN wherever it or a variable is not a finite, real number."""
        with np.errstate(all="ignore"):
            result = np.asarray(_evaluate(self.root, values))
        known = np.isfinite(result)
        for name in self.variables:
            known = known & np.isfinite(values[name])
        return np.where(known, result, np.nan)


def parse_formula(text: str, decimal_comma: bool = False) -> Formula:
    """Read a formula, working out its constant parts at once so that their faults show now."""
    if len(text) > LONGEST_FORMULA:
        cause = f"more than {LONGEST_FORMULA:,} characters"
        raise FormulaError(cause, LONGEST_FORMULA + 1, "shorten it, or split the limit into bands")
    source = re.sub(r"\s", " ", text.translate(_TYPOGRAPHY)).strip()
    if foreign := _FOREIGN_CHARACTER.search(source):
        mend = _MENDS.get(foreign[0], _ARITHMETIC)
        raise FormulaError(f"{foreign[0]!r} is not plain arithmetic", foreign.start() + 1, mend)
    if comma := (_COMMA_BETWEEN_DIGITS if decimal_comma else _COMMA_AFTER_ZERO).search(source):
        mend = "write decimals with a point, and a space after a comma between arguments"
        raise FormulaError("a comma that could be a decimal mark", comma.start() + 1, mend)
    variables: dict[str, int] = {}
    root = _term(_syntax_tree(source), variables, depth=0)
    return Formula(source, variables, root)


def _syntax_tree(source: str) -> ast.expr:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.parse(source, mode="eval").body
    except SyntaxError as error:
        mend = "check the brackets, write * for every product, and give units under units or result"
        position = error.offset or max(len(source), 1)
        raise FormulaError("arithmetic that cannot be read", position, mend) from None
    except (RecursionError, MemoryError):
        raise FormulaError("too deep a nesting", 1, "simplify it") from None


def _term(node: ast.expr, variables: dict[str, int], depth: int) -> _Term:
    position = node.col_offset + 1
    if depth > DEEPEST_NESTING:
        raise FormulaError("too deep a nesting", position, "simplify it")
    match node:
        case ast.Constant(value=int() | float() as number) if not isinstance(number, bool):
            return _finite(math.inf if number >= 2**1023 else float(number), position)
        case ast.Name(id="pi"):
            return math.pi
        case ast.Name(id=name):
            variables.setdefault(name, position)
            return name
    operation, operands = _operation(node)
    arguments = tuple(_term(operand, variables, depth + 1) for operand in operands)
    if not all(isinstance(argument, float) for argument in arguments):
        return _Call(operation, arguments)
    with np.errstate(all="ignore"):
        return _finite(float(operation(*arguments)), position)


def _operation(node: ast.expr) -> tuple[_Operation, list[ast.expr]]:
    position = node.col_offset + 1
    match node:
        case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
            return _OPERATORS[type(operator)], [left, right]
        case ast.UnaryOp(sign, operand) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)], [operand]
        case ast.Call(ast.Name(id=name), arguments, []):
            if name in _OF_ONE and len(arguments) == 1:
                return _OF_ONE[name], arguments
            if name in _OF_SEVERAL and len(arguments) > 1:
                return _OF_SEVERAL[name], arguments
            if name in _OF_ONE or name in _OF_SEVERAL:
                count = "one argument" if name in _OF_ONE else "two arguments or more"
                raise FormulaError(f"{name} takes {count}", position, f"give it {count}")
            raise FormulaError(
                f'unknown function "{name}"', position, _MENDS.get(name, _ARITHMETIC)
            )
    raise FormulaError("something other than plain arithmetic", position)


def _finite(number: float, position: int) -> float:
    if not math.isfinite(number):
        mend = "look for an overflow, a division by zero or the root of a negative number"
        raise FormulaError("a part that is not a finite number", position, mend)
    return number


def _evaluate(term: _Term, values: Mapping[str, Floats]) -> Floats | float:
    if isinstance(term, _Call):
        return term.operation(*(_evaluate(argument, values) for argument in term.arguments))
    return values[term] if isinstance(term, str) else term
