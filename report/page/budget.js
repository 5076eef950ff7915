// The page of a budget.
/* global COLOURS, DATA, addNavigationCaveat, axis, card, computeText, controlCells, duration, figure, headlineMetrics,
   keyAxis, lapChart, line, measured, metricLines, metricTitle, opening, plot, pointTable, scoredText, section,
   studyPoints, table, unfinished */
/* exported budgetPage */
"use strict";

// For folders whose controls have no description.
const EARLIER_CONTROLS = {
  dead_radio: "with no radio at all", no_ring: "without the ring", perfect_link: "on a perfect link, without the ring",
};

function roundedValue(value) {
  return DATA.budget.unit === "s" ? duration(value) : `${figure(value)} ${DATA.keyUnit}`.trim();
}

function budgetOpening(budget) {
  const {values, numbers} = DATA.study.sweeps[0];
  const text = (value) => (numbers.includes(value) ? `${values[numbers.indexOf(value)]} ${DATA.keyUnit}`.trim()
    : roundedValue(value).replace(/ (?=m?s$)/, ""));
  const figures = [["Runs", `${DATA.study.runs_done}`]];
  if (budget.closed_form_limit !== null) {
    figures.unshift(["Turns fall short past", roundedValue(budget.closed_form_limit)]);
  }
  if (budget.runs_counted !== null) {
    figures.unshift(["Runs that break it", `${budget.runs_breaking} of ${budget.runs_counted}`]);
  }
  if (budget.low !== null) figures.unshift(["95% interval", `${text(budget.low)} to ${text(budget.high)}`]);
  if (budget.budget !== null) figures.unshift(["Budget", text(budget.budget)]);
  const [, finding, rest] = /^([^]*?\.)(?: ([A-Z][^]*))?$/.exec(budget.answer) || ["", budget.answer];
  opening(finding, [], figures, [scoredText(false), computeText()], [rest, budget.explanation]);
  if (budget.outcome !== "unmeasured") addNavigationCaveat();
}

function requirementChart(cards, title, points, {metric, relation, limit, share}, wide) {
  const {budget} = DATA;
  const key = keyAxis(points);
  const xs = points.map(key.at);
  const ys = [limit, ...points.flatMap((point) => ["", "_low", "_high"].map((end) => point[metric + end]))]
    .filter((value) => value !== null);
  const [bottom, top] = [Math.min(...ys), Math.max(...ys)];
  const lines = [...metricLines(points, metric, key),
    line(`required: ${relation} ${limit}`, COLOURS[1], [[xs[0], limit], [xs[xs.length - 1], limit]],
      {borderDash: [6, 4], borderWidth: 2})];
  if (budget.budget !== null) {
    const [edge, low, high] = [budget.budget, budget.low, budget.high].map((value) => value * key.scale);
    const bounded = budget.low !== null;
    lines.push(line(bounded ? "edge, with its 95% interval" : "edge, with these seeds", "#000000",
      [[edge, bottom], [edge, top]], {borderWidth: 2}));
    if (bounded) {
      lines.push(line("", "#000000", [[low, top], [high, top]],
        {borderWidth: 0, backgroundColor: "#00000018", fill: {value: bottom}}));
    }
  }
  const note = Number.isFinite(share) ? "The line is the median flight. The edge is where too many single flights " +
    "break the limit, so the line need not cross the limit there." : "";
  plot(card(cards, title, {wide, note}), lines, key.options,
    axis(metricTitle(metric), bottom > 0 && top > 10 * bottom ? {type: "logarithmic"} : {}));
}

function controlTable({key, controls, requirements}) {
  return table(["flown again", `at ${key}`, "flights passed", ...requirements.map(({metric}) => metricTitle(metric)),
    "the requirement"], controls.map((control) => [
    control.description || EARLIER_CONTROLS[control.change], roundedValue(control.value), ...controlCells(control),
    (control.holds ? "holds" : "fails") + (control.sure ? "" : ", on too few flights to be sure")]));
}

// It leads with the cause of the edge. A folder that names no cause is taken to have the token's.
function whySection(budget, points) {
  const cards = section("Why");
  const key = keyAxis(points);
  const chart = (metric, title, note) => {
    if (measured(points, [metric]).length === 0) return;
    plot(card(cards, title, {note}), metricLines(points, metric, key), key.options,
      axis(metricTitle(metric), {beginAtZero: true}));
  };
  const token = DATA.ring && [null, "token"].includes(budget.cause);
  const turnCharts = () => {
    if (DATA.ring) lapChart(cards, "Where a lap's time goes at the edge", budget.lap_parts_ms);
    if (token || points.some((point) => point.short_ticks > 0)) {
      chart("short_ticks", "Ticks short of turns", "The share of agent-ticks with fewer turns than planned.");
    }
  };
  if (token) turnCharts();
  if (budget.cause === "delivery") {
    chart("station.age_ms.p50", "Age at the station", "The median age of the newest detection behind a track.");
    chart("peer_age_ms.p50", "Age of news from peers", "The median age of what an agent last heard from a peer.");
  }
  if (budget.controls.length > 0) cards.append(controlTable(budget));
  if (!token) turnCharts();
  if (cards.children.length === 0) [cards.previousSibling, cards].forEach((part) => part.remove());
}

function budgetPage() {
  const points = studyPoints();
  if (unfinished()) {
    if (points.length > 0) pointTable(points, headlineMetrics(points));
    return;
  }
  const {budget} = DATA;
  budgetOpening(budget);
  const {numbers} = DATA.study.sweeps[0];
  const [low, high] = budget.low === null ? [budget.budget, budget.budget] : [budget.low, budget.high];
  const near = points.filter(({point}) => !(numbers[point + 2] < low || numbers[point - 2] > high));
  const edge = budget.budget !== null;
  if (budget.outcome === "unmeasured") return;
  const cards = section(`Against ${budget.key}`);
  for (const requirement of budget.requirements) {
    requirementChart(cards, `${requirement.metric}, over the range`, points, requirement, !edge);
    if (edge) requirementChart(cards, `${requirement.metric}, near the edge`, near, requirement, false);
  }
  if (edge) whySection(budget, points);
  else if (budget.controls.length > 0) section("Why").append(controlTable(budget));
  const required = budget.requirements.map(({metric}) => metric);
  const more = ["passed", "station.delivery", "station.age_ms.p50", ...(DATA.ring ? ["short_ticks"] : [])];
  pointTable(points, measured(points, [...new Set([...required, ...more])]));
}
