"""Opening a scenario with its network."""

from collections.abc import Mapping
from pathlib import Path

from networks.city import City, open_city
from networks.scenario_file import read_scenario
from sumogate_base.files import Location


def load_city(scenario: Location, settings: Mapping[str, object] | None = None) -> City:
    return open_city(read_scenario(Path(scenario)).with_settings(settings or {}))
