import pytest
from helpers import keep_in_process
from street_maps import write_town

import sumogate


@pytest.fixture(scope="session")
def mapped(tmp_path_factory):
    """The configuration that `map` makes of the town, which no test may change."""
    folder = tmp_path_factory.mktemp("mapped")
    with pytest.MonkeyPatch.context() as patch:
        keep_in_process(patch)
        return sumogate.import_map(write_town(folder), out=folder / "my town, é")
