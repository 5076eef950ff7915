// What a study's page says of its requirements.
/* global DATA, counted, duration, element, estimateText, figure, percent, section, table */
/* exported verdictAnswer, verdictTable */
"use strict";

const MOST_POINTS_NAMED = 6;
const MOST_VERDICT_ROWS = 1000;

function verdictAnswer(points) {
  const {sweeps, requirements} = DATA.study;
  const question = requirements.map(({metric, relation, limit}) => `${metric} ${relation} ${limit}`).join(" with ");
  if (sweeps.length === 0) {
    return `${question} ${points[0].verdict === "undecided" ? "is " : ""}${points[0].verdict}.`;
  }
  const names = (those) => (sweeps.length > 1 || those.length > MOST_POINTS_NAMED
    ? `at ${counted(those.length, "point")}`
    : `for ${those.map(({indices}) => sweeps[0].values[indices[0]]).join(", ")}`);
  const parts = [["holds", "holds"], ["fails", "fails"], ["undecided", "is undecided"]]
    .map(([verdict, verb]) => [verb, points.filter((point) => point.verdict === verdict)])
    .filter(([, those]) => those.length > 0).map(([verb, those]) => `${verb} ${names(those)}`);
  return `${question} ${parts.join("; ")}.`;
}

function verdictTable(points) {
  const {sweeps, requirements} = DATA.study;
  const metrics = [...new Set(requirements.map(({metric}) => metric))];
  const rows = points.slice(0, MOST_VERDICT_ROWS).map((point) => [
    ...sweeps.map(({values}, i) => values[point.indices[i]]),
    element("span", {className: `verdict ${point.verdict}`}, point.verdict), point.cause,
    ...metrics.map((metric) => estimateText(point, metric)), figure(point["link.load"]),
    percent(point["link.delivery"]),
    duration(point["link.delay_ms.p50"] === null ? NaN : point["link.delay_ms.p50"] / 1e3)]);
  const advice = new Map(points.filter(({cause}) => cause).map(({cause, advice: text}) => [cause, text]));
  section("Verdicts").append(
    table([...sweeps.map(({key}) => key), "verdict", "main cause", ...metrics, "load", "delivery", "median delay"],
      rows),
    element("div", {className: "wide"},
      ...[...advice].map(([cause, text]) => element("p", {className: "note"}, element("b", {}, `${cause}: `), text)),
      element("p", {className: "note"}, "A verdict is about the median run, or the mean of a share. It is undecided " +
        "while the 95% interval includes the required limit. Navigation, attitude and clocks are perfect in these " +
        "runs, and there is no terrain, so leave a margin.")));
}
