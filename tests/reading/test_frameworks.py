"""A sweep as NetLogo, Mesa, Agents.jl or R writes it gives the trials of the clean table."""

import csv
import gzip
import io
from importlib.metadata import version
from itertools import product

import numpy as np
import openpyxl
import pandas as pd
import pytest

from reading_tables import answer, only, read, rows
from schelling_fss.cli.benchmark.rules import mesas_schelling
from schelling_fss.errors import UserError

RNG = np.random.default_rng(0)
CLEAN = pd.DataFrame(product([9, 17], [20, 30, 40, 50], range(6)), columns=["size", "x", "trial"])
CLEAN["y"] = RNG.random(len(CLEAN)).round(6)
CLEAN["end"] = RNG.integers(0, 9, len(CLEAN))
CLEAN["run"] = CLEAN.index + 1
# A row a step. Only at a run's last step is y that of the clean table.
STEPS = CLEAN.loc[CLEAN.index.repeat(CLEAN["end"] + 1)].reset_index(drop=True)
STEPS["step"] = STEPS.groupby("run").cumcount()
STEPS["y"] = STEPS["y"].where(STEPS["step"] == STEPS["end"], -1)
INTERLEAVED = STEPS.sort_values("step", kind="stable")


def is_clean(found):
    assert rows(only(found).rows) == rows(CLEAN)
    assert found.warnings == [] and not only(found).parameters
    return True


def named(table, **columns):
    return pd.DataFrame({new: table[old] for new, old in columns.items()})


def behaviorspace(lines, side=9, version="7.0.3"):
    text, half = io.StringIO(), side // 2
    top = [[f"BehaviorSpace results (NetLogo {version})", "Table version 2.0"], ["town.nlogox"]]
    top += [["sweep"], ["01/01/2026 12:00:00:000 +0000"]]
    top += [["min-pxcor", "max-pxcor", "min-pycor", "max-pycor"], [-half, half, -half, half]]
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows([*top, *lines])
    return text.getvalue()


def netlogo_table(steps, side):
    header = ["[run number]", "wanted", "visualization", "[step]", "alike"]
    runs = steps[steps["size"] == side].assign(run=lambda t: t["run"] - t["run"].min() + 1)
    lines = ([r.run, r.x, '"square-x"', r.step, r.y] for r in runs.itertuples())
    return behaviorspace([header, *lines], side)


def netlogo_spreadsheet(side, form):
    runs = list(CLEAN[CLEAN["size"] == side].itertuples())

    def line(label, cells):
        return [label, *(cell for run in runs for cell in cells(run))]

    def names(label):
        return line(label, lambda run: ["[step]" if form == "history" else "step", "alike"])

    lines = [line("[run number]", lambda run: [run.run] * 2), line("wanted", lambda r: [r.x, ""])]
    lines += [line("visualization", lambda run: ['"square-x"', ""])]
    total, first = line("[total steps]", lambda r: [r.end] * 2), line("", lambda r: [0, -1])
    if form == "history":
        lines += [names("[reporter]"), line("[final]", lambda run: [run.end, run.y])]
        lines += [line("[min]", lambda run: [0, -1]), total, [], names("[all run data]"), first]
    else:
        lines += [total, [], names(form), *[first] * form.startswith("[initial")]
        lines += [line("", lambda run: [run.end, run.y])]
    return behaviorspace(lines, side, "6.4.0")


def as_xlsx(text):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for cells in csv.reader(io.StringIO(text)):
        book.active.append([cell or None for cell in cells])
    book.save(content)
    return content.getvalue()


