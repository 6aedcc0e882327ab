part: paper
position: 60
title: Snapshots
experiments: [snapshots]
method: Noiseless final lattices. A domain spans if horizontal and vertical links join one edge to the opposite one.
figures:
  grid_snapshots:
    caption: The final lattice of the first trial at each tolerance. Vacancies are white.
    needs: [trials/snapshots.parquet]
