"""The manual's examples run, its links lead somewhere, and its generated pages are current."""

import json
import re
import shlex
import subprocess
import sys
import tomllib
from pathlib import Path

import jsonschema
import pytest

from dashpot.pipeline import init, size
from dashpot.pipeline.project.load import load_project
from dashpot.pipeline.project.schema import json_schema, reference_page

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page):
    return re.findall(
        r"^```(\w*) ?(\S*)\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE
    )


def is_example(language, name, code):
    return language in ("sh", "python") or bool(name) or code.startswith("format = 1")


WITH_EXAMPLES = [page for page in PAGES if any(is_example(*block) for block in blocks(page))]


@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: page.stem)
def test_examples_run(page, cli, tmp_path):
    """In order, in one folder: named blocks add to their file, and whole projects are sized."""
    for language, name, code in blocks(page):
        if name:
            with (tmp_path / name).open("a", encoding="utf-8") as file:
                file.write(code + "\n")
        elif code.startswith("format = 1"):
            (tmp_path / "project.toml").write_text(code, encoding="utf-8")
            project = load_project(tmp_path / "project.toml").project
            assert (
                size(tmp_path / "project.toml").design
                if project.dampers
                else project.building.build()
            )
        elif language == "sh":
            for line in code.splitlines():
                program, *arguments = shlex.split(line, comments=True)
                done = cli(*arguments)
                assert (program, done.returncode) == ("dashpot", 0), done.stdout + done.stderr
        elif language == "python":
            done = subprocess.run(
                [sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True
            )
            assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    links = re.findall(r'(?:\]\(|src=")(?!http)([\w./-]+)', page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_generated_pages_are_current():
    """`make docs` writes them."""
    assert (ROOT / "docs/project-file.md").read_text("utf-8") == reference_page()
    assert json.loads((ROOT / "docs/project.schema.json").read_text("utf-8")) == json_schema()


def test_the_schema_takes_every_example_and_no_misspelling(tmp_path):
    validator = jsonschema.Draft202012Validator(json_schema())
    for name in init().examples:
        project = tomllib.loads(init(name, tmp_path / name).project_text)
        validator.validate(project)
        project["building"]["heigth"] = 3
        assert not validator.is_valid(project)
