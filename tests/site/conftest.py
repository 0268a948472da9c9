"""The tests in this folder drive the site that `make site` has built, in the folder that TABLEAU_TUI_SITE names."""

import os
from pathlib import Path

import pytest

from tests.render.samples import program
from tests.site.file_host import FileHost
from tests.site.visitor import visiting


@pytest.fixture
def site():
    site = os.environ.get("TABLEAU_TUI_SITE")
    if not site:
        pytest.skip("needs a built site: run `make site`, and set TABLEAU_TUI_SITE=site")
    assert (Path(site) / "index.html").is_file(), f"TABLEAU_TUI_SITE names {site}, which is not a built site"
    return Path(site)


@pytest.fixture
def host(site):
    with FileHost(site) as host:
        yield host
    assert host.missing == []


@pytest.fixture
def visitor(host, tmp_path):
    with visiting(host, program, tmp_path) as visitor:
        yield visitor
