# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
kind: simulated
evidence: figures/heterogeneous_tc
claims:
  - id: beta-shift
    section: "App. F"
    statement: "A wide spread of thresholds moves the transition to a lower mean."
    measure: heterogeneous/shift
    below: 0
    evidence: figures/heterogeneous
    headline: true
    claimed: "a lower mean"
    found: "a shift of {} at κ = 1"
  - id: beta-sharpening
    section: "App. F"
    statement: "The transition sharpens with κ."
    measure: heterogeneous/sharpening
    above: 0
    evidence: figures/heterogeneous
  - id: tc-kappa-1
    section: "App. F"
    statement: "T_c at κ = 1."
    readings:
      - words: "on the stated window"
        measure: heterogeneous/at/1/tc
      - words: "on the window of the author's data"
        measure: heterogeneous/widest_tc_in_window
        excluded: "the paper's text states another window"
    published: "0.25"
    approximate: true
  - id: tc-kappa-50
    section: "App. F"
    statement: "T_c at κ = 50."
    measure: heterogeneous/at/50/tc
    published: "0.40"
    approximate: true
  - id: tc-kappa-saturates
    section: "App. F"
    statement: "T_c saturates past κ = 50."
    measure: heterogeneous/saturation
    within: [0, 0]
    scale: 0.025 # one grid step
  - id: tc-kappa-limit
    section: "App. F"
    statement: "As κ grows, T_c rises towards the homogeneous value, and so stays below it."
    kind: interpretation
    readings:
      - words: "by the paper's rule"
        measure: heterogeneous/gap_to_baseline
      - words: "by the half-rise"
        measure: heterogeneous/half_rise_gap
    below: 0
