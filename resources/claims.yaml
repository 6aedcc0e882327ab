# Every checkable statement of M. Rifaki, "Absence of critical scaling in the Schelling segregation
# model", in our words. docs/claims.md gives the rule that judges them.
#
#   measure    <fit>/<path in its JSON>
#   published  the paper's value as printed; its last digit sets the rounding, unless `rounding` does
#   within     a qualitative claim that the measure lies in this range
#   above, below   a qualitative claim of an effect: the measure lies on that side
#   untestable why this project cannot test it
#   headline   true for the claims of the abstract, which the report shows first


# The transition and its scaling
- id: runs
  section: "3.2"
  statement: "The main sweep has 12,500 runs."
  measure: scaling/runs
  published: "12500"
- id: tc
  section: "4.2"
  statement: "The weighted T_c of the five sizes."
  measure: scaling/tc
  published: "0.275"
  headline: true
- id: tc-error
  section: "4.2"
  statement: "The error of the weighted T_c."
  measure: scaling/tc_error
  published: "0.013"
- id: tc-L20
  section: "Table 1"
  statement: "T_c at L = 20."
  measure: scaling/by_size/20/tc
  published: "0.278"
- id: tc-error-L20
  section: "Table 1"
  statement: "The error of T_c at L = 20."
  measure: scaling/by_size/20/tc_error
  published: "0.031"
- id: tc-L40
  section: "Table 1"
  statement: "T_c at L = 40."
  measure: scaling/by_size/40/tc
  published: "0.278"
- id: tc-error-L40
  section: "Table 1"
  statement: "The error of T_c at L = 40."
  measure: scaling/by_size/40/tc_error
  published: "0.031"
- id: tc-L80
  section: "Table 1"
  statement: "T_c at L = 80."
  measure: scaling/by_size/80/tc
  published: "0.271"
- id: tc-error-L80
  section: "Table 1"
  statement: "The error of T_c at L = 80."
  measure: scaling/by_size/80/tc_error
  published: "0.037"
- id: tc-L160
  section: "Table 1"
  statement: "T_c at L = 160."
  measure: scaling/by_size/160/tc
  published: "0.278"
- id: tc-error-L160
  section: "Table 1"
  statement: "The error of T_c at L = 160."
  measure: scaling/by_size/160/tc_error
  published: "0.031"
- id: tc-L320
  section: "Table 1"
  statement: "T_c at L = 320."
  measure: scaling/by_size/320/tc
  published: "0.271"
- id: tc-error-L320
  section: "Table 1"
  statement: "The error of T_c at L = 320."
  measure: scaling/by_size/320/tc_error
  published: "0.024"
- id: no-drift
  section: "4.2"
  statement: "T_c does not drift with L."
  measure: scaling/tc_drift
  within: [0, 0]
  headline: true
- id: alpha
  section: "4.2"
  statement: "Var(S) at T_c goes as L to the power α."
  measure: scaling/alpha
  published: "-2.02"
  headline: true
- id: alpha-error
  section: "4.2"
  statement: "The error of α."
  measure: scaling/alpha_error
  published: "0.09"
- id: alpha-averaging
  section: "4.2"
  statement: "α agrees with the −2 of plain averaging."
  measure: scaling/alpha
  within: [-2, -2]
- id: gamma-over-nu
  section: "4.2"
  statement: "The exponent γ/ν of the peak of χ."
  measure: scaling/gamma_over_nu
  published: "-0.015"
  headline: true
- id: gamma-over-nu-error
  section: "4.2"
  statement: "The error of γ/ν."
  measure: scaling/gamma_over_nu_error
  published: "0.086"
- id: not-ising
  section: "Table 2"
  statement: "γ/ν is below the 2D Ising value."
  measure: scaling/gamma_over_nu
  below: 1.75
- id: chi-stops-growing
  section: "5.4"
  statement: "The peak of χ stops growing past L = 80."
  measure: scaling/late_gamma_over_nu
  within: [0, 0]
- id: beta
  section: "4.2"
  statement: "Above T_c, S grows with the exponent β."
  measure: scaling/beta
  published: "0.306"
- id: beta-error
  section: "4.2"
  statement: "The error of β."
  measure: scaling/beta_error
  published: "0.011"
- id: hyperscaling
  section: "4.2"
  statement: "The exponents violate hyperscaling."
  measure: scaling/hyperscaling_gap
  above: 0
- id: collapse-nu
  section: "4.2"
  statement: "The best collapse is at the end of the scan of ν, with no minimum inside."
  measure: scaling/scan/best_nu
  published: "3.00"
  headline: true
