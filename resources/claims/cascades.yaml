# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
kind: simulated
evidence: tables/cascades
claims:
  - id: cascade-agreement
    section: "2.4"
    statement: "At T ≤ 0.325 the mean cascade size is within 15% of 1/(1 − R)."
    measure: cascades/largest_miss
    within: [0, 0.15]
  - id: cascade-lowest-ratio
    section: "2.4"
    statement: "The smallest measured / predicted cascade size at T ≤ 0.325."
    measure: cascades/lowest_ratio
    published: "0.85"
    same_as: cascade-agreement
  - id: cascade-highest-ratio
    section: "2.4"
    statement: "The largest measured / predicted cascade size at T ≤ 0.325."
    measure: cascades/highest_ratio
    published: "1.09"
  - id: cascade-overprediction
    section: "2.4"
    statement: "At T ≥ 0.375 the predicted cascade size is about twice the measured one."
    readings:
      - words: "at each T"
        measure: cascades/least_excess
      - words: "on average"
        measure: cascades/mean_excess
        excluded: "the paper speaks of every such T, and a mean depends on which are run"
    published: "2"
  - id: cascade-median
    section: "2.4"
    statement: "The median cascade size is 1 at every T."
    measure: cascades/largest_median
    within: [1, 1]
  - id: cascade-tail
    section: "2.4"
    statement: "Rare large cascades drive the transition: the tail holds most of the moves."
    kind: interpretation
    readings:
      - words: "the largest tenth, of all moves"
        measure: cascades/tail_share/all_moves
      - words: "the largest hundredth, of induced moves"
        measure: cascades/tail_share/induced_rarest
      - words: "the largest tenth, of induced moves"
        measure: cascades/tail_share/induced
        excluded: "a geometric law, which has no heavy tail, passes too"
    above: 0.5
    evidence: figures/cascades
