# The paper's settings. README.md explains every key.
seed: 20260101
results: results
resamples: 1000
shard_seconds: 30

experiments:
  # ---- The paper: Moore neighbourhood ----
  main: # the five-size sweep
    sizes: [20, 40, 80, 160, 320]
    tolerances: {start: 0.1, stop: 0.7, points: 50}
    trials: 50
    noise: 0.02
    <<: &paper_moore {plateau_window: 20, floor: true}
  noiseless: # its largest size without noise
    sizes: 320
    tolerances: {start: 0.1, stop: 0.7, points: 50}
    trials: 50
    <<: *paper_moore
  small: # the small-lattice study
    sizes: [20, 30, 40, 50, 60]
    tolerances: {start: 0.1, stop: 0.7, points: 50}
    trials: 50
    <<: *paper_moore
  staircase:
    sizes: 80
    tolerances: {start: 0, stop: 1, points: 281}
    trials: 1
    plateau_window: 20
    common_seed: true
  snapshots:
    sizes: 80
    tolerances: [0.2, 0.3, 0.4, 0.5, 0.6, 0.7]
    trials: 50
    record: lattice
    <<: *paper_moore
  phase:
    sizes: 40
    tolerances: {start: 0.1, stop: 0.7, points: 25}
    densities: {start: 0.5, stop: 0.95, points: 20}
    trials: 50
    <<: *paper_moore
  convergence:
    sizes: 80
    tolerances: [0.3, 0.45, 0.6]
    trials: 50
    record: history
    <<: *paper_moore
  dissimilarity:
    sizes: 80
    tolerances: [0.2, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7]
    trials: 50
    record: dissimilarity
    <<: *paper_moore
  cascades: # each trial is a fresh equilibrium and one perturbation
    sizes: 80
    tolerances: [0.2, 0.25, 0.275, 0.3, 0.325, 0.375, 0.4, 0.5]
    trials: 2000
    record: cascade
    <<: *paper_moore
  heterogeneous: # null is the homogeneous baseline
    sizes: 80
    tolerances: {start: 0.1, stop: 0.8, points: 30}
    concentrations: [null, 1, 2, 3, 5, 10, 20, 50, 100]
    trials: 50
    <<: *paper_moore

  # ---- The paper: wider neighbourhoods ----
  radius_coarse:
    sizes: 40
    radii: [1, 2, 3, 4, 5, 6]
    tolerances: {start: 0.1, stop: 0.8, points: 60}
    trials: 50
    <<: &paper_dense {max_steps: 500, floor: true}
  radius_fine:
    sizes: 40
    radii: [1, 2, 3, 4, 5, 6]
    around: radius_coarse
    tolerances: {start: -0.05, stop: 0.05, points: 40}
    trials: 50
    <<: *paper_dense
  # Var(S) and U4 change fast with T, so these three run at the paper's own T_c(r).
  variance:
    sizes: [40, 80, 160, 320]
    radii: [4, 5, 6]
    around: {4: 0.347, 5: 0.374, 6: 0.403}
    tolerances: 0
    trials: 200
    <<: *paper_dense
  binder:
    sizes: [40, 80, 160]
    radii: [3, 4, 5, 6]
    around: {3: 0.334, 4: 0.347, 5: 0.374, 6: 0.403}
    tolerances: {start: -0.045, stop: 0.045, points: 12}
    trials: 60
    <<: *paper_dense
  moves: # the first 8 trials stand for the paper's 8 seeds
    sizes: 80
    radii: [4, 5, 6]
    around: {4: 0.347, 5: 0.374, 6: 0.403}
    tolerances: 0
    trials: 1600
    <<: *paper_dense
  paper_slope_grid: # the finer, wider grid behind the paper's peak slopes at these two radii
    sizes: 40
    radii: [1, 2]
    tolerances: {start: 0.1, stop: 0.9, points: 81}
    trials: 50
    <<: *paper_dense

  # ---- Repeats: many more trials than the paper's, so that no rare outcome decides a verdict ----
  repeats_of_main:
    sizes: [20, 40]
    tolerances: {start: 0.1, stop: 0.7, points: 50}
    trials: {20: 1500, 40: 500}
    noise: 0.02
    <<: *paper_moore
  repeats_of_convergence: # until everyone is satisfied
    sizes: 80
    tolerances: 0.6
    trials: 2000
    floor: true
  repeats_of_radius_coarse: # the coarse grid, as far as the rise of S goes
    sizes: 40
    radii: [1, 2, 3, 4, 5, 6]
    tolerances: {start: 0.1, stop: 152/295, points: 36}
    trials: 400
    <<: *paper_dense
  repeats_of_radius_fine:
    sizes: 40
    radii: [1, 2, 3, 4, 5, 6]
    around: radius_coarse
    tolerances: {start: -0.05, stop: 0.05, points: 40}
    trials: 400
    <<: *paper_dense
  repeats_of_variance:
    sizes: [40, 80, 160, 320]
    radii: [4, 5, 6]
    around: {4: 0.347, 5: 0.374, 6: 0.403}
    tolerances: 0
    trials: {40: 2000, 80: 3000, 160: 2000, 320: 1000}
    <<: *paper_dense
  repeats_of_binder:
    sizes: [40, 80, 160]
    radii: [3, 4, 5, 6]
    around: {3: 0.334, 4: 0.347, 5: 0.374, 6: 0.403}
    tolerances: {start: -0.045, stop: 0.045, points: 12}
    trials: {40: 900, 80: 600, 160: 360}
    <<: *paper_dense

  # ---- Tests of what the paper says in passing ----
  trapped: # Appendix B. A pilot run chose a tolerance at which a few trials never rest.
    sizes: [10, 20]
    tolerances: 0.35
    max_steps: 500
    trials: {10: 500, 20: 10000}
    record: lattice
  gauvin_compared: &compared # the largest lattice of the small-lattice study
    sizes: 60
    tolerances: [1/6, 1/5, 1/4, 2/7, 1/3, 3/8, 2/5]
    max_steps: 200
    trials: 6
    order: cluster_coefficient
  gauvin_rules: {<<: *compared, rules: gauvin}

  # ---- Tests of the paper's conclusions, which its own sweeps are too small to decide ----
  conclusion_moore:
    tolerances: {start: 0.2, stop: 0.5, points: 25}
    noise: 0.02
    trials: 50
    <<: &until_rest {sizes: [80, 160, 320, 640], max_steps: 20000}
  conclusion_dense: # the centres only place the windows; the noise blurs the single steps of F_k
    radii: [4, 5, 6]
    around: {4: 0.3371, 5: 0.3471, 6: 0.3549}
    tolerances: [-0.003, -0.001, 0, 0.001, 0.002, 0.003, 0.005, 0.007, 0.01, 0.014, 0.02, 0.028, 0.04]
    noise: 0.005
    trials: {80: 200, 160: 100, 320: 40, 640: 16}
    <<: *until_rest
  conclusion_scan: # only under `vary`, where it places the windows of conclusion_dense
    sizes: 320
    radii: [4, 5, 6]
    tolerances: {start: 0.05, stop: 0.55, step: 0.002}
    noise: 0.005
    trials: 3
    max_steps: 200
  conclusion_absorbing: # a control: just above these densities the Moore lattice never comes to rest
    tolerances: 0.9
    densities: [0.14, 0.147]
    trials: 50
    <<: *until_rest
  conclusion_ising: # a control: the paper's relative grid step, through a critical point
    sizes: [8, 16, 32, 64]
    temperatures: {start: 1.9, stop: 2.7, points: 9}
    trials: 200
    measures: [segregation]