- id: collapse-monotonic
  section: "4.2"
  statement: "The collapse improves at every step in ν."
  measure: scaling/scan/rises
  within: [0, 0]
- id: steepening
  section: "4.2"
  statement: "S(T) steepens with L."
  measure: scaling/steepening
  above: 0
- id: binder-crossings
  section: "4.2"
  statement: "The Binder curves roughly cross in the transition region."
  measure: scaling/binder/changes_in_rise
  above: 0
- id: binder-no-fixed-point
  section: "4.2"
  statement: "The Binder curves have no common crossing."
  measure: scaling/binder/pairs_without_crossing
  above: 0
- id: binder-plateau
  section: "4.2"
  statement: "U4 settles at 2/3 above the transition."
  measure: scaling/binder/plateau
  published: "0.67"
- id: binder-midpoint-drift
  section: "5.4"
  statement: "Past L = 160 the Moore Binder midpoint drifts visibly."
  measure: scaling/binder/late_midpoint_drift
  above: 0
- id: window-width
  section: "4.1"
  statement: "S goes from mixed to segregated within this ΔT, at L = 80."
  measure: scaling/shape/width
  published: "0.05"
- id: window-centre
  section: "4.1"
  statement: "The rise of S is centred at this T, at L = 80."
  measure: scaling/shape/centre
  published: "0.25"
- id: mixed-s
  section: "4.1"
  statement: "S is near 0 at low T."
  measure: scaling/shape/segregation_lowest
  published: "0.0"
- id: mixed-interface
  section: "4.1"
  statement: "The interface density is near 0.5 at low T."
  measure: scaling/shape/interface_lowest
  published: "0.5"
- id: segregated-s
  section: "4.1"
  statement: "S is near 1 at high T."
  measure: scaling/shape/segregation_highest
  published: "1.0"
- id: segregated-interface
  section: "4.1"
  statement: "The interface density is near 0 at high T."
  measure: scaling/shape/interface_highest
  published: "0.0"
- id: one-stage
  section: "4.6"
  statement: "I and S change fastest at the same T."
  measure: scaling/shape/interface_lag
  within: [0, 0]
- id: alpha-boundary
  section: "5.3.2"
  statement: "α = −2 is the boundary to critical behaviour."
  untestable: "A matter of theory, and not right: −2 is plain averaging, and the critical 2D Ising model has α = −1/4. The target extended measures that."
- id: binder-disordered
  section: "5.3.3"
  statement: "U4 = 2/3 is the disordered limit, so the mixed lattices of r = 6 at L = 160 have it."
  measure: binder_drift/at/6/mixed
  published: "0.67"

# Pictures and dynamics
- id: intermingled
  section: "4.1"
  statement: "At T = 0.2 the types are intermingled: no domain spans the lattice in most trials."
  measure: snapshots/at/0.2/spanning
  below: 0.5
- id: spanning
  section: "4.1"
  statement: "At T = 0.5 domains span the lattice in most trials."
  measure: snapshots/at/0.5/spanning
  above: 0.5
- id: density-shift
  section: "4.1"
  statement: "The transition tolerance rises with the density."
  measure: phase/boundary_slope
  above: 0
- id: sharp-boundary
  section: "4.1"
  statement: "The phase boundary is sharp at every density: S rises by half within twice the paper's window of 0.05."
  measure: phase/largest_width
  within: [0, 0.1]
- id: steps-030
  section: "4.3"
  statement: "At T = 0.3 the lattice settles within 20 steps."
  measure: convergence/at/0.3/steps
  within: [0, 20]
- id: steps-060
  section: "4.3"
  statement: "At T = 0.6 the lattice settles in about 200 steps."
  measure: convergence/at/0.6/steps
  published: "200"
  rounding: 100

# Dissimilarity
- id: near-null
  section: "4.4"
  statement: "At T = 0.2, D(r) is barely above the null: by a quarter at most."
  measure: dissimilarity/at/0.2/over_null
  within: [1, 1.25]
- id: slower-decay
  section: "4.4"
  statement: "D(r) decays more slowly at high T."
  measure: dissimilarity/slope_change
  above: 0
- id: length-030
  section: "4.4"
  statement: "r* at T = 0.3, where D falls to 1/e as the text says."
  measure: dissimilarity/at/0.3/length
  published: "3"
- id: half-length-030
  section: "4.4"
  statement: "r* at T = 0.3, where D falls to 1/2 as in the author's code."
  measure: dissimilarity/at/0.3/half_length
  published: "3"
