# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
kind: simulated
evidence: figures/convergence
claims:
  - id: steps-030
    section: "4.3"
    statement: "At T = 0.3 the lattice settles within 20 steps."
    measure: convergence/at/0.3/steps
    published: "20"
    within: [0, 20]
  - id: steps-060
    section: "4.3"
    statement: "At T = 0.6 the lattice settles in about 200 steps."
    readings:
      - words: "the mean under the plateau rule"
        measure: convergence/at/0.6/steps
      - words: "the mean until all are satisfied"
        measure: convergence/repeats/0.6/steps
      - words: "the longest run until all are satisfied, where a curve without the plateau rule ends"
        measure: convergence/repeats/0.6/longest
    published: "200"
    rounding: 100
