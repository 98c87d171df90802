// Draws a page's charts with Plotly, from the JSON in the page.
const [NAVY, TEAL, AMBER, RED, GREY, RULE] = ["#173a5e", "#1b8a8f", "#d08a1d", "#b5443c", "#8795a5", "#e6eaee"];
const PURPLE = "#6b4c9a";
const SETS = {
  "high risk": { color: RED, symbol: "diamond-open" },
  healthy: { color: GREY, symbol: "circle" },
  member: { color: TEAL, symbol: "circle" },
  small: { color: AMBER, symbol: "square" },
  large: { color: NAVY, symbol: "circle" },
};
const [MOST_LABELS, MOST_MARKERS] = [6, 24];

// Plotly reads tags in its text, and names come from users' files.
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const axis = (options) => ({ gridcolor: RULE, zeroline: false, fixedrange: true, automargin: true, ...options });
const titled = (text) => ({ text, standoff: 6, font: { size: 11 } });

function methods(rows) {
  const trace = (kind, name, shift, marker) => ({
    name,
    mode: "markers",
    marker: { size: 9, ...marker },
    x: rows.map((row) => row[kind][0]),
    y: rows.map((_, n) => n + shift),
    error_x: {
      symmetric: false,
      arrayminus: rows.map(({ [kind]: [beta, low] }) => (low === null ? null : beta - low)),
      array: rows.map(({ [kind]: [beta, , high] }) => (high === null ? null : high - beta)),
      color: marker.color,
      thickness: 1.5,
      width: 3,
    },
    hovertemplate: "%{x:.2f}",
  });
  const hasUnlevered = rows.some((row) => row.unlevered[0] !== null);
  const traces = [trace("levered", "Levered", hasUnlevered ? -0.16 : 0, { color: NAVY })];
  if (hasUnlevered) traces.push(trace("unlevered", "Unlevered", 0.16, { color: TEAL, symbol: "diamond" }));
  const yaxis = axis({
    tickvals: rows.map((_, n) => n),
    ticktext: rows.map((row) => `${escaped(row.method)} (${row.n}) `),
    range: [rows.length - 0.5, -0.5],
    showgrid: false,
  });
  return [traces, { xaxis: axis({ title: titled("Beta") }), yaxis }];
}

function overTime(windows) {
  const styles = [
    { color: GREY, width: 1.2 },
    { color: TEAL, width: 1.6, dash: "4px,2px" },
    { color: NAVY, width: 2.4 },
  ];
  const traces = windows.map(({ window, months, betas }, n) => ({
    name: window,
    mode: months.length > 1 ? "lines" : "markers",
    x: months,
    y: betas,
    line: styles[n % styles.length],
    hovertemplate: "%{y:.2f}",
  }));
  const xaxis = axis({ type: "date", showgrid: false, hoverformat: "%b %Y", ticks: "outside", tickcolor: RULE });
  return [traces, { hovermode: "x unified", xaxis, yaxis: axis({ title: titled("Levered beta") }) }];
}

// Against market cap where every member has one, else in order of beta, so that no member is dropped.
function members({ points, beta, currency }) {
  const bySize = points.every((point) => point.cap > 0);
  const ranked = [...points].sort((a, b) => a.beta - b.beta);
  const across = (point) => (bySize ? point.cap : ranked.indexOf(point) + 1);
  const describe = (point) =>
    `${escaped(point.name)}<br>Beta ${point.beta.toFixed(2)}` +
    (point.leverage === null ? "" : `<br>Debt / equity ${(100 * point.leverage).toFixed(1)}%`);
  const traces = Object.entries(SETS).flatMap(([name, marker]) => {
    const set = points.filter((point) => point.set === name);
    const trace = {
      name: name[0].toUpperCase() + name.slice(1),
      mode: "markers",
      x: set.map(across),
      y: set.map((point) => point.beta),
      hovertext: set.map(describe),
      hoverinfo: "text",
      marker: { size: points.length > 150 ? 5 : 8, opacity: 0.85, ...marker },
    };
    return set.length ? [trace] : [];
  });
  const place = (point) => [bySize ? Math.log10(point.cap) : across(point), point.beta];
  const label = { showarrow: false, yshift: 11, font: { size: 10 } };
  const annotations = apart(points, place).map((point) => {
    const [x, y] = place(point);
    return { ...label, x, y, text: escaped(point.symbol) };
  });
  const line = { color: NAVY, width: 1, dash: "dash" };
  const shapes = beta === null ? [] : [{ type: "line", xref: "paper", x0: 0, x1: 1, y0: beta, y1: beta, line }];
  const decades = Math.log10(points[0].cap / Math.min(...points.map((point) => point.cap)));
  const xaxis = bySize
    ? axis({ type: "log", dtick: decades > 2 ? 1 : "D2", tickformat: ",", title: titled(`Market cap, ${currency} millions`) })
    : axis({ showticklabels: false, showgrid: false, title: titled("Members in order of beta") });
  return [traces, { xaxis, yaxis: axis({ title: titled("Levered beta") }), shapes, annotations }];
}

