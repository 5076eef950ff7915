"""Who takes part, from the scenario that an agent is told."""
from schema import scenario


def is_station(keys: scenario.Scenario, agent_id: int) -> bool:
    return agent_id == keys.agents.groups * keys.agents.per_group


def sensors_of_group(keys: scenario.Scenario) -> list[scenario.Sensor]:
    """By index in the group. Every group has the same."""
    return ([entry.sensor for entry in keys.fleet for _ in range(entry.count)]
            or [keys.sensor] * keys.agents.per_group)
