"""Every link in the manual leads somewhere, and the README lists every page."""

import re

import pytest
from manual import FENCED
from servers import ROOT

MANUAL = sorted((ROOT / "docs").glob("*.md"))
PAGES = [*MANUAL, *ROOT.glob("*.md"), ROOT / "sample-data" / "README.md"]


def links(page):
    """Each as its file and its anchor, which may be empty."""
    found = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", FENCED.sub("", page.read_text()))
    return [((page.parent / file).resolve() if file else page, anchor) for file, anchor in found]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_leads_somewhere(page):
    broken = [
        f"{file.name}#{anchor}"
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert broken == []


def test_the_readme_lists_every_page():
    assert set(MANUAL) <= {file for file, _ in links(ROOT / "README.md")}
