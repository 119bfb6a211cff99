"""Opening a scenario with its network."""

from collections.abc import Mapping
from pathlib import Path

from networks.city import City, open_city
from networks.scenario_file import read_scenario
from sumogate_base.files import Location, anchored


def folder_of(scenario: Location) -> Path:
    """Of a `scenario` that is given as its file or its folder."""
    path = anchored(scenario)
    return path if path.is_dir() else path.parent


def load_city(scenario: Location, settings: Mapping[str, object] | None = None) -> City:
    """The city of the `scenario` file or folder, with `settings` in the place of its own."""
    return open_city(read_scenario(anchored(scenario)).with_settings(settings or {}))
