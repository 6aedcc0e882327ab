# What the page says of each row. It holds no result. `like` names the class in exact.py whose
# exponents the row is compared with, if it turns out to be critical.
paper_r1:
  title: The paper's model
  rule: An agent with too few like neighbours, of up to eight, moves to any vacancy.
netlogo:
  title: NetLogo's Segregation
  rule: An unhappy agent wanders in random strides until it stands on an empty site.
mesa:
  title: Mesa's example
  rule: The paper's model in a town with edges, where an agent without neighbours moves on.
agents_jl:
  title: The Agents.jl benchmark
  rule: Agents take turns, and want a number of like neighbours instead of a share.
schelling_1971:
  title: Schelling's own rules
  rule: An unhappy agent moves to the nearest vacancy that satisfies it. Known to us second-hand.
gauvin_resting:
  title: Choosy movers
  rule: An unhappy agent moves to any vacancy that satisfies it. Happy agents stay.
three_groups:
  title: Three groups
  rule: The paper's model with three groups of equal size.
paper_r5:
  title: Wide neighbourhoods
  rule: The paper's model with 120 neighbours, and with nearly equal thresholds.
percolation:
  title: A majority that links up
  rule: The paper's model with a majority of 60%. Does one of its clusters span the town?
  like: percolation
absorbing:
  title: Demanding agents in a sparse town
  rule: The paper's model with agents who accept no unlike neighbour. Does the moving ever stop?
  like: mean_field_absorbing
gauvin_dense:
  title: Restless agents, few vacancies
  rule: >-
    Everyone keeps moving, to any vacancy that satisfies. The model of Gauvin, Vannimenus and
    Nadal, known to us second-hand, on small lattices like theirs.
  like: ising
gauvin_dense_large:
  title: Restless agents, few vacancies, larger towns
  rule: The model of Gauvin et al. on larger lattices, for the same number of steps.
  like: ising
gauvin_dilute:
  title: Restless agents, many vacancies
  rule: The model of Gauvin et al. with about half of the sites vacant.
  like: ising
gauvin_dilute_large:
  title: Restless agents, many vacancies, larger towns
  rule: The half-vacant model of Gauvin et al. on larger lattices, for the same number of steps.
  like: ising
lattice_gas:
  title: "The control: a lattice gas"
  rule: >-
    One group fills half of the sites, and is drawn to its four neighbours by noisy choice. This is
    the Ising model exactly.
  like: ising
logit_linear:
  title: Noisy choice
  rule: Everyone keeps trying vacancies, and tends to take those with more like neighbours.
  like: ising
logit_threshold:
  title: Noisy choice, all or nothing
  rule: Everyone keeps trying vacancies, and tends to take those that meet its threshold.
  like: ising
logit_three_groups:
  title: Noisy choice with three groups
  rule: Three equal groups keep trying vacancies, and tend to take those with more like neighbours.
  like: potts
