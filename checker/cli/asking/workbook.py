"""The open questions as a workbook whose sheets can be joined as they are."""

import io
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import Any

from checker.cli.asking.questions import Topic
from checker.read.line_lists.joins.answers import TITLE
from checker.read.line_lists.joins.layout import EXAMPLES, QUESTION, WAITING
from checker.render.tables.layout import (
    FONT_SIZE,
    HEADER_LOOK,
    TEXT_LOOK,
    label_pages,
    lines_needed,
    row_height,
    set_up_page,
)
from checker.render.tables.workbook import new_workbook

_ASKED_COLOUR, _TOLD_COLOUR, _BLANK_COLOUR = "#1E3A8A", "#5B6472", "#FFF9DB"
_HEADER_ROW = 2
_LABEL_WIDTH, _ANSWER_WIDTH = 24, 15
_ASIDE_WIDTHS = {WAITING: 9, QUESTION: 44, EXAMPLES: 40}
_LONGEST_EXAMPLES = 200
_LONGEST_LIST = 255
_CHOICES = {"Accept": ["yes", "no"], "Phase": ["gas", "liquid"]}


def questions_workbook(topics: Sequence[Topic], join_lines: Sequence[str], check: str) -> bytes:
    """`check` is the command to run once it is filled in."""
    content = io.BytesIO()
    with new_workbook(content) as book:
        _write_instructions(book, topics, join_lines, check)
        for topic in topics:
            _write_topic(book, topic)
    return content.getvalue()


def summary_of(topic: Topic) -> str:
    count = len(topic.asked)
    waiting = max(len(question.lines) for question in topic.asked.values())
    if topic.name != "Columns":
        waiting = len(set().union(*(question.lines for question in topic.asked.values())))
    questions = f"{count:,} question{'s' * (count != 1)}"
    return f"{topic.name}: {questions}, for {waiting:,} line{'s' * (waiting != 1)}"


def _write_instructions(
    book: Any, topics: Sequence[Topic], join_lines: Sequence[str], check: str
) -> None:
    sheet = book.add_worksheet("Read me")
    sheet.set_column(0, 0, 100)
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
    sheet.write_string(0, 0, TITLE, book.add_format({"bold": True, "font_size": 14}))
    steps = (
        "1. Fill in the yellow cells that you can, sheet by sheet. A blank changes nothing.",
        *(f"      {summary_of(topic)}" for topic in topics),
        "",
        "2. Save this workbook. Put these lines in the text file linegate.yaml, spaces and all:",
        *join_lines,
        "",
        f"3. Run: {check}",
    )
    fixed = book.add_format({"font_name": "Consolas"})
    for row, text in enumerate(steps, 2):
        sheet.write_string(row, 0, text, fixed if text in join_lines else None)


def _write_topic(book: Any, topic: Topic) -> None:
    sheet = book.add_worksheet(topic.name)
    # Formatted as text, or Excel would make a date of 1/2.
    text = {"num_format": "@", "valign": "top", "font_size": FONT_SIZE}
    plain, wrapped = book.add_format(text), book.add_format(TEXT_LOOK)
    blank = book.add_format({**text, "bg_color": _BLANK_COLOUR, "border": 1})
    label = book.add_format({**text, "text_wrap": True})
    count = book.add_format({**TEXT_LOOK, "num_format": "#,##0", "align": "center"})
    widths = {topic.key: _LABEL_WIDTH, **dict.fromkeys(topic.headers, _ANSWER_WIDTH)}
    every = widths | _ASIDE_WIDTHS
    for column, (header, width) in enumerate(every.items()):
        colour = _ASKED_COLOUR if header in topic.headers and header != "File" else _TOLD_COLOUR
        sheet.set_column(column, column, width, plain)
        look = book.add_format({**HEADER_LOOK, "bg_color": colour, "font_size": FONT_SIZE})
        sheet.write_string(_HEADER_ROW, column, header, look)
        if offered := _that_fit((_CHOICES | topic.choices).get(header, [])):
            choices = {"validate": "list", "source": offered, "show_error": False}
            last = _HEADER_ROW + len(topic.asked)
            sheet.data_validation(_HEADER_ROW + 1, column, last, column, choices)
    told = book.add_format({**TEXT_LOOK, "bold": True, "valign": "vcenter"})
    sheet.merge_range(0, 0, 0, len(every) - 1, topic.instruction, told)
    sheet.set_row(0, row_height(lines_needed(topic.instruction, sum(every.values())) + 1))
    sheet.set_row(_HEADER_ROW, _height(every, [width - 1 for width in every.values()]))
    sheet.freeze_panes(_HEADER_ROW + 1, 1)
    set_up_page(sheet, sum(every.values()), _HEADER_ROW, is_us=False)
    label_pages(sheet, TITLE, "", "")
    for row, question in enumerate(topic.questions, _HEADER_ROW + 1):
        sheet.write_string(row, 0, _plain(question.label), label)
        for column, header in enumerate(topic.headers, 1):
            if header in question.known:
                sheet.write_string(row, column, _plain(question.known[header]), label)
            else:
                sheet.write_blank(row, column, None, blank)
        asks, examples = " ".join(question.asks), "; ".join(question.examples)[:_LONGEST_EXAMPLES]
        sheet.write_number(row, len(widths), len(question.lines), count)
        sheet.write_string(row, len(widths) + 1, _plain(asks), wrapped)
        sheet.write_string(row, len(widths) + 2, _plain(examples), wrapped)
        texts = question.label, question.known.get("File", ""), asks, examples
        room = _LABEL_WIDTH, _ANSWER_WIDTH, every[QUESTION], every[EXAMPLES]
        sheet.set_row(row, _height(texts, room))


def _that_fit(choices: list[str]) -> list[str]:
    """Excel keeps a drop-down list as one short text, with commas between."""
    plain = [choice for choice in choices if not {*choice} & {*',"'}]
    ends = accumulate(len(choice) + 1 for choice in plain)
    return [choice for choice, end in zip(plain, ends, strict=True) if end <= _LONGEST_LIST]


def _height(texts: Iterable[str], widths: Iterable[int]) -> float:
    return row_height(max(map(lines_needed, texts, widths)))


def _plain(text: str) -> str:
    """XlsxWriter takes text between these tags for its own markup."""
    return f"{text} " if text.endswith("</r>") else text
