"""Set up a trial: place the agents on the board, and count everyone's neighbours."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from schelling_fss.model import thresholds
from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.lanes import (
    bitmask,
    count_ones,
    full_like,
    is_raised,
    load,
    store,
    where,
)
from schelling_fss.model.kernel.placing import QUANTILES
from schelling_fss.model.kernel.streams import Stream, draw_batch
from schelling_fss.model.point import MAX_GROUPS, Point
from schelling_fss.model.turns.board import (
    KIND,
    RUN,
    Board,
    are_agents,
    encode,
    end,
    groups,
    plane_of,
    site_at,
    unit,
)
from schelling_fss.model.turns.primitives import get, put


class GroupedPopulation(NamedTuple):
    """The agents to be placed: how many each group has, and which thresholds they can draw."""

    agents: int
    bounds: np.ndarray  # the number of agents in the first 1, 2, …, 8 groups
    cells: np.ndarray  # group by group, a cell for each threshold that can be drawn, ascending
    lowest: np.ndarray  # the lowest quantile that gives each of them
    starts: np.ndarray  # where each group begins in these two, and where the last one ends
    initial: np.ndarray  # 0, 1, 2, … for each site; empty for a random start


@lru_cache(maxsize=4)
def new_population(point: Point) -> GroupedPopulation:
    by_tolerance = {mean: _thresholds_around(mean, point) for mean in set(point.tolerances)}
    by_group = [by_tolerance[mean] for mean in point.tolerances]
    numerators, denominators, lowest = np.concatenate(by_group, axis=1)
    lengths = [rows.shape[1] for rows in by_group]
    cells = encode(numerators, denominators, point.radius)
    cells |= np.repeat(np.arange(point.groups, dtype=cells.dtype), lengths)
    return GroupedPopulation(
        agents=point.agents,
        bounds=np.pad(point.members, (0, MAX_GROUPS - point.groups)).cumsum(dtype=np.uint32),
        cells=cells,
        lowest=lowest.astype(np.uint32),
        starts=np.cumsum([0, *lengths]),
        initial=np.frombuffer(point.initial or b"", np.uint8),
    )


def _thresholds_around(mean: float, point: Point) -> np.ndarray:
    """A column for each threshold that can be drawn: numerator, denominator, lowest quantile."""
    if thresholds.is_uniform(point, mean):
        return np.array([*thresholds.next_fraction(mean, point.neighbours), 0])[:, None]
    numerators, denominators = thresholds.levels(point.radius)
    shares = thresholds.share_up_to(point, mean, numerators / denominators)
    edges = np.rint(np.append(0, shares) * QUANTILES).astype(np.int64)
    return np.stack([numerators, denominators, edges[:-1]])[:, edges[1:] > edges[:-1]]


@inline
def _cell_at(population: GroupedPopulation, kind: int, quantile: int) -> int:
    level = get(population.starts, kind)
    span = get(population.starts, kind + 1) - level
    while span > 1:
        half = span >> 1
        level += half * (get(population.lowest, level + half) <= quantile)
        span -= half
    return get(population.cells, level)


@kernel
def place(
    board: Board,
    population: GroupedPopulation,
    stream: Stream,
    vacancies: np.ndarray,
    halt: np.ndarray,
) -> None:
    """Fill the cells and the list of vacancies.

    Each site draws one of the agents and vacancies that are left, which are numbered group by
    group. The draws are those of the paper's engine, so one seed starts all rule sets alike.
    """
    sites, bounds = board.size * board.size, load(population.bounds, 0, MAX_GROUPS)
    site, column, placed, empty = board.origin, 0, 0, 0
    while placed < sites and not is_raised(halt):
        for i in range(draw_batch(stream, sites - placed, QUANTILES)):
            below = full_like(bounds, get(stream.first, i)) < bounds
            bounds = where(below, bounds - 1, bounds)
            later = count_ones(bitmask(below))  # its own group and those after it
            present, kind = int(later != 0), (MAX_GROUPS - later) & KIND
            if population.initial.size:
                value = get(population.initial, placed)
                present, kind = int(value != 0), max(value - 1, 0)
            put(board.cells, site, _cell_at(population, kind, get(stream.second, i)) * present)
            put(vacancies, empty, site)  # kept only if the next line counts it
            empty += 1 - present
            site, column, placed = site + 1, column + 1, placed + 1
            if column == board.size:
                site, column = site + board.stride - board.size, 0


@inline
def _repeat_beyond_edges(board: Board, units: np.ndarray) -> None:
    size, radius = board.size, board.radius
    for row in range(-radius, size + radius):
        start, original = site_at(board, row, 0), site_at(board, (row + size) % size, 0)
        for column in range(0 if 0 <= row < size else size):
            put(units, start + column, get(units, original + column))
        for column in range(radius):
            put(units, start - radius + column, get(units, original + size - radius + column))
            put(units, start + size + column, get(units, original + column))


@kernel
def _sum_windows(board: Board, units: np.ndarray, plane: int, halt: np.ndarray) -> None:
    """Sum `units` over the neighbours of every site, into the plane of counts that begins here."""
    radius = board.radius
    if board.period == board.size:
        _repeat_beyond_edges(board, units)
    for site in range(board.origin, end(board), RUN):
        if is_raised(halt):
            return
        own = load(units, site, RUN)
        total = full_like(own, 0) - own
        for down in range(-radius, radius + 1):
            across = min(radius, board.reach - abs(down))
            centre = site + down * board.stride
            for neighbour in range(centre - across, centre + across + 1):
                total = total + load(units, neighbour, RUN)
        store(board.counts, plane + site, total)


@kernel
def count_neighbours(board: Board, units: np.ndarray, halt: np.ndarray) -> None:
    """Fill every plane of counts. `units` is room for what each site adds to one of them."""
    for site in range(board.origin, end(board), RUN):
        cells = load(board.cells, site, RUN)
        added = where((cells & KIND) == 0, full_like(cells, unit(board, 0)), unit(board, 1))
        store(units, site, where(are_agents(cells), added, 0))
    _sum_windows(board, units, 0, halt)
    for kind in range(groups(board) if groups(board) > 2 else 0):
        for site in range(board.origin, end(board), RUN):
            cells = load(board.cells, site, RUN)
            counted = are_agents(cells) & ((cells & KIND) == kind)
            store(units, site, where(counted, full_like(cells, 1), 0))
        _sum_windows(board, units, plane_of(board, kind), halt)
