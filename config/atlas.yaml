# The target `atlas`: an experiment a row. results/atlas.html shows each in full, ready to copy.
# A row's verdict is that on its `order`. Pilot runs placed the windows.
experiments:
  # ---- Only the unsatisfied move, so trials come to rest. Noise blurs the steps of T. ----
  atlas_paper_r1: &at_rest
    sizes: [20, 40, 80, 160]
    tolerances: {start: 0.1, stop: 0.55, points: 19}
    noise: 0.02
    trials: {20: 200, 40: 120, 80: 80, 160: 60}
    order: segregation
    measures: modulation
  atlas_netlogo: {<<: *at_rest, rules: netlogo}
  atlas_mesa: {<<: *at_rest, rules: mesa}
  atlas_agents_jl: {<<: *at_rest, rules: agents_jl}
  atlas_schelling_1971: {<<: *at_rest, rules: schelling_1971}
  atlas_gauvin_resting: {<<: *at_rest, rules: gauvin, movers: unsatisfied, densities: 0.94}
  atlas_three_groups:
    <<: *at_rest
    shares: [1/3, 1/3, 1/3]
    tolerances: {start: 0.05, stop: 0.45, points: 17}
  atlas_paper_r5:
    sizes: [80, 160, 320, 640]
    radii: 5
    tolerances: {start: 0.342, stop: 0.366, points: 17}
    noise: 0.005
    max_steps: 20000
    trials: {80: 150, 160: 80, 320: 40, 640: 16}
    order: segregation
    measures: modulation

  # ---- The paper's rules again, with other observables ----
  atlas_percolation: # on smaller lattices, and at higher T, a few of the minority never find a home
    sizes: [80, 160, 320, 640]
    fraction_a: 0.6
    tolerances: {start: 0.26, stop: 0.3, points: 17}
    noise: 0.02
    trials: {80: 400, 160: 300, 320: 200, 640: 120}
    order: cluster_coefficient
  atlas_absorbing:
    sizes: [40, 80, 160, 320]
    densities: {start: 0.135, stop: 0.185, points: 21}
    trials: {40: 200, 80: 100, 160: 50, 320: 24}
    order: unsatisfied
    record: activity # which shows whether it is steady
    <<: &demanding {tolerances: 0.9}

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
    sizes: [20, 28, 40, 56] # smaller ones put its critical point too low
    rationalities: {start: 1.7, stop: 2.25, points: 12}
    max_steps: 3200
    trials: {20: 200, 28: 160, 40: 120, 56: 80}
  atlas_logit_three_groups:
    <<: *logit
    shares: [1/3, 1/3, 1/3]
    rationalities: {start: 3, stop: 4.5, points: 11}

  # ---- The critical point of atlas_absorbing, from close by ----
  atlas_absorbing_activity: # the first three give its decay, and the others its steady value
    sizes: 1280
    densities: [0.147, 0.1475, 0.148, 0.149, 0.15, 0.151, 0.152, 0.154, 0.156]
    trials: 10
    record: activity
    <<: *demanding
  atlas_absorbing_times:
    sizes: [80, 160, 320, 640]
    densities: [0.147, 0.1475, 0.148]
    max_steps: 20000
    trials: 150
    <<: *demanding
  atlas_absorbing_at_rest:
    sizes: [640, 1280]
    densities: [0.146, 0.147, 0.1473, 0.1476, 0.1479]
    max_steps: 20000
    trials: {640: 40, 1280: 16}
    record: lattice
    <<: *demanding

  # ---- How diverse thresholds may be before the tipping ends ----
  atlas_diversity:
    sizes: [160, 320, 640]
    radii: [2, 3, 4, 5, 6]
    noise: [0.01, 0.02, 0.04, 0.05, 0.06, 0.08, 0.1]
    tolerances: {start: 0.29, stop: 0.37, step: 0.002}
    along: tolerances
    trials: {160: 60, 320: 30, 640: 16}

  # ---- Snapshots for the rows whose own lattices are too many to keep ----
  atlas_paper_r1_snapshots: &snapshots
    sizes: 80
    tolerances: [0.15, 0.3, 0.55]
    noise: 0.02
    trials: 1
    record: lattice
  atlas_netlogo_snapshots: {<<: *snapshots, rules: netlogo}
  atlas_mesa_snapshots: {<<: *snapshots, rules: mesa}
  atlas_agents_jl_snapshots: {<<: *snapshots, rules: agents_jl}
  atlas_schelling_1971_snapshots: {<<: *snapshots, rules: schelling_1971}
  atlas_gauvin_resting_snapshots:
    {<<: *snapshots, rules: gauvin, movers: unsatisfied, densities: 0.94}
  atlas_three_groups_snapshots:
    {<<: *snapshots, shares: [1/3, 1/3, 1/3], tolerances: [0.1, 0.25, 0.45]}
  atlas_percolation_snapshots: {<<: *snapshots, fraction_a: 0.6, tolerances: [0.26, 0.28, 0.3]}
  atlas_absorbing_snapshots:
    {<<: *snapshots, sizes: 40, densities: [0.135, 0.16, 0.185], tolerances: 0.9, noise: 0}
  atlas_paper_r5_snapshots:
    <<: *snapshots
    sizes: 160
    radii: 5
    tolerances: [0.342, 0.354, 0.366]
    noise: 0.005
    max_steps: 20000
