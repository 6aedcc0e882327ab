part: paper
position: 70
title: Phase diagram
experiments: [phase]
method: The noiseless mean S on a grid of tolerances and densities. The boundary is where it reaches 1/2.
figures:
  phase_diagram:
    caption: The mean S in the (T, ρ) plane, and in white the line S = 1/2. The paper does not give its L.
    needs: [ensembles/phase.parquet, fits/phase.json]
