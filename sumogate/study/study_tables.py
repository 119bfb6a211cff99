"""The study's stored form."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from sumogate_base.files import read_json, write_csv, write_json

FORMAT = 1
STUDY = "study.json"
TABLES = ("results", "gate_tts", "trajectories", "gate_table")
STUDY_FILES = (STUDY, *(f"{name}.csv" for name in TABLES))
HORIZON = 15


@dataclass(frozen=True)
class Study:
    folder: Path
    reconstructed: bool
    results: pd.DataFrame
    gate_tts: pd.DataFrame
    trajectories: pd.DataFrame
    gate_table: pd.DataFrame


def store_study(study: Study) -> None:
    """Write the tables of `study` into its folder."""
    for name in TABLES:
        table = getattr(study, name)
        write_csv(study.folder / f"{name}.csv", list(table.columns), table.itertuples(index=False))
    write_json(study.folder / STUDY, {"format": FORMAT, "reconstructed_gates": study.reconstructed})


def load_study(folder: Path) -> Study:
    """The study that is stored in `folder`."""
    about = read_json(folder / STUDY, FORMAT, "Run `sumogate paper` again.")
    return Study(
        folder,
        about["reconstructed_gates"],
        *(pd.read_csv(folder / f"{name}.csv") for name in TABLES),
    )


def select(table: pd.DataFrame, **values: object) -> pd.DataFrame:
    """The rows of `table` whose columns have these `values`."""
    for name, value in values.items():
        table = table[table[name] == value]
    return table
