# See seal.py, and "Changing an engine" in docs/development.md.
# Raise the number of a behaviour whenever a point and seed would give other trials.
schelling:
  code: "fd8b2c96cd3b059e"
  outcome: paper-1
  other_rules: rules-2
  extras: extras-1
ising:
  code: "401ff4d697ebca39"
  outcome: ising-1
  extras: extras-1
