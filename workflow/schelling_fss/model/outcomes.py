"""When a final lattice counts as segregated. No engine imports this, so no trial depends on it."""

import numpy as np

SEGREGATED = 0.4  # about half the S of a segregated lattice; a trial above it has segregated


def has_spanning_domain(lattice: np.ndarray) -> bool:
    """Does a domain of one type join two opposite edges, without diagonal or wrapped links?"""
    from scipy import ndimage  # slow to import, and few jobs need it

    for kind in (1, 2):
        labels = ndimage.label(lattice == kind)[0]
        for side in (labels, labels.T):
            if np.intersect1d(side[0], side[-1]).any():
                return True
    return False
