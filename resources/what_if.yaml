# What the config's key `vary` does besides setting its values in the paper's experiments.

# Experiments that it skips: for any setting, or for those listed.
skips:
  conclusion_absorbing: {why: it is a control}
  gauvin_rules: &compared {why: it compares two given models}
  gauvin_compared: *compared
  trapped: {why: it is a counterexample under the paper's own rules}
  noiseless: &equal_thresholds {why: it is about equal thresholds, settings: [noise, concentrations]}
  staircase: *equal_thresholds
  cascades:
    why: its prediction is for two equal groups
    settings: [fraction_a, shares, group_tolerances]

# In another model S rises elsewhere. So the windows that lie at the paper's T_c(r) follow a first
# pass instead, and the tests of the conclusions look further. Another model may also never rest.
follows:
  variance: &at_tc {around: radius_coarse}
  repeats_of_variance: *at_tc
  binder: *at_tc
  repeats_of_binder: *at_tc
  moves: *at_tc
  conclusion_moore:
    tolerances: {start: 0.05, stop: 0.5, points: 37}
    max_steps: 2000
  conclusion_dense:
    around: conclusion_scan
    tolerances: [-0.05, -0.025, -0.012, -0.008, -0.006, -0.004, -0.003, -0.002, -0.001, 0, 0.001,
                 0.002, 0.004, 0.007, 0.011, 0.017, 0.025, 0.037, 0.06]
    max_steps: 2000
