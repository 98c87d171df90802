"""The report in headless Chromium, opened from files with the network off."""

import re

import pytest

DASH = "\N{EN DASH}"


@pytest.fixture
def visit(browser):
    """Opens a page. The test fails if a script or the content policy complains, or a request leaves the folder."""
    page = browser.new_page(offline=True, viewport={"width": 1200, "height": 900})
    requests, errors, folders = [], [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))

    def open_page(folder, name):
        folders.append(folder.as_uri() + "/")
        page.goto((folder / name).as_uri())
        return page

    yield open_page
    page.close()
    assert errors == []
    assert requests
    assert [url for url in requests if not url.startswith(tuple(folders))] == []


def listed(page):
    return page.locator("#industries tbody tr:visible a").all_text_contents()


def test_search_finds_names_codes_and_tickers(visit, book, demo):
    page = visit(book, "index.html")
    page.select_option("#only", "all")
    assert len(listed(page)) == demo.published.value("select count(*) from industries")
    page.fill("#search", "SOFTW")
    assert listed(page) == ["Prepackaged Software", "Computer Software", "Software and services"]
    page.select_option("#scheme", "peer_group")
    assert listed(page) == ["Software and services"]
    page.select_option("#scheme", "")
    page.fill("#search", "SIM00001")
    titles = (
        "select title from company_classifications inner join industries using (scheme, industry) where company_id = ?"
    )
    assert sorted(listed(page)) == sorted(demo.published.column(titles, "SIM00001"))
    page.fill("#search", "zzz")
    assert (listed(page), page.inner_text("#count")) == ([], "No industry matches")
    page.fill("#search", "283")
    assert listed(page)[0] == "Drugs"
    page.click("text=Pharmaceutical Preparations")
    assert page.inner_text("h1") == "Pharmaceutical Preparations"


def test_search_finds_a_company_by_its_name(visit, book, demo):
    name, title = demo.published.column(
        "select name, title from companies inner join company_classifications using (company_id) "
        "inner join industries using (scheme, industry) where scheme = 'sic' and length(industry) = 4 "
        "order by market_cap desc, company_id limit 1"
    )
    page = visit(book, "index.html")
    page.fill("#search", name.lower())
    assert name in page.locator("#companies li b").first.inner_text()
    assert title in listed(page)
    page.locator("#companies li a").first.click()
    assert page.inner_text("h1") == title


def test_the_front_page_opens_on_figures_and_sorts_them(visit, book, demo):
    page = visit(book, "index.html")
    levered = page.locator("#industries td.levered:visible").all_text_contents()
    assert levered
    assert DASH not in levered

    page.select_option("#view", label="By kpmg")
    page.select_option("#only", "all")
    betas = demo.published.column(
        "select beta_unlevered from industry_betas where (method, variant, region) = ('kpmg', '5y_monthly', 'global') "
        "and beta_unlevered is not null order by beta_unlevered desc"
    )
    in_the_book, expected = listed(page), [f"{beta:z.2f}" for beta in betas]
    dashes = [DASH] * (len(in_the_book) - len(betas))
    assert dashes
    for order in (expected, expected[::-1]):
        page.click("#industries th.unlevered:visible")
        assert page.locator("#industries td.unlevered:visible").all_text_contents() == order + dashes
    page.click("#industries th.unlevered:visible")
    assert listed(page) == in_the_book


def test_the_overview_draws_the_chosen_figure_of_each_method(visit, book, demo):
    page = visit(book, "index.html")
    page.select_option("#view", "unlevered")
    page.wait_for_selector("#overview-chart .legendtext:text('kpmg')")
    traces = {trace["name"]: trace for trace in page.evaluate("document.getElementById('overview-chart').data")}
    assert set(traces) == set(demo.published.column("select method from methods"))
    rows = demo.published.rows(
        "select title, beta_unlevered from industry_betas inner join industries using (scheme, industry) "
        "where (method, region, scheme) = ('hurdle', 'global', 'sic') and length(industry) = 2"
    )
    published = {row["title"]: row["beta_unlevered"] for row in rows}
    titles = [text.rpartition(": ")[0] for text in traces["hurdle"]["hovertext"]]
    assert len(titles) > 2
    assert traces["hurdle"]["x"] == pytest.approx([published[title] for title in titles], abs=0.005)