- id: length-060
  section: "4.4"
  statement: "r* at T = 0.6, where D falls to 1/e as the text says."
  measure: dissimilarity/at/0.6/length
  published: "6"
- id: half-length-060
  section: "4.4"
  statement: "r* at T = 0.6, where D falls to 1/2 as in the author's code."
  measure: dissimilarity/at/0.6/half_length
  published: "6"
- id: finite-length
  section: "5.5"
  statement: "r* stays within about 6 spacings near T_c."
  measure: dissimilarity/largest_near_tc
  within: [0, 6.5]
  headline: true

# The staircase and its smoothing
- id: staircase
  section: "2.3"
  statement: "For one seed, S changes only at elements of F_8."
  measure: staircase/stray_steps
  within: [0, 0]
  headline: true
- id: smallest-gap
  section: "3.2"
  statement: "The smallest gap of F_8."
  measure: theory/smallest_gap
  published: "0.018"
- id: noise-below-gap
  section: "3.2"
  statement: "The noise σ = 0.02 is below the smallest gap of F_8."
  measure: steps/noise_over_gap
  below: 1
- id: erf-width
  section: "App. D"
  statement: "The shared width σ_eff of seven error functions."
  measure: steps/width
  published: "0.032"
- id: erf-r2
  section: "App. D"
  statement: "R² of seven error functions."
  measure: steps/r_squared
  published: "0.999"
- id: weight-1-8
  section: "App. D"
  statement: "The weight of the step at 1/8."
  measure: steps/weights/1_8
  published: "0.12"
- id: weight-1-4
  section: "App. D"
  statement: "The weight of the step at 1/4."
  measure: steps/weights/1_4
  published: "0.27"
- id: weight-3-8
  section: "App. D"
  statement: "The weight of the step at 3/8."
  measure: steps/weights/3_8
  published: "0.19"
- id: weight-1-2
  section: "App. D"
  statement: "The weight of the step at 1/2."
  measure: steps/weights/1_2
  published: "0.22"
- id: single-erf
  section: "App. D"
  statement: "R² of a single error function."
  measure: steps/single/r_squared
  published: "0.265"
- id: double-erf
  section: "App. D"
  statement: "R² of two error functions."
  measure: steps/double/r_squared
  published: "0.997"
- id: predicted-weight
  section: "App. D"
  statement: "The predicted weight of the step at 1/4."
  measure: steps/predicted/1_4
  published: "0.037"
- id: predicted-ranking
  section: "App. D"
  statement: "Δφ/(1 − R) ranks the two largest step weights correctly."
  measure: steps/top_two_ranked
  within: [2, 2]
- id: largest-steps
  section: "App. A"
  statement: "The largest steps of S are those at 1/4 and 3/8."
  measure: steps/quarter_and_three_eighths_lead
  within: [2, 2]
- id: noise-share
  section: "3.2"
  statement: "The share of σ_eff² that is due to the noise."
  measure: steps/noise_share
  published: "0.39"
- id: ensemble-width
  section: "3.2"
  statement: "σ_ens, from σ_eff² = σ² + σ_ens²."
  measure: steps/ensemble_width
  published: "0.025"
- id: noiseless-width
  section: "3.2"
  statement: "Without noise the steps of S(T) keep this width."
  measure: steps/noiseless/width
  published: "0.025"
- id: ensemble-smoothing
  section: "App. A"
  statement: "Averaging over lattices smooths the noiseless steps, so that S also rises between them."
  measure: steps/noiseless/flatness
  above: 0
- id: width-independent-of-size
  section: "5.2"
  statement: "σ_eff does not depend on L."
  measure: steps/width_growth
  within: [0, 0]
- id: rescaling
  section: "5.2"
  statement: "S is a function of the scaled distance to the nearest threshold: that explains most of its variation."
  measure: steps/rescaling/r_squared
  above: 0.5

# Mean-field theory
- id: phi-024
  section: "App. C"
  statement: "φ at T = 0.24."
  measure: theory/at/0.24/phi
  published: "0.062"
- id: phi-026
  section: "App. C"
  statement: "φ at T = 0.26."
  measure: theory/at/0.26/phi
  published: "0.110"
- id: phi-030
  section: "App. C"
  statement: "φ at T = 0.3."
  measure: theory/at/0.3/phi
  published: "0.173"
- id: branching-024
  section: "App. C"
  statement: "R at T = 0.24."
  measure: theory/at/0.24/branching
  published: "0.29"
- id: branching-025
  section: "2.4"
  statement: "R at T = 0.25."
  measure: theory/at/0.25/branching
  published: "0.29"
