# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
kind: simulated
evidence: figures/fss
claims:
  - id: runs
    section: "3.2"
    statement: "The main sweep has 12,500 runs."
    untestable: "These are settings, not results. This run takes them from the paper, which tests nothing."
    experiments: [main, heterogeneous]
    evidence: tables/params
  - id: tc
    section: "4.2"
    statement: "The weighted T_c of the five sizes."
    measure: scaling/tc
    published: "0.275"
    evidence: tables/tc
    headline: true
    remark: "The text places T_c where S is steepest. The author's code says how: at the middle of the steepest stretch."
    also: [figures/fss]
  - id: tc-error
    section: "4.2"
    statement: "The error of the weighted T_c."
    measure: scaling/tc_error
    published: "0.013"
    evidence: tables/tc
  - id: tc-L20
    section: "Table 1"
    statement: "T_c at L = 20."
    measure: scaling/repeats/by_size/20/tc
    published: "0.278"
    evidence: tables/tc
  - id: tc-error-L20
    section: "Table 1"
    statement: "The error of T_c at L = 20."
    measure: scaling/repeats/by_size/20/tc_error
    published: "0.031"
    evidence: tables/tc
  - id: tc-L40
    section: "Table 1"
    statement: "T_c at L = 40."
    measure: scaling/repeats/by_size/40/tc
    published: "0.278"
    evidence: tables/tc
  - id: tc-error-L40
    section: "Table 1"
    statement: "The error of T_c at L = 40."
    measure: scaling/repeats/by_size/40/tc_error
    published: "0.031"
    evidence: tables/tc
  - id: tc-L80
    section: "Table 1"
    statement: "T_c at L = 80."
    measure: scaling/by_size/80/tc
    published: "0.271"
    evidence: tables/tc
  - id: tc-error-L80
    section: "Table 1"
    statement: "The error of T_c at L = 80."
    measure: scaling/by_size/80/tc_error
    published: "0.037"
    evidence: tables/tc
  - id: tc-L160
    section: "Table 1"
    statement: "T_c at L = 160."
    measure: scaling/by_size/160/tc
    published: "0.278"
    evidence: tables/tc
  - id: tc-error-L160
    section: "Table 1"
    statement: "The error of T_c at L = 160."
    measure: scaling/by_size/160/tc_error
    published: "0.031"
    evidence: tables/tc
  - id: tc-L320
    section: "Table 1"
    statement: "T_c at L = 320."
    measure: scaling/by_size/320/tc
    published: "0.271"
    evidence: tables/tc
  - id: tc-error-L320
    section: "Table 1"
    statement: "The error of T_c at L = 320."
    measure: scaling/by_size/320/tc_error
    published: "0.024"
    evidence: tables/tc
  - id: no-drift
    section: "4.2"
    statement: "T_c does not drift with L."
    measure: scaling/tc_drift
    within: [0, 0]
    scale: 0.003 # one grid step over the four doublings
    evidence: tables/tc
    headline: true
    claimed: "no drift"
    found: "{} when L doubles"
    also: [figures/fss, tables/exponents]
  - id: alpha
    section: "4.2"
    statement: "Var(S) at T_c goes as L to the power α."
    measure: scaling/alpha
    published: "-2.02"
    headline: true
    also: [tables/exponents]
  - id: alpha-error
    section: "4.2"
    statement: "The error of α."
    measure: scaling/alpha_error
    published: "0.09"
  - id: alpha-averaging
    section: "4.2"
    statement: "α agrees with the −2 of plain averaging."
    kind: interpretation
    measure: scaling/alpha
    within: [-2, -2]
    scale: 0.25
  - id: gamma-over-nu
    section: "4.2"
    statement: "The exponent γ/ν of the peak of χ."
    measure: scaling/gamma_over_nu
    published: "-0.015"
    scale: 0.25
    evidence: figures/susceptibility
    headline: true
    also: [tables/exponents]
  - id: gamma-over-nu-error
    section: "4.2"
    statement: "The error of γ/ν."
    measure: scaling/gamma_over_nu_error
    published: "0.086"
    evidence: figures/susceptibility
  - id: not-ising
    section: "Table 2"
    statement: "γ/ν is below the 2D Ising value."
    kind: interpretation
    measure: scaling/gamma_over_nu
    below: 1.75
    weak: "S is a neighbour correlation, like an energy, and may show no more than this at a true critical point; the target extended tests that"
    evidence: tables/exponents
  - id: chi-stops-growing
    section: "5.4"
    statement: "The peak of χ stops growing past L = 80."
    measure: scaling/late_gamma_over_nu
    within: [0, 0]
    scale: 0.25
    evidence: figures/susceptibility
  - id: beta
    section: "4.2"
    statement: "Above T_c, S grows with the exponent β."
    measure: scaling/beta
    published: "0.306"
    evidence: figures/exponent
    also: [tables/exponents]
  - id: beta-error
    section: "4.2"
    statement: "The error of β."
    measure: scaling/beta_error
    published: "0.011"
    evidence: figures/exponent
  - id: hyperscaling
    section: "4.2"
    statement: "The exponents violate hyperscaling."
    kind: interpretation
    measure: scaling/hyperscaling_gap
    above: 0
    excluded: "it takes ν from the end of a scan that has no minimum"
    evidence: tables/exponents
  - id: collapse-nu
    section: "4.2"
    statement: "The best collapse is at the end of the scan of ν, with no minimum inside."
    measure: scaling/scan/best_nu
    published: "3.00"
    weak: "the scan does not rescale S, and may end so at a true critical point; scan-rules-out-scaling tests that"
    evidence: figures/collapse
    headline: true
    claimed: "ν = 3, the end of the scan"
    found: "ν = {}"
    also: [tables/exponents]
  - id: collapse-monotonic
    section: "4.2"
    statement: "The collapse improves at every step in ν."
    measure: scaling/scan/rises
    within: [0, 0]
    weak: "the scan does not rescale S, and may end so at a true critical point; scan-rules-out-scaling tests that"
    same_as: collapse-nu
    evidence: figures/collapse
  - id: steepening
    section: "4.2"
    statement: "S(T) steepens with L."
    readings:
      - words: "the steepest slope"
        measure: scaling/repeats/slope_gain
      - words: "the width of the rise"
        measure: scaling/repeats/width_loss
    above: 0
    scale: 0.1
    found: "by a share of {}, from the smallest size to the largest"
    claimed: "it steepens"
    weak: "any gain passes, however small. Whether it goes on is tested with the conclusions"
  - id: binder-crossings
    section: "4.2"
    statement: "The Binder curves roughly cross in the transition region."
    readings:
      - words: "the curves of successive sizes meet"
        measure: scaling/binder/least_ratio
        below: 1
        claimed: "they meet"
        found: "at their closest, one lies {} times as far from 2/3 as the next"
      - words: "they change order at some grid point"
        measure: scaling/binder/changes_in_rise
        within: [1, .inf]
        excluded: "noise alone makes close curves change order"
    remark: "On a linear axis the curves seem to merge, since all are near 2/3."
    evidence: figures/binder
  - id: binder-no-fixed-point
    section: "4.2"
    statement: "The Binder curves have no common crossing."
    kind: interpretation
    measure: scaling/binder/pairs_without_crossing
    above: 0
    excluded: "50 trials of S show no significant crossing even at a critical point"
    evidence: figures/binder
  - id: binder-plateau
    section: "4.2"
    statement: "U4 settles at 2/3 above the transition."
    measure: scaling/binder/plateau
    published: "0.67"
    weak: "any narrow distribution away from 0 has U4 = 2/3"
    evidence: figures/binder
  - id: binder-midpoint-drift
    section: "5.4"
    statement: "Past L = 160 the Moore Binder midpoint drifts visibly."
    measure: scaling/binder/late_midpoint_drift
    above: 0
    evidence: figures/binder
  - id: window-width
    section: "4.1"
    statement: "S goes from mixed to segregated within this ΔT, at L = 80."
    readings:
      - words: "from S = 0.1 to 0.9"
        measure: scaling/shape/width
      - words: "from S = 1/4 to 3/4"
        measure: scaling/shape/middle_width
        excluded: "the paper speaks of the whole rise"
    published: "0.05"
    approximate: true
    remark: "Only the largest single step of S is that narrow. A broad rise speaks against criticality all the more."
    evidence: figures/tolerance_sweep
  - id: window-centre
    section: "4.1"
    statement: "The rise of S is centred near this T, at L = 80."
    readings:
      - words: "where S = 1/2"
        measure: scaling/shape/centre
      - words: "the steepest point"
        measure: scaling/by_size/80/steepest
    published: "0.25"
    approximate: true
    evidence: figures/tolerance_sweep
  - id: mixed-s
    section: "4.1"
    statement: "S is near 0 at low T."
    measure: scaling/shape/segregation_lowest
    published: "0.0"
    scale: 0.05
    evidence: figures/tolerance_sweep
    also: [figures/tolerance_interface]
  - id: mixed-interface
    section: "4.1"
    statement: "The interface density is near 0.5 at low T."
    measure: scaling/shape/interface_lowest
    published: "0.5"
    evidence: figures/tolerance_sweep
    also: [figures/tolerance_interface]
  - id: segregated-s
    section: "4.1"
    statement: "S is near 1 at high T."
    measure: scaling/shape/segregation_highest
    published: "1.0"
    evidence: figures/tolerance_sweep
    also: [figures/tolerance_interface]
  - id: segregated-interface
    section: "4.1"
    statement: "The interface density is near 0 at high T."
    measure: scaling/shape/interface_highest
    published: "0.0"
    scale: 0.05
    evidence: figures/tolerance_sweep
    also: [figures/tolerance_interface]
  - id: one-stage
    section: "4.6"
    statement: "I and S change fastest at the same T."
    kind: interpretation
    measure: scaling/shape/interface_lag
    within: [0, 0]
    excluded: "I and S both count like neighbours, and so cannot part"
    evidence: figures/tolerance_interface
