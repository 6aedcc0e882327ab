"""The decomposition into error functions."""

from schelling_fss.display.table import Cell, Table
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.shared.published import is_comparable, with_published
from schelling_fss.studies.steps.result import Result


def erf_weights(inputs: Inputs) -> Table:
    fit = inputs.fit("steps", Result)
    noiseless = fit["noiseless"]
    is_papers = is_comparable(inputs)  # the prediction is for the paper's model
    rows: list[list[Cell]] = [
        [
            f"w({key.replace('_', '/')})",
            weight,
            noiseless["weights"][key],
            fit["predicted"][key] if is_papers else None,
            fit["predicted_share_past"][key] if is_papers else None,
        ]
        for key, weight in fit["weights"].items()
    ]
    rows.append(["σ_eff", fit["width"], noiseless["width"], None, None])
    rows.append(["R²", fit["r_squared"], noiseless["r_squared"], None, None])
    rows.append(["σ_ens", fit["ensemble_width"], None, None, None])
    table = Table(
        {
            "quantity": "Quantity",
            "noisy": "With noise",
            "noiseless": "Without",
            "predicted": "Predicted",
            "predicted_share": "Normalised",
        },
        rows,
    )
    weights = [f"weight-{key.replace('_', '-')}" for key in fit["weights"]]
    return with_published(table, inputs, noisy=[*weights, "erf-width", "erf-r2", "ensemble-width"])
