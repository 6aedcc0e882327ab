# See seal.py, and "Changing an engine" in docs/development.md.
# Raise the number of a behaviour whenever a point and seed would give other trials.
schelling:
  code: "56196251672d97df"
  outcome: paper-1
  other_rules: rules-2
  extras: extras-1
ising:
  code: "e02382620e4c9904"
  outcome: ising-1
  extras: extras-1
