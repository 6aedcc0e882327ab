# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
kind: simulated
evidence: tables/variance_progression
claims:
  - id: alpha-boundary
    section: "5.3.2"
    statement: "α = −2 is the boundary to critical behaviour."
    kind: interpretation
    untestable: "A matter of words. χ grows with L only if α > −2, so −2 does bound critical behaviour from below. But it is the value of plain averaging, not of a critical point."
  - id: cpu-hours
    section: "5.3.2"
    statement: "The study at r = 4 took about 1,000 CPU hours."
    untestable: "It describes the author's code and machines."
    evidence: ""
  - id: variance-r4-L40
    section: "Table 4"
    statement: "Var(S) at r = 4, L = 40."
    measure: variance/repeats/at/4/by_size/40/variance
    published: "0.066"
  - id: variance-r4-L80
    section: "Table 4"
    statement: "Var(S) at r = 4, L = 80."
    measure: variance/repeats/at/4/by_size/80/variance
    published: "0.116"
  - id: variance-r4-L160
    section: "Table 4"
    statement: "Var(S) at r = 4, L = 160."
    measure: variance/repeats/at/4/by_size/160/variance
    published: "0.012"
  - id: variance-r4-L320
    section: "Table 4"
    statement: "Var(S) at r = 4, L = 320."
    measure: variance/repeats/at/4/by_size/320/variance
    published: "0.00027"
    remark: "The variance changes fast with T here, and the paper gives its T to three digits."
  - id: variance-r5-L40
    section: "5.3.2"
    statement: "Var(S) at r = 5, L = 40."
    measure: variance/repeats/at/5/by_size/40/variance
    published: "0.100"
  - id: variance-r5-L80
    section: "5.3.2"
    statement: "Var(S) at r = 5, L = 80."
    measure: variance/repeats/at/5/by_size/80/variance
    published: "0.044"
  - id: variance-r5-L160
    section: "5.3.2"
    statement: "Var(S) at r = 5, L = 160."
    measure: variance/repeats/at/5/by_size/160/variance
    published: "0.0006"
  - id: octave-r4-L80
    section: "Table 4"
    statement: "The slope of Var(S) from L = 40 to 80 at r = 4."
    measure: variance/repeats/at/4/by_size/80/slope
    published: "0.81"
    also: [figures/alpha_trajectory]
  - id: octave-r4-L160
    section: "Table 4"
    statement: "The slope of Var(S) from L = 80 to 160 at r = 4."
    measure: variance/repeats/at/4/by_size/160/slope
    published: "-3.27"
  - id: octave-r4-L320
    section: "Table 4"
    statement: "The slope of Var(S) from L = 160 to 320 at r = 4."
    measure: variance/repeats/at/4/by_size/320/slope
    published: "-5.46"
  - id: alpha-r4-positive
    section: "5.3.2"
    statement: "At r = 4, α from L = 40 and 80 alone is above 0."
    measure: variance/repeats/at/4/by_size/80/alpha
    above: 0
    same_as: octave-r4-L80
    evidence: figures/alpha_trajectory
  - id: alpha-r4-interval
    section: "5.3.2"
    statement: "The width of the 95% interval [0.50, 1.18] of α from L = 40 and 80."
    measure: variance/repeats/first_interval_width
    published: "0.68"
    rounding: 0.02
  - id: alpha-r4-L160
    section: "5.3.2"
    statement: "α up to L = 160 at r = 4."
    measure: variance/repeats/at/4/by_size/160/alpha
    published: "-1.23"
    evidence: figures/alpha_trajectory
  - id: alpha-r4-L320
    section: "Table 4"
    statement: "α up to L = 320 at r = 4."
    measure: variance/repeats/at/4/by_size/320/alpha
    published: "-2.70"
    evidence: figures/alpha_trajectory
    headline: true
    also: [tables/variance_progression]
  - id: alpha-r4-below
    section: "5.3.2"
    statement: "At r = 4, α up to L = 320 is below −2."
    measure: variance/repeats/at/4/by_size/320/alpha
    below: -2
    same_as: alpha-r4-L320
    evidence: figures/alpha_trajectory
  - id: alpha-r5-L160
    section: "5.3.2"
    statement: "α up to L = 160 at r = 5."
    measure: variance/repeats/at/5/by_size/160/alpha
    published: "-3.74"
    evidence: figures/alpha_trajectory
  - id: mean-r4-L40
    section: "5.3.2"
    statement: "The mean S at r = 4, L = 40."
    measure: variance/repeats/at/4/by_size/40/mean
    published: "0.15"
    approximate: true
  - id: mean-r4-L80
    section: "5.3.2"
    statement: "The mean S at r = 4, L = 80."
    measure: variance/repeats/at/4/by_size/80/mean
    published: "0.52"
    approximate: true
  - id: variance-r5-small
    section: "5.3.2"
    statement: "At r = 5, Var(S) at L = 160 is below 0.001."
    measure: variance/repeats/at/5/by_size/160/variance
    within: [0, 0.001]
    same_as: variance-r5-L160
  - id: alpha-r5-steep
    section: "5.3.2"
    statement: "At r = 5, α up to L = 160 is below −3."
    measure: variance/repeats/at/5/by_size/160/alpha
    below: -3
    same_as: alpha-r5-L160
    evidence: figures/alpha_trajectory
  - id: alpha-r5-L320
    section: "5.3.2"
    statement: "At r = 5, adding L = 320 leaves α below −2."
    measure: variance/repeats/at/5/by_size/320/alpha
    below: -2
    evidence: figures/alpha_trajectory
  - id: variance-r6-small
    section: "5.3.2"
    statement: "At r = 6, Var(S) at L = 160 is below 0.001."
    measure: variance/repeats/at/6/by_size/160/variance
    within: [0, 0.001]
  - id: alpha-r6-steep
    section: "5.3.2"
    statement: "At r = 6, α up to L = 160 is below −3."
    measure: variance/repeats/at/6/by_size/160/alpha
    below: -3
    evidence: figures/alpha_trajectory
  - id: alpha-r6-L320
    section: "5.3.2"
    statement: "At r = 6, adding L = 320 leaves α below −2."
    measure: variance/repeats/at/6/by_size/320/alpha
    below: -2
    evidence: figures/alpha_trajectory
