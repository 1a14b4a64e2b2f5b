"""Key a sheet's working into a calculator."""

import math
import re

import pytest

_SPELLINGS = {"×": "*", "−": "-", "²": "**2", "^": "**", "π": "pi", "[": "(", "]": ")"}


def calculator(text):
    text = re.sub(r"log₁₀²(\(.*\))", r"log10\1**2", text).replace("log₁₀", "log10")
    text = re.sub(r"√([\d.e-]+)", r"sqrt(\1)", text).replace("√", "sqrt")
    for sign, plain in _SPELLINGS.items():
        text = text.replace(sign, plain)
    return eval(text, vars(math) | {"ln": math.log})


def printed_result(step):
    number, percent = re.search(r"= (-?[\d.]+(?:e-?\d+)?)( %)?", step.result).groups()
    return float(number) / (100 if percent else 1)


def assert_steps_hold(steps):
    assert steps
    for step in steps:
        sides = [calculator(side) for side in step.numbers.split(" = ")]
        if len(sides) == 1:
            sides.append(printed_result(step))
        printed_digits = 5e-3 if "%" in step.result else 3e-4
        assert sides[0] == pytest.approx(sides[1], rel=printed_digits), step