- id: branching-030
  section: "2.4"
  statement: "R at T = 0.3."
  measure: theory/at/0.3/branching
  published: "0.37"
- id: volume-024
  section: "App. C"
  statement: "V at T = 0.24."
  measure: theory/at/0.24/volume
  published: "0.087"
- id: volume-025
  section: "2.4"
  statement: "V at T = 0.25."
  measure: theory/at/0.25/volume
  published: "0.087"
- id: volume-030
  section: "2.4"
  statement: "V at T = 0.3."
  measure: theory/at/0.3/volume
  published: "0.276"
- id: branching-0375
  section: "2.4"
  statement: "R exceeds 0.6 at T = 0.375."
  measure: theory/at/0.375/branching
  above: 0.6
- id: subcritical
  section: "2.4"
  statement: "Cascades are subcritical: R < 1 up to T = 1/2."
  measure: theory/largest_branching
  below: 1
- id: volume-ratio
  section: "2.4"
  statement: "V grows threefold from T = 0.25 to 0.3."
  measure: theory/volume_ratio
  published: "3"
- id: p1
  section: "App. C"
  statement: "p_1, the chance that 1 of the 8 neighbouring sites is occupied."
  measure: theory/occupancy/1
  published: "7.2e-6"
- id: p2
  section: "App. C"
  statement: "p_2, the chance that 2 of the 8 neighbouring sites are occupied."
  measure: theory/occupancy/2
  published: "2.3e-4"
- id: p3
  section: "App. C"
  statement: "p_3, the chance that 3 of the 8 neighbouring sites are occupied."
  measure: theory/occupancy/3
  published: "0.0041"
- id: p4
  section: "App. C"
  statement: "p_4, the chance that 4 of the 8 neighbouring sites are occupied."
  measure: theory/occupancy/4
  published: "0.0459"
- id: p5
  section: "App. C"
  statement: "p_5, the chance that 5 of the 8 neighbouring sites are occupied."
  measure: theory/occupancy/5
  published: "0.149"
- id: p6
  section: "App. C"
  statement: "p_6, the chance that 6 of the 8 neighbouring sites are occupied."
  measure: theory/occupancy/6
  published: "0.298"
- id: p7
  section: "App. C"
  statement: "p_7, the chance that 7 of the 8 neighbouring sites are occupied."
  measure: theory/occupancy/7
  published: "0.383"
- id: p8
  section: "App. C"
  statement: "p_8, the chance that 8 of the 8 neighbouring sites are occupied."
  measure: theory/occupancy/8
  published: "0.430"
- id: sparse-neighbourhoods
  section: "App. C"
  statement: "p_1 + p_2 + p_3 is below 0.005."
  measure: theory/sparse_occupancy
  below: 0.005
- id: q4-024
  section: "App. C"
  statement: "q_4 at T = 0.24."
  measure: theory/unsatisfied_given/0.24/4
  published: "0.0625"
- id: q5-024
  section: "App. C"
  statement: "q_5 at T = 0.24."
  measure: theory/unsatisfied_given/0.24/5
  published: "0.1875"
- id: q6-024
  section: "App. C"
  statement: "q_6 at T = 0.24."
  measure: theory/unsatisfied_given/0.24/6
  published: "0.1094"
- id: q7-024
  section: "App. C"
  statement: "q_7 at T = 0.24."
  measure: theory/unsatisfied_given/0.24/7
  published: "0.0625"
- id: q8-024
  section: "App. C"
  statement: "q_8 at T = 0.24."
  measure: theory/unsatisfied_given/0.24/8
  published: "0.0352"
- id: q4-026
  section: "App. C"
  statement: "q_4 at T = 0.26."
  measure: theory/unsatisfied_given/0.26/4
  published: "0.3125"
- id: q8-026
  section: "App. C"
  statement: "q_8 at T = 0.26."
  measure: theory/unsatisfied_given/0.26/8
  published: "0.1445"
- id: phi-jump
  section: "App. C"
  statement: "The jump of φ at 1/4."
  measure: theory/quarter_jump
  published: "0.048"
- id: phi-jump-full
  section: "App. C"
  statement: "The part of the jump of φ at 1/4 that comes from agents with 8 neighbours."
  measure: theory/quarter_jump_full
  published: "0.047"
- id: phi-largest-jump
  section: "App. C"
  statement: "φ has its largest jump at this T."
  measure: theory/largest_jump_at
  published: "0.25"
- id: cascade-extent
  section: "5.5"
  statement: "The extent 1/√(1 − R) of a cascade at T = 0.3."
  measure: theory/cascade_extent
  published: "1.3"