SAVED = {
    "as written": lambda text: text,
    "gzipped": lambda text: gzip.compress(text.encode()),
    "UTF-16 with tabs": lambda text: text.replace(",", "\t").encode("utf-16"),
    "German": lambda text: text.replace(",", ";").replace(".", ",").encode("cp1252"),
    "capitals": lambda text: text.upper(),
    "xlsx": as_xlsx,
}
NETLOGO = {
    "a row a step": lambda side: netlogo_table(INTERLEAVED, side),
    "a row a run": lambda side: netlogo_table(INTERLEAVED.query("y >= 0"), side),
    "history": lambda side: netlogo_spreadsheet(side, "history"),
    "final": lambda side: netlogo_spreadsheet(side, "[final value]"),
    "initial and final": lambda side: netlogo_spreadsheet(side, "[initial & final values]"),
}


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
@pytest.mark.parametrize("write", NETLOGO.values(), ids=NETLOGO)
def test_behaviorspace_with_a_file_for_each_world(load, write, save):
    found = load(save(write(9)), save(write(17)))
    assert is_clean(found)
    in_order = only(found).rows.sort_values(["size", "x"], kind="stable")
    assert in_order["y"].tolist() == CLEAN["y"].tolist()  # that of the runs


def test_behaviorspace_tables_and_spreadsheets_mix_but_count_once(load):
    assert is_clean(load(netlogo_table(STEPS, 9), netlogo_spreadsheet(17, "history")))
    with pytest.raises(UserError, match=r"a\.csv and b\.csv hold the same trials"):
        load(netlogo_table(STEPS, 9), netlogo_spreadsheet(9, "history"))


def test_a_world_that_behaviorspace_resizes(load):
    header = ["[run number]", "max-pxcor", "max-pycor", "wanted", "[step]", "alike"]
    lines = ([r.run, r.size - 5, r.size - 5, r.x, r.end, r.y] for r in CLEAN.itertuples())
    table = [header, *lines]
    assert is_clean(load(behaviorspace(table)))
    assert is_clean(load(behaviorspace([line[::-1] for line in table])))


def test_behaviorspace_without_its_runs_is_refused(load):
    statistics = [["wanted", "[step]", "(mean) alike", "(std) alike"], [20, 0, 0.5, 0.1]]
    with pytest.raises(UserError, match="not the statistics"):
        load(behaviorspace(statistics))
    with pytest.raises(UserError, match="cut off"):
        load(netlogo_spreadsheet(9, "history").partition('"[final]')[0])


def agents(table, id_name):
    """Four agents a row, whose moods have the row's y as their mean."""
    each = table.loc[table.index.repeat(4)].reset_index(drop=True)
    return each.assign(**{id_name: each.index % 4 + 1}, mood=each["y"] * (each.index % 2 * 2))


PAIRS = STEPS.assign(size="(" + STEPS["size"].astype(str) + ", " + STEPS["size"].astype(str) + ")")
JULIA = {"griddims": "size", "min_to_be_happy": "x"}
MESA = {"RunId": "run", "Step": "step", "width": "size", "height": "size", "homophily": "x"}
AGAIN = STEPS.assign(run=(STEPS["run"] - 1) % 24)  # a batch for each size
FINAL = AGAIN.query("y >= 0")
EVEN = CLEAN.merge(pd.DataFrame({"step": range(4)}), how="cross")  # all runs are equally long
EVEN["y"] = EVEN["y"].where(EVEN["step"] == 3, -1)
OF_JULIA = {"time": "step", "id": "id", "mood": "mood", **JULIA, "seed": "trial"}
FORMS = {
    "paramscan": named(PAIRS, time="step", sum_mood="y", **JULIA, seed="trial"),
    "paramscan of one's own": named(
        PAIRS, time="step", S="y", griddims="size", h="x", seed="trial"
    ),
    "paramscan without seeds": named(EVEN, step="step", sum_mood="y", **JULIA),
    "paramscan of agents": named(agents(PAIRS, "id"), **OF_JULIA),
    "batches": named(AGAIN, **MESA, S="y"),
    "batches of agents": named(agents(AGAIN, "id"), **MESA, S="y", AgentID="id"),
    "batches of last steps": named(FINAL, **MESA, S="y"),
    "batches of last agents": named(agents(FINAL, "id"), **MESA, S="y", AgentID="id"),
    "agents numbered throughout": named(
        agents(FINAL, "id").reset_index(), **MESA, S="mood", AgentID="index"
    ),
    "shuffled": named(STEPS, **MESA, S="y").sample(frac=1, random_state=0),
    "every third step": named(STEPS.query("step % 3 == 0 or y >= 0"), **MESA, S="y"),
    "sorted by step": named(INTERLEAVED, t="step", L="size", p="x", trial="trial", m="y"),
    "id is the run": named(STEPS, step="step", id="run", L="size", h="x", S="y"),
    "a stopping step": named(CLEAN, Step="end", size="size", h="x", S="y"),
    "a stopping step and trials": named(CLEAN, steps="end", trial="trial", L="size", h="x", S="y"),
    "R's row numbers": named(CLEAN, X="run", size="size", h="x", S="y"),
    "through R": named(
        INTERLEAVED.assign(X=range(1, len(STEPS) + 1)),
        **{"X": "X", "X.run.number.": "run", "X..similar.wanted": "x", "X.step.": "step"},
        **{"world.width": "size", "percent.similar": "y"},
    ),
}


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
@pytest.mark.parametrize("table", FORMS.values(), ids=FORMS)
def test_a_run_is_one_trial(load, table, save):
    text = table.to_csv(index=False)
    if save is SAVED["German"]:
        text = table.to_csv(index=False, sep=";", decimal=",")
    elif save is SAVED["UTF-16 with tabs"]:
        text = table.to_csv(index=False, sep="\t").encode("utf-16")
    elif save is SAVED["capitals"]:
        text = save(text).replace("T,L,P", "t,L,P")  # T is a temperature
    else:
        text = save(text)
    assert is_clean(load(text))


