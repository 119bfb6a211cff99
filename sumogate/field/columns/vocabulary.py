"""What people and city portals call their columns, as simple names, the likeliest first."""

import re
import unicodedata

from sumogate_base.tables.table import Table, simple_name

COUNTS = "count counts volume vol vehicle_count anzahl zahlung comptage anzfahrzeuge vehs".split()
RATES = """flow q flow_veh_h flow_vph flow_rate vph intensidad debit debit_horaire q_kfz_det_hr
    q_kfz_mq_hr qkfz verkehrsstarke flusso flujo fluxo intensiteit gem_intensiteit
    total_carriageway_flow""".split()
_OCCUPANCIES = """occupancy occ occupancy_pct occ_pct occupancy_percent ocupacion taux_d_occupation
    taux_occupation occupation belegung belegungsgrad occupazione ocupacao bezetting
    occuprate""".split()
_SPEEDS = """speed v mean_speed meanspeed step_meanspeed velocity vmed velocidad vitesse velocita
    geschwindigkeit v_kfz_det_hr v_kfz_mq_hr vkfz snelheid gem_snelheid avg_mph
    speedavgharm speedavgarith""".split()
STATIONS = (
    "station station_id stationid site site_id site_name intersection intersection_id".split()
)
LANES = """lane lane_id lane_no lane_nr lane_number lane_index fahrstreifen spur voie carril
    rijstrook rijstrook_rijbaan""".split()
VALIDITY = ("valid", "is_valid")  # flags whose sense is the reverse of an error's
STATUS = ("status", "quality", "detector_status")  # which say in a word that a reading is faulty
NAMES = {
    "accumulation": """accumulation accumulation_veh n n_veh n_estimated n_true acc vehicles veh
        num_vehicles running step_running""".split(),
    "density": "density k rho dichte densite densidad densita".split(),
    "flow": [
        "circulating_flow",
        "circulating_flow_veh_h",
        *RATES,
        "outflow",
        "production",
        *COUNTS,
    ],
    "occupancy": _OCCUPANCIES,
    "speed": _SPEEDS,
    "detector": [
        *"""detid detector detector_id detectorid det_id det detid_15 loop loop_id sensor sensor_id
        vds vds_id vdid msid""".split(),
        *STATIONS,
        *"""iu_ac identifiant_arc identifiant bezeichnung detektor mq_name idelem id_meetlocatie id
        link_id linkid link edge edge_id datacollectionmeasurement linkevalsegment""".split(),
    ],
    "time": """timestamp datetime date_time time time_s uhrzeit zeit zeitstempel begin start
        start_time starttime interval_start period_from t_1h date_et_heure_de_comptage fecha
        fecha_hora horodate time_period_ending 5_minutes interval t end step_time hour stunde
        stunde_des_tages heure hora minute start_meetperiode time_start
        timeint messungdatzeit hr hh hour_of_day uur""".split(),
    "end": "end end_time endtime time_end interval_end period_to".split(),
    "duration": "duration duration_s duration_min interval_s interval_min dauer duree".split(),
    "date": """date datum report_date local_date day tag jour dia dag dd day_of_month
        day_of_year""".split(),
    "length": """length length_m length_km length_mi length_miles length_ft link_length
        link_length_m len lange longueur longitud""".split(),
    "lanes": """lanes n_lanes num_lanes lane_count nlanes numlanes number_of_lanes no_of_lanes
        no_lanes nb_lanes lanes_count fahrstreifenanzahl spuren voies carriles""".split(),
    "error": ["error", "faulty", "invalid", "data_error", *VALIDITY, *STATUS],
}
PARTS = "direction dir direction_of_travel richtung sens sentido approach channel".split()
PARTS += LANES + STATIONS
CITIES = "city citycode stadt ville ciudad".split()
GROUPS = [
    *CITIES,
    *"""region region_id zone zone_id area district cluster reservoir network subnetwork gebiet
    borough bezirk distrito run run_id seed replication scenario experiment controller
    episode simrun""".split(),
]
CITIES += [f"{word}_{tail}" for word in CITIES for tail in ("name", "code", "id")]
GROUPS += [f"{word}_{tail}" for word in GROUPS for tail in ("name", "code", "id", "no", "nr")]
WEAK = ("n", "count", "counts", "day")  # may also be the size of a sample, or a part of a date
KNOWN = frozenset(name for names in (*NAMES.values(), PARTS, GROUPS) for name in names)