- id: absorbing-state
  section: "App. B"
  statement: "One vacancy is enough for an absorbing state at any T up to 1; here on a 4 × 4 lattice."
  measure: theory/absorbing/4
  within: [1, 1]

# Cascades
- id: cascade-agreement
  section: "2.4"
  statement: "At T ≤ 0.325 the mean cascade size is within 15% of 1/(1 − R)."
  measure: cascades/largest_miss
  within: [0, 0.15]
  headline: true
- id: cascade-lowest-ratio
  section: "2.4"
  statement: "The smallest measured / predicted cascade size at T ≤ 0.325."
  measure: cascades/lowest_ratio
  published: "0.85"
- id: cascade-highest-ratio
  section: "2.4"
  statement: "The largest measured / predicted cascade size at T ≤ 0.325."
  measure: cascades/highest_ratio
  published: "1.09"
- id: cascade-overprediction
  section: "2.4"
  statement: "At every T ≥ 0.375 the predicted cascade size is about twice the measured one."
  measure: cascades/least_excess
  published: "2"
- id: cascade-median
  section: "2.4"
  statement: "The median cascade size is 1 at every T."
  measure: cascades/largest_median
  within: [1, 1]

# Heterogeneous tolerance
- id: beta-tail
  section: "5.6"
  statement: "A spread of thresholds (κ = 2) leaves more agents unsatisfied at a mean of 1/4."
  measure: theory/heterogeneous_excess
  above: 0
- id: beta-shift
  section: "App. F"
  statement: "A wide spread of thresholds moves the transition to a lower mean."
  measure: heterogeneous/shift
  below: 0
  headline: true
- id: beta-sharpening
  section: "App. F"
  statement: "The transition sharpens with κ."
  measure: heterogeneous/sharpening
  above: 0
- id: tc-kappa-1
  section: "App. F"
  statement: "T_c at κ = 1."
  measure: heterogeneous/at/1/tc
  published: "0.25"
- id: tc-kappa-50
  section: "App. F"
  statement: "T_c at κ = 50."
  measure: heterogeneous/at/50/tc
  published: "0.40"
- id: tc-kappa-saturates
  section: "App. F"
  statement: "T_c saturates past κ = 50."
  measure: heterogeneous/saturation
  within: [0, 0]
- id: tc-kappa-limit
  section: "App. F"
  statement: "At κ = 100, T_c has reached the homogeneous value, to within the paper's window of 0.05."
  measure: heterogeneous/gap_to_baseline
  within: [-0.05, 0.05]

# Wider neighbourhoods
- id: neighbours-r1
  section: "Table 3"
  statement: "k at r = 1."
  measure: theory/radii/1/neighbours
  published: "8"
- id: spectrum-r1
  section: "Table 3"
  statement: "The size of F_k at r = 1."
  measure: theory/radii/1/spectrum
  published: "23"
- id: tc-r1
  section: "Table 3"
  statement: "T_c at r = 1."
  measure: radii/at/1/tc
  published: "0.251"
- id: peak-slope-r1
  section: "Table 6"
  statement: "The peak |dS/dT| at r = 1."
  measure: radii/at/1/peak_slope
  published: "97.5"
- id: neighbours-r2
  section: "Table 3"
  statement: "k at r = 2."
  measure: theory/radii/2/neighbours
  published: "24"
- id: spectrum-r2
  section: "Table 3"
  statement: "The size of F_k at r = 2."
  measure: theory/radii/2/spectrum
  published: "181"
- id: tc-r2
  section: "Table 3"
  statement: "T_c at r = 2."
  measure: radii/at/2/tc
  published: "0.332"
- id: peak-slope-r2
  section: "Table 6"
  statement: "The peak |dS/dT| at r = 2."
  measure: radii/at/2/peak_slope
  published: "61.0"
- id: neighbours-r3
  section: "Table 3"
  statement: "k at r = 3."
  measure: theory/radii/3/neighbours
  published: "48"
- id: spectrum-r3
  section: "Table 3"
  statement: "The size of F_k at r = 3."
  measure: theory/radii/3/spectrum
  published: "713"
- id: tc-r3
  section: "Table 3"
  statement: "T_c at r = 3."
  measure: radii/at/3/tc
  published: "0.334"
- id: peak-slope-r3
  section: "Table 6"
  statement: "The peak |dS/dT| at r = 3."
  measure: radii/at/3/peak_slope
  published: "57.9"
- id: neighbours-r4
  section: "Table 3"
  statement: "k at r = 4."
  measure: theory/radii/4/neighbours
  published: "80"
