"""The manual says what the product does. Every code block of a page is of one of these kinds, or its page fails.

- `console`: commands after `$ `, each followed by what it prints, standard error last. `...` stands for any text.
- `sh`: commands with no output shown. Those of `tableau-tui` are run; those of OTHER_PROGRAMS are not.
- `pycon`: Python, which doctest runs.
- A block under `<!-- file: NAME... -->` is saved under those names, and a command on its page must use it.
  The tutorial's files are there for every page.
- A block under `<!-- compared in: tests/PATH -->` is compared by that test, which reads the page.
- A block under `<!-- diagram -->` is a drawing, and shows no output.

A page's blocks run in order in one folder. A command must exit with 0, or `check` with 1, unless it ends in a
comment such as `# exit status 2`. docs/make_screenshots.py says how a page declares a picture.
"""

import doctest
import re
import shlex
import tomllib
from itertools import pairwise
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from docs.screenshots.pages import PAGES, PICTURES, code_blocks, declared_pictures, save, save_files
from tableau_tui.cli.main import COMMANDS
from tableau_tui.formats.registry import FORMATS as INPUT_FORMATS
from tableau_tui.lessons.catalog import catalog
from tableau_tui.present.look import STYLES, VIEWS
from tableau_tui.render.registry import FORMATS as OUTPUT_FORMATS
from tableau_tui.simplex.rules import RULES, TIES
from tableau_tui.simplex.starts import STARTS
from tableau_tui.tui import keys
from tests.support.command import command

ROOT = Path(__file__).resolve().parent.parent
OTHER_PROGRAMS = {"cd", "make", "pdflatex", "pipx", "uv"}


def printed_by(line):
    """Run a line of commands, check their exit status, and return what they print."""
    stated, printed = re.search(r"# exit status (\d+)$", line), ""
    for part in line.split(" && "):
        program, *arguments = shlex.split(part, comments=True)
        if program in OTHER_PROGRAMS:
            continue
        assert program == "tableau-tui", f"this is not a command: {line}"
        ran = command(*arguments)
        if arguments and (arguments[0] in COMMANDS or {"--help", "--version", "--plain"} & {*arguments}):
            assert ran.status == (int(stated[1]) if stated else arguments[0] == "check"), (line, ran.err)
        else:  # The source is read before the terminal is asked for.
            assert "the app needs a terminal" in ran.err, (line, ran.err)
        printed += ran.out.replace("\r\n", "\n") + ran.err
    return printed


def compare_console(text):
    before, *examples = re.split(r"^\$ ", text, flags=re.MULTILINE)
    assert not before, f"this output has no command: {before}"
    for example in examples:
        line, _, shown = example.partition("\n")
        pattern = ".*".join(map(re.escape, re.split(r"(?m)^\.\.\.\n|\.\.\.", shown)))
        printed = printed_by(line)
        assert re.fullmatch(pattern, printed, re.DOTALL), f"{line} prints:\n{printed}"


def check_page(name, text):
    blocks, variables = list(code_blocks(text)), {}
    commands = "".join(block.text for block in blocks if block.kind in ("console", "sh", "pycon"))
    for block in blocks:
        place = f"{name}:{block.line}"
        match block.kind:
            case "console":
                compare_console(block.text)
            case "sh":
                for line in filter(None, block.text.splitlines()):
                    printed_by(line)
            case "pycon":
                assert block.text.startswith(">>> "), f"{place}: this output has no command"
                test = doctest.DocTestParser().get_doctest(block.text, variables, name, name, block.line)
                assert not doctest.DocTestRunner().run(test, clear_globs=False).failed, f"{place}: Python differs"
                variables = test.globs
            case "file":
                assert any(Path(file).parts[0] in commands for file in block.names), f"{place}: no command uses it"
                save(block)
            case "compared in":
                assert name in (ROOT / block.names[0]).read_text("utf-8"), f"{place}: that test does not read the page"
            case kind:
                assert kind == "diagram", f"{place}: unknown kind of block\n{__doc__}"


