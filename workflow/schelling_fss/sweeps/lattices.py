"""A lattice from a user's file."""

import io
import re
from pathlib import Path

import numpy as np

from schelling_fss.errors import UserError
from schelling_fss.files import read_text
from schelling_fss.model.point import LATTICE_VALUES, MAX_GROUPS


def read_lattice(path: Path) -> np.ndarray:
    """An L × L array of 0 (empty) and groups 1 to 8, from `.npy` or from text with a row a line.

    The values of a row may be joined, or set apart by spaces, tabs, commas or semicolons.
    """
    lattice = _from_npy(path) if path.suffix.lower() == ".npy" else _from_text(path)
    if lattice.ndim != 2 or lattice.shape[0] != lattice.shape[1]:
        shape = " × ".join(map(str, lattice.shape))
        raise UserError(f"{path} holds {shape} values; a lattice must be square")
    if not np.isin(lattice, range(MAX_GROUPS + 1)).all():
        raise UserError(f"{path} may hold only {LATTICE_VALUES}")
    return lattice.astype(np.uint8)


def _from_npy(path: Path) -> np.ndarray:
    try:
        return np.load(io.BytesIO(path.read_bytes()))
    except OSError as error:
        raise UserError(f"Could not read {path}: {error.strerror}") from None
    except (ValueError, EOFError):
        raise UserError(f"{path} is no NumPy array of numbers") from None


def _from_text(path: Path) -> np.ndarray:
    rows: list[np.ndarray] = []
    for number, line in enumerate(read_text(path).splitlines(), 1):
        # `numpy.savetxt` writes 1 as 1.000000000000000000e+00.
        digits = re.sub(r"\.0+(e\+00)?\b|[\s,;\"]", "", line.partition("#")[0])
        if stray := re.search(f"[^0-{MAX_GROUPS}]", digits):
            raise UserError(f"{path}, line {number}: {stray[0]!r} is not from 0 to {MAX_GROUPS}")
        if rows and digits and len(digits) != len(rows[0]):
            raise UserError(
                f"{path}, line {number}: {len(digits)} values, but the first row has {len(rows[0])}"
            )
        if digits:
            rows.append(np.frombuffer(digits.encode(), np.uint8) - ord("0"))
    return np.array(rows)
