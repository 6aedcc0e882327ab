# The target `extended`: the transition of the dense neighbourhoods.
experiments:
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
