"""Exact values in two dimensions. Rows are compared with them; no verdict rests on them."""

import math
from typing import NamedTuple


class Exponents(NamedTuple):
    a: float  # 1/ν
    b: float  # β/ν: the observable falls as L^(−b) at the critical point


CLASSES = {
    "ising": Exponents(1, 1 / 8),
    "jump": Exponents(2, 0),
    "potts": Exponents(6 / 5, 2 / 15),
    "percolation": Exponents(3 / 4, 5 / 24),  # Σ n² / agents² has twice the b of a cluster's share
    "mean_field_absorbing": Exponents(1, 1),  # both scale as 1/√agents
}
CLASS_NAMES = {
    "ising": "the 2D Ising model",
    "potts": "the three-state Potts model",
    "percolation": "2D percolation",
    "mean_field_absorbing": "a mean-field absorbing transition",
}
# A bond weighs β/4, a lattice gas has 4K a bond, and Onsager's K_c is asinh(1)/2.
LATTICE_GAS_RATIONALITY = 8 * math.asinh(1)
