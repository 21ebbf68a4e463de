"""The manual's examples run and print what it shows, and its generated pages are current."""

import doctest
import re
import runpy
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
pytestmark = pytest.mark.usefixtures("warm_home")


def examples(page):
    """Each `$ shaftmate …` line of a console block, with the lines shown under it."""
    for block in re.findall(r"```console\n(.*?)```", page.read_text("utf-8"), re.DOTALL):
        for example in re.split(r"^\$ ", re.sub(r"\\\n\s*", "", block), flags=re.MULTILINE)[1:]:
            command, *shown = example.splitlines()
            yield command, [line for line in shown if line.strip() not in ("", "…")]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if any(examples(page))], ids=lambda page: page.name
)
def test_the_examples_run(page, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for command, shown in examples(page):
        assert command.startswith("shaftmate "), command
        ran = cli(command.removeprefix("shaftmate "))
        assert ran.status == 0, (command, ran.err)
        printed = " ".join((ran.out + ran.err).split())
        for line in shown:
            assert " ".join(line.split()) in printed, (command, ran.out)


def test_the_generated_pages_are_current():
    for name, text in runpy.run_path(str(ROOT / "docs" / "generate.py"))["pages"]().items():
        assert (ROOT / "docs" / name).read_text("utf-8") == text, "run ./run docs"


def test_the_python_example_runs():
    (code,) = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text("utf-8"), re.DOTALL
    )
    names = {}
    exec(code, names)
    assert names["best"].order_code == "AL-095 16H-19N"  # as printed for 0.75 kW, 4 poles


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


def test_the_examples_in_docstrings_hold():
    sources = [
        path for layer in ("catalog_db", "tools", "tui") for path in (ROOT / layer).rglob("*.py")
    ]
    with_examples = [path for path in sources if ">>> " in path.read_text("utf-8")]
    assert with_examples
    for path in with_examples:
        module = import_module(
            ".".join(("shaftmate", *path.relative_to(ROOT).with_suffix("").parts))
        )
        assert doctest.testmod(module).failed == 0, path