@pytest.fixture
def tutorial_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save_files(ROOT / "docs" / "tutorial.md")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_command_runs_and_prints_what_is_shown(page, tutorial_files):
    check_page(page.name, page.read_text("utf-8"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("```text\nOptimal.\n```", "unknown kind"),
        ("    Optimal.", "unknown kind"),
        ("- A list:\n  ```json\n  {}\n  ```", "unknown kind"),
        ("```sh\ntableau-tui lessons\nOptimal.\n```", "not a command"),
        ("```sh\ntableau-tui solve missing.txt\n```", "missing.txt"),
        ("```sh\ntableau-tui missing.txt\n```", "missing.txt"),
        ("```console\nOptimal.\n```", "has no command"),
        ("```console\n$ tableau-tui solve homework.txt\n...z = 37...\n```", "prints"),
        ("```console\n$ tableau-tui generate\nmaximize\n```", "prints"),
        ("```console\n$ make\nDone.\n```", "prints"),
        ("```pycon\n>>> 1 + 1\n3\n```", "Python differs"),
        ("<!-- file: unused.txt -->\n```text\nOptimal.\n```", "no command uses"),
        ("<!-- compared in: tests/support/command.py -->\n```text\nOptimal.\n```", "does not read"),
    ],
)
def test_a_page_with_a_wrong_or_unchecked_block_fails(text, cause, tutorial_files):
    with pytest.raises(AssertionError, match=cause):
        check_page("page.md", text)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_source_files_that_are_named_exist(page):
    paths = re.findall(r"`(\w+/[\w/]+\.py)`", page.read_text("utf-8"))
    assert [path for path in paths if not ((ROOT / path).exists() or (ROOT / "tableau_tui" / path).exists())] == []


def test_the_table_of_keys_is_the_apps():
    text = (ROOT / "docs" / "reference" / "app.md").read_text(encoding="utf-8")
    assert "".join(f"| `{key.shown}` | {key.help} |\n" for key in keys.STEPPER) in text, "run make screenshots"


def links(page):
    """Each file that the page links to, with the anchor in it."""
    found = re.findall(r"\]\(([\w./-]*)(?:#([^)]+))?\)", page.read_text("utf-8"))
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in found if path or anchor]


def anchors(page):
    """The anchors that GitHub gives the page's headings."""
    tokens = MarkdownIt().parse(page.read_text("utf-8"))
    headings = [token.content for before, token in pairwise(tokens) if before.type == "heading_open"]
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    assert [path for path, _ in links(page) if not path.exists()] == []
    assert [f"{path.name}#{anchor}" for path, anchor in links(page) if anchor and anchor not in anchors(path)] == []


def test_the_index_lists_every_page():
    index = ROOT / "docs" / "README.md"
    listed = {ROOT / "README.md", index, *(path for path, _ in links(index))}
    assert [page.name for page in PAGES if page not in listed] == [], "add these to docs/README.md"


def test_each_picture_is_declared_once_and_has_been_made():
    declared = [picture.path.name for page in PAGES for picture in declared_pictures(page.read_text("utf-8"))]
    assert sorted(declared) == sorted(path.name for path in PICTURES.glob("*.svg")), "run make screenshots"


def test_a_declared_picture_is_read_with_its_keys():
    comment = "<!-- screenshot: a.txt --view dual | 80x24 | down*2 'type:2*3 | x' * -->\n"
    (picture,) = declared_pictures(f"{comment}![Text](../pictures/a.svg)")
    assert (picture.path, picture.size) == (PICTURES / "a.svg", (80, 24))
    assert picture.arguments == ["a.txt", "--view", "dual"]
    assert picture.keys == ["down", "down", "type:2*3 | x", "*"]
    with pytest.raises(ValueError, match="line 1"):
        list(declared_pictures(f"{comment}No image follows."))


def test_the_catalog_reads_each_lessons_own_head():
    tables = [tomllib.loads(entry.path.read_text(encoding="utf-8")) for entry in catalog().values()]
    assert [(t["title"], t["summary"]) for t in tables] == [(e.title, e.summary) for e in catalog().values()]
    assert [t["order"] for t in tables] == sorted({t["order"] for t in tables})


@pytest.mark.parametrize("table", [RULES, TIES, STARTS, VIEWS, STYLES, INPUT_FORMATS, OUTPUT_FORMATS, COMMANDS])
def test_the_manual_names_every_choice(table):
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    assert [name for name in table if not re.search(rf"`(tableau-tui )?{name}[` ]", manual)] == []
