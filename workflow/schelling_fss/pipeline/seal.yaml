# See seal.py, and "Changing an engine" in docs/internals/development.md.
# Raise the number of a behaviour whenever a point and seed would give other trials.
schelling:
  code: "57c889401596cf74"
  outcome: paper-1
  other_rules: rules-2
  extras: extras-1
ising:
  code: "2ca7e1914eebc1f7"
  outcome: ising-1
  extras: extras-1
