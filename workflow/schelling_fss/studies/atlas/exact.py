"""Exact values in two dimensions. Rows are compared with them; no verdict rests on them."""

import math
from typing import NamedTuple


class Exponents(NamedTuple):
    a: float  # 1/ν
    b: float  # β/ν


CLASSES = {"ising": Exponents(1, 1 / 8), "jump": Exponents(2, 0)}
# A bond weighs β/4, a lattice gas has 4K a bond, and Onsager's K_c is asinh(1)/2.
LATTICE_GAS_RATIONALITY = 8 * math.asinh(1)
