"""Every number that the diagnosis decides by, with its reason.

docs/reference/diagnosis.md gives the rule.
Exponents are those of L, as shares of the dimension d. So 1 is growth with the number of sites.
"""


# ---- Noise ----

# Standard errors by which an estimate must pass a bound: its 95% interval.
CLEARLY = 2.0
# The same for tests that search a whole grid or would overturn a verdict: 1 in 4,000 by chance.
BY_CHANCE = 3.5
# Standard errors that a slope or a bend must span, so that choosing the largest hardly biases it.
SIGNAL = 12.0
# A share of the whole change of the mean that no user would call a difference.
NEGLIGIBLE = 0.01
# And one that anybody would see in a plot: as a step, or as a baseline other than 0.
NOTICEABLE = 0.08

# ---- Enough data ----

# Two sizes give an exponent, and a third shows whether it lasts.
FEWEST_SIZES = 3
# The factor from the smallest size to the largest. Over less, ln L passes for a power.
LEAST_SPAN = 2
# Values of x at each size: three for a bend, and one to compare with on either side.
FEWEST_POINTS = 5
# The same for `smooth` and `continuous`. On fewer, a kink or a jump passes for ordinary bending.
ENOUGH_POINTS = 8
# Independent trials at a point. Fewer do not show how large the errors are.
ENOUGH_TRIALS = 10

# ---- Flaws and signs ----

# A row is a stray this many times the 10% to 90% range beyond that range: 9σ for a Gaussian.
STRAY = 3.0
# A single value this many times the range of all others away is a code, such as −999.
CODE = 100.0
# More than this share of the trials near the transition, if cut short, can feign its kind.
CUT_SHORT = 0.2
# The share of ordered trials that must have the rarer sign, for y to count as signed.
BOTH_SIGNS = 0.15
# Ordered trials keep a distance from the centre: their ⟨|m|⟩ / √⟨m²⟩ is above this. Noise has 0.8.
ORDERED = 0.87

# ---- Is there a transition? ----

# The least growth of a slope or a bend that counts. The Curie–Weiss slope has 1/4.
GROWTH = 0.1
# The same for the peak of χ. The random graph's has 1/3.
# A slope that grows more slowly than this is no jump, which narrows with 1/2 or more.
FAST_GROWTH = 0.25
# Growth above this forbids `smooth`. A logarithm, as of the Ising energy, reaches it.
CREEP = 0.05
# A crossover's exponent falls below this share of itself from the smaller to the larger sizes.
SLOWING = 0.6
# A corner or step is too sharp for the grid if it is this many times anything else on the curve.
LONE = 3.0
# So is a rise of which two neighbouring grid intervals hold this share.
STEP = 0.75
# `smooth` needs the difference of the sizes to this share of the change. More noise hides a kink.
PRECISE = 0.025
# Smooth curves converge as 1/L. The next order may change the shape of their difference by this.
SECOND_ORDER = 0.3

# ---- Of what kind? ----

# Above this separation the trials form two states. It is 2.8 for a Gaussian, and 3.3 to 4.6 at the
# critical points of the tuning systems.
TWO_STATES = 4.9
# Above this skewness, the variance comes from a state that holds under 7% of the trials.
RARE_STATE = 3.4
# The least β/ν that corrections to scaling do not feign. 2D percolation has 0.05.
SHRINKS = 0.02
# At a jump, they feign up to this much: 0.04 for the 8-state Potts model, 0.05 for a 3-core's gap.
JUMP_SHRINKS = 0.08
# No jump feigns this much, not even the collapse of a 3-core. Directed percolation has 0.25.
SHRINKS_FAST = 0.15
# With a small β/ν, 1/ν must be below the first for a critical point, and above the second for a
# jump, which has 1. The 5-state Potts model has 0.8 on small lattices.
CRITICAL_A, JUMP_A = 0.75, 0.85
# A mean of N sites fluctuates as N^(−1/2). A jump whose place varies between trials narrows so.
WANDERING = 0.5
# A collapse with a larger reduced χ² is rejected; with half of it, if small sizes were dropped.
BAD_QUALITY = 10.0
# A factor beyond chance: by which a baseline other than 0 lowers χ², or scatter exceeds errors.
FAIR = 1.5
# Squared errors that correlate this well with p (1 − p) come from trials that take two values.
BINOMIAL = 0.7
# Below a BKT transition the order falls with an exponent under this share of the collapse's β/ν.
CRITICAL_PHASE = 0.75

# ---- Intervals ----

# The safety factor on a distance that is extrapolated, or read off the grid.
MARGIN = 1.5
# The size of an ordinary correction to scaling, set so that the intervals of 1/ν of the tuning
# systems hold their known values over 90% of the time.
CORRECTION = 0.8
