# The paper's settings, and those of the target `extended`. README.md explains every key.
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
    floor: true
  noiseless: # its largest size without noise
    sizes: 320
    tolerances: {start: 0.1, stop: 0.7, points: 50}
    trials: 50
    floor: true
  small: # the small-lattice study
    sizes: [20, 30, 40, 50, 60]
    tolerances: {start: 0.1, stop: 0.7, points: 50}
    trials: 50
    floor: true
  staircase:
    sizes: 80
    tolerances: {start: 0, stop: 1, points: 281}
    trials: 1
    common_seed: true
  snapshots:
    sizes: 80
    tolerances: [0.2, 0.3, 0.4, 0.5, 0.6, 0.7]
    trials: 50
    record: lattice
    floor: true
  phase:
    sizes: 40
    tolerances: {start: 0.1, stop: 0.7, points: 25}
    densities: {start: 0.5, stop: 0.95, points: 20}
    trials: 50
    floor: true
  convergence:
    sizes: 80
    tolerances: [0.3, 0.45, 0.6]
    trials: 50
    record: history
    floor: true
  dissimilarity:
    sizes: 80
    tolerances: [0.2, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7]
    trials: 50
    record: dissimilarity
    floor: true
  cascades: # each trial is a fresh equilibrium and one perturbation
    sizes: 80
    tolerances: [0.2, 0.25, 0.275, 0.3, 0.325, 0.375, 0.4, 0.5]
    trials: 2000
    record: cascade
    floor: true
  heterogeneous: # null is the homogeneous baseline
    sizes: 80
    tolerances: {start: 0.1, stop: 0.8, points: 30}
    concentrations: [null, 1, 2, 3, 5, 10, 20, 50, 100]
    trials: 50
    floor: true

  # ---- The paper: wider neighbourhoods ----
  radius_coarse:
    sizes: 40
    radii: [1, 2, 3, 4, 5, 6]
    tolerances: {start: 0.1, stop: 0.8, points: 60}
    trials: 50
    <<: &paper_dense {max_steps: 500, plateau_window: 0, floor: true}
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

  # ---- Extended: the positive control ----
  ising:
    sizes: [16, 32, 64, 128]
    temperatures: [2.2, 2.22, 2.24, 2.25, 2.26, 2.27, 2.28, 2.29, 2.3, 2.31, 2.32, 2.34, 2.36,
                   2.38, 2.4, 2.43, 2.46, 2.5]
    trials: {16: 4000, 32: 4000, 64: 3000, 128: 1200}
  ising_coarse: # cut into studies of 50 trials on every fifth temperature
    sizes: [8, 16, 32, 64, 128]
    temperatures: {start: 1.96, stop: 2.84, points: 45}
    trials: 400

  # ---- Extended: the Moore neighbourhood at scale ----
  moore_large:
    sizes: [20, 40, 80, 160, 320, 640, 1280, 2560]
    tolerances: [0.225, 0.25, 0.275, 0.3, 0.35]
    noise: [0, 0.02]
    trials: {20: 4000, 40: 4000, 80: 4000, 160: 4000, 320: 2000, 640: 1000, 1280: 500, 2560: 500}
    plateau_window: 0
  correlation:
    sizes: [80, 320, 1280, 2560]
    tolerances: [0.2, 0.225, 0.25, 0.275, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6]
    noise: 0.02
    trials: {80: 500, 320: 100, 1280: 16, 2560: 8}
    plateau_window: 0
    record: structure

  # ---- Extended: dense neighbourhoods ----
  dense_coarse: # places the windows of the next four
    sizes: [40, 80, 160, 320, 640, 1280, 2560]
    radii: [3, 4, 5, 6]
    tolerances: {start: 0.3, stop: 0.42, points: 25}
    trials: {40: 400, 80: 200, 160: 100, 320: 32, 640: 8, 1280: 3, 2560: 1}
    <<: &to_the_end {max_steps: 20000, plateau_window: 0, common_seed: true}
  dense_small:
    sizes: [40, 80, 160]
    radii: [3, 4, 5, 6]
    around: dense_coarse
    tolerances: {start: -0.05, stop: 0.05, points: 41}
    trials: {40: 400, 80: 400, 160: 300}
    <<: *to_the_end
  dense_medium:
    sizes: [320, 640]
    radii: [3, 4, 5, 6]
    around: dense_coarse
    tolerances: {start: -0.012, stop: 0.012, points: 25}
    trials: {320: 200, 640: 100}
    <<: *to_the_end
  dense_large:
    sizes: [1280, 2560]
    radii: [3, 4, 5, 6]
    around: dense_coarse
    tolerances: {start: -0.005, stop: 0.005, points: 21}
    trials: {1280: 40, 2560: 12}
    <<: *to_the_end
  dense_noisy: # noise wider than the gaps of F_k wipes out its single steps
    sizes: [320, 640, 1280]
    radii: [3, 4, 6]
    around: dense_coarse
    tolerances: {start: -0.011, stop: 0.009, points: 21}
    noise: 0.005
    trials: {320: 100, 640: 50, 1280: 24}
    <<: *to_the_end
  growth: # the same trials stopped after more and more steps
    sizes: 640
    radii: 6
    tolerances: 0.357
    max_steps: [25, 50, 100, 200, 300, 20000]
    plateau_window: 0
    trials: 8
    record: lattice

  # ---- Extended: the upper transition ----
  upper_coarse:
    sizes: [40, 80, 160]
    radii: [1, 2, 3, 4, 5, 6]
    tolerances: {start: 0.56, stop: 0.8, points: 25}
    trials: 6
    max_steps: 500
    plateau_window: 0
  upper:
    sizes: [40, 80, 160]
    radii: [1, 2, 3, 4, 5, 6]
    around: upper_coarse
    edge: fall
    tolerances: {start: -0.04, stop: 0.032, points: 19}
    trials: {40: 40, 80: 24, 160: 16}
    max_steps: [125, 500, 2000]
    plateau_window: 0
    common_seed: true
