# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
kind: simulated
evidence: tables/move_counts
claims:
  - id: moves-r4
    section: "5.3.5"
    statement: "The mean number of moves of 8 seeds at r = 4."
    measure: moves/at/4/mean
    published: "4182"
  - id: moves-spread-r4
    section: "5.3.5"
    statement: "The standard deviation of the moves of 8 seeds at r = 4."
    measure: moves/at/4/spread
    published: "1557"
  - id: moves-r5
    section: "5.3.5"
    statement: "The mean number of moves of 8 seeds at r = 5."
    measure: moves/at/5/mean
    published: "5269"
  - id: moves-spread-r5
    section: "5.3.5"
    statement: "The standard deviation of the moves of 8 seeds at r = 5."
    measure: moves/at/5/spread
    published: "112"
  - id: moves-r6
    section: "5.3.5"
    statement: "The mean number of moves of 8 seeds at r = 6."
    measure: moves/at/6/mean
    published: "5283"
  - id: moves-spread-r6
    section: "5.3.5"
    statement: "The standard deviation of the moves of 8 seeds at r = 6."
    measure: moves/at/6/spread
    published: "155"
  - id: deterministic
    section: "5.3.5"
    statement: "At the paper's T_c(r), the spread of the moves collapses at r ≥ 5: to less than half that at r = 4."
    readings:
      - words: "the percentage of runs of 8 seeds, like the paper's, that show it"
        measure: moves/percent_collapsing
        below: null
        above: 1 # as for any value: 99% of runs must lack it before it differs
        claimed: "it collapses, in one run of 8 seeds"
        found: "it does in {}% of such runs"
      - words: "the standard deviation of all seeds"
        measure: moves/spread_ratio
      - words: "that of the trials that settle"
        measure: moves/settled_spread_ratio
      - words: "the interquartile range"
        measure: moves/quartile_range_ratio
        excluded: "the paper's measure is the standard deviation"
    below: 0.5
    weak: "a few unusual trials decide the standard deviation of 8 seeds"
    evidence: figures/move_counts
    headline: true
  - id: deterministic-mechanism
    section: "5.3.5"
    statement: "That collapse shows the dynamics of r ≥ 5 to be nearly deterministic: it also holds with each radius in the middle of its own transition."
    kind: interpretation
    readings:
      - words: "the spread of S"
        measure: moves/own_transition/segregation_spread_ratio
      - words: "the interquartile range of the moves"
        measure: moves/own_transition/quartile_range_ratio
    below: 0.5
    matters: true
    remark: "At L = 80 the paper's T_c(r) lies in the middle of the transition for r = 4, and past it for the wider radii. The abstract names this determinism as a mechanism."
    evidence: tables/move_spread
    headline: true
    claimed: "far less spread at r ≥ 5"
    found: "{} times the spread at r = 4"
