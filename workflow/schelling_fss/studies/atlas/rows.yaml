# What the page says of each row's rules. It holds no result.
paper_r1: >-
  The paper's model: an unsatisfied agent moves to any vacancy, and has eight neighbours.
mesa: >-
  Mesa's example: the paper's rules with an open edge, and an agent without neighbours moves on.
agents_jl: >-
  The Agents.jl benchmark: agents take turns, and want a number of like neighbours, not a share.
schelling_1971: >-
  Schelling's own rules, from second-hand accounts: move to the nearest vacancy that satisfies.
gauvin_resting: >-
  gauvin_dense with one key changed: a satisfied agent stays where it is.
paper_r5: >-
  The paper's model with 120 neighbours.
gauvin_dense: >-
  Gauvin, Vannimenus and Nadal, from second-hand accounts: everyone keeps moving, to any vacancy
  that satisfies. Few vacancies, and small lattices like theirs.
gauvin_dense_large: >-
  gauvin_dense on larger lattices, for the same number of steps.
gauvin_dilute: >-
  The same rules with about half of the sites vacant. The density is the control, so no noise is needed.
gauvin_dilute_large: >-
  gauvin_dilute on larger lattices, for the same number of steps.
lattice_gas: >-
  The control: one type, half filling and four neighbours make noisy choice the Ising model exactly.
logit_linear: >-
  Noisy choice with two types and vacancies. Each like neighbour adds to the utility, so the steady
  state is a Gibbs state.
logit_threshold: >-
  Noisy choice with Schelling's all-or-nothing utility. A mover ignores what it does to others, and
  no energy is known to govern the steady state.
