# See seal.py, and "Changing an engine" in docs/development.md.
# Raise the number of a behaviour whenever a point and seed would give other trials.
schelling:
  code: "fcb5c182a977c2dc"
  outcome: paper-1
  other_rules: rules-1
  extras: extras-1
ising:
  code: "d489ca844db83006"
  outcome: ising-1
  extras: extras-1
