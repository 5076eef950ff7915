// What a page's figures leave out: the start of each run, and navigation errors.
/* global DATA, duration, element */
/* exported scoredText, unscoredShade, addNavigationCaveat */
"use strict";

// The least and the greatest score.after, in seconds.
function unscoredSpans() {
  return DATA.study && DATA.study.score_after.length > 0 ? DATA.study.score_after : [DATA.scoreAfter, DATA.scoreAfter];
}

// `shaded` is whether the page has plots over time.
function scoredText(shaded = true) {
  const spans = unscoredSpans();
  return spans[1] === 0 ? "The whole run is scored."
    : `Errors and distances leave out the first ${[...new Set(spans)].map(duration).join(" to ")} (score.after)` +
      (shaded ? ", which is shaded in the plots." : ".");
}

// A plugin for a chart over time.
function unscoredShade() {
  const [seconds] = unscoredSpans();
  const shade = ({ctx, chartArea: {left, right, top, height}, scales}) => {
    const width = Math.min(scales.x.getPixelForValue(seconds), right) - left;
    if (!(width > 0)) return;
    ctx.save();
    ctx.fillStyle = "#1b243014";
    ctx.fillRect(left, top, width, height);
    Object.assign(ctx, {fillStyle: "#55606e", font: "11px sans-serif", textAlign: "right", textBaseline: "top"});
    if (width > 64) ctx.fillText("not scored", left + width - 4, top + 3);
    ctx.restore();
  };
  return {id: "unscored", beforeDatasetsDraw: shade};
}

// Above the opening's figures. A study says whether all its points have navigation errors.
function addNavigationCaveat() {
  if (DATA.study ? DATA.study.real_navigation : DATA.realNavigation) return;
  document.querySelector(".figures").before(element("p", {className: "caveat"},
    "Without navigation.preset, navigation, attitude and clocks are perfect, so a real system needs a margin." +
    (DATA.lengthUnit === "m" ? " Ordinary GNSS alone adds about 4 m of error." : "")));
}
