# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
kind: simulated
evidence: figures/small_lattices
claims:
  - id: small-alpha
    section: "5.4"
    statement: "α on L = 20 to 60 without noise."
    measure: small/alpha
    published: "-2.22"
  - id: small-alpha-interval
    section: "5.4"
    statement: "The width of the 95% interval [−3.30, −1.78] of that α."
    readings:
      - words: "resampling the trials"
        measure: small/alpha_interval_width/over_trials
      - words: "resampling the sizes"
        measure: small/alpha_interval_width/over_sizes
    published: "1.52"
    rounding: 0.02
  - id: small-gamma
    section: "5.4"
    statement: "γ/ν = 2 + α on L = 20 to 60."
    measure: small/two_plus_alpha
    published: "-0.22"
    scale: 0.5
    same_as: small-alpha
  - id: small-not-ising
    section: "5.4"
    statement: "On L = 20 to 60, γ/ν is below the 2D Ising value."
    kind: interpretation
    measure: small/two_plus_alpha
    below: 1.75
    weak: "S is a neighbour correlation, like an energy, and may show no more than this at a true critical point; the target extended tests that"
  - id: small-cumulant
    section: "5.4"
    statement: "U4 of L = 50 and 60 at T = 0.285."
    measure: small/quoted_cumulant
    published: "0.662"
  - id: small-erf
    section: "5.4"
    statement: "R² of a single error function at L = 60."
    readings:
      - words: "on the main sweep's window"
        measure: small/single_r_squared
      - words: "on some other window"
        measure: small/single_r_squared_any_window
    published: "0.967"
    excluded: "the paper gives no window, and R² moves with it"
