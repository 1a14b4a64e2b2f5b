import sys

import pytest
from jinja2 import DictLoader, Environment

from checker.render.report.template_cache import TemplateCache


@pytest.fixture(autouse=True)
def writes_bytecode(monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", False)


def filled(folder, text="{{ name }}", **settings):
    cache = TemplateCache(repr(settings), folder)
    environment = Environment(loader=DictLoader({"page": text}), bytecode_cache=cache, **settings)
    return environment.get_template("page").render(name="<b>")


def test_a_template_is_compiled_once(tmp_path, monkeypatch):
    assert filled(tmp_path) == "<b>"
    monkeypatch.delattr(Environment, "compile")
    assert filled(tmp_path) == "<b>"


def test_a_change_of_text_or_settings_is_compiled_again(tmp_path):
    filled(tmp_path)
    assert filled(tmp_path, autoescape=True) == "&lt;b&gt;"
    assert filled(tmp_path, "{{ name }}!", autoescape=True) == "&lt;b&gt;!"


def test_a_cache_that_is_cut_short_or_cannot_be_written_is_done_without(tmp_path):
    assert filled(tmp_path / "missing") == "<b>"
    filled(tmp_path)
    [file] = tmp_path.iterdir()
    whole = file.read_bytes()
    for length in (0, 16, 30, len(whole) - 5):
        file.write_bytes(whole[:length])
        assert filled(tmp_path) == "<b>"


def test_nothing_is_written_where_python_writes_no_bytecode(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    assert filled(tmp_path) == "<b>"
    assert list(tmp_path.iterdir()) == []
