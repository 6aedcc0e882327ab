# The target `atlas`: an experiment a row. results/atlas.html shows each in full, ready to copy.
# Pilot runs placed the windows, around the steepest part of each curve.
experiments:
  # ---- Only the unsatisfied move, so trials come to rest. Noise blurs the steps of T. ----
  atlas_paper_r1: &at_rest
    sizes: [20, 40, 80, 160]
    tolerances: {start: 0.1, stop: 0.55, points: 19}
    noise: 0.02
    plateau_window: 0
    trials: {20: 200, 40: 120, 80: 80, 160: 60}
    order: modulation
  atlas_mesa: {<<: *at_rest, rules: mesa}
  atlas_agents_jl: {<<: *at_rest, rules: agents_jl}
  atlas_schelling_1971: {<<: *at_rest, rules: schelling_1971}
  atlas_gauvin_resting: {<<: *at_rest, rules: gauvin, movers: unsatisfied, densities: 0.94}
  atlas_paper_r5:
    sizes: [80, 160, 320, 640]
    radii: 5
    tolerances: {start: 0.342, stop: 0.366, points: 17}
    noise: 0.005
    max_steps: 20000
    plateau_window: 0
    trials: {80: 150, 160: 80, 320: 40, 640: 16}
    order: modulation

  # ---- Everyone moves. The modulation relaxes in roughly L²/10 steps. ----
  atlas_gauvin_dense: &gauvin_dense
    rules: gauvin
    sizes: &small [14, 20, 28, 40]
    densities: 0.94
    tolerances: {start: 0.22, stop: 0.27, points: 11}
    noise: 0.02
    max_steps: 400
    trials: &many {14: 160, 20: 120, 28: 100, 40: 80}
    order: modulation
    measures: cluster_coefficient
    record: lattice
  atlas_gauvin_dense_large:
    <<: *gauvin_dense
    sizes: &large [40, 80, 160]
    tolerances: {start: 0.245, stop: 0.255, points: 5}
    trials: &few {40: 60, 80: 20, 160: 10}
  atlas_gauvin_dilute: &gauvin_dilute
    rules: gauvin
    sizes: *small
    densities: {start: 0.36, stop: 0.56, points: 11}
    tolerances: 0.5
    max_steps: 400
    trials: *many
    order: modulation
    measures: cluster_coefficient
    record: lattice
  atlas_gauvin_dilute_large:
    <<: *gauvin_dilute
    sizes: *large
    densities: {start: 0.44, stop: 0.52, points: 5}
    trials: *few

  # ---- Everyone moves, by noisy choice. The modulation relaxes in about L²/4 steps. ----
  atlas_lattice_gas: # the 2D Ising model at fixed magnetisation
    rules: logit
    neighbourhood: diamond
    sizes: [12, 18, 26, 36] # corrections to scaling spoil smaller ones, and a trial costs L⁴
    densities: 0.5
    fraction_a: 1
    rationalities: {start: 6, stop: 7.8, points: 10} # the bend of the curves tells x_c from β/ν
    max_steps: 2000
    trials: {12: 1200, 18: 700, 26: 500, 36: 450}
    order: modulation
    record: lattice
  atlas_logit_linear: &logit
    rules: logit
    sizes: [10, 14, 20, 28]
    rationalities: {start: 2.8, stop: 4.2, points: 11}
    max_steps: 800
    trials: {10: 320, 14: 240, 20: 200, 28: 160}
    order: modulation
    record: lattice
  atlas_logit_threshold:
    <<: *logit
    utility: threshold
    tolerances: 0.5
    rationalities: {start: 1.6, stop: 2.7, points: 12}

  # ---- Snapshots for the rows whose own lattices are too many to keep ----
  atlas_paper_r1_snapshots: &snapshots
    sizes: 80
    tolerances: [0.15, 0.3, 0.55]
    noise: 0.02
    plateau_window: 0
    trials: 1
    record: lattice
  atlas_mesa_snapshots: {<<: *snapshots, rules: mesa}
  atlas_agents_jl_snapshots: {<<: *snapshots, rules: agents_jl}
  atlas_schelling_1971_snapshots: {<<: *snapshots, rules: schelling_1971}
  atlas_gauvin_resting_snapshots:
    {<<: *snapshots, rules: gauvin, movers: unsatisfied, densities: 0.94}
  atlas_paper_r5_snapshots:
    <<: *snapshots
    sizes: 160
    radii: 5
    tolerances: [0.342, 0.354, 0.366]
    noise: 0.005
    max_steps: 20000
