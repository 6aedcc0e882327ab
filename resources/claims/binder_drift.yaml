# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
kind: simulated
evidence: tables/binder_drift
claims:
  - id: binder-disordered
    section: "5.3.3"
    statement: "U4 takes the trivial value 2/3, called the disordered limit, at high T."
    kind: interpretation
    measure: binder_drift/at/6/plateau
    published: "0.67"
    approximate: true
    weak: "any narrow distribution away from 0 has U4 = 2/3"
    same_as: binder-plateau
    remark: "The plateau at high T is that of segregated lattices."
    evidence: figures/dense_binder
  - id: no-crossing-r3
    section: "5.3.3"
    statement: "At r = 3 no two Binder curves cross significantly."
    measure: binder_drift/repeats/at/3/significant_crossings
    within: [0, 0]
    same_as: no-crossing
    evidence: figures/dense_binder
  - id: drift-r3
    section: "5.3.3"
    statement: "At r = 3 the midpoint falls with each doubling up to L = 160."
    measure: binder_drift/repeats/at/3/smallest_shift
    below: 0
    evidence: figures/tc_drift
  - id: no-crossing-r4
    section: "5.3.3"
    statement: "At r = 4 no two Binder curves cross significantly."
    measure: binder_drift/repeats/at/4/significant_crossings
    within: [0, 0]
    same_as: no-crossing
    evidence: figures/dense_binder
  - id: drift-r4
    section: "5.3.3"
    statement: "At r = 4 the midpoint falls with each doubling up to L = 160."
    measure: binder_drift/repeats/at/4/smallest_shift
    below: 0
    evidence: figures/tc_drift
  - id: no-crossing-r5
    section: "5.3.3"
    statement: "At r = 5 no two Binder curves cross significantly."
    measure: binder_drift/repeats/at/5/significant_crossings
    within: [0, 0]
    same_as: no-crossing
    evidence: figures/dense_binder
  - id: drift-r5
    section: "5.3.3"
    statement: "At r = 5 the midpoint falls with each doubling up to L = 160."
    measure: binder_drift/repeats/at/5/smallest_shift
    below: 0
    evidence: figures/tc_drift
  - id: no-crossing-r6
    section: "5.3.3"
    statement: "At r = 6 no two Binder curves cross significantly."
    measure: binder_drift/repeats/at/6/significant_crossings
    within: [0, 0]
    same_as: no-crossing
    evidence: figures/dense_binder
  - id: drift-r6
    section: "5.3.3"
    statement: "At r = 6 the midpoint falls with each doubling up to L = 160."
    measure: binder_drift/repeats/at/6/smallest_shift
    below: 0
    evidence: figures/tc_drift
  - id: no-crossing
    section: "5.3.3"
    statement: "At r = 3 to 6 no two Binder curves cross significantly."
    measure: binder_drift/repeats/significant_crossings
    within: [0, 0]
    evidence: figures/dense_binder
    headline: true
    matters: true
    claimed: "no crossing"
    found: "{} crossings"
    remark: "It is judged on our repeats, since 60 trials leave U4 too noisy below its plateau to show a crossing there."
  - id: no-crossing-at-all
    section: "5.3.3"
    statement: "At r = 3 to 6 no pair of Binder curves crosses within the windows."
    readings:
      - words: "counting every change of order"
        measure: binder_drift/sign_changes
        excluded: "noise alone makes close curves change order"
      - words: "counting those beyond noise"
        measure: binder_drift/repeats/significant_crossings
    within: [0, 0]
    same_as: no-crossing
    evidence: figures/dense_binder
  - id: no-crossing-more-trials
    section: "5.3.3"
    statement: "More trials cannot bring out a crossing of the Binder curves."
    kind: interpretation
    measure: binder_drift/repeats/significant_crossings
    within: [0, 0]
    same_as: no-crossing
    evidence: figures/dense_binder
  # U4 leaps within one grid step, and the paper does not say how it places a midpoint there.
  # The rounding is twice the usual, as the T_c(r) that places the grid is rounded too.
  - id: midpoint-r4-L40
    section: "Table 5"
    statement: "The U4 = 0.5 midpoint at r = 4, L = 40."
    measure: binder_drift/repeats/at/4/by_size/40/midpoint
    published: "0.362"
    readings: &midpoint
      - words: "interpolated linearly"
        rounding: 0.002
      - words: "anywhere in its grid step"
        rounding: 0.008
  - id: midpoint-r4-L80
    section: "Table 5"
    statement: "The U4 = 0.5 midpoint at r = 4, L = 80."
    measure: binder_drift/repeats/at/4/by_size/80/midpoint
    published: "0.348"
    readings: *midpoint
  - id: midpoint-r4-L160
    section: "Table 5"
    statement: "The U4 = 0.5 midpoint at r = 4, L = 160."
    measure: binder_drift/repeats/at/4/by_size/160/midpoint
    published: "0.341"
    readings: *midpoint
  - id: shift-r4
    section: "Table 5"
    statement: "The shift of the midpoint from L = 80 to 160 at r = 4."
    measure: binder_drift/repeats/at/4/last_shift
    published: "-0.007"
  - id: midpoint-r5-L40
    section: "Table 5"
    statement: "The U4 = 0.5 midpoint at r = 5, L = 40."
    measure: binder_drift/repeats/at/5/by_size/40/midpoint
    published: "0.384"
    readings: *midpoint
  - id: midpoint-r5-L80
    section: "Table 5"
    statement: "The U4 = 0.5 midpoint at r = 5, L = 80."
    measure: binder_drift/repeats/at/5/by_size/80/midpoint
    published: "0.362"
    readings: *midpoint
  - id: midpoint-r5-L160
    section: "Table 5"
    statement: "The U4 = 0.5 midpoint at r = 5, L = 160."
    measure: binder_drift/repeats/at/5/by_size/160/midpoint
    published: "0.353"
    readings: *midpoint
  - id: shift-r5
    section: "Table 5"
    statement: "The shift of the midpoint from L = 80 to 160 at r = 5."
    measure: binder_drift/repeats/at/5/last_shift
    published: "-0.009"
  - id: midpoint-r6-L40
    section: "Table 5"
    statement: "The U4 = 0.5 midpoint at r = 6, L = 40."
    measure: binder_drift/repeats/at/6/by_size/40/midpoint
    published: "0.404"
    readings: *midpoint
  - id: midpoint-r6-L80
    section: "Table 5"
    statement: "The U4 = 0.5 midpoint at r = 6, L = 80."
    measure: binder_drift/repeats/at/6/by_size/80/midpoint
    published: "0.380"
    readings: *midpoint
  - id: midpoint-r6-L160
    section: "Table 5"
    statement: "The U4 = 0.5 midpoint at r = 6, L = 160."
    measure: binder_drift/repeats/at/6/by_size/160/midpoint
    published: "0.367"
    readings: *midpoint
  - id: shift-r6
    section: "Table 5"
    statement: "The shift of the midpoint from L = 80 to 160 at r = 6."
    measure: binder_drift/repeats/at/6/last_shift
    published: "-0.013"
  - id: binder-spread
    section: "5.3.3"
    statement: "The standard deviation of U4 over the grid points and sizes."
    readings:
      - words: "all points"
        measure: binder_drift/repeats/spread
      - words: "the points above U4 = 0.5"
        measure: binder_drift/repeats/upper_spread
        excluded: &all_points "the paper names all 12 points and three sizes"
    published: "0.03"
    approximate: true
    evidence: figures/dense_binder
  - id: binder-error
    section: "5.3.3"
    statement: "The standard error of U4 at a point."
    readings:
      - words: "all points"
        measure: binder_drift/typical_error
      - words: "the points above U4 = 0.5"
        measure: binder_drift/repeats/upper_error
        excluded: *all_points
    published: "0.004"
    approximate: true
    evidence: figures/dense_binder
  - id: drift-never-saturates
    section: "5.3.3"
    statement: "The drift does not converge on any accessible L."
    kind: interpretation
    untestable: "The paper's sizes, up to 160, cannot decide it. The target extended follows the drift to L = 2560."
    evidence: figures/tc_drift
