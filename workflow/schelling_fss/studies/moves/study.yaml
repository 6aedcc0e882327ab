part: paper
position: 140
title: Move counts
experiments: [moves, repeats_of_binder]
method: >-
  Moves until a trial stops, at the given T_c(r). The paper took 8 seeds, so its
  runs are imitated by drawing 8 from all of ours.
figures:
  move_counts:
    caption: The share of seeds that need at least a given number of moves. Dots mark the first 8 seeds.
    needs: [trials/moves.parquet, fits/moves.json]
tables:
  move_counts: The mean and standard deviation of the moves, from 8 seeds and from all.
  move_spread: The spread of the moves at the given T_c(r), and at the tolerance T* where S varies most. IQR is the interquartile range.
