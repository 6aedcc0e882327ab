# The target `extended`: the transition of the dense neighbourhoods.
experiments:
  dense_coarse: # places the windows of the next two
    sizes: [40, 80, 160, 320, 640]
    radii: [3, 4, 5, 6]
    tolerances: {start: 0.3, stop: 0.42, points: 25}
    trials: {40: 400, 80: 200, 160: 100, 320: 32, 640: 8}
    <<: &to_the_end {max_steps: 20000, common_seed: true}
  dense_small:
    sizes: [40, 80, 160]
    radii: [3, 4, 5, 6]
    around: dense_coarse
    tolerances: {start: -0.05, stop: 0.05, points: 41}
    trials: {40: 400, 80: 300, 160: 150}
    <<: *to_the_end
  dense_medium:
    sizes: [320, 640]
    radii: [3, 4, 5, 6]
    around: dense_coarse
    tolerances: {start: -0.012, stop: 0.012, points: 25}
    trials: {320: 100, 640: 40}
    <<: *to_the_end
  dense_large:
    sizes: 1280
    radii: [3, 4, 5, 6]
    around: {3: 0.3262, 4: 0.3382, 5: 0.3475, 6: 0.3555}
    tolerances: {start: -0.002, stop: 0.002, points: 9}
    trials: 10
    <<: *to_the_end
  growth: # the same trials stopped after more and more steps
    sizes: 640
    radii: 6
    tolerances: 0.357
    max_steps: [25, 50, 100, 200, 300, 20000]
    trials: 8
    record: lattice

  # ---- With noise, which wipes out the steps of F_k, so that T is a continuous control ----
  # The centres come from pilot runs. They only place the windows: no fit reads them.
  dense_noisy:
    sizes: [320, 640]
    radii: [3, 4, 5, 6]
    tolerances: {start: -0.004, stop: 0.008, points: 13}
    trials: {320: 120, 640: 40}
    common_seed: true
    <<: &noisy
      around: {3: 0.327, 4: 0.3371, 5: 0.3471, 6: 0.3549}
      noise: 0.005
      max_steps: 20000
  dense_crossing_small: # these three narrow their windows as 1/L
    sizes: 160
    radii: [4, 5, 6]
    tolerances: {start: -0.008, stop: 0.02, points: 15}
    trials: 200
    <<: *noisy
  dense_crossing_medium:
    sizes: 1280
    radii: [4, 5, 6]
    tolerances: {start: -0.0012, stop: 0.0018, points: 7}
    trials: 40
    <<: *noisy
  dense_crossing_large:
    sizes: 2560
    radii: [4, 5, 6]
    tolerances: {start: -0.0004, stop: 0.0008, points: 5}
    trials: 10
    <<: *noisy

  # ---- The mixed branch ----
  dense_branch:
    sizes: [1280, 2560]
    radii: [4, 5, 6]
    tolerances: [-0.008, -0.0057, -0.004, -0.0034, -0.0028, -0.002, -0.0014, -0.001]
    trials: {1280: 80, 2560: 20}
    record: activity
    <<: *noisy
  dense_branch_close: # the nearer to T_c, the larger a lattice must be to stay mixed
    sizes: 5120
    radii: 4
    tolerances: -0.0006
    trials: 20
    record: activity
    <<: *noisy
  dense_avalanches:
    sizes: 1280
    radii: [4, 5, 6]
    tolerances: [-0.016, -0.008, -0.004, -0.002]
    trials: 8
    record: avalanches
    <<: *noisy

  # ---- The flow of the activity, above T_c and towards the end of the jump ----
  dense_flow:
    sizes: 1280
    radii: [3, 4, 5, 6]
    tolerances: [-0.002, 0.002, 0.003, 0.004, 0.005]
    trials: 8
    record: activity
    <<: *noisy
  dense_end:
    sizes: [320, 640, 1280]
    radii: 4
    densities: [0.72, 0.76, 0.8, 0.84]
    around: {4: 0.342}
    tolerances: {start: -0.003, stop: 0.007, points: 11}
    trials: {320: 60, 640: 24, 1280: 8}
    record: activity
    <<: *noisy

  # ---- What feeds the jump ----
  dense_unplanted: # the study repeats each point of these two with planted droplets
    sizes: [320, 640, 1280, 2560]
    radii: [4, 5, 6]
    tolerances: -0.003
    trials: 5
    <<: *noisy
  dense_unplanted_wide: # the control: a lattice at rest in which a droplet can grow unfed
    sizes: [320, 1280]
    radii: 10
    around: {10: 0.37}
    tolerances: 0
    trials: 5
    <<: *noisy
  dense_local:
    destination: nearest
    tolerances: {start: 0.335, stop: 0.375, points: 17}
    <<: &other_destination
      sizes: [160, 320, 640]
      radii: 4
      noise: 0.005
      trials: {160: 30, 320: 12, 640: 5}
      max_steps: 20000
  dense_choosy:
    destination: satisfying
    tolerances: {start: 0.33, stop: 0.3475, points: 8}
    <<: *other_destination
