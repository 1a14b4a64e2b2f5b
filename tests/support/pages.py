"""Read a report's HTML back as a tree."""

import base64
import json
import zlib
from html.parser import HTMLParser
from xml.etree.ElementTree import TreeBuilder

_VOID = {"meta", "br", "col"}


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.tree = TreeBuilder()

    def handle_starttag(self, tag, attrs):
        self.tree.start(tag, dict(attrs))
        if tag in _VOID:
            self.tree.end(tag)

    def handle_endtag(self, tag):
        assert self.tree.end(tag).tag == tag

    def handle_data(self, data):
        self.tree.data(data)


def parse_page(html):
    parser = _Parser()
    parser.feed(html)
    return parser.tree.close()


def text_of(element):
    return " ".join(" ".join(element.itertext()).split())


def part(page, identifier):
    return page.find(f".//*[@id='{identifier}']")


def rows_of(element):
    return [[text_of(cell) for cell in row] for row in element.iter("tr")]


def packed_runs(page):
    """Each has the sheets of some lines, and the tables of inputs and results that they share."""
    blocks = json.loads(part(page, "report-data").text)["blocks"]
    opened = (json.loads(zlib.decompress(base64.b64decode(block))) for block in blocks)
    return [run for _, runs in opened for run in runs]
