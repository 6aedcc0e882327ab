# See seal.py, and "Changing an engine" in docs/internals/development.md.
# Raise the number of a behaviour whenever a point and seed would give other trials.
schelling:
  code: "c102ef268aebc392"
  outcome: paper-1
  other_rules: rules-2
  extras: extras-1
ising:
  code: "4e6bca21c9c2da02"
  outcome: ising-1
  extras: extras-1
