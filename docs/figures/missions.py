"""The tables of docs/missions.md."""
from page import Keys, Page, figure

PAGE = Page("missions")
METRICS = ["station.median_error", "station.p95_error"]
PAD: Keys = {"agents.start": "[0, 0, 0]"}


def row(name: str, keys: Keys, scenario: str = "cameras") -> list[object]:
    study = PAGE.study(scenario, keys)
    return [name, *(study[metric] for metric in METRICS),
            figure(study["nees"].value), figure(study["station.nees"].value),
            *(figure(min(study.by_run(metric)))
              for metric in ["closest_agents", "closest_target"])]


def heads(first: str) -> list[str]:
    return [first, "median error, m", "95th-percentile error, m",
            "vehicles' NEES", "station's NEES", "closest two vehicles, m",
            "closest to a target, m"]


PAGE.table("link", heads("link latency and loss"), [
    *(row(f"{ms} ms", {"link.latency": f"{ms}ms"})
      for ms in [10, 50, 90, 300, 600, 650, 950, 1950]),
    *(row(f"10 ms, {loss:.0%} lost", {"link.loss": loss})
      for loss in [0.5, 0.8]),
    row("all lost", {"link.loss": 1})])
PAGE.table("elsewhere", heads("change to the mission"), [
    row("other random seeds, from 1001", {"seed": 1001}),
    row("start from one pad, with no cue",
        {**PAD, "sensor.cue_sigma": "null"}),
    row("6 drones from one pad, 3 targets",
        {**PAD, "agents.per_group": 6, "targets.count": 3}),
    row("3 drones from one pad, 3 targets",
        {**PAD, "agents.per_group": 3, "targets.count": 3}),
    row("targets at 12 m/s, drones at 20 m/s",
        {"targets.speed": 12, "agents.speed": 20}),
    row("`planner.kind: pursuit`", {"planner.kind": "pursuit"}),
    row("`filter.fusion: none`", {"filter.fusion": "none"}),
    row("the scenario `fixed_wing`", {}, "fixed_wing"),
    row("the scenario `recorded_flight`", {}, "recorded_flight")])
DELAYS = ["link.latency", "compute.fixed", "sensor.delay"]
PAGE.table("delays", ["delay", *(f"as `{key}`" for key in DELAYS)], (
    [f"{ms} ms", *(
        figure(PAGE.study("cameras", {"link.latency": "0ms", key: f"{ms}ms"})
               ["station.p95_error"].value) for key in DELAYS)]
    for ms in [20, 40, 60, 80, 100, 120, 180, 200]))
