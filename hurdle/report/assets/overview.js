// The front page's chart: the largest industries of one scheme, drawn from the table's own cells.
const [MOST_INDUSTRIES, FEWEST_INDUSTRIES, ROW_HEIGHT] = [15, 2, 17];
const [overview, overviewChart] = ["overview", "overview-chart"].map((id) => document.getElementById(id));
const MARKERS = [
  { color: TEAL, symbol: "diamond" },
  { color: NAVY, symbol: "circle-open" },
  { color: AMBER, symbol: "square" },
  { color: RED, symbol: "triangle-up" },
  { color: GREY, symbol: "x" },
  { color: PURPLE, symbol: "circle" },
];
// A cost in another currency ends in its code, and does not belong on the same axis.
const plotted = (cell) => (/[A-Z]$/.test(cell.textContent) || isNaN(numberIn(cell)) ? null : numberIn(cell));

// Each panel's columns. The industries are put in order of the first panel's first figure, or of all methods' mean.
function panels() {
  const { currency } = overviewChart.dataset;
  const [betas, costs] = [{ title: "Beta" }, { title: `Cost of capital in ${currency}`, suffix: "%" }];
  if (!isOneMethod()) {
    const [title, compared] = [view.selectedOptions[0].dataset.figure, columns(view.value)];
    return [["equity", "wacc"].includes(view.value) ? { ...costs, title: `${title} in ${currency}`, columns: compared } : { title, columns: compared }];
  }
  const of = (...names) => names.flatMap((name) => columns(view.value, name));
  const both = [{ ...betas, columns: of("unlevered", "levered") }, { ...costs, columns: of("wacc", "equity") }];
  return both.filter((panel) => panel.columns.length).slice(0, innerWidth < 700 ? 1 : 2);
}

// SIC's levels nest, so only its major groups are drawn. With all schemes shown, the first that has a few is.
function largest(leading) {
  const level = ({ row }) => {
    const values = leading.map((n) => plotted(row.cells[n])).filter((value) => value !== null);
    return values.reduce((sum, value) => sum + value, 0) / values.length;
  };
  const size = ({ row }) => numberIn(row.cells[2]);
  const candidates = lines.filter((line) => !line.row.hidden && (line.row.dataset.level ?? "2") === "2" && !isNaN(level(line)));
  const bySchemes = [...new Set(candidates.map(({ row }) => row.dataset.scheme))].map((name) =>
    candidates.filter(({ row }) => row.dataset.scheme === name),
  );
  const chosen = bySchemes.find((group) => group.length >= FEWEST_INDUSTRIES) ?? [];
  return chosen.sort((a, b) => size(b) - size(a)).slice(0, MOST_INDUSTRIES).sort((a, b) => level(b) - level(a));
}

function dots(chosen, column, place, panel) {
  const x = chosen.map(({ row }) => plotted(row.cells[column]));
  const trace = {
    name: escaped(headings[column].querySelector(isOneMethod() ? ".label" : ".method").textContent),
    mode: "markers",
    marker: { size: 8, ...MARKERS[place % MARKERS.length] },
    x,
    y: chosen.map((_, n) => n),
    xaxis: panel ? "x2" : "x",
    hovertext: chosen.map(({ row, link }) => {
      const note = row.cells[column].querySelector("mark") ? " (has a review note)" : "";
      return escaped(`${link.textContent}: ${row.cells[column].textContent}${note}`);
    }),
    hoverinfo: "text+name",
  };
  const [interval] = headings[column].matches(".unlevered") ? columns(view.value, "interval") : [];
  if (interval === undefined) return trace;
  const ends = chosen.map(({ row }) => row.cells[interval].textContent.split(" to ").map(parseFloat));
  const bars = { arrayminus: ends.map(([low], n) => x[n] - low), array: ends.map(([, high], n) => high - x[n]) };
  return { ...trace, name: `${trace.name}, 95% interval`, error_x: { ...bars, symmetric: false, color: TEAL, thickness: 1.2, width: 0 } };
}

async function drawOverview() {
  const shown = view.value && !search.value.trim() ? panels() : [];
  const chosen = shown.length ? largest(shown[0].columns.slice(0, isOneMethod() ? 1 : undefined)) : [];
  overview.hidden = !chosen.length;
  if (overview.hidden) return;
  const { dataset } = chosen[0].row;
  const name = dataset.level ? "SIC major groups" : [...scheme.options].find(({ value }) => value === dataset.scheme).text;
  overview.querySelector("h2").replaceChildren("At a glance ", element("small", `${name}: the ${chosen.length} with most companies, of those with these figures`));

  const longest = innerWidth < 700 ? 20 : 48;
  const label = ({ link: { textContent: text } }) => escaped(text.length > longest ? `${text.slice(0, longest - 1)}…` : text);
  const traces = shown.flatMap(({ columns }, panel) => columns.map((column, n) => dots(chosen, column, n + 2 * panel, panel)));
  const domains = shown.length > 1 ? [[0, 0.48], [0.52, 1]] : [[0, 1]];
  const across = shown.map(({ title, suffix }, n) => [
    n ? "xaxis2" : "xaxis",
    axis({ title: titled(escaped(title)), ticksuffix: suffix ?? "", rangemode: suffix ? "normal" : "tozero", domain: domains[n] }),
  ]);
  const yaxis = axis({ tickvals: chosen.map((_, n) => n), ticktext: chosen.map((line) => `${label(line)} `), range: [chosen.length - 0.4, -0.6] });
  overviewChart.style.height = `${chosen.length * ROW_HEIGHT + (innerWidth < 700 ? 130 : 80)}px`;
  Plotly.purge(overviewChart);
  await draw(overviewChart, traces, { ...Object.fromEntries(across), yaxis, hovermode: "closest" });
  overviewChart.on("plotly_click", ({ points }) => chosen[points[0].pointIndex].link.click());
}

table.addEventListener("refreshed", drawOverview);
drawOverview();