@pytest.mark.parametrize("table", FORMS.values(), ids=FORMS)
def test_a_frame_reads_as_its_file_does(table):
    assert is_clean(read(table))


LATE = STEPS.assign(step=STEPS["step"] + RNG.random(len(STEPS)))
PLAIN = {"L": "size", "T": "x", "m": "y"}
ASKED = {  # a table, and the answer that gives the clean one
    "the last steps only": (named(STEPS.query("step >= end - 3"), **MESA, S="y"), {"step": "Step"}),
    "no steps": (named(STEPS, RunId="run", **PLAIN), {"step": "line"}),
    "runs under any name": (named(STEPS, step="step", **PLAIN, k2="trial"), {"pool": "k2"}),
    "trials under any name": (named(CLEAN, Versuch="trial", **PLAIN), {"pool": "Versuch"}),
    "steps under any name": (named(STEPS, run="run", Schritt="step", **PLAIN), {"step": "Schritt"}),
    "irregular times": (
        named(LATE, time="step", replicate="trial", **PLAIN),
        {"control": "T", "step": "time"},
    ),
    "iterations": (named(STEPS, seed="trial", iteration="step", **PLAIN), {"step": "iteration"}),
}


@pytest.mark.parametrize(("table", "expected"), ASKED.values(), ids=ASKED)
def test_what_is_open_is_asked_with_its_likeliest_answer(load, table, expected):
    assert answer(load, table, match="in place of") == expected
    assert is_clean(load(table, **expected))


def test_runs_of_unequal_length_need_a_number(load):
    for table in (STEPS, INTERLEAVED):
        with pytest.raises(UserError, match=r"Nothing tells the run of line \d+ from"):
            load(named(table, step="step", **PLAIN))


def test_what_was_done_with_the_runs_is_said(load):
    assert load(FORMS["paramscan of agents"]).notes[-1] == (
        f"The {4 * len(STEPS):,} rows are of 48 runs, each of which is one trial. Kept the last "
        "“time” of each. Took the mean over its rows for each “id”."
    )


@pytest.mark.parametrize("label", [{}, {"seed": 42}, {"run_id": STEPS["run"]}])
def test_a_single_run_at_each_point_may_be_a_markov_chain(load, label):
    chains = named(STEPS.query("trial == 0"), **PLAIN, step="step").assign(**label)
    assert answer(load, chains, match="Markov chain") == {"pool": "step"}
    assert rows(only(load(chains, step="step")).rows) == rows(CLEAN.query("trial == 0"))
    for found in (
        load(chains[::-1], pool="step"),
        load(chains[::-1].rename(columns={"step": "sweep"})),
    ):
        samples = only(found).rows.sort_values(["size", "x"], kind="stable")
        assert samples["y"].tolist() == chains["m"].tolist()


