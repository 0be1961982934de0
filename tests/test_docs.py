"""Runs the snippets of the manual, but for those marked `sh`, which install or serve."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
COMMANDS = [
    pair
    for page in PAGES
    for block in re.findall(r"```console\n(.*?)```", page.read_text(encoding="utf-8"), re.S)
    for pair in re.findall(r"^\$ gsviz (.*)\n((?:[^$\n].*\n)*)", block, re.M)
]


@pytest.mark.parametrize(
    ("command", "expected"), COMMANDS, ids=[command for command, _ in COMMANDS]
)
def test_a_command_prints_what_the_manual_shows(cli, monkeypatch, tmp_path, command, expected):
    monkeypatch.chdir(tmp_path)
    code, out, _ = cli(*shlex.split(command))
    assert code == 0 and doctest.OutputChecker().check_output(expected, out, doctest.ELLIPSIS), out


def test_the_python_page():
    failed, tried = doctest.testfile(
        str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8"
    )
    assert tried and not failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
