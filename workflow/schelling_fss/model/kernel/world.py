"""The memory of one running trial.

Sites are numbered row by row and handled in *segments* of 64.

A *cell* is 0 for a vacancy. An agent's cell holds its type in bit 0 (set for B), the numerator
of its threshold in the rest of the lower half, and the denominator in the upper half. So one
copy moves an agent with its threshold, and in the Moore neighbourhood a cell is a single byte.

A *count* packs the agents of a site's window, centre included: type A in the lower half, type B
in the upper. So one addition sums both types.
"""

from typing import NamedTuple

import numpy as np

from schelling_fss.model.threads import halt_flag

SEGMENT = 64


class World(NamedTuple):
    size: int
    radius: int
    cells: np.ndarray
    counts: np.ndarray
    rows: np.ndarray  # scratch: the lattice with wrapped margins, then its sums along rows
    running: np.ndarray  # scratch: one row of window sums
    vacancies: np.ndarray  # the empty sites, in no order
    movers: np.ndarray  # the unsatisfied sites, ascending
    stale: np.ndarray  # a flag a segment: has a move changed a count in it?
    satisfaction: np.ndarray  # each segment's summed satisfaction, in fixed point
    recent: np.ndarray  # the ring of S values that the plateau rule looks at
    halt: np.ndarray  # once this flag is raised, loops end early and leave nonsense


def allocate(size: int, radius: int, agents: int, cell: np.dtype, plateau_window: int) -> World:
    """Empty memory for trials of this shape; it can serve one trial after another."""
    sites, window = size * size, (2 * radius + 1) ** 2
    segments = -(-sites // SEGMENT)
    stride = (-(-(size + 2 * radius) // SEGMENT) + 1) * SEGMENT
    return World(
        size=size,
        radius=radius,
        cells=aligned(sites, cell),
        counts=aligned(sites, _packed(window)),
        rows=aligned(size * stride, _packed(2 * radius + 1))[: size * stride],
        running=aligned(size, _packed(window)),
        vacancies=aligned(sites - agents, np.uint32),
        movers=aligned(agents, np.uint32),
        stale=aligned(segments, np.uint8),
        satisfaction=aligned(segments, np.int32),
        recent=np.zeros(plateau_window),
        halt=halt_flag(),
    )


def _packed(largest: int) -> np.dtype:
    """The narrowest type in which each half can count to `largest`."""
    return np.min_scalar_type(largest << largest.bit_length())


def aligned(length: int, dtype: np.dtype | type) -> np.ndarray:
    """Zeros that start on a cache line, with slack for vectors that overshoot the end."""
    memory = np.zeros(length + 3 * SEGMENT, dtype)
    start = -memory.ctypes.data % 64 // memory.itemsize
    return memory[start : start + length + 2 * SEGMENT]


def encode(numerators: np.ndarray, denominators: np.ndarray) -> np.ndarray:
    """Cells of type-A agents with these thresholds, in the narrowest type that holds them."""
    for cell in (np.uint8, np.uint32, np.uint64):
        half = 4 * np.dtype(cell).itemsize
        if numerators.max() < 2 ** (half - 1) and denominators.max() < 2**half:
            break
    return (numerators << 1 | denominators << half).astype(cell)


def decode_types(cells: np.ndarray) -> np.ndarray:
    """0 for a vacancy, 1 for type A and 2 for type B."""
    return (cells != 0).astype(np.uint8) + (cells & 1).astype(np.uint8)


def decode_thresholds(cells: np.ndarray) -> np.ndarray:
    """The threshold in each cell; 0 for a vacancy."""
    half = 4 * cells.itemsize
    return ((cells & (2**half - 1)) >> 1) / np.maximum(cells >> half, 1)
