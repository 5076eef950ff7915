// The page of a study, and what a budget's shares with it.
/* global COLOURS, DATA, addNavigationCaveat, axis, band, card, causeSection, causeTexts, chooser, counted, duration,
   figure, heatMap, keyTitle, line, metricTitle, opening, percent, plot, scoredText, section, table, unflatten,
   unscoredShade, verdictAnswer, verdictTable */
/* exported studyPage, studyPoints, unfinished, measured, headlineMetrics, metricLines, keyAxis, pointTable,
   estimateText, computeText */
"use strict";

const HEADLINE_METRICS = ["median_distance", "median_error", "p95_error", "lost_targets", "lost_agents", "short_ticks"];
const STATION_METRICS = ["station.median_error", "station.p95_error", "station.tracked", "station.delivery",
  "station.age_ms.p50", "median_error", "median_distance"];
const CURVES_AT_ONCE = 6;
const MOST_TABLE_ROWS = 1000;

// The rows of study.csv by column, each with its index in every sweep.
function studyPoints() {
  const {sweeps} = DATA.study;
  return (DATA.rows || []).map((row, index) => {
    const point = Object.fromEntries(DATA.columns.map((column, i) => [column, row[i]]));
    point.indices = sweeps.map((sweep, i) => Math.floor(
      sweeps.slice(i + 1).reduce((rest, {values}) => rest / values.length, point.point)) % sweep.values.length);
    point.name = sweeps.map(({key, values}, i) => `${key} = ${values[point.indices[i]]}`).join(", ");
    [point.verdict, point.cause] = DATA.verdicts[index] || [];
    return point;
  });
}

// The opening of work that did not finish; false if it did.
function unfinished() {
  const {status, cause, runs_done: done} = DATA.study;
  if (status === "complete") return false;
  const what = {interrupted: "was interrupted", failed: "failed"}[status] || "is not finished";
  opening(`This ${DATA.manifest.kind} ${what}${done ? ` after ${counted(done, "run")}` : ""}.`,
    [`${cause ? `Cause: ${cause}. ` : ""}Repeat its command, with --out naming this folder, to resume it.`], []);
  return true;
}

function leadsWithStation() {
  return DATA.leadMetric === STATION_METRICS[0];
}

// Those of `metrics` that some run measured.
function measured(points, metrics) {
  return metrics.filter((metric) => points.some((point) => Number.isFinite(point[metric])));
}

function headlineMetrics(points) {
  return measured(points, leadsWithStation() ? STATION_METRICS : HEADLINE_METRICS);
}

function estimateOf(point, metric) {
  return ["", "_low", "_high"].map((end) => point[metric + end]);
}

// The axis of the first swept key; `at` gives a point's position on it, and `scale` turns a value into one.
function keyAxis(points) {
  const {key, unit, values, numbers} = DATA.study.sweeps[0];
  if (numbers.length === 0) {
    return {at: (point) => point.indices[0], options: axis(key, {
      min: -0.5, max: values.length - 0.5,
      afterBuildTicks: (scale) => Object.assign(scale, {ticks: values.map((_, value) => ({value}))}),
      ticks: {callback: (index) => values[index]},
    })};
  }
  const shown = points.map((point) => numbers[point.indices[0]]);
  const [least, most] = [Math.min(...shown), Math.max(...shown)];
  const scale = unit === "s" && most < 2 ? 1000 : 1;
  const title = unit === "s" ? `${key} (${scale > 1 ? "ms" : "s"})` : keyTitle(key);
  return {scale, at: (point) => scale * numbers[point.indices[0]], options: axis(title,
    least > 0 && most >= 30 * least ? {type: "logarithmic"} : {})};
}

// Values that are no numbers have nothing between them, so they get bars in place of a band.
function metricLines(points, metric, key) {
  const rows = points.map((point) => [key.at(point), ...estimateOf(point, metric)]).sort((a, b) => a[0] - b[0]);
  if (key.scale) return band("estimate, with its 95% interval", COLOURS[0], rows, {pointRadius: 3});
  return [line("estimate, with its 95% interval", COLOURS[0], rows, {pointRadius: 4, showLine: false}),
    line("", COLOURS[0], rows.flatMap(([x, , low, high]) => [[x, low], [x, high], [x, null]]))];
}

function estimateText(point, metric) {
  if (metric === "passed") return `${point.passed} of ${point.runs}`;
  const [value, low, high] = estimateOf(point, metric);
  return figure(value) + (low === null ? "" : ` (${figure(low)} to ${figure(high)})`);
}

function pointTable(points, metrics) {
  const {sweeps} = DATA.study;
  const more = points.length > MOST_TABLE_ROWS ? `, for the first ${MOST_TABLE_ROWS} points` : "";
  section(`Figures, with 95% intervals${more}`).append(table([...sweeps.map(({key}) => key), "runs", ...metrics],
    points.slice(0, MOST_TABLE_ROWS).map((point) => [...sweeps.map(({values}, i) => values[point.indices[i]]),
      `${point.runs}`, ...metrics.map((metric) => estimateText(point, metric))])));
}

function computeText() {
  const charged = studyPoints().map((point) => point["charged_us.mean"]).filter(Number.isFinite);
  const [took] = DATA.measuredTurn;
  if (charged.length === 0 || took === null) return "";
  const ends = new Set([Math.min(...charged), Math.max(...charged)].map((time) => duration(time / 1e6)));
  return `A turn is charged ${[...ends].join(" to ")} of compute (see compute.mode). ` +
    `The median turn took ${duration(took / 1e6)} on the computer that ran this.`;
}

