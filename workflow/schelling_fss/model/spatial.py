"""Spatial statistics of a lattice with 0 for a vacancy, and 1, 2, … for the groups A, B, …."""

import math
from functools import lru_cache
from itertools import combinations

import numpy as np

LARGEST_WINDOW = 12  # D(r) is measured for r = 1 to this, as far as the window fits
SHELLS_PER_OCTAVE = 4


def _bonds(lattices: np.ndarray, boundary: str) -> list[tuple[np.ndarray, np.ndarray]]:
    """The two ends of all horizontal and vertical bonds."""
    ends = [(slice(None, -1), slice(1, None))]
    if boundary == "periodic":
        ends.append((slice(-1, None), slice(None, 1)))
    return [
        (grid[..., first, :], grid[..., second, :])
        for first, second in ends
        for grid in (lattices, lattices.swapaxes(-1, -2))
    ]


def interface_density(lattices: np.ndarray, boundary: str) -> np.ndarray:
    """For each of a stack of lattices, the unlike share of its occupied bonds, or 0 if none."""
    unlike, occupied = np.zeros((2, len(lattices)))
    for first, second in _bonds(lattices, boundary):
        both = first * second != 0
        unlike += [np.count_nonzero(flags) for flags in both & (first != second)]
        occupied += [np.count_nonzero(flags) for flags in both]
    return unlike / np.maximum(occupied, 1)


def window_sums(
    flags: np.ndarray, radius: int, neighbourhood: str = "square", boundary: str = "periodic"
) -> np.ndarray:
    """For each site, how many flags are set in its neighbourhood and on the site itself."""
    (height, width), margin = flags.shape, radius + 1
    if boundary == "periodic":  # on a small lattice, `pad` would take most of the time
        padded = flags.take(np.arange(-margin, height + margin), axis=0, mode="wrap")
        padded = padded.take(np.arange(-margin, width + margin), axis=1, mode="wrap")
    else:
        padded = np.pad(flags, margin)
    along_rows, sums = padded.cumsum(axis=1, dtype=np.int32), np.zeros(flags.shape, np.int32)
    for down in range(-radius, radius + 1):
        reach = radius if neighbourhood == "square" else radius - abs(down)
        rows = along_rows[margin + down :][:height]
        sums += rows[:, margin + reach :][:, :width] - rows[:, margin - reach - 1 :][:, :width]
    return sums


def cluster_coefficient(lattice: np.ndarray, boundary: str, groups: int = 2) -> float:
    """G Σ n² / agents², over the sizes n of one-group clusters joined horizontally and vertically.

    With G groups it is 1 for G equal blocks, and G if all agents form one cluster.
    """
    from scipy import ndimage, sparse  # slow to import, and few runs need them

    labels, count = np.zeros(lattice.shape, np.int32), 0
    for group in range(1, groups + 1):
        own, more = ndimage.label(lattice == group)
        labels += (own + count) * (own != 0)
        count += more
    sizes = np.bincount(labels.ravel(), minlength=count + 1)
    sizes[0] = 0
    if boundary == "periodic":
        first, last = (np.append(labels[edge], labels[:, edge]) for edge in (0, -1))
        like = np.equal(*(np.append(lattice[edge], lattice[:, edge]) for edge in (0, -1)))
        links = sparse.coo_array((like[like], (first[like], last[like])), (sizes.size,) * 2)
        merged = sparse.csgraph.connected_components(links, directed=False)[1]
        sizes = np.bincount(merged, sizes).astype(np.int64)
    return groups * int((sizes**2).sum()) / int(sizes.sum()) ** 2


def modulation(lattices: np.ndarray, groups: int = 2) -> np.ndarray:
    """√(|σ̂(2π/L, 0)|² + |σ̂(0, 2π/L)|²) / L², with σ = +1, −1, 0 for A, B and any other site.

    With G groups, the squares are summed over all pairs of groups, and multiplied by 2/G.
    The lattice is on the last two axes. Plain sums, unlike an FFT, round alike on every CPU.
    """
    size, powers = lattices.shape[-1], []
    for first, second in combinations(range(1, groups + 1), 2):
        spins = (lattices == first).astype(np.int16) - (lattices == second)
        profiles = [np.einsum(sums, spins) for sums in ("...ij->...i", "...ij->...j")]
        powers += [(profile * wave).sum(-1) ** 2 for profile in profiles for wave in _waves(size)]
    return np.sqrt(2 / groups * sum(powers)) / size**2


@lru_cache(maxsize=8)
def _waves(size: int) -> np.ndarray:
    angles = [2 * math.pi * position / size for position in range(size)]
    return np.array([[wave(angle) for angle in angles] for wave in (math.cos, math.sin)])


def dissimilarity(lattice: np.ndarray, boundary: str = "periodic") -> np.ndarray:
    """D(r) = mean over agents of |p(r) − f_A|, for r = 1, 2, ….

    p(r) is the type-A share of the agents within Chebyshev distance r, the centre included.
    A summed-area table gives each window from four entries, whatever its area.
    """
    size, occupied = len(lattice), lattice != 0
    reach = min(LARGEST_WINDOW, (size - 1) // 2)
    margins = reach + 1, reach
    padded = (
        np.pad(lattice, margins, "wrap") if boundary == "periodic" else np.pad(lattice, margins)
    )
    table = np.stack([padded == 1, padded != 0]).cumsum(1).cumsum(2)
    share = (lattice == 1).sum() / occupied.sum()
    profile = np.empty(reach)
    for r in range(1, reach + 1):
        low, high = slice(reach - r, reach - r + size), slice(reach + r + 1, reach + r + 1 + size)
        type_a, agents = (
            table[:, high, high] - table[:, low, high] - table[:, high, low] + table[:, low, low]
        )
        profile[r - 1] = np.abs(type_a[occupied] / agents[occupied] - share).mean()
    return profile


def permute_types(lattice: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """The null model: the same occupied sites, with the types shuffled among them."""
    shuffled = lattice.copy()
    shuffled[lattice != 0] = rng.permutation(lattice[lattice != 0])
    return shuffled


def structure_factor(lattice: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """|Σ σ(x) exp(−ik·x)|² / L², with σ = +1 for A, −1 for B and 0 for a vacancy, in shells of k.

    Returns each shell's root-mean-square lattice wave number, k̂² = 4 sin²(k_x/2) + 4 sin²(k_y/2),
    its number of modes and its mean power. The conserved mode k = 0 is left out.
    """
    shell, weight, wavenumbers, modes = _shells(len(lattice))
    amplitude = np.fft.rfft2(np.array([0.0, 1.0, -1.0])[lattice], norm="ortho").ravel()[1:]
    power = amplitude.real**2 + amplitude.imag**2
    return wavenumbers, modes, np.bincount(shell, weight * power) / modes


@lru_cache(maxsize=1)
def _shells(size: int) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    along = 4 * np.sin(np.pi * np.arange(size) / size) ** 2
    columns = np.arange(size // 2 + 1)
    squared = (along[:, None] + along[columns]).ravel()[1:]
    # The real transform holds one of each pair ±k, except in the columns that mirror themselves.
    weight = np.tile(np.where(2 * columns % size == 0, 1.0, 2.0), size)[1:]
    steps = np.rint(SHELLS_PER_OCTAVE * np.log2(squared / along[1]) / 2).astype(int)
    shell = (np.cumsum(np.bincount(steps) > 0) - 1)[steps]
    modes = np.bincount(shell, weight)
    return shell, weight, np.sqrt(np.bincount(shell, weight * squared) / modes), modes
