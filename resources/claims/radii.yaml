# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
kind: simulated
evidence: figures/radius_sweep
claims:
  - id: tc-r1
    section: "Table 3"
    statement: "T_c at r = 1."
    measure: radii/repeats/at/1/tc
    published: "0.251"
    evidence: tables/multiradius
  - id: peak-slope-r1
    section: "Table 6"
    statement: "The peak |dS/dT| at r = 1."
    measure: radii/at/1/peak_slope
    published: "97.5"
    evidence: tables/dsdt_peak
    remark: "The text does not give the step of its coarse sweep, so this is measured at the author's."
  - id: tc-r2
    section: "Table 3"
    statement: "T_c at r = 2."
    measure: radii/repeats/at/2/tc
    published: "0.332"
    evidence: tables/multiradius
  - id: peak-slope-r2
    section: "Table 6"
    statement: "The peak |dS/dT| at r = 2."
    measure: radii/at/2/peak_slope
    published: "61.0"
    evidence: tables/dsdt_peak
    remark: "The text does not give the step of its coarse sweep, so this is measured at the author's."
  - id: tc-r3
    section: "Table 3"
    statement: "T_c at r = 3."
    measure: radii/repeats/at/3/tc
    published: "0.334"
    evidence: tables/multiradius
  - id: peak-slope-r3
    section: "Table 6"
    statement: "The peak |dS/dT| at r = 3."
    measure: radii/at/3/peak_slope
    published: "57.9"
    evidence: tables/dsdt_peak
  - id: tc-r4
    section: "Table 3"
    statement: "T_c at r = 4."
    measure: radii/repeats/at/4/tc
    published: "0.347"
    evidence: tables/multiradius
  - id: peak-slope-r4
    section: "Table 6"
    statement: "The peak |dS/dT| at r = 4."
    measure: radii/at/4/peak_slope
    published: "52.8"
    evidence: tables/dsdt_peak
  - id: tc-r5
    section: "Table 3"
    statement: "T_c at r = 5."
    measure: radii/repeats/at/5/tc
    published: "0.374"
    evidence: tables/multiradius
  - id: peak-slope-r5
    section: "Table 6"
    statement: "The peak |dS/dT| at r = 5."
    measure: radii/at/5/peak_slope
    published: "43.5"
    evidence: tables/dsdt_peak
  - id: tc-r6
    section: "Table 3"
    statement: "T_c at r = 6."
    measure: radii/repeats/at/6/tc
    published: "0.403"
    evidence: tables/multiradius
  - id: peak-slope-r6
    section: "Table 6"
    statement: "The peak |dS/dT| at r = 6."
    measure: radii/at/6/peak_slope
    published: "39.1"
    evidence: tables/dsdt_peak
  - id: tc-law-amplitude
    section: "5.3.1"
    statement: "c in T_c = 1/2 − c·k^(−β)."
    measure: radii/repeats/amplitude
    published: "0.42"
  - id: tc-law-amplitude-error
    section: "5.3.1"
    statement: "The error of c in that law."
    readings:
      - words: "half a 95% interval, as labelled"
        measure: radii/repeats/amplitude_margin
      - words: "one standard error"
        measure: radii/repeats/amplitude_error
        excluded: "the paper calls it a 95% interval"
    published: "0.05"
  - id: tc-law-exponent
    section: "5.3.1"
    statement: "β in T_c = 1/2 − c·k^(−β)."
    measure: radii/repeats/exponent
    published: "0.26"
  - id: tc-law-exponent-error
    section: "5.3.1"
    statement: "The error of β in that law."
    readings:
      - words: "half a 95% interval, as labelled"
        measure: radii/repeats/exponent_margin
      - words: "one standard error"
        measure: radii/repeats/exponent_error
        excluded: "the paper calls it a 95% interval"
    published: "0.04"
  - id: tc-limit
    section: "5.3.1"
    statement: "T_c tends to 1/2 as k grows."
    kind: interpretation
    measure: radii/repeats/limit
    within: [0.5, 0.5]
    scale: 0.05
    remark: "The paper's fit assumes this limit, so it cannot confirm it."
  - id: peak-slope-falls
    section: "5.3.4"
    statement: "The peak |dS/dT| falls at every step in r."
    measure: radii/peak_rises
    within: [0, 0]
    claimed: "it never rises"
    found: "it rises at {} of the steps; runs of this size vary"
    evidence: tables/dsdt_peak
  - id: peak-slope-is-transition
    section: "5.3.4"
    statement: "The peak |dS/dT| belongs to the segregation transition, at all six radii."
    kind: interpretation
    measure: radii/peaks_on_rise
    within: [6, 6]
    matters: true
    remark: "Where S falls, at high T, nobody can settle: that is another transition. These slopes are one of the paper's three arguments for the wide radii."
    evidence: tables/dsdt_peak
    headline: true
    claimed: "at all 6 radii"
    found: "at {} of the 6 radii"
  - id: broadening
    section: "5.3.4"
    statement: "At L = 40 the segregation transition is broader at r = 3 to 6 than with the Moore neighbourhood."
    kind: interpretation
    readings:
      - words: "by the steepest rise of the mean S"
        measure: radii/repeats/broadening/over_moore/slope
      - words: "by the width of that rise"
        measure: radii/repeats/broadening/over_moore/width
      - words: "by the window in which trials segregate"
        measure: radii/repeats/broadening/over_moore/switch
    above: 1
    claimed: "broader at every such r"
    found: "the sharpest is {} times as broad"
    remark: "The paper defines sharpness by the slope of the mean S. This is one of its three arguments for the wide radii."
    evidence: tables/broadening