function studyOpening(points) {
  const length = (value) => `${figure(value)} ${DATA.lengthUnit}`;
  const runs = counted(DATA.study.runs, "run");
  const one = points.length === 1;
  const range = (metric, text) => {
    const values = points.map((point) => point[metric]).filter((value) => value !== null);
    return [...new Set([text(Math.min(...values)), text(Math.max(...values))])].join(" to ");
  };
  const station = leadsWithStation();
  const lead = station ? "station's median error" : "median distance";
  const named = ["least", "greatest"].flatMap((end, i) => points.filter(({point}) => point === DATA.ranking[i])
    .map((point) => `${end} at ${point.name} (${length(point[DATA.leadMetric])})`));
  let answer = named.length > 0 ? `The ${lead} is ${named.join(", and ")}.`
    : `No point has a clearly lower or higher median ${station ? "error at the station" : "distance"} ` +
      "than all the others.";
  if (one) {
    answer = `Over ${runs}, ${station ? `the ${lead}` : `a target's ${lead} to its nearest agent`} is ` +
      `${length(points[0][DATA.leadMetric])}.`;
  }
  const judged = DATA.study.requirements.length > 0;
  if (judged) answer = verdictAnswer(points);
  const unit = DATA.lengthUnit;
  const figures = station ? [
    [`Station's median error (${unit})`, range("station.median_error", figure)],
    [`Station's p95 error (${unit})`, range("station.p95_error", figure)],
    ["Station's median age (ms)", range("station.age_ms.p50", figure)],
    ...[["Tracked at station", "station.tracked"], ["Reached the station", "station.delivery"]]
      .filter(([, metric]) => measured(points, [metric]).length > 0)
      .map(([name, metric]) => [name, range(metric, percent)]),
  ] : [
    [`Median distance (${unit})`, range("median_distance", figure)],
    [`Median error (${unit})`, range("median_error", figure)],
    ["Lost targets", range("lost_targets", percent)],
    ["Agents that strayed", range("lost_agents", percent)],
  ];
  opening(answer, [], [["Runs", one ? `${DATA.study.runs}` : `${DATA.study.runs} × ${points.length} points`],
    ...figures],
  [one || judged ? "" : "Points are compared seed by seed. One is named only if it clearly beats every other.",
    scoredText(), computeText()], causeTexts(points));
  if (station) addNavigationCaveat();
}

function curveChart(cards, points) {
  const pages = unflatten([...points, ...Array(CURVES_AT_ONCE - 1)], CURVES_AT_ONCE)
    .map((page) => page.filter(Boolean));
  const draw = (page) => {
    const curves = pages[page].map(({point}) => DATA.curves[point]).map(([[period], series]) =>
      unflatten(series, 4).map(([tick, ...values]) => [tick * period, ...values]));
    const reachesZero = curves.flat().some((row) => row.slice(1).includes(0));
    plot(canvas, pages[page].flatMap(({name}, i) => band(name || "median over the runs", COLOURS[i], curves[i])),
      axis("time (s)", {bounds: "data"}), axis(`m_k (${DATA.lengthUnit})`, reachesZero ? {} : {type: "logarithmic"}),
      {plugins: [unscoredShade()]});
  };
  const canvas = card(cards, "From a target to its nearest agent (m_k)", {
    wide: true, tall: true, note: "The median over runs and targets at each tick, with its 95% band.",
    controls: pages.length > 1 ? [chooser("Points", pages.map(([first]) => `From ${first.name}`), draw)] : [],
  });
  draw(0);
}

// Against one key a line, against two a heat map. Further keys are held at a value that the reader picks.
function metricCharts(cards, points) {
  const {sweeps} = DATA.study;
  const headline = headlineMetrics(points);
  const others = measured(points, DATA.columns.filter(
    (name) => DATA.columns.includes(`${name}_low`) && !headline.includes(name)));
  const held = sweeps.slice(2).map(
    ({key, values}) => chooser(key, values.map((value) => `${key} = ${value}`), drawAll));
  const other = chooser("Metric", others, drawAll);
  cards.before(...held);
  const canvases = [...headline.map((metric) => card(cards, metricTitle(metric))),
    card(cards, "Any other metric", {controls: [other], wide: true})];
  function drawAll() {
    const shown = points.filter(({indices}) => held.every((list, i) => indices[i + 2] === list.selectedIndex));
    [...headline, other.value].forEach((metric, i) => {
      canvases[i].ariaLabel = metricTitle(metric);
      if (sweeps.length > 1) {
        heatMap(canvases[i], shown.filter((point) => point[metric] !== null).map(
          (point) => ({x: point.indices[0], y: point.indices[1], value: point[metric]})), sweeps[0], sweeps[1]);
      } else {
        const key = keyAxis(shown);
        const values = shown.flatMap((point) => estimateOf(point, metric)).filter((value) => value !== null);
        const wide = Math.min(...values) > 0 && Math.max(...values) >= 30 * Math.min(...values);
        plot(canvases[i], metricLines(shown, metric, key), key.options,
          axis(metricTitle(metric), wide ? {type: "logarithmic"} : {beginAtZero: true}));
      }
    });
  }
  drawAll();
}

function studyPage() {
  const points = studyPoints();
  if (!unfinished()) studyOpening(points);
  if (points.length === 0) return;
  if (DATA.study.requirements.length > 0) verdictTable(points);
  causeSection(points);
  if (!leadsWithStation()) curveChart(section("Over time"), points);
  const keys = DATA.study.sweeps.slice(0, 2).map(({key}) => key);
  if (keys.length > 0) metricCharts(section(`Against ${keys.join(" and ")}`), points);
  pointTable(points, headlineMetrics(points));
  if (leadsWithStation()) curveChart(section("Over time"), points);
}
