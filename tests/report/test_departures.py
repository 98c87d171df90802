"""Figures that were not made by the default settings and seeds say so wherever they are shown."""

import json

import pytest
from python_calamine import CalamineWorkbook

from hurdle.defaults import project_defaults, shipped_defaults
from hurdle.locations import project_folder

FLAG = "Not built with the default settings"
SETTING = """update builds set settings = json_merge_patch(settings, '{"pure_play_share": 0.9, "max_beta": 5.0}');"""
EDITED_SEED = "update build_inputs set sha256 = 'other' where file = 'regions.csv';"
OWN_SEED = """
    insert into build_inputs by name
    select * replace ('seeds/' || file as file, 'mine' as sha256, 2 as row_count) from build_inputs
    where file = 'methods.csv';
"""
COPIED_SEED = """
    insert into build_inputs by name select * replace ('seeds/' || file as file) from build_inputs
    where file = 'rating_scale.csv';
"""
THEN_THE_DEFAULT = (
    """update builds set defaults = json_merge_patch(defaults, '{"settings": {"pure_play_share": 0.9}}');"""
)
UNRECORDED = "alter table builds drop column defaults;"


def test_the_record_holds_the_projects_defaults():
    assert shipped_defaults() == project_defaults(project_folder()), "Run `python -m hurdle.defaults`."


def test_a_default_build_records_them_and_has_no_flag(hurdle, demo):
    assert json.loads(demo.published.value("select defaults from builds")) == shipped_defaults()
    assert FLAG not in hurdle("show", "28")


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (SETTING, "pure_play_share is 0.9 (default 0.75)"),
        (EDITED_SEED, "the built-in regions.csv was edited"),
        (OWN_SEED + COPIED_SEED, "seeds/methods.csv adds or replaces 2 rows"),
        (SETTING + THEN_THE_DEFAULT, None),
        (SETTING + EDITED_SEED + UNRECORDED, "pure_play_share is 0.9 (today's default 0.75)"),
    ],
)
def test_show_names_each_departure(hurdle, edit, change, expected):
    paragraphs = [" ".join(text.split()) for text in hurdle("show", "28", on=edit(change)).split("\n\n")]
    assert [text for text in paragraphs if FLAG in text] == ([f"{FLAG}: {expected}."] if expected else [])


def test_every_page_and_every_sheet_is_flagged(hurdle, edit, tmp_path):
    long_tables = ("industry_members", "industry_statistics", "industry_betas", "method_cost_of_capital")
    long_tables += ("industry_multiples", "industry_ratios", "industry_beta_ranges", "broader_industries")
    path = edit(SETTING + ";".join(f"delete from {table} where rowid % 100 > 0" for table in long_tables))
    warning = f"{FLAG}: pure_play_share is 0.9 (default 0.75)."
    hurdle("report", tmp_path / "book", "--industry", "28", on=path)
    assert {warning in page.read_text("utf-8") for page in (tmp_path / "book").rglob("*.html")} == {True}
    hurdle("export", "excel", tmp_path / "book.xlsx", on=path)
    book = CalamineWorkbook.from_path(tmp_path / "book.xlsx")
    tops = [str(book.get_sheet_by_name(name).to_python(nrows=4)) for name in book.sheet_names]
    assert warning in tops[0]
    assert [top for top in tops if FLAG not in top] == []