- id: spectrum-r4
  section: "Table 3"
  statement: "The size of F_k at r = 4."
  measure: theory/radii/4/spectrum
  published: "1967"
- id: tc-r4
  section: "Table 3"
  statement: "T_c at r = 4."
  measure: radii/at/4/tc
  published: "0.347"
- id: peak-slope-r4
  section: "Table 6"
  statement: "The peak |dS/dT| at r = 4."
  measure: radii/at/4/peak_slope
  published: "52.8"
- id: neighbours-r5
  section: "Table 3"
  statement: "k at r = 5."
  measure: theory/radii/5/neighbours
  published: "120"
- id: spectrum-r5
  section: "Table 3"
  statement: "The size of F_k at r = 5."
  measure: theory/radii/5/spectrum
  published: "4387"
- id: tc-r5
  section: "Table 3"
  statement: "T_c at r = 5."
  measure: radii/at/5/tc
  published: "0.374"
- id: peak-slope-r5
  section: "Table 6"
  statement: "The peak |dS/dT| at r = 5."
  measure: radii/at/5/peak_slope
  published: "43.5"
- id: neighbours-r6
  section: "Table 3"
  statement: "k at r = 6."
  measure: theory/radii/6/neighbours
  published: "168"
- id: spectrum-r6
  section: "Table 3"
  statement: "The size of F_k at r = 6."
  measure: theory/radii/6/spectrum
  published: "8611"
- id: tc-r6
  section: "Table 3"
  statement: "T_c at r = 6."
  measure: radii/at/6/tc
  published: "0.403"
- id: peak-slope-r6
  section: "Table 6"
  statement: "The peak |dS/dT| at r = 6."
  measure: radii/at/6/peak_slope
  published: "39.1"
- id: tc-law-amplitude
  section: "5.3.1"
  statement: "c in T_c = 1/2 − c·k^(−β)."
  measure: radii/amplitude
  published: "0.42"
- id: tc-law-exponent
  section: "5.3.1"
  statement: "β in T_c = 1/2 − c·k^(−β)."
  measure: radii/exponent
  published: "0.26"
- id: peak-slope-falls
  section: "5.3.4"
  statement: "The peak |dS/dT| falls at every step in r."
  measure: radii/peak_rises
  within: [0, 0]
- id: peak-slope-is-transition
  section: "5.3.4"
  statement: "The peak |dS/dT| belongs to the segregation transition, at all six radii."
  measure: radii/peaks_on_rise
  within: [6, 6]
- id: broadening
  section: "5.3.4"
  statement: "The segregation transition broadens with r."
  measure: radii/rising_trend
  below: 0
  headline: true
- id: cost-ratio
  section: "5.3.2"
  statement: "A step at r = 6 costs this many times one at r = 4, if cost goes as k."
  measure: theory/cost_ratio
  published: "21"
- id: cpu-hours
  section: "5.3.2"
  statement: "The study at r = 4 took about 1,000 CPU hours."
  untestable: "It describes the author's code and machines."

# The variance trajectory
- id: variance-r4-L40
  section: "Table 4"
  statement: "Var(S) at r = 4, L = 40."
  measure: variance/at/4/by_size/40/variance
  published: "0.066"
- id: variance-r4-L80
  section: "Table 4"
  statement: "Var(S) at r = 4, L = 80."
  measure: variance/at/4/by_size/80/variance
  published: "0.116"
- id: variance-r4-L160
  section: "Table 4"
  statement: "Var(S) at r = 4, L = 160."
  measure: variance/at/4/by_size/160/variance
  published: "0.012"
- id: variance-r4-L320
  section: "Table 4"
  statement: "Var(S) at r = 4, L = 320."
  measure: variance/at/4/by_size/320/variance
  published: "0.00027"
- id: variance-r5-L40
  section: "5.3.2"
  statement: "Var(S) at r = 5, L = 40."
  measure: variance/at/5/by_size/40/variance
  published: "0.100"
- id: variance-r5-L80
  section: "5.3.2"
  statement: "Var(S) at r = 5, L = 80."
  measure: variance/at/5/by_size/80/variance
  published: "0.044"
- id: variance-r5-L160
  section: "5.3.2"
  statement: "Var(S) at r = 5, L = 160."
  measure: variance/at/5/by_size/160/variance
  published: "0.0006"
- id: octave-r4-L80
  section: "Table 4"
  statement: "The slope of Var(S) from L = 40 to 80 at r = 4."
  measure: variance/at/4/by_size/80/slope
  published: "0.81"
