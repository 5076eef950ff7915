"""The tables of docs/beyond.md."""
import json
import sys

from page import Estimate, Keys, Page, figure

PAGE = Page("beyond")
PLANNERS = ["gradient", "pursuit", "lookahead"]
METRICS = {"median_distance": "median distance, {}",
           "median_error": "median error, {}",
           "p95_error": "95th percentile of error, {}",
           "lost_agents": "share of agents lost",
           "lost_targets": "share of targets lost"}
WORLD = "paper/two_agents"
LIMIT: Keys = {"agents.max_climb_rate": 1}
CONVERTED: Keys = {"filter.kind": "converted"}
FUSED: Keys = {"filter.fusion": "covariance_intersection"}
NO_RADIO: Keys = {"link.loss": 1}


def size(agents: int, targets: int) -> dict[str, object]:
    return {"agents.per_group": agents, "targets.count": targets}


def each_planner(keys: Keys) -> list[Keys]:
    return [{**keys, "planner.kind": kind} for kind in PLANNERS]


def planner_heads(head: str = "{}") -> list[str]:
    return [head.format(f"`{kind}`") for kind in PLANNERS]


def row(name: str, keys: Keys, metric: str) -> list[object]:
    return [name, METRICS[metric].format("units"),
            *(PAGE.study(WORLD, case)[metric]
              for case in each_planner({**LIMIT, **keys}))]


def budget_ms(keys: Keys) -> object:
    folder = PAGE.pacswarm("budget", WORLD, keys, "--vary=link.latency",
                           "--between=0ms,1s",
                           "--require=median_distance<=0.6")
    found = json.loads((folder / "budget.json").read_text())
    if found["budget"] is None:
        return f"requirement holds {found['outcome']}"
    return Estimate(*(1e3 * found[key] for key in ["budget", "low", "high"]))


def cost_row(agents: int, targets: int) -> list[object]:
    methods: list[tuple[str, Keys]] = [
        (WORLD, LIMIT), ("lookahead", {}), ("lookahead", FUSED)]
    paper, new, fused = [
        PAGE.timed_run(scenario, {**size(agents, targets), **keys})
        ["apt_us"]["mean"] for scenario, keys in methods]
    return [agents, targets, figure(paper), figure(new / paper),
            figure(fused / paper)]


def closest(keys: Keys, metric: str) -> list[str]:
    return [figure(min(PAGE.study(WORLD, case).by_run(metric)))
            for case in each_planner({**LIMIT, **keys})]


PAGE.table("cost", ["agents", "targets", "time of the paper's method, µs",
                    "scenario `lookahead` ÷ the paper's method",
                    "the same with fusion ÷ the paper's method"],
           [cost_row(2, 2), cost_row(10, 2), cost_row(3, 6), cost_row(5, 25)])
PAGE.table("comparison", ["case", "metric", *planner_heads()], [
    row("2 agents, 2 targets", {}, "median_distance"),
    row("2 agents, 2 targets", {}, "p95_error"),
    row("the `converted` filter", CONVERTED, "p95_error"),
    row("no radio", NO_RADIO, "median_distance"),
    row("10 agents, 2 targets", size(10, 2), "lost_agents"),
    row("3 agents, 6 targets", size(3, 6), "median_error"),
    row("3 agents, 6 targets", size(3, 6), "lost_targets"),
    row("other seeds, from 1001", {"seed": 1001}, "median_distance"),
    row("5 agents, 5 targets", size(5, 5), "median_distance"),
    row("agents twice as fast", {"agents.speed": 2}, "median_distance"),
    *(row("a start cube of 30 units", {"start_cube": 30}, metric)
      for metric in ["median_distance", "lost_targets"])])
BUDGETS: dict[str, Keys] = {
    "the paper's targets": {},
    "targets that hold their course for 1 s": {"targets.turn_interval": "1s"},
    "the paper's targets, without the ring": {"schedule": "free"}}
PAGE.table("budgets", ["case", *planner_heads("budget of {}, ms")], (
    [name, *map(budget_ms, each_planner({**LIMIT, **keys}))]
    for name, keys in BUDGETS.items()))
PAGE.table("pairings", ["scenario", "filter",
                        *planner_heads("nees with {}")], (
    [f"`{scenario}`", f"`{kind}`",
     *(figure(PAGE.study(scenario, case, runs=20)["nees"].value)
       for case in each_planner({"filter.kind": kind}))]
    for scenario in ["wifi", "bluetooth", "lora", "acoustic"]
    for kind in ["ekf2", "converted"]))
MODEL: Keys = {**size(4, 2), "targets.motion": "constant_velocity",
               "steps": 400, "agents.speed": 8, "agents.max_climb_rate": 8}
PAGE.table("nees", ["`filter.fusion`", "nees of `ekf2`",
                    "nees of `converted`"], (
    [f"`{fusion}`", *(PAGE.study("lookahead", {
        **MODEL, "filter.fusion": fusion, "filter.kind": kind})["nees"]
        for kind in ["ekf2", "converted"])]
    for fusion in ["none", "covariance_intersection"]))
PAGE.table("angles", ["noise of both angles, rad", "nees of `converted`"], (
    [sigma, PAGE.study("lookahead", {
        **MODEL, "sensor.azimuth_sigma": sigma, "sensor.polar_sigma": sigma,
        "planner.standoff": 3})["nees"]]
    for sigma in [0.03, 0.1, 0.3]))
CROWD: Keys = {**size(10, 2), "link.range_scale": 1e18, "steps": 1000}
PAGE.table("clearance", ["closest approach of", *planner_heads("{}, units")], [
    ["two agents, with `min_separation: 1`",
     *closest({**CROWD, "planner.min_separation": 1}, "closest_agents")],
    ["an agent and a target, with `standoff: 1`",
     *closest({**CROWD, "planner.standoff": 1}, "closest_target")]])
for flight in sys.argv[1:]:
    PAGE.table("flight", ["metric", *planner_heads()], (
        [METRICS[metric].format("m"),
         *(PAGE.study(flight, case)[metric] for case in each_planner({}))]
        for metric in ["median_distance", "median_error"]))
