// The colour of each agent and target of a run, which is the same in every picture.
/* global DATA */
/* exported INK, GREY, agentColour, entryColour, targetColour, thingColour, sharesColour */
"use strict";

// For whatever is neither an agent nor a target.
const INK = "#1b2430";
const GREY = "#8a939e";

const AGENT_COLOURS = ["#0072b2", "#009e73", "#56b4e9", "#5e3c99", "#7f9a00", "#00505c", "#a394e8", "#1a2fd0"];
// The least alike come first, because a fleet has few entries.
const ENTRY_ORDER = [0, 1, 3, 4, 2, 5, 6, 7];
const TARGET_COLOURS = ["#d55e00", "#cc79a7", "#e69f00", "#8c2d04"];

// A kind with more members than colours has one colour for them all.
function sharesColour(kind) {
  return kind === "agent" ? DATA.agents > AGENT_COLOURS.length : DATA.targetNames.length > TARGET_COLOURS.length;
}

function entryColour(entry) {
  return AGENT_COLOURS[ENTRY_ORDER[entry % ENTRY_ORDER.length]];
}

// In a fleet, an agent has the colour of its entry.
function agentColour(agent) {
  if (DATA.fleet) return entryColour(DATA.fleet.entryOf[agent]);
  return AGENT_COLOURS[sharesColour("agent") ? 0 : agent];
}

function targetColour(target) {
  return TARGET_COLOURS[sharesColour("target") ? 0 : target];
}

// The agents come first, then the targets.
function thingColour(index) {
  return index < DATA.agents ? agentColour(index) : targetColour(index - DATA.agents);
}