def test_a_flag_is_obeyed_or_the_line_is_named(load):
    table = named(STEPS, run="run", step="step", **PLAIN)[::-1]
    flags = {"run": "run", "step": "step"}
    assert is_clean(load(table, **flags))
    assert len(only(load(table, pool="step")).rows) == len(STEPS)
    ends = named(CLEAN.query("size == 17"), **PLAIN)
    assert is_clean(load(table.query("L == 9"), ends, **flags))

    table["step"] = table["step"].mask(table.index == table.index[0])
    assert answer(load, table, match="line 2, “step”", **flags) == flags | {"drop_missing": True}
    assert rows(only(load(table, drop_missing=True)).rows) == rows(CLEAN[:-1])


def test_a_faulty_cell_of_an_agent_does_not_vanish_in_the_mean(load):
    table = named(agents(FINAL, "id"), **MESA, S="y", AgentID="id").astype({"S": str})
    table.loc[[1, 6], "S"] = "#DIV/0!"
    assert answer(load, table, match="line 3, “S”: “#DIV/0!”") == {"drop_missing": True}
    assert load(table, drop_missing=True).notes[-1].startswith("Left out 2 of 192 rows")


def test_a_netlogo_run_that_crashed_is_dropped_whole(load):
    crashed = STEPS.astype({"y": object})
    run = CLEAN.query("end > 0")["run"].iloc[0]
    crashed.loc[STEPS.index[STEPS["run"] == run][-1], "y"] = "<EngineException>"
    tables = netlogo_table(crashed, 9), netlogo_table(STEPS, 17)
    assert answer(load, *tables, match="<EngineException>") == {"drop_missing": True}
    assert rows(only(load(*tables, drop_missing=True)).rows) == rows(CLEAN[CLEAN["run"] != run])


def test_mesas_runs_without_their_last_step_give_no_curve(load):
    table = named(STEPS, **MESA, iteration="trial", S="y")
    with pytest.raises(UserError, match=r"one step in 3.*data_collection_period=-1"):
        load(table.query("Step % 3 == 0"))
    assert is_clean(load(table.query("Step % 3 == 0 or S >= 0")))


def test_netlogos_header_gives_the_world_before_it_is_resized(load):
    tables = [netlogo_table(STEPS, side).replace('"-8","8"', '"-4","4"') for side in (9, 17)]
    answer(load, *tables, match="resizes its world.*`sizes`")
    assert is_clean(load(*tables, sizes=[9, 17]))
    assert is_clean(load(dict(zip(["L9.csv", "L17.csv"], tables, strict=True))))


def test_a_width_alone_does_not_make_a_square(load):
    header = ["[run number]", "world-width", "wanted", "[step]", "alike"]
    table = behaviorspace([header, *([r.run, r.size, r.x, 5, r.y] for r in CLEAN.itertuples())])
    shapes = [family.parameters["height / width"] for family in load(table).families]
    assert shapes == [9 / 17, 1]
    assert is_clean(load(table, pool="world-height"))


@pytest.mark.parametrize(
    ("name", "values", "options"),
    [
        ("agent", ["greedy", "random"], {}),
        ("ensemble", ["canonical", "grand"], {}),
        ("steps", [1000, 2000], {}),
        ("period", [1, 2], {}),
        ("num-seed", [1, 10], {}),
        ("p_seed", [0.1, 0.5], {}),
        ("sample", ["Fe2O3", "Fe3O4"], {}),
        ("density", [0.7, 0.9], {"run": "seed"}),
    ],
)
def test_a_parameter_is_not_taken_for_steps_agents_or_labels(load, name, values, options):
    table = named(CLEAN, seed="trial", L="size", t="x", m="y")
    found = load(pd.concat(table.assign(**{name: value}) for value in values), **options)
    assert [(p[name], rows(part)) for p, part, *_ in found.families] == [
        (value, rows(CLEAN)) for value in values
    ]