# A longer name counts if it alone has one of these words, and none of those for another thing.
_WORDS = {
    "accumulation": {"accumulation"},
    "density": {"density"},
    "flow": {"flow", "outflow", "production", "volume", "vol", "count", "intensidad", "debit"},
    "occupancy": {"occupancy", "occ", "ocupacion", "occupation", "belegung"},
    "speed": {"speed", "vitesse", "velocidad", "geschwindigkeit"},
    "time": {"time", "timestamp", "datetime"},
    "date": {"date", "datum"},
}
_ANOTHER_THING = set(
    """max min limit free std sd var error id date type unit quality sample samples travel waiting
    loss zone critical jam hgv truck trucks lorry lorries lkw heavy bus buses bike bikes bicycle
    bicycles pedestrian pedestrians""".split()
)
_OF_ALL = {"all", "total", "kfz"}
_CLASS = r"(.*_)?(v|veh|vehicle|length|fhwa|voertuig|fahrzeug)_?(class|type|categor|art|klasse).*"
_CLASS += "|class|class_id|klasse|klasse_id|length_bin"
_VEHICLE = r"(car|auto|passenger|suv|taxi|van|truck|hgv|lgv|ogv\d?|motorcycle|other|class\d*)s?"
_VEHICLE += "|lorry|lorries|bus|buses|coach|coaches|light|heavy|small|medium|large|short|long"
_VEHICLE += "|q?pkw|q?lkw|vl|pl|ligeros|pesados"
_NO_VEHICLE = r"(ped|pedestrian|bike|bicycle|cycle|cyclist|(fahr)?rad|push|button|taster|pb)s?"


def usual_column(table: Table, role: str) -> int | None:
    """The column of `table` whose name says that it has this `role`."""
    exact = table.find(NAMES[role])
    if role not in _WORDS or (exact is not None and simple_name(table.names[exact]) not in WEAK):
        return exact
    others = _ANOTHER_THING.union(*(own for name, own in _WORDS.items() if name != role))
    others -= {"date", "count"} if role == "date" else set()
    names = [simple_name(name) for name in table.names]
    # "min" is a unit after a number, and in a time.
    units = r"(?<=\d)_?min|(?<=veh)_min|(?<=per)_min|(?<=time)_min"
    words = [set(re.sub(units, "", name).split("_")) for name in names]
    found = [
        at
        for at, own in enumerate(words)
        if own & _WORDS[role] and not own & others and names[at] not in (*NAMES["lanes"], *WEAK)
    ]
    if role == "flow":  # that of all vehicles goes before that of a class
        kinds = {*_WORDS[role], "q"}
        totals = [at for at, own in enumerate(words) if own & kinds and own - kinds <= _OF_ALL]
        if len(totals := [at for at in totals if words[at] & _OF_ALL]) == 1:
            return totals[0]
    if exact is not None:  # a count of vehicles gives way only to a flow
        found = [at for at in found if words[at] & {"flow", "accumulation", "date"}]
    return found[0] if len(found) == 1 else exact


def of_a_group(tail: str) -> bool:
    """Whether the `tail` of a column's simple name numbers a region or a run."""
    return re.sub(r"[_\d]+$|_.$", "", tail) in GROUPS


def columns_called(table: Table, names: list[str]) -> list[int]:
    return [at for at, name in enumerate(table.names) if simple_name(name) in names]


def names_a_class(word: str) -> bool:
    return bool(re.fullmatch(_VEHICLE, simple_name(word)))


def class_columns(table: Table) -> list[int]:
    """The columns whose name, or whose cells, say that a row is of one class of road users."""

    def holds_classes(cells: list[str]) -> bool:
        users = rf"{_VEHICLE}|vehicles?|{_NO_VEHICLE}"
        known = sum(bool(re.fullmatch(users, simple_name(cell))) for cell in cells[:20])
        return len(cells) < 20 and known > 1

    return [
        at
        for at, cells in enumerate(table.first_rows[own].cat.categories for own in table.first_rows)
        if re.fullmatch(_CLASS, simple_name(table.names[at])) or holds_classes(cells.tolist())
    ]


