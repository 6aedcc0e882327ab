# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
kind: simulated
evidence: figures/phase_diagram
claims:
  - id: density-shift
    section: "4.1"
    statement: "The transition tolerance rises with the density."
    measure: phase/boundary_slope
    above: 0
    claimed: "it rises"
    found: "an overall slope of {}"
    weak: "it tests the overall slope alone, and the line need not rise at every density"
  - id: sharp-boundary
    section: "4.1"
    statement: "The boundary between mixed and segregated is sharp at every density."
    kind: interpretation
    readings:
      - words: "S goes from 1/4 to 3/4 within twice the paper's window"
        measure: phase/largest_width
        within: [0, 0.1]
      - words: "S has a step twice as steep as its mean slope"
        measure: phase/least_sharpness
        above: 2
        excluded: "any staircase passes"
    same_as: window-width