- id: octave-r4-L160
  section: "Table 4"
  statement: "The slope of Var(S) from L = 80 to 160 at r = 4."
  measure: variance/at/4/by_size/160/slope
  published: "-3.27"
- id: octave-r4-L320
  section: "Table 4"
  statement: "The slope of Var(S) from L = 160 to 320 at r = 4."
  measure: variance/at/4/by_size/320/slope
  published: "-5.46"
- id: alpha-r4-positive
  section: "5.3.2"
  statement: "At r = 4, α from L = 40 and 80 alone is above 0."
  measure: variance/at/4/by_size/80/alpha
  above: 0
- id: alpha-r4-L160
  section: "5.3.2"
  statement: "α up to L = 160 at r = 4."
  measure: variance/at/4/by_size/160/alpha
  published: "-1.23"
- id: alpha-r4-L320
  section: "Table 4"
  statement: "α up to L = 320 at r = 4."
  measure: variance/at/4/by_size/320/alpha
  published: "-2.70"
  headline: true
- id: alpha-r4-below
  section: "5.3.2"
  statement: "At r = 4, α up to L = 320 is below −2."
  measure: variance/at/4/by_size/320/alpha
  below: -2
- id: alpha-r5-L160
  section: "5.3.2"
  statement: "α up to L = 160 at r = 5."
  measure: variance/at/5/by_size/160/alpha
  published: "-3.74"
- id: mean-r4-L40
  section: "5.3.2"
  statement: "The mean S at r = 4, L = 40."
  measure: variance/at/4/by_size/40/mean
  published: "0.15"
- id: mean-r4-L80
  section: "5.3.2"
  statement: "The mean S at r = 4, L = 80."
  measure: variance/at/4/by_size/80/mean
  published: "0.52"
- id: variance-r5-small
  section: "5.3.2"
  statement: "At r = 5, Var(S) at L = 160 is below 0.001."
  measure: variance/at/5/by_size/160/variance
  below: 0.001
- id: alpha-r5-steep
  section: "5.3.2"
  statement: "At r = 5, α up to L = 160 is below −3."
  measure: variance/at/5/by_size/160/alpha
  below: -3
- id: alpha-r5-L320
  section: "5.3.2"
  statement: "At r = 5, adding L = 320 leaves α below −2."
  measure: variance/at/5/by_size/320/alpha
  below: -2
- id: variance-r6-small
  section: "5.3.2"
  statement: "At r = 6, Var(S) at L = 160 is below 0.001."
  measure: variance/at/6/by_size/160/variance
  below: 0.001
- id: alpha-r6-steep
  section: "5.3.2"
  statement: "At r = 6, α up to L = 160 is below −3."
  measure: variance/at/6/by_size/160/alpha
  below: -3
- id: alpha-r6-L320
  section: "5.3.2"
  statement: "At r = 6, adding L = 320 leaves α below −2."
  measure: variance/at/6/by_size/320/alpha
  below: -2

# Binder cumulants of the dense radii
- id: no-crossing-r3
  section: "5.3.3"
  statement: "At r = 3 no two Binder curves cross significantly."
  measure: binder_drift/at/3/significant_crossings
  within: [0, 0]
- id: drift-r3
  section: "5.3.3"
  statement: "At r = 3 the midpoint falls with each doubling up to L = 160."
  measure: binder_drift/at/3/smallest_shift
  below: 0
- id: no-crossing-r4
  section: "5.3.3"
  statement: "At r = 4 no two Binder curves cross significantly."
  measure: binder_drift/at/4/significant_crossings
  within: [0, 0]
- id: drift-r4
  section: "5.3.3"
  statement: "At r = 4 the midpoint falls with each doubling up to L = 160."
  measure: binder_drift/at/4/smallest_shift
  below: 0
- id: no-crossing-r5
  section: "5.3.3"
  statement: "At r = 5 no two Binder curves cross significantly."
  measure: binder_drift/at/5/significant_crossings
  within: [0, 0]
- id: drift-r5
  section: "5.3.3"
  statement: "At r = 5 the midpoint falls with each doubling up to L = 160."
  measure: binder_drift/at/5/smallest_shift
  below: 0
- id: no-crossing-r6
  section: "5.3.3"
  statement: "At r = 6 no two Binder curves cross significantly."
  measure: binder_drift/at/6/significant_crossings
  within: [0, 0]
- id: drift-r6
  section: "5.3.3"
  statement: "At r = 6 the midpoint falls with each doubling up to L = 160."
  measure: binder_drift/at/6/smallest_shift
  below: 0
- id: no-crossing
  section: "5.3.3"
  statement: "At r = 3 to 6 no two Binder curves cross significantly."
  measure: binder_drift/significant_crossings
  within: [0, 0]
  headline: true
