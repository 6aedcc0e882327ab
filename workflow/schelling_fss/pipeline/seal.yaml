# See seal.py, and "Changing an engine" in docs/development.md.
# Raise the number of a behaviour whenever a point and seed would give other trials.
schelling:
  code: "02a836ad10ffc1dc"
  outcome: paper-1
  other_rules: rules-2
  extras: extras-1
ising:
  code: "c1aa5f1246f5dd7c"
  outcome: ising-1
  extras: extras-1