// A premium's line inside a band of two standard errors either way.
function banded({ name, years, values, errors }, color, visible = true) {
  const common = { mode: "lines", x: years, legendgroup: name, visible };
  const edge = (sign) => ({
    ...common,
    y: values.map((value, n) => value + 2 * sign * errors[n]),
    line: { width: 0 },
    showlegend: false,
    hoverinfo: "skip",
  });
  const line = { color, width: 2 };
  const hovertemplate = "%{y:.2%}, standard error %{customdata:.2%}";
  return [
    edge(-1),
    { ...edge(1), fill: "tonexty", fillcolor: `${color}22` },
    { ...common, name, y: values, customdata: errors, line, hovertemplate },
  ];
}

function byStartYear(chosen) {
  const line = { color: GREY, width: 1, dash: "dot" };
  const label = { text: " Start year used", textposition: "start", textangle: 0, xanchor: "left", yanchor: "bottom" };
  return {
    hovermode: "x unified",
    xaxis: axis({ title: titled("First year of the average"), showgrid: false, ticks: "outside", tickcolor: RULE }),
    yaxis: axis({ title: titled("Premium"), tickformat: ".0%", zeroline: true, zerolinecolor: GREY }),
    shapes: chosen === null ? [] : [{ type: "line", yref: "paper", y0: 0, y1: 1, x0: chosen, x1: chosen, line, label }],
  };
}

function premium({ series, implied, chosen }) {
  const levels = implied.map(({ value, date }) => ({
    name: `Implied, ${date}`,
    mode: "lines",
    x: series.years,
    y: series.years.map(() => value),
    line: { color: AMBER, width: 2, dash: "6px,3px" },
    hovertemplate: "%{y:.2%}",
  }));
  return [[...banded({ ...series, name: "Historical" }, NAVY), ...levels], byStartYear(chosen)];
}

// Ten bands would hide each other, so a middle decile and the smallest are drawn at first.
function sizes({ deciles, chosen }) {
  const first = { "Decile 5": TEAL, "Decile 10": RED };
  const others = [NAVY, AMBER, GREY];
  const traces = deciles.flatMap((decile, n) =>
    banded(
      { ...decile, name: decile.name.replace("Decile ", "D") },
      first[decile.name] ?? others[n % others.length],
      decile.name in first || "legendonly",
    ),
  );
  return [traces, byStartYear(chosen)];
}

function rateLines(series, across) {
  const colors = [TEAL, AMBER, NAVY, RED, GREY, PURPLE];
  const traces = series.map(({ name, x, y, is_hidden }, n) => ({
    name: escaped(name),
    visible: is_hidden ? "legendonly" : true,
    mode: x.length > MOST_MARKERS ? "lines" : "lines+markers",
    x,
    y,
    line: { color: colors[n % colors.length], width: 1.8, dash: n < colors.length ? "solid" : "dot" },
    hovertemplate: "%{y:.2%}",
  }));
  const xaxis = axis({ showgrid: false, ticks: "outside", tickcolor: RULE, ...across });
  return [traces, { hovermode: "x unified", xaxis, yaxis: axis({ tickformat: ".1~%", rangemode: "tozero" }) }];
}

// The first few points whose labels would not overlap.
function apart(points, place) {
  const spans = [0, 1].map((n) => {
    const values = points.map((point) => place(point)[n]);
    return Math.max(...values) - Math.min(...values) || 1;
  });
  const gaps = (a, b) => [0.012 * (a.symbol.length + b.symbol.length + 2), 0.08];
  const near = (a, b) => gaps(a, b).every((gap, n) => Math.abs(place(a)[n] - place(b)[n]) < gap * spans[n]);
  const chosen = [];
  for (const point of points.filter(({ cap }) => cap > 0).slice(0, MOST_LABELS)) {
    if (!chosen.some((other) => near(point, other))) chosen.push(point);
  }
  return chosen;
}

// With a viewBox the drawing scales to the printed column, whatever the width of the window.
function makeScalable(element) {
  for (const svg of element.querySelectorAll(".main-svg")) {
    svg.setAttribute("viewBox", `0 0 ${svg.getAttribute("width")} ${svg.getAttribute("height")}`);
  }
}

// The stylesheet prints this at the head of each page.
document.documentElement.style.setProperty("--running-head", `"${CSS.escape(document.title)}"`);

function draw(element, traces, layout) {
  const common = {
    font: { family: getComputedStyle(document.body).fontFamily, size: 11, color: "#33414f" },
    margin: { l: 8, r: 8, t: 26, b: 8 },
    showlegend: true,
    legend: { orientation: "h", x: 1, xanchor: "right", y: 1, yanchor: "bottom" },
    paper_bgcolor: "transparent",
    plot_bgcolor: "transparent",
  };
  return Plotly.newPlot(element, traces, { ...common, ...layout }, { displayModeBar: false, responsive: true }).then(() => {
    makeScalable(element);
    element.on("plotly_afterplot", () => makeScalable(element));
  });
}

const charts = {
  methods,
  history: overTime,
  members,
  premium,
  sizes,
  rates: (series) => rateLines(series, { type: "date", hoverformat: "%b %Y" }),
  curves: (series) => rateLines(series, { type: "linear", title: titled("Years to maturity") }),
};
for (const [name, data] of Object.entries(JSON.parse(document.getElementById("chart-data").textContent))) {
  draw(document.getElementById(`${name}-chart`), ...charts[name](data));
}