- id: no-crossing-at-all
  section: "5.3.3"
  statement: "At r = 3 to 6 no two Binder curves cross at all, even by noise."
  measure: binder_drift/sign_changes
  within: [0, 0]
- id: midpoint-r4-L40
  section: "Table 5"
  statement: "The U4 = 0.5 midpoint at r = 4, L = 40."
  measure: binder_drift/at/4/by_size/40/midpoint
  published: "0.362"
- id: midpoint-r4-L80
  section: "Table 5"
  statement: "The U4 = 0.5 midpoint at r = 4, L = 80."
  measure: binder_drift/at/4/by_size/80/midpoint
  published: "0.348"
- id: midpoint-r4-L160
  section: "Table 5"
  statement: "The U4 = 0.5 midpoint at r = 4, L = 160."
  measure: binder_drift/at/4/by_size/160/midpoint
  published: "0.341"
- id: shift-r4
  section: "Table 5"
  statement: "The shift of the midpoint from L = 80 to 160 at r = 4."
  measure: binder_drift/at/4/last_shift
  published: "-0.007"
- id: midpoint-r5-L40
  section: "Table 5"
  statement: "The U4 = 0.5 midpoint at r = 5, L = 40."
  measure: binder_drift/at/5/by_size/40/midpoint
  published: "0.384"
- id: midpoint-r5-L80
  section: "Table 5"
  statement: "The U4 = 0.5 midpoint at r = 5, L = 80."
  measure: binder_drift/at/5/by_size/80/midpoint
  published: "0.362"
- id: midpoint-r5-L160
  section: "Table 5"
  statement: "The U4 = 0.5 midpoint at r = 5, L = 160."
  measure: binder_drift/at/5/by_size/160/midpoint
  published: "0.353"
- id: shift-r5
  section: "Table 5"
  statement: "The shift of the midpoint from L = 80 to 160 at r = 5."
  measure: binder_drift/at/5/last_shift
  published: "-0.009"
- id: midpoint-r6-L40
  section: "Table 5"
  statement: "The U4 = 0.5 midpoint at r = 6, L = 40."
  measure: binder_drift/at/6/by_size/40/midpoint
  published: "0.404"
- id: midpoint-r6-L80
  section: "Table 5"
  statement: "The U4 = 0.5 midpoint at r = 6, L = 80."
  measure: binder_drift/at/6/by_size/80/midpoint
  published: "0.380"
- id: midpoint-r6-L160
  section: "Table 5"
  statement: "The U4 = 0.5 midpoint at r = 6, L = 160."
  measure: binder_drift/at/6/by_size/160/midpoint
  published: "0.367"
- id: shift-r6
  section: "Table 5"
  statement: "The shift of the midpoint from L = 80 to 160 at r = 6."
  measure: binder_drift/at/6/last_shift
  published: "-0.013"
- id: binder-error
  section: "5.3.3"
  statement: "The standard error of U4 at a point."
  measure: binder_drift/typical_error
  published: "0.004"
- id: drift-never-saturates
  section: "5.3.3"
  statement: "The drift does not converge on any accessible L."
  untestable: "The paper's sizes, up to 160, cannot decide it. The target extended follows the drift to L = 2560."

# Move counts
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
  statement: "The spread of the moves collapses at r ≥ 5: to less than half that at r = 4."
  measure: moves/spread_ratio
  below: 0.5
  headline: true

# The small-lattice study
- id: small-alpha
  section: "5.4"
  statement: "α on L = 20 to 60 without noise."
  measure: small/alpha
  published: "-2.22"
- id: small-gamma
  section: "5.4"
  statement: "γ/ν = 2 + α on L = 20 to 60."
  measure: small/two_plus_alpha
  published: "-0.22"
- id: small-not-ising
  section: "5.4"
  statement: "On L = 20 to 60, γ/ν is below the 2D Ising value."
  measure: small/two_plus_alpha
  below: 1.75
- id: small-cumulant
  section: "5.4"
  statement: "U4 of L = 50 and 60 at T = 0.285."
  measure: small/quoted_cumulant
  published: "0.662"
- id: small-erf
  section: "5.4"
  statement: "R² of a single error function at L = 60."
  measure: small/single_r_squared
  published: "0.967"
- id: gauvin-setup
  section: "5.4"
  statement: "The small-lattice study repeats the set-up of Gauvin et al."
  untestable: "We have not read that paper. Second-hand accounts give it open boundaries and moves only to satisfying vacancies, which would be another model."