def test_netlogo_may_sweep_another_variable_than_the_usual_one(load):
    header = ["[run number]", "density", "%-similar-wanted", "[step]", "alike"]
    settings = product(range(50, 100, 10), [30, 50], range(3))
    lines = [
        [run, density, wanted, 9, RNG.random()] for run, (density, wanted, _) in enumerate(settings)
    ]
    found = load(behaviorspace([header, *lines]))
    first = found.families[0]
    assert (first.names["control"], first.parameters) == ("density", {"%-similar-wanted": 30})


def test_time_may_be_the_control_parameter(load):
    found = load(
        named(CLEAN.sort_values(["size", "trial"]), L="size", time="x", seed="trial", S="y")
    )
    assert is_clean(found) and only(found).names["control"] == "time"


@pytest.mark.parametrize("form", ["paramscan", "batches of last agents"])
def test_a_framework_may_leave_out_a_size_that_does_not_vary(load, form):
    table = FORMS[form]
    sides = table.filter(["griddims", "width", "height"])
    one = table[sides.iloc[:, 0] == sides.iloc[0, 0]].drop(columns=sides.columns)
    found, expected = load(one), CLEAN.query("size == 9")
    assert (
        rows(only(found).rows) == rows(expected.assign(size=1)) and "`sizes`" in found.warnings[0]
    )
    assert rows(only(load(one, sizes=[9])).rows) == rows(expected)
    with pytest.raises(UserError, match="`sizes`, one for each file"):
        load(one, one)


def test_worlds_of_each_shape_are_judged_apart(load):
    crossed = pd.concat(CLEAN.assign(height=height) for height in (9, 17))
    found = load(named(crossed, width="size", height="height", T="x", m="y"))
    assert {p["height / width"]: set(part["size"]) for p, part, *_ in found.families} == {
        9 / 17: {12.4},
        1: {9, 17},
        17 / 9: {12.4},
    }


@pytest.mark.parametrize("header", [False, True])
def test_a_file_for_each_size(load, header):
    parts = [
        part[["x", "y"]].to_csv(index=False, header=header) for _, part in CLEAN.groupby("size")
    ]
    assert is_clean(load(*parts, sizes=[9, 17]))
    with pytest.raises(UserError, match="there are 2, and `sizes` has 1"):
        load(*parts, sizes=[9])
    with pytest.raises(UserError, match=rf"line {25 + header} of b\.csv, .*“\?”"):
        load(parts[0], parts[1] + "20,?\n", sizes=[9, 17])


def test_files_may_differ_in_columns_and_share_points(load):
    first, second = (named(CLEAN[CLEAN["trial"] % 2 == i], L="size", T="x", m="y") for i in (0, 1))
    tables = first, second.rename(columns=str.swapcase).iloc[:, ::-1]
    assert answer(load, *tables, match="line 2 of a.csv and line 2 of b.csv") == {"pool": "file"}
    assert is_clean(load(*tables, pool="file"))
    with pytest.raises(UserError, match=r"a\.csv and b\.csv hold the same trials"):
        load(first, first[:-3])
    apart = load(first, second, by=["file"]).families
    assert [parameters for parameters, *_ in apart] == [{"file": "a.csv"}, {"file": "b.csv"}]
    apart = load(first, second.assign(radius=2)).families
    assert [parameters for parameters, *_ in apart] == [{"radius": 2}, {"radius": None}]


def test_too_many_sections_are_refused(load):
    many = pd.concat(named(CLEAN, L="size", T="x", m="y").assign(q=q / 7) for q in range(51))
    with pytest.raises(UserError, match=r"“q” would make 51 sections.*`pool`"):
        load(many, control="T")


