# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
kind: simulated
evidence: figures/trajectory_stats
claims:
  - id: near-null
    section: "4.4"
    statement: "At T = 0.2, D(r) is barely above the null."
    kind: interpretation
    readings:
      - words: "at most a quarter above the null"
        measure: dissimilarity/at/0.2/over_null
        within: [1, 1.25]
      - words: "at most a quarter of the way from the null to the segregated profile"
        measure: dissimilarity/at/0.2/excess_share
        below: 0.25
    evidence: figures/dissimilarity
  - id: slower-decay
    section: "4.4"
    statement: "D(r) decays more slowly at high T."
    measure: dissimilarity/slope_change
    above: 0
    evidence: figures/dissimilarity
  - id: length-030
    section: "4.4"
    statement: "r* at T = 0.3, where D falls to 1/e as the text says."
    measure: dissimilarity/at/0.3/length
    published: "3"
    approximate: true
    remark: "The author's code takes 1/2 instead; half-length-030 has that length."
  - id: half-length-030
    section: "4.4"
    statement: "r* at T = 0.3, where D falls to 1/2 as in the author's code."
    measure: dissimilarity/at/0.3/half_length
    published: "3"
    approximate: true
    excluded: &not_the_text "the paper's text says 1/e"
  - id: length-060
    section: "4.4"
    statement: "r* at T = 0.6, where D falls to 1/e as the text says."
    measure: dissimilarity/at/0.6/length
    published: "6"
    approximate: true
    same_as: length-030
  - id: half-length-060
    section: "4.4"
    statement: "r* at T = 0.6, where D falls to 1/2 as in the author's code."
    measure: dissimilarity/at/0.6/half_length
    published: "6"
    approximate: true
    excluded: *not_the_text
    same_as: half-length-030
  - id: finite-length
    section: "5.5"
    statement: "r* stays within about 6 spacings near T_c."
    kind: interpretation
    measure: dissimilarity/largest_near_tc
    within: [0, 6.5]
    headline: true
    claimed: "about 6 sites at most"
    found: "{} sites at most"
