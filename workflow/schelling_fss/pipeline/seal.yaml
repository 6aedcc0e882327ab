# See seal.py, and "Changing an engine" in docs/internals/development.md.
# Raise the number of a behaviour whenever a point and seed would give other trials.
schelling:
  code: "ff591fda4080db02"
  outcome: paper-1
  other_rules: rules-2
  extras: extras-1
ising:
  code: "f88979681b8f8be0"
  outcome: ising-1
  extras: extras-1
numpy: # what NumPy 2 draws in `seal.numpy_streams`, and the name that shards know it by
  probe: "0d0d426d65bf712a"
  streams: "233c91d3ba4c09ee"
