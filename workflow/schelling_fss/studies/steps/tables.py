"""The decomposition into error functions."""

from schelling_fss.display.table import Table
from schelling_fss.pipeline.inputs import Inputs


def erf_weights(inputs: Inputs) -> Table:
    fit = inputs.fit("steps")
    noiseless = fit["noiseless"]
    rows = [
        [
            f"w({key.replace('_', '/')})",
            weight,
            noiseless["weights"][key],
            fit["predicted"][key],
            fit["predicted_share_past"][key],
        ]
        for key, weight in fit["weights"].items()
    ]
    rows += [
        [name, fit[key], noiseless[key], None, None]
        for key, name in (("width", "σ_eff"), ("r_squared", "R²"))
    ]
    rows.append(["σ_ens", fit["ensemble_width"], None, None, None])
    return Table(
        {
            "quantity": "Quantity",
            "noisy": "With noise",
            "noiseless": "Without",
            "predicted": "Predicted",
            "predicted_share": "Normalised",
        },
        rows,
    )
