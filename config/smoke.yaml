# The whole graph at a tiny scale, in a folder of its own. It passes no verdict on the paper.
results: results/smoke
resamples: 100

experiments:
  main: {trials: 10}
  noiseless: {sizes: 80, trials: 6}
  small: {trials: 6}
  staircase: {sizes: 30, max_steps: 200}
  snapshots: {trials: 6}
  phase: {sizes: 20, trials: 6}
  convergence: {trials: 6}
  dissimilarity: {trials: 6}
  cascades: {sizes: 30, trials: 200}
  heterogeneous: {sizes: 30, trials: 6, max_steps: 200}
  radius_coarse: {trials: 6, max_steps: 100}
  radius_fine: {trials: 6, max_steps: 100}
  variance: {trials: 12}
  binder: {trials: 10}
  moves: {trials: 40}
  paper_slope_grid: {trials: 6, max_steps: 50}
  repeats_of_main: {trials: 20}
  repeats_of_convergence: {trials: 20}
  repeats_of_radius_coarse: {trials: 10}
  repeats_of_radius_fine: {trials: 10}
  repeats_of_variance: {trials: 20}
  repeats_of_binder: {trials: 12}
  trapped: {sizes: 10, trials: 200}
  gauvin_compared: &compared {sizes: 20, max_steps: 20}
  gauvin_rules: *compared
  conclusion_scan: {sizes: 80, tolerances: {step: 0.01}}
  conclusion_moore: {sizes: [40, 80], trials: 10}
  conclusion_dense: {sizes: [80, 160], trials: 10, max_steps: 1000}
  conclusion_absorbing: {sizes: [40, 80], trials: 10}
  conclusion_ising: {sizes: [8, 16], trials: 50}
  play_curves: {sizes: [25, 50], tolerances: {step: 0.02}, trials: 6}
  play_ising: {sizes: [8, 16], trials: 50}

  ising: {sizes: [8, 16, 32], trials: 400}
  ising_coarse: {sizes: [8, 16], trials: 50}
  moore_large: {sizes: [20, 40, 80], trials: 100}
  correlation: {sizes: [40, 80], trials: 20}
  dense_coarse: {sizes: [40, 80, 120], radii: [4, 6], trials: 12, max_steps: 1000}
  dense_small: {sizes: [40, 80], radii: [4, 6], trials: 20, max_steps: 1000}
  dense_medium: {sizes: 120, radii: [4, 6], tolerances: {start: -0.03, stop: 0.03}, trials: 12}
  dense_large: {sizes: 160, radii: [4, 6], tolerances: {start: -0.015, stop: 0.033}, trials: 12}
  growth: {sizes: 160, tolerances: 0.368, trials: 6}
  dense_crossing_small: {sizes: 40, radii: 4, tolerances: {start: -0.03, stop: 0.06}, trials: 40}
  dense_noisy: {sizes: 80, radii: [4, 6], tolerances: {start: -0.02, stop: 0.04}, trials: 30}
  dense_crossing_medium: {sizes: 160, radii: 4, tolerances: {start: -0.008, stop: 0.012}, trials: 30}
  dense_crossing_large: {sizes: 320, radii: 4, tolerances: {start: -0.003, stop: 0.005}, trials: 20}
  dense_branch: {sizes: 640, radii: 4, tolerances: [-0.016, -0.012, -0.009, -0.007, -0.005, -0.004], trials: 20}
  dense_branch_close: {sizes: 800, tolerances: -0.003, trials: 6}
  dense_avalanches: {sizes: 160, radii: 4, tolerances: [-0.03, -0.008], trials: 10}
  dense_flow: {sizes: 320, radii: [3, 4], tolerances: [-0.004, 0.004, 0.007, 0.01], trials: 5}
  dense_end: {sizes: 160, densities: [0.6, 0.9], tolerances: {start: -0.01, stop: 0.03}, trials: 8}
  dense_unplanted: {sizes: 320, radii: 4, tolerances: -0.008, trials: 5}
  dense_unplanted_wide: {sizes: 160, radii: 7, around: {7: 0.35}}
  dense_local: {sizes: 20, radii: 1, tolerances: {start: 0.2, stop: 0.5, points: 5}, trials: 6}
  dense_choosy: {sizes: 20, radii: 1, tolerances: {start: 0.2, stop: 0.5, points: 5}, trials: 6}
  upper_coarse: {sizes: [20, 40], radii: [1, 4], trials: 3, max_steps: 100}
  upper: {sizes: [20, 40], radii: [1, 4], trials: 8, max_steps: [50, 200]}
  breakdown: {sizes: [40, 80], trials: 6, max_steps: 2000}
  breakdown_lattices: {sizes: 40, trials: 5, max_steps: 500}

  atlas_paper_r1: {sizes: [20, 40], trials: 10}
  atlas_mesa: &one_size {sizes: 12, trials: 6, max_steps: 50}
  atlas_netlogo: *one_size
  atlas_three_groups: *one_size
  atlas_percolation: *one_size
  atlas_absorbing: *one_size
  atlas_agents_jl: *one_size
  atlas_schelling_1971: *one_size
  atlas_gauvin_resting: *one_size
  atlas_paper_r5: {sizes: 40, trials: 6, max_steps: 200}
  atlas_gauvin_dense: *one_size
  atlas_gauvin_dense_large: *one_size
  atlas_gauvin_dilute: *one_size
  atlas_gauvin_dilute_large: *one_size
  atlas_lattice_gas: {sizes: [8, 12], trials: 40, max_steps: 200}
  atlas_logit_linear: *one_size
  atlas_logit_threshold: *one_size
  atlas_logit_three_groups: *one_size
  atlas_absorbing_activity: {sizes: 40, max_steps: 400, trials: 5}
  atlas_absorbing_times: {sizes: [20, 40], trials: 10}
  atlas_absorbing_at_rest: {sizes: [20, 40], trials: 5}
  atlas_diversity: {sizes: [40, 80], radii: 4, noise: [0.01, 0.1], tolerances: {step: 0.02}, trials: 10}
