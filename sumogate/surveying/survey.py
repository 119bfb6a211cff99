"""`sumogate survey`"""

from pathlib import Path
from typing import Annotated, Any

from sumogate.options import Flag, Force, Out, Scale, Seed, Until, checked, scale_option
from sumogate_base.files import Location
from sumogate_base.shell import command_line


@checked
def survey(
    config: Annotated[Location, Flag("X.sumocfg", Path, positional=True)],
    *,
    out: Out,
    scale: Scale = 1.0,
    seed: Seed = None,
    until: Until = None,
    force: Force = False,
    progress: bool = False,
) -> dict[str, Any]:
    """Run a city once, say where and when it congests, and propose regions.

    It writes `report.html` with a map, `survey.json`, and a file for each region, the best first.
    Where the jam has separate centres, `split.taz.xml` has a region for each.
    Your files are only read.

    Args:
        config: A configuration that `sumo -c` runs, or a scenario.
        out: The folder to write.
        scale: Factor on the demand, which spares timetabled vehicles.
        seed: Of SUMO; the configuration's unless given.
        until: Stop this many seconds after the begin.
        force: Replace the survey that is there.
        progress: Show a progress bar.

    Returns:
        The contents of `survey.json`. `regions` is empty without signals or without demand.

    Raises:
        InputError: SUMO cannot run the configuration, or `out` is taken.

    Example:
        found = sumogate.survey("town.sumocfg", out="survey")
        print(found["congested"], [region["file"] for region in found["regions"]])
    """
    from sumogate.output_folder import check_free
    from sumogate.surveying.findings import SPLIT_FILE, examine, region_file
    from sumogate.surveying.observing import visit
    from sumogate.surveying.proposals import MAX_REGIONS
    from sumogate.surveying.survey_page import SURVEY, store_survey
    from sumogate_base.files import clear

    regions = map(region_file, range(1, MAX_REGIONS + 1))
    names = [SURVEY, "report.html", "figures", SPLIT_FILE, *regions]
    folder = check_free(out, names, force)
    findings = examine(visit(Path(config), scale, seed, until, progress))
    clear(folder, names)
    store_survey(findings, folder, _next_command(config, scale), _split_command(config, out))
    return findings.data


def _next_command(config: Location, scale: float) -> str:
    from sumogate.surveying.observing import own_scenario

    if scenario := own_scenario(Path(config)):
        # A grid's demand is not in its SUMO configuration.
        config = scenario.folder if scenario.demand else scenario.config_path
    return command_line("advise", config, *scale_option(scale), "--out", "advice")


def _split_command(config: Location, out: Location) -> str:
    """Empty for a grid whose demand is not in its SUMO configuration, which cannot be imported."""
    from sumogate.surveying.findings import SPLIT_FILE
    from sumogate.surveying.observing import own_scenario

    if scenario := own_scenario(Path(config)):
        if scenario.demand:
            return ""
        config = scenario.config_path
    options = "--region", Path(out, SPLIT_FILE), "--separate", "--out", "split"
    return command_line("import", config, *options)


def command(**arguments: Any) -> None:
    found = survey(**arguments, progress=True)
    lines = filter(None, [*found["answer"], found["provenance"]])
    print(*lines, f"Wrote {Path(arguments['out'], 'report.html')}", sep="\n")
    if found["regions"]:
        print("Next:", _next_command(arguments["config"], found["scale"]), sep="\n  ")
    if found["split"] and (importing := _split_command(arguments["config"], arguments["out"])):
        print("or, to protect each centre by itself:", importing, sep="\n  ")
