"""Is this transition critical? docs/diagnosis.md gives the rule and its calibration."""

import numpy as np
import pandas as pd

from schelling_fss.analysis.collapse import CollapseError, fit_collapse
from schelling_fss.analysis.diagnosis import rows, series
from schelling_fss.analysis.diagnosis.result import VERDICTS, Diagnosis, Evidence, Points, Verdict
from schelling_fss.analysis.resampling import Resampler, estimate, missing, with_interval
from schelling_fss.analysis.scaling import power_law

__all__ = ["VERDICTS", "Diagnosis", "Verdict", "diagnose"]


def diagnose(
    frame: pd.DataFrame,
    size: str = "size",
    control: str = "x",
    order: str = "y",
    dimension: float = 2,
    *,
    error: str | None = None,
    resamples: int = 200,
    seed: int = 0,
) -> Diagnosis:
    """Judge a sweep by the growth of its fluctuations."""
    rows.check_settings(dimension, resamples, seed)
    columns = {"size": size, "control": control, "order": order}
    rng = np.random.default_rng(seed)
    samples = rows.read_samples(frame, columns | ({"error": error} if error else {}), rng)
    verdict: Verdict = "undecided"
    growth, evidence = missing("growth of χ", "it needs trials"), dict[str, Evidence]()
    if error:
        tables = [(s.size, s.x, s.average(s.y), s.average(s.error)) for s in samples]
        curves, distributions = [series.curve_of_means(*table) for table in tables], []
    else:
        measured = [series.measure(sample, Resampler(resamples, rng)) for sample in samples]
        tables = [(s.size, s.x, s.mean[0], s.error) for s in measured]
        curves = [series.curve_of_trials(s, dimension, 0) for s in measured]
        distributions = [
            series.distribution(sample, s.x[s.spread[0].argmax()])
            for sample, s in zip(samples, measured, strict=True)
        ]
        peaks = np.column_stack([s.size**dimension * s.variance.max(1) for s in measured])
        growth = estimate(power_law([s.size for s in measured], peaks).slope, "growth of χ")
        if growth["value"] is not None and len(samples) > 2:
            share = growth["value"] / dimension
            verdict = "smooth" if share < 0.2 else "continuous" if share < 0.94 else "discontinuous"
            evidence["susceptibility"] = {
                "title": "Growth of χ",
                "favours": verdict,
                "sentence": f"The peak of χ grows as L^{growth['value']:.2f}.",
                "estimates": {"Exponent": growth},
                "quantity": "Peak of χ",
                "by_size": {
                    f"{s.size:g}": estimate(peak, "peak of χ")
                    for s, peak in zip(measured, peaks.T, strict=True)
                },
            }
    points: Points = {
        "size": [table[0] for table in tables for _ in table[1]],
        "x": np.concatenate([table[1] for table in tables]).tolist(),
        "y": np.concatenate([table[2] for table in tables]).tolist(),
        "error": np.concatenate([table[3] for table in tables]).tolist(),
    }
    collapse, found = None, dict.fromkeys(("x_c", "a", "b"), missing("collapse", "none was made"))
    try:
        if error or verdict == "continuous":
            collapse = fit_collapse(*points.values(), (np.median(points["x"]), 1, 0), resamples=10)
            for name in found:
                value = getattr(collapse, name)
                found[name] = with_interval(value, *collapse.intervals[name], "collapse")
    except CollapseError:
        pass
    advice = ["Give trials of three sizes or more."] if verdict == "undecided" else []
    return Diagnosis(
        verdict=verdict,
        reasons=[
            f"The verdict is {verdict}.",
            *(e["sentence"] for e in evidence.values()),
            *advice,
        ],
        advice=advice,
        **found,
        gamma_over_nu=growth,
        evidence=evidence,
        curves=curves,
        distributions=distributions,
        dimension=dimension,
        folded_about=None,
        baseline=0.0,
        collapse=collapse,
        collapsed=points if collapse else None,
    )