@pytest.mark.filterwarnings("ignore:::mesa")
@pytest.mark.parametrize("period", [-1, 1])
def test_mesas_batch_run(load, period):
    from mesa import batch_run

    def batch(side, period):
        settings = {"homophily": [0.2, 0.3, 0.45], "density": [0.6, 0.8]}
        settings |= {"width": side, "height": side}
        options = {"data_collection_period": period, "max_steps": 9, "display_progress": False}
        if version("mesa") < "3.4":
            return batch_run(mesas_schelling, settings | {"seed": [1, 2, 3]}, **options)
        return batch_run(mesas_schelling, settings, rng=[1, 2, 3], **options)

    found = load(pd.DataFrame(batch(6, period) + batch(9, period)))
    ends = pd.DataFrame(batch(6, -1) + batch(9, -1)).drop_duplicates(["width", "RunId"])
    expected = named(ends, size="width", x="homophily", y="pct_happy", density="density")
    assert {p["density"]: rows(part) for p, part, *_ in found.families} == {
        density: rows(part) for density, part in expected.groupby("density")
    }
    assert found.rows == 36 and found.warnings == []


def test_a_point_whose_runs_never_left_step_zero_is_left_out_and_named(load):
    failed = (STEPS["size"] == 17) & (STEPS["x"] == 50)
    steps = STEPS.assign(step=STEPS["step"] + (STEPS["end"] == 0))[~failed | (STEPS["step"] == 0)]
    steps.loc[failed, "step"] = 0
    found = load(steps[["size", "x", "run", "step", "y"]], step="step")
    assert rows(only(found).rows) == rows(CLEAN.query("size == 9 or x < 50"))
    (warning,) = found.warnings
    assert "6 runs that never left step 0" in warning and "L = 17; x = 50" in warning
    at_rest = steps.assign(step=steps["step"].where(steps["x"] < 50, 0))
    last = at_rest.groupby("run").last().reset_index()
    assert len(only(load(last[["size", "x", "step", "y"]], order="y")).rows) == len(CLEAN)


def test_a_chain_whose_counter_starts_anywhere_stays_in_order(load):
    chains = named(STEPS.query("trial == 0"), **PLAIN).reset_index(drop=True)
    expected = chains["m"].tolist()

    def samples(table, **options):
        return only(load(table, **options)).rows.sort_values(["size", "x"], kind="stable")["y"]

    assert samples(chains.assign(clock=10 * chains.index)[::-1]).tolist() == expected
    timed = chains.assign(time=np.cumsum(RNG.random(len(chains))))
    assert answer(load, timed, match="Markov chain") == {"pool": "time"}
    assert samples(timed[::-1], pool="time").tolist() == expected


def test_an_outcome_called_error_does_not_make_trials_means(load):
    table = named(CLEAN, RunId="run", iteration="trial", Step="end", **PLAIN, error="y")
    assert "error" not in only(load(table)).rows
    many = pd.concat([named(CLEAN, **PLAIN), named(CLEAN, **PLAIN).eval("m = 1 - m")])
    assert "error" not in only(load(many.eval("error = m / 9"))).rows


def test_files_of_single_trials_may_agree_by_chance(load):
    table = CLEAN.assign(y=CLEAN["y"].round(1))
    found = load({f"L{r.size}_T{r.x}_run{r.trial}.txt": f"m\n{r.y}\n" for r in table.itertuples()})
    assert rows(only(found).rows) == rows(table)


def test_default_files_with_one_seed_or_a_reporter_of_the_seed_need_no_flag(load):
    alone = load(FORMS["paramscan"].query("seed == 0"))
    assert rows(only(alone).rows) == rows(CLEAN.query("trial == 0"))
    table = named(FINAL, **MESA, iteration="trial", pct_happy="y")
    assert is_clean(load(table.assign(first_draw=table["iteration"] % 2)))


def test_sizes_from_different_netlogo_models_are_not_joined_unasked(load):
    small, large = netlogo_table(STEPS, 9), netlogo_table(STEPS, 17)
    assert is_clean(load(small, large.replace("town.", "C:\\models\\town.")))
    other = large.replace("town.", "city.")
    assert answer(load, small, other, match="changes with the size") == {"by": "model file"}
    assert is_clean(load(small, other, pool="model file"))
