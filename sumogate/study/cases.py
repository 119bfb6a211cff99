"""Running every case of the study."""

from dataclasses import asdict, dataclass
from itertools import product
from pathlib import Path

import pandas as pd

from controllers.macroscopic import paper_case as case
from controllers.macroscopic.plant import Plant, Trajectory, simulate
from controllers.perimeter.model import Gates
from controllers.perimeter.registry import NONE, make_controller
from sumogate.output_folder import check_free
from sumogate.study.gate_table import read_gate_table
from sumogate.study.study_page import write_study_page
from sumogate.study.study_tables import HORIZON, STUDY_FILES, Study, store_study
from sumogate_base.files import Location

CONTROLLERS = (NONE, "mgc", "cap", "oap", "mgc-nl")
_SEED = 1


@dataclass(frozen=True)
class Case:
    plant: str
    controller: str
    n0: int
    demand: str
    horizon: int

    def simulate(self, gates: Gates) -> Trajectory:
        demand, linear = case.demand_profile(self.demand, gates), self.plant == "linear"
        model = case.paper_model(gates, self.horizon, forecast=demand)
        # The disturbance stands for scatter around the cubic, so the linear plant has none.
        plant = Plant(model, demand, linear=linear, noise=0.0 if linear else case.DISTURBANCE)
        controller = None if self.controller == NONE else make_controller(self.controller, model)
        queues = case.INITIAL_QUEUE_SHARE * gates.storage
        return simulate(plant, controller, float(self.n0), queues, case.PERIODS, _SEED)


def run_study(out: Location, gates: Location | None, force: bool) -> pd.DataFrame:
    """Every case, with the arguments of `sumogate.paper`."""
    table = case.reconstructed_gates() if gates is None else read_gate_table(Path(gates))
    folder = check_free(out, STUDY_FILES, force)
    results, by_gate, paths = [], [], []
    for plant, controller, n0, demand in product(
        ("linear", "nfd"), CONTROLLERS, case.INITIAL_STATES, case.DEMANDS
    ):
        for horizon in case.HORIZONS if controller == "mgc" else (HORIZON,):
            one = Case(plant, controller, n0, demand, horizon)
            path, keys = one.simulate(table), asdict(one)
            gate_tts = path.tts_by_gate_veh_h
            results.append(
                keys
                | {
                    "tts_veh_h": path.tts_veh_h,
                    "tts_gates_veh_h": float(gate_tts.sum()),
                    "n_final": float(path.accumulation[-1]),
                    "tts_per_gate_veh_h": float(gate_tts.mean()),
                    "rqb_veh": path.rqb_veh,
                }
            )
            if horizon == HORIZON:
                by_gate.append(pd.DataFrame(keys | {"gate": table.names, "tts_veh_h": gate_tts}))
                paths.append(_path_table(keys, path))
    inputs = {"gate": table.names, "storage_veh": table.storage}
    inputs |= {
        name: getattr(table, name) for name in ("min_flow", "nominal_flow", "max_flow", "delay_s")
    }
    study = Study(
        folder,
        gates is None,
        pd.DataFrame(results),
        pd.concat(by_gate),
        pd.concat(paths),
        pd.DataFrame(inputs),
    )
    folder.mkdir(parents=True, exist_ok=True)
    store_study(study)
    write_study_page(study)
    return study.results


def _path_table(keys: dict[str, object], path: Trajectory) -> pd.DataFrame:
    """The state at each time, and the flows of the period that begins then."""
    gates, period_s = path.model.gates, path.model.settings.period_s
    states = {
        "time_s": range(0, period_s * len(path.accumulation), period_s),
        "n": path.accumulation.round(1),
    }
    queues = pd.DataFrame(
        (path.queues / gates.storage).round(3), columns=[f"relative_queue_{n}" for n in gates.names]
    )
    flows = pd.DataFrame(path.served.round(1), columns=[f"flow_{name}" for name in gates.names])
    return pd.concat([pd.DataFrame(keys | states), queues, flows], axis=1)