def test_the_charts_draw_the_published_figures(visit, book, demo):
    page = visit(book, "industries/sic-28.html")
    page.wait_for_selector("#members-chart .point")
    n_members = demo.published.value("select count(*) from industry_members where method = 'kroll' and industry = '28'")
    assert page.locator("#members-chart .scatterlayer .point").count() == n_members
    assert page.locator(".members tbody tr").count() == n_members
    assert page.locator("#methods-chart .scatterlayer .xerror").count() == 2 * 6
    assert page.locator("#history-chart .scatterlayer .js-line").count() == 3

    kroll = demo.published.row("from industry_betas where method = 'kroll' and industry = '28'")
    drawn = page.evaluate("document.getElementById('methods-chart').data[0]")
    beta, errors = drawn["x"][0], drawn["error_x"]
    assert [beta - errors["arrayminus"][0], beta, beta + errors["array"][0]] == pytest.approx(
        [kroll["beta_levered_low"], kroll["beta_levered"], kroll["beta_levered_high"]], abs=1e-3
    )
    wacc = demo.published.value(
        "select wacc_capm from industry_cost_of_capital where (sic, basis) = ('28', 'sic_composite')"
    )
    assert page.locator(".headlines dd").first.inner_text() == f"{wacc:.2%}"
    assert "negative EBITDA over five years" in page.inner_text(".left_out")


def test_a_duplicate_code_shows_its_parents_figures_and_links_to_it(visit, book, demo):
    wacc = demo.published.value(
        "select wacc_capm from industry_cost_of_capital where (sic, basis) = ('28', 'sic_composite')"
    )
    page = visit(book, "index.html")
    page.select_option("#view", label="By kroll")
    assert page.inner_text("tr:has(a[href$='sic-283.html']) .wacc.same:visible") == f"{wacc:.2%}"
    page.click("a[href$='sic-283.html']")
    assert page.locator(".headlines dd").first.inner_text() == f"{wacc:.2%}"
    page.click(".duplicate a")
    assert page.inner_text("h1") == "Chemicals And Allied Products"


def test_printing_cuts_nothing_off(visit, book):
    page = visit(book, "industries/sic-3.html")
    page.wait_for_selector("#members-chart .point")
    n_pages = len(re.findall(rb"/Type /Page\b", page.pdf(format="A4")))
    page.uncheck("#print-lists")
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) < n_pages
    page.check("#print-lists")

    page.set_viewport_size({"width": 703, "height": 1000})  # A4, less its margins.
    page.emulate_media(media="print")
    overflows = "box => box.scrollWidth > box.clientWidth + 2 || box.scrollHeight > box.clientHeight + 2"
    assert page.eval_on_selector_all(".scroll", f"boxes => boxes.filter({overflows}).map(box => box.innerText)") == []


def test_names_stay_text(visit, hostile_book, hostile):
    page = visit(hostile_book, "industries/sic-28.html")
    page.wait_for_selector("#members-chart .annotation")
    names = page.locator(".members tbody td:first-child").all_text_contents()
    assert names[:3] == [name.replace("\r\n", "\n") for name in hostile.companies]
    labels = page.locator("#members-chart .annotation").all_text_contents()
    assert labels[:2] == hostile.companies[:2]
    assert page.locator(".chart a, img").count() == 0
    assert page.title() != "ran"

    visit(hostile_book, "index.html")
    page.select_option("#only", "all")
    assert set(hostile.industries) <= set(listed(page))
    page.fill("#search", "onerror")
    assert hostile.companies[1] in page.text_content("#companies b")
    assert page.locator("img").count() == 0
    page.fill("#search", "bold")
    page.click("#industries tr:visible a")
    assert page.text_content("h1") == hostile.industries[3]
