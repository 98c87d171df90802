// The front page's table: which columns it shows, its search and its order.
const [table, search, view, scheme, only, count, found] = ["industries", "search", "view", "scheme", "only", "count", "companies"].map(
  (id) => document.getElementById(id),
);
const MOST_COMPANIES = 6;
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const words = (text) => plain(text).split(/[^\p{L}\p{N}]+/u).filter(Boolean);
const numberIn = (cell) => parseFloat(cell?.textContent.replaceAll(",", ""));
const headings = [...table.tHead.rows[0].cells];
const lines = [...table.tBodies[0].rows].map((row) => ({
  row,
  link: row.querySelector("a"),
  words: words(`${row.cells[0].textContent} ${row.cells[1].textContent}`),
}));
const companies = JSON.parse(document.getElementById("company-data").textContent).map(([symbol, name, places]) => ({
  symbol,
  name,
  words: words(`${name} ${symbol}`),
  lines: places.map((place) => lines[place]),
}));

// The positions of the headings that have all of these classes.
const columns = (...classes) => headings.flatMap((cell, n) => (classes.every((name) => cell.classList.contains(name)) ? [n] : []));
const isOneMethod = () => /^m\d/.test(view.value);
const startsWords = (item, typed) => typed.every((part) => item.words.some((word) => word.startsWith(part)));
const isTicker = (company) => plain(company.symbol) === plain(search.value.trim());

// A whole ticker comes first, then names with the whole words, then the rest, each in order of size.
function matchingCompanies(typed) {
  const rank = (company) => (isTicker(company) ? 0 : typed.every((word) => company.words.includes(word)) ? 1 : 2);
  return typed.length ? companies.filter((company) => startsWords(company, typed)).sort((a, b) => rank(a) - rank(b)) : [];
}

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

// Each company with a link to its narrowest industry in each scheme.
function listCompanies(matches) {
  const items = matches.slice(0, MOST_COMPANIES).map(({ symbol, name, lines }) => {
    const narrowest = new Map(lines.map((line) => [line.row.dataset.scheme, line]));
    if (narrowest.size > 1) narrowest.delete("whole_market");
    const links = [...narrowest.values()].map(({ row, link }) =>
      element("span", element("small", row.cells[0].textContent.trim()), " ", link.cloneNode(true)),
    );
    return element("li", element("b", name === symbol ? name : `${name} (${symbol})`), element("div", ...links));
  });
  const more = matches.length - items.length;
  found.replaceChildren(...items, ...(more ? [element("li", `and ${more} more: add a word to narrow them`)] : []));
  found.hidden = !matches.length;
}

function filter() {
  const typed = words(search.value);
  const matches = matchingCompanies(typed);
  const named = lines.filter((line) => startsWords(line, typed));
  const company = matches.length && (isTicker(matches[0]) || !named.length) ? matches[0] : null;
  const wanted = new Set([...named, ...(company?.lines ?? [])]);
  const [figures, members] = [columns(view.value), isOneMethod() ? columns(view.value, "members") : columns("members")];
  const passes = {
    all: () => true,
    // What is searched for is shown, if only to say why it has no figures.
    figures: (row) => typed.length || figures.some((n) => !isNaN(numberIn(row.cells[n]))),
    members: (row) => members.some((n) => numberIn(row.cells[n]) >= only.selectedOptions[0].dataset.least),
    bases: (row) => "bases" in row.dataset,
  }[only.value];
  for (const line of lines) {
    line.row.hidden = !(wanted.has(line) && ["", line.row.dataset.scheme].includes(scheme.value) && passes(line.row));
  }
  const shown = lines.filter((line) => !line.row.hidden).length;
  const whose = company ? `, with those of ${company.name}` : "";
  count.textContent = shown ? `${shown} of ${lines.length}${whose}` : "No industry matches";
  listCompanies(matches);
}

// Figures start with the highest and names with A. A third click restores the book's order. Dashes stay last.
function sortBy(heading) {
  const isText = heading?.classList.contains("t");
  const turns = isText ? ["ascending", "descending"] : ["descending", "ascending"];
  const direction = heading && turns[turns.indexOf(heading.getAttribute("aria-sort")) + 1];
  for (const cell of headings) cell.removeAttribute("aria-sort");
  let rows = lines.map((line) => line.row);
  if (direction) {
    heading.setAttribute("aria-sort", direction);
    const sign = direction === "ascending" ? 1 : -1;
    const compare = isText ? (a, b) => sign * a.localeCompare(b) : (a, b) => isNaN(a) - isNaN(b) || sign * (a - b) || 0;
    const keyed = rows.map((row) => [row, row.cells[heading.cellIndex]]).map(([row, cell]) => [row, isText ? cell.textContent : numberIn(cell)]);
    rows = keyed.sort((a, b) => compare(a[1], b[1])).map(([row]) => row);
  }
  table.classList.toggle("sorted", Boolean(direction));
  table.tBodies[0].append(...rows);
}

function showView() {
  const option = view.selectedOptions[0];
  if (!option) return;
  table.dataset.view = view.value;
  document.getElementById("showing").replaceChildren(option.text, " ", element("small", option.dataset.rules ?? ""));
  const sorted = headings.find((cell) => cell.hasAttribute("aria-sort"));
  if (sorted && !sorted.matches(`.code, .title, .size, .${view.value}`)) sortBy(null);
}

function refresh() {
  showView();
  filter();
  table.dispatchEvent(new Event("refreshed"));
}

for (const heading of headings) heading.addEventListener("click", () => sortBy(heading));
for (const control of [search, view, scheme, only]) control.addEventListener("input", refresh);
// The browser restores the controls when the reader comes back from a tear sheet.
window.addEventListener("pageshow", refresh);
refresh();
