# See seal.py, and "Changing an engine" in docs/development.md.
# Raise the number of a behaviour whenever a point and seed would give other trials.
schelling:
  code: "8cc654c3cdff8643"
  outcome: paper-1
  other_rules: rules-1
  extras: extras-1
ising:
  code: "b80a6453c3e06c67"
  outcome: ising-1
  extras: extras-1
