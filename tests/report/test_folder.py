import re
from pathlib import Path

import pytest


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def sheets(folder):
    return {path.name for path in (folder / "industries").iterdir()}


@pytest.fixture
def earlier(hurdle, tmp_path):
    hurdle("report", tmp_path / "report", "--industry", "28")
    return tmp_path / "report"


def test_every_industry_has_a_page_and_every_page_is_labelled(book, demo):
    assert len(sheets(book)) == demo.published.value("select count(*) from industries")
    for page in book.rglob("*.html"):
        html = page.read_text("utf-8")
        assert "SIMULATED DATA" in html
        assert "It is not their product" in html


def test_every_link_is_a_file_in_the_folder(book, hostile_book):
    for folder in (book, hostile_book):
        targets = {
            (page.parent / link).resolve()
            for page in folder.rglob("*.html")
            for link in re.findall(r'(?:href|src)="(?!data:,)([^"]*)"', page.read_text("utf-8"))
        }
        assert targets == {path.resolve() for path in folder.rglob("*") if path.suffix}


def test_no_name_becomes_a_path(hostile_book, demo):
    pages = sheets(hostile_book)
    assert len(pages) == 1 + demo.published.value("select count(*) from industries where scheme = 'peer_group'")
    assert all(re.fullmatch(r"[a-z0-9-]{1,80}\.html", page) for page in pages)
    assert all(path.is_relative_to(hostile_book) for path in hostile_book.parents[2].rglob("*") if path.is_file())


def test_the_same_warehouse_gives_the_same_bytes(hurdle, book, tmp_path):
    hurdle("report", tmp_path)
    assert contents(tmp_path) == contents(book)


def test_the_default_folder_is_in_the_warehouse(hurdle, two_quarters):
    output = hurdle("report", "--industry", "28", "--as-of", "2023-09-30", on=two_quarters.path.parent)
    index = two_quarters.path.parent / "reports" / "demo-2023-09-30" / "index.html"
    assert output.startswith("SIMULATED DATA")
    assert str(index) in output
    assert "30 September 2023" in index.read_text("utf-8")


def test_an_earlier_report_is_replaced_whole(hurdle, earlier):
    (earlier / ".DS_Store").touch()
    hurdle("report", earlier, "--industry", "60")
    assert sheets(earlier) == {"sic-60.html"}
    assert list(earlier.parent.iterdir()) == [earlier]


def test_a_users_files_are_never_replaced(hurdle, earlier, tmp_path):
    (earlier / "industries" / "signed.pdf").write_text("mine")
    before = contents(tmp_path)
    assert "signed.pdf" in hurdle("report", earlier, fails=True)
    assert "is not a Hurdle report" in hurdle("report", tmp_path, fails=True)
    assert "is a file" in hurdle("report", earlier / "index.html", fails=True)
    assert contents(tmp_path) == before


def test_the_working_directory_is_not_replaced(hurdle, earlier, monkeypatch):
    monkeypatch.chdir(earlier)
    assert "Run it from outside" in hurdle("report", ".", fails=True)


@pytest.mark.parametrize(("operation", "name"), [("write_text", "sources.html"), ("rename", "new")])
def test_a_failure_leaves_the_earlier_report(hurdle, earlier, monkeypatch, operation, name):
    real, before = getattr(Path, operation), contents(earlier.parent)

    def fail(path, *arguments, **options):
        if path.name == name:
            raise OSError(28, "No space left on device")
        return real(path, *arguments, **options)

    monkeypatch.setattr(Path, operation, fail)
    assert "No space left" in hurdle("report", earlier, "--industry", "60", fails=True)
    assert contents(earlier.parent) == before


def test_an_unknown_scheme_gets_the_choices(hurdle, tmp_path):
    error = hurdle("report", tmp_path / "new", "--scheme", "nace", fails=True)
    assert "Use one of: sic, french_49, peer_group, sector" in error
    assert not (tmp_path / "new").exists()
