// What a study's page says of its requirements, and of why they fail.
/* global DATA, counted, duration, element, estimateText, figure, measured, metricTitle, percent, section, table */
/* exported verdictAnswer, verdictTable, causeTexts, causeSection, controlCells */
"use strict";

const MOST_POINTS_NAMED = 6;
const MOST_CAUSES_AT_TOP = 3;
const MOST_VERDICT_ROWS = 1000;

function requirementText({metric, relation, limit, share}) {
  return `${metric} ${relation} ${limit}${share === null ? "" : ` in ${Number((100 * share).toFixed(6))}% of flights`}`;
}

// An earlier release did not count them.
function passedText({passed, runs}) {
  return Number.isFinite(passed) ? `${passed} of ${runs}` : "n/a";
}

function verdictAnswer(points) {
  const {sweeps, requirements} = DATA.study;
  const question = requirements.map(requirementText).join(" with ");
  if (sweeps.length === 0) {
    const [{verdict, passed}] = points;
    return `${question} ${verdict === "undecided" ? "is " : ""}${verdict}` +
      (Number.isFinite(passed) ? `: ${passedText(points[0])} flights passed.` : ".");
  }
  const names = (those) => (sweeps.length > 1 || those.length > MOST_POINTS_NAMED
    ? `at ${counted(those.length, "point")}`
    : `for ${those.map(({indices}) => sweeps[0].values[indices[0]]).join(", ")}`);
  const parts = [["holds", "holds"], ["fails", "fails"], ["undecided", "is undecided"]]
    .map(([verdict, verb]) => [verb, points.filter((point) => point.verdict === verdict)])
    .filter(([, those]) => those.length > 0).map(([verb, those]) => `${verb} ${names(those)}`);
  return `${question} ${parts.join("; ")}.`;
}

function verdictNotes(points) {
  const shares = DATA.study.requirements.map(({share}) => share !== null);
  return [
    shares.includes(false) && "A requirement without a share of flights is judged by the median flight or, for a " +
      "metric such as lost_targets, by the mean. So single flights may break one that holds.",
    "A verdict is undecided while the 95% interval includes the required limit.",
    DATA.study.diagnoses.length === 0 && points.some(({cause}) => cause) && "An earlier release estimated these " +
      "causes from the link's statistics. Run the study again to find them by experiment.",
  ].filter(Boolean).map((text) => element("p", {className: "note"}, text));
}

function verdictTable(points) {
  const {sweeps, requirements} = DATA.study;
  const metrics = [...new Set(requirements.map(({metric}) => metric))];
  const [delivery] = [...measured(points, ["station.delivery"]), "link.delivery"];
  const second = measured(points, ["station.link.load"]);
  const delay = (point) => [point["station.link.delay_ms.p50"], point["link.delay_ms.p50"]].find(Number.isFinite);
  const rows = points.slice(0, MOST_VERDICT_ROWS).map((point) => [
    ...sweeps.map(({values}, i) => values[point.indices[i]]),
    element("span", {className: `verdict ${point.verdict}`}, point.verdict),
    point.runs_needed ? `about ${point.runs_needed} runs would settle it` : point.cause, passedText(point),
    ...metrics.map((metric) => estimateText(point, metric)), ...second.map((load) => figure(point[load])),
    figure(point["link.load"]), percent(point[delivery]), duration(delay(point) / 1e3)]);
  section("Verdicts").append(
    table([...sweeps.map(({key}) => key), "verdict", "cause", "flights passed", ...metrics, ...second, "load", delivery,
      "median delay"], rows),
    element("div", {className: "wide"}, ...verdictNotes(points)));
}

function causeText(points, {point, cause, advice}, withAdvice = true) {
  const {name} = points.find((other) => other.point === point) || {};
  return `The cause${name ? ` at ${name}` : ""} is ${cause}.${withAdvice ? ` ${advice}` : ""}`;
}

// For the opening, if they are few.
function causeTexts(points) {
  const {diagnoses} = DATA.study;
  return diagnoses.length > MOST_CAUSES_AT_TOP ? ["Each point that fails has its cause below."]
    : diagnoses.map((diagnosis) => causeText(points, diagnosis));
}

// How many of a control's flights passed, and its figure for each requirement.
function controlCells(control) {
  return [passedText(control), ...control.estimates.map((value, i) =>
    figure(value) + (i < control.estimates_before.length ? ` (was ${figure(control.estimates_before[i])})` : ""))];
}

function causeSection(points) {
  const {diagnoses, requirements} = DATA.study;
  if (diagnoses.length === 0) return;
  const heads = ["flown again on the same seeds", "flights passed",
    ...requirements.map(({metric}) => metricTitle(metric))];
  section("Causes").append(...diagnoses.slice(0, MOST_VERDICT_ROWS).flatMap((diagnosis) => [
    element("p", {className: "wide details"}, causeText(points, diagnosis, diagnoses.length > MOST_CAUSES_AT_TOP)),
    table(heads, diagnosis.controls.map((control) => [control.description, ...controlCells(control)]))]));
}