def class_flows(table: Table, flow: int | None) -> list[int]:
    """The `flow` of all vehicles. If there is none, the columns like count_car and count_truck."""
    words = [simple_name(re.sub(r"(?i)(?<=class)\W|_(?=\d)", "", own)) for own in table.names]
    kinds = {  # by the column of a class, the rest of its name
        at: "_".join(word for word in name.split("_") if not names_a_class(word))
        for at, name in enumerate(words)
        if any(map(names_a_class, name.split("_")))
    }
    if flow is not None and flow not in kinds:
        return [flow]
    for kind in [kinds[flow]] if flow is not None else ["", *COUNTS, *RATES]:
        found = [at for at in kinds if kinds[at] == kind]
        if len(found) > 1 or flow in found:
            # Where the headers are bare, an unknown one among them may be a further class.
            near = words[max(0, found[0] - 1) : found[-1] + 2] * (not kind)
            sure = all(own in KNOWN or names_a_class(own) or names_no_vehicle(own) for own in near)
            return [at for at, own in enumerate(words) if names_all(own)][:1] or found * sure
    return []


def names_no_vehicle(label: str) -> bool:
    return bool(re.search(rf"(?<![a-z]){_NO_VEHICLE}(?![a-z])", simple_name(label)))


def push_buttons(labels: dict[int, tuple[str, ...]]) -> list[int]:
    """Of loops with these `labels`, those for people on foot or on cycles.

    Where German controllers call their loops D11 and their cameras V11, T1 is a push button.
    """
    german = any(re.fullmatch(r"(?i)d\d+.*", own[-1]) for own in labels.values() if own)
    pattern = rf"{_NO_VEHICLE}(_?\w?\d+)*" + r"|(t[a-z]{0,2}|fg)_?\d+\w*" * german
    found = [k for k, own in labels.items() if own and re.fullmatch(pattern, simple_name(own[-1]))]
    return found if len(found) < len(labels) else []


def classes_of_one_loop(names: list[str]) -> list[str]:
    """The first of these loops' `names` that differ only in a class, as A_car and A_truck do."""
    by_rest: dict[str, list[str]] = {}
    for name in names:
        words = simple_name(name).split("_")
        if len(rest := [word for word in words if not names_a_class(word)]) < len(words):
            by_rest.setdefault("_".join(rest), []).append(name)
    return next((own for own in by_rest.values() if len(own) > 1), [])


def wide_pairs(table: Table, measure: str) -> dict[str, tuple[int, int]]:
    """Flow and `measure` by loop, from names like flow_A and A_occ, or Darmstadt's D11Z, D11B."""
    found: tuple[dict[str, int], dict[str, int]] = ({}, {})
    kinds = [
        ("|".join(sorted(own, key=len, reverse=True)), letter)
        for own, letter in (
            ([*RATES, *COUNTS], "z"),
            (NAMES[measure], "b" if measure == "occupancy" else "(?!)"),
        )
    ]
    for index, name in enumerate(map(simple_name, table.names)):
        for kind, (word, letter) in enumerate(kinds):
            match = re.fullmatch(
                rf"(?:{word})(?:_|(?=\d))(.+)|(.+?)(?:_|(?<=\d))(?:{word})|(.*\d.*){letter}", name
            )
            if match:
                found[kind][next(filter(None, match.groups()))] = index
    return {name: (index, found[1][name]) for name, index in found[0].items() if name in found[1]}


def tidy(label: str) -> str:
    """A `label` without regard to its case and its kinds of space."""
    return " ".join(unicodedata.normalize("NFKC", label).casefold().split())


def loose(name: str) -> str:
    """What the stray spellings of a `name` have in common."""
    plain = unicodedata.normalize("NFKD", re.sub(r"(?<=\d)[.,]0+$", "", name)).casefold()
    return "".join(filter(str.isalnum, plain)).lstrip("0")


def names_all(label: str) -> bool:
    """Whether a `label` stands for all the loops, lanes, regions or classes."""
    pattern = r"(all|alle|both|beide|tous|todos|total|sum|gesamt)(_[a-z]+s)?|any_?vehicle|kfz"
    pattern += r"|(all|total)_(motor_vehicles|traffic|volume|count|flow)"
    return bool(re.fullmatch(pattern, simple_name(label)))


def sums_up(label: str, flow: float, flows: list[float]) -> bool:
    """Whether the lane, loop or class with this `label` and `flow` is the total of the `flows`.

    These are its siblings' and its own. A real lane may carry about half of a road's traffic, so
    the less that its label suggests a total, the more exactly it must equal the others' sum.
    """
    if re.search(r"(?i)^$|total|\bsum|gesamt|\ball\b|\+|combined|two.way", label):
        within = 0.1
    elif label in ("0", "-1", "99", "255", "999"):
        within = 0.002
    else:
        within = 0.0002 * (len(label) > 2 and not label[-1].isdigit() and not names_a_class(label))
    return names_all(label) or (len(flows) > 2 and abs(sum(flows) - 2 * flow) < within * flow)
