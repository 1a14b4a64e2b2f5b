"""The examples that the README and the docs print."""

from markdown_it import MarkdownIt

from tests.support.cli import REPOSITORY


def tokens(text):
    return MarkdownIt().enable("table").parse(text)


def blocks(page, language):
    parsed = tokens((REPOSITORY / page).read_text(encoding="utf-8"))
    fences = (token for token in parsed if token.type == "fence")
    return [fence.content for fence in fences if fence.info.split()[:1] == [language]]
