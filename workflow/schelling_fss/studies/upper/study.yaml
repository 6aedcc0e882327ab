part: extended
position: 40
title: The upper transition
question: If agents demand too many like neighbours, nobody settles and segregation vanishes. Is that limit fixed?
experiments: [upper]
method: >-
  The tolerance at which the mean S falls through 1/2, for each radius, size and step cap, with
  the plateau rule off. Intervals include half a grid step.
figures:
  upper_transition: The fall of S at the largest size for each cap, and its place against the cap and against L.
tables:
  upper_transition: The place of the fall at the largest size and cap, and its shift for each doubling of either.
